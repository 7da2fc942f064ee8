"""Submit, return, withdraw and issue. Each step takes the device's lock, as a save does."""

import contextlib
import hashlib
from collections.abc import Collection, Iterator

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from ... import __version__
from ...exhibit.pictures import hashes_in
from ...exhibit.renderer import Rendered, render
from ...exhibit.signing import Signer, SigningError, load_signer
from ...filing.folders import warnings_of
from ...filing.printing import render_paper
from ...models import Device, Evaluation, IssuedPaper, Lab, Report, Withdrawal
from ...rules import inputs
from ...rules.hosts.contained import lacking_identifier
from ...rules.results import Finding, Severity
from ...rules.summary import finding_data
from ...rules.summary_data import FindingData, Summary
from ..devices import outdating
from ..devices.changes import Actor, locked, log
from ..devices.declared import departed_from
from ..devices.evaluating import rules_fingerprint
from ..devices.imports import imports_of, overruled, set_aside_warnings
from ..devices.record import load_inputs
from ..devices.search import report_identity, search_text
from ..locks import exclusive
from ..mail.notices import tell_author, tell_reviewers
from ..mail.outbox import is_on as mail_is_on
from ..refusals import RefusedError as RefusedError
from ..refusals import printable
from .authorship import authors_since as authors_since
from .authorship import is_own_work as is_own_work
from .cited_documents import hold_documents
from .documents import frame_of, progress_recorder
from .frozen_sources import cited_hashes
from .issuers import issuers_of
from .joint import covered_evaluation, market_of, parts_of, reporting_evaluation, verdict_of, with_taken_over
from .numbering import SAMPLE_NUMBER as SAMPLE_NUMBER
from .numbering import doubt_on_numbers, held_number
from .papers import papers_in
from .permissive import later_warnings
from .reliance import index_report
from .snapshots import Snapshot, freezing, record_in, rests_on_withdrawn_confirmation, snapshot_of, still_holds
from .stationery import freeze_stationery
from .ticks import check_ticks, in_words, to_tick

State = Report.State


def findings_in(snapshot: Snapshot, severity: Severity) -> list[FindingData]:
    return [finding for finding in snapshot["summary"]["findings"] if finding["severity"] == severity]


def last_issued(evaluation: Evaluation) -> Report | None:
    return evaluation.reports.filter(state=State.ISSUED).light().order_by("-revision").first()


def obstacle(device: Device, evaluation: Evaluation, summary: Summary) -> str:
    """Why the evaluation cannot be submitted; empty if it can."""
    identifier = evaluation.place.identifiers[0]
    if device.archived:
        return "The device is archived. Choose “Bring back” on its page first."
    if not evaluation.active:
        return "The device no longer has this market."
    if any(finding["severity"] == Severity.ERROR for finding in summary["findings"]):
        return "Correct the errors first. An evaluation with an error cannot be submitted."
    # Its units or its modules may have the identifiers in its place, and its pages then carry those.
    if not getattr(device, identifier.field) and (lacking := lacking_identifier(load_inputs(device), evaluation.place)):
        return f"The report is identified by its {lacking} on every page. Enter that first."
    return ""


def submit(evaluation: Evaluation, version: int, actor: Actor, reason: str = "") -> Report:
    with freezing(evaluation.device_id, [evaluation]):
        return submit_within_transaction(evaluation, version, actor, reason)


