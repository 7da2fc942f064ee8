"""The SAR to peak location separation ratio, by which a sum of SAR over the limit can still pass."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from .inputs import Separation
from .numbers import against, brief, figure, fixed, within
from .results import Pair, Part, Sum, Verdict
from .rule_set import RuleSet

_CHOICES = (
    "The SPLSR is decided unrounded. Every pair of antennas must pass, and each SAR must be within the limit.",
    "The distances between the SAR peaks are as entered. One that names no position holds for all.",
)


class _Peak(NamedTuple):
    radio: str
    name: str
    sar_w_kg: float


def with_splsr(
    total: Sum, terms: Mapping[str, Sequence[Sequence[Part]]], rules: RuleSet, separations: Sequence[Separation]
) -> Sum:
    """`total` is over 1, and `terms` has each radio's terms by channel."""
    limit, unconfirmed = rules.splsr_limit(total.exposure)
    parts = [part for channels in terms.values() for channel in channels for part in channel]
    peaks = [peak for name, channels in terms.items() for peak in _peaks(name, channels)]
    # Beside SAR, the mobile radios must keep within their own limit together.
    mobile = sum(
        max(sum(part.term.ratio or 0 for part in channel if part.term.sar_w_kg is None) for channel in channels)
        for channels in terms.values()
    )
    if (
        limit is None
        or len(peaks) < 2
        or not all(within(each, 1) for each in (mobile, *(p.term.ratio or 0 for p in parts)))
    ):
        return total
    pairs = tuple(
        _pair(one, other, _separation_mm(one, other, total.position or "", separations), limit)
        for one, other in combinations(peaks, 2)
    )
    passes, total = all(pair.passes for pair in pairs), replace(total, pairs=pairs)
    if all(pair.separation_mm is None for pair in pairs):
        return total
    return replace(
        total,
        verdict=Verdict.PASS if passes else Verdict.FAIL,
        working=f"{total.working}, {'but' if passes else 'and not'} every SPLSR is at most {fixed(limit, 2)}",
        unconfirmed=(*total.unconfirmed, *unconfirmed),
        choices=_CHOICES,
    )


def _peaks(radio: str, channels: Sequence[Sequence[Part]]) -> list[_Peak]:
    """The highest SAR of each antenna that transmits with another; otherwise the radio's highest."""
    at_once = any(len(channel) > 1 for channel in channels)
    highest: dict[str, float] = {}
    for part in (part for channel in channels for part in channel):
        if part.term.sar_w_kg is not None and part.result:
            name = f"{radio} {part.result.antenna_port or ''}".strip() if at_once else radio
            highest[name] = max(part.term.sar_w_kg, highest.get(name, 0))
    return [_Peak(radio, name, sar_w_kg) for name, sar_w_kg in highest.items()]


def _separation_mm(one: _Peak, other: _Peak, position: str, separations: Sequence[Separation]) -> float | None:
    of_pair = [each for each in separations if sorted(each.radios) == sorted((one.radio, other.radio))]
    here = [each for each in of_pair if each.position.casefold() == position.casefold()]
    fitting = here or [each for each in of_pair if not each.position]
    return min((float(each.peak_separation_mm) for each in fitting), default=None)


def _pair(one: _Peak, other: _Peak, separation_mm: float | None, limit: float) -> Pair:
    numerator = (one.sar_w_kg + other.sar_w_kg) ** 1.5
    least_mm = math.ceil(round(10 * numerator / limit, 10)) / 10
    formula = f"({figure(one.sar_w_kg)} + {figure(other.sar_w_kg)})^1.5"
    splsr = numerator / separation_mm if separation_mm else None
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
