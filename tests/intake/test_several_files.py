"""The documents of one job make one device, in any order."""

from itertools import permutations

import pytest
from django.core.management import CommandError

from tests.intake.test_one_verdict import TAG, export

HEAD = "Radio|Mode|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm)"
# 39 dBm of EIRP over 4π × (20 cm)² is 1.580 mW/cm².
FAILS = f"{HEAD} // Wi-Fi|802.11b|2412|30|9|200"
PASSES = f"{HEAD} // Wi-Fi|802.11b|2412|20|2|200"


def said(summary, code):
    return [finding["message"] for finding in summary["findings"] if finding["code"] == code]


def values(summary):
    return sorted(round(result["value"], 3) for result in summary["results"])


def test_the_order_of_the_files_makes_no_difference(evaluate):
    tables = [FAILS, f"{HEAD} // Wi-Fi|802.11a|5180|20|2|600", f"{HEAD} // BLE|GFSK|2402|10|0|200"]
    first, *others = (evaluate(tables, "--never-together", order=order) for order in permutations(range(3)))
    assert (first["verdict"], values(first)) == ("fail", [0.002, 0.004, 1.58])
    assert others == [first] * 5


@pytest.mark.parametrize("lower", ["24|9|200", "30|2|200", "30|9|600"])
def test_where_two_files_disagree_the_higher_is_evaluated_and_both_are_named(evaluate, lower):
    for tables in permutations([FAILS, f"{HEAD} // Wi-Fi|802.11b|2412|{lower}"]):
        summary = evaluate(tables)
        [message] = said(summary, "sources-disagree")
        assert (summary["verdict"], values(summary)) == ("fail", [1.58])
        assert ("“a.csv” (row 2, " in message, "“b.csv” (row 2, " in message) == (True, True)


def test_a_disagreement_is_no_pass_even_if_both_would_pass(evaluate):
    summary = evaluate([PASSES, PASSES.replace("|20|", "|21|")])
    assert summary["verdict"] == "incomplete"
    place = "(row 2, column “Tune-up (dBm)”)"
    assert f"tune-up 20 in “a.csv” {place}, 21 in “b.csv” {place}" in said(summary, "sources-disagree")[0]


def test_a_duty_cycle_in_one_file_does_not_rescue_the_others_channel(evaluate):
    for tables in permutations([FAILS, f"{HEAD}|Duty cycle (%) // Wi-Fi|802.11b|2412|30|9|200|10"]):
        assert values(evaluate(tables)) == [1.58]


OURS = "radio|mode|frequency_mhz|tune_up_dbm|gain_dbi|distance_mm"


@pytest.mark.parametrize(
    ("column", "passes", "fails"),
    [
        ("power_basis", "2412|30|9|200|eirp", "2462|30|9|200"),
        ("duty_percent", "2412|15|2|5|10", "2462|15|2|5"),
        ("sar_1g_w_kg", "2412|15|2|5|0.8", "2462|20|2|5"),
    ],
)
def test_what_eases_one_files_channel_does_not_ease_the_others(evaluate, column, passes, fails):
    for tables in permutations([f"{OURS}|{column} // Wi-Fi|b|{passes}", f"{OURS} // Wi-Fi|b|{fails}"]):
        results = evaluate(tables, "--never-together")["results"]
        assert {result["frequency_mhz"]: result["verdict"] for result in results} == {2412: "pass", 2462: "fail"}


def test_a_gain_from_another_files_channel_is_noted_and_does_not_override_a_higher_answer(evaluate):
    for tables in permutations([PASSES, f"{HEAD} // Wi-Fi|802.11b|2462|30||200"]):
        assert "no gain for Wi-Fi, so its channels take that of the others, 2 dBi" in " ".join(
            evaluate(tables)["notes"]
        )
        assert [evaluate(tables, "--gain-dbi", gain)["verdict"] for gain in "29"] == ["pass", "incomplete"]


@pytest.mark.parametrize(
    ("column", "one", "other"), [("device_fcc_id", "2ABCD-A", "2ABCD-B"), ("average_dbm", "7.2", "8.9")]
)
def test_a_difference_that_changes_no_result_is_a_disagreement_too(evaluate, column, one, other):
    for cells in ((one, other), (other, one)):
        summary = evaluate([f"{OURS}|{column} // Wi-Fi|b|2412|8±1|0|5|{cell}" for cell in cells])
        [message] = said(summary, "sources-disagree")
        assert (one in message, other in message) == (True, True)


def test_files_that_agree_or_complete_each_other_raise_nothing(evaluate):
    measured = "Radio|Mode|Frequency (MHz)|Peak power (dBm) // Wi-Fi|802.11b|2412|19.5"
    for tables in permutations([PASSES, PASSES, measured]):
        summary = evaluate(tables)
        assert (summary["verdict"], values(summary), said(summary, "assumed-distance")) == ("pass", [0.032], [])


def test_a_group_covers_all_of_a_radio_that_two_files_split(evaluate):
    far = f"{HEAD} // Wi-Fi|802.11a|5180|35|9|500"
    # 0.800 for that channel and 0.397 for the other radio
    summary = evaluate([PASSES, far, f"{HEAD} // Link|OFDM|5800|30|3|200"], "--together", "Wi-Fi,Link")
    assert max(total["ratio"] for total in summary["simultaneous"]) == pytest.approx(1.197, abs=0.001)


def test_a_question_names_its_file_and_is_set_aside_in_that_file_alone(evaluate):
    tables = [f"{PASSES} //  // It sends up to 9 W.", f"{PASSES} //  // {HEAD} // Wi-Fi|802.11g|2437|20|2|200"]
    [message] = said(evaluate(tables), "unread-figure")
    assert message.startswith("a.csv: Row 4") and '--set-aside "a.csv/A4"' in message
    summary = evaluate(tables, "--set-aside", "a.csv/A4")
    assert (summary["verdict"], len(summary["results"])) == ("pass", 2)
    with pytest.raises(CommandError, match="say which file"):
        evaluate(tables, "--set-aside", "A4")


def test_a_printed_figure_is_held_to_its_own_channel_after_a_later_file_moved_that(evaluate):
    printed = f"{HEAD}|Power density (mW/cm2) // Wi-Fi|b|2412|20|2|200|0.0315 // Wi-Fi|g|2412|23|2|200|0.0629"
    assert said(evaluate([printed, f"{HEAD} // Wi-Fi|b|2462|10|2|200"]), "printed-mismatch") == []


@pytest.mark.parametrize("bad", ["Just words", f"{HEAD} // Wi-Fi|b|2412|high|2|200"])
def test_a_file_that_cannot_be_read_is_named_and_stops_the_job(evaluate, bad):
    with pytest.raises(CommandError, match=r"^b\.csv: ") as refusal:
        evaluate([PASSES, bad])
    assert refusal.value.returncode == 2


def test_the_result_says_which_of_an_exports_markets_it_is_for(evaluate):
    summary = evaluate([export(TAG, "fcc-d01", "ised-6")])
    assert summary["rules"] == "ised-6"
    assert "The device is for fcc-d01 and ised-6" in summary["notes"][-1]
    assert "The file is for ised-6, and eu was chosen" in " ".join(
        evaluate([export(TAG, "ised-6")], "--rules", "eu")["notes"]
    )
