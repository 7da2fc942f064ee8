"""A header of several lines to one heading for each column, by where its words stand."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from ...notation import fold
from ..headings import Meaning, heading_of
from .wording import families_in, is_heading_word, is_title, is_unit, meaning_of, names_radio
from .words import Kind, PageLine, Unclear, Word, joined

_MOST_LINES = 14
# What stands under a heading that spans several columns, besides a unit.
_SUBHEADING = re.compile(
    r"(?:(?:peak|pk|average|avg?|min|max|low|mid|high|target|tolerance|total|sum|mimo|numeric|linear"
    r"|(?:ant|antenna|chain|port)\.? ?[0-9a-d]|10?-?g)\.? ?)?(?:[(\[].*)?"
)


@dataclass
class _Stack:
    """A column and the phrases of its heading, by the depth of their line."""

    column: Word
    has_cells: bool = True
    parts: dict[int, Word] = field(default_factory=dict)
    # The phrases above it that have yet to be placed.
    higher: list[Word] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(part.text for _, part in sorted(self.parts.items()))

    @property
    def extent(self) -> Word:
        return joined([self.column, *self.parts.values()])

    def text_under(self, depth: int) -> str:
        return " ".join(part.text for at, part in sorted(self.parts.items()) if at > depth)

    def needs_more(self, depth: int) -> bool:
        """Whether all that it has, from this line down, is a unit or a subheading."""
        text = self.text_under(depth)
        return depth not in self.parts and bool(text) and (is_unit(text) or bool(_SUBHEADING.fullmatch(fold(text))))


def header_lines(above: list[PageLine]) -> tuple[list[PageLine], list[PageLine]]:
    """The lines that are surely of the header, and those between it and the first figures."""
    lines = [line for line in above if line.words]
    end = len(lines)
    while end and _is_of_rows(lines[end - 1], lines[: end - 1]):
        end -= 1
    start = top = end
    while top and end - top < _MOST_LINES and _goes_with(lines[top - 1], lines[top:end]):
        top -= 1
        if len(lines[top].phrases) > 1:
            start = top
    return lines[start:end], lines[end:]


def _is_of_rows(line: PageLine, before: list[PageLine]) -> bool:
    """A band row, or the first line of some wrapped cells."""
    if len(line.phrases) > 1:
        return not line.heads_columns and (line.kind is Kind.PART or all(names_radio(p.text) for p in line.phrases))
    if names_radio(line.text) or re.search(r"\b(?:band|mode) \w", fold(line.text)):
        return True
    follows = bool(before) and before[-1].number == line.number - 1
    return not (line.is_all_heading or line.heads_columns or (follows and re.match(r"[a-z()\[\]/]|2\)", line.text)))


def _goes_with(line: PageLine, under: list[PageLine]) -> bool:
    if under and under[0].number - line.number > 4:
        return False
    if line.kind is Kind.PART or (len(line.phrases) < 3 and (names_radio(line.text) or is_title(line.text))):
        return False
    if under and under[0].number - line.number > 1:
        # Across a blank line, only what reads as headings, and only above a header that is not yet whole.
        is_whole = len(under[0].phrases) > 1 and not any(is_unit(phrase.text) for phrase in under[0].phrases)
        known = sum(any(is_heading_word(word.text) for word in group) for group in line.groups)
        return 2 * known > len(line.phrases) and (len(line.phrases) > 1 or not is_whole or len(line.words) < 3)
    return True


def stacked_headings(
    above: list[PageLine], header: list[PageLine], columns: list[Word]
) -> tuple[list[PageLine], list[str], list[Word]]:
    """The header's lines, its headings and their columns, with a column added for a heading over no cells."""
    stacks = _one_to_one(header, columns)
    if not stacks:
        stacks = [_Stack(column) for column in columns]
        # From the bottom, so that a spanning heading finds its subheadings in place.
        for depth in reversed(range(len(header))):
            for stack in stacks:
                stack.higher = [p for line in header[:depth] for p in line.phrases if p.overlaps(stack.extent)]
            _add_line(stacks, header[depth], depth)
    _pair_offset(stacks)
    header = list(header)
    for depth, line in enumerate(reversed([line for line in above if line.words and line.number < header[0].number])):
        if not _add_top(stacks, line, -1 - depth, header[0].number - line.number):
            break
        header.insert(0, line)
    _check_headed(stacks, header[0].number)
    return header, [stack.text for stack in stacks], [stack.column for stack in stacks]


