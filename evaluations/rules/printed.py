"""Check the figures that someone else's exhibit derived, by deriving them again."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from .deciding import Decider
from .fitting import as_evaluated, has_option_figures, with_each_option
from .inputs import MOBILE_FROM_MM, Basis, Derived, Device, Place, Population, Printed, Row, plain
from .inputs.printed import SLACK
from .inputs.units import DIPOLE_GAIN_DBI, FIELD_UNITS, far_field, from_db, to_db
from .keep_away import whole_cm
from .numbers import figure
from .registry import DEFAULT_RULES, RULE_SETS, rule_sets_of
from .results import Finding, Severity
from .route import Check, Route
from .rule_set import RuleSet
from .source import MissingGainError, Source

_MILLIWATTS = {"uw": 0.001, "mw": 1, "w": 1000}
_MEGAHERTZ = {"hz": 1e-6, "khz": 0.001, "mhz": 1, "ghz": 1000}
_MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000}
_POWERS = (Derived.PEAK, Derived.AVERAGE, Derived.TUNE_UP, Derived.POWER, Derived.EIRP, Derived.ERP)
_BASES = {Derived.EIRP: Basis.EIRP, Derived.ERP: Basis.ERP}
# These go with the square root of the power.
_AMPLITUDES = ("v/m", "a/m", *_MILLIMETRES)


@dataclass(frozen=True)
class Recheck:
    place: Place
    printed: Printed
    # What the figure should be, in its unit. None if the row's inputs do not give it.
    expected: float | None
    follows: bool

    @property
    def excess(self) -> float:
        """How many times higher the exposure is if the printed figure is the right one."""
        printed, expected = self.printed, self.expected
        if self.follows or expected is None or printed.what in (Derived.FREQUENCY, Derived.THRESHOLD):
            return 1
        if printed.unit.startswith("db"):
            ratio = from_db(float(printed.value) - expected)
        elif printed.value > 0 and expected > 0:
            ratio = (float(printed.value) / expected) ** (2 if printed.unit in _AMPLITUDES else 1)
        else:
            return 1
        return 1 / ratio if printed.what is Derived.LIMIT else ratio


class _Fitting(NamedTuple):
    """A channel with one of its radio's antennas."""

    row: Row
    option: str = ""
    reduction_db: float = 0

    def sources(self, rules: RuleSet, population: Population, options: frozenset[str] = frozenset()) -> list[Source]:
        return Decider(rules, population, options, reduction_db=self.reduction_db).sources_of(self.row)


def _fittings(row: Row) -> list[_Fitting]:
    """The one that is evaluated comes first."""
    if not row.radio.antenna_list_dbi:
        return [_Fitting(row)]
    others = [] if has_option_figures(row.radio) else with_each_option(row.radio)
    at_mode = next(at for at, mode in enumerate(row.radio.modes) if mode is row.mode)
    at_channel = row.mode.channels.index(row.channel)
    fittings = []
    for option, radio, reduction_db in (*as_evaluated(row.radio), *others):
        mode = radio.modes[at_mode]
        fittings.append(_Fitting(Row(row.place, radio, mode, mode.channels[at_channel]), option, reduction_db))
    return fittings


def recheck(
    device: Device, rules: RuleSet, printed: Iterable[tuple[Place, Printed]], strict: bool = False
) -> list[Recheck]:
    """One for each figure. A figure that several rows share need follow from only one of them.

    Unless `strict`, a figure may follow another edition of the rules.
    """
    rows = {row.place: row for row in device.rows()}
    beside: dict[Place, list[Printed]] = defaultdict(list)
    for place, each in printed:
        beside[place].append(each)
    found: dict[Printed, Recheck] = {}
    for place, figures in beside.items():
        row = rows[place]
        fittings = _fittings(row)
        for each in figures:
            if each in found and found[each].follows == each.shared:
                continue
            editions = [rules] if strict else _editions(rules, each.unit)
            named = [fitting for fitting in fittings if fitting.option == each.option] if each.option else []
            values = (v for one in named or fittings for v in _expected(each, one, device, editions, figures))
            slack = _slack(row, each)
            likeliest = next(values, None)
            fitting = () if likeliest is None else (v for v in chain([likeliest], values) if each.can_be(v, slack))
            match = next(iter(fitting), None)
            if match is not None or each not in found or not each.shared:
                found[each] = Recheck(place, each, likeliest if match is None else match, match is not None)
    return list(found.values())


