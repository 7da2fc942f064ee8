"""What a file's survey tables give."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...rules.inputs import GLOSSARY, Coil, Printed
from ..assembly import Entry
from ..grid import Spot
from ..loci import Given
from .traits import Shown

UNNAMED_COIL = "Coil"

_NOUNS = {
    "distance_mm": "separation",
    "client_touches": "client's contact",
    "fcc_inquiry": "FCC inquiry",
    "probe_calibrated": "calibration date",
    "with_all_coils": "word on the other coils",
    "probe_position": "position",
}


def noun_of(name: str) -> str:
    """For an input of a coil or of a reading."""
    return _NOUNS.get(name) or (GLOSSARY[name].noun if name in GLOSSARY else name.replace("_", " "))


class PrintedField(NamedTuple):
    """A limit, a maximum or a share that stands beside readings."""

    coil: str
    # The indexes of the coil's readings that it speaks of: those of its row, its column or its table.
    readings: tuple[int, ...]
    # "E" or "H"
    field: str
    what: Shown
    printed: Printed


@dataclass(frozen=True)
class Surveyed:
    coils: tuple[Coil, ...] = ()
    # By the coil's name, the index of its reading or None, and the input's name.
    given: Mapping[tuple[str, int | None, str], Given] = field(default_factory=dict)
    printed: tuple[PrintedField, ...] = ()
    # Every cell of the tables.
    spots: frozenset[Spot] = frozenset()
    # An export's word on the whole device, as far as it stands in the rows of coils.
    entries: tuple[Entry, ...] = ()
    # Whether the file names no coil, so that the name is ours.
    is_unnamed: bool = False
    # Whether a person must give the frequency before the readings can be taken.
    lacks_frequency: bool = False
