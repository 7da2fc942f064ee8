import pytest

from evaluations.checking import readable_part
from evaluations.reader.choices import Choices
from evaluations.reader.problems import Code
from evaluations.reader.read import NoTableError, read
from tests.reader.saved import pasted

HEADER = "Mode|Frequency (MHz)|Tune-up (dBm)"


@pytest.mark.parametrize(
    ("table", "code", "row", "column"),
    [
        (f"{HEADER} // a|2412|9 // b|2437|nine", Code.BAD_ROW, (0, 3), 2),
        (f"{HEADER} // a|2412|9 // b|2437|8|5", Code.BAD_ROW, (0, 3), None),
        (f"{HEADER} // a|2412|9 // 2437|8", Code.BAD_ROW, (0, 3), 0),
        (f"{HEADER} // a|2412|9 // b|2437|N/A", Code.BAD_ROW, (0, 3), 2),
        ("Mode|Tune-up (dBm) // BLE|4", Code.UNCONFIRMED_BAND, (0, 2), None),
        ("Mode|Frequency (MHz)|Gain (dBi) // a|2412|2", Code.MISSING_COLUMN, (0, 1), None),
        ("radio|frequency_mhz|tune_up_dbm|distance_mm // A|2412|9|5 // A|2437|9|10", Code.CONFLICT, (0, 3), 3),
    ],
)
def test_a_problem_has_a_code_and_a_place(table, code, row, column):
    (problem,) = read(pasted(table)).problems
    assert (problem.code, problem.row, problem.column) == (code, row, column)


def test_an_open_column_is_its_question():
    reading = read(pasted("Mode|Frequency (MHz)|Power // a|2412|9"))
    (problem,) = reading.problems
    assert problem.code is Code.OPEN_COLUMN
    assert problem.question in reading.questions
    assert problem.question.column == (0, 2)


def test_a_file_of_sentences_says_so_by_its_code():
    with pytest.raises(NoTableError) as refusal:
        read(b"The maximum output power is 9 dBm at 2412 MHz.")
    assert refusal.value.problem.code is Code.ONLY_SENTENCES


def test_a_check_reads_on_past_a_refused_row():
    data = pasted(f"{HEADER} // a|2412|9 // b|2437|nine")
    rest = readable_part(data, read(data), Choices())
    assert [row.channel.frequency_mhz for row in rest.radios[0].rows()] == [2412]
