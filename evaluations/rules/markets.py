"""Where a device is sold, and how a filing there identifies it."""

import re
from dataclasses import dataclass

from .inputs import Device


@dataclass(frozen=True)
class Identifier:
    field: str
    label: str
    pattern: str = ".*"
    form: str = ""

    def of(self, device: Device) -> str:
        value: str = getattr(device, self.field)
        return value

    def looks_wrong(self, device: Device) -> bool:
        return bool(self.of(device)) and not re.fullmatch(self.pattern, self.of(device))


@dataclass(frozen=True)
class Market:
    key: str
    name: str
    region: str
    # The first stands on every page of the exhibit.
    identifiers: tuple[Identifier, ...]


FCC = Market(
    "fcc",
    "FCC",
    "United States",
    (
        Identifier(
            "fcc_id",
            "FCC ID",
            r"(?:[A-Z][A-Z2-9]{2}|[2-9][A-Z2-9]{4})[A-Z0-9-]{1,14}",
            "a grantee code (3 characters starting with a letter, or 5 starting with 2 to 9; no 0 or 1) "
            "and then up to 14 letters, digits or hyphens",
        ),
    ),
)
