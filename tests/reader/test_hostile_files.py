"""Small files that unfold to gigabytes are refused within the memory allowed, and malformed ones with a reason."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from evaluations.reader.files import grids_of
from evaluations.reader.grid import TableError
from tests.reader.office import archive_of, docx_of, edited, embedded, links_to, ods_of, paragraph, parts_of, table
from tests.reader.saved import as_xls, as_xlsx

SHEET = "xl/worksheets/sheet1.xml"
# A process of its own, so that the peaks are this file's. Linux's getrusage would count the peak of pytest too.
MEASURE = """
import json, re, resource, sys
from evaluations.tables.reader import read
try:
    read(sys.stdin.buffer.read())
    message = ""
except ValueError as error:
    message = str(error)
own_kb = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
print(json.dumps([message, (own_kb + resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss) / 1024]))
"""


def merged(*ranges, text="x", corner=""):
    merges = "".join(f'<mergeCell ref="{each}"/>' for each in ranges)
    more = f'<row><c r="{corner}"><v>1</v></c></row>' if corner else ""
    return edited(
        as_xlsx({"S": [[text]]}), SHEET, "</sheetData>", f"{more}</sheetData><mergeCells>{merges}</mergeCells>"
    )


def shared_strings(strings, uses):
    parts = parts_of(edited(as_xlsx({"S": [[1]]}), SHEET, "</sheetData>", f"{uses}</sheetData>"))
    parts["xl/strings.xml"] = f"<sst>{strings}</sst>"
    parts["xl/_rels/workbook.xml.rels"] = links_to(rId1="worksheets/sheet1.xml", sharedStrings="strings.xml")
    return archive_of(parts)


def repeated(rows=1, columns=1, text="1"):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}"><text:p>{text}</text:p></table:table-cell>'
    return ods_of(f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>')


ATTRIBUTES = " ".join(f'{letter}=""' for letter in "abcdefghijklmnopqrstuvwxyz")
WIDE_CELL = '<w:tcPr><w:gridSpan w:val="999999999"/></w:tcPr>' + paragraph("x" * 1000)
BOMBS = {
    "long text merged widely": lambda: merged("A1:Z600", text="x" * 32_000, corner="Z600"),
    "long text merged over nothing": lambda: merged("A1:Z600", text="x" * 32_000),
    "many merges": lambda: merged(*["A1:Z600"] * 50_000, corner="Z600"),
    "one string in every cell": lambda: shared_strings(
        f"<si><t>{'x' * 32_000}</t></si>", f"""<row>{'<c t="s"><v>0</v></c>' * 20}</row>""" * 10_000
    ),
    "millions of unknown elements": lambda: shared_strings("<a/>" * 9_000_000, ""),
    "paragraphs with many attributes": lambda: docx_of(f"<w:p {ATTRIBUTES}/>" * 240_000),
    "wide spans": lambda: docx_of(table([WIDE_CELL] * 5000)),
    "one workbook embedded many times": lambda: docx_of(
        paragraph(embedded()) * 5000, package=merged("A1:Z600", corner="Z600")
    ),
    "repeated rows": lambda: repeated(rows=10**12),
    "repeated columns": lambda: repeated(columns=10**9),
    "repeated long text": lambda: repeated(600, 26, "x" * 32_000),
}


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc")
@pytest.mark.parametrize("kind", BOMBS)
def test_a_bomb_is_refused_within_500_mb(kind):
    root = Path(__file__).parents[2]
    run = subprocess.run(
        [sys.executable, "-c", MEASURE], input=BOMBS[kind](), capture_output=True, cwd=root, check=True
    )
    message, peak_mb = json.loads(run.stdout)
    assert "far more" in message
    assert peak_mb < 500


def test_repeated_spaces_are_one_space():
    assert grids_of(repeated(text='a<text:s text:c="2000000000"/>b'))[0].lines[0].cells == ["a b"]


MALFORMED = {
    "deep nesting": lambda: docx_of("<w:sdt>" * 50_000 + "</w:sdt>" * 50_000),
    "a span that is no number": lambda: docx_of(table(['<w:tcPr><w:gridSpan w:val="x"/></w:tcPr>'])),
    "an entity": lambda: archive_of({"word/document.xml": '<!DOCTYPE d [<!ENTITY e "1">]><d>&e;</d>'}),
    "a string that is not there": lambda: shared_strings("", '<row><c t="s"><v>7</v></c></row>'),
    "a bad address": lambda: merged("A0:?"),
    "a count that is no number": lambda: repeated(rows="x"),
    "an xls cut short": lambda: as_xls([[1]])[:1500],
}


@pytest.mark.parametrize("kind", MALFORMED)
def test_a_malformed_file_is_called_damaged(kind):
    with pytest.raises(TableError, match="damaged"):
        grids_of(MALFORMED[kind]())
