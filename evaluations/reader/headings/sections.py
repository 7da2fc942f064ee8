"""The sections of a radio test report, from its lines of plain text: which lines are titles, and of what."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ...notation import fold
from . import report_words as words

_LONGEST_TITLE = 120
_MOST_WORDS = 18
_FEWEST_TESTS = 3
_FEWEST_WORDS_OF_A_WHOLE = 3
# A title with no number closes no numbered section.
_UNNUMBERED = 9
# A title weighs fully once its section has this many lines.
_FULL_SECTION = 4
_SURE = 3
# What it costs a run of titles to start its numbers again, outside an appendix.
_RESTART = 7
_LOOK_BACK = 60
_NUMBERED = re.compile(
    r"(?:(?:section|clause) )?((?:[a-z]\.?)?\d{1,2}(?:\.\d{1,2}){0,4})(?: ?[.):]? (?:[-:] )?|\.(?=[a-z]))(.+)"
)
_APPENDIX = re.compile(r"(?:appendix|annex|attachment) ?([a-z]?[\d.]*\d|[a-z]|[ivx]+)?(?![a-z])[ .):-]*(.*)")
# Some labs put the appendix's letter at the right of the line.
_APPENDIX_LAST = re.compile(r"([a-z][a-z ()./-]+) (appendix [a-z](?:\.\d)?)")
_CLAUSE = re.compile(r"^(?:47 cfr |part )*\d\d?\.\d{3,4}(?: ?\(\w{1,3}\))* (?:- )?")
_UNIT = re.compile(r"[(\[]\S{1,9}[)\]]")
_CITING = re.compile(r"(?:fcc|rss|§|(?:sub)?clause 15|test(?: item| name)? ?:)")
# The citation may be longer than any title, and have a date.
_AFTER_A_CITATION = re.compile(r"^(?:fcc|(?:etsi )?en ?\d|rss).*(?:§|clause) ?\d\S*(?: ?\(\w{1,3}\))* ?- ?(?=[a-z\d])")
_TEST_NAMED = re.compile(r"test (?:case |specification|[a-z]\.?(?=\d))[\d.]* ?:")
# Some labs print the verdict on the title's line. A summary's row has no dash.
_WITH_VERDICT = re.compile(r"^((?:fcc|subclause) .+ - .+) (?:pass|fail)$")
_IN_CONTENTS = re.compile(
    r"\.{4}|…|(?:\. ){4}"
    r"|(?<!band)(?<!ant)(?<!part)(?<!nii)(?<!mode)(?<!§)(?<!30\d)(?<!clause) \d{1,3}$"
)
# These name a mode, and not the test of its bandwidth or its hopping.
_OF_A_MODE = re.compile(r"\d ?mhz (?:channel )?bandwidth|bandwidth\W{1,3}[\d.]+ ?mhz|hopping (?:mode|system|o[nf])")
_NO_TITLE = re.compile(
    r"\b(?:is|are|was|were|be|been|has|have|shall|should|will|set|use|refer|see|please|measure|record|connect|place"
    r"|pass(?:ed)?|fail|complie[sd]|compliant|(?<=\w )compliance$|n/a|yes|note)\b"
    r"|[=±<>≤≥]|[(\[](?:dbm|[kmg]hz|dbuv.*|db|mw|w|%)[)\]]"
    r"|\d ?db[mi]\b|\d\.\d+ ?db\b|[,;]$|\b20\d\d[-./]\d"
)


class Topic(Enum):
    UNKNOWN = auto()
    # The product, its antennas and channels, and the summary.
    DESCRIPTION = auto()
    # Instruments, uncertainty, photographs.
    LAB = auto()
    POWER = auto()
    FUNDAMENTAL = auto()
    EMISSIONS = auto()
    EXPOSURE = auto()
    OTHER_TEST = auto()


TESTS = (Topic.POWER, Topic.FUNDAMENTAL, Topic.EMISSIONS, Topic.EXPOSURE, Topic.OTHER_TEST)
# Where a report speaks of the radio itself.
OF_THE_RADIO = (Topic.UNKNOWN, Topic.DESCRIPTION, Topic.POWER, Topic.EXPOSURE)


class Title(NamedTuple):
    text: str
    depth: int
    number: tuple[int, ...]
    topic: Topic


class Section(NamedTuple):
    """The titles that are open, the outermost first."""

    titles: tuple[Title, ...] = ()

    @property
    def deciding(self) -> Title | None:
        """A test's own list of instruments is still part of that test."""
        known = [title for title in reversed(self.titles) if title.topic is not Topic.UNKNOWN]
        return next((title for title in known if title.topic in TESTS), known[0] if known else None)

    @property
    def topic(self) -> Topic:
        return deciding.topic if (deciding := self.deciding) else Topic.UNKNOWN

    def entering(self, text: str) -> "Section":
        if not (title := _title(text)):
            return self
        return Section((*(outer for outer in self.titles if outer.depth < title.depth), title))


