"""Read a lab's file or pasted text. The import page and `evaluate` both come through here."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from ..notation import Style, fold, is_numeric, name_key
from ..rules.inputs import MAX_CHANNELS, Derived, Radio
from . import accounting as accounts
from .assembly import MOBILE_MM, Assembly, Entry, EntryReader, Text, join, part_bands, settle_by_results, sole_tolerance
from .assembly.uplinks import says_wifi_bands_add, settle_uplinks
from .assembly.whole_device import whole_in
from .audit.limits import ask_about_limits
from .audit.sums import check_sums
from .choices import Choices
from .columns import Columns, columns_of
from .files import grids_of
from .grid import Grid, Line, Number, Progress, Spot, TableError, Unreadable
from .headings import Meaning, words
from .layout import Kind, Layout, Passage, Table, fcc_ids_in, layout_of, passages_of, statements_in
from .ledger import Fate, Ledger, Question, unread
from .own import OwnExhibit, columns_of_own, entries_of_own, own_exhibit
from .places import place_of_cells, place_of_rows
from .problems import Code, Problem, row_of
from .proposals.bands import with_bands
from .proposals.frequencies import spans_stated
from .proposals.mentions import mentions_in
from .proposals.picked import entries_of, errors_in, note_on
from .reading import Declared
from .reading import NoTableError as NoTableError
from .reading import Reading as Reading

_ONLY_SENTENCES = Problem(
    Code.ONLY_SENTENCES,
    "No channel table was found, only sentences. The import page lists their figures, to be picked into a channel. "
    "A table needs a header row with a frequency and a power.",
)
_MOST_TABLES = 300
_MOST_STATEMENTS = 1000
# A channel may stand in a measured table, a tune-up table and a table of results.
_MOST_ROWS = 3 * MAX_CHANNELS
_DECIMAL = r"(?<![\d.,])(?:\d+[{0}](?:\d{{1,2}}|\d{{4,}})|(?:0|\d{{4,}})[{0}]\d+)(?![\d.,])"
_OF_A_RADIO = (Meaning.GAIN, Meaning.RADIO_GAIN, Meaning.DUTY, *words.DISTANCES, Meaning.SAR_1G, Meaning.SAR_10G)


def read(data: bytes, choices: Choices | None = None, on_progress: Callable[[Progress], None] | None = None) -> Reading:
    """Raises `TableError` if the file cannot be opened or holds no table."""
    choices = choices or Choices()
    reading = Reading(grids=grids_of(data, choices.encoding, choices.pages, choices.may_copy, on_progress))
    if exhibit := own_exhibit(reading.grids):
        return _read_own(reading, exhibit, choices)
    layouts = layout_of(reading.grids)
    tables = _tables_in(layouts)
    reading.set_aside = accounts.set_aside(choices.set_aside, reading.grids, tables, reading.ledger)
    reading.set_aside |= accounts.pages_left_out(reading.grids)
    kept = [accounts.without_set_aside(table, reading.ledger) if choices.set_aside else table for table in tables]
    style = Style(mark=choices.decimal_mark or _decimal_mark(kept), certain=bool(choices.decimal_mark))
    _read_text(reading, layouts, style.mark)
    entries: list[Entry] = []
    for at, table in enumerate(kept):
        columns = _columns(table, at, style, choices, reading)
        reading.tables.append((tables[at], columns))
        if _is_usable(table, at, columns, reading):
            rows = EntryReader(table, at, columns, style, reading.notes, reading.problems, choices.bandwidth_mhz)
            entries += rows.entries()
            if rows.lacks_bandwidth:
                reading.ledger.ask(accounts.question_on_bandwidth(table, at, rows.lacks_bandwidth, columns))
        _read_passages(reading, list(accounts.passages_in(table, columns, reading.ledger)), style.mark)
    if any(columns.inputs(*words.POWERS) for _, columns in reading.tables):
        _read_rows(reading, entries, layouts, choices)
    elif not _read_sentences(reading, layouts, choices):
        _refuse_for_lack_of_power(reading, layouts)
    reading.ledger.record((spot for passage in reading.passages for spot in passage.spots), Fate.HARMLESS)
    if reading.problems:
        reading.questions = list(reading.ledger.asked)
        return reading
    for at, (table, (_, columns)) in enumerate(zip(kept, reading.tables, strict=True)):
        accounts.close_columns(table, at, columns, reading.ledger)
    ask_about_limits(reading, (text for each in layouts for text in each.prose), style.mark)
    check_sums([line for each in layouts for line, _ in each.loose], reading.printed, reading.ledger)
    reading.questions = unread(reading.grids, reading.ledger)
    return reading


def _read_own(reading: Reading, exhibit: OwnExhibit, choices: Choices) -> Reading:
    if choices.columns or choices.headings:
        raise TableError("This product printed this exhibit, so the meanings of its columns cannot be changed.")
    ledger, tables = reading.ledger, [each.table for each in exhibit.tables]
    reading.tables = [(each.table, columns_of_own(each)) for each in exhibit.tables]
    reading.set_aside = accounts.set_aside(choices.set_aside, reading.grids, tables, ledger)
    reading.set_aside |= accounts.pages_left_out(reading.grids)
    for each in exhibit.tables:
        exhibit.derived += each.table.header_lines
        each.table = accounts.without_set_aside(each.table, ledger)
    if choices.set_aside:
        exhibit.channels = None
    reading.is_own_exhibit = True
    reading.notes += reading.grids[0].notes
    reading.fcc_ids = fcc_ids_in([line.text for line in exhibit.derived])
    reading.declared = Declared(exhibit.groups, exhibit.never_together, exhibit.population)
    reading.whole.separations = tuple(exhibit.declarations.separations)
    _assemble(reading, entries_of_own(exhibit), choices)
    _read_sentences_of_own(reading, exhibit)
    ledger.record((spot for line in exhibit.declaring for spot in line.spots), Fate.USED)
    ledger.record((spot for line in exhibit.derived for spot in line.spots), Fate.HARMLESS)
    reading.questions = [] if reading.problems else unread(reading.grids, ledger)
    return reading


def _read_sentences_of_own(reading: Reading, exhibit: OwnExhibit) -> None:
    """Someone may have added one. Ours give a power or a gain only in a formula, or as a rule's."""
    sentences = [(line, None) for line in exhibit.derived if len(set(line.filled)) == 1]
    for passage in passages_of(Layout(loose=list(sentences)), Ledger()):
        if reading.ledger.fates.get(passage.spots[0]) is not Fate.SET_ASIDE:
            stated = (figure for figure in statements_in(passage) if not re.search("[=≤>]", figure.wording.sentence))
            reading.figures_in_text += [figure for figure in stated if figure.kind in (Kind.POWER, Kind.GAIN)]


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
    tables = [table for table in headed if table.rows]
    if len(tables) > _MOST_TABLES or sum(len(table.rows) for table in tables) > _MOST_ROWS:
        raise TableError(f"A device can have {MAX_CHANNELS:,} channels, and this file has far more rows.")
    return tables


