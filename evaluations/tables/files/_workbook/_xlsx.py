"""The sheets of an xlsx workbook (ECMA-376 part 1, 18)."""

import re
from collections.abc import Iterator

from ...grid import MAX_COLUMNS, TableError
from .. import _markers
from .._package import Element, Link, Package, attribute, child, is_on, name_of, settings
from .._refusals import DAMAGED
from .._runs import Run, State, joined
from ._formats import BUILT_IN
from ._formulas import Place, place_of
from ._sheet import Formula, Look, Merge, Sheet

# A piece of text, its level, and whether it is struck through: None where the cell's font decides.
_Piece = tuple[str, int, bool | None]
_LEVELS = {"superscript": 1, "subscript": -1}
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
# Excel puts a notice for its older versions before each threaded comment.
_THREAD_NOTICE = re.compile(r"^\[.*?linkid=870924", re.S)


def sheets_of_xlsx(package: Package) -> list[Sheet]:
    root, links = package.root(package.main), package.links(package.main)
    if name_of(root) != "workbook":
        raise TableError(DAMAGED)
    workbook = _Workbook(package, links)
    from_1904 = any(is_on(each.get("date1904")) for each in root.iterfind("{*}workbookPr"))
    sheets = []
    for entry in root.iterfind("{*}sheets/{*}sheet"):
        link = links.get(attribute(entry, "id"))
        # An entry with no link is a module of macros.
        if link and link.kind != "chartsheet":
            hidden = entry.get("state", "visible") != "visible"
            sheets.append(Sheet(entry.get("name", ""), hidden, from_1904, _was_calculated(root)))
            workbook.fill(sheets[-1], link.part)
        elif attribute(entry, "id") and not link:
            raise TableError(DAMAGED)
    return sheets


def _was_calculated(workbook: Element) -> bool | None:
    for each in workbook.iterfind("{*}calcPr"):
        manual = each.get("calcMode") == "manual" and not is_on(each.get("calcOnSave", "1"))
        if manual or is_on(each.get("fullCalcOnLoad")) or not is_on(each.get("calcCompleted", "1")):
            return False
    # Excel, LibreOffice and WPS name themselves here.
    return True if child(workbook, "fileVersion") is not None else None


class _Workbook:
    def __init__(self, package: Package, links: dict[str, Link]) -> None:
        self.package = package
        self.looks = [look for part in package.linked(links, "styles") for look in _looks(package.root(part))]
        self.strings = [
            _pieces(each) for part in package.linked(links, "sharedStrings") for each in package.stream(part, "si")
        ]

    def fill(self, sheet: Sheet, part: str) -> None:
        row, programs = -1, {}
        for element in self.package.stream(part, "row", "col", "mergeCell", "oleObject"):
            name = name_of(element)
            # An object's anchor has a row and a column too.
            if name == "row" and name_of(element.getparent()) == "sheetData":
                row = int(element.get("r", row + 2)) - 1
                self._read_row(sheet, element, row)
            elif name == "col" and _is_hidden(element, "width"):
                sheet.hidden_columns.update(
                    range(int(element.get("min")) - 1, min(int(element.get("max")), MAX_COLUMNS))
                )
            elif name == "mergeCell":
                corners = element.get("ref").split(":")
                sheet.merges.append(Merge(*place_of(corners[0]), *place_of(corners[-1])))
            elif name == "oleObject":
                programs[element.get("shapeId")] = element.get("progId", "")
        links = self.package.links(part)
        for comments in self.package.linked(links, "comments"):
            for text in self.package.root(comments).iterfind(".//{*}comment/{*}text"):
                sheet.float_text(_THREAD_NOTICE.sub("", joined(Run(each, level) for each, level, _ in _pieces(text))))
        for drawing in self.package.linked(links, "drawing"):
            _read_drawing(sheet, self.package.root(drawing))
            for diagram in self.package.linked(self.package.links(drawing), "diagramData"):
                _read_drawing(sheet, self.package.root(diagram))
        sheet.floating += [_markers.OBJECT for program in programs.values() if not _markers.is_equation(program)]

    def _read_row(self, sheet: Sheet, element: Element, row: int) -> None:
        if _is_hidden(element, "ht"):
            sheet.hidden_rows.add(row)
        place = (row, -1)
        for cell in element:
            if name_of(cell) == "c":
                address = cell.get("r")
                place = place_of(address) if address else (row, place[1] + 1)
                if len(cell):
                    self._read_cell(sheet, cell, place)

    def _read_cell(self, sheet: Sheet, cell: Element, place: Place) -> None:
        parts = {name_of(each): each for each in cell}
        kind, style = cell.get("t", "n"), int(cell.get("s") or 0)
        look = self.looks[style] if style < len(self.looks) else Look()
        value = (parts["v"].text or "") if "v" in parts else ""
        if kind == "e":
            sheet.put_error(place, value[:20] or "#N/A")
        elif "is" in parts or (kind == "s" and value):
            pieces = _pieces(parts["is"]) if "is" in parts else self.strings[int(value)]
            sheet.put_runs(place, [_run(piece, look) for piece in pieces], look)
        elif kind == "b" and value:
            sheet.put_text(place, str(is_on(value)), look)
        elif "f" in parts:
            saved = _saved(kind, value) if "v" in parts else None
            sheet.formulas[place] = Formula(parts["f"].text or "", saved, look)
        elif isinstance(saved := _saved(kind, value), float):
            sheet.put_number(place, saved, look)
        elif saved:
            sheet.put_text(place, saved, look)


