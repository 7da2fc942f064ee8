"""Reports of devices with coils or housings."""

import copy
import io

import pytest
from django.core.management import call_command
from django.urls import reverse

from evaluations.records.devices.changes import Actor, Cause, change_device, create_device
from evaluations.records.devices.record import Record, Setup
from evaluations.records.devices.search import matching
from evaluations.records.refusals import RefusedError
from evaluations.records.reports.all_markets import issue_all, submit_ready
from evaluations.records.reports.snapshots import snapshot_of, still_holds
from evaluations.rules.inputs import Device, Housing
from evaluations.rules.registry import MARKETS, rule_sets_of
from tests.builders import channel, radio
from tests.surveyed import coil


@pytest.fixture
def charger(engineer):
    inputs = Device(fcc_id="2AXYZ-PAD", ised_number="1234A-PAD", model="Pad", coils=(coil(),))
    setups = tuple(Setup(next(iter(rule_sets_of(market))).key) for market in MARKETS)
    return create_device(Record(inputs, setups), Cause(Actor.of(engineer), "Created"))


def test_a_charger_with_no_radio_is_submitted_issued_and_verified(charger, engineer, reviewer, as_user):
    submitted, left_out = submit_ready(charger.pk, charger.version, Actor.of(engineer))
    assert left_out == []
    client = as_user(reviewer)
    assert client.get(reverse("together", args=[charger.pk])).status_code == 200
    for report in issue_all(submitted, Actor.of(reviewer), True, ""):
        assert (report.verdict, report.device_changed) == ("pass", False)
        assert client.get(report.get_absolute_url()).status_code == 200
        assert client.get(reverse("report_word", args=[report.pk])).status_code == 200
    out = io.StringIO()
    call_command("verify_reports", stdout=out)
    assert f"Issued reports checked: {len(MARKETS)}. All verify." in out.getvalue()


@pytest.mark.parametrize("market", MARKETS)
def test_a_survey_that_now_gives_other_figures_does_not_hold_though_it_still_passes(charger, market):
    snapshot = snapshot_of(charger, charger.evaluations.get(market=market))
    assert still_holds(snapshot)
    changed = copy.deepcopy(snapshot)
    changed["inputs"]["coils"][0]["readings"][0]["h_a_m"] = "0.21"
    assert not still_holds(changed)


def earbuds(left_id, right_id):
    radios = tuple(radio(channel(2440, 0), name=side, gain=0, housing=side) for side in ("Left", "Right"))
    return Record(Device(radios, model="Buds", housings=(Housing("Left", left_id), Housing("Right", right_id))))


def test_the_identifiers_of_its_units_identify_a_report_and_find_it_later(engineer, reviewer):
    cause = Cause(Actor.of(engineer), "Saved")
    device = create_device(earbuds("", ""), cause)
    with pytest.raises(RefusedError, match="identified by its FCC ID"):
        submit_ready(device.pk, 1, cause.actor)
    change_device(device.pk, 1, lambda _: earbuds("2AXYZ-L", "2AXYZ-R"), cause)
    (report,) = issue_all(submit_ready(device.pk, 2, cause.actor)[0], Actor.of(reviewer), True, "")
    assert report.snapshot["document"]["identifier"] == "FCC ID: 2AXYZ-L, 2AXYZ-R"
    change_device(device.pk, 2, lambda _: earbuds("2AXYZ-L2", "2AXYZ-Q"), cause)
    assert list(matching("2AXYZ-R", "", "", archived=False)) == [device]
