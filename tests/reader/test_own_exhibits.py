"""Our own exhibits read back from their visible text, with the same results and nothing wrong or unread."""

import io
from dataclasses import replace

import pytest
from pypdf import PdfReader, PdfWriter

from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame
from evaluations.intake.appraisal import appraise
from evaluations.reader.grid import TableError
from evaluations.reader.read import read
from evaluations.records.samples.reference import reference_device
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Mode
from evaluations.rules.known_answers import EXAMPLES
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.summary import summarise
from tests.builders import channel, device, radio
from tests.devices import ELABORATE
from tests.server.test_released import RELEASED, issued_pdfs

WORN = {"mm": 0, "extremity_distance_mm": 0}
DEVICES = {
    **ELABORATE,
    "reference": reference_device(),
    "watch": device(
        radio(channel(2402, "2±1", peak_dbm=2.1), channel(2480, "±3", peak_dbm=-1.9), name="BLE", gain=-2.5, **WORN),
        radio(channel(13.56, field_dbuv_m=60, field_distance_m=3), name="NFC", basis="eirp", gain=0, **WORN),
        together=True,
    ),
    "router": device(
        radio(channel(2412, "22±1", average_dbm=22.1, limit_dbm=30), name="Wi-Fi", mode="802.11b", mm=200, gain=3),
        radio(channel(824.2, 33, gain_dbi=1), channel(1850.2, 30), name="GSM", mm=200, gain=2, duty=12.5),
        radio(channel(915, "512.345 mW"), name="LoRa: A + B, main", mm=350, basis="erp", antenna_type="whip (short)"),
        together=True,
        distance_note="A bracket keeps people 35 cm away, where 2 W would be allowed.",
    ),
    "phone": device(
        radio(channel(1880, 24), name="LTE", mm=10, gain=1, sar_1g_w_kg=0.9),
        radio(channel(2441, 5, label="CH39"), channel(2480, 6, label="CH39"), name="BT", mm=7.5, gain=1),
        radio(channel(5500, 21), channel(7000, 3), name="Wi-Fi", mm=None, extremity_distance_mm=80, gain=4),
        never_together=True,
        population="occupational",
    ),
}


def printed(inputs, rules, options=(), formal=False):
    return renderer.render(document_of(assess(inputs, RULE_SETS[rules], options)), Frame(formal=formal)).pdf


def outcomes(inputs, rules, options):
    summary = summarise(assess(inputs, RULE_SETS[rules], options))
    names = ("radio", "mode", "channel", "frequency_mhz", "exposure", "route", "power_mw", "value", "limit", "verdict")
    rows = ([each["antenna_port"] or "", each["position"] or "", *map(each.get, names)] for each in summary["results"])
    results = sorted(rows, key=lambda each: each[:7])
    return results, [(each["radios"], each["ratio"], each["verdict"]) for each in summary["simultaneous"]]


def assert_reads_back(inputs, rules, options=(), formal=False):
    reading = read(printed(inputs, rules, options, formal))
    again = Device(reading.radios, separations=reading.whole.separations, **reading.declared._asdict())
    appraisal = appraise(reading, again, RULE_SETS[rules])
    assert (reading.problems, appraisal.questions, appraisal.findings) == ((), [], [])
    assert outcomes(again, rules, options) == outcomes(inputs, rules, options)


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("name", DEVICES)
def test_each_market(name, rules):
    assert_reads_back(DEVICES[name], rules, formal=name == "watch")


@pytest.mark.parametrize(
    "example", {(each.rules, each.route): each for each in EXAMPLES}.values(), ids=lambda each: each.route
)
def test_each_route(example):
    assert_reads_back(example.device(), example.rules)


def test_an_option_of_the_rules():
    assert_reads_back(device(radio(channel(2441, 5), mm=12, gain=0)), "ised-6", ["interpolate-distance"])


def test_an_exhibit_of_many_pages():
    modes = tuple(
        Mode(f"802.11n MCS {at}", tuple(channel(2412 + 5 * step, "7±1", average_dbm=7.2) for step in range(11)))
        for at in range(22)
    )
    assert_reads_back(device(replace(radio(name="Wi-Fi", gain=2), modes=modes)), "ised-6")


@pytest.mark.parametrize("lost", [1, 2])
def test_an_exhibit_that_lacks_a_page_is_not_taken_for_whole(lost):
    writer, out = PdfWriter(), io.BytesIO()
    for at, page in enumerate(PdfReader(io.BytesIO(printed(reference_device(), "fcc-d01"))).pages):
        if at != lost:
            writer.add_page(page)
    writer.write(out)
    with pytest.raises(TableError, match="Is a page missing"):
        read(out.getvalue())


def test_an_exhibit_of_the_first_release_still_reads(tmp_path):
    reading = read(issued_pdfs(RELEASED / "1.0.0.backup", tmp_path)[1])
    again = Device(reading.radios, **reading.declared._asdict())
    assert outcomes(again, "fcc-d01", ()) == outcomes(reference_device(), "fcc-d01", ())
