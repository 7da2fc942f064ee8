"""What the wording alone says of a piece of text: whether it is a figure, a unit, a name or part of a heading."""

import re
from functools import lru_cache

from ...notation import fold, is_empty
from ..headings import Meaning, heading_of, words

NAMES = (Meaning.RADIO, Meaning.ANTENNA, Meaning.MODE, Meaning.DETAIL, Meaning.ANTENNA_TYPE, Meaning.BASIS)

_AMOUNT = (
    r"[-+]?(?:\d+(?:[.,]\d+)*|\.\d+)(?:e[-+]?\d+)?(?: ?(?:dbuv/m|db[midw]?|[kmg]?hz|[mu]?w|[cm]?m|%|[mw]+/cm\^?2))?"
)
_FIGURE = re.compile(
    rf"(?!802\.1[15](?!\d))(?:[<>≤≥±]=? ?)?{_AMOUNT}"
    rf"(?:(?: ?(?:[±~/]|to) ?|--?| --? ){_AMOUNT})?(?: ?\( ?±? ?{_AMOUNT} ?\))?(?:\*+|#\d|\^\d)?"
)
_UNIT = "|".join(pattern for _, pattern in words.UNITS.values())
_FAMILIES = {
    **dict.fromkeys(words.POWER_UNITS, "power"),
    **dict.fromkeys(words.FREQUENCY_UNITS, "frequency"),
    **dict.fromkeys(("dbi", "dbd", "numeric"), "gain"),
    **dict.fromkeys(("mm", "cm", "m"), "distance"),
    **dict.fromkeys(("mw/cm2", "w/m2"), "density"),
}
# No real figure lies outside these, so one that does has slipped from another column.
_BOUNDS = {"dbm": (-120, 75), "dbi": (-60, 50), "dbd": (-60, 50), "ghz": (0, 300), "%": (0, 100)}

# Words that say which of a kind a heading means, and head nothing alone.
QUALIFIER = (
    r"max(?:imum|imu)?|min(?:imum)?|test(?:ed)?|low(?:est|er)?|high(?:est)?|upper|worst|case|worst-case|cent(?:er|re)"
    r"|operating|operation|tx|rf|total|use|declared|rated|nominal|measured|conducted|radiated|output|peak|average|avg?"
    r"|pk|calc(?:ulated)?|evaluat\w+|separation|tune|up|time|source|based|e-field|h-field|field|electric|magnetic"
    r"|linear|numeric|directional|transmit\w*|sar|\d+-?g|duty|data|exclusion|exemption|averag\w+"
)
# Words that a number follows as part of a name.
NUMBERED = r"band|ch|channel|ant|antenna|chain|port|cat|class|mcs|no|table|page|at|@|u-?nii"
VERDICT = r"pass(?:ed)?|fail(?:ed)?|yes|no|compli(?:es|ant)|exempt(?:ed)?|excluded|ok|合格|符合"
_TITLE = (
    rf"{words.TITLE_WORDS}|\btables?\b|results\b|summary|assessment|\blimits for\b|^\d+\.|^test result$"
    r"|^(?:mpe|sar|(?:rf )?exposure) (?:calculation|evaluation|prediction)$"
)
# How the first line of a name may end, and what the next then is.
_NAME_PARTS = [
    (r"802\.11$", r"[abgn]\b.*|a[cx]\b.*"),
    (r"11 ?(?:n|ac|ax|be)$", r"(?:v?ht|he|eht)? ?\d+ ?(?:mhz)?"),
    (r"(?:lte|iot|wcdma|umts|nr|cat.? ?m1?|/nb|fdd|tdd)$", r"band(?: \w+)?"),
    (r"\b(?:band|gsm|gprs|pcs|dcs)$", r"n?\d+|[ivx]+"),
    (r"\d$", r"[km]bps"),
    (r"\b(?:ble|le|bt)$", r"\d ?m(?:bps)?"),
]
# The words that a narrow column is apt to break.
_LONG_WORDS = re.compile(
    r"antenna|average|calculat(?:ed|ion)|channel|conducted|density|distance|exclusion|frequency|m(?:ax|in)imum"
    r"|measured|modulation|numeric|operating|output|result|separation|strength|technology|threshold|tolerance"
    r"|tune-up|verdict"
)


