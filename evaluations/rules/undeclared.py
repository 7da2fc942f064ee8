"""Radios and coils of which nobody has said whether they transmit together."""

from collections.abc import Iterator, Sequence

from .housings import all_at_once, as_summed
from .input_findings import ERROR, WARNING
from .inputs import Device, Group
from .market_view import MarketView
from .numbers import within
from .results import Finding, Verdict
from .simultaneous import Adder
from .surveys.survey import Survey


def is_undeclared(device: Device) -> bool:
    return not device.groups and not device.never_together


def at_once(device: Device) -> Sequence[Group]:
    """What transmits together in one housing. Until someone says, everything may."""
    return all_at_once(device) if is_undeclared(device) else as_summed(device).groups


def undeclared_findings(view: MarketView, adder: Adder, surveys: Sequence[Survey]) -> Iterator[Finding]:
    """A radio that has its housing to itself needs no word."""
    device = view.device
    groups = all_at_once(device)
    grouped = {name for group in view.whole.groups for name in group.radios}
    for name in dict.fromkeys(name for group in groups for name in group.radios):
        if grouped and name not in grouped:
            message = f"{name} is in no group, so it is taken never to transmit with another radio. Confirm that."
            yield Finding("radio-in-no-group", WARNING, message, field="groups")
    if not groups or not is_undeclared(device):
        return
    sums = [adder.sums_of(group) for group in groups]
    passes = all(sums) and all(total.ratio is not None and within(total.ratio, 1) for own in sums for total in own)
    passes = passes and not any(survey.beside and survey.verdict is Verdict.INCOMPLETE for survey in surveys)
    message = (
        f"Say which radios {'and coils ' if device.coils else ''}transmit together, or that none do. "
        f"All of them at once would {'pass' if passes else 'not be shown to pass'}."
    )
    yield Finding("simultaneous-undeclared", WARNING if passes else ERROR, message, field="groups")
