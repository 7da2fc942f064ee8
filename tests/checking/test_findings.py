import pytest

from evaluations.checking import Kind, State, check
from evaluations.reader.read import read
from evaluations.rules.registry import RULE_SETS
from tests.checking.exhibits import APART, BLE, CITES, COMPLIES, LORA, MPE, SAR, WIFI, changed, text_of


def checked(*parts, rules=None):
    return check(read(text_of(*parts).encode()), RULE_SETS.get(rules))


def only(report, kind):
    assert [fault.kind for fault in report.faults] == [kind]
    return report.faults[0]


def test_a_right_exhibit_has_no_finding_and_is_not_called_correct():
    report = checked(CITES, MPE, WIFI, LORA, APART, COMPLIES)
    assert (report.faults, report.gaps) == ((), ())
    assert report.headline == "No fault found in what was checked"
    assert report.scope.startswith("Recomputed 4 printed figures in 2 rows: 4 agree with ours.")


@pytest.mark.parametrize(
    ("printed", "title", "how"),
    [
        ("0.3969", "0.3969 should be 0.0397 mW/cm²", "10 times too high"),
        ("0.000397", "0.000397 should be 0.039694 mW/cm²", "100 times too low"),
        ("0.1200", "0.1200 should be 0.0397 mW/cm²", "about 3.0 times too high"),
        ("0.0318", "0.0318 should be 0.0397 mW/cm²", "20 % too low"),
    ],
)
def test_a_wrong_figure_says_how_far_off_it_is(printed, title, how):
    report = checked(CITES, MPE, changed(WIFI, 5, printed), COMPLIES)
    fault = only(report, Kind.FIGURE)
    assert fault.title == title and f"is {how}." in fault.detail
    assert [cell.state for cell in report.tables[0].rows[0].cells[4:]] == [State.PLAIN, State.WRONG, State.AGREES]


def test_a_limit_of_another_frequency():
    fault = only(checked(CITES, MPE, changed(LORA, 6, "1.000"), COMPLIES), Kind.LIMIT)
    assert fault.title == "1.000 should be 0.600 mW/cm²" and "swapped" not in fault.detail


def test_two_rows_with_each_others_limits():
    report = checked(CITES, MPE, changed(WIFI, 6, "0.600"), changed(LORA, 6, "1.0"), APART)
    assert [(fault.kind, "are swapped" in fault.detail) for fault in report.faults] == [(Kind.LIMIT, True)] * 2


@pytest.mark.parametrize(
    ("parts", "limits"),
    [
        ((MPE, changed(WIFI, 6, "5.0")), "the occupational limits"),
        # 20 mW / 5 mm × √2.45 = 6.26
        ((SAR, ("BT", "2450", "20", "5", "6.26", "7.5")), "the limits for extremities"),
    ],
)
def test_milder_limits_are_asked_about_and_leave_the_conclusion_open(parts, limits):
    report = checked(*parts, COMPLIES)
    fault = only(report, Kind.OTHER_RULES)
    assert limits in fault.title and not fault.certain
    assert [gap.title for gap in report.gaps] == ["The conclusion, for 1 row"]


def test_the_limits_of_another_rule_set_are_one_finding():
    head = (*MPE[:5], "Power density (W/m2)", "Limit (W/m2)")
    # 1999/519/EC gives f/200 at 900 MHz, and 47 CFR 1.1310 gives 6 W/m².
    rows = [(*LORA[:5], "1.989", "4.50"), ("LoRa", "920", *LORA[2:5], "1.989", "4.60")]
    assert checked(head, *rows, rules="eu").faults == ()
    assert "EN 62311" in only(checked(head, *rows, rules="fcc-d01"), Kind.OTHER_RULES).title


@pytest.mark.parametrize("miscopied", [False, True])
def test_swapped_columns_are_one_finding(miscopied):
    head = (*MPE[:5], MPE[6], MPE[5])
    rows = [changed(WIFI, 1, mhz) for mhz in ("2412", "2437", "2462")]
    rows[2] = changed(rows[2], 5, "0.0937") if miscopied else rows[2]
    report = checked(CITES, head, *rows, COMPLIES)
    assert [fault.kind for fault in report.faults] == ([Kind.FIGURE, Kind.SWAPPED] if miscopied else [Kind.SWAPPED])


@pytest.mark.parametrize(
    ("power_mw", "distance_mm", "result", "title"),
    [
        # 9.55/5 × √2.45 = 2.99, and 10/5 × √2.45 = 3.1
        ("9.55", "5", "2.99", "The rule's rounding turns a pass into a fail"),
        # 19.4/10 × √2.45 = 3.04, and 19/10 × √2.45 = 3.0
        ("19.4", "10", "3.04", "The rule's rounding turns a fail into a pass"),
        ("9.0", "5", "2.82", None),
    ],
)
def test_the_rounding_that_the_rule_prescribes(power_mw, distance_mm, result, title):
    report = checked(SAR, ("BT", "2450", power_mw, distance_mm, result, "3.0"))
    assert [fault.title for fault in report.faults] == ([title] if title else [])


