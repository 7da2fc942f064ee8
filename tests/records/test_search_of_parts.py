"""The search by a job, a family and an antenna, the filter by rule set, and what earlier releases stored."""

from dataclasses import replace
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from evaluations.models import Device, Lab, Reliance, Report, ReportElsewhere, ReportIndex
from evaluations.records.devices.changes import Actor
from evaluations.records.devices.search import matching
from evaluations.records.refusals import RefusedError
from evaluations.records.reports.elsewhere import correct, mark_elsewhere
from evaluations.records.reports.reliance import index_earlier_reports
from evaluations.records.reports.where_used import unknown_reports
from tests import shelved
from tests.builders import antenna, named
from tests.filed import issue, stored, submit, tag
from tests.sourced import change, edited, from_document, with_radio
from tests.views.test_where_used import host

NAMES = ("J-2291", "t-1 größe", "Ceramic chip", "Panel", "Molex 146153")


def job():
    device = replace(tag(), job_number="J-2291", family_models="T-1\nT-1 GRÖSSE")
    return with_radio(device, antenna_type="Ceramic chip", antenna_list_dbi=named("PCB=0; Panel=1"))


def ported():
    return with_radio(tag(), antennas=(antenna("Molex 146153", 0),))


def found(words):
    return list(matching(words, "", "", archived=False))


def test_stored_devices_are_found_by_the_new_names_too(engineer):
    first, second, _ = (stored(engineer, ["fcc-d01"], inputs) for inputs in (job(), ported(), tag()))
    expected = [[first]] * 4 + [[second]]
    assert list(map(found, NAMES)) == expected
    Device.objects.update(search_text="as before")
    [name] = (name for _, name in MigrationLoader(None).disk_migrations if name.endswith("what_reports_rest_on"))
    import_module(f"evaluations.migrations.{name}").add_names(apps, SimpleNamespace(connection=connection))
    assert list(map(found, NAMES)) == expected
    assert len(found("as before")) == 3


def test_a_name_that_only_a_report_has_is_found_and_shown(engineer, reviewer, as_user):
    Lab.objects.update(keep_number=True)
    device = stored(engineer, ["fcc-d01"], job())
    [report] = issue(device, engineer, reviewer)
    edited(device, lambda inputs: with_radio(inputs, antenna_type="Wire"))
    page = as_user(engineer).get("/devices/", {"q": "ceramic"}).text
    assert f"{report.number}</a> has Ceramic chip" in page
    assert found(f"{report.number} Rev. 1") == []
    issue(device, engineer, reviewer, "A new antenna")
    assert found(f"{report.number} Rev. 1") == [device]


def test_a_report_issued_elsewhere_is_found_and_listed_apart(engineer, as_user):
    device = stored(engineer, ["fcc-d01"])
    exhibit = from_document("old.txt", "other")
    change(device, exhibit, antenna_type="Wire")
    sha256 = exhibit.attached[0].sha256
    kept = correct(mark_elsewhere(device.pk, sha256, Actor.of(engineer)), Actor.of(engineer), {"number": "SZ-0815"})
    assert found("sz-0815") == [device]
    for path in (f"documents/{sha256}", f"rules/{kept.rules}"):
        page = as_user(engineer).get(f"/where-used/{path}/").context
        assert (list(page["elsewhere"]), list(page["reports"])) == (list(ReportElsewhere.objects.all()), [])
    correct(kept, Actor.of(engineer), {"is_report": False})
    assert found("sz-0815") == []


def test_the_filter_by_rule_set_takes_that_rule_sets_verdict(engineer, as_user):
    # 8 mW at 5 mm is under the FCC's 3.0 (it gives 2.5), and over Issue 5's 4 mW.
    both = stored(engineer, ["fcc-d01", "ised-5"], tag(9))
    stored(engineer, ["fcc-d04", "ised-6"])

    def listed(**filters):
        return list(as_user(engineer).get("/devices/", filters).context["page"])

    assert listed(rules="ised-5") == listed(rules="fcc-d01", verdict="pass") == [both]
    assert listed(rules="ised-5", verdict="pass") == listed(rules="eu") == listed(rules="ised-5", market="fcc") == []


def as_earlier(report, edit):
    """A submission can still be changed, as an issued report cannot."""
    del report.snapshot["rests_on"]
    edit(report.snapshot)
    Report.objects.filter(pk=report.pk).update(snapshot=report.snapshot)
    Reliance.objects.all().delete()
    ReportIndex.objects.all().delete()


@pytest.mark.parametrize("has_papers", [True, False])
def test_an_earlier_snapshot_rests_on_forms_only_if_it_has_them(has_papers, engineer):
    [report] = submit(stored(engineer, ["ised-6"]), engineer)
    as_earlier(report, lambda snapshot: has_papers or snapshot.pop("papers"))
    index_earlier_reports()
    keys = set(report.reliances.values_list("key", flat=True))
    assert {"ised-6", "ised-6-table"} <= keys
    assert ("ised-forms" in keys) == has_papers


def test_a_damaged_snapshot_stops_nothing_and_is_owned_up_to(engineer):
    [report] = submit(stored(engineer, ["eu"]), engineer)
    as_earlier(report, lambda snapshot: snapshot.update(inputs=None))
    Report.objects.update(state="issued", number="RF-1", sha256="0")
    assert unknown_reports() == 1
    assert list(report.reliances.values_list("key", flat=True)) == ["eu"]


def test_a_host_of_modules_is_submitted_under_its_model(engineer, reviewer):
    module = shelved.checked(shelved.module(), engineer, reviewer)
    whip = shelved.checked(shelved.antenna("3"), engineer, reviewer)
    device = stored(engineer, ["fcc-d01"], replace(host(module, whip), fcc_id=""))
    with pytest.raises(RefusedError, match="identified by its Model"):
        submit(device, engineer)
    edited(device, lambda inputs: replace(inputs, model="GW-1"))
    assert [report.identifier for report in submit(device, engineer)] == ["GW-1"]
