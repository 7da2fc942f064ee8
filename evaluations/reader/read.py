"""Read a lab's file or pasted text.

Each stage takes the reading so far and returns a fuller one. All that the stages share is the ledger.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType

from ..notation import Style, fold, is_numeric, name_key
from ..rules.inputs import MAX_CHANNELS, Derived, Radio
from . import accounting as accounts
from .assembly import MOBILE_MM, Assembly, Entry, EntryReader, Text, join, part_bands, settle_by_results, sole_tolerance
from .assembly.channel_lists import listed_in, with_listed_frequencies
from .assembly.giving import given_in_rows, given_in_text
from .assembly.uplinks import says_wifi_bands_add, settle_uplinks
from .assembly.whole_device import Whole, whole_in
from .audit.limits import ask_about_limits
from .audit.sums import check_sums
from .by_hand import Readers, read_by_hand, with_notes
from .choices import Choices
from .columns import Columns, columns_of
from .files import grids_of
from .grid import Grid, Line, Number, Progress, Spot, TableError
from .headings import Meaning, words
from .layout import Kind, Layout, Statement, Table, fcc_ids_in, layout_of, passages_of, statements_in
from .ledger import Fate, Ledger, Question, unread
from .mapping.applying import apply, meanings_of
from .mapping.file import File
from .mapping.supplementing import only_supplement, supplements_in
from .no_table import lacking_power, missing_column, open_column
from .of_grants import forms_of_file, read_forms
from .of_report import as_test_report, begin_report, beside_mapped, with_its_gain
from .own import OwnExhibit, columns_of_own, entries_of_own, own_exhibit
from .places import place_of_cells, place_of_rows
from .problems import Code, Problem
from .proposals.bands import with_bands
from .proposals.frequencies import spans_stated
from .proposals.mentions import mentions_in
from .proposals.picked import entries_of, errors_in, note_on
from .reading import NoTableError as NoTableError
from .reading import Reading as Reading
from .referrals import with_referrals
from .report import Report, report_in
from .supplements import read_in_job
from .surrounding_text import with_passages, with_text

_MOST_TABLES = 300
# A channel may stand in a measured table, a tune-up table and a table of results.
_MOST_ROWS = 3 * MAX_CHANNELS
_DECIMAL = r"(?<![\d.,])(?:\d+[{0}](?:\d{{1,2}}|\d{{4,}})|(?:0|\d{{4,}})[{0}]\d+)(?![\d.,])"
_OF_A_RADIO = (Meaning.GAIN, Meaning.RADIO_GAIN, Meaning.DUTY, *words.DISTANCES, Meaning.SAR_1G, Meaning.SAR_10G)


def read(data: bytes, choices: Choices | None = None, on_progress: Callable[[Progress], None] | None = None) -> Reading:
    """Raises `TableError` if the file cannot be opened or holds no table."""
    choices = choices or Choices()
    open_grids = partial(grids_of, data, choices.encoding, choices.pages, choices.may_copy, on_progress)
    return read_file(File.of(data, open_grids, may_copy=choices.may_copy), choices)


def read_file(file: File, choices: Choices) -> Reading:
    """With the mapping among the choices."""
    if not choices.mapping:
        return read_grids(file.open_grids(), choices)
    mapped = apply(choices.mapping, *file.opened_for(choices.mapping))
    readers = Readers(read_grids, _read_laid_out, read_in_job)
    reading = read_by_hand(mapped, choices, readers) if mapped.tables else read_grids(mapped.grids, choices)
    return with_notes(reading, mapped, choices.mapping)


def read_grids(grids: list[Grid], choices: Choices) -> Reading:
    """For a caller that keeps a file's grids. Of a mapping it applies only the meanings that go by headings."""
    return with_referrals(grids, choices, partial(read_in_job, grids, choices, partial(_read_by_kind, grids, choices)))


def _read_by_kind(grids: list[Grid], choices: Choices) -> Reading:
    ledger = Ledger()
    exhibit = own_exhibit(grids)
    if exhibit:
        return _closed(_read_own(grids, exhibit, choices, ledger), ledger)
    if forms := forms_of_file(grids, choices):
        return _closed(_with_radios(*read_forms(forms, grids, choices, ledger), choices, ledger), ledger)
    report = report_in(grids, choices)
    if report and report.has_results:
        return _closed(_read_report(report, choices, ledger), ledger)
    if report:
        grids = [report.narrowed()]
    read_any = partial(_read_laid_out, grids, choices, ledger, layout_of(grids))
    return as_test_report(read_any) if report else read_any()


