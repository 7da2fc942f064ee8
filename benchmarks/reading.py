"""Time the reader on 2,000 channels, against the first release's reader from this repository's history."""

import csv
import io
import statistics
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path

import docx
import openpyxl

from .installation import ROOT

FIRST_RELEASE = "08cefda"
_HEAD = [
    *("Radio", "Mode", "Channel", "Frequency (MHz)", "Peak (dBm)", "Average (dBm)"),
    *("Tune-up (dBm)", "Max tune-up (mW)", "Gain (dBi)", "Distance (mm)"),
]
_TIMED = """
import sys, time
from evaluations.tables.reader import read
data = open(sys.argv[1], "rb").read()
started = time.perf_counter()
assert sum(len(radio.rows()) for radio in read(data).radios) == 2000
print(time.perf_counter() - started)
"""


def _rows() -> list[list[str]]:
    return [
        [
            *(f"Wi-Fi {at // 500}", f"802.11 rate {at // 4}", f"CH{at % 4}", str(2412 + 5 * (at % 4))),
            *(f"{11 + at % 97 / 100:.2f}", f"{8 + at % 89 / 100:.2f}", "7.0~9.0", "7.94", "1.0", "5"),
        ]
        for at in range(2000)
    ]


def _files(folder: Path) -> Iterator[Path]:
    with (folder / "table.csv").open("w", newline="") as file:
        csv.writer(file).writerows([_HEAD, *_rows()])
    workbook, document = openpyxl.Workbook(), docx.Document()
    table = document.add_table(0, len(_HEAD))
    for row in [_HEAD, *_rows()]:
        workbook.active.append([float(cell) if cell.replace(".", "").isdecimal() else cell for cell in row])
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    workbook.save(folder / "table.xlsx")
    document.save(str(folder / "table.docx"))
    return (folder / f"table.{suffix}" for suffix in ("csv", "xlsx", "docx"))


def _read_s(code: Path, file: Path) -> float:
    done = subprocess.run([sys.executable, "-c", _TIMED, file], cwd=code, capture_output=True, text=True, check=True)
    return float(done.stdout)


def against_first_release(folder: Path) -> Iterator[tuple[str, float, float]]:
    """For each kind of file, today's median time and the first release's, in seconds, taken in turn."""
    archive = subprocess.run(
        ["git", "archive", FIRST_RELEASE, "evaluations"], cwd=ROOT, capture_output=True, check=True
    )
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as old:
        old.extractall(folder, filter="data")
    for file in _files(folder):
        pairs = [(_read_s(ROOT, file), _read_s(folder, file)) for _ in range(7)]
        now_s, then_s = map(statistics.median, zip(*pairs, strict=True))
        yield file.suffix[1:], now_s, then_s
