"""A channel by itself, with all that it takes from its mode and its radio, so that each can be changed alone."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any, TypeVar

from ...rules.inputs import MOBILE_FROM_MM, Antenna, Basis, Channel, Mode, Radio, Row, Side
from ...rules.inputs.glossary import MAX_NAME_LENGTH
from ...rules.inputs.marks import markets_in
from ...rules.inputs.origins import ORIGINS
from ...rules.inputs.radio import OPTION_FIGURES
from ...rules.inputs.units import DIPOLE_GAIN_DBI, from_db
from .fittings import has_worse_options, options_overlaid, with_values

Part = TypeVar("Part", Radio, Antenna, Mode, Channel)
OF_MODE = ("duty_percent", "mimo", "streams", "directional_gain_dbi")
_ROUNDING_DB = Decimal("0.05")
_LISTS = ("key", "modes", "antennas", "channels", *ORIGINS)
_TEXTS = ("antenna_type", "power_report", "sar_report", "density_report")
_MEASURED_POWERS = ("peak_dbm", "average_dbm")
_FIELD = ("field_dbuv_m", "field_distance_m")
# No channel whose centre is lower reaches above 6 GHz.
_DENSITY_FROM_MHZ = 5000


def lone_rows(radio: Radio, index: int) -> list[Row]:
    """Each with its radio and mode emptied, and with the gain that it has as its own."""
    shell = replace(radio, modes=())
    modes = {id(mode): replace(mode, channels=()) for mode in radio.modes}
    return [Row(row.place, shell, modes[id(row.mode)], _with_own_gain(row)) for row in radio.rows(index)]


def is_total(row: Row) -> bool:
    return bool(row.radio.antennas) and not row.channel.antenna_port


def emission_of(row: Row) -> object:
    """The same for the rows of antennas whose powers are added, and different for all others."""
    if row.channel.antenna_port:
        return row.radio.name, row.mode.name, row.channel.frequency_mhz
    return row.place


def inherited_gain_dbi(radio: Radio, port: str) -> Decimal | None:
    antenna = radio.antenna(port)
    return antenna.gain_dbi if antenna and antenna.gain_dbi is not None else radio.gain_dbi


def _with_own_gain(row: Row) -> Channel:
    if row.channel.gain_dbi is not None or is_total(row):
        return row.channel
    return replace(row.channel, gain_dbi=inherited_gain_dbi(row.radio, row.channel.antenna_port))


def given(part: Radio | Antenna | Mode | Channel) -> dict[str, Any]:
    stated = {name: value for name, value in vars(part).items() if value is not False and value not in (None, "")}
    if stated.keys() & {"distance_mm", "positions_mm"}:
        # Each takes the place of the other.
        stated = {"distance_mm": None, "positions_mm": None, **stated}
    return {name: value for name, value in stated.items() if name not in _LISTS}


def overlaid(stored: Part, values: dict[str, Any], *, file_wins: bool) -> Part:
    """With the file's `values`. Unless the file wins, they only fill what is blank."""
    return replace(stored, **(values if file_wins else values | given(stored)))


def overlaid_radio(stored: Radio, values: dict[str, Any], antennas: tuple[Antenna, ...], *, file_wins: bool) -> Radio:
    by_name = {antenna.name: antenna for antenna in stored.antennas}
    for antenna in antennas:
        own = by_name.get(antenna.name)
        if own and not file_wins:
            # What it takes from its radio is no blank.
            inherited = {name: value for name, value in given(stored).items() if name in vars(own) and name != "name"}
            fills = {name: value for name, value in given(antenna).items() if name not in inherited}
            by_name[own.name] = overlaid(own, fills, file_wins=False)
        else:
            by_name[antenna.name] = overlaid(own or antenna, given(antenna), file_wins=True)
    over, under = (values, given(stored)) if file_wins else (given(stored), values)
    radio = replace(stored, **under | over | options_overlaid(over, under), antennas=tuple(by_name.values()))
    for name in values.keys() & _TEXTS:
        # The radio's channels now come from two reports.
        if values[name] not in vars(radio)[name]:
            both: dict[str, Any] = {name: f"{vars(radio)[name]}; {values[name]}"[:MAX_NAME_LENGTH]}
            radio = replace(radio, **both)
    return radio


