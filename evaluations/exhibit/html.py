"""A document and its frame as HTML. Users' text goes through `escape` or the template's own escaping."""

import base64
import json
from collections.abc import Iterable
from dataclasses import replace
from html import escape

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe

from .columns import constants_line
from .document_data import Document
from .flow import Piece, ending_of, flow_of
from .frame import Frame
from .tables import formula_html, grid_html, table_html

_LONGEST_WHOLE = 50


def _with_html(block: Piece, frame: Frame) -> dict[str, object]:
    if block["kind"] == "picture":
        jpeg = base64.b64encode(frame.jpegs[block["sha256"]]).decode()
        size = f"width: {block['width_mm']}mm; height: {block['height_mm']}mm"
        return {**block, "url": f"data:image/jpeg;base64,{jpeg}", "size": size}
    if block["kind"] == "formula":
        return {**block, "html": mark_safe(formula_html(block["text"]))}
    if block["kind"] == "paragraph" and block.get("style") == "names":
        return {**block, "text": mark_safe(_names_html(block["text"]))}
    if block["kind"] == "grid":
        return {**block, "html": mark_safe(grid_html(block))}
    if block["kind"] == "table":
        return {**block, "html": mark_safe(table_html(block)), "constants": constants_line(block)}
    return {**block}


def _names_html(text: str) -> str:
    """A model's name is not broken at its hyphen, unless it is too long for that."""
    words = (
        f"<nobr>{escape(word)}</nobr>" if len(word) <= _LONGEST_WHOLE else escape(word) for word in text.split(" ")
    )
    return " ".join(words)


def code_of(character: str) -> str:
    return f"U+{ord(character):04X}"


def with_names_masked(document: Document, unprintable: Iterable[str]) -> Document:
    """Nobody can retype a cited file's name, and its hash identifies it. So a want of fonts must not stop a report."""
    if "sources" not in document:
        return document
    text = json.dumps(document["sources"], ensure_ascii=False)
    masked = text.translate(dict.fromkeys(map(ord, unprintable), "?"))
    return document if masked == text else {**document, "sources": json.loads(masked)}


def html_of(document: Document, frame: Frame, unprintable: Iterable[str] = ()) -> str:
    codes = {ord(character): f"[{code_of(character)}]" for character in unprintable}
    if document.get("is_short"):
        frame = replace(frame, lab=replace(frame.lab, address=", ".join(frame.lab.address.splitlines())))
    logo = base64.b64encode(frame.lab.logo_png).decode()
    pieces = list(flow_of(document, frame))
    ending = ending_of(pieces)
    context = {
        "document": document,
        "frame": frame,
        "logo": f"data:image/png;base64,{logo}" if logo else "",
        "unprintable": list(codes.values()),
        "blocks": [_with_html(piece, frame) for piece in pieces],
        "ending": ending,
        # With little of its own, it takes the last rows of the long table before it along.
        "is_bare": any(piece.get("style") == "closing" for piece in pieces[ending.start : ending.start + 3]),
    }
    html = render_to_string("exhibit/exhibit.html", context)
    return html.translate(codes) if codes else html