def _one_to_one(header: list[PageLine], columns: list[Word]) -> list[_Stack]:
    """The plain case: the phrases fall into as many piles as there are columns. Otherwise empty."""
    piles: list[_Stack] = []
    for phrase, depth in sorted((phrase, depth) for depth, line in enumerate(header) for phrase in line.phrases):
        if not piles or not phrase.overlaps(piles[-1].extent):
            piles.append(_Stack(phrase))
        if depth in piles[-1].parts:
            return []
        piles[-1].parts[depth] = phrase
    if len(piles) != len(columns) or any(pile.needs_more(-1) for pile in piles):
        return []
    for pile, own in zip(piles, columns, strict=True):
        if not pile.extent.overlaps(own) and any(pile.extent.overlaps(column) for column in columns):
            return []
    return [_Stack(column, parts=pile.parts) for pile, column in zip(piles, columns, strict=True)]


def _add_line(stacks: list[_Stack], line: PageLine, depth: int) -> None:
    doubtful = []
    for group, phrase in zip(line.groups, line.phrases, strict=True):
        under = _under(stacks, phrase)
        if len(under) == 1:
            _put(stacks[under[0]], phrase, depth, line)
        else:
            doubtful.append(group)
    for group in doubtful:
        _place_doubtful(stacks, group, depth, line)
    for at, stack in enumerate(stacks):
        if (part := stack.parts.get(depth)) and sum(other.parts.get(depth) == part for other in stacks) == 1:
            _widen(stacks, at, depth)


def _place_doubtful(stacks: list[_Stack], group: list[Word], depth: int, line: PageLine) -> None:
    """A phrase that stands over no column, or over several."""
    phrase = joined(group)
    under = [at for at in _under(stacks, phrase) if depth not in stacks[at].parts]
    span = _span(stacks, phrase, depth, under)
    if span and not _is_several(group):
        for at in span:
            stacks[at].parts[depth] = phrase
    elif len(under) == 2 and (whole := _as_one(*(stacks[at] for at in under))):
        whole.parts[depth] = phrase
        stacks[under[0] : under[1] + 1] = [whole]
    elif under:
        _divide([stacks[at] for at in under], group, depth, line)
    elif re.fullmatch(r"\d|\*+|#\d", phrase.text):
        # A raised figure or a footnote's mark.
        _put(min(stacks, key=lambda stack: abs(stack.extent.right - phrase.left)), phrase, depth, line, is_mark=True)
    else:
        stacks.append(_Stack(phrase, has_cells=False, parts={depth: phrase}))
        stacks.sort(key=lambda stack: stack.column.centre)


def _as_one(left: _Stack, right: _Stack) -> _Stack | None:
    """Cells with no heading yet, and a heading with no cells, are one column if a phrase lies over both."""
    for cells, heading in ((left, right), (right, left)):
        if not cells.parts and not heading.has_cells:
            return _Stack(cells.column, parts=heading.parts)
    return None


def _under(stacks: list[_Stack], phrase: Word) -> list[int]:
    """By the cells, or failing those by the headings already above them."""
    by_cells = [at for at, stack in enumerate(stacks) if phrase.overlaps(stack.column)]
    by_words = [at for at, stack in enumerate(stacks) if phrase.overlaps(stack.extent)]
    if len(by_cells) == 1 and all(stacks[at].has_cells for at in by_words):
        inside = [at for at in by_words if phrase.left < stacks[at].extent.centre < phrase.right]
        return sorted({*by_cells, *inside})
    return by_words


def _put(stack: _Stack, phrase: Word, depth: int, line: PageLine, *, is_mark: bool = False) -> None:
    if beside := stack.parts.get(depth):
        if not (is_mark or is_unit(phrase.text) or len(phrase.text) < 3 or not stack.has_cells):
            raise Unclear(line.number, f"“{beside.text}” and “{phrase.text}” stand over one column")
        phrase = joined(sorted([beside, phrase]))
    stack.parts[depth] = phrase


def _widen(stacks: list[_Stack], at: int, depth: int) -> None:
    """A short heading over one column may be meant for its neighbours too."""
    phrase = stacks[at].parts.pop(depth)
    for each in _span(stacks, phrase, depth, [at]) or [at]:
        stacks[each].parts[depth] = phrase


def _span(stacks: list[_Stack], phrase: Word, depth: int, under: list[int]) -> range | None:
    """The widest run of subheadings that the phrase is centred on, or starts or ends with."""
    spans = []
    for first in range(len(stacks)):
        for last in range(first, len(stacks)):
            if not stacks[last].needs_more(depth):
                break
            span = range(first, last + 1)
            if last > first and set(under) <= set(span) and _can_head(phrase, [stacks[at] for at in span], depth):
                spans.append(span)
    return max(spans, key=len, default=None)


def _can_head(phrase: Word, stacks: list[_Stack], depth: int) -> bool:
    texts = [stack.text_under(depth) for stack in stacks]
    if len(set(texts)) < len(texts) or len(families_in(" ".join([phrase.text, *texts]))) > 1:
        return False
    if any(not other.overlaps(phrase) for stack in stacks for other in stack.higher):
        return False
    whole = joined([stack.extent for stack in stacks])
    is_centred = abs(phrase.centre - whole.centre) <= max(2.5, (whole.right - whole.left) / (3 * len(stacks)))
    return is_centred or abs(phrase.left - whole.left) < 1 or abs(phrase.right - whole.right) < 1


