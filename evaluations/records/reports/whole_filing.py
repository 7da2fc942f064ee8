"""A device's whole filing as one zip: its issued reports, or drafts of them."""

from collections.abc import Iterator, Sequence

from django.utils import timezone

from ...filing.archive import DRAFT, Folder, zip_of
from ...filing.folders import files_of, warnings_of
from ...filing.printing import render_paper
from ...models import Device, Evaluation, Lab, Report, Standing
from ...sandbox.waiting import waiting
from ..devices.record import in_market_order
from ..refusals import RefusedError
from .documents import draft_of, draft_pdf
from .joint import market_of, parts_of, reporting_evaluation, verdict_of
from .papers import papers_in

_NO_PAPERS = "It was prepared by a release that made no forms and no statement. A revision would have them."
_CHANGED = "The device has been changed since. This report speaks of the device as it was submitted."


def _evaluation_keys(report: Report) -> list[int]:
    return [report.evaluation_id, *([report.also_covers_id] if report.also_covers_id and not report.parted_by else [])]


def issued_filing(device: Device) -> bytes:
    """A withdrawn or a superseded report is never in it, and its list says which markets have none."""
    issued = Report.objects.filter(evaluation__device=device).standing_as(Standing.CURRENT)
    reports = list(issued.select_related("evaluation").prefetch_related("papers"))
    if not reports:
        raise RefusedError("The device has no current report. Submit it, and have a reviewer issue it.")
    evaluations = in_market_order(device.evaluations.defer("summary"))
    order = [evaluation.pk for evaluation in evaluations]
    reports.sort(key=lambda report: order.index(report.evaluation_id) if report.evaluation.active else len(order))
    # So that every download has the same bytes.
    last_issue = timezone.localtime(max((report.closed_at for report in reports if report.closed_at), default=None))
    return zip_of([_issued_folder(report) for report in reports], list(_lacking(evaluations, reports)), last_issue)


def _lacking(evaluations: Sequence[Evaluation], reports: Sequence[Report]) -> Iterator[str]:
    covered = {key for report in reports for key in _evaluation_keys(report)}
    if names := [evaluation.place.name for evaluation in evaluations if evaluation.pk not in covered]:
        yield f"This filing is not whole. There is no current report for: {', '.join(names)}."


def _issued_folder(report: Report) -> Folder:
    papers = papers_in(report.snapshot)
    pdfs = {paper.key: bytes(paper.pdf) for paper in report.papers.all()}
    remarks = warnings_of(papers) if "papers" in report.snapshot else [_NO_PAPERS]
    if later := report.parted_by:
        papers = [filed for filed in papers if filed.market != later.evaluation.place]
        remarks.append(f"For {later.evaluation.place.region}, {later.number} has replaced it.")
    if not report.evaluation.active:
        remarks.append("The device no longer has this market.")
    elif report.device_changed:
        remarks.append(_CHANGED)
    files = files_of(bytes(report.pdf), [(filed, pdfs[filed.key]) for filed in papers])
    verdict = report.get_verdict_display()
    return Folder(report.market_name, report.identifier, report.number, verdict, files, remarks=remarks)


def draft_filing(device: Device) -> bytes:
    """It is made again if a save comes between, so that all its files speak of one version."""
    while True:
        device.refresh_from_db()
        version = device.version
        evaluations = in_market_order(device.evaluations.defer("summary"))
        folders = [_draft_folder(device, one) for one in evaluations if reporting_evaluation(one) == one]
        if Device.objects.filter(pk=device.pk, version=version).exists():
            return zip_of(folders)


def _draft_folder(device: Device, evaluation: Evaluation) -> Folder:
    snapshot, frame = draft_of(device, evaluation, Lab.objects.get())
    papers = papers_in(snapshot)
    with waiting():
        printed = [(filed, render_paper(filed.paper, frame).pdf) for filed in papers]
    market_name = " and ".join(market_of(part).name for part in parts_of(snapshot))
    identifier = getattr(device, evaluation.place.identifiers[0].field) or str(device)
    files = files_of(draft_pdf(device, evaluation), printed)
    return Folder(market_name, identifier, DRAFT, verdict_of(snapshot).label, files, remarks=warnings_of(papers))
