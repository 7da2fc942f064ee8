import hashlib
import signal
from dataclasses import replace

import pytest
from django.utils import timezone

from evaluations.exhibit import renderer
from evaluations.models import Confirmation, Device, Lab, Report
from evaluations.records.devices.changes import Actor, Cause, StaleVersionError, change_device, create_device
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.record import Record, Setup
from evaluations.records.reports import review
from evaluations.records.reports.documents import report_pdf
from evaluations.records.reports.review import RefusedError
from tests import builders
from tests.builders import channel, pdf_text, radio


def edit(device, user, **fields):
    return change_device(
        device.pk, None, lambda old: replace(old, device=replace(old.device, **fields)), Cause(Actor.of(user), "Edited")
    )


def submit(device, user, reason="", market="fcc"):
    device.refresh_from_db()
    return review.submit(device.evaluations.get(market=market), device.version, Actor.of(user), reason)


def issue(report, user, acknowledged=False):
    return review.issue(report.pk, Actor.of(user), acknowledged)


def test_an_issued_report_is_numbered_signed_and_hashed(issued):
    issued.refresh_from_db()
    text, today = pdf_text(issued.pdf), timezone.localdate()
    assert issued.number == f"RF-{today.year}-0001"
    assert issued.sha256 == hashlib.sha256(issued.pdf).hexdigest()
    assert all(
        part in text for part in (issued.number, f"Prepared by engineer, {today}", f"Authorised by reviewer, {today}")
    )
    assert "DRAFT" not in text


def test_a_submission_is_a_draft_until_issued(submitted):
    text = pdf_text(report_pdf(submitted))
    assert "DRAFT" in text
    assert "Not yet authorised" in text


def test_later_changes_to_the_device_or_the_lab_leave_the_pdf_alone(issued, device, engineer):
    edit(device, engineer, product="Changed")
    Lab.objects.update(name="Renamed lab")
    assert report_pdf(Report.objects.get()) == issued.pdf


@pytest.mark.parametrize(
    ("fields", "why"),
    [({"radios": (radio(channel(2412, 5, peak_dbm=6)),), "groups": ()}, "errors"), ({"fcc_id": ""}, "FCC ID")],
)
def test_what_blocks_a_submission(device, engineer, fields, why):
    with pytest.raises(RefusedError, match=why):
        submit(edit(device, engineer, **fields), engineer)


def test_only_what_the_engineer_saw_is_submitted_and_only_once(device, engineer):
    edit(device, engineer, product="Changed")
    with pytest.raises(StaleVersionError):
        review.submit(device.evaluations.get(), 1, Actor.of(engineer))
    submit(device, engineer)
    with pytest.raises(RefusedError, match="already in review"):
        submit(device, engineer)


def test_a_failing_evaluation_is_issued_once_its_warnings_are_acknowledged(engineer, reviewer):
    failing = Record(builders.device(radio(channel(2412, 12)), fcc_id="2ABCD-X"))
    report = submit(create_device(failing, Cause(Actor.of(engineer), "Created")), engineer)
    with pytest.raises(RefusedError, match="Acknowledge"):
        issue(report, reviewer)
    assert "Conclusion: SAR evaluation is required" in pdf_text(issue(report, reviewer, acknowledged=True).pdf)
    assert report.evaluation.device.changes.first().lines[0].startswith("Acknowledged: A: no measured power")


def test_an_edit_withdraws_the_submission(submitted, device, engineer, reviewer):
    edit(device, engineer, product="Changed")
    with pytest.raises(RefusedError, match="already withdrawn"):
        issue(submitted, reviewer)
    assert "withdrew" in device.changes.first().lines[-1]


def test_an_edit_during_the_render_stops_the_issue(submitted, device, engineer, reviewer, monkeypatch):
    render = review.render

    def render_and_edit(*args):
        edit(device, engineer, product="Changed")
        return render(*args)

    monkeypatch.setattr(review, "render", render_and_edit)
    with pytest.raises(RefusedError, match="already withdrawn"):
        issue(submitted, reviewer)
    assert Lab.objects.get().next_number == 1


def test_nobody_issues_what_they_submitted_or_edited(device, engineer, admin):
    report = submit(edit(device, admin, product="Changed"), engineer)
    for author in (engineer, admin):
        with pytest.raises(RefusedError, match="your own work"):
            issue(report, author)


def test_a_copy_is_still_its_authors_work(device, engineer, admin, as_user):
    as_user(admin).post(f"{device.get_absolute_url()}duplicate/")
    with pytest.raises(RefusedError, match="your own work"):
        issue(submit(Device.objects.latest("pk"), admin), engineer)


@pytest.fixture
def copy_of_a_device_with_only_fcc_issued(device, engineer, reviewer, admin):
    change_device(
        device.pk, 1, lambda old: replace(old, setups=(Setup(), Setup("ised-6"))), Cause(Actor.of(engineer), "Edited")
    )
    issue(submit(edit(device, engineer, ised_number="1234A-X"), engineer), reviewer)
    return copy_device(copy_device(Device.objects.get(), Actor.of(admin)), Actor.of(admin))


def test_on_a_copy_of_a_copy_a_report_clears_its_authors_only_in_its_own_market(
    copy_of_a_device_with_only_fcc_issued, engineer, admin
):
    copy = copy_of_a_device_with_only_fcc_issued
    with pytest.raises(RefusedError, match="your own work"):
        issue(submit(copy, admin, market="ised"), engineer, acknowledged=True)
    assert not issue(submit(copy, admin), engineer).self_authorised


