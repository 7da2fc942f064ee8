"""A figure that is no longer as the customer declared it is flagged, however it came to change."""

import json
from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.forms.device import field_texts
from evaluations.forms.editor import state_of
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.citations import citations_of
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.declared_findings import unsaved_declared_findings
from evaluations.records.devices.record import Record, load, load_inputs
from evaluations.records.reports import review
from evaluations.rules.inputs import Group
from tests.builders import antenna, channel, device, named, radio, save
from tests.sourced import OMAR, ON_PAGE, change, edited, from_document, with_radio

GAIN = "radios.0.gain_dbi"
TUNE_UP = "radios.0.modes.0.channels.1.tune_up"
DECLARED = (GAIN, TUNE_UP, "radios.0.distance_mm", "radios.0.modes.0.duty_percent", "radios.1.gain_dbi", "groups")
LOW = channel(2402, "2±1", peak_dbm=2)
HIGH = channel(2480, "3±1", peak_dbm=3)
WIFI = radio(channel(2412, "2±1", peak_dbm=2), name="Wi-Fi", gain=4)
TAG = device(radio(LOW, HIGH, name="BLE", mode="GFSK", gain=2, duty=50), WIFI, together=True, fcc_id="2ABCD-TAG")
OF_GAIN = "BLE: the customer declared the antenna gain as 2 dBi in “form.pdf”."


@pytest.fixture
def tag(db):
    sourcing = from_document("form.pdf", "declaration", *DECLARED)
    return create_device(Record(TAG), Cause(OMAR, "Imported", sourcing=sourcing))


def flags(stored):
    stored.refresh_from_db()
    return [finding["message"] for finding in stored.declared_findings]


def change_mode(stored, **values):
    return change(stored, modes=(replace(load_inputs(stored).radios[0].modes[0], **values),))


@pytest.mark.parametrize(
    ("values", "flag"),
    [
        ({"gain_dbi": Decimal(1)}, f"{OF_GAIN} It is now 1 dBi."),
        ({"gain_dbi": None}, f"{OF_GAIN} It is now blank."),
        (
            {"antennas": (antenna("A", 0), antenna("B"))},
            f"{OF_GAIN} BLE, antenna A has the antenna gain 0 dBi in its place.",
        ),
        (
            {"antennas": (antenna("A", mm=20), antenna("B"))},
            "BLE: the customer declared the head and body distance as 5 mm in “form.pdf”. "
            "BLE, antenna A has the head and body distance 20 mm in its place.",
        ),
        (
            {"antenna_list_dbi": named("whip=6")},
            f"{OF_GAIN} BLE has the gains of the alternative antennas whip 6 dBi in its place.",
        ),
        ({"gain_dbi": Decimal("2.0")}, None),
        ({"antenna_list_dbi": named("chip=1")}, None),
        ({"antenna_type": "chip"}, None),
    ],
)
def test_a_change_to_a_radio(tag, values, flag):
    assert flags(change(tag, **values)) == ([flag] if flag else [])


def test_a_channels_own_gain_is_flagged_at_its_cell(tag):
    changed = change_mode(tag, channels=(LOW, replace(HIGH, gain_dbi=Decimal(-3))))
    (finding,) = changed.declared_findings
    assert finding["message"] == f"{OF_GAIN} BLE, GFSK 2480 MHz has the antenna gain -3 dBi in its place."
    assert (finding["code"], finding["place"], finding["field"]) == ("declared-changed", [0, 1], "gain_dbi")
    assert flags(change_mode(tag, channels=(LOW, HIGH))) == []


@pytest.mark.parametrize(("duty", "is_flagged"), [(10, True), (100, False)])
def test_a_channel_that_is_moved_to_a_mode_with_a_lower_duty_cycle(tag, duty, is_flagged):
    stored = load_inputs(tag)
    [mode] = stored.radios[0].modes
    low, high = mode.channels
    other = replace(mode, key=None, name="Coded", duty_percent=Decimal(duty), channels=(high,))
    modes = (replace(mode, channels=(low,)), other)
    flag = "BLE, Coded: the customer declared the duty cycle as 50 % in “form.pdf”. It is now 10 %."
    unsaved = unsaved_declared_findings(tag, stored, with_radio(stored, modes=modes))
    assert [finding["message"] for finding in unsaved] == flags(change(tag, modes=modes)) == [flag] * is_flagged
    assert flags(change(tag, antenna_type="chip")) == [flag] * is_flagged
    assert flags(change(tag, modes=(mode,))) == []


def test_a_restored_figure_is_the_customers_again(tag):
    change(tag, gain_dbi=None)
    assert flags(change(tag, gain_dbi=Decimal(2))) == []
    assert citations_of(tag, load_inputs(tag))[GAIN].locus == ON_PAGE
    assert flags(change(tag, gain_dbi=Decimal(0))) == [f"{OF_GAIN} It is now 0 dBi."]


