"""A filing of drafts from assessments alone, with no lab and no database."""

from collections.abc import Sequence
from typing import NamedTuple

from ..exhibit.document_data import Document
from ..exhibit.frame import Frame
from ..exhibit.joint import joined
from ..exhibit.renderer import Rendered, render
from ..rules.engine import Assessment
from ..rules.joint import by_report
from ..rules.record import Setup
from ..rules.results import Verdict
from .archive import DRAFT, Folder, zip_of
from .folders import filed_papers, files_of, warnings_of
from .papers import papers_of
from .printing import render_paper

# What the lab would be asked on a page, and a command has assumed.
_ASSUMPTIONS = ("assumed-distance", "band-not-in-market", "market-not-marked", "reported-for-all-markets")


class Drafted(NamedTuple):
    setup: Setup
    assessment: Assessment
    exhibit: Document


class DraftFiling(NamedTuple):
    zip_bytes: bytes
    # Characters that no installed font has.
    unprintable: list[str]


def filing_of(markets: Sequence[Drafted]) -> DraftFiling:
    by_setup = {market.setup: market for market in markets}
    folders = []
    unprintable: list[str] = []
    for setups in by_report(list(by_setup)):
        folder, renders = _folder([by_setup[setup] for setup in setups])
        folders.append(folder)
        unprintable += [character for rendered in renders for character in rendered.unprintable]
    return DraftFiling(zip_of(folders), list(dict.fromkeys(unprintable)))


def _folder(parts: Sequence[Drafted]) -> tuple[Folder, list[Rendered]]:
    assessments = [part.assessment for part in parts]
    markets = [assessment.rules.market for assessment in assessments]
    exhibit = parts[0].exhibit
    if len(parts) > 1:
        exhibit = joined([part.exhibit for part in parts], [market.region for market in markets])
    frame = Frame(formal=parts[0].setup.formal)
    papers = filed_papers([(assessment.rules.market, papers_of(assessment)) for assessment in assessments])
    first = render(exhibit, frame)
    others = [render_paper(filed.paper, frame) for filed in papers]
    findings = (finding for assessment in assessments for finding in assessment.findings)
    assumed = dict.fromkeys(finding.message for finding in findings if finding.code in _ASSUMPTIONS)
    folder = Folder(
        market_name=" and ".join(market.name for market in markets),
        identifier=markets[0].identifiers[0].of(assessments[0].device),
        number=DRAFT,
        verdict=Verdict.worst(assessment.verdict for assessment in assessments).label,
        files=files_of(first.pdf, [(filed, rendered.pdf) for filed, rendered in zip(papers, others, strict=True)]),
        remarks=[*assumed, *warnings_of(papers)],
    )
    return folder, [first, *others]
