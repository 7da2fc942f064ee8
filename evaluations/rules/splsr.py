"""The SAR to peak location separation ratio, by which a sum of SAR over the limit can still pass."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, permutations
from typing import NamedTuple

from .inputs import Separation, Side
from .numbers import against, brief, figure, fixed, within
from .results import Pair, Part, Sum, Verdict
from .rule_set import RuleSet

_CHOICES = (
    "The SPLSR is decided unrounded. Every pair of antennas must pass, and each SAR must be within the limit.",
    "The distances between the SAR peaks are as entered. One that names no position holds for all.",
)
# With no separation given, the pairs are only a hint of what would pass. Hundreds of them would be no help.
_MOST_PEAKS_UNASKED = 20


class _Peak(NamedTuple):
    radio: str
    name: str
    sar_w_kg: float


class Sar(NamedTuple):
    """What the SPLSR needs of one radio's terms on one side."""

    peaks: list[_Peak]
    # The share of the limit that it takes by terms other than SAR.
    mobile_ratio: float
    may_be_excused: bool


def sar_of(radio: str, channels: Sequence[Sequence[Part]]) -> Sar:
    return Sar(
        _peaks(radio, channels),
        max(sum(part.term.ratio or 0 for part in channel if part.term.sar_w_kg is None) for channel in channels),
        all(_may_be_excused(part) for channel in channels for part in channel),
    )


def _may_be_excused(part: Part) -> bool:
    """A power density near the body, or a coil's field, adds to SAR wherever the peaks are."""
    is_mobile = bool(part.result and part.result.source and part.result.source.mobile)
    return within(part.term.ratio or 0, 1) and (is_mobile or part.term.sar_w_kg is not None)


class Splsr:
    """The test, under one rule set and with one device's separations."""

    def __init__(self, rules: RuleSet, separations: Sequence[Separation]) -> None:
        self._rules = rules
        # By the two radios, in either order, and the position in lower case.
        self._least_mm: dict[tuple[str, str, str], float] = {}
        for separation in separations:
            for one, other in permutations(separation.radios):
                key = (one, other, separation.position.casefold())
                self._least_mm[key] = min(float(separation.peak_separation_mm), self._least_mm.get(key, math.inf))

    def applied_to(self, total: Sum, sars: Sequence[Sar], side: Side) -> Sum:
        """`total` is over 1."""
        limit, unconfirmed = self._rules.splsr_limit(side.exposure)
        if limit is None or not _is_open_to(sars):
            return total
        peaks = _all_peaks(sars)
        has_separation = bool(self._least_mm) and any(
            self._separation_mm(one, other, side) is not None for one, other in combinations(peaks, 2)
        )
        if not has_separation and len(peaks) > _MOST_PEAKS_UNASKED:
            return total
        pairs = tuple(
            _pair(one, other, self._separation_mm(one, other, side), limit) for one, other in combinations(peaks, 2)
        )
        if not has_separation:
            return replace(total, pairs=pairs)
        passes = all(pair.passes for pair in pairs)
        return replace(
            total,
            pairs=pairs,
            verdict=Verdict.PASS if passes else Verdict.FAIL,
            working=f"{total.working}, {'but' if passes else 'and not'} every SPLSR is at most {fixed(limit, 2)}",
            unconfirmed=(*total.unconfirmed, *unconfirmed),
            choices=_CHOICES,
        )

    def can_excuse(self, sars: Sequence[Sar], side: Side) -> bool:
        """Whether the sum passes if all of its pairs do."""
        return bool(self._least_mm) and self._rules.splsr_limit(side.exposure)[0] is not None and _is_open_to(sars)

    def passes_beside(self, own: Sar, sars: Sequence[Sar], side: Side) -> bool:
        """Whether each pair passes that one of `own` peaks is in. `sars` holds `own` too."""
        pairs = ((one, other) for other in _all_peaks(sars) for one in own.peaks if one is not other)
        return not any(self._failing(pairs, side))

    def failing_pairs(self, sars: Sequence[Sar], side: Side) -> list[tuple[str, str]]:
        """By their radios."""
        return list(self._failing(combinations(_all_peaks(sars), 2), side))

    def _failing(self, pairs: Iterable[tuple[_Peak, _Peak]], side: Side) -> Iterator[tuple[str, str]]:
        limit, _ = self._rules.splsr_limit(side.exposure)
        for one, other in pairs:
            splsr = _splsr(one, other, self._separation_mm(one, other, side))
            if limit is None or splsr is None or not within(splsr, limit):
                yield one.radio, other.radio

    def _separation_mm(self, one: _Peak, other: _Peak, side: Side) -> float | None:
        here_mm = self._least_mm.get((one.radio, other.radio, (side.position or "").casefold()))
        return self._least_mm.get((one.radio, other.radio, "")) if here_mm is None else here_mm


def _is_open_to(sars: Sequence[Sar]) -> bool:
    # Beside SAR, the mobile radios must keep within their own limit together.
    is_within = within(sum(sar.mobile_ratio for sar in sars), 1) and all(sar.may_be_excused for sar in sars)
    return is_within and sum(len(sar.peaks) for sar in sars) >= 2


def _all_peaks(sars: Sequence[Sar]) -> list[_Peak]:
    return [peak for sar in sars for peak in sar.peaks]


def _peaks(radio: str, channels: Sequence[Sequence[Part]]) -> list[_Peak]:
    """The highest SAR of each antenna that transmits with another; otherwise the radio's highest."""
    at_once = any(len(channel) > 1 for channel in channels)
    highest: dict[str, float] = {}
    for part in (part for channel in channels for part in channel):
        if part.term.sar_w_kg is not None and part.result:
            name = f"{radio} {part.result.antenna_port or ''}".strip() if at_once else radio
            highest[name] = max(part.term.sar_w_kg, highest.get(name, 0))
    return [_Peak(radio, name, sar_w_kg) for name, sar_w_kg in highest.items()]


def _numerator(one: _Peak, other: _Peak) -> float:
    return math.pow(one.sar_w_kg + other.sar_w_kg, 1.5)


def _splsr(one: _Peak, other: _Peak, separation_mm: float | None) -> float | None:
    return _numerator(one, other) / separation_mm if separation_mm else None


def _pair(one: _Peak, other: _Peak, separation_mm: float | None, limit: float) -> Pair:
    least_mm = math.ceil(round(10 * _numerator(one, other) / limit, 10)) / 10
    formula = f"({figure(one.sar_w_kg)} + {figure(other.sar_w_kg)})^1.5"
    splsr = _splsr(one, other, separation_mm)
    passes = splsr is not None and within(splsr, limit)
    if splsr is not None and separation_mm:
        comparison = (
            f"{against(splsr, limit)[0]} ({fixed(splsr, 2)} rounded) {'≤' if passes else '>'} {fixed(limit, 2)}"
        )
        working = f"{formula} / {brief(separation_mm)} mm = {comparison}."
    else:
        working = "The peaks coincide." if separation_mm == 0 else "The distance between the SAR peaks is not given."
    working += f" The least that passes is {fixed(least_mm, 1)} mm."
    return Pair((one.name, other.name), separation_mm, splsr, least_mm, passes, working)
