"""A table whose cells stand under one another, read by the positions of its words."""

import re
from collections import Counter
from itertools import pairwise

from ...notation import fold, is_numeric
from ..grid import Line
from ..headings import Meaning, words
from .between import Between, Placed
from .stacked import header_lines, stacked_headings
from .wording import NAMES, NUMBERED, VERDICT, families_in, is_figure, is_word, meaning_of, name_goes_on, suits
from .words import Kind, PageLine, Unclear, Word, joined, pieces_of


def table_of(above: list[PageLine], body: list[PageLine], below: list[PageLine]) -> tuple[list[Line], set[int]]:
    """The header and the rows, and the numbers of the lines that they were made of."""
    try:
        return _table(above, body, below, eager=False)
    except Unclear as unclear:
        try:
            return _table(above, body, below, eager=True)
        except Unclear:
            raise unclear from None


def has_gaps(body: list[PageLine]) -> bool:
    """Whether some rows have fewer cells than others."""
    return len({len(_cells(line, eager=False)) for line in body if line.kind is Kind.ROW}) > 1


def _table(
    above: list[PageLine], body: list[PageLine], below: list[PageLine], eager: bool
) -> tuple[list[Line], set[int]]:
    cells = {line.number: _cells(line, eager) for line in body if line.kind is Kind.ROW}
    counts = {len(row) for row in cells.values()}
    header, leading = header_lines(above)
    if not header:
        raise Unclear(body[0].number, "no header was found above these figures")
    is_full = len(counts) == 1 and all(len(line.phrases) in counts for line in header)
    if is_full and not eager and not _has_top(above, header):
        # Nothing is missing, so the order is enough, however badly the columns line up.
        headings = [" ".join(p.text for p in parts) for parts in zip(*(line.phrases for line in header), strict=True)]
        columns = [joined(list(column)) for column in zip(*cells.values(), strict=True)]
        placed = {number: dict(enumerate(cell.text for cell in row)) for number, row in cells.items()}
    else:
        _check_lined_up(header, body)
        columns = _columns(list(cells.values()), body[0].number)
        columns = _with_columns_between(columns, [*leading, *body])
        header, headings, columns = stacked_headings(above, header, columns)
        placed = {number: _placed(row, columns) for number, row in cells.items()}
    lines = [line for line in (*leading, *body, *_hanging(body[-1], below)) if line.words]
    rows, numbers = _rows(lines, placed, columns, headings)
    _check(headings, rows, header[0].number)
    numbers.update(range(header[0].number, header[-1].number + 1))
    drawn = set(range(header[0].number, header[-1].number + 1)) - {line.number for line in above}
    return [Line(header[0].number, headings), *rows], numbers - drawn


def _has_top(above: list[PageLine], header: list[PageLine]) -> bool:
    """Whether an indented line stands right above the header, and so may be the start of a heading."""
    tops = (line for line in above if line.words and 0 < header[0].number - line.number < 3)
    return any(line.words[0].left > header[0].phrases[0].right or line.is_all_heading for line in tops)


def _cells(line: PageLine, eager: bool) -> list[Word]:
    """A narrow column leaves one space between two figures. `eager` parts a name from a figure as well."""
    cells = []
    for group, phrase in zip(line.groups, line.phrases, strict=True):
        if len(group) == 1 or re.fullmatch(r"\d \d{3}(?:\.\d+)?(?: \S+z)?", fold(phrase.text)):
            cells.append(phrase)
            continue
        at, before = 0, ""
        for piece in pieces_of([word.text for word in group]):
            count = piece.count(" ") + 1
            cell, at = joined(group[at : at + count]), at + count
            if not before or _are_apart(before, piece, eager):
                cells.append(cell)
            else:
                cells[-1] = joined([cells[-1], cell])
            before = piece
    return cells


def _are_apart(before: str, piece: str, eager: bool) -> bool:
    if is_figure(before):
        return is_figure(piece) or is_word(VERDICT, piece)
    is_name = is_word(NUMBERED, before) or name_goes_on(before, piece)
    return eager and is_figure(piece) and not is_name and len(piece) > 2


def _check_lined_up(header: list[PageLine], body: list[PageLine]) -> None:
    gaps = {b.left - a.right for line in (*header, *body) for a, b in pairwise(line.phrases)}
    if len(gaps) < 2 and len({len(line.phrases) for line in (*header, *body) if line.words}) > 1:
        widths = {len(line.phrases) for line in header}
        line = next((line for line in body if line.words and len(line.phrases) not in widths), body[0])
        raise Unclear(line.number, "it has not one cell for each heading, and the cells do not line up")


