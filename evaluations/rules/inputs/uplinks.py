"""EN-DC, where a cellular module sends on an LTE band and on an NR band at once."""

import re

from .band_names import uplink_mhz
from .bands import CELLULAR_BANDS
from .technology import EN_DC, folded_name

# The name of the second transmitter.
NR_SIDE = "NR"
_COMBINATION = r"(?:\bdc[- ])?\b\d{1,2}[a-d](?:-\d{1,2}[a-d]){0,5}[- ]n\d{1,2}[a-d]?"
_NSA = r"(?<![a-z])nsa(?![a-z])|non-? ?stand-?alone|非独立组网"
_NAMED = rf"(?:{EN_DC}|{_COMBINATION}|{_NSA}|dual[- ]connectivity)"
_AT_ONCE = r"(?:simultaneous|same time|concurrent|together|\+)"
_DENIED = (
    rf"(?:\bno|without|☐) ?{_NAMED}|(?:not|n't) support (?:[\w-]+(?: [\w-]+)?(?:,| or|, or) ){{0,6}}{_NAMED}"
    rf"|{_NAMED}(?: mode)?[ :]+(?:is |are )?(?:not (?:supported|available|used)|unsupported|disabled|n/a|no$)"
    rf"|(?:\bnot|cannot|never|n't) (?:\w+ ){{0,3}}{_AT_ONCE}"
)
# A test site has an NSA too: its normalised site attenuation.
_OF_A_SITE = r"\bsite\b|attenuation"
_LTE = r"\blte|\b4g\b"
_NR = r"\b(?:5g)?nr(?![a-z])|\b5g\b"
_NR_BAND = r"(?<![a-z])n(\d{1,2})(?!\d)"
_LTE_BAND = r"(?:\bb|band ?|lte ?|dc[- ])(\d{1,2})(?!\d)"
_OF_WIFI = r"(?:wlan|wi-?fi|2\.4 ?g\W+) ?5g\b|\b5g (?:wlan|wi-?fi)"
_EITHER = r"(?:lte|4g) or (?:5g )?(?:nr|5g)"


def names_two_uplinks(text: str) -> bool:
    """Any mention counts unless it is itself denied, since to miss one would hide a sum."""
    left = re.sub(f"{_DENIED}|{_OF_WIFI}|{_EITHER}", " ", folded_name(text))
    if re.search(_OF_A_SITE, left):
        left = re.sub(_NSA, " ", left)
    has_both = all(re.search(each, left) for each in (_LTE, f"{_NR}|{_NR_BAND}", _AT_ONCE))
    return has_both or bool(re.search(_NAMED, left))


def _is_in(numbers: list[str], frequency_mhz: float) -> bool:
    uplinks = [uplink_mhz(int(each)) for each in numbers if int(each) in CELLULAR_BANDS]
    return any(low <= frequency_mhz <= high for low, high in uplinks)


def is_nr(names: str, frequency_mhz: float) -> bool:
    """For a cellular channel. Where its names give both bands of a combination, its frequency tells which it is."""
    text = folded_name(names)
    own = re.sub(_COMBINATION, " ", text)
    says_nr = bool(re.search(f"{_NR}|{_NR_BAND}", own))
    says_lte = bool(re.search(_LTE, own) or (re.search(_LTE_BAND, own) and not re.search(_NR, own)))
    if says_nr != says_lte:
        return says_nr
    return _is_in(re.findall(_NR_BAND, text), frequency_mhz) and not _is_in(re.findall(_LTE_BAND, text), frequency_mhz)
