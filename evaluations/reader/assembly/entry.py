"""What one row of a table says about one channel."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, NamedTuple

from ...rules.inputs import GLOSSARY, Basis, Printed
from ..grid import Spot
from ..problems import Code, Problem
from .values import Name, Values


class Listed(NamedTuple):
    """What a row says of an antenna."""

    name: str
    gain_dbi: Decimal | None
    loss_db: Decimal | None
    reduction_db: Decimal | None
    distance_mm: Decimal | None


@dataclass
class Entry:
    where: str
    table: int
    canonical: bool
    radio: str = ""
    # Whether the radio is named for this very table, and not only by a heading further up.
    names_radio: bool = False
    antenna: str = ""
    mode: str = ""
    detail: str = ""
    label: str = ""
    frequency_mhz: Decimal | None = None
    band_mhz: tuple[Decimal, Decimal] | None = None
    values: Values = field(default_factory=Values)
    printed: list[Printed] = field(default_factory=list)
    # The column and the cell's text behind each value, for error messages.
    sources: dict[str, str] = field(default_factory=dict)
    # The cells that it was read from. They count as used once it is a channel.
    spots: list[Spot] = field(default_factory=list)
    # A heading right above its table that may be a radio's name, and whether it says nothing else.
    title: str = ""
    bare_title: bool = False
    # The tables that it was read from, after any joins.
    tables: frozenset[int] = frozenset()
    # The gains of a list of antennas that was joined to it, by their names.
    listed_dbi: tuple[tuple[str, Decimal], ...] = ()
    # All that the rows of that list say, and what its own row said before they were joined to it.
    listed: tuple[Listed, ...] = field(default=(), kw_only=True)
    unlisted: Listed | None = field(default=None, kw_only=True)
    # Whether the file has LTE and NR transmit at once.
    two_uplinks: bool = False
    # Its mode before its detail may have joined the name, and its radio before a split that changed the name.
    own_mode: str = ""
    split_from: str = ""
    # As a problem gives its place: its row, and the index of the column behind each value.
    row: tuple[int, int] | None = None
    columns: dict[str, int] = field(default_factory=dict)
    # The place of each value in words, and the cells that print it. Those may be in a row above.
    cells: dict[str, tuple[str, tuple[Spot, ...]]] = field(default_factory=dict)

    def has(self, name: Name) -> bool:
        """Unlike `in`, this has mypy check the name."""
        return name in self.values

    def place_of(self, name: str) -> str:
        return f"{self.where}, {self.sources[name]}" if name in self.sources else self.where

    def problem(self, why: object, name: str = "", code: Code = Code.BAD_ROW) -> Problem:
        """With the row, or with its value of that name."""
        return Problem(code, f"{self.place_of(name)}: {why}", self.row, self.columns.get(name))

    def at_edge(self, frequency_mhz: Decimal, band_mhz: tuple[Decimal, Decimal]) -> "Entry":
        """A row that gives a band is a channel at each edge, and its printed figures may be those of either."""
        printed = [replace(figure, shared=True) for figure in self.printed]
        return replace(
            self, label="", frequency_mhz=frequency_mhz, band_mhz=band_mhz, values=self.values.copy(), printed=printed
        )

    def as_listed(self) -> Listed:
        values = self.values
        kind = values.get("antenna_type", "")
        name = self.antenna if len(self.antenna) > 2 else f"{kind} {self.antenna}".strip()
        figures = (values.get("cable_loss_db"), values.get("power_reduction_db"), values.get("distance_mm"))
        return Listed(name.replace(";", ",").replace("=", " "), values.get("gain_dbi"), *figures)

    @property
    def measured(self) -> bool:
        return self.has("peak_dbm") or self.has("average_dbm") or self.has("field_dbuv_m")

    @property
    def level_dbm(self) -> Decimal | None:
        return self.values.get("average_dbm", self.values.get("peak_dbm"))

    @property
    def has_power(self) -> bool:
        return self.measured or self.has("tune_up")

    @property
    def is_antenna(self) -> bool:
        """Whether it is a row of our own format that gives an antenna, and no channel."""
        return self.canonical and self.has("antenna_port") and self.frequency_mhz is None and not self.has_power

    @property
    def radiated(self) -> bool:
        return self.has("field_dbuv_m") or self.values.get("power_basis") in (Basis.EIRP, Basis.ERP)

    @property
    def names(self) -> str:
        """All that it is called, except for its radio."""
        return " ".join(filter(None, (self.mode, self.detail, self.label, self.antenna)))


def distinct(entries: list[Entry], name: Name) -> list[Any]:
    return list(dict.fromkeys(entry.values[name] for entry in entries if name in entry.values))


def noun_of(name: str) -> str:
    nouns = {
        "positions_mm": "set of positions",
        "mimo": "kind of signals",
        "tune_up": "tune-up",
        "eirp_as_power": "choice of EIRP as the power",
        "antenna_list_dbi": "list of alternative antennas",
        "option_loss_db": "list of the antennas' cable losses",
        "option_reduction_db": "list of the antennas' power reductions",
        "option_distance_mm": "list of the antennas' distances",
    }
    return GLOSSARY[name].noun if name in GLOSSARY else nouns.get(name, name.replace("_", " "))
