"""Whether a name covers a row: "802.11g/n", "BR/EDR", "LTE Band 2/4", "CH1-11", "Low"."""

import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Generic, NamedTuple, Protocol, TypeVar

from ...notation import fold
from ...rules.inputs import technologies_in
from ...rules.inputs.bands import bands_named
from ...rules.inputs.technology import WIFI, band_name
from ..headings.positions import CHANNEL_WORDS, Position, position_of
from .named import Named, named_by

# Beyond this, names are not tried against rows one by one, and are asked about.
MOST_PAIRS = 50_000
_STANDARD = r"a[cx]?|be?|g|n"
_WIDTH = r"20|40|80|160|320"
# What a name may tell of a mode, from the widest to the narrowest. The first group that matches is the value.
_FACETS = {
    "band": r"(?:\bband ?|(?<![a-z.\d])b)(\d{1,2})\b",
    "standard": rf"(?:802\.11 ?|(?<![\d.])11)({_STANDARD})(?![a-z])",
    "kind": r"\b(?:bt ?|b(?=le))?(le|br|bdr|edr)(?![a-z])",
    "width": rf"(?:(?:v?ht|he|eht|bw|\bh) ?|(?<=11n)|(?<=11a[cx])|(?<=11be)|(?<=11n )|(?<=11a[cx] ))({_WIDTH})"
    r"(?: ?m(?:hz)?\b)?|(?<![\d.])(\d{1,3}(?:\.\d)?) ?mhz",
    "modulation": r"(?:(?:π|pi|p) ?4 ?)?(dqpsk)|(8) ?dpsk|(\d{2,4}) ?qam|\b([a-z]{0,2}[fpm]sk|ofdm|dsss|cck)\b",
    "rate": r"(?<![\d.])(\d{1,2}(?:\.5)?) ?m(?:bps)?\b",
}
# What a row has without saying so.
_IMPLIED = (
    (r"(?<![a-z])ht ?\d", "standard", "n"),
    (r"vht ?\d", "standard", "ac"),
    (r"\bhe ?\d", "standard", "ax"),
    (r"eht ?\d", "standard", "be"),
    (r"dqpsk|8 ?dpsk|\b[23] ?dh[135]", "kind", "edr"),
    (r"(?<![23])(?<![23] )dh[135]", "kind", "br"),
)
_MODULATIONS = {"b": {"dsss", "cck"}}
_SPELLINGS = {
    "low energy": "le",
    "basic rate": "br",
    "bdr": "br",
    "classic": "br/edr",
    "π/4": "",
    "pi/4": "",
    "p/4": "",
}
_PHRASES = {
    r"\b[ft]dd ?(?=band|b\d)": "",
    r"\b[ft]dd ?(?=\d{1,2}\b(?! ?m|\.))": "band ",
    r"(?<=\dg)(?=wi ?fi|wlan)|(?<=wifi)(?=\d)|(?<=wlan)(?=\d)": " ",
    r"(?<![\d.])(\d) ?/ ?(\d) ?(m(?:bps)?)\b": r"\1\3/\2\3",
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6, "viii": 8, "ix": 9, "xix": 19}
_EDR_MBPS = {r"dqpsk|\b2 ?dh[135]": "2", r"8 ?dpsk|\b3 ?dh[135]": "3"}
_BAND_OR_TECHNOLOGY = (
    r"(?<![\d.,])[256](?:[.,]\d)? ?g(?:hz)?(?![a-z])|u ?nii ?\d[ac]?|wi ?fi|wlan|blue ?tooth"
    r"|\bbt(?: ?v?\d\.\d)?(?![a-z])|\bv?[45]\.\d\b"
)
_SPAN = r"(?<![\d.])(\d{3,4}(?:\.\d+)?) ?(?:mhz)? ?(?:[-~]|to) ?(\d{3,4}(?:\.\d+)?)(?: ?mhz)?"
_FILLER = r"\b(?:ieee|modes?|all|any|tx|band|average|avg?|peak|pk|power|conducted|phy|rates?|todos|modos)\b"
_EVERY_CHANNEL = rf"(?:all|any|todos)(?: (?:{CHANNEL_WORDS}))?"
_OTHER_CHANNELS = rf"(?:all )?(?:others?|remaining|rest)(?: (?:{CHANNEL_WORDS}))?"
# Labs test a low, a middle and a high channel in each of these.
_SUB_BAND_EDGES_MHZ = (5250, 5350, 5725, 5925, 6425, 6525, 6875)

