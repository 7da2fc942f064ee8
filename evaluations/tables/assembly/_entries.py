"""A table's rows to entries: the inputs that each row states, and the derived figures beside them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from ... import notation
from ...notation import fold, is_empty, is_numeric, unprotect
from ...rules.inputs import Basis, Derived, InputError, Printed, TuneUp, plain
from ..columns import Column, Columns
from ..grid import Number
from ..headings import Meaning as M
from ..headings import words
from ..layout import Table
from ._row_shapes import filled_down, misfit

_FIGURES = {
    M.MEASURED: "peak_dbm",
    M.PEAK: "peak_dbm",
    M.AVERAGE: "average_dbm",
    M.OUTPUT_LIMIT: "limit_dbm",
    M.FIELD: "field_dbuv_m",
    M.FIELD_DISTANCE: "field_distance_m",
    M.DUTY: "duty_percent",
    M.GAIN: "gain_dbi",
    M.RADIO_GAIN: "radio_gain_dbi",
    M.DISTANCE: "distance_mm",
    M.EXTREMITY_DISTANCE: "extremity_distance_mm",
    M.SAR_1G: "sar_1g_w_kg",
    M.SAR_10G: "sar_10g_w_kg",
}
_INPUT_NAMES = {
    **_FIGURES,
    **dict.fromkeys(words.TUNE_UPS, "tune_up"),
    M.FREQUENCY: "frequency_mhz",
    M.BASIS: "power_basis",
}
_TEXTS = {M.ANTENNA_TYPE: "antenna_type", M.POWER_REPORT: "power_report", M.SAR_REPORT: "sar_report"}
_DERIVED = {
    M.MEASURED: Derived.POWER,
    M.PEAK: Derived.PEAK,
    M.AVERAGE: Derived.AVERAGE,
    M.TUNE_UP: Derived.TUNE_UP,
    M.TUNE_UP_MAX: Derived.TUNE_UP,
    M.GAIN: Derived.GAIN,
    M.FREQUENCY: Derived.FREQUENCY,
    M.RESULT: Derived.RESULT,
    M.LIMIT: Derived.LIMIT,
    M.THRESHOLD: Derived.THRESHOLD,
}


@dataclass
class Entry:
    where: str
    table: int
    canonical: bool
    radio: str = ""
    # Whether the radio is named for this very table, and not only by a heading further up.
    names_radio: bool = False
    antenna: str = ""
    mode: str = ""
    detail: str = ""
    label: str = ""
    frequency_mhz: Decimal | None = None
    band_mhz: tuple[Decimal, Decimal] | None = None
    # By the names of the rules' inputs.
    values: dict[str, Any] = field(default_factory=dict)
    printed: list[Printed] = field(default_factory=list)
    # The column and the cell's text behind each value, for error messages.
    sources: dict[str, str] = field(default_factory=dict)

    def place_of(self, name: str) -> str:
        return f"{self.where}, {self.sources[name]}" if name in self.sources else self.where

    @property
    def measured(self) -> bool:
        return any(name in self.values for name in ("peak_dbm", "average_dbm", "field_dbuv_m"))


def _cell_name(column: Column, text: str) -> str:
    return f"{column.name}, “{text[:80]}”"


class _CellError(Exception):
    def __init__(self, column: Column, text: str, error: InputError) -> None:
        super().__init__(f"{_cell_name(column, text)}: {error}")


@dataclass
class EntryReader:
    table: Table
    index: int
    columns: Columns
    style: notation.Style
    notes: list[str]
    problems: list[str]

    def entries(self) -> Iterator[Entry]:
        canonical = all(column.heading.canonical for column in self.columns.inputs(M.FREQUENCY, *words.POWERS))
        names_radio = self.table.names_radio or bool(self.columns.inputs(M.RADIO))
        rows, carried = filled_down(self.table, self.columns, canonical)
        for column in carried:
            self.notes.append(f"{self.table.where}, {column.name}: a mode's one value was taken for all of its rows.")
        for row, texts in zip(self.table.rows, rows, strict=True):
            where = self.table.grid.where(row.line)
            if why := misfit(self.table, row, self.columns):
                self.problems.append(f"{where}, “{row.line.text[:80]}”: {why}")
                continue
            try:
                yield from self._read(Entry(where, self.index, canonical, row.radio, names_radio, mode=row.mode), texts)
            except _CellError as error:
                self.problems.append(f"{where}, {error}")

    def _style(self, column: Column) -> notation.Style:
        return replace(self.style, unit=column.heading.unit)

    def _read(self, entry: Entry, texts: dict[int, str]) -> Iterator[Entry]:
        frequencies: list[Decimal] = []
        parts: dict[M, tuple[Column, str]] = {}
        for column in self.columns:
            text = texts[column.index]
            if (
                (name := _INPUT_NAMES.get(column.meaning))
                and not column.checked
                and (text or name not in entry.sources)
            ):
                entry.sources[name] = _cell_name(column, text)
            if column.meaning is M.IGNORED or is_empty(text):
                # "N/A" says that there is none. A blank takes its radio's or its mode's.
                if text and column.meaning in (M.GAIN, M.RADIO_GAIN):
                    entry.values["radio_gain_dbi"] = None
                elif text and column.meaning is M.DUTY and not entry.canonical:
                    entry.values["duty_percent"] = Decimal(100)
                continue
            try:
                if column.checked:
                    self._note_printed(entry, column, text)
                elif column.meaning is M.FREQUENCY:
                    frequencies = self._frequencies(entry, column, text)
                elif column.meaning in words.TUNE_UPS:
                    parts[column.meaning] = column, text
                else:
                    self._take(entry, column, text)
                if not column.checked and column.meaning in words.POWERS:
                    self._take_power_kind(entry, column)
            except InputError as error:
                raise _CellError(column, text, error) from None
        if parts:
            self._take_tune_up(entry, parts)
        if any(column.heading.time_averaged for column in self.columns.inputs(*words.POWERS)):
            entry.values["duty_percent"] = Decimal(100)
        if not self.columns.inputs(M.DISTANCE, M.EXTREMITY_DISTANCE) and (stated := self.columns.stated_distance_mm):
            entry.values["distance_mm"] = stated
        if len(frequencies) < 2:
            yield replace(entry, frequency_mhz=frequencies[0] if frequencies else None)
            return
        low, high = frequencies
        self.notes.append(f"{entry.where}: the band became its two edges, {plain(low)} and {plain(high)} MHz.")
        printed = [replace(each, shared=True) for each in entry.printed]
        for edge in frequencies:
            yield replace(
                entry, label="", frequency_mhz=edge, band_mhz=(low, high), values=dict(entry.values), printed=[*printed]
            )

    def _frequencies(self, entry: Entry, column: Column, text: str) -> list[Decimal]:
        labelled = re.fullmatch(r"(\w[\w .]{0,15}?) ?[/(（] ?(\d[^/()]*?) ?[)）]?", text)
        if trailing := re.fullmatch(r"(\d[^/()]*?) ?[(（] ?([^\W\d][\w .]{0,15})[)）]", text):
            if trailing[2].lower() not in words.FREQUENCY_UNITS:
                entry.label, text = entry.label or trailing[2], trailing[1]
        elif labelled:
            numbered = labelled[1].isdecimal() and int(labelled[1]) < 300 and column.heading.says(words.SAYS_CHANNEL)
            if numbered or not is_numeric(labelled[1]):
                entry.label, text = entry.label or labelled[1], labelled[2]
        return notation.frequencies_mhz(text, self._style(column))

    def _take(self, entry: Entry, column: Column, text: str) -> None:
        meaning = column.meaning
        if name := _FIGURES.get(meaning):
            if meaning is M.DUTY and isinstance(text, Number) and text.percent:
                text = f"{plain(Decimal(text).scaleb(2))}%"
                entry.values[name] = notation.quantity(name, Number(text), self._style(column))
            else:
                if meaning is M.FIELD and (at := re.fullmatch(r"(.+?) ?(?:@|at) ?(.+)", fold(text))):
                    text, entry.values["field_distance_m"] = (
                        at[1],
                        notation.quantity("field_distance_m", at[2], self.style),
                    )
                entry.values[name] = notation.quantity(name.removeprefix("radio_"), text, self._style(column))
            self._note_second_unit(entry, column, text)
        elif meaning is M.BASIS:
            if (basis := fold(text).replace(".", "")) not in set(Basis):
                raise InputError("The power basis is conducted, eirp or erp.")
            entry.values["power_basis"] = Basis(basis)
        elif meaning in _TEXTS:
            entry.values[_TEXTS[meaning]] = unprotect(text)
        elif meaning is M.DETAIL:
            entry.detail = f"{entry.detail} {text}".strip()
        else:
            if meaning is M.MODE and entry.mode and entry.mode != text:
                entry.detail = f"{entry.mode} {entry.detail}".strip()
            setattr(entry, "label" if meaning is M.CHANNEL else meaning.name.lower(), unprotect(str(text)))

    def _take_power_kind(self, entry: Entry, column: Column) -> None:
        if (
            column.heading.basis
            and entry.values.setdefault("power_basis", column.heading.basis) != column.heading.basis
        ):
            raise InputError("The row's powers are not all conducted, all EIRP or all ERP. Use one kind.")
        if column.meaning is M.FIELD and column.heading.field_distance_m:
            entry.values.setdefault("field_distance_m", Decimal(column.heading.field_distance_m))

    def _take_tune_up(self, entry: Entry, parts: dict[M, tuple[Column, str]]) -> None:
        read: dict[M, TuneUp] = {}
        for meaning, (column, text) in parts.items():
            try:
                if meaning is M.TOLERANCE:
                    signed = text if re.match(r"±|[-+].*/", fold(text)) else f"±{text}"
                    read[meaning] = notation.tune_up(type(text)(signed), replace(self.style, unit="dbm"))
                else:
                    read[meaning] = notation.tune_up(text, self._style(column))
                    self._note_second_unit(entry, column, text)
                if meaning is M.TARGET and column.heading.tolerance_db:
                    read.setdefault(
                        M.TOLERANCE, notation.tune_up(f"±{column.heading.tolerance_db}", notation.Style("dbm"))
                    )
            except InputError as error:
                raise _CellError(column, text, error) from None
        try:
            if entry.canonical and len(read) > 1 and not read[M.TUNE_UP].has_top_of(read[M.TUNE_UP_MAX]):
                raise InputError("tune_up_mw gives another maximum. Keep one of the two.")
            entry.values["tune_up"], unused = _combined(read)
        except InputError as error:
            raise _CellError(*next(iter(parts.values())), error) from None
        if unused:
            self._note_printed(entry, *parts[unused])

    def _note_second_unit(self, entry: Entry, column: Column, text: str) -> None:
        if re.search(r"[/(]", fold(text)):
            self._note_printed(entry, column, text, skip=1)

    def _note_printed(self, entry: Entry, column: Column, text: str, skip: int = 0) -> None:
        what = _DERIVED.get(column.meaning)
        if what and column.meaning in words.POWERS and column.heading.time_averaged:
            what = Derived.POWER
        if what and column.meaning in words.POWERS and column.heading.basis in (Basis.EIRP, Basis.ERP):
            what = Derived[column.heading.basis.name]
        try:
            found = notation.figures(type(text)(re.sub(r"^[<≤]=? ?|(?<=\d) ?[<≤>＜].*", "", text)), self._style(column))
        except InputError:
            return  # A verdict, or a remark: nothing to recompute.
        where = f"{entry.where}, {column.name}"
        entry.printed += [Printed(what, value, unit, where) for value, unit in found[skip:] if what]


def _combined(read: dict[M, TuneUp]) -> tuple[TuneUp, M | None]:
    """One tune-up from the columns that share it, and the column that was left over to be checked."""
    whole, top, low = read.get(M.TUNE_UP), read.get(M.TUNE_UP_MAX), read.get(M.TUNE_UP_MIN)
    target, tolerance = read.get(M.TARGET), read.get(M.TOLERANCE)
    if target and target.max_dbm is not None and target.min_dbm is None and tolerance:
        whole = replace(tolerance, target_dbm=target.max_dbm)
    elif target and target.bottom_dbm is not None:
        whole = target
    if whole and top:
        if whole.bottom_dbm is not None:
            return whole, M.TUNE_UP_MAX
        # A lone figure beside a maximum may be the target. The higher of the two is safe.
        higher = (whole.top_mw(None) or 0) > (top.top_mw(None) or 0) * 0.999
        return (whole, M.TUNE_UP_MAX) if higher else (top, None)
    if top and low and top.max_dbm is not None:
        return TuneUp(min_dbm=low.max_dbm, max_dbm=top.max_dbm), None
    if only := whole or top:
        return only, None
    raise InputError("This alone is not a maximum. Give the target with its tolerance, or the maximum.")
