"""What the text around a survey says: its frequency, the probe's distance, and the coil's other inputs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...notation import fold
from ..grid import Grid, Line, Spot
from .header import OF_A_COIL, job_of, unit_of
from .traits import DECIMAL, FREQUENCY, LENGTH, SIDE, as_written, spelt, with_unit_joined

_OF_A_RULE = r"less than|or equal|[<≤]|below|exceed|limit|shall|must"
_OF_EQUIPMENT = r"probe|analy[sz]er|meter|calibrat|uncertain|bandwidth|\brbw"
_OF_A_RADIO = r"dbm|dbi\b|\bmw\b|bluetooth|\bble\b|wi-?fi|wlan|\bnfc\b"
_LONGEST_LABEL = 90
_SENTENCE = re.compile(rf"(?:the )?((?:[a-z]+ ){{1,3}}(?:distance|power)) is ({DECIMAL} ?(?:[cm]m|w))\.?", re.I)


class Said(NamedTuple):
    """A cell's text, or a part of it, with the unit that its heading gives."""

    text: str
    spots: tuple[Spot, ...]
    place: str
    unit: str = ""


def said_in(grid: Grid, line: Line, text: str, unit: str = "") -> Said:
    return Said(text, tuple(line.spots), grid.where(line), unit)


def coil_named_in(text: str) -> str:
    if labelled := re.fullmatch(r"coil(?: name)? ?[:：] ?(.{1,60})", text, re.I):
        return labelled[1]
    if re.fullmatch(r"(?!primary|single|the )[^\W\d]+ coil", fold(text)):
        return text
    names = set(re.findall(r"\bcoil ?#?(?:\d|[a-d])\b(?! ?(?:[cm]m|%|w\b|[.,]\d))", fold(text)))
    return as_written(names.pop(), text) if len(names) == 1 else ""


def distance_for(position: str, text: str, top: str) -> str:
    """From such as "15 cm around it and 20 cm above the top". `top` is the letter that the file gives the top."""
    folded = spelt(text)
    lengths = {" ".join(length) for length in re.findall(LENGTH, folded)}
    if len(lengths) < 2:
        is_of_top = re.search(r"\btop\b|above", folded) and not re.search(r"surround|around|edges|sides", folded)
        name = _short(position)
        is_other = is_of_top and re.fullmatch(SIDE, name) and name not in ("top", "above")
        return "" if is_other else next(iter(lengths), "")
    name = _short(position)
    clauses = [clause for clause in _clauses(folded) if len(re.findall(LENGTH, clause)) == 1]
    on_top = [clause for clause in clauses if re.search(r"\btop\b|above", clause)]
    pattern = rf"\b{re.escape(name)}\b(?![-/]| ?field| dist| probe| height)"
    fitting = [clause for clause in clauses if name and re.search(pattern, _with_letters(clause))]
    if not fitting and name in ("top", "above", top):
        fitting = on_top
    elif not fitting and on_top and (top or re.fullmatch(SIDE, name)):
        fitting = [clause for clause in clauses if clause not in on_top]
    return " ".join(re.findall(LENGTH, fitting[0])[0]) if len(fitting) == 1 else ""


def _short(position: str) -> str:
    found = re.search(rf"\b{SIDE}\b", fold(position)) or re.search(r"\b[a-h]\b", fold(position))
    return found[0] if found else ""


def _with_letters(clause: str) -> str:
    def spelt_out(run: re.Match[str]) -> str:
        return " ".join(map(chr, range(ord(run[1]), ord(run[2]) + 1)))

    return re.sub(r"\b([a-h]) ?(?:-|~|to) ?([a-h])\b", spelt_out, clause)


def _clauses(folded: str) -> list[str]:
    """One for each length. It is cut at the last "and" or stop between two, unless that is within a list."""
    lengths = list(re.finditer(LENGTH, folded))
    cuts = [0]
    for earlier, later in pairwise(lengths):
        marks = list(re.finditer(r"[;,.]|\band\b", folded[earlier.end() : later.start()]))
        is_first = bool(marks) and marks[0].start() < 2
        cuts.append(earlier.end() + marks[0 if is_first else -1].start() if marks else later.start())
    return [folded[start:end] for start, end in zip(cuts, [*cuts[1:], len(folded)], strict=True)]


