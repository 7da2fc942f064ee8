"""The user's own file for the import page: its tables and the lines between them, each figure with its fate."""

import json
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from ..forms.import_document import DocumentPreview
from ..reader.columns import Column, Columns
from ..reader.grid import MAX_COLUMNS, Grid, Line, Spot
from ..reader.headings import Meaning
from ..reader.layout import Table
from ..reader.ledger import Fate
from ..reader.places import place_of_cells, spots_at
from ..reader.problems import Code, row_of
from .marks import Asked, Cell, Head, MarkedLine, Section, Toggle

# A file is shown whole up to this many rows. Beyond it, each table shows its start and the rows that need a look.
_ROWS_SHOWN_WHOLE = 120
_FIRST_ROWS = 5
_MOST_ROWS_TO_LOOK_AT = 200
_MOST_LINES_IN_A_BLOCK = 8
_MOST_LINES_IN_A_SURVEY = 32
_MOST_CELLS_IN_A_LINE = 40
_MOST_QUESTIONS = 50
_MOST_BLOCKS_WITHOUT_QUESTION = 100
_A_SURVEY = "survey"
_TO_LOOK_AT = (Fate.UNREAD, Fate.WRONG, Fate.SET_ASIDE)


def _refused_cells(document: DocumentPreview) -> Iterator[Spot]:
    """Those that a problem names: its column in its row, or else the whole row."""
    by_row = defaultdict(list)
    for problem in document.problems:
        if problem.row and problem.code is not Code.UNCONFIRMED_BAND:
            by_row[problem.row].append(problem.column)
    for table, _ in document.reading.tables:
        for line in (row.line for row in table.rows):
            for column in by_row.get(row_of(line), ()):
                yield from [line.spot(column)] if column is not None and line.cell(column) else line.spots


def _number_shown(grid: Grid, line: Line) -> int:
    return grid.on_page[line.number].row if line.number in grid.on_page else line.number


