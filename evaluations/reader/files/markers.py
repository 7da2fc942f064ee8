"""What stands in a grid for something that a person sees in the file and we cannot read."""

import re

from ..grid import Unreadable

PICTURE = Unreadable(
    "[picture]", "A picture cannot be read. If it shows figures, type them into a table.", picture=True
)
OBJECT = Unreadable(
    "[embedded object]", "This embedded object cannot be read. If it holds figures, copy them into a table."
)
CHART = Unreadable("[chart]", "A chart cannot be read. If it shows figures, type them into a table.")
# Narrower pictures are logos, icons and signatures; lower ones are rules. A table of two rows is larger.
_LEAST_WIDTH_PT = 180
_LEAST_HEIGHT_PT = 24
_POINTS = {"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75, "pc": 12, "": 1 / 12_700}


def could_show_table(width_pt: float, height_pt: float) -> bool:
    return width_pt >= _LEAST_WIDTH_PT and height_pt >= _LEAST_HEIGHT_PT


def points(length: str) -> float:
    """A length with no unit is in Office's own, the EMU. One that is not stated may be large."""
    match = re.fullmatch(r"(\d*\.?\d+)(pt|in|cm|mm|px|pc|)", length.strip())
    return float(match[1]) * _POINTS[match[2]] if match else float("inf")


def is_equation(program: str) -> bool:
    return program.lower().startswith(("equation", "mathtype", "opendocument.math", "libreoffice.math"))


def hidden(text: str, why: str) -> Unreadable:
    return Unreadable(f"[hidden: {text}]", why)


def size_of_cells_pt(columns: int, rows: int) -> tuple[float, float]:
    """For a picture whose size is given only by the cells under it, at their usual size."""
    return columns * 48, rows * 15
