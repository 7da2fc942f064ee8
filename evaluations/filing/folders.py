"""A report's exhibit and papers as a folder of a filing."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..rules.markets import Market
from .archive import EXHIBIT_NAME, EXHIBIT_TITLE, File
from .paper_data import Paper


class FiledPaper(NamedTuple):
    market: Market
    paper: Paper
    # Whether its report has another market too, whose papers have the same names.
    is_joint: bool

    @property
    def key(self) -> str:
        return f"{self.market.key}-{self.paper['key']}"

    @property
    def kind(self) -> str:
        return f"{self.paper['key']}-{self.market.name}" if self.is_joint else self.paper["key"]

    @property
    def title(self) -> str:
        is_named = not self.is_joint or self.market.region in self.paper["title"]
        return self.paper["title"] if is_named else f"{self.paper['title']} ({self.market.region})"


def filed_papers(by_market: Sequence[tuple[Market, Iterable[Paper]]]) -> list[FiledPaper]:
    return [FiledPaper(market, paper, len(by_market) > 1) for market, papers in by_market for paper in papers]


def files_of(exhibit_pdf: bytes, papers: Iterable[tuple[FiledPaper, bytes]]) -> list[File]:
    exhibit = File(EXHIBIT_NAME, EXHIBIT_TITLE, exhibit_pdf)
    return [exhibit, *(File(filed.kind, filed.title, pdf) for filed, pdf in papers)]


def warnings_of(papers: Iterable[FiledPaper]) -> list[str]:
    return list(dict.fromkeys(warning for filed in papers for warning in filed.paper["warnings"]))
