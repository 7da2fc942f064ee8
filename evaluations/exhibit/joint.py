"""One report for several countries, made of each one's own exhibit."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

from ..reader.own import sections as own
from ..reader.own.declared import ANTENNAS
from ..reader.own.further import DENSITIES
from ..reader.own.lab_words import FAMILY, REMARKS
from ..rules.results import Verdict
from .blocks import heading
from .document_data import Block, Conclusion, Document
from .identity import UNITS

T = TypeVar("T")
# By title, each with its heading. What stands before the first heading has the title "".
_Sections = list[tuple[str, list[Block]]]
# These describe the product, whatever the rules.
_OF_THE_PRODUCT = ("", FAMILY, UNITS, own.MEASURED, own.GAINS, ANTENNAS, own.CONVERTED, own.TOGETHER, DENSITIES)
_RANKS = {verdict.label: verdict.rank for verdict in Verdict}


def joined(documents: Sequence[Document], regions: Sequence[str]) -> Document:
    """`documents` are exhibits of one device, and `regions` their countries' names."""
    by_region = dict(zip(regions, documents, strict=True))
    joint: Document = {
        **documents[0],
        "described": list(_described(by_region)),
        "verdict": _each_named({region: document["verdict"] for region, document in by_region.items()}),
        "blocks": [*_body(by_region), _conclusion(by_region)],
        "opening": _once(document.get("opening", ()) for document in documents),
        "origins": _once(document["origins"] for document in documents),
        "supplied": _once(document["supplied"] for document in documents),
        "power_reports": _once(document["power_reports"] for document in documents),
        "remarks": _once(document.get("remarks", ()) for document in documents),
        "is_measured": any(document["is_measured"] for document in documents),
        "is_short": all(document.get("is_short") for document in documents),
    }
    if not _are_alike([document["sources"] for document in documents]):
        joint["sources"] = list(_sources(by_region))
    return joint


def _once(lists: Iterable[Iterable[T]]) -> list[T]:
    return list(dict.fromkeys(chain.from_iterable(lists)))


def _are_alike(values: Sequence[object]) -> bool:
    return all(value == values[0] for value in values)


def _each_named(texts: dict[str, str]) -> str:
    """One text where they are the same."""
    if _are_alike(list(texts.values())):
        return next(iter(texts.values()))
    return "\n".join(f"{region}: {text or 'none'}" for region, text in texts.items())


def _described(by_region: dict[str, Document]) -> Iterator[list[str]]:
    facts = {region: {row[0]: row[1] for row in document["described"]} for region, document in by_region.items()}
    for name in _once(facts.values()):
        if name == "Rules":
            yield [own.COUNTRIES, "; ".join(by_region)]
        yield [name, _each_named({region: rows.get(name, "") for region, rows in facts.items()})]


def _sections(document: Document) -> _Sections:
    sections: _Sections = [("", [])]
    for block in document["blocks"]:
        if block["kind"] == "heading":
            sections.append((block["text"], []))
        if block["kind"] != "conclusion":
            sections[-1][1].append(block)
    return sections


def _body(by_region: dict[str, Document]) -> Iterator[Block]:
    sections = {region: _sections(document) for region, document in by_region.items()}
    first, *others = sections.values()
    shared = [each for each in first if each[0] in _OF_THE_PRODUCT and all(each in other for other in others)]
    remarks = [dict(of_region).get(REMARKS, [])[1:] for of_region in sections.values()]
    shared_remarks = [block for block in remarks[0] if all(block in other for other in remarks)]
    for _, blocks in shared:
        yield from blocks
    for region, of_region in sections.items():
        yield {"kind": "heading", "text": region, "style": "part"}
        for title, blocks in (each for each in of_region if each not in shared):
            if title != REMARKS:
                yield from map(_within, blocks)
            elif rest := [block for block in blocks[1:] if block not in shared_remarks]:
                yield from (_within(blocks[0]), *rest)
    if shared_remarks:
        yield {"kind": "heading", "text": REMARKS, "style": "part"}
        yield from shared_remarks


def _within(block: Block) -> Block:
    return {"kind": "heading", "text": block["text"], "style": "within"} if block["kind"] == "heading" else block


def _conclusion(by_region: dict[str, Document]) -> Conclusion:
    """The worse outcome comes first, since a reader may stop there."""
    ends = {
        region: block
        for region in sorted(by_region, key=lambda region: _RANKS[by_region[region]["verdict"]])
        for block in by_region[region]["blocks"]
        if block["kind"] == "conclusion"
    }
    lines = [f"{region}: {line}" for region, end in ends.items() for line in end["lines"]]
    sentences = [f"{region}: {' '.join(end['sentences'])}" for region, end in ends.items()]
    return {"kind": "conclusion", "lines": lines, "sentences": sentences, "is_joint": True}


def _sources(by_region: dict[str, Document]) -> Iterator[Block]:
    for region, document in by_region.items():
        for block in document["sources"]:
            yield heading(f"{block['text']} for {region}") if block["kind"] == "heading" else block
