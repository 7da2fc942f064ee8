"""Each figure in a document's text is dismissed for a reason that can be checked, or is asked about."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from ...notation import MILLIWATTS
from ...reader.assembly import named_by
from ...reader.layout import Kind, Statement
from ...rules.inputs import FLOOR_MM, Basis, Exposure, Row, plain
from ...rules.inputs.band_names import band_of
from ...rules.inputs.units import DIPOLE_GAIN_DBI, field_to_eirp_dbm, from_db, to_db
from ..trial import Trial

_FLOOR_MM = Decimal(FLOOR_MM)
_ROUNDING_DB = 0.06
_USUAL_WIDTH_MHZ = 20
# Limits on power that hold in every band, in mW: the exemptions, and the output limits of 1 W and more.
_LIMITS_MW = (1, 20, 40, 100, 200, 600, 1000, 1500, 2000, 2040, 2500, 3000, 3060, 4000, 5000, 7000)
# And those of the licence-free bands, which in cellular are usual tune-ups. 0.75 and 75 mW are fields of 15.249.
_LICENCE_FREE_LIMITS_MW = (0.75, 10, 25, 50, 75, 125, 250)


@dataclass(frozen=True)
class Judgement:
    """One of the two is given."""

    dismissed_as: str = ""
    why_asked: str = ""


_REPEATS = Judgement("it repeats an input")
_HARMLESS = Judgement("it cannot raise the exposure")
_QUOTED = Judgement("it is a rule's own figure")


@dataclass
class _Named:
    row: Row
    radio: str
    names: str
    frequency_mhz: Decimal | None


def _named(rows: Iterable[Row]) -> list[_Named]:
    return [_Named(row, row.radio.name, row.mode.name, row.channel.frequency_mhz) for row in rows]


class Judge:
    def __init__(self, trial: Trial, is_own_exhibit: bool) -> None:
        self._is_own_exhibit = is_own_exhibit
        self._trial = trial
        self._named = _named(trial.rows)
        self._of_device = _named(trial.device.rows())

    def __call__(self, statement: Statement) -> Judgement:
        if statement.other_kind:
            return Judgement(f"it is {statement.other_kind}")
        if statement.is_quoted and (statement.kind is not Kind.POWER or self._is_a_limit(statement)):
            return _QUOTED
        if self._is_our_own_wording(statement):
            return _QUOTED
        named = named_by(statement.clause, self._named)
        if not named:
            # It may speak of a radio that another document gives.
            named = named_by(statement.clause, self._of_device)
        rows = self._trial.rows if named is None else [found.row for found in named]
        if statement.kind is Kind.OTHER:
            return Judgement(why_asked="It may raise a power or a gain, and was not read. Put it in the table if so.")
        if not rows and statement.kind in (Kind.POWER, Kind.GAIN):
            return Judgement(why_asked="It is of a radio or a band that has no row in the tables. Give that a row.")
        if not self._trial.rows:
            return self._of_coils(statement)
        if statement.kind in (Kind.DISTANCE, Kind.LENGTH) and statement.wording.says_worked_out:
            return self._worked_out(statement, rows or self._trial.rows)
        judge = {Kind.POWER: _power, Kind.GAIN: _gain, Kind.DUTY: _duty, Kind.LOSS: self._loss}.get(statement.kind)
        return (judge or _length)(statement, rows or self._trial.rows)

    def _of_coils(self, statement: Statement) -> Judgement:
        """With no radio, only a distance nearer than the one that a coil claims can matter."""
        claimed_mm = max((coil.distance_mm or 0 for coil in self._trial.device.coils), default=0)
        if statement.kind is Kind.DISTANCE and statement.value < claimed_mm:
            return Judgement(why_asked=f"This is less than the {plain(Decimal(claimed_mm))} mm that is claimed.")
        return _HARMLESS

    @cached_property
    def _limits_dbm(self) -> list[float]:
        is_cellular = any(row.mode.cellular_band for row in self._trial.rows)
        known_mw = [*_LIMITS_MW, *(() if is_cellular else _LICENCE_FREE_LIMITS_MW)]
        stated = {limit for row in self._trial.rows for limit in (row.channel.limit_dbm, row.mode.eirp_limit_dbm)}
        return [*map(to_db, known_mw), *(float(limit_dbm) for limit_dbm in stated if limit_dbm is not None)]

    def _is_our_own_wording(self, statement: Statement) -> bool:
        phrase = f"{statement.wording.before[-20:]}{statement.text}{statement.wording.after[:20]}"
        # Our conclusions name the 1 mW exemption too.
        return self._is_own_exhibit and (statement.text == "1 mw" or phrase in self._trial.methods)

    def _is_a_limit(self, statement: Statement) -> bool:
        limits_dbm = [
            *map(to_db, self._trial.thresholds_mw),
            *(self._limits_dbm if statement.wording.names_a_rule else ()),
        ]
        return statement.wording.per_mhz is not None or any(_is_about(statement, limit_dbm) for limit_dbm in limits_dbm)

    def _worked_out(self, statement: Statement, rows: Sequence[Row]) -> Judgement:
        length_mm = float(statement.value)
        if any(math.isclose(length_mm, own_mm, rel_tol=0.03, abs_tol=1) for own_mm in self._trial.limit_distances_mm):
            return Judgement("it follows from the inputs")
        judgement = _length(statement, rows)
        if judgement is _HARMLESS:
            return Judgement(why_asked="The text puts the limit further out than the distance that is evaluated.")
        return judgement

    def _loss(self, statement: Statement, rows: Sequence[Row]) -> Judgement:
        options = (figures for row in rows for figures in (row.radio.option_loss_db, row.radio.option_reduction_db))
        taken_db = {row.loss_db for row in rows} | {loss_db for figures in options for _, loss_db in figures or ()}
        if statement.value and statement.value in taken_db:
            return _REPEATS
        more_db = float(statement.value)
        is_correction = statement.wording.says_correction
        exceeding = [row for row in rows if not is_correction or _exceeds_tune_up(row, more_db)]
        if not exceeding or not self._trial.turns(self._trial.raised(exceeding, more_db)):
            return Judgement("added to the powers, it would not turn the verdict")
        return Judgement(why_asked="Nothing shows that the powers and gains include this. Set it aside if they do.")


def _exceeds_tune_up(row: Row, more_db: float) -> bool:
    measured_dbm = row.channel.measured_dbm
    return measured_dbm is not None and from_db(measured_dbm + more_db) > (row.channel.level_mw or 0) * 1.001


def _level_dbm(statement: Statement) -> float:
    if statement.unit in MILLIWATTS:
        return to_db(float(statement.value.scaleb(MILLIWATTS[statement.unit]))) if statement.value > 0 else -math.inf
    return float(statement.value) + {"dbw": 30, "dbuv/m": field_to_eirp_dbm(0, 3)}.get(statement.unit, 0)


def _is_about(statement: Statement, level_dbm: float) -> bool:
    """The KDB rounds to a whole mW. Any coarser figure, such as 1 W, may hide a higher power."""
    is_rounded = statement.unit == "mw" and statement.value == round(from_db(level_dbm))
    return is_rounded or abs(_level_dbm(statement) - level_dbm) <= _ROUNDING_DB


def _to_basis_db(row: Row, basis: Basis) -> float:
    """What turns the row's power into one of that kind. A gain that is missing counts as none."""
    to_eirp_db = {Basis.CONDUCTED: float(row.gain_dbi or 0), Basis.EIRP: 0, Basis.ERP: DIPOLE_GAIN_DBI}
    return to_eirp_db[row.basis] - to_eirp_db[basis]


