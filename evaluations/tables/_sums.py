"""An exhibit's own table of sums. Its terms must be results that the channel tables print, or a radio is missing."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ..notation import fold
from ..rules.inputs import Derived, Place, Printed
from .grid import Line
from .ledger import Fate, Ledger

_FIGURE = re.compile(r"[<≤]?=? ?(\d+(?:[.,]\d+)?) ?(%|w/kg|mw/cm\^?2)?")
# Of a sum of ratios, in percent too, and of SAR.
_LIMITS = (1, 100, Decimal("1.6"), 4)
_MOST_TERMS = 400


def _terms(printed: list[tuple[Place, Printed]]) -> Iterator[float]:
    by_row = defaultdict(list)
    for place, each in printed:
        by_row[place].append(each)
    for figures in by_row.values():
        limits = [float(each.value) for each in figures if each.what is Derived.LIMIT and each.value]
        for result in (float(each.value) for each in figures if each.what is Derived.RESULT):
            yield from (result, *limits)
            yield from (scale * result / limit for limit in limits or [1] for scale in (1, 100))


def check_sums(lines: list[Line], printed: list[tuple[Place, Printed]], ledger: Ledger) -> None:
    left = [line for line in lines if ledger.lacking(line)][:_MOST_TERMS]
    terms = sorted(set(_terms(printed)), reverse=True)[:_MOST_TERMS] if left else []
    for line in left if terms else ():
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
