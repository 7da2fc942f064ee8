import pytest

from evaluations.reader.layout import fcc_ids_in, module_ids_in


@pytest.mark.parametrize(
    "text",
    [
        "FCC ID: 2ABCD-X1",
        "FCC IDENTIFIER: 2ABCD-X1",
        "FCC Identification Number 2ABCD-X1",
        "FCC ID No.: 2ABCD–X1",
        "FCC-ID：2ABCD - X1",
        "FCC ID ..........: 2abcd-x1 IC: 1234A-X1",
        "The FCC ID is “2ABCD-X1”.",
        "FCC ID(s) # 2ABCD-X1",
        "Product: Wi-Fi module FCC ID: 2ABCD-X1",
        "FCC ID of the host: 2ABCD-X1",
    ],
)
def test_ways_to_state_it(text):
    assert fcc_ids_in([text]) == ["2ABCD-X1"]


def test_an_id_of_letters_alone():
    assert fcc_ids_in(["FCC ID: QRSTAG", "Sold under FCC ID QRSKEY in Ohio"]) == ["QRSTAG", "QRSKEY"]


@pytest.mark.parametrize(
    "text",
    [
        "FCC IDENTIFIER:",
        "FCC ID label and location",
        "FCC ID PLACEMENT DRAWING",
        "FCC ID: PENDING",
        "FCC ID: MODEL: X100",
        "FCC ID: 2024",
        "The FCC identifies each device",
    ],
)
def test_words_that_are_no_id(text):
    assert fcc_ids_in([text]) == []


@pytest.mark.parametrize(
    "lines",
    [
        ["Contains FCC ID: 2WXYZ-M7"],
        ["Contains Transmitter Module FCC ID: 2WXYZ-M7"],
        ["This product contains", "FCC ID: 2WXYZ-M7"],
        ["It uses the certified module WM-7 (FCC ID: 2WXYZ-M7)."],
        ["FCC ID of the Wi-Fi module: 2WXYZ-M7"],
        ["FCC ID: 2WXYZ-M7", "For the power, refer to the module's report, FCC ID 2WXYZ-M7."],
    ],
)
def test_a_modules_id_is_not_the_hosts(lines):
    prose = [*lines, "FCC ID: 2ABCD-X1"]
    assert (fcc_ids_in(prose), [found.fcc_id for found in module_ids_in(prose)]) == (["2ABCD-X1"], ["2WXYZ-M7"])


def test_a_list_of_modules_and_then_the_host():
    assert fcc_ids_in(["Contains FCC ID: 2WXYZ-M7 and FCC ID: 2WXYZ-M8, host FCC ID: 2ABCD-X1"]) == ["2ABCD-X1"]


def test_a_module_that_tells_its_hosts_what_to_print_keeps_its_id():
    assert fcc_ids_in(["FCC ID: 2WXYZ-M7", "The host's label must say “Contains FCC ID: 2WXYZ-M7”."]) == ["2WXYZ-M7"]
