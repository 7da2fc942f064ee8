"""What an import takes from our own exhibit or export besides its rows. It never eases what a device has."""

from dataclasses import replace
from typing import Any

from ..checking import options_in
from ..reader.reading import Declared, Reading
from ..records.devices.record import Record, Setup
from ..rules.inputs import Device, Group, InputError, Population
from ..rules.registry import MARKETS
from ..rules.rule_set import RuleSet
from .import_radios import Posted, Together

FROM_EXHIBIT = "Which radios transmit together was taken from the file."


def new_record(reading: Reading, rules: RuleSet) -> Record:
    """What a new device starts from. An export brings its own identity and markets."""
    by_market = {setup.market: setup for setup in map(Setup.from_words, reading.whole.markets)}
    if len(by_market) < len(reading.whole.markets):
        raise InputError("The file gives one market two rule sets. Keep one.")
    setups = tuple(by_market[key] for key in MARKETS if key in by_market)
    texts: dict[str, Any] = {name: text for name, text in reading.whole.texts.items() if name != "fcc_id"}
    return Record(Device(**texts), setups or (Setup(rules.key, options_in(reading, rules)),))


def with_separations(device: Device, reading: Reading, landed: dict[str, str]) -> Device:
    """The device keeps those that it has. `landed` gives its name for each of the file's radios."""
    by_pair = {(frozenset(each.radios), each.position.casefold()): each for each in device.separations}
    for each in reading.whole.separations:
        one, other = (landed.get(name, name) for name in each.radios)
        by_pair[frozenset((one, other)), each.position.casefold()] = replace(each, radios=(one, other))
    return replace(device, separations=tuple(by_pair.values()))


def with_split_radios(device: Device, split_from: dict[str, str]) -> Device:
    """A radio that was split off another transmits with whatever that one does."""
    groups = list(device.groups)
    for name, origin in split_from.items():
        beside = [group for group in groups if origin in group.radios]
        groups += [replace(group, radios=tuple(name if n == origin else n for n in group.radios)) for group in beside]
    return replace(device, groups=tuple(groups))


def with_population(device: Device, declared: Declared, is_new: bool) -> tuple[Device, list[str]]:
    """The device, and a note if there is anything to say."""
    if declared.population is not Population.OCCUPATIONAL or device.population is Population.OCCUPATIONAL:
        return device, []
    if is_new:
        return replace(device, population=declared.population), ["The exposure is occupational, as the file says."]
    return device, ["The file is for occupational exposure. This device keeps the general population's limits."]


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
