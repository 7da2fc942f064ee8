"""The lines of a grant's table. They are known by the order of their words, since the form has no ruled cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from ..grid import Line, Spot
from ..proposals.frequencies import Span
from .text import Text

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_DASH = r"[-‐‑‒–—−]"
_PART = r"\d{1,3}(?:\.\d{1,4})?[A-Z]?\d?(?:\([A-Za-z0-9]\))*"
_ROW = re.compile(
    # Before the rule parts stand the grant's notes: codes such as CC, MO or 38.
    rf"(?:[A-Z0-9]{{2}},? )*?(?P<parts>{_PART}(?: ?[,/] ?{_PART})*),? "
    rf"(?P<band>(?P<low>{_NUMBER}) ?{_DASH} ?(?P<high>{_NUMBER}))"
    r"(?: (?P<watts>\d*\.\d+(?:[Ee]-\d+)?|\d+\.?))??"
    rf"(?: (?:{_NUMBER} ?)?(?i:p?pm|%|k?hz|amp))?"
    r"(?: (?:\d{0,3}[HKMG]\d{0,3})?[A-Z][0-9X][A-Z]{1,3})?"
)
_OPEN_BAND = re.compile(rf"{_NUMBER} ?{_DASH}")
_MOST_LINES_OF_A_ROW = 3
_ROUNDING = Decimal("0.0005")


@dataclass(frozen=True)
class Row:
    # As the grant writes them: "15C", "22H".
    rule_parts: tuple[str, ...]
    low_mhz: Decimal
    high_mhz: Decimal
    watts: Decimal | None
    band_spots: tuple[Spot, ...]
    watts_spots: tuple[Spot, ...]
    spots: tuple[Spot, ...]

    def holds(self, frequency_mhz: Decimal) -> bool:
        """A grant rounds its edges."""
        return self.low_mhz * (1 - _ROUNDING) <= frequency_mhz <= self.high_mhz * (1 + _ROUNDING)

    @property
    def in_words(self) -> str:
        return f"{Span(*(edge_mhz.normalize() + 0 for edge_mhz in (self.low_mhz, self.high_mhz)))} MHz"


def row_at(lines: Sequence[Line], at: int) -> tuple[Row, int] | None:
    """The row that starts there, and how many lines it takes. On a narrow page its band breaks after the dash."""
    for count in range(1, min(_MOST_LINES_OF_A_ROW, len(lines) - at) + 1):
        text = Text.of(lines[at : at + 1]) if count == 1 else _unbroken(lines[at : at + count])
        if text and (row := _row(text)):
            return row, count
    return None


def _row(text: Text) -> Row | None:
    found = _ROW.fullmatch(text.text)
    if not found or not 0 < Decimal(found["low"]) <= Decimal(found["high"]):
        return None
    return Row(
        tuple(re.findall(_PART, found["parts"])),
        Decimal(found["low"]),
        Decimal(found["high"]),
        Decimal(found["watts"]) if found["watts"] else None,
        text.spots(*found.span("band")),
        text.spots(*found.span("watts")) if found["watts"] else (),
        tuple(dict.fromkeys(text.all_spots)),
    )


def _unbroken(lines: Sequence[Line]) -> Text | None:
    """The upper edge stands alone on the last line. The other cells are level with the lower edge, or between."""
    *above, edge = (Text.of([line]) for line in lines)
    lower = _OPEN_BAND.search(above[0].text)
    if not lower or not re.fullmatch(_NUMBER, edge.text):
        return None
    if len(above) == 1:
        parts = [above[0].part(0, lower.end()), edge, above[0].part(lower.end(), len(above[0].text))]
    elif lower[0] == above[0].text and (named := re.match(r"(?:[A-Z0-9]{2} )*?\d\d[A-Z]?(?= \d*\.|$)", above[1].text)):
        parts = [above[1].part(0, named.end()), above[0], edge, above[1].part(named.end(), len(above[1].text))]
    else:
        return None
    return Text(piece for part in parts for piece in part.pieces)
