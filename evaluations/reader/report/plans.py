"""The standard channel plans, for a report that numbers its channels and does not list them."""

import re
from decimal import Decimal

from ...rules.inputs import technologies_in
from ...rules.inputs.technology import BLUETOOTH, WIFI

# The first and last uplink number, the first one's frequency and the step, both in MHz.
_GSM = ((128, 251, "824.2", "0.2"), (512, 810, "1850.2", "0.2"))
_WCDMA = ((4132, 4233, "826.4", "0.2"), (9262, 9888, "1852.4", "0.2"), (1312, 1513, "1712.4", "0.2"))
_WIFI = ((1, 13, "2412", "5"), (14, 14, "2484", "5"), (32, 177, "5160", "5"))
_BLUETOOTH_LE = ((0, 39, "2402", "2"),)
_BLUETOOTH_CLASSIC = ((0, 78, "2402", "1"),)
_ZIGBEE = ((11, 26, "2405", "5"),)
# The first uplink number of a band, and its edges in MHz.
_LTE_BANDS = (
    *((18000, 1920, 1980), (18600, 1850, 1910), (19200, 1710, 1785), (19950, 1710, 1755), (20400, 824, 849)),
    *((20750, 2500, 2570), (21450, 880, 915), (23010, 699, 716), (23180, 777, 787), (23280, 788, 798)),
    *((23730, 704, 716), (24150, 832, 862), (26040, 1850, 1915), (26690, 814, 849), (27210, 703, 748)),
    *((27660, 2305, 2315), (37750, 2570, 2620), (38650, 2300, 2400), (39650, 2496, 2690), (55240, 3550, 3700)),
    *((131972, 1710, 1780), (133122, 663, 698)),
)
_LTE = tuple((first, first + 10 * (high - low) - 1, str(low), "0.1") for first, low, high in _LTE_BANDS)


def planned_mhz(number: int, mode: str) -> Decimal | None:
    """`mode` is folded. DCS 1800 and 6 GHz Wi-Fi use numbers that other bands use too, so they have no plan here."""
    technologies = technologies_in(mode)
    plan: tuple[tuple[int, int, str, str], ...] = _LTE
    if WIFI in technologies and not re.search(r"6 ?g|6e\b|nii[- ]?[5-8]|11(?:ax|be)|\b(?:he|eht) ?\d", mode):
        plan = _WIFI
    elif BLUETOOTH in technologies and re.search(r"(?<![a-z])(?:ble|le)(?![a-z])|low energy", mode):
        plan = _BLUETOOTH_LE
    elif BLUETOOTH in technologies and re.search(r"edr|dh[135]|dq?psk", mode):
        plan = _BLUETOOTH_CLASSIC
    elif re.search(r"zig ?bee|802\.15\.4(?![a-z])", mode):
        plan = _ZIGBEE
    elif re.search(r"gsm|gprs|edge|\bpcs", mode) and not re.search(r"dcs|1800|(?<!1)900", mode):
        plan = _GSM
    elif re.search(r"wcdma|umts|hs[du]?pa|^band ?(?:[245]|ii|iv|v)\b", mode):
        plan = (*_WCDMA, *_LTE)
    found = (
        Decimal(low) + (number - first) * Decimal(step) for first, last, low, step in plan if first <= number <= last
    )
    return next(found, None)
