"""The cells of the columns that only our own format has."""

from typing import Any, cast

from ... import notation
from ...notation import Style, fold, unprotect
from ...rules.inputs import GLOSSARY, NAMED_FIGURES, InputError
from ...rules.inputs.marks import normal_mark
from .entry import Entry


def take_own(entry: Entry, name: str, text: str, mark: str) -> None:
    # The name comes from the file's heading, so mypy cannot follow it.
    values = cast(dict[str, Any], entry.values)
    if name in GLOSSARY:
        value = notation.quantity(name, text, Style(fold(GLOSSARY[name].unit), mark))
        # A lab's table may have one directional gain for the power and another for its density.
        values[name] = max(value, values.get(name, value))
    elif name in NAMED_FIGURES:
        values[name] = notation.named_figures(name, unprotect(text), mark)
    elif name == "markets":
        values[name] = normal_mark(str(text))
    elif name == "mimo":
        values[name] = notation.mimo(text)
    elif name in ("at_highest_gain", "eirp_as_power", "device_never_together", "power_transfer"):
        if fold(text) not in ("yes", "no"):
            raise InputError("Write yes or no.")
        values[name] = fold(text) if name == "power_transfer" else fold(text) == "yes"
    else:
        values[name] = unprotect(str(text))