def mismatch_findings(device: Device, rechecks: Iterable[Recheck]) -> list[Finding]:
    rows, findings = {row.place: row for row in device.rows()}, []
    for each in rechecks:
        if each.expected is not None and not each.follows:
            message = (
                f"{each.printed.where}: the {each.printed.what} is printed as {plain(each.printed.value)}, but the "
                f"inputs of {rows[each.place].name} give {figure(each.expected)}. "
                "Check which is wrong; the printed figure is not used."
            )
            findings.append(Finding("printed-mismatch", Severity.WARNING, message, each.place, "tune_up"))
    return findings


def printed_findings(device: Device, rules: RuleSet, printed: Iterable[tuple[Place, Printed]]) -> list[Finding]:
    return mismatch_findings(device, recheck(device, rules, printed))


def _slack(row: Row, printed: Printed) -> float:
    if printed.what is Derived.FREQUENCY:
        return 0
    # A field strength is converted with 95.2, 95.3 or 104.7 by different labs.
    return SLACK + (0.02 if row.channel.field_dbuv_m is not None else 0)


def _expected(
    printed: Printed, fitting: _Fitting, device: Device, editions: Sequence[RuleSet], beside: Sequence[Printed]
) -> Iterator[float]:
    """Every value that the figure could rightly have, in its unit; the likeliest first."""
    row = fitting.row
    if printed.what is Derived.FREQUENCY:
        if printed.unit in _MEGAHERTZ:
            yield float(row.channel.frequency_mhz) / _MEGAHERTZ[printed.unit]
    elif printed.what is Derived.GAIN:
        for gain_dbi in () if row.gain_dbi is None else (float(row.gain_dbi), float(row.gain_dbi - row.loss_db)):
            by_unit = {"numeric": [from_db(gain_dbi)], "dbd": [gain_dbi - DIPOLE_GAIN_DBI]}
            yield from by_unit.get(printed.unit, [gain_dbi]) if printed.unit else [from_db(gain_dbi), gain_dbi]
    elif printed.what in _POWERS:
        for power_mw in _powers_mw(printed.what, fitting):
            yield from _in_power_unit(power_mw, printed.unit)
        for source in fitting.sources(editions[0], device.population) if row.radio.antennas else ():
            # Of the channel's antennas together.
            with suppress(MissingGainError):
                yield from _in_power_unit(source.power_mw(_BASES.get(printed.what, Basis.CONDUCTED)), printed.unit)
        if _stands_for_the_result(printed, beside):
            yield from _results(replace(printed, what=Derived.RESULT), fitting, device, editions[:1])
    else:
        yield from _results(printed, fitting, device, editions)
        # A result may have been worked from the rounded mW, or the rounded numeric gain, printed beside it.
        for scale in _roundings(fitting, beside) if printed.what is not Derived.LIMIT else ():
            root = 0.5 if printed.unit in _AMPLITUDES else 1
            yield from (value * scale**root for value in _results(printed, fitting, device, editions))


def _stands_for_the_result(printed: Printed, beside: Sequence[Printed]) -> bool:
    """The one power beside a limit in its unit is what an exemption compares, which may be the EIRP."""
    has_limit = any(each.what is Derived.LIMIT and each.unit == printed.unit for each in beside)
    has_other = any(each.what in (Derived.RESULT, Derived.EIRP, Derived.ERP) for each in beside)
    return printed.what is Derived.POWER and printed.unit in _MILLIWATTS and has_limit and not has_other


