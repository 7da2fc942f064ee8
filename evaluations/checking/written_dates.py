"""A date as a document writes it."""

import re
from contextlib import suppress
from datetime import date

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]{{0,6}}"
_DAY = r"(?P<day>\d{1,2})(?: ?(?:st|nd|rd|th))?"
_YEAR = r"(?P<year>(?:19|20)\d\d)"
_GAP = r"[ .,/-]{0,3}"
_PLAIN = [
    re.compile(rf"{pattern}(?!\d)", re.IGNORECASE | re.ASCII)
    for pattern in (
        rf"{_YEAR} ?[./年년-] ?(?P<month>\d{{1,2}}) ?[./月월-] ?{_DAY}[日일]?",
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_YEAR}{_GAP}{_MONTH}{_GAP}{_DAY}",
        rf"{_MONTH}{_GAP}{_DAY}[ .,/-]{{1,3}}{_YEAR}",
        rf"{_DAY}(?: of)?{_GAP}{_MONTH}{_GAP}{_YEAR}",
    )
]
_EITHER_WAY = re.compile(r"(\d{1,2}) ?[./-] ?(\d{1,2}) ?[./-] ?((?:19|20)\d\d)(?!\d)")
_SHORT_YEAR = re.compile(rf"(\d\d?)[ ./-](\d\d?|{'|'.join(_MONTHS)})[ ./-](\d\d)(?!\d)", re.IGNORECASE | re.ASCII)


def date_at_start(text: str) -> tuple[str, list[date]]:
    """As it is written, and each day that it may mean. Empty if the text starts with no date."""
    for pattern in _PLAIN:
        if found := pattern.match(text):
            return found[0], _days((int(found["year"]), _month(found["month"]), int(found["day"])))
    if found := _EITHER_WAY.match(text):
        first, second, year = map(int, found.groups())
        return found[0], _days((year, second, first), (year, first, second))
    if found := _SHORT_YEAR.match(text):
        first, second, last = int(found[1]), _month(found[2]), int(found[3])
        month_first = [(2000 + last, first, second)] if found[2].isdigit() else []
        return found[0], _days((2000 + last, second, first), (2000 + first, second, last), *month_first)
    return "", []


def _month(written: str) -> int:
    return int(written) if written.isdigit() else _MONTHS.index(written.casefold()) + 1


def _days(*readings: tuple[int, int, int]) -> list[date]:
    days = set()
    for reading in readings:
        with suppress(ValueError):
            days.add(date(*reading))
    return sorted(days)
