"""What a name says of a transmission, so that "11n40" can be held against "802.11n (HT40) MCS0"."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from ...notation import fold
from ...rules.inputs import technologies_in
from ...rules.inputs.band_names import bands_listed
from ...rules.inputs.technology import BLUETOOTH, CELLULAR, WIFI

# By kind, the alternatives that are named. A kind that is not named is absent.
Traits = Mapping[str, frozenset[str]]
TECHNOLOGY = "technology"
STANDARD = "standard"
CELLULAR_BAND = "band"

_LETTERS = r"(?:a[cx]?|be?|g|n)(?![a-z])"
_WIDTH = r"(?:20|40|80|160|320)(?!\d)"
_BY_PREFIX = {"ht": "n", "vht": "ac", "he": "ax", "eht": "be"}
_CLASSIC = {"br": r"\bb(?:d?r|asic)\b|\b1?-?dh[135]\b(?<![23]-dh\d)|classic", "edr": r"\bedr\b|dq?psk|[23]-?dh|classic"}
_LOW_ENERGY = r"\b(?:b|bt)?le(?![a-z])|low energy"
_GENERATIONS = {
    "gsm": r"gsm|gprs|\bedge|\b[pd]cs",
    "wcdma": r"w-?cdma|umts|\bhs[du]?pa",
    "lte": r"\blte|\bcat[-. ]?(?:m|\d)|emtc",
    "nb-iot": r"nb-?iot|\bcat[-. ]?nb",
    "nr": r"\bnr(?:\b|\d)",
}
_MODULATIONS = {
    "gfsk": "gfsk",
    "dqpsk": "dqpsk",
    "8dpsk": "8[- ]?dpsk",
    "qpsk": r"(?<![do])(?<!o-)qpsk",
    "bpsk": "bpsk",
    **{f"{order}qam": rf"{order}[- ]?qam" for order in (16, 64, 256)},
}
_CHAINS = {"siso": r"siso|\b1 ?tx\b", "mimo": r"mimo|\bcdd\b|\b[2-8] ?tx\b"}


def _found(patterns: Mapping[str, str], text: str) -> set[str]:
    return {name for name, pattern in patterns.items() if re.search(pattern, text)}


@lru_cache(maxsize=4096)
def traits_of(name: str) -> Traits:
    text = fold(name).replace("_", " ")
    standards = _standards(text)
    technologies = {technology.name for technology in technologies_in(text)} | ({WIFI.name} if standards else set())
    bands = set() if standards or technologies - {CELLULAR.name} else set(map(str, bands_listed(text)))
    flavours = _flavours(text)
    found: dict[str, Iterable[str]] = {
        TECHNOLOGY: technologies | ({CELLULAR.name} if bands else set()) | ({BLUETOOTH.name} if flavours else set()),
        STANDARD: standards | flavours | _found(_GENERATIONS, text),
        CELLULAR_BAND: bands,
        "width": _widths(text) if standards else re.findall(r"(?<![\d.])(\d\d?(?:\.4)?) ?mhz", text),
        "modulation": _found(_MODULATIONS, text),
        "rate": re.findall(r"(?<![\d.])(\d\d?(?:\.5)?) ?m(?:bps|bit|b/s|\b)", text),
        "slots": re.findall(r"(\d) ?(?:tx|up|ul)? ?(?:time ?)?slots?", text),
        "chains": _found(_CHAINS, re.sub(r"\d ?tx ?slots?", "", text)),
    }
    return {kind: frozenset(names) for kind, names in found.items() if names}


def _standards(text: str) -> set[str]:
    # In "2.4G b" and "U-NII-1 a/n/ac" the standards follow their band.
    text = re.sub(r"^(?:(?:wlan|wi-?fi|[256](?:\.\d)? ?g(?:hz)?|u-?nii[- ]?\d[ac]?) )+", "", text)
    one = rf"{_LETTERS}(?:[- (]*(?:v?ht|e?h[et])?[- ]?{_WIDTH}\)?)?"
    lists = re.findall(rf"(?:(?:802\.|\b)11 ?|^(?={one}(?:/|$)))({one}(?: ?[/,&+] ?(?:(?:802\.)?11)?{one})*)", text)
    named = {letters for names in lists for letters in re.findall(rf"(?<![a-z]){_LETTERS}", names)}
    return named or {_BY_PREFIX[prefix] for prefix in re.findall(rf"\b(v?ht|he|eht)[- ]?{_WIDTH}", text)}


def _widths(text: str) -> list[str]:
    return re.findall(rf"(?<![\d.]){_WIDTH}(?![.,]\d| ?(?:db|mbps|[cm]m))", text)


def _flavours(text: str) -> set[str]:
    pieces = re.split(r"[/+&,]| and ", text)
    is_beside_le = len(pieces) > 1 and any(re.fullmatch(r" ?(?:bt|bluetooth) ?", piece) for piece in pieces)
    if re.search(_LOW_ENERGY, text):
        return {"le"} | (set(_CLASSIC) if is_beside_le else _found(_CLASSIC, text))
    return _found(_CLASSIC, text)
