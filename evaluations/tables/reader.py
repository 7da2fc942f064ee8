"""Read a lab's file or pasted text. The import page and `evaluate` both come through here."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal

from ..notation import Style, fold, is_numeric
from ..rules.inputs import MAX_CHANNELS, Place, Printed, Radio
from .assembly import Assembly, Entry, EntryReader, join
from .choices import Choices
from .columns import Columns, columns_of
from .files import grids_of
from .grid import Grid, Line, Number, TableError
from .headings import Meaning, words
from .layout import Table, distances_in, fcc_ids_in, gains_in, layout_of
from .ledger import Ledger, Question

_MOST_TABLES = 300
# A channel may stand in a measured table, a tune-up table and a table of results.
_MOST_ROWS = 3 * MAX_CHANNELS
_DECIMAL = r"(?<![\d.,])(?:\d+[{0}](?:\d{{1,2}}|\d{{4,}})|(?:0|\d{{4,}})[{0}]\d+)(?![\d.,])"


@dataclass
class Reading:
    """What a file holds. With any `problems`, the radios are not all of it and must not be used."""

    tables: list[tuple[Table, Columns]] = field(default_factory=list)
    radios: tuple[Radio, ...] = ()
    found_names: list[str] = field(default_factory=list)
    printed: list[tuple[Place, Printed]] = field(default_factory=list)
    stated: set[tuple[str, str | None]] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    # Found in the prose, to be offered. They are never applied unasked.
    fcc_ids: list[str] = field(default_factory=list)
    gains_dbi: list[Decimal] = field(default_factory=list)
    distances_mm: list[Decimal] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    ledger: Ledger = field(default_factory=Ledger)
    questions: list[Question] = field(default_factory=list)
    # A sentence for each block that a person set aside, by its place.
    set_aside: dict[str, str] = field(default_factory=dict)
    # The names of each found radio's modes.
    found_modes: dict[str, list[str]] = field(default_factory=dict)


def read(data: bytes, choices: Choices | None = None) -> Reading:
    """Raises `TableError` if the file cannot be opened or holds no table."""
    choices, grids, reading = choices or Choices(), grids_of(data), Reading()
    reading.grids = grids
    layouts = layout_of(grids)
    tables = [table for layout in layouts for table in layout.tables if table.rows]
    if len(tables) > _MOST_TABLES or sum(len(table.rows) for table in tables) > _MOST_ROWS:
        raise TableError(f"A device can have {MAX_CHANNELS:,} channels, and this file has far more rows.")
    if not tables:
        headed = any(layout.tables for layout in layouts)
        raise TableError(
            "The table has a header and no rows."
            if headed
            else "No channel table was found. It needs a header row with a frequency and a power, "
            "such as “Frequency (MHz)” and “Tune-up power (dBm)”."
        )
    prose = [text for layout in layouts for text in layout.prose]
    reading.fcc_ids, reading.gains_dbi, reading.distances_mm = fcc_ids_in(prose), gains_in(prose), distances_in(prose)
    for grid, layout in zip(grids, layouts, strict=True):
        reading.notes += grid.notes + _skipped(grid, layout.skipped)
        reading.problems += [
            f"{grid.where(line)}, “{line.text[:60]}”: this looks like a channel, but the line above the rows is no "
            "header that we know. Correct that line, or remove it."
            for line in layout.strays[:1]
        ]

    style = Style(mark=choices.decimal_mark or _decimal_mark(tables), certain=bool(choices.decimal_mark))
    entries: list[Entry] = []
    for index, table in enumerate(tables):
        chosen = {column: key for (at, column), key in choices.columns.items() if at == index}
        columns = columns_of(table, chosen, style.mark)
        reading.tables.append((table, columns))
        if _is_usable(table, columns, reading, alone=len(tables) == 1):
            entries += EntryReader(table, index, columns, style, reading.notes, reading.problems).entries()
    if not reading.problems:
        _assemble(reading, join(entries), choices)
    return reading


def _assemble(reading: Reading, entries: list[Entry], choices: Choices) -> None:
    # A row of a table of antennas or distances is no channel, unless it joined one.
    powerless = {
        at for at, (_, columns) in enumerate(reading.tables) if not any(c.meaning in words.POWERS for c in columns)
    }
    for entry in (entry for entry in entries if entry.table in powerless):
        reading.notes.append(f"{entry.where}: skipped, since it has no power and matches no channel.")
        if (gain_dbi := entry.values.get("gain_dbi")) is not None and gain_dbi not in reading.gains_dbi:
            reading.gains_dbi.append(gain_dbi)
    entries = [entry for entry in entries if entry.table not in powerless]
    if len(entries) > MAX_CHANNELS:
        raise TableError(f"A device can have {MAX_CHANNELS:,} channels; this file has {len(entries):,}.")
    if not entries:
        reading.problems.append("No table has both a frequency and a power.")
    assembly = Assembly(reading.notes, reading.problems)
    assembly.add(entries, choices.radio_names)
    reading.radios, reading.found_names = tuple(assembly.radios), assembly.found_names
    reading.printed, reading.stated = assembly.printed, assembly.stated


def with_defaults(radio: Radio, choices: Choices) -> Radio:
    """Fill in the distance and gain that the user gave for radios that have none."""
    return replace(
        radio,
        distance_mm=radio.distance_mm if radio.distances_mm else choices.distance_mm,
        gain_dbi=choices.gain_dbi if radio.gain_dbi is None else radio.gain_dbi,
    )


def _decimal_mark(tables: list[Table]) -> str:
    """The marks that the file's unambiguous figures use: none, one or both."""
    cells = (cell for table in tables for row in table.rows for cell in row.line.cells)
    figures = " ".join(fold(cell) for cell in cells if not isinstance(cell, Number) and is_numeric(cell))
    marks = [mark for mark in ".," if re.search(_DECIMAL.format(mark), figures)]
    return "".join(marks)