def _why_no_table(reading: Reading, layouts: list[Layout]) -> Problem:
    markers = [
        (grid.where(line), cell)
        for grid in reading.grids
        for line in grid.lines
        for cell in line.cells
        # A logo or a photo is not to blame.
        if isinstance(cell, Unreadable) and reading.ledger.fates.get(line.spots[0]) is not Fate.HARMLESS
    ]
    if markers:
        where, marker = max(markers, key=lambda each: sum(map(is_numeric, each[1].split())))
        return Problem(Code.REFUSED, f"No channel table was found. {where}, “{marker}”: {marker.why}")
    tables = [table for layout in layouts for table in layout.tables]
    if any(table.rows and table.grid.hidden for table in tables):
        return Problem(Code.REFUSED, "The only channel table is on a hidden sheet. Unhide it.")
    if reading.mentions:
        return _ONLY_SENTENCES
    if any(table.has_power and not table.grid.hidden for table in tables):
        return Problem(Code.REFUSED, "The table has a header and no rows.")
    return Problem(
        Code.UNKNOWN_HEADER,
        "No channel table was found. It needs a header row with a frequency and a power, "
        "such as “Frequency (MHz)” and “Tune-up power (dBm)”.",
    )


def _read_text(reading: Reading, layouts: list[Layout], mark: str) -> None:
    for grid, layout in zip(reading.grids, layouts, strict=True):
        reading.notes += grid.notes
        if grid.hidden:
            _pass_over_hidden(grid, layout, reading)
            continue
        reading.notes += layout.notes
        _read_passages(reading, list(passages_of(layout, reading.ledger)), mark)
        reading.problems += [
            Problem(
                Code.UNKNOWN_HEADER,
                f"{grid.where(line)}, “{line.text[:60]}”: this looks like a channel, but the line above the rows is no "
                "header that we know. Correct that line, or remove it.",
                row_of(line),
            )
            for line in layout.strays[:1]
            if reading.ledger.lacking(line)
        ]
    shown = [layout for grid, layout in zip(reading.grids, layouts, strict=True) if not grid.hidden]
    reading.fcc_ids = fcc_ids_in([text for layout in shown for text in layout.prose])


