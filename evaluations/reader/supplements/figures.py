"""A cell or a phrase whose meaning is known, to the supplement that it gives. A target finds its tolerance here."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NamedTuple

from ... import notation
from ...notation import Number, Style, fold
from ...rules.inputs import Basis, InputError, TuneUp, technologies_in
from ...rules.inputs.glossary import MAX_NAME_LENGTH
from ..assembly.tune_ups import combined
from ..grid import Grid, Spot, as_shown
from ..headings import Heading, Meaning, words
from ..ledger import Fate, Ledger, Question
from ..places import place_of_cells
from ..supplement import MEASURED, About, Supplement
from .labels import is_unconditional, names_channels

_NAMES = {
    Meaning.GAIN: "gain_dbi",
    Meaning.DISTANCE: "distance_mm",
    Meaning.EXTREMITY_DISTANCE: "extremity_distance_mm",
    Meaning.DUTY: "duty_percent",
    Meaning.MEASURED: MEASURED,
}
_AT_MOST = r"max(?:imum)?|up to|[<≤]=?|worst[- ]case"
# Where and how a peak gain was found, such as "(XZ-V)" or "(free space)".
_PLANE = r"\((?:(?:[xyz]{2}|[ehv]|planes?|total|free|space|vertical|horizontal)\b[- ]*)+\)"
# Words beside a figure that leave it the worst case.
_NEEDLESS = {
    Meaning.GAIN: rf"{_AT_MOST}|peak|typ(?:ical)?|nominal",
    Meaning.DISTANCE: r"min(?:imum)?|at least|or more|more than",
    Meaning.EXTREMITY_DISTANCE: r"min(?:imum)?|at least|or more|more than",
}


class Stated(NamedTuple):
    heading: Heading
    text: str
    about: About
    spots: tuple[Spot, ...]
    place: str
    # The same for the cells that may share one tune-up: those of a row, or of a column.
    record: object = None
    # Its heading, its label or its sentence.
    words: str = ""


@dataclass
class Figures:
    grids: Sequence[Grid]
    style: Style
    ledger: Ledger

    def supplements(self, stated: Sequence[Stated]) -> list[Supplement]:
        kept = [figure for figure in stated if self.ledger.fates.get(figure.spots[0]) is not Fate.SET_ASIDE]
        found = []
        parts = []
        for figure in kept:
            try:
                if figure.heading.meaning in words.TUNE_UPS:
                    parts.append((figure, self._tune_up(figure)))
                else:
                    found.append(self._supplement([figure], *self._value(figure)))
            except InputError as error:
                self._ask(figure, f"It was not read. {error}")
        return sorted([*found, *self._tune_ups(parts)], key=lambda supplement: supplement.spots[0])

    def _ask(self, figure: Stated, why: str) -> None:
        place = place_of_cells(self.grids[figure.spots[0].grid], figure.spots)
        self.ledger.ask(Question(figure.place, figure.text, why, place, figure.spots))

    def _supplement(self, figures: Sequence[Stated], name: str, value: object) -> Supplement:
        spots = tuple(dict.fromkeys(spot for figure in figures for spot in figure.spots))
        self.ledger.record(spots, Fate.CHECKED if name == MEASURED else Fate.USED)
        first = figures[0]
        basis = first.heading.basis or _basis_in(first.text)
        is_share = bool(first.heading.per_part)
        is_doubtful = _is_doubtful(first, name, value)
        return Supplement(name, value, first.about, spots, first.place, first.text, basis, is_share, is_doubtful)

    def _style(self, figure: Stated) -> Style:
        return replace(self.style, unit=figure.heading.unit)

    def _value(self, figure: Stated) -> tuple[str, Any]:
        meaning = figure.heading.meaning
        if meaning is Meaning.ANTENNA_TYPE:
            return "antenna_type", figure.text[:MAX_NAME_LENGTH]
        text = _bare(figure)
        if meaning is Meaning.DISTANCE and re.match(r"[^\W\d][^=]*=", text):
            return "positions_mm", notation.named_figures("positions_mm", figure.text)
        if meaning is Meaning.GAIN and (spread := re.fullmatch(r"(.+?) ?± ?([\d.]+) ?(db[id]?)?", text)):
            style = replace(self.style, unit=(spread[3] != "db" and spread[3]) or figure.heading.unit)
            return "gain_dbi", notation.quantity("gain_dbi", spread[1], style) + notation.number(spread[2], style)
        name = _NAMES[meaning]
        return name, notation.quantity("average_dbm" if name == MEASURED else name, text, self._style(figure))

    def _tune_up(self, figure: Stated) -> TuneUp:
        heading = figure.heading
        if heading.per_mhz or heading.time_averaged:
            raise InputError("It is a level per bandwidth, or averaged over time. Give the power while transmitting.")
        text = _bare(figure)
        if heading.unit == "%" or heading.tolerance_percent:
            raise InputError("Give a tolerance in % in one cell with its power, as in 50 W +20 %.")
        if heading.meaning is Meaning.TOLERANCE and not re.search("[±/]", text):
            if not re.fullmatch(r"\+? ?\d(?:[.,]\d+)? ?(?:dbm?)?", text):
                return notation.tune_up(text, replace(self.style, unit="dbm"))
            text = f"±{text.lstrip('+ ')}"
        unit = "dbm" if heading.unit in ("", "db") and re.search(r"±|\+.*/", text) else heading.unit
        tune_up = notation.tune_up(text, replace(self.style, unit=unit))
        if heading.tolerance_db and tune_up.bottom_dbm is None and tune_up.max_dbm is not None and _is_target(heading):
            plus_db = Decimal(heading.tolerance_db.replace(",", "."))
            minus_db = Decimal(heading.minus_db.replace(",", ".") or plus_db)
            return TuneUp(target_dbm=tune_up.max_dbm, plus_db=plus_db, minus_db=minus_db)
        return tune_up

    def _tune_ups(self, parts: Sequence[tuple[Stated, TuneUp]]) -> Iterator[Supplement]:
        tolerances = [part for part in parts if part[1].around_measured]
        records: dict[object, list[dict[Meaning, tuple[Stated, TuneUp]]]] = defaultdict(lambda: [{}])
        for figure, tune_up in parts:
            if not tune_up.around_measured:
                alike = records[figure.record, figure.about]
                meaning = Meaning.TUNE_UP if figure.heading.meaning is Meaning.TOLERANCE else figure.heading.meaning
                if meaning in alike[-1]:
                    alike.append({})
                alike[-1][meaning] = (figure, tune_up)
        taken = set()
        for read in (read for alike in records.values() for read in alike):
            figures = [figure for figure, _ in read.values()]
            tolerance = _tolerance_of(figures[0], tolerances)
            try:
                tune_up = _whole(read, tolerance[1] if tolerance else None)
            except InputError as error:
                self._ask(figures[0], str(error))
                continue
            if tolerance and (tolerance[0].record == figures[0].record or tune_up.plus_db is not None):
                taken.add(tolerance[0])
                is_beside = tolerance[0].record == figures[0].record
                figures += [tolerance[0]] if is_beside else []
                self.ledger.record(tolerance[0].spots, Fate.USED)
            yield self._supplement(figures, "tune_up", tune_up)
        for figure, tune_up in tolerances:
            if figure not in taken:
                yield self._supplement([figure], "tune_up", tune_up)


def _is_doubtful(figure: Stated, name: str, value: Any) -> bool:
    heading = figure.heading
    if name == "duty_percent":
        may_be_a_fraction = value <= 1 and "%" not in figure.text and not isinstance(figure.text, Number)
        return may_be_a_fraction or not is_unconditional(figure.words)
    if name == "extremity_distance_mm":
        return not re.search("extremit|limb|worn|wrist|only", fold(figure.words))
    is_a_maximum = heading.says(rf"{words.SAYS_INCLUDED}|limit") or (heading.says("tune") and not _is_target(heading))
    return name == "tune_up" and not is_a_maximum


def _bare(figure: Stated) -> str:
    if isinstance(figure.text, Number):
        return as_shown(figure.text)
    needless = _NEEDLESS.get(figure.heading.meaning, rf"{_AT_MOST}|conducted|e\.?i?\.?r\.?p")
    text = re.sub(_PLANE, "", fold(figure.text)) if figure.heading.meaning is Meaning.GAIN else fold(figure.text)
    return re.sub(rf"\(?(?<![a-z])(?:{needless})(?![a-z])\.?\)?", "", text).strip(" ,")


def _basis_in(text: str) -> Basis | None:
    found = re.search(r"eirp|erp|conducted", fold(text).replace(".", ""))
    return Basis(found[0]) if found else None


def _is_target(heading: Heading) -> bool:
    return not heading.says(rf"{words.SAYS_MAX}|{words.SAYS_INCLUDED}|limit")


def _covers(wide: About, own: About) -> bool:
    """Whether it is about all channels, or about all of a technology that the other is of."""
    if replace(wide, context="") != About():
        return False
    if not names_channels(wide.context):
        return True
    named = set(technologies_in(f"{own.radio} {own.mode} {own.context}"))
    return bool(named) and named <= set(technologies_in(wide.context)) and not re.search(r"\d", wide.context)


def _tolerance_of(figure: Stated, tolerances: Sequence[tuple[Stated, TuneUp]]) -> tuple[Stated, TuneUp] | None:
    """The widest of its own row; or else of those that stand alone, for the same channels or for all."""
    beside = [part for part in tolerances if part[0].record == figure.record]
    alike = [part for part in beside if part[0].about == figure.about]
    general = [part for part in tolerances if part[0].about == figure.about or _covers(part[0].about, figure.about)]
    return max(alike or beside or general, key=lambda part: part[1].plus_db or 0, default=None)


def _whole(parts: dict[Meaning, tuple[Stated, TuneUp]], tolerance: TuneUp | None) -> TuneUp:
    read = {meaning: tune_up for meaning, (_, tune_up) in parts.items()}
    lone = read.get(Meaning.TUNE_UP)
    is_bare = lone and lone.max_dbm is not None and lone.min_dbm is None
    if tolerance and is_bare and Meaning.TARGET not in read and _is_target(parts[Meaning.TUNE_UP][0].heading):
        read[Meaning.TARGET] = read.pop(Meaning.TUNE_UP)
    if tolerance and Meaning.TARGET in read and read[Meaning.TARGET].bottom_dbm is None:
        read[Meaning.TOLERANCE] = tolerance
    return combined(read)[0]
