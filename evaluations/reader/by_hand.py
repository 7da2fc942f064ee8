"""Read a document with a person's mapping.

The rest of the document is read beside the mapped tables if it gives little trouble. Otherwise only its tables that
give none are, or nothing of it; what is left out is then said, and asked about where it may raise the exposure.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType
from typing import NamedTuple

from .choices import Choices
from .columns import Columns, columns_of
from .document_kinds import DocumentKind
from .grid import Grid, Spot, TableError
from .headings import Meaning, words
from .layout import Kind, Layout, Table, fcc_ids_in, layout_of
from .ledger import ClosedLedger, Fate, Ledger
from .mapping.applying import Mapped, meanings_of
from .mapping.edges import questions_on_edges
from .mapping.rest import Known, Rival, question_on, rivals_in
from .mapping_data import Mapping
from .places import named_pages
from .problems import Code, row_of
from .reading import NoTableError, Reading
from .report import Report, report_in
from .supplements import read_in_job
from .supplements.explained import only_supplement
from .supplements.form import is_form

_MOST_QUESTIONS = 3
_MOST_STATEMENTS = 12
_MOST_RIVALS_NAMED = 8
_ANSWERED_ON_THE_PAGE = (Code.OPEN_COLUMN, Code.UNCONFIRMED_BAND)
_REST = "the rest of the document"


class Readers(NamedTuple):
    """Of `read`, which stands above this module."""

    unaided: Callable[[list[Grid], Choices], Reading]
    laid_out: Callable[[list[Grid], Choices, Ledger, list[Layout], Report | None], Reading]


def tables_found(grids: list[Grid]) -> list[Table]:
    """Those that are read unaided."""
    report = report_in(grids, Choices())
    if report and report.has_results:
        return [table for table, _ in report.tables()]
    layouts = layout_of([report.narrowed()] if report else grids)
    return [table for layout in layouts for table in layout.tables if table.rows and not table.grid.hidden]


def with_notes(reading: Reading, mapped: Mapped, mapping: Mapping) -> Reading:
    """A figure of a turned table is named by its own row."""
    turned = {spot for block in mapped.blocks if block.region.turned for line in block.lines for spot in line.spots}
    return replace(
        reading,
        notes=(*mapping.remembered, *mapped.notes, *reading.notes),
        set_aside=MappingProxyType({**reading.set_aside, **mapped.set_aside}),
        given=tuple(given._replace(place="") if given.spots[0] in turned else given for given in reading.given),
    )


def read_by_hand(mapped: Mapped, choices: Choices, readers: Readers) -> Reading:
    """For a mapping that gives a table."""
    return _in_each_role(_in_its_job(_Job(mapped, choices, readers), choices), partial(_with_edges, mapped))


def _in_each_role(reading: Reading, change: Callable[[Reading], Reading]) -> Reading:
    return replace(
        change(reading),
        as_supplements=reading.as_supplements and change(reading.as_supplements),
        as_channels=reading.as_channels and change(reading.as_channels),
    )


def _with_edges(mapped: Mapped, reading: Reading) -> Reading:
    asked = questions_on_edges(mapped.blocks, reading.ledger.fates)
    fates = {**reading.ledger.fates, **{spot: Fate.UNREAD for question in asked for spot in question.spots}}
    return replace(
        reading,
        questions=(*reading.questions, *asked),
        ledger=ClosedLedger(MappingProxyType(fates), (*reading.ledger.asked, *asked)),
    )


def _in_its_job(job: "_Job", choices: Choices) -> Reading:
    mapped = job.mapped
    is_our_form = is_form(mapped.grids)
    supplements = job.only_supplements and choices.is_part_of_job
    if not supplements and (job.only_supplements or not is_our_form):
        return read_in_job(mapped.grids, choices, partial(_with_the_rest, job, choices))
    rest = job.rest_alone(replace(choices, is_part_of_job=True))
    if rest and not rest.supplements and _has_channels(rest):
        return _with_the_rest(job, choices)
    if rest and not choices.mapping.only and (rest.supplements or is_our_form) and not rest.problems:
        own = job.read(choices, [], tells_of_rest=False)
        return own if own.problems else _in_each_role(rest, partial(_joined, own, mapped.taken))
    own = job.read(choices, [])
    return replace(own, kind=rest.kind if rest else own.kind)


def _joined(own: Reading, taken: set[Spot], rest: Reading) -> Reading:
    """`rest` gives supplements. A question about a cell that was pointed at is settled by that."""
    marked = {spot: fate for spot, fate in own.ledger.fates.items() if fate is Fate.USED or spot in taken}
    questions = (*own.questions, *(asked for asked in rest.questions if not marked.keys() >= set(asked.spots)))
    others = (supplement for supplement in rest.supplements if marked.keys().isdisjoint(supplement.spots))
    return replace(
        own if own.radios else rest,
        kind=rest.kind,
        is_own_form=rest.is_own_form,
        grids=own.grids,
        tables=own.tables,
        given=(*rest.given, *own.given),
        supplements=(*own.supplements, *others),
        set_aside=MappingProxyType({**rest.set_aside, **own.set_aside}),
        questions=questions,
        ledger=ClosedLedger(MappingProxyType({**rest.ledger.fates, **marked}), questions),
    )


def _with_the_rest(job: "_Job", choices: Choices) -> Reading:
    if choices.mapping.only:
        return job.read(choices, [])
    # No answer may change how much is read, since answers name the tables by their order.
    own_columns = {place: key for place, key in choices.columns.items() if place[0] < len(job.mapped.tables)}
    unanswered = replace(choices, columns=own_columns, set_aside=())
    if job.is_report:
        whole = job.tried(replace(unanswered, columns={}), None)
        # Where its own results are read too, its questions are those that it would ask anyway.
        is_read = whole and (
            job.is_calm(whole, unanswered) or (job.has_results and not job.is_refused(whole, unanswered))
        )
        return job.read(choices, None if is_read else [])
    whole = job.tried(unanswered, None)
    if whole and ((not job.gives_power and _has_channels(whole)) or job.is_calm(whole, unanswered)):
        return whole if choices == unanswered and not whole.problems else job.read(choices, None)
    kept = _untroubled(whole) if whole else []
    if kept and not ((some := job.tried(unanswered, kept)) and job.is_calm(some, unanswered)):
        kept = []
    return job.read(choices, kept)


def _has_channels(reading: Reading) -> bool:
    powered = (table for table, columns in reading.tables if columns.inputs(*words.POWERS))
    return any(table.meanings is None for table in powered)


def _spots(table: Table) -> set[Spot]:
    return {spot for line in (*table.header_lines, *(row.line for row in table.rows)) for spot in line.spots}


def _spots_in(grids: list[Grid]) -> set[Spot]:
    return {spot for grid in grids for line in grid.lines for spot in line.spots}


def _untroubled(reading: Reading) -> list[Table]:
    """The channel tables that were found, and that no problem or question is about."""
    asked = {spot for question in reading.ledger.asked for spot in question.spots}
    refused = {problem.row for problem in reading.problems}
    return [
        table
        for table, columns in reading.tables
        if table.meanings is None
        and columns.inputs(Meaning.FREQUENCY)
        and columns.inputs(*words.POWERS)
        and asked.isdisjoint(_spots(table))
        and refused.isdisjoint(map(row_of, (table.header, *(row.line for row in table.rows))))
    ]


class _Job:
    def __init__(self, mapped: Mapped, choices: Choices, readers: Readers) -> None:
        self.mapped = mapped
        self.readers = readers
        self.mapping = choices.mapping
        self.pages = choices.pages
        self.rest = [self._rest_of(grid) for grid in mapped.grids]
        report = report_in(self.rest, Choices(pages=choices.pages))
        self.is_report = report is not None
        self.has_results = report is not None and report.has_results
        # A test report's other tests say nothing of its radio.
        self.bearing = [report.narrowed()] if report else self.rest
        self.found = layout_of(self.bearing)
        for grid, layout in zip(mapped.grids, self.found, strict=True):
            for table in layout.tables:
                table.grid = grid
        self.gives_power = bool(Known(self._with_columns([])).levels_dbm)
        self.only_supplements = only_supplement(self._with_columns([]))

    def _rest_of(self, grid: Grid) -> Grid:
        lines = []
        apart = self.mapped.taken | self.mapped.unopened
        for line in grid.lines:
            taken = [index for index in range(len(line.cells)) if line.spot(index) in apart]
            lines.append(replace(line, cells=list(line.cells)) if taken else line)
            for index in taken:
                lines[-1].put(index, "")
            if line.cells and not lines[-1].filled:
                lines[-1] = replace(line, cells=[], unreadable={})
        return replace(grid, lines=lines)

    def _with_columns(self, kept: Sequence[Table]) -> list[tuple[Table, Columns]]:
        tables = (*self.mapped.tables, *kept)
        return [(table, columns_of(table, meanings_of(table, self.mapping), "")) for table in tables]

    def rest_alone(self, choices: Choices) -> Reading | None:
        try:
            return self.readers.unaided(self.rest, replace(choices, columns={}))
        except NoTableError as error:
            return error.reading.saying(problems=[error.problem])
        except TableError:
            return None

    def tried(self, choices: Choices, kept: list[Table] | None) -> Reading | None:
        try:
            return self.read(choices, kept, tells_of_rest=kept is None)
        except NoTableError as error:
            return error.reading.saying(problems=[error.problem])
        except TableError:
            return None

    def is_refused(self, reading: Reading, choices: Choices) -> bool:
        """Whether the rest adds a refusal to those of the mapped tables alone."""
        problems = [problem for problem in reading.problems if problem.code not in _ANSWERED_ON_THE_PAGE]
        alone = self.tried(choices, []) if problems else None
        own = {problem.message for problem in alone.problems} if alone else set()
        return any(problem.message not in own for problem in problems)

    def is_calm(self, reading: Reading, choices: Choices) -> bool:
        questions = [question for question in reading.questions if question.spots[0] not in self.mapped.taken]
        stated = [statement for statement in reading.statements if statement.kind is not Kind.LENGTH]
        is_quiet = len(questions) <= _MOST_QUESTIONS and len(stated) <= _MOST_STATEMENTS
        return is_quiet and not self.is_refused(reading, choices)

    def read(self, choices: Choices, kept: list[Table] | None, *, tells_of_rest: bool = True) -> Reading:
        """`kept` holds the tables of the rest that are read. None stands for all of it, with its text."""
        mapped = self.mapped
        ledger = Ledger()
        ledger.record(mapped.skipped, Fate.SET_ASIDE)
        report = report_in(self.rest, choices) if kept is None and self.is_report else None
        layouts = [self._layout(index, [] if report else kept) for index in range(len(mapped.grids))]
        of_other_tests = _spots_in(self.rest) - _spots_in(self.bearing) if self.is_report and not report else set()
        left = mapped.unopened if kept is None else self._left(kept)
        ledger.excuse(list(left | of_other_tests.difference(*(mark.spots for mark in mapped.marks))))
        rivals = self._rivals(kept, left - of_other_tests) if tells_of_rest else []
        # Beside no power of its own, as on a data sheet, a rating in watts is no rival.
        for rival in [rival for rival in rivals if self.gives_power or not rival.is_power][:_MOST_QUESTIONS]:
            ledger.ask(question_on(rival, mapped.grids))
        reading = self.readers.laid_out(mapped.grids, choices, ledger, layouts, report)
        if tells_of_rest and (sentence := self._on_the_rest(left, rivals)):
            reading = replace(reading, set_aside=MappingProxyType({**reading.set_aside, _REST: sentence}))
        return replace(reading, kind=DocumentKind.TEST_REPORT) if self.is_report else reading

    def _layout(self, index: int, kept: list[Table] | None) -> Layout:
        found = self.found[index]
        if kept is not None:
            tables = [table for table in found.tables if any(table is other for other in kept)]
            found = Layout(tables, [text for text in found.prose if fcc_ids_in([text])])
        own = [table for table in self.mapped.tables if table.header.grid == index]
        texts = [line for block in self.mapped.blocks for line in block.loose if line.grid == index]
        loose = sorted([*found.loose, *((line, None) for line in texts)], key=lambda pair: pair[0].number)
        prose = [*found.prose, *(line.text for line in texts)]
        return replace(found, tables=[*own, *found.tables], loose=loose, prose=prose)

    def _left(self, kept: list[Table]) -> set[Spot]:
        mapped = self.mapped
        read = mapped.taken.union(*map(_spots, (*kept, *mapped.tables)), *(mark.spots for mark in mapped.marks))
        return _spots_in(mapped.grids) - read

    def _rivals(self, kept: list[Table] | None, left: set[Spot]) -> list[Rival]:
        if kept is None:
            return rivals_in(self.mapped.grids, [], left, Known(self._with_columns([]))) if left else []
        others = [table for found in self.found for table in found.tables if not any(table is own for own in kept)]
        unread = [(table, columns_of(table, {}, "")) for table in others if table.has_power]
        if self.has_results and (report := self.rest_alone(Choices(pages=self.pages))):
            unread = list(report.tables)
        return rivals_in(self.mapped.grids, unread, left, Known(self._with_columns(kept)))

    def _on_the_rest(self, left: set[Spot], rivals: list[Rival]) -> str:
        grids = self.mapped.grids
        pages = grids[0].pages
        if not left and not (pages and not pages.read):
            return ""
        on_pages = sorted({grids[0].on_page[spot.row].page for spot in left if spot.row in grids[0].on_page})
        sentence = "Apart from what was read or typed from it, the document"
        sentence += f" ({named_pages(on_pages)})" if on_pages else ""
        sentence += " is set aside, and not evaluated."
        named = [f"{rival.what} ({grids[rival.line.grid].where(rival.line)})" for rival in rivals[:_MOST_RIVALS_NAMED]]
        more = f"; and {len(rivals) - len(named)} more" if len(rivals) > len(named) else ""
        return f"{sentence} It also gives {'; '.join(named)}{more}." if named else sentence
