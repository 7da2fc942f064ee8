"""The figures that a test report's folded sentences give. The search for its pages and their reader both use these."""

import re
from collections.abc import Iterator
from decimal import Decimal

from . import report_words as words

_FEWEST_PLOT_WORDS = 4
_IN_MHZ = {"khz": -3, "mhz": 0, "ghz": 3}
_SPELT = {"one": "1", "three": "3", "ten": "10"}
# A wider range is a rule's or an instrument's.
_WIDEST_BAND = Decimal("1.25")
# How far an analyser's marker may stand from a carrier, as a share of its frequency.
_OFF_CARRIER = Decimal("0.001")
_OFF_LOW_CARRIER = Decimal("0.02")
_DIRECTION = re.compile(r" ?\((?:[tr]x|[ud]l|uplink|downlink)\)(?! ?:)")


def decimal_of(text: str) -> Decimal:
    return Decimal(text.replace(" ", "").replace(",", "."))


def in_mhz(text: str, unit: str) -> Decimal:
    value = decimal_of(re.sub(r"^([1-9]),(\d{3})$", r"\1\2", text) if unit == "mhz" else text)
    return value if unit == "mhz" else Decimal(f"{value.scaleb(_IN_MHZ[unit]):f}")


def spans_in(text: str) -> Iterator[tuple[Decimal, Decimal, str]]:
    """The edges of each band or frequency that the radio may send on, and the words that go with it."""
    end = 0
    for match in re.finditer(words.SPAN, text):
        direction = _DIRECTION.match(text, match.end())
        clause = text[end : match.start()] + (direction[0] if direction else "")
        end = (direction or match).end()
        high_mhz = in_mhz(match[3], match[4])
        low_mhz = in_mhz(match[1], match[2] or match[4]) if match[1] else high_mhz
        # "2.4 GHz" is a band's name, and "(20 MHz)" a mode's.
        is_a_name = re.fullmatch(r"[256](?:[.,]\d)? ?ghz|(?:1\.4|[135]|1[05]|[248]0|160|802\.11) ?mhz", match[0])
        nearest = direction[0] if direction else clause[-30:]
        is_sent = not re.search(words.NOT_SENT, nearest) or re.search(r"\btx\b|transmit", nearest)
        if 0 < low_mhz <= high_mhz <= low_mhz * _WIDEST_BAND and is_sent and not is_a_name:
            yield low_mhz, high_mhz, clause


def is_within(frequency_mhz: Decimal, low_mhz: Decimal, high_mhz: Decimal) -> bool:
    share = _OFF_CARRIER if low_mhz > 1 else _OFF_LOW_CARRIER
    return low_mhz * (1 - share) <= frequency_mhz <= high_mhz * (1 + share)


def distances_in(text: str) -> list[Decimal]:
    """In metres, between the radio and the test antenna."""
    found = (match[1] or match[2] for match in re.finditer(words.TEST_DISTANCE, text))
    return [Decimal(_SPELT.get(metres, metres)) for metres in found]


def shows_a_plot(text: str) -> bool:
    return len(set(re.findall(words.PLOT, text))) >= _FEWEST_PLOT_WORDS


def gains_in(text: str, before: str = "") -> list[re.Match[str]]:
    """Without those that the rules name. `before` is the line above, where the sentence may start."""
    is_a_rule = re.search(rf"{words.OF_A_RULE}|reduced", f"{before} {text}")
    found = re.finditer(words.GAIN, text)
    return [match for match in found if not (is_a_rule and decimal_of(match[1]) in (6, 23))]
