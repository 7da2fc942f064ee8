"""A device, and what it says of several radios at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

# This module was released with the names of the radio's parts too.
from .channel import Channel, Mimo, Mode, label_key  # noqa: F401
from .coil import MAX_COILS, MAX_READINGS, Coil
from .glossary import InputError
from .keyed import Keyed, check_fields
from .radio import MAX_ANTENNAS, Antenna, Basis, Exposure, Place, Radio, Row, Side  # noqa: F401

MAX_CHANNELS = 2000
MAX_HOUSINGS = 20


class Population(StrEnum):
    GENERAL = "general"
    OCCUPATIONAL = "occupational"


@dataclass(frozen=True)
class Group:
    """Radios and coils, by name, that can transmit at the same time."""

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
class Housing(Keyed):
    """The identifiers of one unit of a product, such as an earbud. Its radios and coils name it, in any case."""

    name: str
    fcc_id: str = ""
    ised_number: str = ""
    pmn: str = ""
    hvin: str = ""
    model: str = ""
    fvin: str = ""
    hmn: str = ""

    def __post_init__(self) -> None:
        check_fields(self)
        if not self.name:
            raise InputError("A housing needs a name.", "name")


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
    coils: tuple[Coil, ...] = ()
    # A housing with no identifiers of its own need not be listed.
    housings: tuple[Housing, ...] = ()
    # The lab's own names for the two exposures, such as "next to mouth" and "wrist".
    body_name: str = ""
    extremity_name: str = ""
    fvin: str = ""
    hmn: str = ""
    job_number: str = ""
    # All the names under which it is sold, parted by commas, semicolons or lines.
    family_models: str = ""
    tested_model: str = ""
    family_differences: str = ""
    # For every market's report. Each line is a paragraph.
    paragraphs: str = ""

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
        self._check_coils(names)
        self._check_housings()
        _check_named(self.groups, [member.name for member in self.members])
        _check_named(self.separations, names)

    def _check_coils(self, radio_names: list[str]) -> None:
        if len(self.coils) > MAX_COILS:
            raise InputError(f"A device can have {MAX_COILS} coils; this has {len(self.coils):,}.", "coils")
        count = sum(len(coil.readings) for coil in self.coils)
        if count > MAX_READINGS:
            raise InputError(f"A device can have {MAX_READINGS:,} readings; this has {count:,}.", "coils")
        taken = set(radio_names)
        for coil in self.coils:
            if coil.name in taken:
                raise InputError(f"Another radio or coil is named “{coil.name}”. Give each its own name.", "coils")
            taken.add(coil.name)

    def _check_housings(self) -> None:
        if len(self.housings) > MAX_HOUSINGS:
            raise InputError(f"A device can have {MAX_HOUSINGS} housings; this has {len(self.housings):,}.", "housings")
        names = [housing.name.casefold() for housing in self.housings]
        for housing in self.housings:
            if names.count(housing.name.casefold()) > 1:
                raise InputError(f"Two housings are named “{housing.name}”. Give each its own name.", "housings")

    @property
    def members(self) -> tuple[Radio | Coil, ...]:
        """What a group can name, and a housing can hold."""
        return (*self.radios, *self.coils)

    def exposure_name(self, exposure: Exposure) -> str:
        """The lab's own, or empty."""
        return self.body_name if exposure is Exposure.BODY else self.extremity_name

    def rows(self) -> Iterator[Row]:
        for index, radio in enumerate(self.radios):
            yield from radio.rows(index)


def _check_named(links: Sequence[Group | Separation], names: list[str]) -> None:
    known = set(names)
    if unknown := [name for link in links for name in link.radios if name not in known]:
        raise InputError(f"No radio is named “{unknown[0]}”. The radios are: {', '.join(names)}.", "groups")
