"""A cell's text to a quantity. The import and the editor's grid read the same notations.

Every function here returns a value or raises `InputError`.
"""

import math
import re
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from functools import lru_cache
from typing import NamedTuple

from ..rules.inputs import (
    FLOOR_MM,
    GLOSSARY,
    NAMED_FIGURES,
    InputError,
    Mimo,
    NamedFigures,
    Rating,
    TuneUp,
    check_value,
)
from ..rules.inputs.units import DIPOLE_GAIN_DBI
from .spelling import LONGEST_FIGURE, fold, is_empty, name_key, tidy

_SPACED_THOUSANDS = r"[0-9]{1,3}(?:[ '][0-9]{3})+(?:[.,][0-9]+)?"
NUMBER = rf"(?:[-+] ?)?(?:{_SPACED_THOUSANDS}|[0-9]+(?:[.,][0-9]+)*\.?|[.,][0-9]+)(?:e[-+]?[0-9]{{1,3}})?"
_UNIT = r"dbu[va]/m|db[midw]?|[kmg]?hz|[mu]?w|[cm]?m|w/kg|%|w/m\^?2|mw/cm\^?2|[mk]?v/m|m?a/m|[num]t|mg"
_FIGURE = rf"({NUMBER}) ?({_UNIT})?"
_SECOND = rf"(?: ?(?:/ ?{_FIGURE}|\( ?{_FIGURE} ?\)))?"
_PER_BANDWIDTH = re.compile(r"(?:dbm|w) ?/ ?[\d.,]* ?[km]?hz")
_IS_PER_BANDWIDTH = (
    "This is a level per bandwidth. Give the whole channel's power: -41.3 dBm/MHz over 500 MHz is -14.3 dBm. "
    "A table to import may instead have that unit in its heading, and a column for the bandwidth."
)
_RANGE = rf"{_FIGURE} ?(?:~|-|to|bis|a(?= )|até|\.\.\.?|至) ?{_FIGURE}"
_TOLERANCE = (
    rf"(?:{_FIGURE})? ?\(?(?:tolerance ?:?)? ?"
    rf"(?:± ?({NUMBER})|\+ ?({NUMBER}) ?(?:db)? ?[/,]? ?- ?({NUMBER})|- ?({NUMBER}) ?(?:db)? ?/ ?\+ ?({NUMBER}))"
    rf" ?(?:dbm?)? ?\)?(?: ?\( ?({NUMBER}) ?(?:dbm)? ?\))?"
)
_SAYS_TOLERANCE = r"tol(?:erance|\.)?"
# What follows a rated power. Its figure has a unit, since 5 W ± 1 may be in watts or in dB.
_OVER_RATED = (
    rf"(?P<before>{_SAYS_TOLERANCE} ?:? ?)?(?:- ?{NUMBER} ?(?:%|db)? ?/ ?(?=\+))?"
    rf"(?P<sign>[+±])? ?(?![-+])(?P<plus>{NUMBER})"
    rf"(?: ?/ ?- ?{NUMBER})? ?(?P<of>%|db|[mu]?w)(?: ?/ ?- ?{NUMBER} ?(?P=of))?(?P<after> {_SAYS_TOLERANCE})?"
)
_RATED = re.compile(
    rf"(?P<rated>{NUMBER}) ?(?P<unit>[mu]?w|dbm)?(?: rated| nominal)?(?:(?<=[a-z])[,;]? ?\(?|[,;] | ?\(|(?= ?[+±]) ?)"
    rf"{_OVER_RATED}\)?(?: ?[(=] ?(?P<top>{NUMBER}) ?(?P<top_unit>[mu]?w)(?: max\.?)?\)?)?"
)
# A higher percentage with no sign is more likely the share of time that the radio transmits.
_HIGHEST_UNSIGNED_PERCENT = 25
# By the unit of the glossary: the power of ten that brings each other unit to it.
_SCALES = {
    "streams": {"streams": 0},
    "MHz": {"hz": -6, "khz": -3, "mhz": 0, "ghz": 3},
    "mm": {"mm": 0, "cm": 1, "m": 3},
    "m": {"mm": -3, "cm": -2, "m": 0},
    "mW": {"uw": -3, "mw": 0, "w": 3},
    "%": {"%": 0, "ratio": 2},
    "dBµV/m": {"dbuv/m": 0},
    "W/kg": {"w/kg": 0},
    "W": {"mw": -3, "w": 0},
    "W/m²": {"w/m2": 0, "w/m^2": 0, "mw/cm2": 1, "mw/cm^2": 1},
    "V/m": {"mv/m": -3, "v/m": 0, "kv/m": 3},
    "A/m": {"ma/m": -3, "a/m": 0},
    "µT": {"nt": -3, "mg": -1, "ut": 0, "mt": 3},
    "dBµA/m": {"dbua/m": 0},
    "dB": {"db": 0},
    "dBm": {"dbm": 0},
    "dBi": {"dbi": 0, "db": 0},
}
MILLIWATTS = _SCALES["mW"]
_DECIBEL_UNITS = ("dbm", "dbi", "dbd")
_LINEAR_PARTNER = {"dbm": "mw", "dbi": "numeric", "dbd": "numeric"}


