"""One report for Australia and New Zealand."""

from dataclasses import replace

import pytest

from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.record import Setup
from evaluations.records.reports import review
from evaluations.records.reports.all_markets import submit_ready
from evaluations.records.reports.documents import draft_pdf
from evaluations.records.reports.snapshots import still_holds
from evaluations.records.reports.whole_filing import issued_filing
from tests.builders import pdf_text
from tests.filed import JOINT, issue, opened, stored, submit, tag


def set_up(device, user, setups):
    change_device(device.pk, None, lambda record: replace(record, setups=setups), Cause(Actor.of(user), "Edited"))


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
    assert "It covers New Zealand too" in page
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
    apart = (Setup("au"), Setup("nz"))
    device = stored(engineer, apart)
    issue(device, engineer, reviewer)
    folders = []
    for setups in (JOINT, apart):
        set_up(device, engineer, setups)
        issue(device, engineer, reviewer, "The customer asked")
        folders.append({path.split("/")[0] for path in opened(issued_filing(device))[0]})
    assert folders == [{"AU-and-NZ"}, {"AU", "NZ"}]
