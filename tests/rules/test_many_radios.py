"""The work of an evaluation grows with its radios, and the quick trials of advice agree with the sums themselves."""

import sys

import pytest

from evaluations.rules.deciding import at_power
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Side
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.results import Verdict
from evaluations.rules.simultaneous import Addend, Adder, sums_of
from evaluations.rules.summary import summarise
from tests.rules.crowds import crowd, seeded


def calls_to_evaluate(device, rules):
    """Of the rule set's own code, and of the writing of figures, which are what takes time."""
    count = 0

    def note(frame, event, argument):
        nonlocal count
        count += "/rules/sets/" in frame.f_code.co_filename or frame.f_code.co_name == "figure"

    before = sys.gettrace()
    sys.settrace(note)
    try:
        summary = summarise(assess(device, RULE_SETS[rules]))
    finally:
        sys.settrace(before)
    assert {total["verdict"] for total in summary["simultaneous"]} == {"fail"}
    return count


@pytest.mark.parametrize(
    ("rules", "dbm", "mm"),
    [("fcc-d01", 7, 5), ("fcc-d01", 30, 200), ("fcc-d04", -1, 5), ("ised-6", 2, 5), ("ised-5", 2, 5), ("eu", 7, 5)],
)
def test_twice_the_radios_in_a_failing_group_are_twice_the_work(rules, dbm, mm):
    few, many = (calls_to_evaluate(crowd(count, dbm, mm), rules) for count in (21, 42))
    assert many < 2.3 * few


def test_more_groups_of_the_same_radios_add_little_work():
    groups = [[number for number in range(22) if number != left_out] for left_out in range(10)]
    assert calls_to_evaluate(crowd(22, groups=groups), "fcc-d01") < 1.5 * calls_to_evaluate(crowd(22), "fcc-d01")


@pytest.mark.parametrize(("count", "separation_mm", "pairs"), [(20, None, 190), (21, None, 0), (21, 5, 210)])
def test_hundreds_of_pairs_are_listed_only_once_a_separation_is_given(count, separation_mm, pairs):
    (total,) = assess(crowd(count, separation_mm=separation_mm), RULE_SETS["fcc-d01"]).sums
    assert (total.verdict, len(total.pairs)) == (Verdict.FAIL, pairs)


def test_a_trial_passes_exactly_where_the_whole_sum_would():
    ways = set()
    for seed in range(60):
        device = seeded(seed)
        for rules in (RULE_SETS["fcc-d01"], RULE_SETS["fcc-d04"]):
            by_radio = assess(device, rules).by_radio
            adder = Adder(by_radio, rules, device.separations)
            for group, level_mw in zip(device.groups, (8, 0.2, 3), strict=False):
                name = group.radios[-1]
                results = [at_power(result, rules, level_mw) for result in by_radio[name]]
                for total in sums_of(group, by_radio | {name: results}, rules, device.separations):
                    changed = Addend(name, results, Side(total.exposure, total.position), rules)
                    assert adder.passes_with(group, changed) == (total.verdict is Verdict.PASS), (seed, total.name)
                    ways |= {way for way in ("but every", "and not every", "Exempt", "≤ 1") if way in total.working}
    assert len(ways) == 4