def test_a_withdrawn_report_clears_no_author(copy_of_a_device_with_only_fcc_issued, engineer, reviewer, admin):
    review.withdraw_issued(Report.objects.get(), Actor.of(reviewer), "The gain was wrong")
    with pytest.raises(RefusedError, match="your own work"):
        issue(submit(copy_of_a_device_with_only_fcc_issued, admin), engineer)


def test_work_on_the_original_after_the_copy_is_not_in_the_copy(device, engineer, admin):
    copy = copy_device(device, Actor.of(engineer))
    edit(device, admin, product="Changed")
    assert issue(submit(copy, engineer), admin).issued


def test_a_lab_with_no_name_issues_nothing_and_its_reviewer_is_told_first(submitted, reviewer, as_user):
    Lab.objects.update(name="")
    page = as_user(reviewer).get(submitted.get_absolute_url()).text
    assert ("must name the lab" in page, "Issue the report" in page) == (True, False)
    with pytest.raises(RefusedError, match="must name the lab"):
        issue(submitted, reviewer)


def test_no_number_beyond_32_bits_is_given(submitted, reviewer):
    Lab.objects.update(next_number=2**31)
    with pytest.raises(RefusedError, match="above 2,147,483,647"):
        issue(submitted, reviewer)
    Lab.objects.update(next_number=2**31 - 1)
    assert issue(submitted, reviewer).number.endswith("-2147483647")


@pytest.mark.parametrize(("character", "code"), [("\x07", "0007"), ("\x1b", "001B"), ("\u202e", "202E")])
def test_a_reason_with_a_control_character_is_refused(issued, device, engineer, character, code):
    with pytest.raises(RefusedError, match=f"U\\+{code}, at position 4"):
        submit(device, engineer, f"New{character} model")
    assert submit(device, engineer, "New\r\n\tmodel ").reason == "New model"


def test_a_stopped_renderer_ends_the_issue_and_uses_no_number(submitted, reviewer, monkeypatch):
    renderer.warm_up()
    renderer._WARM.process.send_signal(signal.SIGSTOP)
    with monkeypatch.context() as patch, pytest.raises(renderer.RenderError, match="did not answer in time"):
        patch.setattr(renderer._WARM, "limits", renderer._WARM.limits._replace(time_s=1))
        patch.setattr(renderer, "_TIME_PER_CELL_S", 0)
        issue(submitted, reviewer)
    assert issue(submitted, reviewer).number.endswith("-0001")


def test_a_change_to_another_market_withdraws_nothing(submitted, device, engineer, reviewer):
    change_device(
        device.pk, 1, lambda old: replace(old, setups=(Setup(), Setup("eu"))), Cause(Actor.of(engineer), "Edited")
    )
    assert issue(submitted, reviewer).issued


def test_a_withdrawn_confirmation_stops_the_issue(device, engineer, reviewer):
    Confirmation.objects.create(key="eu-sum", document="EN 62311", checked_by="An admin")
    change_device(device.pk, 1, lambda old: replace(old, setups=(Setup("eu"),)), Cause(Actor.of(engineer), "Edited"))
    report = submit(edit(device, engineer, model="M1"), engineer, market="eu")
    Confirmation.objects.all().delete()
    with pytest.raises(RefusedError, match="no longer confirmed"):
        issue(report, reviewer)


def test_a_one_person_lab_may_and_the_report_says_so(device, admin):
    Lab.objects.update(allow_self_issue=True)
    report = issue(submit(device, admin), admin)
    assert report.self_authorised
    assert "own work, with no second reviewer" in pdf_text(report.pdf)


def test_a_return_needs_a_comment(submitted, reviewer):
    with pytest.raises(RefusedError, match="Say what"):
        review.send_back(submitted, Report.State.RETURNED, Actor.of(reviewer), "")


def test_a_correction_needs_a_reason_and_names_what_it_replaces(issued, device, engineer, reviewer):
    with pytest.raises(RefusedError, match="reason"):
        submit(device, engineer)
    correction = submit(edit(device, engineer, model="M2"), engineer, "Model added")
    assert issued.superseded_by() is None
    correction = issue(correction, reviewer)
    assert (correction.revision, issued.superseded_by()) == (2, correction)
    assert f"replaces report {issued.number}. Reason: Model added" in pdf_text(correction.pdf)


def test_each_market_takes_its_own_number_and_a_taken_one_is_skipped(device, engineer, reviewer):
    Lab.objects.update(number_pattern="L{seq:03}", next_number=7)
    change_device(
        device.pk, 1, lambda old: replace(old, setups=(Setup(), Setup("eu"))), Cause(Actor.of(engineer), "Edited")
    )
    edit(device, engineer, model="M1")
    first, second = submit(device, engineer), submit(device, engineer, market="eu")
    assert issue(first, reviewer).number == "L007"
    Lab.objects.update(next_number=7)
    assert issue(second, reviewer, acknowledged=True).number == "L008"


def test_a_name_that_cannot_be_printed_is_not_issued(device, engineer, reviewer):
    with pytest.raises(RefusedError, match="U\\+10FFFD"):
        issue(submit(edit(device, engineer, product="\U0010fffd"), engineer), reviewer)


def test_a_snapshot_that_an_upgrade_contradicts_is_not_issued(submitted, reviewer):
    submitted.snapshot["rules_fingerprint"] = "an older release"
    submitted.snapshot["summary"]["results"][0]["value"] = 2.7
    submitted.save()
    with pytest.raises(RefusedError, match="software was updated"):
        issue(submitted, reviewer)
