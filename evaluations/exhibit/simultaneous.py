"""The exhibit's account of what transmits together: the sums, or why there are none."""

from collections.abc import Iterator

from ..rules.engine import Assessment
from ..rules.housings import all_at_once, separate_units_sentence
from ..rules.inputs import Device
from ..rules.numbers import figure
from ..rules.results import Part, Sum
from ..rules.undeclared import is_undeclared
from .blocks import Block, TableRow, heading, method, paragraph, table

_OF_PORTS = "Antennas of one radio that transmit at once each add a term, on the channel with the highest sum."
_OF_COILS = "A coil adds the highest heating sum of its survey, and the total must not exceed 1."


def simultaneous(assessment: Assessment) -> Iterator[Block]:
    device, sums = assessment.device, assessment.sums
    if len(device.members) < 2 and not sums:
        return
    yield heading("Simultaneous transmission")
    yield from map(paragraph, _declared(assessment))
    names = {part.radio for total in sums for part in total.parts}
    coils = names & {coil.name for coil in device.coils}
    if names - coils:
        yield from method(assessment.rules.sum_method)
    if coils:
        yield paragraph(_OF_COILS)
    if any(total.radio for total in sums):
        yield paragraph(_OF_PORTS)
    if device.simultaneous_note:
        yield paragraph(device.simultaneous_note)
    if sums:
        yield table("", [row for total in sums for row in _rows(total, "Radio or coil" if coils else "Radio")])
        yield from map(paragraph, _sar_reports(assessment))
        if assessment.summed.groups:
            where = " within one unit" if separate_units_sentence(device) else ""
            yield paragraph(f"No other combination of {_members(device)}{where} is declared to transmit together.")


def is_standalone_only(device: Device) -> bool:
    """What has its unit to itself needs no declaration."""
    return is_undeclared(device) and bool(all_at_once(device))


def _members(device: Device) -> str:
    return " and ".join(name for name, parts in (("radios", device.radios), ("coils", device.coils)) if parts)


def _declared(assessment: Assessment) -> Iterator[str]:
    device = assessment.device
    members = _members(device)
    if separate := separate_units_sentence(device):
        yield separate
    if is_standalone_only(device):
        which = f"{members} of one unit" if separate else members
        yield f"Whether the {which} transmit together has not been declared. Only standalone use was evaluated."
    elif separate and all_at_once(device) and not assessment.summed.groups:
        yield f"Within one unit, the {members} are declared to transmit one at a time."
    elif not separate and len(device.members) > 1 and device.never_together:
        yield f"The {members} are declared never to transmit together."


def sum_name(total: Sum) -> str:
    """With the kind of limit beside the lab's own name for the exposure."""
    if total.position or total.exposure_label == total.exposure.label:
        return total.name
    return f"{total.members} ({total.exposure.label}: {total.exposure_label})"


def _rows(total: Sum, first: str) -> Iterator[TableRow]:
    name = sum_name(total)
    if total.position and total.awaits_sar:
        yield TableRow({first: "Together", "Channel": "", "Term": "Awaits the SAR test"}, name)
        return
    for part in total.parts:
        cells = {
            first: part.radio,
            "Channel": _channel(part),
            "Term": _working(part),
            "Ratio": "none" if part.term.ratio is None else figure(part.term.ratio),
        }
        yield TableRow(cells, name)
    for pair in total.pairs:
        yield TableRow({first: "SPLSR", "Channel": " and ".join(pair.names), "Term": pair.working}, name)
    yield TableRow({first: "Together", "Term": total.working, "Ratio": total.verdict.label}, name)


def _channel(part: Part) -> str:
    if part.result is None:
        return ""
    return part.result.named_row.short_name + (f", with {part.result.option}" if part.result.option else "")


def _working(part: Part) -> str:
    """A radio that is exempt by itself has its bound in no table of results."""
    route, source = part.term.route, part.result.source if part.result else None
    if route and source and route.key == "bound-density" and (check := route.check(source)):
        value, limit = route.shown(check)
        return f"{route.name}:\n{route.working(source, check)}\n= {value} W/m², of {limit} W/m²"
    return part.term.working


def _sar_reports(assessment: Assessment) -> Iterator[str]:
    """The conclusion names the report only of a SAR that decides a channel."""
    parts = (part for total in assessment.sums for part in total.parts)
    summed = {part.radio for part in parts if part.term.route is assessment.rules.measured_sar}
    for radio in assessment.device.radios:
        decides = any(result.by_reported_sar for result in assessment.by_radio[radio.name])
        if radio.name in summed and radio.sar_report and not decides:
            yield f"The SAR of {radio.name} is reported in {radio.sar_report}."
