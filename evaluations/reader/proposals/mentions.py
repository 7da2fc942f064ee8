"""A document with no channel table: the figures that its sentences give, for a person to pick a channel from."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from ... import notation
from ...notation import Style, fold
from ...rules.inputs import Basis, InputError, plain, technologies_in
from ...rules.inputs.bands import bands_named
from ..grid import Grid, Line
from ..layout import Kind, Statement
from .frequencies import Span, StatedSpan, widest

_MOST_OF_A_KIND = 12
_MOST_LINES = 3000
_SHOWN_CHARACTERS = 160
_UNITS = {"dbm": "dBm", "dbw": "dBW", "mw": "mW", "w": "W", "uw": "µW", "dbuv/m": "dBµV/m"}
_SAME_DB = 0.03
# From here on, a distance is more likely the test site's than the user's.
_TEST_SITE_MM = 1000


class Mention(NamedTuple):
    # As it would be typed.
    value: str
    where: str
    sentence: str
    # False for what may be a rule's own figure, or repeats another.
    is_likely: bool = True


@dataclass(frozen=True)
class Mentions:
    """By the fields of `Picked`."""

    found: dict[str, list[Mention]]
    # What is wrong with what was picked.
    errors: dict[str, str] = field(default_factory=dict)

    def proposed(self, name: str) -> str:
        likely = [each for each in self.found[name] if each.is_likely]
        return likely[0].value if len(likely) == 1 else ""


def power_text(statement: Statement) -> str:
    """Such as "8±1 dBm conducted", or "95.2 dBµV/m at 3 m"."""
    figure = f"{plain(statement.value)} {_UNITS.get(statement.unit, statement.unit)}"
    line = fold(statement.passage.text)
    if statement.unit == "dbuv/m":
        at = re.findall(r"(?<![\w.])(1|3|10) ?m(?:et\w+)?\b", f"{fold(statement.passage.before)} {line}")
        return f"{figure} at {at[0]} m" if len(set(at)) == 1 else figure
    if "±" in statement.text:
        figure = f"{notation.tune_up(statement.text, Style('dbm'))} dBm"
    return f"{figure} {(statement.wording.basis or Basis.CONDUCTED).label}"


def mentions_in(
    grids: Sequence[Grid], lines: Sequence[Line], statements: Sequence[Statement], spans: Sequence[StatedSpan]
) -> Mentions:
    """`lines` are those outside the tables."""
    finder = _Finder(grids, lines[:_MOST_LINES], statements)
    found = {
        "power": finder.powers(),
        "tolerance": (finder.stated(each, str(each.tolerance)) for each in finder.of(Kind.TOLERANCE)),
        "frequency": finder.frequencies(spans),
        "gain": finder.gains(),
        "distance": finder.distances(),
    }
    return Mentions({name: _in_order(each) for name, each in found.items()})


def _in_order(mentions: Iterable[Mention]) -> list[Mention]:
    first: dict[str, Mention] = {}
    for each in sorted(mentions, key=lambda mention: not mention.is_likely):
        first.setdefault(each.value, each)
    return list(first.values())[:_MOST_OF_A_KIND]


def _level_dbm(statement: Statement) -> float:
    with suppress(InputError):
        return float(notation.quantity("peak_dbm", f"{plain(statement.value)} {statement.unit}", Style(mark=".")))
    return float(statement.value)


@dataclass
class _Finder:
    grids: Sequence[Grid]
    lines: Sequence[Line]
    statements: Sequence[Statement]

    def of(self, kind: Kind) -> list[Statement]:
        return [each for each in self.statements if each.kind is kind and each.is_own]

    def stated(self, statement: Statement, value: str, is_likely: bool = True) -> Mention:
        return self._on(statement.passage.line, value, statement.text, is_likely)

    def _on(self, line: Line, value: str, figure: str, is_likely: bool = True) -> Mention:
        text = line.text
        start = max(0, min(fold(text).find(figure) - _SHOWN_CHARACTERS // 2, len(text) - _SHOWN_CHARACTERS))
        end = start + _SHOWN_CHARACTERS
        shown = f"{'…' if start else ''}{text[start:end]}{'…' if end < len(text) else ''}"
        return Mention(value, self.grids[line.grid].where(line), shown, is_likely)

    def powers(self) -> Iterator[Mention]:
        """The highest first. In "2 dBm (1.58 mW)" there is one."""
        distinct: list[Statement] = []
        for each in self.of(Kind.POWER):
            basis = power_text(each).split()[-1]
            alike = (other for other in distinct if power_text(other).endswith(basis))
            if all(abs(_level_dbm(each) - _level_dbm(other)) > _SAME_DB for other in alike):
                distinct.append(each)
            if len(distinct) > 4 * _MOST_OF_A_KIND:
                break
        for each in sorted(distinct, key=_level_dbm, reverse=True):
            yield self.stated(each, power_text(each))
        for quoted in self.statements:
            if quoted.kind is Kind.POWER and not quoted.is_own:
                yield self.stated(quoted, power_text(quoted), is_likely=False)

    def frequencies(self, stated: Sequence[StatedSpan]) -> Iterator[Mention]:
        outer = widest(stated)
        for each in outer:
            # The text's result may have been worked at a channel within the band.
            low_mhz, high_mhz = each.span
            within = [one.span for one in stated if low_mhz < one.span.low_mhz == one.span.high_mhz < high_mhz]
            value = "; ".join(map(str, [each.span, *list(dict.fromkeys(within))[:3]]))
            yield self._on(each.line, value, plain(low_mhz))
        for each in stated:
            yield self._on(each.line, str(each.span), plain(each.span.low_mhz), is_likely=False)
        for line in self.lines:
            for band in bands_named(line.text[:300]) if technologies_in(line.text[:300]) else ():
                yield self._on(line, str(Span(band.low_mhz, band.high_mhz)), "", is_likely=not outer)

    def gains(self) -> Iterator[Mention]:
        gains = self.of(Kind.GAIN)
        in_decibels = any(each.unit != "numeric" for each in gains)
        for each in sorted(gains, key=lambda gain: gain.value, reverse=True):
            yield self.stated(each, plain(each.value), each.unit != "numeric" or not in_decibels)

    def distances(self) -> Iterator[Mention]:
        for each in sorted(self.of(Kind.DISTANCE), key=lambda distance: distance.value):
            yield self.stated(each, plain(each.value), each.value < _TEST_SITE_MM)
