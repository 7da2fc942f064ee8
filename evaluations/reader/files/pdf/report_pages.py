"""Which pages of a radio test report to read, by its sections and from its plain text alone."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from ....notation import fold
from ...headings import report_words as words
from ...headings.report_figures import decimal_of, distances_in, gains_in, is_within, shows_a_plot, spans_in
from ...headings.sections import OF_THE_RADIO, Section, Topic, titles_among
from ...places import named_pages
from ..unseen import brief

_LONGEST_LABEL = 70
_MOST_PAGES_OF_A_KIND = 3
_MOST_SECTIONS_NAMED = 12
# In dBµV/m.
_HIGHEST_GENERAL_LIMIT = 74
_HIGHEST_FIELD = 130
_NEAR = Decimal("0.05")
_FIGURE = re.compile(r"(?<![\w.,§])-?\d+(?:[.,]\d+)?(?=$|[\s*]|[kmg]hz|dbm|m?w\b)")
_LEVEL = re.compile(r"(?<![\w.,§])-?\d{1,4}[.,]\d{1,5}(?![\d.(]| ?(?:[kmg]hz|v|m?s|m|%)(?![a-z]))")
_OF_A_FUNDAMENTAL = re.compile(r"(?<![\d.])(?:94|114|93\.98|113\.9[78])(?:\.0+)?(?![\d.])|fundamental|\bfund\b")
_HEADED = re.compile(r"(?:power|e\.?i?\.?r\.?p\.?) ?[(\[](?:dbm|m?w)[)\]]")
_CHANNEL = re.compile(r"\b(?:channel|ch|low(?:est)?|mid(?:dle)?|high(?:est)?)(?![a-z])")


class _Passage(NamedTuple):
    """The folded lines of one section on one page."""

    page: int
    section: Section
    lines: list[str]

    @property
    def text(self) -> str:
        return " ".join(self.lines)


_START = _Passage(0, Section(), [])


class ReportPages:
    """`titles` is empty for a document that is no test report."""

    def __init__(self, texts: Sequence[str]) -> None:
        lines = [
            (page, line) for page, text in enumerate(texts, 1) for line in map(str.strip, text.splitlines()) if line
        ]
        opening = set(titles_among([line for _, line in lines]))
        self.titles = [lines[index] for index in sorted(opening)]
        section = Section()
        placed = []
        for index, (page, line) in enumerate(lines if opening else ()):
            if index in opening:
                section = section.entering(line)
            placed.append((page, section, fold(line)))
        self._passages = [
            _Passage(page, within, [line for *_, line in run])
            for (page, within), run in groupby(placed, key=lambda item: item[:2])
        ]

    @cached_property
    def found(self) -> dict[int, str]:
        """Those that may give a power or a gain, each with its section's title."""
        giving = [*self._with_powers, *self._with_fields, *filter(_states, self._of_the_radio)]
        return {passage.page: _label(passage.section) for passage in reversed(giving)}

    @cached_property
    def context(self) -> set[int]:
        """Those with the identifier, the standard, the bands, the channels, the test distance and the notes."""
        described = [passage for passage in self._of_the_radio if passage.section.topic is not Topic.POWER]
        kinds = [
            [passage for passage in self._passages if re.search(r"fcc ?id\b", passage.text)][:1],
            [passage for passage in self._passages if re.search(words.POWER_IS_EIRP, passage.text)][:1],
            [passage for passage in described if any(_spans(passage))],
            [passage for passage in described if re.search("simultaneous|tune[- ]?up|mimo", passage.text)],
        ]
        pages = {passage.page for kind in kinds for passage in kind[:_MOST_PAGES_OF_A_KIND]}
        if not all(map(_has_frequencies, self._with_powers)):
            lists = (passage for passage in described if _CHANNEL.search(passage.text) and _has_frequencies(passage))
            pages |= {passage.page for passage in lists}
        return pages | self._with_distances()

    def notes(self, read: Sequence[int]) -> Iterator[str]:
        pages: dict[str, list[int]] = {}
        for passage in self._passages:
            if passage.section.topic in (Topic.EMISSIONS, Topic.OTHER_TEST) and passage.page not in read:
                title = next(title for title in passage.section.titles if title.topic is passage.section.topic)
                pages.setdefault(title.text, []).append(passage.page)
        named = [f"“{brief(text, _LONGEST_LABEL)}” ({named_pages(sorted(set(on)))})" for text, on in pages.items()]
        if more := named[_MOST_SECTIONS_NAMED:]:
            named[_MOST_SECTIONS_NAMED:] = [f"and {len(more)} more"]
        if named:
            yield f"These sections are not on the output power, and were passed over: {'; '.join(named)}."

    @cached_property
    def _of_the_radio(self) -> list[_Passage]:
        return [passage for passage in self._passages if passage.section.topic in OF_THE_RADIO]

    @cached_property
    def _with_powers(self) -> list[_Passage]:
        found: list[_Passage] = []
        for before, passage in pairwise([_START, *self._passages]):
            topic = passage.section.topic
            goes_on = bool(found) and found[-1] is before and before.section == passage.section
            # A table that names the output power is read wherever it stands, in case a title was missed.
            is_named = topic is not Topic.LAB and "dbm" in passage.text and any(map(_heads_a_power, passage.lines))
            if topic is Topic.POWER or (topic in OF_THE_RADIO and goes_on):
                if _has_levels(passage):
                    found.append(passage)
            elif (is_named or (topic in OF_THE_RADIO and _HEADED.search(passage.text))) and any(
                map(_is_a_row, passage.lines)
            ):
                found.append(passage)
        return found

    @cached_property
    def _with_fields(self) -> list[_Passage]:
        """Those with a carrier's field strength, unless a table of powers has that band."""
        powers = [passage for passage in self._with_powers if passage.section.topic is Topic.POWER]
        if powers and not any(re.search(words.FIELD_STANDARD, passage.text) for passage in self._passages):
            return []
        covered = {figure for passage in powers for figure in _figures(passage.text) if figure > 100}
        spans = {span for passage in self._of_the_radio for span in _spans(passage)}
        found: list[_Passage] = []
        has_unit = False
        for before, passage in pairwise([_START, *self._passages]):
            goes_on = has_unit and before.section == passage.section
            has_unit = goes_on or bool(re.search(words.FIELD_UNIT, passage.text))
            if not has_unit or passage.section.topic is Topic.LAB:
                continue
            rows = [line for line in passage.lines if _is_a_row(line)] or [passage.text] * _has_levels(passage)
            carriers = (
                figure
                for row in rows
                for figure in _figures(row)
                if any(is_within(figure, *span) for span in spans)
                or (figure > 100 and _is_of_a_carrier(row, has_bands=bool(spans)))
            )
            is_titled = passage.section.topic is Topic.FUNDAMENTAL and rows
            if is_titled or any(all(abs(figure / other - 1) > _NEAR for other in covered) for figure in carriers):
                found.append(passage)
        return found

    def _with_distances(self) -> set[int]:
        """The first page that states each, in the radiated tests if any does there."""
        radiated = (Topic.FUNDAMENTAL, Topic.EMISSIONS, Topic.POWER)
        fields = (passage for passage in self._with_powers if re.search(words.FIELD_UNIT, passage.text))
        for topics in (radiated, tuple(Topic)) if self._with_fields or any(fields) else ():
            lines = [
                (passage.page, line)
                for passage in self._passages
                if passage.section.topic in topics
                for line in passage.lines
            ]
            # A sentence on the test comes before a heading of its limits.
            lines.sort(key=lambda placed: "limit" in placed[1])
            first = {metres: page for page, line in reversed(lines) for metres in distances_in(line)}
            if first:
                return set(first.values())
        return set()


