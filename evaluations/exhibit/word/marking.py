"""A loose page must say which report it is of, or that it is a draft."""

from collections.abc import Iterator
from typing import Any

from docx.enum.section import WD_HEADER_FOOTER
from docx.oxml.ns import qn

from .placeholders import NUMBER, joined, names_in, texts_of


def _is_on(parent: Any, tag: str) -> bool:
    switch = parent.find(qn(tag))
    return switch is not None and switch.get(qn("w:val")) not in ("0", "false", "off")


def _is_hidden(text: Any) -> bool:
    return any(_is_on(font, "w:vanish") for font in text.getparent().iterchildren(qn("w:rPr")))


def _has_number(part: Any) -> bool:
    lines = (
        joined([text for text in texts_of(paragraph) if not _is_hidden(text)])
        for paragraph in part.element.iter(qn("w:p"))
    )
    return any(NUMBER in names_in(line) for line in lines)


def _kinds_of_page(word: Any, section: Any) -> Iterator[str]:
    yield "default"
    if _is_on(section, "w:titlePg"):
        yield "first"
    if _is_on(word.settings.element, "w:evenAndOddHeaders"):
        yield "even"


def unmarked_footers(word: Any) -> dict[Any, bool]:
    """The footers of pages that have the number in neither margin, each with whether it is only the cover's.

    Those that are missing are made.
    """
    unmarked: dict[Any, bool] = {}
    # A section that gives no header or footer of a kind has that of the section before it.
    in_force: dict[tuple[str, str], Any] = {}
    # The library's own list of sections leaves out one that ends within a control, as a cover page's may.
    for position, section in enumerate(word.element.xpath("//w:sectPr[not(parent::w:sectPrChange)]")):
        for margin in ("header", "footer"):
            for reference in section.iterchildren(qn(f"w:{margin}Reference")):
                kind = reference.get(qn("w:type"), "default")
                in_force[margin, kind] = word.part.related_parts[reference.get(qn("r:id"))]
        for kind in _kinds_of_page(word, section):
            margins = (in_force.get((margin, kind)) for margin in ("header", "footer"))
            if any(part and _has_number(part) for part in margins):
                continue
            if ("footer", kind) not in in_force:
                in_force["footer", kind] = _new_footer(word, section, kind)
            unmarked[in_force["footer", kind].element] = kind == "first" and position == 0
    return unmarked


def _new_footer(word: Any, section: Any, kind: str) -> Any:
    footer, link_id = word.part.add_footer_part()
    del footer.element[:]
    section.add_footerReference(WD_HEADER_FOOTER.from_xml(kind), link_id)
    return footer