class Number(str):
    """A spreadsheet's own number, so its point is a decimal point.

    `percent` says whether the sheet shows it as a percentage; None where the format does not tell.
    """

    percent: bool | None = False


class Figure(NamedTuple):
    value: Decimal
    unit: str


@dataclass(frozen=True)
class Style:
    """What the cell's surroundings say: its column's unit, and the decimal marks in the file."""

    unit: str = ""
    mark: str = ""
    # Whether the user chose the mark, rather than the other cells suggesting it.
    certain: bool = False


def _readings(token: str, mark: str) -> dict[str, Decimal]:
    """The number that `token` is, by the decimal mark that makes it so."""
    token = token.replace(" ", "").replace("'", "").rstrip(".")
    readings = {}
    for point, group in (".,", ",."):
        whole = rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+)"
        if re.fullmatch(rf"[-+]?{whole}(?:[{point}][0-9]+)?(?:e.*)?", token):
            readings[point] = Decimal(token.replace(group, "").replace(point, "."))
    # A point groups thousands only among decimal commas.
    if "." in readings and "," not in token and "," not in mark:
        return {".": readings["."]}
    return readings


def number(token: str, style: Style, highest: Decimal | int = 10**9) -> Decimal:
    """`highest` bounds what is plausible, which can settle whether 2,402 has a decimal comma."""
    readings = _readings(token, style.mark)
    if not readings:
        raise InputError(f"“{token}” is not a number.")
    plausible = {mark: value for mark, value in readings.items() if abs(value) <= highest} or readings
    values = list(dict.fromkeys(plausible.values()))
    if len(values) == 1:
        return values[0]
    # 2,402 MHz among decimal commas would pass at far more power than the Bluetooth channel it resembles.
    if style.mark in plausible and (style.certain or style.mark == "." or "," not in token or style.unit != "mhz"):
        return plausible[style.mark]
    raise InputError(f"It could mean {max(values)} or {min(values)}. Write it as one of these.")


def _prepared(text: str, style: Style) -> tuple[str, Style]:
    if len(text) > LONGEST_FIGURE:
        raise InputError("This is too long to be a figure.")
    # A star points to a footnote.
    return fold(text).rstrip("* "), Style(style.unit, ".", certain=True) if isinstance(text, Number) else style


def _figure(token: str, unit: str | None, style: Style) -> Figure:
    unit = unit or style.unit
    highest = {"ghz": 300, "mhz": 300_000, "%": 100, "ratio": 1, "dbuv/m": 250}.get(unit, 10**9)
    style = Style(unit, style.mark, style.certain)
    return Figure(number(token, style, 200 if unit.startswith("db") and unit != "dbuv/m" else highest), unit)


def figures(text: str, style: Style) -> list[Figure]:
    """One figure, or one in two units: 0.52dBm(1.127mW). The one in decibels comes first."""
    folded, style = _prepared(text, style)
    match = re.fullmatch(_FIGURE + _SECOND, folded)
    if not match:
        raise InputError(_IS_PER_BANDWIDTH if _PER_BANDWIDTH.search(folded) else "This is not a number.")
    first_unit, _, second_unit = style.unit.partition("|")
    first_token, second_token = match[1], match[3] or match[5]
    if not second_token:
        if second_unit and not match[2]:
            raise InputError("The heading has two units, and the cell one figure. Add its unit.")
        return [_figure(first_token, match[2], style)]
    units = [match[2] or (first_unit if second_unit else ""), match[4] or match[6] or second_unit]
    if not any(units):
        units = _units_by_arithmetic(first_token, second_token, style)
    for known, unknown in ((0, 1), (1, 0)):
        units[unknown] = units[unknown] or _LINEAR_PARTNER.get(units[known], "dbm")
    if units[1].endswith("hz"):
        raise InputError(_IS_PER_BANDWIDTH)
    if sum(unit in _DECIBEL_UNITS for unit in units) != 1:
        raise InputError("The cell has two figures. Keep one.")
    both = [_figure(token, unit, style) for token, unit in zip((first_token, second_token), units, strict=True)]
    return sorted(both, key=lambda figure: figure.unit not in _DECIBEL_UNITS)