@pytest.mark.parametrize(("power_dbm", "hidden"), [("34.03", True), ("34.00", False)])
def test_rounding_that_hides_an_excess(power_dbm, hidden):
    # 37.03 dBm gives 1.004 mW/cm², and 37 dBm 0.997.
    report = checked(CITES, MPE, ("802.11b", "2437", power_dbm, "3", "20", "1.00", "1.0"))
    assert [(fault.kind, "1.004" in fault.detail) for fault in report.faults] == [(Kind.ROUNDING, True)] * hidden


ACROSS = ("Combination", "WLAN ratio", "LoRa ratio", "Sum", "Limit")
# 0.0397 + 0.1989/0.6 = 0.0397 + 0.3315 = 0.3712
SUMS = {
    "fractions": lambda total: [f"(0.0397/1.0) + (0.1989/0.600) = {total}"],
    "ratios": lambda total: [f"Together: 0.0397+0.3315={total}＜1"],
    "two steps": lambda total: [f"0.0397/1 + 0.1989/0.6 = 0.0397 + 0.3315 = {total}."],
    "two lines": lambda total: [f"The sum is 0.0397/1 +\n0.1989/0.6 = {total}"],
    "across": lambda total: ["Simultaneous transmission", ACROSS, ("WLAN + LoRa", "0.0397", "0.3315", total, "1")],
    "down": lambda total: ["Together", ("Source", "Ratio"), ("WLAN", "0.0397"), ("LoRa", "0.3315"), ("Total", total)],
    "merged": lambda total: ["Both", ("Source", "Ratio", "Sum"), ("WLAN", "0.0397", total), ("LoRa", "0.3315", "")],
}


@pytest.mark.parametrize("shape", SUMS)
def test_a_sum_is_added_up(shape):
    right = checked(CITES, *SUMS[shape]("0.371"), "Results", MPE, WIFI, LORA, COMPLIES)
    assert (right.faults, right.gaps, right.sum_count) == ((), (), 1)
    wrong = checked(CITES, *SUMS[shape]("0.271"), "Results", MPE, WIFI, LORA, COMPLIES)
    assert only(wrong, Kind.SUM).title == "The sum 0.271 should be 0.371"


@pytest.mark.parametrize(
    ("written", "stray"),
    [("0.0397/1.0 + 0.1989/1.0 = 0.2386", "0.1989/1.0"), ("0.0397 + 0.0331 = 0.0728", "0.0331")],
)
def test_a_term_that_is_not_the_rows_own(written, stray):
    assert f"gives {stray}." in only(checked(CITES, MPE, WIFI, LORA, written), Kind.SUM).detail


def test_a_total_row_takes_each_radio_once():
    def with_total(total):
        return checked(CITES, MPE, WIFI, changed(WIFI, 1, "2462"), BLE, ("Total", "", "", "", "", total, "1.0"))

    assert with_total("0.0417").faults == ()
    assert only(with_total("0.0317"), Kind.SUM).title == "The sum 0.0317 should be 0.0417"


def test_a_sum_that_leaves_out_a_radios_worst_row():
    weak = ("LoRa", "900", "17", "3", "20", "0.0199", "0.600")
    understated, whole = "0.0397/1 + 0.0199/0.6 = 0.0729", "0.0397/1 + 0.1989/0.6 = 0.3712"
    fault = only(checked(CITES, MPE, WIFI, LORA, changed(weak, 1, "900.1"), understated), Kind.SUM)
    assert fault.title == "No sum takes the worst row of LoRa"
    assert checked(CITES, MPE, WIFI, LORA, changed(weak, 1, "900.1"), understated, whole).faults == ()


@pytest.mark.parametrize(
    "text", ["P = 3 × 1.5 + 2.5 = 7.0", "Antenna 1 + 2 = 4 streams", "EIRP: 20.0 + 3.0 = 23.0 dBm"]
)
def test_other_arithmetic_is_no_sum(text):
    assert checked(CITES, MPE, WIFI, text).sum_count == 0


def test_several_radios_and_no_word_on_simultaneous_use():
    fault = only(checked(CITES, MPE, WIFI, LORA, BLE, COMPLIES), Kind.SIMULTANEOUS)
    assert fault.title.startswith("3 radios") and "= 0.373 ≤ 1" in fault.detail
    assert checked(CITES, MPE, WIFI, LORA, BLE, APART, COMPLIES).faults == ()
    assert checked(CITES, MPE, WIFI, COMPLIES).faults == ()


# 36 dBm EIRP is 3981 mW, and 33 dBm 1995 mW.
STRONG = ("802.11b", "2437", "33", "3", "20", "0.792", "1.0"), ("LoRa", "900", "30", "3", "20", "0.397", "0.600")


