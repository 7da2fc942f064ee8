"""Coils, housings and a radio's further figures in the history, the sources, the search and a copy."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from evaluations.records.devices.changes import Cause, create_device
from evaluations.records.devices.citations import citations_of
from evaluations.records.devices.comparison import Cell, compared
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.diff import differences
from evaluations.records.devices.record import Record, load_inputs
from evaluations.records.devices.search import matching
from evaluations.rules.inputs import Device, Housing
from tests.builders import channel, named, radio
from tests.sourced import OMAR, edited, from_document, with_radio
from tests.surveyed import coil, reading

BLE = radio(channel(2480, 0), name="BLE", gain=0, mm=200, housing="Case", antenna_list_dbi=named("Whip=2"))
CASE = Device((BLE,), coils=(coil(housing="Case"),), housings=(Housing("Case", "2ABCD-CASE"),))


def with_coil(inputs, **values):
    return replace(inputs, coils=(replace(inputs.coils[0], **values),))


def with_top(inputs, **values):
    top, *others = inputs.coils[0].readings
    return with_coil(inputs, readings=(replace(top, **values), *others))


def store(inputs=CASE, **cause):
    return create_device(Record(inputs), Cause(OMAR, "Created", **cause))


@pytest.mark.parametrize(
    ("after", "line"),
    [
        (with_coil(CASE, distance_mm=Decimal(150)), "Pad separation from people (mm): 200 → 150"),
        (with_coil(CASE, client_touches="no"), "Pad client touches the charger: yes → no"),
        (with_top(CASE, h_a_m=Decimal("0.9")), "Pad, top, 200 mm, full, 0.1277 MHz magnetic field (A/m): 0.199 → 0.9"),
        (
            with_coil(CASE, readings=(*CASE.coils[0].readings, reading("under"))),
            "Added Pad, under, 200 mm, full, 0.1277 MHz: electric field (V/m) 3.1, magnetic field (A/m) 0.199",
        ),
        (with_coil(CASE, readings=CASE.coils[0].readings[::-1]), "Changed the order of coils, readings or housings"),
        (replace(CASE, housings=(Housing("Case", "2ABCD-BOX"),)), "Housing Case FCC ID: 2ABCD-CASE → 2ABCD-BOX"),
        (replace(CASE, housings=(*CASE.housings, Housing("Lid"))), "Added Housing Lid"),
        (with_radio(CASE, eirp_as_power=True), "BLE EIRP taken as the power: (empty) → yes"),
        (
            with_radio(CASE, option_loss_db=named("Whip=1")),
            "BLE cable loss by alternative antenna (dB): (empty) → Whip=1",
        ),
    ],
)
def test_a_change_is_told_in_the_users_words(after, line):
    assert differences(Record(CASE), Record(after)) == [line]


def test_a_comparison_marks_a_reading_a_coil_and_a_housing():
    after = with_top(with_coil(CASE, coil_power_w=Decimal(50)), e_v_m=Decimal(9))
    whole, ble, pad = compared(CASE, replace(after, housings=(Housing("Case", "2ABCD-BOX"),)))
    assert [section.state for section in (whole, ble, pad)] == ["changed", "", "changed"]
    assert (whole.sheets[0].headings, whole.sheets[0].lines[0].cells[1]) == (
        ["housing", "FCC ID"],
        Cell("2ABCD-BOX", "2ABCD-CASE"),
    )
    assert ("output power of the coil (W)", Cell("50", "15")) in pad.facts
    assert [line.state for line in pad.sheets[0].lines] == ["changed", "", "", "", ""]
    assert Cell("9", "3.1") in pad.sheets[0].lines[0].cells


def test_a_typed_reading_loses_its_document_and_a_copy_keeps_every_source(db):
    paths = ("coils.0.readings.0.e_v_m", "coils.0.readings.0.h_a_m", "coils.0.coil_power_w", "housings.0.fcc_id")
    stored = store(sourcing=from_document("survey.csv", "test-report", *paths))
    stored = edited(stored, lambda inputs: with_top(inputs, e_v_m=Decimal(4)))
    for device in (stored, copy_device(stored, OMAR)):
        inputs = load_inputs(device)
        cited = citations_of(device, inputs)
        assert inputs == with_top(CASE, e_v_m=Decimal(4))
        assert [bool(cited[path].sha256) for path in paths] == [False, True, True, True]


def test_a_declared_figure_of_a_coil_is_watched_where_there_is_no_radio(db):
    declared = from_document("form.docx", "declaration", "coils.0.distance_mm", "coils.0.client_touches")
    stored = store(Device(coils=(coil(client_touches="no"),)), sourcing=declared)
    stored = edited(stored, lambda inputs: with_coil(inputs, distance_mm=Decimal(300), client_touches="yes"))
    by_field = {finding["field"]: finding for finding in stored.declared_findings}
    assert by_field.keys() == {"coils.0.distance_mm", "coils.0.client_touches"}
    assert by_field["coils.0.distance_mm"]["message"] == (
        "Pad: the customer declared the separation from people as 200 mm in “form.docx”. It is now 300 mm."
    )
    assert edited(stored, lambda inputs: Device(coils=(coil(client_touches="no"),))).declared_findings == []


def test_an_antennas_own_distance_in_place_of_the_declared_one_is_warned_of(db):
    stored = store(sourcing=from_document("form.docx", "declaration", "radios.0.distance_mm"))
    stored = edited(stored, lambda inputs: with_radio(inputs, option_distance_mm=named("Whip=900")))
    (finding,) = stored.declared_findings
    assert "Whip 900 mm in its place" in finding["message"]


@pytest.mark.parametrize("words", ["2abcd-left", "FCC ID: 2ABCDLEFT", "IC: 1234a-left", "eb-1l", "Buddy", "rev-c"])
def test_a_housings_identifiers_find_its_device(db, words):
    store()
    stored = store(replace(CASE, housings=(Housing("Case", "2abcd-left", "1234a-left", "Buddy", "Rev-C", "EB-1L"),)))
    assert list(matching(words, "", "", archived=False)) == [stored]


def test_a_housings_filing_numbers_are_kept_in_capitals(db):
    stored = store(replace(CASE, housings=(Housing("Case", "2abcd-case"),)))
    assert load_inputs(stored).housings == CASE.housings
    stored = edited(stored, lambda inputs: replace(inputs, housings=(Housing("Case", "2abcd-case", "1234a-c"),)))
    assert stored.changes.first().lines == ["Housing Case IC number: (empty) → 1234A-C"]


def test_more_coils_readings_and_housings_take_no_more_queries(db):
    def queries(count):
        coils = tuple(coil([reading(f"side {at}") for at in range(count)], f"Pad {at}") for at in range(count))
        housings = tuple(Housing(f"Unit {at}", model="M") for at in range(count))
        with CaptureQueriesContext(connection) as captured:
            stored = store(Device(coils=coils, housings=housings))
            edited(stored, lambda inputs: replace(inputs, coils=inputs.coils[::-1], housings=inputs.housings[::-1]))
        # SQLite takes a long insert in batches.
        return sum('INTO "evaluations_citation"' not in query["sql"] for query in captured)

    assert queries(2) == queries(5)
