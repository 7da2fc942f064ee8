"""A document and its frame as HTML. Users' text goes through `escape` or the template's own escaping."""

import base64
from collections.abc import Iterable

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe

from ._data import Block, Document
from .frame import Frame
from .tables import formula_html, grid_html, table_html


def _with_html(block: Block) -> dict[str, object]:
    if block["kind"] == "formula":
        return {**block, "html": mark_safe(formula_html(block["text"]))}
    if block["kind"] == "grid":
        return {**block, "html": mark_safe(grid_html(block))}
    if block["kind"] == "table":
        return {**block, "html": mark_safe(table_html(block))}
    return {**block}


def code_of(character: str) -> str:
    return f"U+{ord(character):04X}"


def html_of(document: Document, frame: Frame, unprintable: Iterable[str] = ()) -> str:
    codes = {ord(character): f"[{code_of(character)}]" for character in unprintable}
    logo = base64.b64encode(frame.lab.logo_png).decode()
    context = {
        "document": document,
        "frame": frame,
        "logo": f"data:image/png;base64,{logo}" if logo else "",
        "unprintable": list(codes.values()),
        "blocks": list(map(_with_html, document["blocks"])),
    }
    html = render_to_string("exhibit/exhibit.html", context)
    return html.translate(codes) if codes else html
