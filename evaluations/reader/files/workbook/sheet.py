"""A sheet as any format holds it, and the grid that a person sees in it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ....notation import tidy
from ...grid import MAX_CELLS, MAX_LINES, Cell, Grid, Line, Unreadable, text_in, too_large
from .. import markers
from ..colours import BLACK, WHITE, Colour, is_lost_on
from ..refusals import MAX_CHARACTERS, Allowance
from ..runs import Run, State, Text, one_line, text_of
from ..unseen import SMALLEST_TYPE_PT, has_digit
from .formats import colour_for, shown_number, shown_text
from .formulas import Place, worked_out

_ERROR = re.compile(r"#(?:N/A|NV|[A-Z][A-Z/0_]{2,12}[!?])|Err:\d{3}")
_RECALCULATE = "Open the workbook in a spreadsheet, recalculate it and save it again."
_NO_VALUE = Unreadable("#formula with no saved value", f"The formula's result was not saved. {_RECALCULATE}")
# A hidden sheet of look-up data must not use up what the visible ones may hold.
_MOST_HIDDEN_ROWS = MAX_LINES // 4
_MOST_HIDDEN_CELLS = MAX_CELLS // 5
_LONGEST_TITLE = 1000
# A row or a column that is any smaller shows nothing, and counts as hidden.
LOWEST_ROW_PT = 3
NARROWEST_COLUMN_CHARACTERS = 0.5


class Type(NamedTuple):
    """A font, of a cell or of a part of its text."""

    struck: bool = False
    # None where a colour is not known.
    ink: Colour | None = BLACK
    size_pt: float | None = None


class Look(NamedTuple):
    """What a cell's style changes in its meaning."""

    number_format: str = "General"
    font: Type = Type()
    ground: Colour | None = WHITE

    def state(self, own: Type | None = None) -> State:
        """That of the cell's text, or of a part of it that has a font of its own."""
        font = own or self.font
        if is_lost_on(font.ink, self.ground) or (font.size_pt or SMALLEST_TYPE_PT) < SMALLEST_TYPE_PT:
            return State.UNSEEN
        return State.STRUCK if font.struck else State.PLAIN


class Formula(NamedTuple):
    # Empty where the format keeps it in a form that we do not read.
    text: str
    # None where nothing was saved.
    saved: float | str | None
    look: Look