def overlaid_channel(stored: Channel, new: Channel, *, file_wins: bool) -> Channel:
    over = new if file_wins else stored
    under = stored if file_wins else new
    values: dict[str, Any] = given(under) | given(over)
    dropped: tuple[str, ...] = ()
    if over.field_dbuv_m is not None:
        dropped = _MEASURED_POWERS
    elif over.measured_field:
        dropped = _FIELD
        if over.average_dbm is None and under.peak_dbm not in (None, over.peak_dbm):
            # The average of another measurement would outrank this peak.
            dropped += ("average_dbm",)
    values.update(dict.fromkeys(dropped))
    return replace(stored, **values)


def differences(old: Row, new: Row) -> dict[str, tuple[Any, Any]]:
    """By their fields, the figures in which two rows of one channel differ."""
    found: dict[str, tuple[Any, Any]] = {}
    parts = ((old.radio, new.radio), (old.antenna, new.antenna), (old.mode, new.mode), (old.channel, new.channel))
    for one, other in parts:
        for name in (given(one) | given(other)) if one and other else ():
            if vars(one)[name] != vars(other)[name] and name not in ("label", "name", *_TEXTS):
                found[name] = (vars(one)[name], vars(other)[name])
    if not found or (is_total(old) and old.radio.antennas != new.radio.antennas):
        found["antennas"] = (old.radio.antennas, new.radio.antennas)
    return found


def with_figures(row: Row, figures: Mapping[str, Any]) -> Row:
    """Each in the part nearest to the channel that has it."""
    of_channel = {name: value for name, value in figures.items() if name in vars(row.channel)}
    of_its_mode = {name: value for name, value in figures.items() if name in vars(row.mode)}
    rest = {name: value for name, value in figures.items() if name not in of_channel | of_its_mode}
    own = row.antenna
    of_antenna = {name: value for name, value in rest.items() if own and name in given(own)}
    antennas = tuple(replace(antenna, **of_antenna) if antenna is own else antenna for antenna in row.radio.antennas)
    of_its_radio = {name: value for name, value in rest.items() if name not in of_antenna}
    radio = with_values(replace(row.radio, antennas=antennas), of_its_radio) if rest else row.radio
    return Row(row.place, radio, replace(row.mode, **of_its_mode), replace(row.channel, **of_channel))


def of_radio(row: Row) -> dict[object, object]:
    """What the row's result takes from its radio. None is a blank that another document may fill."""
    radio = row.radio
    antennas = radio.antennas if is_total(row) else ()
    found: dict[object, object] = {
        "basis": row.basis,
        "gain": None if antennas else row.gain_dbi,
        "array": tuple(radio.gain_of(antenna) for antenna in antennas),
        "port": row.antenna is not None,
        "module": radio.at_highest_gain,
        "charger": radio.power_transfer or None,
        "sar": frozenset((side, sar) for side in row.sides_mm if (sar := _sar_w_kg(row, side)) is not None),
        # A channel that lacks one of these must not take it from the others, so none is a blank.
        "loss": tuple(map(radio.loss_db, antennas)) or row.loss_db,
        "options": tuple(vars(radio)[name] for name in OPTION_FIGURES),
        "density": (_density_w_m2(row),),
        "eirp as power": _has_eirp_as_power(row),
        "housing": radio.housing.casefold(),
    }
    return found | dict(row.sides_mm.items())


def _sar_w_kg(row: Row, side: Side) -> Decimal | None:
    own = row.reported_sar_w_kg(side)
    return row.reported_sar_w_kg(Side(side.exposure)) if own is None else own


def _density_w_m2(row: Row) -> Decimal | None:
    return row.radio.density_w_m2 if row.channel.frequency_mhz > _DENSITY_FROM_MHZ else None


