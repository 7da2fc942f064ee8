"""A box on a page to rows and columns, by its rules or by the gaps between its words."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...notation import is_numeric
from ..files.page_words import PageWords, Word
from ..grid import Box, Cell
from ..mapping_data import Cut

# Of the text's height.
_BETWEEN_CELLS = 0.75
_BETWEEN_ROWS = 2.5
_MARGIN_PT = 1.5
Span = tuple[float, float]


class Boxed(NamedTuple):
    cell: Cell
    # As on the page's picture.
    box: Box


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def holds_centre(box: Box, other: Box) -> bool:
    return box.left <= (other.left + other.right) / 2 <= box.right and _is_level(box, other)


def meets(box: Box, other: Box) -> bool:
    return box.left < other.right and other.left < box.right and box.top < other.bottom and other.top < box.bottom


def _is_level(box: Box, other: Box) -> bool:
    return box.top <= (other.top + other.bottom) / 2 <= box.bottom


def _joined(words: list[Word]) -> Word:
    return Word(" ".join(word.text for word in words), around(word.box for word in words))


def cells_in(page: PageWords, shown: Box, cut: Cut) -> list[list[Boxed]]:
    """Every row has as many cells."""
    box = page.upright(shown)
    lines = _lines_in(page, box)
    rows = (_ruled_in(page, box, lines) if cut is Cut.AUTO else []) or _by_gaps(lines, cut)

    def content(word: Word) -> Cell:
        return next((doubt.cell for doubt in page.omissions if holds_centre(word.box, doubt.box)), word.text)

    return [[Boxed(content(word), page.shown(word.box)) for word in row] for row in rows]


def cells_of_lines(page: PageWords) -> list[list[Boxed]]:
    """The whole page, line by line."""
    rows = (map(_joined, _groups(line)) for line in page.lines)
    return [[Boxed(cell.text, page.shown(cell.box)) for cell in row] for row in rows]


def reach_of(page: PageWords, shown: Box) -> Box:
    """The frame of the whole table, of which the box may hold only a part."""
    inside = _lines_in(page, page.upright(shown))
    words = [word for line in inside for word in line]
    for table in page.ruled:
        frame = around(cell.box for row in table for cell in row)
        if 2 * sum(holds_centre(frame, word.box) for word in words) > len(words):
            return page.shown(frame)
    own = around(word.box for word in words)
    for run in runs_on(page):
        level = [at for at, line in enumerate(run) if any(_is_level(own, word.box) for word in line)]
        if level:
            texts = [[_joined(group).text for group in _groups(line)] for line in run]
            has_header = not any(map(is_numeric, texts[level[0]]))
            first = level[0] - (0 if has_header else going_on(texts[: level[0]][::-1]))
            last = level[-1] + going_on(texts[level[-1] + 1 :])
            words += [word for line in run[first : last + 1] for word in line]
    return frame_of(page, [words])


def going_on(rows: Sequence[Sequence[str]]) -> int:
    """How many of the rows that follow a table are more of it. A name may stand between them, and no header."""
    count = 0
    for at, row in enumerate(rows):
        is_several = len(set(row) - {""}) > 1
        if is_several and any(map(is_numeric, row)):
            count = at + 1
        elif is_several or at > count:
            break
    return count


def _lines_in(page: PageWords, box: Box) -> list[list[Word]]:
    """A figure is taken or left whole, with its sign. Cells that stand a little higher or lower are of one line."""
    lines: list[list[Word]] = []
    for line in page.lines:
        words = [word for group in _groups(line) for word in _inside(group, box)]
        if words and lines and _is_level(around(word.box for word in lines[-1]), words[0].box):
            lines[-1] = sorted([*lines[-1], *words], key=lambda word: word.box.left)
        elif words:
            lines.append(words)
    return lines


def _inside(group: list[Word], box: Box) -> list[Word]:
    words = [word for word in group if holds_centre(box, word.box)]
    text = _joined(group).text
    return group if words and is_numeric(text) and (len(group) <= 3 or "±" in text) else words


def _groups(line: list[Word]) -> list[list[Word]]:
    """The words that stand together."""
    groups = [line[:1]]
    for last, word in pairwise(line):
        if word.box.left - last.box.right >= _BETWEEN_CELLS * (word.box.bottom - word.box.top):
            groups.append([])
        groups[-1].append(word)
    return groups


def _ruled_in(page: PageWords, box: Box, lines: list[list[Word]]) -> list[list[Word]]:
    """Those of the ruled table that has most of the words. Any other line in the box is a row of one cell."""
    words = [word for line in lines for word in line]
    for table in page.ruled:
        frame = around(cell.box for row in table for cell in row)
        inside = [word for word in words if holds_centre(frame, word.box)]
        if 2 * len(inside) <= len(words):
            continue
        columns = [
            at for at, column in enumerate(zip(*table, strict=True)) if _has_any(_narrowest(column), box, inside)
        ]
        rows = [[row[at] for at in columns] for row in table if _has_any(_lowest(row), box, inside)]
        others = [_joined(rest) for line in lines if (rest := [word for word in line if word not in inside])]
        rows += [[line] * len(columns) for line in others]
        return sorted(rows, key=lambda row: max(cell.box.top for cell in row)) if columns else []
    return []


def _narrowest(column: tuple[Word, ...]) -> list[Word]:
    """A merged cell does not show that its column is in the box."""
    least_pt = min((cell.box.right - cell.box.left for cell in column if cell.text), default=0)
    return [cell for cell in column if cell.box.right - cell.box.left < least_pt + _MARGIN_PT]


def _lowest(row: list[Word]) -> list[Word]:
    least_pt = min((cell.box.bottom - cell.box.top for cell in row if cell.text), default=0)
    return [cell for cell in row if cell.box.bottom - cell.box.top < least_pt + _MARGIN_PT]


def _has_any(cells: list[Word], box: Box, words: list[Word]) -> bool:
    return any(holds_centre(cell.box, word.box) for cell in cells if meets(cell.box, box) for word in words)


def _by_gaps(lines: list[list[Word]], cut: Cut) -> list[list[Word]]:
    if not lines:
        return []
    if cut is Cut.WORDS:
        return _word_by_word(lines)
    grouped = [_groups(line) for line in lines]
    figured = [any(is_numeric(_joined(group).text) for group in groups) for groups in grouped]
    start = figured.index(True) if any(figured) else 0
    body = [groups for groups, has in zip(grouped, figured, strict=True) if has and len(groups) > 1]
    body = body or [groups for groups in grouped if len(groups) > 1] or grouped
    columns = _spans(_span(group) for groups in body for group in groups)
    if start and len(grouped[start - 1]) > len(columns):
        # A heading with nothing under it.
        headed = [_span(group) for group in grouped[start - 1]]
        columns = _spans([*columns, *(span for span in headed if not _under(span, columns))])
    return [_row(groups, columns, spans_columns=at < start - 1) for at, groups in enumerate(grouped)]


def _word_by_word(lines: list[list[Word]]) -> list[list[Word]]:
    """For rows that are not aligned. A short line ends in empty cells."""
    width = max(map(len, lines))
    rows = []
    for line in lines:
        last = line[-1].box
        ends = [last.right + _MARGIN_PT * at for at in range(1, width - len(line) + 2)]
        rows.append([*line, *(Word("", last._replace(left=left, right=right)) for left, right in pairwise(ends))])
    return rows


def _span(words: list[Word]) -> Span:
    return words[0].box.left, max(word.box.right for word in words)


def _spans(spans: Iterable[Span]) -> list[Span]:
    merged: list[Span] = []
    for left, right in sorted(spans):
        if merged and left < merged[-1][1]:
            merged[-1] = (merged[-1][0], max(right, merged[-1][1]))
        else:
            merged.append((left, right))
    return merged


def _under(span: Span, columns: list[Span]) -> list[int]:
    return [at for at, (left, right) in enumerate(columns) if left < span[1] and span[0] < right]


def _nearest(span: Span, columns: list[Span]) -> int:
    return min(range(len(columns)), key=lambda at: max(columns[at][0] - span[1], span[0] - columns[at][1]))


def _row(groups: list[list[Word]], columns: list[Span], *, spans_columns: bool) -> list[Word]:
    """Words over several columns are a merged cell, or else headings that stand close together."""
    cells: list[list[Word]] = [[] for _ in columns]
    for group in groups:
        under = _under(_span(group), columns)
        if len(under) < 2:
            cells[_nearest(_span(group), columns)] += group
        elif spans_columns or len(groups) == 1:
            for at in under:
                cells[at] += group
        else:
            for word in group:
                cells[_nearest(_span([word]), columns)].append(word)
    line = around(word.box for group in groups for word in group)
    return [
        _joined(words) if words else Word("", line._replace(left=left, right=right))
        for words, (left, right) in zip(cells, columns, strict=True)
    ]


def blocks_on(page: PageWords, least_rows: int = 2) -> Iterator[Box]:
    """What looks like a table, whatever its headings: each ruled one, and each run of lines with several cells."""
    frames = [around(cell.box for row in table for cell in row) for table in page.ruled]
    yield from (page.shown(frame) for frame, table in zip(frames, page.ruled, strict=True) if len(table) >= least_rows)
    for run in runs_on(page, frames):
        spread = [at for at, line in enumerate(run) if len(_groups(line)) > 1]
        if len(spread) >= least_rows and any(is_numeric(word.text) for at in spread for word in run[at]):
            yield frame_of(page, run[spread[0] : spread[-1] + 1])


def runs_on(page: PageWords, frames: Iterable[Box] = ()) -> Iterator[list[list[Word]]]:
    """Lines that follow one another with no wide gap, and that are in none of the frames."""
    frames = list(frames)
    run: list[list[Word]] = []
    for line in _lines_in(page, Box(0, 0, page.width_pt, page.height_pt)):
        box = around(word.box for word in line)
        is_framed = any(holds_centre(frame, box) for frame in frames)
        if run and (is_framed or box.top - run[-1][0].box.bottom > _BETWEEN_ROWS * (box.bottom - box.top)):
            yield run
            run = []
        if not is_framed:
            run.append(line)
    if run:
        yield run


def frame_of(page: PageWords, lines: list[list[Word]]) -> Box:
    left, top, right, bottom = around(word.box for line in lines for word in line)
    return page.shown(Box(left - _MARGIN_PT, top - _MARGIN_PT, right + _MARGIN_PT, bottom + _MARGIN_PT))
