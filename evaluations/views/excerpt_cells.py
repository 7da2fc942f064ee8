"""The cells round a cited one, for a document that has no pictures: a sheet, a Word file or text."""

from collections.abc import Sequence
from typing import NamedTuple

from ..models import Document
from ..reader.choices import Choices
from ..reader.grid import EncodingError, Grid, Line, TableError, as_shown
from ..reader.loci import Locus, heading_rows
from ..reader.places import spots_at
from ..records.documents.grids import grids_of_document


class _Reach(NamedTuple):
    rows: int
    columns: int
    characters: int


_CUT_OUT = _Reach(rows=1, columns=2, characters=160)
_WHOLE = _Reach(rows=60, columns=20, characters=2000)


class ShownCell(NamedTuple):
    text: str
    is_framed: bool = False
    span: int = 1


class ShownRow(NamedTuple):
    number: int
    cells: list[ShownCell]
    is_heading: bool
    follows_gap: bool
    is_first_framed: bool


class Cells(NamedTuple):
    rows: list[ShownRow]
    # The framed cells do not hold the text that was cited, as when a person corrected it.
    differs: bool


def sheets_of(sha256: str) -> list[Grid]:
    """Empty for a PDF, and for a document that no longer opens."""
    document = Document.objects.filter(sha256=sha256, is_pdf=False).first()
    return _grids(document) if document else []


def cells_around(grids: list[Grid], locus: Locus, is_whole: bool) -> Cells | None:
    """None if the document has no such cells."""
    spots = spots_at(locus.cells, grids)
    if not spots:
        return None
    reach = _WHOLE if is_whole else _CUT_OUT
    grid = grids[spots[0].grid]
    framed = {(spot.row, spot.column) for spot in spots}
    headings = heading_rows(grid).get(spots[0].row, ())
    lines = [line for line in grid.lines if line.filled]
    numbers = [line.number for line in lines]
    first = numbers.index(spots[0].row)
    last = min(numbers.index(spots[-1].row), first + 3 * reach.rows)
    near = range(max(first - reach.rows, 0), min(last + reach.rows + 1, len(lines)))
    shown = sorted({*map(numbers.index, headings), *near})
    columns = _columns([lines[at] for at in shown], spots[0].column, spots[-1].column, reach.columns)
    rows = [
        ShownRow(
            lines[at].number,
            _cells(lines[at], columns, framed, reach.characters),
            is_heading=lines[at].number in headings,
            follows_gap=at != shown[0] and at - 1 not in shown,
            is_first_framed=at == first,
        )
        for at in shown
    ]
    printed = " ".join(lines[first].cell(column) for row, column in framed if row == spots[0].row)
    return Cells(rows, differs=not set(locus.text.split()[:1]) <= set(printed.split()))


def _grids(document: Document, encoding: str = "") -> list[Grid]:
    try:
        return grids_of_document(document, Choices(encoding=encoding))
    except EncodingError as error:
        # The figures, and so the places, are the same in each.
        return [] if encoding else _grids(document, next(iter(error.samples)))
    except TableError:
        return []


def _columns(lines: Sequence[Line], first: int, last: int, reach: int) -> list[int]:
    """The first columns say which row it is, so they are always shown."""
    filled = sorted({spot.column for line in lines for spot in line.spots})
    before = [column for column in filled if column < first]
    framed = [column for column in filled if first <= column <= max(first, last)]
    after = [column for column in filled if column > max(first, last)]
    return sorted({*before[:reach], *before[-reach:], *framed[: 3 * reach], *after[: reach // 2]})


def _cells(line: Line, columns: Sequence[int], framed: set[tuple[int, int]], characters: int) -> list[ShownCell]:
    def shown(column: int, span: int = 1) -> ShownCell:
        text = as_shown(line.cell(column))
        is_framed = (line.number, column) in framed
        is_cut = len(text) > characters and not is_framed
        return ShownCell(f"{text[:characters]}…" if is_cut else text, is_framed, span)

    first = line.spots[0].column
    if len(line.filled) == 1 and first == columns[0]:
        return [shown(first, len(columns))]
    return list(map(shown, columns))
