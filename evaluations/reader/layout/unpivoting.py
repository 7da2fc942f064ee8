"""Give each frequency, channel or mode that runs across a table a row of its own.

A table is left as it is, and so is asked about, unless it says what its figures are.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from ...notation import fold, is_empty, is_numeric
from ..grid import Line, Spot
from ..headings import Meaning, heading_of, words
from .across import NAMES, Across, Slot, across_at, has_words, is_caption, keys_below, names_a_quantity
from .keys import KeyLine, are_frequencies, is_label, key_line, key_of
from .lines import has_figures, is_labelled
from .pieces import Piece, piece_of, put_together
from .running_down import rows_that_run_down
from .side_by_side import narrowed, parts_of

_KEY_HEADINGS = {Meaning.DETAIL: "Band", Meaning.MODE: "Mode", Meaning.CHANNEL: "Channel", Meaning.FREQUENCY: ""}
# A blank under one of these is taken for a merged cell, since to leave it blank would lower the exposure.
_MERGED = (*words.TUNE_UPS, Meaning.GAIN)
_MOST_QUANTITIES = 40
_LINES_OF_AN_END = 10
_IN_A_FOOTER = (*_MERGED, Meaning.OUTPUT_LIMIT, Meaning.LIMIT)


@dataclass
class _Row:
    """One line of the table; or several, where each holds another quantity."""

    line: Line
    slots: list[Slot]
    stubs: dict[int, Piece]
    # A cell for each slot, by what the cells hold.
    cells: dict[str, list[Piece]] = field(default_factory=dict)
    # The quantities that a line under several rows gives for them all.
    from_footer: set[str] = field(default_factory=set)


class _Body:
    """Reads the lines under one header."""

    def __init__(self, across: Across) -> None:
        self.across = across
        self.slots = across.slots
        self.stubs = dict(across.stubs)
        # Rows, and the lines of text between them.
        self.parts: list[_Row | Line] = []
        self.rows: list[_Row] = []
        # The cells that only head or repeat others.
        self.spare: list[Spot] = [spot for line in across.lines for spot in line.spots]
        # The column that says what each line holds, if one does.
        self.items: int | None = None
        # What stands beside a tune-up, and is not called anything else, was measured.
        self.context = across.caption or ("Power" if across.stubs_for(*words.TUNE_UPS) else "")
        self.corner_mode: Piece | None = None

    def read(self, lines: Sequence[Line], start: int) -> int:
        """Gives the index of the first line that is not the table's."""
        end = at = start
        last: Line | None = None
        while at < len(lines) and not lines[at].fresh:
            line = lines[at]
            if not line.filled or (self._is_text(line) and not names_a_quantity(line.text)):
                at += 1
                continue
            keyed = self._keys_at(lines, at)
            follows_gap = at > end and not lines[at - 1].filled
            if not (self._fits_keys(keyed) if keyed else self._is_row(line, last if follows_gap else None)):
                break
            self.parts += lines[end:at]
            if keyed:
                self._renew(keyed)
            elif not self._take(line):
                del self.parts[len(self.parts) - (at - end) :]
                break
            last = last if keyed else line
            end = at = at + (len(keyed) or 1)
        return end

    def _is_text(self, line: Line) -> bool:
        in_names = not any(line.cell(column) for column in self.across.columns) and not has_figures(line)
        return not line.unreadable and (is_caption(line) or in_names)

    def _keys_at(self, lines: Sequence[Line], at: int) -> list[KeyLine]:
        """Each bandwidth of a cellular band has channels of its own."""
        first = key_line(lines[at])
        is_of_a_list = first and not first.label and Meaning.FREQUENCY not in self.slots[0].keys
        if (
            not first
            or (not self.parts and not first.label)
            or (is_of_a_list and self._lists_frequencies(self.rows[:1]))
        ):
            return []
        second = keys_below(lines, at + 1, [first.line], [first]) if at + 1 < len(lines) else None
        return [first, second] if second else [first]

    def _fits_keys(self, keyed: list[KeyLine]) -> bool:
        firsts = {min(slot.columns.values()) for slot in self.slots}
        for line, keys, _ in keyed:
            stubs = [(column, cell) for column, cell in enumerate(line.cells) if cell and column not in keys]
            if not all(is_label(cell) or cell in self.stubs.get(column, "") for column, cell in stubs):
                return False
            if not firsts <= keys.keys() <= set(self.across.columns):
                return False
            if any(key.rest or not key.names.keys() <= self.slots[0].keys.keys() for key in keys.values()):
                return False
        return True

    def _renew(self, keyed: list[KeyLine]) -> None:
        slots = []
        for slot in self.slots:
            column = min(slot.columns.values())
            # An old frequency must not stay under a new channel.
            keys = {
                meaning: piece._replace(text="") if meaning in (Meaning.CHANNEL, Meaning.FREQUENCY) else piece
                for meaning, piece in slot.keys.items()
            }
            for found in keyed:
                spot = found.line.spot(column)
                keys |= {meaning: Piece(text, spot) for meaning, text in found.keys[column].names.items()}
            slots.append(Slot(keys, slot.columns))
        self.slots = slots
        self.spare += [spot for found in keyed for spot in found.line.spots]

    def _is_row(self, line: Line, before_gap: Line | None) -> bool:
        columns = self.across.columns
        if any(line.cells[len(columns) + len(self.across.stubs) :]):
            return False
        if is_caption(line) or re.fullmatch(words.SUMMARY_WORDS, fold(line.filled[0])) or is_label(line.filled[0]):
            return False
        if is_labelled(line) and not any(key_of(cell).mode for cell in line.filled[:1]):
            return False
        if before_gap and list(map(is_numeric, line.filled)) != list(map(is_numeric, before_gap.filled)):
            return False
        return has_figures(line) or bool(line.unreadable) or all(is_empty(line.cell(column)) for column in columns)

    def _take(self, line: Line) -> bool:
        first = self.across.columns[0]
        item = next((column for column in reversed(range(first)) if names_a_quantity(line.cell(column))), None)
        above = self.parts[-1] if self.parts and isinstance(self.parts[-1], _Row) else None
        if not above and not self.rows:
            self._settle_stubs(line, item)
        if self.items is None and item is not None:
            return self._take_footer(line, item)
        if item != self.items or self._has_slipped(line, above):
            return False
        stubs = {column: piece_of(line, column) for column in self.stubs}
        cells = self._cells(line, "" if item is None else line.cell(item))
        if item is not None:
            self.spare.append(line.spot(item))
        is_same = above and all(piece.text in ("", above.stubs[column].text) for column, piece in stubs.items())
        if above and is_same and item is not None and not cells.keys() & above.cells.keys():
            above.cells |= cells
            self.spare += [piece.spot for piece in stubs.values()]
        else:
            self.rows.append(_Row(line, self.slots, self._filled_down(stubs, above), cells))
            self.parts.append(self.rows[-1])
        return True

    def _settle_stubs(self, line: Line, item: int | None) -> None:
        """The corner may say what the figures are, or name the mode that they are all of."""
        self.items = item
        if item is not None:
            corner = self.stubs.pop(item)
            if key_of(corner).mode and Meaning.MODE not in self.slots[0].keys:
                self.corner_mode = Piece(corner, self.across.lines[self.across.reach_up].spot(item))
            self.context = corner if names_a_quantity(corner) else ""
        for column, text in self.stubs.items():
            if names_a_quantity(text) and key_of(line.cell(column)).mode:
                self.context = text
                self.stubs[column] = "Mode"

    def _has_slipped(self, line: Line, above: _Row | None) -> bool:
        """Text may have lost a merged cell, or show it only in the middle of its rows."""
        names = self.across.stubs_for(Meaning.MODE, Meaning.RADIO)
        if not above:
            return not self.rows and any(not line.cell(column) for column in names if column in self.stubs)
        return len(line.cells) < len(above.line.cells) and any(
            is_numeric(line.cell(column)) and not is_numeric(piece.text) for column, piece in above.stubs.items()
        )

    def _cells(self, line: Line, item: str) -> dict[str, list[Piece]]:
        cells = {}
        for rest in self.slots[0].columns:
            text = f"{item} {rest}".strip()
            pieces = [piece_of(line, slot.columns[rest]) for slot in self.slots]
            heading = text if has_words(text) else f"{self.context} {text}".strip()
            is_merged = not any(piece.text for piece in pieces[1:]) and Meaning.MODE not in self.slots[0].keys
            if heading_of(heading).meaning in _MERGED and is_merged:
                pieces = pieces[:1] * len(pieces)
            cells[heading] = pieces
        return cells

    def _take_footer(self, line: Line, item: int) -> bool:
        """A last line such as "Tune-up (dBm)" is about the rows above it."""
        heading = line.cell(item)
        others = [cell for column in self.stubs if (cell := line.cell(column)) and cell != heading]
        rows = list(takewhile(lambda row: heading not in row.cells and row.slots is self.slots, reversed(self.rows)))
        if others or not rows or len(self.slots[0].columns) > 1 or heading_of(heading).meaning not in _IN_A_FOOTER:
            return False
        (pieces,) = self._cells(line, heading).values()
        for row in rows:
            row.cells[heading] = pieces
            row.from_footer.add(heading)
        self.spare += [line.spot(column) for column in self.stubs]
        return True

    def _filled_down(self, stubs: dict[int, Piece], above: _Row | None) -> dict[int, Piece]:
        if not above:
            return stubs
        is_named = any(stubs[column].text for column in self.across.stubs_for(Meaning.MODE) if column in stubs)
        filled = dict(stubs)
        goes_on = True
        for column, piece in stubs.items():
            meaning = heading_of(self.stubs[column]).meaning
            is_name = meaning in NAMES[:4] or (not self.stubs[column] and column == min(stubs))
            if not piece.text and (goes_on if is_name else meaning in _MERGED and not is_named):
                filled[column] = above.stubs[column]
            goes_on = goes_on and (not is_name or filled[column].text == above.stubs[column].text)
        return filled

    def lines(self, *, may_be_empty: bool) -> list[Line]:
        """None unless the figures are powers, or the frequencies of a list of channels."""
        quantities = list(dict.fromkeys(heading for row in self.rows for heading in row.cells))
        if may_be_empty and not self.rows:
            quantities = list(self.slots[0].columns)
        headings = ["Frequency (MHz)"] if self._lists_frequencies(self.rows) else quantities
        powers = [heading for heading in map(heading_of, quantities) if heading.meaning in words.POWERS]
        is_known = any(heading.unit or not heading.says("<db>") for heading in powers) and not self._has_own_keys()
        if (not is_known and headings is quantities) or len(quantities) > _MOST_QUANTITIES:
            return []
        kinds = [meaning for meaning in _KEY_HEADINGS if meaning in self.slots[0].keys]
        top = self.across.lines[0]
        keyed = self.across.lines[self.across.reach_up]
        middle = [
            *([self.corner_mode._replace(text="Mode")] if self.corner_mode else []),
            *(
                self.across.slots[0].keys[kind]._replace(text=_KEY_HEADINGS[kind] or self.across.frequency_heading)
                for kind in kinds
            ),
            *(Piece(heading, keyed.spot(self.across.columns[0])) for heading in headings),
        ]
        stubs = {column: Piece(text, top.spot(column)) for column, text in self.stubs.items()}
        lines = [put_together(top, self._around(stubs, middle), fresh=True)]
        for part in self.parts:
            lines += self._lines_of(part, kinds, quantities) if isinstance(part, _Row) else [part]
        return lines

    def _lists_frequencies(self, rows: list[_Row]) -> bool:
        kinds = set(self.slots[0].keys)
        has_channels = kinds == {Meaning.CHANNEL} or (
            kinds == {Meaning.MODE} and self.across.stubs_for(Meaning.CHANNEL)
        )
        if not rows or not has_channels or any(len(row.cells) > 1 for row in rows):
            return False
        if any(heading_of(heading).unit not in ("", "mhz") for row in rows for heading in row.cells):
            return False
        keys = [
            key_of(piece.text) for row in rows for pieces in row.cells.values() for piece in pieces if piece.is_filled
        ]
        is_plain = all(len(key.numbers) == 1 and not key.names and are_frequencies(key.numbers) for key in keys)
        return bool(keys) and (is_plain or all(key.frequency and not key.rest for key in keys))

    def _has_own_keys(self) -> bool:
        """Where each row has its frequency, Low and High are something else: a voltage, or a level."""
        if not self.slots[0].keys.keys() & {Meaning.FREQUENCY, Meaning.CHANNEL}:
            return False
        kinds = (Meaning.FREQUENCY, *([] if Meaning.FREQUENCY in self.slots[0].keys else [Meaning.CHANNEL]))
        columns = [column for column in self.across.stubs_for(*kinds) if column in self.stubs]
        cells = (row.stubs[column].text for row in self.rows for column in columns)
        return any(
            is_numeric(cell) and not re.search(r"[\dz] ?(-|~|to) ?\d|^\d(\.\d)? ?g", fold(cell)) for cell in cells
        )

    def _around(self, stubs: dict[int, Piece], middle: list[Piece]) -> list[Piece]:
        first = self.across.columns[0]
        left = [piece for column, piece in stubs.items() if column < first]
        return [*left, *middle, *(piece for column, piece in stubs.items() if column > first)]

    def _lines_of(self, row: _Row, kinds: list[Meaning], quantities: list[str]) -> Iterator[Line]:
        own = [pieces for heading, pieces in row.cells.items() if heading not in row.from_footer]
        used = [at for at in range(len(row.slots)) if any(pieces[at].is_filled for pieces in own)]
        figures = [column for column, piece in row.stubs.items() if piece.is_filled and is_numeric(piece.text)]
        if not used and all(heading_of(self.stubs[column]).meaning in NAMES for column in figures):
            self.spare += [piece.spot for piece in row.stubs.values()]
            return
        blank = Piece("", Spot(row.line.grid, row.line.spot(0).row, len(row.line.cells)))
        for at in used or range(len(row.slots)):
            values = [row.cells[heading][at] if heading in row.cells else blank for heading in quantities]
            keys = [*([self.corner_mode] if self.corner_mode else []), *(row.slots[at].keys[kind] for kind in kinds)]
            pieces = self._around(row.stubs, [*keys, *values])
            own_spots = {cells[at].spot for cells in own}
            shared = (index for index, piece in enumerate(pieces) if piece.spot not in own_spots)
            yield put_together(row.line, pieces, shared)


