"""Takes out of a page the letters that are struck or that a person does not see, and keeps an account of them."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ...unruled import is_figure
from ..unseen import bears_on_exposure, may_change_figure
from .sight import Look
from .surface import Area, Letter, Surface, around
from .text import BETWEEN_CELLS, SPACE, lines_of

_READ = (Look.SEEN, Look.CROSSED)
# Times the size of the page's text.
_SMALLEST_WATERMARK = 2.5
_SAME_LINE = 0.6


class Omission(NamedTuple):
    look: Look
    text: str
    # With the letters that were written in one go with it. Empty if that does not tell what it would have been.
    whole: str
    area: Area
    # A letter of the cell that it belongs to, which may be far from `area` if the cell cuts it off.
    anchor: Area
    # What is read beside it.
    beside: str
    # Its line has figures or units, so that it may be an input even where it is in no table.
    matters: bool
    # It was left among the letters to hold its cell's place, and that cell must not be read.
    holds_place: bool = False


def omit(surface: Surface, looks: list[Look]) -> list[Omission]:
    page = _Page(surface.letters, looks)
    omissions = [omission for run in _runs(surface.letters) if (omission := page.omit(run))]
    surface.letters = [letter for at, letter in enumerate(page.letters) if at not in page.dropped]
    return omissions


def line_matters(letters: list[Letter]) -> bool:
    lines = lines_of(letters)
    figures = sum(is_figure(phrase.text) for line in lines for phrase in line.phrases)
    cells = sum(len(line.phrases) for line in lines)
    numbers = len(re.findall(r"(?<!\S)(?:\d{3,4} -?\d{1,2}|-?\d+[.,]\d+)(?!\S)", " ".join(line.text for line in lines)))
    return bool(figures and cells > 1) or numbers > 0 or any(bears_on_exposure(line.text) for line in lines)


def _runs(letters: list[Letter]) -> Iterator[range]:
    """Letters that were written one after the other, with no more than a space between them."""
    start = 0
    for at, (last, letter) in enumerate(pairwise(letters), 1):
        size_pt = max(last.size_pt, letter.size_pt)
        one = last.area.turned(last.quarters)
        other = letter.area.turned(last.quarters)
        is_level = other.top < one.bottom and one.top < other.bottom and last.quarters == letter.quarters
        if not is_level or not -0.2 * size_pt < other.left - one.right < BETWEEN_CELLS * size_pt:
            yield range(start, at)
            start = at
    yield range(start, len(letters))


def _text(letters: list[Letter]) -> str:
    """In the order of writing, whatever their sizes."""
    text = letters[0].text if letters else ""
    for last, letter in pairwise(letters):
        gap_pt = letter.area.turned(last.quarters).left - last.area.turned(last.quarters).right
        text += f" {letter.text}" if gap_pt > SPACE * max(last.size_pt, letter.size_pt) else letter.text
    return " ".join(text.split())


class _Page:
    def __init__(self, letters: list[Letter], looks: list[Look]) -> None:
        self.letters = list(letters)
        self.dropped: set[int] = set()
        self._looks = looks
        self._size_pt = median(letter.size_pt for letter in letters)

    def omit(self, run: range) -> Omission | None:
        printed = [at for at in run if self.letters[at].text.strip()]
        if printed and self._is_watermark(run):
            self.dropped.update(run)
            return None
        gone = [at for at in printed if self._looks[at] not in _READ]
        self.dropped.update(gone)
        if odd := gone or [at for at in printed if self._looks[at] is Look.CROSSED]:
            return self._account(run, odd)
        return None

    def _is_watermark(self, run: range) -> bool:
        """Large words across other text. A slanted one never became letters."""
        if self.letters[run[0]].size_pt < _SMALLEST_WATERMARK * self._size_pt:
            return False
        letters = self.letters[run.start : run.stop]
        area = around(letter.area for letter in letters)
        is_words = bool(re.search(r"[^\W\d]{2}", _text(letters))) and not bears_on_exposure(_text(letters))
        return is_words and any(
            area.holds(*letter.centre) and 2 * letter.size_pt < letters[0].size_pt for letter in self.letters
        )

    def _account(self, run: range, odd: list[int]) -> Omission | None:
        own = [self.letters[at] for at in odd]
        area = around(letter.area for letter in own)
        look = min((self._looks[at] for at in odd), key=(Look.REPLACED, Look.UNSEEN, Look.STRUCK, Look.CROSSED).index)
        line = self._line(own[0])
        read = [at for at in line if at not in odd and self._looks[at] in _READ]
        near = self._near(own, read)
        beside = _text([self.letters[at] for at in near])
        text = _text(own)
        whole = _text(self.letters[run.start : run.stop])
        if look is Look.STRUCK:
            self._close_gaps(run)
        # Bold and shadows are made by printing twice.
        is_copy = all(any(_is_same(letter, self.letters[at]) for at in near) for letter in own)
        if is_copy or not may_change_figure(text, whole if whole != text else f"{text} {beside}".strip()):
            return None
        kin = [at for at in run if at in read]
        is_overprinted = any(area.holds(*self.letters[at].centre) for at in near)
        anchor = self.letters[min(kin or near or odd, key=lambda at: abs(at - odd[0]))].area
        holds_place = bool(read) and not near and is_figure(text) and look is not Look.CROSSED
        if holds_place:
            self.dropped.difference_update(odd)
        is_known = look is not Look.REPLACED and bool(kin or is_overprinted or not near)
        matters = holds_place or bears_on_exposure(whole) or line_matters([self.letters[at] for at in line])
        return Omission(look, text, whole if is_known else "", area, anchor, beside, matters, holds_place)

    @cached_property
    def _feet(self) -> list[tuple[int, float, float, int]]:
        """In order: each printed letter's direction, its baseline, its place along that, and its index."""
        feet = ((at, letter, letter.foot.turned(letter.quarters)) for at, letter in enumerate(self.letters))
        return sorted((letter.quarters, foot.top, foot.left, at) for at, letter, foot in feet if letter.text.strip())

    def _line(self, letter: Letter) -> list[int]:
        """The letters that stand level with this one, from left to right."""
        baseline = letter.foot.turned(letter.quarters).top
        first = bisect_left(self._feet, (letter.quarters, baseline - _SAME_LINE * self._size_pt))
        last = bisect_left(self._feet, (letter.quarters, baseline + _SAME_LINE * self._size_pt))
        return [at for *_, at in sorted(self._feet[first:last], key=lambda foot: foot[2])]

    def _near(self, own: list[Letter], read: list[int]) -> list[int]:
        """Those that are near enough to be of one cell with `own`."""
        area = around(letter.area for letter in own)
        return [at for at in read if area.grown(BETWEEN_CELLS * self.letters[at].size_pt).meets(self.letters[at].area)]

    def _close_gaps(self, run: range) -> None:
        """A digit that is struck within a figure does not part it in two."""
        kept = [at for at in run if at not in self.dropped]
        for before, after in pairwise(kept):
            if after > before + 1 and " " not in _text(self.letters[before : after + 1]):
                self.letters[before] = self.letters[before].reaching(self.letters[after])


def _is_same(one: Letter, other: Letter) -> bool:
    return one.text == other.text and one.foot.grown(0.15 * other.size_pt).holds(other.foot.left, other.foot.top)
