"""A document and its frame as HTML. Users' text goes through `escape` or the template's own escaping."""

import base64
import re
from collections.abc import Iterable
from html import escape
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from .blocks import Block
from .frame import Frame

_WIDEST_CHARACTERS = 46
# A mode of up to this many rows stays on one page with its name.
_KEPT_TOGETHER = 8


def html_of(document: dict[str, Any], frame: Frame, unprintable: Iterable[str] = ()) -> str:
    codes = {ord(character): f"[U+{ord(character):04X}]" for character in unprintable}
    logo = base64.b64encode(frame.lab.logo_png).decode()
    context = {
        "document": document,
        "frame": frame,
        "logo": f"data:image/png;base64,{logo}" if logo else "",
        "unprintable": list(codes.values()),
        "blocks": [
            {**block, "html": _BUILDERS[block["kind"]](block)} if block["kind"] in _BUILDERS else block
            for block in document["blocks"]
        ],
    }
    return render_to_string("exhibit/exhibit.html", context).translate(codes)


def _typeset(text: str) -> SafeString:
    """The markup of `Formula`. Only the rules' own text comes here."""
    html = re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", escape(text))
    html = re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", html)
    return mark_safe(
        re.sub(r"\[\[(.*?)\|(.*?)\]\]", r'<span class="fraction"><span>\1</span><span>\2</span></span>', html)
    )


def _columns(head: list[str], rows: list[list[str]]) -> str:
    """Widths from the text's length, since measuring every cell would double the time to lay out."""
    widths = [
        2
        + min(
            max(5, *map(len, name.split() or [""]), len(name) // 3, *(len(row[at]) for row in rows)),
            _WIDEST_CHARACTERS,
        )
        for at, name in enumerate(head)
    ]
    return "".join(f'<col style="width:{100 * width / sum(widths):.2f}%">' for width in widths)


def _row(cells: Iterable[str], tag: str = "td", style: str = "") -> str:
    return f"<tr{f' class={style}' if style else ''}>{''.join(f'<{tag}>{cell}</{tag}>' for cell in cells)}</tr>"


def _grid(block: Block) -> SafeString:
    head, rows = block["head"], block["rows"]
    body = "".join(_row(map(_typeset, row)) for row in rows)
    return mark_safe(
        f'<table class="grid">{_columns(head, rows)}<thead>{_row(map(_typeset, head), "th")}</thead>{body}</table>'
    )


def _table(block: Block) -> SafeString:
    # Built here and not in the template, which is far slower for a large device.
    head, bodies = block["head"], []
    for band in block["bands"]:
        rows = [f'<tr class="band"><td colspan="{len(head)}">{escape(band["name"])}</td></tr>'] * bool(band["name"])
        for row in band["rows"]:
            cells = [escape(cell) or "–" for cell in row["cells"]]
            rows.append(_row([f"► {cells[0]}", *cells[1:]], style="marked") if row["marked"] else _row(cells))
        bodies.append(f"<tbody{' class=short' * (len(rows) <= _KEPT_TOGETHER)}>{''.join(rows)}</tbody>")
    columns = _columns(head, [row["cells"] for band in block["bands"] for row in band["rows"]])
    names = (re.sub(r"\S+/\S+", r"<nobr>\g<0></nobr>", escape(name)) for name in head)
    short = " class=short" * (len(bodies) == 1 and len(block["bands"][0]["rows"]) < _KEPT_TOGETHER)
    return mark_safe(f"<table{short}>{columns}<thead>{_row(names, 'th')}</thead>{''.join(bodies)}</table>")


_BUILDERS = {"formula": lambda block: _typeset(block["text"]), "grid": _grid, "table": _table}
