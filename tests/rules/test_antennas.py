"""Several antennas on one channel. The gains 7.30 and 2.71 dBi are from filed reports; the rest is arithmetic."""

from dataclasses import replace

import pytest
from pytest import approx

from evaluations.rules.inputs import InputError, Mode
from evaluations.rules.registry import RULE_SETS
from tests.builders import antenna, channel, codes, evaluated, mimo, named, radio, with_mode


def only(one, rules="fcc-d01"):
    (result,) = evaluated(rules, one)["results"]
    return result


@pytest.mark.parametrize(
    ("gains", "settings", "dbi"),
    [
        ([1.41, 1.41, 1.41, 0.86], {}, 7.30),
        ([2.66, 2.76], {"signals": "correlated"}, 5.72),
        ([2.66, 2.76], {"signals": "uncorrelated"}, 2.71),
        ([3, 3, 3, 3], {"signals": "multiplexing", "streams": 2}, 6.01),
        ([2, 5], {"signals": "multiplexing", "streams": 2}, 5),
        ([2, 5], {"signals": "cdd"}, 5),
        ([0] * 8, {"signals": "cdd"}, 9.03),
        ([2, 5], {"directional_gain_dbi": 4}, 4),
    ],
)
def test_directional_gain(gains, settings, dbi):
    result = only(mimo(5200, [10] * len(gains), gains, **settings))
    assert result["array"]["directional_gain_dbi"] == approx(dbi, abs=0.005)
    assert result["antenna_port"] is None


@pytest.mark.parametrize(("signals", "density"), [("uncorrelated", 0.03722), (None, 0.07444), ("diversity", 0.018825)])
def test_a_mobile_channel_has_one_result(signals, density):
    assert only(mimo(2437, [17, 17], [2.66, 2.76], signals=signals))["value"] == approx(density, rel=2e-4)


def test_the_sum_by_antenna_is_used_where_it_is_the_larger():
    # 100 mW × 10 + 1 mW × 1, against 101 mW × 5.5.
    assert only(mimo(2437, [20, 0], [10, 0], signals="uncorrelated"))["power_mw"] == approx(1001)


def test_a_total_power_takes_the_directional_gain_and_the_nearest_antenna():
    total = replace(radio(channel(2437, 20), mm=None), antennas=(antenna("A", 0, 400), antenna("B", 0, 300)))
    assert (only(total)["power_mw"], only(total)["distance_mm"]) == (approx(200), 300)


def test_under_200_mm_each_antenna_is_a_source_and_they_add():
    summary = evaluated("fcc-d01", mimo(5800, [7, 7], [0, 0], mm=5))
    assert [(each["antenna_port"], each["value"]) for each in summary["results"]] == [("1", 2.4), ("2", 2.4)]
    assert summary["simultaneous"][0]["ratio"] == approx(0.644 / 1.6, abs=1e-3)


def test_antennas_that_pass_alone_can_fail_together_unless_they_take_turns():
    assert evaluated("eu", mimo(2437, [12, 12], [0, 0], mm=5))["verdict"] == "fail"
    assert evaluated("eu", mimo(2437, [12, 12], [0, 0], mm=5, signals="diversity"))["verdict"] == "pass"


def test_a_group_adds_every_antenna():
    summary = evaluated(
        "eu", mimo(2437, [7, 7], [0, 0], mm=5), radio(channel(868, 10), name="B", gain=0), together=True
    )
    assert summary["simultaneous"][-1]["ratio"] == approx((5.012 + 5.012 + 10) / 20, rel=1e-3)


def test_a_list_of_antennas_is_evaluated_at_its_highest_gain():
    listed = radio(channel(2437, 20), mm=200, gain=2, antenna_list_dbi=named("PCB=2; Panel=10"))
    assert only(listed)["power_mw"] == approx(1000)


def test_a_result_of_antennas_together_is_marked_unconfirmed():
    assert "unconfirmed-value" in codes(evaluated("fcc-d01", mimo(2437, [10, 10], [0, 0])))