def _side_by_side(across: Across, lines: list[Line]) -> list[_Body]:
    """None unless each part is a whole table. `lines` are those of the header and its rows."""
    bodies = []
    for columns in parts_of(across):
        own = [narrowed(line, columns) for line in lines]
        part = across_at(own, across.reach_up, 0)
        if not part or (part.reach_up, len(part.lines)) != (across.reach_up, len(across.lines)):
            return []
        bodies.append(_Body(replace(part, caption=across.caption)))
        if bodies[-1].read(own, len(part.lines)) < len(own) or not all(
            isinstance(row, _Row) for row in bodies[-1].parts
        ):
            return []
    return bodies


def unpivoted(lines: list[Line], spare: list[Spot], *, is_spaced: bool) -> list[Line]:
    """`spare` gets the cells that only head or repeat others. Between spaces, an empty cell leaves no trace."""
    result: list[Line] = []
    at = floor = 0
    rows_down = rows_that_run_down(lines)
    while at < len(lines):
        if at not in rows_down and (across := across_at(lines, at, floor)):
            body = _Body(across)
            end = body.read(lines, at - across.reach_up + len(across.lines))
            widths = {len(line.cells) for line in lines[at - across.reach_up : end] if len(line.filled) > 1}
            bodies = _side_by_side(across, lines[at - across.reach_up : end]) or [body]
            is_last = not any(line.filled for line in lines[end : end + _LINES_OF_AN_END])
            tables = [part.lines(may_be_empty=is_last) for part in bodies]
            if not (is_spaced and len(widths) > 1) and all(tables):
                result[len(result) - across.reach_up :] = [line for table in tables for line in table]
                spare += [spot for part in bodies for spot in part.spare]
                at = floor = end
                continue
            # No line of it is tried as a header again, which would take the square of its length.
            tried = max(end, at + 1)
            result += lines[at:tried]
            at = floor = tried
            continue
        result.append(lines[at])
        at += 1
    return result
