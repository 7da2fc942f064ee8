"""The cellular bands by the names that people give them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from .bands import BY_NOMINAL_MHZ, BY_NUMERAL, CELLULAR_BANDS
from .technology import CELLULAR, band_name, folded_name, technologies_in

_GSM = {mhz: BY_NOMINAL_MHZ[mhz] for mhz in ("850", "900", "1800", "1900")}
_WCDMA = BY_NUMERAL | BY_NOMINAL_MHZ
_TECHNOLOGY = re.compile(r"gsm|e?gprs|edge|w-?cdma|umts|lte|cat|nb-?iot|(5g )?nr", re.I)
_NAME = re.compile(
    r"(?:(?P<gsm>gsm|e?gprs|edge|pcs|dcs)|(?P<wcdma>w-?cdma|umts|hs[du]?pa)"
    r"|lte(?:-? ?m)?|cat[- ]?m1?|nb-?iot|(?:5g )?nr)?"
    r"[ -]?(?:[ft]dd ?)?(?:band ?)?[bn]?(?P<number>\d{1,4}|[ivx]{1,4})"
)
_ONE_OF_A_LIST = r"(?:band ?|[bn])?(?:\d{1,4}|[ivx]{1,4})(?![\w.]| ?(?:[km]hz|m\b|rb|db|[mu]?w\b|%|slots?|tx))"
_LIST = re.compile(
    rf"(?:\b(?P<family>gsm|e?gprs|pcs|dcs|w-?cdma|umts) ?|\b(?:lte|[ft]dd) ?|\bbands? ?|\b(?=[bn]\d))"
    rf"(?P<bands>{_ONE_OF_A_LIST}(?: ?(?:[/,&+]|and|, and) ?{_ONE_OF_A_LIST})*)"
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


@lru_cache(maxsize=1024)
def bands_listed(text: str) -> tuple[int, ...]:
    """The numbers of all the cellular bands in a text such as "LTE Band 2/4/12"."""
    numbers = []
    for found in _LIST.finditer(folded_name(text)):
        for name in re.findall(r"\d+|(?<![a-z])[ivx]+", found["bands"]):
            numbers.append(band_number(f"{found['family'] or ('lte' if name.isdecimal() else 'wcdma')} {name}"))
    return tuple(dict.fromkeys(filter(None, numbers)))


def band_of(names: str, frequency_mhz: float) -> str:
    """A name that is the same for the channels of one band."""
    for number in bands_listed(names):
        low_mhz, high_mhz = uplink_mhz(number)
        if low_mhz <= frequency_mhz <= high_mhz:
            return f"band {number}"
    is_cellular = CELLULAR in technologies_in(names)
    return f"{frequency_mhz // 100:.0f}00 MHz" if is_cellular else band_name(frequency_mhz)
