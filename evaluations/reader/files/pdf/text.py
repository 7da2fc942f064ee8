"""Letters to words and lines, and the lines of a cell to its text."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...unruled import is_broken_word
from ..runs import Run, joined, one_line
from .surface import Area, Letter, around

# All in shares of the text's size.
_SAME_BASELINE = 0.25
SPACE = 0.16
BETWEEN_CELLS = 0.75
_SMALLER = 0.87
# The padding of a cell on both sides, and the letter that did not fit.
_LEFT_OF_A_FULL_LINE = 2.2


class Piece(NamedTuple):
    """A word, or several that stand together."""

    text: str
    area: Area


@dataclass
class TextLine:
    words: list[Piece]
    size_pt: float

    @cached_property
    def area(self) -> Area:
        return around(word.area for word in self.words)

    @cached_property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @cached_property
    def phrases(self) -> list[Piece]:
        phrases = self.words[:1]
        for word in self.words[1:]:
            last = phrases[-1]
            if word.area.left - last.area.right < BETWEEN_CELLS * self.size_pt:
                phrases[-1] = Piece(f"{last.text} {word.text}", around([last.area, word.area]))
            else:
                phrases.append(word)
        return phrases


def lines_of(letters: Sequence[Letter]) -> list[TextLine]:
    """From top to bottom. Text that is set sideways follows, as if it were upright."""
    lines = []
    for quarters in sorted({letter.quarters for letter in letters}):
        alike = [letter.turned(quarters) if quarters else letter for letter in letters if letter.quarters == quarters]
        for row in _with_raised(_by_baseline(alike)):
            line = _line(row)
            line.words = [Piece(word.text, word.area.turned(-quarters)) for word in line.words]
            lines += [line] if line.words else []
    return lines


def _by_baseline(letters: list[Letter]) -> list[list[Letter]]:
    rows: list[list[Letter]] = []
    for letter in sorted(letters, key=lambda each: each.foot.top):
        if rows and letter.foot.top - rows[-1][0].foot.top < _SAME_BASELINE * letter.area.height:
            rows[-1].append(letter)
        else:
            rows.append([letter])
    return [row for row in rows if any(letter.text.strip() for letter in row)]


def _size_pt(row: list[Letter]) -> float:
    return Counter(round(letter.area.height, 1) for letter in row if letter.text.strip()).most_common(1)[0][0]


def _with_raised(rows: list[list[Letter]]) -> list[list[Letter]]:
    """Small letters that are raised or lowered go to the line that they touch."""
    sizes_pt, baselines = [_size_pt(row) for row in rows], [row[0].foot.top for row in rows]
    for at in sorted(range(len(rows)), key=lambda each: sizes_pt[each]):
        hosts = [
            other
            for other in (at + 1, at - 1, at + 2)
            if 0 <= other < len(rows)
            and rows[other]
            and sizes_pt[at] < _SMALLER * sizes_pt[other]
            and -0.35 < (baselines[other] - baselines[at]) / sizes_pt[other] < 0.65
        ]
        if hosts:
            rows[hosts[0]] += rows[at]
            rows[at] = []
    return list(filter(None, rows))


def _line(row: list[Letter]) -> TextLine:
    printed = [letter for letter in row if letter.text.strip()]
    size_pt = _size_pt(printed)
    words: list[list[Letter]] = []
    spaces = sorted(letter.centre[0] for letter in row if not letter.text.strip())
    for letter in sorted(printed, key=lambda each: each.area.left):
        last = words[-1][-1] if words else None
        # Bold is sometimes made by printing twice.
        if last and last.text == letter.text and letter.area.left - last.area.left < 0.3 * last.area.width:
            continue
        gap_pt = letter.area.left - last.area.right if last else size_pt
        spaced = last and gap_pt > 0.05 * size_pt and any(last.area.right <= x <= letter.area.left for x in spaces)
        if spaced or gap_pt > SPACE * max(size_pt, letter.area.height):
            words.append([])
        words[-1].append(letter)
    tallest = max(printed, key=lambda letter: letter.area.height)
    return TextLine([_word(word, tallest) for word in words], size_pt)


def _word(letters: list[Letter], tallest: Letter) -> Piece:
    own = max(letters, key=lambda letter: letter.area.height)
    # Another cell on the line may be in larger type, so a word with a figure is measured against itself.
    host = own if own.foot.top > tallest.foot.top - 0.2 * tallest.area.height else tallest

    def level(letter: Letter) -> int:
        if letter.area.height > _SMALLER * host.area.height:
            return 0
        raised = (host.foot.top - letter.foot.top) / host.area.height
        return 1 if raised > 0.15 else -1 if raised < -0.08 else 0

    if all(letter.area.height > _SMALLER * host.area.height for letter in letters):
        text = "".join(letter.text for letter in letters)
    else:
        text = joined(Run(letter.text, level(letter)) for letter in letters)
    return Piece(text, around(letter.area for letter in letters))


def text_in_cell(lines: Sequence[TextLine], width_pt: float) -> str:
    text = lines[0].text if lines else ""
    for above, below in pairwise(lines):
        is_full = len(above.words) == 1 and width_pt - above.area.width < _LEFT_OF_A_FULL_LINE * above.size_pt
        text += "" if _runs_on(text, below.words[0].text, is_full) else "\n"
        text += below.text
    return one_line(text)


def _runs_on(text: str, word: str, is_full: bool) -> bool:
    """Whether `word` is the rest of the word that `text` ends in. A narrow cell breaks a word anywhere."""
    start = text.split()[-1]
    if re.search(r"\w[-/]$", start) or is_broken_word(start, word):
        return True
    if not is_full:
        return False
    in_figure = re.search(r"[\d.]$", start) and re.match(r"[\d.]", word)
    in_unit = start.count("(") > start.count(")")
    return bool(in_figure or in_unit or re.fullmatch(r"\)|(?!to|at|of|in|up|on|[cm]m)[a-z]{1,2}", word))
