import pytest
from pytest import approx

from tests.builders import channel, codes, evaluated, radio, result
from tests.rules.published import RSS_102_ISSUE_5_TABLE_1, cells


def ised(*args, issue=6, gain=0, **more):
    return result(f"ised-{issue}", *args, gain=gain, **more)


def test_issue_5_has_the_published_cells():
    published = cells(RSS_102_ISSUE_5_TABLE_1)
    assert [ised(mhz, 0, mm=mm, issue=5)["limit"] for mhz, mm, _ in published] == [mw for *_, mw in published]


@pytest.mark.parametrize(
    ("mhz", "more", "limit_mw"),
    [
        (2480, {"issue": 5}, 3.943),
        (2480, {}, 2.971),
        (27, {"mm": 0}, 45),
        (2450, {"mm": 9.99}, 3),
        (2450, {"mm": 10}, 7),
        (2450, {"mm": 199}, 245),
        (2450, {"mm": 7.5, "options": ["interpolate-distance"]}, 5),
        (2450, {"mm": 60, "options": ["interpolate-distance"]}, 245),
        (2450, {"population": "occupational"}, 15),
        (2450, {"mm": None, "extremity_distance_mm": 0}, 7.5),
        (2450, {"mm": None, "extremity_distance_mm": 0, "population": "occupational"}, 7.5),
        (6000, {}, 1 - 200 / 2300),
    ],
)
def test_sar_exemption_limits(mhz, more, limit_mw):
    assert ised(mhz, 0, **more)["limit"] == approx(limit_mw, abs=0.001)


@pytest.mark.parametrize(
    ("mhz", "power", "mm", "route", "verdict"),
    [
        (9.99, -20, 5, None, "not_covered"),
        (9.99, -20, 200, None, "not_covered"),
        (10, 0, 5, "sar-table", "pass"),
        (2450, "3 mW", 5, "sar-table", "pass"),
        (2450, "3.01 mW", 5, "sar-table", "fail"),
        (6000, -3, 5, "sar-table", "pass"),
        (6000.1, 0, 5, "one-mw", "pass"),
        (6000.1, 0.01, 5, None, "not_covered"),
        (30_000, 0, 5, "one-mw", "pass"),
        (30_001, 0, 5, None, "not_covered"),
        (2480, 30, 199.9, "sar-table", "fail"),
        (2480, "2735 mW", 200, "eirp", "pass"),
        (2480, "2737 mW", 200, "reference-level", "pass"),
        (2480, "3000 mW", 200, "reference-level", "fail"),
    ],
)
def test_each_side_of_each_edge(mhz, power, mm, route, verdict):
    found = ised(mhz, power, mm=mm)
    assert (found["route"], found["verdict"]) == (route, verdict)


@pytest.mark.parametrize(
    ("mhz", "limit_w"),
    [(19.9, 1), (20, 1.004), (47.9, 0.6488), (48, 0.6), (299.9, 0.6), (300, 0.6459), (5999, 5.003), (6000, 5)],
)
def test_eirp_limits(mhz, limit_w):
    assert ised(mhz, 0, mm=200)["limit"] == approx(1000 * limit_w, rel=2e-4)


@pytest.mark.parametrize(
    ("mhz", "uncontrolled", "controlled"),
    [
        (10, 2, 10),
        (25, 1.7888, 8.944),
        (49, 1.291, 6.455),
        (225, 1.291, 9.6825),
        (900, 2.7357, 19.365),
        (6001, 10, 50),
        (200_000, 13.34, 66.6),
    ],
)
def test_reference_levels(mhz, uncontrolled, controlled):
    assert ised(mhz, 40, mm=10_000)["limit"] == approx(uncontrolled, rel=2e-4)
    assert ised(mhz, 40, mm=10_000, population="occupational")["limit"] == approx(controlled, rel=2e-4)


def test_the_higher_of_conducted_power_and_eirp_is_compared():
    assert [ised(2450, 0, gain=gain)["value"] for gain in (-10, 10)] == approx([1, 10])
    assert ised(2450, 0, gain=None)["verdict"] == "incomplete"


def test_only_the_table_of_issue_6_is_unconfirmed():
    on_a_cell = radio(channel(2450, 0, peak_dbm=0), gain=0)
    assert codes(evaluated("ised-6", on_a_cell)) == {"unconfirmed-value"}
    assert codes(evaluated("ised-5", on_a_cell)) == set()


@pytest.mark.parametrize(
    ("one", "mode", "route", "verdict"),
    [
        (channel(6025, "0.99 mW", bandwidth_mhz=160), "", "sar-table", "fail"),
        (channel(6025, "0.99 mW"), "802.11ax HE160", "sar-table", "fail"),
        (channel(6025, "0.9 mW"), "802.11ax HE160", "sar-table", "pass"),
        (channel(6025, "0.99 mW"), "802.11ax HE40", "one-mw", "pass"),
        (channel(6080, "0.99 mW", bandwidth_mhz=160), "", "one-mw", "pass"),
        (channel(8000, "0.99 mW", bandwidth_mhz=5000), "", "sar-table", "fail"),
        (channel(29_900, "0.5 mW", bandwidth_mhz=400), "", None, "not_covered"),
    ],
)
def test_one_milliwatt_needs_the_whole_channel_from_6_to_30_ghz(one, mode, route, verdict):
    (found,) = evaluated("ised-6", radio(one, mode=mode, gain=0))["results"]
    assert (found["route"], found["verdict"]) == (route, verdict)
