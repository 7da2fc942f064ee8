"""A document whose rows are marked for their markets is checked for one market at a time."""

from evaluations.checking import check
from evaluations.reader.read import read
from evaluations.rules.registry import RULE_SETS
from tests.checking.exhibits import APART, BLE, COMPLIES, LORA, MPE, WIFI, changed, text_of

# Only the Bluetooth row is wrong.
ROWS = ((*LORA, "fcc"), (*WIFI, "fcc; eu"), (*changed(BLE, 5, "0.0200"), "eu"))


def checked(rules, rows=ROWS):
    return check(read(text_of((*MPE, "Markets"), *rows, APART, COMPLIES).encode()), RULE_SETS[rules])


def test_rows_of_other_markets_are_listed_and_not_judged():
    report = checked("fcc-d01")
    assert (report.faults, report.row_count) == ((), 2)
    assert [(gap.title, "BLE" in gap.detail) for gap in report.gaps] == [("1 row of other markets", True)]


def test_a_fault_is_named_by_its_own_row():
    (fault,) = checked("eu").faults
    assert fault.title.startswith("0.0200 should be 0.00199") and "BLE" in fault.detail


def test_a_market_with_no_row_has_no_verdict():
    report = checked("au", ROWS[:1])
    assert (report.faults, report.conclusion, report.figure_count) == ((), "", 0)
