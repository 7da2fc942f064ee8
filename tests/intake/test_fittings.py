"""A loss, an option, a housing or a reported density belongs to the channels that its document gives."""

import pytest

from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document
from evaluations.intake.merging.channels import Keep
from evaluations.intake.proposal import Stored
from evaluations.reader.choices import Choices
from evaluations.reader.read import read
from evaluations.rules.inputs import Device, Group, plain
from evaluations.rules.record import Record, Setup
from tests.builders import channel, device, named, radio
from tests.intake.test_coils import evaluated
from tests.intake.test_second_import import imported
from tests.reader.outcome import outcome
from tests.reader.saved import pasted
from tests.surveyed import coil

HEAD = "radio|mode|frequency_mhz|tune_up_dbm|power_basis|distance_mm|antenna_list_dbi"
LOWERING = [
    ("cable_loss_db", "2"),
    ("option_loss_db", "b=2"),
    ("option_reduction_db", "b=3"),
    ("housing", "left"),
    ("density_w_m2", "4"),
    ("eirp_as_power", "yes"),
]


def table(mhz, dbm=18, column="mode_note", cell="", listed="a=3; b=9", mm=5):
    own = f"|{column}" if cell else ""
    return f"{HEAD}{own} // R|M|{mhz}|{dbm}|eirp|{mm}|{listed}" + (f"|{cell}" if cell else "")


def having(merged, column):
    return [plain(row.channel.frequency_mhz) for one in merged.radios for row in one.rows() if vars(one)[column]]


@pytest.mark.parametrize(("column", "cell"), LOWERING)
class TestEach:
    def test_survives_a_file_that_does_not_mention_it(self, column, cell):
        first = table(6505, column=column, cell=cell)
        merged = imported(first, table(6505))
        assert (merged.radios, merged.disagreements, merged.notes) == (imported(first).radios, [], [])

    @pytest.mark.parametrize("order", [1, -1])
    def test_stays_with_its_own_channels(self, column, cell, order):
        merged = imported(*[table(6505, column=column, cell=cell), table(6985)][::order])
        assert having(merged, column) == ["6505"]

    def test_does_not_stay_silently_when_the_power_rises(self, column, cell):
        merged = imported(table(6505, column=column, cell=cell), table(6505, dbm=21))
        assert merged.notes
        assert having(merged, column) == ([] if column == "density_w_m2" else ["6505"])


@pytest.mark.parametrize(
    ("column", "worse", "better"),
    [
        ("cable_loss_db", "1", "2"),
        ("option_loss_db", "b=1", "b=2"),
        ("option_reduction_db", "b=1", "b=2"),
        ("option_distance_mm", "a=250; b=300", "a=250; b=400"),
        ("density_w_m2", "9", "4"),
    ],
)
def test_the_higher_exposure_stands(column, worse, better):
    high, low = (table(6505, column=column, cell=cell, mm=200).replace("eirp", "conducted") for cell in (worse, better))
    assert imported(high, low).disagreements
    assert not imported(low, high).disagreements
    assert imported(high, low).radios == imported(low, high).radios == imported(high).radios


def test_a_density_does_not_cover_a_higher_power_that_is_kept():
    merged = imported(table(6505, dbm=21), table(6505, column="density_w_m2", cell="4"), keep=Keep.DEVICE)
    assert having(merged, "density_w_m2") == []


@pytest.mark.parametrize(("listed", "kept"), [("a=3; c=12", "a=1"), ("a=3; b=12", "a=1"), ("c=12", "")])
def test_an_options_figures_go_with_its_antenna(listed, kept):
    first = table(915, column="option_loss_db", cell="a=1; b=2")
    (merged,) = imported(first, table(915, listed=listed), keep=Keep.FILE).radios
    assert (str(merged.antenna_list_dbi), plain(merged.option_loss_db)) == (listed, kept)


def test_a_nearer_distance_holds_for_every_option():
    first = table(915, column="option_distance_mm", cell="b=900", mm=400)
    (merged,) = imported(first, table(915, mm=200)).radios
    assert (merged.distance_mm, merged.option_distance_mm) == (200, None)


def test_like_radios_in_two_housings_stay_two():
    left, right = (table(2480, column="housing", cell=cell) for cell in ("left", "right"))
    assert [one.housing for one in imported(left, right, right, left).radios] == ["left", "right"]


