"""A report's lines as its parts: each table and each line of text, with the section that it stands in."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...notation import fold, name_key
from ..grid import Grid, Line
from ..headings.sections import Section, Topic, is_numbered, titles_among
from .plots import is_a_plot


@dataclass(eq=False)
class Part:
    grid: Grid
    section: Section
    lines: list[Line]

    @property
    def is_table(self) -> bool:
        return len(self.lines[0].cells) > 1

    @cached_property
    def is_a_plot(self) -> bool:
        return self.is_table and is_a_plot(self.lines)

    @property
    def topic(self) -> Topic:
        return Topic.LAB if self.is_a_plot else self.section.topic


def parts_of(grids: Sequence[Grid]) -> list[Part]:
    """None of them, unless the file is a radio test report."""
    if len(grids) != 1 or grids[0].sheet or grids[0].separator:
        return []
    grid = grids[0]
    if grid.pages and not grid.titles:
        return []
    parts: list[Part] = []
    is_open = False
    for line, section in _by_titles(grid) if grid.pages else _by_own_lines(grid):
        is_a_row = len(line.cells) > 1
        if is_open and is_a_row and not line.fresh and section == parts[-1].section:
            parts[-1].lines.append(line)
        elif line.filled:
            parts.append(Part(grid, section, [line]))
        is_open = is_a_row and (is_open or bool(line.filled))
    return parts


def _by_own_lines(grid: Grid) -> Iterator[tuple[Line, Section]]:
    opening = set(titles_among([line.text if len(set(line.filled)) == 1 else "" for line in grid.lines]))
    section = Section()
    for index, line in enumerate(grid.lines if opening else ()):
        if index in opening:
            section = section.entering(line.text)
        yield line, section


def _by_titles(grid: Grid) -> Iterator[tuple[Line, Section]]:
    """A PDF's titles were found on all of its pages, and only some of those were read."""
    keys: dict[int, dict[str, int]] = {}
    for line in reversed(grid.lines):
        keys.setdefault(grid.on_page[line.number].page, {})[name_key(fold(line.text))] = line.number
    # One that no line shows counts from the title before it, or from the top of its page.
    placed = ((page, keys.get(page, {}).get(name_key(fold(text)), 0), text) for page, text in grid.titles)
    # Without a number, such a one was only a cell of a table; unless it heads each page, and so is on the first.
    running = keys[min(keys)] if keys else {}
    waiting = deque(
        (page, number, text)
        for page, number, text in placed
        if number or page not in keys or is_numbered(text) or name_key(fold(text)) in running
    )
    section = Section()
    last_on: dict[int, Section] = {}
    for line in grid.lines:
        page = grid.on_page[line.number].page
        if page < max(last_on, default=0):
            # What lies over a page is listed after the last one.
            yield line, last_on.get(page, section)
            continue
        while waiting and waiting[0][:2] <= (page, line.number):
            section = section.entering(waiting.popleft()[2])
        last_on[page] = section
        yield line, section
