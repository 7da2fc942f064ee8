"""What a heading or a label means in a document that gives no channel."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from ...notation import fold, is_numeric
from ...rules.inputs import technologies_in
from ..grid import Line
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
_OF_ANY_DUTY = (
    "an?|the|its?|our|this|that|of|for|in|is|are|be|will|shall|does|has|have|with|and|by|to|at|we|hereby|declared?"
    "|confirm|max|maximum|highest|worst|(?:worst-)?case|duty|(?:duty-)?cycle|factor|source-based|transmi[a-z]*|tx"
    "|radios?|module|device|product|equipment|eut|unit|limited|fixed|capped|firmware|design|protocol|hardware|most|up"
    "|less|than|below|under|all|both|each|modes?|bands?|low|energy|le|[gm]hz|(?:duty_)?percent|(?:最大)?占空比"
)
_PEOPLE = r"user|person|people|human|body|head|bystander"


def holds_value(text: str) -> bool:
    return is_numeric(text) or bool(_HAS_A_VALUE.search(fold(text)))


def is_value_for(label: Heading, text: str) -> bool:
    if label.meaning is Meaning.GAIN and not has_gain(text) and re.search(r"\d ?[cm]?m\b", fold(text)):
        # "On 2 mm ABS" names a mounting.
        return False
    return holds_value(text) or label.meaning in (Meaning.ANTENNA_TYPE, *KEYS)


def names_channels(text: str) -> bool:
    """Whether the words name a technology, a band, a mode, a channel or a port."""
    named = re.search(rf"{words.MODE_WORDS}|{PORT}|\bch(?:annel)? ?\d|\bband ?[\divx]|\b[bn]\d", fold(text))
    return bool(named or technologies_in(text) or bands_in(text))


def is_unconditional(text: str) -> bool:
    """Whether every word about a duty cycle is one that we know not to limit it."""
    bare = re.sub(r"\bnot? (?:more|greater|higher) than|(?:not|never|cannot) exceeds?", "", fold(text))
    found = re.findall(r"(?<![\w.])[^\W\d][\w-]*", bare)
    return all(re.fullmatch(_OF_ANY_DUTY, word) or names_channels(word) for word in found)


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
    is_no_least = heading.says(r"typ|usual|\bmax") and not heading.says("min")
    may_be_between_antennas = heading.says("antenna separation") and not heading.says(_PEOPLE)
    if heading.meaning in words.DISTANCES and (is_no_least or may_be_between_antennas):
        return Heading()
    if heading.meaning is Meaning.DUTY and heading.says(r"typ|usual|normal|\bmin"):
        return Heading()
    if heading.meaning is Meaning.IGNORED and re.fullmatch(r"(?:type of antenna|antenna (?:kind|style))\W*", folded):
        return Heading(Meaning.ANTENNA_TYPE, known=True)
    return heading


def is_label(text: str, meanings: tuple[Meaning, ...]) -> bool:
    return not holds_value(text) and label_of(text).meaning in meanings


def lists_antennas(labels: Sequence[Heading]) -> bool:
    return all(label.meaning in OF_ANTENNA for label in labels if label.meaning in VALUES)


def labels_of(headings: Sequence[str]) -> list[Heading]:
    labels = [label_of(text) for text in headings]
    if not lists_antennas(labels):
        return labels
    kind = Heading(Meaning.ANTENNA_TYPE, known=True)
    return [kind if fold(text) == "type" else label for text, label in zip(headings, labels, strict=True)]


def gain_label(line: Line) -> str:
    return next((cell for cell in line.filled if is_label(cell, (Meaning.GAIN,))), "")


def has_gain(text: str) -> bool:
    return bool(re.search(r"db[id]", fold(text)))


def label_among(names: Sequence[str], unit: str) -> Heading:
    labels = [label_of(" ".join(names)), *map(label_of, reversed(names))]
    label = next((found for found in labels if found is FOREIGN or found.meaning in VALUES), labels[-1])
    if label.meaning in KEYS and re.search(r"\d", names[0]):
        # "Band 4" names a row, where "Band" heads one.
        return Heading()
    return label if label.unit or not unit or label is FOREIGN else replace(label, unit=unit)
