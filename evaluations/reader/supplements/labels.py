"""What a heading or a label means in a document that gives no channel."""

import re
from dataclasses import replace
from functools import lru_cache

from ...notation import fold, is_numeric
from ...rules.inputs import technologies_in
from ..headings import Heading, Meaning, heading_of, words
from .bands import bands_in

KEYS = (
    *(Meaning.RADIO, Meaning.MODE, Meaning.DETAIL, Meaning.FREQUENCY),
    *(Meaning.CHANNEL, Meaning.ANTENNA, Meaning.PORT, Meaning.BASIS),
)
OF_ANTENNA = (Meaning.GAIN, Meaning.ANTENNA_TYPE)
VALUES = (*words.TUNE_UPS, *OF_ANTENNA, Meaning.MEASURED, Meaning.DUTY, Meaning.DISTANCE, Meaning.EXTREMITY_DISTANCE)
# A quantity that has no bearing on exposure.
FOREIGN = Heading(known=True, key="foreign")
PORT = (
    r"\b(?:ant(?:enna)?|chain|port)[ .#]*(?:\d(?![\d.,]* ?(?:db|[gm]hz|g\b))(?![.,]?\d)|[a-d]\b(?![ -][a-z]))"
    r"|\b(?:main|aux)(?= ?(?:ant|gain|\(|:|$))"
)

_LONGEST_LABEL_WORDS = 18
_LESSER = r"(?:average|\bavg\b\.?|\bave\b\.?|\bmean|\bmin\b\.?|minimum|\blna|\brx|receive\w*|平均)"
_FOREIGN = re.compile(
    rf"{_LESSER}[ (]*(?:\w+ )?(?:gain|增益)|gain\W*(?:db[id]\W*)?{_LESSER}|efficienc|效率|v\.?s\.?w\.?r|驻波|駐波"
    r"|return loss|\bs[12]1\b|impedance|directivity|isolation|\becc\b|axial|beam ?width|front.to.back|\bf/b\b"
    r"|input power|power (?:handling|rating|capacity)|sensitivity|dimension|\bsize\b|weight|\blength|diameter"
)
_HAS_A_VALUE = re.compile(r"\d ?(?:db[mid]|m?w|[cm]m|%)(?![a-z])|\d ?±")
_NO_SEPARATION = r"antennas|ant\w* ?\d.*ant|antenna to antenna|cable|ground|mount|metal|range|communicat|transmission"
_PEOPLE = r"user|person|people|human|body|head|bystander"


def holds_value(text: str) -> bool:
    return is_numeric(text) or bool(_HAS_A_VALUE.search(fold(text)))


def names_channels(text: str) -> bool:
    """Whether the words name a technology, a band, a mode, a channel or a port."""
    named = re.search(rf"{words.MODE_WORDS}|{PORT}|\bch(?:annel)? ?\d|\bband ?[\divx]|\b[bn]\d", fold(text))
    return bool(named or technologies_in(text) or bands_in(text))


def is_foreign(text: str) -> bool:
    """Whether its first words name a quantity that is none of ours."""
    label = re.split(r"[:=]|(?<![a-z])\d", fold(text))[0]
    return bool(_FOREIGN.search(label)) and not re.search(r"(?:peak|max\w*\.?) (?:\w+ )?gain", label)


@lru_cache(maxsize=2048)
def label_of(text: str) -> Heading:
    if not text or is_numeric(text) or len(text.split()) > _LONGEST_LABEL_WORDS:
        return Heading()
    folded = fold(text)
    if _FOREIGN.search(folded) and not re.search(r"(?:peak|max\w*\.?) (?:\w+ )?gain", folded):
        return FOREIGN
    heading = heading_of(text)
    if heading.meaning is Meaning.RADIO_GAIN:
        return replace(heading, meaning=Meaning.GAIN)
    if heading.meaning in words.MEASURED_POWERS:
        # Nobody measured what a customer states.
        return replace(heading, meaning=Meaning.MEASURED if heading.says("measur|实测|测量") else Meaning.TUNE_UP)
    if heading.meaning in words.DISTANCES and heading.says(_NO_SEPARATION) and not heading.says(_PEOPLE):
        return FOREIGN
    if heading.meaning is Meaning.DUTY and heading.says(r"typ|usual|normal|\bmin"):
        return Heading()
    if heading.meaning is Meaning.IGNORED and re.fullmatch(r"(?:type of antenna|antenna (?:kind|style))\W*", folded):
        return Heading(Meaning.ANTENNA_TYPE, known=True)
    return heading


def is_label(text: str, meanings: tuple[Meaning, ...]) -> bool:
    return not holds_value(text) and label_of(text).meaning in meanings
