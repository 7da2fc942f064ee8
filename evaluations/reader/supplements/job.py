"""Whether a document of a job gives channels, supplements or both."""

from collections.abc import Callable
from dataclasses import replace
from types import MappingProxyType

from ..choices import Choices
from ..columns import Column, Columns
from ..document_kinds import DocumentKind
from ..grid import Grid, TableError
from ..headings import Meaning, words
from ..layout import Kind
from ..ledger import ClosedLedger, Fate
from ..problems import Code, Problem
from ..reading import NoTableError, Reading
from .document import read_supplements
from .explained import is_explained
from .form import is_form
from .kinds import kind_of
from .labels import is_foreign

_OF_A_LAB = (DocumentKind.TEST_REPORT, DocumentKind.GRANT)
_NO_GAIN = "This data sheet gives no peak gain that can be read. Read it by hand: point at the gain, and type it."
_GIVES_NOTHING = (
    "It gives no channel, and no tune-up, gain, distance or duty cycle for the channels of the other documents. "
    "A channel table needs a header row with a frequency and a power."
)
_LONE_FORM = (
    "This is a customer's declaration, which gives no channels. Add it to its device, or import it together with the "
    "test report."
)


def read_in_job(grids: list[Grid], choices: Choices, read_alone: Callable[[], Reading]) -> Reading:
    """A document that is no part of a job is only read alone."""
    if is_form(grids):
        if not choices.is_part_of_job:
            raise TableError(_LONE_FORM)
        return read_supplements(grids, choices, DocumentKind.DECLARATION, Reading())
    if not choices.is_part_of_job:
        return _with_its_kind(read_alone(), grids)
    try:
        alone = read_alone()
    except NoTableError as refusal:
        return _in_place_of_a_table(grids, choices, refusal)
    if alone.is_own_exhibit or choices.picked:
        return alone
    return _beside_its_tables(grids, choices, _with_its_kind(alone, grids))


def _beside_its_tables(grids: list[Grid], choices: Choices, alone: Reading) -> Reading:
    is_a_labs = alone.kind in _OF_A_LAB and not (alone.problems and _is_explained(alone))
    if is_a_labs or any(_holds_measurements(columns, alone.kind) for _, columns in alone.tables):
        return alone
    is_channel_table = any(_gives_channels(columns) for _, columns in alone.tables)
    lacks_bands = any(problem.code is Code.UNCONFIRMED_BAND for problem in alone.problems)
    if alone.problems and is_channel_table and not lacks_bands and alone.kind is DocumentKind.OTHER:
        return alone
    if alone.confirmed_bands or (not alone.problems and not _may_supplement(alone)):
        return alone
    added = read_supplements(grids, choices, alone.kind, alone)
    if not added.supplements and not added.set_aside:
        return alone
    if lacks_bands and alone.kind is not DocumentKind.DATA_SHEET:
        return replace(added, as_channels=alone)
    return added if alone.problems or alone.kind is DocumentKind.DATA_SHEET else _as_both(alone, added)


def _with_its_kind(reading: Reading, grids: list[Grid]) -> Reading:
    if reading.is_own_exhibit or reading.kind in _OF_A_LAB:
        return reading
    kind = kind_of(grids)
    # What was measured must not pass for a customer's word.
    is_measured = any(_holds_measurements(columns, kind) for _, columns in reading.tables)
    return reading if is_measured and kind is not DocumentKind.TEST_REPORT else replace(reading, kind=kind)


def _in_place_of_a_table(grids: list[Grid], choices: Choices, refusal: NoTableError) -> Reading:
    kind = refusal.reading.kind if refusal.reading.kind in _OF_A_LAB else kind_of(grids)
    if (kind in _OF_A_LAB and not _is_explained(refusal.reading)) or choices.picked:
        raise refusal
    added = read_supplements(grids, choices, kind, refusal.reading)
    names = {supplement.name for supplement in added.supplements} - {"antenna_type"}
    # Its sentences may describe a channel of their own, which a person can pick.
    if refusal.reading.mentions and kind is DocumentKind.OTHER and "tune_up" not in names:
        raise refusal
    # A letter with nothing to take may still contradict the device.
    kinds = {statement.kind for statement in added.figures_in_text}
    is_judged = kind is DocumentKind.DECLARATION and kinds and Kind.POWER not in kinds
    if names or is_judged or added.set_aside or (added.questions and kind is not DocumentKind.OTHER):
        return added
    if refusal.problem.code not in (Code.UNKNOWN_HEADER, Code.MISSING_COLUMN) or refusal.reading.mentions:
        raise refusal
    message = _NO_GAIN if kind is DocumentKind.DATA_SHEET else _GIVES_NOTHING
    raise NoTableError(Problem(refusal.problem.code, message), replace(refusal.reading, kind=kind))


def _is_explained(reading: Reading) -> bool:
    return any(is_explained(table, columns) for table, columns in reading.tables)


def _gives_channels(columns: Columns) -> bool:
    return bool(columns.inputs(Meaning.FREQUENCY) and columns.inputs(*words.POWERS))


def _is_a_maximum(column: Column) -> bool:
    return column.heading.says(words.SAYS_MAX) and not column.heading.says("measur")


def _holds_measurements(columns: Columns, kind: DocumentKind) -> bool:
    measured = (*words.MEASURED_POWERS, Meaning.FIELD)
    powers = [column for column in columns if column.meaning in measured and not is_foreign(column.text)]
    has_channels = any(column.meaning in (Meaning.FREQUENCY, Meaning.CHANNEL) for column in columns)
    if kind is DocumentKind.DATA_SHEET:
        return has_channels and any(column.heading.unit == "dbm" for column in powers)
    if kind is DocumentKind.DECLARATION:
        return has_channels and not all(map(_is_a_maximum, powers))
    has_tolerance = any(column.meaning is Meaning.TOLERANCE for column in columns)
    return bool(powers) and (has_channels or not (has_tolerance or all(map(_is_a_maximum, powers))))


def _may_supplement(alone: Reading) -> bool:
    """A tune-up for a band is one for every channel in it. Those of single channels are merged as channels are."""
    if alone.kind is not DocumentKind.OTHER:
        return True
    frequencies = (column for _, columns in alone.tables for column in columns.inputs(Meaning.FREQUENCY))
    return not alone.printed and any(mark in cell for column in frequencies for cell in column.cells for mark in "-–~")


def _as_both(alone: Reading, added: Reading) -> Reading:
    """Its channels count only if the other documents lack them, which the intake finds out."""
    used = {spot: fate for spot, fate in added.ledger.fates.items() if fate is Fate.USED}
    questions = [asked for asked in alone.questions if not (asked.in_text and asked.spots[0] in used)]
    still_asked = {spot for asked in questions for spot in asked.spots}
    fates = {**alone.ledger.fates, **{spot: fate for spot, fate in used.items() if spot not in still_asked}}
    ledger = ClosedLedger(MappingProxyType(fates), tuple(questions))
    return replace(
        alone, supplements=added.supplements, questions=tuple(questions), ledger=ledger, as_supplements=added
    )
