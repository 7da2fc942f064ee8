"""A ledger in which a cell keeps the first fate that it is given."""

from collections.abc import Iterable

from ..reader import ledger
from ..reader.grid import Spot


class Ledger(ledger.Ledger):
    def record(self, spots: Iterable[Spot], fate: ledger.Fate) -> None:
        for spot in spots:
            self.fates.setdefault(spot, fate)
