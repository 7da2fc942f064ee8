"""The gains and distances that sentences state, as the first release found them."""

import contextlib
import re
from decimal import Decimal

from ..notation import NUMBER, Style, fold, quantity
from ..rules.inputs import InputError


def gains_in(prose: list[str]) -> list[Decimal]:
    return _stated(prose, "gain_dbi", r"gain|gewinn|增益|이득", rf"(?<![\d.,])({NUMBER} ?db[id])\b")


def distances_in(prose: list[str]) -> list[Decimal]:
    """Not after ≤ or <, where a sentence quotes the range of a rule."""
    figure = rf"(?:\bis|\bof|least|[:=≥>]) ?({NUMBER} ?[cm]m)\b(?! is applied)"
    return _stated(prose, "distance_mm", r"distance|separation|abstand|距离|距離|거리", figure)


def _stated(prose: list[str], name: str, about: str, figure: str) -> list[Decimal]:
    values = []
    for folded in map(fold, prose):
        for text in re.findall(figure, folded[:1000]) if re.search(about, folded) else ():
            with contextlib.suppress(InputError):
                values.append(quantity(name, text, Style()))
    return list(dict.fromkeys(values))
