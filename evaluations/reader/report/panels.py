"""A report's tables as panels: a header, and the rows of figures under it, with the words that stand over them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from ...notation import fold, is_empty
from ..grid import Line
from ..headings.report_figures import decimal_of
from .parts import Part

_MOST_CAPTIONS = 6
# As a share of the page's width.
_SAME_EDGE = 0.005
_LONGEST_CAPTION = 100
FIGURE = re.compile(
    r"[*#]? ?([-+]? ?\d+(?:[.,]\d+)?) ?\(?(dbm|mw|w|dbuv/m|db[id]?|[kmg]hz|m)?\)? ?(?:[*#]+|pk|qp|avg?)?"
)
_ACROSS = re.compile(r"(?:test |tx |ul )?(?:channel|ch|freq(?:uency)?)\.?(?: ?(?:no|number)\.?)?(?: ?[(\[]mhz[)\]])?:?")
_HEADS = re.compile(r"freq|channel|\bch\b|\bch ?\d|power|level|[(\[](?:dbm|[mg]hz)[)\]]|\d ?mhz")
_POSITION = re.compile(r"(?:the )?(?:low|mid|high)\w*(?: channel)?")
_OF_THE_ROOM = re.compile(r"(?:relative |ambient |test )?(?:humidity|pressure|engineer|date)(?: ?\(.*\))? ?:?")
_LABEL = re.compile(r"(?:test |operati\w+ )?(?:mode|band|modulation|channel|frequency|distance)(?: type)? ?:?|.+:")


class Row(NamedTuple):
    line: Line
    # The lines across the table that it stands under, the nearest last.
    banners: tuple[Line, ...]


@dataclass(eq=False)
class Panel:
    part: Part
    header: list[Line]
    # The short lines and the labels above it, the nearest last.
    captions: list[Line]
    rows: list[Row] = field(default_factory=list)

    @cached_property
    def headings(self) -> list[str]:
        width = max(len(line.cells) for line in (*self.header, *(row.line for row in self.rows)))
        # The label of a row of channels is no part of the headings above it.
        lines = [
            [_unless_a_label(cell) for cell in line.cells] if _names_channels(line) else line.cells
            for line in self.header
        ]
        columns = (dict.fromkeys(cells[index] for cells in lines if index < len(cells)) for index in range(width))
        return [" ".join(filter(None, texts)) for texts in columns]

    @property
    def where(self) -> str:
        return self.part.grid.where(self.header[0] if self.header else self.rows[0].line)

    def above(self, row: Row) -> list[Line]:
        """The nearest first."""
        return [*reversed(row.banners), *reversed(self.captions)]

    def words_above(self, row: Row) -> list[str]:
        """The nearest first, and the titles of its section last."""
        titles = (title.text for title in reversed(self.part.section.titles))
        return [*(line.text for line in self.above(row)), *titles]


def panels_of(parts: Iterable[Part]) -> list[Panel]:
    panels: list[Panel] = []
    captions: list[Line] = []
    header: list[Line] = []
    before = None
    for part in parts:
        if before and before.section != part.section:
            captions = []
            header = []
        before = part
        last = panels[-1] if panels and panels[-1].part.section == part.section else None
        found = []
        if part.is_a_plot:
            continue
        if part.is_table:
            walk = _Walk(part, captions[-_MOST_CAPTIONS:], last, header)
            found = walk.panels()
            header = walk.header if any(_heads_anew(line.filled) for line in walk.header) else []
        if found:
            panels += (panel for panel in found if panel is not last)
            captions = []
        else:
            captions += filter(_is_a_caption, part.lines)
    return panels


@lru_cache(maxsize=4096)
def is_figure(cell: str) -> bool:
    return bool(FIGURE.fullmatch(fold(cell)))


def figure_in(cell: str) -> Decimal | None:
    figure = FIGURE.fullmatch(fold(cell))
    return decimal_of(figure[1]) if figure else None


def _unless_a_label(cell: str) -> str:
    return "" if _ACROSS.fullmatch(fold(cell)) else cell


def _aligned(part: Part, above: Line) -> list[Line]:
    """On its next page a table loses the columns that are empty there. Its cells go back under their headings."""
    first = part.lines[0]
    places = [part.grid.on_page.get(line.number) for line in (above, first)]
    lacking = len(above.cells) - len(first.cells)
    if lacking <= 0 or not places[0] or not places[1] or places[0].page == places[1].page or not _has_results(first):
        return part.lines
    lefts = [] if above.origins else [box.left for box in places[0].boxes]
    columns = [
        next((index for index, left in enumerate(lefts) if abs(left - box.left) < _SAME_EDGE), -1)
        for box in places[1].boxes
    ]
    if -1 in columns or len(set(columns)) < len(first.cells):
        columns = list(range(lacking, len(above.cells)))
        if list(map(is_figure, first.cells)) != list(map(is_figure, above.cells[lacking:])):
            return part.lines
    return [_spread(line, columns, len(above.cells)) for line in part.lines]


def _spread(line: Line, columns: list[int], width: int) -> Line:
    own = {column: index for index, column in enumerate(columns)}
    indexes = [own.get(column, width + column) for column in range(width)]
    spread = Line.of(line.number, map(line.content, indexes))
    return replace(spread, grid=line.grid, origins=list(map(line.spot, indexes)))


def _is_a_caption(line: Line) -> bool:
    text = fold(line.text)
    is_prose = re.search(r"^(?:note|remark|\(?\d\)|\d\. )|=|\b(?:is|are|was|were|shall)\b", text)
    return len(text) < _LONGEST_CAPTION and not is_prose and not line.unreadable


class _Walk:
    def __init__(self, part: Part, captions: list[Line], last: Panel | None, parted: list[Line]) -> None:
        """`parted` is a header with no rows before this part. The page's end or a mode's name may lie between."""
        self.part = part
        self.parted = parted if parted and len(parted[-1].cells) == len(part.lines[0].cells) else []
        self.captions = captions
        self.found: list[Panel] = []
        self.header: list[Line] = []
        self.banners: list[Line] = []
        self.lines = _aligned(part, last.rows[-1].line) if last and not self.parted else part.lines
        # The panel that rows join. At first that of the table before, whose rows may run on over a page.
        self.open = last if last and len(last.rows[-1].line.cells) == len(self.lines[0].cells) else None
        self.after_row = False

    def panels(self) -> list[Panel]:
        for line in (line for line in self.lines if line.filled):
            texts = list(dict.fromkeys(line.filled))
            if _is_banner(line, texts):
                # Only the nearest gives way to the next, since those above it head the whole table.
                self.banners = [*self.banners[: -1 if self.after_row else None], line]
                self.after_row = False
            elif _has_results(line):
                self._add(line)
            elif self.header or (not self.found and _may_head(line, self.open)) or _heads_anew(texts):
                self.header.append(line)
        return self.found

    def _add(self, line: Line) -> None:
        if self.parted and not self.header and not self.found:
            self.header = self.parted
            self.captions = [caption for caption in self.captions if caption not in self.parted]
        if self.header or not self.open:
            self._begin()
        elif not self.found:
            self.found.append(self.open)
            self.banners = [*self.open.rows[-1].banners, *self.captions, *self.banners]
        assert self.open
        self.open.rows.append(Row(line, tuple(self.banners)))
        self.after_row = True

    def _begin(self) -> None:
        header = self.header
        captions = self.captions
        if self.open and self.found and all(map(_names_channels, header)):
            # Other channels under the same heading.
            header = [*(line for line in self.open.header if not _names_channels(line)), *header]
        elif self.open and not self.found and not captions and not self.banners and _repeats(header, self.open):
            captions = [*self.open.captions, *self.open.rows[-1].banners]
        self.open = Panel(self.part, header, captions)
        self.found.append(self.open)
        self.header = []


def _repeats(header: list[Line], panel: Panel) -> bool:
    return [line.cells for line in header] == [line.cells for line in panel.header]


def _is_banner(line: Line, texts: list[str]) -> bool:
    """One text across the table or before dashes, or labels with their values."""
    if all(map(is_empty, texts[1:])):
        return bool(line.cell(0)) and not is_figure(texts[0]) and (len(texts) == 1 or not is_empty(texts[0]))
    labels = [fold(text) for text in texts[::2]]
    if any(_OF_THE_ROOM.fullmatch(label) for label in labels[1:]) and not any(map(_HEADS.search, map(fold, texts))):
        return True
    if len(texts) % 2 or not all(map(_LABEL.fullmatch, labels)):
        return False
    is_merged = len(texts) == 2 and len(line.filled) > 2 and line.cells[-1] == line.cells[-2]
    return all(label.endswith(":") for label in labels) or (is_merged and not _HEADS.search(fold(texts[1])))


def _names_channels(line: Line) -> bool:
    figures = [fold(cell) for cell in line.filled if is_figure(cell)]
    if figures and any(_ACROSS.fullmatch(fold(cell)) for cell in line.filled):
        return True
    return len(set(figures)) > 1 and all(re.match(r"[1-9]\d{3}|[3-9]\d\d", figure) for figure in figures)


def _has_results(line: Line) -> bool:
    figures = [fold(cell) for cell in line.filled if is_figure(cell)]
    if not figures:
        return bool(line.unreadable) or any(
            re.fullmatch(r"-?[\d.]+ ?(?:dbm)? ?[±/(].*\d.*", fold(cell))
            and not re.search(r"\d{3}(?:\.\d)?(?: ?mhz)?\)?$", fold(cell))
            for cell in line.filled
        )
    words = [fold(cell) for cell in line.filled if not is_figure(cell) and not is_empty(cell)]
    if any(_ACROSS.fullmatch(word) for word in words):
        return False
    if all(figure.endswith("hz") for figure in figures):
        is_listed = len(words) == 1 and bool(_POSITION.fullmatch(words[0]))
        return is_listed or (not any(map(_HEADS.search, words)) and len(set(figures)) == 1)
    are_rates = all(re.fullmatch(r"\d+|5\.5", figure) for figure in figures) and any(map(_HEADS.search, words))
    if are_rates and len(figures) > 3 and not any(re.match(r"low|mid|high|ch ?\d", word) for word in words):
        return False
    # A list of channels has small numbers beside its frequencies; a header of channels has none.
    return not _names_channels(line) or any(
        _POSITION.fullmatch(word) or re.fullmatch(r"ch ?\d+", word) for word in words
    )


def _may_head(line: Line, runs_on: Panel | None) -> bool:
    """A row with dashes for its results heads nothing."""
    return not runs_on or not any(cell and is_empty(cell) for cell in line.cells) or _heads_anew(line.filled)


def _heads_anew(texts: list[str]) -> bool:
    heads = [text for text in texts if _HEADS.search(fold(text))]
    has_verdict = any(re.fullmatch(r"pass\w*|compli\w+|fail", fold(text)) for text in texts)
    return bool(heads) and not has_verdict and not re.match(r"limit|note|remark|result|max", fold(texts[0]))
