"""The preview of an old job to its device, whether nobody had to be asked or a person has answered."""

from dataclasses import replace

from ..forms.import_document import DocumentPreview
from ..forms.import_preview import Preview
from ..forms.import_storing import cause_of, store_preview
from ..models import Device, OldJob, OldJobFile
from ..reader.files.refusals import UNOPENED
from ..records.devices.attachments import Attached
from ..records.devices.changes import Actor, Cause, saving
from ..records.devices.imports import Imported
from ..records.devices.search import search_text
from ..records.refusals import RefusedError
from ..records.reports.elsewhere import keep_elsewhere
from ..rules.registry import RULE_SETS
from .form import rules_as_exhibit


def store_job(job: OldJob, device: Device | None, preview: Preview, actor: Actor) -> Device:
    """All or nothing. Raises `RefusedError` if the job is no longer in the state that the caller saw."""
    assert preview.record
    cause = _with_the_rest(cause_of(preview, actor), job, preview, device)
    with saving(preview.record):
        now = OldJob.objects.select_for_update().get(pk=job.pk)
        if now.state != job.state:
            raise RefusedError(f"Nothing was stored, since this job is now marked as: {now.get_state_display()}.")
        stored = store_preview(preview, device, cause)
        for document in preview.documents:
            if rules_as_exhibit(document):
                keep_elsewhere(stored.pk, document.sha256, document.reading, actor, document.choices)
        note_unread(job, preview)
        job.files.update(document=None)
        done = {"device": stored, "summary": summary_of(preview, device), "questions": [], "faults": []}
        OldJob.objects.filter(pk=job.pk).update(state=OldJob.State.LOADED, **done)
        Device.objects.filter(pk=stored.pk).update(search_text=search_text(stored))
    return stored


def _with_the_rest(cause: Cause, job: OldJob, preview: Preview, device: Device | None) -> Cause:
    """A file that was taken off the import page is attached all the same, and one that is lacking is warned of."""
    there = {document.sha256 for document in preview.documents}
    there.update(device.attachments.values_list("document__sha256", flat=True) if device else ())
    rest = [file for file in job.files.all() if file.sha256 not in there]
    attached = [*cause.sourcing.attached, *(Attached(file.sha256, file.name) for file in rest if file.sha256)]
    return replace(
        cause,
        action=f"Loaded the old job “{job.name}” from {job.source}",
        imports=[*cause.imports, *(_left_out(file, cause.actor) for file in rest)],
        sourcing=replace(cause.sourcing, attached=attached),
    )


def _left_out(file: OldJobFile, actor: Actor) -> Imported:
    sentence = "It was attached, and not read." if file.sha256 else f"It could not be kept. {file.why_unread}"
    return Imported(file.name, (sentence,), user_name=actor.name, sha256=file.sha256, is_unread=True)


def note_unread(job: OldJob, preview: Preview) -> None:
    files = {file.sha256: file for file in job.files.all()}
    for document in preview.documents:
        if file := files.get(document.sha256):
            file.why_unread = document.why_unread if document.gives_nothing or document.is_only_attached else ""
            file.is_bad = _is_bad(document)
    OldJobFile.objects.bulk_update(files.values(), ["why_unread", "is_bad"])


def _is_bad(document: DocumentPreview) -> bool:
    """Whether it is meant to be read, by its kind, and did not open."""
    is_meant = document.is_pdf or document.name.lower().endswith((".pdf", ".docx", ".xlsx", ".xls", ".ods", ".csv"))
    return document.gives_nothing and is_meant and (document.why_unread in UNOPENED or not document.reading.grids)


def summary_of(preview: Preview, into: Device | None = None) -> str:
    if not preview.proposal:
        return ""
    names = "; ".join(RULE_SETS[setup.rules].name for setup in preview.proposal.record.setups)
    is_default = not (preview.proposal.answers.cited or preview.proposal.answers.rules or into)
    why = ", since no document cites a rule" if is_default else ""
    return f"{preview.found or 'No new channel'}, under {names}{why}."
