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
_MOST_FIELDS = 60
_MOST_RADIOS = 20
_LEVELS = tuple(meaning for meaning in words.POWERS if meaning is not Meaning.TOLERANCE)
_FIGURES = (Meaning.FREQUENCY, *words.POWERS, Meaning.GAIN, *words.DISTANCES, Meaning.DUTY)
_NAMES = (Meaning.RADIO, Meaning.MODE, Meaning.ANTENNA_TYPE)
_OF_SOMETHING_ELSE = (
    r"\brx\b|receiv|downlink|crystal|clock|oscillat|spacing|\bstep|\binput\b|\brating|standby|charg|audio|speaker|mains"
    r"|channelsep|between(the)?antennas|\b[ad]c\b|numberof|gain.*toleran|toleran.*gain"
)
_UNIT = re.compile(r"[(\[]?([kmg]hz|db[mid]?|m?w|[cm]?m|%)[)\]]?")
_AT_LEAST = re.compile(r"^(?:≥|>=?|min(?:imum|\.)?|at least) ?", re.I)
# The words that may follow a figure, by the kind of its label. Any others leave the answer to be judged as text.
_SUFFIXES = (
    (_LEVELS, r"e\.?i?\.?r\.?p\.?|conducted|peak|max(?:imum|\.)?"),
    ((Meaning.GAIN,), r"peak|max(?:imum|\.)?|(?:pcb|fpc|chip|ceramic|pifa|internal|integral|external)(?: antenna)?"),
    (words.DISTANCES, r"(?:from|to) (?:the )?(?:body|user)|min(?:imum|\.)?"),
)
_A_RADIO = re.compile(r"(?:radio|transmitter|module|tx) ?#?\w")


class _Field(NamedTuple):
    line: Line
    label: Piece
    # By column.
    values: dict[int, Piece]
    # The words after the last value.
    remarks: tuple[Piece, ...] = ()

    @property
    def meaning(self) -> Meaning:
        return heading_of(self.label.text).meaning


def _labelled(line: Line) -> tuple[Piece, dict[int, Piece]] | None:
    """The label may follow its item's number, and the unit may have a cell of its own."""
    filled = [at for at, cell in enumerate(line.cells) if cell]
    if len(filled) > 2 and re.fullmatch(r"\d{1,2}(\.\d{1,2})?[.)]?|[a-z][.)]?", fold(line.cells[filled[0]])):
        filled = filled[1:]
    if (
        not 1 < len(filled) <= _MOST_RADIOS
        or line.hidden
        or line.unreadable
        or is_numeric(label := line.cells[filled[0]])
    ):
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
    if len(texts) > 1 and all(map(_names_a_radio, texts)) and heading.meaning not in _FIGURES:
        return field._replace(label=field.label._replace(text="Radio"))
    if heading.meaning in words.TUNE_UPS and not any(re.search(r"(?i)\d|incl", text) for text in texts):
        # As text, an answer such as TBD would pass unnoticed.
        return field
    return _with_figures(field) if heading.meaning in _FIGURES else None


def _names_a_radio(text: str) -> bool:
    return bool(technologies_in(text) or _A_RADIO.fullmatch(fold(text)))


def _with_figures(field: _Field) -> _Field | None:
    """None unless its values are figures. What they all say of a power, such as EIRP, goes into its label."""
    suffixes = next((pattern for meanings, pattern in _SUFFIXES if field.meaning in meanings), "(?!)")
    values = {}
    said = set()
    for at, piece in field.values.items():
        text = _AT_LEAST.sub("", piece.text) if field.meaning in words.DISTANCES else piece.text
        suffixed = re.fullmatch(rf"(.*\d.*?)[ ,]+\(?({suffixes})\)?", text, re.I)
        values[at] = piece._replace(text=suffixed[1]) if suffixed else piece._replace(text=text)
        if is_numeric(values[at].text):
            said.add(fold(suffixed[2]) if suffixed and field.meaning in _LEVELS else "")
    last = values[max(values)]
    remarks = (values.pop(max(values)),) if last.is_filled and not re.search(r"\d", last.text) else ()
    if len(said) != 1 or not all(is_numeric(piece.text) for piece in values.values() if piece.is_filled):
        return None
    label = field.label._replace(text=f"{field.label.text} {said.pop()}".strip())
    return _Field(field.line, label, values, remarks)


