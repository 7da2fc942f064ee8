"""Separate units of one product, such as two earbuds. They transmit at once, but at different places on the body."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from .inputs import Device, Group, Place
from .inputs.identifiers import Identifier
from .results import Finding, Severity


def units_of(device: Device) -> dict[str, list[str]]:
    """By each housing's name as it is first written, the radios and coils in it."""
    spellings: dict[str, str] = {}
    units = defaultdict(list)
    for member in device.members:
        if member.housing:
            units[spellings.setdefault(member.housing.casefold(), member.housing)].append(member.name)
    return dict(units)


def within_housings(group: Group, device: Device) -> list[Group]:
    """The parts of a group that are summed. What names no housing could be in any, so it is in each."""
    units = units_of(device)
    if len(units) < 2:
        return [group]
    housed = {name for names in units.values() for name in names}
    parts = dict.fromkeys(
        tuple(name for name in group.radios if name in own or name not in housed) for own in units.values()
    )
    whole = [names for names in parts if not any(set(names) < set(other) for other in parts)]
    return [replace(group, radios=names) for names in whole if len(names) > 1]


def as_summed(device: Device) -> Device:
    """With the groups whose exposures are added."""
    if len(units_of(device)) < 2:
        return device
    groups = dict.fromkeys(part for group in device.groups for part in within_housings(group, device))
    return replace(device, groups=tuple(groups))


def all_at_once(device: Device) -> list[Group]:
    """The groups that there would be if everything transmitted together."""
    names = tuple(member.name for member in device.members)
    return within_housings(Group(names), device) if len(names) > 1 else []


def separate_units_sentence(device: Device) -> str:
    """Empty for a device of one unit."""
    units = units_of(device)
    if len(units) < 2:
        return ""
    listed = "; ".join(f"{housing}: {', '.join(names)}" for housing, names in units.items())
    return (
        f"The product has separate units ({listed}). They may transmit at the same time, but at different places "
        "on or near the body, so the exposure from one unit is not added to that from another."
    )


def housing_findings(device: Device, identifiers: tuple[Identifier, ...]) -> Iterator[Finding]:
    units = units_of(device)
    for index, member in enumerate(device.members if len(units) > 1 else ()):
        if not member.housing:
            message = f"{member.name} names no housing, so it is added to the radios of each. Say which one it is in."
            if index < len(device.radios):
                yield Finding("no-housing", Severity.WARNING, message, Place(index), "housing")
            else:
                field = f"coils.{index - len(device.radios)}.housing"
                yield Finding("no-housing", Severity.WARNING, message, field=field)
    in_use = {name.casefold() for name in units}
    for index, housing in enumerate(device.housings):
        # Its identifiers would be printed on a report that evaluates nothing of it.
        if housing.name.casefold() not in in_use:
            message = f"Nothing is in the housing “{housing.name}”. Name it in its radios, or remove it."
            yield Finding("empty-housing", Severity.ERROR, message, field=f"housings.{index}.name")
        for identifier in identifiers:
            if identifier.looks_wrong(housing):
                message = (
                    f"Check the {identifier.label} of {housing.name}, “{identifier.of(housing)}”. "
                    f"It should be {identifier.form}."
                )
                field = f"housings.{index}.{identifier.field}"
                yield Finding("identifier-format", Severity.WARNING, message, field=field)
