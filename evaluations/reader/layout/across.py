"""The header of a table whose frequencies, channels or modes run across it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...notation import is_numeric
from ...rules.inputs import technologies_in
from ..grid import Line
from ..headings import Meaning, heading_of, words
from ..headings.positions import Position, position_of
from .keys import Key, KeyLine, heads_its_column, is_label, key_line, key_of
from .lines import has_figures, is_labelled, is_single, joined
from .pieces import Piece, piece_of

_MOST_LINES_AROUND = 3
_MOST_COLUMNS = 100
_MOST_WORDS_IN_A_CAPTION = 12
NAMES = (Meaning.RADIO, Meaning.ANTENNA, Meaning.MODE, Meaning.DETAIL, Meaning.CHANNEL, Meaning.FREQUENCY)


class Slot(NamedTuple):
    """One frequency, channel or mode."""

    keys: dict[Meaning, Piece]
    # Its columns, by the words that say what each holds.
    columns: dict[str, int]


@dataclass
class Across:
    lines: list[Line]
    # How many of those stand above the first line of keys.
    reach_up: int
    # The headings of the columns that run down as usual, by their indexes.
    stubs: dict[int, str]
    slots: list[Slot]
    frequency_heading: str
    # The text right above the table, where it says what the figures are.
    caption: str

    @cached_property
    def columns(self) -> list[int]:
        return sorted(column for slot in self.slots for column in slot.columns.values())

    def stubs_for(self, *meanings: Meaning) -> list[int]:
        return [column for column, text in self.stubs.items() if heading_of(text).meaning in meanings]


def names_a_quantity(text: str) -> bool:
    heading = heading_of(text)
    is_listed = heading.meaning in (*words.UNITS_OF, *words.CHECKED) and heading.meaning not in NAMES
    return not is_numeric(text) and (is_listed or heading.says(rf"{words.SETTING}|psd|spectral|margin|\bmpr\b|backoff"))


def is_caption(line: Line) -> bool:
    """One text that starts at the table's left edge."""
    return is_single(line) and bool(line.cell(0)) and not has_figures(line)


def _lines_above(lines: Sequence[Line], start: int, floor: int) -> list[Line]:
    """Those that may be of one header with the line at `start`."""
    top = start
    while top > max(floor, start - _MOST_LINES_AROUND) and not lines[top].fresh:
        line = lines[top - 1]
        if not line.filled or has_figures(line) or line.unreadable or is_caption(line) or is_labelled(line):
            break
        top -= 1
    return list(lines[top:start])


def _belongs(line: Line, columns: Sequence[int]) -> bool:
    cells = {line.cell(column) for column in columns} - {""}
    if not cells:
        return all(heading_of(cell).known for cell in line.filled)
    known = (cell for cell in cells if heading_of(cell).known or heading_of(cell).says(words.SAYS_ONE_ANTENNA))
    return all(key_of(cell).names or technologies_in(cell) for cell in cells.difference(known))


def _goes_on(line: Line, header: list[Line], columns: Sequence[int]) -> bool:
    if not line.filled or has_figures(line) or line.unreadable or is_caption(line):
        return False
    stubs = (column for column in range(len(line.cells)) if column not in columns)
    says_what = _belongs(line, columns) or any(names_a_quantity(line.cell(column)) for column in columns)
    return says_what and all(heads_its_column(line, column, header) for column in stubs)


def _caption(lines: Sequence[Line], top: int, floor: int) -> str:
    texts: list[str] = []
    for line in reversed([line for line in lines[max(floor, top - 5) : top] if line.filled][-_MOST_LINES_AROUND:]):
        if not is_single(line) or line.hidden or line.unreadable or len(line.text.split()) > _MOST_WORDS_IN_A_CAPTION:
            break
        if names_a_quantity(line.text):
            texts.insert(0, line.text)
            if has_words(line.text):
                break
    return " ".join(texts)


def has_words(text: str) -> bool:
    """Whether it says more than a unit."""
    return bool(re.search(r"[^\W\d]{2}", re.sub(r"(?i)\b(?:units?|in|dbm|mw|ant\w*|chain|port)\b", "", text)))


def _spanned(header: list[Line], keyed: list[KeyLine]) -> list[int]:
    """The columns under the keys. Pasted text keeps a merged key only in its first column."""
    columns = {column for found in keyed for column in found.keys}
    last = header[-1]
    beside: set[int] = set()
    for column in range(min(columns), len(last.cells)):
        is_blank = not any(found.line.cell(column) for found in keyed)
        if is_blank and last.cell(column) and column - 1 in columns | beside:
            beside.add(column)
    counts = Counter(last.cell(column) for column in columns | beside)
    return sorted(columns | {column for column in beside if counts[last.cell(column)] > 1})


def _source(line: Line, column: int, columns: Sequence[int]) -> int:
    """The column whose cell stands over this one."""
    filled = [other for other in columns if line.cell(other)]
    if len(filled) == 1:
        return filled[0]
    while not line.cell(column) and column - 1 in columns:
        column -= 1
    return column