class MarkedFile:
    """Each question stands in one place: on its column, under its row, or at its block. The text's have a list."""

    def __init__(self, document: DocumentPreview, whole: Collection[str]) -> None:
        """`whole` holds the keys of the tables whose every row the user asked to see."""
        self._document = document
        self._reading = document.reading
        self._fates = document.appraisal.fates | dict.fromkeys(_refused_cells(document), Fate.UNREAD)
        self._remarks = document.appraisal.remarks
        self._places = {
            spot: place for place in document.choices.set_aside for spot in spots_at(place, self._reading.grids)
        }
        questions = [
            Asked(number, question) for number, question in enumerate(document.questions, 1) if not question.in_text
        ]
        self._waiting = questions[:_MOST_QUESTIONS]
        self.questions_left_out = len(questions) - len(self._waiting)
        self._in_tables: set[Spot] = set()

        is_short = sum(len(table.rows) for table, _ in self._reading.tables) <= _ROWS_SHOWN_WHOLE
        tables = [
            self._table(at, table, columns, is_short or f"table-{at}" in whole)
            for at, (table, columns) in enumerate(self._reading.tables)
        ]
        self.sections = sorted([*tables, *self._blocks()], key=lambda section: section.start)

    @property
    def legend(self) -> list[tuple[Fate, int]]:
        counts = Counter(fate for fate in self._fates.values() if fate in _TO_LOOK_AT)
        return [(fate, counts[fate]) for fate in Fate]

    def _cell(self, line: Line, index: int) -> Cell:
        text, spot = line.cell(index), line.spot(index)
        return Cell(text, self._fates.get(spot), self._remarks.get(spot, "")) if text else Cell("", None, "")

    def _take(self, asked: list[Asked]) -> list[Asked]:
        numbers = {each.number for each in asked}
        self._waiting = [each for each in self._waiting if each.number not in numbers]
        return asked

    def _toggle(self, grid: Grid, spots: Sequence[Spot], scattered: bool) -> Toggle | None:
        """Cells that were put together from other lines may fill no block, and are then named one by one."""
        # What was typed for a whole table is in no cell.
        if not spots or spots[0].column >= MAX_COLUMNS:
            return None
        figures = [spot for spot in spots if spot in self._fates] or spots
        if all(spot in self._places for spot in figures):
            places = list(dict.fromkeys(self._places[spot] for spot in figures))
            return Toggle(json.dumps(places), is_set_aside=True)
        places = [place_of_cells(grid, spots)]
        if scattered and not set(spots).issuperset(spots_at(places[0], [grid])):
            places = [place_of_cells(grid, [spot]) for spot in spots]
        return Toggle(json.dumps(places), is_set_aside=False)

    def _table(self, at: int, table: Table, columns: Columns, whole: bool) -> Section:
        lines = [row.line for row in table.rows]
        spots = [line.spots for line in lines]
        index_of = {spot: index for index, of_line in enumerate(spots) for spot in of_line}
        self._in_tables.update(index_of)
        asked_columns = {each.question.column for each in self._waiting}
        shown = [
            column
            for column in columns
            if (at, column.index) in asked_columns or any(line.cell(column.index) for line in lines)
        ]
        heads = [self._head(at, table, column) for column in shown]
        asked: dict[int, list[Asked]] = defaultdict(list)
        for each in self._take([each for each in self._waiting if each.question.spots[0] in index_of]):
            asked[index_of[each.question.spots[0]]].append(each)

        rows: list[MarkedLine] = []
        last = -1
        band = ""
        for index in range(len(lines)) if whole else self._rows_to_show(spots, asked):
            line, names = lines[index], " · ".join(filter(None, (table.rows[index].radio, table.rows[index].mode)))
            cells = [self._cell(line, column.index) for column in shown]
            toggle = self._toggle(table.grid, line.own_spots, bool(line.origins))
            number = _number_shown(table.grid, line)
            new_band = "" if names == band else names
            rows.append(MarkedLine(number, cells, toggle, asked[index], new_band, index - last - 1))
            last = index
            band = names
        start = Spot(table.header.grid, table.header.number, 0)
        return Section(start, f"table-{at}", table.where, rows, heads, [], len(lines), len(lines) - last - 1)

    def _head(self, at: int, table: Table, column: Column) -> Head:
        lines = [row.line for row in table.rows if row.line.cell(column.index)]
        spots = [line.spot(column.index) for line in lines]
        chosen = self._document.choices.columns.get((at, column.index), "") if column.chosen else ""
        # The answer "Not used" has set it aside already, and is undone as an answer.
        toggle = (
            None if chosen == Meaning.IGNORED else self._toggle(table.grid, spots, any(line.origins for line in lines))
        )
        asked = self._take([each for each in self._waiting if each.question.column == (at, column.index)])
        return Head(column, f"column-{at}-{column.index}", chosen, toggle, asked)

    def _rows_to_show(self, spots: list[list[Spot]], asked: Iterable[int]) -> list[int]:
        """A column that is unread or set aside as a whole says so on its head, and singles out no row."""
        marked = [
            (fate, index, spot.column)
            for index, of_row in enumerate(spots)
            for spot in of_row
            if (fate := self._fates.get(spot)) in _TO_LOOK_AT
        ]
        counts = Counter((fate, column) for fate, _, column in marked)
        # The rarer marks come first, so that a lone one is never crowded out.
        marked.sort(key=lambda mark: counts[mark[0], mark[2]])
        taken: Counter[tuple[Fate | None, int]] = Counter()
        picked: dict[int, None] = {}
        for fate, index, column in marked:
            taken[fate, column] += 1
            is_whole_column = fate is not Fate.WRONG and counts[fate, column] > _MOST_ROWS_TO_LOOK_AT
            if len(picked) < _MOST_ROWS_TO_LOOK_AT and (not is_whole_column or taken[fate, column] <= _FIRST_ROWS):
                picked[index] = None
        return sorted({*range(min(_FIRST_ROWS, len(spots))), *picked, *asked})

    def _blocks(self) -> Iterator[Section]:
        asked: dict[tuple[int, int], list[Asked]] = defaultdict(list)
        for each in self._waiting:
            asked[each.question.spots[0][:2]].append(each)
        question_of = {spot: at for at, question in enumerate(self._document.questions) for spot in question.spots}
        without_question = 0
        for grid in self._reading.grids:
            for lines in self._runs(grid, question_of):
                here = [each for line in lines for each in asked.pop((line.grid, line.number), [])]
                if not here:
                    without_question += 1
                if here or without_question <= _MOST_BLOCKS_WITHOUT_QUESTION:
                    yield self._block(grid, lines, here)
        for here in asked.values():
            question = here[0].question
            yield Section(question.spots[0], f"asked-{here[0].number}", question.where, [], asked=here)

    def _runs(self, grid: Grid, question_of: dict[Spot, int]) -> Iterator[list[Line]]:
        """Lines outside the tables whose figures matter: those of one question, or neighbours that are alike."""
        spans = [
            range(table.header.number, table.rows[-1].line.number + 1)
            for table, _ in self._reading.tables
            if table.grid is grid and table.rows
        ]
        run: list[Line] = []
        last_kind: object = None
        for line in grid.lines:
            spots = [spot for spot in line.spots if spot not in self._in_tables]
            fates = {self._fates.get(spot) for spot in spots} - {None, Fate.HARMLESS}
            # A table shows its own headings, and the names above its rows.
            is_dull = not fates or (fates.isdisjoint(_TO_LOOK_AT) and any(line.number in span for span in spans))
            is_of_survey = not self._reading.survey.spots.isdisjoint(spots)
            if is_dull and not is_of_survey:
                continue
            question = next((question_of[spot] for spot in spots if spot in question_of), None)
            place = next((self._places[spot] for spot in spots if spot in self._places), None)
            # A survey's table stays in one piece under its headings, whatever is asked of its rows.
            kind = _A_SURVEY if is_of_survey and place is None else (question, place)
            is_apart = bool(run) and line.number > run[-1].number + 1
            if run and (kind != last_kind or (kind in ((None, None), _A_SURVEY) and is_apart)):
                yield run
                run = []
            run.append(line)
            last_kind = kind
        if run:
            yield run

    def _block(self, grid: Grid, lines: list[Line], asked: list[Asked]) -> Section:
        is_survey = not self._reading.survey.spots.isdisjoint(lines[0].spots)
        first = lines[: _MOST_LINES_IN_A_SURVEY if is_survey else _MOST_LINES_IN_A_BLOCK]
        marks = {Fate.WRONG, Fate.UNREAD} if is_survey else {Fate.WRONG}
        wrong = [line for line in lines[len(first) :] if not marks.isdisjoint(map(self._fates.get, line.spots))]
        columns = sorted({index for line in first for index, cell in enumerate(line.cells) if cell})
        rows = []
        for line in first + wrong[:_MOST_ROWS_TO_LOOK_AT]:
            own = [index for index, cell in enumerate(line.cells) if cell]
            filled = (columns if is_survey else own)[:_MOST_CELLS_IN_A_LINE]
            is_heading = is_survey and set(map(self._fates.get, line.spots)) == {Fate.HARMLESS}
            toggle = None if asked or is_heading else self._toggle(grid, line.spots, scattered=False)
            rows.append(MarkedLine(_number_shown(grid, line), [self._cell(line, index) for index in filled], toggle))
        start = Spot(lines[0].grid, lines[0].number, 0)
        where = grid.where_rows(lines[0].number, lines[-1].number)
        return Section(start, f"block-{start.grid}-{start.row}", where, rows, [], asked, 0, len(lines) - len(rows))
