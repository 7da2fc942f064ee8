"""Sources that transmit together: one sum of ratios for each group, and each radio's antennas, on each side."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from .inputs import Device, Exposure, Group, Place, Separation, Side
from .numbers import against, figure, within
from .results import Part, Result, Sum, Term, Verdict
from .rule_set import RuleSet
from .splsr import with_splsr

ByRadio = Mapping[str, Sequence[Result]]
# A radio's terms on one side, by channel. A channel has one for each antenna that transmits at once.
Channels = list[list[Part]]


def all_sums(device: Device, by_radio: ByRadio, rules: RuleSet, only: str = "") -> list[Sum]:
    """With `only`, those that this radio is in."""
    groups = [group for group in device.groups if not only or only in group.radios]
    sums = [
        total for name in ([only] if only else by_radio) for total in _port_sums(name, by_radio[name], rules, device)
    ]
    return sums + [total for group in groups for total in sums_of(group, by_radio, rules, device.separations)]


def sums_of(group: Group, by_radio: ByRadio, rules: RuleSet, separations: Sequence[Separation] = ()) -> list[Sum]:
    radios = {name: by_radio[name] for name in group.radios}
    sides = _sides([result for results in radios.values() for result in results])
    return [_total(group, side, radios, rules, separations) for side in sides]


def _port_sums(name: str, results: Sequence[Result], rules: RuleSet, device: Device) -> list[Sum]:
    at_once = [result for result in results if result.adds_to_other_ports]
    if not at_once:
        return []
    ports = tuple(dict.fromkeys(row.channel.antenna_port for result in at_once for row in result.ports))
    group = Group(ports, any(each.antennas_apart for each in device.groups if name in each.radios))
    return [
        replace(_total(group, side, {name: at_once}, rules, device.separations), radio=name) for side in _sides(at_once)
    ]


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


def _total(
    group: Group, side: Side, radios: Mapping[str, Sequence[Result]], rules: RuleSet, separations: Sequence[Separation]
) -> Sum:
    terms = {name: terms_of(name, results, side, rules) for name, results in radios.items()}
    exempt = rules.exempt_sum(group, side.exposure, [each for results in radios.values() for each in _sources(results)])
    added = _add_up(group, side, terms, rules)
    if added.verdict is Verdict.FAIL:
        added = with_splsr(replace(added, position=side.position), terms, rules, separations)
    # An exemption by power does not outweigh SAR that was measured.
    measured = any(part.result and part.result.by_reported_sar for part in added.parts)
    total = added if exempt is None or (measured and added.verdict is Verdict.FAIL) else exempt
    doubted = any(each.verdict is Verdict.INCOMPLETE for results in radios.values() for each in results)
    if total.verdict is Verdict.PASS and doubted:
        total = replace(total, verdict=Verdict.INCOMPLETE, working=f"{total.working}, from inputs that have errors")
    return replace(total, position=side.position)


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
    placed: set[Place] = set()
    for at, result in enumerate(results):
        if is_on(result, side):
            channels[result.ports[0].place if result.adds_to_other_ports else at].append(
                Part(name, result, _term(result, rules))
            )
            placed.update(row.place for row in (result.ports if result.array else ()) or (result.row,))
    rows = (row for result in results for row in result.ports or (result.row,))
    if not results or any(row.place not in placed for row in rows):
        where = f"distance to “{side.position}”" if side.position else f"{side.exposure.label} distance"
        return [[Part(name, None, Term(None, f"Its {where}, or its channels, are missing."))]]
    return list(channels.values())


def worst_of(channels: Channels) -> list[Part]:
    """One channel without a term leaves the radio without one."""
    return max(
        channels,
        key=lambda parts: (any(part.term.ratio is None for part in parts), sum(part.term.ratio or 0 for part in parts)),
    )


def share_of(names: Iterable[str], by_radio: ByRadio, side: Side, rules: RuleSet) -> float | None:
    """What these radios take of the limit together. None if one of them has no term."""
    ratios = [part.term.ratio for name in names for part in worst_of(terms_of(name, by_radio[name], side, rules))]
    return None if None in ratios else sum(filter(None, ratios))


def _add_up(group: Group, side: Side, terms: Mapping[str, Channels], rules: RuleSet) -> Sum:
    parts = tuple(part for channels in terms.values() for part in worst_of(channels))
    ratios = [part.term.ratio for part in parts if part.term.ratio is not None]
    if len(ratios) < len(parts):
        names = ", ".join(dict.fromkeys(part.radio for part in parts if part.term.ratio is None))
        return Sum(group, side.exposure, parts, None, Verdict.INCOMPLETE, f"No valid term for {names}")
    every = (part for channels in terms.values() for channel in channels for part in channel)
    unconfirmed = [value for part in every for value in part.term.unconfirmed]
    unconfirmed += rules.sum_unconfirmed([p.result.source for p in parts if p.result and p.result.source])
    total = sum(ratios)
    verdict, sign = (Verdict.PASS, "≤") if within(total, 1) else (Verdict.FAIL, ">")
    working = f"{' + '.join(map(figure, ratios))} = {against(total, 1)[0]} {sign} 1"
    return Sum(group, side.exposure, parts, total, verdict, working, tuple(dict.fromkeys(unconfirmed)))
