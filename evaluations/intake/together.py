"""Which of a proposed device's radios transmit together: as a person answered, or else as its documents declare."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..reader.reading import Declared
from ..rules.inputs import Device, Group
from .answers import Answers, Simultaneous, Ticks


@dataclass(frozen=True)
class Together:
    choice: Simultaneous
    # The names ticked in each group, and whether its antennas are apart.
    ticked: list[tuple[tuple[str, ...], bool]]
    # Whether this is the documents' own word, which the user has left as it was.
    is_declared: bool = False

    @property
    def obstacle(self) -> str:
        if self.choice is not Simultaneous.GROUPS:
            return ""
        if lone := [number for number, (names, _) in enumerate(self.ticked, 1) if len(names) == 1]:
            return f"Group {lone[0]} has only one radio. Tick another, or untick that one."
        return "" if any(names for names, _ in self.ticked) else "Tick the radios that transmit together."

    def applied_to(self, device: Device) -> Device:
        if self.choice is Simultaneous.NEVER:
            return replace(device, groups=(), never_together=True)
        if self.choice is Simultaneous.ALL and len(device.members) > 1:
            names = tuple(member.name for member in device.members)
            return replace(device, groups=(Group(names),), never_together=False)
        if self.choice is Simultaneous.GROUPS:
            groups = (Group(names, apart) for names, apart in self.ticked if len(names) > 1)
            return replace(device, groups=tuple(dict.fromkeys(groups)), never_together=False)
        return device


def together_of(
    device: Device, answers: Answers, declarations: Sequence[tuple[Declared, Mapping[str, str]]]
) -> Together:
    """Each document's declaration comes with the name that each of its radios has in the device."""
    groups = {frozenset(group.radios): (group.radios, group.antennas_apart) for group in device.groups}
    ticked = list(groups.values())
    if answers.groups is not None:
        landed = {name: in_device for _, names in declarations for name, in_device in names.items()}
        ticked = [(_ticked(ticks, device, landed), ticks.antennas_apart) for ticks in answers.groups]
        while ticked and ticked[-1] == ((), False):
            ticked.pop()
    if answers.simultaneous is not None:
        return Together(answers.simultaneous, ticked)
    declared = [
        (tuple(dict.fromkeys(names.get(name, name) for name in group.radios)), group.antennas_apart)
        for declaration, names in declarations
        for group in declaration.groups
    ]
    if declared and answers.groups is not None:
        # The user has changed a tick in the groups that were proposed.
        return Together(Simultaneous.GROUPS, ticked)
    if declared:
        for names, apart in declared:
            groups.setdefault(frozenset(names), (names, apart))
        return Together(Simultaneous.GROUPS, list(groups.values()), is_declared=True)
    radios = {member.name for member in device.members}
    covered = (set(names.values()) for declaration, names in declarations if declaration.never_together)
    if radios in covered and not device.groups:
        return Together(Simultaneous.NEVER, ticked, is_declared=True)
    return Together(Simultaneous.UNSAID, ticked)


def with_split_radios(device: Device, split_from: Mapping[str, str]) -> Device:
    """A radio that was split off another transmits with whatever that one does."""
    groups = list(device.groups)
    for part, origin in split_from.items():
        for group in [group for group in groups if origin in group.radios and part not in group.radios]:
            groups.append(replace(group, radios=tuple(part if name == origin else name for name in group.radios)))
    return replace(device, groups=tuple(dict.fromkeys(groups)))


def _ticked(ticks: Ticks, device: Device, landed: Mapping[str, str]) -> tuple[str, ...]:
    """A name that no radio has is kept, so that the device refuses it."""
    names = [landed.get(name, name) for name in ticks.in_documents]
    names += [member.name for member in device.members if member.name in ticks.in_device]
    return tuple(dict.fromkeys(names))
