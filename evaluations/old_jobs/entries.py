"""The files of a zip or a folder, and the jobs that they make."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from ..reader.grid import MAX_FILE_MB

MOST_JOB_FILES = 200
TOO_LARGE = f"The file is larger than {MAX_FILE_MB} MB."
_LITTER = {"__macosx", "thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin", "@eadir", "icon\r"}


class NotKeptError(Exception):
    """One file cannot be had. The others still can."""


class Entry(NamedTuple):
    path: tuple[str, ...]
    # Raises `NotKeptError`.
    read: Callable[[], bytes]


def is_litter(name: str) -> bool:
    """What a system or an office program leaves beside a person's files."""
    return name.casefold() in _LITTER or name.startswith((".", "~$"))


def suffix_of(path: Sequence[str]) -> str:
    return PurePosixPath(path[-1]).suffix.lower()


def by_job(entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    """By the name of each subfolder or loose file."""
    jobs = defaultdict(list)
    for entry in sorted(entries, key=lambda entry: entry.path):
        jobs[entry.path[0]].append(entry)
    return jobs
