"""Questionnaires that name their radios in the labels ("BLE gain") or in the answers ("BT: 8 dBm; WLAN: 18 dBm")."""

import re
from collections import defaultdict
from dataclasses import replace

from ...notation import name_key
from ...rules.inputs import technologies_in
from ..grid import Line
from ..headings import Meaning, words
from .fields import FIGURES, Field, field_of
from .pieces import Piece

_LONGEST_ANSWER = 300
_WORD = rf"(?<![a-z])(?:{words.RADIO_WORDS})(?![a-z])"
_NAME = rf"{_WORD}(?:[ /-]?(?:{_WORD}|(?:le|br|edr|classic|band ?\d+|b\d+)\b))*"
_IN_A_LABEL = re.compile(rf"(?:\bfor |\bof )?[(\[]?({_NAME})[)\]]?", re.I)
_IN_AN_ANSWER = re.compile(rf"(?:\bfor )?({_NAME}) ?[:：] ?", re.I)
# One of these, given once, is that of every radio.
_OF_ALL = (Meaning.TOLERANCE, Meaning.GAIN, *words.DISTANCES)


def _answers_by_radio(line: Line) -> list[tuple[str, Line]]:
    """The line as each radio that it names would have it."""
    if len(set(line.filled)) < 2 or len(line.text) > _LONGEST_ANSWER:
        return []
    answer = line.filled[-1]
    starts = list(_IN_AN_ANSWER.finditer(answer))
    if starts and not starts[0].start():
        ends = [*(found.start() for found in starts[1:]), len(answer)]
        texts = [answer[found.end() : end].strip(" ;,/") for found, end in zip(starts, ends, strict=True)]
        lines = [replace(line, cells=[text if cell == answer else cell for cell in line.cells]) for text in texts]
        return [(found[1], own) for found, own in zip(starts, lines, strict=True)]
    label = next((cell for cell in line.filled if cell != answer and _IN_A_LABEL.search(cell)), "")
    names = [found[1] for found in _IN_A_LABEL.finditer(label)]
    if len(names) != 1 or not technologies_in(label):
        return []
    bare = _IN_A_LABEL.sub("", label).strip(" ,:-")
    return [(names[0], replace(line, cells=[bare if cell == label else cell for cell in line.cells]))]


def sections_by_radio(lines: list[Line]) -> list[list[Field]]:
    """None unless several radios are named. An answer of which a part is no figure gives none, and stays text."""
    sections: dict[str, list[Field]] = defaultdict(list)
    shared = []
    for line in lines:
        answers = _answers_by_radio(line)
        fields = [(name, field) for name, own in answers if (field := field_of(own)) and field.meaning in FIGURES]
        for name, field in fields if len(fields) == len(answers) else ():
            column = min(field.values)
            section = sections[name_key(name)]
            if not section:
                radio = Piece(name, field.label.spot if name in line.filled[0] else field.values[column].spot)
                section.append(Field(line, field.label._replace(text="Radio"), {column: radio}))
            section.append(field._replace(line=line))
        if not answers and (plain := field_of(line)) and plain.meaning in FIGURES:
            shared.append(plain)
    if len(sections) < 2 or any(field.meaning not in (*_OF_ALL, Meaning.DUTY) for field in shared):
        return []
    return [[*fields, *(field for field in shared if field.meaning in _OF_ALL)] for fields in sections.values()]
