"""A questionnaire: labels down one column, and their values beside them, with a column for each radio."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count

from ...notation import fold
from ...rules.inputs import technologies_in
from ..grid import Line, Spot
from ..headings import Meaning, heading_of, words
from .captions import caption_of
from .fields import FIGURES, LEVELS, Field, field_of, names_over_columns
from .lines import is_single
from .named_radios import sections_by_radio
from .pairs import pairs_in
from .pieces import Piece, piece_of, put_together

_MOST_FIELDS = 60


def _sections(lines: list[Line]) -> Iterator[tuple[list[Field], bool]]:
    """One ends at the heading of another radio, or where a label comes again. Each says whether it has a heading."""
    fields: list[Field] = []
    is_headed = False
    for line in lines:
        field = names_over_columns(line) or field_of(line)
        caption = caption_of(line.text) if is_single(line) else None
        is_again = field and any(fold(field.label.text) == fold(other.label.text) for other in fields)
        if is_again or (caption and caption.radio) or len(fields) > _MOST_FIELDS:
            yield fields, is_headed
            fields = []
            is_headed = bool(caption and caption.radio)
        if field:
            fields.append(field)
    yield fields, is_headed


def _columns(fields: list[Field]) -> list[int]:
    """Those that hold a radio. None unless each has a frequency and a power, and no value stands in another."""
    frequencies = [field for field in fields if field.meaning is Meaning.FREQUENCY]
    ends = [heading_of(field.label.text) for field in frequencies]
    are_ends = len(ends) == 2 and ends[0].says(words.SAYS_LOW_END) and ends[1].says(words.SAYS_HIGH_END)
    levels = [heading_of(field.label.text) for field in fields if field.meaning in LEVELS]
    if not (len(frequencies) == 1 or are_ends) or all(level.says(r"\bmin(imum)?\b") for level in levels):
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


def _table(fields: list[Field], columns: list[int], uses: Counter[int]) -> list[Line]:
    """`uses` counts the sections that have each field, by its id."""
    first = fields[0].line
    has_target = any(field.meaning in (Meaning.TARGET, Meaning.TUNE_UP, Meaning.TUNE_UP_MAX) for field in fields)
    rows = [[_value(field, column, columns, has_target) for field in fields] for column in columns]
    lines = [put_together(first, [field.label for field in fields], fresh=True)]
    for row in rows:
        shared = [at for at, piece in enumerate(row) if sum(other[at].spot == piece.spot for other in rows) > 1]
        shared += [at for at, field in enumerate(fields) if uses[id(field)] > 1]
        lines.append(put_together(first, row, shared))
    return lines


def _unnamed_radios(fields: list[Field], numbers: Iterator[int], *, is_alone: bool) -> Iterator[Field]:
    """Columns or sections with bands of their own may be on the air together, so they must not become one radio."""
    columns = _columns(fields)
    frequencies = next(field for field in fields if field.meaning is Meaning.FREQUENCY)
    has_edges = sum(field.meaning is Meaning.FREQUENCY for field in fields) > 1
    are_bands = all(re.search(r"[\dz] ?(-|~|to|a) ?\d", fold(frequencies.values[at].text)) for at in columns)
    is_named = any(field.meaning is Meaning.RADIO or _names_technologies(field, columns) for field in fields)
    if (are_bands or has_edges) and not is_named and not (is_alone and len(columns) == 1):
        names = {at: frequencies.values[at]._replace(text=f"Radio {next(numbers)}") for at in columns}
        yield Field(frequencies.line, frequencies.label._replace(text="Radio"), names)


def _names_technologies(field: Field, columns: list[int]) -> bool:
    named = {technologies_in(field.line.cell(at)) for at in columns}
    return len(named) == len(columns) and any(named)


def _remarks(fields: list[Field]) -> Iterator[Line]:
    for field in (field for field in fields if field.remarks):
        text = " ".join(piece.text for piece in field.remarks)
        yield Line(field.line.number, [text], fresh=True, grid=field.line.grid, origins=[field.remarks[0].spot])


def _whole_sections(lines: list[Line]) -> list[list[Field]]:
    """Those that give a radio its frequency and its power."""
    named = sections_by_radio(lines)
    if named and all(len(_columns(fields)) == 1 for fields in named):
        return named
    sections = [(fields, is_headed) for fields, is_headed in _sections(lines) if _columns(fields)]
    numbers = count(1)
    whole = []
    for fields, is_headed in sections:
        is_alone = is_headed or len(sections) == 1
        whole.append([*_unnamed_radios(fields, numbers, is_alone=is_alone), *fields])
    return whole


def with_forms_as_tables(lines: list[Line], spare: list[Spot], *, is_report: bool) -> list[Line]:
    """The lines that are no fields stay as text. `spare` gets the cells that only number or repeat others."""
    # A test report's "Frequency: 2402 MHz" and "Level: -3 dBm" are as likely an instrument's.
    parts = {id(line): [line] if is_report else pairs_in(line) for line in lines}
    sections = _whole_sections([part for line in lines for part in parts[id(line)]])
    # What only some of the sections state may be meant for them all, so it is left to be judged as text.
    for meaning in (Meaning.TOLERANCE, *words.DISTANCES):
        if not all(meaning in (field.meaning for field in fields) for fields in sections):
            sections = [[field for field in fields if field.meaning is not meaning] for fields in sections]
    uses = Counter(id(field) for fields in sections for field in fields)
    replaced: dict[int, list[Line]] = {}
    for fields in sections:
        columns = _columns(fields)
        # A name in another column is a remark.
        taken = [field for field in fields if field.meaning in FIGURES or _names_columns(field, columns)]
        for field in taken:
            replaced.setdefault(id(field.line), [])
        replaced[id(taken[0].line)] += [*_table(taken, columns, uses), *_remarks(taken)]
    result = []
    taken_spots = []
    for line in lines:
        if any(id(part) in replaced for part in parts[id(line)]):
            result += [new for part in parts[id(line)] for new in replaced.get(id(part), [part])]
            taken_spots += line.spots
        else:
            result.append(line)
    placed = {spot for line in result for spot in line.spots}
    spare += [spot for spot in taken_spots if spot not in placed]
    return result


def _names_columns(field: Field, columns: list[int]) -> bool:
    own = {field.line.cell(column) for column in columns}
    own |= {field.values[column].text for column in columns if column in field.values}
    return all(piece.text in own for piece in field.values.values())
