"""An exhibit's own table of sums. Its terms must be results that the channel tables print, or a radio is missing."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...notation import fold
from ...rules.inputs import Derived, Place, Printed
from ..grid import Line, Spot
from ..headings import words
from ..ledger import Fate, Ledger

_FIGURE = re.compile(r"[<≤]?=? ?(\d+(?:[.,]\d+)?) ?(%|w/kg|mw/cm\^?2)?")
# Of a sum of ratios, in percent too, and of SAR.
_LIMITS = (1, 100, Decimal("1.6"), 4)
_MOST_TERMS = 400


def _terms(printed: Sequence[tuple[Place, Printed]]) -> Iterator[float]:
    by_row = defaultdict(list)
    for place, each in printed:
        by_row[place].append(each)
    for figures in by_row.values():
        limits = [float(each.value) for each in figures if each.what is Derived.LIMIT and each.value]
        for result in (float(each.value) for each in figures if each.what is Derived.RESULT):
            yield from (result, *limits)
            yield from (scale * result / limit for limit in limits or [1] for scale in (1, 100))


def _totals(line: Line, printed: Sequence[tuple[Place, Printed]]) -> list[Spot]:
    """The cells of a "Total" row that are no more than the sum of each radio's highest result above them."""
    if not re.fullmatch(words.SUMMARY_WORDS, fold(line.filled[0])):
        return []
    fitting = []
    for index, cell in enumerate(line.cells):
        highest: dict[int | None, Decimal] = defaultdict(Decimal)
        for place, each in printed:
            if each.what is Derived.RESULT and each.cell and each.cell[::2] == (line.grid, index):
                highest[place.radio] = max(highest[place.radio], each.value)
        if highest and (match := _FIGURE.fullmatch(fold(cell))):
            total = Printed(Derived.RESULT, Decimal(match[1].replace(",", ".")), "", "", at_most=True)
            fitting += [line.spot(index)] if total.can_be(float(sum(highest.values())), 0.02) else []
    return fitting


def check_sums(lines: list[Line], printed: Sequence[tuple[Place, Printed]], ledger: Ledger) -> None:
    left = [line for line in lines if ledger.lacking(line)][:_MOST_TERMS]
    terms = sorted(set(_terms(printed)), reverse=True)[:_MOST_TERMS] if left else []
    for line in left if terms else ():
        ledger.record(_totals(line, printed), Fate.CHECKED)
        found = {index: match for index, cell in enumerate(line.cells) if (match := _FIGURE.fullmatch(fold(cell)))}
        figures = [Printed(Derived.RESULT, Decimal(match[1].replace(",", ".")), "", "") for match in found.values()]
        known: list[float] = []
        for figure in figures:
            if any(map(figure.can_be, terms)):
                known.append(float(figure.value))
            elif not known or not (figure.value in _LIMITS or figure.can_be(sum(known), 0.02)):
                break
        else:
            if known and not re.search(r"\d ?(db|[mu]?w\b(?!/))", fold(line.text)):
                ledger.record(line.spots, Fate.CHECKED)
