"""A permissive change: what it starts from, what it prints, and what its reviewer is warned of."""

import io
from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.models import Device, Evaluation, Report
from evaluations.records.devices.changes import Actor, Cause, StaleVersionError, change_device
from evaluations.records.devices.citations import citations_of
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.filing import attach_files
from evaluations.records.devices.pictures import pictures_of
from evaluations.records.devices.picturing import remove_picture
from evaluations.records.devices.record import Setup, load, load_inputs
from evaluations.records.refusals import RefusedError
from evaluations.records.reports import review
from evaluations.records.reports.authorship import own_workers
from evaluations.records.reports.documents import draft_pdf
from evaluations.records.reports.permissive import with_permissive_change
from evaluations.records.reports.permissive_steps import Described, describe_change
from evaluations.records.reports.resubmission import resubmissions
from evaluations.records.reports.snapshots import faults_of, snapshot_of
from evaluations.records.samples.reference import load_sample
from tests.builders import channel, codes, pdf_pages, pdf_text, radio
from tests.permissive import INES, RITA, issue, start, submit, tag, with_tune_up
from tests.photographs import add
from tests.sourced import change, edited, from_document
from tests.sourced_tag import PEAK, SHA256, sourced_tag

pytestmark = pytest.mark.usefixtures("make_user")


def frozen(device, market="fcc"):
    device.refresh_from_db()
    return snapshot_of(device, device.evaluations.get(market=market))


def changed_inputs(device, market="fcc"):
    return [tuple(row.values()) for row in frozen(device, market)["permissive_changes"][0]["inputs"]]


def describe(device, reports, description="A new antenna", classes=None, actor=INES):
    described = Described(description, [report.pk for report in reports], classes or {})
    return describe_change(device.pk, Device.objects.get(pk=device.pk).version, described, actor)


def test_the_first_report_stays_current_and_the_new_one_names_it():
    original = tag()
    (first,) = issue(original)
    changed = start([first], description="A stronger <b>amplifier</b>\nin the same case", classes={"fcc": "II"})
    with_tune_up(changed, "5±1")
    (second,) = issue(changed)

    assert list(Report.objects.with_standing().values_list("standing", "revision")) == [("issued", 1)] * 2
    again = Report.objects.get(pk=first.pk)
    assert (again.device_changed, again.sha256, faults_of(again), faults_of(second)) == (False, first.sha256, [], [])
    day = first.closed_at.date()
    assert (
        f"Class II permissive change to the product of report {first.number}, issued on {day} (FCC ID: 2ABCD-TAG). "
        "It does not replace that report."
    ) in pdf_pages(second.pdf)[0]
    text = pdf_text(second.pdf)
    assert "What changed: A stronger <b>amplifier</b> in the same case" in text
    assert "BLE, GFSK, every channel Tune-up 2±1 dBm ● 5±1 dBm" in text
    # 3 dBm is 2 mW, and 6 dBm is 4 mW: 2 / 5 * sqrt(2.48) = 0.63, and twice that is 1.26.
    assert all(words in text for words in ("Pass: 0.6 ≤ 3.0", "● Pass: 1.3 ≤ 3.0", "Higher", "Verdict Pass Pass Same"))
    assert not {"nothing-changed", "identifier-changed", "first-report-not-current"} & codes(second.snapshot["summary"])


def test_an_ordinary_evaluation_takes_one_query_and_gets_nothing(device, django_assert_num_queries):
    snapshot = frozen(device)
    evaluation = device.evaluations.get()
    with django_assert_num_queries(1):
        assert with_permissive_change(snapshot, evaluation) is snapshot
    assert "permissive_changes" not in snapshot


def test_it_starts_from_what_the_report_froze_and_not_from_later_edits(engineer):
    original = sourced_tag()
    (picture,) = add(original, engineer, red="Top")
    (first,) = issue(original)
    before = load_inputs(original)
    remove_picture(original.pk, picture, INES)
    attach_files(original.pk, [("later.txt", io.BytesIO(b"later"))], "other", INES)
    edited(original, lambda inputs: replace(inputs, radios=(radio(channel(915, 1)),), fcc_id="2ABCD-NEW"))

    changed = start([first])
    assert load_inputs(changed) == before
    assert citations_of(changed, load_inputs(changed))[PEAK].sha256 == SHA256
    assert [attachment.name for attachment in changed.attachments.all()] == ["powers.csv"]
    assert [one["caption"] for one in pictures_of(changed)] == ["Top"]
    assert "nothing-changed" in codes(frozen(changed)["summary"])
    assert "No input of the evaluation has changed." in str(frozen(changed)["document"])

    as_it_is_now = frozen(start([first], as_it_is_now=True))
    assert codes(as_it_is_now["summary"]) & {"identifier-changed", "nothing-changed"} == {"identifier-changed"}