def _is_usable(table: Table, columns: Columns, reading: Reading, alone: bool) -> bool:
    meanings = {column.meaning for column in columns}
    if not meanings & set(words.POWERS) and (alone or not meanings & set(words.UNITS_OF) - {Meaning.FREQUENCY}):
        if alone:
            reading.problems.append(f"{table.where}: no column holds a power. Head one “Tune-up power (dBm)”.")
        else:
            reading.notes.append(f"{table.where}: the table was skipped, since no column holds a power.")
        return False
    if not columns.inputs(Meaning.DISTANCE, Meaning.EXTREMITY_DISTANCE) and columns.stated_distance_mm is not None:
        reading.notes.append(f"{table.where}: the distance, {columns.stated_distance_mm} mm, was taken from a heading.")
    if alone and Meaning.FREQUENCY not in meanings:
        reading.problems.append(f"{table.where}: no column holds the frequency. Head one “Frequency (MHz)”.")
    for column in columns:
        if column.question:
            reading.problems.append(f"{table.where}, {column.name}, “{column.cells[0][:80]}”: {column.question}")
        elif column.note:
            reading.notes.append(f"{table.where}, {column.name}: {column.note}")
        elif column.cells and column.meaning is Meaning.IGNORED and not column.heading.known:
            reading.notes.append(f"{table.where}, {column.name}: not recognised, so it was skipped.")
        elif column.heading.time_averaged and column in columns.inputs(*words.POWERS):
            reading.notes.append(f"{table.where}, {column.name}: already time-averaged, so no duty cycle is applied.")
    return not any(column.question for column in columns) and (Meaning.FREQUENCY in meanings or not alone)


def _skipped(grid: Grid, lines: list[Line]) -> list[str]:
    runs: list[list[Line]] = []
    for line in lines:
        if runs and line.number <= runs[-1][-1].number + 1:
            runs[-1].append(line)
        else:
            runs.append([line])
    return [
        f"{grid.where(run[0])}{f' to {run[-1].number}' if len(run) > 1 else ''}, “{run[0].text[:60]}”: "
        "skipped, as it is not part of a channel table."
        for run in runs
    ]
