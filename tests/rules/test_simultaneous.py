import pytest
from pytest import approx

from tests.builders import channel, codes, evaluated, radio


def total(rules, first, second, **more):
    """Each radio is (MHz, power, settings)."""
    radios = [
        radio(channel(mhz, power), name=name, **{"gain": 0, **settings})
        for name, (mhz, power, settings) in zip("AB", (first, second), strict=True)
    ]
    summary = evaluated(rules, *radios, together=True, **more)
    return summary["simultaneous"][0]["ratio"], summary["verdict"]


@pytest.mark.parametrize(
    ("rules", "first", "second", "ratio", "verdict"),
    [
        ("fcc-d01", (1000, "15 mW", {}), (2250, "10 mW", {}), 0.5, "pass"),
        ("fcc-d01", (1000, "15 mW", {}), (2450, 20, {"mm": 100}), 0.5, "pass"),
        ("fcc-d01", (13.56, 0, {}), (2450, 20, {"sar_1g_w_kg": 1.2}), 1.0, "pass"),
        ("fcc-d01", (13.56, 0, {}), (2450, 20, {"sar_1g_w_kg": 1.21}), 1.00625, "fail"),
        ("fcc-d01", (2450, "3000 mW", {"mm": 200}), (5500, "3000 mW", {"mm": 200}), 1.19366, "fail"),
        ("fcc-d01", (1000, "15 mW", {}), (2450, 20, {}), None, "fail"),
        ("fcc-d01", (1000, "15 mW", {}), (2450, 0, {"mm": None, "extremity_distance_mm": 0}), None, "incomplete"),
        ("fcc-d04", (13.56, "0.4 mW", {}), (2450, "0.5 mW", {}), 0.9, "pass"),
        ("fcc-d04", (13.56, "0.5 mW", {}), (2450, "0.5 mW", {}), None, "incomplete"),
        ("fcc-d04", (2480, "2 mW", {}), (915, "4 mW", {}), 2 / 2.717 + 4 / 8.133, "fail"),
        ("fcc-d04", (2450, -4, {"sar_1g_w_kg": 1.5}), (2450, -4, {"sar_1g_w_kg": 1.5}), 1.875, "fail"),
        ("ised-6", (2450, "3 mW", {}), (7000, "1 mW", {}), 0.35, "pass"),
        ("ised-6", (2450, "3 mW", {}), (7000, "1000 mW", {"mm": 200}), 0.25 + 0.198944, "pass"),
        ("eu", (2450, "15 mW", {}), (868, "5 mW", {}), 1, "pass"),
        ("eu", (2450, "15 mW", {}), (2450, "10 mW", {"mm": 200}), 0.75 + 0.0019894, "pass"),
    ],
)
def test_sums(rules, first, second, ratio, verdict):
    assert total(rules, first, second) == (ratio and approx(ratio, rel=2e-4), verdict)


def test_antennas_2_cm_apart_exempt_sources_of_1_mw_each():
    assert total("fcc-d04", (13.56, 0, {}), (2450, 0, {}), apart=True)[1] == "pass"
    assert total("fcc-d04", (13.56, 0, {}), (2450, 0.1, {}), apart=True)[1] == "incomplete"


def test_one_gram_and_ten_gram_values_are_summed_apart_and_a_radio_gives_its_worst():
    both = {"mm": 10, "extremity_distance_mm": 5}
    radios = [
        radio(channel(1000, "1 mW"), channel(1000.1, "0.1 mW"), channel(4000, "7.5 mW"), name=name, **both)
        for name in "AB"
    ]
    summary = evaluated("fcc-d01", *radios, together=True)
    assert {each["exposure"]: each["ratio"] for each in summary["simultaneous"]} == approx(
        {"body": 0.25, "extremity": 0.08}
    )
    assert "unconfirmed-value" in codes(summary)


@pytest.mark.parametrize(("dbm", "verdict"), [(20, "incomplete"), (35, "fail")])
def test_a_sum_of_contradicted_inputs_can_fail_and_cannot_pass(dbm, verdict):
    radios = [radio(channel(2450, dbm, peak_dbm=dbm + 0.1), name=name, mm=200, gain=0) for name in "AB"]
    assert evaluated("fcc-d01", *radios, together=True)["simultaneous"][0]["verdict"] == verdict


def test_a_failed_sum_names_splsr_as_the_next_step():
    radios = [radio(channel(2450, 20), name=name, sar_1g_w_kg=1) for name in "AB"]
    assert "SPLSR" in evaluated("fcc-d01", *radios, together=True)["conclusion"][0]