def _slots(header: list[Line], keyed: list[KeyLine], columns: Sequence[int]) -> list[Slot]:
    """None are given unless every key has the same columns."""
    keys_of = {id(found.line): found.keys for found in keyed}
    slots: dict[tuple[str, ...], Slot] = {}
    for column in columns:
        keys: dict[Meaning, Piece] = {}
        rests = []
        for line in header:
            piece = piece_of(line, source := _source(line, column, columns))
            key = keys_of.get(id(line), {}).get(source) or key_of(piece.text)
            names = key.names
            if key.numbers:
                return []
            if not names and technologies_in(piece.text) and not names_a_quantity(piece.text):
                names = {Meaning.DETAIL: piece.text}
            elif not is_label(piece.text) and heading_of(key.rest).meaning is not Meaning.MODE:
                rests.append(key.rest)
            for meaning, text in names.items():
                upper = keys[meaning].text if meaning in keys else text
                if upper != text and meaning is Meaning.FREQUENCY and not re.search(r"[-–~]|to", upper):
                    return []
                is_part = upper != text and meaning in (Meaning.MODE, Meaning.DETAIL)
                keys[meaning] = piece._replace(text=f"{upper} {text}" if is_part else text)
        slot = slots.setdefault(tuple(piece.text for piece in keys.values()), Slot(keys, {}))
        if slot.columns.setdefault(" ".join(dict.fromkeys(filter(None, rests))), column) != column:
            return []
    shapes = {(frozenset(slot.keys), frozenset(slot.columns)) for slot in slots.values()}
    return list(slots.values()) if len(shapes) == 1 else []


def _may_be_levels(slots: list[Slot], keyed: list[KeyLine]) -> bool:
    """ "Low" and "High" alone may as well be the ends of a range."""
    if set(slots[0].keys) != {Meaning.CHANNEL}:
        return False
    labels = [slot.keys[Meaning.CHANNEL].text for slot in slots]
    said = " ".join([*labels, *(found.line.text for found in keyed)])
    return Position.MIDDLE not in map(position_of, labels) and not re.search(r"(?i)\d|ch\b|[ck]h?an+[ae]l", said)


def _stubs(header: list[Line], keyed: list[KeyLine], columns: Sequence[int], kinds: set[Meaning]) -> dict[int, str]:
    blanked = []
    for line in header:
        labels = {found.label for found in keyed if found.line is line}
        named = {meaning for found in keyed if found.line is line for meaning in found.keys[min(found.keys)].names}
        if not any(cell in upper.cells for upper in header if upper is not line for cell in line.filled[:1]):
            labels |= {cell for cell in line.filled[:1] if is_label(cell) and heading_of(cell).meaning in named & kinds}
        cells = ["" if at in columns or cell in labels else cell for at, cell in enumerate(line.cells)]
        blanked.append(replace(line, cells=cells))
    return {column: text for column, text in enumerate(joined(blanked)) if column not in columns}


def keys_below(lines: Sequence[Line], start: int, header: list[Line], keyed: list[KeyLine]) -> KeyLine | None:
    """The line at `start`, if it is one more line of keys for the same columns."""
    has_channels = any(key.channel.isdecimal() for found in keyed for key in found.keys.values())
    has_frequencies = any(key.frequency for found in keyed for key in found.keys.values())
    # A label above explains one line of channels, and one of frequencies. What follows those is a row.
    found = key_line(lines[start], header[-1:] if has_frequencies else header, has_channels=has_channels)
    if not found or lines[start].fresh or _is_received(found):
        return None
    first = found.keys[min(found.keys)]
    is_again = has_channels and first.channel.isdecimal() and not first.frequency
    stubs = (column for column in range(len(found.line.cells)) if column not in found.keys)
    is_header = found.label in found.line.filled or all(heads_its_column(found.line, at, header) for at in stubs)
    return found if is_header and not is_again else None


def _is_received(found: KeyLine | None) -> bool:
    return found is not None and heading_of(found.label).says(r"\b(rx|dl)\b|downlink|receiv")


def across_at(lines: Sequence[Line], start: int, floor: int) -> Across | None:
    """The header whose first line of keys is at `start`. It takes no line before `floor`."""
    above = _lines_above(lines, start, floor)
    if len(lines[start].filled) > _MOST_COLUMNS or not (first := key_line(lines[start], above)) or _is_received(first):
        return None
    while not all(_belongs(line, list(first.keys)) for line in above):
        dropped = above.pop(0)
        if len({dropped.cell(column) for column in first.keys} - {""}) == len(first.keys):
            # It tells the columns apart, in words that we do not know.
            return None
    header = [*above, first.line]
    keyed = [first]
    received = []
    for at in range(start + 1, min(start + 2 + _MOST_LINES_AROUND, len(lines))):
        if not lines[at].fresh and _is_received(key_line(lines[at])):
            received.append(lines[at])
            continue
        if found := keys_below(lines, at, header, keyed):
            keyed.append(found)
        elif lines[at].fresh or not _goes_on(lines[at], header, range(min(first.keys), len(lines[at].cells))):
            break
        header.append(lines[at])
    columns = _spanned(header, keyed)
    slots = _slots(header, keyed, columns)
    if len(slots) < 2 or _may_be_levels(slots, keyed):
        return None
    stubs = _stubs(header, keyed, columns, set(slots[0].keys))
    caption = _caption(lines, start - len(above), floor)
    return Across([*header, *received], len(above), stubs, slots, _frequency_heading(keyed), caption)


def _frequency_heading(keyed: list[KeyLine]) -> str:
    for found in keyed:
        key: Key = found.keys[min(found.keys)]
        label = heading_of(found.label)
        if key.frequency and label.meaning is Meaning.FREQUENCY and not key.channel:
            return found.label
        if key.frequency[-1:].isalpha():
            return "Frequency"
    return "Frequency (MHz)"
