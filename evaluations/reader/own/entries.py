"""The rows of our exhibit's tables to entries, one for each channel."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from ... import notation
from ...notation import Style, is_empty, name_key
from ...rules.inputs import FLOOR_MM, Basis, Derived, Exposure, InputError, Printed, plain
from ..assembly import Entry
from ..assembly.values import FigureName, Values
from ..columns import Column, Columns
from ..grid import Spot, TableError
from ..headings import Heading, heading_of
from ..headings import Meaning as M
from ..layout import TableRow
from ..problems import row_of
from .declared import OPTION
from .sections import CONVERTED, EVALUATION, MEASURED, OwnExhibit, OwnTable

_Input = Literal[FigureName, "mode", "label", "antenna_port", "frequency_mhz", "tune_up"]
# By heading: the column's meaning, and the input that it gives or the figure that it derives.
_COLUMNS: list[tuple[str, M, _Input | Derived | None]] = [
    (r"Mode", M.MODE, "mode"),
    (r"Test channel", M.CHANNEL, "label"),
    (r"Antenna", M.PORT, "antenna_port"),
    (r"(Frequency|f) \([MG]Hz\)", M.FREQUENCY, "frequency_mhz"),
    (r"Peak .+ \(dBm\)", M.PEAK, "peak_dbm"),
    (r"Average .+ \(dBm\)", M.AVERAGE, "average_dbm"),
    (r"Field strength \(dBµV/m\)", M.FIELD, "field_dbuv_m"),
    (r"Measured at \(m\)", M.FIELD_DISTANCE, "field_distance_m"),
    (r"Limit \(dBm\)", M.OUTPUT_LIMIT, "limit_dbm"),
    (r"Tune-up( range)? \(dBm\)|Rated power and tolerance", M.TUNE_UP, "tune_up"),
    (r"Duty cycle \(%\)", M.DUTY, "duty_percent"),
    (r"(Channel g|G)ain \(dBi\)", M.GAIN, "gain_dbi"),
    (r"Distance \(mm\)", M.DISTANCE, "distance_mm"),
    (r"Reported SAR \(W/kg\)", M.SAR_1G, "sar_1g_w_kg"),
    (r"Cable loss \(dB\)", M.IGNORED, "cable_loss_db"),
    (r"Peak \(mW\)", M.PEAK, Derived.PEAK),
    (r"Average \(mW\)", M.AVERAGE, Derived.AVERAGE),
    (r"(Tune-up maximum|Measured) \((dBm|mW)\)", M.TUNE_UP_MAX, Derived.TUNE_UP),
    (r"Conducted power.* \(mW\)", M.MEASURED, Derived.POWER),
    (r"EIRP.* \((dBm|mW)\)", M.MEASURED, Derived.EIRP),
    (r"ERP.* \(mW\)", M.MEASURED, Derived.ERP),
    (r"Result.*|Power density .*|E \(V/m\)|Limit met from \(mm\)|The greater power .*", M.RESULT, Derived.RESULT),
    (r"(Reported density|Bound) \(W/m²\)", M.RESULT, Derived.RESULT),
    (r"Limit.*|E limit .*|Threshold \(mW\)", M.LIMIT, Derived.LIMIT),
    (r"Verdict|Position", M.IGNORED, None),
]
_OF_EXTREMITIES: dict[FigureName, FigureName] = {"distance_mm": "extremity_distance_mm", "sar_1g_w_kg": "sar_10g_w_kg"}
_NO_FIGURE = ("not given", "needs the gain")
# In the rows of a radio that has a table of its antennas, these only repeat that table.
_REPEATED = (OPTION, "Cable loss (dB)", "Power reduction (dB)")
_Cell = tuple[Column, str, Spot]


@lru_cache(maxsize=256)
def _known(heading: str) -> tuple[M, _Input | Derived | None]:
    return next((each[1:] for each in _COLUMNS if re.fullmatch(each[0], heading)), (M.IGNORED, None))


def columns_of_own(own: OwnTable) -> Columns:
    return Columns(_columns(own, own.table.headings))


def _columns(own: OwnTable, headings: Iterable[str]) -> Iterator[Column]:
    for index, text in enumerate(headings):
        meaning, gives = _known(text)
        if own.exposure is Exposure.EXTREMITY:
            meaning = {M.DISTANCE: M.EXTREMITY_DISTANCE, M.SAR_1G: M.SAR_10G}.get(meaning, meaning)
        units = re.findall("<(.+?)>", heading_of(text).key)
        basis = re.search(r"\bEI?RP\b", text)
        heading = Heading(meaning, "".join(units[:1]), known=True, basis=Basis(basis[0].lower()) if basis else None)
        cells = [row.line.cell(index) for row in own.table.rows]
        yield Column(index, text, heading, cells, checked=isinstance(gives, Derived), by_row=cells)


def entries_of_own(exhibit: OwnExhibit) -> list[Entry]:
    by_radio: dict[str, list[Entry]] = {name: [] for name in exhibit.radios}
    # A channel is in a table of each section, and in the last of them once for each exposure and antenna.
    met: dict[tuple[str, Exposure, str], set[int]] = defaultdict(set)
    alike: dict[tuple[str, ...], list[Entry]] = defaultdict(list)
    declared = exhibit.declarations.radios
    for at, own in enumerate(exhibit.tables):
        is_apart = any(each.radio == own.radio and each.section == CONVERTED for each in exhibit.tables)
        for row, cells in _cells_by_row(own):
            done = met[own.section, own.exposure, _option_in(cells)]
            entry = _entry(own, at, row, cells, is_declared=own.radio in declared)
            same = alike[own.radio, name_key(entry.mode), name_key(entry.label)]
            if own.radio in declared and own.section == EVALUATION and is_apart:
                _add_results(entry, same)
                exhibit.derived.append(row.line)
                continue
            fitting = (each for each in same if id(each) not in done and _may_be_one(each, entry))
            if earlier := next(fitting, None):
                _add(entry, earlier)
            else:
                same.append(entry)
                by_radio[own.radio].append(entry)
            done.add(id(earlier or entry))
    _check_count(exhibit, [entry for entries in by_radio.values() for entry in entries])
    for name, entries in by_radio.items():
        _check_whole(exhibit, name, entries)
        gain_dbi, antenna_type = exhibit.antennas.get(name, (exhibit.declarations.gain_of(name), ""))
        _name(entries, antenna_type)
        _give_further(entries, exhibit.further[name])
        if name in declared:
            entries += list(exhibit.declarations.apply(name, entries))
        else:
            _give_gain(entries, gain_dbi, exhibit.extent.has_all_channels)
            exhibit.declarations.check_plain(name, entries, gain_dbi)
    return [entry for entries in by_radio.values() for entry in entries]


def _cells_by_row(own: OwnTable) -> Iterator[tuple[TableRow, list[_Cell]]]:
    """A constant under the caption is a cell of every row."""
    columns = columns_of_own(own)
    line = own.constants_line
    constants = [(col, own.constants[col.text], line.spots[0]) for col in _columns(own, own.constants)] if line else []
    for row in own.table.rows:
        texts = [row.line.cell(column.index).removeprefix("►").strip() for column in columns]
        yield row, [*zip(columns, texts, map(row.line.spot, range(len(columns))), strict=True), *constants]


def _option_in(cells: list[_Cell]) -> str:
    return next((str(text) for column, text, _ in cells if column.text == OPTION), "")


def _entry(own: OwnTable, at: int, row: TableRow, cells: list[_Cell], is_declared: bool) -> Entry:
    """`is_declared` says that the radio's gains and distances have a table of their own."""
    entry = Entry(own.table.grid.where(row.line), at, canonical=True, radio=own.radio, names_radio=True, mode=row.mode)
    entry.tables = frozenset([at])
    entry.row = row_of(row.line)
    # A tune-up in mW has no range, and one that is not given has the range "none".
    ranges = [row.line.cell(index) for index, text in enumerate(own.table.headings) if _known(text)[0] is M.TUNE_UP]
    is_in_mw = own.section != MEASURED and all(is_empty(cell) and cell != "none" for cell in ranges)
    option = _option_in(cells)
    for column, text, spot in cells:
        gives = _known(column.text)[1]
        if is_declared and column.text in _REPEATED:
            entry.spots.append(spot)
            continue
        if not gives or text == "–" or (gives not in ("label", "mode") and (is_empty(text) or text in _NO_FIGURE)):
            continue
        if is_in_mw and column.text == "Tune-up maximum (mW)":
            gives = "tune_up"
        elif is_declared and column.text == "Gain (dBi)":
            gives = Derived.GAIN
        where = f"{entry.where}, {column.name}"
        try:
            if isinstance(gives, Derived):
                value = notation.figures(text, _style_of(column))[0].value
                entry.printed.append(Printed(gives, value, column.heading.unit, where, cell=spot, option=option))
            else:
                _take(entry, own, column, gives, text)
                entry.spots.append(spot)
        except InputError as error:
            raise TableError(f"{where}, “{text[:80]}”: {error}") from None
    if own.declared_mm is not None and not is_declared:
        entry.values[_name_for("distance_mm", own)] = own.declared_mm
    if own.basis and not entry.has("field_dbuv_m"):
        entry.values["power_basis"] = own.basis
    return entry


