"""The customer's form goes out with its blanks, and comes back as inputs."""

import io
from dataclasses import replace
from decimal import Decimal

import docx
import pytest

from evaluations.exhibit.declaration import declaration_of
from evaluations.exhibit.frame import Letterhead
from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document, Stored
from evaluations.reader.choices import Choices
from evaluations.reader.document_kinds import DocumentKind
from evaluations.reader.grid import TableError
from evaluations.reader.read import read
from evaluations.rules.inputs import Antenna, Basis, Channel, Device, Group, Mode, Radio, TuneUp, plain
from evaluations.rules.inputs.named import NamedFigures
from evaluations.rules.record import Record, Setup
from tests.reader.saved import through_libreoffice, written


def mode(name, *channels, **more):
    return Mode(name, tuple(Channel(Decimal(mhz), average_dbm=Decimal(dbm), **more) for mhz, dbm in channels))


WIFI = Radio(
    "Wi-Fi",
    (mode("802.11b", (2412, "16.5"), (2462, "16.7")), mode("802.11n HT20", (2412, "14.2"), (5180, "12"), (5825, "11"))),
)
BLE = Radio("Bluetooth", (mode("LE 1M", (2402, "3.3"), (2480, "3.1")),), gain_dbi=Decimal("0.5"))
DEVICE = Device((WIFI, BLE), fcc_id="2ABCD-HUB1", product="Sensor hub <2 W>", applicant="Example & Co")
ANSWERS = {
    ("Model", 1): "H-100",
    ("802.11b", 4): "17 ± 1",
    ("2412", 4): "15 dBm",
    ("5180–5825", 4): "12+/-1.5",
    ("LE 1M", 4): "4",
    ("LE 1M", 5): "80 %",
}


def table_of(word, heading):
    return next(table for table in word.tables if heading in [cell.text for cell in table.rows[0].cells])


def filled(change=lambda word: None):
    word = docx.Document(io.BytesIO(declaration_of(DEVICE, Letterhead("Example Lab 17025"))))
    for (name, column), text in ANSWERS.items():
        rows = (row.cells for table in word.tables for row in table.rows)
        next(cells for cells in rows if name in [cell.text for cell in cells])[column].text = text
    antennas = table_of(word, "Antenna type")
    for row, gain in ((1, "2.5"), (2, "4 dBi")):
        antennas.cell(row, 2).text = "PIFA"
        antennas.cell(row, 3).text = gain
    for row, distance in ((1, "200"), (2, "20 cm")):
        table_of(word, "Extremity distance (mm)").cell(row, 1).text = distance
    table_of(word, "Radios").cell(1, 1).text = "Yes"
    for row, text in enumerate(("A. Signer", "RF engineer, level 2", "3 March 2026")):
        word.tables[-1].cell(row, 1).text = text
    change(word)
    return written(word)


def returned(data, device=DEVICE):
    document = Document(read(data, Choices(is_part_of_job=True)), "form")
    return propose([document], Answers(), Stored(Record(device, (Setup("fcc-d01"),)), {}))


def asked(proposal):
    return [question.message for _, appraisal in proposal.appraisals for question in appraisal.questions]


@pytest.mark.parametrize("is_printed", [False, True])
def test_a_filled_form_gives_exactly_its_inputs_with_no_question(is_printed, tmp_path):
    proposal = returned(through_libreoffice(filled(), "pdf", tmp_path, "docx") if is_printed else filled())
    device = proposal.device
    assert (asked(proposal), proposal.conflicts, device.model) == ([], [], "H-100")
    assert [f"{row.channel.tune_up} {row.gain_dbi} {row.mode.duty_percent}" for row in device.rows()] == [
        *["17±1 2.5 100"] * 2,
        "15 2.5 100",
        *["12±1.5 4 100"] * 2,
        *["4 0.5 80"] * 2,
    ]
    assert [(radio.distance_mm, radio.antenna_type) for radio in device.radios] == [(200, "PIFA"), (200, "")]
    assert device.groups == (Group(("Wi-Fi", "Bluetooth")),)
    assert {found.document.kind for found in proposal.sources.values()} == {DocumentKind.DECLARATION}
    assert {path.rpartition(".")[2] for path in proposal.sources} == {
        *("tune_up", "gain_dbi", "duty_percent", "distance_mm", "antenna_type", "groups"),
        *("model", "product", "applicant", "fcc_id"),
    }


