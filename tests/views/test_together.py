"""Several markets submitted and decided in one step, the marks on changed inputs, and the device list."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from lxml import html

from evaluations.models import Device, Report
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.record import Setup
from evaluations.records.reports import review
from evaluations.records.samples.reference import reference_device
from evaluations.views import busy
from scripts.installation import payload
from tests.builders import save, writes

THREE = (Setup(), Setup("ised-6"), Setup("eu"))


@pytest.fixture
def edit(device, engineer):
    def change(setups=THREE, of=device, **values):
        def edited(record):
            return replace(record, setups=setups, device=replace(record.device, **values))

        return change_device(of.pk, None, edited, Cause(Actor.of(engineer), "Edited"))

    return change


@pytest.fixture
def submit(device, engineer, as_user):
    def post(**more):
        data = {"version": Device.objects.get(pk=device.pk).version, **more}
        return as_user(engineer).post(reverse("submit_ready", args=[device.pk]), data, follow=True)

    return post


@pytest.fixture
def decide(device, reviewer, as_user):
    def post(decision="issue", reports=None, **more):
        chosen = [each.pk for each in reports or Report.objects.filter(state="in_review")]
        data = {"decision": decision, "chosen": chosen, "acknowledged": "on", **more}
        return as_user(reviewer).post(reverse("decide_together", args=[device.pk]), data, follow=True)

    return post


def states():
    return list(Report.objects.order_by("id").values_list("evaluation__market", "state"))


def marks(page):
    return [(each.text, each.getnext().text) for each in html.fromstring(page.text).iter("del")]


def test_every_market_that_is_ready_is_submitted_and_the_others_are_named(edit, submit):
    edit(model="M1")
    assert "Not submitted for ISED: The report is identified by its IC" in submit().text
    assert states() == [("fcc", "in_review"), ("eu", "in_review")]
    assert (submit().status_code, len(states())) == (422, 2)


def test_a_stale_page_submits_nothing(edit, submit):
    edit(model="M1")
    assert ("saved this device" in submit(version=1).text, states()) == (True, [])


def test_they_are_issued_together_each_with_its_number(edit, submit, decide):
    edit(model="M1", ised_number="1234-X")
    submit()
    page = decide()
    numbers = list(Report.objects.filter(state="issued").values_list("number", flat=True))
    assert len(set(numbers)) == 3
    assert all(f"Download {number}" in page.text for number in numbers)


def test_none_is_issued_unless_all_may_be(edit, submit, decide):
    edit(model="M1", ised_number="1234-X")
    submit()
    page = decide(acknowledged="", comment="Kept")
    assert ("ISED: Acknowledge the warnings" in page.text, "Kept" in page.text) == (True, True)
    assert {state for _, state in states()} == {"in_review"}


def test_only_what_the_reviewer_saw_and_ticked_is_decided(edit, submit, decide):
    edit(model="M1")
    submit()
    seen = list(Report.objects.order_by("id"))
    decide("return", seen[:1], comment="Why?")
    assert states() == [("fcc", "returned"), ("eu", "in_review")]
    submit()
    assert "has already returned" in decide(reports=seen).text
    assert not Report.objects.filter(state="issued").exists()


def test_own_work_is_not_issued_together_either(edit, submit, device, engineer, reviewer, as_user):
    edit(model="M1")
    submit()
    engineer.groups.add(*reviewer.groups.all())
    data = {"decision": "issue", "acknowledged": "on", "chosen": list(Report.objects.values_list("pk", flat=True))}
    assert "your own work" in as_user(engineer).post(reverse("decide_together", args=[device.pk]), data).text
    assert not Report.objects.filter(state="issued").exists()


def test_a_revision_asks_its_reason_once_and_marks_each_changed_input(edit, submit, decide):
    edit(model="M1")
    submit()
    decide()
    assert "has not changed since" in submit().text
    first, *others = reference_device().radios
    edit(model="M2", radios=(replace(first, gain_dbi=Decimal(2)), *others))
    assert ("Reason for the revision" in submit().text, len(states())) == (True, 2)
    page = submit(reason="Another antenna")
    assert marks(page) == [("M1", "M2"), ("1.0", "2")]
    assert Report.objects.filter(state="in_review", reason="Another antenna").count() == 2


def test_a_copy_is_told_from_its_original_and_compared_with_it(device, engineer, edit, as_user):
    first, second, _ = reference_device().radios
    mode = replace(first.modes[0], duty_percent=Decimal(50), channels=first.modes[0].channels[:1])
    copy = edit(
        THREE[:1], copy_device(device, Actor.of(engineer)), radios=(replace(first, modes=(mode,)), second), groups=()
    )
    client = as_user(engineer)
    (link,) = html.fromstring(client.get("/devices/").text).xpath("//a[starts-with(., 'copy of 2ABEPIM1003')]/@href")
    page = client.get(link)
    assert f"(device {copy.pk})" in page.text
    assert ("100", "50") in marks(page)
    assert page.text.count('<tr class="removed">') == 11 + 3


def test_a_comparison_keeps_a_removed_row_in_its_place_and_names_an_added_market(device, engineer, edit, as_user):
    first, *others = reference_device().radios
    modes = (replace(first.modes[0], channels=first.modes[0].channels[::2]), *first.modes[1:])
    copy = edit(THREE, copy_device(device, Actor.of(engineer)), radios=(replace(first, modes=modes), *others))
    page = as_user(engineer).get(reverse("compare"), {"of": [f"device-{device.pk}", f"device-{copy.pk}"]})
    (before,) = html.fromstring(page.text).xpath("//tr[@class='removed']/preceding-sibling::tr")
    assert "CH01" in before.text_content()
    assert "Added the market EU" in page.text


def test_a_revision_is_compared_with_the_device_as_it_is_now(issued, edit, reviewer, as_user):
    device = edit(model="M2")
    page = as_user(reviewer).get(reverse("compare"), {"of": [f"device-{device.pk}", f"report-{issued.pk}"]})
    assert (marks(page), "1 difference<" in page.text) == ([("(empty)", "M2")], True)


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("mine=on", "B"),
        ("review=none", "B"),
        ("review=issued", "A"),
        ("review=in_review", ""),
        ("review=changed", ""),
        ("market=eu", "A"),
        ("market=eu&review=none", "A"),
    ],
)
def test_the_filters_of_the_list(issued, edit, admin, as_user, query, found):
    edit()
    client = as_user(admin)
    save(client, "/devices/new/", payload(3))
    names = [{"2ABEPIM1003": "A"}.get(each.fcc_id, "B") for each in client.get(f"/devices/?{query}").context["page"]]
    assert "".join(names) == found


def test_a_live_result_writes_nothing_and_its_queries_do_not_grow(device, engineer, as_user):
    client, counts = as_user(engineer), set()
    for channels in (24, 500):
        with CaptureQueriesContext(connection) as captured:
            answer = save(client, reverse("evaluate", args=[device.pk]), payload(channels, 1, "20")).json()
        assert (answer["results"]["0.0"][0]["verdict"], len(answer["results"]), writes(captured)) == (
            "fail",
            channels,
            [],
        )
        counts.add(len(captured))
    assert len(counts) == 1


def test_a_server_that_gets_busy_halfway_asks_again_for_the_rest(edit, submit, decide, monkeypatch):
    def issue_and_fill_up(*arguments):
        report = issue(*arguments)
        monkeypatch.setattr(busy.places, "taken", busy.MOST_WAITING)
        return report

    issue = review.issue
    monkeypatch.setattr(review, "issue", issue_and_fill_up)
    edit(setups=(Setup(), Setup("eu")), model="M1")
    submit()
    page = html.fromstring(decide().text)
    assert states() == [("fcc", "issued"), ("eu", "in_review")]
    assert page.xpath("//input[@name='chosen']/@value") == [str(Report.objects.get(state="in_review").pk)]
