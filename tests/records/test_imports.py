from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.imports import Imported, imports_of
from evaluations.records.reports import review
from evaluations.records.reports.snapshots import imports_in
from evaluations.rules.inputs import Place

BENCH = Imported("bench.xlsx", ("Column F was set aside.",), ("Column C is in mW.",), "Ines")
PASTED = Imported("", ("Row 9 was set aside.",), (), "Omar")
WARNINGS = ["From “bench.xlsx”. Column F was set aside.", "From pasted text. Row 9 was set aside."]


@pytest.fixture
def change(device, engineer):
    def apply(radios=lambda radios: radios, notes=None, imports=()):
        def edit(record):
            return replace(record, device=replace(record.device, radios=tuple(radios(record.device.radios))))

        return change_device(device.pk, None, edit, Cause(Actor.of(engineer), "Changed", notes, imports))

    return apply


def mismatch(radio, row):
    return {
        "code": "printed-mismatch",
        "severity": "warning",
        "radio": "",
        "message": f"Printed wrong: {radio}.{row}",
        "place": [radio, row],
        "field": "tune_up",
    }


def with_gain(radios):
    return [replace(radios[0], gain_dbi=Decimal(4)), *radios[1:]]


def submit(device, user):
    return review.submit(device.evaluations.get(), device.version, Actor.of(user))


def test_imports_add_up_and_outlast_an_edit_and_a_copy(change, engineer):
    change(notes=[], imports=[BENCH])
    change(notes=[], imports=[PASTED])
    copy = copy_device(change(with_gain), Actor.of(engineer))
    assert [(each, each.user_name, each.at) for each in imports_of(copy)] == [
        (BENCH, "Ines", BENCH.at),
        (PASTED, "Omar", PASTED.at),
    ]
    assert [note["message"] for note in copy.changes.get().notes] == [
        *WARNINGS,
        "From “bench.xlsx”. Column C is in mW.",
    ]


def test_the_same_import_again_changes_nothing(change):
    versions = [change(notes=[], imports=[BENCH]).version for _ in range(2)]
    assert (versions, len(imports_of(change()))) == ([2, 2], 1)


def test_the_reviewer_gets_them_frozen_and_must_acknowledge_what_was_set_aside(change, engineer, reviewer, as_user):
    report = submit(change(notes=[], imports=[BENCH]), engineer)
    with pytest.raises(review.RefusedError, match="Acknowledge"):
        review.issue(report.pk, Actor.of(reviewer), acknowledged=False)
    change(notes=[], imports=[PASTED])
    report.refresh_from_db()
    assert (report.state, imports_in(report.snapshot)) == ("withdrawn", [BENCH])
    page = as_user(reviewer).get(report.get_absolute_url()).text
    assert (WARNINGS[0] in page, "Column C is in mW." in page, "Row 9" in page) == (True, True, False)


def test_an_interpretation_is_no_warning(change, engineer, reviewer):
    report = submit(change(notes=[], imports=[replace(BENCH, set_aside=())]), engineer)
    assert review.issue(report.pk, Actor.of(reviewer), acknowledged=False).issued


def test_a_copy_keeps_a_printed_mismatch_for_its_reviewer(change, engineer):
    copy = copy_device(change(notes=[mismatch(0, 1)]), Actor.of(engineer))
    assert mismatch(0, 1) in submit(copy, engineer).snapshot["summary"]["findings"]


def test_a_mismatch_follows_its_channel_until_that_is_changed_or_read_again(change):
    def standing(device):
        return [(finding["message"][-3:], finding["place"]) for finding in device.import_findings]

    change(notes=[mismatch(0, 1), mismatch(1, 2), mismatch(2, 0)])
    assert standing(change(with_gain)) == [("1.2", [1, 2]), ("2.0", [2, 0])]
    assert standing(change(reversed)) == [("1.2", [1, 2]), ("2.0", [0, 0])]
    corrected = Imported("corrected.csv", places=frozenset({Place(1, 2)}))
    assert standing(change(notes=[], imports=[corrected])) == [("2.0", [0, 0])]


def test_to_end_a_warning_by_importing_is_work_and_is_recorded(change, engineer, admin):
    device = change(notes=[mismatch(0, 1)])
    corrected = Imported("corrected.csv", places=frozenset({Place(0, 1)}))
    device = change_device(device.pk, None, lambda old: old, Cause(Actor.of(admin), "Imported", [], [corrected]))
    assert device.changes.first().lines == ["No longer warned of: Printed wrong: 0.1"]
    assert review.is_own_work(submit(device, engineer), Actor.of(admin))