def on_port(port, top_dbm):
    return mode("MIMO", (5180, 10), (5240, 11), antenna_port=port, tune_up=TuneUp(max_dbm=Decimal(top_dbm))).channels


ARRAY = Radio(
    "WLAN 2.4G",
    (Mode("MIMO", on_port("Ant 1", 12) + on_port("Ant 2", 13), Decimal(90)), mode("", (5180, 9))),
    antennas=(Antenna("Ant 1", Decimal(3), Decimal(8)), Antenna("Ant 2", Decimal(4), Decimal(12))),
)
FOB = Radio(
    "Radio",
    (mode("OOK", ("433.92", -12), tune_up=TuneUp(max_mw=Decimal("0.1"))),),
    Basis.EIRP,
    positions_mm=NamedFigures((("back", Decimal(5)), ("top", Decimal(30)))),
)
PAIRS = (
    Group(("WLAN 2.4G", "Radio"), antennas_apart=True),
    Group(("Radio", "Bluetooth")),
    Group(("WLAN 2.4G", "Bluetooth")),
)


@pytest.mark.parametrize(
    "device", [DEVICE, Device((ARRAY, FOB, BLE), groups=PAIRS), replace(DEVICE, never_together=True)]
)
def test_a_form_that_is_only_signed_changes_nothing(device):
    proposal = returned(declaration_of(device, Letterhead()), device)
    assert (proposal.device, asked(proposal), proposal.conflicts) == (device, [], [])


def add_row(heading, *texts):
    def change(word):
        for cell, text in zip(table_of(word, heading).add_row().cells, texts, strict=False):
            cell.text = text

    return change


def write(heading, row, column, text):
    def change(word):
        table_of(word, heading).cell(row, column).text = text

    return change


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (add_row("Mode", "Wi-Fi", "802.11g", "", "", "19"), "for Wi-Fi 802.11g, fits no channel"),
        (add_row("Antenna type", "Zigbee", "", "Chip", "1"), "for Zigbee, fits no channel"),
        (write("Mode", 1, 4, "17, or 20 in boost mode"), "It was not read"),
        (write("Mode", 1, 3, "15.0"), "measured on these channels is 16.70 dBm"),
        (write("Radios", 1, 1, "only while pairing"), "only while pairing"),
        (write("Applicant", 3, 1, "2ABCD-OTHER"), "may be another device's"),
        (lambda word: word.tables[-2].cell(0, 0).add_paragraph("It is also sold with a whip."), "sold with a whip"),
        (lambda word: word.add_paragraph("The firmware may change."), "firmware may change"),
    ],
)
def test_a_slip_is_asked_about(change, said):
    [question] = asked(returned(filled(change)))
    assert said in question


def test_a_changed_figure_is_a_dispute_and_an_added_antenna_counts():
    changed = returned(filled(write("Antenna type", 3, 3, "-1")))
    assert [side.value for side in changed.disputes[0].sides] == ["-1 dBi", "0.5 dBi"]
    added = returned(filled(add_row("Antenna type", "Wi-Fi", "2400-2500", "Dipole", "5")))
    assert (" ".join(plain(row.gain_dbi) for row in added.device.radios[0].rows()), asked(added)) == ("5 5 5 4 4", [])


def test_alone_it_is_told_where_it_belongs():
    with pytest.raises(TableError, match="Add it to its device"):
        read(filled())


def with_antenna(*texts):
    def change(word):
        for cell, text in zip(table_of(word, "Antenna type").add_row().cells, texts, strict=True):
            cell.text = text

    return change


@pytest.mark.parametrize(
    ("texts", "expected", "count"),
    [
        (("Wi-Fi", "", "Panel", "12"), {12, 0.5}, 0),
        (("Wi-Fi", "", "A 9 dBi dipole", ""), {9, 0.5}, 0),
        (("", "", "Panel", "12"), {2.5, 4, 0.5}, 1),
    ],
)
def test_an_added_antenna_counts_for_the_radio_that_it_names(texts, expected, count):
    proposal = returned(filled(with_antenna(*texts)))
    assert ({row.gain_dbi for row in proposal.device.rows()}, len(asked(proposal))) == (expected, count)


def test_an_answer_that_is_neither_yes_nor_no_is_asked_about_as_such():
    def change(word):
        table_of(word, "Radios").cell(1, 1).text = "sometimes"

    [question] = asked(returned(filled(change)))
    assert "neither yes nor no" in question
