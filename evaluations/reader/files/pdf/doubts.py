"""What was left out of a page, or lies over it, to notes and markers in the grid."""

from collections.abc import Iterator

from ...grid import Cell, Grid, Line, Unreadable
from ..unseen import brief, change_note, has_digit, partly_seen
from .omissions import Omission
from .pages import Marker, Sheet
from .sight import Look
from .surface import Area, around

_REMEDY = "Use a clean copy of the file, or type the figure."
_STRUCK = f"This is struck through, with no figure in its place. {_REMEDY}"
_CROSSED = f"A line or other text runs through this, so it may be crossed out. {_REMEDY}"
_HIDDEN = f"The PDF holds hidden text here, which does not show on the page and may change a figure. {_REMEDY}"
_MOST_NOTES_ON_A_PAGE = 40
# A line of the grid, and where each of its cells stands.
Placed = tuple[Line, list[Area]]


def account_for(sheet: Sheet, rows: list[Placed], grid: Grid) -> Iterator[Marker]:
    """A cell becomes a marker. What is in no cell is yielded, unless it cannot be an input."""
    notes = []
    loose: list[Omission] = []
    for omission in sheet.omissions:
        cells = _cells_at(omission, rows, sheet)
        is_replaced = omission.look is Look.STRUCK and _is_replaced(omission, cells)
        if cells and not is_replaced:
            for line, column in cells:
                line.put(column, _marker(omission, line.content(column)))
        elif omission.matters and not is_replaced:
            area = omission.area.turned(sheet.surface.quarters)
            loose.append(omission._replace(text=omission.whole or omission.text, area=area))
        elif omission.look is not Look.CROSSED:
            notes.append(_note(omission, cells, sheet, grid))
    grid.notes += list(dict.fromkeys(notes))[:_MOST_NOTES_ON_A_PAGE]
    for omission in _by_line(loose):
        yield Marker(_never_settled(_marker(omission, "")), omission.area)


def _by_line(omissions: list[Omission]) -> list[Omission]:
    """The cells of a row make one question."""
    lines: list[Omission] = []
    for omission in omissions:
        last = lines[-1] if lines else None
        if last and last.look is omission.look and last.area.top < omission.area.centre[1] < last.area.bottom:
            lines[-1] = last._replace(text=f"{last.text} {omission.text}", area=around([last.area, omission.area]))
        else:
            lines.append(omission)
    return lines


def _cells_at(omission: Omission, rows: list[Placed], sheet: Sheet) -> list[tuple[Line, int]]:
    """Several, where a cell is merged. A line of text counts only if it holds the letters in question."""
    centre = omission.anchor.turned(sheet.surface.quarters).centre
    found = [
        (area.width, line, column)
        for line, areas in rows
        for column, area in enumerate(areas)
        if area.holds(*centre) and (omission.text in line.cells[column] if omission.holds_place else len(areas) > 1)
    ]
    narrowest_pt = min((width_pt for width_pt, _, _ in found), default=0)
    return [(line, column) for width_pt, line, column in found if width_pt == narrowest_pt]


def _is_replaced(omission: Omission, cells: list[tuple[Line, int]]) -> bool:
    if omission.holds_place:
        return False
    return (
        has_digit(omission.beside)
        or not has_digit(omission.text)
        or any(has_digit(line.cells[column]) for line, column in cells)
    )


def _never_settled(marker: Unreadable) -> Unreadable:
    """No longer `PartlySeen`, nor a mere picture."""
    return Unreadable(marker.text, marker.why)


def _marker(omission: Omission, cell: Cell) -> Unreadable:
    if isinstance(cell, Unreadable):
        # It has two doubts now.
        return _never_settled(cell)
    if omission.look is Look.CROSSED:
        return Unreadable(f"[crossed: {cell or omission.text}]", _CROSSED)
    if omission.look is Look.STRUCK:
        return Unreadable(f"[struck: {brief(omission.text)}]", _STRUCK)
    return partly_seen("" if omission.holds_place else cell, omission.text, omission.whole, _HIDDEN)


def _note(omission: Omission, cells: list[tuple[Line, int]], sheet: Sheet, grid: Grid) -> str:
    how = "struck through" if omission.look is Look.STRUCK else "hidden"
    if not cells:
        return f"Page {sheet.number}: {change_note(omission.text, how, '')}"
    line, column = cells[0]
    return f"{grid.where(line)}: {change_note(omission.text, how, line.cells[column])}"
