"""A radio test report's results as the start of a reading."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from types import MappingProxyType

from ..rules.inputs import plain
from . import accounting as accounts
from .assembly import Entry
from .choices import Choices
from .columns import Columns
from .document_kinds import DocumentKind
from .headings import Meaning
from .layout import Table, fcc_ids_in
from .ledger import Answer, Ledger
from .loci import Given
from .no_table import open_column
from .places import place_of_cells, spots_at
from .problems import Code, Problem
from .reading import NoTableError, Reading
from .report import Report
from .surrounding_text import given_ids, with_passages

_NO_RESULT = Problem(Code.MISSING_COLUMN, "No output power or carrier's field strength was read in this test report.")


def begin_report(report: Report, choices: Choices, ledger: Ledger) -> tuple[Reading, list[Entry]]:
    grids = [report.grid]
    tables = report.tables()
    places = (*choices.set_aside, *_columns_not_used(report, tables))
    set_aside = accounts.set_aside(places, grids, [table for table, _ in tables], ledger)
    results = report.results(ledger)
    fcc_ids = tuple(fcc_ids_in([line.text for line in report.grid.lines if line.filled]))
    reading = Reading(
        grids=tuple(grids),
        tables=tuple(results.tables),
        kind=DocumentKind.TEST_REPORT,
        set_aside=MappingProxyType(set_aside | accounts.pages_left_out(grids)),
        fcc_ids=fcc_ids,
        given=(*results.given, *given_ids(grids, fcc_ids)),
        notes=(*report.grid.notes, *results.notes),
        assumed_eirp=tuple(report.record.assumed_eirp),
        bands_without_power=tuple(report.record.bands_without_power),
    )
    if not results.entries:
        problems = [open_column(question) for question in ledger.asked if question.column]
        reading = reading.saying(problems=problems or [_NO_RESULT])
    return with_passages(reading, results.passages, "", ledger), results.entries


def beside_mapped(begun: Reading, report: Report, choices: Choices, ledger: Ledger) -> tuple[Reading, list[Entry]]:
    """The report's grid lacks the tables that a person mapped, which `begun` has. They follow its own."""
    places = tuple(place for place in choices.set_aside if spots_at(place, [report.grid]))
    reading, entries = begin_report(report, replace(choices, set_aside=places), ledger)
    return replace(
        reading,
        grids=begun.grids,
        set_aside=MappingProxyType({**reading.set_aside, **begun.set_aside}),
        notes=tuple(note for note in reading.notes if note not in report.grid.notes),
        problems=tuple(problem for problem in reading.problems if problem is not _NO_RESULT),
    ), entries


def as_test_report(read: Callable[[], Reading]) -> Reading:
    """For one with no table of results, whose sentences or summary the ordinary reader may still read."""
    try:
        return replace(read(), kind=DocumentKind.TEST_REPORT)
    except NoTableError as error:
        raise NoTableError(error.problem, replace(error.reading, kind=DocumentKind.TEST_REPORT)) from None


def with_its_gain(reading: Reading, report: Report, mapped: list[Entry], choices: Choices) -> Reading:
    """Mapped rows with a conducted power take the report's highest gain, unless a person gave them one."""
    gain = report.highest_gain()
    lacking = [entry for entry in mapped if entry.measured and not entry.radiated and not entry.has("gain_dbi")]
    is_pointed_at = any(entry.has("gain_dbi") and not entry.has_power for entry in mapped)
    if not gain or not gain.spot or not lacking or is_pointed_at:
        return reading
    stated = f"{plain(gain.value)} dBi"
    if choices.gain_dbi is not None:
        if choices.gain_dbi < gain.value:
            why = (
                f"The report states this gain, and {plain(choices.gain_dbi)} dBi was given, which lowers the exposure."
            )
            report.record.ask_in_text(gain.spot, stated, why, Answer(f"Use {stated}", "gain_dbi", plain(gain.value)))
        return reading
    for entry in lacking:
        entry.values["gain_dbi"] = gain.value
        entry.spots.append(gain.spot)
    given = (Given("gain_dbi", gain.value, (gain.spot,), row=entry.spots[0]) for entry in lacking)
    where = report.grid.where_rows(gain.spot.row, gain.spot.row)
    note = f"{where}: the mapped rows take the highest gain that the report states, {stated}."
    return replace(reading, given=(*reading.given, *given)).saying([note])


def _columns_not_used(report: Report, tables: Sequence[tuple[Table, Columns]]) -> Iterator[str]:
    """To say so of a column is to set it aside."""
    for table, columns in tables:
        for column in (column for column in columns if column.chosen and column.meaning is Meaning.IGNORED):
            if spots := accounts.spots_of(table, column, columns):
                yield place_of_cells(report.grid, spots)