@lru_cache(maxsize=8192)
def is_figure(text: str) -> bool:
    """One cell's worth: 8 ± 1, 2402 - 2480 MHz or 2.35 (3.71dBi), and not 8 1."""
    return len(text) < 60 and bool(_FIGURE.fullmatch(fold(text)))


def is_word(pattern: str, text: str) -> bool:
    return bool(re.fullmatch(pattern, fold(text).strip(".,")))


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """A unit and nothing else, with or without brackets."""
    folded = fold(text).replace(" ", "")
    return folded not in ("m", "ratio") and bool(
        re.fullmatch(rf"[(\[]?(?:{_UNIT})(?:@\d+c?m)?[)\]]?(?:\*+|#\d)?", folded)
    )


def is_broken_word(start: str, end: str) -> bool:
    return bool(_LONG_WORDS.fullmatch(fold(start + end)))


def mended(text: str) -> str:
    """For matching: Maximu m as Maximum, and (mW/c m2) as (mW/cm2)."""
    whole: list[str] = []
    for word in text.split():
        if whole and is_broken_word(whole[-1], word):
            whole[-1] += word
        else:
            whole.append(word)
    return re.sub(r"\([^()]{1,12}\)", lambda unit: unit[0].replace(" ", ""), " ".join(whole))


@lru_cache(maxsize=4096)
def units_in(heading: str) -> list[str]:
    return [unit for unit in re.findall("<(.+?)>", heading_of(mended(heading)).key) if unit in words.UNITS]


def families_in(heading: str) -> set[str]:
    """The kinds of quantity that a heading's units measure. A whole heading has at most one."""
    return {_FAMILIES[unit] for unit in units_in(heading) if unit in _FAMILIES}


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> Meaning:
    return heading_of(mended(heading)).meaning


def name_goes_on(start: str, rest: str) -> bool:
    """Whether `rest`, on the next line, can only be more of the same name."""
    start, rest = fold(start), fold(rest)
    if start.endswith(("-", "/")) or start.count("(") > start.count(")") or (rest.startswith("(") and "(" not in start):
        return len(start) > 2 and start[0] != "("
    return any(re.search(ending, start) and re.fullmatch(opening, rest) for ending, opening in _NAME_PARTS)


def names_radio(text: str) -> bool:
    """Whether the text names a radio or a mode, as a caption does and a heading seldom."""
    folded = re.sub(r"\bmode\b|模式|\b10? ?g\b|[(\[][km]bps[)\]]", "", fold(text))
    return bool(re.search(f"{words.RADIO_WORDS}|{words.MODE_WORDS}", folded))


def is_title(text: str) -> bool:
    return bool(re.search(_TITLE, fold(text)))


def is_heading_word(word: str) -> bool:
    return heading_of(word).known or is_unit(word) or is_word(QUALIFIER, word)


def first_number(text: str) -> float | None:
    found = re.search(r"-?\d+(?:\.\d+)?", fold(text).replace(",", "."))
    return float(found[0]) if found else None


@lru_cache(maxsize=8192)
def suits(cell: str, heading: str) -> bool:
    """Whether the cell could stand under this heading of figures."""
    if is_empty(cell):
        return True
    known, value = heading_of(heading), first_number(cell)
    if known.meaning is Meaning.FREQUENCY and re.fullmatch(r"\d \d{3}(?:\.\d+)?(?: \S+z)?", fold(cell)):
        return True
    if value is None or not is_figure(cell):
        return False
    if fold(cell).startswith("±") and known.meaning not in words.POWERS:
        return False
    if own := re.findall(r"[a-z]+", fold(cell).replace("to", "").replace("e-", "")):
        family = {_FAMILIES[unit] for unit in own if unit in _FAMILIES}
        return not family or not families_in(heading) or family == families_in(heading)
    if known.meaning is Meaning.FREQUENCY and (value <= 0 or "±" in fold(cell)):
        return False
    low, high = _BOUNDS.get(known.unit, (-200, 1e9))
    return low <= value <= high
