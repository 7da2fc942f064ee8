"""Reports of devices with coils."""

import copy
import io

import pytest
from django.core.management import call_command
from django.urls import reverse

from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, Setup
from evaluations.records.reports.all_markets import issue_all, submit_ready
from evaluations.records.reports.snapshots import snapshot_of, still_holds
from evaluations.rules.inputs import Device
from evaluations.rules.registry import MARKETS, rule_sets_of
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