class Merge(NamedTuple):
    """Rows and columns from 0, both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Sheet:
    name: str
    hidden: bool = False
    # Days are counted from 1904, not 1900.
    from_1904: bool = False
    # Whether the file says that its formulas were calculated. None if it says nothing.
    calculated: bool | None = None
    cells: dict[Place, Cell] = field(default_factory=dict)
    constants: dict[Place, float] = field(default_factory=dict)
    formulas: dict[Place, Formula] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # Comments, text boxes and markers: what floats over the cells.
    floating: list[Cell] = field(default_factory=list)
    notes: dict[Place, str] = field(default_factory=dict)
    _characters: int = 0

    def put_number(self, place: Place, value: float, look: Look) -> None:
        if place not in self.formulas:
            self.constants[place] = value
        shown = shown_number(value, look.number_format, self.from_1904)
        ink = colour_for(value, look.number_format)
        state = look.state(look.font._replace(ink=ink) if ink else None)
        self.put(place, Text(shown) if state is State.PLAIN else text_of([Run(text_in(shown), state=state)]))

    def put_runs(self, place: Place, runs: Sequence[Run], look: Look) -> None:
        cell, note = text_of(runs)
        if not cell or isinstance(cell, Unreadable):
            self.put(place, Text(cell, note))
        elif _ERROR.fullmatch(cell):
            self.put_error(place, cell)
        else:
            self.put(place, Text(shown_text(cell, look.number_format), note))

    def put_text(self, place: Place, text: str, look: Look) -> None:
        self.put_runs(place, [Run(text, state=look.state())], look)

    def put_error(self, place: Place, name: str) -> None:
        why = f"The cell holds the error value {name}. Correct its formula, or type the figure."
        self.put(place, Text(Unreadable(name, why)))

    def put(self, place: Place, text: Text) -> None:
        if text.cell:
            self.cells[place] = text.cell
        if text.note:
            self.notes[place] = text.note
        self._characters += len(text_in(text.cell))
        if max(len(self.cells), len(self.formulas)) > MAX_CELLS or self._characters > MAX_CHARACTERS:
            raise too_large()

    def float_text(self, text: str) -> None:
        if text := one_line(text):
            self.floating.append(text)


def grids_of_sheets(sheets: list[Sheet], allowance: Allowance) -> list[Grid]:
    # A program that cannot calculate saves zero or nothing for every formula.
    any_result = any(formula.saved for sheet in sheets for formula in sheet.formulas.values())
    grids: list[Grid] = []
    names: set[str] = set()
    for sheet in sheets:
        calculated = any_result if sheet.calculated is None else sheet.calculated
        for place, formula in sheet.formulas.items():
            _put_result(sheet, place, formula, calculated)
        name = stem = tidy(sheet.name)[:100] or "Sheet"
        count = len(grids)
        while name in names:
            count += 1
            name = f"{stem} ({count})"
        names.add(name)
        grids.append(_grid(sheet, name, allowance))
    return grids


def _put_result(sheet: Sheet, place: Place, formula: Formula, calculated: bool) -> None:
    saved = formula.saved
    if isinstance(saved, str) and (saved or calculated):
        sheet.put_text(place, saved, formula.look)
    elif isinstance(saved, float) and _is_credible(sheet, formula.text, saved, calculated):
        sheet.put_number(place, saved, formula.look)
    elif (value := worked_out(formula.text, {})) is not None:
        sheet.put_number(place, value, formula.look)
        sheet.notes[place] = (
            f"the formula ={formula.text[:60]} was not calculated, so it was worked out as {value:.15g}."
        )
    elif isinstance(saved, float):
        why = f"The formula was saved with the value {saved:.15g}, which was not calculated from it. {_RECALCULATE}"
        sheet.put(place, Text(Unreadable("#formula that was not calculated", why)))
    else:
        sheet.put(place, Text(_NO_VALUE))


def _is_credible(sheet: Sheet, formula: str, saved: float, calculated: bool) -> bool:
    if saved and calculated:
        return True
    value = worked_out(formula, sheet.constants)
    if value is None:
        return calculated or saved != 0
    return abs(value - saved) <= 1e-9 * max(1, abs(saved))


def _grid(sheet: Sheet, name: str, allowance: Allowance) -> Grid:
    grid = Grid([], name, hidden=sheet.hidden)
    top = min((row for row, _ in sheet.cells), default=0)
    height = max((row + 1 - top for row, _ in sheet.cells), default=0)
    width = max((column + 1 for _, column in sheet.cells), default=0)
    if sheet.hidden and (height > _MOST_HIDDEN_ROWS or height * width > _MOST_HIDDEN_CELLS):
        why = "The sheet is hidden, and too large to read. If it holds channels, copy them to a visible sheet."
        grid.lines.append(Line.of(top + 1, [Unreadable("[hidden sheet]", why)], fresh=True))
        return grid
    if height > allowance.lines or height * width > allowance.cells:
        raise too_large()
    rows: list[list[Cell]] = [[""] * width for _ in range(height)]
    for (row, column), cell in sheet.cells.items():
        rows[row - top][column] = cell
    floating = [*sheet.floating, *_fill_merges(sheet, rows, top)]
    grid.lines = [Line.of(row + 1, cells, hidden=row in sheet.hidden_rows) for row, cells in enumerate(rows, top)]
    if floating:
        grid.lines.append(Line(top + height + 1, []))
        grid.lines += [Line.of(number, [text], fresh=True) for number, text in enumerate(floating, top + height + 2)]
    for line in grid.lines:
        allowance.spend(line.cells)
    grid.hidden_columns = {column for column in sheet.hidden_columns if column < width}
    if not sheet.hidden:
        grid.notes = [f"{grid.where_rows(row + 1, row + 1)}: {note}" for (row, _), note in sorted(sheet.notes.items())]
    return grid


def _fill_merges(sheet: Sheet, rows: list[list[Cell]], top: int) -> list[Unreadable]:
    """Repeat each merged cell over its range, as far as the sheet is used. Returns the figures that this covers."""
    covered = []
    cells_left = MAX_CELLS
    for merge in sheet.merges:
        merged = sheet.cells.get((merge.top, merge.left), "")
        shown = text_in(merged)
        area = (merge.bottom + 1 - merge.top) * (merge.right + 1 - merge.left)
        # Whole rows and columns are merged by accident, under a short title.
        if len(shown) > _LONGEST_TITLE and area * len(shown) > MAX_CHARACTERS:
            raise too_large()
        for row in range(max(merge.top, top), min(merge.bottom + 1, top + len(rows))):
            cells = rows[row - top]
            columns = range(merge.left, min(merge.right + 1, len(cells)))
            cells_left -= len(columns) or 1
            if cells_left < 0:
                raise too_large()
            for column in columns:
                if (under := text_in(cells[column])) != shown and has_digit(under):
                    why = f"This figure lies under a merged cell, in row {row + 1}. Unmerge the cell to see it."
                    covered.append(markers.hidden(under, why))
                cells[column] = merged
    return covered
