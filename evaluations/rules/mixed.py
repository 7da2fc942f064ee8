"""A radio that holds several technologies hides their sum, since a radio adds only its worst channel."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .inputs import Device, Group, Place, transmitters_of
from .numbers import within
from .results import Finding, Result, Severity
from .rule_set import RuleSet
from .simultaneous import Adder, ByRadio, CoilTerms


def by_transmitter(results: Sequence[Result]) -> dict[str, list[Result]]:
    """One radio's results."""
    rows = [result.row for result in results]
    channels = [(row.mode.name, float(row.channel.frequency_mhz)) for row in rows]
    parts = defaultdict(list)
    for name, result in zip(transmitters_of(rows[0].radio.name, channels) if rows else (), results, strict=True):
        parts[name].append(result)
    return parts


def mixed_findings(device: Device, by_radio: ByRadio, rules: RuleSet, coils: CoilTerms) -> Iterator[Finding]:
    with_transmitters = dict(by_radio)
    adder = Adder(with_transmitters, rules, coils=coils)
    for index, radio in enumerate(device.radios):
        parts = by_transmitter(by_radio[radio.name])
        if len(parts) < 2:
            continue
        apart = {f"{radio.name}\n{name}": results for name, results in parts.items()}
        with_transmitters |= apart
        beside = [group.radios for group in device.groups if radio.name in group.radios] or [()]
        groups = [Group((*apart, *(name for name in names if name != radio.name))) for names in beside]
        sums = (total for group in groups for total in adder.sums_of(group))
        passes = all(total.ratio is not None and within(total.ratio, 1) for total in sums)
        message = (
            f"{radio.name} holds {' and '.join(parts)}, which are separate transmitters, so their sum is not checked. "
            f"Make each a radio, and say whether they transmit together. All of them at once would "
            f"{'pass' if passes else 'not be shown to pass'}."
        )
        severity = Severity.WARNING if passes or device.never_together else Severity.ERROR
        yield Finding("mixed-technologies", severity, message, Place(index), "name")
