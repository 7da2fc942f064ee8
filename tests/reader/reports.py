"""Invented test reports. `|` parts cells, `^` and `<` merge one with its neighbour, and `---` begins a page."""

from html import escape
from itertools import groupby

from evaluations.reader.choices import Choices
from evaluations.reader.grid import Grid, Line
from evaluations.reader.read import read_grids
from evaluations.rules.inputs import Device, plain
from tests.reader.pdfs import pages

OTHER_TESTS = """
---
7 6 dB Bandwidth
7.1 Test Result
Mode|Frequency (MHz)|6 dB Bandwidth (MHz)|Limit (MHz)
802.11b|2412|9.59|0.5
---
8 Power Spectral Density
8.1 Test Result
Mode|Frequency (MHz)|Result (dBm)|Limit (dBm)
802.11b|2412|-7.45|8
---
9 Radiated Spurious Emissions
9.1 Test Result
Frequency (MHz)|Level (dBm)|Limit (dBm)|Margin (dB)
4824|-41.30|-30|11.30
"""
RUNNING = "@page { @top-left { content: 'Report No. R-2291' } @top-right { content: 'Page ' counter(page) } }"


def report(results, description="Antenna gain|2 dBi", title="Maximum Output Power"):
    """With its results in section 6.2."""
    return f"""
Radio Test Report
FCC ID: 2ABCD-X1
---
1 General Information
1.1 Product Description
{description}
---
6 {title}
6.1 Limit
The output power shall not exceed 1 W (30 dBm), with an antenna gain of at most 6 dBi.
6.2 Test Result
{results.strip()}
{OTHER_TESTS}"""


def grid_of(text):
    """As a Word document gives it."""
    lines = []
    for row in text.replace("---\n", "\n").splitlines():
        cells = row.split("|") if row else []
        above = lines[-1].cells if lines else []
        for index, cell in enumerate(cells):
            cells[index] = above[index] if cell == "^" else cells[index - 1] if cell == "<" else cell
        lines.append(Line(len(lines) + 1, cells, fresh=len(cells) == 1 or len(above) < 2))
    return Grid(lines)


def reading_of(text, **choices):
    return read_grids([grid_of(text)], Choices(**choices))


def pdf_of(text, css=""):
    contents = []
    for page in text.split("---\n"):
        runs = groupby(page.splitlines(), key=lambda line: "|" in line)
        contents.append("".join(_table(list(lines)) if is_table else _text(lines) for is_table, lines in runs))
    return pages(*contents, css=RUNNING + " table { margin: 9pt 0 }" + css)


def _text(lines):
    return "".join(f"<p>{escape(line)}</p>" for line in lines)


def _table(lines):
    rows = [line.split("|") for line in lines]
    html = ""
    for at, cells in enumerate(rows):
        html += "<tr>"
        for index, cell in enumerate(cells):
            across = _run("<", cells[index + 1 :])
            down = _run("^", [row[index] for row in rows[at + 1 :]])
            html += "" if cell in ("<", "^") else f"<td colspan={across} rowspan={down}>{escape(cell)}</td>"
    return f"<table>{html}</table>"


def _run(mark, cells):
    return next((count for count, cell in enumerate(cells, 1) if cell != mark), len(cells) + 1)


def channels(reading, names="frequency_mhz level gain_dbi"):
    """`level` is the measured figure that is evaluated. There must be nothing to ask."""
    assert [*map(str, reading.problems), *(question.message for question in reading.questions)] == []
    found = []
    for row in Device(reading.radios).rows():
        values = {**vars(row.channel), "mode": row.mode.name, "gain_dbi": row.gain_dbi, "basis": row.basis.value}
        values["level"] = values.get(row.channel.measured_field)
        found.append(" ".join(plain(values[name]) or "none" for name in names.split()))
    return found
