"""Where a file's survey tables stand: each header, with its rows and the lines above it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...notation import fold, is_empty, is_numeric
from ..grid import Grid, Line
from .header import OF_A_COIL, VALUE, Header, header_of, job_of, may_head
from .spaced import is_run_together, with_cells_apart
from .traits import DECIMAL, OWN_FIELDS, UNIT, is_position, spelt, traits_of, units_in, with_unit_joined

_MOST_HEADER_LINES = 3
_MOST_CAPTIONS = 4
_LONGEST_BAND = 120
_MAY_HOLD_ONE = re.compile(
    r"[va] ?(?:rms)? ?/ ?m|[va][ ·]?m[-⁻^]|[µμunm]t\b|\bmg\b|tesla|gauss|coil|_[va]_m|fie?ld", re.I
)
_FIGURE = re.compile(rf"[<≤]? ?[-+]?(?:{DECIMAL}|[.,]\d+)(?:e[-+]?\d+)? ?(?:{UNIT}|%|db)?\*?")
_NO_ROW = r"notes?\b|remarks?\b|temp|humid|date|tested|test (?:date|engineer)|page \d"


@dataclass
class Block:
    grid: Grid
    header: Header
    # From the top.
    captions: list[Line]
    # Each with the lines between the rows that stand over it, such as "Battery at 50 %".
    rows: list[tuple[Line, tuple[Line, ...]]] = field(default_factory=list)
    # In a table with both sets of columns.
    channels: list[Line] = field(default_factory=list)
    notes: list[Line] = field(default_factory=list)

    @property
    def where(self) -> str:
        return self.grid.where(self.header.lines[0])

    @property
    def lines(self) -> list[Line]:
        bands = (band for _, over in self.rows for band in over)
        return [*self.header.lines, *bands, *(line for line, _ in self.rows)]


def is_figure(cell: str) -> bool:
    return bool(_FIGURE.fullmatch(spelt(cell)))


def blocks_in(grids: Sequence[Grid]) -> list[Block]:
    visible = (grid for grid in grids if not grid.hidden)
    return [block for grid in visible if _may_hold_one(grid) for block in _blocks_of(grid)]


def _may_hold_one(grid: Grid) -> bool:
    return any(_MAY_HOLD_ONE.search(" ".join(line.cells)) or "b_ut" in line.cells for line in grid.lines)


def _is_text(line: Line) -> bool:
    return len(set(line.filled)) == 1 and not is_figure(line.filled[0])


def _blocks_of(grid: Grid) -> Iterator[Block]:
    lines = with_cells_apart(grid.lines)
    at = floor = 0
    last: Block | None = None
    while at < len(lines):
        header = _header_at(lines, at)
        if header is None:
            at += 1
            continue
        block = Block(grid, header, _captions(lines[floor:at]))
        if last and not block.captions and header.columns == last.header.columns:
            # The header again, after a page break.
            block.captions = last.captions
        elif last and len(block.captions) == 1 and traits_of(block.captions[0].text).field:
            # The table of the other field stands under the same titles.
            block.captions[:0] = [line for line in last.captions if not traits_of(line.text).field]
        end = _take_rows(block, lines, at + len(header.lines))
        if _is_survey(block):
            block.notes = [line for line in lines[end : end + 3] if re.match("note|remark", fold(line.text))]
            yield block
            last = block
            at = floor = end
        else:
            at += 1


def _captions(above: Sequence[Line]) -> list[Line]:
    captions: list[Line] = []
    for line in (line for line in reversed(above) if line.filled):
        is_labelled = len(set(with_unit_joined(line.filled))) == 2 and not is_numeric(line.filled[0])
        if len(captions) == _MOST_CAPTIONS or not (_is_text(line) or is_labelled):
            break
        if re.match("note|remark", fold(line.text)) or is_run_together(line):
            break
        captions.insert(0, line)
    return captions


def _header_at(lines: Sequence[Line], at: int) -> Header | None:
    """Of as many lines as stand above the first row."""
    if len(set(lines[at].filled)) < 2 and not OWN_FIELDS.keys() & set(lines[at].filled):
        return None
    if not may_head(lines[at]):
        return None
    alone = header_of(lines[at : at + 1])
    if alone and alone.is_own:
        return alone
    run = [lines[at]]
    for line in lines[at + 1 : at + _MOST_HEADER_LINES]:
        if line.fresh or not may_head(line) or (alone and _is_wordy_row(alone, line)):
            break
        if _is_text(line) and ((len(line.filled) == 1 and line.cell(0)) or len(line.filled) == len(line.cells)):
            break
        run.append(line)
    if len(run) == 1:
        return alone
    # A label with its value, right above the header, is a caption.
    is_labelled = len(lines[at].filled) == 2 and all(lines[at].cells[:2]) and all(run[1].cells[:3])
    return None if is_labelled and header_of(run[1:]) else header_of(run)


def _is_wordy_row(header: Header, line: Line) -> bool:
    """Its figures may carry their units, or be mistyped."""
    placed = (line.cell(column.index) for column in header.doing("probe_position"))
    is_placed = not header.is_across and any(map(is_position, placed))
    return is_placed or any(is_figure(cell) and units_in(spelt(cell)) for cell in line.filled)


def _take_rows(block: Block, lines: Sequence[Line], start: int) -> int:
    """Gives the index after its last row."""
    end = start
    bands: tuple[Line, ...] = ()
    waiting: list[Line] = []
    is_apart = False
    for at in range(start, len(lines)):
        line = lines[at]
        if not any(re.search(r"[^-=:+ ]", cell) for cell in line.filled):
            is_apart = True
            continue
        if _starts_another(block.header, lines, at):
            break
        if _is_text(line) and not (block.header.is_own and not is_apart and _names_a_coil(block.header, line)):
            if len(line.text) > _LONGEST_BAND or len(waiting) == _MOST_CAPTIONS or is_run_together(line):
                break
            waiting.append(line)
            continue
        if block.header.of_channels and not _is_of_a_coil(block.header, line):
            block.channels.append(line)
        elif _is_row(block, line, is_apart or bool(waiting) or line.fresh):
            over = [band for band in waiting if not re.match(_NO_ROW, fold(band.text))]
            bands = (*bands[: max(0, len(bands) - len(over))], *over)
            block.rows.append((line, bands))
        else:
            break
        end = at + 1
        waiting = []
        is_apart = False
    return end


def _starts_another(header: Header, lines: Sequence[Line], at: int) -> bool:
    line = lines[at]
    if any(map(is_figure, line.filled)) or len(set(line.filled)) < 2:
        return False
    if header.is_own:
        return any(re.match(r"freq\w*[ _]?[(\[]?[kmg]hz|freq(?:uency|\.)?$", fold(cell)) for cell in line.filled)
    return may_head(line) and not _is_wordy_row(header, line) and _header_at(lines, at) is not None


def _names_a_coil(header: Header, line: Line) -> bool:
    is_note = re.match(_NO_ROW, fold(line.text)) or ":" in line.text or len(line.text.split()) > 4
    return not is_note and any(line.cell(column.index) for column in header.doing("coil"))


def _is_of_a_coil(header: Header, line: Line) -> bool:
    return any(
        not is_empty(line.cell(column.index)) for column in header.doing("coil", VALUE) if _is_own(header, column.index)
    )


def _is_own(header: Header, index: int) -> bool:
    return index not in header.of_channels


def _is_row(block: Block, line: Line, is_apart: bool) -> bool:
    header = block.header
    first = line.filled[0]
    values = [line.cell(column.index) for column in header.doing(VALUE)]
    has_figure = any(map(is_figure, values)) or bool(line.unreadable)
    is_short = len(set(line.filled)) == 2
    if is_short and (job_of(first) in OF_A_COIL or first.endswith(":")) and not header.is_own:
        return False
    if header.is_own and not is_apart:
        return True
    if re.match(_NO_ROW, fold(first)) and not header.is_own:
        return False
    if not is_apart:
        return has_figure or _is_wordy_row(header, line) or any(map(is_numeric, line.filled))
    is_as_wide = not line.fresh or len(line.cells) == len(header.lines[-1].cells)
    labels = (cell for cell in line.filled if not is_figure(cell))
    is_keyed = _is_wordy_row(header, line) or any(traits_of(cell).shown for cell in labels)
    is_full = all(map(is_figure, values)) and (header.is_across or header.is_own)
    return has_figure and is_as_wide and (is_keyed or is_full or not block.rows or header.is_own)


def _is_survey(block: Block) -> bool:
    """A table of limits has no positions, and one of emissions has none that lie around a device."""
    header = block.header
    if header.is_own:
        return bool(block.rows or block.channels)
    lines = [*block.captions, *block.lines]
    said = [traits_of(cell) for line in lines for cell in line.filled if not is_numeric(cell) or is_figure(cell)]
    has_unit = any(units_in(spelt(cell)) for line in lines for cell in line.filled)
    if not block.rows or not (has_unit or any(traits.field for traits in said)):
        return False
    if _is_above_a_coil(block):
        return False
    if header.is_across or header.doing("coil"):
        return True
    positions = {line.cell(column.index) for line, _ in block.rows for column in header.doing("probe_position")} - {""}
    is_headed = any(job_of(column.text) == "probe_position" for column in header.doing("probe_position"))
    has_readings = any(not column.traits.shown or column.traits.unit for column in header.doing(VALUE))
    is_level = all(column.traits.unit in ("", "dbua/m") for column in header.doing(VALUE))
    named = [name for name in positions if is_position(name) and (is_headed or not is_numeric(name))]
    return has_readings and (
        2 * len(named) > len(positions) or (is_headed and not is_level and len(positions) > len("XYZ"))
    )


def _is_above_a_coil(block: Block) -> bool:
    """An exhibit for a radio may work out the field at each side."""
    columns = [column for column in block.header.doing("frequency_mhz") if column.unit in ("mhz", "ghz")]
    cells = [(line.cell(column.index), column.unit) for line, _ in block.rows for column in columns]
    figures = [(float(cell), unit) for cell, unit in cells if re.fullmatch(r"\d+(?:\.\d+)?", cell)]
    return bool(figures) and all(unit == "ghz" or value > 400 for value, unit in figures)
