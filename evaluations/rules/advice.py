"""What would pass: found by asking the rule set, so that it holds for every route."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from .deciding import at_power
from .inputs.glossary import MAX_POWER_DBM
from .inputs.units import from_db
from .results import Advice, Result, Verdict
from .rule_set import RuleSet
from .source import Source

T = TypeVar("T")
_LOWEST_TENTHS_DBM = -1000
# Routes start and stop up to here, so a pass can be followed by a fail. Beyond it, farther is better.
_LAST_ROUTE_EDGE_MM = 401
_FARTHEST_MM = 10**7


def advise(results: Sequence[Result], rules: RuleSet) -> Advice:
    """For one radio's results at one exposure. A power is that of each antenna."""
    sources = [result.source for result in results if result.source]
    max_power_dbm = min_distance_mm = None
    # With no gain, the only power that passes may be one so low that it needs none.
    if len(sources) == len(results) and not any(result.decision.needs_gain for result in results):
        # A reported SAR or density holds for the power it was scaled to, and says nothing of any other.
        if not any(result.is_reported for result in results):
            max_power_dbm = highest_passing_dbm(
                results, lambda result, level_mw: at_power(result, rules, level_mw).verdict is Verdict.PASS
            )
        # At another distance, antennas that are evaluated one by one would be added in another way.
        if any(result.verdict is Verdict.FAIL for result in results) and not any(
            each.adds_to_other_ports for each in results
        ):
            min_distance_mm = _min_distance_mm(sources, rules)
    first = results[0]
    return Advice(
        first.row.radio.name, first.exposure, max_power_dbm, min_distance_mm, exposure_name=first.exposure_name
    )


def highest_passing_dbm(
    items: Iterable[T], passes: Callable[[T, float], bool], at_most_dbm: float = MAX_POWER_DBM
) -> float | None:
    """In steps of 0.1 dB. `passes` takes an item and a level in mW."""

    def fails(tenths_dbm: int) -> bool:
        return not passes(item, from_db(tenths_dbm / 10))

    highest = round(at_most_dbm * 10)
    for item in items:  # noqa: B007 (read by `fails`)
        if fails(highest):
            highest = _LOWEST_TENTHS_DBM - 1 + bisect_left(range(_LOWEST_TENTHS_DBM, highest), x=True, key=fails)
        if highest < _LOWEST_TENTHS_DBM:
            return None
    return highest / 10


def _min_distance_mm(sources: Sequence[Source], rules: RuleSet) -> int | None:
    order = list(dict.fromkeys(sources))

    def all_pass(distance_mm: int) -> bool:
        for index, source in enumerate(order):
            if (
                rules.decide(replace(source, distance_mm=max(distance_mm, source.distance_mm))).verdict
                is not Verdict.PASS
            ):
                # The channel that failed here will most likely fail at the next distance too.
                order.insert(0, order.pop(index))
                return False
        return True

    start_mm = int(min(source.distance_mm for source in sources)) + 1
    for distance_mm in range(start_mm, _LAST_ROUTE_EDGE_MM):
        if all_pass(distance_mm):
            return distance_mm
    beyond = range(max(start_mm, _LAST_ROUTE_EDGE_MM), _FARTHEST_MM)
    index = bisect_left(beyond, x=True, key=all_pass)
    return beyond[index] if index < len(beyond) else None
