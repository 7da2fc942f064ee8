"""The address of each input in its device, such as `radios.0.modes.1.channels.2.peak_dbm`."""

from collections.abc import Iterator
from dataclasses import fields
from functools import cache
from typing import Any, NamedTuple

from .device import Device
from .glossary import plain
from .parts import own_fields
from .radio import Row

# A name tells parts apart, and is no figure.
_NAMES = ("name", "label", "antenna_port")


class Input(NamedTuple):
    path: str
    field: str
    value: Any
    # The key of the part that holds it, if that is stored.
    key: int | None = None

    @property
    def text(self) -> str:
        return text_of(self.value)


class Located(NamedTuple):
    """A row, with the path of its channel, its mode, its antenna or antennas, and its radio, in that order."""

    row: Row
    parts: tuple[tuple[str, Any], ...]

    def inputs(self) -> Iterator[Input]:
        for path, part in self.parts:
            yield from inputs_in(part, path)

    def first(self, *names: str, value: object = None) -> Input | None:
        """The input of one of those names that is nearest to the channel; and has that value, if one is given."""
        fitting = (found for found in self.inputs() if found.field in names and value in (None, found.value))
        return next(fitting, None)


def text_of(value: object) -> str:
    """As it is stored."""
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, tuple):
        return "; ".join(" + ".join(group.radios) for group in value)
    return plain(value)


def path_to(holder: str, name: str) -> str:
    return f"{holder}.{name}" if holder else name


def input_fields(part: object) -> tuple[str, ...]:
    return tuple(defaults_of(part))


def defaults_of(part: object) -> dict[str, str]:
    """What each of its inputs is where nobody gives it, as it is stored."""
    kind: type = type(part)
    return defaults_in(kind)


def _input_fields(kind: type) -> tuple[str, ...]:
    own = tuple(name for name in own_fields(kind) if name not in _NAMES)
    # All of the groups are one statement of what transmits together.
    return (*own, "groups") if kind is Device else own


@cache
def defaults_in(kind: type) -> dict[str, str]:
    given = {field.name: field.default for field in fields(kind)}
    return {name: "" if name == "frequency_mhz" else text_of(given[name]) for name in _input_fields(kind)}


def inputs_in(part: Any, path: str = "") -> Iterator[Input]:
    """Those of its own that are not blank."""
    values = vars(part)
    for name in input_fields(part):
        value = values[name]
        if value is not None and value is not False and value not in ("", ()):
            yield Input(path_to(path, name), name, value, values.get("key"))


def located_rows(device: Device) -> Iterator[Located]:
    for at, radio in enumerate(device.radios):
        radio_path = f"radios.{at}"
        antennas = [(f"{radio_path}.antennas.{index}", antenna) for index, antenna in enumerate(radio.antennas)]
        rows = iter(radio.rows(at))
        for mode_index, mode in enumerate(radio.modes):
            mode_path = f"{radio_path}.modes.{mode_index}"
            for index, channel in enumerate(mode.channels):
                own = [(path, antenna) for path, antenna in antennas if channel.antenna_port in ("", antenna.name)]
                parts = ((f"{mode_path}.channels.{index}", channel), (mode_path, mode), *own, (radio_path, radio))
                yield Located(next(rows), parts)
