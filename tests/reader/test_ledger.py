import io
import re
from itertools import permutations

import openpyxl
import pytest
from evaluations.tables.merge import merge
from PIL import Image

from evaluations.intake.appraisal import appraise
from evaluations.reader.grid import Grid, Line, Spot, TableError, Unreadable
from evaluations.reader.ledger import Fate, Ledger, Question, unread
from evaluations.reader.read import read
from evaluations.rules.inputs import Device
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, radio
from tests.reader.kinds import ASKED, OUTRIGHT, D, F, G, P, U, X
from tests.reader.outcome import outcome
from tests.reader.saved import as_xlsx, pasted, word_document, written


def test_a_figure_that_no_stage_took_is_unread():
    grid = Grid(
        [Line(1, ["Power", "12"]), Line(2, ["none", "13"]), Line(3, ["words"]), Line(4, [Unreadable("?", "Why.")])]
    )
    ledger = Ledger()
    ledger.record([Spot(0, 1, 1)], Fate.USED)
    assert [(each.place, each.spots) for each in unread([grid], ledger)] == [
        ("2:2", ((0, 2, 1),)),
        ("4:4", ((0, 4, 0),)),
    ]


@pytest.mark.parametrize("kind", OUTRIGHT)
def test_read_outright(kind):
    table, names, rows = OUTRIGHT[kind]
    assert outcome(table).rows(names) == rows


@pytest.mark.parametrize("kind", ASKED)
def test_asked(kind):
    table, named = ASKED[kind]
    found = outcome(table, never_together=True)
    assert found.verdict in ("incomplete", "refused")
    assert named in found.said


@pytest.mark.parametrize("kind", [kind for kind in ASKED if outcome(ASKED[kind][0]).questions])
def test_setting_its_place_aside_settles_a_question_and_leaves_a_warning(kind):
    table, _ = ASKED[kind]
    if re.search("MHz|one antenna|EIRP or", ASKED[kind][1]):
        # The table cannot do without this column, so its reading is confirmed instead.
        (question,) = outcome(table).questions
        found = outcome(table, columns={question.column: question.answers[-1].value})
    else:
        places = tuple(each.place for each in outcome(table).questions)
        # Without its maximum, that table would have no power left.
        found = outcome(table, set_aside=("Tolerance (dB)",) if "after a maximum" in kind else places)
        assert "set-aside" in found.warnings
    assert found.said == ""


def test_each_cell_has_its_fate():
    found = outcome(f"No.|{F}|{X}|Max tune-up (mW)|Result|Lot|Spare // 1|2402|3|2.00|0.31|7|9", set_aside=("Spare",))
    fates = [found.appraisal.fates[Spot(0, 2, column)] for column in range(7)]
    assert fates == ["no bearing", "used", "used", "checked", "wrong", "no bearing", "set aside"]
    assert found.appraisal.remarks == {Spot(0, 2, 4): "The inputs give 0.618."}


def test_a_turned_table_keeps_the_identity_of_its_cells():
    found = outcome(as_xlsx({"S": [[F, 2402, 2480], [U, 3, 4], ["Ceiling", 13, 14]]}))
    assert [each.spots for each in found.questions] == [(Spot(0, 3, 1), Spot(0, 3, 2))]
    assert found.appraisal.fates[Spot(0, 2, 2)] == "used"


def test_an_answer_is_used():
    table = f"{F}|{P}|Ceiling // 2402|3|14"
    (question,) = outcome(table).questions
    answered = outcome(table, columns={question.column: question.answers[1].value})
    assert (answered.rows("tune_up"), answered.verdict) == (["14"], "fail")


def test_answering_a_unit_keeps_the_rest_of_the_heading():
    table = f"{F}|Time-averaged EIRP // 2402|3"
    (question,) = outcome(table).questions
    assert outcome(table, columns={question.column: question.answers[0].value}).rows("power_basis") == ["eirp"]


def test_a_gain_in_the_text_above_the_one_given_is_asked_about():
    table = f"Antenna gain: 5 dBi //  // {F}|{U}|{D} // 2437|20|20"
    assert [answer.value for each in outcome(table, gain_dbi=2).questions for answer in each.answers] == ["5"]
    assert outcome(table, gain_dbi=7).rows("gain_dbi") == ["7"]


def test_what_is_set_aside_is_not_taken():
    assert outcome(f"Gain: 5 dBi //  // {F}|{U} // 2437|3 // 2480|30", set_aside=("1", "5:5")).rows("gain_dbi") == [
        "none"
    ]


def test_a_column_that_the_user_does_not_use_counts_as_set_aside():
    assert outcome(f"{F}|{U}|{G} // 2437|3|9", columns={(0, 2): "Not used"}).warnings == ["set-aside"]


def test_a_place_that_names_nothing_is_refused():
    with pytest.raises(TableError, match="nothing to set aside at “Z9”"):
        outcome(f"{F}|{U} // 2437|3", set_aside=("Z9",))


def test_a_wrong_figure_that_cannot_turn_the_verdict_is_only_a_warning():
    found = outcome(f"{F}|{U}|Max tune-up (mW) // 2402|2±1|3.0")
    assert (found.verdict, found.warnings) == ("pass", ["printed-mismatch"])


def test_a_wrong_figure_that_would_turn_a_sum_is_asked_about():
    # 0.397 + 0.397 passes. With the printed 0.795 it would not.
    table = f"Mode|{F}|{X}|{G}|{D}|S (mW/cm2) // LTE B2|1880|30|3|20|0.397 // 802.11b|2437|30|3|20|0.795"
    assert ("may not pass" in outcome(table).said, outcome(table, never_together=True).said) == (True, "")