def _levels_dbm(row: Row) -> list[float]:
    """The power that is evaluated comes first."""
    channel = row.channel
    stated = [to_db(channel.level_mw) if channel.level_mw else None, channel.measured_dbm, channel.peak_dbm]
    return [float(level) for level in stated if level is not None] or [-math.inf]


def _power(statement: Statement, rows: Sequence[Row]) -> Judgement:
    said = Basis.EIRP if statement.unit == "dbuv/m" else statement.wording.basis
    level_dbm = _level_dbm(statement)
    # Rows that differ in any of these may be the worse at a lower power.
    room_db: dict[object, float] = {}
    for row in rows:
        width_mhz = float(row.bandwidth_mhz or _USUAL_WIDTH_MHZ)
        spread_db = to_db(max(width_mhz / (statement.wording.per_mhz or width_mhz), 1))
        # A worked line may give any power that follows from a row.
        for basis in Basis if "=" in statement.wording.sentence else [said or row.basis]:
            levels_dbm = [level + _to_basis_db(row, basis) - spread_db for level in _levels_dbm(row)]
            if any(_is_about(statement, level) for level in levels_dbm):
                return _REPEATS
        band = band_of(row.mode.name, float(row.channel.frequency_mhz))
        kind = (row.radio.name, band, row.gain_dbi, row.mode.duty_percent, row.channel.antenna_port)
        own_db = _levels_dbm(row)[0] + _to_basis_db(row, said or row.basis) - spread_db - level_dbm
        room_db[kind] = max(own_db, room_db.get(kind, -math.inf))
    if min(room_db.values()) >= -_ROUNDING_DB:
        return _HARMLESS
    return Judgement(why_asked="No row of the tables has this power, and it is higher. Give it a row if it counts.")


