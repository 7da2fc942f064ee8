"""A row with a column for each antenna, as one row for each."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ...notation import fold, is_empty
from ...rules.inputs import Mimo, TuneUp
from ...rules.inputs.units import from_db, to_db
from ..columns import Columns, says_total
from ..grid import Line
from ..headings import words
from .entry import Entry
from .row_shapes import Texts

# A sample is tested within this much of its tune-up maximum.
_MOST_UNDER_TUNE_UP_DB = 2
_ROUNDING_DB = 0.15
SHARED_OUT = "the tune-up is that of the total, so it was shared among the antennas as their measured powers are."
ONE_AT_A_TIME = "a row that is marked SISO, or whose total is a dash, uses one antenna at a time."


def rows_by_port(columns: Columns, line: Line, texts: Texts) -> Iterator[tuple[str, Line, Texts]]:
    """Each has its port's cells where the first port's are. An antenna that a row does not use is left out."""
    firsts = [column for column in columns if column.ports]
    powers = [column for column in firsts if column.meaning in words.POWERS]
    used = [
        port
        for port in (powers[0].ports if powers else ())
        if any(not is_empty(texts[each.ports[port].index]) for each in powers)
    ]
    if powers and used and re.search(words.SAYS_AT_ONCE, fold(line.text)):
        used = list(powers[0].ports)
    elif firsts and not powers:
        used = [port for port, column in firsts[0].ports.items() if not is_empty(texts[column.index])]
    if not used:
        yield "", line, texts
    for port in used:
        moved = {column.index: column.ports[port].index for column in firsts}
        origins = [line.spot(moved.get(index, index)) for index in range(len(columns))]
        yield port, replace(line, origins=origins), texts | {index: texts[own] for index, own in moved.items()}


def settle_row(entries: list[Entry], columns: Columns, texts: Texts) -> Iterator[str]:
    """Complete the entries of one row's ports. Gives a note on each choice."""
    names, totals = fold(entries[0].names), [texts[column.index] for column in columns if column.is_total]
    has_no_total = bool(totals) and all(cell and is_empty(cell) for cell in totals)
    # None counts as correlated, which gives the highest gain. Anything less needs a word in the row.
    mimo = Mimo.CDD if re.search(r"\bcdd\b", names) and not re.search(words.SAYS_CORRELATED, names) else None
    if not re.search(words.SAYS_AT_ONCE, names) and (has_no_total or "siso" in names):
        mimo = Mimo.DIVERSITY
        yield ONE_AT_A_TIME
    for entry in entries:
        entry.values.setdefault("mimo", mimo)
        entry.printed = [replace(each, shared=True) for each in entry.printed]
    if not any(column.ports for column in columns.inputs(*words.POWERS)):
        entries[:] = _as_total(entries)
    elif mimo is not Mimo.DIVERSITY and _share_out(entries, columns):
        yield SHARED_OUT


def _as_total(entries: list[Entry]) -> list[Entry]:
    """Only the gains were each antenna's. A row that gives one is on that antenna alone."""
    gains_dbi = {entry.antenna: entry.values["gain_dbi"] for entry in entries if entry.has("gain_dbi")}
    if len(gains_dbi) < 2:
        return entries
    spots, totals = [spot for entry in entries for spot in entry.spots], []
    for entry in (each for each in entries if each.antenna == entries[0].antenna):
        values = entry.values | {"port_gains_dbi": tuple(gains_dbi.items())}
        values.pop("gain_dbi", None)
        del values["antenna_port"]
        totals.append(replace(entry, antenna="", spots=spots, values=values))
    return totals


def _share_out(entries: list[Entry], columns: Columns) -> bool:
    """One tune-up for all antennas is each one's, unless its heading or its size shows that it is the total's."""
    tune_ups = columns.inputs(*words.TUNE_UPS)
    top_mw = entries[0].values["tune_up"].top_mw(None) if entries[0].has("tune_up") else None
    by_port = {entry.antenna: entry.level_dbm for entry in entries}
    if not top_mw or None in by_port.values() or len(by_port) < 2:
        return False
    if any(column.ports or column.heading.says(words.SAYS_EACH_ANTENNA) for column in tune_ups):
        return False
    levels_dbm = {port: float(level) for port, level in by_port.items() if level is not None}
    top_dbm, total_dbm = to_db(top_mw), to_db(sum(map(from_db, levels_dbm.values())))
    fits_only_the_total = (
        top_dbm >= total_dbm - _ROUNDING_DB and top_dbm - max(levels_dbm.values()) > _MOST_UNDER_TUNE_UP_DB
    )
    if not any(map(says_total, tune_ups)) and not (fits_only_the_total and any(each.is_total for each in columns)):
        return False
    for entry in entries:
        hundredths = math.ceil(round(100 * (levels_dbm[entry.antenna] + top_dbm - total_dbm), 6))
        entry.values["tune_up"] = TuneUp(max_dbm=Decimal(hundredths).scaleb(-2))
    return True
