"""How a filing in each market identifies a device. The search, the command, the export and the exhibit follow this."""

import re
from dataclasses import dataclass

from .device import Device, Housing


@dataclass(frozen=True)
class Identifier:
    field: str
    label: str
    pattern: str = ".*"
    form: str = ""
    # The number of a filing, which is kept in capitals.
    is_number: bool = False

    def of(self, device: Device | Housing) -> str:
        value: str = getattr(device, self.field)
        return value

    def looks_wrong(self, device: Device | Housing) -> bool:
        return bool(self.of(device)) and not re.fullmatch(self.pattern, self.of(device))


FCC_IDENTIFIERS = (
    Identifier(
        "fcc_id",
        "FCC ID",
        r"(?:[A-Z][A-Z2-9]{2}|[2-9][A-Z2-9]{4})[A-Z0-9-]{1,14}",
        "a grantee code (3 characters starting with a letter, or 5 starting with 2 to 9; no 0 or 1) "
        "and then up to 14 letters, digits or hyphens",
        is_number=True,
    ),
)
ISED_IDENTIFIERS = (
    Identifier(
        "ised_number",
        "IC",
        r"[0-9][0-9A-Z]{0,5}-[0-9A-Z]{1,11}",
        "a company number of up to 6 characters, a hyphen, and up to 11 letters or digits",
        is_number=True,
    ),
    Identifier("pmn", "PMN"),
    Identifier("hvin", "HVIN"),
    Identifier("fvin", "FVIN"),
    Identifier("hmn", "HMN"),
)
# The EU has none of its own.
EU_IDENTIFIERS = (Identifier("model", "Model"),)
_OF_ONE_MARKET = (*FCC_IDENTIFIERS, *ISED_IDENTIFIERS)

# These three name fields of `Device`.
FILING_NUMBERS = tuple(identifier.field for identifier in _OF_ONE_MARKET if identifier.is_number)
COMMON_IDENTITY = ("product", "model", "applicant")
IDENTITY = (*(identifier.field for identifier in _OF_ONE_MARKET), *COMMON_IDENTITY)


def identifiers_of_others(own: tuple[Identifier, ...]) -> list[str]:
    """The fields that only other markets identify a device by."""
    return [identifier.field for identifier in _OF_ONE_MARKET if identifier not in own]
