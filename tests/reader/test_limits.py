"""A column headed "Limit" is a rule's output limit, or the maker's tune-up limit."""

import pytest

from tests.reader.kinds import F, P, U
from tests.reader.outcome import outcome

NOTE = "Note: the limit is the maximum tune-up power declared by the manufacturer."


def table(heading, limit, note="", measured=8.6):
    return f"Mode|{F}|{P}|{heading} // 802.11b|2412|{measured}|{limit}" + (f" // {note}" if note else "")


@pytest.mark.parametrize(
    "text",
    [
        table("Limit (dBm)", 11),
        table("Upper limit (dBm)", 11),
        table("Limit (dBm)", 15, NOTE),
        table("Limit (mW)", 12.6, NOTE),
        table("Limit", 11, NOTE),
        table("Limit (dBm)", 15, "Limit = maximum rated power"),
        table("Limit (dBm)", 11, "802.11g|2412|5.5|11"),
        f"Tune-up limits // {table('Limit (dBm)', 15)}",
    ],
)
def test_a_limit_that_may_be_the_tune_up_is_asked_about(text):
    (question,) = outcome(text).questions
    assert outcome(text).verdict == "incomplete"
    # At 5 mm and 2,412 MHz, 7 mW gives 2.2 and 13 mW gives 4.0, against 3.0.
    answered = [outcome(text, columns={question.column: each.value}) for each in question.answers]
    assert [(each.verdict, each.said) for each in answered] == [("fail", ""), ("pass", "")]


def test_a_rules_usual_figure_is_asked_about_where_the_text_and_the_measurement_point_to_a_tune_up():
    assert "tune-up limit" in outcome(table("Limit (dBm)", 24, NOTE, measured=23.1)).said


def test_a_cellular_limit_of_a_quarter_watt_is_asked_about():
    assert "tune-up limit" in outcome(f"Mode|{F}|{P}|Limit (dBm) // LTE Band 13|782|22.8|24").said


@pytest.mark.parametrize(
    "text",
    [
        table("Limit (dBm)", 30),
        table("Limit (dBm)", 23.98, measured=22),
        table("Limit (dBm)", 28.5),
        table("Limit (dBm)", 28, "The limit is reduced under 15.247(b)(4).", measured=26),
        table("Limit (dBm)", 21, "The power is below the limit. The gain is declared by the applicant.", measured=19),
        table("Limit (dBm)", 30, "The limit is met when operated as described.", measured=28),
        table("FCC limit (dBm)", 11),
        table("Limit (dBm)", 30, "The measured power is within the tune-up limit."),
        f"{F}|{P}|Limit (dBm)|{U} // 2412|8.6|11|9",
        f"{table('Limit (dBm)', 11)} //  // Mode|{F}|{U} // 802.11b|2412|9",
    ],
)
def test_a_rules_limit_asks_nothing(text):
    assert outcome(text).said == ""
