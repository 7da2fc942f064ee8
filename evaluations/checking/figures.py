"""Findings on single rows: wrong figures and limits, rounding that decides, and inputs that contradict each other."""

import math
from collections.abc import Iterator

from ..rules.conclusion import worked_line
from ..rules.inputs import Derived, plain
from ..rules.numbers import against, figure, fixed, within
from ..rules.printed import Recheck
from ..rules.results import Verdict
from .exhibit import RESULTS, Exhibit, is_wrong, spots_of
from .report import Fault, Kind

_CONTRADICTIONS = {
    "above-tune-up": "A measured power is above its tune-up maximum",
    "average-above-peak": "An average power is above its peak",
    "above-output-limit": "A measured power is above its output limit",
    "unlikely-frequency": "A frequency looks like GHz written as MHz",
}
_MOST_LIMITS_PAIRED = 100
_UNITS = {"mw": "mW", "w": "W", "dbm": "dBm", "mw/cm2": "mW/cm²", "w/m2": "W/m²", "v/m": "V/m", "w/kg": "W/kg"}


def ours(each: Recheck) -> str:
    """Our figure, to the printed one's last digit where that says enough."""
    if each.expected is None:
        return ""
    same_digits = fixed(each.expected, min(12, max(0, -int(each.printed.value.as_tuple().exponent))))
    is_enough = len(same_digits.replace(".", "").lstrip("-0")) >= 3 or math.isclose(float(same_digits), each.expected)
    return same_digits if is_enough else figure(each.expected)


def how_far(each: Recheck) -> str:
    printed, expected = float(each.printed.value), each.expected or 0
    way = "too high" if printed > expected else "too low"
    if each.printed.unit.startswith("db"):
        return f"{fixed(abs(printed - expected), 2)} dB {way}"
    if printed <= 0 or expected <= 0:
        return way
    power = round(math.log10(printed / expected))
    if power and each.printed.can_be(expected * 10.0**power):
        return f"{10 ** abs(power):,} times {way}"
    times = max(printed / expected, expected / printed)
    if times >= 2:
        return f"about {figure(times, 2)} times {way}"
    return f"{figure(abs(printed / expected - 1) * 100, 2)} % {way}"


def wrong_figures(exhibit: Exhibit) -> Iterator[Fault]:
    wrong = [each for each in exhibit.rechecks if is_wrong(each)]
    limits = [each for each in wrong if each.printed.what is Derived.LIMIT][:_MOST_LIMITS_PAIRED]
    for each in wrong:
        printed, row = each.printed, exhibit.rows[each.place]
        unit = f" {_UNITS[printed.unit]}" if printed.unit in _UNITS else ""
        should_be = f"{printed.value:f} should be {ours(each)}{unit}"
        if printed.what is Derived.LIMIT:
            detail = f"{exhibit.name_of(each.place)}: this is not the limit at {plain(row.channel.frequency_mhz)} MHz."
            yield Fault(
                Kind.LIMIT, should_be, detail + _exchanged(each, limits, exhibit), printed.where, spots_of(each)
            )
        elif printed.what is Derived.FREQUENCY:
            detail = f"{exhibit.name_of(each.place)}: the tables give this channel two frequencies."
            yield Fault(
                Kind.CHANNELS, f"{printed.value:f} is {ours(each)} elsewhere", detail, printed.where, spots_of(each)
            )
        else:
            name = exhibit.name_of(each.place) + (f", with {printed.option}" if printed.option else "")
            detail = f"{name}: the {printed.what} is {how_far(each)}.{_working(each, exhibit)}"
            yield Fault(Kind.FIGURE, should_be, detail, printed.where, spots_of(each))


def _working(each: Recheck, exhibit: Exhibit) -> str:
    result = exhibit.results.get(each.place)
    expected = each.expected or 0
    # The route that decides for us may not be the one that the document took.
    if result and (check := result.decision.check) and each.printed.what in RESULTS:
        return f" {worked_line(result)}." if math.isclose(check.unrounded_value, expected) else ""
    if each.printed.unit in ("mw", "w") and expected > 0:
        return f" The row gives {fixed(10 * math.log10(expected) + (30 if each.printed.unit == 'w' else 0), 2)} dBm."
    return ""


def _exchanged(limit: Recheck, wrong: list[Recheck], exhibit: Exhibit) -> str:
    for other in (each for each in wrong if each.place != limit.place):
        if limit.printed.can_be(other.expected or 0) and other.printed.can_be(limit.expected or 0):
            return f" It belongs to {exhibit.name_of(other.place)}, so the two rows' frequencies or limits are swapped."
    return ""


def rounding(exhibit: Exhibit) -> Iterator[Fault]:
    for place, result in exhibit.results.items():
        route, check, pair = result.decision.route, result.decision.check, exhibit.result_and_limit(place)
        if route is None or check is None or place in exhibit.otherwise:
            continue
        name = exhibit.name_of(place)
        printed = [each for each in exhibit.figures_of_worst(place) if each.printed.what in RESULTS]
        where, fails = printed[0].printed.where if printed else "", result.decision.verdict is Verdict.FAIL
        if within(check.unrounded_value, check.limit) != check.passes:
            value, limit = route.shown(check)
            title = f"The rule's rounding turns {'a pass into a fail' if fails else 'a fail into a pass'}"
            detail = (
                f"{name}: the result is {against(check.unrounded_value, check.limit)[0]} unrounded, and "
                f"{value} with the rounding that the rule prescribes, which decides. The limit is {limit}."
            )
            yield Fault(Kind.ROUNDING, title, detail, where, spots_of(*printed), certain=fails)
        elif fails and printed and printed[0].follows:
            shown = printed[0].printed.value
            if pair:
                looks_within = pair[1].follows and pair[0].printed.value <= pair[1].printed.value
            else:
                looks_within = printed[0].printed.can_be(check.value) and within(float(shown), check.limit)
            if looks_within:
                detail = f"{name}: it is printed as {shown:f}, but in full it is {route.comparison(check)}."
                yield Fault(Kind.ROUNDING, "Rounding hides a result over the limit", detail, where, spots_of(*printed))


def contradictions(exhibit: Exhibit) -> Iterator[Fault]:
    for finding in (each for each in exhibit.assessment.findings if each.code in _CONTRADICTIONS):
        # What follows the first sentence is advice for the editor.
        detail = finding.message.split(". ")[0].removesuffix(".") + "."
        yield Fault(Kind.INPUTS, _CONTRADICTIONS[finding.code], detail, certain=finding.code != "unlikely-frequency")
