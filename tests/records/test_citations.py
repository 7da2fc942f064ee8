"""Each input keeps its source for as long as it keeps its value."""

import hashlib
from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.models import Citation, Document
from evaluations.records.devices.attachments import attached_to
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.citations import citations_of
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.record import Record, load_inputs
from evaluations.records.documents.store import bytes_of, keep_document
from evaluations.records.refusals import RefusedError
from evaluations.rules.inputs import Channel, Device, Mode, Radio
from tests.sourced import ON_PAGE, change, from_document

GAIN = "radios.0.gain_dbi"
PEAK = "radios.0.modes.0.channels.0.peak_dbm"
CHANNELS = (Channel(Decimal(2402), peak_dbm=Decimal(3)), Channel(Decimal(2480), peak_dbm=Decimal(4)))
TAG = Device((Radio("BLE", (Mode("GFSK", CHANNELS),), gain_dbi=Decimal(2), distance_mm=Decimal(5)),))
INES = Actor(None, "Ines")


def sources(device):
    names = {attached.sha256: attached.name for attached in attached_to(device)}
    return {
        path: names.get(cited.sha256, cited.user_name)
        for path, cited in citations_of(device, load_inputs(device)).items()
    }


@pytest.fixture
def tag(db):
    return create_device(Record(TAG), Cause(INES, "Imported", sourcing=from_document("report", "test-report", PEAK)))


def test_a_document_is_kept_byte_for_byte_and_once(db):
    data = bytes(range(256)) * 10_000
    kept = keep_document(data)
    assert keep_document(data) == kept == Document.objects.get()
    assert (kept.sha256, kept.pieces.count()) == (hashlib.sha256(data).hexdigest(), 3)
    assert bytes_of(kept) == data


def test_an_empty_file_is_refused(db):
    with pytest.raises(RefusedError, match="empty"):
        keep_document(b"")


def test_what_no_document_gives_was_typed_and_a_default_has_no_source(tag):
    assert sources(tag) == {
        GAIN: "Ines",
        "radios.0.distance_mm": "Ines",
        PEAK: "report",
        "radios.0.modes.0.channels.0.frequency_mhz": "Ines",
        "radios.0.modes.0.channels.1.frequency_mhz": "Ines",
        "radios.0.modes.0.channels.1.peak_dbm": "Ines",
    }
    assert citations_of(tag, load_inputs(tag))[PEAK].locus == ON_PAGE


def test_a_source_follows_its_channel_and_ends_with_its_value(tag):
    mode = load_inputs(tag).radios[0].modes[0]
    first, second = mode.channels
    change(tag, modes=(replace(mode, channels=(second, first)),))
    moved = "radios.0.modes.0.channels.1.peak_dbm"
    assert (sources(tag)[PEAK], sources(tag)[moved]) == ("Ines", "report")
    change(tag, modes=(replace(mode, channels=(replace(first, peak_dbm=Decimal("3.5")),)),))
    assert sources(tag)[PEAK] == "Omar"
    assert tag.citations.filter(part="channels").count() == 2


def test_an_input_with_no_recorded_source_gets_none_from_another_edit_or_a_copy(tag):
    Citation.objects.filter(field="distance_mm").delete()
    change(tag, gain_dbi=Decimal(3))
    copy = copy_device(tag, Actor(None, "Wei"))
    assert "radios.0.distance_mm" not in sources(tag)
    assert sources(copy) == sources(tag)
    assert (sources(copy)[GAIN], sources(copy)[PEAK]) == ("Omar", "report")


def test_a_declared_figure_is_remembered_until_it_is_declared_anew_or_restored(tag):
    def declared():
        found = citations_of(tag, load_inputs(tag))[GAIN].declared
        return found and found.value

    change(tag, from_document("form", "declaration", GAIN))
    change(tag, from_document("sheet", "data-sheet", GAIN))
    assert (sources(tag)[GAIN], declared()) == ("form", None)
    change(tag, gain_dbi=Decimal(1))
    change(tag, gain_dbi=Decimal(0))
    assert (sources(tag)[GAIN], declared()) == ("Omar", "2")
    change(tag, gain_dbi=Decimal(2))
    assert declared() is None
    change(tag, gain_dbi=Decimal(0))
    change(tag, from_document("second form", "declaration", GAIN))
    assert (sources(tag)[GAIN], declared()) == ("second form", None)