def _read_report(report: Report, choices: Choices, ledger: Ledger) -> Reading:
    reading, entries = begin_report(report, choices, ledger)
    if any(entry.frequency_mhz is None for entry in entries):
        reading, entries = _with_bands(reading, entries, layout_of([report.narrowed()]), choices)
    return reading if reading.problems else _assembled(reading, entries, choices, ledger)


def _read_laid_out(
    grids: list[Grid], choices: Choices, ledger: Ledger, layouts: list[Layout], report: Report | None = None
) -> Reading:
    return _closed(_read_any(grids, choices, ledger, layouts, report), ledger)


def _closed(reading: Reading, ledger: Ledger) -> Reading:
    if not reading.problems:
        reading = replace(reading, questions=tuple(unread(reading.grids, ledger)))
    elif not reading.is_own_exhibit:
        reading = replace(reading, questions=tuple(ledger.asked))
    return replace(reading, ledger=ledger.closed(), given=(*reading.given, *given_in_text(reading.statements)))


def _read_any(
    grids: list[Grid], choices: Choices, ledger: Ledger, layouts: list[Layout], report: Report | None
) -> Reading:
    """`report` reads what `layouts` leave out, where those hold only what a person mapped."""
    tables = _tables_in(layouts)
    reading = _begun(grids, tables, choices, ledger)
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
        reading = replace(reading, supplements=supplements_in(entries, grids, ledger))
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


def _begun(grids: list[Grid], tables: list[Table], choices: Choices, ledger: Ledger) -> Reading:
    set_aside = accounts.set_aside(choices.set_aside, grids, tables, ledger) | accounts.pages_left_out(grids)
    return Reading(grids=tuple(grids), set_aside=MappingProxyType(set_aside))


def _read_own(grids: list[Grid], exhibit: OwnExhibit, choices: Choices, ledger: Ledger) -> Reading:
    if choices.columns or choices.headings:
        raise TableError("This product printed this exhibit, so the meanings of its columns cannot be changed.")
    tables = tuple((own.table, columns_of_own(own)) for own in exhibit.tables)
    reading = _begun(grids, [table for table, _ in tables], choices, ledger)
    for own in exhibit.tables:
        exhibit.derived += own.table.header_lines
        own.table = accounts.without_set_aside(own.table, ledger)
    if choices.set_aside:
        exhibit.channels = None
    separations = tuple(exhibit.declarations.separations)
    reading = replace(
        reading,
        tables=tables,
        is_own_exhibit=True,
        source_list=frozenset((line.grid, line.number) for line in exhibit.sources),
        notes=tuple(grids[0].notes),
        fcc_ids=tuple(fcc_ids_in([line.text for line in exhibit.derived])),
        whole=Whole(exhibit.groups, exhibit.never_together, exhibit.population, separations),
    )
    entries = entries_of_own(exhibit)
    reading = _assembled(replace(reading, given=tuple(given_in_rows(entries))), entries, choices, ledger)
    ledger.record((spot for line in exhibit.declaring for spot in line.spots), Fate.USED)
    ledger.record((spot for line in (*exhibit.derived, *exhibit.sources) for spot in line.spots), Fate.HARMLESS)
    return replace(reading, figures_in_text=tuple(_figures_added(exhibit, ledger)))


def _figures_added(exhibit: OwnExhibit, ledger: Ledger) -> Iterator[Statement]:
    """Someone may have added a sentence. Ours give a power or a gain only in a formula, or as a rule's."""
    sentences = [(line, None) for line in exhibit.derived if len(set(line.filled)) == 1]
    for passage in passages_of(Layout(loose=list(sentences)), Ledger()):
        if ledger.fates.get(passage.spots[0]) is not Fate.SET_ASIDE:
            stated = (figure for figure in statements_in(passage) if not re.search("[=≤>]", figure.wording.sentence))
            yield from (figure for figure in stated if figure.kind in (Kind.POWER, Kind.GAIN))


def lacks_gain(radio: Radio) -> bool:
    antennas = radio.antennas or [None]
    return not radio.at_highest_gain and any(radio.gain_of(antenna) is None for antenna in antennas)


def with_defaults(radio: Radio, choices: Choices) -> Radio:
    """Fill in the distance and gain that the user gave for radios that have none."""
    return replace(
        radio,
        distance_mm=radio.distance_mm if radio.distances_mm else choices.distance_mm,
        gain_dbi=radio.gain_dbi if radio.gain_dbi is not None or not lacks_gain(radio) else choices.gain_dbi,
    )


def _tables_in(layouts: list[Layout]) -> list[Table]:
    headed = [table for layout in layouts for table in layout.tables if not table.grid.hidden]
    tables = sorted((table for table in headed if table.rows), key=lambda table: table.meanings is None)
    if len(tables) > _MOST_TABLES or sum(len(table.rows) for table in tables) > _MOST_ROWS:
        raise TableError(f"A device can have {MAX_CHANNELS:,} channels, and this file has far more rows.")
    return tables


