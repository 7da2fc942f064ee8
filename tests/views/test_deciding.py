"""The reviewer sees the deciding figures beside their sources, and ticks them where the lab requires it."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from lxml import html

from evaluations.models import CitedDocument, Lab, LabChange, Report
from evaluations.reader.loci import Locus
from evaluations.records.audit.lab_history import COMMAND_LINE, recorded
from evaluations.records.devices.attachments import Attached
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.citations import Cited, citations_of
from evaluations.records.devices.citing import Sourcing
from evaluations.records.devices.record import Record, Setup, load_inputs
from evaluations.records.documents.store import keep_document
from evaluations.records.reports import review
from evaluations.records.reports.all_markets import submit_ready
from evaluations.records.reports.frozen_sources import citations_in
from evaluations.records.samples.reference import load_sample
from tests.builders import channel, device, radio
from tests.sourced import OMAR, change, from_document

# The first channel decides for the FCC, by its power; the second for Canada, by its gain.
CHANNELS = (channel(2402, "2±1", peak_dbm=2), channel(2480, "0±1", peak_dbm=0, gain_dbi=3))
TAG = device(radio(*CHANNELS, name="BLE", gain=0), fcc_id="2ABCD-TAG", ised_number="1234A-TAG")
PEAK = "radios.0.modes.0.channels.0.peak_dbm"


@pytest.fixture
def tag(engineer):
    cause = Cause(OMAR, "Imported", sourcing=from_document("report.pdf", "test-report", PEAK))
    stored = create_device(Record(TAG, (Setup(), Setup("ised-6"))), cause)
    change(stored, from_document("photo.jpg", "other"))
    return change(stored, from_document("form.pdf", "declaration", "radios.0.gain_dbi"))


@pytest.fixture
def reports(tag, engineer):
    return submit_ready(tag.pk, tag.version, Actor.of(engineer))[0]


@pytest.fixture
def ticks_required(engineer):
    with recorded(COMMAND_LINE):
        Lab.objects.update(require_ticks=True)


def figures(page):
    return [
        " ".join(item.text_content().split())
        for item in html.fromstring(page.text).find_class("deciding")[0].iter("li")
    ]


def boxes(page):
    return html.fromstring(page.text).xpath("//input[@name='ticked']/@value")


def as_of_an_earlier_release(report):
    snapshot = {key: value for key, value in report.snapshot.items() if key not in ("sources", "deciding")}
    Report.objects.filter(pk=report.pk).update(snapshot=snapshot)


def test_a_submission_freezes_its_sources_and_holds_what_it_cites(tag, reports):
    cited = citations_of(tag, load_inputs(tag))
    change(tag, gain_dbi=None)
    sources = Report.objects.get(pk=reports[0].pk).snapshot["sources"]
    assert citations_in(sources, cited) == {
        path: replace(one, at=one.at.replace(microsecond=0)) for path, one in cited.items()
    }
    hashes = {document["name"]: document["sha256"] for document in sources["documents"]}
    held = CitedDocument.objects.filter(report=reports[0]).values_list("document__sha256", flat=True)
    assert (list(hashes), set(held)) == (
        ["report.pdf", "photo.jpg", "form.pdf"],
        {hashes["report.pdf"], hashes["form.pdf"]},
    )


def test_a_declaration_that_only_a_warning_names_is_held_too(tag, engineer):
    changed = change(tag, gain_dbi=Decimal(-1))
    submit_ready(tag.pk, changed.version, Actor.of(engineer))
    assert CitedDocument.objects.filter(document__attachments__name="form.pdf").count() == 2


def test_each_figure_stands_beside_its_source(reports, reviewer, as_user):
    page = as_user(reviewer).get(reports[0].get_absolute_url())
    peak, tune_up, gain, distance, duty = figures(page)
    assert peak.startswith("Peak power, conducted: 2 dBm 2402 MHz report.pdf · Page 3, table 1, row 2 · Whole page")
    assert tune_up.startswith("Tune-up, conducted: 2±1 dBm 2402 MHz Typed by Omar on ")
    assert gain.startswith("Antenna gain: 0 dBi Supplied by the customer form.pdf")
    assert distance.startswith("Head and body distance: 5 mm Typed by Omar")
    assert "100 % is the default" in duty
    assert boxes(page) == []


def test_what_markets_share_is_shown_once(tag, reports, reviewer, as_user):
    shown = figures(as_user(reviewer).get(reverse("together", args=[tag.pk])))
    assert [text.partition(" Typed")[0] for text in shown if text.startswith(("Tune-up", "Head"))] == [
        "Tune-up, conducted: 2±1 dBm 2402 MHz FCC",
        "Tune-up, conducted: 0±1 dBm 2480 MHz ISED",
        "Head and body distance: 5 mm",
    ]


def test_an_earlier_releases_submission_says_that_no_source_was_recorded(reports, reviewer, as_user, ticks_required):
    as_of_an_earlier_release(reports[0])
    page = as_user(reviewer).get(reports[0].get_absolute_url())
    assert f"No source was recorded for {reports[0]}" in page.text
    assert len(boxes(page)) == 5


def test_no_way_to_issue_does_without_a_tick(tag, reports, reviewer, as_user, ticks_required):
    client = as_user(reviewer)
    needed = boxes(client.get(reports[1].get_absolute_url()))
    posted = {"decision": "issue", "acknowledged": "on", "ticked": needed[1:], "chosen": [reports[1].pk]}
    for url in (reverse("decide", args=[reports[1].pk]), reverse("decide_together", args=[tag.pk])):
        page = client.post(url, posted)
        assert "Still to be ticked: BLE, 2480 MHz: Peak power, conducted, 0 dBm." in page.text
        assert set(html.fromstring(page.text).xpath("//input[@name='ticked'][@checked]/@value")) == set(needed[1:])
    with pytest.raises(review.RefusedError, match="requires a tick"):
        review.issue(reports[1].pk, Actor.of(reviewer), acknowledged=True)
    both = posted | {"ticked": needed, "chosen": [report.pk for report in reports]}
    assert client.post(reverse("decide_together", args=[tag.pk]), both).status_code == 422
    assert not Report.objects.filter(state="issued").exists()

    page = client.post(reverse("decide_together", args=[tag.pk]), posted | {"ticked": needed}, follow=True)
    assert Report.objects.get(state="issued").snapshot["ticks"] == {"user_name": "reviewer", "paths": needed}
    assert all("Ticked by reviewer" in text for text in figures(page))
    assert "Ticked: BLE: Head and body distance, 5 mm" in tag.changes.first().lines


def test_a_return_needs_no_tick_and_an_engineer_is_offered_none(reports, engineer, reviewer, as_user, ticks_required):
    assert boxes(as_user(engineer).get(reports[0].get_absolute_url())) == []
    as_user(reviewer).post(reverse("decide", args=[reports[0].pk]), {"decision": "return", "comment": "No"})
    assert Report.objects.get(pk=reports[0].pk).state == "returned"


def test_the_setting_is_audited_and_lets_the_sample_load(ticks_required):
    assert ["A tick for each deciding figure: (empty) → required"] in LabChange.objects.values_list("lines", flat=True)
    assert load_sample().evaluations.get().reports.get().issued


def test_queries_do_not_grow_with_the_figures(engineer, reviewer, as_user):
    client = as_user(reviewer)
    counts = set()
    for count in (2, 12):
        sha256 = keep_document(b"Radio,Gain (dBi)\n" + b"R,0\n" * count).sha256
        cited = {
            f"radios.{at}.gain_dbi": Cited(sha256, Locus(f"Row {at + 2}", "0", f"B{at + 2}")) for at in range(count)
        }
        radios = (radio(*CHANNELS, name=f"R{at}", gain=0) for at in range(count))
        cause = Cause(OMAR, "Imported", sourcing=Sourcing([Attached(sha256, "gains.csv", "declaration")], cited))
        stored = create_device(Record(device(*radios, fcc_id="2ABCD-TAG", never_together=True)), cause)
        with CaptureQueriesContext(connection) as submitting:
            (report,), _ = submit_ready(stored.pk, 1, Actor.of(engineer))
        # The first look opens the document.
        assert client.get(report.get_absolute_url()).text.count("<mark>0</mark>") == count
        sizes = [len(submitting)]
        for url in (report.get_absolute_url(), reverse("together", args=[stored.pk])):
            with CaptureQueriesContext(connection) as showing:
                client.get(url)
            sizes.append(len(showing))
        counts.add(tuple(sizes))
    assert len(counts) == 1
