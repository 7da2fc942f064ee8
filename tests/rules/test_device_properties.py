"""What must hold for any device with several antennas or a cellular band."""

from dataclasses import replace
from decimal import Decimal

from hypothesis import assume, given
from hypothesis import strategies as st

from evaluations.rules.inputs import Mimo
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.results import Verdict
from tests.builders import channel, codes, evaluated, mimo, named, radio, with_mode


def tenths(low, high):
    return st.integers(low * 10, high * 10).map(lambda count: Decimal(count) / 10)


rule_sets = st.sampled_from(list(RULE_SETS))
frequencies = st.sampled_from([433, 915, 2437, 5500])
ports = st.lists(st.tuples(tenths(-5, 30), tenths(-3, 9)), min_size=2, max_size=4)
BANDS = {"LTE 71": 680, "LTE 13": 782, "GSM 850": 836, "WCDMA IV": 1732, "LTE 2": 1880, "NR 41": 2600, "NR 77": 3800}


def assert_no_better(before, after):
    """Between routes it may be: a rule can be easier just inside its range than the next one outside."""
    assume([each["route"] for each in before["results"]] == [each["route"] for each in after["results"]])
    pairs = [*zip(before["results"], after["results"], strict=True), (before, after)]
    assert all(new["verdict"] != Verdict.PASS or old["verdict"] == Verdict.PASS for old, new in pairs)


@given(rule_sets, frequencies, ports, st.sampled_from(Mimo), st.sampled_from([5, 30, 120, 250, 600]), st.data())
def test_more_power_more_gain_or_less_distance_never_improves_a_verdict(rules, mhz, ports, signals, mm, data):
    def summary(power_db=0, gain_db=0, nearer_mm=0):
        (power, gain), *others = ports
        powers, gains = zip((power + power_db, gain + gain_db), *others, strict=True)
        return evaluated(rules, mimo(mhz, powers, gains, mm - nearer_mm, signals=signals, streams=1))

    worse = summary(data.draw(tenths(0, 6)), data.draw(tenths(0, 6)), data.draw(st.integers(0, mm // 6)))
    assert_no_better(summary(), worse)


@given(rule_sets, frequencies, tenths(0, 30), st.integers(0, 300), st.integers(0, 20), tenths(0, 3))
def test_a_nearer_edge_or_more_power_never_improves_a_verdict(rules, mhz, dbm, mm, nearer_mm, more_db):
    def summary(dbm, mm):
        return evaluated(rules, radio(channel(mhz, dbm), mm=None, gain=1, positions_mm=named(f"top={mm}; back=80")))

    assert_no_better(summary(dbm, mm + nearer_mm), summary(dbm + more_db, mm))


@given(
    rule_sets, st.sampled_from(list(BANDS)), tenths(10, 34), st.sampled_from([12.5, 50, 100]), st.none() | tenths(0, 33)
)
def test_a_device_passes_at_its_advised_gain(rules, band, dbm, duty, other_dbm):
    def summary(gain_dbi):
        one = with_mode(radio(channel(BANDS[band], dbm), mm=210, gain=gain_dbi, duty=duty), cellular_band=band)
        others = [] if other_dbm is None else [radio(channel(2437, other_dbm), name="B", mm=210, gain=0)]
        return evaluated(rules, one, *others, together=bool(others))

    advised = summary(0)["max_gain"][0]["max_gain_dbi" if other_dbm is None else "colocated_gain_dbi"]
    assume(advised is not None)
    assert summary(advised)["verdict"] == "pass"
    assert "gain-above-band-limit" not in codes(summary(advised))


@given(rule_sets, frequencies, tenths(0, 25), tenths(-5, 12), st.sampled_from([5, 40, 250]))
def test_a_device_passes_at_the_power_advised_for_its_sums(rules, mhz, dbm, other_dbm, mm):
    def summary(dbm):
        other = replace(radio(channel(2480, other_dbm), mm=mm, gain=0), name="B")
        return evaluated(rules, mimo(mhz, [dbm, dbm], [1, 2], mm), other, together=True)

    advised = summary(dbm)["advice"][0]["max_power_in_sums_dbm"]
    assume(advised is not None)
    found = summary(advised)
    own = [each for each in found["results"] if each["radio"] == "A"]
    assert {each["verdict"] for each in (*own, *found["simultaneous"])} == {"pass"}