def submit_within_transaction(evaluation: Evaluation, version: int, actor: Actor, reason: str) -> Report:
    device = locked(evaluation.device_id, version)
    reason = " ".join(printable(reason, "reason").split())
    evaluation.refresh_from_db()
    snapshot = with_taken_over(snapshot_of(device, evaluation), evaluation)
    previous = last_issued(evaluation)
    if why := obstacle(device, evaluation, snapshot["summary"]):
        raise RefusedError(why)
    if (reporting := reporting_evaluation(evaluation)) != evaluation:
        raise RefusedError(f"The report for {reporting.place.region} covers this market too. Submit that one.")
    if evaluation.reports.filter(state=State.IN_REVIEW).exists():
        raise RefusedError("This evaluation is already in review.")
    if previous and not reason:
        raise RefusedError(f"Give the reason for replacing report {previous.number}.")
    imports = imports_of(device)
    markets = [market_of(part).key for part in parts_of(snapshot)]
    own_findings = outdating.findings_in(markets, device.own_findings, record_in(snapshot).device)
    snapshot["summary"]["findings"] += own_findings + set_aside_warnings(imports) + _paper_warnings(snapshot)
    snapshot["imports"] = [each.as_data() for each in imports]
    report = Report.objects.create(
        evaluation=evaluation,
        also_covers=covered_evaluation(evaluation),
        revision=previous.revision + 1 if previous else 1,
        replaces=previous,
        reason=reason if previous else "",
        snapshot=snapshot,
        identity=report_identity(device),
        verdict=verdict_of(snapshot).value,
        device_version=device.version,
        prepared_by=actor.user,
        prepared_by_name=actor.name,
        software_version=__version__,
    )
    index_report(report)
    attached = {document["sha256"] for document in snapshot["sources"]["documents"]}
    cited = cited_hashes(snapshot["sources"]) | departed_from(device) | overruled(imports) & attached
    hold_documents(report, [*cited, *hashes_in(snapshot["document"])])
    lines = [f"To replace report {previous.number}: {reason}"] if previous else []
    log(device, actor, f"Submitted the {report.market_name} evaluation for review", lines)
    if mail_is_on():
        returned = evaluation.reports.filter(state=State.RETURNED, replaces=previous).light().first()
        tell_reviewers(report, issuers_of(report), returned)
    return report


def _paper_warnings(snapshot: Snapshot) -> list[FindingData]:
    warnings = warnings_of(papers_in(snapshot))
    return [finding_data(Finding("paper", Severity.WARNING, warning), inputs.Device()) for warning in warnings]


def still_waiting(report_id: int) -> Report:
    report = Report.objects.select_related("evaluation__device").get(pk=report_id)
    if not report.in_review:
        number = f" as {report.number}" if report.issued else ""
        raise RefusedError(f"{report.closed_by_name} has already {report.state} this submission{number}.")
    return report


def _close(report: Report, state: str, actor: Actor, comment: str) -> None:
    report.state, report.comment = state, printable(comment, "comment")
    report.closed_by, report.closed_by_name, report.closed_at = actor.user, actor.name, timezone.now()


@transaction.atomic
def send_back(report: Report, state: str, actor: Actor, comment: str) -> None:
    """A reviewer returns a submission; an engineer withdraws it."""
    device = locked(report.evaluation.device_id)
    report = still_waiting(report.pk)
    if state == State.RETURNED and not comment:
        raise RefusedError("Say what the engineer should change.")
    _close(report, state, actor, comment)
    report.save()
    verb = "Returned" if state == State.RETURNED else "Withdrew"
    log(device, actor, f"{verb} the {report.market_name} submission", [comment] if comment else [])
    tell_author(report, actor.user, actor.name, State(state), report.comment)


def why_not_issued_by(actor: Actor, report: Report, lab: Lab) -> str:
    """Empty if this person may issue the submission."""
    if is_own_work(report, actor) and not lab.allow_self_issue:
        return (
            "This is your own work, so another reviewer must issue it. "
            "In a one-person lab, an admin can allow it under the lab's details."
        )
    if not lab.name and not report.evaluation.device.sample:
        return "A report must name the lab that issues it. Have an admin enter the name under the lab's details."
    return ""


def to_acknowledge(report: Report, lab: Lab) -> list[str]:
    messages = [warning["message"] for warning in findings_in(report.snapshot, Severity.WARNING)]
    messages += later_warnings(report)
    if lab.restored_to and not report.evaluation.device.sample:
        messages.append(doubt_on_numbers(lab))
    return messages


def check_issue(report: Report, actor: Actor, lab: Lab, acknowledged: bool, ticked: Collection[str] = ()) -> None:
    if why := why_not_issued_by(actor, report, lab):
        raise RefusedError(why)
    if to_acknowledge(report, lab) and not acknowledged:
        raise RefusedError("Acknowledge the warnings before you issue the report.")
    if report.snapshot["rules_fingerprint"] != rules_fingerprint() and not still_holds(report.snapshot):
        raise RefusedError("The software was updated, and now gives other results. Return this to be submitted again.")
    if rests_on_withdrawn_confirmation(report.snapshot):
        raise RefusedError("A value that this relies on is no longer confirmed. Return it to be submitted again.")
    check_ticks(report, lab, ticked)


