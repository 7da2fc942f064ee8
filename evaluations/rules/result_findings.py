"""What a reviewer should know about the results, whatever the rule set."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from .input_findings import ERROR, WARNING, row_finding
from .inputs import Basis, Device, Group, Place
from .numbers import figure, within
from .results import Finding, Result, Sum, Verdict
from .route import Unconfirmed
from .rule_set import RuleSet
from .simultaneous import sums_of


def result_findings(results: Sequence[Result]) -> Iterator[Finding]:
    for result in results:
        row, route, check = result.row, result.decision.route, result.decision.check
        if result.decision.needs_gain:
            message = f"{row.radio.name}: enter the antenna gain. Its power cannot be evaluated without it."
            yield Finding("missing-gain", ERROR, message, Place(row.place.radio), "gain_dbi")
        if route is None or check is None or result.source is None:
            continue
        if within(check.unrounded_value, check.limit) != check.passes:
            value, limit = route.shown(check)
            message = (
                f"the result is {figure(check.unrounded_value)} unrounded and {value} with the rule's rounding, "
                f"which decides, against {limit}. Confirm the power and the distance."
            )
            yield row_finding("rounding-decides", WARNING, row, "tune_up", message)
        if route.powers == (Basis.CONDUCTED,) and row.basis is not Basis.CONDUCTED and (row.gain_dbi or 0) > 0:
            message = (
                f"{row.radio.name}: the conducted power is worked back from {row.basis.label}, so a higher gain "
                "lowers it. Confirm that the gain is not overstated."
            )
            yield Finding("gain-lowers-power", WARNING, message, Place(row.place.radio), "gain_dbi")
        if check.near_field:
            message = (
                f"the distance is inside λ/2π ({figure(result.source.near_field_mm, 3)} mm), where a far-field "
                "figure is only nominal. Consider measuring the fields."
            )
            yield row_finding("near-field", WARNING, row, "frequency_mhz", message)


def relied_on(results: Sequence[Result], sums: Sequence[Sum]) -> dict[Unconfirmed, Place]:
    """The unconfirmed values behind these results, each with the first radio that rests on it."""
    places: dict[Unconfirmed, Place] = {}
    for result in results:
        for value in result.decision.check.unconfirmed if result.decision.check else ():
            places.setdefault(value, Place(result.row.place.radio))
    for value in (value for total in sums for value in total.unconfirmed):
        places.setdefault(value, Place())
    return places


def unconfirmed_findings(
    results: Sequence[Result], sums: Sequence[Sum], confirmed: Collection[str]
) -> Iterator[Finding]:
    for value, place in relied_on(results, sums).items():
        if value.key not in confirmed:
            message = (
                f"A result rests on {value.value}, not yet checked against the original. "
                f"Check it in {value.clause}, and have an admin record that."
            )
            field = "groups" if place.radio is None else "name"
            yield Finding("unconfirmed-value", WARNING, message, place, field)


def undeclared_findings(device: Device, by_radio: Mapping[str, Sequence[Result]], rules: RuleSet) -> Iterator[Finding]:
    grouped = {name for group in device.groups for name in group.radios}
    for name in (name for name in by_radio if device.groups and name not in grouped):
        message = f"{name} is in no group, so it is taken never to transmit with another radio. Confirm that."
        yield Finding("radio-in-no-group", WARNING, message, field="groups")
    if len(device.radios) < 2 or device.groups or device.never_together:
        return
    everything = sums_of(Group(tuple(by_radio)), by_radio, rules)
    passes = Verdict.worst(total.verdict for total in everything) is Verdict.PASS
    message = (
        "Say which radios transmit together, or that none do. "
        f"All of them at once would {'pass' if passes else 'not be shown to pass'}."
    )
    yield Finding("simultaneous-undeclared", WARNING if passes else ERROR, message, field="groups")