def _columns(rows: list[list[Word]], number: int) -> list[Word]:
    """Where cells stand. The fullest rows say where the columns are, and each other cell joins or adds one."""
    most = max(map(len, rows))
    columns: list[Word] = []
    for cell in sorted(cell for row in rows if len(row) == most for cell in row):
        if columns and cell.left < columns[-1].right:
            columns[-1] = Word(columns[-1].left, max(columns[-1].right, cell.right), columns[-1].text)
        else:
            columns.append(cell)
    if len(columns) != most:
        full = zip(*(row for row in rows if len(row) == most), strict=True)
        columns = [joined(list(column)) for column in full]
        if any(left.right > right.centre or right.left < left.centre for left, right in pairwise(columns)):
            raise Unclear(number, "the cells of this table do not line up")
    for cell in (cell for row in rows if len(row) < most for cell in row):
        if not any(cell.overlaps(column) for column in columns):
            columns = sorted([*columns, cell])
    return columns


def _with_columns_between(columns: list[Word], body: list[PageLine]) -> list[Word]:
    """A column whose cells are all merged or wrapped may have nothing on the rows' own lines."""
    for line in body:
        for phrase in line.phrases if line.kind is not Kind.ROW else ():
            is_cell = line.kind is Kind.FIGURE or len(line.phrases) > 1
            if is_cell and not any(phrase.overlaps(column) for column in columns):
                columns = sorted([*columns, phrase])
    return columns


def _placed(cells: list[Word], columns: list[Word]) -> Placed:
    """Empty where a cell stands under no column or under two."""
    if len(cells) == len(columns) and all(map(Word.overlaps, cells, columns)):
        return dict(enumerate(cell.text for cell in cells))
    placed: Placed = {}
    for cell in cells:
        under = [at for at, column in enumerate(columns) if cell.overlaps(column)]
        parts = [cell.text] if len(under) == 1 else cell.text.rsplit(" ", 1)
        if len(parts) != len(under) or placed.keys() & under or (len(parts) > 1 and not is_figure(parts[1])):
            return {}
        placed.update(zip(under, parts, strict=True))
    return placed


def _hanging(last: PageLine, below: list[PageLine]) -> list[PageLine]:
    """The line under the last row, which may be the end of its cells."""
    hangs = below and below[0].kind is Kind.WORDS and not below[0].heads_columns
    return below[:1] if hangs and below[0].number == last.number + 1 else []


def _rows(
    lines: list[PageLine], placed: dict[int, Placed], columns: list[Word], headings: list[str]
) -> tuple[list[Line], set[int]]:
    for number, cells in placed.items():
        if not cells:
            raise Unclear(number, "its cells do not stand under the columns of the other rows")
    filled = Counter(column for cells in placed.values() for column, text in cells.items() if is_figure(text))
    # Every row has this column, and a line of merged cells between two rows has not.
    key = max(filled, key=lambda at: (meaning_of(headings[at]) is Meaning.FREQUENCY, filled[at]), default=0)
    if 3 * filled[key] < 2 * len(placed):
        key = max(filled, key=lambda at: filled[at], default=0)
    cells_of = {line.number: placed.get(line.number) or _placed(line.phrases, columns) for line in lines}
    rows = {
        line.number: Line(line.number, [cells_of[line.number].get(at, "") for at in range(len(columns))])
        for line in lines
        if _is_row(line, cells_of[line.number], key)
    }
    return Between(lines, cells_of, rows, headings).settle()


def _is_row(line: PageLine, cells: Placed, key: int) -> bool:
    if line.kind is Kind.FIGURE:
        return False
    is_total = is_word(words.SUMMARY_WORDS, line.tokens[0])
    return (key in cells and len(cells) > 1) or (line.kind is Kind.ROW and is_total)


def _check(headings: list[str], rows: list[Line], number: int) -> None:
    meanings = {meaning_of(heading) for heading in headings} - {Meaning.IGNORED}
    if not rows or (len(meanings) < 2 and not meanings & {Meaning.FREQUENCY, *words.POWERS}):
        raise Unclear(number, "no header was found above these figures")
    for column, heading in enumerate(headings):
        cells = [row.cells[column] for row in rows if row.cells[column]]
        meaning = meaning_of(heading)
        if len(families_in(heading)) > 1 and meaning not in (*NAMES, *words.CHECKED, Meaning.IGNORED):
            raise Unclear(number, f"several headings have run together in “{heading}”")
        # One bad cell is a slip, which a later stage names. A column of them is under the wrong heading.
        unsuited = [cell for cell in cells if not suits(cell, heading) and (is_figure(cell) or not is_numeric(cell))]
        if meaning in words.UNITS_OF and 2 * len(unsuited) > len(cells) and not _is_channel(unsuited[0], meaning):
            raise Unclear(number, f"“{unsuited[0]}” stands under “{heading}”, where it does not belong")


def _is_channel(cell: str, meaning: Meaning) -> bool:
    """2480 (High), CH00/2402"""
    return meaning is Meaning.FREQUENCY and bool(re.search(r"\d{3}.*\(|/ ?\d{3}|\(\d{3}", cell))
