"""A header whose headings follow one another with nothing to part them: the ways in which it can be divided."""

import re
from collections import Counter
from collections.abc import Iterator
from enum import Enum, auto
from itertools import combinations, islice, pairwise
from typing import NamedTuple

from ...notation import fold
from ..headings import Meaning, heading_of, words
from .wording import (
    NAMES,
    QUALIFIER,
    families_in,
    is_broken_word,
    is_heading_word,
    is_unit,
    is_word,
    meaning_of,
    mended,
    units_in,
)
from .words import PageLine

_MOST_DOUBTS = 12
_MOST_SURPRISES = 2
_MOST_HEADINGS = 30
_LINKS = r"to|of|at|with|incl(?:uding|\.)?|for|in|per|and|&|/|@.*|\+"
# Pairs of words that are one heading, though the first could end one.
_COMPOUND = re.compile(
    r"power density|ant(?:enna)? (?:gain|type|port|no)|freq\w* (?:range|band)|(?:channel|ch) (?:no|number)"
    r"|\S*tune-?up (?:power|tolerance|range|max\w*|limit|target|procedure)|target (?:power|value)|modulation type"
    r"|mpe (?:limit|ratio|result|value|distance)|calc\w* (?:result|value|threshold\w*)|threshold\w* (?:level|value)"
    r"|\S*tune-?up (?:output|conducted|average|peak|eirp|erp)"
)
# Pairs that are one heading in some tables and two in others.
_DOUBTFUL = re.compile(
    r"(?:channel|ch) freq\w*|\S+ (?:limit|tolerance|range|value|level|threshold\w*|factor|ratio)"
    r"|(?:eirp|erp|threshold\w*) power|power (?:tune\S*|eirp|erp|setting)|(?:band|modulation|radio) (?:mode|type)"
    r"|ant(?:enna)? \S+|tolerance power|mpe \S+"
)
_MIXED = r"antenna .+ power|tune.*(?:tune|density|/cm)|dbm.*dbm|^\(|gain limit|limit power|^type freq"
_ENDINGS = r"verdict|strength|cycle|ratio|range|no|number|rate|remarks?|conclusion|compliance|value|margin|factor"
_FAMILY_OF = {
    Meaning.FREQUENCY: "frequency",
    Meaning.GAIN: "gain",
    **dict.fromkeys((*words.MEASURED_POWERS, *words.TUNE_UPS, Meaning.OUTPUT_LIMIT), "power"),
    **dict.fromkeys(words.DISTANCES, "distance"),
}


class _Token(NamedTuple):
    text: str
    # Where it ends, and whether a blank line comes before it.
    line: int
    after_blank: bool


class _Break(Enum):
    NEVER = auto()
    UNLIKELY = auto()
    LIKELY = auto()
    ALWAYS = auto()


def divisions(lines: list[PageLine]) -> Iterator[tuple[int, list[str]]]:
    """Each way to read the lines as headings, after the number of its unlikely breaks and joins."""
    if stacked := _word_under_word(lines):
        yield 0, stacked
        return
    tokens = _tokens(lines)
    end = len(tokens)
    while end and is_unit(tokens[end - 1].text):
        end -= 1
    # Units may come last, on a line of their own. The first of them may still be the last heading's own.
    cuts = [end, end + 1] if len(tokens) - end > 1 and end else [len(tokens)]
    for cut in cuts:
        for surprises, groups in _divided(tokens[:cut]):
            headings = _with_stems([" ".join(token.text for token in group) for group in groups])
            for whole in islice(_with_units(headings, [token.text for token in tokens[cut:]]), 8):
                is_whole = 1 < len(whole) <= _MOST_HEADINGS and all(map(_is_coherent, whole))
                if is_whole and not _is_interleaved(groups, whole, units_last=cut < len(tokens)):
                    yield surprises, whole