def _units_by_arithmetic(first: str, second: str, style: Style) -> list[str]:
    """For 4.753/2.9874: the figure in decibels is the one from which the other follows."""
    decibels = "dbi" if style.unit in ("dbi", "numeric") else "dbm"
    values = [float(number(token, style, 200)) for token in (first, second)]
    fits = [abs(db) <= 200 and abs(10 ** (db / 10) - linear) <= 0.011 * linear for db, linear in (values, values[::-1])]
    if fits.count(True) != 1:
        raise InputError("The cell has two figures and no units. Keep one, or give each its unit.")
    return [decibels if fit else "" for fit in fits]


def _decibels(linear: Decimal) -> Decimal:
    if linear <= 0:
        raise InputError("A power in watts, or a numeric gain, must be above zero.")
    # Upward, so that the conversion never lowers an exposure.
    rounded = (10 * linear.log10()).quantize(Decimal("0.0001"), ROUND_CEILING)
    return Decimal(format(rounded.normalize() + 0, "f"))


def converted(name: str, figure: Figure) -> Decimal:
    """`figure` in the unit of the input `name`, and within its bounds."""
    (value, unit), wanted = figure, GLOSSARY[name].unit
    if not unit:
        raise InputError("It has no unit.")
    if unit in _SCALES[wanted]:
        value = value.scaleb(_SCALES[wanted][unit])
    elif wanted == "dBm" and unit in MILLIWATTS:
        value = _decibels(value.scaleb(MILLIWATTS[unit]))
    elif (wanted, unit) == ("%", "db"):
        value = (100 * Decimal(10) ** (value / 10)).quantize(Decimal("0.001"), ROUND_CEILING).normalize()
    elif (wanted, unit) == ("dBm", "dbw"):
        value += 30
    elif (wanted, unit) == ("dBi", "dbd"):
        value += Decimal(str(DIPOLE_GAIN_DBI))
    elif (wanted, unit) == ("dBi", "numeric"):
        value = _decibels(value)
    else:
        raise InputError(f"The {GLOSSARY[name].noun} is in {wanted}, and this unit does not convert.")
    return Decimal(format(check_value(name, value), "f"))


def quantity(name: str, text: str, style: Style) -> Decimal:
    # A probe stood at one distance, and the farther that was, the less its reading shows.
    may_be_bound = name.endswith(("distance_mm", "limit_dbm")) and name != "probe_distance_mm"
    bound = re.match(r"([<≤>≥])=? ?", fold(text)) if may_be_bound else None
    value = converted(name, figures(fold(text)[bound.end() :] if bound else text, style)[0])
    # Under the floor the rules evaluate the floor. Any other upper bound hides the distance that matters.
    if bound and bound[1] in "<≤" and value > FLOOR_MM and name != "limit_dbm":
        raise InputError("An upper bound does not say how close the radio comes. Give the least distance.")
    return value


def frequencies_mhz(text: str, style: Style) -> list[Decimal]:
    """One frequency, or the two edges of a band."""
    folded, style = _prepared(text, style)
    if not (band := re.fullmatch(_RANGE, folded)):
        return [quantity("frequency_mhz", text, style)]
    low = converted("frequency_mhz", _figure(band[1], band[2] or band[4], style))
    high = converted("frequency_mhz", _figure(band[3], band[4] or band[2], style))
    if low > high:
        raise InputError("The band's lower edge is above its upper edge.")
    return list(dict.fromkeys((low, high)))


def tune_up(text: str, style: Style) -> TuneUp:
    folded, style = _prepared(text, style)
    if _PER_BANDWIDTH.search(folded):
        raise InputError(_IS_PER_BANDWIDTH)
    if "duty" in folded or re.search(r"(?:@|\bat|w ?/) ?[\d.,]+ ?%", folded):
        raise InputError("A duty cycle is not part of the tune-up. Give it as the mode's duty cycle.")
    if (match := _RATED.fullmatch(folded)) and (match["of"] == "%" or (match["unit"] or style.unit) in MILLIWATTS):
        return _rated(match, style)
    if match := re.fullmatch(_RANGE, folded):
        low, high = (_figure(match[1], match[2] or match[4], style), _figure(match[3], match[4] or match[2], style))
        ends = TuneUp(min_dbm=converted("tune_up_dbm", low), max_dbm=converted("tune_up_dbm", high))
        return _maximum(high) if high.unit in MILLIWATTS else ends
    if match := re.fullmatch(_TOLERANCE, folded):
        return _tolerance(match, style)
    bare = re.sub(r"^(?:[<≤]=?|max\.?) ?", "", folded)
    if not re.fullmatch(_FIGURE + _SECOND, bare):
        raise InputError("Write a range (7.6~9.6), a target with its tolerance (8±1) or a maximum (9.6).")
    return _maximum(figures(bare, style)[0])


def _maximum(figure: Figure) -> TuneUp:
    if figure.unit in MILLIWATTS:
        return TuneUp(max_mw=converted("tune_up_mw", figure))
    return TuneUp(max_dbm=converted("tune_up_dbm", figure))


