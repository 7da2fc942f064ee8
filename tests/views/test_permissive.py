"""The pages of a permissive change."""

from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from evaluations.models import Device, PermissiveChange
from evaluations.records.reports import review
from tests.permissive import RITA, issue, start, submit, tag, with_tune_up
from tests.sourced import change


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def reports(client):
    return issue(tag("fcc-d01", "ised-6"))


def test_a_double_click_starts_one_change_for_all_markets_and_both_sides_link(reports, client):
    path = reverse("start_change", args=[reports[0].pk])
    assert client.get(path).text.count(" checked>") == 2
    typed = {"description": "<i>New", "reports": [report.pk for report in reports], "class_fcc": "II"}
    urls = {client.post(path, typed | {"idempotency_key": "a" * 32})["Location"] for _ in range(2)}
    original, changed = Device.objects.order_by("pk")
    assert urls == {changed.get_absolute_url()}
    assert list(PermissiveChange.objects.values_list("evaluation__market", "change_class")) == [
        ("fcc", "II"),
        ("ised", ""),
    ]
    for page in (path, reports[1].get_absolute_url(), original.get_absolute_url()):
        text = client.get(page).text
        assert (f"device {changed.pk}</a>" in text, "&lt;i&gt;New" in text, "<i>New" in text) == (True, True, False)
    assert f'<a href="{reports[0].get_absolute_url()}">' in client.get(changed.get_absolute_url()).text
    assert client.get(reverse("devices")).text.count("permissive change of") == 1
    assert original.changes.first().action == f"Started a permissive change, as device {changed.pk}"


def test_a_refusal_keeps_what_was_typed(reports, client):
    path = reverse("start_change", args=[reports[0].pk])
    review.withdraw_issued(reports[0], RITA, "Wrong")
    typed = {"description": "A long story", "reports": [report.pk for report in reports], "class_ised": "2"}
    response = client.post(path, typed)
    assert (response.status_code, Device.objects.count()) == (422, 1)
    assert all(text in response.text for text in ("has been withdrawn", "A long story", 'value="2" selected'))
    assert client.get(path).url == reports[0].get_absolute_url()
    assert "Start a permissive change" not in client.get(reports[0].get_absolute_url()).text


def test_the_reviewer_sees_the_inputs_marked_against_the_first_report(reports, client, reviewer, as_user):
    changed = change(start(reports), gain_dbi=Decimal(2))
    assert "<ins>2 dBi</ins>" in client.get(reverse("reports", args=[changed.pk])).text
    fcc, _ = submit(changed)
    review.withdraw_issued(reports[0], RITA, "Wrong")
    for path in (fcc.get_absolute_url(), reverse("together", args=[changed.pk])):
        page = as_user(reviewer).get(path).text
        assert "<del>1</del> → <ins>2</ins>" in page
        assert f"Report {reports[0].number}, which this change is compared with, has been withdrawn." in page
    assert ">permissive change</span>" in client.get(reverse("queue")).text


def test_a_description_that_meets_another_save_is_kept_and_can_be_sent_again(reports, client):
    changed = start(reports)
    path = reverse("describe_change", args=[changed.pk])
    assert "A new antenna</textarea>" in client.get(path).text
    typed = {"description": "Better words", "reports": [report.pk for report in reports]}
    version = change(changed, gain_dbi=Decimal(2)).version
    refused = client.post(path, typed | {"version": changed.version}).text
    assert all(text in refused for text in ("Omar saved this device", "Better words", f'value="{version}"'))
    assert client.post(path, typed | {"version": version}).status_code == 302
    assert set(PermissiveChange.objects.values_list("description", flat=True)) == {"Better words"}


def test_more_changes_take_no_more_of_the_database(reports, client):
    def counts():
        device = reports[0].evaluation.device
        for path in (reverse("devices"), reverse("queue"), reports[0].get_absolute_url(), device.get_absolute_url()):
            with CaptureQueriesContext(connection) as captured:
                client.get(path)
            yield len(captured)

    submit(start(reports))
    few = list(counts())
    for _ in range(2):
        submit(start(reports))
    assert list(counts()) == few


def test_a_change_has_its_own_job_number_or_none(client):
    (plain,) = issue(tag())
    assert "Job number" not in client.get(reverse("start_change", args=[plain.pk])).text
    (first,) = issue(tag(job_number="J-1"))
    path = reverse("start_change", args=[first.pk])
    assert "J-1, is not copied" in client.get(path).text
    typed = {"description": "New", "reports": [first.pk]}
    assert 'value="J-2"' in client.post(path, typed | {"description": "", "job_number": "J-2"}).text
    for more, expected in [({}, ""), ({"as_it_is_now": "on"}, ""), ({"job_number": " J-2 "}, "J-2")]:
        assert client.post(path, typed | more).status_code == 302
        assert Device.objects.latest("pk").job_number == expected


def test_the_results_on_a_page_write_a_negative_range_as_the_exhibit_does(client):
    (report,) = submit(with_tune_up(tag(), "-4~-2"))
    assert '<td class="num">−4 to −2</td>' in client.get(report.get_absolute_url()).text
