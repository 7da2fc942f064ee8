"""The reading of a file with a survey: its coils, and whatever the rest of it gives."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from types import MappingProxyType

from ..notation import Style, fold
from ..rules.inputs import InputError
from .assembly.whole_device import whole_in
from .choices import Choices
from .grid import Grid, Line, Spot
from .headings import Meaning, words
from .layout import Kind
from .ledger import Fate, Ledger, Question, unread
from .places import place_of_rows
from .problems import Code
from .reading import NoTableError, Reading
from .surveys.claims import on_claims
from .surveys.found import Surveyed
from .surveys.spaced import is_run_together
from .surveys.taking import Taken
from .surveys.traits import DECIMAL, UNIT, UNITS, spelt
from .surveys.values import amperes_of, field_in

_OF_A_RADIO = (
    "This may be the power of a radio, and the file has no table of channels. Add that radio, or set this aside."
)
_NO_POWER = "This table has a radio's frequencies and no power that we can read, so it was not read."
_UNCUT = "These figures may be a row of the survey, and could not be told apart. Put tabs between its cells."
_HIGHER = "This field is higher than every reading of the survey. Add it to the readings, or set this aside."
_FOR_LACK_OF_CHANNELS = (Code.MISSING_COLUMN, Code.OPEN_COLUMN)

ReadRest = Callable[[list[Grid], Choices, Surveyed], Reading]


def read_with_surveys(grids: list[Grid], taken: Taken, read_rest: ReadRest) -> Reading:
    try:
        rest = read_rest(taken.rest, taken.choices, taken.survey)
        has_channels = any(columns.inputs(*words.POWERS) for _, columns in rest.tables)
        is_alone = not (rest.radios or rest.supplements or rest.grants or has_channels)
    except NoTableError as refusal:
        rest = refusal.reading
        is_alone = True
    ledger = Ledger(dict(rest.ledger.fates), list(rest.questions))
    for spot, fate in taken.ledger.fates.items():
        ledger.record([spot], fate)
    for question in taken.ledger.asked:
        ledger.ask(question)
    if is_alone:
        rest = _alone(rest, taken, ledger)
        for question in on_claims(grids, taken, ledger):
            ledger.ask(question)
    for question in (*_on_higher_fields(taken, ledger), *_on_uncut_rows(taken, ledger)):
        ledger.ask(question)
    # The rest has answered for its own cells, unless it gave up.
    left = grids if is_alone else [replace(grid, lines=list(_of_survey(grid, taken))) for grid in grids]
    return replace(
        rest.saying(taken.notes, taken.problems),
        grids=tuple(grids),
        survey=taken.survey,
        questions=tuple(unread(left, ledger)),
        ledger=ledger.closed(),
        set_aside=MappingProxyType({**rest.set_aside, **taken.set_aside}),
        as_supplements=None,
        as_channels=None,
    )


def _of_survey(grid: Grid, taken: Taken) -> Iterator[Line]:
    for line in grid.lines:
        ours = [cell if line.spot(index) in taken.survey.spots else "" for index, cell in enumerate(line.contents)]
        yield replace(line, cells=ours, unreadable={})  # type: ignore[arg-type]


def _alone(rest: Reading, taken: Taken, ledger: Ledger) -> Reading:
    """With no channels, the text has no radio to contradict. It may still speak of one."""
    for question in rest.ledger.asked:
        if question not in rest.questions:
            ledger.ask(question)
    # The reader of channels has said which pictures are no concern.
    ledger.excused.update(spot for spot, fate in rest.ledger.fates.items() if fate is Fate.HARMLESS)
    ledger.record((spot for passage in rest.passages for spot in passage.spots), Fate.HARMLESS)
    powers = (said for said in rest.statements if said.kind is Kind.POWER and re.search("dbm|mw", fold(said.text)))
    for passage in dict.fromkeys(said.passage for said in powers):
        ledger.ask(_question(taken.rest, passage.line, passage.spots, _OF_A_RADIO))
    for table, columns in rest.tables:
        cells = (cell for column in columns.inputs(Meaning.FREQUENCY) for cell in column.cells)
        if not table.of_rule and any(re.fullmatch(r"(?:[4-9]\d\d|\d{4})(?:[.,]\d+)?", cell) for cell in cells):
            spots = tuple(spot for row in table.rows for spot in row.line.spots)
            ledger.ask(_question(taken.rest, table.rows[0].line, spots, _NO_POWER))
    whole, problems = whole_in(taken.survey.entries)
    return Reading(
        kind=rest.kind,
        notes=tuple(note for note in rest.notes if note not in rest.skipped_tables),
        problems=(*problems, *(found for found in rest.problems if found.code not in _FOR_LACK_OF_CHANNELS)),
        set_aside=rest.set_aside,
        passages=rest.passages,
        whole=whole,
        fcc_ids=(whole.texts["fcc_id"],) if "fcc_id" in whole.texts else rest.fcc_ids,
        given=tuple(given for given in rest.given if given.name == "fcc_id"),
    )


def _question(grids: list[Grid], line: Line, spots: tuple[Spot, ...], why: str) -> Question:
    grid = grids[line.grid]
    return Question(grid.where(line), line.text, why, place_of_rows(grid, spots), spots, in_text=len(spots) < 3)


def _on_uncut_rows(taken: Taken, ledger: Ledger) -> Iterator[Question]:
    for line in (line for grid in taken.rest for line in grid.lines if is_run_together(line)):
        is_of_limits = re.search(r"/f\b|\*|^[\d.]+ ?- ?[\d.]+ 614", fold(line.text))
        if not is_of_limits and ledger.fates.get(line.spots[0]) is Fate.HARMLESS:
            yield _question(taken.rest, line, tuple(line.spots), _UNCUT)


def _on_higher_fields(taken: Taken, ledger: Ledger) -> Iterator[Question]:
    """A sentence may give a result that no table has."""
    readings = [reading for coil in taken.survey.coils for reading in coil.readings]
    highest = {
        "E": max((float(reading.e_v_m or 0) for reading in readings), default=0),
        "H": max((reading.magnetic_a_m or 0 for reading in readings), default=0),
    }
    for grid in (grid for grid in taken.rest if readings and not grid.hidden):
        for line in grid.lines:
            folded = spelt(line.text) if re.search(r"/ ?m|[µμunm]t\b|mg\b", line.text, re.I) else ""
            if re.search(r"limit|level|range|uncertain|probe|less than|below|exceed", folded):
                continue
            for text, unit in re.findall(rf"(?<![\d.,])({DECIMAL}) ?({UNIT})\b", folded):
                try:
                    field = amperes_of(*field_in(text, unit, Style(mark=".")))
                except InputError:
                    continue
                if field > 1.05 * highest[UNITS[unit][0]] and ledger.fates.get(line.spots[0]) is not Fate.UNREAD:
                    yield _question(taken.rest, line, tuple(line.spots), _HIGHER)
