"""A lab's own headings for a cable loss, a list of antennas and a reported power density."""

import math

import pytest

from tests.reader.outcome import outcome


def eirps_dbm(found):
    assert found.said == ""
    return [round(10 * math.log10(result.source.eirp_mw), 2) for result in found.assessment.results]


def table(headings, cells, more=""):
    return f"Frequency (MHz)|{headings}|Distance (cm) // 2437|{cells}|30{more}"


@pytest.mark.parametrize(
    ("headings", "cells", "eirp_dbm"),
    [
        ("Tune-up (dBm)|Gain (dBi)|Cable loss (dB)", "27|12|2.5", 36.5),
        ("Tune-up (dBm)|Cable loss|Gain (dBi)", "27|2.5 dB|12", 36.5),
        ("Output power (dBm)|Antenna gain (dBi)|Cable loss (dB)", "27|12|2.5", 36.5),
        ("Output power (dBm)|Feeder loss (dB)|Antenna gain (dBi)", "27|2.5|12", 36.5),
        ("Output power (dBm)|Cable loss (dB)|Gain (dBi)|EIRP (dBm)", "27|2.5|12|36.5", 36.5),
        ("Power (dBm)|Tune-up (dBm)|Cable loss (dB)|Gain (dBi)|EIRP (dBm)", "26|26±1|2.5|12|36.5", 36.5),
        ("Tune-up (dBm)|Gain (dBi)|Cable loss (dB)|Net gain (dBi)", "27|12|2.5|9.5", 36.5),
        # Not twice, and not where the lab did not take it or where it may be something else.
        ("Tune-up (dBm)|Net gain (dBi)|Cable loss (dB)", "27|9.5|2.5", 36.5),
        ("Tune-up (dBm)|Gain incl. cable loss (dBi)|Cable loss (dB)", "27|9.5|2.5", 36.5),
        ("Tune-up (dBm)|Gain (dBi)|Cable loss (dB)|EIRP (dBm)", "27|12|2.5|39", 39),
        ("Power (dBm)|Cable loss (dB)|Tune-up (dBm)|Gain (dBi)", "26|0.5|26±1|12", 39),
        ("Tune-up (dBm)|Gain (dBi)|Cable loss (dB/m)", "27|12|0.5", 39),
        ("Tune-up (dBm)|Gain (dBi)|Return loss (dB)", "27|12|10", 39),
        ("Tune-up (dBm)|Gain (dBi)|Test cable loss (dB)", "27|12|1", 39),
        ("Tune-up (dBm)|Gain (dBi)|Max cable loss (dB)", "27|12|1", 39),
        ("Tune-up (dBm)|Gain (dBi)|Power reduction (dB)", "27|12|3", 39),
    ],
)
def test_a_loss_is_taken_only_where_it_is_the_antennas(headings, cells, eirp_dbm):
    assert eirps_dbm(outcome(table(headings, cells))) == [eirp_dbm]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Output power (dBm)|Cable loss (dB)|Gain (dBi)", "27|2.5|12"),
        ("Meter reading (dBm)|Gain (dBi)|Cable loss (dB)", "27|12|2.5"),
        ("Output power (dBm)|Gain (dBi)|Cable loss (dB)|EIRP (dBm)", "27|12|2.5|41.5"),
        ("SG level (dBm)|Antenna gain (dBi)|Cable loss (dB)|EIRP (dBm)", "27|12|2.5|36.5"),
    ],
)
def test_a_loss_that_may_be_the_benchs_is_asked_about(headings, cells):
    found = outcome(table(headings, cells))
    assert "Cable loss" in found.said
    assert [radio.cable_loss_db for radio in found.reading.radios] == [None]