def test_a_declared_figure_stays_watched():
    original = change(tag(), from_document("declared.docx", "declaration", "radios.0.gain_dbi"), gain_dbi=Decimal(3))
    change(original, gain_dbi=Decimal(2))
    (first,) = issue(original)
    change(original, distance_mm=Decimal(9))
    (finding,) = start([first]).declared_findings
    assert "declared the antenna gain as 3 dBi in “declared.docx”. It is now 2 dBi." in finding["message"]


def test_each_market_prints_only_its_own_changes():
    lora = radio(channel(915, 0, markets="fcc"), channel(868, 0, markets="eu"), name="LoRa", gain=0)
    reports = issue(tag("fcc-d01", "ised-6", "eu", radios=[lora], never_together=True))
    changed = start(reports, classes={"fcc": "II", "ised": "3"})

    def edit(inputs):
        louder = radio(channel(915, 1, markets="fcc"), channel(868, 0, markets="eu"), name="LoRa", gain=0)
        return replace(inputs, radios=(inputs.radios[0], louder), hvin="B", job_number="J-2")

    edited(changed, edit)
    assert changed_inputs(changed) == [("LoRa, 915 MHz", "Tune-up", "0 dBm", "1 dBm")]
    assert changed_inputs(changed, "ised") == [("Device", "HVIN", "Not given", "B")]
    assert changed_inputs(changed, "eu") == []
    openings = [frozen(changed, market)["document"]["opening"][-1] for market in ("ised", "eu")]
    assert f"a Class 3 permissive change to the product of report {reports[1].number}," in openings[0]
    assert f"a change to the product of report {reports[2].number}," in openings[1]


def test_a_market_that_was_issued_later_brings_its_identifiers():
    original = tag(ised_number="")
    issue(original)
    change_device(
        original.pk,
        None,
        lambda old: replace(old, device=replace(old.device, ised_number="1A-T"), setups=(Setup(), Setup("ised-6"))),
        Cause(INES, "Edited"),
    )
    changed = start(issue(original, "For Canada too"))
    assert (changed.ised_number, changed_inputs(changed), changed_inputs(changed, "ised")) == ("1A-T", [], [])


def test_a_joint_report_keeps_both_markets():
    (first,) = issue(tag(Setup("au", joint=True), "nz"))
    changed = with_tune_up(start([first]), "3±1")
    assert [setup.market for setup in load(changed).setups] == ["au", "nz"]
    text = pdf_text(issue(changed)[0].pdf)
    assert text.count("It does not replace that report") == text.count("Inputs that changed") == 1
    assert all(f"Results before and after for {region}" in text for region in ("Australia", "New Zealand"))


def test_the_reviewer_is_warned_when_the_first_report_is_withdrawn_during_the_review():
    (first,) = issue(tag())
    (waiting,) = submit(with_tune_up(start([first]), "3±1"))
    review.withdraw_issued(first, RITA, "Wrong device")
    review.issue(waiting.pk, RITA, acknowledged=True)
    acknowledged = f"Acknowledged: Report {first.number}, which this change is compared with, has been withdrawn."
    assert sum(line.startswith(acknowledged) for line in waiting.evaluation.device.changes.first().lines) == 1
    with pytest.raises(RefusedError, match=f"Report {first.number} has been withdrawn"):
        start([first])


def test_a_superseded_report_is_said_to_be_so_until_its_revision_is_chosen():
    original = tag()
    (first,) = issue(original)
    changed = change(start([first]), gain_dbi=Decimal(4))
    (revision,) = issue(change(original, gain_dbi=Decimal(2)), "Gain")
    snapshot = frozen(changed)
    assert "first-report-not-current" in codes(snapshot["summary"])
    assert f"which has been superseded by {revision.number}." in snapshot["document"]["opening"][-1]
    with pytest.raises(RefusedError, match="are both for FCC"):
        describe(changed, [first, revision])
    describe(changed, [revision])
    assert "first-report-not-current" not in codes(frozen(changed)["summary"])
    assert changed_inputs(changed) == [("BLE", "Antenna gain", "2 dBi", "4 dBi")]


def test_a_change_of_a_change_is_compared_with_the_last_and_names_both():
    (first,) = issue(tag())
    (second,) = issue(change(start([first]), gain_dbi=Decimal(2)))
    third = change(start([second]), gain_dbi=Decimal(-3))
    assert changed_inputs(third) == [("BLE", "Antenna gain", "2 dBi", "−3 dBi")]
    assert frozen(third)["document"]["opening"][-1].endswith(f"itself of a change to report {first.number}.")
    assert "permissive_changes" not in frozen(copy_device(third, INES))


