"""What a new revision of a module or an antenna would do to its hosts' reports.

23 dBm into 4 dBi at 20 cm give 0.0997 mW/cm², where 782 MHz may have 0.521: a margin of 7.18 dB.
"""

from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.records.devices.changes import Actor
from evaluations.records.devices.record import load_inputs
from evaluations.records.impact.prospects import on_offer
from evaluations.records.library import revisions
from evaluations.records.library.hosting import as_antenna, move_to_revision
from evaluations.rules.hosts.copying import with_antenna
from tests.builders import channel, radio
from tests.impacted import host, issue, rows, stored, tag
from tests.shelved import antenna, checked, module
from tests.sourced import change


@pytest.fixture
def shelve(engineer, reviewer):
    return lambda content, after=None: checked(content, engineer, reviewer, after and after.item)


@pytest.fixture
def start(as_user, engineer):
    def post(report, revision, version=1):
        sent = {"change": f"revision-{revision.pk}", "version": version}
        return as_user(engineer).post(f"/reports/{report.pk}/revision/", sent, follow=True)

    return post


def rows_of(revision):
    return rows(f"revision-{revision.pk}")


def at_power(dbm):
    content = module()
    (lte,) = content.device.radios
    modes = (replace(mode, channels=(replace(mode.channels[0], peak_dbm=Decimal(dbm)),)) for mode in lte.modes)
    return replace(content, device=replace(content.device, radios=(replace(lte, modes=tuple(modes)),)))


def test_more_power_turns_the_hosts_that_have_least_room(shelve):
    first = shelve(module())
    (far,), (near,) = issue(host(first, mm=400)), issue(host(first))
    issue(tag(3))
    issue(host(shelve(module("2ABCD-OTHER"))))
    found = rows_of(shelve(at_power(31), first))
    assert [(row.report.pk, row.effect.after.verdict) for row in found] == [(near.pk, "fail"), (far.pk, "pass")]
    margins_db = [judged.margin_db for row in found for judged in (row.effect.before, row.effect.after)]
    assert margins_db == pytest.approx([7.18, -0.82, 13.20, 5.20], abs=0.01)
    assert rows_of(first) == []


def test_only_a_new_finding_on_the_grant_is_something_to_see(shelve):
    first = shelve(module())
    (low,), (high,) = issue(host(first, gain="2")), issue(host(first))
    found = rows_of(shelve(module(highest_dbi="3.0"), first))
    assert [(row.report.pk, len(row.effect.findings)) for row in found] == [(high.pk, 1), (low.pk, 0)]
    assert "must not exceed 3.0 dBi in Band 4" in found[0].effect.findings[0]


def test_a_finding_that_the_report_has_already_is_not_new(shelve):
    first = shelve(module())
    (report,) = issue(host(first, gain="6"))
    assert "must not exceed 5.0 dBi" in str(report.snapshot["summary"]["findings"])
    assert rows_of(shelve(at_power(22), first))[0].effect.findings == ()


def test_a_draft_is_tried_as_it_is_now_and_starts_nothing(shelve, start, engineer):
    first = shelve(module())
    (report,) = issue(host(first))
    draft = revisions.revise(first.item, "A new grant", Actor.of(engineer), at_power(24))
    assert on_offer()[-1].title == "M1, revision 2 (draft)"
    assert rows_of(draft)[0].effect.margin_lost_db == pytest.approx(1)
    revisions.change(draft, draft.version, at_power(25), Actor.of(engineer))
    assert rows_of(draft)[0].effect.margin_lost_db == pytest.approx(2)
    refused = start(report, draft).text
    assert ("is a draft" in refused, "Start a revision of" in refused) == (True, False)


def test_a_start_moves_the_host_once_for_all_its_markets(shelve, start):
    first = shelve(module())
    device = host(first, setups=["fcc-d01", "ised-6"])
    fcc, ised = issue(device)
    second = shelve(at_power(24), first)
    start(fcc, second)
    start(fcc, second)
    assert start(ised, second, 2).context["ready"]["reason"] == "Evaluated with revision 2 of the module M1."
    device.refresh_from_db()
    (lte,) = load_inputs(device).radios
    assert (device.version, lte.module.number, lte.gain_dbi, lte.modes[0].channels[0].peak_dbm) == (2, 2, 4, 24)
    assert [attached.name for attached in device.attachments.all()] == ["grant.txt"]


def test_a_start_never_takes_a_host_back(shelve, start, engineer):
    first = shelve(module())
    device = host(first)
    (report,) = issue(device)
    second = shelve(at_power(24), first)
    move_to_revision(device.pk, None, shelve(at_power(25), first), Actor.of(engineer))
    assert "already has revision 3" in start(report, second, 2).text


def test_an_antennas_revision(shelve):
    first = shelve(antenna("2"))
    issue(stored(with_antenna(radio(channel(2437, 30), mm=200), as_antenna(first))))
    (row,) = rows_of(shelve(antenna("8"), first))
    assert (row.effect.after.verdict, row.effect.margin_lost_db) == ("fail", pytest.approx(6))


def test_a_figure_that_the_host_changed_stays_and_is_named(shelve):
    first = shelve(module())
    device = host(first)
    change(device, modes=at_power(20).device.radios[0].modes)
    issue(device)
    (row,) = rows_of(shelve(at_power(31), first))
    assert row.effect.margin_lost_db == 0
    assert "20 dBm in this host. In M1, revision 2 it is 31 dBm" in row.remarks[0]
