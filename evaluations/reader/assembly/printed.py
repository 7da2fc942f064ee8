"""The figures that a row derives from its inputs. They are kept, to be worked out again."""

import re
from decimal import Decimal

from ... import notation
from ...notation import Figure, Style, fold
from ...rules.inputs import Basis, Derived, InputError, Printed
from ..columns import Column
from ..grid import Line, Number
from ..headings import Meaning as M
from ..headings import words
from .entry import Entry

_DERIVED = {
    M.MEASURED: Derived.POWER,
    M.PEAK: Derived.PEAK,
    M.AVERAGE: Derived.AVERAGE,
    M.TUNE_UP: Derived.TUNE_UP,
    M.TUNE_UP_MAX: Derived.TUNE_UP,
    M.GAIN: Derived.GAIN,
    M.FREQUENCY: Derived.FREQUENCY,
    M.RESULT: Derived.RESULT,
    M.LIMIT: Derived.LIMIT,
    M.THRESHOLD: Derived.THRESHOLD,
}
# A result or a limit, with its unit, and perhaps a comparison or a verdict after it.
_RESULT = re.compile(
    rf"[<≤]?=? ?({notation.NUMBER})(?: ?[x×*] ?10 ?\^? ?(-\d))? ?(mw/cm\^?2|w/m\^?2|[va]/m|w/kg|mw|w|dbm|%|[cm]?m)?"
    r"(?: ?[<≤>≥].*| ?\(?(?:pass|yes|ok|fail|no|(?:1|10)[- ]?g)\b\D*|\*+)?"
)


def note_second_unit(entry: Entry, line: Line, column: Column, text: str, style: Style) -> None:
    if re.search(r"[/(（／]", text) and not re.search("±|[+]", fold(text)):
        entry.printed += _printed(entry, line, column, text, style)[1:]


def note_printed(entry: Entry, line: Line, column: Column, text: str, style: Style) -> None:
    entry.printed += _printed(entry, line, column, text, style)


def _printed(entry: Entry, line: Line, column: Column, text: str, style: Style) -> list[Printed]:
    what = _DERIVED.get(column.meaning)
    if what and column.meaning in words.POWERS and column.heading.time_averaged:
        what = Derived.POWER
    if what and column.meaning in words.POWERS and column.heading.basis in (Basis.EIRP, Basis.ERP):
        what = Derived[column.heading.basis.name]
    try:
        found = _printed_figures(column, text, style)
    except InputError:
        return []  # A verdict or a remark has nothing to recompute. Anything else is left unread.
    where, cell = f"{entry.where}, {column.name}", line.spot(column.index)
    # The target beside a range is not its top.
    at_most = column.at_most or (column.checked and column.meaning is M.TUNE_UP and not column.linear)
    return [Printed(what, *figure, where, at_most=at_most, cell=cell) for figure in found if what]


def _printed_figures(column: Column, text: str, style: Style) -> list[Figure]:
    if isinstance(text, Number):
        return [Figure(Decimal(text).scaleb(2), "%")] if text.percent else notation.figures(text, style)
    if column.meaning in words.CHECKED and (result := _RESULT.fullmatch(fold(text))):
        value = notation.number(result[1], style).scaleb(int(result[2] or 0))
        return [Figure(value, (result[3] or style.unit).replace("^", ""))]
    if column.meaning in words.TUNE_UPS and re.search(r"±|\d ?~", fold(text)):
        top_dbm = notation.tune_up(text, style).top_dbm
        return [] if top_dbm is None else [Figure(top_dbm, "dbm")]
    return notation.figures(re.sub(r"^[<≤]=? ?", "", text), style)
