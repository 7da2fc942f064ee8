"""Faces and edges, and the SPLSR. The distances are those of a filed tablet; the results are arithmetic."""

from decimal import Decimal

import pytest
from pytest import approx

from evaluations.rules.inputs import InputError, Separation
from evaluations.rules.registry import RULE_SETS
from tests.builders import antenna, channel, codes, evaluated, named, radio

EDGES = named("1=5; 2=120; 3=245; 4=5")


def tablet(**more):
    return radio(channel(2412, 16), channel(2462, 16), channel(5825, 14), mm=None, positions_mm=EDGES, **more)


def test_the_matrix_says_which_edges_to_test():
    summary = evaluated("fcc-d01", tablet())
    low, high = ([(cell["word"], cell["figures"]) for cell in row["cells"]] for row in summary["matrix"]["rows"])
    assert [word for word, _ in low] == [word for word, _ in high] == ["test", "excluded", "excluded", "test"]
    assert [low[0][1], high[0][1], low[2][1]] == ["12.6 > 3.0", "12.1 > 3.0", "39.81 mW ≤ 2046 mW"]
    assert summary["conclusion"] == ["SAR evaluation is required for A at 1 and 4."]
    assert not [each for each in summary["findings"] if each["severity"] == "error"]


def test_a_reported_sar_holds_only_for_its_position():
    summary = evaluated("fcc-d01", tablet(position_sar_w_kg=named("1=1.1")))
    assert [cell["word"] for cell in summary["matrix"]["rows"][0]["cells"]] == [
        "reported",
        "excluded",
        "excluded",
        "test",
    ]


def test_sums_are_made_per_position_and_wait_for_a_test():
    other = radio(channel(2480, 3), name="BT", mm=None, positions_mm=named("1=60; 2=60; 3=60; 4=60"))
    summary = evaluated("fcc-d01", tablet(position_sar_w_kg=named("1=1.3")), other, together=True)
    sums = [(each["position"], each["ratio"], each["verdict"]) for each in summary["simultaneous"]]
    assert sums == [("1", approx(1.7 / 1.6), "fail"), ("2", 0.5, "pass"), ("3", 0.5, "pass"), ("4", None, "incomplete")]


def test_a_position_that_one_radio_of_a_group_lacks_is_not_passed():
    one, other = (
        radio(channel(2480, 0), name=text, mm=None, positions_mm=named(f"{text}=60")) for text in ("back", "top")
    )
    assert evaluated("fcc-d01", one, other, together=True)["verdict"] == "incomplete"


def test_a_position_that_one_antenna_lacks_is_not_assessed():
    ports = (antenna("1", 0, positions="back=60; top=60"), antenna("2", 0, positions="back=60"))
    summary = evaluated("fcc-d01", radio(*(channel(2480, 0, antenna_port=p) for p in "12"), mm=None, antennas=ports))
    assert summary["verdict"] == "incomplete"
    assert summary["matrix"]["rows"][1]["cells"][1]["word"] == "not assessed"


def test_positions_take_the_place_of_the_one_distance():
    with pytest.raises(InputError, match="either one head and body distance"):
        radio(positions_mm=EDGES)


def measured(separation_mm, rules="fcc-d01", sars=(1.2, 0.55)):
    radios = [
        radio(channel(2437, 20), name=name, gain=0, sar_1g_w_kg=sar) for name, sar in zip("ABC", sars, strict=False)
    ]
    apart = () if separation_mm is None else (Separation(("B", "A"), Decimal(separation_mm)),)
    return evaluated(rules, *radios, together=True, separations=apart)


@pytest.mark.parametrize(
    ("mm", "splsr", "verdict"), [(60, 0.0386, "pass"), (55, 0.0421, "fail"), (0, None, "fail"), (None, None, "fail")]
)
def test_splsr_is_decided_unrounded(mm, splsr, verdict):
    (total,) = measured(mm)["simultaneous"]
    assert (total["splsr"], total["verdict"], total["ratio"]) == (approx(splsr, abs=5e-5), verdict, approx(1.75 / 1.6))
    assert total["pairs"][0]["least_separation_mm"] == 57.9


def test_a_pass_by_splsr_is_marked_unconfirmed():
    assert "unconfirmed-value" in codes(measured(60))


@pytest.mark.parametrize("more", [{"rules": "fcc-d04"}, {"sars": (1.2, 0.55, 0.1)}, {"sars": (1.7, 0.1)}])
def test_splsr_needs_its_rule_set_every_pair_and_each_sar_within_the_limit(more):
    assert measured(500, **more)["verdict"] == "fail"


@pytest.mark.parametrize("rules", RULE_SETS)
def test_a_reported_sar_above_the_limit_is_an_error_in_every_market(rules):
    summary = evaluated(rules, radio(channel(2437, -10), gain=0, sar_1g_w_kg=2.5))
    assert summary["verdict"] != "pass"
    assert "error" in {each["severity"] for each in summary["findings"] if "SAR" in each["message"]}


@pytest.mark.parametrize(("options", "term"), [((), 0.25), (("scale-low-frequency-estimate",), 0.25 * 0.001 / 443)])
def test_the_estimate_below_100_mhz_can_be_scaled(options, term):
    radios = radio(channel(13.56, -30), name="NFC"), radio(channel(2480, 0))
    summary = evaluated("fcc-d01", *radios, together=True, options=options)
    assert summary["simultaneous"][0]["terms"][0]["ratio"] == approx(term, rel=2e-3)


def test_a_sar_with_no_position_counts_at_the_nearest_even_if_that_is_excluded():
    placed = {"mm": None, "positions_mm": named("back=5; top=90")}
    radios = radio(channel(2437, 5), sar_1g_w_kg=1.55, **placed), radio(channel(2437, 5), name="B", **placed)
    sums = evaluated("fcc-d01", *radios, together=True)["simultaneous"]
    assert [each["verdict"] for each in sums] == ["fail", "pass"]
