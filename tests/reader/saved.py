"""Tables saved in the ways that people save them."""

import csv
import io
import shutil
import subprocess

import docx
import openpyxl
import pytest
import xlwt
from django.conf import settings

from evaluations.reader.read import read
from evaluations.rules.inputs import plain


def as_text(rows, separator=",", line_end="\n", **options):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator=line_end, **options).writerows(rows)
    return out.getvalue()


def as_xlsx(sheets, merged=(), formats=None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merged:
        sheet.merge_cells(cells)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    return written(workbook)


def as_xls(rows):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Sheet1")
    for down, row in enumerate(rows):
        for across, value in enumerate(row):
            sheet.write(down, across, value)
    return written(workbook)


def word_document(*parts):
    document = docx.Document()
    for part in parts:
        if isinstance(part, str):
            document.add_paragraph(part)
            continue
        table = document.add_table(0, len(part[0]))
        for row in part:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = text
    return document


def written(document):
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()


def through_libreoffice(data, suffix, folder, source="xlsx"):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice Calc is not installed")
    (folder / f"in.{source}").write_bytes(data)
    # A new profile takes longer to make than a file to convert, so each process of tests keeps one.
    profile = f"-env:UserInstallation={(settings.DATA_DIR / 'libreoffice').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", suffix, f"in.{source}"]
    subprocess.run(command, cwd=folder, check=True, timeout=120)
    return (folder / f"in.{suffix}").read_bytes()


def pasted(text):
    """A table written on one line: | between cells and // between rows."""
    return text.replace(" // ", "\n").replace("|", "\t").encode()


def rows_of(data, *names):
    """Each channel as one string of the named inputs."""
    reading = read(data)
    assert reading.problems == ()
    rows = (row for radio in reading.radios for row in radio.rows())
    found = (
        {
            **vars(row.radio),
            **vars(row.mode),
            **vars(row.channel),
            "radio": row.radio.name,
            "mode": row.mode.name,
            "gain_dbi": row.gain_dbi,
        }
        for row in rows
    )
    return [" ".join(plain(values[name]) or "none" for name in names) for values in found]
