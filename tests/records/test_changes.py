from dataclasses import replace
from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction

from evaluations.models import Channel, Confirmation, Evaluation, Mode, Radio
from evaluations.records.devices import changes
from evaluations.records.devices.changes import Actor, Cause, StaleVersionError, change_device, create_device
from evaluations.records.devices.diff import differences
from evaluations.records.devices.evaluating import current_evaluations, devices_under_other_rules
from evaluations.records.devices.imports import Imported, imports_of
from evaluations.records.devices.record import Record, Setup, load
from evaluations.records.samples.reference import reference_device
from evaluations.rules.inputs.codec import encode
from evaluations.rules.results import Finding, Severity
from evaluations.rules.summary import finding_data
from tests import builders
from tests.builders import channel, codes, radio

SYSTEM = Actor(None, "A test")


def record(*radios, **more):
    return Record(builders.device(*radios, **more))


def renamed(product):
    return lambda old: replace(old, device=replace(old.device, product=product))


def test_a_record_comes_back_with_every_digit(device):
    assert encode(load(device).device) == encode(reference_device())


def test_a_save_evaluates_and_is_one_history_entry(device):
    change_device(device.pk, 1, lambda old: record(radio(channel(2412, 12))), Cause(SYSTEM, "Edited"))
    device.refresh_from_db()
    assert (device.version, device.verdict, device.evaluations.get().verdict) == (2, "fail", "fail")
    assert [each.action for each in device.changes.all()] == ["Edited", "Created"]
    assert any(
        line.startswith("Removed Wi-Fi, 802.11b CH06: ") and "9.58" in line for line in device.changes.first().lines
    )


def test_a_save_that_changes_nothing_leaves_no_trace(submitted, device):
    change_device(device.pk, 1, lambda old: old, Cause(SYSTEM, "Edited"))
    device.refresh_from_db()
    submitted.refresh_from_db()
    assert (device.version, submitted.state) == (1, "in_review")


def test_a_stale_save_is_refused_and_names_who_saved(device):
    change_device(device.pk, 1, renamed("First"), Cause(SYSTEM, "Edited"))
    with pytest.raises(StaleVersionError, match="A test saved"):
        change_device(device.pk, 1, renamed("Second"), Cause(SYSTEM, "Edited"))
    device.refresh_from_db()
    assert device.product == "First"


def test_a_save_that_fails_midway_leaves_nothing(device, monkeypatch):
    monkeypatch.setattr(changes, "log", None)
    with pytest.raises(TypeError):
        change_device(device.pk, 1, lambda old: record(radio(channel(2412, 12))), Cause(SYSTEM, "Edited"))
    device.refresh_from_db()
    assert (device.verdict, load(device).device) == ("pass", reference_device())


def wifi(*channels, name="Wi-Fi", mode="802.11b", **more):
    return record(radio(*channels, name=name, mode=mode, **more))


CH06 = channel(2437, "7.6~9.6", label="CH06")


@pytest.mark.parametrize(
    ("after", "lines"),
    [
        (wifi(channel(2437, "7~9", label="CH06")), ["Wi-Fi, 802.11b CH06 tune-up: 7.6~9.6 → 7~9"]),
        (wifi(channel(2437, "7.60~9.6", label="CH06")), ["Wi-Fi, 802.11b CH06 tune-up: 7.6~9.6 → 7.60~9.6"]),
        (wifi(replace(CH06, frequency_mhz=Decimal(2442))), ["Wi-Fi, 802.11b CH06 frequency (MHz): 2437 → 2442"]),
        (wifi(channel(2412, 9), CH06), ["Added Wi-Fi, 802.11b 2412 MHz: frequency (MHz) 2412, tune-up 9"]),
        (wifi(CH06, name="WLAN"), ["WLAN name: Wi-Fi → WLAN"]),
        (wifi(CH06, duty=50), ["Wi-Fi, 802.11b duty cycle (%): 100 → 50"]),
        (wifi(CH06, gain=2), ["Wi-Fi antenna gain (dBi): (empty) → 2"]),
        (replace(wifi(CH06), setups=(Setup("fcc-d04"),)), ["FCC rule set: KDB 447498 D01 v06 → KDB 447498 D04 v01"]),
        (replace(wifi(CH06), setups=(Setup(), Setup("ised-6"))), ["Added the market ISED: RSS-102 Issue 6"]),
        (replace(wifi(CH06), archived=True), ["Archived"]),
    ],
)
def test_history_speaks_the_users_terms(after, lines):
    assert differences(wifi(CH06), after) == lines


def test_a_dropped_market_keeps_its_reports(issued, device):
    change_device(device.pk, 1, lambda old: replace(old, setups=(Setup("eu"),)), Cause(SYSTEM, "Edited"))
    assert [each.market for each in current_evaluations(device)] == ["eu"]
    assert Evaluation.objects.get(market="fcc").reports.get() == issued


def test_a_confirmation_clears_the_finding_without_a_save(db):
    inputs = builders.device(radio(channel(2450, 0, peak_dbm=0), gain=0))
    stored = create_device(Record(inputs, (Setup("ised-6"),)), Cause(SYSTEM, "Created"))
    assert codes(current_evaluations(stored)[0].summary) == {"unconfirmed-value"}
    Confirmation.objects.create(key="ised-6-table", document="The standard", checked_by="An admin")
    assert codes(current_evaluations(stored)[0].summary) == set()


def test_results_from_other_rules_are_never_shown(device):
    device.evaluations.update(stamp="an older release", verdict="fail", summary={})
    assert devices_under_other_rules() == [device.pk]
    assert current_evaluations(device)[0].verdict == "pass"
    assert devices_under_other_rules() == []


@pytest.mark.parametrize(
    ("model", "values"),
    [
        (Channel, {"frequency_mhz": "0"}),
        (Channel, {"frequency_mhz": ""}),
        (Channel, {"peak_dbm": "91"}),
        (Mode, {"duty_percent": "0"}),
        (Radio, {"distance_mm": "-1"}),
        (Radio, {"name": "Same"}),
    ],
)
def test_the_database_refuses_what_is_out_of_bounds(device, model, values):
    with pytest.raises(IntegrityError), transaction.atomic():
        model.objects.update(**values)


def test_the_released_signatures_still_make_changes(db):
    from evaluations.records import changes as released

    note = finding_data(Finding("printed", Severity.WARNING, "The file prints 3."), builders.device())
    imported = Imported("a.csv", set_aside=("Row 4 was set aside.",))
    stored = released.create_device(record(radio(channel(2412, 0))), SYSTEM, "Imported", [note], sample=True)
    assert (stored.sample, stored.import_findings) == (True, [note])
    stored = released.change_device(stored.pk, 1, renamed("Tag"), actor=SYSTEM, action="Again", imports=[imported])
    assert (stored.product, imports_of(stored)) == ("Tag", [imported])
    released.conclude(stored, load(stored), load(stored), ["By hand"], SYSTEM, "Concluded", [])
    assert list(stored.changes.order_by("version").values_list("version", "action", "user_name")) == [
        (1, "Imported", "A test"),
        (2, "Again", "A test"),
        (3, "Concluded", "A test"),
    ]
    assert stored.changes.get(version=3).lines == ["By hand", "No longer warned of: The file prints 3."]
