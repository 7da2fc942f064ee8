"""The lines among an aligned table's rows that are not rows themselves."""

from ..grid import Line
from ..headings import words
from .merged import Shown, spread
from .wording import NAMES, is_figure, meaning_of, name_goes_on, names_radio
from .words import Kind, PageLine, Unclear

# The cells of a line, by column.
Placed = dict[int, str]


class Between:
    """Settles each line that is no row: the rest of a wrapped cell, a merged cell, or a band row."""

    def __init__(
        self, lines: list[PageLine], cells: dict[int, Placed], rows: dict[int, Line], headings: list[str]
    ) -> None:
        self.lines, self.cells, self.rows, self.headings = lines, cells, rows, headings
        self.taken = set(rows)

    def settle(self) -> tuple[list[Line], set[int]]:
        for column, heading in enumerate(self.headings):
            if meaning_of(heading) in NAMES:
                self._join_names(column)
        self._join_wrapped()
        table: list[Line] = []
        block: list[Line] = []
        between: dict[int, Shown] = {}
        for at, line in enumerate(self.lines):
            if line.number in self.rows:
                block.append(self.rows[line.number])
                continue
            if line.number in self.taken:
                continue
            cells = self.cells[line.number]
            following = self.rows.get(self.lines[at + 1].number) if at + 1 < len(self.lines) else None
            if cells and block and following and self._is_merged(cells, block, following):
                for column, text in cells.items():
                    between.setdefault(column, {})[len(block) - 0.5] = text
                self.taken.add(line.number)
            elif line.kind in (Kind.FIGURE, Kind.ROW) or (len(line.phrases) > 1 and self._has_input(line, cells)):
                raise Unclear(line.number, "it is not clear which row and column this belongs to")
            elif (
                block
                and following
                and meaning_of(self.headings[0]) in NAMES
                and self._is_merged({0: ""}, block, following)
            ):
                raise Unclear(line.number, "it is not clear whether this names the rows around it or those below")
            else:
                # A band row stays a line of its own, and nothing is merged across it.
                spread(self.headings, block, between)
                table, block, between = table + block, [], {}
        spread(self.headings, block, between)
        return table + block, self.taken

    def _has_input(self, line: PageLine, cells: Placed) -> bool:
        under_figures = (text for at, text in cells.items() if meaning_of(self.headings[at]) in words.UNITS_OF)
        return line.kind is not Kind.WORDS or any(map(is_figure, under_figures))

    @staticmethod
    def _is_merged(cells: Placed, block: list[Line], following: Line) -> bool:
        return not any(block[-1].cells[column] or following.cells[column] for column in cells)

    def _loose(self, number: int) -> Placed:
        return {} if number in self.taken else self.cells.get(number, {})

    def _join_names(self, column: int) -> None:
        """A name of several lines goes whole to each row that it stands beside."""
        chains: list[dict[int, str]] = []
        for line in self.lines:
            if text := self.cells[line.number].get(column):
                if chains and line.number - 1 in chains[-1] and name_goes_on(" ".join(chains[-1].values()), text):
                    chains[-1][line.number] = text
                else:
                    chains.append({line.number: text})
        for chain in chains:
            if len(chain) > 1 and chain.keys() & self.rows.keys():
                for number in chain:
                    if number in self.rows:
                        self.rows[number].cells[column] = " ".join(chain.values())
                    else:
                        del self.cells[number][column]
                        self.taken.update([] if self.cells[number] else [number])

    def _join_wrapped(self) -> None:
        for number, row in self.rows.items():
            upper, lower = self._loose(number - 1), self._loose(number + 1)
            if upper and upper.keys() == lower.keys() and all(self._wraps(c, upper[c], row, lower[c]) for c in upper):
                for column in upper:
                    row.cells[column] = " ".join(filter(None, (upper[column], row.cells[column], lower[column])))
                self.taken.update((number - 1, number + 1))
        for number, row in self.rows.items():
            lower = self._loose(number + 1)
            if lower and all(row.cells[column] and _goes_on(row.cells[column], lower[column]) for column in lower):
                for column, text in lower.items():
                    row.cells[column] += f" {text}"
                self.taken.add(number + 1)

    def _wraps(self, column: int, upper: str, row: Line, lower: str) -> bool:
        """Whether a cell of two or three lines is centred on this row."""
        whole = " ".join(filter(None, (upper, row.cells[column], lower)))
        if meaning_of(self.headings[column]) in words.UNITS_OF or is_figure(upper):
            return is_figure(whole)
        return not row.cells[column] or _goes_on(row.cells[column], lower)


def _goes_on(cell: str, rest: str) -> bool:
    if is_figure(cell):
        return is_figure(f"{cell} {rest}")
    return name_goes_on(cell, rest) or (rest.islower() and not names_radio(rest))
