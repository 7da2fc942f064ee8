"""One text of tables and headings, saved in each of the ways that labs keep them."""

import math
from itertools import groupby

from evaluations.reader.read import read
from tests.reader.saved import as_text, as_xlsx, word_document, written


def _rows(text):
    """| parts cells and // rows. < is a cell merged with the one to its left, and ^ with that above."""
    return [[cell.strip() for cell in row.split("|")] for row in text.split("//")]


def _merged(rows):
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            row[across] = row[across - 1] if cell == "<" else rows[down - 1][across] if cell == "^" else cell
    return rows


def _number(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def as_csv(text):
    return as_text([["" if cell in ("<", "^") else cell for cell in row] for row in _rows(text)]).encode()


def as_workbook(text):
    return as_xlsx({"Sheet1": [list(map(_number, row)) for row in _merged(_rows(text))]})


def as_word(text):
    parts = []
    for width, alike in groupby(_merged(_rows(text)), key=len):
        rows = list(alike)
        parts += [row[0] for row in rows] if width == 1 else [rows]
    return written(word_document(*parts))


FORMATS = (as_csv, as_workbook, as_word)


def channels(data, choices=None):
    """Each as its frequency and the most dBm that is evaluated. The file must raise no question."""
    reading = read(data, choices)
    assert [*map(str, reading.problems), *(question.message for question in reading.questions)] == []
    found = (row.channel for radio in reading.radios for row in radio.rows())
    return " ".join(f"{float(channel.frequency_mhz):g}:{_top_dbm(channel):g}" for channel in found)


def _top_dbm(channel):
    return round(10 * math.log10(channel.level_mw), 2)
