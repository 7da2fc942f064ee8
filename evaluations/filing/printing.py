"""A paper as a PDF, and as text to copy."""

import base64
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import zip_longest

from django.template.loader import render_to_string
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from ..exhibit.flow import marking
from ..exhibit.frame import Frame
from ..exhibit.html import code_of
from ..exhibit.renderer import Rendered, render_html
from .paper_data import Paper, PaperBlock

_FIGURE_AND_UNIT = re.compile(r"−?\d[\d.,]* (?:[cm]?m|dBi?|MHz|W/kg|W/m²|[VA]/m|%)(?!\w)")


def render_paper(paper: Paper, frame: Frame) -> Rendered:
    return render_html(partial(_html_of, paper, frame))


def text_of(paper: Paper) -> str:
    """The words for the user manual. It is empty for a form, and for a device that does not pass."""
    sections = (section for section in paper["sections"] if section["is_for_manual"])
    return "\n\n".join("\n".join(_lines(section["blocks"])) for section in sections)


def _lines(blocks: Iterable[PaperBlock]) -> Iterator[str]:
    for block in blocks:
        if block["kind"] == "list":
            yield from (f"- {item}" for item in block["items"])
        elif block["kind"] == "heading" or block["kind"] == "paragraph":
            yield block["text"]


def _set(text: str) -> SafeString:
    """Escaped, and with no break between a figure and its unit."""
    return mark_safe(_FIGURE_AND_UNIT.sub(r"<nobr>\g<0></nobr>", escape(text)))


def _for_template(block: PaperBlock) -> dict[str, object]:
    if block["kind"] == "entries":
        return {**block, "pairs": list(zip_longest(block["short"][::2], block["short"][1::2]))}
    if block["kind"] == "list":
        return {**block, "items": list(map(_set, block["items"]))}
    return {**block} if block["kind"] == "blanks" else {**block, "text": _set(block["text"])}


def _html_of(paper: Paper, frame: Frame, unprintable: Iterable[str]) -> str:
    codes = {ord(character): f"[{code_of(character)}]" for character in unprintable}
    logo = base64.b64encode(frame.lab.logo_png).decode()
    context = {
        "paper": paper,
        "frame": frame,
        "marking": marking({"title": "", "identifier": "", "described": [], "blocks": []}, frame),
        "logo": f"data:image/png;base64,{logo}" if logo else "",
        "unprintable": list(codes.values()),
        "sections": [{**each, "blocks": list(map(_for_template, each["blocks"]))} for each in paper["sections"]],
    }
    return render_to_string("filing/paper.html", context).translate(codes)
