"""A cell that cannot be read is asked about, and a sheet's own number keeps its point, whatever becomes of the text."""

from dataclasses import replace

import openpyxl
import pytest

from evaluations.reader.grid import Grid, Line, Spot, Unreadable
from evaluations.reader.ledger import Fate, Ledger, unread
from tests.reader.kinds import F, G, P, U, X
from tests.reader.outcome import outcome
from tests.reader.saved import as_xlsx, rows_of, written

ERROR = "#REF!"
NEAR = {"distance_mm": 5, "gain_dbi": 0}
# Each table passes but for its error value.
TABLES = {
    "a name": [["Mode", F, U], ["GFSK", 2402, 3], [ERROR, 2480, 3]],
    "a result": [[F, U, "Result"], [2402, 3, 0.618], [2480, 3, ERROR]],
    "a loss that would count as none": [[F, P, "Cable loss (dB)"], [2402, 3, ERROR]],
    "a loss beside a tune-up": [[F, P, "Cable loss (dB)", X], [2402, 3, ERROR, 4]],
    "a duty factor": [[F, P, "Duty factor (dB)", "Duty cycle (%)"], [2402, 3, ERROR, 100]],
    "an antenna's share of a total": [[F, "Ant 1 power (dBm)", "Total power (dBm)"], [2402, ERROR, 3]],
    "a heading": [[F, U, ERROR], [2402, 3, "yes"]],
    "the corner of a turned table": [[ERROR, "Low", "High"], [F, 2402, 2480], [U, 3, 3]],
    "a heading of a turned table": [[F, 2402, 2480], [U, 3, 3], [ERROR, 1, 1]],
    "a term of a sum": [[F, U, "Result"], [2402, 3, 0.618], [], ["BT", "WLAN", "Sum"], [0.618, ERROR, 0.618]],
}


def error_in(rows):
    return next(Spot(0, number, row.index(ERROR)) for number, row in enumerate(rows, 1) if ERROR in row)


@pytest.mark.parametrize("rows", TABLES.values(), ids=TABLES)
def test_an_error_value_is_asked_about(rows):
    found = outcome(as_xlsx({"S": rows}), **NEAR)
    assert found.verdict == "incomplete"
    assert error_in(rows) in {spot for question in found.questions for spot in question.spots}


@pytest.mark.parametrize("rows", TABLES.values(), ids=TABLES)
def test_setting_it_aside_settles_it(rows):
    data = as_xlsx({"S": rows})
    places = tuple(question.place for question in outcome(data, **NEAR).questions)
    found = outcome(data, set_aside=places, **NEAR)
    assert (found.verdict, found.said) == ("pass", "")
    assert "set-aside" in found.warnings


@pytest.mark.parametrize(
    "rows",
    [
        [[F, U, "Test date"], [2402, 3, ERROR]],
        [[F, "Power incl. cable loss (dBm)", "Cable loss (dB)"], [2402, 3, ERROR]],
        [[F, U], [2402, 3], [], ["300-1500", ERROR, 30]],
    ],
    ids=["a date", "a loss that is included", "a rule's table"],
)
def test_where_no_figure_could_matter_it_costs_no_question(rows):
    found = outcome(as_xlsx({"S": rows}), **NEAR)
    assert (found.verdict, found.said) == ("pass", "")


@pytest.mark.parametrize(
    "rows",
    [
        [[F, "Target (dBm)", "Tolerance (dB)"], [2402, 3, ERROR]],
        [["Mode", F, U, G], ["GFSK", 2402, ERROR, 0], [None, 2480, None, None]],
        [[F, "Ant 1 power (dBm)", "Ant 2 power (dBm)"], [2402, 3, ERROR]],
        [[F, 2402, 2480], [U, 3, ERROR]],
    ],
    ids=["a tolerance", "carried down", "a second antenna", "turned"],
)
def test_an_input_that_cannot_be_read_is_refused_with_its_remedy(rows):
    problems = outcome(as_xlsx({"S": rows})).reading.problems
    assert problems
    assert all("Correct its formula" in problem.message for problem in problems)


def test_a_band_in_two_cells_keeps_its_points_among_commas():
    rows = [["Lowest frequency (MHz)", "Highest frequency (MHz)", U], [13.553, 13.567, "7,5"]]
    assert rows_of(as_xlsx({"S": rows}), "frequency_mhz") == ["13.553", "13.567"]


def test_a_frequency_with_no_unit_keeps_its_point_among_commas():
    assert rows_of(as_xlsx({"S": [["Frequency", U], [2.437, "7,5"]]}), "frequency_mhz") == ["2437"]


@pytest.mark.parametrize(
    "cells", [{"A1": "Power (dBm)", "B1": ERROR}, {"A1": "a", "A30000": "b"}], ids=["error", "too large"]
)
def test_a_hidden_sheet_that_could_not_be_read_is_not_said_to_hold_no_power(cells):
    workbook = openpyxl.Workbook()
    workbook.active.append([F, U])
    workbook.active.append([2402, 3])
    hidden = workbook.create_sheet("Other")
    hidden.sheet_state = "hidden"
    for address, value in cells.items():
        hidden[address] = value
    found = outcome(written(workbook), **NEAR)
    assert (found.verdict, [question.place for question in found.questions]) == ("incomplete", ["Other!1:1"])
    assert not any("holds no power" in note for note in found.reading.notes)


@pytest.mark.parametrize("fate", [Fate.USED, Fate.CHECKED, Fate.HARMLESS])
def test_no_stage_can_settle_it_by_its_text(fate):
    line = Line.of(1, [Unreadable(" 14 ", "Why.")])
    stripped = replace(line, cells=[cell.strip() for cell in line.cells])
    ledger = Ledger()
    ledger.record(stripped.spots, fate)
    assert [question.why for question in unread([Grid([stripped])], ledger)] == ["Why."]


def test_old_callers_still_give_and_get_a_marked_string():
    from evaluations.tables import files, grid, reader

    data = as_xlsx({"S": [[F, U, "Spare"], [2402, 3, ERROR]]})
    for grids in (files.grids_of(data), reader.read(data).grids):
        cell = grids[0].lines[1].cells[2]
        assert isinstance(cell, grid.Unreadable)
        assert (cell, cell.lower(), cell.picture) == ("#REF!", "#ref!", False)
        assert "error value" in cell.why
    line = grid.Line(1, ["a", grid.Unreadable("?", "Why.")])
    assert (line.text, line.cells[1].why) == ("a ?", "Why.")
    assert [question.why for question in unread([grid.Grid([line])], Ledger())] == ["Why."]


def test_a_tolerance_that_is_shown_as_a_percentage_is_no_level_in_db():
    data = as_xlsx({"S": [[F, "Target (dBm)", "Tolerance"], [2402, 8, 0.5]]}, formats={"C2": "0%"})
    assert outcome(data, **NEAR).verdict == "refused"


def test_a_duty_cycle_that_is_shown_as_a_percentage_is_not_applied_twice():
    # The average lies 10 dB under the peak, so it has the 10 % in it.
    rows = [[F, "Peak power (dBm)", "Average power (dBm)", "Duty cycle"], [2402, 25, 15, 0.1]]
    assert outcome(as_xlsx({"S": rows}, formats={"D2": "0%"}), **NEAR).verdict == "fail"
