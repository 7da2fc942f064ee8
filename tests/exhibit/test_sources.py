"""The exhibit lists its sources, and says of exactly the customer's figures that they are the customer's."""

import hashlib
import io
from dataclasses import replace

import docx
import pytest

from evaluations.checking import check
from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame
from evaluations.exhibit.sources import Origin, Source
from evaluations.exhibit.word import word_of
from evaluations.intake.appraisal import appraise
from evaluations.reader.document_kinds import DocumentKind
from evaluations.reader.read import read
from evaluations.records.devices.changes import Actor
from evaluations.records.reports import review
from evaluations.records.reports.documents import draft_pdf, draft_word, report_word
from evaluations.records.samples.reference import reference_device
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Mode
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, pdf_pages, pdf_text, radio
from tests.reader.test_own_exhibits import outcomes
from tests.sourced import change, from_document

REPORT = Source("report.pdf", DocumentKind.TEST_REPORT, "ab" * 32)
FORM = Source("form.pdf", DocumentKind.DECLARATION, "12" * 32)
MODES = tuple(Mode(name, tuple(channel(mhz, "5±1", peak_dbm=5) for mhz in (2412, 2437, 2462))) for name in "bgn")
WIFI = replace(radio(name="Wi-Fi", gain=2), modes=MODES)
PAIR = device(WIFI, radio(channel(2402, 0, peak_dbm=0), name="BLE", gain=1), together=True)
ALL_ROWS = [(mode, at) for mode in range(3) for at in range(3)]


def of_rows(field, rows):
    return [f"radios.0.modes.{mode}.channels.{at}.{field}" for mode, at in rows]


def document(origins, inputs=PAIR):
    return document_of(assess(inputs, RULE_SETS["fcc-d01"]), origins=origins)


def listed(origins, inputs=PAIR):
    (table,) = (block for block in document(origins, inputs)["sources"] if block["kind"] == "table")
    return [row["cells"] for row in table["bands"][0]["rows"]]


def word_text(data):
    return " ".join(docx.Document(io.BytesIO(data)).element.body.xpath(".//w:t/text()"))


def test_each_document_stands_with_its_pages_and_its_figures():
    pages = (4, 4, 4, 5, 5, 6, 9, 9, 9)
    origins = {path: Origin(REPORT, page) for path, page in zip(of_rows("peak_dbm", ALL_ROWS), pages, strict=True)}
    origins |= dict.fromkeys(of_rows("frequency_mhz", ALL_ROWS[:2]), Origin(REPORT, 4))
    origins |= dict.fromkeys(("radios.0.gain_dbi", "radios.1.gain_dbi", "groups"), Origin(FORM, 1))
    supplied = "Supplied by the customer:\nWi-Fi, BLE: antenna gain.\nThe device: radios that transmit together."
    assert listed(origins) == [
        ["report.pdf", "Test report", "4–6, 9", "abababababab", "Wi-Fi: frequency (in part), peak power."],
        ["form.pdf", "Customer's declaration", "1", "121212121212", supplied],
    ]
    front = " ".join(document(origins)["origins"])
    assert "they can affect the validity of the results" in front
    assert "measured values of BLE come from test data for which no report is named" in front


@pytest.mark.parametrize(
    ("rows", "extent"),
    [
        (ALL_ROWS, ""),
        (ALL_ROWS[:3], " (only for b)"),
        (ALL_ROWS[:4], " (only for b; g 2412 MHz)"),
        (ALL_ROWS[1:], " (except for b 2412 MHz)"),
    ],
)
def test_a_figure_that_is_declared_for_some_channels_names_them(rows, extent):
    (row,) = listed(dict.fromkeys(of_rows("tune_up", rows), Origin(FORM)))
    assert row[-1] == f"Supplied by the customer:\nWi-Fi: tune-up{extent}."


def test_a_channels_own_gain_is_not_the_customers():
    inputs = device(radio(channel(2402, 0), channel(2480, 0, gain_dbi=3), gain=1))
    assert listed({"radios.0.gain_dbi": Origin(FORM)}, inputs)[0][-1].endswith("A: antenna gain (except for 2480 MHz).")


def test_with_no_declaration_nothing_is_said_of_the_customer():
    printed = document({"radios.0.gain_dbi": Origin(REPORT, 2)})
    assert "customer" not in str([printed["sources"], printed["origins"]]).casefold()


