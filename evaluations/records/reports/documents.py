"""The PDFs and Word files of evaluations and submissions: their frames, and drafts that are rendered only once."""

import contextlib
import hashlib
import time
from collections.abc import Callable
from datetime import date, datetime

from django.utils import timezone

from ... import __version__, models
from ...exhibit.document_data import Document
from ...exhibit.frame import Frame, Letterhead, Revision, Signature
from ...exhibit.pictures import hashes_in
from ...exhibit.renderer import OnPage, Rendered, RenderError, render
from ...exhibit.word import word_of
from ...models import Device, Draft, Evaluation, Lab, Report, Standing, Withdrawal
from ...rules.inputs.codec import decode
from ...sandbox.waiting import waiting
from ..devices.changes import read_whole
from ..devices.evaluating import confirmed_keys, stamp_of
from ..devices.record import Setup
from ..documents.store import bytes_of
from ..locks import exclusive_if_possible, if_free
from ..outages import optional_write
from .joint import reporting_evaluation
from .permissive import standing_of_firsts
from .snapshots import Snapshot, snapshot_of
from .stationery import lab_as_issued

_PROGRESS_EVERY_S = 1.0


def letterhead(lab: Lab) -> Letterhead:
    return Letterhead(lab.name, lab.address, lab.accreditation, bytes(lab.logo_png), lab.paper)


def _day(moment: datetime | None) -> date | None:
    return timezone.localdate(moment) if moment else None


def _issued_revisions(evaluation_id: int) -> list[Revision]:
    issued = Report.objects.filter(evaluation_id=evaluation_id, state=Report.State.ISSUED).order_by("revision")
    rows = issued.values_list("revision", "number", "closed_at", "reason", "withdrawal__at")
    return [
        Revision(
            revision, number, _day(at), f"{reason} (Withdrawn on {_day(withdrawn)}.)".strip() if withdrawn else reason
        )
        for revision, number, at, reason, withdrawn in rows
    ]


def _jpegs_of(document: Document) -> dict[str, bytes]:
    """The renderer would leave a damaged picture out, and say nothing."""
    jpegs = {}
    for number, sha256 in enumerate(hashes_in(document), 1):
        kept = models.Document.objects.filter(sha256=sha256).first()
        jpegs[sha256] = bytes_of(kept) if kept else b""
        if hashlib.sha256(jpegs[sha256]).hexdigest() != sha256:
            raise RenderError(f"The kept copy of picture {number} is damaged. Have an admin run verify_reports.")
    return jpegs


def frame_of(report: Report, lab: Lab) -> Frame:
    """A report's frame, which is a draft's until the report has a number."""
    earlier = [each for each in _issued_revisions(report.evaluation_id) if each.revision < report.revision]
    issued_on = _day(report.closed_at) if report.number else None
    return Frame(
        lab=letterhead(lab),
        number=report.number,
        prepared=Signature(report.prepared_by_name, timezone.localdate(report.submitted_at)),
        authorised=Signature(report.closed_by_name, issued_on) if issued_on else None,
        self_authorised=report.self_authorised,
        sample=report.evaluation.device.sample,
        formal=report.snapshot["setup"]["formal"],
        revisions=(*earlier, Revision(report.revision, report.number, issued_on, report.reason)),
        keeps_number=report.snapshot.get("keeps_number", False) if report.number else lab.keep_number,
        jpegs=_jpegs_of(report.snapshot["document"]),
    )


def progress_recorder(evaluation_id: int, submitted: bool) -> OnPage:
    """Record the pages laid out, where any web process can read them."""
    rows = Draft.objects.filter(evaluation_id=evaluation_id, submitted=submitted)
    last = time.monotonic()
    with optional_write():
        draft, _ = Draft.objects.defer("pdf").get_or_create(evaluation_id=evaluation_id, submitted=submitted)
        if draft.pages_done:
            rows.update(pages_done=0)

    def record(page: int) -> None:
        nonlocal last
        if time.monotonic() - last > _PROGRESS_EVERY_S:
            with optional_write():
                rows.update(pages_done=page)
            last = time.monotonic()

    return record


class _Kept:
    """The one draft that is kept of an evaluation, or of its submission, if it is still the one with this key."""

    def __init__(self, evaluation_id: int, key: str, *, submitted: bool) -> None:
        lab_changed = Lab.objects.values_list("updated_at", flat=True).get()
        withdrawals = Withdrawal.objects.filter(report__evaluation_id=evaluation_id).count()
        self.key = f"{key} {withdrawals} {lab_changed.timestamp()} {__version__}"
        self.owner = {"evaluation_id": evaluation_id, "submitted": submitted}
        self.lock_name = f"draft-{evaluation_id}-{submitted}"
        self.current = Draft.objects.filter(**self.owner, key=self.key)

    def pdf(self) -> bytes:
        return bytes(self.current.values_list("pdf", flat=True).first() or b"")

    def keep(self, rendered: Rendered) -> None:
        # With a font installed, the next render may be a better one.
        key = "" if rendered.unprintable else self.key
        with optional_write():
            Draft.objects.filter(**self.owner).update(key=key, pdf=rendered.pdf, pages_done=0)


