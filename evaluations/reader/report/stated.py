"""Hold what was read against each power that the report states elsewhere: in its description, a summary, a sentence."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from ...notation import fold
from ...rules.inputs import Basis, plain
from ...rules.inputs.units import DIPOLE_GAIN_DBI, to_db
from ..grid import Line, Spot
from ..headings import Meaning
from ..headings import report_words as words
from ..headings.report_figures import decimal_of
from ..headings.sections import OF_THE_RADIO, Topic
from .level import ROUNDING_DB, Level, is_near, least_of
from .parts import Part
from .record import Record
from .roles import basis_in, detector_in, label_of
from .scopes import covers, scoped
from .worst import channel_of

_OVER_A_MILLIWATT_DB = {"mw": 0, "w": 30, "watt": 30, "watts": 30}
# The limits on output power in 47 CFR 15.247, 15.407, 22.913, 24.232 and 27.50, and in the EN 300 and 301 series.
_LIMITS_DBM = (
    10,
    13.98,
    14,
    16.99,
    20,
    20.97,
    21,
    23,
    23.01,
    23.98,
    24,
    27,
    30,
    33,
    33.01,
    34.77,
    36,
    36.02,
    38.45,
    50,
)
_NOT_THE_RADIOS = (
    r"supply|adapter|consum|\binput\b|rating|battery|charg|\d ?(?:v(?:[ad]c)?|m?a)\b|densit|\bpsd\b|sensitiv|setting"
)


class Quoting(Enum):
    """Whether a sentence quotes a rule."""

    NO = auto()
    MAYBE = auto()
    YES = auto()


class Stated(NamedTuple):
    # The least that it may be, as it is rounded. A field strength is in dBµV/m.
    level_db: float
    # None where the words do not say.
    basis: Basis | None
    meaning: Meaning | None
    spot: Spot
    text: str
    scope: str = ""
    frequency_mhz: Decimal | None = None


def stated_by(level: Level) -> Stated:
    """For a table's figure that became no channel."""
    basis = level.basis if level.is_radiated else None
    text = level.row.line.text
    return Stated(
        float(level.value) - level.rounding_db,
        basis,
        level.meaning,
        level.spots[0],
        text,
        fold(level.mode),
        level.frequency_mhz,
    )


def stated_in(parts: Sequence[Part], taken: set[Spot]) -> Iterator[Stated]:
    """`taken` are the cells whose columns say what they are."""
    label = before = ""
    for part in (part for part in parts if part.topic in OF_THE_RADIO):
        for line in part.lines:
            text = fold(line.text)
            if re.search(rf"{words.POWER}|field strength|^power\b", text):
                label = text
            elif part.is_table or (not re.search(words.POWER_FIGURE, text) and before != label):
                label = ""
            sentence = f"{label} {text}" if part.is_table else f"{before} {label} {text}"
            if label and not re.search(rf"{_NOT_THE_RADIOS}|{words.SCALE}", text):
                figures = _in_line(line, label, _quoting(part, sentence))
                yield from (figure for figure in figures if figure.spot not in taken)
            before = text


def _quoting(part: Part, sentence: str) -> Quoting:
    is_a_rule = re.search(words.OF_A_RULE, sentence)
    if part.topic is Topic.DESCRIPTION:
        return Quoting.MAYBE if is_a_rule or re.search(r"\bpass|compl|\b15\.\d|§", sentence) else Quoting.NO
    step = fold(part.section.titles[-1].text) if part.section.titles else ""
    return Quoting.YES if is_a_rule or re.search("limit|requirement|standard|procedure", step) else Quoting.MAYBE


def _is_quoted(value: Decimal, unit: str, before: str, quoting: Quoting) -> bool:
    """The rules' figures are round, and a measured one seldom is."""
    if quoting is Quoting.NO:
        return False
    if unit == "dbuv/m" or value <= 0 or re.search(r"[<≤>≥+] ?$|\blog", before):
        return True
    return is_a_limit(_in_dbm(value, unit)) or (quoting is Quoting.YES and value.as_tuple().exponent == 0)


