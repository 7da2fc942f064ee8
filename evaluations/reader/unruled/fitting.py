"""A row's words to its cells, where only their order is known: by what each heading can hold."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from ...notation import fold, is_empty
from ..headings import Meaning, heading_of, words
from .wording import (
    NAMES,
    NUMBERED,
    VERDICT,
    families_in,
    first_number,
    is_figure,
    is_unit,
    is_word,
    meaning_of,
    mended,
    names_radio,
    suits,
)
from .words import BAND_NAME, MOST_WORDS_IN_A_FIGURE, pieces_of

_MOST_WORDS_IN_A_NAME = 8
_MOST_STEPS = 600
_PLACE = r"(?:[lmh]|low(?:est)?|mid(?:dle)?|high(?:est)?|bottom|top|[低中高]\w*)(?: ?ch(?:annel)?)?"
_LABEL = rf"(?:(?:ch|channel)[-.]? ?)?\d+(?: ?\(\w+\))?|{_PLACE}(?: ?\(\w+\))?|\d{{3,}}\.\d+|\d+[-~/]\d+|all"
# Under 100 MHz, anything but these is more likely a figure of another column.
_LOW_BANDS = r"0[.,][1-4]\d*|6[.,]78\d*|13[.,]56\d*|(?:2[67]|40|49|72|8[89]|9\d)[.,]\d+"


class Fitter:
    def __init__(self, headings: list[str]) -> None:
        self.headings = headings
        self.meanings = [meaning_of(heading) for heading in headings]
        self.is_name = [meaning in NAMES for meaning in self.meanings]
        if not heading_of(mended(headings[0])).known and not re.search(r"[(\[]", headings[0]):
            self.is_name[0] = True
        # The names at the left, which a merged cell leaves out of all its rows but one.
        self.leading = [*self.is_name, False].index(False)
        self.steps = 0

    def readings(self, tokens: list[str], without: int = 0) -> list[list[str]]:
        """The ways in which the tokens fill the columns after the first `without`. Several are a doubt."""
        self.steps = 0
        found = [[""] * without + cells for cells in islice(self._fill(tokens, 0, without), 12)]
        if self.steps > _MOST_STEPS:
            return []
        found = [cells for cells in found if self._names_hold(cells)]
        if len(found) > 1:
            best = max(map(self._likeness, found))
            if len({self.inputs(cells) for cells in found}) == 1:
                found = [cells for cells in found if self._likeness(cells) == best]
        return found

    def inputs(self, cells: list[str]) -> tuple[tuple[Meaning, str, str], ...]:
        """The figures that bear on exposure, each with its meaning and unit."""
        pairs = zip(map(heading_of, self.headings), cells, strict=True)
        return tuple((each.meaning, each.unit, cell) for each, cell in pairs if each.meaning in words.UNITS_OF)

    def _fill(self, tokens: list[str], start: int, column: int) -> Iterator[list[str]]:
        left = len(self.headings) - column
        self.steps += 1
        if not left or self.steps > _MOST_STEPS:
            if start == len(tokens) and not left:
                yield []
            return
        most = _MOST_WORDS_IN_A_NAME if self.is_name[column] else MOST_WORDS_IN_A_FIGURE
        for end in range(start + 1, min(start + most, len(tokens) - left + 1) + 1):
            if self._holds(column, tokens[start:end]):
                for rest in self._fill(tokens, end, column + 1):
                    yield [" ".join(tokens[start:end]), *rest]

    def _holds(self, column: int, tokens: list[str]) -> bool:
        cell, meaning = " ".join(tokens), self.meanings[column]
        if meaning in words.UNITS_OF:
            return self._holds_figure(column, cell)
        if is_unit(tokens[0]) or is_word(r"[km]bps|[±~]", tokens[0]):
            return False
        if self.is_name[column]:
            if is_word(NUMBERED, tokens[-1]) or any(is_word(f"{VERDICT}|±.*", token) for token in tokens):
                return False
            if is_figure(cell):
                return meaning not in (Meaning.MODE, Meaning.RADIO) and bool(self.headings[column])
            return len(tokens) < 2 or not (is_figure(tokens[0]) and is_figure(tokens[1]))
        if meaning is Meaning.CHANNEL:
            return is_word(_LABEL, cell) or is_empty(cell)
        if is_figure(cell) or is_empty(cell):
            return suits(cell, self.headings[column]) and not cell.startswith("±")
        if meaning is Meaning.LIMIT or families_in(self.headings[column]) or names_radio(cell):
            return len(tokens) == 1 and is_word(r"[^a-eg-z]*\d[^a-eg-z]*", cell) and not names_radio(cell)
        is_last = column == len(self.headings) - 1
        return " " not in cell or ((is_last or len(tokens) == 1) and not re.search(r"\d", cell))

    def _holds_figure(self, column: int, cell: str) -> bool:
        heading = heading_of(mended(self.headings[column]))
        if not is_figure(cell):
            return is_empty(cell)
        if fold(cell).startswith("±"):
            # 8 ± 1 is one cell, unless there is plainly a column for the tolerance.
            is_apart = heading.unit != "dbm" or " " not in cell
            return heading.meaning in words.TUNE_UPS and heading.says("toleran|<±>|<db>") and is_apart
        if "±" in fold(cell) and heading.meaning not in words.POWERS:
            return False
        if heading.meaning in words.POWERS and not heading.unit and is_word(r"\d{3}[\d.]*", cell):
            return False
        is_low = heading.unit == "mhz" and is_word(r"\d\d?(?:[.,]\d\d?|\.\d+)?", cell)
        return suits(cell, self.headings[column]) and (not is_low or is_word(_LOW_BANDS, cell))

    def _names_hold(self, cells: list[str]) -> bool:
        """A name can end in a number, as Band 5 and GSM 850 do, but must not swallow a figure of the row."""
        frequency = cells[self.meanings.index(Meaning.FREQUENCY)] if Meaning.FREQUENCY in self.meanings else ""
        for cell, following, is_name in zip(cells, [*cells[1:], ""], self.is_name, strict=True):
            if is_name and cell and BAND_NAME.fullmatch(fold(f"{cell.split()[-1]} {following}")):
                return False
            tokens = pieces_of(cell.split()) if is_name and not is_figure(cell) else []
            for before, token in pairwise(tokens):
                if (
                    is_figure(token)
                    and not re.fullmatch(r"[\d.]+ ?[kmg]hz", fold(token))
                    and not _is_in_name(before, token, frequency)
                ):
                    return False
                if is_empty(token) and token == tokens[-1]:
                    return False
        return True

    def _likeness(self, cells: list[str]) -> int:
        """How well several names side by side suit their headings."""
        score = 0
        for cell, meaning in zip(cells, self.meanings, strict=True):
            if meaning in NAMES and cell:
                first = fold(cell.split()[0])
                score += meaning is Meaning.MODE and bool(re.search(rf"{words.MODE_WORDS}|gprs|rmc|^le$", first))
                score += meaning is not Meaning.MODE and bool(re.search(r"\d$", cell))
                score -= first[0] == "(" or (meaning is Meaning.MODE and is_figure(first))
        return score


def _is_in_name(before: str, token: str, frequency: str) -> bool:
    if is_figure(before):
        return False
    if is_word(NUMBERED, before):
        return True
    value, channel = first_number(token) or 0, first_number(frequency) or 0
    if re.fullmatch(r"\d\d?|\d\.\d", token):
        # Without a frequency in its place, nothing shows that the figures have not slipped.
        return bool(channel >= 100 or re.search(r"hz|\.\d{3}", fold(frequency)))
    return token.isdigit() and any(0.8 < channel * scale / (value or 1) < 1.2 for scale in (1, 1000))