Facets = dict[str, frozenset[str]]


class Coverable(Named, Protocol):
    label: str
    mode: str
    detail: str
    antenna: str


C = TypeVar("C", bound=Coverable)


class Cover(NamedTuple, Generic[C]):
    rows: list[C]
    # False if the name lists a band, a channel or a technology that has no row.
    is_whole: bool


def _spelt(text: str) -> str:
    folded = fold(text[:200])
    folded = re.sub(_SPAN, r"\1~\2mhz", folded)
    for spelling, usual in _SPELLINGS.items():
        folded = folded.replace(spelling, usual)
    spelt = " ".join(re.sub(r"[-_()\[\]:]", " ", folded).split())
    spelt = re.sub(r"\b(?:band ?|b)([ivx]{1,4})\b", lambda band: f"band {_ROMAN.get(band[1], band[1])}", spelt)
    for pattern, usual in _PHRASES.items():
        spelt = re.sub(pattern, usual, spelt)
    return spelt


def _facets(spelt: str) -> tuple[Facets, str]:
    """And the words that are none."""
    facets: Facets = {}
    rest = list(spelt)
    for name, pattern in _FACETS.items():
        for found in re.finditer(pattern, spelt):
            facets[name] = facets.get(name, frozenset()) | {next(filter(None, found.groups()))}
            rest[found.start() : found.end()] = " " * len(found[0])
    for pattern, name, value in _IMPLIED:
        if name not in facets and re.search(pattern, spelt):
            facets[name] = frozenset([value])
    return facets, "".join(rest)


def _words(text: str) -> set[str]:
    """A number stays with the word before it: Ant 1."""
    return {word.replace(" ", "") for word in re.findall(r"[^\W\d]+(?: ?\d+(?:\.\d+)?)?|\d+(?:\.\d+)?", text)}


class _Part(NamedTuple):
    """One of the things that a name lists."""

    text: str
    facets: Facets
    words: set[str]


@lru_cache(maxsize=1024)
def _parts(name: str) -> tuple[_Part, ...]:
    parts: list[_Part] = []
    spelt = _spelt(name)
    bands = re.findall(r"(?<![\d.,])[256](?:[.,]\d)? ?g(?:hz)?(?![a-z])", spelt)
    for text in filter(None, map(str.strip, re.split(r"[/&+;、]|,(?!\d ?g)|\b(?:and|or)\b", spelt))):
        last = parts[-1] if parts else _Part("", {}, set())
        if "standard" in last.facets and re.match(rf"(?:{_STANDARD})(?![a-z])", text):
            text = f"11{text}"
        elif text.isdecimal() and last.text[-1:].isdecimal():
            text = last.text.rstrip("0123456789") + text
        facets, rest = _facets(re.sub(_SPAN, " ", text))
        # In "BLE 1M/2M" the second part is of BLE too.
        if (widest := next((facet for facet in _FACETS if facet in facets), "")) in last.facets:
            wider = list(_FACETS)[: list(_FACETS).index(widest)]
            facets = {facet: last.facets[facet] for facet in wider if facet in last.facets} | facets
        words = _words(re.sub(_FILLER, " ", re.sub(_BAND_OR_TECHNOLOGY, " ", rest)))
        parts.append(_Part(f"{bands[0]} {text}" if len(bands) == 1 else text, facets, words))
    return tuple(parts)


