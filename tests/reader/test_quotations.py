"""What exhibits print around their channels: quoted rules ask nothing, and the device's own figures are never lost."""

import pytest

from tests.reader.kinds import F, P, U
from tests.reader.outcome import outcome

PLAIN = f"{F}|{U} // 2412|7±1"


@pytest.mark.parametrize(
    "quoted",
    [
        "Limit: For digital modulation in the 2400-2483.5 MHz band: 1 Watt (30 dBm)",
        "the maximum e.i.r.p. is equal to or less than 0.6 W (adjusted for tune-up tolerance);",
        "||Distance (mm)|Distance (mm)|Distance (mm) // ||5|10|15 // Frequency (MHz)|2450|3|10|22",
        f"{F}|Exemption limit at 5 mm (mW)|Exemption limit at 10 mm (mW) // ≤300|71 mW|101 mW // 450|52 mW|70 mW",
        "SAR limit (W/kg)|Averaging mass (g)|Pmax (mW)|Region of body // 2|10|20|Head // 4|10|40|Limbs",
    ],
)
def test_a_quoted_rule(quoted):
    assert outcome(f"{quoted} // | // {PLAIN}").rows("frequency_mhz tune_up") == ["2412 7±1"]


@pytest.mark.parametrize(
    "stated",
    [
        "Maximum output power (dBm): 30",
        "Output power [mW] 900",
        "Power in dBm: 30",
        "Output power (dBm) 8 / 30",
        "Tune-up power (dBm): 29±1",
        "Tolerance (dB): ±3",
        "Limit: 1 W, and the measured power is 100 mW",
    ],
)
def test_a_figure_after_its_unit_is_not_dropped(stated):
    assert outcome(f"{PLAIN} // | // {stated}").verdict == "incomplete"


def test_a_gain_after_its_unit_is_taken():
    assert outcome(f"Antenna gain (dBi): -1.5 // {PLAIN}").rows("gain_dbi") == ["-1.5"]


def test_channels_across_under_their_names():
    found = outcome(f"Item|Low|High // {F}|2402|2480 // {U}|1±1|2±1")
    assert found.rows("label frequency_mhz tune_up") == ["Low 2402 1±1", "High 2480 2±1"]


def test_results_by_mode_join_that_modes_channels():
    measured = f"Mode|{F}|{P} // 802.11b|2412|15.2 // 802.11b|2462|15.4"
    results = "Mode|Output power (dBm)|Gain (dBi)|MPE (mW/cm2) // 802.11b|{}|2|0.0126"
    found = outcome(f"{measured} // | // {results.format(16)}")
    assert found.rows("frequency_mhz tune_up gain_dbi distance_mm") == ["2412 16 2 200", "2462 16 2 200"]
    assert outcome(f"{measured} // | // {results.format(15.3)}").verdict == "refused"
