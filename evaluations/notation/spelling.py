"""One spelling for the many ways that a character is typed."""

import re
import unicodedata
from functools import lru_cache

_SAME = str.maketrans(
    {
        **dict.fromkeys("−‐‑‒–—―﹣", "-"),
        **dict.fromkeys("〜∼˜", "~"),
        **dict.fromkeys("µμ", "u"),
        **dict.fromkeys("【〔", "("),
        **dict.fromkeys("】〕", ")"),
        # Left to NFKC, the footnote in 9.6¹ would become a digit.
        **{mark: f"^{digit}" for digit, mark in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
        **dict.fromkeys("₀₁₂₃₄₅₆₇₈₉①②③④⑤⑥⑦⑧⑨", "^"),
        "≦": "≤",
        "≧": "≥",
    }
)
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x1f\x7f-\x84\x86-\x9f\xad\u200b\u2060-\u2064\ufeff\ufff9-\ufffc\ufffe\uffff\ud800-\udfff"
    # These turn the direction of the text after them.
    "\u061c\u200e\u200f\u202a-\u202e\u2066-\u206f]"
)
_EMPTY = re.compile(r"-*|/|\\|n/?a|n\.a\.?|none|无|無")
_NUMERIC = re.compile(
    r"(?:[-+±<>≤≥=~.,/()*@ 0-9]|e(?=[-+]?\d)|to|(?<= )(?:a|até)(?= -?\d)"
    r"|dbuv/m|db[mid]?|[kmg]?hz|[mu]?w|[cm]m|%|tolerance:?)+"
    r"|[-+]?(?:nan|inf(?:inity)?)"
)
LONGEST_FIGURE = 80
_LONGEST_CELL = 2000


def tidy(text: str) -> str:
    """The same text on one line, without stray spaces or invisible characters."""
    # Word copies its hyphen that does not break as a control character, which would pass for a space.
    return " ".join(_INVISIBLE.sub("", text).replace("\x1e", "-").split())


def tidy_lines(text: str) -> str:
    """Each line tidied, and none empty. Word's own breaks of a line and of a page end one too."""
    return "\n".join(filter(None, map(tidy, re.split("[\n\r\v\f\x85\u2028\u2029]", text))))


def cell_text(text: str) -> str:
    """No name, heading or figure is as long as what is cut here, and prose is only searched."""
    return tidy(text)[:_LONGEST_CELL]


def fold(text: str) -> str:
    """For matching: lower case, with one form of each digit, dash, bracket and unit."""
    # A table's headings and names are folded once for each of its rows.
    return _folded_before(text) if len(text) <= LONGEST_FIGURE else _folded(text)


def _folded(text: str) -> str:
    if text.isascii():
        folded = tidy(text).lower()
    else:
        folded = unicodedata.normalize("NFKC", tidy(text).translate(_SAME)).casefold().translate(_SAME)
    # A leading apostrophe is how a spreadsheet is told that a cell is text.
    return re.sub(r"\+ ?/? ?-(?= ?[\d.]|$)", "±", folded).removeprefix("'")


_folded_before = lru_cache(maxsize=8192)(_folded)


def is_empty(text: str) -> bool:
    return not text.startswith("'") and bool(_EMPTY.fullmatch(fold(text)))


def is_numeric(text: str) -> bool:
    """Whether a cell holds figures and units alone, and so is no heading or name."""
    folded = fold(text[: LONGEST_FIGURE + 1])
    return len(text) <= LONGEST_FIGURE and bool(
        re.search(r"(?<![m^])\d|nan|inf", folded) and _NUMERIC.fullmatch(folded)
    )


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """The same for Wi-Fi and WIFI, and for 802.11n-HT20 and 802.11n (HT20)."""
    return re.sub(r"[\s_()\[\]:-]|^ieee", "", fold(name))


def protect(text: str) -> str:
    """Text for a CSV cell, so that a spreadsheet does not run it as a formula."""
    return f"'{text}" if text[:1] in tuple("=+-@'") or (text and is_empty(text)) else text


def unprotect(text: str) -> str:
    return text[1:] if text.startswith("'") and protect(text[1:]) == text else text
