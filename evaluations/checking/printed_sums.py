"""Find the sums that a document prints: written out, along a table's row, or down a column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import takewhile
from typing import NamedTuple

from ..notation import fold
from ..reader.grid import Grid, Line, Spot
from .exhibit import Exhibit

_N = r"\d{1,9}(?:[.,]\d{1,12})?(?:e-\d{1,2})?"
_UNIT = r"(?: ?\(?(?:%|w/kg|mw/cm\^?2|w/m\^?2|mw)\)?)?"
_TERM = rf"[(\[]? ?({_N}){_UNIT}(?: ?/ ?({_N}){_UNIT})? ?[)\]]?"
_WRITTEN = re.compile(
    rf"(?<![\w.,])(?P<terms>{_TERM}(?: ?\+ ?{_TERM}){{1,30}}) ?[=≈] ?"
    rf"(?:{_TERM}(?: ?\+ ?{_TERM}){{1,30}} ?[=≈] ?)?(?P<total>{_N})(?P<unit>{_UNIT})(?![.,]?\d| ?[+*×/]| ?db)"
)
_SQUARE = rf"\( ?({_N}) ?/ ?({_N}) ?\) ?\^?2"
_SQUARES = re.compile(rf"(?P<terms>{_SQUARE}(?: ?\+ ?{_SQUARE}){{0,30}}) ?[=≈] ?(?P<total>{_N})(?![.,]?\d| ?[+*×/%])")
_CELL = re.compile(rf"({_N})({_UNIT})(?: ?[<≤]=? ?{_N}{_UNIT})?")
_TOTAL = r"\b(?:sum|total|ter)\b|σ|∑|合计"
_NO_TERM = r"dbm|dbi|freq|[mg]hz|distance|gain|channel|\bno\b|#|item|case|duty|\([cm]m\)"
_MOST_TERMS = 60


class Term(NamedTuple):
    value: Decimal
    limit: Decimal | None = None
    # As a field over its limit is, in a sum for heating.
    is_squared: bool = False

    def __str__(self) -> str:
        if self.is_squared:
            return f"({self.value:f}/{self.limit:f})²"
        return f"{self.value:f}" if self.limit is None else f"{self.value:f}/{self.limit:f}"

    @property
    def ratio(self) -> float:
        return float(self.value / (self.limit or 1)) ** (2 if self.is_squared else 1)


@dataclass(frozen=True)
class PrintedSum:
    terms: tuple[Term, ...]
    total: Decimal
    # The total's, where one is printed.
    unit: str
    where: str
    # The cells to mark, and all that the sum accounts for.
    marked: tuple[Spot, ...]
    spots: tuple[Spot, ...]
    # True where the terms stand in the rows of a channel table, and so are the rows' own.
    of_rows: bool = False


def sums_in(exhibit: Exhibit) -> list[PrintedSum]:
    found = list(_written(exhibit))
    for grid in (grid for grid in exhibit.reading.grids if not grid.hidden):
        lines = [line for line in grid.lines if line.filled and not line.hidden]
        lines = [line for line in lines if (line.grid, line.number) not in exhibit.reading.source_list]
        # The total of a probe's three axes is no plain sum.
        lines = [line for line in lines if exhibit.reading.survey.spots.isdisjoint(line.spots)]
        for at, line in enumerate(lines):
            if len(line.filled) > 1 and re.search(_TOTAL, fold(line.text)):
                if any(map(_figure, line.cells)):
                    found += _down_columns(grid, line, lines[max(0, at - _MOST_TERMS) : at], exhibit)
                else:
                    found += _along_rows(grid, line, lines[at + 1 : at + _MOST_TERMS])
    return found


def _number(text: str) -> Decimal:
    return Decimal(text.replace(",", "") if re.fullmatch(r"[1-9]\d?,\d{3}", text) else text.replace(",", "."))


def _figure(cell: str) -> Decimal | None:
    match = _CELL.fullmatch(fold(cell))
    return _number(match[1]) if match else None


def _written(exhibit: Exhibit) -> Iterator[PrintedSum]:
    texts = [(each.folded, each.where, each.spots) for each in exhibit.paragraphs]
    for table, _ in exhibit.reading.tables:
        for line in (row.line for row in table.rows):
            cells = {cell: index for index, cell in enumerate(line.cells) if "=" in cell}
            texts += [(fold(cell), table.grid.where(line), (line.spot(index),)) for cell, index in cells.items()]
    for text, where, spots in texts:
        for match in _SQUARES.finditer(text) if ")" in text else ():
            squares = tuple(
                Term(_number(value), _number(limit), is_squared=True)
                for value, limit in re.findall(_SQUARE, match["terms"])
            )
            if all(term.limit for term in squares) and not re.search(r"[-*×·/√+(] ?$", text[: match.start()][-2:]):
                yield PrintedSum(squares, _number(match["total"]), "", where, spots, spots)
        for match in _WRITTEN.finditer(text) if "+" in text else ():
            # The tail of a longer formula is not a sum.
            if re.search(r"(?:[*×·/^√+]|[\d)] ?[-x]) ?$", text[: match.start()][-6:]):
                continue
            parts = (re.match(_TERM, each.strip()) for each in match["terms"].split("+"))
            terms = tuple(Term(_number(each[1]), _number(each[2]) if each[2] else None) for each in parts if each)
            # "Band 2 + 5 = 7" and "Antenna 1 + 2" are not about exposure.
            if any(term.limit or term.value % 1 for term in terms) and all(term.limit != 0 for term in terms):
                yield PrintedSum(terms, _number(match["total"]), match["unit"].strip(" ()"), where, spots, spots)


def _unit(heading: str, cell: str) -> str:
    match = re.search(r"%|w/kg|mw/cm|w/m|\bmw\b", fold(f"{heading} {cell}"))
    return match[0] if match else ""


def _along_rows(grid: Grid, header: Line, below: list[Line]) -> Iterator[PrintedSum]:
    """Under a heading such as "Sum". The terms stand to its left, or in one column beside a merged total."""
    headings = [fold(cell) for cell in header.cells]
    totals = [
        at
        for at, text in enumerate(headings)
        if re.search(_TOTAL, text) and not re.search("limit|db|power \\(|eirp", text)
    ]
    if not totals:
        return
    at = totals[0]
    lines = list(takewhile(lambda line: len(line.filled) > 1 and any(map(_figure, line.cells)), below))
    columns = [
        index
        for index in range(at)
        if not re.search(_NO_TERM, headings[index])
        and any((_figure(line.cell(index)) or 0) % 1 or re.search("limit|threshold", headings[index]) for line in lines)
    ]
    ratios = [index for index in columns if re.search("ratio|/ ?limit|%", headings[index])]
    limits = [] if ratios else [index for index in columns if re.search("limit|threshold", headings[index])]
    values = ratios or [index for index in columns if index not in limits]
    if limits:
        values = [index for index in values if index + 1 in limits]
    groups: list[list[Line]] = []
    for line in lines:
        if groups and len(values) == 1 and line.cell(at) in ("", groups[-1][0].cell(at)):
            groups[-1].append(line)
        else:
            groups.append([line])
    for group in groups:
        terms = tuple(
            Term(value, _figure(line.cell(index + 1)) or None if limits else None)
            for line in group
            for index in values
            if (value := _figure(line.cell(index))) is not None
        )
        first = group[0]
        if len(terms) > 1 and (total := _figure(first.cell(at))) is not None:
            spots = tuple(line.spot(index) for line in group for index in (*columns, *range(at, len(line.cells))))
            yield PrintedSum(
                terms, total, _unit(headings[at], first.cell(at)), grid.where(first), (first.spot(at),), spots
            )


def _down_columns(grid: Grid, line: Line, above: list[Line], exhibit: Exhibit) -> Iterator[PrintedSum]:
    """In a row such as "Total". In a channel table, a radio counts once, with its highest figure."""
    if not re.search(_TOTAL, fold(line.filled[0])):
        return
    for index, cell in enumerate(line.cells):
        total = _figure(cell)
        if total is None or (index and line.cell(index - 1) == cell):
            continue
        figures: list[tuple[Line, Decimal]] = []
        heading = ""
        for other in reversed(above):
            if (value := _figure(other.cell(index))) is not None:
                figures.insert(0, (other, value))
            elif heading := fold(other.cell(index)):
                break
        is_limit = re.search("limit|threshold", heading) and not re.search("ratio|/ ?limit|%", heading)
        if len(figures) < 2 or is_limit or re.search(f"{_NO_TERM}|{_TOTAL}", heading):
            continue
        highest: dict[object, Decimal] = {}
        for other, value in figures:
            places = exhibit.places.get(other.spot(index)[:2])
            key = places[0].radio if places else other.spot(index)
            highest[key] = max(value, highest.get(key, value))
        every = [value for _, value in figures]
        values = min(list(highest.values()), every, key=lambda values: abs(sum(values) - total))
        of_rows = all(other.spot(index)[:2] in exhibit.places for other, _ in figures)
        spots = (*line.spots, *(other.spot(index) for other, _ in figures))
        terms = tuple(map(Term, values))
        yield PrintedSum(terms, total, _unit(heading, cell), grid.where(line), (line.spot(index),), spots, of_rows)
