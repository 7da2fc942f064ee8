"""One report for Australia and New Zealand."""

import re
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.html import strip_tags

from evaluations.models import Report
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.record import Setup
from evaluations.records.reports import review
from evaluations.records.reports.all_markets import submit_ready
from evaluations.records.reports.documents import draft_pdf
from evaluations.records.reports.snapshots import still_holds
from evaluations.records.reports.whole_filing import issued_filing
from tests.builders import pdf_text
from tests.filed import JOINT, issue, opened, stored, submit, tag

APART = (Setup("au"), Setup("nz"))


def set_up(row, user, setups, **more):
    change_device(row.pk, None, lambda record: replace(record, setups=setups, **more), Cause(Actor.of(user), "Edited"))


def test_it_has_one_number_both_laws_and_a_statement_for_each(engineer, reviewer):
    device = stored(engineer, JOINT)
    [report] = issue(device, engineer, reviewer)
    text = pdf_text(report.pdf)
    assert "ARPANSA RPS S-1" in text
    assert "NZS 2772.1" in text
    assert (report.market_name, report.verdict) == ("AU and NZ", "pass")
    assert [paper.key for paper in report.papers.all()] == ["au-manual-statement", "nz-manual-statement"]
    assert "not whole" not in opened(issued_filing(device))[1]
    with pytest.raises(review.RefusedError, match="AU and NZ: It has not changed"):
        submit(device, engineer)


def test_a_failure_in_the_covered_market_is_the_reports(engineer, reviewer, as_user):
    # 15.8 mW into the antenna is under Australia's 20 mW; with 5 dBi, 50.1 mW is over New Zealand's.
    [report] = submit(stored(engineer, JOINT, tag(12, gain=5)), engineer)
    assert (report.snapshot["summary"]["verdict"], report.verdict) == ("pass", "fail")
    assert "radios.0.gain_dbi" in [figure["path"] for figure in report.snapshot["deciding"]]
    page = as_user(reviewer).get(report.get_absolute_url()).text
    assert "outcome-fail" in page
    for url in (report.get_absolute_url(), reverse("together", args=[report.evaluation.device_id])):
        said = " ".join(strip_tags(as_user(reviewer).get(url).text).split())
        assert re.search(r"New Zealand, under NZS 2772.1:\W*Fail .* Australia, under ARPANSA RPS S-1:\W*Pass", said)
    assert still_holds(report.snapshot)
    report.snapshot["covered"][0]["summary"]["results"][0]["limit"] = 60
    assert not still_holds(report.snapshot)


def test_an_error_in_the_covered_market_stops_it(engineer):
    device = stored(engineer, JOINT, tag(gain=None))
    with pytest.raises(review.RefusedError, match="Correct the errors"):
        submit_ready(device.pk, device.version, Actor.of(engineer))
    with pytest.raises(review.RefusedError, match="Correct the errors"):
        review.submit(device.evaluations.get(market="au"), device.version, Actor.of(engineer))


def test_the_covered_market_has_no_submission_or_draft_of_its_own(engineer):
    device = stored(engineer, JOINT)
    covered = device.evaluations.get(market="nz")
    with pytest.raises(review.RefusedError, match="Australia covers this market too"):
        review.submit(covered, device.version, Actor.of(engineer))
    assert "ARPANSA RPS S-1" in pdf_text(draft_pdf(device, covered))


def test_a_filing_has_one_report_for_each_country_however_they_were_joined_and_parted(engineer, reviewer):
    device = stored(engineer, APART)
    issue(device, engineer, reviewer)
    folders = []
    for setups in (JOINT, APART):
        set_up(device, engineer, setups)
        issue(device, engineer, reviewer, "The customer asked")
        folders.append({path.split("/")[0] for path in opened(issued_filing(device))[0]})
    assert folders == [{"AU-and-NZ"}, {"AU", "NZ"}]


def verified(client, pdf):
    return client.post(reverse("verify"), {"file": SimpleUploadedFile("a.pdf", bytes(pdf))}).text


def test_it_supersedes_new_zealands_own_report_for_good(engineer, reviewer, as_user):
    device = stored(engineer, APART, tag(12))
    _, own = issue(device, engineer, reviewer)
    set_up(device, engineer, JOINT, device=tag(12, gain=5))
    [joint] = issue(device, engineer, reviewer, "A higher gain")
    assert (own.verdict, joint.verdict) == ("pass", "fail")
    assert f"For New Zealand, this report replaces report {own.number}." in pdf_text(joint.pdf)
    assert "and it is superseded" in verified(as_user(reviewer), own.pdf)

    review.withdraw_issued(joint, Actor.of(reviewer), "Wrong applicant")
    with pytest.raises(review.RefusedError, match="no current report"):
        issued_filing(device)


def test_joining_withdraws_new_zealands_own_submission(engineer):
    device = stored(engineer, APART)
    submit(device, engineer)
    set_up(device, engineer, JOINT)
    assert [report.state for report in Report.objects.all()] == ["withdrawn", "withdrawn"]


def test_new_zealands_later_report_takes_that_country_from_it_for_good(engineer, reviewer, as_user):
    device = stored(engineer, JOINT, tag(12))
    [joint] = issue(device, engineer, reviewer)
    set_up(device, engineer, APART, device=tag(12, gain=5))
    own = review.issue(submit(device, engineer, "A higher gain")[1].pk, Actor.of(reviewer), True)
    assert f"For New Zealand, this report replaces report {joint.number}." in pdf_text(own.pdf)
    notice = f"For New Zealand, {own.number} has replaced it."
    client = as_user(reviewer)
    assert notice in strip_tags(client.get(joint.get_absolute_url()).text)
    assert notice in strip_tags(verified(client, joint.pdf))
    assert "and it is superseded" in verified(client, joint.papers.get(key="nz-manual-statement").pdf)
    assert "unchanged and current" in verified(client, joint.papers.get(key="au-manual-statement").pdf)
    files, contents = opened(issued_filing(device))
    assert notice in contents
    assert [path for path in files if "statement-NZ" in path] == []

    review.withdraw_issued(own, Actor.of(reviewer), "Wrong applicant")
    assert "There is no current report for: NZ." in opened(issued_filing(device))[1]


def test_a_comparison_of_two_has_both_countries(engineer, reviewer, as_user):
    device = stored(engineer, JOINT, tag(12))
    [first] = issue(device, engineer, reviewer)
    set_up(device, engineer, JOINT, device=tag(12, gain=5))
    [second] = submit(device, engineer, "A higher gain")
    page = as_user(reviewer).get(reverse("compare"), {"of": [f"report-{first.pk}", f"report-{second.pk}"]})
    verdicts = {name: [summary["verdict"] for summary in both] for name, both in page.context["markets"]}
    assert verdicts == {"AU": ["pass", "pass"], "NZ": ["pass", "fail"]}
