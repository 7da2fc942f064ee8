"""The text outside the channel tables, with its broken lines put together again."""

import re
from dataclasses import dataclass
from functools import cached_property

from ..notation import fold
from ..reader.grid import Grid, Line, Spot
from ..reader.read import Reading

_MOST_LINES = 8
_QUOTED_CHARACTERS = 140


@dataclass(frozen=True)
class Paragraph:
    grid: Grid
    lines: tuple[Line, ...]

    @cached_property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @property
    def where(self) -> str:
        return self.grid.where(self.lines[0])

    @property
    def spots(self) -> tuple[Spot, ...]:
        return tuple(spot for line in self.lines for spot in line.spots)

    @property
    def sentences(self) -> list[str]:
        return re.split(r"(?<=[.。]) (?=[A-Z])", self.text)


def quoted(text: str) -> str:
    """To end a sentence with."""
    if len(text) > _QUOTED_CHARACTERS:
        return f"“{text[:_QUOTED_CHARACTERS]}…”"
    return f"“{text}”" if text.endswith(".") else f"“{text}”."


def visible_text(reading: Reading) -> str:
    """All of it, folded into one line."""
    return " ".join(fold(line.text) for grid in reading.grids for line in grid.lines if not line.hidden)


def paragraphs_of(reading: Reading) -> list[Paragraph]:
    """Hidden text is left out: a reader of the exhibit does not see it."""
    in_tables = {spot[:2] for table, _ in reading.tables for row in table.rows for spot in row.line.spots}
    in_tables |= reading.source_list
    paragraphs: list[Paragraph] = []
    for grid in (grid for grid in reading.grids if not grid.hidden):
        runs: list[list[Line]] = []
        for line in grid.lines:
            if not line.filled or line.hidden or (line.grid, line.number) in in_tables:
                continue
            if runs and len(runs[-1]) < _MOST_LINES and _runs_on(runs[-1][-1], line):
                runs[-1].append(line)
            else:
                runs.append([line])
        paragraphs += [Paragraph(grid, tuple(run)) for run in runs]
    return paragraphs


def _runs_on(before: Line, line: Line) -> bool:
    if line.number > before.number + 1 or before.text.endswith((".", ":")):
        return False
    ends_open = re.search(r"(?:[+=,]|\b(?:the|of|and|is|to|when|if|that|with|for))$", before.text)
    return bool(ends_open) or line.text[0].islower() or line.text[0] in "+="
