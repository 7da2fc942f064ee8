"""The gains that a report states for the radio's antennas, and the one that each channel takes."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...notation import fold
from ...rules.inputs import plain
from ...rules.inputs.units import DIPOLE_GAIN_DBI, to_db
from ..grid import Line
from ..headings import report_words as words
from ..headings.report_figures import decimal_of, gains_in
from ..headings.sections import OF_THE_RADIO
from ..ledger import Answer, Fate
from .level import Cited, Level, in_hundredths
from .panels import FIGURE, Panel
from .parts import Part
from .record import Record
from .roles import Role, label_of
from .scopes import covers, in_part_named, scoped

_DIRECTIONAL = r"(?<!omni)(?<!omni.)directional(?! ant)|combined|composite"
_BARE_FIGURE = re.compile(r"(?<![\w.])(?<!ant )(?<!band )(-?\d\d?(?:\.\d+)?)(?=$|[;,]| (?![gm]hz))")


class Gain(NamedTuple):
    cited: Cited
    # The words that say which band or technology it is for.
    scope: str
    # Whether it is that of all the antennas together.
    is_directional: bool


def gains_stated(parts: Sequence[Part], panels: Sequence[Panel], record: Record) -> list[Gain]:
    """`panels` are those that give no level. A gain beside a level is that row's own."""
    found = [*_in_text(parts), *(gain for panel in panels for gain in _in_columns(panel))]
    return [
        gain for gain in found if gain.cited.spot and record.ledger.fates.get(gain.cited.spot) is not Fate.SET_ASIDE
    ]


def gain_for(level: Level, gains: Sequence[Gain], given_dbi: Decimal | None, record: Record) -> Cited | None:
    """Of several antennas, the one with the highest exposure. A gain that the user gave stands before the text's."""
    own = level.beside.get("gain_dbi")
    headings = fold(" ".join(level.panel.headings))
    fitting = [Gain(own, "", bool(re.search(r"directional|\bdg\b", headings)))] if own else _fitting(gains, level)
    single = [gain.cited for gain in fitting if not gain.is_directional]
    directional = [gain.cited for gain in fitting if gain.is_directional]
    rivals = [*directional, *single] if level.antennas > 1 else (single or directional)
    if not rivals:
        return None
    # Where the power is radiated already, the lower gain gives the higher conducted power.
    taken = (min if level.is_radiated else max)(rivals, key=lambda cited: cited.value)
    assert taken.spot
    where = record.grid.where_rows(taken.spot.row, taken.spot.row)
    if not own and given_dbi is not None:
        if taken.value < given_dbi if level.is_radiated else taken.value > given_dbi:
            why = f"The report states this gain, and {plain(given_dbi)} dBi was given, which lowers the exposure."
            answer = Answer(f"Use {plain(taken.value)} dBi", "gain_dbi", plain(taken.value))
            record.ask_in_text(taken.spot, f"{plain(taken.value)} dBi", why, answer)
        return None
    if not own:
        several = ", the one with the highest exposure" if len({cited.value for cited in rivals}) > 1 else ""
        record.note(f"{where}: the antenna gain is {plain(taken.value)} dBi{several}.")
    if level.antennas > 1 and not directional and not level.is_radiated:
        record.note(
            f"The report gives no directional gain for its {level.antennas} antennas, so their signals were taken as "
            f"correlated, and {to_db(level.antennas):.2f} dB was added to the gain."
        )
        return Cited(in_hundredths(float(taken.value) + to_db(level.antennas)), None)
    return taken


def _fitting(gains: Sequence[Gain], level: Level) -> list[Gain]:
    """A lab may call all of 5 GHz by one of its parts, so another part's gain goes only if this one has its own."""
    fitting = [gain for gain in gains if covers(gain.scope, level) is not False]
    answers = [in_part_named(gain.scope, level) for gain in fitting]
    return [gain for gain, is_in in zip(fitting, answers, strict=True) if is_in is not False or not any(answers)]


def _in_dbi(figure: str, unit: str) -> Decimal:
    return decimal_of(figure) + (Decimal(str(DIPOLE_GAIN_DBI)) if unit == "dbd" else 0)


def _in_text(parts: Sequence[Part]) -> Iterator[Gain]:
    before = ""
    for line in (line for part in parts if part.topic in OF_THE_RADIO for line in part.lines):
        text = fold(line.text)
        if text and not re.search(
            rf"{words.OF_THE_SET_UP}|^(?:gps|gnss)(?: ant\w*)?(?: gain)?\W+-?\d|[-+] ?2\.15", text
        ):
            yield from _in_line(line, before if len(line.cells) == 1 else "")
        before = text


def _in_line(line: Line, before: str) -> Iterator[Gain]:
    cells = {fold(cell): index for index, cell in reversed(list(enumerate(line.cells))) if cell}
    names = " ".join(cell for cell in cells if not re.search(words.GAIN, cell) and not FIGURE.fullmatch(cell))
    label = label_of(line.filled[0])
    if in_db := re.search(words.GAIN_IN_DB, fold(line.text)):
        spot = line.spot(line.cells.index(line.filled[-1]))
        yield Gain(Cited(decimal_of(in_db[1] or in_db[2]), spot), "", is_directional=False)
    for cell, index in cells.items():
        # "Antenna gain (dBi) | 2.5"
        is_labelled = label.role is Role.GAIN and len(label.text) < 50 and index > line.cells.index(line.filled[0])
        if is_labelled and label.unit in ("dbi", "dbd") and not re.search("db", cell):
            cell = _BARE_FIGURE.sub(rf"\1 {label.unit}", cell)
        elif bare := re.search(r"gain ?\((db[id])\) ?:? ?-?\d+(?:\.\d+)?$", cell):
            cell = f"{cell} {bare[1]}"
        for match, scope in scoped(cell, gains_in(cell, before)):
            is_directional = re.search(_DIRECTIONAL, f"{names} {scope}") or re.search(f"(?:{_DIRECTIONAL}).*=", cell)
            yield Gain(Cited(_in_dbi(match[1], match[2]), line.spot(index)), f"{names} {scope}", bool(is_directional))


def _in_columns(panel: Panel) -> Iterator[Gain]:
    labels = list(map(label_of, panel.headings))
    if panel.part.topic not in OF_THE_RADIO or any(re.search(words.OF_THE_SET_UP, label.text) for label in labels):
        return
    for row in panel.rows:
        line = row.line
        above = fold(row.banners[-1].text) if row.banners else ""
        names = [
            f"{fold(cell)} {label.unit}" if label.role is Role.FREQUENCY else fold(cell)
            for cell, label in zip(line.cells, labels, strict=False)
            if label.role is not Role.GAIN
        ]
        for index, label in enumerate(labels):
            is_a_gain = label.role is Role.GAIN or (label.role is Role.UNKNOWN and label_of(above).role is Role.GAIN)
            if is_a_gain and label.unit != "numeric" and (figure := FIGURE.fullmatch(fold(line.cell(index)))):
                cited = Cited(_in_dbi(figure[1], figure[2] or label.unit), line.spot(index))
                yield Gain(
                    cited, " ".join([*names, label.text]), bool(re.search(r"directional|\bdg\b|correlated", label.text))
                )