def _decimal_mark(tables: list[Table]) -> str:
    """The marks that the file's unambiguous figures use: none, one or both."""
    cells = {cell for table in tables for row in table.rows for cell in row.line.cells if not isinstance(cell, Number)}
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
    return _with_radios(replace(reading, notes=tuple(notes), picked_note=note_on(picked)), entries, choices, ledger)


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
    entries = join(entries, notes)
    reading = _with_channel_lists(replace(reading, notes=tuple(notes)), entries, choices, ledger)
    reading, entries = _with_bands(reading, entries, layouts, choices)
    if reading.problems:
        return reading
    whole, problems = whole_in(entries)
    fcc_ids = (whole.texts["fcc_id"],) if "fcc_id" in whole.texts else reading.fcc_ids
    reading = replace(reading, whole=whole, fcc_ids=fcc_ids, problems=tuple(problems))
    return _assembled(reading, entries, choices, ledger)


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


def _with_bands(
    reading: Reading, entries: list[Entry], layouts: list[Layout], choices: Choices
) -> tuple[Reading, list[Entry]]:
    if all(entry.frequency_mhz is not None or not entry.has_power for entry in entries):
        return reading, entries
    tables = [table for table, _ in reading.tables]
    banding = with_bands(entries, tables, spans_stated(reading.grids, layouts), choices.bands)
    reading = replace(reading, proposals=tuple(banding.open), confirmed_bands=MappingProxyType(banding.confirmed))
    return reading.saying(banding.confirmed.values(), banding.problems), banding.entries


def _assembled(reading: Reading, entries: list[Entry], choices: Choices, ledger: Ledger) -> Reading:
    # A row of a table of antennas or distances is no channel, unless it joined one.
    powered = {at for at, (_, columns) in enumerate(reading.tables) if any(c.meaning in words.POWERS for c in columns)}
    for entry in (entry for entry in entries if entry.table not in powered):
        _account_for_unjoined(entry, reading.grids, ledger)
    entries = [entry for entry in entries if entry.table in powered]
    if sum(not entry.is_antenna for entry in entries) > MAX_CHANNELS:
        raise TableError(f"A device can have {MAX_CHANNELS:,} channels; this file has {len(entries):,}.")
    if not entries:
        reading = reading.saying(problems=[Problem(Code.MISSING_COLUMN, "No table has both a frequency and a power.")])
    tables = [(table, bool(columns.inputs(Meaning.GAIN, Meaning.RADIO_GAIN))) for table, columns in reading.tables]
    notes = list(reading.notes)
    Text(reading.statements, entries, reading.grids, tables, choices, ledger, notes).apply()
    if choices.bands_together or any(says_wifi_bands_add(passage.text) for passage in reading.passages):
        part_bands(entries, notes, only_wifi=not choices.bands_together)
    settle_uplinks(entries, reading.grids, notes)
    return _with_radios(replace(reading, notes=tuple(notes)), entries, choices, ledger)


def _with_radios(reading: Reading, entries: list[Entry], choices: Choices, ledger: Ledger) -> Reading:
    assembly = Assembly([], [], ledger=ledger)
    assembly.add(entries, choices.radio_names, choices.mode_radios)
    return replace(
        reading.saying(assembly.notes, assembly.problems),
        radios=tuple(assembly.radios),
        origins=MappingProxyType(assembly.origins),
        printed=tuple(assembly.printed),
        stated=frozenset(assembly.stated),
        found_modes=MappingProxyType({name: tuple(modes) for name, modes in assembly.found_modes.items()}),
        named_by_us=frozenset(assembly.named_by_us),
    )


def _account_for_unjoined(entry: Entry, grids: Sequence[Grid], ledger: Ledger) -> None:
    spots = [*entry.spots, *(Spot(*figure.cell) for figure in entry.printed if figure.cell)]
    bears = entry.values.keys() - {"limit_dbm", "antenna_type", "radio_gain_dbi"}
    if not bears and all(figure.what is Derived.LIMIT for figure in entry.printed):
        ledger.record(spots, Fate.HARMLESS)
    elif ledger.fates.get(spots[0]) is not Fate.UNREAD:
        grid = grids[spots[0].grid]
        text = next(line.text for line in grid.lines if line.number == spots[0].row)
        why = "The row has no power and matches no channel, so it was not read."
        place = place_of_rows(grid, spots) if len({spot.row for spot in spots}) == 1 else place_of_cells(grid, spots)
        ledger.ask(Question(entry.where, text, why, place, tuple(spots)))
