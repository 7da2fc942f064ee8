"""A rated power in watts whose tolerance stands in another cell, or in its heading."""

from collections.abc import Mapping, Sequence

from ... import notation
from ...notation import Style
from ...rules.inputs import TuneUp
from ..columns import Column
from ..grid import as_shown
from ..headings import Meaning as M
from .cell_errors import blaming


def is_share(column: Column, text: str) -> bool:
    return column.heading.unit == "%" or "%" in as_shown(text)


def rated_power(parts: Mapping[M, tuple[Column, str]], styles: Sequence[Style]) -> TuneUp | None:
    """`parts` are a row's cells of the tune-up, and `styles` are by column. Of two tolerances, the wider stands."""
    if M.TARGET not in parts:
        return None
    column, text = parts[M.TARGET]
    with blaming(column, text):
        target = notation.tune_up(text, styles[column.index])
    if target.max_mw is None or target.rating:
        return None
    tolerances = []
    if M.TOLERANCE in parts:
        beside, cell = parts[M.TOLERANCE]
        tolerances.append((beside, as_shown(cell), styles[beside.index]))
    if column.heading.tolerance_percent:
        tolerances.append((column, f"±{column.heading.tolerance_percent}", Style("%")))
    elif column.heading.tolerance_db:
        tolerances.append((column, f"+{column.heading.tolerance_db}", Style("db")))
    found = []
    for source, cell, style in tolerances:
        with blaming(source, cell):
            found.append(notation.with_tolerance(target.max_mw, cell, style))
    return max(found, key=lambda each: each.max_mw or 0, default=None)
