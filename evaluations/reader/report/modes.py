"""The names of modes, bands and antennas in a report's cells and captions."""

import re
from decimal import Decimal
from functools import lru_cache

from ...notation import fold, name_key
from ...rules.inputs import technologies_in
from ...rules.inputs.bands import bands_named

TOTAL = "total"
_LONGEST_NAME = 60
_BAND = re.compile(
    r"\b(?:(?:lte|wcdma|umts|nr|nb-?iot|cat[- ]?m1?)[ _-]*(?:[ft]dd )?(?:band ?|b|n)?|band ?)(?:\d{1,2}|[ivx]{1,4})\b"
    r"|\b(?:gsm|pcs|dcs|e?gprs|edge) ?\d{3,4}|\bu-?nii[- ]?\d[ac]?"
    r"|\b(?:bluetooth(?: le)?|ble|bt|zigbee|lora\w*)(?![a-z])",
    re.I,
)
_MODE = re.compile(
    r"(?:802\.|\b)11 ?(?:a[cx]?|be?|g|n)(?![a-z])(?:[ _/(-]*(?:v?ht|he|eht|h)?[ -]?(?:20|40|80|160|320)(?: ?mhz)?\)?)?"
    r"|(?:π/4[- ]?)?\b\d*-?(?:[a-z]{0,2}[fpa]sk|qam)\b|\book\b|\b[123]-?dh[135]\b|\b[12] ?m(?:bps)?\b(?<! m)",
    re.I,
)
_PORT = re.compile(
    r"(?<![a-z])(?:ant(?:enna)?|chain|port|core|path)[ .#_-]{0,2}(\d(?![\d.])|[a-d]\b)|\b(main|aux)\b"
    r"|\b(?:tx|rf|wf|j)(\d)\b(?!\.)|\bpower ([a-d])(?= ?\(|$)"
)
_TOTAL = re.compile(
    r"total|\bsum\b|combined|^mimo$|\bmimo\b(?!.*(?:ant|chain))|[\da-d] ?[+&] ?(?:ant|chain|port)?\w* ?[\da-d]\b"
)
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4", "v": "5", "viii": "8"}


@lru_cache(maxsize=1024)
def mode_named(cells: tuple[str, ...], above: tuple[str, ...]) -> str:
    """From a row's own cells, with the band and the mode that only the words above it give."""
    name = " ".join(dict.fromkeys(cells))
    for pattern in (_MODE, _BAND):
        if not pattern.search(name.replace("_", " ")) and not (pattern is _MODE and technologies_in(name)):
            found = next(filter(None, map(pattern.findall, above)), [])
            # A caption that lists several names none.
            if len(set(map(name_key, found))) == 1 or (len(found) == 2 and not technologies_in(found[1])):
                name = f"{' '.join(dict.fromkeys(found))} {name}"
    return name.strip()[:_LONGEST_NAME]


@lru_cache(maxsize=1024)
def port_in(text: str) -> str:
    """Of folded text: TOTAL, an antenna's number or letter, or nothing."""
    if _TOTAL.search(text):
        return TOTAL
    found = _PORT.search(text)
    return "".join(found.groups("")) if found else ""


@lru_cache(maxsize=1024)
def uplinks_named(text: str) -> tuple[tuple[Decimal, Decimal], ...]:
    """The edges in MHz of the cellular bands that it names by their numbers."""
    bands = bands_named(text, "") if "band" in traits_of(text) else ()
    return tuple(dict.fromkeys((band.low_mhz, band.high_mhz) for band in bands if band.name.endswith("uplink")))


@lru_cache(maxsize=4096)
def traits_of(text: str) -> dict[str, frozenset[str]]:
    """What words say of a mode, so that a row can be matched with a channel list or a gain."""
    text = fold(text).replace("_", " ")
    technologies = {technology.name for technology in technologies_in(text)}
    bands = re.findall(r"(?:\bband ?|\bb(?=\d)|\b(?:lte|wcdma) (?=[\divx]))(\d{1,2}|[ivx]{1,4})\b", text)
    widths = set(re.findall(r"(?:ht|he|\bh|n|a[cx]|\() ?(20|40|80|160)(?!\d)", text))
    if re.search(r"11 ?[abg](?![a-z])", text):
        widths.add("20")
    ranges = set(re.findall(r"(?<![\d.])(2\.4|5|6)(?:\.\d)? ?g(?:hz)?(?![a-z])", text))
    if re.search(r"11 ?ac?(?![a-z])|u-?nii", text):
        ranges.add("5")
    if re.search(r"11 ?[bg](?![a-z])|/[bg]/", text):
        ranges.add("2.4")
    traits = {
        "technology": technologies,
        "band": {_ROMAN.get(band, band) for band in bands} | set(re.findall(r"(?:gsm|pcs|dcs|gprs) ?(\d{3,4})", text)),
        "width": widths,
        "range": ranges,
    }
    return {name: frozenset(values) for name, values in traits.items() if values}
