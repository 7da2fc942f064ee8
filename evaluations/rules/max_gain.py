"""The highest antenna gain at which a mode of a mobile radio meets the exposure limit and its band's power limit."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from .cellular import PowerLimit, limit_under, lowest_uplink_mhz
from .inputs import MOBILE_FROM_MM, Basis, Device, Group, Mimo, Mode, Place, Radio, Side
from .inputs.units import to_db
from .results import Finding, Result, Severity
from .route import Unconfirmed
from .rule_set import RuleSet
from .simultaneous import Adder, ByRadio, CoilTerms, share_of
from .source import Source


@dataclass(frozen=True)
class MaxGain:
    radio: str
    mode: Mode
    # The channel that allows the least, at the frequency that its limit is taken at.
    source: Source
    # While transmitting, and of all of its antennas together.
    burst_dbm: float
    exposure_limit: float
    exposure_gain_dbi: float
    power_limit: PowerLimit | None
    # The share of the limit that the other radios leave. None if they are in no group with it, or have no term.
    budget: float | None = None
    in_group: bool = False
    unconfirmed: tuple[Unconfirmed, ...] = ()
    # Whether the gain is that of several antennas together.
    is_directional: bool = False

    @property
    def power_gain_dbi(self) -> float | None:
        return self.power_limit.eirp_dbm - self.burst_dbm if self.power_limit else None

    @property
    def max_gain_dbi(self) -> float:
        return self._lower_rounded_down(1)

    @property
    def colocated_gain_dbi(self) -> float | None:
        return self._lower_rounded_down(self.budget) if self.budget and self.budget > 0 else None

    def power_decides(self, budget: float = 1) -> bool:
        return self.power_gain_dbi is not None and self.power_gain_dbi < self.exposure_gain_dbi + to_db(budget)

    def _lower_rounded_down(self, budget: float) -> float:
        gains_dbi = [each for each in (self.exposure_gain_dbi + to_db(budget), self.power_gain_dbi) if each is not None]
        return math.floor(round(10 * min(gains_dbi), 11)) / 10


def max_gains(device: Device, by_radio: ByRadio, rules: RuleSet, coils: CoilTerms) -> list[MaxGain]:
    modules = {radio.name for radio in device.radios if radio.at_highest_gain}
    adder = Adder(by_radio, rules, coils=coils)
    sides = {group: _sides_of(group, by_radio) for group in device.groups}
    gains = []
    for name, results in by_radio.items():
        alone = list(_alone(name, results, rules))
        in_group = any(name in group.radios for group in device.groups)
        budget = _budget(name, sides, adder, modules) if alone and in_group else None
        gains += [replace(each, budget=budget, in_group=in_group) for each in alone]
    return gains


def _alone(name: str, results: Sequence[Result], rules: RuleSet) -> Iterator[MaxGain]:
    by_mode = defaultdict(list)
    for result in results:
        by_mode[result.row.mode.name].append(result)
    for alike in by_mode.values():
        mode, sources = alike[0].row.mode, [each.source for each in alike if each.source]
        is_conducted = all(row.basis is Basis.CONDUCTED for each in alike for row in each.ports or (each.row,))
        if len(sources) < len(alike) or not is_conducted or not all(_is_far(each, rules) for each in sources):
            continue
        if lowest_mhz := lowest_uplink_mhz(mode, rules):
            sources += [replace(source, frequency_mhz=lowest_mhz) for source in sources]
        checks = [(rules.far_field.check(replace(source, gain_dbi=0)), source) for source in sources]
        valid = [(check, source) for check, source in checks if check and not _must_be_measured(source)]
        if len(valid) == len(sources):
            check, worst = max(valid, key=lambda pair: pair[0].ratio)
            limit = limit_under(mode, rules)
            gain = MaxGain(
                name,
                mode,
                worst,
                to_db(max(each.level_mw for each in sources)),
                check.limit,
                -to_db(check.ratio),
                limit,
                is_directional=any(each.array for each in alike)
                and mode.mimo is not Mimo.DIVERSITY
                and len(alike[0].row.radio.antennas) > 1,
            )
            if limit and gain.power_decides():
                gain = replace(gain, unconfirmed=limit.unconfirmed)
            yield gain


def _is_far(source: Source, rules: RuleSet) -> bool:
    return rules.far_field in rules.routes(source)


def _must_be_measured(source: Source) -> bool:
    """There the far field holds only up to 1 mW EIRP, so it sets no gain."""
    return source.frequency_mhz < 30 and source.distance_mm < source.near_field_mm


def _sides_of(group: Group, by_radio: ByRadio) -> set[Side]:
    sides = {result.side for name in group.radios for result in by_radio.get(name, ())}
    return sides - {Side(side.exposure) for side in sides if side.position}


def _budget(name: str, sides: Mapping[Group, set[Side]], adder: Adder, modules: Collection[str]) -> float | None:
    """Modules with no antenna share equally what the other radios of a group leave."""
    budgets = []
    for group in (group for group in sides if name in group.radios):
        sharing = {each for each in group.radios if each in modules} if name in modules else {name}
        others = [each for each in group.radios if each not in sharing]
        for side in sides[group]:
            taken = share_of(adder.addends(others, side))
            if taken is None:
                return None
            budgets.append((1 - taken) / len(sharing))
    return min(budgets, default=None)


def with_highest_gain(radio: Radio, gains: Sequence[MaxGain]) -> Radio:
    """Where the other radios leave it nothing, it takes its gain alone, and the sum shows that."""
    by_mode = {
        each.mode.name: each.max_gain_dbi if each.colocated_gain_dbi is None else each.colocated_gain_dbi
        for each in gains
        if each.radio == radio.name
    }
    modes = tuple(
        replace(mode, directional_gain_dbi=Decimal(f"{min(max(by_mode[mode.name], -100), 100):.1f}"))
        if mode.name in by_mode
        else mode
        for mode in radio.modes
    )
    return replace(radio, modes=modes)


def module_findings(device: Device, gains: Sequence[MaxGain]) -> Iterator[Finding]:
    """A module's pass is for its highest gain, so each of its modes must have one."""
    known = {(gain.radio, gain.mode.name) for gain in gains}
    for index, radio in enumerate(device.radios):
        powered = (mode for mode in radio.modes if all(channel.level_mw for channel in mode.channels))
        if radio.at_highest_gain and any((radio.name, mode.name) not in known for mode in powered):
            yield no_highest_gain(radio, Place(index))


def no_highest_gain(radio: Radio, place: Place) -> Finding:
    known_for = f"conducted power at {MOBILE_FROM_MM} mm or more"
    message = f"{radio.name}: a highest gain is known only for {known_for}. Enter the gain."
    return Finding("missing-gain", Severity.ERROR, message, place, "at_highest_gain")