def titles_among(lines: Sequence[str]) -> list[int]:
    """The indexes of the lines that open a section. Empty unless the lines are those of a radio test report."""
    found = [(index, title) for index, line in enumerate(lines) if (title := _title(line))]
    numbered = [title for _, title in found if title.depth < _UNNUMBERED]
    has_numbers = len(_tests_in(numbered)) >= _FEWEST_TESTS - 1
    if has_numbers:
        # A cell of a table may look like a title too, so bare ones count only where the report has no others.
        annex = _bare_annex(found, len(lines))
        found = [(index, title) for index, title in found if index > annex or _stands_out(title, lines[index])]
    found = [(index, title) for index, title in found if title.depth < _UNNUMBERED or not _heads_a_column(lines, index)]
    accepted = _in_order(found, len(lines))
    tests = _tests_in(title for _, title in accepted)
    return [index for index, _ in accepted] if _are_enough(len(tests), lines) else []


def _are_enough(tests: int, lines: Sequence[str]) -> bool:
    """A remote control has few tests, and an extract has lost some. The fewer, the more else must tell."""
    if not 0 < tests < _FEWEST_TESTS:
        return bool(tests)
    text = "\n".join(map(fold, lines))
    is_of_testing = re.search("test (?:report|result|procedure|description)", text)
    if tests == 1 and (re.search(words.OF_AN_EXHIBIT, text) or not is_of_testing):
        return False
    return bool(re.search(words.RADIO_STANDARD, text))


def is_numbered(text: str) -> bool:
    title = _title(text)
    return bool(title and title.depth < _UNNUMBERED)


def _tests_in(titles: Iterable[Title]) -> set[str]:
    """Those that an exposure exhibit has no section on."""
    texts = [fold(title.text) for title in titles if title.topic in TESTS]
    texts = [text for text in texts if not re.search(words.IN_EXHIBITS_TOO, text)]
    patterns = (*words.OTHER_TESTS, words.EMISSIONS)
    found = (next((test for test in patterns if re.search(test, text)), "") for text in texts)
    return {test for test in found if test}


def _bare_annex(found: list[tuple[int, Title]], line_count: int) -> int:
    """The line after which an instrument's printout may follow the photographs, under titles with no numbers."""
    known = [(index, title) for index, title in found if title.depth < _UNNUMBERED and title.topic is not Topic.UNKNOWN]
    index, last = known[-1]
    return index if last.depth == 1 and "photo" in fold(last.text) else line_count


def _stands_out(title: Title, line: str) -> bool:
    return title.depth < _UNNUMBERED or (title.topic in (Topic.POWER, Topic.DESCRIPTION) and line.isupper())


def _heads_a_column(lines: Sequence[str], index: int) -> bool:
    """A unit stands on a line of its own beside it. A mere piece of a heading may have another piece between."""
    is_a_piece = len(lines[index].split()) < _FEWEST_WORDS_OF_A_WHOLE
    return any(map(_UNIT.match, lines[max(index - 1, 0) : index + 2 + is_a_piece]))


def _in_order(found: list[tuple[int, Title]], line_count: int) -> list[tuple[int, Title]]:
    """The steps of a procedure and the rows of a table are numbered too. The titles are the best rising run."""
    ends = [*found[1:], (line_count + _FULL_SECTION, None)]
    weights = [_weight(title, end - index, later) for (index, title), (end, later) in zip(found, ends, strict=False)]
    # For each title: the weight of the best run that ends with it, and the title before it there.
    runs: list[tuple[float, int]] = []
    best = (0.0, -1)
    at_appendix = best
    for at, (_, title) in enumerate(found):
        rivals = [at_appendix, (best[0] - _RESTART, best[1])]
        for before in range(max(at - _LOOK_BACK, 0), at):
            number = found[before][1].number
            if number and number < title.number:
                rivals.append((runs[before][0] + _follows(title.number, number) * weights[at] / 2, before))
        score, before = max(rivals)
        runs.append((score + weights[at], before))
        if title.number:
            best = max(best, (runs[at][0], at))
        elif title.depth < _UNNUMBERED:
            at_appendix = best
    in_run = set()
    at = best[1]
    while at >= 0:
        in_run.add(at)
        at = runs[at][1]
    # Labs misnumber sections too.
    return [
        (index, title)
        for at, (index, title) in enumerate(found)
        if not title.number or at in in_run or (title.topic in TESTS and weights[at] >= _SURE)
    ]


