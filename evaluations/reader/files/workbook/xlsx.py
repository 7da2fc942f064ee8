"""The sheets of an xlsx workbook (ECMA-376 part 1, 18)."""

import re

from ...grid import MAX_COLUMNS, TableError
from .. import markers
from ..package import Element, Link, Package, attribute, child, is_on, name_of, settings
from ..refusals import DAMAGED
from ..runs import LEVELS, Run, joined
from .formulas import Place, place_of
from .sheet import LOWEST_ROW_PT, NARROWEST_COLUMN_CHARACTERS, Formula, Look, Merge, Sheet, Type
from .xlsx_styles import Styles

# A piece of text, its level, and its font: None where it has the cell's.
_Piece = tuple[str, int, Type | None]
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
        self.styles = Styles(package, links)
        self.strings = [
            self._pieces(text) for part in package.linked(links, "sharedStrings") for text in package.stream(part, "si")
        ]
        # Of the sheet that is being read. A table's style shades them, and their own style does not say so.
        self._table_headers: list[Merge] = []

    def fill(self, sheet: Sheet, part: str) -> None:
        links = self.package.links(part)
        tables = (self.package.root(table) for table in self.package.linked(links, "table"))
        ranges = (_range_of(table.get("ref")) for table in tables if child(table, "tableStyleInfo") is not None)
        self._table_headers = [cells._replace(bottom=cells.top) for cells in ranges]
        row = -1
        programs = {}
        for element in self.package.stream(part, "row", "col", "mergeCell", "oleObject"):
            name = name_of(element)
            # An object's anchor has a row and a column too.
            if name == "row" and name_of(element.getparent()) not in ("from", "to"):
                row = int(element.get("r", row + 2)) - 1
                self._read_row(sheet, element, row)
            elif name == "col" and _is_hidden(element, "width", NARROWEST_COLUMN_CHARACTERS):
                sheet.hidden_columns.update(
                    range(int(element.get("min")) - 1, min(int(element.get("max")), MAX_COLUMNS))
                )
            elif name == "mergeCell":
                sheet.merges.append(_range_of(element.get("ref")))
            elif name == "oleObject":
                programs[element.get("shapeId")] = element.get("progId", "")
        self._read_floating(sheet, links)
        sheet.floating += [markers.OBJECT for program in programs.values() if not markers.is_equation(program)]

    def _read_floating(self, sheet: Sheet, links: dict[str, Link]) -> None:
        for comments in self.package.linked(links, "comments"):
            for text in self.package.root(comments).iterfind(".//{*}comment/{*}text"):
                runs = (Run(piece, level) for piece, level, _ in self._pieces(text))
                sheet.float_text(_THREAD_NOTICE.sub("", joined(runs)))
        for drawing in self.package.linked(links, "drawing"):
            _read_drawing(sheet, self.package.root(drawing))
            for diagram in self.package.linked(self.package.links(drawing), "diagramData"):
                _read_drawing(sheet, self.package.root(diagram))

    def _read_row(self, sheet: Sheet, element: Element, row: int) -> None:
        if _is_hidden(element, "ht", LOWEST_ROW_PT):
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
        kind = cell.get("t", "n")
        look = self._look(int(cell.get("s") or 0), place)
        value = (parts["v"].text or "") if "v" in parts else ""
        if kind == "e":
            sheet.put_error(place, value[:20] or "#N/A")
        elif "is" in parts or (kind == "s" and value):
            pieces = self._pieces(parts["is"]) if "is" in parts else self.strings[int(value)]
            sheet.put_runs(place, [Run(text, level, look.state(font)) for text, level, font in pieces], look)
        elif kind == "b" and value:
            sheet.put_text(place, str(is_on(value)), look)
        elif "f" in parts:
            saved = _saved(kind, value) if "v" in parts else None
            sheet.formulas[place] = Formula(parts["f"].text or "", saved, look)
        elif isinstance(saved := _saved(kind, value), float):
            sheet.put_number(place, saved, look)
        elif saved:
            sheet.put_text(place, saved, look)

    def _look(self, style: int, place: Place) -> Look:
        look = self.styles.looks[style] if style < len(self.styles.looks) else Look()
        row, column = place
        if any(row == header.top and header.left <= column <= header.right for header in self._table_headers):
            return look._replace(ground=None)
        return look

    def _pieces(self, text: Element) -> tuple[_Piece, ...]:
        pieces: list[_Piece] = []
        for part in text:
            if name_of(part) == "t":
                pieces.append((_unescaped(part.text or ""), 0, None))
            elif name_of(part) == "r":
                properties = child(part, "rPr")
                level = LEVELS.get(settings(properties, "vertAlign").get("vertAlign", ""), 0)
                font = None if properties is None else self.styles.type_of(properties)
                pieces.append((_unescaped(part.findtext("{*}t", "")), level, font))
        return tuple(pieces)


def _range_of(reference: str) -> Merge:
    corners = reference.split(":")
    return Merge(*place_of(corners[0]), *place_of(corners[-1]))


def _saved(kind: str, value: str) -> float | str | None:
    if kind != "n":
        return _unescaped(value)
    try:
        return float(value)
    except ValueError:
        return value.strip() or None


def _is_hidden(element: Element, size: str, least: float) -> bool:
    return is_on(element.get("hidden")) or float(element.get(size) or least) < least


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)


def _read_drawing(sheet: Sheet, drawing: Element) -> None:
    for paragraph in drawing.iter("{*}p"):
        sheet.float_text(joined(map(_drawn_run, paragraph.iter("{*}t", "{*}br"))))
    for anchor in drawing.iter("{*}twoCellAnchor", "{*}oneCellAnchor", "{*}absoluteAnchor"):
        if anchor.find(".//{*}pic") is not None and markers.could_show_table(*_size_pt(anchor)):
            sheet.floating.append(markers.PICTURE)


def _drawn_run(text: Element) -> Run:
    font = child(text.getparent(), "rPr")
    raised = font is not None and font.get("baseline", "0")[:1] not in "-0"
    return Run(text.text or " ", int(raised))


def _size_pt(anchor: Element) -> tuple[float, float]:
    for extent in anchor.iter("{*}ext"):
        if extent.get("cx", "0") != "0":
            return markers.points(extent.get("cx")), markers.points(extent.get("cy", ""))

    def span(name: str) -> int:
        return int(anchor.findtext(f"{{*}}to/{{*}}{name}", 0)) - int(anchor.findtext(f"{{*}}from/{{*}}{name}", 0)) + 1

    return markers.size_of_cells_pt(span("col"), span("row"))
