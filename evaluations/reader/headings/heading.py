"""One column's heading to its meaning and unit, by the vocabulary alone."""

import re
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from functools import lru_cache

from ...notation import fold
from ...rules.inputs import Basis
from . import vocabulary as words
from .glossary import in_english
from .vocabulary import Meaning

_LONGEST_HEADING = 200
_UNIT = re.compile("(?<![a-z/])(?:" + "|".join(f"({pattern})" for _, pattern in words.UNITS.values()) + ")(?![a-z])")
_FIELD_DISTANCE = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?) ?m(?:eters?|etres?)?\b")
_STATED_DISTANCE = re.compile(r"(?:\bat|@|\b[rd] ?=) ?(\d+(?:\.\d+)? ?[cm]m)\b")
_PER_BANDWIDTH = re.compile(
    r"(?:(?:dbm|dbw|[mu]?w|watts?)[)\]]? ?(?:/|in\b)|\b(?:per|pro|par|por|je)\b|每) ?\(?(\d+(?:[.,]\d+)?)? ?([kmg]?)hz"
)
_MEGAHERTZ = {"": -6, "k": -3, "m": 0, "g": 3}
_PER_PART = re.compile(
    rf"(?<![a-z])(?:dbm|dbw|[mu]?w) ?/ ?(?!{words.NO_SHARE})([^\W\d]+)|{words.SAYS_PER} ?({words.PARTS})"
)
_DB = r"(\d+(?:[.,]\d+)?)"
_STATED_TOLERANCE = re.compile(
    rf"± ?{_DB} ?(?:dbm?\b)?|\+ ?{_DB} ?(?:db)? ?[/,] ?- ?{_DB} ?(?:db\b)?"
    rf"|(?:\+|(?<=tolerance)(?: of|[:=])?) ?{_DB} ?db\b"
)
_STATED_PERCENT = re.compile(rf"± ?{_DB} ?%")


@dataclass(frozen=True)
class Heading:
    meaning: Meaning = Meaning.IGNORED
    # Two units in one heading are joined by "|", in their order.
    unit: str = ""
    known: bool = False
    canonical: bool = False
    basis: Basis | None = None
    time_averaged: bool = False
    # Figures that the heading itself states: "@ 3 m", "±1 dB", "at 20 cm".
    field_distance_m: str = ""
    tolerance_db: str = ""
    distance: str = ""
    key: str = ""
    # The lower side of a tolerance that has two.
    minus_db: str = ""
    # For `Meaning.OWN`, which of those columns it is.
    own: str = ""
    # What is left over in a power's unit: the bandwidth of dBm/MHz, or the "chain" of dBm/chain.
    per_mhz: Decimal | None = None
    per_part: str = ""
    # A tolerance that the heading states as "±20 %". `tolerance_db` then has the same in dB.
    tolerance_percent: str = ""

    def says(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.key))

    def found(self, pattern: str) -> str:
        match = re.search(pattern, self.key)
        return match[0] if match else ""

    def says_only(self, pattern: str) -> bool:
        return self.canonical or bool(re.fullmatch(f"(?:{pattern})*", self.key.partition(" ")[0][:60]))


def _units(folded: str) -> tuple[list[str], str]:
    """The units that a heading names, and the heading without them."""
    # A narrow column breaks units too: (d Bm).
    text = re.sub(r"[(\[][^()\[\]]{1,7}[)\]]", lambda short: short[0].replace(" ", ""), folded)
    text = re.sub(r"(?<=[a-z]{2})(dbm|dbi|[kmg]hz)\b", r" \1", text)
    text = re.sub(r"/ ?(?=(?:dbm|dbi|mw|[kmg]hz|mm|numeric|linear)\b|cm\b(?! ?\^))", " ", text)
    # "2.4 GHz" and "at 20 cm" describe the column; they are not its unit.
    text = re.sub(r"\d ?(?:[kmg]hz|[cm]m|w(?! ?/))\b", " ", text)
    names = list(words.UNITS)
    found = [names[(match.lastindex or 1) - 1] for match in _UNIT.finditer(text)]
    return list(dict.fromkeys(found)), _UNIT.sub(" ", text)


