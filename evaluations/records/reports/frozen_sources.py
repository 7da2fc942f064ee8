"""A device's documents and citations, as a snapshot holds them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import datetime
from typing import Any

from ...models.snapshot import SourcesData
from ...reader.loci import Locus
from ..devices.attachments import Attached
from ..devices.citations import Cited, locus_in


class _Shared:
    """Values by number. Most of what one citation says, its neighbours say too."""

    def __init__(self) -> None:
        self.numbers: dict[Hashable, int] = {}

    def number(self, value: Hashable) -> int:
        return self.numbers.setdefault(value, len(self.numbers))


def frozen_sources(documents: Sequence[Attached], citations: Mapping[str, Cited]) -> SourcesData:
    acts = _Shared()
    terms = _Shared()
    cited: dict[str, dict[str, list[int]]] = {}
    for path, source in citations.items():
        part, _, field = path.rpartition(".")
        act = acts.number((source.sha256, source.user_name, source.at.isoformat(timespec="seconds")))
        cited.setdefault(part, {})[field] = [act, *(map(terms.number, source.locus) if any(source.locus) else ())]
    return {
        "documents": [
            {
                "sha256": document.sha256,
                "name": document.name,
                "kind": document.kind,
                "user_name": document.user_name,
                "at": document.at.isoformat(timespec="seconds"),
            }
            for document in documents
        ],
        "acts": list(acts.numbers),
        "locus_fields": list(Locus._fields),
        "terms": list(terms.numbers),
        "cited": cited,
    }


def cited_hashes(sources: SourcesData) -> set[str]:
    return {sha256 for sha256, _, _ in sources["acts"] if sha256}


def citations_in(sources: SourcesData, paths: Iterable[str]) -> dict[str, Cited]:
    """Of those inputs that had a recorded source."""
    citations = {}
    for path in paths:
        part, _, field = path.rpartition(".")
        if numbers := sources["cited"].get(part, {}).get(field):
            sha256, user_name, at = sources["acts"][numbers[0]]
            terms = (sources["terms"][number] for number in numbers[1:])
            locus: dict[str, Any] = dict(zip(sources["locus_fields"], terms, strict=False))
            citations[path] = Cited(sha256, locus_in(locus), user_name, datetime.fromisoformat(at))
    return citations
