"""The rows that a few words are about: "BLE", "5G WLAN", "LTE band 13"."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Protocol, TypeVar

from ...notation import fold
from ...rules.inputs import technologies_in

_BANDS_MHZ = {r"2[.,]4": (2400, 2500), r"5(?:[.,]\d)?": (4900, 5925), "6": (5925, 7125)}


def _bands_in(folded: str) -> list[tuple[int, int]]:
    named = [
        band for ghz, band in _BANDS_MHZ.items() if re.search(rf"(?<![\d.,]){ghz} ?g(?:hz)?(?![a-z])(?! ?nr)", folded)
    ]
    edges = re.findall(r"(?<![\d.])(\d{3,4})(?:\.\d+)? ?(?:mhz)? ?[-~] ?(\d{3,4})(?:\.\d+)? ?mhz", folded)
    return named + [(int(low), int(high) + 1) for low, high in edges]


class Named(Protocol):
    radio: str
    frequency_mhz: Decimal | None

    @property
    def names(self) -> str: ...


N = TypeVar("N", bound=Named)


def named_by(text: str, entries: Sequence[N]) -> list[N] | None:
    """None if the words name no technology, band or radio."""
    folded = fold(text)
    technologies, bands = technologies_in(folded), _bands_in(folded)
    if not technologies and not bands:
        radios = {entry.radio for entry in entries if len(entry.radio) > 2}
        named = {name for name in radios if re.search(rf"(?<!\w){re.escape(fold(name))}(?!\w)", folded)}
        return [entry for entry in entries if entry.radio in named] or None
    found = []
    for entry in entries:
        frequency_mhz = float(entry.frequency_mhz or 0)
        own = technologies_in(entry.names) or technologies_in(entry.radio)
        fits = any(each in own if own else each.could_send(entry.names, frequency_mhz) for each in technologies)
        # "BT and 5G WLAN": the band goes with the technology that has several.
        in_band = not bands or any(low <= frequency_mhz <= high for low, high in bands)
        if (fits or not technologies) and (in_band or (len(technologies) > 1 and own and len(own[0].bands_mhz) == 1)):
            found.append(entry)
    return found