MIXED = f"Mode|{F}|{U}|{G}|Distance (mm) // BLE|2402|1|2|5 // 802.11b|2412|8||5 // 802.11a|5180|7|4|5"


def test_radios_are_merged_by_giving_them_one_name():
    merged = outcome(MIXED, radio_names={"Bluetooth": "Combo", "Wi-Fi": "Combo"})
    assert merged.rows("radio gain_dbi") == ["Combo 2", "Combo 4", "Combo 4"]


def test_radios_at_different_distances_are_not_merged():
    table = MIXED.replace("2402|1|2|5", "2402|1|2|20")
    assert "differ in their head and body distance" in outcome(table, radio_names={"Bluetooth": "Wi-Fi"}).said


def test_a_mode_that_is_split_off_keeps_its_radios_gain():
    split = outcome(MIXED, mode_radios={("Wi-Fi", "802.11b"): "Wi-Fi 2.4"})
    assert split.reading.found_modes == {"Bluetooth": ("BLE",), "Wi-Fi": ("802.11b", "802.11a")}
    assert split.rows("radio gain_dbi") == ["Bluetooth 2", "Wi-Fi 2.4 4", "Wi-Fi 4"]


def imported_into(existing, table):
    reading = read(pasted(table))
    radios, places = merge((existing,), reading)
    return radios[0], appraise(reading, Device(radios), RULE_SETS["fcc-d01"], places)


def test_the_text_does_not_lower_the_gain_of_a_device_or_hide_a_nearer_distance():
    existing = radio(channel(2437, 20), name="Wi-Fi", gain=6, mm=200)
    merged, appraisal = imported_into(existing, f"Gain: 2 dBi // Separation: 10 mm //  // Wi-Fi // {F}|{U} // 2437|21")
    assert merged.gain_dbi == 6
    assert ["less than the 200 mm" in each.why for each in appraisal.questions] == [True]


def with_hidden(sheets, sheet=None, column=None):
    workbook = openpyxl.load_workbook(io.BytesIO(as_xlsx(sheets)))
    if sheet:
        workbook[sheet].sheet_state = "hidden"
    if column:
        workbook.active.column_dimensions[column].hidden = True
    return written(workbook)


def test_a_hidden_sheet_is_asked_about_only_if_it_may_hold_a_power():
    sheets = {"BLE": [[F, U], [2402, 3]], "Other": [[F, U], [2437, 19]]}
    (question,) = outcome(with_hidden(sheets, sheet="Other")).questions
    assert ("The sheet is hidden" in question.why, question.place) == (True, "Other!2:2")
    assert outcome(with_hidden(sheets | {"Other": [["802.11b"], ["802.11g"]]}, sheet="Other")).verdict == "pass"


def test_a_hidden_duty_cycle_is_not_applied_until_the_user_says_so():
    data = with_hidden({"S": [[F, U, "Duty cycle (%)"], [2402, 15, 10]]}, column="C")
    found = outcome(data)
    (question,) = found.questions
    assert found.verdict == "fail"
    assert outcome(data, columns={question.column: question.answers[0].value}).verdict == "pass"


@pytest.mark.parametrize(("caption", "verdict"), [("WLAN power", "incomplete"), ("Photo of the test set-up", "pass")])
def test_a_picture_is_asked_about_where_a_table_should_be(caption, verdict):
    document, picture = word_document("BLE", [[F, U], ["2402", "3"]], caption), io.BytesIO()
    Image.new("RGB", (600, 200)).save(picture, "PNG")
    document.add_picture(picture)
    assert outcome(written(document)).verdict == verdict


def test_a_word_table_goes_on_after_a_page_footer():
    parts = [["Mode", F, U], ["11b", "2412", "8"]], "", [["Page", "2 of 9"]], "", [["11g", "2412", "14"]]
    assert outcome(written(word_document(*parts))).rows("tune_up") == ["8", "14"]


@pytest.mark.parametrize(
    ("steps", "fate"),
    [
        ((Fate.HARMLESS, Fate.CHECKED), Fate.CHECKED),
        ((Fate.HARMLESS, Fate.CHECKED, Fate.USED), Fate.USED),
        ((Fate.CHECKED, Fate.USED, Fate.WRONG), Fate.WRONG),
        ((Fate.HARMLESS, Fate.USED, Fate.WRONG, "ask"), Fate.UNREAD),
        ((Fate.HARMLESS, Fate.USED, "ask", Fate.SET_ASIDE), Fate.SET_ASIDE),
    ],
)
def test_the_order_of_calls_decides_neither_a_fate_nor_a_question(steps, fate):
    cell = Spot(0, 1, 0)
    neighbour = Spot(0, 2, 0)
    for order in permutations(steps):
        ledger = Ledger()
        for step in order:
            if step == "ask":
                ledger.ask(Question("Row 1", "9", "Why?", "A1:A2", (cell, neighbour)))
            else:
                ledger.record([cell], step)
        open_cells = {Fate.UNREAD: [(cell, neighbour)], Fate.SET_ASIDE: [(neighbour,)]}.get(fate, [])
        assert (ledger.fates[cell], [question.spots for question in ledger.asked]) == (fate, open_cells)


def test_a_gain_that_was_taken_from_a_remark_counts_as_used():
    found = outcome("Frequency (MHz)|Tune-up (dBm)|Remark // 2412|5|Antenna gain: 2 dBi")
    assert found.rows("gain_dbi") == ["2"]
    assert (found.appraisal.fates[Spot(0, 2, 2)], found.appraisal.dismissed) == (Fate.USED, [])
