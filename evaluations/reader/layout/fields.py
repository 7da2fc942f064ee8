"""One line of a questionnaire: a label, and its value for each radio."""

import re
from typing import NamedTuple

from ...notation import fold, is_empty, is_numeric
from ...rules.inputs import technologies_in
from ..grid import Line
from ..headings import Meaning, heading_of, words
from .pieces import Piece, piece_of

_MOST_WORDS_IN_A_LABEL = 16
_MOST_RADIOS = 20
LEVELS = tuple(meaning for meaning in words.POWERS if meaning is not Meaning.TOLERANCE)
FIGURES = (Meaning.FREQUENCY, *words.POWERS, Meaning.GAIN, *words.DISTANCES, Meaning.DUTY)
_NAMES = (Meaning.RADIO, Meaning.MODE, Meaning.ANTENNA_TYPE)
_OF_SOMETHING_ELSE = (
    r"\brx\b|receiv|downlink|crystal|clock|oscillat|spacing|\bstep|\binput\b|\brating|standby|charg|audio|speaker|mains"
    r"|channelsep|between(the)?antennas|\b[ad]c\b|numberof|gain.*toleran|toleran.*gain"
    r"|spurious|harmonic|noise|\bref(erence)?\b|leakage"
)
_UNIT = re.compile(r"[(\[]?([kmg]hz|db[mid]?|m?w|[cm]?m|%)[)\]]?")
_AT_LEAST = re.compile(r"^(?:≥|>=?|min(?:imum|\.)?|at least) ?", re.I)
# The words that may follow a figure, by the kind of its label. Any others leave the answer to be judged as text.
_SUFFIXES = (
    (LEVELS, r"e\.?i?\.?r\.?p\.?|conducted|peak|max(?:imum|\.)?"),
    ((Meaning.GAIN,), r"peak|max(?:imum|\.)?|(?:pcb|fpc|chip|ceramic|pifa|internal|integral|external)(?: antenna)?"),
    (words.DISTANCES, r"(?:from|to) (?:the )?(?:body|user)|min(?:imum|\.)?"),
)
_A_RADIO = re.compile(r"(?:radio|transmitter|module|tx) ?#?\w")


class Field(NamedTuple):
    line: Line
    label: Piece
    # By column.
    values: dict[int, Piece]
    # The words after the last value.
    remarks: tuple[Piece, ...] = ()

    @property
    def meaning(self) -> Meaning:
        return heading_of(self.label.text).meaning


def _labelled(line: Line) -> tuple[Piece, dict[int, Piece]] | None:
    """The label may follow its item's number, and the unit may have a cell of its own."""
    filled = [at for at, cell in enumerate(line.cells) if cell]
    if len(filled) > 2 and re.fullmatch(r"\d{1,2}(\.\d{1,2})?[.)]?|[a-z][.)]?", fold(line.cells[filled[0]])):
        filled = filled[1:]
    if (
        not 1 < len(filled) <= _MOST_RADIOS
        or line.hidden
        or line.unreadable
        or is_numeric(label := line.cells[filled[0]])
    ):
        return None
    units = [at for at in filled[1:] if _UNIT.fullmatch(fold(line.cells[at]))]
    values = {at: piece_of(line, at) for at in filled[1:] if at not in units and line.cells[at] != label}
    label = re.sub(r"^\d{1,2}(\.\d{1,2})?[.)]? ", "", label).rstrip(":：? ")
    if len(units) > 1 or not values or len(label.split()) > _MOST_WORDS_IN_A_LABEL:
        return None
    label += "".join(f" ({line.cells[at].strip('()[]')})" for at in units)
    return Piece(label, line.spot(filled[0])), values


def field_of(line: Line) -> Field | None:
    if not (found := _labelled(line)):
        return None
    field = Field(line, *found)
    heading = heading_of(field.label.text)
    texts = [piece.text for piece in field.values.values() if not is_empty(piece.text)]
    if not texts or heading.says(_OF_SOMETHING_ELSE):
        return None
    if heading.meaning in _NAMES and len(field.label.text.split()) < 4:
        return None if any(map(is_numeric, texts)) else field
    if len(texts) > 1 and all(map(_names_a_radio, texts)) and heading.meaning not in FIGURES:
        return field._replace(label=field.label._replace(text="Radio"))
    if heading.meaning in words.TUNE_UPS and not any(re.search(r"(?i)\d|incl", text) for text in texts):
        # As text, an answer such as TBD would pass unnoticed.
        return field
    return _with_figures(field) if heading.meaning in FIGURES else None


def _names_a_radio(text: str) -> bool:
    return bool(technologies_in(text) or _A_RADIO.fullmatch(fold(text)))


def _with_figures(field: Field) -> Field | None:
    """None unless its values are figures. What they all say of a power, such as EIRP, goes into its label."""
    suffixes = next((pattern for meanings, pattern in _SUFFIXES if field.meaning in meanings), "(?!)")
    values = {}
    said = set()
    for at, piece in field.values.items():
        text = _AT_LEAST.sub("", piece.text) if field.meaning in words.DISTANCES else piece.text
        suffixed = re.fullmatch(rf"(.*\d.*?)[ ,]+\(?({suffixes})\)?", text, re.I)
        values[at] = piece._replace(text=suffixed[1]) if suffixed else piece._replace(text=text)
        if is_numeric(values[at].text):
            said.add(fold(suffixed[2]) if suffixed and field.meaning in LEVELS else "")
    last = values[max(values)]
    remarks = (values.pop(max(values)),) if last.is_filled and not re.search(r"\d", last.text) else ()
    if len(said) != 1 or not all(is_numeric(piece.text) for piece in values.values() if piece.is_filled):
        return None
    label = field.label._replace(text=f"{field.label.text} {said.pop()}".strip())
    return Field(field.line, label, values, remarks)


def names_over_columns(line: Line) -> Field | None:
    """The corner above the labels may be empty."""
    names = {at: piece_of(line, at) for at, cell in enumerate(line.cells) if cell}
    if line.cell(0) or len(names) < 2 or not all(_names_a_radio(piece.text) for piece in names.values()):
        return None
    return Field(line, Piece("Radio", line.spot(0)), names)