def test_radios_said_to_transmit_together_with_no_sum():
    together = "Both radios transmit simultaneously."
    assert "over the limit" in only(checked(CITES, MPE, *STRONG, together, COMPLIES), Kind.SIMULTANEOUS).title
    report = checked(CITES, MPE, WIFI, LORA, together, COMPLIES)
    assert report.faults == () and [gap.title for gap in report.gaps] == ["Simultaneous use"]


OVER = ("LoRa", "900", "33", "3", "20", "0.792", "0.600")


@pytest.mark.parametrize("claim", [COMPLIES, "Conclusion: No SAR is required.", "Result: PASS", "It meets the limit."])
def test_a_pass_that_does_not_follow(claim):
    fault = only(checked(CITES, MPE, OVER, claim), Kind.CONCLUSION)
    assert claim in fault.detail and "0.792 mW/cm² > 0.600" in fault.detail
    assert checked(CITES, MPE, LORA, claim).faults == ()


def test_a_pass_in_a_row_that_does_not_follow():
    only(checked(CITES, (*MPE, "Verdict"), (*OVER, "Pass")), Kind.CONCLUSION)
    assert checked(CITES, (*MPE, "Verdict"), (*OVER, "Fail")).faults == ()


def test_a_fail_that_is_admitted_follows_and_one_that_is_needless_is_asked_about():
    admitted = "The device does not comply with the limit."
    assert checked(CITES, MPE, OVER, admitted).faults == ()
    assert not only(checked(CITES, MPE, LORA, admitted), Kind.CONCLUSION).certain


def test_a_quoted_rule_concludes_nothing():
    report = checked(CITES, MPE, OVER, "A device complies if its power density is within the limit.")
    assert report.faults == () and [gap.title for gap in report.gaps] == ["No conclusion found"]


def test_a_pass_over_a_sum_above_one():
    report = checked(CITES, MPE, *STRONG, "0.792/1 + 0.397/0.6 = 1.454", COMPLIES)
    assert "come to 1.454" in only(report, Kind.CONCLUSION).detail


def test_rounding_that_hides_a_sum_above_one():
    # 33 dBm and 32.62 dBm EIRP: 0.397 + 0.364/0.6 = 1.004
    rows = ("802.11b", "2437", "30", "3", "20", "0.397", "1.0"), ("LoRa", "900", "29.62", "3", "20", "0.364", "0.600")
    assert "1.004" in only(checked(CITES, MPE, *rows, "0.397/1 + 0.364/0.6 = 1.00"), Kind.ROUNDING).detail


@pytest.mark.parametrize(
    ("line", "title"),
    [
        ("For the max result: 0.0397 ≤ 1.0", "0.0397 is not the highest result"),
        ("The ratio is 1.25 < 1.0", "1.25 is not within 1.0"),
        ("For the max result: 0.1989 ≤ 1.0", None),
    ],
)
def test_what_the_text_says_of_the_results(line, title):
    assert [fault.title for fault in checked(CITES, MPE, WIFI, LORA, APART, line).faults] == ([title] if title else [])


def two_tables(*channels):
    measured = [(*channel.split(), "2.5", "1.78") for channel in channels]
    head = ("Channel", "Frequency (MHz)", "Measured power (dBm)", "Measured power (mW)")
    # 2 mW / 5 mm × √f
    results = [("CH00", "2402", "0.620"), ("CH19", "2440", "0.625"), ("CH39", "2480", "0.630")]
    evaluated = [(label, mhz, "2.0", "5", result, "3.0") for label, mhz, result in results]
    return checked("BLE", head, *measured, "BLE", ("Channel", *SAR[1:]), *evaluated)


def test_channels_that_differ_between_tables():
    assert two_tables("CH00 2402", "CH19 2440", "CH39 2480").faults == ()
    detail = only(two_tables("CH00 2402", "CH20 2442", "CH78 2480"), Kind.CHANNELS).detail
    assert "2480 MHz is both CH78 and CH39." in detail
    assert "with no result: CH20 at 2442 MHz." in detail and "with no measurement: CH19 at 2440 MHz." in detail


def test_a_label_with_two_frequencies():
    rows = [("CH06", "802.11b", "2437", *WIFI[2:]), ("CH06", "802.11g", "2442", *WIFI[2:])]
    fault = only(checked(CITES, ("Channel", *MPE), *rows), Kind.CHANNELS)
    assert fault.detail == "CH06 stands for both 2437 and 2442 MHz." and len(fault.spots) == 2


def test_a_measurement_above_its_tune_up():
    head = (*MPE, "Measured power (dBm)")
    assert "above its tune-up" in only(checked(CITES, head, (*WIFI, "21.5")), Kind.INPUTS).title
    assert checked(CITES, head, (*WIFI, "19.5")).faults == ()
