"""How far people must keep from a mobile radio: with each of its antennas, and as bystanders of workers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from .deciding import Decider, far_field_distance_mm
from .fitting import Fitted, has_option_figures, with_each_option
from .inputs import MOBILE_FROM_MM, Group, Population, Radio
from .results import Result, Verdict
from .rule_set import RuleSet
from .simultaneous import ByRadio


@dataclass(frozen=True)
class AntennaOption:
    """One antenna of a radio's list, with the radio transmitting alone."""

    fitted: Fitted
    results: Sequence[Result]
    # Where its worst channel meets the limit. None if one of them has no far-field figure.
    compliance_distance_mm: float | None

    @property
    def verdict(self) -> Verdict:
        return Verdict.worst(result.verdict for result in self.results)

    @property
    def bystander_distance_mm(self) -> float | None:
        return _farthest([result.bystander_distance_mm for result in self.results])


class Bystanders(NamedTuple):
    """For one radio, or for a group that transmits together."""

    radios: tuple[str, ...]
    distance_mm: float


def whole_cm(distance_mm: float) -> int:
    """Rounded up, and never under the distance from which a device is mobile."""
    return math.ceil(round(max(distance_mm, MOBILE_FROM_MM) / 10, 9))


def antenna_options(radios: Sequence[Radio], by_radio: ByRadio, decider: Decider) -> Iterator[AntennaOption]:
    for index, radio in enumerate(radios):
        results = by_radio[radio.name]
        if radio.antenna_list_dbi and any(result.source and result.source.mobile for result in results):
            for fitted in with_each_option(radio):
                if has_option_figures(radio):
                    own = [result for result in results if result.option == fitted.option]
                else:
                    own = decider.results_with(fitted, index)
                yield AntennaOption(
                    fitted, own, _farthest(far_field_distances_mm(own, decider.rules, decider.population))
                )


def far_field_distances_mm(results: Sequence[Result], rules: RuleSet, population: Population) -> list[float | None]:
    """Where each result meets that population's limit. None for one that has no far-field figure."""
    # A portable exposure beside the mobile one, such as a hand's, sets no distance.
    far = [result.source for result in results if result.source is None or result.source.mobile]
    return [far_field_distance_mm(replace(source, population=population), rules) if source else None for source in far]


def _farthest(distances_mm: Sequence[float | None]) -> float | None:
    known_mm = [distance_mm for distance_mm in distances_mm if distance_mm is not None]
    return max(known_mm) if known_mm and len(known_mm) == len(distances_mm) else None


def bystanders(by_radio: ByRadio, groups: Sequence[Group]) -> list[Bystanders]:
    alone_mm = {}
    mobile = set()
    for name, results in by_radio.items():
        far = [result for result in results if result.source is None or result.source.mobile]
        if far:
            mobile.add(name)
        if (distance_mm := _farthest([result.bystander_distance_mm for result in far])) is not None:
            alone_mm[name] = distance_mm
    found = [Bystanders((name,), distance_mm) for name, distance_mm in alone_mm.items()]
    for group in groups:
        # A coil or a portable radio beside them sets no distance, and must not hide that of the others.
        names = tuple(name for name in group.radios if name in mobile)
        if len(names) > 1 and all(name in alone_mm for name in names):
            # Each ratio falls with the square of the distance.
            found.append(Bystanders(names, math.hypot(*(alone_mm[name] for name in names))))
    return list(dict.fromkeys(found))
