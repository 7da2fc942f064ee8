"""Channels that are named by their place in the band: Low, Mid and High."""

import re
from enum import IntEnum

from ...notation import fold


class Position(IntEnum):
    LOW = 0
    MIDDLE = 1
    HIGH = 2


_WORDS = {
    Position.LOW: r"low(?:est|er)?|bottom|lch|baj[oa]|baix[oa]|inferior|unter(?:st)?er?|最?低",
    Position.MIDDLE: r"mid(?:dle)?|cent(?:er|re|ral)|mch|m[eé]dio|meio|mittlerer?|中[间間]?",
    Position.HIGH: r"high(?:est|er)?|top|upper|hch|alt[oa]|superior|ober(?:st)?er?|最?高",
}
POSITION_WORDS = "|".join(_WORDS.values())
CHANNEL_WORDS = r"channels?|chan|ch|canal|kanal|信道|[频頻]道"
_FILLER = re.compile(rf"(?:{CHANNEL_WORDS})(?![a-z])(?<!\b[lmh]ch)|\b(?:the|test|freq(?:uency)?)\b|[\W\d_]")


def position_of(label: str) -> Position | None:
    """The same for L, LCH, "Low (CH01)" and "The lowest channel"."""
    word = _FILLER.sub("", fold(label[:60]))
    found = (place for place, pattern in _WORDS.items() if re.fullmatch(pattern, word) or fold(label) == "lmh"[place])
    return next(found, None)
