"""A device's parts side by side, to find again a part that has moved, or was removed and typed anew."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import Model

from ... import models
from ...rules import inputs
from ...rules.inputs.paths import Located, located_rows, path_to
from .parts import CHANNELS, MODES, RADIOS, kinds_in


class Placed(NamedTuple):
    """A part of a device. For the device itself, the texts are empty and the key is 0."""

    kind: str
    key: int | None
    path: str
    inputs: Any
    title: str
    # As the title, but a channel goes by its frequency, which whoever types it again is sure to give.
    name: str

    @property
    def is_of_a_radio(self) -> bool:
        return self.path.startswith(RADIOS.name)


def _placed_in(path: str, model: type[Model], *line: Any) -> Iterator[Placed]:
    """`line` is the device, and each part down to the one whose parts are wanted."""
    for kind in kinds_in(model):
        for at, part in enumerate(kind.within(line[-1])):
            own_path = path_to(path, f"{kind.name}.{at}")
            title = kind.title(*line[1:], part)
            name = _channel_name(*line[1:], part) if kind is CHANNELS else title
            yield Placed(kind.name, part.key, own_path, part, title, name)
            yield from _placed_in(own_path, kind.model, *line, part)


def _channel_name(*line: Any) -> str:
    radio, mode, channel = line
    words = (f"{radio.name},", mode.name, f"{channel.frequency_mhz.normalize():f} MHz", channel.antenna_port)
    return " ".join(filter(None, words)) + (f" ({channel.markets})" if channel.markets else "")


class Outline:
    def __init__(self, device: inputs.Device) -> None:
        self.device = device
        self.parts = [Placed("", 0, "", device, "", ""), *_placed_in("", models.Device, device)]
        self.by_path = {part.path: part for part in self.parts}
        self.by_key: dict[tuple[str, int | None], Placed] = {
            (part.kind, part.key): part for part in self.parts if part.key is not None
        }
        self._by_name = {(part.kind, part.name.casefold()): part for part in self.parts}

    @cached_property
    def rows(self) -> dict[str, list[Located]]:
        """By a part's path, the rows that it has a say in."""
        rows = defaultdict(list)
        for located in located_rows(self.device):
            for path, _ in located.parts:
                rows[path].append(located)
        return rows

    def place_of(self, part: Placed) -> inputs.Place:
        """Where the editor shows it. A mode's inputs stand in its first row."""
        rows = self.rows[part.path]
        if rows and part.kind in (MODES.name, CHANNELS.name):
            return rows[0].row.place
        return inputs.Place(int(part.path.split(".")[1])) if part.is_of_a_radio else inputs.Place()

    def named(self, kind: str, name: str) -> Placed | None:
        return self._by_name.get((kind, name.casefold()))

    def successor(self, earlier: "Outline", part: Placed) -> Placed | None:
        """What stands for a part of `earlier` that is gone: one of its name, or the one that has its channels."""
        if found := self.named(part.kind, part.name):
            return found
        return next(iter(self.holders_of(earlier, part)), None)

    def holders_of(self, earlier: "Outline", part: Placed) -> list[Placed]:
        """The parts of its kind that now have the channels which a part of `earlier` had."""
        channels = (self.by_key.get((CHANNELS.name, old.row.channel.key)) for old in earlier.rows[part.path])
        paths = dict.fromkeys(path for found in channels if found for path, _ in self.rows[found.path][0].parts)
        return [self.by_path[path] for path in paths if self.by_path[path].kind == part.kind]
