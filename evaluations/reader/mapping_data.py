"""What a person says of how to read a document. `mapping/` checks it, and applies it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from ..notation import name_key
from .grid import Box


def headings_key(headings: Sequence[str]) -> tuple[str, ...]:
    return tuple(map(name_key, headings))


class Site(NamedTuple):
    """A box on a page of a PDF or a picture; or cells, as `places` writes a block."""

    page: int = 0
    box: Box | None = None
    cells: str = ""


class Cut(StrEnum):
    """Where a region is parted into cells."""

    # As the file has them: at a table's rules, or else as `GAPS`.
    AUTO = "auto"
    GAPS = "gaps"
    WORDS = "words"


@dataclass(frozen=True)
class Region:
    """A table. Its rows and columns count from 0, after it is turned."""

    site: Site
    # None for the rows before the first figure.
    header_rows: int | None = None
    # For each column, a key of COLUMN_CHOICES. Empty leaves it to the heading.
    meanings: tuple[str, ...] = ()
    # What holds for every row, as typed, by the same keys.
    constants: dict[str, str] = field(default_factory=dict)
    skipped_rows: tuple[int, ...] = ()
    # Whether its channels run across, and its headings down.
    turned: bool = False
    cut: Cut = Cut.AUTO


class Correction(NamedTuple):
    site: Site
    text: str


class Figure(NamedTuple):
    """Typed from a place that was pointed at. The last three name its channels; an empty one stands for any."""

    site: Site
    meaning: str
    text: str
    radio: str = ""
    mode: str = ""
    frequency: str = ""


class Headed(NamedTuple):
    """The meanings of the columns of any table that is found with these headings."""

    headings: tuple[str, ...]
    meanings: tuple[str, ...]


@dataclass(frozen=True)
class Mapping:
    regions: tuple[Region, ...] = ()
    corrections: tuple[Correction, ...] = ()
    figures: tuple[Figure, ...] = ()
    headed: tuple[Headed, ...] = ()
    # Whether the rest of the document is set aside, even where it could be read.
    only: bool = False
    # A sentence for each remembered mapping that went into it. They are no part of its JSON.
    remembered: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.regions or self.corrections or self.figures or self.headed)

    def meanings_under(self, headings: Sequence[str]) -> dict[int, str]:
        """By column, for a table that was found."""
        alike = (headed for headed in self.headed if headings_key(headed.headings) == headings_key(headings))
        return next(({at: key for at, key in enumerate(headed.meanings) if key} for headed in alike), {})
