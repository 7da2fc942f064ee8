"""Text in rows and columns: what every kind of file is reduced to."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple, cast

from ..notation import Number as Number
from ..rules.inputs import plain

MAX_FILE_MB = 60
MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024
MAX_PAGES = 1000
MAX_LINES = 20_000
# As wide as a sheet can be.
MAX_COLUMNS = 16_384
MAX_CELLS = 500_000


class TableError(ValueError):
    """A file that cannot be read at all."""


class EncodingError(TableError):
    """Text that reads plausibly in several encodings. `samples` holds a piece of it in each, by encoding."""

    def __init__(self, samples: dict[str, str]) -> None:
        readings = "; ".join(f"as {name}, “{text}”" for name, text in samples.items())
        super().__init__(f"The file does not say its encoding, and it reads in several ways: {readings}.")
        self.samples = samples


class NoCopyingError(TableError):
    """A PDF that its author flagged "no copying". It is read once the user says that they may read it."""


@dataclass(frozen=True)
class Unreadable:
    """What may be a figure and cannot be read: an error value, an object, a picture.

    It is no `str`, so that no strip, slice or join can turn it into ordinary text.
    """

    # What the user sees there, or a name in square brackets.
    text: str
    # A sentence with the remedy.
    why: str = ""
    picture: bool = False


Cell = str | Unreadable


def text_in(cell: Cell) -> str:
    return cell.text if isinstance(cell, Unreadable) else cell


def as_shown(cell: str) -> str:
    """A sheet holds 10 % as 0.1. With its sign written out, the text means the same once it is no `Number`."""
    return Number(f"{plain(Decimal(cell).scaleb(2))}%") if isinstance(cell, Number) and cell.percent else cell


class Spot(NamedTuple):
    """A cell's identity: its grid and its column from 0, and the number of its line."""

    grid: int
    row: int
    column: int


class Box(NamedTuple):
    """A rectangle on a page as it is displayed, in shares of the page's width and height from its top left."""

    left: float
    top: float
    right: float
    bottom: float


class OnPage(NamedTuple):
    """Where a line of a PDF stands. All count from 1; `table` is 0 for text, whose `row` is its line on the page."""

    page: int
    table: int
    row: int
    # One for each cell.
    boxes: tuple[Box, ...]


class Typed(NamedTuple):
    """Of a cell whose text a person typed."""

    # Words for after its place. For what is in no cell, they name the place too, and the last two give it.
    how: str
    printed: str
    cells: str = ""
    box: Box | None = None


class Pages(NamedTuple):
    """Of a PDF, counting from 1."""

    total: int
    read: tuple[int, ...]
    # Those that may give an output power or a gain, each with a few words from it.
    found: dict[int, str]


class Progress(NamedTuple):
    # "Searching" or "Reading".
    doing: str
    done: int
    total: int


@dataclass
class Line:
    # Unique within a file's grid, and rising.
    number: int
    cells: list[str]
    # True for the first line of a Word table or paragraph: no table runs on across it.
    fresh: bool = False
    hidden: bool = False
    # Which of the file's grids it is in.
    grid: int = 0
    # Where each cell came from, for a line that was put together from others.
    origins: list[Spot] | None = None
    # By column. `cells` holds only their texts, so the doubt stays whatever a later stage does with those.
    unreadable: dict[int, Unreadable] = field(default_factory=dict)
    # Whether its columns are not the file's, so that no line of the file can be of one table with it.
    is_reshaped: bool = False
    # The columns whose cells other lines have too, as the channels of one row have its mode.
    shared: frozenset[int] = frozenset()

    def __post_init__(self) -> None:
        self.unreadable = dict(self.unreadable)
        for index, cell in enumerate(self.cells):
            if isinstance(cell, Unreadable):
                self.put(index, cell)

    @classmethod
    def of(cls, number: int, cells: Iterable[Cell], *, fresh: bool = False, hidden: bool = False) -> "Line":
        return cls(number, cast(list[str], list(cells)), fresh, hidden)

    def put(self, index: int, cell: Cell) -> None:
        self.cells[index] = text_in(cell)
        self.unreadable.pop(index, None)
        if isinstance(cell, Unreadable):
            self.unreadable[index] = cell

    def content(self, index: int) -> Cell:
        return self.unreadable.get(index, self.cell(index))

    @property
    def contents(self) -> list[Cell]:
        return [self.unreadable.get(index, text) for index, text in enumerate(self.cells)]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    def spot(self, index: int) -> Spot:
        if self.origins and index < len(self.origins):
            return self.origins[index]
        return Spot(self.grid, self.number, index)

    @property
    def spots(self) -> list[Spot]:
        """Those of the filled cells."""
        return [self.spot(index) for index, cell in enumerate(self.cells) if cell]

    @property
    def own_spots(self) -> list[Spot]:
        return [self.spot(index) for index, cell in enumerate(self.cells) if cell and index not in self.shared]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        """The line as prose. A merged cell counts once."""
        return " ".join(dict.fromkeys(self.filled))


@dataclass
class Grid:
    lines: list[Line]
    # Unique within a file.
    sheet: str = ""
    # What split the cells, for text files.
    separator: str = ""
    notes: list[str] = field(default_factory=list)
    hidden: bool = False
    hidden_columns: set[int] = field(default_factory=set)
    # For a PDF. The lines are by their numbers.
    pages: Pages | None = None
    on_page: dict[int, OnPage] = field(default_factory=dict)
    # Where it is a test report, the title of each section with its page, whether that page was read or not.
    titles: list[tuple[int, str]] = field(default_factory=list)
    # From a mapping: the places of the lines that it adds, and by row and column the cells that were typed.
    named: dict[int, str] = field(default_factory=dict)
    typed: dict[tuple[int, int], Typed] = field(default_factory=dict)

    def where(self, line: Line) -> str:
        return self.where_rows(line.number, line.number)

    def where_rows(self, first: int, last: int) -> str:
        if first in self.named:
            return self.named[first] if first == last else f"{self.named[first]} and on"
        if first in self.on_page:
            return _where_on_page(self.on_page[first], self.on_page.get(last, self.on_page[first]))
        rows = f"row {first}" if first == last else f"rows {first} to {last}"
        return f"Sheet “{self.sheet}”, {rows}" if self.sheet else rows.capitalize()


def _where_on_page(first: OnPage, last: OnPage) -> str:
    start = f"Page {first.page}, table {first.table}, row" if first.table else f"Page {first.page}, line"
    if first[:2] != last[:2]:
        return f"{start} {first.row} and on"
    return f"{start} {first.row}" if first.row == last.row else f"{start}s {first.row} to {last.row}"


def too_large() -> TableError:
    return TableError(
        "The file holds far more rows or cells than a device's 2,000 channels need. Keep only its channel tables."
    )
