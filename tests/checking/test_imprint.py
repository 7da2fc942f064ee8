import pytest

from evaluations.checking.imprint import imprint_of
from evaluations.checking.recognising import exhibit_rules
from evaluations.reader.grid import Grid, Line
from evaluations.reader.read import NoTableError, Reading, read
from tests.checking.exhibits import COMPLIES, MPE, WIFI, text_of
from tests.old_reports import METHOD, word_exhibit


def imprint(text):
    """Lines are parted by // and cells by |."""
    lines = [Line(at, line.split("|")) for at, line in enumerate(text.split(" // "), 1)]
    return imprint_of(Reading(grids=(Grid(lines),)))


def reading_of(data):
    try:
        return read(data)
    except NoTableError as error:
        return error.reading


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("Report No.: AB21-0042", "AB21-0042"),
        ("Test Report Number|:|AB21-0042", "AB21-0042"),
        ("Report Reference No. ..........: AB21-0042", "AB21-0042"),
        ("Reference No.|Reference No.|WTX21X0042W-2", "WTX21X0042W-2"),
        ("报告编号：AB21-0042", "AB21-0042"),
        ("报告编号 (Report No.)：AB21-0042", "AB21-0042"),
        ("V1.0 Page 11 of 11 Report No.: AB21-0042", "AB21-0042"),
        ("Report No.: AB21-0042 Page 4 / 6", "AB21-0042"),
        ("Report No.: AB21-0042 FCC ID: 2ABCD-X1", "AB21-0042"),
        ("Report No.: AB21-0042 Rev. 2", "AB21-0042 Rev. 2"),
        ("Test report no.: CN21ABCD 001", "CN21ABCD 001"),
        ("Report No.: FCC 21-0042", "FCC 21-0042"),
        ("RF Exposure Report No. 1-2345/21-01-02", "1-2345/21-01-02"),
        ("Report No.: // AB21-0042", "AB21-0042"),
        ("Report No.|Version|Issue date // AB21-0042|01|2021-09-21", "AB21-0042"),
        ("Report No.: AB21-0042 // The powers are taken from report No. RF-17.", "AB21-0042"),
        ("Report No.: AB21-0042 // Project No.: P-77 // Report No. ab21-0042", "AB21-0042"),
    ],
)
def test_its_own_number_is_taken(text, number):
    assert imprint(text).number.value == number


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("Report No.: AB-1 // Report No.: AB-2", ["AB-1", "AB-2"]),
        ("Report No.: AB-1 // Reference No.: AB-2", ["AB-1", "AB-2"]),
        ("Refer to Report No.: RF-17 for the powers.", ["RF-17"]),
        ("The powers are given in the test // report No. RF-17.", ["RF-17"]),
        ("Note: Report No. RF-17 gives the conducted powers.", ["RF-17"]),
        ("Module's report No.|RF-17", ["RF-17"]),
        ("Source of the powers|Report No. RF-17", ["RF-17"]),
        ("Original Report No.: RF-17", ["RF-17"]),
        ("Module|FCC ID|Report No. // WM1|2AB-WM1|RF-17", ["RF-17"]),
        ("功率数据引用自报告编号：RF-17", ["RF-17"]),
        ("Job No.: J-100", ["J-100"]),
        ("Report No.: // Page 1 of 7", []),
        ("Report No.|N/A", []),
        ("Report No.: // 1. General information", []),
    ],
)
def test_a_number_in_doubt_is_only_offered(text, offered):
    found = imprint(text)
    assert (found.number, [each.value for each in found.numbers]) == (None, offered)


@pytest.mark.parametrize(
    "text",
    [
        "Date of Issue: 2021-09-21",
        "Issued Date|Sep. 21, 2021",
        "Issue date ......: 21st September 2021",
        "Report No.: AB-1 Page: 6 of 7 Issued: 2021/9/21",
        "Report Date: 21-Sep-2021",
        "Date of report|09/21/2021",
        "Date issued: 21.09.2021",
        "签发日期：2021年9月21日",
        "Date of test: 2021-09-01 to 2021-09-10 // Date of issue: 2021-09-21",
        "Date of test|2021-09-01|Date of issue|2021-09-21",
        "Date of issue: 2021-09-21 // KDB 447498 D01 v06, issued October 23, 2015",
        "Version|Issue date|Description // 01|2021-09-21|Initial issue",
    ],
)
def test_its_date_of_issue_is_taken(text):
    assert imprint(text).issued_on.value == "2021-09-21"


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("Date of issue: 03/04/2021", ["2021-03-04", "2021-04-03"]),
        ("Date of issue: 20-Sep-21", ["2020-09-21", "2021-09-20"]),
        ("Test date: 2021-09-01", ["2021-09-01"]),
        ("Date: 2021-09-01", ["2021-09-01"]),
        ("Rev.|Issue date // 0|2021-09-01 // 1|2021-09-21", ["2021-09-01", "2021-09-21"]),
        ("See report No. RF-17, issued on 2020-01-15.", ["2020-01-15"]),
        ("EN 62311, issued 2020-01-15", ["2020-01-15"]),
        ("Form QF-12 Issue date: 2020-01-15", ["2020-01-15"]),
        ("Date of issue: 2021-02-30", []),
    ],
)
def test_a_date_in_doubt_is_only_offered(text, offered):
    found = imprint(text)
    assert (found.issued_on, [each.value for each in found.dates]) == (None, offered)


def test_a_plain_date_settles_one_that_may_mean_the_same():
    assert imprint("Issued: 03/04/2021 // Date of issue: 3 April 2021").issued_on.value == "2021-04-03"


def test_a_word_files_header_and_footer_are_read():
    data = word_exhibit(cover=[("Product", "Tag")], header="Report No.: AB-7", footer="Issued: 2021-09-21")
    found = imprint_of(read(data))
    assert (found.number.value, found.issued_on.value) == ("AB-7", "2021-09-21")


@pytest.mark.parametrize(
    ("parts", "rules"),
    [
        ((METHOD, MPE, WIFI, COMPLIES), "fcc-d01"),
        (("EN 62479:2010", "The power of 11 dBm is below the low-power exclusion level of 20 mW."), "eu"),
        ((MPE, WIFI), None),
        (("RF exposure", MPE, WIFI), None),
        (
            ("WM1 data sheet", "Output power: 20 dBm", "The RF exposure at 20 cm is a power density of 0.04 mW/cm2."),
            None,
        ),
        (("This equipment complies with the FCC's RF exposure limits at 20 cm from the body.",), None),
        (("Radiated emissions", "Band edge", "6 dB bandwidth", METHOD, MPE, WIFI, COMPLIES), None),
        (("SAR report", "Tissue simulating liquid", "System check", "Zoom scan", METHOD), None),
    ],
)
def test_what_is_an_exhibit(parts, rules):
    found = exhibit_rules(reading_of(text_of(*parts).encode()))
    assert (found and found.key) == rules
