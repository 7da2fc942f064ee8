"""Text in rows and columns: what every kind of file is reduced to."""

from dataclasses import dataclass, field

from ..notation import Number as Number

MAX_FILE_BYTES = 20 * 1024 * 1024
MAX_LINES = 20_000
# As wide as a sheet can be.
MAX_COLUMNS = 16_384
MAX_CELLS = 500_000


class TableError(ValueError):
    """A file that cannot be read at all."""


@dataclass
class Line:
    number: int
    cells: list[str]
    # True for the first line of a Word table or paragraph: no table runs on across it.
    fresh: bool = False

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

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
    sheet: str = ""
    # What split the cells, for text files.
    separator: str = ""
    notes: list[str] = field(default_factory=list)

    def where(self, line: Line) -> str:
        return f"Sheet “{self.sheet}”, row {line.number}" if self.sheet else f"Row {line.number}"


def too_large() -> TableError:
    return TableError(
        "The file holds far more rows or cells than a device's 2,000 channels need. Keep only its channel tables."
    )
