"""The files under a folder of the server."""

import os
import stat
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from ..reader.grid import MAX_FILE_BYTES
from .entries import TOO_LARGE, Entry, NotKeptError, is_litter


def entries_under(folder: Path) -> Iterator[Entry]:
    """Raises `OSError` if the folder itself cannot be listed."""
    root = folder.resolve()
    unlisted = list(root.iterdir())
    while unlisted:
        path = unlisted.pop()
        if is_litter(path.name):
            continue
        parts = tuple(os.fsencode(part).decode(errors="replace") for part in path.relative_to(root).parts)
        try:
            if not path.is_symlink() and path.is_dir():
                unlisted += list(path.iterdir())
                continue
        except OSError:
            # Reading it fails too, and tells why.
            pass
        yield Entry(parts, partial(_read, path, root))


def _read(path: Path, root: Path) -> bytes:
    try:
        target = Path(os.path.realpath(path))
        if not target.is_relative_to(root):
            raise NotKeptError("It is a link that leads out of the folder, so it was not followed.")
        if path.is_symlink() and not target.is_file():
            raise NotKeptError("It is a link, and not to a file, so it was not followed.")
        status = target.stat()
        if not stat.S_ISREG(status.st_mode):
            raise NotKeptError("It is no ordinary file, or is a folder that cannot be listed.")
        if status.st_size > MAX_FILE_BYTES:
            raise NotKeptError(TOO_LARGE)
        return target.read_bytes()
    except OSError as error:
        raise NotKeptError(f"It cannot be opened: {error.strerror}.") from None
