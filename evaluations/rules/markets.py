"""Where a device is sold."""

from dataclasses import dataclass

from .inputs.identifiers import EU_IDENTIFIERS, FCC_IDENTIFIERS, ISED_IDENTIFIERS, Identifier


@dataclass(frozen=True)
class Market:
    key: str
    name: str
    region: str
    # The first stands on every page of the exhibit.
    identifiers: tuple[Identifier, ...]


FCC = Market("fcc", "FCC", "United States", FCC_IDENTIFIERS)
ISED = Market("ised", "ISED", "Canada", ISED_IDENTIFIERS)
EU = Market("eu", "EU", "European Union", EU_IDENTIFIERS)
UK = Market("uk", "UK", "Great Britain", EU_IDENTIFIERS)
AU = Market("au", "AU", "Australia", EU_IDENTIFIERS)
NZ = Market("nz", "NZ", "New Zealand", EU_IDENTIFIERS)
