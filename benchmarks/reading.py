"""Time the reader on PDFs, and on 2,000 channels against the first release's from this repository's history."""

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
from docx.shared import Pt

from scripts.installation import ROOT

from . import baseline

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
assert sum(len(radio.rows()) for radio in read(data).radios) == int(sys.argv[2])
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


def _read_s(code: Path, file: Path, channels: int = 2000) -> float:
    command = [sys.executable, "-c", _TIMED, str(file), str(channels)]
    done = subprocess.run(command, cwd=code, capture_output=True, text=True, check=True)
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


def _write_report(path: Path, pages: int, power_pages: int) -> None:
    """Each page has prose and a ruled table of 12 rows: of powers on the first pages, and then of emissions."""
    document, channels = docx.Document(), _rows()
    document.styles["Normal"].font.size = Pt(8)
    emissions = [["Frequency (MHz)", "Polarisation", "Margin (dB)"]]
    emissions += [[str(4800 + at), "H", "12.1"] for at in range(12)]
    for page in range(pages):
        prose = "The equipment stood on the turntable, and the receiver swept the band in both polarisations. " * 6
        title = "Output power" if page < power_pages else "Spurious emissions"
        document.add_paragraph(title).paragraph_format.page_break_before = page > 0
        document.add_paragraph(prose)
        rows = [_HEAD, *channels[12 * page : 12 * page + 12]] if page < power_pages else emissions
        table = document.add_table(0, len(rows[0]), "Table Grid")
        for row in rows:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = text
    document.save(str(path))


def pdf_s(folder: Path, pages: int, power_pages: int) -> float:
    """The median time to read a test report that was made from Word, with the start of the child process."""
    path = folder / f"report-{pages}.docx"
    _write_report(path, pages, power_pages)
    baseline.convert_s(path)
    return statistics.median(_read_s(ROOT, path.with_suffix(".pdf"), 12 * power_pages) for _ in range(5))
