"""The bands in which each technology transmits, and the names that labs call them by."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from .technology import BLUETOOTH, CELLULAR, WIFI, Technology, folded_name, technologies_in


@dataclass(frozen=True)
class Band:
    name: str
    low_mhz: Decimal
    high_mhz: Decimal


def _band(name: str, low_mhz: float, high_mhz: float) -> Band:
    return Band(name, Decimal(str(low_mhz)), Decimal(str(high_mhz)))


# The uplink of each 3GPP band, in MHz. LTE, NR and WCDMA share the numbers.
_UPLINKS_MHZ = {
    1: (1920, 1980),
    2: (1850, 1910),
    3: (1710, 1785),
    4: (1710, 1755),
    5: (824, 849),
    6: (830, 840),
    7: (2500, 2570),
    8: (880, 915),
    12: (699, 716),
    13: (777, 787),
    14: (788, 798),
    17: (704, 716),
    18: (815, 830),
    19: (830, 845),
    20: (832, 862),
    25: (1850, 1915),
    26: (814, 849),
    28: (703, 748),
    30: (2305, 2315),
    34: (2010, 2025),
    38: (2570, 2620),
    39: (1880, 1920),
    40: (2300, 2400),
    41: (2496, 2690),
    42: (3400, 3600),
    43: (3600, 3800),
    48: (3550, 3700),
    66: (1710, 1780),
    70: (1695, 1710),
    71: (663, 698),
    77: (3300, 4200),
    78: (3300, 3800),
    79: (4400, 5000),
    85: (698, 716),
}
CELLULAR_BANDS = {number: _band(f"Band {number} uplink", *edges) for number, edges in _UPLINKS_MHZ.items()}
BY_NOMINAL_MHZ = {"850": 5, "900": 8, "1700": 4, "1800": 3, "1900": 2, "2100": 1}
BY_NUMERAL = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6, "viii": 8, "xix": 19}

_ISM_2G4 = _band("2.4 GHz band", 2400, 2483.5)
_WIFI_5G = _band("5 GHz band", 5150, 5850)
_WIFI_6G = _band("6 GHz band", 5925, 7125)
_UNII = {
    "1": _band("U-NII-1", 5150, 5250),
    "2a": _band("U-NII-2A", 5250, 5350),
    "2c": _band("U-NII-2C", 5470, 5725),
    "3": _band("U-NII-3", 5725, 5850),
    "4": _band("U-NII-4", 5850, 5895),
    "5": _band("U-NII-5", 5925, 6425),
    "6": _band("U-NII-6", 6425, 6525),
    "7": _band("U-NII-7", 6525, 6875),
    "8": _band("U-NII-8", 6875, 7125),
}
_UNII_BY_GHZ = {"1": "1", "2": "1", "3": "2a", "5": "2c", "6": "2c", "8": "3"}
# Labs count the four bands at 5 GHz from 1, so their "band 4" is U-NII-3.
_UNII_BY_COUNT = {"1": ["1"], "2": ["2a"], "3": ["2c", "3"], "4": ["3"]}
_ISM_433 = _band("433 MHz band", 433.05, 434.79)
_SRD_868 = _band("868 MHz band", 863, 870)
_ISM_915 = _band("915 MHz band", 902, 928)
_HF = _band("13.56 MHz", 13.56, 13.56)
_BY_FIGURE = {
    r"2[.,]4\d? ?g(?:hz)?(?![a-z])": _ISM_2G4,
    r"(?<!\d)43[34](?!\d)": _ISM_433,
    r"(?<!\d)86[89](?!\d)": _SRD_868,
    r"(?<!\d)(?:915|923)(?!\d)": _ISM_915,
}
_BY_TECHNOLOGY = {
    BLUETOOTH.name: (_band("Bluetooth", 2402, 2480),),
    "802.15.4": (_band("802.15.4 at 2.4 GHz", 2405, 2480),),
    "LoRa": (_SRD_868, _ISM_915, _ISM_433),
    "NFC": (_HF,),
    "RFID": (_HF, _band("UHF RFID in Europe", 865, 868), _ISM_915, _band("125 kHz", 0.125, 0.125)),
    "DECT": (_band("DECT in Europe", 1880, 1900), _band("DECT in North America", 1920, 1930)),
    "Z-Wave": (_SRD_868, _ISM_915),
    "HaLow": (_SRD_868, _ISM_915),
}


@lru_cache(maxsize=4096)
def bands_named(name: str, heading: str = "") -> tuple[Band, ...]:
    """The bands that a name may stand for. The heading above it can narrow them down, and never overrules the name."""
    name, heading = folded_name(name), folded_name(heading)
    technologies = technologies_in(name)
    own, above = _bands_of(name, technologies or technologies_in(heading)), _bands_of(heading, technologies_in(heading))
    if not own:
        return () if technologies and technologies != technologies_in(heading) else above
    narrower = tuple(each for each in above if any(_lies_in(each, band) for band in own))
    is_alike = not technologies or technologies_in(heading) in ((), technologies)
    return narrower if narrower and is_alike else own


def _lies_in(inner: Band, outer: Band) -> bool:
    return outer.low_mhz <= inner.low_mhz and inner.high_mhz <= outer.high_mhz


def _bands_of(text: str, technologies: tuple[Technology, ...]) -> tuple[Band, ...]:
    by_figure = [band for pattern, band in _BY_FIGURE.items() if re.search(pattern, text)]
    found: list[Band] = []
    for technology in technologies:
        if technology is CELLULAR:
            found += _cellular(text)
        elif technology is WIFI:
            found += _wifi(text)
        else:
            usual = _BY_TECHNOLOGY.get(technology.name, ())
            stays = technology is BLUETOOTH or (by_figure == [_ISM_2G4] and technology.name == "802.15.4")
            found += usual if stays or not by_figure else by_figure
    if not technologies:
        # "Band 2" alone may be Wi-Fi's too.
        found = by_figure or _wifi_by_figure(text) or [*_cellular(text), *_wifi_by_count(text)]
    return tuple(dict.fromkeys(found))


def _cellular(text: str) -> list[Band]:
    lists = re.findall(
        r"(?:\bbands? ?[bn]?|(?<![a-z])[bn]|(?:lte|[ft]dd) ?b?)(\d{1,2}(?: ?[/,&+] ?[bn]?\d{1,2})*)\b(?! ?m|\.\d)", text
    )
    numbers = [int(number) for listed in lists for number in re.findall(r"\d+", listed)]
    numbers += [BY_NUMERAL.get(each, 0) for each in re.findall(r"(?:band|cdma|umts|pa|fdd)[- ]?([ivx]+)\b", text)]
    if not numbers and technologies_in(text):
        numbers = [BY_NOMINAL_MHZ.get(each, 0) for each in re.findall(r"(?<![\d.])\d{3,4}(?![\d.])", text)]
    # Half of a list would pass for all of it.
    return [CELLULAR_BANDS[each] for each in numbers] if CELLULAR_BANDS.keys() >= set(numbers) else []


def _wifi(text: str) -> list[Band]:
    if named := _wifi_by_figure(text) or _wifi_by_count(text):
        return named
    standards = re.findall(r"(?<![\d])11 ?((?:a[cx]?|be?|g|n)(?: ?/ ?(?:a[cx]?|be?|g|n))*)(?![a-z])", text)
    letters = set(re.findall(r"[a-z]+", " ".join(standards)))
    is_wide = re.search(r"(?<![\d.])(?:80|160|320)(?!\d)", text)
    at_2g4 = letters & {"b", "g"}
    at_5g = letters & {"a", "ac"} or is_wide or "nii" in text
    bands = [_ISM_2G4] if at_2g4 and not at_5g else [_WIFI_5G] if at_5g and not at_2g4 else [_ISM_2G4, _WIFI_5G]
    return [*bands, _WIFI_6G] if letters & {"ax", "be"} or re.search(r"\b(he|eht) ?\d|fi ?(6e|7)", text) else bands


def _wifi_by_figure(text: str) -> list[Band]:
    bands = [_ISM_2G4] if re.search(r"2[.,]4\d? ?g", text) else []
    keys = re.findall(r"nii[- ]?(?:band ?)?(\d[ac]?)(?![\d.])", text)
    keys += [_UNII_BY_GHZ.get(tenth, "") for tenth in re.findall(r"(?<![\d.,])5[.,](\d) ?g(?:hz)?(?![a-z])", text)]
    unii = [band for key, band in _UNII.items() if key in keys or key[0] in keys]
    if unii:
        return bands + unii
    if re.search(r"(?<![\d.,])5(?:[.,]\d)? ?g(?:hz)?(?![a-z])", text):
        bands += _wifi_by_count(text) or [_WIFI_5G]
    return [*bands, _WIFI_6G] if re.search(r"(?<![\d.,])6 ?g(?:hz)?(?![a-z])", text) else bands


def _wifi_by_count(text: str) -> list[Band]:
    return [_UNII[key] for count in re.findall(r"\b(?:band ?|b)([1-4])\b", text) for key in _UNII_BY_COUNT[count]]
