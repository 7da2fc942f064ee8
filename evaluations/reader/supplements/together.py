"""What a document says of radios that transmit at the same time."""

import re
from collections.abc import Iterator, Sequence

from ...notation import fold
from ...rules.inputs import technologies_in
from ..grid import Grid, Line, Spot
from ..supplement import APART, TOGETHER, About, Supplement
from .bands import bands_in
from .boxes import ticked_in

_AT_ONCE = r"simult[aá]n\w*|concurrent\w*|at the same time|(?:transmit|operate|work)s? together|gleichzeitig|同[时時]"
_DENIED = r"\b(?:not|never|no|cannot|unable|neither|none|nicht|nie)\b|n't|unsupported|不|无|無"
_AFFIRMED = r"\b(?:can|may|do|does|will|able|capable|supports?|supported|possible|yes|transmits?|operates?|works?)\b|\+"
_LIMITED = r"unless|except|\bonly\b|\bif\b|\bwhen\b|\ball (?:three|four)|not all|\bother\b|evaluat|required|\bsar\b"
# What a denial may be of, other than the transmission: "not tested", "cannot be excluded", "yes / no".
_DENIES_ANOTHER = r"\b(?:tested|measured|assessed|known|exclu|ruled out|restrict|limit|prevent|prohibit|shar)"
_OF_PARTS = r"antenna|\bbands?\b|\bmodes?\b|chain|mimo|channel"
_JOINS = r" ?(?:[+&,]|\band\b|\bnor\b) ?"
_YES = r"yes|y|x|ja|oui|s[ií]|supported|true|✓|✔|√|是"
_NO = r"no|n|never|nein|non|not supported|false|否"
_FULL_LINE = 45


def together_in(grid: Grid, lines: Sequence[Line]) -> Iterator[Supplement]:
    is_in_list = False
    for run in _runs(lines):
        text = " ".join(line.text for line in run)
        folded = fold(ticked_in(text))
        spots = tuple(spot for line in run for spot in line.spots)
        place = grid.where_rows(run[0].number, run[-1].number)
        if re.search(_AT_ONCE, folded):
            is_in_list = True
            for clause in re.split(r"(?<=[.。]) |; |,? (?:but|while|whereas|however)\b", folded):
                yield from _of_clause(clause, spots, place, text)
        elif is_in_list and len(run) == 1 and "+" in folded and not re.search(r"db|\+ ?\d+(?![\d.]* ?g)", folded):
            yield from of_combination(run[0], place)


def of_combination(line: Line, place: str) -> Iterator[Supplement]:
    """A row such as "Wi-Fi + Bluetooth | Yes". With no answer, it is one of a list of those that do."""
    names = next((cell for cell in line.filled if "+" in cell), "")
    answers = [fold(cell).strip(".") for cell in line.filled[line.filled.index(names) + 1 :]]
    if not answers and (tail := re.search(rf"[:,] ?({_YES}|{_NO})\.?$", fold(names))):
        answers = [tail[1]]
        names = fold(names)[: tail.start()]
    sides = tuple(About(radio=name.strip(), bands_mhz=bands_in(name)) for name in names.split("+"))
    if not answers or any(re.fullmatch(_YES, answer) for answer in answers):
        yield Supplement(TOGETHER, sides, About(), tuple(line.spots), place, line.text)
    elif len(sides) == 2 and all(re.fullmatch(_NO, answer) for answer in answers[:1]):
        yield Supplement(APART, sides, About(), tuple(line.spots), place, line.text)


def answer_in(text: str) -> str:
    """The name of the supplement that a yes or a no makes. Empty for any other text."""
    folded = fold(text).strip(".")
    return TOGETHER if re.fullmatch(_YES, folded) else APART if re.fullmatch(_NO, folded) else ""


def _runs(lines: Sequence[Line]) -> Iterator[list[Line]]:
    """The lines of a page, with those of one sentence together."""
    run: list[Line] = []
    for line in lines:
        last = run[-1] if run else None
        is_open = last and len(last.text) > _FULL_LINE and not last.text.endswith((".", ":", "。", "?"))
        if last and not (is_open and line.number == last.number + 1 and len(set(last.filled)) == 1):
            yield run
            run = []
        run.append(line)
    if run:
        yield run


def _denies_another(answer: str) -> bool:
    after_the_denial = re.split(_DENIED, answer, maxsplit=1)[1]
    return bool(re.search(_DENIES_ANOTHER, " ".join(after_the_denial.split()[:3])) or re.search(r"\byes\b", answer))


def _of_clause(clause: str, spots: tuple[Spot, ...], place: str, text: str) -> Iterator[Supplement]:
    asked, mark, answer = clause.rpartition("?")
    if not re.search(_AT_ONCE, clause) or (mark and not answer.strip()) or clause.endswith(":"):
        return
    is_denied = bool(re.search(_DENIED, answer))
    if is_denied and (re.search(_LIMITED, clause) or _denies_another(answer)):
        return
    if not is_denied and not re.search(_AFFIRMED, answer) and len(technologies_in(answer)) < 2:
        return
    is_general = not technologies_in(clause) and not bands_in(clause) and not re.search(_JOINS, asked or clause)
    if is_general and re.search(_OF_PARTS, clause):
        return
    # "A cannot transmit with B or C" says nothing of B and C.
    names = re.split(r"\bwith\b|\bas\b" if is_denied and re.search(r"\b(?:with|as)\b", clause) else _JOINS, clause)
    sides = () if is_general else tuple(About(context=name, bands_mhz=bands_in(name)) for name in names)
    yield Supplement(APART if is_denied else TOGETHER, sides, About(), spots, place, text)
