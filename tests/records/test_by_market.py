"""A change outdates, and takes out of review, only the reports that it bears on."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from evaluations.models import Report
from evaluations.records.devices.changes import Actor, Cause, change_device, create_device
from evaluations.records.devices.citing import Sourcing
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.declared_findings import unsaved_declared_findings
from evaluations.records.devices.diff import differences
from evaluations.records.devices.filing import change_kind
from evaluations.records.devices.imports import Imported
from evaluations.records.devices.record import Record, Setup, load_inputs
from evaluations.records.reports import review
from evaluations.records.reports.authorship import unreviewed_authors
from evaluations.records.reports.snapshots import snapshot_of
from evaluations.rules.inputs import Device, Group, Place, TuneUp
from evaluations.rules.results import Finding, Severity
from evaluations.rules.summary import finding_data
from tests.builders import channel, radio
from tests.sourced import OMAR, edited, from_document

SETUPS = (Setup("fcc-d01"), Setup("ised-6"), Setup("eu"))
BLE = radio(channel(2402, 10, markets="fcc; ised"), channel(2402, 5, markets="eu"), name="BLE", mm=200, gain=0)
LORA = radio(channel(923.3, 20, markets="fcc; ised"), name="LoRa", mm=200, gain=2)
TRACKER = Device((LORA, BLE), "2ABCD-T1", "1234A-T1", model="T1", groups=(Group(("LoRa", "BLE")),))
US_TUNE_UP = "radios.1.modes.0.channels.0.tune_up"
EU_TUNE_UP = "radios.1.modes.0.channels.1.tune_up"


def store(setups=SETUPS, inputs=TRACKER, **cause):
    return create_device(Record(inputs, setups), Cause(OMAR, "Created", **cause))


def with_row(inputs, at, row, **values):
    one = inputs.radios[at]
    channels = list(one.modes[0].channels)
    channels[row : row + 1] = [replace(channels[row], **values)] if values else []
    radios = list(inputs.radios)
    radios[at] = replace(one, modes=(replace(one.modes[0], channels=tuple(channels)),))
    return replace(inputs, radios=tuple(radios))


def outdated(stored):
    """By its latest save."""
    stored.refresh_from_db()
    return sorted(stored.evaluations.filter(changed_in_version=stored.version).values_list("market", flat=True))


def submit_all(stored, user):
    for evaluation in stored.evaluations.all():
        review.submit(evaluation, stored.version, Actor.of(user))


def in_review():
    return sorted(Report.objects.filter(state="in_review").values_list("evaluation__market", flat=True))


def dbm(level):
    return TuneUp(max_dbm=Decimal(level))


@pytest.mark.parametrize(
    ("edit", "markets"),
    [
        (lambda old: with_row(old, 1, 1, tune_up=dbm(6)), ["eu"]),
        (lambda old: with_row(old, 1, 1, tune_up=dbm("5.0")), ["eu"]),
        (lambda old: with_row(old, 0, 0, tune_up=dbm(21)), ["fcc", "ised"]),
        (lambda old: with_row(old, 0, 0, markets="fcc"), ["ised"]),
        (lambda old: with_row(old, 1, 1, markets="eu; uk"), []),
        (lambda old: replace(old, radios=old.radios[1:], groups=()), ["fcc", "ised"]),
        (lambda old: replace(old, groups=(), never_together=True), ["fcc", "ised"]),
        (lambda old: replace(old, fcc_id="2ABCD-T2"), ["fcc"]),
        (lambda old: replace(old, fvin="1.1"), ["ised"]),
        (lambda old: replace(old, job_number="J1"), ["eu", "fcc", "ised"]),
    ],
)
def test_a_change_reaches_only_its_own_markets(engineer, edit, markets):
    stored = store()
    submit_all(stored, engineer)
    assert outdated(edited(stored, edit)) == markets
    assert in_review() == sorted({"eu", "fcc", "ised"} - set(markets))
    assert stored.changes.get(version=2).edits_inputs


def test_a_source_reaches_only_the_markets_of_its_input(db):
    stored = store(sourcing=from_document("us.pdf", "test-report", US_TUNE_UP, "fcc_id"))
    sourcing = from_document("ce.pdf", "test-report", EU_TUNE_UP)
    assert outdated(edited(stored, lambda old: old, sourcing)) == ["eu"]
    assert outdated(edited(stored, lambda old: replace(old, fcc_id="2ABCD-T2"))) == ["fcc"]
    change_kind(stored.pk, sourcing.attached[0].sha256, "other", OMAR)
    assert outdated(stored) == ["eu"]


def test_rows_that_swap_their_markets_swap_their_sources(db):
    alike = with_row(TRACKER, 1, 1, tune_up=dbm(10))
    stored = store(inputs=alike, sourcing=from_document("us.pdf", "test-report", US_TUNE_UP))
    swapped = edited(stored, lambda old: with_row(with_row(old, 1, 0, markets="eu"), 1, 1, markets="fcc; ised"))
    assert outdated(swapped) == ["eu", "fcc", "ised"]


def test_an_imports_notes_withdraw_only_the_markets_of_its_rows(engineer):
    stored = store()
    submit_all(stored, engineer)
    note = finding_data(Finding("printed", Severity.WARNING, "A sum is wrong.", Place(1, 1)), TRACKER)
    imported = Imported("ce.csv", interpreted=("A value was carried down.",), places=frozenset([Place(1, 1)]))
    change_device(stored.pk, None, lambda old: old, Cause(OMAR, "Imported", [note], [imported]))
    assert in_review() == ["fcc", "ised"]
    stored = edited(stored, lambda old: with_row(old, 1, 1, markets="eu; uk"))
    assert [finding["message"] for finding in stored.import_findings] == ["A sum is wrong."]
    edited(stored, lambda old: with_row(old, 1, 1, tune_up=dbm(6)))
    assert in_review() == ["fcc", "ised"]


def test_new_zealand_outdates_a_joint_report(db):
    inputs = with_row(TRACKER, 0, 0, markets="nz")
    joint = Setup("au", joint=True)
    apart = store((Setup("au"), Setup("nz")), inputs)
    assert outdated(edited(apart, lambda old: with_row(old, 0, 0, tune_up=dbm(1)))) == ["nz"]
    stored = store((joint, Setup("nz")), inputs)
    assert outdated(edited(stored, lambda old: with_row(old, 0, 0, tune_up=dbm(1)))) == ["au", "nz"]
    for setups in ((joint,), (joint, Setup("nz"))):
        change_device(stored.pk, None, lambda old, setups=setups: replace(old, setups=setups), Cause(OMAR, "Edited"))
        assert outdated(stored) == ["au", "nz"]


_MARKS = st.sampled_from(["", "fcc", "eu", "fcc; ised", "uk"])
_EDITS = st.one_of(
    st.tuples(st.just("markets"), st.integers(0, 2), _MARKS),
    st.tuples(st.just("tune_up"), st.integers(0, 2), st.sampled_from([None, dbm(5), dbm(10)])),
    st.tuples(st.just("gain_dbi"), st.integers(0, 2), st.sampled_from([None, Decimal(1)])),
    st.tuples(st.sampled_from(["fcc_id", "hvin", "model"]), st.none(), st.sampled_from(["", "2ABCD-T9"])),
    st.tuples(st.just("groups"), st.none(), st.sampled_from([(), TRACKER.groups])),
    st.tuples(st.just("radios"), st.none(), st.none()),
)
_CITED = st.sampled_from([None, None, US_TUNE_UP, EU_TUNE_UP, "radios.0.gain_dbi", "fcc_id", "groups"])


def _applied(inputs, name, row, value):
    if name == "radios":
        return replace(inputs, radios=inputs.radios[::-1])
    if row is None:
        return replace(inputs, **{name: value})
    return with_row(inputs, *list(inputs.rows())[row].place, **{name: value})


def _printed(document):
    """Less the one remark that other markets have more channels, which says nothing of this one."""
    return document | {"blocks": [block for block in document["blocks"] if "other markets only" not in str(block)]}


@settings(
    max_examples=25, deadline=None, phases=[Phase.generate], suppress_health_check=[HealthCheck.function_scoped_fixture]
)
@given(st.lists(st.tuples(_EDITS, _CITED), min_size=2, max_size=4))
def test_a_report_that_is_not_outdated_would_print_the_same(engineer, steps):
    def documents():
        stored.refresh_from_db()
        return {own.market: _printed(snapshot_of(stored, own)["document"]) for own in stored.evaluations.all()}

    stored = store(sourcing=from_document("us.pdf", "declaration", US_TUNE_UP, "radios.0.gain_dbi", "fcc_id"))
    before = documents()
    for edit, path in steps:
        version = stored.version
        sourcing = from_document("later.pdf", "test-report", path) if path else Sourcing()
        edited(stored, lambda old, edit=edit: _applied(old, *edit), sourcing)
        after = documents()
        for own in stored.evaluations.filter(changed_in_version__lte=version):
            assert after[own.market] == before[own.market]
        before = after


def test_rows_that_come_from_another_market_stay_the_work_of_whoever_typed_them(engineer, reviewer, admin):
    def edit(user, **values):
        def changed(old):
            return replace(old, device=with_row(old.device, 1, 1, **values))

        return change_device(stored.pk, None, changed, Cause(Actor.of(user), "Edited"))

    stored = store()
    stored = edit(reviewer, frequency_mhz=Decimal(2480))
    submitted = review.submit(stored.evaluations.get(market="fcc"), stored.version, Actor.of(engineer))
    review.issue(submitted.pk, Actor.of(admin), acknowledged=True)
    assert unreviewed_authors(stored, "fcc", stored.version) == set()
    stored = edit(engineer, markets="fcc; eu")
    assert unreviewed_authors(stored, "fcc", stored.version) == {engineer.pk, reviewer.pk}


def flags(stored):
    return [finding["message"] for finding in stored.declared_findings]


def test_to_take_a_market_from_a_declared_channel_is_to_remove_it_there(engineer):
    unmarked = with_row(TRACKER, 0, 0, markets="")
    stored = store(
        inputs=unmarked, sourcing=from_document("form.pdf", "declaration", "radios.0.modes.0.channels.0.tune_up")
    )
    submit_all(stored, engineer)
    flag = "What the customer declared in “form.pdf” is no longer evaluated for eu. LoRa, 923.3 MHz."
    loaded = load_inputs(stored)
    typed = unsaved_declared_findings(stored, loaded, with_row(loaded, 0, 0, markets="fcc; ised"))
    assert [finding["message"] for finding in typed] == [flag]
    assert flags(edited(stored, lambda old: with_row(old, 0, 0, markets="fcc; ised"))) == [flag]
    assert in_review() == ["fcc", "ised"]
    stored = edited(stored, lambda old: with_row(old, 0, 0, markets="fcc; ised; au"))
    assert flags(stored) == flags(copy_device(stored, OMAR)) == [flag]
    assert flags(edited(stored, lambda old: with_row(old, 0, 0, markets=""))) == []


def test_a_declared_row_is_not_taken_for_its_twin_of_another_market(db):
    stored = store(sourcing=from_document("form.pdf", "declaration", US_TUNE_UP, EU_TUNE_UP))
    assert flags(edited(stored, lambda old: with_row(old, 1, 1))) == [
        "What the customer declared in “form.pdf” has been removed. BLE, 2402 MHz (eu): tune-up 5 dBm."
    ]


def test_the_history_says_which_row_of_a_channel_changed():
    swapped = replace(BLE.modes[0], channels=with_row(TRACKER, 1, 1, tune_up=dbm(6)).radios[1].modes[0].channels[::-1])
    after = replace(with_row(TRACKER, 0, 0, markets=""), radios=(LORA, replace(BLE, modes=(swapped,))))
    assert differences(Record(TRACKER), Record(with_row(after, 0, 0, markets=""))) == [
        "LoRa, 923.3 MHz markets: fcc; ised → all",
        "BLE, 2402 MHz (eu) tune-up: 5 → 6",
    ]
