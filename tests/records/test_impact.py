"""What a rule set, or an upgrade, would do to the current reports.

At 2480 MHz and 5 mm, D04 allows 3060 * (0.5 / 20) ** 1.9048 = 2.717 mW, which is 4.34 dBm. D01 allows up to 9.5 mW.
"""

from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from evaluations.models import Confirmation, Report
from evaluations.records.devices.changes import Cause, change_device
from evaluations.records.devices.record import Setup
from evaluations.records.impact.effects import Because
from evaluations.records.impact.margins import least_margin_db
from evaluations.records.reports import review
from evaluations.rules.entered_table import TABLE_12, read_table
from evaluations.rules.inputs import Separation
from evaluations.sandbox.waiting import BusyError, Places, Waiter, on_behalf_of
from tests.builders import channel, evaluated, radio, writes
from tests.impacted import issue, rows, stored, tag
from tests.permissive import INES
from tests.sourced import change
from tests.surveyed import around, coil

pytestmark = pytest.mark.django_db
JOINT = (Setup("au", joint=True), "nz")


def near(value):
    return pytest.approx(value, abs=0.01)


def verdicts(row):
    return row.effect.before.verdict, row.effect.after.verdict


def as_passed(snapshot):
    snapshot["rules_fingerprint"] = "earlier"
    snapshot["summary"]["verdict"] = "pass"
    for result in snapshot["summary"]["results"]:
        result |= {"verdict": "pass", "margin_db": 3.0}


def test_those_that_turn_come_first_and_the_rest_by_the_margin_lost():
    # 100 mW at 50 mm fail D01 (100 / 50 * 1.575 = 3.1), and D04 allows 218 mW there.
    devices = [tag(3, gain=-3), tag(20, mm=50), tag(3, gain=3), tag(7, gain=None), tag(7), tag(3, setups=["fcc-d04"])]
    same, better, tighter, no_gain, worse, _ = (issue(device)[0].number for device in devices)
    issue(tag(7, setups=["eu"]))
    found = rows("fcc-d04")
    assert [row.report.number for row in found] == [worse, no_gain, better, tighter, same]
    assert list(map(verdicts, found[:3])) == [("pass", "fail"), ("pass", "incomplete"), ("fail", "pass")]
    assert found[0].effect.before.margin_db == near(9.777 - 7)
    assert [row.effect.after.margin_db for row in found] == [near(-2.66), None, near(3.39), near(0.49), near(1.34)]
    assert "gain" in " ".join(found[1].remarks)


def test_a_failure_that_becomes_incomplete_is_not_better():
    issue(tag(20, mm=50))
    issue(tag(20, mm=50, gain=None))
    assert [row.effect.turns for row in rows("fcc-d04")] == ["undecided", "better"]


def test_issue_6_and_back():
    """At 2450 MHz and 5 mm, Issue 5 allows 4 mW and Issue 6 allows 3."""
    old, new = (issue(tag(5.5, mhz=2450, setups=[key]))[0] for key in ("ised-5", "ised-6"))
    (forth,), (back,) = rows("ised-6"), rows("ised-5")
    assert (forth.report.pk, *verdicts(forth), forth.effect.after.margin_db) == (old.pk, "pass", "fail", near(-0.73))
    assert (back.report.pk, *verdicts(back), back.effect.after.margin_db) == (new.pk, "fail", "pass", near(0.52))


def test_the_frozen_inputs_count_and_only_current_reports():
    device = tag(7)
    (first,) = issue(device)
    assert not rows("fcc-d04")[0].report.device_changed
    change(device, distance_mm=radio(mm=100).distance_mm)
    (row,) = rows("fcc-d04")
    assert (row.report.pk, row.effect.after.verdict, row.report.device_changed) == (first.pk, "fail", True)
    (second,) = issue(device, reason="Further away")
    assert [(row.report.pk, row.effect.after.verdict) for row in rows("fcc-d04")] == [(second.pk, "pass")]
    review.withdraw_issued(second, INES, "Wrong")
    assert rows("fcc-d04") == []


@pytest.mark.parametrize("damage", [dict.clear, lambda it: it.update(inputs=[]), lambda it: it.update(summary=None)])
def test_a_snapshot_that_cannot_be_read_is_listed(damage):
    issue(tag(3))
    (damaged,) = issue(tag(3), damage)
    for key in ("fcc-d04", "installed"):
        row = rows(key)[0]
        assert (row.report.pk, row.effect.after) == (damaged.pk, None)
        assert "cannot be read" in row.remarks[0]