def _in_line(line: Line, label: str, quoting: Quoting) -> Iterator[Stated]:
    cells = {fold(cell): index for index, cell in enumerate(line.cells) if cell}
    names = " ".join(cell for cell in cells if not re.search(words.POWER_FIGURE, cell))
    unit = label_of(line.filled[0]).unit
    for cell, index in cells.items():
        if unit and index and re.fullmatch(r"-?\d+(?:\.\d+)?", cell) and len(cells) == 2:
            cell = f"{cell} {unit}"
        for match, scope in scoped(cell, list(re.finditer(words.POWER_FIGURE, cell))):
            value = decimal_of(match[1])
            is_field = match[2] == "dbuv/m"
            if _is_quoted(value, match[2], cell[: match.start()][-20:], quoting):
                continue
            least = least_of(value)
            if match[2] in _OVER_A_MILLIWATT_DB and least <= 0:
                continue
            level_db = _in_dbm(least, match[2]) if match[2] in _OVER_A_MILLIWATT_DB else float(value)
            near = f"{scope} {cell[match.end() : match.end() + 12]}"
            basis = basis_in(scope) or basis_in(near) or basis_in(label)
            meaning = Meaning.FIELD if is_field else detector_in(near) or detector_in(label)
            yield Stated(level_db, basis, meaning, line.spot(index), line.text, f"{names} {scope}")


def _in_dbm(value: Decimal, unit: str) -> float:
    return to_db(float(value)) + _OVER_A_MILLIWATT_DB[unit] if unit in _OVER_A_MILLIWATT_DB else float(value)


def is_a_limit(level_dbm: float) -> bool:
    return any(abs(level_dbm - limit_dbm) < 0.006 for limit_dbm in _LIMITS_DBM)


def hold_against(figures: Sequence[Stated], levels: Sequence[Level], given_dbi: Decimal | None, record: Record) -> None:
    averaged = {channel_of(level) for level in levels if level.meaning is Meaning.AVERAGE}
    for stated in figures:
        if stated.frequency_mhz:
            about = [level for level in levels if is_near(level.frequency_mhz or Decimal(1), stated.frequency_mhz)]
        else:
            about = [level for level in levels if covers(stated.scope, level) is not False]
        if stated.meaning is Meaning.FIELD:
            about = [level for level in about if level.meaning is Meaning.FIELD]
        elif stated.meaning is Meaning.AVERAGE:
            about = [level for level in about if level.meaning is not Meaning.PEAK or channel_of(level) not in averaged]
        if not about and stated.meaning is not Meaning.FIELD:
            why = "The report states this power, and no table of results was read for its band."
            record.ask_in_text(stated.spot, stated.text, why)
        elif about and not any(_accounts_for(level, stated, given_dbi) for level in about):
            top = max(about, key=lambda level: level.level_dbm)
            unit = "dBµV/m" if top.meaning is Meaning.FIELD else "dBm"
            why = (
                f"This is above the highest result that was read for it, {plain(top.value)} {unit} ({top.where}). "
                "Raise the power in the editor, or set this aside."
            )
            record.ask_in_text(stated.spot, stated.text, why)


def _accounts_for(level: Level, stated: Stated, given_dbi: Decimal | None) -> bool:
    if stated.meaning is Meaning.FIELD:
        return stated.level_db <= float(level.value) + ROUNDING_DB
    stated_dbm = stated.level_db + (DIPOLE_GAIN_DBI if stated.basis is Basis.ERP else 0)
    gain_db = float(level.beside["gain_dbi"].value) if "gain_dbi" in level.beside else float(given_dbi or 0)
    conducted_dbm = level.level_dbm - (gain_db if level.is_radiated else 0)
    eirp_dbm = conducted_dbm + gain_db
    if stated.basis:
        return stated_dbm <= (conducted_dbm if stated.basis is Basis.CONDUCTED else eirp_dbm) + ROUNDING_DB
    # A figure of no stated kind is the table's own, or else it must be exactly what follows from that.
    own_dbm = level.level_dbm if level.meaning is Meaning.FIELD else float(level.value)
    return stated_dbm <= own_dbm + ROUNDING_DB or any(abs(stated_dbm - dbm) < 0.03 for dbm in (conducted_dbm, eirp_dbm))