def _gain(statement: Statement, rows: Sequence[Row]) -> Judgement:
    gains = [(row, row.gain_dbi) for row in rows if row.gain_dbi is not None]
    gains += [(row, antenna.gain_dbi) for row in rows for antenna in row.radio.antennas if antenna.gain_dbi is not None]
    gains += [(row, row.mode.directional_gain_dbi) for row in rows if row.mode.directional_gain_dbi is not None]
    if any(abs(statement.value - gain_dbi) <= _ROUNDING_DB for _, gain_dbi in gains):
        return _REPEATS
    for row, gain_dbi in gains:
        if statement.value > gain_dbi:
            return Judgement(why_asked=f"This gain is above the {plain(gain_dbi)} dBi that is used, and was not read.")
        if row.basis is not Basis.CONDUCTED:
            return Judgement(why_asked=f"With this gain in place of {plain(gain_dbi)} dBi, the power would be higher.")
    return _HARMLESS


def _duty(statement: Statement, rows: Sequence[Row]) -> Judgement:
    duties = {row.mode.duty_percent for row in rows}
    if statement.value in duties:
        return _REPEATS
    if statement.value < min(duties):
        return _HARMLESS
    return Judgement(why_asked=f"This duty cycle is above the table's, {plain(min(duties))} %, and was not used.")


def _length(statement: Statement, rows: Sequence[Row]) -> Judgement:
    wording = statement.wording
    length_mm = max(statement.value, _FLOOR_MM)
    exposures = list(Exposure) if wording.says_limbs else [Exposure.BODY]
    evaluated_mm: set[Decimal] = set()
    for radio in {row.radio.name: row.radio for row in rows}.values():
        nearest = radio.distances_mm
        own_mm = [nearest[exposure] for exposure in exposures if exposure in nearest] or nearest.values()
        evaluated_mm.add(max(min(own_mm, default=_FLOOR_MM), _FLOOR_MM))
        evaluated_mm.update(max(distance_mm, _FLOOR_MM) for _, distance_mm in radio.option_distance_mm or ())
    is_under = wording.is_upper_bound and length_mm > FLOOR_MM
    if length_mm in evaluated_mm and not is_under:
        return _REPEATS
    if length_mm > max(evaluated_mm):
        return _HARMLESS
    return Judgement(
        why_asked=f"This is less than the {plain(max(evaluated_mm))} mm that is evaluated, and was not used."
    )