def _read_passages(reading: Reading, passages: Iterable[Passage], mark: str) -> None:
    for passage in passages:
        statements = list(statements_in(passage, mark))
        if Fate.SET_ASIDE not in map(reading.ledger.fates.get, passage.spots):
            reading.passages.append(passage)
        elif len(statements) > 1 or ". " in passage.text:
            # The line was set aside for something else in it, and the powers must not lose their tolerance by that.
            statements = [statement for statement in statements if statement.kind is Kind.TOLERANCE]
        else:
            continue
        for statement in statements:
            reading.figures_in_text.append(statement)
            offers = {Kind.GAIN: reading.gains_dbi, Kind.DISTANCE: reading.distances_mm}.get(statement.kind)
            if statement.is_own:
                reading.statements.append(statement)
            if (
                statement.is_own
                and offers is not None
                and statement.value not in offers
                and statement.unit != "numeric"
            ):
                offers.append(statement.value)
    if sum(statement.kind is not Kind.LENGTH for statement in reading.statements) > _MOST_STATEMENTS:
        raise TableError("The text around the tables states over 1,000 powers and gains. Keep only the channel tables.")


def _pass_over_hidden(grid: Grid, layout: Layout, reading: Reading) -> None:
    """A hidden sheet of lists or settings is no concern. One that may hold a power or a gain stays unread."""
    texts = (Passage(line, (), line.text) for line, _ in layout.loose)
    stated = (statement for passage in texts for statement in statements_in(passage) if statement.is_own)
    states = any(statement.kind not in (Kind.DISTANCE, Kind.LENGTH) for statement in stated)
    figures = any(sum(map(is_numeric, line.filled)) > 1 for line, _ in layout.loose)
    if not states and not figures and not any(table.rows for table in layout.tables):
        reading.ledger.record((spot for line in grid.lines for spot in line.spots), Fate.HARMLESS)
        reading.notes.append(f"Sheet “{grid.sheet}” is hidden and holds no power or gain, so it was skipped.")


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


def _columns(table: Table, at: int, style: Style, choices: Choices, reading: Reading) -> Columns:
    by_heading = {name_key(heading): key for heading, key in choices.headings.items()}
    chosen = {
        index: by_heading[name_key(text)] for index, text in enumerate(table.headings) if name_key(text) in by_heading
    }
    chosen |= {index: key for (of_table, index), key in choices.columns.items() if of_table == at}
    columns = columns_of(table, chosen, style.mark, sole_tolerance(reading.statements))
    distances_mm = [*reading.distances_mm, MOBILE_MM] if choices.distance_mm is None else [choices.distance_mm]
    gains_dbi = reading.gains_dbi if choices.gain_dbi is None else [choices.gain_dbi]
    settle_by_results(table, columns, style, distances_mm[-8:], gains_dbi[:8])
    for column in columns:
        if column.chosen and column.meaning is Meaning.IGNORED and (spots := accounts.spots_of(table, column, columns)):
            place = place_of_cells(table.grid, spots)
            reading.set_aside |= accounts.set_aside((place,), reading.grids, [table], reading.ledger)
    return columns