def _weight(title: Title, lines_in_it: int, later: Title | None) -> float:
    if later and later.number[:-1] == title.number:
        return _SURE
    is_known = title.topic is not Topic.UNKNOWN or re.search(words.STEP, fold(title.text))
    weight = (1 if is_known else 0.1) * (2 if len(title.number) == 1 else _SURE)
    return weight * min(lines_in_it / _FULL_SECTION, 1)


def _follows(number: tuple[int, ...], last: tuple[int, ...]) -> bool:
    siblings = [(*last[:depth], part + 1) for depth, part in enumerate(last)]
    return number in (*siblings, (*last, 1))


@lru_cache(maxsize=4096)
def _title(line: str) -> Title | None:
    if len(line) > _LONGEST_TITLE or not re.search(r"[A-Z][A-Za-z.]{2}", line):
        return None
    text = _AFTER_A_CITATION.sub("§ ", _WITH_VERDICT.sub(r"\1", fold(line)))
    if len(text.split()) > _MOST_WORDS or _NO_TITLE.search(text):
        return None
    if (turned := _APPENDIX_LAST.fullmatch(text)) and topic_of(turned[1]) in TESTS:
        text = f"{turned[2]} {turned[1]}"
    if appendix := _APPENDIX.fullmatch(text):
        depth = 1 + (appendix[1] or "").count(".")
        return None if _IN_CONTENTS.search(appendix[2]) else Title(line, depth, (), topic_of(appendix[2]))
    if _IN_CONTENTS.search(text):
        return None
    if (numbered := _NUMBERED.fullmatch(text)) and not re.match(r"[kmg]hz|db\b|mbps|\d+ ?m\b", numbered[2]):
        number = tuple(ord(part) if part.isalpha() else int(part) for part in re.findall(r"[a-z]|\d+", numbered[1]))
        topic = topic_of(numbered[2])
        is_a_row = len(re.findall(r"(?<!\S)-?\d[\d.]*(?!\S)", numbered[2])) > 1
        is_a_note = len(number) == 1 and (text.endswith(".") or (topic is Topic.UNKNOWN and not _is_capitalised(line)))
        return None if is_a_row or is_a_note else Title(line, len(number), number, topic)
    return _without_a_number(line, text)


def _without_a_number(line: str, text: str) -> Title | None:
    topic = topic_of(text)
    if _TEST_NAMED.match(text) and topic in TESTS:
        return Title(line, 1, (), topic)
    if topic is Topic.UNKNOWN or not _is_capitalised(line):
        return None
    if _CITING.match(text) and "report" not in text and (topic in TESTS or "§" in text):
        return Title(line, 1, (), topic)
    is_a_step = topic not in TESTS and re.search(rf"{words.STEP}|used|gain", text)
    if is_a_step or re.search(r"\d\.\d|: ?\S", _CLAUSE.sub("", text)):
        return None
    return Title(line, _UNNUMBERED, (), topic)


def _is_capitalised(line: str) -> bool:
    long_words = re.findall(r"[A-Za-z]{4,}", line)
    return bool(long_words) and 3 * sum(word[0].isupper() for word in long_words) >= 2 * len(long_words)


def topic_of(title: str) -> Topic:
    """Of a folded title. One that names the power and another test is about both."""
    title = _OF_A_MODE.sub(" ", title)
    is_other = any(re.search(test, title) for test in words.OTHER_TESTS)
    is_of_emissions = re.search(words.EMISSIONS, title)
    is_qualified = is_of_emissions or re.search("to[- ]average|adjacent|transient|density|receiver", title)
    if re.search(words.POWER, title) and (not is_qualified or re.search(r"\band\b|[&,]|fundamental", title)):
        return Topic.POWER
    if re.search(words.FUNDAMENTAL, title) and not re.search("calculation|bandwidth", title):
        return Topic.FUNDAMENTAL
    if is_other:
        return Topic.EMISSIONS if is_of_emissions and "radiated" in title else Topic.OTHER_TEST
    if is_of_emissions or "field strength" in title:
        return Topic.EMISSIONS
    kinds = {words.EXPOSURE: Topic.EXPOSURE, words.OF_THE_LAB: Topic.LAB, words.DESCRIPTION: Topic.DESCRIPTION}
    return next((topic for pattern, topic in kinds.items() if re.search(pattern, title)), Topic.UNKNOWN)
