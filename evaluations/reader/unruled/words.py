"""A line as its words and where they stand, and what kind of line that makes it."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...notation import fold
from ..headings import Meaning, heading_of, words
from .wording import NUMBERED, is_figure, is_heading_word, is_unit, is_word, meaning_of, names_radio

# In the widths of a letter: words further apart are in different cells.
_GAP = 1.5
MOST_WORDS_IN_A_FIGURE = 7
_MOST_WORDS_IN_A_ROW = 80
_SENTENCE = re.compile(r"\b(?:is|are|was|were|be|shall|must|that|which|the|has|have)\b|=|:(?!\d)|[a-z]{6}\.$|。")
BAND_NAME = re.compile(r"\b(?:e?gsm|e?gprs|edge|pcs|dcs|w?cdma|umts|lte) (?:[789][05]0|1[789]00|2[16]00)\b")


class Word(NamedTuple):
    left: float
    right: float
    text: str

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def overlaps(self, other: "Word") -> bool:
        return self.left < other.right and other.left < self.right


class Unclear(Exception):
    """Cells that cannot be put under headings with confidence. `why` completes a sentence about line `number`."""

    def __init__(self, number: int, why: str) -> None:
        super().__init__(why)
        self.number, self.why = number, why


class Kind(Enum):
    BLANK = auto()
    PROSE = auto()
    # A few words: part of a header, a name, a caption.
    WORDS = auto()
    # Words beside one figure, which may be a row that lacks its others.
    PART = auto()
    FIGURE = auto()
    ROW = auto()


def joined(parts: list[Word]) -> Word:
    return Word(min(p.left for p in parts), max(p.right for p in parts), " ".join(p.text for p in parts))


def figure_length(tokens: list[str], start: int) -> int:
    """How many tokens the longest figure at `start` takes; 0 if none starts there."""
    if not re.match(r"[-+±<>≤≥.\d]", fold(tokens[start])):
        return 0
    most = 1
    # Two bare numbers in a row are never one figure.
    while most < MOST_WORDS_IN_A_FIGURE and start + most < len(tokens):
        if tokens[start + most - 1][-1].isdigit() and tokens[start + most][0].isdigit():
            break
        most += 1
    return next((count for count in range(most, 0, -1) if is_figure(" ".join(tokens[start : start + count]))), 0)


def pieces_of(tokens: list[str]) -> list[str]:
    """The tokens, with those of one figure joined."""
    pieces, at = [], 0
    while at < len(tokens):
        count = figure_length(tokens, at) or 1
        pieces.append(" ".join(tokens[at : at + count]))
        at += count
    return pieces


@dataclass
class PageLine:
    number: int
    words: list[Word]

    @cached_property
    def tokens(self) -> list[str]:
        return [word.text for word in self.words]

    @cached_property
    def text(self) -> str:
        return " ".join(self.tokens)

    @cached_property
    def groups(self) -> list[list[Word]]:
        """The words that stand together."""
        groups: list[list[Word]] = []
        for word in self.words:
            if groups and word.left - groups[-1][-1].right < _GAP:
                groups[-1].append(word)
            else:
                groups.append([word])
        return groups

    @cached_property
    def phrases(self) -> list[Word]:
        return [joined(group) for group in self.groups]

    @cached_property
    def figures(self) -> list[str]:
        """Those that are not part of a name, as 5 is of Band 5."""
        found, plain = [], re.sub(r"(?<!\d )\(\D[^()]*\)|\([^()]*hz\)", "()", BAND_NAME.sub("name", fold(self.text)))
        pieces = pieces_of(plain.split())
        apart = {fold(phrase.text) for phrase in self.phrases}
        for before, piece in zip(["", *pieces], pieces, strict=False):
            if is_figure(piece) and (piece in apart or not is_word(NUMBERED, before)):
                found.append(piece)
        return found

    @cached_property
    def kind(self) -> Kind:
        folded = fold(self.text)
        if not self.words:
            return Kind.BLANK
        if len(self.words) > _MOST_WORDS_IN_A_ROW:
            return Kind.PROSE
        if len(self.phrases) == 1 and is_figure(re.sub(r"^\((.*)\)$", r"\1", folded)):
            return Kind.WORDS if re.fullmatch(r"\d(?:\.\d)? ?ghz", folded) else Kind.FIGURE
        figures = self.figures if re.search(r"\d", folded) else []
        if len(self.tokens) > 1 and set(self.tokens) == {"2"}:
            # The raised figures of the line below.
            return Kind.WORDS
        if len(figures) > 1 and self._is_row(folded, figures):
            return Kind.ROW
        if _SENTENCE.search(folded) or re.match(rf"(?:{words.NOTE_WORDS})(?!$| {{0,1}}[a-z]+ \()", folded):
            return Kind.PROSE if len(self.phrases) < 4 or figures else Kind.WORDS
        if re.search(r"\bpage:? \d", folded) or (figures and self._is_labelled()):
            return Kind.PROSE
        if any(re.match(r"\d{3}|\d+[.,]\d\d", figure) and not figure.endswith("hz") for figure in figures):
            return Kind.PART if len(self.words) < 9 else Kind.PROSE
        return Kind.WORDS

    def _is_row(self, folded: str, figures: list[str]) -> bool:
        if sum(is_figure(phrase.text) for phrase in self.phrases) > 1:
            return not self.heads_columns or not all(re.fullmatch(r"\d|.*[cm]m", figure) for figure in figures)
        if re.search(r"\bpage:? \d", folded):
            return False
        if _SENTENCE.search(folded):
            return "=" not in folded and bool(re.search(r"(?:(?:^| )-?\d[\d.,±]*){3}(?: |$)", folded))
        strong = any(re.search(r"\d{3}|\d[.,]\d", figure) for figure in figures)
        wordy = sum(token.isalpha() and token.islower() and len(token) > 2 for token in self.tokens) > len(figures)
        return not wordy and (strong or any(f"{a} {b}" in folded for a, b in pairwise(figures)))

    def _is_labelled(self) -> bool:
        """Antenna gain 2 dBi"""
        label, _, rest = fold(self.text).partition(self.figures[0])
        if len(self.phrases) > 2 or re.search(r"[(\[]", rest) or label.endswith(("at ", "@")):
            return False
        if self.figures[0].endswith("cm") and meaning_of(label) not in words.DISTANCES:
            return False
        return meaning_of(label) in words.UNITS_OF

    @cached_property
    def heads_columns(self) -> bool:
        """Whether it has a heading of figures or a unit, as no name or band row does."""
        if any(is_unit(token) and not is_word(r"\(?[kmg]hz\)", token) for token in self.tokens[:1]):
            return True
        named = [token for token in self.tokens if not is_unit(token) and not re.search(r"\d|^±$", token)]
        meanings = {heading_of(token).meaning for token in named}
        if names_radio(self.text) and len(self.tokens) < 6:
            return False
        return bool(meanings & {*words.UNITS_OF, Meaning.LIMIT} or re.search(r"[(\[][kmg]hz", fold(self.text)))

    @cached_property
    def is_all_heading(self) -> bool:
        return all(map(is_heading_word, self.tokens))