def _is_usable(table: Table, at: int, columns: Columns, reading: Reading) -> bool:
    ledger, results = (
        reading.ledger,
        [each for each in columns if each.meaning is Meaning.RESULT and each.numbers(".,")],
    )
    if not columns.inputs(*words.POWERS, *_OF_A_RADIO, Meaning.OUTPUT_LIMIT) and not results:
        # A list of channels, or a test of something else.
        for column in (each for each in columns if not each.doubt):
            column.question, column.fate = "", column.fate or Fate.HARMLESS
        accounts.enter_columns(table, at, columns, ledger)
        if table.rows:
            reading.notes.append(f"{table.where}: the table was skipped, since no column holds a power.")
        return False
    accounts.enter_columns(table, at, columns, ledger)
    if not columns.inputs(Meaning.DISTANCE, Meaning.EXTREMITY_DISTANCE) and columns.stated_distance_mm is not None:
        reading.notes.append(f"{table.where}: the distance, {columns.stated_distance_mm} mm, was taken from a heading.")
    for column in (each for each in columns if each.cells):
        if column.suspect:
            question = accounts.question_on(
                table, at, column, column.suspect, accounts.spots_of(table, column, columns)
            )
            if column.heading.canonical:
                reading.suspects.append(question)
            else:
                ledger.ask(question)
        if column.note and not column.question and not column.doubt:
            reading.notes.append(f"{table.where}, {column.name}: {column.note}")
        elif column.heading.time_averaged and column in columns.inputs(*words.POWERS):
            reading.notes.append(f"{table.where}, {column.name}: already time-averaged, so no duty cycle is applied.")
    blocking = {(at, column.index) for column in columns if column.question}
    reading.problems += [_open_column(question) for question in ledger.asked if question.column in blocking]
    return not blocking


def _refuse_for_lack_of_power(reading: Reading, layouts: list[Layout]) -> None:
    if not reading.tables:
        raise NoTableError(_why_no_table(reading, layouts), reading)
    blocking = {problem.question for problem in reading.problems}
    doubtful = [question for question in reading.ledger.asked if question not in blocking]
    if not doubtful and not any(columns.inputs(Meaning.FREQUENCY, Meaning.CHANNEL) for _, columns in reading.tables):
        why = "No channel table was found: no table has a frequency or a power."
        raise NoTableError(_ONLY_SENTENCES if reading.mentions else Problem(Code.MISSING_COLUMN, why), reading)
    reading.problems.append(_missing_column(reading.tables[0][0], "a power", "Tune-up power (dBm)"))
    reading.problems += map(_open_column, doubtful)


def _missing_column(table: Table, what: str, heading: str) -> Problem:
    message = f"{table.where}: no column holds {what}. Head one “{heading}”."
    return Problem(Code.MISSING_COLUMN, message, row_of(table.header))


def _open_column(question: Question) -> Problem:
    return Problem(Code.OPEN_COLUMN, question.message, question=question)


def _read_sentences(reading: Reading, layouts: list[Layout], choices: Choices) -> bool:
    """Whether a channel was picked from them. If not, they may leave `mentions` to pick from."""
    grids, picked = reading.grids, choices.picked
    lines = [line for layout in layouts for line, _ in layout.loose if not grids[line.grid].hidden and not line.hidden]
    errors = errors_in(picked) if picked else {}
    mentions = mentions_in(grids, lines, reading.figures_in_text, spans_stated(grids, layouts))
    if not picked or errors:
        reading.mentions = replace(mentions, errors=errors) if mentions.found["power"] or picked else None
        return False
    if not reading.problems:
        entries = entries_of(picked, grids, lines, reading.statements)
        reading.picked_note = note_on(picked)
        reading.notes.append(reading.picked_note)
        reading.ledger.record(entries[0].spots, Fate.USED)
        # The whole text stands in for the channel's table.
        whole = (Table(grids[0], lines[0] if lines else Line(1, []), []), bool(picked.gain))
        Text(reading.statements, entries, grids, [whole], choices, reading.ledger, reading.notes).apply()
        _make_radios(reading, entries, choices)
    return True


