"""Where two documents give one channel different figures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from ..reader.loci import Locus
from ..rules.inputs import Device, Place
from ..rules.inputs.paths import Located, located_rows
from .answers import Document
from .combining import Combiner, Landed
from .disputes import Claim, Clash, Dispute, disputes_of
from .merging.marks import used_in
from .sources import Found, sources_in

# By a document's name and the place of its channel: the figures that a person let stand for it.
Standing = dict[str, dict[Place, dict[str, Any]]]


class _Figure(NamedTuple):
    document: str
    place: Place
    field: str


@dataclass
class _Rivals:
    radio: str
    channel: str
    claims: dict[_Figure, Claim] = field(default_factory=dict)
    markets: dict[_Figure, frozenset[str]] = field(default_factory=dict)


@dataclass
class _Loci:
    document: Document

    @cached_property
    def rows(self) -> dict[Place, Located]:
        return {located.row.place: located for located in located_rows(Device(self.document.reading.radios))}

    @cached_property
    def _sources(self) -> dict[str, Found]:
        landed = Landed(self.document, {place: place for place in self.rows})
        return sources_in(Device(self.document.reading.radios), [landed])

    def of(self, place: Place, name: str) -> Locus:
        figure = self.rows[place].first("gain_dbi" if name == "antennas" else name)
        found = self._sources.get(figure.path) if figure else None
        return found.locus if found and found.locus.place else Locus(self.document.reading.origins[place].where)


def rivalries(
    documents: Sequence[Document], combiner: Combiner, settled: Mapping[str, str]
) -> tuple[list[Dispute], Standing]:
    found = list(_rivals_in(documents, combiner))
    clashes = [
        Clash(next(iter(rivals.claims)).field, rivals.radio, rivals.channel, tuple(rivals.claims.values()))
        for rivals in found
    ]
    disputes, chosen = disputes_of(clashes, settled)
    standing: Standing = {}
    for index, claim in chosen.items():
        rivals = found[index]
        winners = (figure for figure, own in rivals.claims.items() if own == claim)
        markets = frozenset().union(*(rivals.markets[figure] for figure in winners))
        # One market's figure says nothing of a row that is for others too.
        for figure in (figure for figure in rivals.claims if rivals.markets[figure] <= markets):
            standing.setdefault(figure.document, {}).setdefault(figure.place, {})[figure.field] = claim.value
    return disputes, standing


def _rivals_in(documents: Sequence[Document], combiner: Combiner) -> Iterator[_Rivals]:
    """A merge tells only of what would lower an exposure, so each pair is merged both ways."""
    loci = {document.name: _Loci(document) for document in documents}
    by_figure: dict[_Figure, _Rivals] = {}
    for first in sorted(documents, key=lambda document: document.name) if len(documents) > 1 else ():
        for second, found in combiner.lowerings(first, documents):
            radio = loci[first.name].rows[found.stored].row.radio.name
            for name, values in found.values.items():
                figures = (_Figure(first.name, found.stored, name), _Figure(second.name, found.in_file, name))
                rivals = by_figure.get(figures[0]) or by_figure.get(figures[1]) or _Rivals(radio, found.channel)
                for figure, value in zip(figures, values, strict=True):
                    locus = loci[figure.document].of(figure.place, name)
                    rivals.claims.setdefault(figure, Claim(figure.document, locus, value))
                    rivals.markets[figure] = used_in(loci[figure.document].rows[figure.place].row)
                    by_figure.setdefault(figure, rivals)
    yield from {id(rivals): rivals for rivals in by_figure.values()}.values()
