"""A unit is read whole, and a point is not taken for a decimal point where it may group thousands."""

import pytest
from pytest import approx

from tests.reader.kinds import F, G, U
from tests.reader.outcome import outcome


def power_mw(found):
    assert found.said == ""
    return [row.channel.level_mw for row in found.assessment.device.rows()]


@pytest.mark.parametrize(
    ("table", "total_mw"),
    [
        (f"{F}|BW (MHz)|Power (dBm/MHz) // 5210|80|0", 80),
        (f"{F}|Bandwidth|Power per MHz (mW) // 5210|40 MHz|2", 80),
        (f"Mode|{F}|Tune-up (dBm / 10 MHz) // NR n78 100 MHz|3600|9±1", 100),
        (f"Mode|{F}|Tune-up (mW/MHz) // 802.11ac VHT80|5210|0.5", 40),
        (f"{F}|Bandwidth (kHz)|Power (dBm/3kHz) // 915|300|0", 100),
        (f"{F}|Bandwidth (MHz)|Power (dBm/10 MHz) // 3600|5|10", 10),
        (f"{F}|Bandwidth (MHz)|Power (dBm/MHz)|Power (mW/MHz) // 5210|20|10|10", 200),
        (f"{F}|Bandwidth (MHz)|Power (dBm)|Power (dBm/MHz)|Limit (dBm/MHz) // 5210|20|10|-2|11", 10),
    ],
)
def test_a_level_per_bandwidth_becomes_the_channels_power(table, total_mw):
    assert power_mw(outcome(table)) == approx([total_mw], rel=1e-4)


def test_with_no_bandwidth_it_is_a_question_that_only_a_bandwidth_answers():
    table = f"{F}|EIRP (dBm/MHz)|{G} // 6489.6|-41.3|0"
    (question,) = outcome(table).questions
    assert "bandwidth" in question.why
    assert "bandwidth" in outcome(table, columns={question.column: "Measured power (dBm, EIRP)"}).said
    assert power_mw(outcome(table, bandwidth_mhz=499.2)) == approx([0.037], rel=1e-3)


@pytest.mark.parametrize(
    ("heading", "part"),
    [
        ("Tune-up (dBm/chain)", "chain"),
        ("Power (mW/Antenne)", "antenne"),
        ("Power (dBm/thing)", "thing"),
        ("Power per carrier (dBm)", "carrier"),
        ("每路功率 (dBm)", "路"),
    ],
)
def test_what_else_is_left_of_a_unit_is_asked_about(heading, part):
    assert f"power of one {part}" in outcome(f"{F}|{heading} // 2437|3").said


@pytest.mark.parametrize(
    "heading", ["Power (dBm/Avg)", "Tune-up per manufacturer (dBm)", "Max power per channel (dBm)"]
)
def test_other_words_after_a_slash_or_per_are_no_share(heading):
    assert outcome(f"{F}|{heading} // 2437|3").verdict == "pass"


def test_a_cell_is_not_read_without_the_rest_of_its_unit():
    assert "level per bandwidth" in outcome(f"{F}|{U} // 3600|3 dBm/10MHz").said
    assert "level per bandwidth" in outcome(f"{F}|{U} // 7987.2|-41.3 dBm/MHz").said


@pytest.mark.parametrize(
    "text",
    [
        "Frequency (MHz);Power (mW)\n2437;1.000",
        "Frequenz (MHz)\tLeistung (mW)\n2437\t1.000",
        "Measured at 23,5 °C.\n\nFrequency (MHz)\tPower (mW)\n2437\t1.000",
    ],
)
def test_a_point_in_a_continental_file_may_group_thousands(text):
    assert "1000 or 1.000" in outcome(text.encode()).said
    assert power_mw(outcome(text.encode(), decimal_mark=",")) == approx([1000])
    assert power_mw(outcome(text.encode(), decimal_mark=".")) == approx([1])


def test_a_point_that_the_file_itself_shows_to_be_decimal_asks_nothing():
    assert power_mw(outcome(b"Frequenz (MHz);Leistung (mW)\n2437;1.000\n2462;1.5")) == approx([1, 1.5], rel=1e-4)


def test_the_text_of_such_a_file_is_read_with_the_same_care():
    assert outcome("Frequenz (MHz);Leistung (mW)\n2437;2\n\nHöchstens 1.000 mW".encode()).verdict == "incomplete"
