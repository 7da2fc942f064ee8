"""A later list of antennas, for a stored radio whose options each have their own figures."""

import pytest

from tests.builders import channel, device, named, radio
from tests.intake.test_fittings import onto

OPTIONS = {
    "antenna_list_dbi": named("Whip=2; Panel=12; Yagi=15"),
    "option_loss_db": named("Panel=1.5; Yagi=2"),
    "option_reduction_db": named("Panel=3; Yagi=4"),
    "option_distance_mm": named("Panel=300; Yagi=400"),
}
GATEWAY = device(radio(channel(915, 27), name="LoRa", mm=200, **OPTIONS))
HEAD = "Antenna|Gain (dBi)|Cable loss (dB)|Power reduction (dB)|Distance (cm)"
ROWS = {"Whip": "2|0|0|20", "Panel": "12|1.5|3|30", "Yagi": "15|2|4|40"}


def asked(text, stored=GATEWAY):
    ((_, appraisal),) = onto(stored, text).appraisals
    return [question.message for question in appraisal.questions]


def listing(**changed):
    return " // ".join([HEAD, *(f"{name}|{figures}" for name, figures in (ROWS | changed).items())])


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        # 37 dBm at 20 cm is 0.997 mW/cm², against 0.61. The list's highest gain is still 15 dBi.
        ({"Whip": "10|0|0|20"}, "a gain of 10 dBi"),
        ({"Panel": "12|0.5|3|30"}, "With a cable loss of 0.5 dB, Panel"),
        ({"Panel": "12|-1.5|3|30"}, "The cable loss cannot be negative"),
        ({"Yagi": "15|2|1|40"}, "With a power reduction of 1 dB, Yagi"),
        ({"Yagi": "15|2||40"}, "With a power reduction of 0 dB, Yagi"),
        ({"Yagi": "15|2|4|22"}, "With a distance of 220 mm, Yagi"),
        ({"Dome": "10|0|0|20"}, "No antenna option of LoRa"),
        ({"Dish": "15|0|0|20"}, "No antenna option of LoRa"),
    ],
)
def test_a_row_that_raises_the_exposure_is_asked_about(changed, said):
    (message,) = asked(listing(**changed))
    assert said in message


@pytest.mark.parametrize("changed", [{}, {"Panel": "11|2|3|35"}, {"Stub": "1|0|0|20"}])
def test_a_list_that_is_no_worse_asks_nothing(changed):
    assert asked(listing(**changed)) == []


def test_gains_alone_leave_each_option_its_other_figures():
    assert asked("Antenna|Gain (dBi) // Whip|2 // Panel|12 // Yagi|15") == []
    assert "Panel" in asked("Antenna|Gain (dBi) // Whip|2 // Panel|14 // Yagi|15")[0]


def test_a_declared_highest_gain_that_the_list_has_asks_nothing():
    assert asked("Declaration // The maximum antenna gain is 15 dBi.") == []


@pytest.mark.parametrize(("row", "count"), [("6|1", 1), ("5|1", 1), ("3|1", 0), ("6|3", 0), ("6|4", 0)])
def test_a_lesser_loss_than_the_radios_own_is_asked_about_if_it_raises_the_eirp(row, count):
    mobile = device(radio(channel(150.8, 47), mm=700, gain=6, cable_loss_db=3))
    messages = asked(f"Antenna|Gain (dBi)|Cable loss (dB) // Mast|6|3 // Whip|{row}", mobile)
    assert ["less than the 3 dB" in message for message in messages] == [True] * count
