import pytest
from pytest import approx

from evaluations.records.samples.reference import reference_device
from evaluations.rules.route import Grid
from evaluations.rules.sets.fcc_d01 import SAR_A
from tests.builders import FILED_RESULTS, channel, evaluated, radio, result
from tests.rules.published import KDB_447498_D01_APPENDIX_A, cells


def d01(*args, **more):
    return result("fcc-d01", *args, **more)


def test_the_reference_device_gives_the_filed_results():
    summary = evaluated("fcc-d01", *reference_device().radios, never_together=True)
    shown = [
        f"{each['unrounded_value']:.{len(filed) - 2}f}"
        for each, filed in zip(summary["results"], FILED_RESULTS, strict=True)
    ]
    assert shown == FILED_RESULTS
    assert (summary["verdict"], summary["findings"]) == ("pass", [])
    assert summary["worst"]["name"] == "Wi-Fi, 802.11b CH11 (2462 MHz)"


@pytest.mark.parametrize(
    ("mhz", "power", "mm", "value", "verdict"),
    [
        (2480, "3.16 mW", 0, 0.9, "pass"),
        (2480, "9.5 mW", 5, 3.1, "fail"),
        (2480, "9.49 mW", 5, 2.8, "pass"),
        (5800, "6.4 mW", 5, 2.9, "pass"),
        (2480, "0.4 mW", 5, 0.0, "pass"),
        (2412, 9.8, 5, 3.1, "fail"),
        # Ties, which binary floats would round down: 61/20 = 3.05, 61/40 × 2 = 3.05, 61/30 × 1.5 = 3.05.
        (1000, "61 mW", 20, 3.1, "fail"),
        (4000, "61 mW", 40, 3.1, "fail"),
        (2250, "61 mW", 30, 3.1, "fail"),
        (1000, "76 mW", 25, 3.0, "pass"),
        (1000, "19 mW", 6.5, 2.7, "pass"),
        (1000, "19 mW", 6.49, 3.2, "fail"),
    ],
)
def test_the_rounded_result_decides(mhz, power, mm, value, verdict):
    found = d01(mhz, power, mm=mm)
    assert (found["route"], found["value"], found["limit"], found["verdict"]) == ("sar-a", value, 3.0, verdict)


@pytest.mark.parametrize(
    ("mhz", "mm", "route"),
    [
        (0.099, 5, None),
        (0.1, 5, "sar-c"),
        (99.99, 5, "sar-c"),
        (100, 5, "sar-a"),
        (6000, 5, "sar-a"),
        (6000.01, 5, None),
        (2450, 50.49, "sar-a"),
        (2450, 50.5, "sar-b"),
        (99.99, 60, "sar-c"),
        (100, 60, "sar-b"),
        (6000, 60, "sar-b"),
        (6000.01, 60, None),
        (2450, 199.9, "sar-b"),
        (2450, 200, "mpe"),
        (27, 199.9, "sar-c"),
        (27, 200, "mpe"),
        (0.299, 200, None),
        (0.3, 200, "mpe"),
        (100_000, 200, "mpe"),
        (100_001, 200, None),
    ],
)
def test_each_side_of_each_edge_takes_its_route(mhz, mm, route):
    found = d01(mhz, -10, mm=mm, gain=0)
    assert (found["route"], found["verdict"]) == (route, "pass" if route else "not_covered")


@pytest.mark.parametrize(
    ("mhz", "distance", "limit_mw"),
    [
        (2450, {"mm": 100}, 596),
        (2450, {"mm": None, "extremity_distance_mm": 100}, 740),
        (1499, {"mm": 80}, 123 + 30 * 1499 / 150),
        (1501, {"mm": 80}, 422),
        (13.56, {"mm": 50}, 442.654),
        (10, {"mm": 50.4}, 474),
        (10, {"mm": 80}, 988),
        (10, {"mm": None, "extremity_distance_mm": 5}, 1186),
    ],
)
def test_thresholds_of_b_and_c_hold_from_both_sides(mhz, distance, limit_mw):
    assert d01(mhz, 0, **distance)["limit"] == approx(limit_mw, abs=0.001)
    assert d01(mhz, f"{limit_mw - 0.01:.3f} mW", **distance)["verdict"] == "pass"
    assert d01(mhz, f"{limit_mw + 0.01:.3f} mW", **distance)["verdict"] == "fail"