def _word_under_word(lines: list[PageLine]) -> list[str]:
    """Lines that each have one word of every heading, and the units last."""
    rows = [[token.text for token in _tokens([line])] for line in lines]
    if len(rows) < 2 or len({len(row) for row in rows}) > 1 or len(rows[0]) < 2 or not all(map(is_unit, rows[-1])):
        return []
    headings = [" ".join(parts) for parts in zip(*rows, strict=True)]
    return headings if all(map(_is_coherent, headings)) and not any(map(is_unit, rows[0])) else []


def _tokens(lines: list[PageLine]) -> list[_Token]:
    """Words, with all that stands in a pair of brackets as one."""
    tokens: list[_Token] = []
    for line in lines:
        for text in line.tokens:
            last = fold(tokens[-1].text) if tokens else ""
            is_open = last.count("(") + last.count("[") > last.count(")") + last.count("]") and len(last) < 40
            is_broken = bool(tokens) and tokens[-1].line != line.number and is_broken_word(last, text)
            if (
                is_open
                or is_broken
                or (text == "2" and last.endswith("cm"))
                or (last.isdigit() and is_word("[cm]?m", text))
            ):
                tokens[-1] = _Token(f"{tokens[-1].text} {text}", line.number, tokens[-1].after_blank)
            else:
                tokens.append(_Token(text, line.number, bool(tokens) and line.number - tokens[-1].line > 1))
    return tokens


def _divided(tokens: list[_Token]) -> Iterator[tuple[int, list[list[_Token]]]]:
    breaks = [_break_before(tokens, at) for at in range(1, len(tokens))]
    doubts = [at for at, kind in enumerate(breaks) if kind in (_Break.LIKELY, _Break.UNLIKELY)]
    for turned in (each for count in range(_MOST_SURPRISES + 1) for each in combinations(doubts[:_MOST_DOUBTS], count)):
        groups = [[tokens[0]]]
        for at, token in enumerate(tokens[1:]):
            if (breaks[at] in (_Break.ALWAYS, _Break.LIKELY)) != (at in turned):
                groups.append([])
            groups[-1].append(token)
        yield len(turned), groups


def _is_interleaved(groups: list[list[_Token]], headings: list[str], units_last: bool) -> bool:
    """Whether the lines may be slices across several headings, which the order of the text cannot put together."""
    shared = {a[-1].line for a, b in pairwise(groups) if a[-1].line == b[0].line}
    starts_small = [group[0].text.islower() and len(group[0].text) > 2 for group in groups]
    if shared and any(starts_small) and not starts_small[0]:
        return True
    if not shared or groups[0][0].line == groups[-1][-1].line:
        return False
    # Single-line cells that stand side by side share a line too, but leave no heading without its unit.
    if any(meaning_of(heading) in words.UNITS_OF and not units_in(heading) for heading in headings):
        return True
    starts = Counter(group[0].line for group in groups)
    for group in groups:
        worded = {token.line for token in group if not is_unit(token.text)}
        if len(worded) > 1 and (units_last or (starts[group[0].line] > 2 and group[-1].line in shared)):
            return True
    return units_last and len(shared) > 1


def _break_before(tokens: list[_Token], at: int) -> _Break:
    before, token = tokens[at - 1], tokens[at]
    last, word = fold(mended(before.text)).strip("."), fold(mended(token.text)).strip(".")
    has_unit = bool(units_in(last)) and last != "m"
    if is_unit(word):
        return _Break.ALWAYS if has_unit and not re.match(r"\d", last) else _Break.NEVER
    if re.match(r"[(\[*^]|#\d|\d+ ?(?:[cm]?m)?$|c?m$", word) or is_word(_LINKS, word) or is_word(_LINKS, last):
        return _Break.NEVER
    if token.after_blank and not token.text.islower():
        return _Break.ALWAYS
    if has_unit or (last[-1:] in ")]" and len(last) > 4):
        return _Break.UNLIKELY if token.text.islower() and "_" not in word else _Break.ALWAYS
    last = re.sub(r"[#*]\d?$|^max\.", "", last)
    return _break_by_wording(before, token, "tune-up" if last == "up" else last, word)


