"""The markets that a channel is marked for, as in "fcc; ised". With no mark it is used everywhere."""

import re
from collections.abc import Collection
from functools import lru_cache

from .glossary import InputError

# Each market's key, with what labs call it.
SPELLINGS = {
    "fcc": r"fcc|u\.?s\.?(?:a\.?)?|united states(?: of america)?|美国",
    "ised": r"ised|ic|ca|can|canada|industry canada|rss|加拿大",
    "eu": r"eu|ce|red|etsi|europe(?:an union)?|eur|eea|欧盟|欧洲",
    "uk": r"uk|ukca|gb|great britain|united kingdom|英国",
    "au": r"au|aus|australia|acma|澳大利亚|澳洲",
    "nz": r"nz|new zealand|rsm|新西兰",
}
MARKET_KEYS = tuple(SPELLINGS)
EVERYWHERE = frozenset(MARKET_KEYS)
NAMED = {pattern: frozenset([key]) for key, pattern in SPELLINGS.items()} | {
    r"north america": frozenset(["fcc", "ised"]),
    r"rcm|anz|as/nzs": frozenset(["au", "nz"]),
}
_ALL = r"all(?: (?:markets|regions|countries))?|everywhere|global|world ?wide|ww|全部|全球"
_BETWEEN = re.compile(r"(?:[\s;,/&+|()\-、，；]|\band\b)*")
_ONE = r"(?:{})(?![^\W_])"


def markets_in(mark: str) -> frozenset[str]:
    """The keys of the markets in which a channel with this mark is used."""
    return _named_in(mark) or EVERYWHERE


def mark_of(keys: Collection[str]) -> str:
    return "; ".join(key for key in MARKET_KEYS if key in keys)


@lru_cache(maxsize=256)
def normal_mark(text: str) -> str:
    """As it is stored. Raises `InputError` for a word that names no market."""
    return mark_of(_named_in(text))


@lru_cache(maxsize=256)
def _named_in(text: str) -> frozenset[str]:
    """Empty for everywhere."""
    rest = " ".join(text.casefold().split())
    if re.fullmatch(_ALL, rest):
        return frozenset()
    keys: frozenset[str] = frozenset()
    while rest := _BETWEEN.sub("", rest, count=1):
        found = [(match.end(), own) for words, own in NAMED.items() if (match := re.match(_ONE.format(words), rest))]
        if not found:
            raise InputError(_unknown(text), "markets")
        end, named = max(found, key=lambda pair: pair[0])
        keys |= named
        rest = rest[end:]
    if text.strip() and not keys:
        raise InputError(_unknown(text), "markets")
    return keys


def _unknown(text: str) -> str:
    return (
        f"“{text.strip()}” is not a list of markets that we know. Name any of {', '.join(MARKET_KEYS[:-1])} and "
        f"{MARKET_KEYS[-1]}, or leave it empty for all."
    )