@contextlib.contextmanager
def _refusing_unsigned() -> Iterator[None]:
    try:
        yield
    except SigningError as error:
        raise RefusedError(f"Not issued, since it could not be signed. {error} Tell an admin.") from None


def _whole(rendered: Rendered) -> bytes:
    if rendered.unprintable:
        raise RefusedError(
            f"No installed font has {rendered.unprintable_codes}. Have a font installed, or the text changed."
        )
    return rendered.pdf


def _print(report: Report, lab: Lab, signer: Signer | None) -> list[IssuedPaper]:
    """The papers are not signed, since a person has yet to sign the forms."""
    on_page = progress_recorder(report.evaluation_id, submitted=True)
    frame = frame_of(report, lab)
    pdf = _whole(render(report.snapshot["document"], frame, on_page))
    report.pdf = signer.sign(pdf) if signer else pdf
    report.sha256 = hashlib.sha256(report.pdf).hexdigest()
    if signer:
        report.snapshot["signer"] = signer.name
    report.software_version = __version__
    papers = []
    for filed in papers_in(report.snapshot):
        pdf = _whole(render_paper(filed.paper, frame))
        papers.append(IssuedPaper(report=report, key=filed.key, pdf=pdf, sha256=hashlib.sha256(pdf).hexdigest()))
    return papers


def issue(report_id: int, actor: Actor, acknowledged: bool, comment: str = "", ticked: Collection[str] = ()) -> Report:
    """`ticked` has the paths of the deciding figures that the reviewer ticked."""
    # The render is outside the transaction, so that saves and other issues go on meanwhile.
    with exclusive(f"issue-{report_id}"), _refusing_unsigned():
        report, lab = still_waiting(report_id), Lab.objects.get()
        check_issue(report, actor, lab, acknowledged, ticked)
        signer = load_signer(settings.SIGNING_FILE, settings.SIGNING_PASSWORD) if settings.SIGNING_FILE else None
        report.self_authorised = is_own_work(report, actor)
        _close(report, State.ISSUED, actor, comment)
        lines = [f"Acknowledged: {message}" for message in to_acknowledge(report, lab)]
        if figures := to_tick(report, lab):
            report.snapshot["ticks"] = {"user_name": actor.name, "paths": [figure["path"] for figure in figures]}
            lines += [f"Ticked: {in_words(figure)}" for figure in figures]
        if report.self_authorised:
            lines.append("Own work, issued with no second reviewer.")
        if comment:
            lines.append(comment)

        with held_number(report, lab) as number:
            report.number = number.text
            report.snapshot["keeps_number"] = lab.keep_number
            papers = _print(report, lab, signer)
            with transaction.atomic():
                device = locked(report.evaluation.device_id)
                still_waiting(report_id)
                freeze_stationery(report, lab)
                report.save()
                IssuedPaper.objects.bulk_create(papers)
                number.spend()
                Device.objects.filter(pk=device.pk).update(search_text=search_text(device))
                log(device, actor, f"Issued {report.market_name} report {report.number}", lines)
                tell_author(report, actor.user, actor.name, State.ISSUED, report.comment)
    return report


@transaction.atomic
def withdraw_issued(report: Report, actor: Actor, reason: str) -> Withdrawal:
    """For good. The report's row and its PDF stay as they are."""
    device = locked(report.evaluation.device_id)
    if not Report.objects.filter(pk=report.pk, state=State.ISSUED).exists():
        raise RefusedError("This was never issued.")
    if earlier := Withdrawal.objects.filter(report=report).first():
        raise RefusedError(f"{earlier.user_name} has already withdrawn this report.")
    if not (reason := printable(reason, "reason")):
        raise RefusedError("Say why the report is withdrawn.")
    log(device, actor, f"Withdrew {report.market_name} report {report.number}", [reason])
    tell_author(report, actor.user, actor.name, State.WITHDRAWN, reason)
    return Withdrawal.objects.create(report=report, user=actor.user, user_name=actor.name, reason=reason)