def _is_several(group: list[Word]) -> bool:
    """Output Power Output Power"""
    return sum(fold(word.text) in ("power", "gain", "distance", "density") for word in group) > 1 and not any(
        (fold(a.text), fold(b.text)) == ("power", "density") for a, b in pairwise(group) if len(group) < 4
    )


def _divide(stacks: list[_Stack], group: list[Word], depth: int, line: PageLine) -> None:
    """Headings one space apart: each word goes to the column that it is nearest."""
    if len(stacks) > 1 and not all(stack.has_cells for stack in stacks):
        raise Unclear(line.number, f"it is not clear which column “{joined(group).text}” heads")
    # A wide heading may only graze its neighbour.
    phrase = joined(group)
    within = [stack for stack in stacks if phrase.left - 1 < stack.column.centre < phrase.right + 1]
    if len(within) == 1 and all(stack in within or _shared(phrase, stack.column) < 3 for stack in stacks):
        stacks = within
    for stack, following in zip(stacks, [*stacks[1:], None], strict=True):
        count = len(group)
        if following:
            cuts = range(1, len(group))
            if not cuts:
                raise Unclear(line.number, f"“{group[0].text}” stands over two columns")
            count = min(cuts, key=lambda cut: _cost(stack, following, group, cut))
        stack.parts[depth], group = joined(group[:count]), group[count:]


def _shared(one: Word, other: Word) -> float:
    return min(one.right, other.right) - max(one.left, other.left)


def _cost(stack: _Stack, following: _Stack, group: list[Word], cut: int) -> float:
    border = (stack.extent.right + following.extent.left) / 2
    cost = abs((group[cut - 1].right + group[cut].left) / 2 - border)
    if group[cut].text[0] in "([" or group[cut].text.islower():
        cost += 6
    if group[cut - 1].text[-1] in ")]":
        cost -= 6
    return cost


def _add_top(stacks: list[_Stack], line: PageLine, depth: int, lines_up: int) -> bool:
    """Whether a phrase alone above the header starts a heading, rather than being a caption."""
    phrase = line.phrases[0]
    if len(line.phrases) > 1 or names_radio(line.text) or is_title(line.text) or lines_up > 3:
        return False
    under = _under(stacks, phrase)
    span = _span(stacks, phrase, depth, under)
    if not span:
        if len(under) != 1 or not stacks[under[0]].parts:
            return False
        stack = stacks[under[0]]
        top = stack.parts[min(stack.parts)]
        lines_up_with = min(abs(phrase.centre - top.centre), abs(phrase.left - top.left), abs(phrase.right - top.right))
        is_bare = stack.needs_more(depth) or stack.text[0].islower()
        if lines_up_with > 3 or (not is_bare and (lines_up > 1 or (under == [0] and not line.is_all_heading))):
            return False
        repeats = set(fold(phrase.text).split()) & set(fold(stack.text).split())
        if not is_bare and repeats:
            return False
        before, after = meaning_of(stack.text), meaning_of(f"{phrase.text} {stack.text}")
        if not is_bare and before is not after and before in (Meaning.FREQUENCY, Meaning.MODE, Meaning.CHANNEL):
            return False
    for at in span or under:
        stacks[at].parts[depth] = phrase
    return True


def _pair_offset(stacks: list[_Stack]) -> None:
    """A heading beside its cells, not above them, is theirs if they have no other."""
    if any(not stack.parts for stack in stacks):
        headings = [stack for stack in stacks if stack.parts]
        columns = [stack for stack in stacks if stack.has_cells]
        places = {id(stack): at for at, stack in enumerate(stacks)}
        pairs = list(zip(headings, columns, strict=False))
        if len(headings) == len(columns) and all(abs(places[id(a)] - places[id(b)]) < 2 for a, b in pairs):
            stacks[:] = [_Stack(column.column, parts=heading.parts) for heading, column in pairs]


def _check_headed(stacks: list[_Stack], number: int) -> None:
    for at, stack in enumerate(stacks):
        beside = stacks[max(at - 1, 0) : at + 2]
        # Only a column of names at the left, or of tolerances, goes without a heading.
        is_known = (at == 0 and re.search("[a-zA-Z]", stack.column.text)) or fold(stack.column.text).startswith("±")
        if not stack.parts and (not is_known or not all(other.has_cells for other in beside)):
            raise Unclear(number, f"column {at + 1} of this table has no heading above it")
        is_piece = not heading_of(stack.text).known or is_unit(stack.text) or any(is_unit(s.text) for s in beside)
        if not stack.has_cells and is_piece and 0 < at < len(stacks) - 1:
            raise Unclear(number, f"it is not clear which column “{stack.text}” heads")
