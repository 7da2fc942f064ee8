"""The words around a statement's figures: ours for each market and language, and what a lab's own must keep to."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ..notation import fold
from ..rules.registry import MARKETS
from .languages import ENGLISH, FRENCH, Language

# The lab's own texts, by the key of each version. A line is a paragraph.
Wording = Mapping[str, str]
OUR_WORDING: Wording = {}
DISTANCE = "{distance}"
POPULATION = "{population}"


class Version(NamedTuple):
    """The statement of one market in one language."""

    market: str
    language: Language
    ours: str

    @property
    def key(self) -> str:
        return f"{self.market}_{self.language.tag[:2]}"

    @property
    def label(self) -> str:
        return f"{MARKETS[self.market].region}, in {self.language.name}"


def _english(market: str, limits: str, *more: str) -> Version:
    claim = f"This equipment complies with {limits} for {POPULATION}."
    keep = ENGLISH.keep.format(distance=DISTANCE, source=ENGLISH.each_antenna, whom="a person's head or body")
    return Version(market, ENGLISH, "\n".join((f"{claim} {keep}", *more)))


_ALONE = "Do not co-locate it with any antenna or transmitter that was not evaluated with it."
VERSIONS = (
    _english("fcc", "the FCC's limits on exposure to radio-frequency energy", _ALONE),
    _english("ised", "the limits on exposure to radio-frequency energy that ISED's RSS-102 sets", _ALONE),
    Version(
        "ised",
        FRENCH,
        "Cet appareil est conforme aux limites d’exposition aux radiofréquences établies par la norme CNR-102 d’ISDE "
        f"pour {POPULATION}. Maintenez une distance d’au moins {DISTANCE} entre chaque antenne et la tête ou le corps "
        "d’une personne.\nNe l’installez pas au même endroit qu’une antenne ou un émetteur qui n’a pas fait partie "
        "de son évaluation.",
    ),
    _english("eu", "the European Union's requirements on exposure to radio-frequency fields"),
    _english("uk", "the requirements of Great Britain's Radio Equipment Regulations 2017 on radio-frequency exposure"),
    _english("au", "the limits on exposure to radio-frequency fields that Australia's ARPANSA RPS S-1 sets"),
    _english("nz", "the limits on exposure to radio-frequency fields that New Zealand's NZS 2772.1 sets"),
)

_COUNT = (
    r"(?:\d|[½¼¾⁄]|\b(?:an?|half|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|\w+ty|hundred"
    r"|une?|demi|deux|trois|quatre|cinq|sept|huit|neuf|dix|\w+ze|vingts?|\w+[ae]nte|cents?)\b)"
)
# Short units and those that are also words count only after a number.
_LENGTH = re.compile(
    r"(?<![^\W\d])(?:[cm]ms?|(?:centi|milli)-?m[eè]t(?:er|re)s?|inch(?:es)?)\b|厘米|毫米|公分"
    rf"|{_COUNT}[ )-]*(?:m[eè]t(?:er|re)s?|foot|feet|yards?|pieds?|pouces?)\b"
    r"|\d[ )-]*(?:(?:m|ft|po|pi)\b|in\b(?! (?!from|of|away|between|or|and|apart)\w)|[\"”′])"
)
_LEVEL = re.compile(r"\d[ )-]*(?:db[idm]?|[mk]?w|watts?|[va]/m)\b")
_BESIDE_DISTANCE = re.compile(rf"\d[.,]?{re.escape(DISTANCE)}|{re.escape(DISTANCE)}\w")


def fault_in(text: str) -> str:
    """Why a lab's wording cannot be used; or nothing."""
    if stray := re.search(r"\{[^{}\n]*\}|[{}]", text.replace(DISTANCE, "").replace(POPULATION, "")):
        return f"Only {DISTANCE} and {POPULATION} can stand in braces, and “{stray[0]}” is neither."
    # The quotation mark that closes “Part 15” is no sign for inches.
    folded = re.sub(r'["“]([^"“”]*\D ?\d+)["”]', r"\1", fold(text))
    if typed := _LENGTH.search(folded) or _BESIDE_DISTANCE.search(folded):
        return (
            f"“{_around(typed)}” gives a distance or a unit of its own. Write {DISTANCE} alone in its place: "
            "the figure and its unit come from each device's results."
        )
    if typed := _LEVEL.search(folded):
        return f"“{_around(typed)}” gives a figure of its own. Leave it out: figures come from each device's results."
    if DISTANCE not in text:
        return f"The wording needs {DISTANCE}, where the distance is to stand."
    return ""


def _around(found: re.Match[str]) -> str:
    """With the word before, which is the figure where only its unit was found."""
    before = re.search(r"\S*$" if found[0][0].isdigit() else r"\S* ?$", found.string[: found.start()])
    return f"{before[0] if before else ''}{found[0]}".strip()
