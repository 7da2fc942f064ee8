"""The figures that a region's edge cuts off from their table. No heading explains them, so they are asked about."""

from collections.abc import Iterator, Mapping, Sequence

from ...notation import is_numeric
from ..grid import Grid, Line, Spot
from ..ledger import Fate, Question
from ..places import block_at, place_of_only
from .cutting import going_on, holds_centre
from .tables import Block

_WHY = "The marked table stops short of these figures. Mark it again with them, or set them aside."


def questions_on_edges(blocks: Sequence[Block], fates: Mapping[Spot, Fate]) -> list[Question]:
    """About those that nothing else has read or asked about."""
    seen = {spot for block in blocks for line in block.lines for spot in line.spots}
    questions = []
    for block in blocks:
        lost: list[tuple[Line, Spot]] = []
        for line, columns in _cells_on_its_page(block) if block.reach else _cells_around(block):
            spots = [line.spot(at) for at in columns if line.cell(at) and line.spot(at) not in seen]
            seen.update(spots)
            has_figure = any(is_numeric(word) for spot in spots for word in line.cell(spot.column).split())
            if has_figure and all(fates.get(spot, Fate.HARMLESS) is Fate.HARMLESS for spot in spots):
                lost += ((line, spot) for spot in spots)
        if lost:
            questions.append(_question_on(block.grid, lost))
    return questions


def _question_on(grid: Grid, lost: Sequence[tuple[Line, Spot]]) -> Question:
    spots = tuple(spot for _, spot in lost)
    text = " ".join(line.cell(spot.column) for line, spot in lost)
    return Question(grid.where_rows(spots[0].row, spots[-1].row), text, _WHY, place_of_only(grid, spots), spots)


def _cells_on_its_page(block: Block) -> Iterator[tuple[Line, Sequence[int]]]:
    for line in block.grid.lines:
        place = block.grid.on_page.get(line.number)
        if block.reach and place and place.page == block.region.site.page and line.number not in block.grid.named:
            yield line, [at for at, box in enumerate(place.boxes) if holds_centre(block.reach, box)]


def _cells_around(block: Block) -> Iterator[tuple[Line, Sequence[int]]]:
    """Up to an empty row or column."""
    found = block_at(block.region.site.cells, [block.grid])
    assert found
    grid, rows, columns = found
    own = [line for line in grid.lines if line.number in rows and line.filled]
    left = columns.start
    right = min(columns.stop, max(len(line.cells) for line in own))
    while left and any(line.cell(left - 1) for line in own):
        left -= 1
    while any(line.cell(right) for line in own):
        right += 1

    def further(last: Line, lines: Sequence[Line]) -> list[Line]:
        run = []
        for line in lines:
            lower = max(last, line, key=lambda line: line.number)
            if abs(line.number - last.number) > 1 or lower.fresh or not any(line.cells[left:right]):
                break
            run.append(line)
            last = line
        return run[: going_on([line.cells[left:right] for line in run])]

    has_header = not any(map(is_numeric, own[0].cells[left:right]))
    above = [] if has_header else further(own[0], [line for line in grid.lines if line.number < own[0].number][::-1])
    below = further(own[-1], [line for line in grid.lines if line.number > own[-1].number])
    for line in (*reversed(above), *own, *below):
        yield line, range(left, right)
