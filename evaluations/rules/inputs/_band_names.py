"""The cellular bands by the names that people give them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from .bands import CELLULAR_BANDS

_GSM = {"850": 5, "900": 8, "1800": 3, "1900": 2}
_WCDMA = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6, "viii": 8, "xix": 19, **_GSM, "1700": 4, "2100": 1}
_TECHNOLOGY = re.compile(r"gsm|e?gprs|edge|w-?cdma|umts|lte|cat|nb-?iot|(5g )?nr", re.I)
_NAME = re.compile(
    r"(?:(?P<gsm>gsm|e?gprs|edge|pcs|dcs)|(?P<wcdma>w-?cdma|umts|hs[du]?pa)"
    r"|lte(?:-? ?m)?|cat[- ]?m1?|nb-?iot|(?:5g )?nr)?"
    r"[ -]?(?:[ft]dd ?)?(?:band ?)?[bn]?(?P<number>\d{1,4}|[ivx]{1,4})"
)


@lru_cache(maxsize=512)
def band_number(name: str) -> int | None:
    """The 3GPP number of a band such as "LTE 13", "NR n71", "GSM 850" or "WCDMA V"; None for an unknown one."""
    found = _NAME.fullmatch(name.casefold())
    if found is None:
        return None
    if found["gsm"]:
        return _GSM.get(found["number"])
    if found["wcdma"]:
        return _WCDMA.get(found["number"]) or {str(each): each for each in _WCDMA.values()}.get(found["number"])
    return int(found["number"]) if found["number"].isdecimal() and int(found["number"]) in CELLULAR_BANDS else None


def uplink_mhz(number: int) -> tuple[float, float]:
    return float(CELLULAR_BANDS[number].low_mhz), float(CELLULAR_BANDS[number].high_mhz)


def band_named(text: str, frequencies_mhz: Iterable[float]) -> str:
    """The band that a mode's name starts with, if it names its technology and has those frequencies. Else empty."""
    words = text.replace(",", " ").split()
    for name in (" ".join(words[:count]) for count in (4, 3, 2, 1)):
        if _TECHNOLOGY.match(name) and (number := band_number(name)):
            low_mhz, high_mhz = uplink_mhz(number)
            return name if all(low_mhz <= each <= high_mhz for each in frequencies_mhz) else ""
    return ""
