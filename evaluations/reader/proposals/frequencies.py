"""Frequencies outside a column of frequencies: those that the text states, and those that a person gives."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from ... import notation
from ...notation import Style, fold
from ...rules.inputs import InputError, plain
from ..grid import Grid, Line
from ..layout import Layout

_N = r"\d+(?:[.,]\d+)?"
_STATED = re.compile(rf"(?<![\w.,])(?:{_N} ?(?:[kmg]hz)? ?(?:[-~]|to) ?)?{_N} ?[kmg]hz")
# The SAR exclusion's formula takes the root of the frequency in GHz.
_UNDER_A_ROOT = re.compile(r"(?:√|sqrt) ?\(?(\d\.\d{2,4})(?!\d)")
_NOT_SENT = r"\brx\b|receiv|downlink|gps|gnss|glonass|analy[sz]er|calibrat|[rv]bw|bandwidth|spacing|separation:|crystal"
_OF_A_RULE = r"\b(?:below|above|between|from|than|exceeding|under|over|at frequencies)\b[^:=]{0,20}$|[<≤>≥] ?$"
_RULE_RANGE = re.compile(r"[\d.]+ ?[km]hz and [\d.]+ ?ghz")
# A wider range is a rule's or an instrument's.
_WIDEST_BAND = Decimal("1.25")
_MOST_STATED = 200
_MOST_GIVEN = 10


class Span(NamedTuple):
    """A band's edges, or one frequency twice."""

    low_mhz: Decimal
    high_mhz: Decimal

    def __str__(self) -> str:
        return "–".join(dict.fromkeys(map(plain, self)))


class StatedSpan(NamedTuple):
    span: Span
    where: str
    line: Line
    # The words before it, which may name its radio.
    clause: str


def spans_given(text: str) -> list[Span]:
    """ "2412-2462; 5180-5240", in MHz unless it says otherwise."""
    pieces = [piece.strip() for piece in re.split(r";|, | and ", text) if piece.strip()]
    if not 0 < len(pieces) <= _MOST_GIVEN:
        raise InputError(f"Give from 1 to {_MOST_GIVEN} frequencies or bands, such as 2412-2462.")
    return list(dict.fromkeys(map(_span, pieces)))


def spans_stated(grids: Sequence[Grid], layouts: Sequence[Layout]) -> list[StatedSpan]:
    """Those outside the tables that may be the device's own."""
    found = [
        StatedSpan(span, grid.where(line), line, clause)
        for grid, layout in zip(grids, layouts, strict=True)
        for line, _ in layout.loose
        if not grid.hidden and not line.hidden
        for span, clause in _spans_in(fold(line.text[:2000]))
    ]
    return found[:_MOST_STATED]


def widest(stated: Sequence[StatedSpan]) -> list[StatedSpan]:
    """Each span once, and none that lies within another."""
    first = {each.span: each for each in reversed(stated)}
    return [
        first[span]
        for span in dict.fromkeys(each.span for each in stated)
        if not any(
            other != span and other.low_mhz <= span.low_mhz <= span.high_mhz <= other.high_mhz for other in first
        )
    ]


def _span(text: str) -> Span:
    edges = notation.frequencies_mhz(text, Style("mhz"))
    return Span(edges[0], edges[-1])


def _spans_in(text: str) -> Iterator[tuple[Span, str]]:
    for root in _UNDER_A_ROOT.finditer(text):
        with suppress(InputError):
            yield _span(f"{root[1]} ghz"), ""
    end, clause = 0, ""
    for match in _STATED.finditer(text):
        lead, end = text[end : match.start()], match.end()
        # In "LTE band 2: 1850-1910 MHz, 1930-1990 MHz" the name goes with both.
        clause = lead if re.search("[a-z]{2}", lead.replace("and", "")) else clause
        # "2.4 GHz" is a band's name, and no frequency.
        is_a_name = re.fullmatch(r"[256](?:[.,]\d)? ?ghz", match[0])
        with suppress(InputError):
            span = _span(match[0])
            is_a_bound = any(each.start() <= match.start() < each.end() for each in _RULE_RANGE.finditer(text))
            of_rule = span.low_mhz == span.high_mhz and (is_a_bound or re.search(_OF_A_RULE, clause))
            is_narrow = span.high_mhz <= span.low_mhz * _WIDEST_BAND
            if is_narrow and not is_a_name and not of_rule and not re.search(_NOT_SENT, clause[-40:]):
                yield span, clause
