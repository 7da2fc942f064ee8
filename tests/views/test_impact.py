"""The page "What would change", its exports, and starting a revision from it."""

import csv
import io
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from evaluations.models import Change, Report
from evaluations.records.devices.changes import Cause, change_device
from evaluations.records.devices.record import Setup, load
from evaluations.records.reports import review
from evaluations.views import impact
from tests.builders import radio
from tests.impacted import issue, tag
from tests.permissive import INES
from tests.sourced import change

PAGE = "/what-would-change/"
FORMULA = '=HYPERLINK("x")<b>'


@pytest.fixture
def client(as_user, engineer):
    return as_user(engineer)


def start(client, report, key="fcc-d04", version=1):
    return client.post(f"/reports/{report.pk}/revision/", {"change": key, "version": version}, follow=True)


def test_the_page_shows_before_and_after_and_offers_a_start_only_to_an_engineer(client, as_user, reviewer):
    issue(tag(7, product=FORMULA))
    text = client.get(PAGE, {"change": "fcc-d04"}).text
    assert all(words in text for words in ("1 turns worse", "2.78 dB", "-2.66 dB", "&lt;b&gt;", "Start a revision of"))
    assert "Start a revision of" not in as_user(reviewer).get(PAGE, {"change": "fcc-d04"}).text
    assert "same results for every current report" in client.get(PAGE, {"change": "installed"}).text


@pytest.mark.parametrize("key", ["eu", "revision-9", "revision-" + "9" * 30, "revision-²", "\0"])
def test_an_unknown_change_is_said_to_be(client, key):
    response = client.get(PAGE, {"change": key})
    assert (response.status_code, "no such rule set or revision" in response.text) == (404, True)


def test_a_long_list_is_announced_and_paged(client, monkeypatch):
    monkeypatch.setattr(impact, "_MOST_AT_ONCE", 1)
    monkeypatch.setattr(impact, "_PAGE_SIZE", 1)
    (mild,), (bad,) = issue(tag(3)), issue(tag(7))
    working = client.get(PAGE, {"change": "fcc-d04"})
    assert "Working through 2 reports" in working.text
    first = client.get(working["Refresh"].partition("url=")[2])
    second = client.get(PAGE, {"change": "fcc-d04", "page": 2})
    assert [[row.report.pk for row in each.context["page"]] for each in (first, second)] == [[bad.pk], [mild.pk]]
    assert "wait=" not in first.text


def test_the_exports_keep_text_as_text_and_figures_as_figures(client):
    issue(tag(7, product=FORMULA))
    (row,) = csv.DictReader(io.StringIO(client.get(PAGE, {"change": "fcc-d04", "export": "csv"}).text))
    assert (row["Product"], row["Turns"], row["Margin after (dB)"]) == (f"'{FORMULA}", "worse", "-2.66")
    sheet = load_workbook(io.BytesIO(client.get(PAGE, {"change": "fcc-d04", "export": "xlsx"}).content)).active
    cells = {head.value: cell for head, cell in zip(*sheet.rows, strict=True)}
    assert (cells["Product"].value, cells["Product"].data_type) == (FORMULA, "s")
    assert cells["Margin after (dB)"].value == -2.66


def test_a_start_changes_the_device_once_and_its_reason_waits_for_the_submission(client):
    device = tag(7, setups=[Setup("fcc-d01", formal=True), "eu"])
    report, _ = issue(device)
    for _ in range(2):
        assert start(client, report).redirect_chain == [(f"/devices/{device.pk}/reports/", 302)]
    device.refresh_from_db()
    assert (device.version, load(device).setups) == (2, (Setup("fcc-d04", formal=True), Setup("eu")))
    (entry,) = device.changes.filter(action__startswith=f"Started a revision of report {report.number}")
    assert (entry.user.username, entry.edits_inputs, "D04" in entry.lines[0]) == ("engineer", True, True)
    change(device, distance_mm=radio(mm=15).distance_mm)
    assert "D04" in client.get(f"/devices/{device.pk}/reports/").context["ready"]["reason"]
    issue(device, reason="D04")
    change(device, distance_mm=radio(mm=16).distance_mm)
    assert client.get(f"/devices/{device.pk}/reports/").context["ready"]["reason"] == ""


def test_corrected_rules_lead_to_a_replacement_with_the_same_inputs(client):
    device = tag(3)
    (report,) = issue(device)
    start(client, report, "installed")
    ((_, form),) = start(client, report, "installed").context["not_ready"]
    assert (form["is_open"], form["reason"]) == (True, "Evaluated again under the rules as they now stand.")
    client.post(f"/devices/{device.pk}/fcc/submit/", {"version": 1, "reason": form["reason"]})
    assert Report.objects.get(replaces=report).snapshot["inputs"] == report.snapshot["inputs"]


def edit(device, **values):
    change_device(device.pk, None, lambda record: replace(record, **values), Cause(INES, "Edited"))


@pytest.mark.parametrize("key", ["fcc-d04", "installed"])
@pytest.mark.parametrize(
    ("meanwhile", "words"),
    [
        (lambda device, _: edit(device, archived=True), "is archived"),
        (lambda device, _: edit(device, setups=(Setup("eu"),)), "no longer has the market FCC"),
        (lambda device, _: edit(device, setups=(Setup(formal=True),)), "Ines saved this device"),
        (lambda _, report: review.withdraw_issued(report, INES, "Wrong"), "is not current"),
    ],
)
def test_a_start_is_refused_for_what_happened_meanwhile(client, key, meanwhile, words):
    device = tag(7)
    (report,) = issue(device)
    meanwhile(device, report)
    entries = Change.objects.count()
    assert words in start(client, report, key).text
    assert Change.objects.count() == entries


def test_a_change_must_bear_on_the_report(client):
    report, _ = issue(tag(3, setups=["fcc-d01", "ised-5"]))
    assert "does not bear on" in start(client, report, "ised-6").text