def _style_of(column: Column) -> Style:
    return Style(column.heading.unit, ".", certain=True)


def _name_for(name: FigureName, own: OwnTable) -> FigureName:
    return _OF_EXTREMITIES.get(name, name) if own.exposure is Exposure.EXTREMITY else name


def _take(entry: Entry, own: OwnTable, column: Column, name: _Input, text: str) -> None:
    style = _style_of(column)
    if name == "frequency_mhz":
        entry.frequency_mhz = notation.frequencies_mhz(text, style)[0]
    elif name == "label":
        entry.label = str(text)
    elif name == "mode":
        entry.mode = str(text).replace("No mode name", "")
    elif name == "antenna_port":
        entry.values[name] = str(text)
    elif name == "tune_up":
        entry.values[name] = notation.tune_up(text, style)
    else:
        figure = entry.values[_name_for(name, own)] = notation.quantity(name, text, style)
        declared_mm = own.declared_mm if name == "distance_mm" else None
        if declared_mm is not None and abs(max(declared_mm, Decimal(FLOOR_MM)) - figure) > Decimal("0.5"):
            raise InputError(f"The table's caption declares {plain(declared_mm)} mm.")
    if column.heading.basis:
        entry.values["power_basis"] = column.heading.basis


def _may_be_one(one: Entry, other: Entry) -> bool:
    if one.values.get("antenna_port") != other.values.get("antenna_port"):
        return False
    return None in (one.frequency_mhz, other.frequency_mhz) or one.frequency_mhz == other.frequency_mhz


