"""The parts of our own declaration form that are no tables of figures: its wording, the product, and the answers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...notation import is_empty, name_key
from ...rules.inputs.glossary import MAX_NAME_LENGTH
from ...rules.inputs.identifiers import FILING_NUMBERS
from ..grid import Grid, Line
from ..ledger import Fate, Ledger, Question
from ..places import place_of_cells
from ..supplement import About, Supplement
from . import wording
from .together import answer_in

_TITLE_LINES = 6
_SHORTEST_PIECE = 25
_HEADINGS = set(map(name_key, wording.HEADINGS))
_PARAGRAPHS = tuple(map(name_key, wording.PARAGRAPHS))
_FIELDS = {name_key(label): name for name, label in wording.IDENTITY.items()}
_NO_BEARING = set(map(name_key, (*wording.SIGNED, wording.LABORATORY, wording.RADIOS)))
_FOOTER = re.compile(rf"{name_key(wording.TITLE)}\W*{name_key(wording.PAGE)}[\d/]*")


def is_form(grids: Sequence[Grid]) -> bool:
    lines = [line for grid in grids for line in grid.lines if line.filled]
    has_title = any(name_key(line.text) == name_key(wording.TITLE) for line in lines[:_TITLE_LINES])
    sections = (wording.POWER, wording.COILS)
    return has_title and any(wording.MEASURED in line.cells or line.text in sections for line in lines)


@dataclass
class Form:
    ledger: Ledger
    supplements: list[Supplement] = field(default_factory=list)

    def other_lines(self, grid: Grid, lines: Sequence[Line]) -> list[Line]:
        """Takes its own, and gives the others."""
        others = []
        is_in_paragraph = False
        is_in_pairs = False
        is_in_coils = False
        is_signed = False
        for line in lines:
            key = name_key(line.text)
            label = name_key(line.filled[0])
            # A page breaks a paragraph into lines, and its last may be a single word.
            is_piece = len(key) >= _SHORTEST_PIECE or is_in_paragraph
            is_in_paragraph = is_piece and any(key in paragraph for paragraph in _PARAGRAPHS)
            if key in _HEADINGS or label == name_key(wording.RADIOS):
                is_in_pairs = name_key(wording.TOGETHER) == key or label == name_key(wording.RADIOS)
            if key in _HEADINGS:
                is_in_coils = key == name_key(wording.COILS)
            is_signed = is_signed or key == name_key(wording.SIGNATURE)
            is_a_stamp = (
                is_signed
                and all(cell.picture for cell in line.unreadable.values())
                and len(line.unreadable) == len(line.filled)
            )
            if is_in_paragraph or key in _HEADINGS or label in _NO_BEARING or _FOOTER.fullmatch(key) or is_a_stamp:
                self.ledger.excuse(line.spots)
            elif is_in_coils:
                self._ask_about_coil(grid, line)
            elif label in _FIELDS and len(line.filled) <= 2:
                self._take_identity(grid, line, _FIELDS[label])
            elif is_in_pairs and "+" in line.filled[0]:
                self._take_answer(grid, line)
            else:
                others.append(line)
        return others

    def _take_identity(self, grid: Grid, line: Line, name: str) -> None:
        text = line.filled[-1][:MAX_NAME_LENGTH]
        spots = (line.spots[-1],)
        if len(line.filled) == 2 and not is_empty(text) and self.ledger.fates.get(spots[0]) is not Fate.SET_ASIDE:
            value = text.upper() if name in FILING_NUMBERS else text
            self.supplements.append(Supplement(name, value, About(), spots, grid.where(line), text))
        self.ledger.record(line.spots, Fate.USED)

    def _ask_about_coil(self, grid: Grid, line: Line) -> None:
        """No supplement reaches a coil, so a person compares the row with it."""
        if wording.COIL_POWER in line.cells or (len(line.filled) == 1 and len(line.cells) > 1):
            self.ledger.excuse(line.spots)
            return
        why = "The customer declares this of a coil. Change the coil's inputs if they differ, and then set it aside."
        spots = tuple(line.spots)
        self.ledger.ask(Question(grid.where(line), line.text, why, place_of_cells(grid, spots), spots))
        self.ledger.record(spots, Fate.USED)

    def _take_answer(self, grid: Grid, line: Line) -> None:
        names, *answers = line.filled
        name = answer_in(" ".join(answers))
        spots = (line.spots[-1],)
        if not name and not all(map(is_empty, answers)):
            why = "It is neither yes nor no. Say which radios transmit together, and set this aside."
            self.ledger.ask(Question(grid.where(line), line.text, why, place_of_cells(grid, spots), spots))
        if name and self.ledger.fates.get(spots[0]) is not Fate.SET_ASIDE:
            pieces = names.split(wording.JOINED_BY if wording.JOINED_BY in names else "+")
            sides = tuple(About(radio=piece.strip()) for piece in pieces)
            self.supplements.append(Supplement(name, sides, About(), spots, grid.where(line), line.text))
        self.ledger.record(line.spots, Fate.USED)
