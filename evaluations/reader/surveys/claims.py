"""Sentences that would undo one of the FCC's conditions: a higher output, or a person who is nearer."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...notation import fold
from ...rules.inputs import MOBILE_FROM_MM, Coil
from ...rules.inputs.coil import MOST_W
from ..grid import Grid
from ..ledger import Fate, Ledger, Question
from ..places import place_of_rows
from .taking import Taken
from .traits import DECIMAL, LENGTH

_NEARER = "This puts a person nearer than 20 cm. Give that as the separation, or set this aside."
_STRONGER = "This is more than the output that was read for a coil. Correct that, or set this aside."
_OF_A_PERSON = r"\b(?:body|users?|persons?|people|head)\b"
_OF_A_TEST_OR_RULE = r"probe|measur|\btest|defined|2\.109|kdb"
_OF_AN_OUTPUT = r"output|coil|wireless(?:ly)?\b|deliver|\bqi"
_OF_ANOTHER_POWER = r"input|adapt[eo]r|supply|usb|type-?c|total|in all"


def on_claims(grids: Sequence[Grid], taken: Taken, ledger: Ledger) -> Iterator[Question]:
    for grid in (grid for grid in grids if not grid.hidden):
        for line in grid.lines:
            spots = tuple(line.spots)
            is_settled = any(ledger.fates.get(spot) in (Fate.SET_ASIDE, Fate.UNREAD) for spot in spots)
            if line.hidden or is_settled or not taken.survey.spots.isdisjoint(spots):
                continue
            sentences = re.split(r"[.;] ", fold(line.text))
            if why := next(filter(None, (_doubt(each, taken.survey.coils) for each in sentences)), ""):
                yield Question(grid.where(line), line.text, why, place_of_rows(grid, spots), spots, in_text=True)


def _doubt(sentence: str, coils: Sequence[Coil]) -> str:
    is_mobile = any(coil.distance_mm is None or coil.distance_mm >= MOBILE_FROM_MM for coil in coils)
    if is_mobile and re.search(_OF_A_PERSON, sentence) and not re.search(_OF_A_TEST_OR_RULE, sentence):
        lengths_mm = (_number(text) * (10 if unit == "cm" else 1) for text, unit in re.findall(LENGTH, sentence))
        if min(lengths_mm, default=MOBILE_FROM_MM) < MOBILE_FROM_MM:
            return _NEARER
    powers_w = [coil.coil_power_w for coil in coils if coil.coil_power_w is not None]
    if powers_w and re.search(_OF_AN_OUTPUT, sentence) and not re.search(_OF_ANOTHER_POWER, sentence):
        stated_w = map(_number, re.findall(rf"(?<![\w.,-])({DECIMAL}) ?w(?:atts?)?\b", sentence))
        if max(powers_w) <= MOST_W < max(stated_w, default=0):
            return _STRONGER
    return ""


def _number(text: str) -> Decimal:
    return Decimal(text.replace(",", "."))
