"""Documents for different markets, laid over each other and over a stored device."""

from dataclasses import replace

import pytest

from evaluations.intake.merging.channels import Keep, merge_reading
from evaluations.intake.trial import Trial
from evaluations.reader.read import read
from evaluations.rules.inputs import Device, Place, plain
from evaluations.rules.registry import RULE_SETS
from tests.reader.saved import pasted

PLAIN = "Radio|Mode|Frequency (MHz)|Gain (dBi)|Distance (mm)|Tune-up (dBm)"
MARKED = f"{PLAIN}|Market"
REST = "fcc; ised; uk; au; nz"


def table(*rows):
    """Each is a tune-up, and then any mark."""
    return " // ".join(
        [MARKED if any("|" in row for row in rows) else PLAIN, *(f"BLE|1M|2402|0|200|{row}" for row in rows)]
    )


def merged(stored, new, keep=None):
    (ble,) = read(pasted(table(*stored))).radios
    channels = tuple(replace(one, key=at) for at, one in enumerate(ble.modes[0].channels, 1))
    saved = replace(ble, modes=(replace(ble.modes[0], channels=channels),))
    result = merge_reading((saved,), read(pasted(table(*new))), {}, keep)
    (ble,) = result.radios
    assert len(result.places) == len(new)
    rows = sorted(f"{plain(row.channel.tune_up)}|{row.channel.markets}".strip("|") for row in ble.rows())
    return rows, len(result.disagreements)


@pytest.mark.parametrize(
    ("stored", "new", "rows"),
    [
        (["20|fcc"], ["14|eu"], ["14|eu", "20|fcc"]),
        (["14|eu"], ["20|fcc"], ["14|eu", "20|fcc"]),
        (["20|fcc", "14|eu"], ["15|eu", "21|fcc"], ["15|eu", "21|fcc"]),
        (["20|fcc"], ["20|fcc; ised"], ["20|fcc; ised"]),
        (["14"], ["20|eu"], [f"14|{REST}", "20|eu"]),
        # A file with no marks
        (["20|fcc"], ["21"], ["21|fcc"]),
        (["20|fcc", "14|eu"], ["20"], ["14|eu", "20|fcc"]),
        (["20|fcc", "14|eu"], ["14", "20"], ["14|eu", "20|fcc"]),
        (["20|fcc", "14|eu"], ["16"], ["14|eu", "16", "20|fcc"]),
    ],
)
def test_what_lowers_nothing_needs_no_question(stored, new, rows):
    assert merged(stored, new) == (rows, 0)


@pytest.mark.parametrize(
    ("stored", "new", "with_the_file"),
    [
        (["20"], ["14|eu"], ["14|eu", f"20|{REST}"]),
        (["20"], ["20|fcc", "14|eu"], ["14|eu", f"20|{REST}"]),
        (["20"], ["20|fcc"], ["20|fcc"]),
        (["20|fcc"], ["14"], ["14|fcc"]),
    ],
)
def test_a_lower_figure_or_a_lost_market_waits_for_a_person(stored, new, with_the_file):
    for keep in (None, Keep.DEVICE):
        rows, disagreements = merged(stored, new, keep)
        assert disagreements == 1
        assert {row.partition("|")[0] for row in rows} == {"20"}
        assert rows == stored or len(new) > 1
    assert merged(stored, new, Keep.FILE) == (with_the_file, 1)


def powers_mw(summary):
    return sorted(round(result["power_mw"]) for result in summary["results"])


def errors(summary):
    return [finding["code"] for finding in summary["findings"] if finding["severity"] == "error"]


@pytest.mark.parametrize("step", [1, -1])
def test_reports_for_two_markets_do_not_dispute_each_other(evaluate, step):
    tables = [table("20|FCC"), table("10|CE")][::step]
    for rules, power_mw in (("fcc-d01", 100), ("eu", 10)):
        summary = evaluate(tables, "--rules", rules)
        assert (powers_mw(summary), errors(summary)) == ([power_mw], [])


@pytest.mark.parametrize("step", [1, -1])
def test_one_markets_figure_is_never_preferred_for_the_others(evaluate, step):
    tables = [table("20"), table("10|CE")][::step]
    prefer = ("--prefer", "ab"[::step][1] + ".csv")
    assert errors(evaluate(tables, "--rules", "eu")) == ["sources-disagree"]
    assert powers_mw(evaluate(tables, "--rules", "eu")) == [100]
    assert powers_mw(evaluate(tables, "--rules", "eu", *prefer)) == [10]
    assert powers_mw(evaluate(tables, "--rules", "fcc-d01", *prefer)) == [100]


REPORT = "Radio|Mode|Frequency (MHz)|Average (dBm)|Gain (dBi)|Distance (mm)"


@pytest.mark.parametrize(
    "declared",
    ["Mode|Market|Tune-up (dBm) // BLE|FCC|20 // BLE|CE|10", "Mode|Tune-up FCC (dBm)|Tune-up CE (dBm) // BLE|20|10"],
)
def test_a_declared_tune_up_goes_to_the_rows_of_its_market(evaluate, declared):
    report = f"{REPORT}|Market // BLE|BLE|2402|19|0|200|FCC // BLE|BLE|2402|9|0|200|CE"
    for rules, power_mw in (("fcc-d01", 100), ("eu", 10)):
        summary = evaluate([report, declared], "--rules", rules)
        assert (powers_mw(summary), errors(summary)) == ([power_mw], [])


def test_a_tune_up_for_one_market_does_not_pass_for_another(evaluate):
    tables = [f"{REPORT} // BLE|BLE|2402|9|0|200", "Mode|Market|Tune-up (dBm) // BLE|CE|10"]
    assert errors(evaluate(tables, "--rules", "eu")) == []
    assert errors(evaluate(tables, "--rules", "fcc-d01")) == ["unread-figure"]


def test_a_worse_reading_of_another_markets_row_is_tried_before_that_market_is_added():
    (ble,) = read(pasted(table("0|FCC", "30|CE"))).radios
    trial = Trial(Device((ble,)), [RULE_SETS["fcc-d01"]])
    assert trial.turned(trial.raised(trial.rows, 10)) == {Place(0, 1)}