def _in_power_unit(power_mw: float, unit: str) -> list[float]:
    if unit in _MILLIWATTS:
        return [power_mw / _MILLIWATTS[unit]]
    by_unit = {"dbm": [to_db(power_mw)], "dbw": [to_db(power_mw) - 30], "": [power_mw, to_db(power_mw)]}
    return by_unit.get(unit, [])


def _roundings(fitting: _Fitting, beside: Sequence[Printed]) -> Iterator[float]:
    row = fitting.row
    for each in beside:
        if each.what in _POWERS and each.unit in _MILLIWATTS and each.value > 0 and not each.at_most:
            values = (power_mw / _MILLIWATTS[each.unit] for power_mw in _powers_mw(each.what, fitting))
            yield from (float(each.value) / value for value in values if each.can_be(value))
        elif each.what is Derived.GAIN and each.unit == "numeric" and row.gain_dbi is not None:
            gain = from_db(float(row.gain_dbi))
            if each.value > 0 and each.can_be(gain):
                yield float(each.value) / gain


def _powers_mw(what: Derived, fitting: _Fitting) -> list[float]:
    row = fitting.row
    channel = row.channel
    peak, average = (None if dbm is None else from_db(float(dbm)) for dbm in (channel.peak_dbm, channel.average_dbm))
    measured = None if channel.measured_dbm is None else from_db(channel.measured_dbm)
    levels = {
        Derived.PEAK: [peak or measured],
        Derived.AVERAGE: [average or measured],
        Derived.TUNE_UP: [channel.level_mw],
    }.get(what, [channel.level_mw, measured, peak])
    if channel.antenna_port:
        # A table may print the total of the channel's antennas.
        ports = [
            each for each in row.mode.channels if each.antenna_port and each.frequency_mhz == channel.frequency_mhz
        ]
        levels.append(sum(each.level_mw or 0 for each in ports))
    factors = [1.0, float(row.mode.duty_percent) / 100]
    if fitting.reduction_db:
        reduced = [factor / from_db(fitting.reduction_db) for factor in factors]
        is_before = what in (Derived.PEAK, Derived.AVERAGE, Derived.TUNE_UP)
        factors = factors + reduced if is_before else reduced + (factors if what is Derived.POWER else [])
    gain = None if row.gain_dbi is None else from_db(float(row.gain_dbi - row.loss_db))
    if what in (Derived.EIRP, Derived.ERP):
        to_eirp = {Basis.CONDUCTED: gain, Basis.EIRP: 1, Basis.ERP: from_db(DIPOLE_GAIN_DBI)}[row.basis]
        to_wanted = from_db(-DIPOLE_GAIN_DBI) if what is Derived.ERP else 1
        factors = [factor * to_eirp * to_wanted for factor in factors] if to_eirp else []
    elif what is Derived.POWER and gain and row.basis is not Basis.CONDUCTED:
        to_conducted = (from_db(DIPOLE_GAIN_DBI) if row.basis is Basis.ERP else 1) / gain
        factors += [factor * to_conducted for factor in factors]
    if what is Derived.POWER and row.radio.eirp_as_power and row.basis is Basis.ERP:
        factors += [factor * from_db(DIPOLE_GAIN_DBI) for factor in factors[:2]]
    if what is Derived.POWER and row.loss_db and row.basis is Basis.CONDUCTED:
        # The power into the antenna.
        factors += [factor / from_db(float(row.loss_db)) for factor in factors]
    return [level * factor for level in levels if level for factor in factors]


