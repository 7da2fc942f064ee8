"""A channel's width, where its mode's name gives it: HT40, 802.11ac80, NR n48 40M, LTE 1.4 MHz."""

import re
from decimal import Decimal
from functools import lru_cache

from .technology import BLUETOOTH, folded_name, technologies_in

_OF_WIFI = re.compile(r"(?:(?<![a-z])(?:v?ht|hew?|eht|bw)|11 ?(?:n|a[cx]|be))[- (]*(20|40|80|160|320)(\+80)?(?![\d.])")
_WITH_UNIT = re.compile(r"(?<![\w.-])(\d{1,3}(?:\.\d+)?) ?(mhz|m)(?![a-z\d/])")
# Any other figure in a name may be its band, as in "LoRa 433 MHz".
_IN_USE_MHZ = (1.4, 3, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 160, 200, 320)


@lru_cache(maxsize=1024)
def bandwidth_named_mhz(name: str) -> Decimal | None:
    """Of several, the widest."""
    folded = folded_name(name)
    widths_mhz = [Decimal(width) + Decimal(more or 0) for width, more in _OF_WIFI.findall(folded)]
    # Bluetooth's 1M and 3M are data rates, and so is the 11M of 802.11b.
    if BLUETOOTH not in technologies_in(name):
        is_rate = re.search(r"11 ?[abg](?![a-z])", folded)
        for figure, unit in _WITH_UNIT.findall(folded):
            if float(figure) in _IN_USE_MHZ and (unit == "mhz" or not is_rate):
                widths_mhz.append(Decimal(figure))
    return max(widths_mhz, default=None)
