"""A questionnaire: labels down one column, and their values beside them, with a column for each radio."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...notation import fold, is_empty, is_numeric
from ...rules.inputs import technologies_in
from ..grid import Line, Spot
from ..headings import Meaning, heading_of, words
from .captions import caption_of
from .lines import is_single
from .pieces import Piece, piece_of, put_together

_MOST_WORDS_IN_A_LABEL = 16
_LEVELS = tuple(meaning for meaning in words.POWERS if meaning is not Meaning.TOLERANCE)
_FIGURES = (Meaning.FREQUENCY, *words.POWERS, Meaning.GAIN, *words.DISTANCES, Meaning.DUTY)
_NAMES = (Meaning.RADIO, Meaning.MODE, Meaning.ANTENNA_TYPE)
_OF_SOMETHING_ELSE = (
    r"\brx\b|receiv|downlink|crystal|clock|oscillat|spacing|\bstep|\binput\b|\brating|standby|charg|audio|speaker|mains"
    r"|channelsep|between(the)?antennas|\b[ad]c\b|numberof"
)
_UNIT = re.compile(r"[(\[]?([kmg]hz|db[mid]?|m?w|[cm]?m|%)[)\]]?")
_AT_LEAST = re.compile(r"^(?:≥|>=?) ?")


class _Field(NamedTuple):
    line: Line
    label: Piece
    # By column.
    values: dict[int, Piece]

    @property
    def meaning(self) -> Meaning:
        return heading_of(self.label.text).meaning


def _labelled(line: Line) -> tuple[Piece, dict[int, Piece]] | None:
    """The label may follow its item's number, and the unit may have a cell of its own."""
    filled = [at for at, cell in enumerate(line.cells) if cell]
    if len(filled) > 2 and re.fullmatch(r"\d{1,2}(\.\d{1,2})?[.)]?|[a-z][.)]?", fold(line.cells[filled[0]])):
        filled = filled[1:]
    if len(filled) < 2 or line.hidden or line.unreadable or is_numeric(label := line.cells[filled[0]]):
        return None
    units = [at for at in filled[1:] if _UNIT.fullmatch(fold(line.cells[at]))]
    values = {at: piece_of(line, at) for at in filled[1:] if at not in units and line.cells[at] != label}
    label = re.sub(r"^\d{1,2}(\.\d{1,2})?[.)]? ", "", label).rstrip(":：? ")
    if len(units) > 1 or not values or len(label.split()) > _MOST_WORDS_IN_A_LABEL:
        return None
    label += "".join(f" ({line.cells[at].strip('()[]')})" for at in units)
    return Piece(label, line.spot(filled[0])), values


def _field(line: Line) -> _Field | None:
    if not (found := _labelled(line)):
        return None
    field = _Field(line, *found)
    heading = heading_of(field.label.text)
    texts = [piece.text for piece in field.values.values() if not is_empty(piece.text)]
    if not texts or heading.says(_OF_SOMETHING_ELSE):
        return None
    if heading.meaning in _NAMES and len(field.label.text.split()) < 4:
        return None if any(map(is_numeric, texts)) else field
    if len(texts) > 1 and all(map(technologies_in, texts)) and heading.meaning not in _FIGURES:
        return field._replace(label=field.label._replace(text="Radio"))
    if heading.meaning not in _FIGURES or not all(map(is_numeric, texts)):
        return None
    if heading.meaning in words.DISTANCES:
        least = {at: piece._replace(text=_AT_LEAST.sub("", piece.text)) for at, piece in field.values.items()}
        return field._replace(values=least)
    return field


def _names_over_columns(line: Line) -> _Field | None:
    """The corner above the labels may be empty."""
    names = {at: piece_of(line, at) for at, cell in enumerate(line.cells) if cell}
    if line.cell(0) or len(names) < 2 or not all(technologies_in(piece.text) for piece in names.values()):
        return None
    return _Field(line, Piece("Radio", line.spot(0)), names)


def _sections(lines: list[Line]) -> Iterator[list[_Field]]:
    """One ends at the heading of another radio, or where a label comes again."""
    fields: list[_Field] = []
    for line in lines:
        field = _names_over_columns(line) or _field(line)
        caption = caption_of(line.text) if is_single(line) else None
        is_again = field and any(fold(field.label.text) == fold(other.label.text) for other in fields)
        if is_again or (caption and caption.radio):
            yield fields
            fields = []
        if field:
            fields.append(field)
    yield fields


def _columns(fields: list[_Field]) -> list[int]:
    """Those that hold a radio. None unless each has a frequency and a power, and no value stands in another."""
    meanings = [field.meaning for field in fields]
    if meanings.count(Meaning.FREQUENCY) != 1 or not set(meanings) & set(_LEVELS):
        return []
    frequencies = fields[meanings.index(Meaning.FREQUENCY)].values
    columns = [at for at, piece in frequencies.items() if piece.is_filled]
    figures = (field for field in fields if field.meaning in _FIGURES)
    if any(piece.is_filled and at not in columns for field in figures for at, piece in field.values.items()):
        return []
    # A merged cell shows in each of its columns.
    distinct = {tuple(field.line.cell(at) for field in fields): at for at in reversed(columns)}
    return sorted(distinct.values())


def _value(field: _Field, column: int, columns: list[int], has_target: bool) -> Piece:
    piece = field.values.get(column, piece_of(field.line, column)._replace(text=""))
    if field.meaning is not Meaning.TOLERANCE:
        return piece
    if list(field.values) == columns[:1]:
        # To give it to the first radio alone would lower the others' exposure.
        piece = field.values[columns[0]]
    is_bare = re.fullmatch(r"\+?[\d.,]+ ?(db)?", fold(piece.text))
    return piece._replace(text=f"±{piece.text.lstrip('+')}") if is_bare and not has_target else piece


def _table(fields: list[_Field], columns: list[int]) -> list[Line]:
    first = fields[0].line
    has_target = any(field.meaning in (Meaning.TARGET, Meaning.TUNE_UP, Meaning.TUNE_UP_MAX) for field in fields)
    rows = [[_value(field, column, columns, has_target) for field in fields] for column in columns]
    lines = [put_together(first, [field.label for field in fields], fresh=True)]
    for row in rows:
        shared = [at for at, piece in enumerate(row) if sum(other[at].spot == piece.spot for other in rows) > 1]
        lines.append(put_together(first, row, shared))
    return lines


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
        taken = [field for field in fields if field.meaning in _FIGURES or _names_columns(field, columns)]
        replaced |= {id(field.line): [] for field in taken}
        replaced[id(taken[0].line)] = table = _table(taken, columns)
        placed = {spot for line in table for spot in line.spots}
        spare += [spot for field in taken for spot in field.line.spots if spot not in placed]
    return [new for line in lines for new in replaced.get(id(line), [line])]


def _names_columns(field: _Field, columns: list[int]) -> bool:
    own = {field.line.cell(column) for column in columns}
    return all(piece.text in own for piece in field.values.values())
