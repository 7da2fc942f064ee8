"""A Word document to a grid: a line per paragraph and per table row."""

from collections.abc import Iterator
from typing import Any

from lxml import etree

from ...notation import cell_text
from ..grid import MAX_CELLS, MAX_LINES, Grid, Line, TableError, too_large
from ._workbook import DAMAGED

_WIDEST_TABLE = 200
# Word stores characters of the Symbol font by their code in that font.
_SYMBOL_FONT = {0xF02D: "-", 0xF06D: "µ", 0xF070: "π", 0xF07E: "~", 0xF0A3: "≤", 0xF0B1: "±", 0xF0B3: "≥"}
_STANDS_FOR = {"tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}


def grid_of_word(document_xml: bytes) -> Grid:
    if document_xml.count(b"<") > 2 * MAX_CELLS:
        raise too_large()
    try:
        root = etree.fromstring(document_xml, etree.XMLParser(resolve_entities=False, no_network=True))
        # Tracked deletions are not part of the text, and a fallback repeats its neighbour.
        for row in root.xpath("//*[local-name()='trPr']/*[local-name()='del']/../.."):
            row.getparent().remove(row)
        etree.strip_elements(root, "{*}del", "{*}moveFrom", "{*}Fallback", with_tail=False)
        lines: list[Line] = []
        cells_left = MAX_CELLS
        for cells, fresh in _blocks(root):
            lines.append(Line(len(lines) + 1, cells, fresh))
            cells_left -= len(cells)
            if len(lines) > MAX_LINES or cells_left < 0:
                raise too_large()
    except TableError:
        raise
    except (etree.XMLSyntaxError, ValueError):
        raise TableError(DAMAGED) from None
    return Grid(lines)


def _name(element: Any) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def _setting(element: Any, path: str, attribute: str = "val") -> str | None:
    """The attribute of a property; empty if the property is there without it, None if it is absent."""
    found = element.find("/".join(f"{{*}}{step}" for step in path.split("/"))) if path else element
    if found is None:
        return None
    return next((value for key, value in found.items() if key.endswith(f"}}{attribute}")), "")


def _within(parent: Any, *names: str) -> Iterator[Any]:
    """The nearest descendants with these names, through any content controls."""
    for child in parent:
        if _name(child) in names:
            yield child
        else:
            yield from _within(child, *names)


def _blocks(parent: Any) -> Iterator[tuple[list[str], bool]]:
    for block in _within(parent, "p", "tbl"):
        if block.find(".//{*}tbl") is not None:
            # A frame or a text box around the real tables.
            for holder in _within(block, "tc", "txbxContent"):
                yield from _blocks(holder)
        elif _name(block) == "p":
            yield [_text(block)], True
        else:
            yield from _rows(block)


def _rows(table: Any) -> Iterator[tuple[list[str], bool]]:
    above: list[str] = []
    for index, row in enumerate(_within(table, "tr")):
        cells = [""] * min(int(_setting(row, "trPr/gridBefore") or 0), _WIDEST_TABLE)
        for cell in _within(row, "tc"):
            text = cell_text(" ".join(_text(paragraph) for paragraph in _within(cell, "p")))
            if _setting(cell, "tcPr/vMerge") in ("", "continue") and len(cells) < len(above):
                text = above[len(cells)]
            cells += [text] * min(int(_setting(cell, "tcPr/gridSpan") or 1), _WIDEST_TABLE)
        yield cells, index == 0
        above = cells


def _text(paragraph: Any) -> str:
    pieces = []
    for run in paragraph.iter("{*}r"):
        if _setting(run, "rPr/strike") in ("", "1", "true", "on"):
            continue
        if _setting(run, "rPr/vertAlign") == "superscript":
            pieces.append("^")
        for part in run:
            if _name(part) == "t":
                pieces.append(part.text or "")
            elif _name(part) == "sym":
                pieces.append(chr(int(_setting(part, "", "char") or "FFFD", 16)))
            else:
                pieces.append(_STANDS_FOR.get(_name(part), ""))
    return cell_text("".join(pieces).translate(_SYMBOL_FONT))
