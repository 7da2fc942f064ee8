"""Other labs' exhibits of chargers, cables, reported results and workers. The right figures were worked by hand."""

import pytest

from evaluations.checking import Kind, State
from tests.checking.exhibits import APART, CITES, COMPLIES, MPE, WIFI, changed
from tests.checking.test_findings import checked, only

KDB = "Evaluated under KDB 680106 D01 v04 and 47 CFR 1.1310."
HEAD = ("Frequency (kHz)", "Position", "Probe distance (cm)", "E-field (V/m)", "E limit (V/m)", "H-field (A/m)")
HEAD += ("H limit (A/m)", "H % of limit")
SET_UP = ("Coil power (W)", "Client touches the charger", "Claimed separation distance (cm)")


def survey(top_a_m="0.326", share="20.0", limit="1.63", watts="15", e_limit="614"):
    """0.326 and 0.163 A/m are 20 % and 10 % of 1.63."""
    figures = [("Top", top_a_m, share), *((side, "0.163", "10.0") for side in ("Front", "Back", "Left", "Right"))]
    rows = (("127.7", side, "20", "3.1", e_limit, h, limit, part, watts, "yes", "20") for side, h, part in figures)
    return [(*HEAD, *SET_UP), *rows]


def test_a_right_survey_has_no_finding_and_says_what_was_left():
    report = checked(KDB, *survey(), "The device complies, and no FCC inquiry is required.")
    assert report.faults == ()
    assert report.scope.startswith("Recomputed 15 printed figures in 5 rows: 15 agree with ours.")
    assert report.conclusion.endswith("We evaluated 1 survey, and 1 passes.")
    assert [gap.title for gap in report.gaps] == ["The FCC's six conditions, one by one, for Coil"]


def test_a_wrong_share_is_found_in_its_cell():
    report = checked(KDB, *survey(share="2.0"), COMPLIES)
    assert only(report, Kind.FIGURE).title == "2.0 should be 20.0 %"
    assert [cell.state for cell in report.tables[0].rows[0].cells[1:]] == [State.AGREES, State.AGREES, State.WRONG]


def test_a_wrong_limit_down_a_column_is_one_finding():
    fault = only(checked(KDB, *survey(limit="16.3"), COMPLIES), Kind.LIMIT)
    assert (fault.title, len(fault.spots)) == ("16.3 should be 1.630 A/m", 5)


def test_half_of_the_fccs_limit_may_stand_as_the_limit():
    assert checked(KDB, *survey(limit="0.815", e_limit="307"), COMPLIES).faults == ()


def test_a_field_over_the_limit_does_not_comply():
    fault = only(checked(KDB, *survey("1.956", "120"), COMPLIES), Kind.CONCLUSION)
    assert fault.certain
    assert "(1.956 / 1.630)² = 1.440 > 1" in fault.detail


def test_an_unmet_condition_is_asked_about_unless_an_inquiry_is_named():
    fault = only(checked(KDB, *survey(watts="25"), COMPLIES), Kind.CONCLUSION)
    assert not fault.certain
    assert "25 W" in fault.detail
    assert checked(KDB, *survey(watts="25"), "It went through a PAG.", COMPLIES).faults == ()


def test_a_survey_of_h_alone_is_not_called_wrong():
    report = checked(KDB, *(row[:3] + row[5:] for row in survey()), COMPLIES)
    assert (report.faults, report.conclusion) == ((), "")
    assert "electric field" in next(gap.detail for gap in report.gaps if gap.title == "The conclusion, for Coil")


@pytest.mark.parametrize(("total", "kinds"), [("0.0797", []), ("0.0597", [Kind.SUM])])
def test_a_coils_term_in_a_sum_is_its_own(total, kinds):
    together = f"The simultaneous sum is 0.0397 + 0.0400 = {total}."
    assert [fault.kind for fault in checked(KDB, MPE, WIFI, "Fields", *survey(), together, COMPLIES).faults] == kinds


def test_a_coil_beside_a_radio_needs_a_word_on_simultaneous_use():
    only(checked(KDB, MPE, WIFI, "Fields", *survey(), COMPLIES), Kind.SIMULTANEOUS)
    assert checked(KDB, MPE, WIFI, "Fields", *survey(), APART, COMPLIES).faults == ()


@pytest.mark.parametrize(
    ("eirp", "density", "wrong"), [("125.9", "0.0250", 0), ("199.5", "0.0397", 0), ("125.9", "0.0025", 1)]
)
def test_a_cable_loss_may_lower_the_eirp(eirp, density, wrong):
    # 20 dBm + 3 dBi − 2 dB is 125.9 mW. To leave the loss out errs on the safe side.
    row = (*WIFI[:4], "2", eirp, "20", density, "1.0")
    report = checked(CITES, (*MPE[:4], "Antenna cable loss (dB)", "EIRP (mW)", *MPE[4:]), row, COMPLIES)
    assert (report.figure_count, report.wrong_count, len(report.faults)) == (3, wrong, wrong)


@pytest.mark.parametrize(("said", "titles"), [("1.4 m", []), ("90 cm", ["90 cm is too near for bystanders"])])
def test_the_distance_for_bystanders_is_held_to_the_publics_limit(said, titles):
    # 46.92 dBm is 49,204 mW, which meets 0.2 mW/cm² from 139.9 cm.
    row = ("FM", "150.8", "44.77", "2.15", "70", "0.799", "1.0")
    report = checked(CITES, MPE, row, f"Bystanders must keep at least {said} away.", COMPLIES)
    assert [fault.title for fault in report.faults if fault.kind is Kind.CONCLUSION] == titles


@pytest.mark.parametrize(
    ("mhz", "said"), [("6505", "The measured power density is 6.46 W/m2."), ("2437", "The reported SAR is 0.8 W/kg.")]
)
def test_a_result_that_stands_only_in_the_text_is_asked_about(mhz, said):
    table = (MPE[:5], changed(changed(WIFI, 1, mhz), 4, "0.5")[:5])
    assert only(checked(CITES, *table, COMPLIES), Kind.CONCLUSION).certain
    assert not only(checked(CITES, *table, said, COMPLIES), Kind.CONCLUSION).certain
