"""What would pass when the sums count too."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from .advice import highest_passing_dbm
from .deciding import at_power
from .inputs import Device, Side
from .inputs.units import from_db
from .numbers import within
from .results import Advice, Result, Sum, Verdict
from .rule_set import RuleSet
from .simultaneous import Addend, Adder, ByRadio, CoilTerms, share_of

_DEEPEST_CUT_TENTHS_DB = 600


def with_sums(advice: Advice, device: Device, sums: Sequence[Sum], adder: Adder) -> Advice:
    name, alone_dbm = advice.radio, advice.max_power_dbm
    own = [total for total in sums if name in total.radios and total.exposure is advice.exposure]
    if alone_dbm is None or not own:
        return replace(advice, max_power_in_sums_dbm=alone_dbm)

    in_groups = [(total.group, Side(total.exposure, total.position)) for total in own if not total.radio]
    sides = {side for _, side in in_groups}

    def sums_pass(_: None, level_mw: float) -> bool:
        results = [at_power(result, adder.rules, level_mw) for result in adder.by_radio[name]]
        of_ports = (
            total for total in adder.port_sums(name, results, device.groups) if total.exposure is advice.exposure
        )
        changed = {side: Addend(name, results, side, adder.rules) for side in sides}
        return all(total.verdict is Verdict.PASS for total in of_ports) and all(
            adder.passes_with(group, changed[side]) for group, side in in_groups
        )

    # Channel by channel against what the other radios leave, which is quick however many channels there are.
    power_dbm = _within_budgets_dbm(name, own, adder, alone_dbm)
    # A sum can also pass by an exemption or its SPLSR, and only the whole sum tells that.
    if power_dbm != alone_dbm and (power_dbm is None or sums_pass(None, from_db(power_dbm + 0.1))):
        power_dbm = highest_passing_dbm([None], sums_pass, alone_dbm)
    return replace(advice, max_power_in_sums_dbm=power_dbm)


def _within_budgets_dbm(name: str, sums: Sequence[Sum], adder: Adder, top_dbm: float) -> float | None:
    budgets: dict[Side, float] = {}
    for total in sums:
        side = Side(total.exposure, total.position)
        taken = share_of(adder.addends((radio for radio in total.radios if radio != name), side))
        if taken is None:
            return None
        budgets[side] = min(budgets.get(side, 1), 1 - taken)
    channels = defaultdict(list)
    for result in adder.by_radio[name]:
        channels[result.channel_key].append(result)
    in_a_group = any(not total.radio for total in sums)
    adding = [each for each in channels.values() if in_a_group or each[0].adds_to_other_ports]

    def fits(channel: list[Result], level_mw: float) -> bool:
        changed = [at_power(result, adder.rules, level_mw) for result in channel]
        for side, budget in budgets.items():
            share = share_of([Addend(name, changed, side, adder.rules)])
            if share is None or not within(share, budget):
                return False
        return True

    return highest_passing_dbm(adding, fits, top_dbm)


def cut_to_pass_db(device: Device, by_radio: ByRadio, rules: RuleSet, coils: CoilTerms) -> float | None:
    """What was measured stays as it is, since it says nothing of another power."""
    failing = [result for results in by_radio.values() for result in results if result.verdict is not Verdict.PASS]

    def passes(result: Result, tenths_db: int) -> bool:
        return at_power(result, rules, factor=from_db(-tenths_db / 10)).verdict is Verdict.PASS

    def sums_pass(tenths_db: int) -> bool:
        factor = from_db(-tenths_db / 10)
        changed = {
            name: [at_power(result, rules, factor=factor) for result in results] if is_added(name) else results
            for name, results in by_radio.items()
        }
        adder = Adder(changed, rules, device.separations, coils)
        of_ports = (
            total for name, results in changed.items() for total in adder.port_sums(name, results, device.groups)
        )
        return all(total.verdict is Verdict.PASS for total in of_ports) and all(map(adder.passes, device.groups))

    def is_added(name: str) -> bool:
        return any(name in group.radios for group in device.groups) or any(each.ports for each in by_radio[name])

    tenths_db = 0
    tests: list[Callable[[int], bool]] = [partial(passes, result) for result in failing]
    for test in (*tests, sums_pass):
        if not test(tenths_db):
            tenths_db = bisect_left(range(_DEEPEST_CUT_TENTHS_DB + 1), x=True, lo=tenths_db, key=test)
        if tenths_db > _DEEPEST_CUT_TENTHS_DB:
            return None
    return tenths_db / 10
