"""Of a table's levels, which are results and of what kind: conducted, ERP or EIRP; a reading, or the generator's."""

import re
from collections import defaultdict
from collections.abc import Iterable

from ...notation import fold
from ...rules.inputs import Basis
from ...rules.inputs.units import DIPOLE_GAIN_DBI
from ..headings import Heading, Meaning
from ..headings import report_words as words
from .cells import Cells
from .level import ROUNDING_DB, Level
from .record import Record
from .roles import Role, basis_in

_RESULT = r"absolute|result|corrected|final|emission level|total"
_NOT_ADDED = "No {} gives the level with this added. Set this aside if the levels include it."
_BASES = [Heading(Meaning.MEASURED, "dbm", known=True, basis=basis) for basis in (Basis.ERP, Basis.EIRP, None)]


def is_substitution(cells: Cells) -> bool:
    """Then its gain is the test antenna's."""
    texts = [label.text for label in cells.labels]
    is_turned = any(re.search(r"\bpol|\bh ?/ ?v\b", text) for text in texts)
    return any(re.search(words.OF_THE_SET_UP, text) for text in texts) or is_turned


def results_in(cells: Cells, levels: list[Level], record: Record, *, has_eirp_limits: bool) -> list[Level]:
    chosen = [level for level in levels if cells.labels[level.column].chosen]
    others = [level for level in levels if level not in chosen]
    fields = [level for level in others if level.meaning is Meaning.FIELD]
    powers = [level for level in others if level.meaning is not Meaning.FIELD]
    if is_substitution(cells):
        powers = _of_substitution(cells, powers, record, is_answered=bool(chosen))
    else:
        powers = _corrected(cells, powers, record)
        _settle_bases(cells, powers)
        if has_eirp_limits:
            _settle_by_limit(cells, powers, record)
    # A power beside a field strength, or in watts beside one in dBm, is worked out from it.
    in_decibels = {_quantity(level) for level in powers if cells.labels[level.column].unit not in ("mw", "w")}
    powers = [
        level
        for level in powers
        if cells.labels[level.column].unit not in ("mw", "w") or _quantity(level) not in in_decibels
    ]
    kept = [*chosen, *(powers or _corrected(cells, fields, record))]
    if is_substitution(cells):
        for level in kept:
            if not any(label.role is Role.GAIN and label.chosen for label in cells.labels):
                level.beside.pop("gain_dbi", None)
    return kept


def _quantity(level: Level) -> tuple[object, ...]:
    return level.row.line.number, level.basis, level.port, level.meaning is Meaning.AVERAGE


def _corrected(cells: Cells, levels: list[Level], record: Record) -> list[Level]:
    """A level to the left of a correction, with none to its right, may still lack it."""
    results = [level for level in levels if not cells.labels[level.column].is_reading]
    kept = results or levels
    last = max((level.column for level in kept), default=len(cells.labels))
    for index, label in enumerate(cells.labels):
        is_open = label.role is Role.CORRECTION and (index > last or (levels and not results))
        adds = _adds(row.line.cell(index) for row in cells.panel.rows)
        if is_open and adds and not re.search(r"incl|with|corr|total|final", cells.labels[last].text):
            record.ask_of_column(cells.panel, index, _NOT_ADDED.format("column"))
    last_row = max((level.row.line.number for level in kept), default=None)
    for line in cells.rows_of_corrections():
        if last_row and (line.number > last_row or not results) and _adds(line.cells):
            record.ask(line.spots, line.text, _NOT_ADDED.format("row"))
    # A field's reading may be far above its level. A power's may be the conducted one, so it stays.
    return kept if any(level.meaning is Meaning.FIELD for level in kept) else levels


def _adds(cells: Iterable[str]) -> bool:
    return any(re.fullmatch(r"\+?(?!0[.,]0|0$)\d+(?:[.,]\d+)?", fold(cell)) for cell in cells)


