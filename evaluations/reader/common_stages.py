"""The first stage of any reading, and the last: from entries to radios."""

from collections.abc import Sequence
from dataclasses import replace
from types import MappingProxyType

from ..rules.inputs import MAX_CHANNELS, Derived
from . import accounting as accounts
from .assembly import Assembly, Entry, Text, part_bands
from .assembly.uplinks import says_wifi_bands_add, settle_uplinks
from .choices import Choices
from .grid import Grid, Spot, TableError
from .headings import Meaning, words
from .layout import Layout, Table
from .ledger import Fate, Ledger, Question
from .places import place_of_cells, place_of_rows
from .problems import Code, Problem
from .proposals.bands import with_bands
from .proposals.frequencies import spans_stated
from .reading import Reading


def begun(grids: list[Grid], tables: list[Table], choices: Choices, ledger: Ledger) -> Reading:
    set_aside = accounts.set_aside(choices.set_aside, grids, tables, ledger) | accounts.pages_left_out(grids)
    return Reading(grids=tuple(grids), set_aside=MappingProxyType(set_aside))


def with_given_bands(
    reading: Reading, entries: list[Entry], layouts: list[Layout], choices: Choices
) -> tuple[Reading, list[Entry]]:
    if all(entry.frequency_mhz is not None or not entry.has_power for entry in entries):
        return reading, entries
    tables = [table for table, _ in reading.tables]
    banding = with_bands(entries, tables, spans_stated(reading.grids, layouts), choices.bands)
    reading = replace(reading, proposals=tuple(banding.open), confirmed_bands=MappingProxyType(banding.confirmed))
    return reading.saying(banding.confirmed.values(), banding.problems), banding.entries


def assembled(reading: Reading, entries: list[Entry], choices: Choices, ledger: Ledger) -> Reading:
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
    return with_radios(replace(reading, notes=tuple(notes)), entries, choices, ledger)


def with_radios(reading: Reading, entries: list[Entry], choices: Choices, ledger: Ledger) -> Reading:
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
