"""Bands that run across one table side by side, each with a tune-up column of its own."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from ..grid import Line
from .across import Across


def parts_of(across: Across) -> list[list[int]]:
    """The columns of each part. There are none unless every run of keys is followed by the same headings."""
    width = len(across.columns) + len(across.stubs)
    runs = [list(run) for _, run in groupby(range(width), key=across.stubs.__contains__)]
    if len(runs) < 5 or len(runs) % 2 == 0 or runs[0][0] not in across.stubs:
        return []
    names = runs[0]
    keyed = runs[1::2]
    following = runs[2::2]
    if len({tuple(across.stubs[column] for column in run) for run in following}) > 1:
        return []
    # One channel in two runs is that of two antennas, whose powers may add up.
    if not all(any(set(slot.columns.values()) <= set(run) for run in keyed) for slot in across.slots):
        return []
    return [[*names, *keys, *after] for keys, after in zip(keyed, following, strict=True)]


def narrowed(line: Line, columns: Sequence[int]) -> Line:
    return replace(
        line,
        cells=[line.cell(column) for column in columns],
        origins=[line.spot(column) for column in columns],
        unreadable={at: line.unreadable[column] for at, column in enumerate(columns) if column in line.unreadable},
    )
