"""The time and the memory of a backup, a restore and a check of many documents."""

import os
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from scripts.installation import Installation

DOCUMENTS_MB = int(os.environ.get("BENCH_DOCUMENTS_MB", "2048"))
_DOCUMENT_MB = 50
# Random bytes shrink as little as a PDF does.
_FILL = """
import io, os
from evaluations.models import Device
from evaluations.records.devices.changes import Actor
from evaluations.records.devices.filing import attach_files
for at in range(0, {total_mb}, {one_mb}):
    file = io.BytesIO(os.urandom(min({one_mb}, {total_mb} - at) * 2**20))
    (filed,) = attach_files(Device.objects.get().pk, [(f"{{at}}.pdf", file)], "other", Actor(None, "Bench"))
    assert filed.is_new, filed.refusal
"""
# A small parent of its own, since a child's peak starts from the size of whoever started it.
_MEASURED = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)
_BYTES_IN_A_UNIT = 1 if sys.platform == "darwin" else 1024


class Cost(NamedTuple):
    command: str
    time_s: float
    peak_mb: float


def _cost(site: Installation, command: str, *arguments: object) -> Cost:
    measured = replace(site, command=(sys.executable, "-c", _MEASURED, *site.command))
    started = time.perf_counter()
    peak = int(measured.run(command, *arguments).stdout.split()[-1])
    return Cost(command, time.perf_counter() - started, peak * _BYTES_IN_A_UNIT / 1e6)


def costs(source: Installation, target: Installation) -> Iterator[Cost]:
    """Both start empty."""
    source.run("load_sample")
    source.python(_FILL.format(total_mb=DOCUMENTS_MB, one_mb=_DOCUMENT_MB))
    file = source.folder / "lab.backup"
    yield _cost(source, "backup", file)
    yield _cost(target, "restore", file)
    file.unlink()
    yield _cost(target, "verify_reports")