def _around(cells: Cells, level: Level, more: Iterable[str] = ()) -> Basis | None:
    """What the nearest words that name a kind of power say. "Conducted power and EIRP" heads a conducted one."""
    is_low = (level.frequency_mhz or 0) < 1000
    for text in (*map(fold, cells.panel.words_above(level.row)), *more):
        if basis := basis_in(text, is_under_1_ghz=is_low):
            is_joint = re.search(r"conducted|output power.*(?:\band\b|[&,/])|(?:\band\b|[&,/]).*output power", text)
            return Basis.CONDUCTED if is_joint and not is_substitution(cells) else basis
    return None


def _settle_bases(cells: Cells, levels: list[Level]) -> None:
    by_row = defaultdict(list)
    for level in levels:
        by_row[level.row.line.number].append(level)
    has_radiated = any(level.is_radiated for level in levels)
    gains = [index for index, label in enumerate(cells.labels) if label.role is Role.GAIN]
    for level in levels:
        if level.is_radiated or basis_in(cells.labels[level.column].text):
            continue
        around = _around(cells, level)
        before = [other for other in by_row[level.row.line.number] if gains and other.column < gains[0] < level.column]
        if basis := next(filter(None, (_sum_with_gain(level, other) for other in before)), None):
            level.basis = basis
        elif around and not has_radiated and not (gains and level.column < gains[0]):
            level.basis = around


def _settle_by_limit(cells: Cells, levels: list[Level], record: Record) -> None:
    """A figure of no stated kind that is all its table holds against the limit is of the limit's kind."""
    texts = " ".join(label.text for label in cells.labels)
    has_terms = any(label.is_reading or label.role in (Role.GAIN, Role.CORRECTION) for label in cells.labels)
    if has_terms or basis_in(texts) or not any("limit" in level.beside for level in levels):
        return
    if any(level.is_radiated or level.tune_up or _around(cells, level) for level in levels):
        return
    for level in levels:
        level.basis = Basis.EIRP
    record.note(f"{cells.panel.where}: the standard's “RF output power” is an EIRP, so these figures were read as one.")
    why = "The table does not call this an EIRP, and if it is the conducted power the device may not pass."
    for index in sorted({level.column for level in levels}):
        record.assumed_eirp.append(record.question_on_column(cells.panel, index, why, *_BASES[1:]))


def _sum_with_gain(level: Level, conducted: Level) -> Basis | None:
    gain = level.beside.get("gain_dbi")
    if not gain or abs(gain.value) <= ROUNDING_DB:
        return None
    excess_db = float(level.value - conducted.value - gain.value)
    offsets_db = {Basis.EIRP: 0, Basis.ERP: -DIPOLE_GAIN_DBI}
    return next((basis for basis, offset_db in offsets_db.items() if abs(excess_db - offset_db) < 0.03), None)


def _of_substitution(cells: Cells, levels: list[Level], record: Record, *, is_answered: bool) -> list[Level]:
    def says(level: Level, pattern: str) -> bool:
        return bool(re.search(pattern, cells.labels[level.column].text))

    own = [level for level in levels if not says(level, r"generator|\bs\.? ?g\b|pmea") or says(level, "absolute")]
    named = [level for level in own if level.is_radiated and not cells.labels[level.column].is_reading]
    conducted = [level for level in own if says(level, "conducted")]
    if named or is_answered or len(conducted) == len(levels):
        kept = [*named, *conducted]
    else:
        last = max(level.column for level in levels)
        kept = [level for level in own if says(level, _RESULT)] or [level for level in levels if level.column == last]
        limits = [label.text for label in cells.labels if label.role is Role.LIMIT]
        for level in kept:
            basis = _around(cells, level, limits)
            level.basis = basis if basis in (Basis.ERP, Basis.EIRP) else Basis.ERP
            if level.basis is not basis:
                why = "The table does not say whether this is an ERP or an EIRP. It was taken as an ERP, the higher."
                record.ask_of_column(cells.panel, level.column, why, *_BASES)
    if kept:
        record.note(
            f"{cells.panel.where}: a radiated measurement, so {kept[0].column_name} was read. Its readings, the "
            "generator's level and the antenna's gain are the test set-up's."
        )
    return kept
