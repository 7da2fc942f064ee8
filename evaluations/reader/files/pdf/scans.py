"""Pages that are only pictures. A long report has hundreds of plots and photographs, and may have scanned tables."""

import re
from collections.abc import Collection, Mapping, Sequence
from enum import Enum, auto

import pypdfium2
import pypdfium2.raw as pdfium

from ....notation import fold
from ...grid import Unreadable
from ...places import named_pages
from .objects import texts_and_pictures

_LEAST_SHARE_OF_A_SCAN = 0.85
_ILLUSTRATION = re.compile(r"\b(?:plots?|graphs?|photo\w*|screen ?shots?|traces?)\b|照片|图片|波形")
_OTHER_TEST = re.compile(r"spurious|emission|spectral|\bpsd\b|band ?edge|bandwidth|stability|dwell|hopping|blocking")
_INPUT = re.compile(r"power(?! spectral)|tune[- ]?up|gain|\be\.?i?\.?r\.?p\b|field strength|duty|功率|增益")
_APPENDIX = re.compile(r"(?:appendix|annex|attachment|exhibit)\b|附")


class Pictured(Enum):
    # A sheet of paper, on which anything may stand.
    SCANNED = auto()
    # Pictures that were put on a page, which belong to the text before them.
    PASTED = auto()


def pictured(page: pypdfium2.PdfPage, text: str) -> Pictured | None:
    """Of a picture with no text, or with the invisible text that character recognition leaves behind it."""
    objects = list(texts_and_pictures(page))
    pictures = [item for item in objects if not item.is_text]
    if not pictures:
        return None
    if text.strip():
        modes = [pdfium.FPDFTextObj_GetTextRenderMode(item.handle) for item in objects if item.is_text]
        return Pictured.SCANNED if 2 * modes.count(pdfium.FPDF_TEXTRENDERMODE_INVISIBLE) > len(modes) else None
    width_pt, height_pt = page.get_size()
    covered = sum((right - left) * (top - bottom) for left, bottom, right, top in (item.bounds for item in pictures))
    # A form may scale its pictures to any size.
    is_sheet = covered > _LEAST_SHARE_OF_A_SCAN * width_pt * height_pt or any(item.is_in_form for item in pictures)
    return Pictured.SCANNED if is_sheet else Pictured.PASTED


def illustrations(pictures: Mapping[int, Pictured], texts: Sequence[str], of_powers: Collection[int]) -> list[int]:
    """The pages of pasted pictures that the text before them shows to be plots, photographs or another test's."""
    found = []
    is_harmless = False
    for number, text in enumerate(texts, 1):
        if pictures.get(number) is Pictured.PASTED and is_harmless:
            found.append(number)
        elif pictures.get(number) is Pictured.SCANNED:
            is_harmless = False
        elif number < max(pictures, default=0):
            is_harmless = _leads_to_illustrations(text, number in of_powers, is_harmless)
    return found


def _leads_to_illustrations(text: str, has_powers: bool, so_far: bool) -> bool:
    """By the last line that names a subject."""
    for line in map(fold, reversed(text.splitlines())):
        if _ILLUSTRATION.search(line):
            return True
        if _INPUT.search(line):
            return False
        if _OTHER_TEST.search(line) and not has_powers:
            return True
        if _APPENDIX.match(line):
            return False
    return so_far and not has_powers


def several_scans(pages: Sequence[int]) -> Unreadable:
    """One question for them all."""
    why = "are pictures, and their text cannot be read. If they give a power or a gain, type it."
    return Unreadable("[picture]", f"{named_pages(pages).capitalize()} {why}")
