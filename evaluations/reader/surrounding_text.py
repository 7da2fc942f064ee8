"""Add the text in and around the tables to a reading."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from ..notation import is_numeric
from .grid import Grid, Line, TableError
from .layout import Kind, Layout, Passage, fcc_ids_in, passages_of, statements_in
from .ledger import Fate, Ledger
from .loci import Given
from .problems import Code, Problem, row_of
from .reading import Reading

_MOST_STATEMENTS = 1000
_MOST_IDS_PLACED = 5


def with_text(reading: Reading, layouts: list[Layout], mark: str, ledger: Ledger) -> Reading:
    prose = []
    for grid, layout in zip(reading.grids, layouts, strict=True):
        if grid.hidden:
            reading = reading.saying([*grid.notes, *_pass_over_hidden(grid, layout, ledger)])
            continue
        reading = with_passages(reading, list(passages_of(layout, ledger)), mark, ledger)
        strays = [_stray(grid, line) for line in layout.strays[:1] if ledger.lacking(line)]
        reading = reading.saying([*grid.notes, *layout.notes], strays)
        prose += layout.prose
    fcc_ids = tuple(fcc_ids_in(prose))
    return replace(reading, fcc_ids=fcc_ids, given=(*reading.given, *given_ids(reading.grids, fcc_ids)))


def given_ids(grids: Sequence[Grid], fcc_ids: Iterable[str]) -> Iterator[Given]:
    for fcc_id in islice(fcc_ids, _MOST_IDS_PLACED):
        cells = ((line, at) for grid in grids for line in grid.lines for at in range(len(line.cells)))
        if spot := next((line.spot(at) for line, at in cells if fcc_id in line.cells[at]), None):
            yield Given("fcc_id", fcc_id.upper(), (spot,))


def with_passages(reading: Reading, passages: Iterable[Passage], mark: str, ledger: Ledger) -> Reading:
    kept = []
    figures = []
    for passage in passages:
        stated = list(statements_in(passage, mark))
        if Fate.SET_ASIDE not in map(ledger.fates.get, passage.spots):
            kept.append(passage)
            figures += stated
        elif len(stated) > 1 or ". " in passage.text:
            # The line was set aside for something else in it, and the powers must not lose their tolerance by that.
            figures += [figure for figure in stated if figure.kind is Kind.TOLERANCE]
    statements = (*reading.statements, *(figure for figure in figures if figure.is_own))
    if sum(statement.kind is not Kind.LENGTH for statement in statements) > _MOST_STATEMENTS:
        raise TableError("The text around the tables states over 1,000 powers and gains. Keep only the channel tables.")
    return replace(
        reading,
        passages=(*reading.passages, *kept),
        figures_in_text=(*reading.figures_in_text, *figures),
        statements=statements,
    )


def _stray(grid: Grid, line: Line) -> Problem:
    why = "this looks like a channel, but the line above the rows is no header that we know."
    message = f"{grid.where(line)}, “{line.text[:60]}”: {why} Correct that line, or remove it."
    return Problem(Code.UNKNOWN_HEADER, message, row_of(line))


def _pass_over_hidden(grid: Grid, layout: Layout, ledger: Ledger) -> Iterator[str]:
    """A hidden sheet of lists or settings is no concern. One that may hold a power or a gain stays unread."""
    texts = (Passage(line, (), line.text) for line, _ in layout.loose)
    stated = (statement for passage in texts for statement in statements_in(passage) if statement.is_own)
    states = any(statement.kind not in (Kind.DISTANCE, Kind.LENGTH) for statement in stated)
    figures = any(sum(map(is_numeric, line.filled)) > 1 for line, _ in layout.loose)
    unreadable = any(not cell.picture for line in grid.lines for cell in line.unreadable.values())
    if not states and not figures and not unreadable and not any(table.rows for table in layout.tables):
        ledger.excuse([spot for line in grid.lines for spot in line.spots])
        yield f"Sheet “{grid.sheet}” is hidden and holds no power or gain, so it was skipped."
