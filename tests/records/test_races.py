from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from threading import Barrier, Event

import pytest
from django.db import connection

from evaluations.models import Lab, Report
from evaluations.records.devices.changes import Actor, Cause, StaleVersionError, change_device, create_device
from evaluations.records.devices.record import Record
from evaluations.records.reports import documents, review
from evaluations.records.samples.reference import reference_device

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*jobs):
    """Whether each job was accepted."""
    start = Barrier(len(jobs))

    def run(job):
        start.wait()
        try:
            job()
        except (StaleVersionError, review.RefusedError):
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def saving(device, user, product):
    return partial(
        change_device,
        device.pk,
        1,
        lambda old: replace(old, device=replace(old.device, product=product)),
        Cause(Actor.of(user), "Edited"),
    )


def test_of_several_saves_one_wins_and_the_rest_are_told(device, engineer):
    accepted = at_once(*(saving(device, engineer, str(at)) for at in range(5)))
    device.refresh_from_db()
    assert (accepted.count(True), device.product, device.version) == (1, str(accepted.index(True)), 2)


def test_two_submissions_make_one(device, engineer):
    assert sorted(
        at_once(*(partial(review.submit, device.evaluations.get(), 1, Actor.of(engineer)) for _ in range(2)))
    ) == [False, True]


def test_two_reviewers_issue_one_report(submitted, reviewer, admin):
    accepted = at_once(*(partial(review.issue, submitted.pk, Actor.of(user), False) for user in (reviewer, admin)))
    assert accepted.count(True) == 1
    assert Report.objects.get().closed_by == (reviewer, admin)[accepted.index(True)]


def test_an_issue_and_a_return_do_not_both_happen(submitted, reviewer):
    actor = Actor.of(reviewer)
    issued, returned = at_once(
        partial(review.issue, submitted.pk, actor, False), partial(review.send_back, submitted, "returned", actor, "No")
    )
    assert (issued, returned, Report.objects.get().state) in ((True, False, "issued"), (False, True, "returned"))


def test_reports_issued_at_once_take_consecutive_numbers(engineer, reviewer):
    devices = [create_device(Record(reference_device()), Cause(Actor.of(engineer), "Created")) for _ in range(4)]
    reports = [review.submit(each.evaluations.get(), 1, Actor.of(engineer)) for each in devices]
    assert all(at_once(*(partial(review.issue, each.pk, Actor.of(reviewer), False) for each in reports)))
    assert sorted(each.number[-4:] for each in Report.objects.all()) == ["0001", "0002", "0003", "0004"]


@pytest.mark.parametrize("fails", [False, True])
def test_an_issue_does_not_wait_for_a_slow_one_and_no_number_is_lost(engineer, reviewer, monkeypatch, fails):
    devices = [create_device(Record(reference_device()), Cause(Actor.of(engineer), "Created")) for _ in range(3)]
    slow, quick, later = (review.submit(each.evaluations.get(), 1, Actor.of(engineer)) for each in devices)
    render, rendering, overtaken = review.render, Event(), Event()

    def first_waits(*arguments):
        if not rendering.is_set():
            rendering.set()
            assert overtaken.wait(60)
            if fails:
                raise review.RefusedError
        return render(*arguments)

    def overtake():
        assert rendering.wait(60)
        review.issue(quick.pk, Actor.of(reviewer), False)
        overtaken.set()

    monkeypatch.setattr(review, "render", first_waits)
    assert at_once(partial(review.issue, slow.pk, Actor.of(reviewer), False), overtake) == [not fails, True]
    review.issue(later.pk, Actor.of(reviewer), False)
    numbers = [each.number[-1:] for each in Report.objects.order_by("id")]
    assert numbers == (["", "2", "1"] if fails else ["1", "2", "3"])
    assert Lab.objects.values_list("next_number", "open_numbers").get() == (3 if fails else 4, [])


def test_several_requests_for_one_draft_share_one_render(device, monkeypatch):
    render, renders, drafts = documents.render, [], []
    monkeypatch.setattr(documents, "render", lambda *arguments: renders.append(1) or render(*arguments))
    at_once(*[lambda: drafts.append(documents.draft_pdf(device, device.evaluations.get()))] * 5)
    assert (len(renders), len(drafts), len(set(drafts))) == (1, 5, 1)
