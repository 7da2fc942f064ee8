"""The reading of a lab's tables and the text around them."""

import re
from dataclasses import replace
from types import MappingProxyType
from typing import NamedTuple

from ..notation import Style, fold, is_numeric, name_key
from ..rules.inputs import MAX_CHANNELS
from . import accounting as accounts
from .assembly import MOBILE_MM, Entry, EntryReader, Text, settle_by_results, sole_tolerance
from .assembly.channel_lists import listed_in, with_listed_frequencies
from .assembly.giving import given_in_rows
from .assembly.lacking import radios_left_out
from .assembly.markets import join_by_market
from .assembly.whole_device import whole_in
from .audit.limits import ask_about_limits
from .audit.sums import check_sums
from .choices import Choices
from .columns import Columns, columns_of
from .common_stages import assembled, begun, with_given_bands, with_radios
from .grid import Grid, Line, Number, TableError
from .headings import Meaning, words
from .layout import Layout, Table
from .ledger import Fate, Ledger
from .mapping.applying import meanings_of
from .no_table import lacking_power, missing_column, open_column
from .of_report import beside_mapped, with_its_gain
from .proposals.frequencies import spans_stated
from .proposals.mentions import mentions_in
from .proposals.picked import entries_of, errors_in, note_on
from .reading import Reading
from .report import Report
from .supplements.explained import only_supplement, supplements_in
from .surrounding_text import with_passages, with_text
from .surveys.found import Surveyed

_MOST_TABLES = 300
# A channel may stand in a measured table, a tune-up table and a table of results.
_MOST_ROWS = 3 * MAX_CHANNELS
_OUR_NAMES = re.compile(r"radio|mode|channel|housing|antenna_(?:type|port)|\w+_report|device_\w+")
_DECIMAL = r"(?<![\d.,])(?:\d+[{0}](?:\d{{1,2}}|\d{{4,}})|(?:0|\d{{4,}})[{0}]\d+)(?![\d.,])"
_OF_A_RADIO = (Meaning.GAIN, Meaning.RADIO_GAIN, Meaning.DUTY, *words.DISTANCES, Meaning.SAR_1G, Meaning.SAR_10G)


class Beside(NamedTuple):
    """What is read apart from the layouts."""

    # It reads what they leave out, where they hold only what a person mapped.
    report: Report | None = None
    survey: Surveyed = Surveyed()


def read_tables(grids: list[Grid], choices: Choices, ledger: Ledger, layouts: list[Layout], beside: Beside) -> Reading:
    report = beside.report
    tables = _tables_in(layouts)
    reading = replace(begun(grids, tables, choices, ledger), survey=beside.survey)
    entries: list[Entry] = []
    if report:
        reading, entries = beside_mapped(reading, report, choices, ledger)
    first = len(reading.tables)
    kept = [accounts.without_set_aside(table, ledger) if choices.set_aside else table for table in tables]
    style = Style(mark=choices.decimal_mark or _decimal_mark(kept), certain=bool(choices.decimal_mark))
    reading = with_text(reading, layouts, style.mark, ledger)
    for whole_table, table in zip(tables, kept, strict=True):
        columns = _columns(reading, table, style, choices)
        reading = _with_columns(replace(reading, tables=(*reading.tables, (whole_table, columns))), table, ledger)
        reading, rows = _with_rows_read(reading, table, style, choices, ledger)
        entries += rows
        reading = with_passages(reading, list(accounts.passages_in(table, columns, ledger)), style.mark, ledger)
    if report:
        reading = with_its_gain(reading, report, [entry for entry in entries if entry.table >= first], choices)
    if choices.is_part_of_job and only_supplement(reading.tables):
        reading = replace(reading, supplements=supplements_in(reading.tables, grids, style, ledger))
    elif any(columns.inputs(*words.POWERS) for _, columns in reading.tables):
        reading = _from_rows(reading, entries, layouts, choices, ledger)
    else:
        reading = _from_sentences(reading, layouts, choices, ledger)
    ledger.record((spot for passage in reading.passages for spot in passage.spots), Fate.HARMLESS)
    if not reading.problems:
        for at, (table, (_, columns)) in enumerate(zip(kept, reading.tables[first:], strict=True), first):
            accounts.close_columns(table, at, columns, ledger)
        ask_about_limits(reading, (text for layout in layouts for text in layout.prose), style.mark, ledger)
        check_sums([line for layout in layouts for line, _ in layout.loose], reading.printed, ledger)
    return reading


