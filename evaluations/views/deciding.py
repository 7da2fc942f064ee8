"""The deciding figures of one or several reports, each beside its source."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

from django.http import HttpRequest

from ..models import Attachment, Report
from ..records.devices.attachments import PASTED_NAME
from ..records.devices.citations import Cited
from ..records.reports.frozen_sources import citations_in, cited_hashes
from ..records.reports.snapshots import figures_in, imports_in
from ..rules.deciding_figures import rank_of
from ..rules.summary_data import FigureData
from .excerpt_cells import sheets_of
from .excerpts import NO_SOURCE, Excerpt, cited_excerpt, default_excerpt


@dataclass
class Shown:
    figure: FigureData
    cited: Cited | None
    # The name and the kind of the document that is cited.
    document: tuple[str, str]
    reports: list[Report] = field(default_factory=list)
    excerpt: Excerpt = NO_SOURCE
    # Empty if it decides in every market that is shown.
    markets: str = ""
    has_box: bool = False
    is_needed_by_all: bool = False
    is_ticked: bool = False

    @property
    def is_the_customers(self) -> bool:
        return self.document[1] == Attachment.Kind.DECLARATION

    @property
    def ticked_by(self) -> list[str]:
        ticks = (report.snapshot["ticks"] for report in self.reports if "ticks" in report.snapshot)
        return list(dict.fromkeys(tick["user_name"] for tick in ticks if self.figure["path"] in tick["paths"]))


class Listed(NamedTuple):
    """A document that the device had when it was submitted."""

    sha256: str
    name: str
    kind: str
    is_cited: bool
    is_removed: bool


def deciding_context(request: HttpRequest, reports: Sequence[Report], *, needs_ticks: bool) -> dict[str, Any]:
    # An earlier release recorded no sources, and its rules may have let other figures decide.
    with_figures = [report for report in reports if "sources" in report.snapshot or report.in_review]
    waiting = [report for report in reports if report.in_review and needs_ticks]
    ticked = set(request.POST.getlist("ticked"))
    opened = cache(sheets_of)
    by_radio = defaultdict(list)
    for shown in _merged(with_figures):
        figure = shown.figure
        if len(shown.reports) < len(with_figures):
            shown.markets = ", ".join(report.market_name for report in shown.reports)
        if shown.cited:
            shown.excerpt = cited_excerpt(shown.cited, shown.document[0], opened)
        elif figure["is_default"]:
            shown.excerpt = default_excerpt(figure["value"])
        shown.has_box = any(report in shown.reports for report in waiting)
        shown.is_needed_by_all = all(report in shown.reports for report in waiting)
        shown.is_ticked = figure["path"] in ticked
        by_radio[figure["radio"]].append(shown)
    imports = [imported for report in reports for imported in imports_in(report.snapshot)]
    return {
        "deciding": [(radio, sorted(own, key=lambda shown: rank_of(shown.figure))) for radio, own in by_radio.items()],
        "needs_ticks": bool(waiting),
        "unsourced": [report for report in reports if "sources" not in report.snapshot],
        "documents": _documents(reports),
        "disagreements": list(dict.fromkeys(sentence for imported in imports for sentence in imported.disagreements)),
    }


def _documents(reports: Sequence[Report]) -> list[Listed]:
    """None if the device was only typed or pasted."""
    frozen = [report.snapshot["sources"] for report in reports if "sources" in report.snapshot]
    by_hash = {document["sha256"]: document for sources in frozen for document in sources["documents"]}
    if all(document["name"] == PASTED_NAME for document in by_hash.values()):
        return []
    cited = {sha256 for sources in frozen for sha256 in cited_hashes(sources)}
    attached = Attachment.objects.filter(device=reports[0].evaluation.device_id)
    present = set(attached.values_list("document__sha256", flat=True))
    return [
        Listed(sha256, one["name"], Attachment.Kind(one["kind"]).label, sha256 in cited, sha256 not in present)
        for sha256, one in by_hash.items()
    ]


def _merged(reports: Sequence[Report]) -> list[Shown]:
    """What markets share stands once."""
    merged: dict[object, Shown] = {}
    for report in reports:
        figures = figures_in(report.snapshot)
        sources = report.snapshot.get("sources")
        citations = citations_in(sources, (figure["path"] for figure in figures)) if sources else {}
        documents = {one["sha256"]: (one["name"], one["kind"]) for one in (sources["documents"] if sources else ())}
        for figure in figures:
            cited = citations.get(figure["path"])
            shown = Shown(figure, cited, documents.get(cited.sha256 if cited else "", ("", "")))
            key = (figure["radio"], figure["path"], figure["value"], cited, shown.document)
            merged.setdefault(key, shown).reports.append(report)
    return list(merged.values())