_BOTH = [channel(2412, 0, antenna_port=port) for port in "12"]
_PORTS = (antenna("1", 0), antenna("2", 0))
BAD = {
    "a port with no power": (mimo(2437, [0, None], [0, 0]), "missing-power"),
    "a channel that lacks a port": (
        radio(*_BOTH, channel(2462, 0, antenna_port="1"), mm=250, antennas=_PORTS),
        "missing-port",
    ),
    "an antenna with no rows": (radio(_BOTH[0], mm=250, antennas=_PORTS), "missing-port"),
    "an antenna with no gain": (mimo(2437, [15, 15], [0, None], mm=250), "missing-gain"),
    "an antenna with no distance": (
        radio(*_BOTH, mm=None, antennas=(antenna("1", 0, 250), _PORTS[1])),
        "missing-distance",
    ),
    "multiplexing with no streams": (mimo(2437, [0, 0], [0, 0], signals="multiplexing"), "missing-streams"),
    "more streams than antennas": (mimo(2437, [0, 0], [0, 0], signals="multiplexing", streams=3), "missing-streams"),
    "signals on one antenna": (mimo(2437, [0], [0], signals="correlated"), "missing-port"),
    "an unknown band": (with_mode(radio(channel(782, 0), mm=250, gain=0), cellular_band="LTE 999"), "unknown-band"),
    "a frequency outside its band": (
        with_mode(radio(channel(751, 0), mm=250, gain=0), cellular_band="LTE 13"),
        "outside-band",
    ),
    "a portable module": (radio(channel(780, -10), mm=50, at_highest_gain=True), "missing-gain"),
    "a list and a declared gain": (
        replace(mimo(2437, [0, 0], [0, 0], directional_gain_dbi=5), antenna_list_dbi=named("A=2; B=9")),
        "gain-conflict",
    ),
    "one mode in two spellings": (
        replace(radio(mm=250, antennas=_PORTS), modes=(Mode("HT20", _BOTH[:1]), Mode("ht20", _BOTH[1:]))),
        "missing-port",
    ),
    "a MIMO mode on one port": (
        replace(radio(mm=250, antennas=_PORTS), modes=(Mode("g", _BOTH), Mode("n MIMO", _BOTH[:1]))),
        "missing-port",
    ),
    "a SAR at no position": (
        radio(channel(2437, -10), mm=None, gain=0, positions_mm=named("back=5"), position_sar_w_kg=named("bak=1.5")),
        "unused-sar",
    ),
    "a module with a gain": (radio(channel(782, 0), mm=250, gain=0, at_highest_gain=True), "gain-conflict"),
}


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("name", BAD)
def test_bad_input_is_named_and_never_passes(name, rules):
    one, code = BAD[name]
    summary = evaluated(rules, one)
    assert summary["verdict"] == "incomplete"
    assert code in codes(summary)


def test_a_row_cannot_name_an_antenna_that_its_radio_lacks():
    with pytest.raises(InputError, match="A has no antenna “3”"):
        radio(channel(2412, 0, antenna_port="3"), antennas=_PORTS)


def test_the_limits_on_power_are_for_the_total_of_the_ports():
    ports = [channel(1745, 24, peak_dbm=24, limit_dbm=26, antenna_port=port) for port in "12"]
    one = with_mode(radio(*ports, mm=150, gain=5, antennas=(antenna("1"), antenna("2"))), cellular_band="LTE 66")
    assert {"above-output-limit", "gain-above-band-limit"} <= codes(evaluated("fcc-d01", one))


def test_the_highest_gain_of_several_antennas_is_called_directional():
    summary = evaluated("fcc-d01", replace(mimo(5500, [24, 24], [None, None]), at_highest_gain=True))
    assert (summary["max_gain"][0]["max_gain_dbi"], summary["max_gain"][0]["is_directional"]) == (10, True)
    assert "directional gain together" in summary["conclusion"][-1]
