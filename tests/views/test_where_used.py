"""Where used, on its pages and in the API."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from evaluations.models import Confirmation, Evaluation, Report
from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from evaluations.records.devices.changes import Actor
from evaluations.records.documents.store import keep_document
from evaluations.records.library.hosting import as_antenna, as_module, move_to_revision
from evaluations.records.reports import review
from evaluations.rules.entered_table import TABLE_12
from evaluations.rules.hosts.copying import with_antenna, with_module
from evaluations.rules.inputs import Device
from evaluations.sandbox.child import Child
from tests import builders, shelved
from tests.api.conftest import Api
from tests.filed import JOINT, issue, stored, submit, tag
from tests.rules.test_entered_table import INVENTED
from tests.sourced import change, from_document

pytestmark = pytest.mark.usefixtures("remembered_renders")


@pytest.fixture
def remembered_renders(remembering_call, monkeypatch):
    monkeypatch.setattr(Child, "call", remembering_call)


@pytest.fixture
def api(engineer):
    return Api(make_token(engineer, "Bench", None, COMMAND_LINE))


@pytest.fixture
def used(engineer, as_user):
    """The numbers of the reports on a page, and the keys of its devices."""

    def read(name, *arguments, query=""):
        page = as_user(engineer).get(reverse(name, args=arguments) + query).context
        return [report.number for report in page["reports"]], [device.pk for device in page["devices"]]

    return read


def confirm(key, figures=""):
    Confirmation.objects.create(key=key, figures=figures, document="Our copy", checked_by="Ines")


def host(module, antenna):
    device = with_module(Device(fcc_id="2HOST-ONE", product="Gateway", applicant="Acme"), as_module(module))
    radio = replace(with_antenna(device.radios[0], as_antenna(antenna)), distance_mm=Decimal(300))
    return replace(device, radios=(radio,))


def test_a_rule_set_lists_current_reports_first_and_no_submission(engineer, reviewer, used, api):
    kept, revised, waiting = (stored(engineer, ["fcc-d01"]) for _ in range(3))
    stored(engineer, ["fcc-d04"])
    [current] = issue(kept, engineer, reviewer)
    [superseded] = issue(revised, engineer, reviewer)
    change(revised, gain_dbi=Decimal(1))
    [withdrawn] = issue(revised, engineer, reviewer, "A new antenna")
    review.withdraw_issued(withdrawn, Actor.of(reviewer), "A wrong gain")
    submit(waiting, engineer)
    numbers, devices = used("used_rules", "fcc-d01")
    assert numbers == [current.number, superseded.number, withdrawn.number]
    assert set(devices) == {kept.pk, revised.pk, waiting.pk}
    answer = api.get("/where-used/rules/fcc-d01?page_size=2").json()
    assert [report["standing"] for report in answer["reports"]] == ["issued", "superseded"]
    assert (answer["report_count"], answer["current_report_count"], answer["next_page"]) == (3, 1, 2)
    counts = {rules["key"]: rules["current_reports"] for rules in api.get("/where-used").json()["rule_sets"]}
    assert (counts["fcc-d01"], counts["fcc-d04"]) == (1, 0)


def test_a_joint_report_rests_on_both_markets(engineer, reviewer, used):
    device = stored(engineer, JOINT)
    [report] = issue(device, engineer, reviewer)
    assert used("used_rules", "au") == used("used_rules", "nz") == ([report.number], [device.pk])
    assert report.reliances.filter(kind="value", key__startswith="nz-").exists()


def test_a_value_says_whether_it_was_checked_at_the_time(engineer, reviewer, used, as_user, api):
    early, late = (stored(engineer, ["ised-6"]) for _ in range(2))
    stored(engineer, ["ised-5", "fcc-d01"], tag(30))
    [before] = issue(early, engineer, reviewer)
    confirm("ised-6-table")
    [after] = issue(late, engineer, reviewer)
    for key in ("ised-6-table", "ised-forms"):
        numbers, devices = used("used_value", key)
        assert (numbers, set(devices)) == ([after.number, before.number], {early.pk, late.pk})
    reports = api.get("/where-used/values/ised-6-table").json()["reports"]
    assert [report["was_checked"] for report in reports] == [True, False]
    page = as_user(engineer).get(reverse("used_value", args=["ised-6-table"])).text
    assert page.index("<td>Checked</td>") < page.index("<td>Not checked</td>")


def test_a_device_rests_on_table_12_as_soon_as_it_is_entered(engineer, reviewer, used):
    uwb = builders.radio(builders.channel(9000, "5 mW"), gain=0)
    device = stored(engineer, ["ised-6"], replace(tag(), radios=(uwb,)))
    stored(engineer, ["ised-6"])
    assert used("used_value", TABLE_12) == ([], [])
    confirm(TABLE_12, INVENTED)
    assert used("used_value", TABLE_12) == ([], [device.pk])
    [report] = issue(device, engineer, reviewer)
    Confirmation.objects.all().delete()
    assert used("used_value", TABLE_12) == ([report.number], [])


def test_devices_of_an_earlier_release_are_looked_at_or_owned_up_to(engineer, api):
    for _ in range(27):
        stored(engineer, ["ised-6"])
    Evaluation.objects.update(stamp="earlier", rests_on="")
    answers = [api.get("/where-used/values/ised-6-table").json() for _ in range(2)]
    assert [(answer["device_count"], answer["unknown_devices"]) for answer in answers] == [(25, 2), (27, 0)]


def test_a_document_is_found_on_every_device_that_has_it(engineer, reviewer, used, api):
    citing, holding, _ = (stored(engineer, ["fcc-d01"]) for _ in range(3))
    sheet = from_document("sheet.pdf", "data-sheet", "radios.0.gain_dbi")
    change(citing, sheet, gain_dbi=Decimal(1))
    change(holding, from_document("sheet.pdf", "other"), gain_dbi=Decimal(2))
    [report] = issue(citing, engineer, reviewer)
    issue(holding, engineer, reviewer)
    sha256 = sheet.attached[0].sha256
    assert used("used_document", sha256)[0] == [report.number]
    devices = api.get(f"/where-used/documents/{sha256}").json()["devices"]
    assert {device["id"]: device["citing_inputs"] for device in devices} == {citing.pk: 1, holding.pk: 0}


def test_a_report_stays_with_the_revision_that_it_was_issued_on(engineer, reviewer, used, api):
    first = shelved.checked(shelved.module(), engineer, reviewer)
    whip = shelved.checked(shelved.antenna("3"), engineer, reviewer)
    device = stored(engineer, ["fcc-d01"], host(first, whip))
    stored(engineer, ["fcc-d01"])
    [report] = issue(device, engineer, reviewer)
    second = shelved.checked(shelved.module("2ABCD-M2"), engineer, reviewer, first.item)
    move_to_revision(device.pk, None, second, Actor.of(engineer))
    assert used("used_item", first.item_id) == used("used_item", whip.item_id) == ([report.number], [device.pk])
    assert used("used_revision", first.item_id, 1) == ([report.number], [])
    assert used("used_revision", first.item_id, 2) == ([], [device.pk])
    answer = api.get(f"/where-used/library/{first.item_id}").json()
    assert (answer["reports"][0]["revisions"], answer["devices"][0]["revisions"]) == ([1], [2])
    assert api.get(f"/where-used/library/{first.item_id}?revision=2").json()["reports"] == []
    old_grant, new_grant = (revision.documents.get().document.sha256 for revision in (first, second))
    assert used("used_document", old_grant)[0] == [report.number]
    assert used("used_document", new_grant) == ([], [device.pk])
    held = api.get(f"/where-used/documents/{new_grant}").json()["library"]
    assert held == [{"item": first.item_id, "revision": 2, "name": "M1"}]


def test_the_search_finds_a_host_by_its_module_and_its_antenna(engineer, reviewer, as_user):
    first = shelved.checked(shelved.module(), engineer, reviewer)
    whip = shelved.checked(shelved.antenna("3"), engineer, reviewer)
    device = stored(engineer, ["fcc-d01"], host(first, whip))
    stored(engineer, ["fcc-d01"])

    def found(words):
        return as_user(engineer).get("/devices/", {"q": words})

    for words in ("2ABCD-M1", "2abcdm1", "Contains FCC ID: 2ABCD-M1", "IC: 1234A-M1", "whip", "W-8", "dipole"):
        assert list(found(words).context["page"]) == [device], words
    [report] = issue(device, engineer, reviewer)
    assert " has " not in found("2ABCD-M1").text.partition("<tbody>")[2]
    second = shelved.checked(shelved.module("2ABCD-M2"), engineer, reviewer, first.item)
    move_to_revision(device.pk, None, second, Actor.of(engineer))
    assert f"{report.number}</a> has 2ABCD-M1</div>" in found("2ABCD-M1").text


def test_what_does_not_exist_is_not_found(engineer, as_user, api):
    upload = keep_document(b"Nobody has taken this").sha256
    for path in ("rules/fcc-d99", "values/none", "library/7", f"documents/{upload}"):
        assert as_user(engineer).get(f"/where-used/{path}/").status_code == 404
        assert api.get(f"/where-used/{path}").status_code == 404
    assert api.get("/where-used/rules/eu?revision=1").status_code == 422


def test_the_number_of_queries_does_not_grow_and_no_snapshot_is_loaded(engineer, reviewer, as_user, api):
    module = shelved.checked(shelved.module(), engineer, reviewer)
    whip = shelved.checked(shelved.antenna("3"), engineer, reviewer)
    grant = module.documents.get().document.sha256
    paths = ("rules/ised-6", "values/ised-forms", f"library/{module.item_id}", f"documents/{grant}")
    client = as_user(engineer)

    def counts():
        issue(stored(engineer, ["ised-6"], replace(host(module, whip), ised_number="1A-H")), engineer, reviewer)
        api.get("/where-used")
        with CaptureQueriesContext(connection) as captured:
            client.get("/where-used/")
            for path in paths:
                assert client.get(f"/where-used/{path}/").context["reports"].paginator.count == Report.objects.count()
                assert api.get(f"/where-used/{path}").json()["device_count"] == Report.objects.count()
        assert not any('."snapshot"' in query["sql"] for query in captured)
        return len([query for query in captured if query["sql"].startswith("SELECT")])

    assert counts() == counts() == counts()


def test_it_is_linked_from_where_each_thing_is_met(engineer, admin, as_user):
    device = stored(engineer, ["fcc-d01"])
    sheet = from_document("sheet.pdf", "data-sheet", "radios.0.gain_dbi")
    change(device, sheet, gain_dbi=Decimal(1))
    confirm("ised-forms")
    confirm(TABLE_12, INVENTED)
    for path, name, key in (
        (reverse("documents", args=[device.pk]), "used_document", sheet.attached[0].sha256),
        ("/devices/?rules=eu", "used_rules", "eu"),
        ("/admin/evaluations/confirmation/", "used_value", "ised-forms"),
        ("/admin/evaluations/enteredtable/", "used_value", TABLE_12),
    ):
        assert f'href="{reverse(name, args=[key])}"' in as_user(admin).get(path, follow=True).text


def test_the_api_filters_devices_by_rule_set(engineer, api):
    stored(engineer, ["fcc-d01"])
    device = stored(engineer, ["fcc-d04", "eu"])
    assert [listed["id"] for listed in api.get("/devices?rules=fcc-d04").json()["items"]] == [device.pk]
    assert api.get("/devices?rules=fcc-d99").status_code == 422
