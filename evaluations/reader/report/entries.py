"""The levels that count as the entries that every document comes to, and their panels as tables."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...notation import is_empty
from ...rules.inputs import Basis
from ..assembly import Entry
from ..assembly.values import FigureName
from ..columns import Column, Columns
from ..grid import Line
from ..headings import Heading, Meaning
from ..layout import Table, TableRow
from ..ledger import Fate
from ..loci import Given
from ..problems import row_of
from .cells import Cells
from .level import Level
from .record import Record
from .roles import LEVELS, Role, heading_for
from .worst import channel_of

_NAMES: dict[Meaning, FigureName] = {
    Meaning.PEAK: "peak_dbm",
    Meaning.AVERAGE: "average_dbm",
    Meaning.FIELD: "field_dbuv_m",
}
_BESIDE: tuple[FigureName, ...] = ("gain_dbi", "field_distance_m", "duty_percent", "distance_mm")


def entries_of(levels: Sequence[Level], record: Record) -> tuple[list[Entry], list[Given]]:
    by_channel = defaultdict(list)
    for level in levels:
        by_channel[channel_of(level), level.meaning is Meaning.FIELD].append(level)
    entries: list[Entry] = []
    given: list[Given] = []
    for alike in by_channel.values():
        entry = _entry(alike[0], record)
        for level in alike:
            given += _take(entry, level)
        if not (tuned := alike[0].tuned):
            entries.append(entry)
            continue
        if tuned.source:
            record.note(f"The report does not list its test channels, so their frequencies are from {tuned.source}.")
        band_mhz = (tuned.low_mhz, tuned.high_mhz)
        if tuned.spot:
            given += (Given("frequency_mhz", mhz, (tuned.spot,), row=entry.spots[0]) for mhz in band_mhz)
            if tuned.spot.row == entry.spots[0].row:
                record.ledger.record([tuned.spot], Fate.USED)
        if tuned.low_mhz == tuned.high_mhz:
            entries.append(replace(entry, frequency_mhz=tuned.low_mhz))
        else:
            entries += (entry.at_edge(edge_mhz, band_mhz) for edge_mhz in band_mhz)
    return entries, given


def _entry(level: Level, record: Record) -> Entry:
    at = record.shown.index(level.panel)
    entry = Entry(level.where, at, canonical=False, mode=level.mode, label=level.channel, row=row_of(level.row.line))
    entry.tables = frozenset([at])
    entry.spots = [level.spots[0]]
    if level.meaning is not Meaning.FIELD:
        entry.values["power_basis"] = level.basis
    return entry


def _take(entry: Entry, level: Level) -> Iterator[Given]:
    row = entry.spots[0]
    place = f"{level.where}, {level.column_name}" if len(level.spots) == 1 else level.where
    entry.spots += level.spots
    if level.tune_up:
        entry.values["tune_up"] = level.tune_up
        yield Given("tune_up", level.tune_up, level.spots, place, row)
    else:
        entry.values[_NAMES[level.meaning]] = level.value
        yield Given(_NAMES[level.meaning], level.value, level.spots, place, row)
    for name in _BESIDE:
        cited = level.beside.get(name)
        known = entry.values.get(name)
        if cited and (known is None or (cited.value > known and level.basis is Basis.CONDUCTED)):
            entry.values[name] = cited.value
            if cited.spot:
                entry.spots.append(cited.spot)
                yield Given(name, cited.value, (cited.spot,), row=row)


def table_of(cells: Cells, levels: Sequence[Level]) -> tuple[Table, Columns]:
    """`levels` are its results. Each column shows what was made of it."""
    panel = cells.panel
    header = panel.header[0] if panel.header else Line(panel.rows[0].line.number, [])
    modes = {level.row.line.number: level.mode for level in levels if level.row.banners}
    rows = [TableRow(row.line, "", modes.get(row.line.number, "")) for row in panel.rows]
    table = Table(panel.part.grid, header, panel.headings, rows, header_lines=list(panel.header))
    read = {level.column: level for level in levels}
    columns = Columns()
    for index, (text, label) in enumerate(zip(panel.headings, cells.labels, strict=True)):
        by_row = [row.line.cell(index) for row in panel.rows]
        heading = heading_for(label)
        if index in read and not label.chosen and label.role is not Role.FIELD:
            level = read[index]
            unit = label.unit if label.unit in ("mw", "w") else "dbuv/m" if level.meaning is Meaning.FIELD else "dbm"
            heading = Heading(level.meaning, unit, known=True, basis=level.basis)
        elif index not in read and not label.chosen and (label.role in LEVELS or not _is_read(label.role, levels)):
            heading = Heading(known=True)
        filled = [cell for cell in by_row if not is_empty(cell)]
        columns.append(Column(index, text, heading, filled, chosen=bool(label.chosen), by_row=by_row))
    return table, columns


def _is_read(role: Role, levels: Sequence[Level]) -> bool:
    return role is not Role.GAIN or any("gain_dbi" in level.beside for level in levels)
