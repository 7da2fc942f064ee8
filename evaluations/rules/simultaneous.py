"""Sources that transmit together: one sum of ratios for each group, and each radio's antennas, on each side."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from .inputs import Device, Exposure, Group, Place, Separation, Side
from .numbers import against, figure, within
from .results import Part, Result, Sum, Term, Verdict
from .route import Unconfirmed
from .rule_set import RuleSet
from .splsr import Sar, Splsr, sar_of

ByRadio = Mapping[str, Sequence[Result]]
# By each coil's name. A coil has the one term on every side.
CoilTerms = Mapping[str, Term]
NO_COILS: CoilTerms = {}
# A radio's terms on one side, by channel. A channel has one for each antenna that transmits at once.
Channels = list[list[Part]]


@dataclass(frozen=True)
class Addend:
    """What one radio or coil brings to any sum on one side."""

    name: str
    results: Sequence[Result]
    side: Side
    rules: RuleSet
    # For a coil, which has no results.
    of_coil: Term | None = None

    @cached_property
    def channels(self) -> Channels:
        if self.of_coil:
            return [[Part(self.name, None, self.of_coil)]]
        return terms_of(self.name, self.results, self.side, self.rules)

    @cached_property
    def worst(self) -> list[Part]:
        return worst_of(self.channels)

    @cached_property
    def ratios(self) -> list[float | None]:
        return [part.term.ratio for part in self.worst]

    @cached_property
    def unconfirmed(self) -> list[Unconfirmed]:
        return list(
            dict.fromkeys(value for parts in self.channels for part in parts for value in part.term.unconfirmed)
        )

    @cached_property
    def for_exemption(self) -> list[Sequence[Result]]:
        return [self.rules.deciding_exemption(source) for source in _sources(self.results)]

    @cached_property
    def sar(self) -> Sar:
        return sar_of(self.name, self.channels)

    @cached_property
    def is_measured(self) -> bool:
        return any(part.result and part.result.is_reported for part in self.worst)

    @cached_property
    def is_doubted(self) -> bool:
        return any(result.verdict is Verdict.INCOMPLETE for result in self.results)


class Adder:
    """A device's sums. It works out a radio's terms once, however many sums and trials it is in."""

    def __init__(
        self, by_radio: ByRadio, rules: RuleSet, separations: Sequence[Separation] = (), coils: CoilTerms = NO_COILS
    ) -> None:
        self.by_radio = by_radio
        self.coils = coils
        self.rules = rules
        self._splsr = Splsr(rules, separations)
        self._addends: dict[Side, dict[str, Addend]] = defaultdict(dict)
        self._failing_pairs: dict[tuple[Group, Side], list[tuple[str, str]]] = {}

    def addends(self, names: Iterable[str], side: Side) -> list[Addend]:
        known = self._addends[side]
        return [known.get(name) or known.setdefault(name, self._addend(name, side)) for name in names]

    def _addend(self, name: str, side: Side) -> Addend:
        return Addend(name, self.by_radio.get(name, ()), side, self.rules, self.coils.get(name))

    def sums_of(self, group: Group) -> list[Sum]:
        return [self._total(group, side, self.addends(group.radios, side)) for side in self._sides_of(group)]

    def _sides_of(self, group: Group) -> list[Side]:
        if all(name in self.coils for name in group.radios):
            return [Side(Exposure.BODY)]
        return _sides([result for name in group.radios for result in self.by_radio.get(name, ())])

    def port_sums(self, name: str, results: Sequence[Result], groups: Sequence[Group]) -> list[Sum]:
        at_once = [result for result in results if result.adds_to_other_ports]
        if not at_once:
            return []
        ports = tuple(dict.fromkeys(row.channel.antenna_port for result in at_once for row in result.ports))
        group = Group(ports, any(each.antennas_apart for each in groups if name in each.radios))
        return [
            replace(self._total(group, side, [Addend(name, at_once, side, self.rules)]), radio=name)
            for side in _sides(at_once)
        ]

    def passes(self, group: Group) -> bool:
        """On every side, with no radio changed."""
        return all(self.passes_with(group, self.addends(group.radios, side)[0]) for side in self._sides_of(group))

    def passes_with(self, group: Group, changed: Addend) -> bool:
        """Whether `_total` would pass with one radio changed. Advice asks this too often to write the sum out."""
        side = changed.side
        addends = self.addends(group.radios, side)
        addends[group.radios.index(changed.name)] = changed
        if any(addend.is_doubted for addend in addends):
            return False
        share = share_of(addends)
        if share is not None and (within(share, 1) or self._passes_splsr_with(group, addends, changed)):
            return True
        return self._exemption(group, side, addends, is_over=share is not None) is not None

    def _passes_splsr_with(self, group: Group, addends: Sequence[Addend], changed: Addend) -> bool:
        side = changed.side
        sars = [addend.sar for addend in addends]
        if not self._splsr.can_excuse(sars, side) or not self._splsr.passes_beside(changed.sar, sars, side):
            return False
        if (group, side) not in self._failing_pairs:
            unchanged = [addend.sar for addend in self.addends(group.radios, side)]
            self._failing_pairs[group, side] = self._splsr.failing_pairs(unchanged, side)
        return all(changed.name in radios for radios in self._failing_pairs[group, side])

    def _total(self, group: Group, side: Side, addends: Sequence[Addend]) -> Sum:
        added = _add_up(group, side, addends, self.rules)
        if added.verdict is Verdict.FAIL:
            added = self._splsr.applied_to(added, [addend.sar for addend in addends], side)
        total = self._exemption(group, side, addends, is_over=added.verdict is Verdict.FAIL) or added
        if total.verdict is Verdict.PASS and any(addend.is_doubted for addend in addends):
            total = replace(total, verdict=Verdict.INCOMPLETE, working=f"{total.working}, from inputs that have errors")
        return replace(total, position=side.position)

    def _exemption(self, group: Group, side: Side, addends: Sequence[Addend], *, is_over: bool) -> Sum | None:
        # An exemption by power does not outweigh SAR that was measured.
        if is_over and any(addend.is_measured for addend in addends):
            return None
        sources = [source for addend in addends for source in addend.for_exemption]
        return self.rules.exempt_sum(group, side.exposure, sources)


def all_sums(
    device: Device, by_radio: ByRadio, rules: RuleSet, only: str = "", coils: CoilTerms = NO_COILS
) -> list[Sum]:
    """With `only`, those that this radio is in."""
    adder = Adder(by_radio, rules, device.separations, coils)
    groups = [group for group in device.groups if not only or only in group.radios]
    names = [only] if only else by_radio
    sums = [total for name in names for total in adder.port_sums(name, by_radio[name], device.groups)]
    return sums + [total for group in groups for total in adder.sums_of(group)]


def sums_of(group: Group, by_radio: ByRadio, rules: RuleSet, separations: Sequence[Separation] = ()) -> list[Sum]:
    return Adder(by_radio, rules, separations).sums_of(group)


def _sides(results: Sequence[Result]) -> list[Side]:
    """Where any source has named positions, the sums for the head and body are made for each of those."""
    positions = {result.position.casefold(): result.position for result in reversed(results) if result.position}
    in_order = dict.fromkeys(positions[result.position.casefold()] for result in results if result.position)
    exposures = {result.exposure for result in results} - ({Exposure.BODY} if positions else set())
    return [*(Side(Exposure.BODY, name) for name in in_order), *(Side(each) for each in Exposure if each in exposures)]


def is_on(result: Result, side: Side) -> bool:
    """A source with one distance is that near to every face and edge."""
    at_position = result.position is None or result.position.casefold() == (side.position or "").casefold()
    return result.exposure is side.exposure and at_position


def _sources(results: Sequence[Result]) -> list[Sequence[Result]]:
    """A radio is one source, unless its antennas transmit at once."""
    if not any(result.adds_to_other_ports for result in results):
        return [results]
    by_port = defaultdict(list)
    for result in results:
        by_port[result.antenna_port].append(result)
    return list(by_port.values())


def _term(result: Result, rules: RuleSet) -> Term:
    if result.source is None or result.decision.needs_gain:
        return Term(None, result.decision.reason)
    return rules.term(result.source, result.decision)


def terms_of(name: str, results: Sequence[Result], side: Side, rules: RuleSet) -> Channels:
    channels: dict[object, list[Part]] = defaultdict(list)
    placed: set[tuple[Place, str]] = set()
    for at, result in enumerate(results):
        if is_on(result, side):
            channels[result.channel_key if result.adds_to_other_ports else at].append(
                Part(name, result, _term(result, rules))
            )
            placed.update((row.place, result.option) for row in (result.ports if result.array else ()) or (result.row,))
    rows = ((row.place, result.option) for result in results for row in result.ports or (result.row,))
    if not results or any(row not in placed for row in rows):
        where = f"distance to “{side.position}”" if side.position else f"{side.exposure.label} distance"
        return [[Part(name, None, Term(None, f"Its {where}, or its channels, are missing."))]]
    return list(channels.values())


def worst_of(channels: Channels) -> list[Part]:
    """One channel without a term leaves the radio without one."""
    return max(
        channels,
        key=lambda parts: (any(part.term.ratio is None for part in parts), sum(part.term.ratio or 0 for part in parts)),
    )


def share_of(addends: Iterable[Addend]) -> float | None:
    """What these radios take of the limit together. None if one of them has no term."""
    ratios = [ratio for addend in addends for ratio in addend.ratios]
    return None if None in ratios else sum(filter(None, ratios))


def _add_up(group: Group, side: Side, addends: Sequence[Addend], rules: RuleSet) -> Sum:
    parts = tuple(part for addend in addends for part in addend.worst)
    ratios = [part.term.ratio for part in parts if part.term.ratio is not None]
    if len(ratios) < len(parts):
        names = ", ".join(dict.fromkeys(part.radio for part in parts if part.term.ratio is None))
        return Sum(group, side.exposure, parts, None, Verdict.INCOMPLETE, f"No valid term for {names}")
    unconfirmed = [value for addend in addends for value in addend.unconfirmed]
    unconfirmed += rules.sum_unconfirmed([p.result.source for p in parts if p.result and p.result.source])
    total = sum(ratios)
    verdict, sign = (Verdict.PASS, "≤") if within(total, 1) else (Verdict.FAIL, ">")
    working = f"{' + '.join(map(figure, ratios))} = {against(total, 1)[0]} {sign} 1"
    return Sum(group, side.exposure, parts, total, verdict, working, tuple(dict.fromkeys(unconfirmed)))