def _rated(match: re.Match[str], style: Style) -> TuneUp:
    rated = _figure(match["rated"], match["unit"], style)
    if rated.unit not in MILLIWATTS:
        raise InputError("A tolerance in % goes with a power in watts, as in 50 W +20 %. In dBm, write 47±1.")
    rated_mw = converted("tune_up_mw", rated)
    plus = number(match["plus"], style)
    is_named = match["sign"] or match["before"] or match["after"]
    if not is_named and match["of"] != "%":
        raise InputError("The cell has two figures. If the second is a tolerance, put + or ± before it.")
    if not is_named and plus > _HIGHEST_UNSIGNED_PERCENT:
        raise InputError(
            f"{plus} % may be a duty cycle, which goes with the mode. If it is the tolerance, write +{plus} %."
        )
    if match["of"] in MILLIWATTS:
        found = TuneUp(max_mw=rated_mw + converted("tune_up_mw", Figure(plus, match["of"])))
    else:
        unit = "%" if match["of"] == "%" else "dB"
        found = TuneUp.rated(Rating(rated_mw, plus, unit, both_ways=match["sign"] == "±"))
    if match["top"]:
        top_mw = converted("tune_up_mw", _figure(match["top"], match["top_unit"], style))
        if not math.isclose(top_mw, found.max_mw or 0, rel_tol=0.01):
            raise InputError("The maximum that follows it is not the rated power plus its tolerance.")
    return found


def with_tolerance(rated_mw: Decimal, text: str, style: Style) -> TuneUp:
    """A rated power whose tolerance has a cell of its own. `style` has the unit of that one's column."""
    folded, style = _prepared(text, style)
    if not re.search("%|db|w", folded):
        folded += style.unit
    match = re.fullmatch(_OVER_RATED, folded)
    if not match or match["of"] in MILLIWATTS:
        raise InputError("Write the tolerance in % or in dB, as in +20 % or ±1 dB.")
    unit = "%" if match["of"] == "%" else "dB"
    return TuneUp.rated(Rating(rated_mw, number(match["plus"], style), unit, both_ways=match["sign"] == "±"))


def _tolerance(match: re.Match[str], style: Style) -> TuneUp:
    target, unit, both, plus, minus, minus_first, plus_last, top = match.groups()
    if (unit or style.unit) in MILLIWATTS:
        raise InputError("Give the tolerance of a power in watts its unit, as in 50 W +20 % or 5 W ±1 dB.")
    parsed = TuneUp(
        target_dbm=converted("tune_up_dbm", _figure(target, unit, style)) if target else None,
        plus_db=number(both or plus or plus_last, style, 200),
        minus_db=number(both or minus or minus_first, style, 200),
    )
    if top and number(top, style, 200) != parsed.top_dbm:
        raise InputError("The maximum in brackets is not the target plus its tolerance.")
    return parsed


@lru_cache(maxsize=4096)
def named_figures(name: str, text: str, mark: str = "") -> NamedFigures:
    """Such as "back=5; top=120". `name` is a key of `NAMED_FIGURES`."""
    figure, pairs = GLOSSARY[NAMED_FIGURES[name]], []
    for piece in filter(None, map(tidy, re.split("[;；]", text))):
        label, _, value = map(tidy, piece.replace("＝", "=").partition("="))
        if is_empty(value):
            raise InputError(f"“{label}” has no {figure.noun}. Write each as name=figure, with ; between them.", name)
        try:
            pairs.append((label, quantity(NAMED_FIGURES[name], value, Style(fold(figure.unit), mark))))
        except InputError as error:
            raise InputError(f"“{label}”: {error}", name) from None
    found = NamedFigures(tuple(pairs))
    found.check(name)
    return found


def mimo(text: str) -> Mimo:
    spellings = {"beamforming": Mimo.CORRELATED, "cyclicdelay": Mimo.CDD, "spatialmultiplexing": Mimo.MULTIPLEXING}
    if (found := {**{each.value: each for each in Mimo}, **spellings}.get(name_key(text))) is None:
        raise InputError(f"Write one of: {', '.join(Mimo)}.", "mimo")
    return found


@lru_cache(maxsize=8192)
def typed(name: str, text: str) -> Decimal | TuneUp | NamedFigures | Mimo | None:
    """A value typed into the product, where every box states its unit."""
    if is_empty(text):
        return None
    if name == "tune_up":
        return tune_up(text, Style("dbm"))
    if name in NAMED_FIGURES:
        return named_figures(name, text)
    if name == "mimo":
        return mimo(text)
    if name == "frequency_mhz" and len(text) <= LONGEST_FIGURE and re.fullmatch(_RANGE, fold(text)):
        raise InputError("Give one frequency. For a range, a radio has a row for each edge, and a coil takes the top.")
    return quantity(name, text, Style(fold(GLOSSARY[name].unit)))
