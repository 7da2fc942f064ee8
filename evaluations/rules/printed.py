"""Check the figures that someone else's exhibit derived, by deriving them again."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from .inputs import Basis, Derived, Device, Place, Printed, Row, plain
from .inputs.units import DIPOLE_GAIN_DBI, from_db, to_db
from .numbers import figure
from .registry import DEFAULT_RULES, rule_sets_of
from .results import Finding, Severity
from .rule_set import RuleSet
from .source import MissingGainError, source_of

# Labs carry rounded intermediates, and take π as 3.14.
_SLACK = 0.005
_MILLIWATTS = {"uw": 0.001, "mw": 1, "w": 1000}
_MEGAHERTZ = {"hz": 1e-6, "khz": 0.001, "mhz": 1, "ghz": 1000}
_POWERS = (Derived.PEAK, Derived.AVERAGE, Derived.TUNE_UP, Derived.POWER, Derived.EIRP, Derived.ERP)


def printed_findings(device: Device, rules: RuleSet, printed: Iterable[tuple[Place, Printed]]) -> list[Finding]:
    rows = {row.place: row for row in device.rows()}
    beside: dict[Place, list[Printed]] = defaultdict(list)
    for place, each in printed:
        beside[place].append(each)
    findings: dict[Printed, Finding] = {}
    followed = set()
    for place, figures in beside.items():
        row = rows[place]
        for each in figures:
            expected = list(_expected(each, row, device, rules, figures))
            if not expected or any(_follows(each, value, _slack(row, each)) for value in expected):
                followed.add(each)
                continue
            message = (
                f"{each.where}: the {each.what} is printed as {plain(each.value)}, but the inputs of {row.name} "
                f"give {figure(expected[0])}. Check which is wrong; the printed figure is not used."
            )
            findings.setdefault(each, Finding("printed-mismatch", Severity.WARNING, message, place, "tune_up"))
    return [finding for each, finding in findings.items() if not (each.shared and each in followed)]


def _follows(printed: Printed, value: float, slack: float) -> bool:
    """Whether `value`, rounded or cut short, can print as `printed`."""
    digit, shown = 10.0 ** int(printed.value.as_tuple().exponent), float(printed.value)
    if printed.unit.startswith("db"):
        return abs(value - shown) <= digit / 2 + to_db(1 + slack) + 0.03 * (printed.what in (Derived.EIRP, Derived.ERP))
    cut = digit if digit < 1 else digit / 2
    return shown - digit / 2 <= value * (1 + slack) and value * (1 - slack) < shown + cut


def _slack(row: Row, printed: Printed) -> float:
    if printed.what is Derived.FREQUENCY:
        return 0
    # A field strength is converted with 95.2, 95.3 or 104.7 by different labs.
    return _SLACK + (0.02 if row.channel.field_dbuv_m is not None else 0)


def _expected(printed: Printed, row: Row, device: Device, rules: RuleSet, beside: Sequence[Printed]) -> Iterator[float]:
    """Every value that the figure could rightly have, in its unit; the likeliest first."""
    if printed.what is Derived.FREQUENCY:
        if printed.unit in _MEGAHERTZ:
            yield float(row.channel.frequency_mhz) / _MEGAHERTZ[printed.unit]
    elif printed.what is Derived.GAIN:
        if row.gain_dbi is not None and printed.unit:
            gain_dbi = float(row.gain_dbi)
            yield {"numeric": from_db(gain_dbi), "dbd": gain_dbi - DIPOLE_GAIN_DBI}.get(printed.unit, gain_dbi)
    elif printed.what in _POWERS:
        for power_mw in _powers_mw(printed.what, row):
            if printed.unit in _MILLIWATTS:
                yield power_mw / _MILLIWATTS[printed.unit]
            elif printed.unit == "dbm":
                yield to_db(power_mw)
    else:
        # A result may have been worked from the rounded mW printed beside it.
        scales = [1.0] + [
            float(each.value) / power_mw
            for each in beside
            if each.what in _POWERS and each.unit == "mw"
            for power_mw in _powers_mw(each.what, row)
            if _follows(each, power_mw, _SLACK)
        ]
        for value in _results(printed, row, device, rules):
            yield from (value * scale for scale in (scales if printed.what is not Derived.LIMIT else [1]))


def _powers_mw(what: Derived, row: Row) -> list[float]:
    channel = row.channel
    peak, average = (None if dbm is None else from_db(float(dbm)) for dbm in (channel.peak_dbm, channel.average_dbm))
    measured = None if channel.measured_dbm is None else from_db(channel.measured_dbm)
    levels = {
        Derived.PEAK: [peak or measured],
        Derived.AVERAGE: [average or measured],
        Derived.TUNE_UP: [channel.level_mw],
    }.get(what, [channel.level_mw, measured, peak])
    factors = [1.0, float(row.mode.duty_percent) / 100]
    gain = None if row.gain_dbi is None else from_db(float(row.gain_dbi))
    if what in (Derived.EIRP, Derived.ERP):
        to_eirp = {Basis.CONDUCTED: gain, Basis.EIRP: 1, Basis.ERP: from_db(DIPOLE_GAIN_DBI)}[row.basis]
        to_wanted = from_db(-DIPOLE_GAIN_DBI) if what is Derived.ERP else 1
        factors = [factor * to_eirp * to_wanted for factor in factors] if to_eirp else []
    elif what is Derived.POWER and gain and row.basis is Basis.EIRP:
        factors += [factor / gain for factor in factors]
    return [level * factor for level in levels if level for factor in factors]


def _results(printed: Printed, row: Row, device: Device, rules: RuleSet) -> Iterator[float]:
    """The exhibit may follow any edition of the market's rules, or the default ones, by any route that applies."""
    for exposure in row.radio.distances_mm:
        source = source_of(row, exposure, device.population, frozenset())
        if source is None or (decision := rules.decide(source)).check is None:
            continue
        for edition in dict.fromkeys((rules, *rule_sets_of(rules.market.key), DEFAULT_RULES)):
            for route in edition.routes(source):
                try:
                    check = route.check(source)
                except MissingGainError:
                    continue
                own_mw = route is decision.route and route.unit == "mW"
                for unit, values, limits in route.printable(source, check) if check else ():
                    # A result with no unit could match one of so many figures by chance.
                    if not printed.unit and printed.what is Derived.RESULT and unit == "mW" and not own_mw:
                        continue
                    if scale := _scale(unit, printed.unit):
                        wanted = {Derived.RESULT: values, Derived.LIMIT: limits}.get(printed.what, limits + values)
                        yield from (value * scale for value in wanted)


def _scale(unit: str, printed_unit: str) -> float:
    """What brings a figure in `unit` to the printed unit; 0 if nothing does."""
    unit = unit.lower()
    if not printed_unit:
        return 1
    if unit == "mw" and printed_unit in _MILLIWATTS:
        return 1 / _MILLIWATTS[printed_unit]
    return {("mw/cm2", "w/m2"): 10, ("w/m2", "mw/cm2"): 0.1}.get((unit, printed_unit), float(unit == printed_unit))
