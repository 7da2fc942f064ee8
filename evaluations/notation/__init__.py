"""What people type, in a file or in a form: text in, one spelling or one quantity out."""

from ._figures import (
    MILLIWATTS,
    NUMBER,
    Figure,
    Number,
    Style,
    converted,
    figures,
    frequencies_mhz,
    number,
    quantity,
    tune_up,
    typed,
)
from ._spelling import LONGEST_FIGURE, cell_text, fold, is_empty, is_numeric, name_key, protect, tidy, unprotect

__all__ = [
    "LONGEST_FIGURE",
    "MILLIWATTS",
    "NUMBER",
    "Figure",
    "Number",
    "Style",
    "cell_text",
    "converted",
    "figures",
    "fold",
    "frequencies_mhz",
    "is_empty",
    "is_numeric",
    "name_key",
    "number",
    "protect",
    "quantity",
    "tidy",
    "tune_up",
    "typed",
    "unprotect",
]
