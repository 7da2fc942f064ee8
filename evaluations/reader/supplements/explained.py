"""Tables that a person has explained, by marking them out or by answering for their columns, as supplements."""

from collections.abc import Sequence
from dataclasses import replace

from ...notation import Style
from ..choices import describe
from ..columns import Column, Columns
from ..grid import Grid
from ..headings import Heading, Meaning, words
from ..layout import Table
from ..ledger import Fate, Ledger
from ..supplement import Supplement
from . import wording
from .figures import Figures
from .form import is_form
from .labels import FOREIGN, VALUES, label_of
from .scope import Scope
from .tables import Cells, TableWalk


def is_explained(table: Table, columns: Columns) -> bool:
    is_marked = table.meanings is not None
    return any((is_marked or column.chosen) and _label(table, column).meaning in VALUES for column in columns)


def cells_of(table: Table, columns: Columns, ledger: Ledger, scope: Scope) -> Cells:
    ledger.record((spot for line in table.header_lines for spot in line.spots), Fate.HARMLESS)
    headings = [column.text or describe(column.heading) for column in columns]
    labels = [_label(table, column) for column in columns]
    return TableWalk(table.grid, ledger, scope).walk_rows(table.rows, headings, labels)


def _label(table: Table, column: Column) -> Heading:
    """A column means what the person said, or what they were shown for it as they marked its table."""
    if not column.chosen and (table.meanings is None or column.meaning is Meaning.IGNORED):
        return label_of(column.text)
    if column.meaning is Meaning.RADIO_GAIN:
        return replace(column.heading, meaning=Meaning.GAIN)
    return FOREIGN if column.meaning is Meaning.IGNORED else column.heading


def only_supplement(tables: Sequence[tuple[Table, Columns]]) -> bool:
    """Whether they are all marked out, give something, and give no channel."""
    return any(is_explained(table, columns) for table, columns in tables) and all(
        table.meanings is not None and not _gives_channels(table, columns) for table, columns in tables
    )


def _gives_channels(table: Table, columns: Columns) -> bool:
    """A tune-up is a channel's only with a frequency. Our own form repeats the lab's channels."""
    measured = columns.inputs(*words.MEASURED_POWERS, Meaning.FIELD)
    if is_form([table.grid]):
        return any(column.text != wording.MEASURED for column in measured)
    is_tuned = columns.inputs(*words.TUNE_UPS) and columns.inputs(Meaning.FREQUENCY)
    is_tolerance = all(column.all_match("^±") for column in columns.inputs(*words.TUNE_UPS))
    return bool(measured or (is_tuned and not is_tolerance))


def supplements_in(
    tables: Sequence[tuple[Table, Columns]], grids: Sequence[Grid], style: Style, ledger: Ledger
) -> tuple[Supplement, ...]:
    """For tables that are read with nothing else of their document."""
    explained = [(table, columns) for table, columns in tables if is_explained(table, columns)]
    stated = [figure for table, columns in explained for figure in cells_of(table, columns, ledger, Scope()).stated]
    return tuple(Figures(grids, style, ledger).supplements(stated))
