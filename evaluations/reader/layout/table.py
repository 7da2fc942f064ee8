"""What is found in a grid: its tables, their rows, and the lines that are in none."""

from dataclasses import dataclass, field
from functools import cached_property

from ..grid import Grid, Line, Spot
from ..headings import Meaning, heading_of, words


@dataclass
class TableRow:
    line: Line
    radio: str
    mode: str


@dataclass
class Table:
    grid: Grid
    header: Line
    headings: list[str]
    rows: list[TableRow] = field(default_factory=list)
    # A heading that may be the name of a radio, or only a title.
    title: str = ""
    names_radio: bool = False
    # Every line of its header, and of the header's repeats.
    header_lines: list[Line] = field(default_factory=list)
    # Whether the title stands right above this table, and whether it says no more than a name.
    own_title: bool = False
    bare_title: bool = False
    # Whether its caption, or a note in its grid, calls its powers EIRP or ERP.
    said_radiated: bool = False
    # Patterns for the headings of the losses that a note in its grid says the powers include.
    said_included: frozenset[str] = frozenset()
    # Only for one that a person marked out: the meanings that they gave, by column.
    meanings: dict[int, str] | None = None

    @property
    def where(self) -> str:
        return self.grid.where(self.header)

    @cached_property
    def _meanings(self) -> list[Meaning]:
        return [heading_of(text).meaning for text in self.headings]

    def indexes(self, *meanings: Meaning) -> list[int]:
        return [index for index, meaning in enumerate(self._meanings) if meaning in meanings]

    @property
    def hidden_columns(self) -> set[int]:
        """For a table that was turned upright, these are the sheet's hidden rows."""
        if not self.header.origins:
            return self.grid.hidden_columns
        hidden_rows = {line.number for line in self.grid.lines if line.hidden}
        turned = {index for index, spot in enumerate(self.header.origins) if spot.row in hidden_rows}
        cells = (cell for row in self.rows if self.header.is_reshaped for cell in enumerate(row.line.origins or ()))
        return turned | {index for index, spot in cells if spot.column in self.grid.hidden_columns}

    @cached_property
    def has_power(self) -> bool:
        return bool(self.indexes(*words.POWERS)) and not self.of_rule

    @cached_property
    def of_rule(self) -> bool:
        """Whether it is a rule's own table of limits. Such a table gives no power in dBm, and no gain."""
        headings = [heading_of(text) for text in self.headings]
        of_a_device = any(each.unit == "dbm" or each.meaning in (Meaning.GAIN, *words.TUNE_UPS) for each in headings)
        return not of_a_device and any(each.says(words.SAYS_RULE_TABLE) for each in headings)


@dataclass
class Layout:
    tables: list[Table] = field(default_factory=list)
    prose: list[str] = field(default_factory=list)
    # Lines with several cells that went into no table.
    skipped: list[Line] = field(default_factory=list)
    # Lines that look like rows of the table before them, but follow something that ended it.
    strays: list[Line] = field(default_factory=list)
    # Every line that is in no table, with the channel table that it stands within or right under.
    loose: list[tuple[Line, Table | None]] = field(default_factory=list)
    # The rows of a rule's own tables of limits and thresholds.
    quoted: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # The cells of a reshaped table that only head or repeat others.
    spare: list[Spot] = field(default_factory=list)
