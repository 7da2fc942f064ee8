"""Which pages of a long report may give an output power or a gain, from their plain text alone."""

import re
from collections.abc import Sequence

from ....notation import fold
from ..unseen import brief

_POWER = re.compile(
    r"(?:output|conducted|peak|average|avg|target|transmit(?:ter)?|tx|rf|max\w*\.?|measured|total) ?(?:\(\w+\) )?"
    r"power(?! (?:spectral|density|supply))|power ?\((?:dbm|mw)\)|t[uo][nr][en][- ]?up"
    r"|\be\.?i?\.?r\.?p\b|输出功率|发射功率"
)
_SURELY_POWER = re.compile(r"output power|tune[- ]?up|conducted power|power density|输出功率")
_OTHER_TEST = re.compile(r"spurious|emission|harmonic|spectral|\bpsd\b|band ?edge|bandwidth|stability|blocking")
_ROW = re.compile(r"(?<![\w.])(?:\d{3,4}(?:\.\d+)?|13\.56|[25]\.\d{3})\s+(?:\S+\s+){0,3}-?\d+(?:[.,]\d+|\s?[±~])")
_STATED = re.compile(r"(?:max\w*|tune[- ]?up)[^\d]{0,40}power[^\d]{0,30}(?:\d[\d.]* ?(?:dbm|m?w)\b|\((?:dbm|m?w)\))")
_GAIN = re.compile(r"(?:gain|增益)\D{0,60}?(?<![\d.])(?!6 ?dbi)-?\d[\d.]* ?dbi|gain ?\(dbi\)")
_EXPOSURE = re.compile(r"(?:separation|minimum) distance\D{0,30}\d|transmit (?:simultaneously|together)|^conclusion")
_FIELD = re.compile(r"(?<![a-z])(?:(?:dbu)?a/m|v/m|ut|mg|h_a_m|e_v_m|b_ut)(?![a-z])")
_PLACE = re.compile(r"position|\btop\b|\bsides?\b|\bpoint")
_OF_A_COIL = re.compile(r"freq\D{0,40}\d[\d.~ -]*khz|(?:output|power)\D{0,30}\d ?w\b|\bis (?:on )?the top")
_LEAST_READINGS = 5
_LINES_AT_THE_TOP = 8
_LONGEST_LABEL = 70


def power_pages(texts: Sequence[str]) -> dict[int, str]:
    """By the page's number, a line that says what it holds."""
    found: dict[int, str] = {}
    open_table = False
    for number, text in enumerate(texts, 1):
        lines = [line for line in map(str.strip, text.splitlines()) if line]
        whole = fold(" ".join(lines))
        of_power = _POWER.search(whole) and (_SURELY_POWER.search(whole) or not _OTHER_TEST.search(whole))
        rows = [at for at, line in enumerate(lines) if _ROW.search(line) and _is_mostly_figures(line)]
        goes_on = open_table and rows and rows[0] < _LINES_AT_THE_TOP
        if goes_on and not _OTHER_TEST.search(fold(" ".join(lines[: rows[0]]))):
            found[number] = "The table goes on"
        # A narrow table's text may come a cell to a line.
        has_table = rows or sum(map(_is_mostly_figures, lines)) > 1 or _ROW.search(whole)
        has_levels = re.search(r"dbm|\bmw\b", whole) or (rows and _SURELY_POWER.search(whole))
        if of_power and ((has_table and has_levels) or _STATED.search(whole)):
            found[number] = _label(lines, _POWER)
        elif number not in found and _GAIN.search(whole):
            found[number] = _label(lines, re.compile("gain|增益"))
        open_table = number in found and bool(goes_on or (of_power and has_table))
    return found


def context_pages(texts: Sequence[str]) -> set[int]:
    """Those that are read beside the power pages: the first with an FCC ID, and those on distance and joint use."""
    folded = [[fold(line) for line in text.splitlines()] for text in texts]
    identified = [number for number, lines in enumerate(folded, 1) if any("fcc id" in line for line in lines)]
    return {*identified[:1], *(number for number, lines in enumerate(folded, 1) if any(map(_EXPOSURE.search, lines)))}


def _is_mostly_figures(line: str) -> bool:
    words = line.split()
    return bool(re.search(r"\d[.,]\d|±|\d\s+-?\d", line)) and 2 * sum(word.isalpha() for word in words) <= len(words)


def _label(lines: list[str], about: re.Pattern[str]) -> str:
    return brief(next((line for line in lines if about.search(fold(line))), "A table of powers"), _LONGEST_LABEL)


def survey_pages(texts: Sequence[str]) -> dict[int, str]:
    """Those with fields that were measured around a coil, and those on which their table goes on."""
    found: dict[int, str] = {}
    for number, text in enumerate(texts, 1):
        lines = [line for line in map(str.strip, text.splitlines()) if line]
        whole = fold(" ".join(lines))
        has_figures = len(re.findall(r"(?<![\w.])\d+[.,]\d+(?![\w.])", whole)) >= _LEAST_READINGS
        is_survey = _FIELD.search(whole) and _PLACE.search(whole) and not _OTHER_TEST.search(whole)
        if has_figures and (is_survey or (number - 1 in found and not _OTHER_TEST.search(whole))):
            found[number] = _label(lines, _FIELD) if is_survey else "The table goes on"
    return found


def coil_pages(texts: Sequence[str]) -> set[int]:
    """Those that describe a charger, for a document with a survey."""
    return {number for number, text in enumerate(texts, 1) if _OF_A_COIL.search(fold(text))}