@pytest.mark.parametrize(
    "note", ["The antenna gain includes the cable loss.", "The cable loss is that of the test set-up."]
)
@pytest.mark.parametrize(("tune_up", "is_asked"), [(30, True), (20, False)])
def test_a_note_that_the_loss_is_counted_is_asked_about_where_it_decides(note, tune_up, is_asked):
    # At 30 cm the limit is an EIRP of 40.5 dBm.
    found = outcome(table("Tune-up (dBm)|Gain (dBi)|Cable loss (dB)", f"{tune_up}|12|2.5", f" //  // {note}"))
    assert ("net of it" in found.said) == is_asked


CHANNELS = "Mode|Frequency (MHz)|Tune-up (dBm) // LoRa|902.3|30 // LoRa|927.5|30 //  // "


@pytest.mark.parametrize("name", ["Antenna", "Antenna type", "Antenna model", "Model"])
def test_a_list_of_antennas(name):
    found = outcome(
        f"{CHANNELS}{name}|Gain (dBi)|Cable loss (dB)|Power reduction (dB)|Distance (cm)"
        " // Whip|3|-|0|20 // Omni|8|1.5|0.5|25 // Yagi|13|2|5|40"
    )
    assert found.said == ""
    assert set(eirps_dbm(found)) == {33, 36}
    assert {(result.option, result.source.distance_mm) for result in found.assessment.results} == {
        ("Whip", 200),
        ("Omni", 250),
        ("Yagi", 400),
    }


def test_an_antenna_takes_no_other_antennas_distance():
    found = outcome(f"{CHANNELS}Antenna|Gain (dBi)|Cable loss (dB)|Distance (cm) // Whip|3|0| // Yagi|13|2|40")
    (radio,) = found.reading.radios
    assert (radio.distance_mm, str(radio.option_distance_mm)) == (None, "Yagi=400")


def test_the_ports_of_a_test_report_keep_their_gain():
    found = outcome(f"{CHANNELS}Antenna|Gain (dBi)|Cable loss (dB) // Ant 1|3|1 // Ant 2|3|1", distance_mm=200)
    assert set(eirps_dbm(found)) == {33}


def test_antennas_that_differ_by_band_get_the_highest_gain_and_the_least_loss():
    found = outcome(
        "Radio|Frequency (MHz)|Tune-up (dBm)|Distance (cm) // AP|2437|20|20 // AP|5500|20|20 //  // "
        "Antenna type|Frequency (MHz)|Gain (dBi)|Cable loss (dB) // Panel|2400-2500|8|1 // Dish|5150-5850|12|3"
    )
    assert eirps_dbm(found) == [27, 31]


@pytest.mark.parametrize(
    ("heading", "cell", "density_w_m2"),
    [
        ("Reported power density (W/m²)", "6.46", "6.46"),
        ("Reported psPD (mW/cm²)", "0.646", "6.46"),
        ("Power density (W/m²)", "6.46", None),
        ("Calculated power density (mW/cm²)", "0.646", None),
        ("Reported absorbed power density (W/m²)", "6.46", None),
    ],
)
def test_only_a_reported_density_is_an_input(heading, cell, density_w_m2):
    found = outcome(f"Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm)|{heading} // 6505|18|3|5|{cell}")
    (radio,) = found.reading.radios
    assert (radio.density_w_m2 and str(radio.density_w_m2)) == density_w_m2
    assert (found.verdict == "pass") == bool(density_w_m2)


def test_one_cable_across_a_band_stays_one_radio():
    found = outcome(table("Tune-up (dBm)|Gain (dBi)|Cable loss (dB)", "27|12|2.5", " // 2462|27|12|2.7|30"))
    assert (found.verdict, eirps_dbm(found)) == ("pass", [36.5, 36.5])


def test_a_negative_loss_is_refused_at_its_cell():
    assert "cannot be negative" in outcome(table("Tune-up (dBm)|Gain (dBi)|Cable loss (dB)", "27|12|-2.5")).said


def test_a_list_of_labels_and_values():
    lines = "Frequency|2437 MHz // Output power|27 dBm // Antenna gain|12 dBi // Cable loss|2.5 dB // Distance|30 cm"
    assert eirps_dbm(outcome(lines)) == [36.5]