def _has_eirp_as_power(row: Row) -> bool:
    return row.radio.eirp_as_power and row.basis is not Basis.CONDUCTED


def outgrows_its_reports(stored: Row, new: Row) -> bool:
    """Whether the stored row has a reported SAR or density, and the new one is stronger or nearer than was tested."""
    is_nearer = any(new.sides_mm.get(side, distance_mm) < distance_mm for side, distance_mm in stored.sides_mm.items())
    if _density_w_m2(stored) is not None:
        return is_nearer or is_stronger(new, stored)
    return bool(of_radio(stored)["sar"]) and (is_nearer or _power_mw(new) > _power_mw(stored) * (1 + 1e-9))


def is_stronger(one: Row, other: Row) -> bool:
    """In its power, or in its EIRP where both have a gain."""
    has_gains = one.gain_dbi is not None and other.gain_dbi is not None
    figure = _eirp_mw if has_gains else _power_mw
    return _power_mw(one) > _power_mw(other) * (1 + 1e-9) or figure(one) > figure(other) * (1 + 1e-9)


def of_mode(mode: Mode) -> tuple[object, ...]:
    return tuple(vars(mode)[name] for name in OF_MODE)


def suits(radio: Radio, row: Row) -> bool:
    """Whether the row would be evaluated in that radio as it is in its own."""
    if radio is row.radio:
        return True
    there = of_radio(row._replace(radio=radio))
    return all(value is None or there.get(name) == value for name, value in of_radio(row).items())


def _power_mw(row: Row) -> float:
    channel = row.channel
    measured_mw = 0 if channel.measured_dbm is None else from_db(channel.measured_dbm)
    return max(channel.level_mw or 0, measured_mw) * float(row.mode.duty_percent) / 100


def _net_gain(row: Row) -> float:
    return from_db(float((row.gain_dbi or 0) - row.loss_db))


def _eirp_mw(row: Row) -> float:
    to_eirp = {Basis.CONDUCTED: _net_gain(row), Basis.EIRP: 1, Basis.ERP: from_db(DIPOLE_GAIN_DBI)}
    return _power_mw(row) * to_eirp[row.basis]


def exposure_of(row: Row) -> dict[object, float]:
    """Figures of which a higher one means a higher exposure. What has no order is in their keys."""
    eirp_mw = _eirp_mw(row)
    kind = (row.basis, row.mode.mimo, row.mode.streams, row.radio.at_highest_gain, row.radio.power_transfer)
    found: dict[object, float] = {"conducted": eirp_mw / _net_gain(row), "eirp": eirp_mw, kind: 0}
    found["unit", row.radio.housing.casefold(), _has_eirp_as_power(row)] = 0
    found["density"] = float(_density_w_m2(row) or 0)
    found |= {("market", key): 0 for key in markets_in(row.channel.markets)}
    found["width"] = float(row.bandwidth_mhz or 0)
    found["directional", row.mode.directional_gain_dbi is None] = float(row.mode.directional_gain_dbi or 0)
    for antenna in row.radio.antennas if is_total(row) else ():
        found["gain", antenna.name] = float((row.radio.gain_of(antenna) or 0) - row.radio.loss_db(antenna))
    for side, distance_mm in row.sides_mm.items():
        # From 20 cm the gain counts, so a nearer radio may pass where it failed.
        found[side, distance_mm >= MOBILE_FROM_MM] = -float(distance_mm)
        found["sar", side] = float(_sar_w_kg(row, side) or 0)
    return found


def measures_less(one: Row, other: Row) -> bool:
    pairs = ((vars(one.channel)[name], vars(other.channel)[name]) for name in _MEASURED_POWERS)
    return any(None not in pair and pair[0] < pair[1] - _ROUNDING_DB for pair in pairs)


def is_at_least(one: Row, other: Row) -> bool:
    """Whether `one` is as high an exposure as `other` in every respect."""
    figures = exposure_of(one)
    return has_worse_options(one, other) and all(
        name in figures and figures[name] >= low - 1e-9 * abs(low) for name, low in exposure_of(other).items()
    )
