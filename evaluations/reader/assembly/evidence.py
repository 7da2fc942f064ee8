"""A table's own results as evidence: of several readings, take the only one from which those results follow."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from typing import TypeVar, Unpack

from ...notation import Style
from ...rules.inputs import FLOOR_MM, Basis, Derived, Printed
from ...rules.inputs.units import DIPOLE_GAIN_DBI, FIELD_UNITS, far_field, field_to_eirp_dbm, from_db, to_db
from ..choices import describe
from ..columns import Columns
from ..columns.cable_losses import ANTENNAS_LOSS
from ..headings import Heading, Meaning
from ..layout import Table
from .entries import EntryReader
from .entry import Entry
from .values import Values

T = TypeVar("T")
_ROWS_TRIED = 30
# Results are worked from rounded powers and gains.
_SLACK = 0.012


def levels_mw(values: Values) -> list[float]:
    """Each power that a row states, with and without its duty cycle."""
    measured = [float(dbm) for dbm in (values.get("average_dbm"), values.get("peak_dbm")) if dbm is not None]
    if "field_dbuv_m" in values and "field_distance_m" in values:
        measured.append(field_to_eirp_dbm(float(values["field_dbuv_m"]), float(values["field_distance_m"])))
    top_mw = values["tune_up"].top_mw(measured[0] if measured else None) if "tune_up" in values else None
    levels = [*([top_mw] if top_mw else []), *map(from_db, measured)]
    return levels + [each * float(values["duty_percent"]) / 100 for each in levels if "duty_percent" in values]


def _follows(printed: Printed, entry: Entry, values: Values) -> bool | None:
    """None where the figure says nothing about the inputs."""
    gain_dbi = values.get("gain_dbi")
    to_eirp = None if gain_dbi is None else from_db(float(gain_dbi - (values.get("cable_loss_db") or 0)))
    if entry.radiated:
        to_eirp = from_db(DIPOLE_GAIN_DBI) if values.get("power_basis") is Basis.ERP else 1
    levels = levels_mw(values)
    eirps = [each * to_eirp for each in levels] if to_eirp else []
    if printed.what in (Derived.EIRP, Derived.ERP) and printed.unit in ("dbm", "mw", "w") and not entry.radiated:
        radiated = [each / from_db(DIPOLE_GAIN_DBI) if printed.what is Derived.ERP else each for each in eirps]
        expected = [{"dbm": to_db(each), "mw": each, "w": each / 1000}[printed.unit] for each in radiated]
    elif printed.what in (Derived.RESULT, Derived.THRESHOLD) and (stated_mm := values.get("distance_mm")) is not None:
        distance_mm = max(float(stated_mm), FLOOR_MM)
        expected = _results(printed, entry, [far_field(each, distance_mm) for each in eirps], distance_mm, levels)
    else:
        return None
    return any(printed.can_be(each, _SLACK) for each in expected) if expected else None


def _results(
    printed: Printed, entry: Entry, fields: list[dict[str, float]], distance_mm: float, levels: list[float]
) -> list[float]:
    if printed.unit in FIELD_UNITS:
        return [each[printed.unit] for each in fields] if printed.what is Derived.RESULT else []
    # With no unit, one digit would match by chance.
    if printed.unit or len(printed.value.as_tuple().digits) < 2 or entry.frequency_mhz is None:
        return []
    if distance_mm > 50:
        return [each[unit] for each in fields for unit in ("mw/cm2", "w/m2", "v/m")]
    root = math.sqrt(float(entry.frequency_mhz) / 1000)
    return [power_mw * root / distance_mm for each in levels for power_mw in (each, round(each))]


def reproduces(entries: Sequence[Entry], distances_mm: Iterable[Decimal] = (), **tried: Unpack[Values]) -> bool:
    """Whether most printed results follow with the values `tried`, at the rows' distance or at one of these."""
    printing = list(islice((entry for entry in entries if entry.printed), _ROWS_TRIED))
    for distance_mm in [None, *distances_mm]:
        outcomes = []
        for entry in printing:
            values: Values = {"distance_mm": distance_mm, **entry.values, **tried}
            found = [each for printed in entry.printed if (each := _follows(printed, entry, values)) is not None]
            outcomes += [any(found)] if found else []
        if 2 * sum(outcomes) > len(outcomes):
            return True
    return False


