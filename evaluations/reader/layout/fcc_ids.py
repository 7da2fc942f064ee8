"""The FCC IDs in a text: the device's own, and those of the modules in it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_STATED = re.compile(
    r"\bfcc[ -]?(?:identifiers?|identification|i\.?d(?:s\b|\(s\))?(?![a-z]))(?: ?(?:number|no\b|code)\b)?"
    r"(?P<whose> ?\([^()]{1,30}\)| (?:of|for) [^:.]{0,30}?(?:module|host|device|product|eut)\b)?"
    r"(?P<sign>(?: is\b)?[\s.:=#…\"“”'(]*)"
    r"(?P<id>[2-9][a-z2-9]{4} - ?[a-z0-9][a-z0-9-]{0,13}|[a-z0-9][a-z0-9-]{3,18})\b(?![.,]\d| ?:)",
    re.I,
)
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))
_NO_ID = re.compile(r"PENDING|NONE|UNKNOWN|LABEL\w*|LOCATION|SAME|X+(?:-X+)?")
_CONTAINS = re.compile(r"\bcontain(?:s|ed|ing)?\b(?:\W+\w+){0,4}\W*$|(?:包含|内含|含有).{0,12}$", re.I)
_OF_A_MODULE = re.compile(r"\bmodules?\b(?:(?!\b(?:host|product|device|eut)\b|\. ).){0,60}$|模[块組组].{0,12}$", re.I)
# A module's own report calls it one.
_NAMES_THE_PRODUCT = re.compile(
    r"\b(?:product|eut|equipment|device)(?: name| under test)?[ .]*:|\breport (?:for|of)\b", re.I
)
_REFERS = re.compile(r"\b(?:refer|see|contain|integrat|install|certified|approved|uses?\b)", re.I)
# A module's own documents tell its hosts what to print.
_FOR_A_LABEL = re.compile(r"\b(?:must|shall|should|such as|following)\b", re.I)
_LONGEST_LEAD = 200


class Mention(NamedTuple):
    fcc_id: str
    # The index of its text, and the words before it there.
    at: int
    lead: str
    is_of_a_module: bool
    is_for_a_label: bool


def fcc_ids_in(prose: Sequence[str]) -> list[str]:
    """Those that may be the device's own."""
    mentions = list(_mentions(prose))
    contained = {mention.fcc_id for mention in _contained(mentions)}
    return list(dict.fromkeys(mention.fcc_id for mention in mentions if mention.fcc_id not in contained))


def module_ids_in(prose: Sequence[str]) -> list[Mention]:
    """The first mention of each."""
    firsts: dict[str, Mention] = {}
    for mention in _contained(list(_mentions(prose))):
        firsts.setdefault(mention.fcc_id, mention)
    return list(firsts.values())


def _contained(mentions: list[Mention]) -> Iterator[Mention]:
    plain = {mention.fcc_id for mention in mentions if not mention.is_of_a_module}
    for mention in mentions:
        if mention.is_of_a_module and not (mention.is_for_a_label and mention.fcc_id in plain):
            yield mention


def _mentions(prose: Sequence[str]) -> Iterator[Mention]:
    for at, raw in enumerate(prose):
        if "fcc" not in raw.lower():
            continue
        text = unicodedata.normalize("NFKC", raw).translate(_DASHES)
        above = prose[at - 1][-_LONGEST_LEAD:] if at else ""
        end = 0
        is_module = False
        for stated in filter(_is_an_id, _STATED.finditer(text)):
            lead = text[end : stated.start()][-_LONGEST_LEAD:]
            goes_on = is_module and not re.search(r"\w", re.sub(r"(?i)\band\b", "", lead))
            is_module = goes_on or _is_of_a_module(stated["whose"] or "", lead, "" if end else above)
            is_for_a_label = bool(_FOR_A_LABEL.search(f"{above} {lead}"))
            yield Mention(stated["id"].upper().replace(" ", ""), at, lead, is_module, is_for_a_label)
            end = stated.end()


def _is_an_id(stated: re.Match[str]) -> bool:
    """One with no digit is told from a word by its capitals."""
    name = stated["id"]
    if not re.search("[a-z]", name, re.I) or _NO_ID.fullmatch(name.upper()):
        return False
    if re.search(r"\d", name):
        return True
    return name.isupper() and (
        ":" in stated["sign"] or not stated.string.isupper() or stated.end() == len(stated.string)
    )


def _is_of_a_module(whose: str, lead: str, above: str) -> bool:
    if whose:
        return "module" in whose.lower()
    if re.search(r"\bhost\W*$", lead, re.I):
        return False
    # The line above counts only if its sentence is plainly unfinished.
    if re.search(r"\b(?:contains?|with|under)\W*$|\b(?:contains?|refer\w*)\b[^.:]*\bmodule\W*$", above, re.I):
        lead = f"{above} {lead}"
    is_the_product = _NAMES_THE_PRODUCT.search(lead) and not _REFERS.search(lead)
    return bool(_CONTAINS.search(lead) or (_OF_A_MODULE.search(lead) and not is_the_product))
