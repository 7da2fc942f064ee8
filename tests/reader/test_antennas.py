"""Labs' tables with several antennas."""

import pytest
from pytest import approx

from tests.reader.outcome import outcome

F = "Frequency (MHz)"
MOBILE = {"distance_mm": 200, "gain_dbi": 3}
READ = {
    "with their total": (f"{F}|Ant 1 (dBm)|Ant 2 (dBm)|Total (dBm) // 2412|8|9|11.54", ["Ant 1 8", "Ant 2 9"]),
    "equal chains": (f"{F}|Chain 0 (dBm)|Chain 1 (dBm) // 2412|9|9", ["Chain 0 9", "Chain 1 9"]),
    "main and aux": (f"{F}|Main power (dBm)|Aux power (dBm) // 2412|9|9", ["Main 9", "Aux 9"]),
    "under one heading": (f"{F}|Power (dBm)|| // |Ant A|Ant B|Total // 2412|8|9|11.54", ["Ant A 8", "Ant B 9"]),
    "a mode on one antenna": (
        f"Mode|{F}|Ant 1 (dBm)|Ant 2 (dBm) // 802.11b|2412|12|- // 802.11n|2412|8|9",
        ["Ant 1 12", "Ant 1 8", "Ant 2 9"],
    ),
    "a row for each": (
        f"Mode|Antenna|{F}|Power (dBm) // 802.11n MIMO|1|2412|8 // 802.11n MIMO|2|2412|9",
        ["Ant 1 8", "Ant 2 9"],
    ),
}


@pytest.mark.parametrize("name", READ)
def test_each_antenna_is_a_port(name):
    table, rows = READ[name]
    assert outcome(table).rows("antenna_port peak_dbm") == rows


def test_the_ports_add_up_with_their_array_gain():
    (result,) = outcome(f"{F}|Ant 1 (dBm)|Ant 2 (dBm) // 2412|20|20", **MOBILE).assessment.results
    assert result.decision.check.power_mw == approx(200 * 2 * 1.9953, rel=1e-4)


def test_each_port_keeps_its_gain():
    table = f"{F}|Ant 1 power (dBm)|Ant 2 power (dBm)|Ant 1 gain (dBi)|Ant 2 gain (dBi) // 2412|8|9|2|5"
    assert outcome(table).rows("peak_dbm gain_dbi") == ["8 2", "9 5"]


@pytest.mark.parametrize(("total", "said"), [("9", "add up to more"), ("15", "power missing")])
def test_a_total_that_does_not_follow_is_asked_about(total, said):
    found = outcome(f"{F}|Ant 1 (dBm)|Ant 2 (dBm)|Total (dBm) // 2412|9|9|{total}")
    assert (found.verdict == "pass", said in found.said) == (False, True)


def test_a_mimo_row_that_lacks_a_port_never_passes():
    assert outcome(f"Mode|{F}|Ant 1 (dBm)|Ant 2 (dBm) // 802.11n MIMO|2412|1|").verdict != "pass"


def test_a_tune_up_of_the_total_is_shared_out():
    found = outcome(f"{F}|Ant 1 (dBm)|Ant 2 (dBm)|Total tune-up (dBm) // 2412|10|10|14")
    assert found.rows("tune_up") == ["10.99", "10.99"]


def test_our_own_columns():
    table = (
        "radio|mode|frequency_mhz|antenna_port|tune_up_dbm|gain_dbi|mimo|streams|positions_mm // "
        "W|n|2437|A|3|1|multiplexing|2|back=5; top=120 // W|n|2437|B|4|2|||back=8; top=7"
    )
    found = outcome(table)
    assert found.rows("antenna_port gain_dbi mimo streams") == ["A 1 multiplexing 2", "B 2 multiplexing 2"]
    assert [(each.position, each.source.distance_mm) for each in found.assessment.results] == [
        ("back", 5),
        ("top", 120),
        ("back", 8),
        ("top", 7),
    ]


@pytest.mark.parametrize(
    ("column", "cell", "said"),
    [("positions_mm", "back=5; top=", "top"), ("positions_mm", "back=5; back=9", "twice"), ("mimo", "sideways", "cdd")],
)
def test_a_bad_cell_is_named(column, cell, said):
    found = outcome(f"frequency_mhz|tune_up_dbm|{column} // 2437|0|{cell}")
    assert (found.verdict, column in found.said, said in found.said) == ("refused", True, True)


@pytest.mark.parametrize("second", ["|2", "9|"])
def test_a_port_takes_no_power_or_gain_from_another(second):
    table = f"mode|frequency_mhz|antenna_port|tune_up_dbm|gain_dbi // n|2437|A|9|2 // n|2437|B|{second}"
    assert outcome(table, distance_mm=200).verdict in ("refused", "incomplete")


PORTS = f"Mode|{F}|Ant 1 (dBm)|Ant 2 (dBm)"
REST = "Gain (dBi)|Distance (cm)"
# Each has 1 W at 6 dBi on two correlated antennas: 1.58 mW/cm² at 20 cm, and half of that without the array gain.
CORRELATED = {
    "cyclic delay or beamforming": f"{PORTS}|{REST} // CDD/TxBF|2437|27|27|6|20",
    "not cyclic delay": f"{PORTS}|{REST} // Non-CDD|2437|27|27|6|20",
    "a total and each gain": f"{F}|Total power (dBm)|Ant 1 gain (dBi)|Ant 2 gain (dBi)|Distance (cm) // 2437|30|6|6|20",
    "a result that forgot it": (
        f"{PORTS}|Total (dBm)|{REST}|Power density (mW/cm2) // Beamforming|2437|27|27|30.01|6|20|0.794"
    ),
    "one total left out": f"{PORTS}|Total (dBm)|{REST} // n|2412|17|17|20.01|6|20 // n|2437|27|27|N/A|6|20",
    "a row for the total": (
        f"Mode|Antenna|{F}|Power (dBm)|{REST} // n|Ant 1|2437|27|6|20 // "
        "n|Ant 2|2437|27|6|20 // n|Total|2437|30.01|6|20"
    ),
    "a tune-up per chain": f"{PORTS}|Tune-up per chain (dBm)|{REST} // n|2437|26|26|27|6|20",
    "a total row of ours with a gain": (
        "radio|frequency_mhz|antenna_port|tune_up_dbm|gain_dbi|distance_mm // W||1||6|200 // "
        "W||2||6|200 // W|2437||30|6|200"
    ),
}


@pytest.mark.parametrize("name", CORRELATED)
def test_the_array_gain_is_not_lost(name):
    found = outcome(CORRELATED[name])
    assert found.said == ""
    assert found.assessment.worst.decision.check.value == approx(1.586, abs=0.003)


@pytest.mark.parametrize(
    ("mode", "mhz", "band"), [("LTE Band 66 QPSK", 1710, "LTE Band 66"), ("LTE Band 66", 2110, "none")]
)
def test_a_mode_that_names_its_cellular_band_has_it(mode, mhz, band):
    assert outcome(f"Mode|{F}|Tune-up (dBm) // {mode}|{mhz}|24").rows("cellular_band") == [band]
