"""A higher reading, density or gain, or a lower loss, never improves a verdict."""

from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Group
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.results import Verdict
from tests.builders import channel, named, radio
from tests.surveyed import around, coil, reading

rule_sets = st.sampled_from(list(RULE_SETS.values()))
BLE = radio(channel(2480, "1.5 mW"), name="BLE", gain=0)


def figures(low, high, places=2):
    return st.decimals(Decimal(str(low)), Decimal(str(high)), places=places)


def verdict(rules, *radios, coils=(), options=()):
    names = tuple(member.name for member in (*radios, *coils))
    return assess(Device(radios, coils=coils, groups=(Group(names),)), rules, options).verdict


def assert_no_better(before, after):
    assert after is not Verdict.PASS or before is Verdict.PASS
    assert after is Verdict.FAIL or before is not Verdict.FAIL


@given(
    rule_sets,
    st.sampled_from([0.05, 0.1277, 0.3831, 1.149, 6.78, 13.56]),
    st.tuples(figures(0, 100), figures(0, 2)),
    st.tuples(figures(0, 100), figures(0, 2)),
    st.sampled_from(["", "123456"]),
)
def test_a_higher_reading(rules, mhz, fields, rises, inquiry):
    def with_fields(e, h):
        return verdict(rules, BLE, coils=(coil([*around(), reading(mhz=mhz, e=e, h=h)], fcc_inquiry=inquiry),))

    assert_no_better(with_fields(*fields), with_fields(fields[0] + rises[0], fields[1] + rises[1]))


@given(rule_sets, st.sampled_from([6505, 7987.2, 60000]), figures(-20, 25), figures(0, 40), figures(0, 20))
def test_a_higher_density(rules, mhz, dbm, density, rise):
    def with_density(density_w_m2):
        return verdict(rules, BLE, radio(channel(mhz, dbm), gain=0, density_w_m2=density_w_m2))

    assert_no_better(with_density(density), with_density(density + rise))


@given(
    rule_sets,
    st.sampled_from([433, 915, 2437, 7987.2]),
    st.sampled_from([5, 30, 200, 600]),
    figures(-10, 36),
    st.tuples(figures(-5, 15), figures(0, 6), figures(0, 6)),
    st.tuples(figures(0, 6), figures(0, 1), figures(0, 1)),
)
def test_a_higher_gain_or_a_lower_loss_or_reduction(rules, mhz, mm, dbm, option, changes):
    def with_option(gain, loss, reduction):
        listed = {
            "antenna_list_dbi": named(f"Whip=0; Panel={gain}"),
            "option_reduction_db": named(f"Panel={reduction}"),
        }
        fitted = radio(channel(mhz, dbm), mm=mm, cable_loss_db=loss, **listed)
        return verdict(rules, BLE, fitted, options=["bound-density"])

    gain, loss, reduction = option
    worse = with_option(gain + changes[0], loss * changes[1], reduction * changes[2])
    assert_no_better(with_option(*option), worse)
