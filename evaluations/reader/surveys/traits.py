"""What a heading, a row's label or a caption says of the figures that it stands over."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from enum import StrEnum
from functools import lru_cache

from ...notation import fold

# By a unit: the field that it measures, and the input that takes it.
UNITS = {
    **dict.fromkeys(("v/m", "mv/m", "kv/m"), ("E", "e_v_m")),
    **dict.fromkeys(("a/m", "ma/m"), ("H", "h_a_m")),
    **dict.fromkeys(("ut", "nt", "mt", "mg"), ("H", "b_ut")),
    "dbua/m": ("H", "h_dbua_m"),
}
UNIT = r"dbua/m|[mk]?v/m|m?a/m|[unm]t|mg"
OWN_FIELDS = {"e_v_m": "v/m", "h_a_m": "a/m", "b_ut": "ut", "h_dbua_m": "dbua/m"}
DECIMAL = r"\d+(?:[.,]\d+)?"
LENGTH = rf"(?<![\d.,x×*])({DECIMAL}) ?([cm]m)\b(?! ?[x×*^])"
FREQUENCY = rf"(?<![\d.,]){DECIMAL}(?: ?(?:[km]hz)? ?(?:-|~|to) ?{DECIMAL})? ?[km]hz"
SIDE = r"(?:top|bottom|front|back|rear|left|right|above|below|upper|lower|under)"
_POSITION_WORD = r"(?:position|pos\.?|side|point|location|edge|face|surface|位置)"
_POSITION = re.compile(
    rf"{_POSITION_WORD} ?[-:#]? ?(?:[a-h]|\d{{1,2}})(?![\w/%.])(?! ?(?:[cm]m|-?field))(?: ?\({SIDE}\))?"
    rf"|(?<![\w-])[a-h] ?[(:-] ?{SIDE}\b\)?"
    rf"|\b{SIDE}(?:[ -]{SIDE})?(?: (?:side|edge|face|surface))?(?: \d\b(?! ?(?:[cm]m|%)))?\b(?! (?:limit|freq))"
    r"|[顶底前后左右上下][面部侧]"
)
_LOAD = re.compile(
    rf"(?:(?:battery|charge|load|soc)(?: (?:level|power|status|capacity|state|charge))? ?(?:is|at|of|:|=)? ?)?"
    rf"(?:[<>≤≥] ?|less than |more than )?(?<![\d.]){DECIMAL} ?%(?! ?(?:of )?(?:the )?(?:mpe |fcc )?limit| ?rh)"
    r"(?: ?(?:of )?(?:battery|charged?|load|soc)(?: (?:level|power|status))?)?"
    r"|\b(?:full|half|no|empty|zero|light|mid(?:dle)?|medium|min(?:imum)?|max(?:imum)?)\.?[ -]load\b"
    r"|\b(?:stand-?by|idle)\b|\b(?:mode|tm) ?\d+\b|(?<![\d.])\d+(?:\.\d+)? ?w (?:load|mode)\b|[满半空]载"
)
_NAMES_E = r"\be[- ]?f[ie]{2}ld|electric|电场"
_NAMES_H = r"\b[hb][- ]?f[ie]{2}ld|magnetic|flux|磁场"
_SPELLINGS = (
    (r"db ?\(? ?ua ?/ ?m", "dbua/m"),
    (r"([va]) ?(?:rms)? ?/ ?m\b", r"\1/m"),
    (r"\b([va])[ ·]?m(?:\^-1|-\^?1)", r"\1/m"),
    (r"micro ?teslas?", "ut"),
    (r"\b([km]) hz", r"\1hz"),
    (r"milligauss", "mg"),
    (r"_", " "),
)


class Shown(StrEnum):
    """A figure of a survey that is no reading."""

    LIMIT = "limit"
    HALF_LIMIT = "50 % of the limit"
    PERCENT = "share of the limit"
    MAXIMUM = "maximum"
    MARGIN = "margin"
    # One of the three that a probe adds up.
    AXIS = "axis"


_KINDS = (
    (Shown.MARGIN, r"margin"),
    (Shown.HALF_LIMIT, r"50 ?%.{0,20}limit|limit.{0,20}50 ?%|half.{0,12}limit|limit ?/ ?2"),
    (Shown.PERCENT, r"(?<!\d)(?<!\d )%|percent|\bratio\b|quotient|/ ?limit"),
    (Shown.LIMIT, r"limit|reference level|restriction|限值"),
    (Shown.MAXIMUM, r"\bmax(?:imum)?\b(?!\.?[ -]load)|highest|worst"),
    (Shown.AXIS, r"^(?:.* )?[ehb]?[xyz](?:[- ]axis)?(?: ?[(\[].*)?$"),
)


@dataclass(frozen=True)
class Traits:
    """Each is empty where nothing is said. The frequency and the distance are as written."""

    field: str = ""
    unit: str = ""
    shown: Shown | None = None
    position: str = ""
    load: str = ""
    distance: str = ""
    frequency: str = ""

    def under(self, wider: "Traits") -> "Traits":
        """With what it leaves open from a wider heading."""
        if self.field and wider.field and self.field != wider.field:
            wider = replace(wider, unit="")
        names = (each.name for each in fields(self))
        return Traits(**{name: getattr(self, name) or getattr(wider, name) for name in names})


def spelt(text: str) -> str:
    """Folded, with one spelling of each unit."""
    folded = fold(text)
    for pattern, usual in _SPELLINGS:
        folded = re.sub(pattern, usual, folded)
    return folded


def as_written(found: str, text: str) -> str:
    written = re.search(re.escape(found), text, re.I)
    return written[0] if written else found


def sole(found: list[str]) -> str:
    return found[0] if len(set(found)) == 1 else ""


def with_unit_joined(cells: Sequence[str]) -> list[str]:
    """A sheet may give a label, its figure and its unit a cell each."""
    if len(cells) == 3 and re.fullmatch(r"[km]hz|[cm]m|w", fold(cells[2])) and cells[1][-1].isdigit():
        return [cells[0], f"{cells[1]} {cells[2]}"]
    return list(cells)


def units_in(folded: str) -> list[str]:
    return re.findall(rf"(?<![a-z/])(?:{UNIT})(?![a-z/^\d])", folded)


def is_position(text: str) -> bool:
    folded = spelt(text)
    return bool(re.fullmatch(r"[a-h]|p?\d{1,2}|[a-h] .{0,20}|[a-h]\d", folded) or _POSITION.search(folded))


@lru_cache(maxsize=4096)
def traits_of(text: str) -> Traits:
    if (own := fold(text)) in OWN_FIELDS:
        return Traits(UNITS[OWN_FIELDS[own]][0], OWN_FIELDS[own])
    # A heading that quotes its limit still stands over readings.
    folded = re.sub(rf"(?<=\S) ?[(,;] ?limit ?[:=]? ?{DECIMAL}(?![\d.,]| ?%)", " ", spelt(text))
    unit = sole(units_in(folded))
    named = [field for field, words in (("E", _NAMES_E), ("H", _NAMES_H)) if re.search(words, folded)]
    if re.search(r"\b[eh] ?(?:and|&|/) ?[eh]\b", folded):
        named = []
    shown = next((kind for kind, words in _KINDS if re.search(words, folded)), None)
    is_of_limit = shown in (Shown.HALF_LIMIT, Shown.LIMIT) or "limit" in folded
    return Traits(
        field=UNITS[unit][0] if unit else sole(named),
        unit=unit,
        shown=shown,
        position=as_written(sole(_POSITION.findall(folded)), text),
        load="" if is_of_limit else as_written(sole(_LOAD.findall(folded)), text),
        distance=sole([" ".join(length) for length in re.findall(LENGTH, folded)]),
        frequency=sole(re.findall(FREQUENCY, folded)),
    )
