"""EN-DC, where a cellular module sends on an LTE band and on an NR band at once."""

import re

from ._band_names import uplink_mhz
from ._technology import EN_DC
from .bands import CELLULAR_BANDS

_TWO_UPLINKS = rf"{EN_DC}|\bnsa\b|dual connectivity"
_NR = r"\b(?:5g)?nr(?![a-z])|\b5g\b"
_NR_BAND = r"(?<![a-z])n(\d{1,2})(?!\d)"
_LTE_BAND = r"(?:\bb|band ?|lte ?|dc[- ])(\d{1,2})(?!\d)"


def _plain(text: str) -> str:
    return text.casefold().replace("_", " ")


def names_two_uplinks(text: str) -> bool:
    return bool(re.search(_TWO_UPLINKS, _plain(text)))


def _is_in(numbers: list[str], frequency_mhz: float) -> bool:
    uplinks = [uplink_mhz(int(each)) for each in numbers if int(each) in CELLULAR_BANDS]
    return any(low <= frequency_mhz <= high for low, high in uplinks)


def is_nr(names: str, frequency_mhz: float) -> bool:
    """For a cellular channel. Where its names give both bands of a combination, its frequency tells which it is."""
    text = _plain(names)
    says_nr, nr_bands = bool(re.search(_NR, text)), re.findall(_NR_BAND, text)
    could_be_nr = _is_in(nr_bands, frequency_mhz)
    if could_be_nr != _is_in(re.findall(_LTE_BAND, text), frequency_mhz) and nr_bands:
        return could_be_nr
    return says_nr and "lte" not in text
