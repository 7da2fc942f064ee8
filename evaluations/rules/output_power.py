"""The higher of the conducted power and the EIRP, which ISED and the EU both compare."""

from .numbers import figure
from .source import Source


def output_mw(source: Source) -> float:
    return max(source.conducted_mw, source.eirp_mw)


def output_working(source: Source) -> str:
    return f"max(P {figure(source.conducted_mw)}, EIRP {figure(source.eirp_mw)})"