def _cached(evaluation_id: int, key: str, make: Callable[[OnPage], Rendered], *, submitted: bool) -> bytes:
    kept = _Kept(evaluation_id, key, submitted=submitted)
    if pdf := kept.pdf():
        return pdf
    # Whoever asks during a render waits for that one.
    with waiting(), exclusive_if_possible(kept.lock_name):
        if pdf := kept.pdf():
            return pdf
        rendered = make(progress_recorder(evaluation_id, submitted))
        kept.keep(rendered)
    return rendered.pdf


def draft_of(device: Device, evaluation: Evaluation, lab: Lab) -> tuple[Snapshot, Frame]:
    """What would be frozen now, so that a draft and its submission cannot differ."""

    def read(device: Device) -> Snapshot:
        evaluation.refresh_from_db(fields=list(vars(Setup())))
        return snapshot_of(device, evaluation)

    snapshot = read_whole(device, read)
    issued = _issued_revisions(evaluation.pk)
    # A draft replaces nothing until it is submitted with a reason; the front page lists what came before.
    revisions = (*issued, Revision(len(issued) + 1, "", None, "Not yet given" if issued else ""))
    frame = Frame(
        letterhead(lab),
        sample=device.sample,
        formal=evaluation.formal,
        revisions=revisions if evaluation.formal else (),
        keeps_number=lab.keep_number,
        jpegs=_jpegs_of(snapshot["document"]),
    )
    return snapshot, frame


def draft_pdf(
    device: Device, evaluation: Evaluation, renderer: Callable[[Document, Frame, OnPage], Rendered] | None = None
) -> bytes:
    evaluation = reporting_evaluation(evaluation)

    def make(on_page: OnPage) -> Rendered:
        snapshot, frame = draft_of(device, evaluation, Lab.objects.get())
        return (renderer or render)(snapshot["document"], frame, on_page)

    return _cached(evaluation.pk, _draft_key(device, evaluation), make, submitted=False)


def _draft_key(device: Device, evaluation: Evaluation) -> str:
    revision_count = len(_issued_revisions(evaluation.pk))
    return f"{device.version} {revision_count} {stamp_of(confirmed_keys())} {standing_of_firsts(device)}"


class _NeedlessError(Exception):
    pass


def draft_ahead(device: Device, evaluation: Evaluation, is_wanted: Callable[[], bool]) -> None:
    """Render a draft that nobody has asked for, at low priority.

    It takes no lock while it renders, so nobody ever waits for it. Whoever asks meanwhile starts a render at full
    priority, and this one gives way at its next page.
    """
    evaluation = reporting_evaluation(evaluation)
    kept = _Kept(evaluation.pk, _draft_key(device, evaluation), submitted=False)

    def stop_if_needless(page: int) -> None:
        with if_free(kept.lock_name) as is_free:
            if not is_free or kept.current.exists() or not is_wanted():
                raise _NeedlessError

    with contextlib.suppress(_NeedlessError):
        stop_if_needless(0)
        snapshot, frame = draft_of(device, evaluation, Lab.objects.get())
        rendered = render(snapshot["document"], frame, stop_if_needless, ahead=True)
        with if_free(kept.lock_name) as is_free:
            if is_free and is_wanted():
                Draft.objects.defer("pdf").get_or_create(evaluation=evaluation, submitted=False)
                kept.keep(rendered)


def report_pdf(report: Report) -> bytes:
    if report.issued:
        return bytes(report.pdf)

    def make(on_page: OnPage) -> Rendered:
        return render(report.snapshot["document"], frame_of(report, Lab.objects.get()), on_page)

    return _cached(report.evaluation_id, str(report.pk), make, submitted=True)


def draft_word(device: Device, evaluation: Evaluation) -> bytes:
    lab = Lab.objects.get()
    with waiting(), exclusive_if_possible(f"word-{evaluation.pk}"):
        snapshot, frame = draft_of(device, reporting_evaluation(evaluation), lab)
        return word_of(snapshot["document"], frame, decode(snapshot["inputs"]), bytes(lab.word_template))


def report_word(report: Report) -> bytes:
    """Made afresh from the snapshot."""
    lab = lab_as_issued(report)
    snapshot = report.snapshot
    is_spent = report.standing in (Standing.INVALID, Standing.SUPERSEDED)
    warning = f"{report.standing_label}. Do not rely on this report." if is_spent else ""
    device_inputs = decode(snapshot["inputs"])
    with waiting(), exclusive_if_possible(f"word-{report.evaluation_id}"):
        return word_of(snapshot["document"], frame_of(report, lab), device_inputs, bytes(lab.word_template), warning)
