"""The bands that a condition is about: "in Band 12", "for Part 22H", "below 1 GHz", "in the PCS band"."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ...rules.inputs import technologies_in
from ...rules.inputs.band_names import bands_listed
from ...rules.inputs.bands import CELLULAR_BANDS
from .rows import Row

_N = r"\d+(?:\.\d+)?"
_PART = r"\d\d(?:\.\d+)?[a-z]?\b(?! ?(?:db|[mg]hz))"
_PARTS = re.compile(rf"\bparts? ?({_PART}(?:(?:[,/&]| ?and| ?or|, and| [/&]) ?(?:part )?{_PART})*)")
_BOUND = re.compile(
    rf"(?:(?P<under>below|under|less than|<)|above|over|greater than|>) ?(?P<edge>{_N}) ?(?P<unit>[mg]hz)"
)
_RANGE = re.compile(rf"(?<![\d.])({_N}) ?(?:[mg]hz)? ?(?:[-~]|to) ?({_N}) ?([mg]hz)")
_NOMINAL = re.compile(rf"(?<![\d.])({_N})(?=(?: ?(?:[/,&]|and|or) ?{_N})* ?([mg]hz))")
_NAMED = {r"\bcell(?:ular)?\b": 5, r"\bpcs\b": 25, r"\baws\b": 66}
_NOMINAL_SPANS_MHZ = {
    700: (698, 798),
    800: (806, 849),
    850: (814, 849),
    900: (880, 928),
    1700: (1695, 1780),
    1900: (1850, 1915),
    2400: (2400, 2500),
    5000: (4900, 5925),
    6000: (5925, 7125),
}
# A grant gives a band's edges, or the centres of its outer channels.
_SLACK_MHZ = Decimal(1)
_FOR_SOME = r"(?<!all )(?<!each )(?<!any )\bbands?\b|[mg]hz|\bparts? ?\d"
_LEADS_TO_A_SCOPE = re.compile(r"\W*(?:\(|(?:for|in|at|on|under|above|below|within)\b)")


class Scope(NamedTuple):
    """A row is in it if it lies in any of the spans, or comes under any of the rule parts where there are no spans."""

    spans_mhz: tuple[tuple[Decimal, Decimal], ...] = ()
    rule_parts: tuple[str, ...] = ()
    # The 3GPP numbers among the spans.
    cellular_bands: tuple[int, ...] = ()

    @property
    def is_named(self) -> bool:
        return bool(self.spans_mhz or self.rule_parts)

    def covers(self, row: Row) -> bool:
        if self.spans_mhz:
            return any(
                low - _SLACK_MHZ <= row.low_mhz and row.high_mhz <= high + _SLACK_MHZ for low, high in self.spans_mhz
            )
        return any(_is_same_part(one, other) for one in self.rule_parts for other in row.rule_parts)


def _is_same_part(one: str, other: str) -> bool:
    """22 is 22H, and 15C is not 15E."""
    shorter, longer = sorted((one, other), key=len)
    return longer == shorter or (longer.startswith(shorter) and not longer[len(shorter)].isdigit())


def scope_in(text: str) -> Scope:
    """`text` is folded."""
    parts = [part.upper() for listed in _PARTS.findall(text) for part in re.findall(_PART, listed)]
    text = _PARTS.sub(" ", text.rstrip(". "))
    spans = list(_spans(text))
    bands = bands_listed(_NOMINAL.sub(" ", _RANGE.sub(" ", _BOUND.sub(" ", text))))
    if not spans and not bands:
        bands = tuple(number for name, number in _NAMED.items() if re.search(name, text))
    spans += [(CELLULAR_BANDS[number].low_mhz, CELLULAR_BANDS[number].high_mhz) for number in bands]
    return Scope(tuple(spans), tuple(parts), bands)


def _spans(text: str) -> Iterator[tuple[Decimal, Decimal]]:
    for bound in _BOUND.finditer(text):
        edge_mhz = _in_mhz(bound["edge"], bound["unit"])
        yield (Decimal(0), edge_mhz) if bound["under"] else (edge_mhz, Decimal("Infinity"))
    text = _BOUND.sub(" ", text)
    for low, high, unit in _RANGE.findall(text):
        yield _in_mhz(low, unit), _in_mhz(high, unit)
    for figure, unit in _NOMINAL.findall(_RANGE.sub(" ", text)):
        nominal_mhz = _in_mhz(figure, unit)
        low_mhz, high_mhz = _NOMINAL_SPANS_MHZ.get(int(nominal_mhz), (nominal_mhz * 97 / 100, nominal_mhz * 103 / 100))
        yield Decimal(low_mhz), Decimal(high_mhz)


def _in_mhz(figure: str, unit: str) -> Decimal:
    return Decimal(figure) * (1000 if unit == "ghz" else 1)


def scopes_of(text: str, spans: Sequence[tuple[int, int]]) -> list[Scope] | None:
    """The scope of each of the figures or words at `spans`. None unless it is plain which bands go with which."""
    lead = text[: spans[0][0]]
    tails = [text[end:start] for (_, end), (start, _) in pairwise([*spans, (len(text), 0)])]
    before = list(map(scope_in, [lead, *tails[:-1]]))
    after = list(map(scope_in, tails))
    if not any(scope.is_named for scope in (*before, *after)):
        is_for_some = re.search(_FOR_SOME, text) or technologies_in(text)
        return None if is_for_some else after
    if len(spans) == 1:
        return after if after[0].is_named else before
    if all(scope.is_named for scope in after):
        return after if not before[0].is_named or all(map(_LEADS_TO_A_SCOPE.match, tails)) else None
    return before if all(scope.is_named for scope in before) and not after[-1].is_named else None
