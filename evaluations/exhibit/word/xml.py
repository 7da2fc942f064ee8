"""Pieces as WordprocessingML. It is written as text, since the library's objects are far too slow for long tables."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape

from ..columns import Column, constants_line, setting_of
from ..document_data import RuleGrid, Table
from ..flow import Piece

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_HALF_DIGIT_EM = 0.278
_FACT_SHARES = (0.25, 0.75)
_PAIRED_SHARES = (0.16, 0.34, 0.16, 0.34)
_OVER_THREE = '<w:gridSpan w:val="3"/>'
# Set on the paragraph, since a template's own style may leave none after a table.
_ROOM_ABOVE = '<w:spacing w:before="160"/>'
_AT_FOOT = '<w:vAlign w:val="bottom"/>'
_PAGE_BREAK = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>'


def printable(text: str) -> str:
    return _NOT_IN_XML.sub("", text)


def run(text: str, properties: str = "") -> str:
    lines = (f'<w:t xml:space="preserve">{escape(line, quote=False)}</w:t>' for line in printable(text).split("\n"))
    return f"<w:r>{f'<w:rPr>{properties}</w:rPr>' if properties else ''}{'<w:br/>'.join(lines)}</w:r>"


def _formula(text: str, properties: str = "") -> str:
    """The markup of `Formula`, with each fraction on one line."""

    def on_one_line(found: re.Match[str]) -> str:
        fraction = " / ".join(f"[{part}]" if re.search(" [×+−] ", part) else part for part in found.groups())
        return f"({fraction})" if text[: found.start()].endswith("log ") else fraction

    runs = []
    for at, part in enumerate(re.split(r"([_^]\{.*?\})", re.sub(r"\[\[(.*?)\|(.*?)\]\]", on_one_line, text))):
        raised = f'<w:vertAlign w:val="{"subscript" if part.startswith("_") else "superscript"}"/>'
        runs.append(run(part[2:-1], properties + raised) if at % 2 else run(part, properties))
    return "".join(runs)


@dataclass(frozen=True)
class Writer:
    style_ids: Mapping[str, str]
    # Of the text area, in twentieths of a point.
    width: int
    is_dense: bool = False

    def paragraph(self, runs: str, style: str = "", keeps: bool = False, layout: str = "") -> str:
        style_id = escape(self.style_ids.get(style, self.style_ids[""]))
        return (
            f'<w:p><w:pPr><w:pStyle w:val="{style_id}"/>{"<w:keepNext/>" if keeps else ""}{layout}</w:pPr>{runs}</w:p>'
        )

    def piece(self, piece: Piece, keeps: bool, follows_table: bool = False) -> str:
        """`keeps` holds it on one page with the next."""
        match piece["kind"]:
            case "heading":
                return self.paragraph(
                    run(piece["text"]), "part" if piece.get("style") == "part" else "heading", keeps=True
                )
            case "paragraph":
                return self.paragraph(
                    run(piece["text"]), piece.get("style", ""), keeps, _ROOM_ABOVE if follows_table else ""
                )
            case "formula":
                return self.paragraph(_formula(piece["text"]), "formula", keeps)
            case "list":
                return "".join(self.paragraph(run(f"• {item}"), "item", keeps) for item in piece["items"])
            case "facts":
                return self._facts(piece["rows"])
            case "table":
                above = ((piece["caption"], "caption"), (constants_line(piece), "constants"))
                room = "" if self.is_dense else _ROOM_ABOVE
                return "".join(
                    self.paragraph(run(text), style, keeps=True, layout=room if style == "caption" else "")
                    for text, style in above
                    if text
                ) + self._sheet(piece, keeps)
            case "picture":
                # The drawing is put in later, since it needs a part of the package.
                place = self.paragraph("<w:r><w:drawing/></w:r>", "picture", keeps=True)
                return place + self.paragraph(run(piece["caption"]), "legend", layout="<w:keepLines/>")
            case "grid":
                return self._sheet(piece, keeps)
        return _PAGE_BREAK if piece["kind"] == "new-page" else ""

    def _table(self, shares: Sequence[float], rows: Iterator[str], is_ruled: bool) -> str:
        style = f'<w:tblStyle w:val="{escape(self.style_ids["table"])}"/>' if is_ruled else ""
        grid = "".join(f'<w:gridCol w:w="{round(self.width * share)}"/>' for share in shares)
        return (
            f'<w:tbl><w:tblPr>{style}<w:tblW w:w="{self.width}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
            f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
        )

    def _cell(self, share: float, content: str, properties: str = "") -> str:
        width = f'<w:tcW w:w="{round(self.width * share)}" w:type="dxa"/>'
        return f"<w:tc><w:tcPr>{width}{properties}</w:tcPr>{content}</w:tc>"

    def _facts(self, rows: Sequence[Sequence[str]]) -> str:
        shares = _PAIRED_SHARES if any(len(row) > 2 for row in rows) else _FACT_SHARES

        def line(row: Sequence[str]) -> str:
            texts = (run(text, "" if at % 2 else "<w:b/>") for at, text in enumerate(row))
            name, *others = (self.paragraph(runs, "fact", keeps=True) for runs in texts)
            if len(row) < len(shares):
                return _row(self._cell(shares[0], name) + self._cell(1 - shares[0], others[0], _OVER_THREE))
            return _row("".join(map(self._cell, shares, (name, *others))))

        return self._table(shares, map(line, rows), is_ruled=False)

    def _sheet(self, block: Table | RuleGrid, keeps: bool) -> str:
        setting = setting_of(block)
        typeset: Callable[[str, str], str] = _formula if block["kind"] == "grid" else run
        columns = setting.columns
        style, size_pt = ("tight", 7.0) if setting.is_tight else ("cell", 7.5 if self.is_dense else 8.5)

        def cell(column: Column, text: str, is_bold: bool, holds: bool, is_head: bool = False) -> str:
            layout = f'<w:ind w:left="{round(20 * size_pt)}"/>' if column.is_apart else ""
            if column.is_figure:
                indent = round(20 * size_pt * _HALF_DIGIT_EM * column.indent(text))
                layout = f'<w:ind w:right="{indent}"/><w:jc w:val="right"/>'
            own_style = "head" if is_head and not setting.is_tight else style
            content = self.paragraph(typeset(text, "<w:b/>" if is_bold else ""), own_style, holds, layout)
            return self._cell(column.share, content, _AT_FOOT if is_head else "")

        def rows() -> Iterator[str]:
            heads = (cell(column, column.heading, is_bold=True, holds=True, is_head=True) for column in columns)
            yield _row("".join(heads), "<w:tblHeader/>")
            for band in setting.bands:
                if band["name"]:
                    name = self.paragraph(run(band["name"], "<w:b/>"), style, keeps=True)
                    yield _row(self._cell(1, name, f'<w:gridSpan w:val="{len(columns)}"/>'))
                for row in band["rows"]:
                    holds = keeps or (setting.is_whole and row is not setting.bands[-1]["rows"][-1])
                    bold = [row["marked"] or at in row.get("changed", ()) for at in range(len(columns))]
                    yield _row("".join(cell(*each, holds) for each in zip(columns, row["cells"], bold, strict=True)))

        return self._table([each.share for each in columns], rows(), is_ruled=True)


def _row(cells: str, properties: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{cells}</w:tr>"


def field(code: str) -> str:
    return f'<w:fldSimple w:instr="{code}">{run("1")}</w:fldSimple>'