def _tables_in(layouts: list[Layout]) -> list[Table]:
    headed = [table for layout in layouts for table in layout.tables if not table.grid.hidden]
    tables = sorted((table for table in headed if table.rows), key=lambda table: table.meanings is None)
    if len(tables) > _MOST_TABLES or sum(len(table.rows) for table in tables) > _MOST_ROWS:
        raise TableError(f"A device can have {MAX_CHANNELS:,} channels, and this file has far more rows.")
    return tables


def _without_names(table: Table) -> list[str]:
    """Its cells. In our own export a name such as "0,0" is known to be no figure."""
    is_ours = "frequency_mhz" in table.headings
    names = {index for index, heading in enumerate(table.headings) if is_ours and _OUR_NAMES.fullmatch(heading)}
    return [cell for row in table.rows for index, cell in enumerate(row.line.cells) if index not in names]


def _decimal_mark(tables: list[Table]) -> str:
    """The marks that the file's unambiguous figures use: none, one or both."""
    cells = {cell for table in tables for cell in _without_names(table) if not isinstance(cell, Number)}
    figures = " ".join(fold(cell) for cell in cells if is_numeric(cell))
    shown = "".join(mark for mark in ".," if re.search(_DECIMAL.format(mark), figures))
    # Where the comma is the usual mark, 1.000 may be a thousand.
    is_continental = any(
        table.grid.separator == ";" or re.search(words.WITH_DECIMAL_COMMA, fold(" ".join(table.headings)))
        for table in tables
    )
    lines = (line for grid in {id(table.grid): table.grid for table in tables}.values() for line in grid.lines)
    is_continental = is_continental or any(re.search(r"\b\d+,\d\d? ?(?:°C|V|%)", line.text) for line in lines)
    return shown or (".," if is_continental else "")


def _columns(reading: Reading, table: Table, style: Style, choices: Choices) -> Columns:
    """Those of the table that comes next."""
    by_heading = {name_key(heading): key for heading, key in choices.headings.items()}
    chosen = {
        index: by_heading[name_key(text)] for index, text in enumerate(table.headings) if name_key(text) in by_heading
    }
    chosen |= {index: key for (at, index), key in choices.columns.items() if at == len(reading.tables)}
    chosen = meanings_of(table, choices.mapping) | chosen
    columns = columns_of(table, chosen, style.mark, sole_tolerance(reading.statements))
    distances_mm = [*reading.distances_mm, MOBILE_MM] if choices.distance_mm is None else [choices.distance_mm]
    gains_dbi = list(reading.gains_dbi) if choices.gain_dbi is None else [choices.gain_dbi]
    settle_by_results(table, columns, style, distances_mm[-8:], gains_dbi[:8])
    return columns


def _bears_on_exposure(columns: Columns) -> bool:
    """A list of channels does not, nor a test of something else."""
    results = (column for column in columns if column.meaning is Meaning.RESULT and column.numbers(".,"))
    return bool(columns.inputs(*words.POWERS, *_OF_A_RADIO, Meaning.OUTPUT_LIMIT)) or any(results)


def _with_columns(reading: Reading, table: Table, ledger: Ledger) -> Reading:
    """Account for the columns of the latest table. `table` is that one, without what was set aside."""
    at = len(reading.tables) - 1
    columns = reading.tables[at][1]
    set_aside = dict(reading.set_aside)
    for column in columns:
        if column.chosen and column.meaning is Meaning.IGNORED and (spots := accounts.spots_of(table, column, columns)):
            set_aside |= accounts.set_aside((accounts.place_in(table, spots),), reading.grids, [table], ledger)
    reading = replace(reading, set_aside=MappingProxyType(set_aside))
    if not _bears_on_exposure(columns):
        accounts.pass_over(table, at, columns, ledger)
        notes = [_skipping(table)] if table.rows else []
        return replace(reading.saying(notes), skipped_tables=(*reading.skipped_tables, *notes))
    accounts.enter_columns(table, at, columns, ledger)
    suspects = accounts.enter_suspects(table, at, columns, ledger)
    blocking = {(at, column.index) for column in columns if column.question}
    problems = [open_column(question) for question in ledger.asked if question.column in blocking]
    reading = reading.saying(accounts.notes_on(table, columns), problems)
    return replace(reading, suspects=(*reading.suspects, *suspects))


