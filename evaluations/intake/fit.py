"""What a person must know of how a document fits the others: what it borrowed from them."""

from collections import Counter
from collections.abc import Iterator

from ..rules.inputs import Basis, Row, plain
from .answers import Answers, Document
from .combining import Combined


def borrowings(combined: Combined, answers: Answers) -> Iterator[tuple[Document, str, bool]]:
    """A sentence for each gain or distance that a channel has from other channels, and whether an answer is worse."""
    givers = Counter([*combined.stored, *(place for landed in combined.landed for place in landed.places.values())])
    rows = {row.place: row for at, radio in enumerate(combined.radios) for row in radio.rows(at)}
    for document, places in combined.landed:
        own_rows = (row for at, radio in enumerate(document.reading.radios) for row in radio.rows(at))
        pairs = ((row, rows[places[row.place]]) for row in own_rows if givers[places[row.place]] == 1)
        found = dict.fromkeys(borrowed for pair in pairs for borrowed in _borrowed(*pair, answers))
        yield from ((document, *borrowed) for borrowed in found)


def _borrowed(as_read: Row, merged: Row, answers: Answers) -> Iterator[tuple[str, bool]]:
    said = "The file gives no {} for {}, so its channels take that of the others, {}."
    name = merged.radio.name
    gain_dbi = answers.choices.gain_dbi
    if as_read.gain_dbi is None and merged.gain_dbi is not None and merged.basis is Basis.CONDUCTED:
        yield (
            said.format("gain", name, f"{plain(merged.gain_dbi)} dBi"),
            gain_dbi is not None and gain_dbi > merged.gain_dbi,
        )
    distance_mm = answers.choices.distance_mm
    if not as_read.sides_mm and merged.sides_mm:
        nearest_mm = min(merged.sides_mm.values())
        yield (
            said.format("distance", name, f"{plain(nearest_mm)} mm"),
            distance_mm is not None and distance_mm < nearest_mm,
        )
