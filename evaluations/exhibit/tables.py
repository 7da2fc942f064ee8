"""A table as HTML."""

import re
from collections.abc import Callable
from html import escape

from .columns import KEPT_TOGETHER, Column, setting_of
from .document_data import RuleGrid, Table


def _class(column: Column, cell: str = "") -> str:
    """exhibit.css has a class for each indent."""
    if column.is_figure:
        return f" class=f{column.indent(cell)}"
    return " class=apart" if column.is_apart else ""


def _table(block: Table | RuleGrid, typeset: Callable[[str], str]) -> str:
    setting = setting_of(block)
    columns, bodies = setting.columns, []
    for band in setting.bands:
        lines = [f"<tr class=band><td colspan={len(columns)}>{escape(band['name'])}</td></tr>"] if band["name"] else []
        for row in band["rows"]:
            texts = list(map(typeset, row["cells"]))
            for at in row.get("changed", ()):
                texts[at] = f"<b>{texts[at]}</b>"
            triples = zip(columns, row["cells"], texts, strict=True)
            # HTML needs no end tag for a cell, and the parser is slow.
            cells = "".join(f"<td{_class(column, cell)}>{text}" for column, cell, text in triples)
            lines.append(f"<tr{' class=marked' if row['marked'] else ''}>{cells}</tr>")
        bodies.append(f"<tbody{' class=short' if len(lines) <= KEPT_TOGETHER else ''}>{''.join(lines)}</tbody>")
    classes = " ".join(name for name, applies in (("whole", setting.is_whole), ("tight", setting.is_tight)) if applies)
    widths = "".join(f'<col style="width:{100 * column.share:.2f}%">' for column in columns)
    head = "".join(f"<th{_class(column)}>{_unit_whole(typeset(column.heading))}</th>" for column in columns)
    return f'<table class="{classes}">{widths}<thead><tr>{head}</tr></thead>{"".join(bodies)}</table>'


def _unit_whole(heading: str) -> str:
    return re.sub(r"\([^\s<]+/[^\s<]+\)", r"<nobr>\g<0></nobr>", heading)


def table_html(block: Table) -> str:
    return _table(block, lambda text: escape(text).replace("\n", "<br>"))


def grid_html(block: RuleGrid) -> str:
    return _table(block, formula_html)


def formula_html(text: str) -> str:
    """The markup of `Formula`. Only the rules' own text comes here."""
    html = re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", escape(text))
    html = re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", html)
    return re.sub(r"\[\[(.*?)\|(.*?)\]\]", r'<span class="fraction"><span>\1</span><span>\2</span></span>', html)
