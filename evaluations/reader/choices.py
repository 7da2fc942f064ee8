"""What the user may tell the reader, where a file is ambiguous or was misread."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from ..notation import name_key
from ..rules.inputs import Basis
from .headings import Heading, Meaning, words
from .headings.market_words import MARKETS, MERGED_MARKETS
from .mapping_data import Mapping


class Picked(NamedTuple):
    """A channel, as typed: "9 dBm EIRP", and the rest in dB, MHz, dBi and mm unless they say otherwise."""

    power: str
    tolerance: str = ""
    frequency: str = ""
    gain: str = ""
    distance: str = ""


@dataclass(frozen=True)
class Choices:
    # By table and column, both from 0: a key of COLUMN_CHOICES.
    columns: dict[tuple[int, int], str] = field(default_factory=dict)
    decimal_mark: str = ""
    # New names, by the name found in the file. Radios that get one name are merged.
    radio_names: dict[str, str] = field(default_factory=dict)
    # For the radios that have none.
    distance_mm: Decimal | None = None
    gain_dbi: Decimal | None = None
    # As `columns`, for every column under that heading.
    headings: dict[str, str] = field(default_factory=dict)
    # Blocks of cells (D2:D9, 5:7, WLAN!) or headings, whose figures have no bearing on exposure.
    set_aside: tuple[str, ...] = ()
    # By the radio found in the file and one of its modes: the name of the radio that the mode belongs to.
    mode_radios: dict[tuple[str, str], str] = field(default_factory=dict)
    encoding: str = ""
    # For a PDF: the pages to read, from 1, in place of those that are found; and whether to pass its "no copying" flag.
    pages: tuple[int, ...] = ()
    may_copy: bool = False
    # For rows with no frequency, by the name of their `Proposal`: frequencies or bands in MHz, as typed.
    bands: dict[str, str] = field(default_factory=dict)
    # For a document with no channel table.
    picked: Picked | None = None
    # For rows that give a level per bandwidth, and no bandwidth.
    bandwidth_mhz: Decimal | None = None
    # For a survey that gives no single frequency.
    survey_frequency_mhz: Decimal | None = None
    # Whether a radio's bands are on the air together, so that each is a radio.
    bands_together: bool = False
    # What a grant's watts are, where its conditions do not say: a value of `Basis`.
    grant_watts: str = ""
    # Whether other documents or a stored device give channels, so that this one need not.
    is_part_of_job: bool = False
    mapping: Mapping = field(default_factory=Mapping)


_OF_MARKS = {MARKETS: "Markets (empty is all)", MERGED_MARKETS: "Markets (empty is as above)"}


def describe(heading: Heading) -> str:
    if heading.meaning is Meaning.OWN:
        return _OF_MARKS.get(heading.own, heading.own)
    units = " and ".join(words.UNITS[unit][0] for unit in heading.unit.split("|") if unit)
    powered = heading.meaning in words.POWERS
    parts = [
        units,
        heading.basis.label if powered and heading.basis and heading.basis is not Basis.CONDUCTED else "",
        f"at {heading.field_distance_m} m" if heading.meaning is Meaning.FIELD and heading.field_distance_m else "",
        "time-averaged" if heading.time_averaged else "",
    ]
    details = ", ".join(filter(None, parts))
    return f"{heading.meaning} ({details})" if details and heading.meaning is not Meaning.IGNORED else heading.meaning


def _on_offer() -> list[Heading]:
    headings = []
    for meaning in (each for each in Meaning if each is not Meaning.OWN):
        units = [unit for unit in words.UNITS_OF.get(meaning, ("",)) if unit not in ("uw", "dbw", "hz", "db")]
        if meaning is Meaning.TOLERANCE:
            units = ["db", "%"]
        elif meaning is Meaning.CABLE_LOSS:
            units = ["db"]
        elif meaning is Meaning.TARGET:
            units = ["dbm", "w"]
        elif meaning in (Meaning.TUNE_UP, Meaning.TUNE_UP_MIN, Meaning.OUTPUT_LIMIT):
            units = ["dbm"]
        headings += [Heading(meaning, unit, known=True) for unit in units]
        if meaning in (Meaning.MEASURED, Meaning.TUNE_UP, Meaning.TUNE_UP_MAX):
            headings += [Heading(meaning, "dbm", known=True, basis=basis) for basis in (Basis.EIRP, Basis.ERP)]
        if meaning is Meaning.FIELD:
            headings += [Heading(meaning, "dbuv/m", known=True, field_distance_m=m) for m in ("1", "3", "10")]
    return headings + [Heading(Meaning.OWN, known=True, own=own) for own in _OF_MARKS]


COLUMN_CHOICES = {describe(heading): heading for heading in _on_offer()}


def _every_heading() -> Iterator[Heading]:
    for meaning in Meaning:
        bases = (None, Basis.EIRP, Basis.ERP) if meaning in words.POWERS else (None,)
        averaging = (False, True) if meaning in words.POWERS else (False,)
        for unit, basis, averaged in product(words.UNITS_OF.get(meaning, ("",)), bases, averaging):
            yield Heading(meaning, unit, known=True, basis=basis, time_averaged=averaged)


_EVERY_CHOICE = {name_key(describe(heading)): heading for heading in (*_every_heading(), *_on_offer())}


def chosen_heading(key: str) -> Heading | None:
    """What the user means by a column: as `describe` puts it, or as a column of the product's own format."""
    if key in words.CANONICAL:
        return Heading(*words.CANONICAL[key], known=True, own=key)
    return _EVERY_CHOICE.get(name_key(key)) if key else None