def test_extremities_have_the_limit_7_5_and_workers_get_no_more():
    wrist = {"mm": None, "extremity_distance_mm": 0}
    assert [d01(1000, f"{mw} mW", **wrist)["verdict"] for mw in (37, 38)] == ["pass", "fail"]
    assert d01(2450, 0, population="occupational")["limit"] == 3.0


def test_the_exhibits_table_has_the_published_cells():
    grid = next(part for part in SAR_A.method() if isinstance(part, Grid))
    printed = {(int(row[0]), 5 * at): int(cell) for row in grid.rows for at, cell in enumerate(row[1:], 1)}
    published = cells(KDB_447498_D01_APPENDIX_A)
    assert len(published) == 76
    assert [printed[mhz, mm] for mhz, mm, _ in published] == [mw for *_, mw in published]


@pytest.mark.parametrize(
    ("mhz", "general", "occupational"),
    [
        (0.3, 100, 100),
        (1.34, 100, 100),
        (1.35, 98.765, 100),
        (3, 20, 100),
        (3.1, 18.730, 93.652),
        (29, 0.21403, 1.0702),
        (30, 0.2, 1),
        (300, 0.2, 1),
        (301, 0.20067, 1.0033),
        (1499, 0.99933, 4.9967),
        (1500, 1, 5),
        (100_000, 1, 5),
    ],
)
def test_mpe_limits(mhz, general, occupational):
    assert d01(mhz, -10, mm=200, gain=0)["limit"] == approx(general, rel=1e-4)
    assert d01(mhz, -10, mm=200, gain=0, population="occupational")["limit"] == approx(occupational, rel=1e-4)


def test_mpe_matches_a_filed_figure_and_gives_the_compliance_distance():
    found = d01(2437, 20.37, mm=200, gain=2)
    assert found["value"] == approx(0.034334, abs=1e-6)
    assert found["compliance_distance_mm"] == approx(37.059, abs=0.001)
    assert [d01(2437, f"{mw} mW", mm=200, gain=0)["verdict"] for mw in (5026, 5027)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("mhz", "dbm", "mm", "verdict"),
    [
        (13.56, 0, 200, "pass"),
        (13.56, 0.1, 200, "not_covered"),
        (13.56, 0.1, 3518, "not_covered"),
        (13.56, 0.1, 3519, "pass"),
        (29.9, 10, 200, "not_covered"),
        (30, 10, 200, "pass"),
    ],
)
def test_the_far_field_is_not_trusted_close_to_a_low_frequency_source(mhz, dbm, mm, verdict):
    assert d01(mhz, dbm, mm=mm, gain=0)["verdict"] == verdict


def test_power_is_converted_to_what_the_route_reads():
    assert d01(2450, 10, duty=25)["power_mw"] == approx(2.5)
    assert d01(2450, 0, basis="eirp", gain=-3)["power_mw"] == approx(1.9953, abs=1e-4)
    assert d01(2450, 0, basis="erp", mm=200)["power_mw"] == approx(1.6406, abs=1e-4)
    assert d01(2450, 0, basis="eirp")["verdict"] == "incomplete"
    fob = radio(channel(433.92, "±3", field_dbuv_m=95.229, field_distance_m=3), gain=0)
    assert evaluated("fcc-d01", fob)["results"][0]["power_mw"] == approx(1.9953, abs=1e-3)


def test_a_channels_gain_overrides_its_radios():
    summary = evaluated("fcc-d01", radio(channel(2412, 20), channel(5180, 20, gain_dbi=10), mm=200, gain=0))
    assert [each["power_mw"] for each in summary["results"]] == approx([100, 1000])


@pytest.mark.parametrize(("sar", "verdict"), [(1.6, "pass"), (1.61, "fail")])
def test_a_reported_sar_stands_for_the_radio(sar, verdict):
    found = d01(2450, 20, sar_1g_w_kg=sar)
    assert (found["route"], found["unit"], found["value"], found["verdict"]) == ("measured-sar", "W/kg", sar, verdict)


def test_a_reported_sar_does_not_reach_past_6_ghz():
    assert d01(6535, 10, sar_1g_w_kg=0.5)["verdict"] == "not_covered"