def _with_rows_read(
    reading: Reading, table: Table, style: Style, choices: Choices, ledger: Ledger
) -> tuple[Reading, list[Entry]]:
    """Those of the latest table, unless it was skipped or has an open column."""
    at = len(reading.tables) - 1
    columns = reading.tables[at][1]
    if not _bears_on_exposure(columns) or any(column.question for column in columns):
        return reading, []
    rows = EntryReader(table, at, columns, style, list(reading.notes), [], choices.bandwidth_mhz)
    entries = list(rows.entries())
    if rows.lacks_bandwidth:
        ledger.ask(accounts.question_on_bandwidth(table, at, rows.lacks_bandwidth, columns))
    given = (*reading.given, *given_in_rows(entries))
    return replace(reading, notes=tuple(rows.notes), given=given).saying(problems=rows.problems), entries


def _from_sentences(reading: Reading, layouts: list[Layout], choices: Choices, ledger: Ledger) -> Reading:
    """With the channel that was picked from them. If none was, they may leave `mentions` to pick from."""
    grids = reading.grids
    picked = choices.picked
    lines = [line for layout in layouts for line, _ in layout.loose if not grids[line.grid].hidden and not line.hidden]
    errors = errors_in(picked) if picked else {}
    if not picked or errors:
        mentions = mentions_in(grids, lines, reading.figures_in_text, spans_stated(grids, layouts))
        if mentions.found["power"] or picked:
            reading = replace(reading, mentions=replace(mentions, errors=errors))
        return lacking_power(reading, layouts, ledger)
    if reading.problems:
        return reading
    entries = entries_of(picked, grids, lines, reading.statements)
    notes = [*reading.notes, note_on(picked)]
    ledger.record(entries[0].spots, Fate.USED)
    # The whole text stands in for the channel's table.
    whole = (Table(grids[0], lines[0] if lines else Line(1, []), []), bool(picked.gain))
    Text(reading.statements, entries, grids, [whole], choices, ledger, notes).apply()
    return with_radios(replace(reading, notes=tuple(notes), picked_note=note_on(picked)), entries, choices, ledger)


def _from_rows(
    reading: Reading, entries: list[Entry], layouts: list[Layout], choices: Choices, ledger: Ledger
) -> Reading:
    if reading.problems:
        if any(column.meaning is Meaning.FREQUENCY for _, columns in reading.tables for column in columns):
            return reading
        powered = next(table for table, columns in reading.tables if columns.inputs(*words.POWERS))
        return reading.saying(problems=[missing_column(powered, "the frequency", "Frequency (MHz)")])
    # A tune-up that names a channel may still be meant for the measured rows, so it joins those first.
    reading = _with_channel_lists(reading, [entry for entry in entries if entry.measured], choices, ledger)
    notes = list(reading.notes)
    entries = join_by_market(entries, notes)
    reading = _with_channel_lists(replace(reading, notes=tuple(notes)), entries, choices, ledger)
    reading, entries = with_given_bands(reading, entries, layouts, choices)
    if reading.problems:
        return reading
    for question in radios_left_out([table for table, _ in reading.tables], entries):
        if ledger.fates.get(question.spots[0]) is not Fate.SET_ASIDE:
            ledger.ask(question)
    whole, problems = whole_in([*entries, *reading.survey.entries])
    fcc_ids = (whole.texts["fcc_id"],) if "fcc_id" in whole.texts else reading.fcc_ids
    reading = replace(reading, whole=whole, fcc_ids=fcc_ids, problems=tuple(problems))
    return assembled(reading, entries, choices, ledger)


def _with_channel_lists(reading: Reading, entries: list[Entry], choices: Choices, ledger: Ledger) -> Reading:
    if all(entry.frequency_mhz is not None for entry in entries):
        return reading
    tables = [table for table, _ in reading.tables]
    lists = [at for at, (_, columns) in enumerate(reading.tables) if not _bears_on_exposure(columns)]
    kept = {at: accounts.without_set_aside(tables[at], ledger) for at in lists}
    listed = [channel for at in lists for channel in listed_in(kept[at], at, choices.decimal_mark)]
    taken = list(with_listed_frequencies(entries, listed))
    used = {_skipping(tables[channel.table]): tables[channel.table] for channel, _ in taken}
    said = "the list of channels gave the frequencies of the rows that have none."
    return replace(
        reading,
        notes=tuple(f"{used[note].where}: {said}" if note in used else note for note in reading.notes),
        skipped_tables=tuple(note for note in reading.skipped_tables if note not in used),
        given=(*reading.given, *(given for _, given in taken)),
    )


def _skipping(table: Table) -> str:
    return f"{table.where}: the table was skipped, since no column holds a power."
