"""The sheets of an ods workbook (OpenDocument 1.3, part 3)."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta

from ...grid import MAX_CELLS, MAX_COLUMNS, TableError, too_large
from .. import markers
from ..package import Element, Package, attribute, name_of
from ..refusals import PASSWORD
from ..runs import Run, State, joined
from .formulas import Place
from .ods_styles import Styles
from .sheet import Formula, Look, Merge, Sheet

_CALCULATORS = re.compile(rb"generator>[^<]*(?:Office|Collabora|Gnumeric)")
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_GROUPS = ("table-header-rows", "table-rows", "table-row-group")
_STANDS_FOR = {"s": " ", "tab": " ", "line-break": "\n"}
_FORMAT_BY_TYPE = {"percentage": "0%", "date": "yyyy-mm-dd", "time": "h:mm:ss"}


def sheets_of_ods(package: Package) -> list[Sheet]:
    if package.has("META-INF/manifest.xml") and b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise TableError(PASSWORD)
    content = package.root("content.xml")
    if content.find("{*}body/{*}spreadsheet") is None:
        raise TableError("This OpenDocument file is not a spreadsheet. Save it as docx, or paste its tables.")
    styles = Styles(package.root("styles.xml"), content) if package.has("styles.xml") else Styles(content)
    calculated = package.has("meta.xml") and bool(_CALCULATORS.search(package.read("meta.xml")))
    sheets, cells_left = [], MAX_CELLS
    for table in content.iterfind("{*}body/{*}spreadsheet/{*}table"):
        hidden = styles.setting("table", attribute(table, "style-name"), "display") == "false"
        sheet = Sheet(attribute(table, "name"), hidden, calculated=calculated or None)
        cells_left -= _Table(sheet, styles, cells_left).read(table)
        sheets.append(sheet)
    return sheets


def _count(element: Element, name: str) -> int:
    return max(int(attribute(element, name, "1")), 1)


def _is_hidden(element: Element) -> bool:
    return attribute(element, "visibility", "visible") != "visible"


def _rows(parent: Element) -> Iterator[Element]:
    for each in parent:
        if name_of(each) == "table-row":
            yield each
        elif name_of(each) in _GROUPS:
            yield from _rows(each)


class _Table:
    def __init__(self, sheet: Sheet, styles: Styles, most_cells: int) -> None:
        self.sheet, self.styles, self.most_cells = sheet, styles, most_cells
        self.cells = 0
        self.column_styles: list[str] = []

    def read(self, table: Element) -> int:
        """Returns how many cells it filled."""
        for column in table.iter("{*}table-column"):
            first = len(self.column_styles)
            count = min(_count(column, "number-columns-repeated"), MAX_COLUMNS - first)
            self.column_styles += [attribute(column, "default-cell-style-name", "Default")] * count
            if _is_hidden(column):
                self.sheet.hidden_columns.update(range(first, first + count))
        top = 0
        for row in _rows(table):
            rows = range(top, top + _count(row, "number-rows-repeated"))
            self._read_row(row, rows)
            top = rows.stop
        for shapes in table.iterfind("{*}shapes"):
            self._read_floating(shapes)
        return self.cells

    def _read_row(self, row: Element, rows: range) -> None:
        left = 0
        for cell in row:
            about = {key.rpartition("}")[2]: value for key, value in cell.items()}
            columns = range(left, left + max(int(about.get("number-columns-repeated", 1)), 1))
            left = columns.stop
            # A sheet ends in a million empty rows, written once with their count.
            if not len(cell) and "value-type" not in about and "formula" not in about:
                continue
            self.cells += (rows.stop - rows.start) * (columns.stop - columns.start)
            if self.cells > self.most_cells:
                raise too_large()
            if _is_hidden(row):
                self.sheet.hidden_rows.update(rows)
            self._read_floating(cell)
            down, across = int(about.get("number-rows-spanned", 1)), int(about.get("number-columns-spanned", 1))
            for column in columns:
                of_column = self.column_styles[column] if column < len(self.column_styles) else ""
                look = self.styles.look(
                    about.get("style-name") or attribute(row, "default-cell-style-name") or of_column
                )
                for number in rows:
                    self._read_cell(cell, about, (number, column), look)
                    if down > 1 or across > 1:
                        self.sheet.merges.append(Merge(number, column, number + down - 1, column + across - 1))

    def _read_cell(self, cell: Element, about: dict[str, str], place: Place, look: Look) -> None:
        kind = about.get("value-type", "")
        if look.number_format in ("General", "0"):
            look = look._replace(number_format=_FORMAT_BY_TYPE.get(kind, "General"))
        value = _number(kind, about)
        runs = [] if value else self._runs_of_cell(cell, look)
        text = joined(runs) or about.get("string-value", "")
        # Some programs save an error as the number zero, with its name as the text.
        if kind == "error" or ("formula" in about and re.match(r"#[A-Z]|Err:", text)):
            self.sheet.put_error(place, text[:20] or "#N/A")
        elif "formula" in about:
            formula = re.sub(r"\[\.([$A-Z0-9]+)\]", r"\1", about["formula"].partition("=")[2])
            saved = text if value is None and (kind or runs) else value
            self.sheet.formulas[place] = Formula(formula, saved, look)
        elif value is not None:
            self.sheet.put_number(place, value, look)
        elif about.get("string-value"):
            self.sheet.put_text(place, about["string-value"], look)
        else:
            # The saved text already has what the format adds.
            self.sheet.put_runs(place, runs, Look())

    def _runs_of_cell(self, cell: Element, look: Look) -> list[Run]:
        plain = Run("", state=State.STRUCK if look.font.struck else State.PLAIN)
        return [run for each in cell if name_of(each) in ("p", "h") for run in (*self._runs(each, plain), Run("\n"))]

    def _runs(self, element: Element, style: Run) -> Iterator[Run]:
        yield style._replace(text=element.text or "")
        for each in element:
            name = name_of(each)
            if name in _STANDS_FOR:
                yield Run(_STANDS_FOR[name])
            elif name == "span":
                yield from self._runs(each, self.styles.within_span(attribute(each, "style-name"), style))
            else:
                yield from self._runs(each, style)
            yield style._replace(text=each.tail or "")

    def _read_floating(self, parent: Element) -> None:
        """Comments and shapes, which are anchored to a cell or to the sheet."""
        for shape in (each for each in parent if name_of(each) not in ("p", "h")):
            for paragraph in shape.iter("{*}p", "{*}h"):
                self.sheet.float_text(joined(self._runs(paragraph, Run(""))))
            for frame in shape.iter("{*}frame"):
                self._read_frame(frame)

    def _read_frame(self, frame: Element) -> None:
        contents = {name_of(each): each for each in frame}
        if "object" in contents or "object-ole" in contents:
            # A chart draws cells, which are read.
            if "object" not in contents or not attribute(contents["object"], "notify-on-update-of-ranges"):
                self.sheet.floating.append(markers.OBJECT)
        elif "image" in contents:
            width_pt, height_pt = (markers.points(attribute(frame, name)) for name in ("width", "height"))
            if markers.could_show_table(width_pt, height_pt):
                self.sheet.floating.append(markers.PICTURE)


def _number(kind: str, about: dict[str, str]) -> float | None:
    """Dates and times are in days, as in the other formats."""
    if kind in ("float", "percentage", "currency") and about.get("value"):
        return float(about["value"])
    if kind == "date" and "date-value" in about:
        moment = datetime.fromisoformat(about["date-value"]).replace(tzinfo=None)
        return (moment - datetime(1899, 12, 30)) / timedelta(days=1)
    if kind == "time" and (match := _DURATION.fullmatch(about.get("time-value", ""))):
        return timedelta(hours=int(match[1]), minutes=int(match[2]), seconds=float(match[3])) / timedelta(days=1)
    return None