def test_the_installed_rules_list_only_what_they_judge_otherwise():
    issue(tag(3))
    (report,) = issue(tag(15), as_passed)
    (row,) = rows("installed")
    assert (row.report.pk, *verdicts(row), row.effect.because) == (report.pk, "pass", "fail", (Because.RULES,))
    assert rows("fcc-d04")[0].effect.because == (Because.RULES,)


def test_table_12_is_told_apart_from_the_rules_and_a_confirmation_changes_nothing():
    issue(tag(3, setups=["ised-6"]))
    (report,) = issue(tag(3, mhz=7000, setups=["ised-6"]))
    Confirmation.objects.create(key="ised-6-table-11")
    assert rows("installed") == []
    Confirmation.objects.create(key=TABLE_12, figures=read_table("5 10\n6 4 8\n8 4 8").text)
    (row,) = rows("installed")
    assert (row.report.pk, row.effect.after.verdict, row.effect.because) == (report.pk, "pass", (Because.TABLE_12,))


def test_a_joint_report_covers_both_parts_until_one_has_its_own():
    def otherwise_in_new_zealand(snapshot):
        snapshot["covered"][0]["summary"]["results"][0]["limit"] = 1

    device = tag(3, setups=JOINT)
    issue(device, otherwise_in_new_zealand)
    assert [row.report.market_name for row in rows("installed")] == ["AU and NZ"]
    change_device(device.pk, None, lambda it: replace(it, setups=(Setup("au"), Setup("nz"))), Cause(INES, "Edited"))
    device.refresh_from_db()
    own = review.submit(device.evaluations.get(market="nz"), device.version, INES)
    Report.objects.filter(pk=own.pk).update(state="issued", number="NZ-1", sha256="0" * 64)
    assert rows("installed") == []


def test_a_sum_may_set_the_margin():
    """Each 1 W at 20 cm is 0.199 of the limit."""
    radios = [radio(channel(2437, 30), name=name, mm=200, gain=0) for name in "AB"]
    assert least_margin_db(evaluated("fcc-d01", *radios, together=True)) == near(4.00)


def test_a_sum_that_the_splsr_excuses_has_that_margin():
    """2 ** 1.5 / 80 = 0.0354 of 0.04, which 0.36 dB more use up."""
    radios = [radio(channel(2437, 20), name=name, gain=0, sar_1g_w_kg=1) for name in "AB"]
    apart = (Separation(("A", "B"), radio(mm=80).distance_mm),)
    assert least_margin_db(evaluated("fcc-d01", *radios, together=True, separations=apart)) == near(0.36)


def test_a_survey_may_set_the_margin():
    """ISED allows 83 V/m against nerve stimulation, and half of a field is a quarter of the power."""
    summary = evaluated("ised-6", coils=(coil(around(e=41.5, h=0.01)),))
    assert least_margin_db(summary) == near(6.02)


def queries_for(key):
    with CaptureQueriesContext(connection) as captured:
        rows(key)
    return list(captured)


def test_it_writes_nothing_loads_no_pdf_and_works_nothing_out_twice():
    issue(tag(3))
    few = queries_for("fcc-d04")
    for dbm in range(8):
        issue(stored(radio(channel(2480, dbm), gain=0)))
    many = queries_for("fcc-d04")
    assert len(many) == len(few) == 3
    assert not writes(many)
    assert not any('"pdf"' in query["sql"] for query in many)
    assert not any('"snapshot"' in query["sql"] for query in queries_for("fcc-d04"))


def test_it_needs_a_place_among_the_waiters_and_stops_when_its_client_has_gone():
    issue(tag(3))
    with on_behalf_of(Waiter(Places(), 0, lambda: False)), pytest.raises(BusyError):
        rows("fcc-d04")
    places = Places()
    with on_behalf_of(Waiter(places, 1, lambda: places.taken > 0)), pytest.raises(BusyError):
        rows("fcc-d04")
    assert (places.taken, len(rows("fcc-d04"))) == (0, 1)


def test_a_reports_standing_is_found_without_going_through_all_that_are_issued():
    if connection.vendor == "sqlite":
        assert "report_state" not in Report.objects.standing_as("issued").explain()