def onto(stored, text):
    document = Document(read(pasted(text), Choices(is_part_of_job=True)), name="later.csv")
    return propose([document], Answers(), Stored(Record(stored, (Setup("fcc-d01"),)), {}))


def charger():
    radios = (radio(channel(2480, 0), name="BLE", gain=0), radio(channel(5500, 0), name="Wi-Fi", gain=0))
    return Device(radios, coils=(coil(),), groups=(Group(("BLE", "Pad")),))


def test_a_declaration_about_radios_leaves_a_coil_in_its_group():
    proposal = onto(charger(), "Declaration // BLE and Wi-Fi can transmit simultaneously.")
    assert {frozenset(group.radios) for group in proposal.device.groups} == {
        frozenset(("BLE", "Pad")),
        frozenset(("BLE", "Wi-Fi")),
    }


def test_a_doubt_about_bands_is_tried_with_a_coil_in_a_group():
    text = "Radio|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm) // AP|2437|35|0|200 // AP|5500|35|0|200"
    ((_, appraisal),) = onto(charger(), f"{text} //  // Both bands transmit simultaneously.").appraisals
    assert "Do they transmit together?" in appraisal.questions[0].message


def test_a_doubt_is_not_hidden_by_a_sum_of_separate_housings():
    head = "Radio|Frequency (MHz)|Tune-up (mW)|Gain (dBi)|Distance (mm)|housing"
    rows = "Left|2480|2|0|5|left // Right|2480|2|0|5|right"
    assert "peak" in outcome(f"{head} // {rows} //  // The average gain is listed.", "fcc-d04").said


def test_a_higher_gain_is_tried_on_each_option():
    found = outcome(
        "Frequency (MHz)|Tune-up (dBm) // 2437|28 //  // Antenna|Gain (dBi)|Cable loss (dB)|Distance (cm)"
        " // Whip|3|0|20 // Yagi|13|1|30 //  // The average gain is listed."
    )
    assert "peak gain" in found.said
    found = outcome(
        "Frequency (MHz)|Tune-up (dBm) // 2437|26 //  // Antenna|Gain (dBi)|Cable loss (dB)|Distance (cm)"
        " // Whip|3|0|20 // Yagi|13|1|60 //  // The average gain is listed."
    )
    assert found.said == ""


def test_a_declared_distance_holds_for_every_option():
    options = {"antenna_list_dbi": named("a=3; b=9"), "option_distance_mm": named("b=900")}
    stored = device(radio(channel(915, 20), name="LoRa", mm=400, **options))
    (merged,) = onto(stored, "Declaration // Radio|Separation distance (mm) // LoRa|200").device.radios
    assert (merged.distance_mm, merged.option_distance_mm) == (200, None)


def test_a_separate_list_of_antennas_says_that_its_losses_were_not_taken():
    stored = device(radio(channel(915, 30), name="LoRa", mm=200))
    proposal = onto(stored, "Antenna list // Antenna|Gain (dBi)|Cable loss (dB) // Whip|3|0 // Yagi|13|2")
    (merged,) = proposal.device.radios
    assert (merged.gain_dbi, merged.cable_loss_db) == (13, None)
    assert "No cable loss" in " ".join(proposal.notes)


def test_the_type_in_a_list_of_antennas_is_no_mode():
    text = (
        "Mode,Frequency (MHz),Tune-up (dBm),Distance (cm)\nLoRa,902.3,28,30\n\n"
        "Model,Type,Gain (dBi),Cable loss (dB)\nOM-8,Omni,8,1.5\nYG-12,Yagi,12,1\n"
    )
    _, summary = evaluated(text)
    eirps_mw = [result["power_mw"] for result in summary["results"]]
    assert eirps_mw == pytest.approx([10**3.45, 10**3.9])


def test_a_column_of_earbuds_gives_housings():
    text = "Earbud,Mode,Frequency (MHz),Tune-up (dBm),Distance (mm)\nLeft,GFSK,2402,8,5\nRight,GFSK,2402,8,5\n"
    assessment, _ = evaluated(text)
    assert [radio.housing for radio in assessment.device.radios] == ["Left", "Right"]
