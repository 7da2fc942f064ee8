"""Submit, return, withdraw and issue. Each step takes the device's lock, as a save does."""

import hashlib
from itertools import count

from django.db import transaction
from django.utils import timezone

from .. import __version__
from ..exhibit.renderer import render
from ..models import Device, Evaluation, Lab, Report
from ..rules._data import FindingData, Summary
from ..rules.results import Severity
from ._imports import imports_of, set_aside_warnings
from .changes import Actor, locked, log, search_text
from .evaluating import rules_fingerprint
from .locks import exclusive
from .pdfs import frame_of, progress_recorder
from .snapshots import Snapshot, rests_on_withdrawn_confirmation, snapshot_of, still_holds

State = Report.State
SAMPLE_NUMBER = "SAMPLE-{}"


class RefusedError(Exception):
    """A step that cannot be taken. The message says why, for the user."""


def findings_in(snapshot: Snapshot, severity: Severity) -> list[FindingData]:
    return [finding for finding in snapshot["summary"]["findings"] if finding["severity"] == severity]


def last_issued(evaluation: Evaluation) -> Report | None:
    return evaluation.reports.filter(state=State.ISSUED).defer("pdf", "snapshot").order_by("-revision").first()


def obstacle(device: Device, evaluation: Evaluation, summary: Summary) -> str:
    """Why the evaluation cannot be submitted; empty if it can."""
    identifier = evaluation.place.identifiers[0]
    if device.archived or not evaluation.active:
        return "The device is archived, or no longer has this market."
    if any(finding["severity"] == Severity.ERROR for finding in summary["findings"]):
        return "Correct the errors first. An evaluation with an error cannot be submitted."
    if not getattr(device, identifier.field):
        return f"The report is identified by its {identifier.label} on every page. Enter that first."
    return ""


@transaction.atomic
def submit(evaluation: Evaluation, version: int, actor: Actor, reason: str = "") -> Report:
    device = locked(evaluation.device_id, version)
    evaluation.refresh_from_db()
    snapshot, previous = snapshot_of(device, evaluation), last_issued(evaluation)
    if why := obstacle(device, evaluation, snapshot["summary"]):
        raise RefusedError(why)
    if evaluation.reports.filter(state=State.IN_REVIEW).exists():
        raise RefusedError("This evaluation is already in review.")
    if previous and not reason:
        raise RefusedError(f"Give the reason for replacing report {previous.number}.")
    imports = imports_of(device)
    snapshot["summary"]["findings"] += device.import_findings + set_aside_warnings(imports)
    snapshot["imports"] = [each.as_data() for each in imports]
    report = Report.objects.create(
        evaluation=evaluation,
        revision=previous.revision + 1 if previous else 1,
        replaces=previous,
        reason=reason if previous else "",
        snapshot=snapshot,
        verdict=snapshot["summary"]["verdict"],
        device_version=device.version,
        prepared_by=actor.user,
        prepared_by_name=actor.name,
        software_version=__version__,
    )
    lines = [f"To replace report {previous.number}: {reason}"] if previous else []
    log(device, actor, f"Submitted the {evaluation.place.name} evaluation for review", lines)
    return report


def _waiting(report_id: int) -> Report:
    report = Report.objects.select_related("evaluation__device").get(pk=report_id)
    if not report.in_review:
        number = f" as {report.number}" if report.issued else ""
        raise RefusedError(f"{report.closed_by_name} has already {report.state} this submission{number}.")
    return report


def _close(report: Report, state: str, actor: Actor, comment: str) -> None:
    report.state, report.comment = state, comment
    report.closed_by, report.closed_by_name, report.closed_at = actor.user, actor.name, timezone.now()


@transaction.atomic
def send_back(report: Report, state: str, actor: Actor, comment: str) -> None:
    """A reviewer returns a submission; an engineer withdraws it."""
    device = locked(report.evaluation.device_id)
    report = _waiting(report.pk)
    if state == State.RETURNED and not comment:
        raise RefusedError("Say what the engineer should change.")
    _close(report, state, actor, comment)
    report.save()
    verb = "Returned" if state == State.RETURNED else "Withdrew"
    log(device, actor, f"{verb} the {report.evaluation.place.name} submission", [comment] if comment else [])


def authors_since(device: Device, reviewed: Report | None) -> set[int]:
    """The users who have worked on the inputs since that report, or ever."""
    edits = device.changes.filter(edits_inputs=True, version__gt=reviewed.device_version if reviewed else 0)
    return {*edits.values_list("user_id", flat=True), *(() if reviewed else device.inherited_authors)} - {None}


def is_own_work(report: Report, actor: Actor) -> bool:
    authors = {report.prepared_by_id, *authors_since(report.evaluation.device, last_issued(report.evaluation))}
    return actor.user is not None and actor.user.pk in authors


def _next_number(report: Report, lab: Lab) -> tuple[str, int]:
    """The report's number, and the lab's next number after it. Samples take none of the lab's."""
    sample, year = report.evaluation.device.sample, timezone.localdate().year
    for sequence in count(1 if sample else lab.next_number):
        number = (
            SAMPLE_NUMBER.format(sequence)
            if sample
            else lab.report_number(sequence, year, report.evaluation.place.name)
        )
        if not Report.objects.filter(number=number, state=State.ISSUED).exists():
            break
    return number, lab.next_number if sample else sequence + 1


def issue(report_id: int, actor: Actor, acknowledged: bool, comment: str = "") -> Report:
    # The number is printed in the PDF, so issues take turns from numbering to storing. Saves go on meanwhile.
    with exclusive("issue"):
        report, lab = _waiting(report_id), Lab.objects.get()
        warnings = findings_in(report.snapshot, Severity.WARNING)
        report.self_authorised = is_own_work(report, actor)
        if report.self_authorised and not lab.allow_self_issue:
            raise RefusedError("This is your own work, so another reviewer must issue it.")
        if warnings and not acknowledged:
            raise RefusedError("Acknowledge the warnings before you issue the report.")
        if report.snapshot["rules_fingerprint"] != rules_fingerprint() and not still_holds(report.snapshot):
            raise RefusedError(
                "The software was updated, and now gives other results. Return this to be submitted again."
            )
        if rests_on_withdrawn_confirmation(report.snapshot):
            raise RefusedError("A value that this relies on is no longer confirmed. Return it to be submitted again.")

        _close(report, State.ISSUED, actor, comment)
        report.number, next_number = _next_number(report, lab)
        rendered = render(
            report.snapshot["document"], frame_of(report, lab), progress_recorder(report.evaluation_id, True)
        )
        if rendered.unprintable:
            raise RefusedError(
                f"No installed font has {rendered.unprintable_codes}. Have a font installed, or the text changed."
            )
        report.pdf, report.sha256 = rendered.pdf, hashlib.sha256(rendered.pdf).hexdigest()
        report.software_version = __version__

        with transaction.atomic():
            device = locked(report.evaluation.device_id)
            _waiting(report_id)
            report.save()
            Device.objects.filter(pk=device.pk).update(search_text=search_text(device))
            # Unless an admin set another meanwhile.
            Lab.objects.filter(next_number=lab.next_number).update(next_number=next_number)
            lines = [f"Acknowledged: {warning['message']}" for warning in warnings]
            if report.self_authorised:
                lines.append("Own work, issued with no second reviewer.")
            if comment:
                lines.append(comment)
            log(device, actor, f"Issued {report.evaluation.place.name} report {report.number}", lines)
    return report