@lru_cache(maxsize=4096)
def _of_row(names: str, radio: str) -> tuple[Facets, set[str]]:
    facets = _facets(_spelt(names))[0]
    # A radio that is called "802.11b/g/n" says nothing of one of its rows.
    of_radio = _parts(radio)
    facets = (of_radio[0].facets if len(of_radio) == 1 else {}) | facets
    for standard in facets.get("standard", ()):
        facets = {"width": frozenset(["20"]), "modulation": frozenset(_MODULATIONS.get(standard, {"ofdm"}))} | facets
    if facets.get("kind", set()) & {"le", "br"}:
        facets = {"modulation": frozenset(["gfsk"])} | facets
    for pattern, rate in _EDR_MBPS.items():
        if re.search(pattern, _spelt(names)):
            facets = {"rate": frozenset([rate])} | facets
    spelt = _spelt(f"{radio} / {names}")
    return facets, _words(spelt) | set(re.findall(r"[^\W\d]+", spelt))


def _mode_of(row: Coverable) -> str:
    return " / ".join(filter(None, (row.mode, row.detail, row.antenna)))


def _fits(part: _Part, row: Coverable, plain_gfsk: frozenset[str]) -> bool:
    facets, words = _of_row(_mode_of(row), row.radio)
    if "kind" not in facets and "gfsk" in facets.get("modulation", ()):
        facets = facets | {"kind": plain_gfsk}
    if "br" in facets.get("kind", ()):
        facets = {"rate": frozenset(["1"])} | facets
    if not part.words <= words or not all(values & facets.get(name, set()) for name, values in part.facets.items()):
        return False
    frequency_mhz = row.frequency_mhz
    if frequency_mhz is None:
        ours, theirs = technologies_in(part.text), technologies_in(row.names) or technologies_in(row.radio)
        is_banded = re.search(r"(?<![\d.,])[256](?:[.,]\d)? ?g|nii", part.text)
        own_bands = bands_named(row.names, row.radio)
        in_band = not is_banded or (own_bands and set(own_bands) <= set(bands_named(part.text)))
        return bool(in_band) and not (ours and theirs and set(ours).isdisjoint(theirs))
    if "nii" in part.text or re.search(r"5[.,]\d ?g", part.text):
        bands = bands_named(part.text.replace("u nii", "u-nii"))
        if not any(band.low_mhz <= frequency_mhz <= band.high_mhz for band in bands):
            return False
    return named_by(part.text, [row]) != []


def names_a_band(name: str) -> bool:
    """Whether it says no more than "U-NII-1", "5 GHz" or "5150-5250 MHz"."""
    parts = _parts(name)
    return bool(re.search(r"\d", name)) and all(not part.facets and not part.words for part in parts)


def _adds_no_band(name: str, rowless: list[_Part], covered: Sequence[Coverable]) -> bool:
    """Whether the modes that have no row are on the air only where the others are, as EDR is beside BR."""
    if len(technologies_in(name)) != 1 or any(
        part.words or not part.facets or "band" in part.facets for part in rowless
    ):
        return False
    every_mhz = [row.frequency_mhz for row in covered if row.frequency_mhz is not None]
    bands = bands_named(name)
    return bool(bands) and all(any(band.low_mhz <= mhz <= band.high_mhz for mhz in every_mhz) for band in bands)


def covered_by(name: str, rows: Sequence[C], *, each_mode: bool = False) -> Cover[C]:
    """The rows that the name of a mode, a band or a radio is about. An empty name covers them all.

    With `each_mode`, one mode's rows cannot stand for another's in the same band.
    """
    has_kinds = any("kind" in _of_row(_mode_of(row), row.radio)[0] for row in rows)
    # Beside EDR or LE, plain GFSK is the basic rate. Alone, it may be either.
    plain_gfsk = frozenset(["br"] if has_kinds else ["br", "le"])
    found = [{id(row) for row in rows if _fits(part, row, plain_gfsk)} for part in _parts(name)]
    covered = [row for row in rows if not found or any(id(row) in ids for ids in found)]
    rowless = [part for part, ids in zip(_parts(name), found, strict=True) if not ids]
    is_whole = not rowless or (not each_mode and _adds_no_band(name, rowless, covered))
    return Cover(covered, bool(covered) and is_whole)


