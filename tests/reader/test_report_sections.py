"""The titles by which a test report is known, and its tables are."""

import pytest

from evaluations.reader.headings.sections import titles_among
from evaluations.reader.read import read
from tests.reader.reports import channels, pdf_of, reading_of, report

POWERS = "Mode|Frequency (MHz)|Result (dBm)|Limit (dBm)\n802.11b|2412|17.75|30"
ONE_OTHER_TEST = ["47 CFR Part 90", "1 Output Power", "406.125 36.52", "2 Occupied Bandwidth", "406.125 9.9"]


@pytest.mark.parametrize(
    ("cover", "expected"), [("Test Report", [2, 4]), ("RF Exposure Test Report", []), ("Data Sheet", [])]
)
def test_one_other_test_is_enough_in_what_can_be_nothing_else(cover, expected):
    assert titles_among([cover, *ONE_OTHER_TEST]) == expected


def test_a_title_may_start_with_its_clause():
    titles = ["15.247(a)(2) 6 dB Bandwidth", "15.247(b)(3) Output Power", "15.209 Radiated Emissions"]
    assert titles_among(["FCC Part 15", *titles]) == [1, 2, 3]


def test_a_title_stands_over_a_header_that_wraps():
    lines = ["EN 300 328", "Band Edge", "-", "Maximum Output Power", "Mode Frequency", "(MHz)", "-", "Dwell Time"]
    assert titles_among(lines) == [1, 3, 7]


@pytest.mark.parametrize(
    ("title", "later"), [("Output Power", "Band Edge"), ("Average Power Appendix C", "Band Edge Appendix D")]
)
def test_results_follow_the_photographs(title, later):
    edges = POWERS.replace("17.75|30", "29.50|30")
    text = f"{report('See the annex.')}10 Photographs\n{title}\n{POWERS}\n{later}\n{edges}"
    assert channels(reading_of(text)) == ["2412 17.75 2"]


def test_a_title_that_heads_each_of_its_pages():
    pages = [
        "Certificate of Test\nFCC 15.247",
        "PRODUCT DESCRIPTION\nAntenna gain: 2 dBi",
        "OUTPUT POWER\nTEST EQUIPMENT\nA calibrated sensor was used.",
        "OUTPUT POWER\nFrequency (MHz)|Reading (dBm)|Result (dBm)\n2412|7.75|17.75",
        "SPURIOUS RADIATED EMISSIONS\nNone was found.\nOCCUPIED BANDWIDTH\nIt is within the band.",
    ]
    assert channels(read(pdf_of("\n---\n".join(pages)))) == ["2412 17.75 2"]


@pytest.mark.parametrize(
    "title",
    [
        "6.3.Maximum Peak Output Power",
        "6.3 RF Output",
        "ETSI EN 300 328 V2.1.1 (2016-11) §4.3.2.2 – RF OUTPUT POWER",
        "FCC §2.1046, §22.913 (a) & §24.232 (c); §27.50 (b) (c) (d) (h) & § 90.635 (b) - RF OUTPUT POWER",
        "Test case 3: Maximum peak output power",
    ],
)
def test_titles_of_the_output_power(title):
    assert channels(reading_of(report(f"See the plots.\n{title}\n{POWERS}", title="Dwell Time"))) == ["2412 17.75 2"]
