"""A radio's cable loss, antenna options, housing and reported density in the product's own columns."""

from decimal import Decimal

import pytest

from evaluations.intake import export, propose
from evaluations.intake.answers import Answers, Document
from evaluations.reader.read import read
from evaluations.rules.inputs import Housing
from tests.builders import antenna, channel, device, named, radio
from tests.reader.outcome import outcome

HEAD = "radio|frequency_mhz|tune_up_dbm|gain_dbi|distance_mm"
GATEWAY = radio(
    channel(902.3, 30),
    channel(927.5, 29),
    name="LoRa",
    mm=200,
    cable_loss_db=0.5,
    antenna_list_dbi=named("whip=3; yagi=13"),
    option_loss_db=named("yagi=2.5"),
    option_reduction_db=named("yagi=4"),
    option_distance_mm=named("whip=250; yagi=400"),
)
FOB = radio(channel(433.92, -6), name="Fob", basis="eirp", eirp_as_power=True, housing="=key; ring")
SENSOR = radio(channel(61000, 10), name="Sensor", gain=5, density_w_m2=6.46, density_report="PD-7", housing="base")
PORTS = radio(
    channel(2437, 20, antenna_port="1"),
    channel(2437, 20, antenna_port="2"),
    name="Wi-Fi",
    mm=200,
    cable_loss_db=1,
    antennas=(antenna("1", 6, cable_loss_db=3), antenna("2", 6)),
)
HOUSINGS = (Housing("base", "2ABCD-B", "1234A-B", "Base, 100%", "B=1", "B;2"), Housing("=key; ring"))


@pytest.mark.parametrize("written", [export.as_csv, export.as_xlsx])
def test_an_export_reads_back_as_its_device(written):
    whole = device(GATEWAY, FOB, SENSOR, PORTS, housings=HOUSINGS, body_name="next to mouth", extremity_name="wrist")
    reading = read(written(export.table_of(whole.radios, device=whole)))
    assert reading.problems == ()
    assert propose([Document(reading)], Answers()).device == whole


def test_a_plain_radio_exports_none_of_these_columns():
    tag = device(radio(channel(2480, 4), gain=0))
    header = " ".join(export.table_of(tag.radios, device=tag)[0])
    assert not [word for word in ("loss", "option", "housing", "density", "eirp_as", "_name") if word in header]


def test_a_loss_lowers_the_gain():
    (result,) = outcome(f"{HEAD}|cable_loss_db // A|2437|27|12|300|2.5").assessment.results
    assert result.source.eirp_mw == pytest.approx(10**3.65)


@pytest.mark.parametrize(
    ("column", "cell", "said"),
    [
        ("cable_loss_db", "-2", "cannot be negative"),
        ("density_w_m2", "lots", "not a number"),
        ("eirp_as_power", "maybe", "Write yes or no"),
        ("option_loss_db", "yagi=2", "not among the alternative antennas"),
        ("device_housing_model", "left", "Name each housing"),
        ("device_housing_model", "left=A; Left=B", "given twice"),
    ],
)
def test_a_wrong_cell_is_refused(column, cell, said):
    found = outcome(f"{HEAD}|{column} // A|2437|27|12|300|{cell}")
    assert found.verdict == "refused"
    assert said in found.said


def test_a_radio_is_in_one_housing():
    assert "more than one housing" in outcome(f"{HEAD}|housing // A|2402|0|0|5|left // A|2480|0|0|5|right").said


def test_a_labs_row_takes_no_loss_from_another_band():
    head = "Radio|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm)|cable_loss_db"
    found = outcome(f"{head} // AP|2437|20|6|200| // AP|5500|20|6|200|3", never_together=True)
    assert [result.row.loss_db for result in found.assessment.results] == [0, Decimal(3)]
