import pytest
from pytest import approx

from tests.builders import antenna, channel, evaluated, radio


def powers_mw(*channels, **more):
    summary = evaluated("fcc-d01", radio(*channels, **more))
    said = [finding["message"] for finding in summary["findings"] if finding["code"] == "no-tune-up"]
    return [result["power_mw"] for result in summary["results"]], " ".join(said)


def in_mw(*levels_dbm):
    return approx([10 ** (level / 10) for level in levels_dbm])


@pytest.mark.parametrize("blank", [channel(2441, peak_dbm=5), channel(2441)])
def test_a_blank_takes_the_highest_of_its_mode_and_says_so(blank):
    powers, said = powers_mw(channel(2402, "7±1"), blank, channel(2480, "8±1"))
    assert powers == in_mw(8, 9, 9)
    assert "highest of its mode's is evaluated (8±1)" in said


def test_a_higher_measured_level_stands():
    powers, said = powers_mw(channel(2402, 8), channel(2441, peak_dbm=11))
    assert powers == in_mw(8, 11)
    assert "the measured level is evaluated" in said


def test_a_tolerance_counts_by_the_level_that_it_reaches():
    assert powers_mw(channel(2402, "±2", peak_dbm=7), channel(2441, peak_dbm=5))[0] == in_mw(9, 9)


def test_a_blank_keeps_to_its_own_antenna():
    rows = [(2412, 9, "1"), (2412, 3, "2"), (2462, 9, "1"), (2462, None, "2")]
    channels = [channel(mhz, tune_up, peak_dbm=1, antenna_port=port) for mhz, tune_up, port in rows]
    assert powers_mw(*channels, antennas=(antenna("1"), antenna("2")))[0] == in_mw(9, 3, 9, 3)
