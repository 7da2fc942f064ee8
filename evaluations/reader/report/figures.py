"""The figure in one cell of a report's table, in the unit that the inputs have."""

import re
from contextlib import suppress
from decimal import Decimal

from ... import notation
from ...notation import Style, fold
from ...rules.inputs import InputError
from ...rules.inputs.units import DIPOLE_GAIN_DBI, to_db
from ..grid import TableError
from ..headings.report_figures import decimal_of, is_within
from .level import Level, in_hundredths, least_of
from .modes import uplinks_named
from .panels import FIGURE, figure_in
from .roles import Label, Role, unit_in

_OVER_A_MILLIWATT_DB = {"mw": 0, "w": 30}
_TWO_UNITS = re.compile(r"(-?\d+(?:\.\d+)?) ?dbm ?[/(,].*|.*[/(,] ?(-?\d+(?:\.\d+)?) ?dbm\)?")
_TWO_FIGURES = re.compile(r"(-?\d+(?:\.\d+)?) ?[/(] ?(-?\d+(?:\.\d+)?)\)?")
_TWO_UNITS_HEADED = re.compile(r"(dbm)\W{1,5}m?w\b|\bm?w\W{1,5}dbm")
# No handset sends so many watts, and in mW the figure would be less.
_OF_A_HANDSET_DBM = (10, 35)


def take_value(level: Level, label: Label, unit: str) -> bool:
    """False if its cell holds no one figure with a unit. `unit` is that of its column or its table."""
    text = fold(level.row.line.cell(level.column))
    if label.role is Role.TUNE_UP:
        return _take_tune_up(level, text, unit)
    if both := _TWO_UNITS.fullmatch(text):
        text = f"{both[1] or both[2]} dbm"
    elif (pair := _TWO_FIGURES.fullmatch(text)) and (units := _TWO_UNITS_HEADED.search(label.text)):
        text = f"{pair[1 if units[1] else 2]} dbm"
    if not (figure := FIGURE.fullmatch(text)):
        return False
    unit = figure[2] or unit
    level.value = decimal_of(figure[1])
    if label.role is Role.FIELD:
        return True
    if unit in _OVER_A_MILLIWATT_DB and level.value > 0:
        level.rounding_db = to_db(float(level.value / least_of(level.value)))
        level.value = _in_dbm(level.value, unit)
        return True
    level.value += 30 if unit == "dbw" else 0
    return unit in ("dbm", "dbw") or (not unit and _is_a_handsets_dbm(level))


def _take_tune_up(level: Level, text: str, unit: str) -> bool:
    if unit in _OVER_A_MILLIWATT_DB and (watts := figure_in(text)) and watts > 0 and not unit_in(text):
        text = str(_in_dbm(watts, unit))
        unit = "dbm"
    with suppress(InputError):
        level.tune_up = notation.tune_up(text, Style(unit or "dbm"))
    if not level.tune_up or level.tune_up.top_dbm is None:
        return False
    level.value = level.tune_up.top_dbm
    return True


def _in_dbm(value: Decimal, unit: str) -> Decimal:
    return in_hundredths(to_db(float(value)) + _OVER_A_MILLIWATT_DB[unit])


def _is_a_handsets_dbm(level: Level) -> bool:
    mhz = level.frequency_mhz
    is_on_an_uplink = any(mhz and is_within(mhz, *edges) for edges in uplinks_named(fold(level.mode)))
    return is_on_an_uplink and _OF_A_HANDSET_DBM[0] <= level.value <= _OF_A_HANDSET_DBM[1]


def beside_of(label: Label, figure: re.Match[str]) -> tuple[str, Decimal]:
    """The name of the input, and its value."""
    value = decimal_of(figure[1])
    if label.role is Role.GAIN:
        if label.unit == "numeric" and value > 0:
            return "gain_dbi", in_hundredths(to_db(float(value)))
        return "gain_dbi", value + (Decimal(str(DIPOLE_GAIN_DBI)) if label.unit == "dbd" else 0)
    if label.role in (Role.DUTY, Role.DISTANCE):
        name = "duty_percent" if label.role is Role.DUTY else "distance_mm"
        try:
            return name, notation.quantity(name, figure[1], Style(label.unit))
        except InputError as error:
            raise TableError(f"“{figure[0]}” under “{label.text}”: {error}") from None
    return "limit" if label.role is Role.LIMIT else "field_distance_m", value