def _saved(kind: str, value: str) -> float | str | None:
    if kind != "n":
        return _unescaped(value)
    try:
        return float(value)
    except ValueError:
        return value.strip() or None


def _is_hidden(element: Element, size: str) -> bool:
    return is_on(element.get("hidden")) or float(element.get(size) or 1) == 0


def _looks(styles: Element) -> Iterator[Look]:
    codes = BUILT_IN | {
        int(each.get("numFmtId")): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    struck = {
        at
        for at, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
        if is_on(settings(font, "strike").get("strike"))
    }
    for each in styles.iterfind("{*}cellXfs/{*}xf"):
        yield Look(codes.get(int(each.get("numFmtId", 0)), "General"), int(each.get("fontId", 0)) in struck)


def _pieces(text: Element) -> tuple[_Piece, ...]:
    pieces: list[_Piece] = []
    for each in text:
        if name_of(each) == "t":
            pieces.append((_unescaped(each.text or ""), 0, None))
        elif name_of(each) == "r":
            properties = child(each, "rPr")
            font = settings(properties, "strike", "vertAlign")
            struck = None if properties is None else is_on(font.get("strike"))
            pieces.append((_unescaped(each.findtext("{*}t", "")), _LEVELS.get(font.get("vertAlign", ""), 0), struck))
    return tuple(pieces)


def _run(piece: _Piece, look: Look) -> Run:
    text, level, struck = piece
    return Run(text, level, State.STRUCK if (look.struck if struck is None else struck) else State.PLAIN)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def _read_drawing(sheet: Sheet, drawing: Element) -> None:
    for fallback in drawing.findall(".//{*}Fallback"):
        fallback.clear()
    for paragraph in drawing.iter("{*}p"):
        sheet.float_text(joined(map(_drawn_run, paragraph.iter("{*}t", "{*}br"))))
    for anchor in drawing.iter("{*}twoCellAnchor", "{*}oneCellAnchor", "{*}absoluteAnchor"):
        if anchor.find(".//{*}pic") is not None and _markers.could_show_table(*_size_pt(anchor)):
            sheet.floating.append(_markers.PICTURE)


def _drawn_run(text: Element) -> Run:
    font = child(text.getparent(), "rPr")
    raised = font is not None and font.get("baseline", "0")[:1] not in "-0"
    return Run(text.text or " ", int(raised))


def _size_pt(anchor: Element) -> tuple[float, float]:
    for extent in anchor.iter("{*}ext"):
        if extent.get("cx", "0") != "0":
            return _markers.points(extent.get("cx")), _markers.points(extent.get("cy", ""))

    def span(name: str) -> int:
        return int(anchor.findtext(f"{{*}}to/{{*}}{name}", 0)) - int(anchor.findtext(f"{{*}}from/{{*}}{name}", 0)) + 1

    return _markers.size_of_cells_pt(span("col"), span("row"))