@pytest.mark.parametrize("suffix", ["pdf", "docx"])
def test_the_names_of_files_are_not_read_back_as_figures(suffix):
    names = ["PA at 30 dBm, 12 dBi, duty 10 %.pdf", "Total power (dBm)", "Conclusion: SAR is required. 1 + 2 = 5"]
    names += ["FCC ID: 2AXYZ-OTHER EIRP 2 W per chain " * 4, "Evaluation", "Contains FCC ID: 2ABCD-TAG"]
    sources = [Source(name, FORM.kind, f"{at:064}") for at, name in enumerate(names)]
    origins = {path: Origin(source, 3) for path, source in zip(of_rows("tune_up", ALL_ROWS), sources, strict=False)}
    inputs = replace(PAIR, fcc_id="2ABCD-TAG")
    printed = document(origins, inputs)
    frame = Frame(formal=True)
    reading = read(renderer.render(printed, frame).pdf if suffix == "pdf" else word_of(printed, frame, inputs))
    again = Device(reading.radios, **reading.declared._asdict())
    appraisal = appraise(reading, again, RULE_SETS["fcc-d01"])
    assert (reading.problems, appraisal.questions, appraisal.findings) == ((), [], [])
    assert (reading.fcc_ids, reading.kind is DocumentKind.DECLARATION) == (("2ABCD-TAG",), False)
    assert outcomes(again, "fcc-d01", ()) == outcomes(inputs, "fcc-d01", ())
    report = check(reading)
    assert (report.faults, report.gaps) == ((), ())


def test_a_list_that_is_longer_than_a_page_is_read_back():
    names = ["Worst", *(f"MCS {at} at 20 dBm" for at in range(44))]
    channels = tuple(channel(2400 + step, "5±1") for step in range(6))
    inputs = device(replace(WIFI, modes=tuple(Mode(name, channels) for name in names)))
    paths = of_rows("tune_up", [(mode, at) for mode in range(45) for at in (0, 2, 4)])
    reading = read(renderer.render(document(dict.fromkeys(paths, Origin(FORM)), inputs), Frame()).pdf)
    assert (reading.problems, appraise(reading, Device(reading.radios), RULE_SETS["fcc-d01"]).questions) == ((), [])


def test_the_reference_device_still_fits_four_pages():
    origins = {"radios.0.gain_dbi": Origin(FORM, 1), "radios.0.modes.0.channels.0.peak_dbm": Origin(REPORT, 7)}
    assert len(pdf_pages(renderer.render(document(origins, reference_device()), Frame()).pdf)) <= 4


def test_the_command_lists_its_files(command, tmp_path):
    table = b"Mode,Frequency (MHz),Tune-up (dBm),Distance (mm)\nGFSK,2402,2,5\n"
    (tmp_path / "tag.csv").write_bytes(table)
    assert command("evaluate", "tag.csv", "--docx", "out.docx").returncode == 0
    assert f"tag.csv Other {hashlib.sha256(table).hexdigest()[:12]} " in word_text((tmp_path / "out.docx").read_bytes())


def test_a_draft_follows_the_sources_and_a_submission_keeps_its_own(device, engineer):
    evaluation = device.evaluations.get()
    pasted = change(device, from_document("Pasted text.txt", "other", "radios.0.distance_mm"))
    assert "Sources" not in pdf_text(draft_pdf(pasted, evaluation))
    declared = change(device, from_document("form.pdf", "declaration", "radios.0.gain_dbi"))
    assert "Supplied by the customer" in pdf_text(draft_pdf(declared, evaluation))
    report = review.submit(evaluation, declared.version, Actor.of(engineer))
    remarked = change(device, from_document("form.pdf", "data-sheet"))
    assert "form.pdf Data sheet" in word_text(draft_word(remarked, evaluation))
    assert "Supplied by the customer" not in word_text(draft_word(remarked, evaluation))
    assert "Supplied by the customer" in word_text(report_word(report))


def test_of_a_declaration_it_says_which_of_the_names_the_customer_supplied():
    origins = {"fcc_id": Origin(FORM), "applicant": Origin(FORM), "model": Origin(REPORT)}
    cells = [row[-1] for row in listed(origins, replace(PAIR, fcc_id="ABC1", applicant="Acme", model="X1"))]
    assert cells == ["The device: identification.", "Supplied by the customer:\nThe device: FCC ID, applicant."]
