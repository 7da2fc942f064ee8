"""What sentences say of the device and its table in words: its bands, its radios, what kind of power is listed."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...notation import fold
from ...rules.inputs import technologies_in
from ._statements import Kind, Passage, Statement, figures_in

_PER_ANTENNA = r"(?:(?:are|is|power|values?) (?:\w+ )?|\()per (?:tx )?(?:chain|antenna|port)"
_AVERAGED = r"\b(?:already|is|are) (?:\w+ )?(?:time|frame)[- ]averaged|includes? (?:the )?duty"
_AT_ONCE = r"simultaneous|same time|concurrent|together|co-?locat|\bdbdc\b|g(?:hz)?(?: \w+)? ?\+"
_DENIED = r"\b(?:not|never|no|cannot|unable)\b|n't"
_WIFI_BAND = r"(?<![\d.,])(2[.,]4|5|6)(?:[.,]\d)? ?g(?:hz)?(?![a-z])"
_IN_USE = r"operat(?:es|ing|ion)|(?:tx|transmit\w*|working) (?:freq|band)|frequency (?:range|band)s?\b"
_NOT_SENT = r"\brx\b|receiv|downlink|gps|gnss|glonass|\bfm\b|limit|shall|must|§|analy[sz]er|calibrat"
_RANGE = re.compile(r"(?<![\w.])(\d{3,4})(?:\.\d+)? ?(?:mhz)? ?(?:[-~]|to) ?(\d{3,4})(?:\.\d+)? ?mhz")
_LISTS_RADIOS = r"(?:supported |wireless |radio |rf )?(?:radios|technolog(?:y|ies)|functions?|interfaces)\b"
# A wider range is a rule's or an instrument's.
_WIDEST_BAND = Decimal("1.2")


def statements_in(passage: Passage) -> Iterator[Statement]:
    yield from figures_in(passage)
    yield from claims_in(passage)


def claims_in(passage: Passage) -> Iterator[Statement]:
    text = fold(passage.text)
    if match := re.search(_PER_ANTENNA, text):
        yield Statement(passage, Kind.OTHER, match[0])
    denied = re.search(_DENIED, text)
    if not denied and (match := re.search(_AVERAGED, text)):
        yield Statement(passage, Kind.AVERAGED, match[0])
    if not denied and len(set(re.findall(_WIFI_BAND, text))) > 1 and (match := re.search(_AT_ONCE, text)):
        yield Statement(passage, Kind.TOGETHER, match[0])
    if not denied and not re.search(_NOT_SENT, text):
        yield from _bands(passage, text)


def _bands(passage: Passage, text: str) -> Iterator[Statement]:
    for match in _RANGE.finditer(text) if re.search(_IN_USE, text) else ():
        low_mhz, high_mhz = Decimal(match[1]), Decimal(match[2])
        if low_mhz < high_mhz <= low_mhz * _WIDEST_BAND:
            yield Statement(passage, Kind.BAND, match[0], value=(low_mhz + high_mhz) / 2)
    for technology in technologies_in(text) if re.match(_LISTS_RADIOS, text) else ():
        named = re.search(technology.words, text)
        yield Statement(passage, Kind.BAND, named[0] if named else text, clause=technology.name)