def _ranges(label: str) -> list[range]:
    """The channel numbers in "CH1-11" or "1, 6, 11". None if it says anything else."""
    text = re.sub(rf"(?:{CHANNEL_WORDS})\.?|#", "", fold(label[:200]))
    pieces = [piece.strip() for piece in re.split(r"[,/&;、]|\band\b", text)]
    found = [re.fullmatch(r"(\d{1,6})(?: *(?:-|~|to|a) *(\d{1,6}))?", piece) for piece in pieces]
    return [range(int(ends[1]), int(ends[2] or ends[1]) + 1) for ends in found if ends] if all(found) else []


def channel_number(row: Coverable) -> int | None:
    """From its label. Wi-Fi's follows from its frequency too."""
    numbers = re.findall(r"\d+", row.label)
    if len(numbers) == 1 and len(numbers[0]) < 7:
        return int(numbers[0])
    if row.frequency_mhz is None or (technologies_in(row.names) or technologies_in(row.radio)) != (WIFI,):
        return None
    for first_mhz, last_mhz, zero_mhz in ((2412, 2472, 2407), (5160, 5885, 5000), (5955, 7115, 5950)):
        if first_mhz <= row.frequency_mhz <= last_mhz and (row.frequency_mhz - zero_mhz) % 5 == 0:
            return int(row.frequency_mhz - zero_mhz) // 5
    return None


def _positions(rows: Sequence[Coverable]) -> dict[int, set[Position]]:
    """Those that each row may have, by its id. Where its mode's channels are not just three, it may have any."""
    positions: dict[int, set[Position]] = {}
    groups: dict[tuple[str, str, str], list[tuple[Coverable, Decimal]]] = defaultdict(list)
    for row in rows:
        if (stated := position_of(row.label)) is not None:
            positions[id(row)] = {stated}
        elif row.frequency_mhz is not None:
            groups[row.radio, _mode_of(row), band_name(float(row.frequency_mhz))].append((row, row.frequency_mhz))
    for group in groups.values():
        every_mhz = sorted({frequency_mhz for _, frequency_mhz in group})
        for row, frequency_mhz in group:
            near_mhz = [mhz for mhz in every_mhz if len(every_mhz) <= 3 or _sub_band(mhz) == _sub_band(frequency_mhz)]
            if len(near_mhz) == 3:
                positions[id(row)] = {Position(near_mhz.index(frequency_mhz))}
            elif len(every_mhz) > 1:
                positions[id(row)] = set(Position)
    return positions


def _sub_band(frequency_mhz: Decimal) -> int:
    return sum(frequency_mhz > edge_mhz for edge_mhz in _SUB_BAND_EDGES_MHZ)


def names_the_rest(label: str) -> bool:
    """Whether it is about the channels that no other row names."""
    return bool(re.fullmatch(_OTHER_CHANNELS, fold(label)))


def on_channels(label: str, rows: Sequence[C]) -> Cover[C]:
    """The rows that a channel's name, or a list or a range of them, is about. `rows` has each mode's every channel."""
    if not label or re.fullmatch(_EVERY_CHANNEL, fold(label)):
        return Cover(list(rows), bool(rows))
    places = [position_of(piece.strip()) for piece in re.split(r"[,/&]| and ", label)]
    if ranges := _ranges(label):
        found = [
            {id(row) for row in rows if (number := channel_number(row)) is not None and number in numbers}
            for numbers in ranges
        ]
    elif None not in places:
        positions = _positions(rows)
        found = [{key for key, possible in positions.items() if place in possible} for place in places]
    else:
        found = [{id(row) for row in rows if fold(row.label) == fold(label)}]
    return Cover([row for row in rows if any(id(row) in ids for ids in found)], all(found))


def covered_by_all(names: Sequence[str], label: str, rows: Sequence[C], *, each_mode: bool = False) -> Cover[C]:
    """The rows that each of a row's names covers, and its channel too."""
    cover = Cover(list(rows), bool(rows))
    for name in names:
        narrower = covered_by(name, cover.rows, each_mode=each_mode)
        cover = Cover(narrower.rows, cover.is_whole and narrower.is_whole)
    narrower = on_channels(label, cover.rows)
    return Cover(narrower.rows, cover.is_whole and narrower.is_whole)