def _add_results(entry: Entry, alike: list[Entry]) -> None:
    """A row of results is of one antenna, or of all of a channel's together. It gives no input."""
    channel = [each for each in alike if entry.frequency_mhz in (None, each.frequency_mhz)]
    fitting = [each for each in channel if _may_be_one(each, entry)] or channel
    if not fitting:
        raise TableError(f"{entry.where}: this channel has no row under “{CONVERTED}”. Is a page missing?")
    for each in fitting:
        each.printed += [replace(printed, shared=True) for printed in entry.printed]


def _add(entry: Entry, earlier: Entry) -> None:
    if earlier.has("field_dbuv_m"):
        entry.values.pop("power_basis", None)
    for name in entry.values.keys() & earlier.values.keys():
        if entry.values.get(name) != earlier.values.get(name):
            raise TableError(f"{entry.where}: this row and {earlier.where.lower()} are one channel, and disagree.")
    earlier.values |= entry.values
    earlier.frequency_mhz = earlier.frequency_mhz or entry.frequency_mhz
    earlier.printed += entry.printed
    earlier.spots += entry.spots
    earlier.tables |= entry.tables


def _check_count(exhibit: OwnExhibit, entries: list[Entry]) -> None:
    channels = {(e.radio, e.mode, e.frequency_mhz) if e.has("antenna_port") else id(e) for e in entries}
    if exhibit.channels not in (None, len(channels)):
        raise TableError(
            f"This exhibit speaks of {exhibit.channels} channels, and has {len(channels)}. Is a page missing?"
        )


def _check_whole(exhibit: OwnExhibit, radio: str, entries: list[Entry]) -> None:
    sections = {own.section for own in exhibit.tables if own.radio == radio}
    if radio in exhibit.declarations.radios and CONVERTED in sections:
        sections.remove(EVALUATION)
    for entry in entries:
        if lacking := sections - {exhibit.tables[at].section for at in entry.tables}:
            raise TableError(f"{entry.where}: this channel has no row under “{min(lacking)}”. Is a page missing?")


def _name(entries: list[Entry], antenna_type: str) -> None:
    for entry in entries:
        if entry.label == f"{plain(entry.frequency_mhz)} MHz":
            entry.label = ""
        if antenna_type:
            entry.values["antenna_type"] = antenna_type


def _give_further(entries: list[Entry], further: Values) -> None:
    for entry in entries:
        if any(entry.values.get(name, value) != value for name, value in further.items()):
            raise TableError(f"{entry.where}: the remark on the antenna gain gives another cable loss.")
        entry.values |= further


def _give_gain(entries: list[Entry], gain_dbi: Decimal | None, are_all: bool) -> None:
    """`gain_dbi` is the highest, which may be that of a channel that is not printed."""
    has_column = any(entry.has("gain_dbi") for entry in entries)
    for entry in entries:
        if not entry.has("gain_dbi"):
            entry.values["radio_gain_dbi" if has_column else "gain_dbi"] = None if has_column else gain_dbi
    gains_dbi = [dbi for entry in entries if (dbi := entry.values.get("gain_dbi")) is not None]
    if gain_dbi is None or not gains_dbi:
        return
    if gain_dbi < max(gains_dbi) or (are_all and gain_dbi > max(gains_dbi)):
        raise TableError(f"{entries[0].where}: the remark gives {plain(gain_dbi)} dBi, and the table another gain.")
