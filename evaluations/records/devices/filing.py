"""Attach, re-mark and remove a device's documents by hand. No input changes, so most of it makes no new version."""

import logging
from collections.abc import Iterable
from datetime import timedelta
from typing import IO, NamedTuple

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from ...models import Attachment, CitedDocument, Device, Report
from ..documents.store import keep_document
from ..outages import optional_write
from ..refusals import RefusedError
from .archiving import check_not_archived
from .attachments import Attached, attach, document_name
from .changes import Actor, Cause, conclude, locked, log
from .imports import end_unread
from .outdating import Unchanged
from .record import load

_DOWNLOADED = "Downloaded a document"
_ONE_DOWNLOAD = timedelta(minutes=10)
_log = logging.getLogger(__name__)


class StillCitedError(RefusedError):
    """The document can be removed once that is confirmed."""


class Filed(NamedTuple):
    """What became of one file. It has an attachment or a refusal."""

    name: str
    attachment: Attachment | None = None
    is_new: bool = False
    refusal: str = ""


def attach_files(device_id: int, files: Iterable[tuple[str, IO[bytes]]], kind: str, actor: Actor) -> list[Filed]:
    """Each stands alone, so one that is refused loses none of the others."""
    filed = []
    for sent_name, file in files:
        name = document_name(sent_name)
        try:
            filed.append(_attach_kept(device_id, Attached(keep_document(file).sha256, name, kind), actor))
        except RefusedError as error:
            filed.append(Filed(name, refusal=str(error)))
    return filed


@transaction.atomic
def _attach_kept(device_id: int, attached: Attached, actor: Actor) -> Filed:
    device = locked(device_id)
    check_not_archived(device)
    same = device.attachments.select_related("document").filter(document__sha256=attached.sha256)
    if earlier := same.first():
        return Filed(attached.name, earlier)
    log(device, actor, "Attached a document", attach(device, [attached], actor.name))
    return Filed(attached.name, same.get(), is_new=True)


@transaction.atomic
def change_kind(device_id: int, sha256: str, kind: str, actor: Actor) -> None:
    device = locked(device_id)
    check_not_archived(device)
    attachment = _attachment(device, sha256)
    if attachment.kind == kind:
        return
    was = _before_sources_change(device) if _citing_count(attachment) else None
    lines = attach(device, [Attached(sha256, attachment.name, kind)], actor.name)
    _record(device, Cause(actor, "Changed a document's kind", spares=was), lines)


@transaction.atomic
def remove_document(device_id: int, sha256: str, actor: Actor, *, is_confirmed: bool = False) -> str:
    """Gives its name. Inputs that cite it keep their values, and are left with no source."""
    device = locked(device_id)
    check_not_archived(device)
    attachment = _attachment(device, sha256)
    if reports := _citing_reports(attachment):
        raise RefusedError(f"{reports[0]} cites “{attachment.name}”, so it can never be removed.")
    if hasattr(attachment, "elsewhere"):
        raise RefusedError(f"“{attachment.name}” was kept as a report issued elsewhere, so it can never be removed.")
    citing = _citing_count(attachment)
    if citing and not is_confirmed:
        raise StillCitedError(f"“{attachment.name}” is cited for {_inputs(citing)}, which would lose that source.")
    was = _before_sources_change(device) if citing else None
    lines = [f"Removed “{attachment.name}” ({attachment.get_kind_display()}), SHA-256 {sha256}."]
    lines += end_unread(device, [sha256])
    _forget_declared(attachment)
    if unsourced := attachment.citations.all().delete()[0]:
        lines.append(f"That leaves {_inputs(unsourced)} with no source.")
    attachment.revisions.update(revises=attachment.revises)
    attachment.delete()
    _record(device, Cause(actor, "Removed a document", spares=was), lines)
    return attachment.name


def note_download(attachment: Attachment, actor: Actor) -> None:
    """A second click, or a download that is taken up again, is the same download."""
    lines = [f"Downloaded “{attachment.name}”."]
    lately = attachment.device.changes.filter(
        user=actor.user, action=_DOWNLOADED, at__gt=timezone.now() - _ONE_DOWNLOAD
    )
    if lines in lately.values_list("lines", flat=True):
        return
    with optional_write():
        log(attachment.device, actor, _DOWNLOADED, lines)
        return
    _log.warning(
        "Not in the history: %r downloaded %r of device %s.", actor.name, attachment.name, attachment.device_id
    )


def _attachment(device: Device, sha256: str) -> Attachment:
    attachment = device.attachments.filter(document__sha256=sha256).first()
    if attachment is None:
        raise RefusedError("The device no longer has this document.")
    return attachment


def _citing_reports(attachment: Attachment) -> list[Report]:
    held = CitedDocument.objects.filter(document_id=attachment.document_id).values("report_id")
    return list(Report.objects.filter(evaluation__device_id=attachment.device_id, pk__in=held).light())


def _citing_count(attachment: Attachment) -> int:
    return attachment.device.citations.filter(Q(attachment=attachment) | Q(declared_in=attachment)).count()


def _forget_declared(attachment: Attachment) -> None:
    attachment.overridden.exclude(removed_from="").delete()
    attachment.overridden.update(declared_in=None, declared_value="", declared_locus={})


def _inputs(count: int) -> str:
    return "1 input" if count == 1 else f"{count:,} inputs"


def _before_sources_change(device: Device) -> Unchanged:
    record = load(device)
    return Unchanged.with_sources(device, {setup.market for setup in record.setups}, record.device)


def _record(device: Device, cause: Cause, lines: list[str]) -> None:
    """The exhibit lists its sources, so a change to them is a new version, and withdraws what is in review."""
    if cause.spares:
        record = load(device)
        conclude(device, record, record, lines, cause)
    else:
        log(device, cause.actor, cause.action, lines)
