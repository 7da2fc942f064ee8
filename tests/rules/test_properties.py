from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, evaluated, radio, result


def decimals(low, high, places):
    return st.decimals(Decimal(str(low)), Decimal(str(high)), places=places)


RULES = st.sampled_from(list(RULE_SETS))
MHZ = decimals(0.01, 100, 2) | decimals(100, 7200, 0) | decimals(7200, 300_000, 0)
MM = decimals(0, 60, 1) | decimals(40, 500, 0)
DBM = decimals(-20, 45, 1)
SETTINGS = st.fixed_dictionaries(
    {
        "gain": decimals(-5, 10, 1),
        "duty": decimals(1, 100, 0),
        "basis": st.sampled_from(["conducted", "eirp", "erp"]),
        "mm": MM,
    }
)


@given(RULES, MHZ, DBM, decimals(0, 20, 1), SETTINGS)
def test_more_power_never_turns_anything_into_a_pass(rules, mhz, dbm, more_db, settings):
    if result(rules, mhz, dbm + more_db, **settings)["verdict"] == "pass":
        assert result(rules, mhz, dbm, **settings)["verdict"] == "pass"


@given(decimals(100, 6000, 0), DBM, decimals(0, 50, 1), decimals(0, 50, 1))
def test_within_50_mm_more_distance_never_raises_the_result(mhz, dbm, one_mm, other_mm):
    near, far = (result("fcc-d01", mhz, dbm, mm=mm)["value"] for mm in sorted((one_mm, other_mm)))
    assert far <= near


@given(st.integers(10, 24), st.integers(1, 400), st.integers(5, 50))
def test_rounding_agrees_with_whole_number_arithmetic(root_tenths, mw, mm):
    # At these frequencies √f is exact, so ties are real.
    tenths = (2 * mw * root_tenths + mm) // (2 * mm)
    assert result("fcc-d01", 10 * root_tenths**2, f"{mw} mW", mm=mm)["value"] == tenths / 10


@given(decimals(6000.1, 300_000, 1), DBM, decimals(0, 199.9, 1))
def test_d01_never_passes_a_portable_radio_above_6_ghz(mhz, dbm, mm):
    assert result("fcc-d01", mhz, dbm, mm=mm, gain=0)["verdict"] == "not_covered"


@given(RULES, st.lists(MHZ, min_size=1, max_size=3), DBM, SETTINGS)
def test_the_advice_passes_and_a_step_further_does_not(rules, frequencies, dbm, settings):
    def summary(power, **changes):
        channels = (channel(mhz, power) for mhz in frequencies)
        return evaluated(rules, radio(*channels, power_transfer="no", **settings | changes))

    (advice,) = summary(dbm)["advice"]
    if advice["max_power_dbm"] is None:
        assert summary(-100)["verdict"] != "pass"
    else:
        assert summary(f"{advice['max_power_dbm']:.1f}")["verdict"] == "pass"
        assert summary(f"{advice['max_power_dbm'] + 0.1:.1f}")["verdict"] != "pass"
    if advised_mm := advice["min_distance_mm"]:
        assert summary(dbm, mm=advised_mm)["verdict"] == "pass"
        assert advised_mm - 1 <= settings["mm"] or summary(dbm, mm=advised_mm - 1)["verdict"] != "pass"
