"""A radio, its antennas, and where a person is."""

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from .bandwidth import bandwidth_named_mhz
from .channel import Channel, Mode
from .glossary import InputError, plain
from .keyed import Keyed, check_fields, check_yes_or_no
from .named import NamedFigures
from .origins import AntennaCopy, ModuleCopy

MAX_ANTENNAS = 16
# What an antenna of a radio's list may have besides its gain.
OPTION_FIGURES = ("option_loss_db", "option_reduction_db", "option_distance_mm")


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


class Side(NamedTuple):
    """Where a person is: an exposure and, for a device with named faces and edges, one of those."""

    exposure: Exposure
    position: str | None = None


class Place(NamedTuple):
    """A radio, and a row of its channels counted through its modes, both from 0."""

    radio: int | None = None
    row: int | None = None


def _check_placing(part: "Radio | Antenna") -> None:
    if part.positions_mm and part.distance_mm is not None:
        raise InputError("Give either one head and body distance, or one for each position.", "positions_mm")


def _sides_of(part: "Radio | Antenna", exposure: Exposure) -> dict[Side, Decimal]:
    if exposure is Exposure.BODY and part.positions_mm:
        return {Side(exposure, name): distance_mm for name, distance_mm in part.positions_mm}
    one_mm = part.distance_mm if exposure is Exposure.BODY else part.extremity_distance_mm
    return {} if one_mm is None else {Side(exposure): one_mm}


@dataclass(frozen=True)
class Antenna(Keyed):
    """One port of a radio that has several. What it leaves out is its radio's."""

    name: str
    gain_dbi: Decimal | None = None
    distance_mm: Decimal | None = None
    extremity_distance_mm: Decimal | None = None
    positions_mm: NamedFigures | None = None
    sar_1g_w_kg: Decimal | None = None
    sar_10g_w_kg: Decimal | None = None
    position_sar_w_kg: NamedFigures | None = None
    cable_loss_db: Decimal | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        _check_placing(self)
        if not self.name:
            raise InputError("An antenna needs a name.", "name")

    def reported_sar_w_kg(self, exposure: Exposure) -> Decimal | None:
        return self.sar_1g_w_kg if exposure is Exposure.BODY else self.sar_10g_w_kg


