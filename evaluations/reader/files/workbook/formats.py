"""A value under its number format: what the person sees, but with all of the value's digits.

The codes are those of ECMA-376 part 1, 18.8.31. A format can add a unit, a tolerance or a sign, scale by thousands,
show a date, or show nothing.
"""

import math
import operator
import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from ....notation import tidy
from ...grid import Cell, Number, Unreadable
from .. import markers
from ..colours import Colour, named_colour
from ..unseen import has_digit

# The built-in formats that change a meaning. 27 to 36 and 50 to 58 are East Asian dates and times.
BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((14, 15, 22, 27, 30, 31, 36, 50, 54, 57), "yyyy-mm-dd"),
    **dict.fromkeys((16, 28, 29, 34, 35, 51, 52, 53, 55, 56, 58), "d-mmm"),
    17: "mmm-yy",
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 46, 47), "h:mm:ss"),
}
_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|general|g/[^\x00-\x7f]+|am/pm|(?<=[0#?.])e[-+][0#]+|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?([-+]?\d*\.?\d+(?:e[-+]?\d+)?)\]", re.I)
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_FRACTION = re.compile(r"(?:[#0]+\\? )?[?#]+/[?#\d]+")
_COLOURS = {
    code: named_colour(name)
    for number, name in enumerate(("black", "white", "red", "green", "blue", "yellow", "magenta", "cyan"), 1)
    for code in (f"[{name}]", f"[color{number}]")
}
_HIDES = "The cell's number format shows something other than its value. Format it as General, and check the figure."


@dataclass
class _Section:
    """One of the parts between semicolons."""

    before: str = ""
    after: str = ""
    has_number: bool = False
    has_text: bool = False
    # Text stands among the digits, as in 0"."0.
    broken: bool = False
    thousands: int = 0
    percent: bool = False
    colour: str = ""
    date_letters: str = ""
    condition: tuple[str, float] | None = None

    def add(self, token: str) -> None:
        lower = token.lower()
        if token[0] == "[" and len(token) > 1:
            self._add_bracket(token)
        elif lower in ("0", "#", "?", "general") or lower.startswith(("g/", "e+", "e-")):
            self.broken |= bool(self.after.strip())
            self.has_number, self.thousands, self.after = True, 0, ""
        elif token == "," and self.has_number and not self.after:
            self.thousands += 1
        elif token == "." and not self.after:
            self.has_number = True
        elif token == "%":
            self.percent = True
            self._add_literal(token)
        elif token == "@":
            self.has_text = True
        elif lower in ("y", "m", "d", "h", "s"):
            self.date_letters += lower
            self._add_literal(token)
        elif token[0] == '"':
            self._add_literal(token.strip('"'))
        elif token[0] not in "_*":
            self._add_literal(token.removeprefix("\\"))

    def _add_bracket(self, token: str) -> None:
        if match := _CONDITION.fullmatch(token):
            self.condition = match[1], float(match[2])
        elif token.startswith("[$"):
            self._add_literal(token[2:-1].partition("-")[0])
        elif re.fullmatch(r"\[(h+|m+|s+)\]", token, re.I):
            self.date_letters += "h"
        else:
            self.colour = token.lower()

    def _add_literal(self, text: str) -> None:
        if self.has_number or self.has_text:
            self.after += text
        else:
            self.before += text

    @property
    def is_date(self) -> bool:
        # Some programs leave the letters of 0.0 dBm unquoted. The noughts in ss.00 are a time's.
        return bool(self.date_letters) and (not self.has_number or self.before.lower().endswith("s"))

    def holds_for(self, value: float) -> bool:
        return self.condition is None or _COMPARE.get(self.condition[0], operator.ne)(value, self.condition[1])


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    sections = [_Section()]
    for token in _TOKEN.findall(_FRACTION.sub("0", code[:500]) or "General"):
        if token == ";":
            sections.append(_Section())
        else:
            sections[-1].add(token)
    return sections


def _section_for(value: float, code: str) -> tuple[_Section, bool]:
    """The section that shows the value, and whether it is that section's job to show a minus."""
    sections = [section for section in _sections(code)[:3] if not section.has_text] or _sections("General")
    if any(section.condition for section in sections):
        section = next((section for section in sections if section.holds_for(value)), _sections("General")[0])
        return section, value < 0 and "-" in section.before
    if value < 0 and len(sections) > 1:
        return sections[1], True
    return sections[2 if value == 0 and len(sections) > 2 else 0], False


def colour_for(value: float, code: str) -> Colour | None:
    """The colour that the format gives this value, in place of its font's."""
    return _COLOURS.get(_section_for(value, code)[0].colour.replace(" ", "")) if "[" in code else None


def shown_number(value: float, code: str, from_1904: bool = False) -> Cell:
    if not math.isfinite(value):
        return Unreadable("#NUM!", "The cell holds the error value #NUM!. Type the figure.")
    digits = f"{value:.15g}"
    if code == "General":
        return Number(digits)
    section, shows_sign = _section_for(value, code)
    if section.is_date:
        return _date(value, section.date_letters, from_1904)
    affixes = section.before.replace("−", "-"), section.after
    if not section.has_number and value == 0 and affixes[0].strip(" -–—") in ("", "0"):
        return Number("0")
    unsigned = _without_minus(*affixes, section.colour) if shows_sign else affixes
    if not section.has_number or section.broken or unsigned is None:
        return markers.hidden(digits, _HIDES)
    before, after = unsigned
    if section.percent and (before + after).strip() == "%":
        share = Number(digits)
        share.percent = True
        return share
    if power := (2 if section.percent else 0) - 3 * section.thousands:
        digits = format(Decimal(digits).scaleb(power).normalize(), "f")
    # With a sign or a unit it is still the sheet's own number, whose point is a decimal point.
    return Number(tidy(before + digits + after))


def _without_minus(before: str, after: str, colour: str) -> tuple[str, str] | None:
    """Brackets, a colour and a minus on either side all show that a number is negative. None if nothing does."""
    if "(" in before and ")" in after:
        return before.replace("(", "", 1), after.replace(")", "", 1)
    if "-" in before:
        return "".join(before.rsplit("-", 1)), after
    if after.startswith("-"):
        return before, after[1:]
    return (before, after) if colour else None


def shown_text(text: str, code: str) -> Cell:
    if code == "General":
        return text
    sections = _sections(code)
    if sections[-1].has_text:
        return tidy(sections[-1].before + text + sections[-1].after)
    return markers.hidden(text, _HIDES) if len(sections) > 3 and has_digit(text) else text


def _date(days: float, letters: str, from_1904: bool) -> Cell:
    why = "The spreadsheet shows this as a date, as it does when 7-9 or 1/2 is typed. Type it again, as text."
    try:
        start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
        moment = start + timedelta(seconds=round(days * 86_400))
    except OverflowError:
        return markers.hidden(f"{days:.15g}", _HIDES)
    if not {"y", "d"} & set(letters) and {"h", "s"} & set(letters) and 0 <= days < 1:
        return f"{moment:%H:%M:%S}"
    text = moment.isoformat(" ").removesuffix(" 00:00:00")
    # A date that was meant has its day and its year.
    return text if {"y", "d"} <= set(letters) and moment.year > 1980 else Unreadable(text, why)
