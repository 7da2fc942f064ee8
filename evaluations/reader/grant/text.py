"""Text that is put together from cells, and still knows the cell of each of its characters."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..grid import Line, Spot
from ..layout import Passage

# Conditions are typed into a web form, often with no space after a full stop.
_SENTENCE_END = re.compile(
    r"(?<!\b[A-Za-z])(?<!\bmax)(?<!\bMax)(?<!\bmin)(?<!\bMin)(?<!\bNo)(?<!\bincl)\.(?: +(?=[A-Z\d(])|(?=[A-Z][a-z]))"
)


class Piece(NamedTuple):
    text: str
    line: Line
    column: int


class Text:
    def __init__(self, pieces: Iterable[Piece]) -> None:
        self.pieces = list(pieces)
        self.text = " ".join(piece.text for piece in self.pieces)

    @classmethod
    def of(cls, lines: Iterable[Line]) -> "Text":
        return cls(piece for line in lines for piece in pieces_of(line))

    def spots(self, start: int, end: int) -> tuple[Spot, ...]:
        return tuple(piece.line.spot(piece.column) for piece in self._within(start, end))

    def part(self, start: int, end: int) -> "Text":
        return Text(self._within(start, end))

    @property
    def all_spots(self) -> tuple[Spot, ...]:
        return self.spots(0, len(self.text))

    @property
    def passage(self) -> Passage:
        return Passage(self.pieces[0].line, self.all_spots, self.text)

    def sentences(self) -> Iterator["Text"]:
        start = 0
        for end in [*(stop.end() for stop in _SENTENCE_END.finditer(self.text)), len(self.text)]:
            if self.text[start:end].strip():
                yield self.part(start, end)
            start = end

    def _within(self, start: int, end: int) -> Iterator[Piece]:
        at = 0
        for piece in self.pieces:
            if at >= end:
                return
            if text := piece.text[max(start - at, 0) : end - at].strip():
                yield piece._replace(text=text)
            at += len(piece.text) + 1


def pieces_of(line: Line) -> list[Piece]:
    """A merged cell counts once."""
    return [
        Piece(" ".join(cell.split()), line, column)
        for column, cell in enumerate(line.cells)
        if cell.strip() and not (column and cell == line.cells[column - 1] and not cell[0].isdigit())
    ]