def _reference_mhz(folded: str) -> Decimal | None:
    found = _PER_BANDWIDTH.search(folded)
    return Decimal((found[1] or "1").replace(",", ".")).scaleb(_MEGAHERTZ[found[2]]) or None if found else None


def _in_decibels(percent: re.Match[str]) -> str:
    factor = 1 + Decimal(percent[1].replace(",", ".")) / 100
    return f"±{(10 * factor.log10()).quantize(Decimal('0.0001'), ROUND_CEILING)} db"


@lru_cache(maxsize=2048)
def heading_of(text: str) -> Heading:
    folded = fold(text[:_LONGEST_HEADING]).replace("e.i.r.p", "eirp").replace("e.r.p", "erp")
    if folded.replace(" ", "") in words.CANONICAL:
        name = folded.replace(" ", "")
        return Heading(*words.CANONICAL[name], known=True, canonical=True, key=f"{folded} ", own=name)
    if folded.startswith(words.EXPORTED_RESULT) or folded == "#":
        return Heading(known=True, canonical=True)
    folded = in_english(folded)
    percent = _STATED_PERCENT.search(folded)
    folded = _STATED_PERCENT.sub(_in_decibels, folded)
    per_mhz = _reference_mhz(folded)
    part = None if per_mhz else _PER_PART.search(folded)
    at, tolerance = _FIELD_DISTANCE.search(folded), _STATED_TOLERANCE.search(folded)
    units, rest = _units(_STATED_TOLERANCE.sub("± ", _FIELD_DISTANCE.sub(" ", folded)).replace("_", " "))
    if re.search(r"/ ?(?:limit|(?:erp|p) ?th|threshold)", folded):
        units = ["ratio"]
    pieces = re.findall(r"[^\W_]+", rest)
    marks = [f"<{unit}>" for unit in (*units, *(sign for sign in "±√" if sign in folded))]
    key = " ".join(["".join(pieces), *pieces, *marks, ""])
    fitting = (each for each, patterns in words.HEADINGS if all(re.search(pattern, key) for pattern in patterns))
    if (found := next(fitting, None)) is None:
        return Heading(key=key)
    meaning = found
    usable = [unit for unit in units if unit in words.UNITS_OF.get(meaning, units)]
    if meaning in words.TUNE_UPS and len(usable) > 1 and "db" in usable:
        usable.remove("db")
    if meaning is Meaning.RESULT and not usable:
        usable = ["w/kg"] if "estimated" in key else ["ratio"] if re.search("(share|fraction)of", key) else []
    if meaning in words.CHECKED:
        # "Ratio of power density (mW/cm²) to limit"
        usable = sorted(usable, key=lambda unit: unit not in ("%", "ratio"))[:1]
    radiated = re.search(r"eirp|\berp\b", key)
    return Heading(
        meaning,
        "|".join(usable[:2]),
        known=True,
        basis=Basis(radiated[0]) if radiated else Basis.CONDUCTED if "conducted" in key else None,
        time_averaged=meaning in words.POWERS and bool(re.search(words.TIME_AVERAGED, key)),
        field_distance_m=at[1] if at else "",
        tolerance_db=(tolerance[1] or tolerance[2] or tolerance[4]) if tolerance else "",
        minus_db=(tolerance[3] or "") if tolerance else "",
        distance=distance[1] if meaning is Meaning.RESULT and (distance := _STATED_DISTANCE.search(folded)) else "",
        key=key,
        per_mhz=per_mhz,
        per_part=part[1] or part[2] if part and meaning in words.POWERS else "",
        tolerance_percent=percent[1] if percent else "",
    )