def _read_rows(reading: Reading, entries: list[Entry], layouts: list[Layout], choices: Choices) -> None:
    if not reading.problems:
        entries = _with_bands(reading, join(entries, reading.notes), layouts, choices)
    elif not any(column.meaning is Meaning.FREQUENCY for _, columns in reading.tables for column in columns):
        powered = next(table for table, columns in reading.tables if columns.inputs(*words.POWERS))
        reading.problems.append(_missing_column(powered, "the frequency", "Frequency (MHz)"))
    if not reading.problems:
        reading.whole = whole = whole_in(entries, reading.problems)
        reading.declared = Declared(whole.groups, whole.never_together, whole.population)
        if "fcc_id" in whole.texts:
            reading.fcc_ids = [whole.texts["fcc_id"]]
        _assemble(reading, entries, choices)


def _with_bands(reading: Reading, entries: list[Entry], layouts: list[Layout], choices: Choices) -> list[Entry]:
    if all(entry.frequency_mhz is not None or not entry.has_power for entry in entries):
        return entries
    tables = [table for table, _ in reading.tables]
    banding = with_bands(entries, tables, spans_stated(reading.grids, layouts), choices.bands)
    reading.proposals, reading.confirmed_bands = banding.open, banding.confirmed
    reading.problems += banding.problems
    reading.notes += banding.confirmed.values()
    return banding.entries


def _assemble(reading: Reading, entries: list[Entry], choices: Choices) -> None:
    # A row of a table of antennas or distances is no channel, unless it joined one.
    powered = {at for at, (_, columns) in enumerate(reading.tables) if any(c.meaning in words.POWERS for c in columns)}
    for entry in (entry for entry in entries if entry.table not in powered):
        _account_for_unjoined(entry, reading)
    entries = [entry for entry in entries if entry.table in powered]
    if sum(not entry.is_antenna for entry in entries) > MAX_CHANNELS:
        raise TableError(f"A device can have {MAX_CHANNELS:,} channels; this file has {len(entries):,}.")
    if not entries:
        reading.problems.append(Problem(Code.MISSING_COLUMN, "No table has both a frequency and a power."))
    tables = [(table, bool(columns.inputs(Meaning.GAIN, Meaning.RADIO_GAIN))) for table, columns in reading.tables]
    Text(reading.statements, entries, reading.grids, tables, choices, reading.ledger, reading.notes).apply()
    if choices.bands_together or any(says_wifi_bands_add(passage.text) for passage in reading.passages):
        part_bands(entries, reading.notes, only_wifi=not choices.bands_together)
    settle_uplinks(entries, reading.grids, reading.notes)
    _make_radios(reading, entries, choices)


def _make_radios(reading: Reading, entries: list[Entry], choices: Choices) -> None:
    assembly = Assembly(reading.notes, reading.problems, ledger=reading.ledger)
    assembly.add(entries, choices.radio_names, choices.mode_radios)
    reading.radios, reading.found_names = tuple(assembly.radios), assembly.found_names
    reading.printed, reading.stated = assembly.printed, assembly.stated
    reading.found_modes, reading.named_by_us = assembly.found_modes, assembly.named_by_us
    reading.origins = assembly.origins


def _account_for_unjoined(entry: Entry, reading: Reading) -> None:
    spots = [*entry.spots, *(Spot(*each.cell) for each in entry.printed if each.cell)]
    bears = entry.values.keys() - {"limit_dbm", "antenna_type", "radio_gain_dbi"}
    if not bears and all(each.what is Derived.LIMIT for each in entry.printed):
        reading.ledger.record(spots, Fate.HARMLESS)
    elif reading.ledger.fates.get(spots[0]) is not Fate.UNREAD:
        grid = reading.grids[spots[0].grid]
        text = next(line.text for line in grid.lines if line.number == spots[0].row)
        why = "The row has no power and matches no channel, so it was not read."
        place = place_of_rows(grid, spots) if len({spot.row for spot in spots}) == 1 else place_of_cells(grid, spots)
        reading.ledger.ask(Question(entry.where, text, why, place, tuple(spots)))
