"""The rows of the regulators' own tables, which exhibits quote. They describe no device."""

import re
from itertools import pairwise

from ...notation import fold
from ..grid import Line

# Where the bands of the FCC's, ISED's and the EU's limits begin and end, in the units that those tables use.
_EDGES = {
    *(0, 0.003, 0.025, 0.1, 0.15, 0.3, 0.8, 0.82, 1, 1.1, 1.29, 1.34, 2, 3, 6, 8, 10, 20, 25, 30, 48, 65, 100),
    *(150, 300, 400, 1500, 2000, 6000, 15_000, 100_000, 150_000, 300_000),
}
_EDGE = r"(\d{1,3}[, ]000|\d+(?:[.,]\d+)?)"
_BAND = re.compile(rf"[<>≤≥]? ?{_EDGE} ?(?:[kmg]?hz)? ?(?:-+|~|to) ?{_EDGE}(?![\d.])")
_OF_A_DEVICE = re.compile(r"db[mid]|±")


def _edge(text: str) -> float:
    return float(re.sub(r"[, ](?=000$)", "", text).replace(",", "."))


def is_limit_row(line: Line) -> bool:
    """300-1500 | f/1500 | 30"""
    text = fold(" ".join(line.filled)[:200])
    band = _BAND.match(text)
    if not band or _OF_A_DEVICE.search(text):
        return False
    return _edge(band[1]) < _edge(band[2]) and {_edge(band[1]), _edge(band[2])} <= _EDGES


def is_threshold_row(line: Line) -> bool:
    """2450 | 10 | 19 | 29: a frequency, and the powers that are allowed ever further away."""
    text = re.sub(r"^(?:frequency)? ?(?:\(mhz\))? ?", "", fold(" ".join(line.filled)[:400]))
    figures = [float(each) for each in re.findall(r"(?<![\w.])\d+(?:\.\d+)?", text)]
    if len(figures) < 4 or not re.match(r"[<≤]?=? ?\d", text) or _OF_A_DEVICE.search(text):
        return False
    return all(nearer <= further for nearer, further in pairwise(figures[1:]))
