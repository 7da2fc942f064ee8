"""Where in a template the exhibit stands."""

from typing import Any

from docx.oxml.ns import qn

from .placeholders import EXHIBIT, PLACEHOLDER, joined, names_in, texts_of

_RANGE_MARKS = ("bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentRangeEnd", "permStart", "permEnd")


def marked_place(word: Any) -> Any:
    for paragraph in word.element.body.iterchildren(qn("w:p")):
        text = joined(texts_of(paragraph)).strip()
        if PLACEHOLDER.fullmatch(text) and names_in(text) == [EXHIBIT]:
            return paragraph
    return None


def place_for_exhibit(word: Any) -> Any:
    """The paragraph that the exhibit replaces. With none marked, it follows the template's own pages."""
    if (marked := marked_place(word)) is not None:
        return marked
    *shown, _ = word.element.body.iter(*map(qn, ("w:t", "w:drawing", "w:pict", "w:br", "w:sectPr")))
    ends_a_page = not shown or shown[-1].tag == qn("w:sectPr") or shown[-1].get(qn("w:type")) == "page"
    if not ends_a_page:
        word.add_page_break()
    return word.add_paragraph()._p


def clear(place: Any) -> None:
    """Removes the paragraph, unless it ends a page or anchors a picture."""
    if place.xpath("w:pPr/w:sectPr | .//w:br[@w:type='page'] | .//w:drawing | .//w:pict"):
        return
    # The other end of each may lie elsewhere.
    for mark in list(place.iter(*(qn(f"w:{name}") for name in _RANGE_MARKS))):
        place.addprevious(mark)
    place.getparent().remove(place)
