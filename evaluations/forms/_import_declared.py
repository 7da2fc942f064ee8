"""What an import takes from one of our own exhibits besides its rows. It never eases what a device already has."""

from dataclasses import replace

from ..rules.inputs import Device, Group, Population
from ..tables._reading import Declared
from ._import_radios import Posted, Together

FROM_EXHIBIT = "Which radios transmit together was taken from the exhibit."


def with_population(device: Device, declared: Declared, is_new: bool) -> tuple[Device, list[str]]:
    """The device, and a note if there is anything to say."""
    if declared.population is not Population.OCCUPATIONAL or device.population is Population.OCCUPATIONAL:
        return device, []
    if is_new:
        return replace(device, population=declared.population), ["The exposure is occupational, as the exhibit says."]
    return device, ["The exhibit is for occupational exposure. This device keeps the general population's limits."]


def as_declared(
    asked: Together, device: Device, declared: Declared, landed: dict[str, str], posted: Posted
) -> Together | None:
    """The question as the exhibit answers it. `landed` gives the device's name for each of the exhibit's radios."""
    if len(device.radios) < 2:
        return None
    if declared.never_together:
        covers_all = set(landed.values()) == set(asked.keys)
        return replace(asked, choice="never", is_declared=True) if covers_all and not device.groups else None
    if not declared.groups:
        return None
    if "group-0" in posted:
        # The user has changed a tick in the groups that were proposed.
        return replace(asked, choice="groups")
    groups = {frozenset(group.radios): group for group in device.groups}
    for group in declared.groups:
        names = tuple(landed[name] for name in group.radios)
        groups.setdefault(frozenset(names), Group(names, group.antennas_apart))
    ticked = [(group.radios, group.antennas_apart) for group in groups.values()]
    return replace(asked, choice="groups", ticked=ticked, is_declared=True)