def test_only_a_declaration_ends_the_flag(tag):
    assert flags(change(tag, from_document("sheet.pdf", "data-sheet", GAIN), gain_dbi=Decimal(1)))
    assert flags(change(tag, from_document("second.pdf", "declaration", GAIN))) == []
    assert f"No longer warned of: {OF_GAIN} It is now 1 dBi." in tag.changes.first().lines


def test_a_later_declaration_may_part_the_radios(tag):
    sourcing = from_document("second.pdf", "declaration", "never_together")
    assert flags(edited(tag, lambda inputs: replace(inputs, groups=(), never_together=True), sourcing)) == []


def test_a_row_that_is_removed_and_typed_again(tag):
    removed = "What the customer declared in “form.pdf” has been removed. BLE, GFSK 2480 MHz: tune-up 3±1 dBm."
    assert flags(change_mode(tag, channels=(LOW,))) == [removed]
    assert flags(copy_device(tag, OMAR)) == [removed]
    assert flags(change_mode(tag, channels=(LOW, channel("2480.0", "1±1", label="High")))) == [
        "BLE, GFSK High: the customer declared the tune-up as 3±1 dBm in “form.pdf”. It is now 1±1 dBm."
    ]
    change_mode(tag, channels=(LOW,))
    assert flags(change_mode(tag, channels=(LOW, HIGH))) == []
    assert citations_of(tag, load_inputs(tag))[TUNE_UP].locus == ON_PAGE


def test_a_removal_ends_with_a_later_declaration(tag):
    change_mode(tag, channels=(LOW,))
    assert flags(change(tag, from_document("second.pdf", "declaration", "radios.0.modes.0.channels.0.tune_up"))) == []


def test_a_radio_that_is_removed_and_typed_again(tag):
    edited(tag, lambda inputs: replace(inputs, radios=inputs.radios[:1], groups=()))
    again = replace(WIFI, gain_dbi=Decimal(0))
    edited(tag, lambda inputs: replace(inputs, radios=(*inputs.radios, again), groups=TAG.groups))
    assert flags(tag) == ["Wi-Fi: the customer declared the antenna gain as 4 dBi in “form.pdf”. It is now 0 dBi."]


def test_a_radio_may_be_renamed_and_not_taken_out_of_its_group(tag):
    def renamed(inputs):
        return replace(with_radio(replace(inputs, groups=()), name="BT"), groups=(Group(("BT", "Wi-Fi")),))

    assert flags(edited(tag, renamed)) == []
    assert flags(edited(tag, lambda inputs: replace(inputs, groups=(), never_together=True))) == [
        "The customer declared the radios that transmit together as BT + Wi-Fi in “form.pdf”. It is now blank."
    ]


@pytest.mark.parametrize("gain_dbi", [None, Decimal(1)])
def test_a_copy_keeps_the_flag(tag, gain_dbi):
    copy = copy_device(change(tag, gain_dbi=gain_dbi), OMAR)
    assert flags(copy) == flags(tag) != []
    assert flags(change(copy, gain_dbi=Decimal(2))) == []


def test_the_editor_the_results_and_the_review_show_it(tag, engineer, reviewer, as_user):
    flag = f"{OF_GAIN} It is now 1 dBi."
    record = load(tag)
    typed = state_of(with_radio(record.device, gain_dbi=Decimal(1))) | {"fields": field_texts(record), "version": 1}
    client = as_user(engineer)
    assert flag in json.loads(save(client, f"/devices/{tag.pk}/evaluate/", typed).content)["parts"]["findings"]
    assert flags(tag) == []
    save(client, tag.get_absolute_url(), typed)
    for page in ("", "results/"):
        assert flag in client.get(tag.get_absolute_url() + page).text
    report = review.submit(tag.evaluations.get(), 2, Actor.of(engineer))
    assert flag in as_user(reviewer).get(report.get_absolute_url()).text
    with pytest.raises(review.RefusedError, match="Acknowledge"):
        review.issue(report.pk, Actor.of(reviewer), acknowledged=False)


@pytest.mark.parametrize(
    ("name", "kind", "paths", "is_withdrawn"),
    [
        ("photo.jpg", "other", (), False),
        ("form.pdf", "declaration", DECLARED, False),
        ("form.pdf", "data-sheet", (), True),
        ("report.pdf", "test-report", ("radios.0.modes.0.channels.0.peak_dbm",), True),
        ("form.pdf", "declaration", ("radios.0.modes.0.channels.0.tune_up",), True),
    ],
)
def test_a_change_of_what_is_cited_is_a_change_to_the_report(tag, engineer, name, kind, paths, is_withdrawn):
    report = review.submit(tag.evaluations.get(), tag.version, Actor.of(engineer))
    change(tag, from_document(name, kind, *paths))
    report = type(report).objects.get(pk=report.pk)
    assert (not report.in_review, report.device_changed) == (is_withdrawn, is_withdrawn)
