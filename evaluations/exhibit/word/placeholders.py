"""The placeholders of a template, and their values put into its text."""

import re
from collections.abc import Iterator, Mapping
from itertools import accumulate
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from ...notation import tidy
from ...rules.inputs.identifiers import IDENTITY
from .drawings import logo_drawing
from .package import linked, shown_parts
from .xml import printable

EXHIBIT = "exhibit"
LOGO = "lab_logo"
NUMBER = "report_number"
# Fields of the device.
OF_THE_JOB = ("job_number", "tested_model", "family_differences")
PLACEHOLDERS = (
    *(NUMBER, "revision", "identifier", *IDENTITY, *OF_THE_JOB, "family_models", "paragraphs"),
    *("prepared_by", "prepared_date", "authorised_by", "issue_date"),
    *("lab_name", "lab_address", "lab_accreditation", LOGO, "lab_decision_rule", "lab_statements", EXHIBIT),
)
PLACEHOLDER = re.compile(r"\{\{\s*(.*?)\s*\}\}")
# A paragraph and its text, in Word's own markup and in a diagram's.
_TEXT_OF = {qn("w:p"): qn("w:t"), qn("a:p"): qn("a:t")}
# The text of a watermark, and a picture's alternative text.
_ATTRIBUTE_OF = {"{urn:schemas-microsoft-com:vml}textpath": "string", qn("wp:docPr"): "descr"}


def _name(match: re.Match[str]) -> str:
    # Word capitalises the start of a line as one types.
    return tidy(match[1]).lower()


def names_in(text: str) -> list[str]:
    return [_name(match) for match in PLACEHOLDER.finditer(text)]


def texts_of(paragraph: Any) -> list[Any]:
    """Word splits a placeholder over several runs at will. A text box within has paragraphs of its own."""
    texts = paragraph.iter(_TEXT_OF[paragraph.tag])
    return [text for text in texts if next(text.iterancestors(paragraph.tag)) is paragraph]


def joined(texts: list[Any]) -> str:
    return "".join(text.text or "" for text in texts)


def lines_of(root: Any) -> Iterator[str]:
    """Each text of a part in which a placeholder is filled."""
    for paragraph in root.iter(*_TEXT_OF):
        yield joined(texts_of(paragraph))
    for element in root.iter(*_ATTRIBUTE_OF):
        yield element.get(_ATTRIBUTE_OF[element.tag], "")


def filled(text: str, values: Mapping[str, str]) -> str:
    return PLACEHOLDER.sub(lambda match: printable(values.get(_name(match), match[0])), text)


def put(element: Any, text: str) -> Any:
    """Sets an element's text, whose further lines follow it in the same run. Gives the last line's element."""
    if element.tag != qn("w:t"):
        element.text = text.replace("\n", " ")
        return element
    element.text, *lines = text.split("\n")
    element.set(qn("xml:space"), "preserve")
    for line in lines:
        line_break = OxmlElement("w:br")
        element.addnext(line_break)
        element = put(OxmlElement("w:t"), line)
        line_break.addnext(element)
    return element


def fill_text(word: Any, values: Mapping[str, str], logo_png: bytes) -> None:
    """A value is put in as text, in the format of its placeholder's start, and is never searched itself."""
    for part in (*shown_parts(word), *linked(word.part, "glossaryDocument")):
        for element in part.element.iter(*_ATTRIBUTE_OF):
            attribute = _ATTRIBUTE_OF[element.tag]
            if text := element.get(attribute):
                element.set(attribute, filled(text, values))
        for paragraph in list(part.element.iter(*_TEXT_OF)):
            _fill_paragraph(part, texts_of(paragraph), values, logo_png)


def _fill_paragraph(part: Any, texts: list[Any], values: Mapping[str, str], logo_png: bytes) -> None:
    starts = list(accumulate((len(text.text or "") for text in texts), initial=0))
    # From the end, so that the places of the others hold.
    for match in reversed(list(PLACEHOLDER.finditer(joined(texts)))):
        for element, start in zip(texts, starts, strict=False):
            text = element.text or ""
            begin = match.start() - start
            end = match.end() - start
            if end <= 0 or begin >= len(text):
                continue
            if begin < 0:
                put(element, text[end:])
            elif _name(match) == LOGO and logo_png and element.tag == qn("w:t"):
                put(element, text[:begin])
                element.addnext(put(OxmlElement("w:t"), text[end:]))
                element.addnext(logo_drawing(part, logo_png))
            else:
                put(element, text[:begin] + filled(match[0], values) + text[end:])