def _results(printed: Printed, fitting: _Fitting, device: Device, editions: Sequence[RuleSet]) -> Iterator[float]:
    for source in _sources(fitting, device, editions[0]):
        if printed.unit in FIELD_UNITS and printed.what is not Derived.LIMIT and _has_eirp(source):
            yield far_field(source.eirp_mw, source.floored_mm)[printed.unit]
        yield from _limit_of_reported(source, printed, editions[0])
        if printed.unit in FIELD_UNITS and printed.what is not Derived.RESULT:
            # The limit on a field is the same at any distance and gain.
            source = replace(source, distance_mm=max(source.distance_mm, MOBILE_FROM_MM), basis=Basis.EIRP)
        deciding = editions[0].decide(source)
        if deciding.needs_gain and printed.unit not in FIELD_UNITS:
            continue
        for route, check in _checks(source, editions):
            for unit, values, limits in route.printable(source, check):
                # A result with no unit could match one of so many figures by chance.
                own_mw = route is deciding.route and route.unit == "mW"
                by_chance = unit == "W/kg" != route.unit or (
                    printed.what is Derived.RESULT and unit == "mW" and not own_mw
                )
                if by_chance and not printed.unit:
                    continue
                for value in {Derived.RESULT: values, Derived.LIMIT: limits}.get(printed.what, limits + values):
                    yield from _converted(value, unit.lower(), printed.unit)
            if printed.what is not Derived.LIMIT or printed.unit in _MILLIMETRES:
                yield from _shares(printed.unit, check)


def _sources(fitting: _Fitting, device: Device, rules: RuleSet) -> list[Source]:
    switches = dict.fromkeys([frozenset(), frozenset(rules.options)])
    sources = [each for on in switches for each in fitting.sources(rules, device.population, on)]
    # An exhibit for workers may give the figures for bystanders too.
    mobile = (each for each in sources if each.occupational and each.mobile)
    return [*sources, *(replace(each, population=Population.GENERAL) for each in mobile)]


def _limit_of_reported(source: Source, printed: Printed, rules: RuleSet) -> list[float]:
    if printed.what is Derived.RESULT or source.mobile:
        return []
    if printed.unit == "w/kg":
        return [rules.measured_sar.limit_w_kg(source)]
    check = rules.measured_density.check(source) if printed.unit == "w/m2" else None
    return [check.limit] if check else []


def _has_eirp(source: Source) -> bool:
    return source.basis is not Basis.CONDUCTED or source.gain_dbi is not None


def _editions(rules: RuleSet, unit: str) -> list[RuleSet]:
    """The exhibit may follow any edition of the market's rules, or the default ones. The chosen one comes first."""
    editions = [rules, *rule_sets_of(rules.market.key), DEFAULT_RULES]
    # With its unit, a figure will not match another market's by chance.
    return list(dict.fromkeys([*editions, *RULE_SETS.values()] if unit in ("w/m2", "v/m", "a/m") else editions))


def _checks(source: Source, editions: Sequence[RuleSet]) -> Iterator[tuple[Route, Check]]:
    """By any route that applies."""
    for edition in editions:
        for route in edition.routes(source):
            try:
                if check := route.check(source):
                    yield route, check
            except MissingGainError:
                continue


def _shares(unit: str, check: Check) -> list[float]:
    """What exhibits print beside a result: its share of the limit, and the distance at which it meets it."""
    if unit in _MILLIMETRES:
        met_from_mm = check.compliance_distance_mm
        distances_mm = [met_from_mm, met_from_mm and math.ceil(met_from_mm), check.distance_mm, MOBILE_FROM_MM]
        distances_mm.append(met_from_mm and 10 * whole_cm(met_from_mm))
        return [each / _MILLIMETRES[unit] for each in distances_mm if each]
    shares = [check.unrounded_value / check.limit, check.ratio]
    return {"ratio": shares, "%": [100 * each for each in shares]}.get(unit, [])


def _converted(value: float, unit: str, printed_unit: str) -> list[float]:
    if unit == printed_unit or not printed_unit:
        return [value]
    return _in_power_unit(value, printed_unit) if unit == "mw" and value > 0 else []
