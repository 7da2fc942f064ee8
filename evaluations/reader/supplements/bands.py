"""The frequencies that a cell or a few words name."""

import re
from decimal import Decimal

from ...notation import fold

Band = tuple[Decimal, Decimal]

_N = r"\d+(?:[.,]\d+)?"
_UNIT = r"[kmg]hz|g(?![a-z])(?! ?nr)"
_FREQUENCY = re.compile(rf"(?<![\w.])({_N}) ?({_UNIT})?(?: ?(?:[-~]|to|bis|\.\.\.?) ?({_N}) ?({_UNIT})?)?")
_UNIT_AHEAD = re.compile(rf"(?: ?(?:[/,;&~-]|and|to|, and) ?{_N})+ ?({_UNIT})")
_POWERS_OF_TEN = {"k": -3, "m": 0, "g": 3}
# The bands that go by a round figure in GHz.
_WHOLE_MHZ = {"2.4": (2400, 2500), "5": (4900, 5925), "6": (5925, 7125)}
_PARTS_MHZ = {
    **dict.fromkeys(("5.1", "5.2"), (5150, 5250)),
    "5.3": (5250, 5350),
    **dict.fromkeys(("5.5", "5.6"), (5470, 5725)),
    **dict.fromkeys(("5.7", "5.8"), (5725, 5925)),
}
_UNII_MHZ = {
    **{"1": (5150, 5250), "2a": (5250, 5350), "2c": (5470, 5725), "2": (5250, 5725), "3": (5725, 5850)},
    **{"4": (5850, 5925), "5": (5925, 6425), "6": (6425, 6525), "7": (6525, 6875), "8": (6875, 7125)},
}
# Below this, a figure in MHz beside a mode is its width.
_WIDEST_CHANNEL_MHZ = 320
_HIGHEST_GHZ = 100


def bands_in(text: str, unit: str | None = None, *, as_points: bool = False) -> tuple[Band, ...]:
    """With a `unit`, even an empty one, the text is known to give frequencies, so bare figures count too.

    `as_points` takes 5.8 GHz for that frequency, and not for the name of a band.
    """
    folded = re.sub(r"(?<=\d),(?=\d{3}\b)(?!\d{3} ?g)(?<!\d{3},)", "", fold(text))
    folded = re.sub(r"802\.1[15]\S*", " ", folded)
    bands = []
    for found in _FREQUENCY.finditer(folded):
        ahead = _UNIT_AHEAD.match(folded, found.end())
        own_unit = found[2] or found[4] or (ahead[1] if ahead else "")
        if own_unit or (unit is not None and not re.match(r" ?[a-z]", folded[found.end() :]) and _is_bare(folded)):
            bands += _band(found, own_unit or unit or "", is_known=unit is not None, as_points=as_points)
    parts = re.findall(r"u-?nii[- ]?(\d[ac]?(?:[/,&] ?\d[ac]?)*)", folded)
    named = [_UNII_MHZ[name] for part in parts for name in re.findall(r"\d[ac]?", part) if name in _UNII_MHZ]
    return tuple(dict.fromkeys([(Decimal(low), Decimal(high)) for low, high in named] or bands))


def _is_bare(folded: str) -> bool:
    return not re.search(r"band ?\d|\b[bn]\d", folded)


def _band(found: re.Match[str], unit: str, *, is_known: bool, as_points: bool) -> list[Band]:
    low, high = (Decimal(figure.replace(",", ".")) for figure in (found[1], found[3] or found[1]))
    if not unit:
        unit = "g" if high < _HIGHEST_GHZ and low != Decimal("13.56") else "m"
    if unit[0] == "g" and low == high:
        name = format(low.normalize(), "f")
        if named := _WHOLE_MHZ.get(name) or (None if as_points else _PARTS_MHZ.get(name)):
            return [(Decimal(named[0]), Decimal(named[1]))]
        if unit == "g" and low == round(low):
            # 2G, 3G and 4G
            return []
    low_mhz = low.scaleb(_POWERS_OF_TEN[unit[0]])
    high_mhz = high.scaleb(_POWERS_OF_TEN[(found[4] or unit)[0]])
    is_a_width = not is_known and unit[0] != "g" and high_mhz <= _WIDEST_CHANNEL_MHZ and low != Decimal("13.56")
    return [] if is_a_width or not 0 < low_mhz <= high_mhz else [(low_mhz, high_mhz)]
