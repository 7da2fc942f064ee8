"""The forms and statements that go with a report: frozen with it, printed at its issue, and kept for good."""

import hashlib

from ...filing.folders import FiledPaper, filed_papers
from ...filing.printing import render_paper
from ...models import Lab, Report
from ...models.snapshot import Snapshot
from ...sandbox.waiting import waiting
from .documents import frame_of
from .joint import market_of, parts_of


def papers_in(snapshot: Snapshot) -> list[FiledPaper]:
    """An earlier release froze none."""
    return filed_papers([(market_of(part), part.get("papers", ())) for part in parts_of(snapshot)])


def paper_pdf(report: Report, filed: FiledPaper) -> bytes:
    if report.issued:
        return bytes(report.papers.values_list("pdf", flat=True).get(key=filed.key))
    with waiting():
        return render_paper(filed.paper, frame_of(report, Lab.objects.get())).pdf


def paper_faults_of(report: Report) -> list[str]:
    kept = {paper.key: paper for paper in report.papers.all()}
    try:
        frozen = papers_in(report.snapshot)
    except (KeyError, TypeError):
        return ["its papers cannot be listed"]
    faults = []
    for filed in frozen:
        paper = kept.get(filed.key)
        if paper is None:
            faults.append(f"its “{filed.title}” is missing")
        elif hashlib.sha256(paper.pdf).hexdigest() != paper.sha256:
            faults.append(f"its “{filed.title}” does not match the recorded SHA-256")
    return faults
