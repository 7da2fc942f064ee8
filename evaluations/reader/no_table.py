"""Why a file gives no channel: it has no table, or its table lacks a column."""

from dataclasses import replace

from ..notation import is_numeric
from .grid import Unreadable
from .headings import Meaning
from .layout import Layout, Table
from .ledger import Fate, Ledger, Question
from .problems import Code, Problem, row_of
from .reading import NoTableError, Reading
from .surveys.traits import traits_of

_ONLY_SENTENCES = Problem(
    Code.ONLY_SENTENCES,
    "No channel table was found, only sentences. The import page lists their figures, to be picked into a channel. "
    "A table needs a header row with a frequency and a power.",
)


def lacking_power(reading: Reading, layouts: list[Layout], ledger: Ledger) -> Reading:
    if not reading.tables:
        raise NoTableError(_why_no_table(reading, layouts, ledger), replace(reading, ledger=ledger.closed()))
    blocking = {problem.question for problem in reading.problems}
    doubtful = [open_column(question) for question in ledger.asked if question not in blocking]
    if not doubtful and not any(columns.inputs(Meaning.FREQUENCY, Meaning.CHANNEL) for _, columns in reading.tables):
        problem = Problem(Code.MISSING_COLUMN, "No channel table was found: no table has a frequency or a power.")
        raise NoTableError(_ONLY_SENTENCES if reading.mentions else problem, replace(reading, ledger=ledger.closed()))
    missing = _as_a_survey(reading) or missing_column(reading.tables[0][0], "a power", "Tune-up power (dBm)")
    return reading.saying(problems=[missing, *doubtful])


def _as_a_survey(reading: Reading) -> Problem | None:
    """A table with fields in A/m and no power is more likely a charger's than a radio's."""
    for table, _ in reading.tables:
        if not table.of_rule and any(traits_of(heading).field == "H" for heading in table.headings):
            message = (
                f"{table.where}: this looks like a survey of fields, and could not be read as one. Head its columns "
                "“Position”, “Frequency (kHz)”, “Distance (cm)”, “E (V/m)” and “H (A/m)”."
            )
            return Problem(Code.MISSING_COLUMN, message, row_of(table.header))
    return None


def missing_column(table: Table, what: str, heading: str) -> Problem:
    message = f"{table.where}: no column holds {what}. Head one “{heading}”."
    return Problem(Code.MISSING_COLUMN, message, row_of(table.header))


def open_column(question: Question) -> Problem:
    return Problem(Code.OPEN_COLUMN, question.message, question=question)


def _why_no_table(reading: Reading, layouts: list[Layout], ledger: Ledger) -> Problem:
    markers = [
        (grid.where(line), cell)
        for grid in reading.grids
        for line in grid.lines
        for cell in line.contents
        # A logo or a photo is not to blame.
        if isinstance(cell, Unreadable) and ledger.fates.get(line.spots[0]) is not Fate.HARMLESS
    ]
    if markers:
        where, marker = max(markers, key=lambda marked: sum(map(is_numeric, marked[1].text.split())))
        return Problem(Code.REFUSED, f"No channel table was found. {where}, “{marker.text}”: {marker.why}")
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
