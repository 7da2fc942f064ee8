"""The values that rows and sentences give, each with its cells."""

from collections.abc import Iterable, Iterator

from ..layout import Kind, Statement
from ..loci import Given
from .entry import Entry

_IN_TEXT = {Kind.GAIN: "gain_dbi", Kind.DISTANCE: "distance_mm", Kind.TOLERANCE: "tune_up"}


def given_in_rows(entries: Iterable[Entry]) -> Iterator[Given]:
    """Before they are joined, while each entry is still one row."""
    for entry in entries:
        values = {**entry.values, "frequency_mhz": entry.frequency_mhz}
        for name, (place, spots) in entry.cells.items():
            if values.get(name) is not None and entry.spots:
                yield Given(name, values[name], spots, place, entry.spots[0])


def given_in_text(statements: Iterable[Statement]) -> Iterator[Given]:
    for statement in statements:
        if statement.kind in _IN_TEXT and statement.passage.spots:
            yield Given(_IN_TEXT[statement.kind], statement.tolerance or statement.value, statement.passage.spots)