def test_a_new_description_withdraws_and_outdates_only_what_prints_it(engineer):
    reports = issue(tag("fcc-d01", "ised-6"))
    changed = start(reports)
    fcc, ised = submit(changed)
    assert describe(changed, reports).version == changed.version
    describe(changed, reports, classes={"fcc": "II"})
    assert [Report.objects.get(pk=one.pk).state for one in (fcc, ised)] == ["withdrawn", "in_review"]
    review.issue(ised.pk, RITA, acknowledged=True)
    describe(changed, reports, "Another antenna", {"fcc": "II"}, Actor.of(engineer))
    assert Report.objects.get(pk=ised.pk).device_changed
    assert Report.objects.get(pk=ised.pk).snapshot["permissive_changes"][0]["description"] == "A new antenna"
    assert changed.changes.first().lines == ["What changed: A new antenna → Another antenna"]
    assert engineer.pk in own_workers(submit(changed, "Words")[0])
    with pytest.raises(StaleVersionError):
        describe_change(changed.pk, 1, Described("Late", [reports[0].pk]), INES)


def test_an_unticked_market_gets_an_ordinary_report():
    reports = issue(tag("fcc-d01", "ised-6"))
    changed = describe(start(reports), reports[1:])
    assert ["permissive_changes" in frozen(changed, market) for market in ("fcc", "ised")] == [False, True]


def test_the_first_author_may_issue_the_change_unless_their_report_is_withdrawn(engineer, admin):
    (first,) = issue(tag(actor=Actor.of(engineer)))
    (waiting,) = submit(start([first], Actor.of(admin)))
    assert own_workers(waiting) == {admin.pk}
    review.withdraw_issued(first, RITA, "Wrong")
    assert own_workers(waiting) == {admin.pk, engineer.pk}


def test_what_is_refused_leaves_no_device(submitted):
    (first,) = issue(tag())
    (other,) = issue(tag())
    count = Evaluation.objects.count()
    for reports, more, why in [
        ([first], {"description": " "}, "Say what changed"),
        ([first], {"description": "a\u202eb"}, "invisible control character"),
        ([first], {"classes": {"fcc": "IV"}}, "FCC has no such class"),
        ([first, other], {}, "is of another device"),
        ([submitted], {}, "is no issued report"),
    ]:
        with pytest.raises(RefusedError, match=why):
            start(reports, **more)
    assert Evaluation.objects.count() == count


def test_a_change_of_the_sample_takes_none_of_the_labs_numbers():
    load_sample()
    assert issue(start([Report.objects.get()]))[0].number == "SAMPLE-2"


def test_rows_that_the_change_brings_from_another_market_are_still_their_authors(engineer):
    def with_lora(markets):
        lora = radio(channel(2440, 0, markets=markets), name="LoRa", gain=0)
        return lambda old: replace(old, device=replace(old.device, radios=(old.device.radios[0], lora)))

    original = change_device(tag(never_together=True).pk, None, with_lora("eu"), Cause(Actor.of(engineer), "Edited"))
    changed = start(issue(original))
    assert own_workers(submit(changed)[0]) == set()
    change_device(changed.pk, None, with_lora("fcc; eu"), Cause(INES, "Edited"))
    assert own_workers(submit(changed)[0]) == {engineer.pk}


def test_a_family_names_only_the_models_that_came_or_went():
    changed = start(issue(tag(family_models="A1, B2, C3")))
    assert changed_inputs(change_family(changed, "C3\nB2; A1")) == []
    assert changed_inputs(change_family(changed, "A1, C3, D4, E5")) == [
        ("Family of models", "Added", "None", "D4, E5"),
        ("Family of models", "Removed", "B2", "None"),
    ]


def change_family(device, names):
    edited(device, lambda inputs: replace(inputs, family_models=names))
    return device


def test_a_resubmission_tells_of_a_new_description_and_class():
    reports = issue(tag())
    changed = start(reports)
    review.send_back(submit(changed)[0], Report.State.RETURNED, RITA, "Say which antenna")
    (again,) = resubmissions(submit(describe(changed, reports, "A chip antenna", {"fcc": "II"})))
    number = reports[0].number
    assert again.changes == [
        "What changed: A new antenna → A chip antenna",
        f"FCC: permissive change to report {number} → Class II permissive change to report {number}",
    ]


def test_a_kept_draft_is_renewed_when_the_first_report_is_superseded_and_withdrawn():
    original = tag()
    (first,) = issue(original)
    changed = start([first])

    def draft():
        return pdf_text(draft_pdf(changed, changed.evaluations.get()))

    assert "It does not replace that report." in draft()
    (revision,) = issue(change(original, gain_dbi=Decimal(2)), "Gain")
    assert f"which has been superseded by {revision.number}." in draft()
    review.withdraw_issued(Report.objects.get(pk=first.pk), RITA, "Wrong")
    assert "which has been withdrawn." in draft()


def test_the_changes_job_number_is_not_cited_to_the_first_jobs_document():
    cited = from_document("declared.docx", "declaration", "job_number")
    original = tag()
    edited(original, lambda inputs: replace(inputs, job_number="J-1"), cited)
    assert citations_of(original, load_inputs(Device.objects.get(pk=original.pk)))["job_number"].sha256
    changed = start(issue(original), job_number="J-2")
    assert not citations_of(changed, load_inputs(changed))["job_number"].sha256
    assert changed.declared_findings == []
