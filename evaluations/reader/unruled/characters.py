"""Plain text to words with positions."""

import re
import unicodedata

from ...notation import tidy
from ..grid import Line, TableError, too_large
from .page import lines_of_words
from .words import Word

# Room for three tables of 2,000 rows, or some hundreds of pages.
_MOST_WORDS = 150_000
_MOST_CHARACTERS = 3_000_000
_WORD = re.compile(r"\S+")


def lines_of_text(text: str) -> list[Line] | None:
    """None where the text holds no table that needs rebuilding."""
    if len(text) > _MOST_CHARACTERS or len(text.split()) > _MOST_WORDS:
        raise too_large()
    lines = text.expandtabs().split("\n")
    narrow = [_words(line, 1) for line in lines]
    if text.isascii() or (wide := [_words(line, 2) for line in lines]) == narrow:
        return lines_of_words(narrow)
    # An editor gives a CJK character two columns, and some programs that write text give it one.
    readings, refusals = [], []
    for page in (wide, narrow):
        try:
            readings.append(lines_of_words(page))
        except TableError as refusal:
            refusals.append(refusal)
    if not readings:
        raise refusals[0]
    if len(readings) > 1 and readings[0] != readings[1] and _edges(narrow) < _edges(wide):
        return readings[1]
    return readings[0]


def _words(line: str, wide_columns: int) -> list[Word]:
    columns = [0]
    for character in line:
        is_wide = not character.isascii() and unicodedata.east_asian_width(character) in "WF"
        columns.append(columns[-1] + (wide_columns if is_wide else 1))
    found = (Word(columns[word.start()], columns[word.end()], tidy(word[0])) for word in _WORD.finditer(line))
    return [word for word in found if word.text]


def _edges(page: list[list[Word]]) -> int:
    """Fewer where the words line up better."""
    words = [word for line in page for word in line]
    return min(len({w.left for w in words}), len({w.right for w in words}), len({round(w.centre) for w in words}))