@dataclass(frozen=True)
class Radio(Keyed):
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
    positions_mm: NamedFigures | None = None
    position_sar_w_kg: NamedFigures | None = None
    # Antennas of which any one may be fitted.
    antenna_list_dbi: NamedFigures | None = None
    # For a module with no antenna: each mode is evaluated at the highest gain that it may have.
    at_highest_gain: bool = False
    antennas: tuple[Antenna, ...] = ()
    # Whether it is a wireless charger: "yes", "no", or empty if nobody has said.
    power_transfer: str = ""
    cable_loss_db: Decimal | None = None
    # By the names in `antenna_list_dbi`. An antenna that is left out has the radio's loss, power and distance.
    option_loss_db: NamedFigures | None = None
    option_reduction_db: NamedFigures | None = None
    option_distance_mm: NamedFigures | None = None
    # For an antenna that cannot be reached: a radiated power stands for the conducted one.
    eirp_as_power: bool = False
    density_w_m2: Decimal | None = None
    density_report: str = ""
    housing: str = ""
    # What it is a copy of, and whose gains it was given.
    module: ModuleCopy | None = None
    library_antenna: AntennaCopy | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        if not self.name:
            raise InputError("A radio needs a name.", "name")
        check_yes_or_no("power_transfer", self.power_transfer)
        _check_placing(self)
        self._check_options()
        if self.antennas:
            self._check_antennas()

    def _check_options(self) -> None:
        for field in OPTION_FIGURES:
            for name, _ in getattr(self, field) or ():
                if not self.antenna_list_dbi or self.antenna_list_dbi.get(name) is None:
                    raise InputError(f"“{name}” is not among the alternative antennas. Give it a gain there.", field)

    def _check_antennas(self) -> None:
        names = [antenna.name for antenna in self.antennas]
        if len(names) > MAX_ANTENNAS:
            raise InputError(f"A radio can have {MAX_ANTENNAS} antennas; {self.name} has {len(names)}.", "antennas")
        if len(set(names)) != len(names):
            raise InputError(f"Two antennas of {self.name} have one name. Give each its own.", "antennas")
        ports = {channel.antenna_port for mode in self.modes for channel in mode.channels}
        if unknown := ports - {"", *names}:
            raise InputError(f"{self.name} has no antenna “{min(unknown)}”. It has {', '.join(names)}.", "antennas")

    @property
    def has_marks(self) -> bool:
        return any(channel.markets for mode in self.modes for channel in mode.channels)

    def antenna(self, port: str) -> Antenna | None:
        return next((antenna for antenna in self.antennas if antenna.name == port), None)

    def gain_of(self, antenna: Antenna | None, own_dbi: Decimal | None = None) -> Decimal | None:
        """The first that is given of `own_dbi`, the antenna's and the radio's; or the list's highest, if above that."""
        given = [each for each in (own_dbi, antenna.gain_dbi if antenna else None, self.gain_dbi) if each is not None]
        return max([*given[:1], *(gain_dbi for _, gain_dbi in self.antenna_list_dbi or ())], default=None)

    def loss_db(self, antenna: Antenna | None) -> Decimal:
        """That of the antenna's cable, or else the radio's."""
        if antenna and antenna.cable_loss_db is not None:
            return antenna.cable_loss_db
        return self.cable_loss_db or Decimal(0)

    def sides_mm(self, port: str = "") -> dict[Side, Decimal]:
        """The distances of one antenna; with no port, the nearest of all."""
        nearest: dict[Side, Decimal] = {}
        antenna = self.antenna(port)
        parts: list[Radio | Antenna] = [antenna] if antenna else [self, *self.antennas]
        for exposure in Exposure:
            for part in parts:
                for side, distance_mm in (_sides_of(part, exposure) or _sides_of(self, exposure)).items():
                    nearest[side] = min(distance_mm, nearest.get(side, distance_mm))
        return nearest

    @property
    def distances_mm(self) -> dict[Exposure, Decimal]:
        """For each exposure, the nearest of its antennas and positions."""
        nearest: dict[Exposure, Decimal] = {}
        for (exposure, _), distance_mm in self.sides_mm().items():
            nearest[exposure] = min(distance_mm, nearest.get(exposure, distance_mm))
        return nearest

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
        """Of one antenna, or as it is declared for a row that has all of the mode's power."""
        own_dbi, declared_dbi = self.channel.gain_dbi, self.mode.directional_gain_dbi
        if declared_dbi is not None and not self.channel.antenna_port:
            own_dbi = declared_dbi
        return self.radio.gain_of(self.antenna, own_dbi)

    @property
    def loss_db(self) -> Decimal:
        """For a row that has the power of several antennas, the least of theirs."""
        if self.channel.antenna_port or not self.radio.antennas:
            return self.radio.loss_db(self.antenna)
        return min(map(self.radio.loss_db, self.radio.antennas))

    @property
    def antenna(self) -> Antenna | None:
        return self.radio.antenna(self.channel.antenna_port)

    @property
    def bandwidth_mhz(self) -> Decimal | None:
        return self.channel.bandwidth_mhz or bandwidth_named_mhz(self.mode.name)

    @property
    def sides_mm(self) -> dict[Side, Decimal]:
        return self.radio.sides_mm(self.channel.antenna_port)

    def reported_sar_w_kg(self, side: Side) -> Decimal | None:
        """Its antenna's, or else its radio's. With a position, only what was reported for that position."""
        antenna = self.antenna
        parts: list[Radio | Antenna] = [antenna, self.radio] if antenna else [self.radio]
        for part in parts:
            if side.position is None:
                sar_w_kg = part.reported_sar_w_kg(side.exposure)
            else:
                sar_w_kg = part.position_sar_w_kg.get(side.position) if part.position_sar_w_kg else None
            if sar_w_kg is not None:
                return sar_w_kg
        return None

    @property
    def of_all_ports(self) -> "Row":
        """For naming the channel as a whole."""
        return self._replace(channel=replace(self.channel, antenna_port=""))

    @property
    def basis(self) -> Basis:
        return self.radio.power_basis if self.channel.field_dbuv_m is None else Basis.EIRP

    @property
    def short_name(self) -> str:
        channel = self.channel.label or f"{plain(self.channel.frequency_mhz)} MHz"
        if channel.isdecimal():
            channel = f"channel {channel}"
        port = f", {self.channel.antenna_port}" if self.channel.antenna_port else ""
        return f"{self.mode.name} {channel}{port}".strip()

    @property
    def name(self) -> str:
        frequency = f" ({plain(self.channel.frequency_mhz)} MHz)" if self.channel.label else ""
        return f"{self.radio.name}, {self.short_name}{frequency}"
