"""What a save did to a device's rows."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class WrittenPart(NamedTuple):
    # In the device's inputs. These three are empty for the device itself.
    path: str
    kind: str
    key: int
    inputs: Any
    is_new: bool
    # The names of the columns that were written.
    changed: Collection[str]


@dataclass
class Written:
    parts: list[WrittenPart] = field(default_factory=list)
    # The keys of the rows that are gone, by the name of their kind.
    removed: dict[str, Collection[int]] = field(default_factory=dict)
