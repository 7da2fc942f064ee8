"""A questionnaire: labels down one column, and their values beside them, with a column for each radio."""

import re
from collections.abc import Iterator

from ...notation import fold
from ...rules.inputs import technologies_in
from ..grid import Line, Spot
from ..headings import Meaning, heading_of, words
from .captions import caption_of
from .fields import FIGURES, LEVELS, Field, field_of, names_over_columns
from .lines import is_single
from .pieces import Piece, piece_of, put_together

_MOST_FIELDS = 60


def _sections(lines: list[Line]) -> Iterator[list[Field]]:
    """One ends at the heading of another radio, or where a label comes again."""
    fields: list[Field] = []
    for line in lines:
        field = names_over_columns(line) or field_of(line)
        caption = caption_of(line.text) if is_single(line) else None
        is_again = field and any(fold(field.label.text) == fold(other.label.text) for other in fields)
        if is_again or (caption and caption.radio) or len(fields) > _MOST_FIELDS:
            yield fields
            fields = []
        if field:
            fields.append(field)
    yield fields


def _columns(fields: list[Field]) -> list[int]:
    """Those that hold a radio. None unless each has a frequency and a power, and no value stands in another."""
    frequencies = [field for field in fields if field.meaning is Meaning.FREQUENCY]
    ends = [heading_of(field.label.text) for field in frequencies]
    are_ends = len(ends) == 2 and ends[0].says(words.SAYS_LOW_END) and ends[1].says(words.SAYS_HIGH_END)
    if not (len(frequencies) == 1 or are_ends) or not any(field.meaning in LEVELS for field in fields):
        return []
    columns = [at for at, piece in frequencies[0].values.items() if piece.is_filled]
    figures = [field for field in fields if field.meaning in FIGURES]
    if any(piece.is_filled and at not in columns for field in figures for at, piece in field.values.items()):
        return []
    # Words in a radio's own column, such as TBD, are no remark.
    if any(remark.spot == field.line.spot(at) for field in figures for remark in field.remarks for at in columns):
        return []
    # A merged cell shows in each of its columns.
    distinct = {tuple(field.line.cell(at) for field in fields): at for at in reversed(columns)}
    return sorted(distinct.values())


def _value(field: Field, column: int, columns: list[int], has_target: bool) -> Piece:
    piece = field.values.get(column, piece_of(field.line, column)._replace(text=""))
    if field.meaning is not Meaning.TOLERANCE:
        return piece
    if list(field.values) == columns[:1]:
        # To give it to the first radio alone would lower the others' exposure.
        piece = field.values[columns[0]]
    is_bare = re.fullmatch(r"\+?[\d.,]+ ?(db)?", fold(piece.text))
    return piece._replace(text=f"±{piece.text.lstrip('+')}") if is_bare and not has_target else piece


def _table(fields: list[Field], columns: list[int]) -> list[Line]:
    first = fields[0].line
    fields = [*_unnamed_radios(fields, columns), *fields]
    has_target = any(field.meaning in (Meaning.TARGET, Meaning.TUNE_UP, Meaning.TUNE_UP_MAX) for field in fields)
    rows = [[_value(field, column, columns, has_target) for field in fields] for column in columns]
    lines = [put_together(first, [field.label for field in fields], fresh=True)]
    for row in rows:
        shared = [at for at, piece in enumerate(row) if sum(other[at].spot == piece.spot for other in rows) > 1]
        lines.append(put_together(first, row, shared))
    return lines


def _unnamed_radios(fields: list[Field], columns: list[int]) -> Iterator[Field]:
    """Columns with bands of their own may be on the air together, so they must not become one radio."""
    frequencies = next(field for field in fields if field.meaning is Meaning.FREQUENCY)
    are_bands = all(re.search(r"[\dz] ?(-|~|to) ?\d", fold(frequencies.values[at].text)) for at in columns)
    is_named = any(
        field.meaning is Meaning.RADIO or len({technologies_in(field.line.cell(at)) for at in columns}) == len(columns)
        for field in fields
    )
    if are_bands and not is_named:
        names = {at: frequencies.values[at]._replace(text=f"Radio {number}") for number, at in enumerate(columns, 1)}
        yield Field(frequencies.line, frequencies.label._replace(text="Radio"), names)


def _remarks(fields: list[Field]) -> Iterator[Line]:
    for field in (field for field in fields if field.remarks):
        text = " ".join(piece.text for piece in field.remarks)
        yield Line(field.line.number, [text], fresh=True, grid=field.line.grid, origins=[field.remarks[0].spot])


def with_forms_as_tables(lines: list[Line], spare: list[Spot]) -> list[Line]:
    """The lines that are no fields stay as text. `spare` gets the cells that only number or repeat others."""
    sections = [fields for fields in _sections(lines) if _columns(fields)]
    # What only some of the sections state may be meant for them all, so it is left to be judged as text.
    for meaning in (Meaning.TOLERANCE, *words.DISTANCES):
        if not all(meaning in (field.meaning for field in fields) for fields in sections):
            sections = [[field for field in fields if field.meaning is not meaning] for fields in sections]
    replaced: dict[int, list[Line]] = {}
    for fields in sections:
        columns = _columns(fields)
        # A name in another column is a remark.
        taken = [field for field in fields if field.meaning in FIGURES or _names_columns(field, columns)]
        replaced |= {id(field.line): [] for field in taken}
        replaced[id(taken[0].line)] = table = [*_table(taken, columns), *_remarks(taken)]
        placed = {spot for line in table for spot in line.spots}
        spare += [spot for field in taken for spot in field.line.spots if spot not in placed]
    return [new for line in lines for new in replaced.get(id(line), [line])]


def _names_columns(field: Field, columns: list[int]) -> bool:
    own = {field.line.cell(column) for column in columns}
    return all(piece.text in own for piece in field.values.values())
