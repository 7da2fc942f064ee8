"""A document and its frame as HTML. Users' text goes through `escape` or the template's own escaping."""

import base64
from collections.abc import Iterable
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe

from .blocks import Block
from .frame import Frame
from .tables import formula_html, grid_html, table_html

_BUILDERS = {"formula": lambda block: formula_html(block["text"]), "grid": grid_html, "table": table_html}


def _with_html(block: Block) -> Block:
    build = _BUILDERS.get(block["kind"])
    return {**block, "html": mark_safe(build(block))} if build else block


def code_of(character: str) -> str:
    return f"U+{ord(character):04X}"


def html_of(document: dict[str, Any], frame: Frame, unprintable: Iterable[str] = ()) -> str:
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
