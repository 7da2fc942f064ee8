"""The layouts of a file's grids, with the names that sheets and titles give to their rows."""

from ...notation import is_numeric
from ..grid import Grid
from ..headings import Meaning, words
from .captions import caption_of
from .lines import (
    meanings_in,
)
from .table import Layout, Table
from .walk import Walk


def _cells_read(layout: Layout) -> tuple[int, int]:
    """The figures, and then all."""
    cells = [cell for table in layout.tables if table.has_power for row in table.rows for cell in row.line.filled]
    return sum(map(is_numeric, cells)), len(cells)


def _has_channels_across(table: Table) -> bool:
    return table.header.is_reshaped and bool(table.indexes(Meaning.FREQUENCY, Meaning.CHANNEL))


def _walked(grids: list[Grid]) -> list[Layout]:
    """Beside a table of channels, labels and values only describe the product. Without one, they are the channels."""
    layouts = [Walk(grid).run() for grid in grids]
    tables = [table for layout in layouts for table in layout.tables if table.rows and table.has_power]
    if any(not table.header.origins or _has_channels_across(table) for table in tables):
        return layouts
    forms = (Walk(grid).run(as_form=True) for grid in grids)
    return [max(pair, key=_cells_read) for pair in zip(forms, layouts, strict=True)]


def layout_of(grids: list[Grid]) -> list[Layout]:
    layouts = _walked(grids)
    shown = [layout for grid, layout in zip(grids, layouts, strict=True) if not grid.hidden]
    sheets = sum(bool(layout.tables) for layout in shown)
    for grid, layout in zip(grids, layouts, strict=True):
        rows = [row for table in layout.tables for row in table.rows]
        sheet = caption_of(grid.sheet) if grid.sheet else None
        # The sheet's name is the radio, unless headings divide the sheet among several.
        if sheet and sheet.radio and len({row.radio for row in rows}) == 1:
            for row in rows:
                row.radio = sheet.name
            for table in layout.tables:
                table.names_radio = True
        for table in layout.tables if sheet and not sheet.radio else ():
            for row in table.rows:
                if sheet and sheet.mode:
                    row.mode = row.mode or sheet.name
            if sheet and not sheet.mode and len({each.title for each in layout.tables}) == 1:
                table.title = sheet.name if sheets > 1 or not table.title else table.title
    _name_by_title([table for layout in shown for table in layout.tables if table.rows])
    return layouts


def _name_by_title(tables: list[Table]) -> None:
    """Headings that we do not know are names only where they tell tables of one kind apart."""
    kinds = [meanings_in(table.headings) & set(words.POWERS) for table in tables]
    titles = {
        power: {table.title for table, kind in zip(tables, kinds, strict=True) if power in kind}
        for power in words.POWERS
    }
    for table, kind in zip(tables, kinds, strict=True):
        if table.title and any(len(titles[power]) > 1 for power in kind):
            for row in table.rows:
                row.radio = table.title if table is not tables[0] or not row.radio else row.radio
