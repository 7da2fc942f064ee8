"""Lines that are put together from the cells of others. Each cell keeps its place in the file."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...notation import is_empty
from ..grid import Line, Spot, Unreadable


class Piece(NamedTuple):
    text: str
    spot: Spot
    unreadable: Unreadable | None = None

    @property
    def is_filled(self) -> bool:
        return bool(self.unreadable) or not is_empty(self.text)


def piece_of(line: Line, index: int) -> Piece:
    return Piece(line.cell(index), line.spot(index), line.unreadable.get(index))


def put_together(source: Line, pieces: Sequence[Piece], shared: Iterable[int] = (), *, fresh: bool = False) -> Line:
    """It stands where `source` does."""
    return Line(
        source.number,
        [piece.text for piece in pieces],
        fresh=fresh,
        hidden=source.hidden,
        grid=source.grid,
        origins=[piece.spot for piece in pieces],
        unreadable={index: piece.unreadable for index, piece in enumerate(pieces) if piece.unreadable},
        is_reshaped=True,
        shared=frozenset(shared),
    )
