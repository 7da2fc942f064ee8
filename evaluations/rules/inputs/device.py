"""A device, and what it says of several radios at once."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from .glossary import InputError
from .keyed import check_fields
from .radio import Radio, Row

MAX_CHANNELS = 2000


class Population(StrEnum):
    GENERAL = "general"
    OCCUPATIONAL = "occupational"


@dataclass(frozen=True)
class Group:
    """Radios, by name, that can transmit at the same time."""

    radios: tuple[str, ...]
    antennas_apart: bool = False

    def __post_init__(self) -> None:
        if len(self.radios) < 2 or len(set(self.radios)) != len(self.radios):
            raise InputError("A group needs two or more different radios.", "groups")


@dataclass(frozen=True)
class Separation:
    """How far apart the SAR peaks of two radios are. A radio that is named twice means the peaks of its antennas."""

    radios: tuple[str, str]
    peak_separation_mm: Decimal
    # Empty for every position.
    position: str = ""

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Device:
    radios: tuple[Radio, ...] = ()
    fcc_id: str = ""
    ised_number: str = ""
    pmn: str = ""
    hvin: str = ""
    product: str = ""
    model: str = ""
    applicant: str = ""
    applicant_contact: str = ""
    population: Population = Population.GENERAL
    groups: tuple[Group, ...] = ()
    never_together: bool = False
    distance_note: str = ""
    simultaneous_note: str = ""
    separations: tuple[Separation, ...] = ()

    def __post_init__(self) -> None:
        names = [radio.name for radio in self.radios]
        if len(set(names)) != len(names):
            twice = next(name for name in names if names.count(name) > 1)
            raise InputError(f"Two radios are named “{twice}”. Give each its own name.", "radios")
        count = sum(len(mode.channels) for radio in self.radios for mode in radio.modes)
        if count > MAX_CHANNELS:
            raise InputError(f"A device can have {MAX_CHANNELS:,} channels; this has {count:,}.", "radios")
        if self.groups and self.never_together:
            raise InputError("Radios cannot both be in a group and never transmit together.", "groups")
        named = [*(each.radios for each in self.groups), *(each.radios for each in self.separations)]
        if unknown := [name for radios in named for name in radios if name not in names]:
            raise InputError(f"No radio is named “{unknown[0]}”. The radios are: {', '.join(names)}.", "groups")

    def rows(self) -> Iterator[Row]:
        for index, radio in enumerate(self.radios):
            yield from radio.rows(index)