@dataclass
class Stated:
    """In the lines that are in no survey table."""

    lines: Sequence[tuple[Grid, Line]]

    @cached_property
    def top(self) -> str:
        pattern = (
            r"\b([a-h]) ?(?:is|:|=|-|\() ?(?:on |at )?(?:the )?top\b|\btop(?: side| surface)? ?[(:=] ?([a-h])\b(?!/)"
        )
        letters = {"".join(found) for _, line in self.lines for found in re.findall(pattern, fold(line.text))}
        return letters.pop() if len(letters) == 1 else ""

    @cached_property
    def frequencies(self) -> list[Said]:
        """The different ones that are called the device's."""
        found: dict[str, Said] = {}
        for grid, line in self.lines:
            folded = spelt(line.text)
            if re.search(r"freq|operat|频率", folded) and not re.search(f"{_OF_A_RULE}|{_OF_EQUIPMENT}", folded):
                texts = re.findall(FREQUENCY, folded)
                if not texts and (bare := re.search(rf"\(([km]hz)\)\W*({DECIMAL}(?: ?[-~] ?{DECIMAL})?)$", folded)):
                    texts = [f"{bare[2]} {bare[1]}"]
                for text in texts if not re.search(_OF_A_RADIO, folded) else ():
                    if "khz" in text or re.match(r"[0-2]?\d(?![\d])", text):
                        found.setdefault(text.replace(" ", ""), said_in(grid, line, text))
        return list(found.values())

    @cached_property
    def probe_distances(self) -> list[Said]:
        labelled = ((grid, line, label, value) for grid, line, label, value in self._labelled)
        return [
            said_in(grid, line, f"{value} {unit_of(label)}" if value[-1].isdigit() else value)
            for grid, line, label, value in labelled
            if re.search(r"(?:probe|test|measur\w+)[ _]distance", fold(label)) and re.search(r"\d", value)
        ]

    @cached_property
    def _labelled(self) -> list[tuple[Grid, Line, str, str]]:
        found = []
        for grid, line in self.lines:
            cells = with_unit_joined(list(dict.fromkeys(cell for cell in line.filled if cell not in (":", "："))))
            if len(cells) == 1 and (sentence := _SENTENCE.fullmatch(cells[0])):
                cells = [sentence[1], sentence[2]]
            if len(cells) == 1:
                cells = [part.strip() for part in re.split("[:：]", cells[0], maxsplit=1)]
            # A table with no rules has only a space there.
            if len(cells) == 1 and (spaced := re.fullmatch(r"((?:[^\d ]+ ){2,4})(\d[\d.,/ Wcm]*|Yes|No)", cells[0])):
                cells = [spaced[1].strip(), spaced[2]]
            if len(cells) == 2 and cells[1] and len(cells[0]) <= _LONGEST_LABEL:
                found.append((grid, line, cells[0], cells[1].lstrip(":： ") or cells[1]))
        return found

    def of_the_coil(self) -> Iterator[tuple[str, Said]]:
        """Each after the name of its input."""
        for grid, line, label, value in self._labelled:
            name = job_of(label)
            if re.fullmatch(r"separation(?: distance)?\W*(?:[cm]m\W*)?", fold(label)):
                name = "distance_mm"
            if name not in OF_A_COIL or name == "housing" or re.search(_OF_A_RADIO, fold(line.text)):
                continue
            if name == "coil_power_w":
                watts = re.findall(rf"(?<![\d.,])({DECIMAL}) ?w(?:atts?)?\b", fold(value))
                if re.search(_OF_A_RULE, fold(value)) or not (watts or unit_of(label) == "w"):
                    continue
                value = f"{max(watts, key=lambda text: float(text.replace(',', '.')))} W" if watts else value
            elif name == "client_touches":
                value = re.split(r"[,.;] ?", value)[0]
            yield name, said_in(grid, line, value, unit_of(label))