def _names_over_columns(line: Line) -> _Field | None:
    """The corner above the labels may be empty."""
    names = {at: piece_of(line, at) for at, cell in enumerate(line.cells) if cell}
    if line.cell(0) or len(names) < 2 or not all(_names_a_radio(piece.text) for piece in names.values()):
        return None
    return _Field(line, Piece("Radio", line.spot(0)), names)


def _sections(lines: list[Line]) -> Iterator[list[_Field]]:
    """One ends at the heading of another radio, or where a label comes again."""
    fields: list[_Field] = []
    for line in lines:
        field = _names_over_columns(line) or _field(line)
        caption = caption_of(line.text) if is_single(line) else None
        is_again = field and any(fold(field.label.text) == fold(other.label.text) for other in fields)
        if is_again or (caption and caption.radio) or len(fields) > _MOST_FIELDS:
            yield fields
            fields = []
        if field:
            fields.append(field)
    yield fields


def _columns(fields: list[_Field]) -> list[int]:
    """Those that hold a radio. None unless each has a frequency and a power, and no value stands in another."""
    frequencies = [field for field in fields if field.meaning is Meaning.FREQUENCY]
    ends = [heading_of(field.label.text) for field in frequencies]
    are_ends = len(ends) == 2 and ends[0].says(words.SAYS_LOW_END) and ends[1].says(words.SAYS_HIGH_END)
    if not (len(frequencies) == 1 or are_ends) or not any(field.meaning in _LEVELS for field in fields):
        return []
    columns = [at for at, piece in frequencies[0].values.items() if piece.is_filled]
    figures = [field for field in fields if field.meaning in _FIGURES]
    if any(piece.is_filled and at not in columns for field in figures for at, piece in field.values.items()):
        return []
    # Words in a radio's own column, such as TBD, are no remark.
    if any(remark.spot == field.line.spot(at) for field in figures for remark in field.remarks for at in columns):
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
    fields = [*_unnamed_radios(fields, columns), *fields]
    has_target = any(field.meaning in (Meaning.TARGET, Meaning.TUNE_UP, Meaning.TUNE_UP_MAX) for field in fields)
    rows = [[_value(field, column, columns, has_target) for field in fields] for column in columns]
    lines = [put_together(first, [field.label for field in fields], fresh=True)]
    for row in rows:
        shared = [at for at, piece in enumerate(row) if sum(other[at].spot == piece.spot for other in rows) > 1]
        lines.append(put_together(first, row, shared))
    return lines


def _unnamed_radios(fields: list[_Field], columns: list[int]) -> Iterator[_Field]:
    """Columns with bands of their own may be on the air together, so they must not become one radio."""
    frequencies = next(field for field in fields if field.meaning is Meaning.FREQUENCY)
    are_bands = all(re.search(r"[\dz] ?(-|~|to) ?\d", fold(frequencies.values[at].text)) for at in columns)
    is_named = any(
        field.meaning is Meaning.RADIO or len({technologies_in(field.line.cell(at)) for at in columns}) == len(columns)
        for field in fields
    )
    if are_bands and not is_named:
        names = {at: frequencies.values[at]._replace(text=f"Radio {number}") for number, at in enumerate(columns, 1)}
        yield _Field(frequencies.line, frequencies.label._replace(text="Radio"), names)


def _remarks(fields: list[_Field]) -> Iterator[Line]:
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
        taken = [field for field in fields if field.meaning in _FIGURES or _names_columns(field, columns)]
        replaced |= {id(field.line): [] for field in taken}
        replaced[id(taken[0].line)] = table = [*_table(taken, columns), *_remarks(taken)]
        placed = {spot for line in table for spot in line.spots}
        spare += [spot for field in taken for spot in field.line.spots if spot not in placed]
    return [new for line in lines for new in replaced.get(id(line), [line])]


def _names_columns(field: _Field, columns: list[int]) -> bool:
    own = {field.line.cell(column) for column in columns}
    return all(piece.text in own for piece in field.values.values())