def _label(section: Section) -> str:
    title = section.deciding
    return brief(title.text, _LONGEST_LABEL) if title else "A power or a gain"


def _heads_a_power(line: str) -> bool:
    return bool(re.search(words.OUTPUT_POWER, line)) and not re.search(r"\b(?:the|is|shall)\b", line)


def _is_of_a_carrier(row: str, *, has_bands: bool) -> bool:
    """With no band to go by, any level above the general limits may be."""
    is_strong = not has_bands and any(_HIGHEST_GENERAL_LIMIT < figure < _HIGHEST_FIELD for figure in _figures(row)[1:])
    return is_strong or bool(_OF_A_FUNDAMENTAL.search(row))


def _figures(text: str) -> list[Decimal]:
    return list(map(decimal_of, _FIGURE.findall(text)))


def _is_a_row(line: str) -> bool:
    count = len(_FIGURE.findall(line))
    is_mostly_figures = count > 1 and 4 * count >= len(line.split())
    return is_mostly_figures and bool(_LEVEL.search(line)) and not re.search(words.PLOT, line)


def _has_levels(passage: _Passage) -> bool:
    if shows_a_plot(passage.text):
        bare = [line for line in passage.lines if not re.search(r"\d ?(?:ghz|khz|db\b)", line)]
        return any(_is_a_row(line) or re.search(r"\b(?:pass|verdict)\b", line) for line in bare)
    titles = {fold(title.text) for title in passage.section.titles}
    # A narrow table's text may come a cell to a line.
    short = (
        line for line in passage.lines if line not in titles and not re.search(r"§|\bpage\b|\b15\.[24]\d\d\b", line)
    )
    return any(
        _is_a_row(line) or (len(line.split()) < 8 and _LEVEL.search(line)) or re.search(r"\b\d{3,4} -?\d\d?\b", line)
        for line in short
    )


def _has_frequencies(passage: _Passage) -> bool:
    return (
        "hz" in passage.text
        and bool(re.search(r"(?<![\d.])(?:[3-9]\d\d\.\d|[1-7]\d{3})(?!\d|/\d)", passage.text))
        and (passage.section.topic is not Topic.POWER or "freq" in passage.text)
    )


def _spans(passage: _Passage) -> Iterator[tuple[Decimal, Decimal]]:
    if passage.section.topic is not Topic.POWER and re.search(words.OPERATING, passage.text):
        yield from ((low, high) for line in passage.lines if "...." not in line for low, high, _ in spans_in(line))


def _states(passage: _Passage) -> bool:
    """A gain, or a power that is no limit."""
    for before, line in pairwise(["", *passage.lines]):
        if gains_in(line, before) or re.search(rf"gain ?[(\[]db[id]?[)\]]|^\(dbi\)|{words.GAIN_IN_DB}", line):
            return True
        is_of_power = re.search(rf"{words.POWER}|field strength", f"{before} {line}")
        if is_of_power and re.search(words.POWER_FIGURE, line) and not re.search(words.OF_A_RULE, f"{before} {line}"):
            return True
    has_powers = re.search(words.POWER, passage.text) and re.search(words.POWER_FIGURE, passage.text)
    return passage.section.topic is Topic.DESCRIPTION and bool(has_powers)
