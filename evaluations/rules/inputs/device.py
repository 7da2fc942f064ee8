"""A device, its radios, their modes and their channels."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from .glossary import GLOSSARY, MAX_POWER_DBM, InputError, check_name, check_value, plain
from .tune_up import TuneUp
from .units import field_to_eirp_dbm, from_db, to_db

MAX_CHANNELS = 2000


class Basis(StrEnum):
    """What a radio's power figures are."""

    CONDUCTED = "conducted"
    EIRP = "eirp"
    ERP = "erp"

    @property
    def label(self) -> str:
        return "conducted" if self is Basis.CONDUCTED else self.name


class Exposure(StrEnum):
    BODY = "body"
    EXTREMITY = "extremity"

    @property
    def label(self) -> str:
        return "head and body" if self is Exposure.BODY else "extremity"


class Population(StrEnum):
    GENERAL = "general"
    OCCUPATIONAL = "occupational"


class Place(NamedTuple):
    """A radio, and a row of its channels counted through its modes, both from 0."""

    radio: int | None = None
    row: int | None = None


def label_key(label: str) -> str:
    """The same for every spelling of a channel: CH06, Channel 6 and 6."""
    return re.sub(r"^(?:channel|ch\.?)?0*(?=\d)", "", "".join(label.casefold().split()))


def _check_fields(record: object) -> None:
    for name, value in vars(record).items():
        if name in GLOSSARY and value is not None:
            check_value(name, value)
        elif isinstance(value, str):
            check_name(name, value)


@dataclass(frozen=True)
class _Part:
    # Which stored radio, mode or channel this is. It is no input: two parts that differ only in it are equal.
    key: int | None = field(default=None, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True)
class Channel(_Part):
    frequency_mhz: Decimal
    label: str = ""
    peak_dbm: Decimal | None = None
    average_dbm: Decimal | None = None
    limit_dbm: Decimal | None = None
    tune_up: TuneUp | None = None
    field_dbuv_m: Decimal | None = None
    field_distance_m: Decimal | None = None
    gain_dbi: Decimal | None = None

    def __post_init__(self) -> None:
        _check_fields(self)
        if self.field_dbuv_m is not None:
            if self.field_distance_m is None:
                raise InputError("A field strength needs the distance it was measured at.", "field_distance_m")
            if self.peak_dbm is not None or self.average_dbm is not None:
                raise InputError("Give a field strength or a measured power, not both.", "field_dbuv_m")
        if (level_mw := self.level_mw) is not None and to_db(level_mw) > MAX_POWER_DBM + 1e-9:
            to_blame = "tune_up" if self.tune_up else "field_dbuv_m"
            raise InputError(f"This comes to a power above {MAX_POWER_DBM} dBm.", to_blame)

    @property
    def label_key(self) -> str:
        return label_key(self.label)

    @property
    def measured_field(self) -> str | None:
        """The name of the measured figure that the tune-up range refers to."""
        given = (name for name in ("field_dbuv_m", "average_dbm", "peak_dbm") if vars(self)[name] is not None)
        return next(given, None)

    @property
    def measured_dbm(self) -> float | None:
        if self.field_dbuv_m is not None and self.field_distance_m is not None:
            return field_to_eirp_dbm(float(self.field_dbuv_m), float(self.field_distance_m))
        level_dbm = self.peak_dbm if self.average_dbm is None else self.average_dbm
        return None if level_dbm is None else float(level_dbm)

    @property
    def level_mw(self) -> float | None:
        """The power to evaluate, before any duty cycle: the top of the tune-up, else the measured level."""
        measured_dbm = self.measured_dbm
        if self.tune_up:
            return self.tune_up.top_mw(measured_dbm)
        return None if measured_dbm is None else from_db(measured_dbm)


@dataclass(frozen=True)
class Mode(_Part):
    name: str = ""
    channels: tuple[Channel, ...] = ()
    duty_percent: Decimal = Decimal(100)

    def __post_init__(self) -> None:
        _check_fields(self)


@dataclass(frozen=True)
class Radio(_Part):
    name: str
    modes: tuple[Mode, ...] = ()
    power_basis: Basis = Basis.CONDUCTED
    gain_dbi: Decimal | None = None
    antenna_type: str = ""
    distance_mm: Decimal | None = None
    extremity_distance_mm: Decimal | None = None
    power_report: str = ""
    sar_1g_w_kg: Decimal | None = None
    sar_10g_w_kg: Decimal | None = None
    sar_report: str = ""

    def __post_init__(self) -> None:
        _check_fields(self)
        if not self.name:
            raise InputError("A radio needs a name.", "name")

    @property
    def distances_mm(self) -> dict[Exposure, Decimal]:
        both = {Exposure.BODY: self.distance_mm, Exposure.EXTREMITY: self.extremity_distance_mm}
        return {exposure: distance for exposure, distance in both.items() if distance is not None}

    def reported_sar_w_kg(self, exposure: Exposure) -> Decimal | None:
        return self.sar_1g_w_kg if exposure is Exposure.BODY else self.sar_10g_w_kg

    def rows(self, index: int = 0) -> list["Row"]:
        pairs = ((mode, channel) for mode in self.modes for channel in mode.channels)
        return [Row(Place(index, row), self, mode, channel) for row, (mode, channel) in enumerate(pairs)]


class Row(NamedTuple):
    """A channel with what it belongs to."""

    place: Place
    radio: Radio
    mode: Mode
    channel: Channel

    @property
    def gain_dbi(self) -> Decimal | None:
        return self.radio.gain_dbi if self.channel.gain_dbi is None else self.channel.gain_dbi

    @property
    def basis(self) -> Basis:
        return self.radio.power_basis if self.channel.field_dbuv_m is None else Basis.EIRP

    @property
    def short_name(self) -> str:
        channel = self.channel.label or f"{plain(self.channel.frequency_mhz)} MHz"
        if channel.isdecimal():
            channel = f"channel {channel}"
        return f"{self.mode.name} {channel}".strip()

    @property
    def name(self) -> str:
        frequency = f" ({plain(self.channel.frequency_mhz)} MHz)" if self.channel.label else ""
        return f"{self.radio.name}, {self.short_name}{frequency}"


@dataclass(frozen=True)
class Group:
    """Radios, by name, that can transmit at the same time."""

    radios: tuple[str, ...]
    antennas_apart: bool = False

    def __post_init__(self) -> None:
        if len(self.radios) < 2 or len(set(self.radios)) != len(self.radios):
            raise InputError("A group needs two or more different radios.", "groups")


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
        if unknown := [name for group in self.groups for name in group.radios if name not in names]:
            raise InputError(f"No radio is named “{unknown[0]}”. The radios are: {', '.join(names)}.", "groups")

    def rows(self) -> Iterator[Row]:
        for index, radio in enumerate(self.radios):
            yield from radio.rows(index)