def _break_by_wording(before: _Token, token: _Token, last: str, word: str) -> _Break:
    """Where no unit, link or blank line decides. `last` and `word` are the two tokens, folded."""
    pair = last + " " + re.split(r"[(\[#*]", word)[0]
    if _COMPOUND.fullmatch(pair):
        return _Break.UNLIKELY if token.text.istitle() and re.match("tune|target", last) else _Break.NEVER
    if re.fullmatch(r"(?:ch|channel|mode|limit) (?:limit|tolerance|threshold)", pair):
        return _Break.ALWAYS
    if re.fullmatch(r"(?:density|power|strength) limit", pair):
        return _Break.UNLIKELY
    if last == "tune-up" and not is_heading_word(word):
        return _Break.UNLIKELY
    if is_word(QUALIFIER, last):
        return _Break.UNLIKELY if last in ("peak", "average", "measured") and token.text.istitle() else _Break.NEVER
    if token.text.islower() and not before.text.islower() and "_" not in word:
        return _Break.UNLIKELY if token.line == before.line and is_heading_word(word) else _Break.NEVER
    if not heading_of(last).known and not is_word(_ENDINGS, last):
        return _Break.NEVER if token.text.islower() and "_" not in word else _Break.UNLIKELY
    if _DOUBTFUL.fullmatch(pair) or token.text.islower():
        return _Break.LIKELY
    return _Break.ALWAYS


def _with_stems(headings: list[str]) -> list[str]:
    """Output power (dBm) (mW) is two headings with one stem."""
    whole = headings[:1]
    for heading in headings[1:]:
        stem, _, unit = whole[-1].rpartition(" ")
        if is_unit(heading) and is_unit(unit) and families_in(unit) == families_in(heading):
            heading = f"{stem} {heading}".strip()
        whole.append(heading)
    return whole


def _with_units(headings: list[str], units: list[str]) -> Iterator[list[str]]:
    """Each way to deal the units out in order. A heading that spans columns takes several."""
    if not headings or not units:
        if not units:
            yield headings
        return
    first, rest = headings[0], headings[1:]
    count = 0
    while count < min(len(units), 3) and _takes(first, units[count]) and units[count] not in units[:count]:
        count += 1
        for others in _with_units(rest, units[count:]):
            yield [*(f"{first} {unit}" for unit in units[:count]), *others]
    if not count or not _needs_unit(first):
        for others in _with_units(rest, units):
            yield [first, *others]


def _needs_unit(heading: str) -> bool:
    return meaning_of(heading) in (Meaning.FREQUENCY, Meaning.GAIN, *words.DISTANCES)


def _takes(heading: str, unit: str) -> bool:
    meaning = meaning_of(heading)
    if (
        units_in(heading)
        or (meaning in NAMES and meaning is not Meaning.DETAIL)
        or not heading_of(mended(heading)).known
    ):
        return False
    if meaning in _FAMILY_OF:
        return families_in(unit) == {_FAMILY_OF[meaning]} or units_in(unit) == ["db"]
    if meaning in (Meaning.CHANNEL, Meaning.DETAIL):
        return families_in(unit) == {"frequency"}
    return families_in(unit) <= {"density", "power"}


def _is_coherent(heading: str) -> bool:
    """False for words of different headings that have run together."""
    folded, families = fold(mended(heading)), families_in(heading)
    if len(families) > 1 or is_unit(heading) or (re.search(r"\bmax", folded) and re.search(r"\bmin", folded)):
        return False
    named = [word for word in folded.split() if word.isalpha() or "tune" in word]
    if len(set(named)) < len(named) or re.search(_MIXED, folded):
        return False
    of_power = re.search(r"tune|power|output|conducted|target", folded)
    if families & {"frequency", "gain", "distance"} and of_power and "power gain" not in folded:
        return False
    if "frequency" in families and re.search(r"antenna|gain|separation|distance", folded):
        return False
    if of_power and re.match(r"(?:test )?(?:channel|mode) (?!power|output)", folded):
        return False
    return not (meaning_of(heading) in NAMES and of_power) and not ("power" in families and "freq" in folded)