def only_one(candidates: Iterable[T], holds: Callable[[T], bool]) -> T | None:
    fitting = [each for each in candidates if holds(each)]
    return fitting[0] if len(fitting) == 1 else None


def settle_by_results(
    table: Table, columns: Columns, style: Style, distances_mm: list[Decimal], gains_dbi: list[Decimal]
) -> None:
    """Settle each doubtful column whose meaning the printed results show. The lists are for rows that have none."""
    _swap_result_and_limit(table, columns, style, distances_mm)
    _settle_cable_loss(table, columns, style, distances_mm)
    for column in (each for each in columns if each.candidates and (each.question or each.doubt)):
        undecided = column.heading

        def holds(candidate: Heading) -> bool:
            column.heading = candidate  # noqa: B023 (it is called before the loop goes on)
            entries = list(islice(EntryReader(table, 0, columns, style, [], []).entries(), _ROWS_TRIED))
            if any(entry.has("gain_dbi") for entry in entries):
                return reproduces(entries, distances_mm)
            return any(reproduces(entries, distances_mm, gain_dbi=each) for each in [None, *gains_dbi])

        # Leaving the column out is a reading too, or results that do not depend on it would vouch for it.
        rivals = [*column.candidates, *([replace(undecided, known=False)] if column.doubt else [])]
        settled = only_one(rivals, holds) if any(each.checked for each in columns) else None
        column.heading = undecided
        if settled in column.candidates and settled and not columns.inputs(settled.meaning)[bool(column.question) :]:
            column.heading, column.question, column.doubt = settled, "", ""
            column.note = f"read as {describe(settled)}, since only then do the table's own results follow."


def _settle_cable_loss(table: Table, columns: Columns, style: Style, distances_mm: list[Decimal]) -> None:
    """The results show whether the lab took a loss from the gain, left it out, or added it to the power."""
    for column in columns:
        is_taken = column.meaning is Meaning.CABLE_LOSS and not (column.chosen or column.heading.canonical)
        if not is_taken and ANTENNAS_LOSS not in column.candidates:
            continue
        before = column.heading
        column.heading = replace(before, meaning=Meaning.CABLE_LOSS, unit="db")
        entries = list(islice(EntryReader(table, 0, columns, style, [], []).entries(), _ROWS_TRIED))
        taken, left_out, added = (reproduces(_with_loss(entries, sign), distances_mm) for sign in (1, 0, -1))
        if taken and not left_out:
            column.doubt, column.fate, column.candidates = "", None, []
            column.note = "taken from the gain, since only then do the table's own results follow."
        elif is_taken and left_out and not taken:
            column.skip("the table's own results follow without it")
        elif is_taken and added and not taken:
            column.hold_back("The table's own results add it to the power, and we did not. Give the power with it.")
            column.note = ""
        else:
            column.heading = before


def _with_loss(entries: list[Entry], sign: int) -> list[Entry]:
    return [
        replace(
            entry, values=entry.values | {"cable_loss_db": sign * (entry.values.get("cable_loss_db") or Decimal(0))}
        )
        for entry in entries
    ]


def _swap_result_and_limit(table: Table, columns: Columns, style: Style, distances_mm: list[Decimal]) -> None:
    """Where the results stand under the limit's heading, and the limits under the result's."""

    def follows() -> bool:
        return reproduces(
            list(islice(EntryReader(table, 0, columns, style, [], []).entries(), _ROWS_TRIED)), distances_mm
        )

    results, limits = (
        [each for each in columns if each.meaning is meaning and not each.chosen and each.numbers(style.mark)]
        for meaning in (Meaning.RESULT, Meaning.LIMIT)
    )
    if len(results) != 1 or len(limits) != 1 or results[0].heading.unit != limits[0].heading.unit:
        return
    result, limit = results[0], limits[0]
    if min(result.numbers(style.mark)) <= max(limit.numbers(style.mark)):
        return
    followed = follows()
    result.heading, limit.heading = limit.heading, result.heading
    if followed or not follows():
        result.heading, limit.heading = limit.heading, result.heading
    else:
        limit.note = f"it holds the results, and {result.name} the limits. The two headings are swapped."
