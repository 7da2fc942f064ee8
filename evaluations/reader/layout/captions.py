"""What the text around a table says: the radio and the mode."""

import re
from dataclasses import dataclass

from ...notation import fold
from ..headings import words

_LONGEST_CAPTION = 70
_MOST_WORDS_IN_A_NAME = 5
_LABELLED = re.compile(r"(radio|technology|band|(?:test |operating )?mode|modulation) ?[:：] ?(.+)", re.I)
_NUMBERING = re.compile(r"^(?:table ?[\d.-]+[:.]?|\d+(?:\.\d+)*[.)]?(?= (?!g\b|[gm]hz|[km]bps|m\b)\D)|[a-z]\)) ?", re.I)
_STATED_GAIN = re.compile(r"[\s:：,;(（-]*\b(?:(?:max\w*\.?|peak|with|ant(?:enna|\.)?) )*gain\b\D{0,20}\d.*", re.I)
_FILLER = re.compile(rf"(?<![\w-])(?:{words.CAPTION_WORDS})(?![\w-])", re.I)


@dataclass(frozen=True)
class Caption:
    name: str
    radio: bool = False
    mode: bool = False


def mode_name(text: str) -> str:
    """802.11b from "TX 802.11b Mode"."""
    return re.sub(r"(?i)^(?:(?:test )?mode ?[:：] ?|tx )| mode$", "", text.strip(":： ")) or text


def caption_of(text: str) -> Caption | None:
    """The name in a heading or a sheet's name, or None for prose and titles."""
    text = _STATED_GAIN.sub("", text[: 2 * _LONGEST_CAPTION])
    if len(text) > _LONGEST_CAPTION or re.match(words.NOTE_WORDS, fold(text)):
        return None
    if labelled := _LABELLED.fullmatch(text):
        is_mode = "mod" in labelled[1].lower()
        return Caption(mode_name(labelled[2]), radio=not is_mode, mode=is_mode)
    name = _FILLER.sub(" ", _NUMBERING.sub("", text))
    name = " ".join(re.sub(r"[(\[]\s*[)\]]", "", name).split()).strip(":：.,-–— ")
    if not name or re.search(r"[:：=]|^\d\.\d{4,}$", name) or len(name.split()) > _MOST_WORDS_IN_A_NAME:
        return None
    if re.search(words.TITLE_WORDS, fold(name)):
        return None
    is_radio = bool(re.search(words.RADIO_WORDS, fold(name)))
    is_mode = bool(re.search(words.MODE_WORDS, fold(name if is_radio else text)))
    if not is_radio and not is_mode and text.endswith("."):
        return None
    return Caption(name, radio=is_radio and not is_mode, mode=is_mode)
