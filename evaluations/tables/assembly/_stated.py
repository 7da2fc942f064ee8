"""What the text states, set against the rows. Each statement is taken, checked, or asked about."""

import re
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

from ...notation import MILLIWATTS
from ...rules.inputs import Derived, Printed, TuneUp, plain, technologies_in
from ...rules.inputs.units import DIPOLE_GAIN_DBI, FIELD_UNITS, from_db, to_db
from .._places import place_of_cells
from ..choices import Choices
from ..grid import Grid, Spot
from ..layout import Kind, Statement, Table
from ..ledger import Answer, Fate, Ledger, Question
from ._entry import Entry
from ._evidence import levels_mw, only_one, reproduces
from ._named import has_row_for, named_by
from ._transmitters import part_bands
from ._tune_ups import allows

MOBILE_MM = Decimal(200)
_FLOOR_MM = Decimal(5)
# A numeric gain is printed to three digits.
_SAME_GAIN_DB = Decimal("0.05")


def sole_tolerance(statements: list[Statement]) -> TuneUp | None:
    stated = {each.tolerance for each in statements if each.kind is Kind.TOLERANCE}
    return stated.pop() if len(stated) == 1 else None


@dataclass
class Text:
    """Completes `entries` from `statements`."""

    statements: list[Statement]
    entries: list[Entry]
    grids: list[Grid]
    # Each with whether it has a column for the gain.
    tables: list[tuple[Table, bool]]
    choices: Choices
    ledger: Ledger
    notes: list[str]
    _asked: set[object] = field(default_factory=set)

    def apply(self) -> None:
        self._tolerances()
        self._gains()
        self._distances()
        for each in self._of(Kind.POWER):
            self._power(each)
        for each in self._of(Kind.DUTY):
            duties = [entry.values["duty_percent"] for entry in self._about(each) if "duty_percent" in entry.values]
            if duties and each.value > max(duties):
                self._ask(each, f"This duty cycle is above the table's, {plain(max(duties))} %, and was not used.")
        for each in self._of(Kind.LOSS):
            if any(_may_exceed(entry, float(each.value)) for entry in self._about(each) if entry.measured):
                self._ask(each, "Nothing shows that the measured powers include this. Set it aside if they do.")
        for each in self._of(Kind.AVERAGED):
            if any(entry.values.get("duty_percent", 100) < 100 for entry in self.entries):
                self._ask(each, "If the powers are averaged already, set the duty cycle aside, and then this.")
        for each in self._of(Kind.BAND):
            if not has_row_for(each, self.entries):
                self._ask(each, "The device is said to use this, and no row of the tables does. Give it a row.")
        if self._of(Kind.TOGETHER):
            part_bands(self.entries, self.notes)
        for each in self._of(Kind.OTHER):
            self._ask(each, "It may raise a power or a gain, and was not read. Put it in the table if it does.")

    def _of(self, kind: Kind) -> list[Statement]:
        return [each for each in self.statements if each.kind is kind]

    def _about(self, statement: Statement) -> list[Entry]:
        named = named_by(statement.clause, self.entries)
        return self.entries if named is None else named

    def _where(self, statement: Statement) -> str:
        line = statement.passage.line
        return self.grids[line.grid].where(line)

    def _ask(self, statement: Statement, why: str, *answers: Answer) -> None:
        passage = statement.passage
        if passage not in self._asked:
            self._asked.add(passage)
            place = place_of_cells(self.grids[passage.line.grid], passage.spots)
            self.ledger.ask(
                Question(self._where(statement), statement.shown, why, place, passage.spots, answers=answers)
            )

    def _record(self, statement: Statement, fate: Fate) -> None:
        self.ledger.record(statement.passage.spots, fate)

    def _tolerances(self) -> None:
        statements = self._of(Kind.TOLERANCE)
        sole = sole_tolerance(statements)
        for each in statements:
            assert each.tolerance
            about = self._about(each)
            lacking = [entry for entry in about if "tune_up" not in entry.values]
            given = [entry.values["tune_up"] for entry in about if "tune_up" in entry.values]
            if not sole and (lacking or any(tune_up.bottom_dbm is None for tune_up in given)):
                self._ask(each, "The text gives several tolerances, so none was added. Put them in the table.")
            elif given and not any(allows(tune_up, each.tolerance) for tune_up in given):
                self._ask(each, "This tolerance is wider than the table's, and was not used.")
            else:
                for entry in lacking:
                    entry.values["tune_up"] = each.tolerance
                if lacking:
                    self.notes.append(
                        f"{self._where(each)}: the tolerance, {sole} dB, was added to the measured powers."
                    )
                self._record(each, Fate.USED if sole else Fate.CHECKED)

    @cached_property
    def distances_mm(self) -> list[Decimal]:
        """Those at which a table with none may have been worked."""
        if self.choices.distance_mm is not None:
            return [self.choices.distance_mm]
        return list(dict.fromkeys([*(each.value for each in self._of(Kind.DISTANCE)), MOBILE_MM]))

    def _gains(self) -> None:
        statements = _without_conversions(self._of(Kind.GAIN))
        tables = self._tables_beside(statements)
        stated_for: dict[int, list[Statement]] = defaultdict(list)
        for each in statements:
            about = named_by(each.clause, self.entries)
            if about is None and each in tables:
                about = [entry for entry in self.entries if tables[each] in entry.tables]
            if about == [] and technologies_in(each.clause):
                self._ask(each, "It is the gain of a radio that has no row in the tables.")
            for entry in self.entries if about is None else about:
                stated_for[id(entry)].append(each)
        groups: dict[tuple[Any, ...], list[Entry]] = defaultdict(list)
        for entry in self.entries:
            has_own = any(self.tables[at][1] for at in entry.tables)
            groups[has_own, entry.table, *stated_for[id(entry)]].append(entry)
        own_gains = {entry.values["gain_dbi"] for entry in self.entries if "gain_dbi" in entry.values}
        for (has_own, *_), entries in groups.items():
            if stated := stated_for[id(entries[0])]:
                if has_own or self.choices.gain_dbi is not None:
                    self._check_gain(stated, entries, own_gains if has_own else set())
                else:
                    self._take_gain(stated, entries)

    def _tables_beside(self, statements: list[Statement]) -> dict[Statement, int]:
        """Where each table has a gain above it, or each has one below it, the table that each gain goes with."""
        used = sorted({entry.table for entry in self.entries})
        starts = [(self.tables[at][0].header.grid, self.tables[at][0].header.number) for at in used]
        after = {each: bisect_left(starts, (each.passage.line.grid, each.passage.line.number)) for each in statements}
        for shift in (0, -1):
            beside = {each: at + shift for each, at in after.items()}
            if len(used) > 1 and set(beside.values()) == set(range(len(used))):
                return {each: used[at] for each, at in beside.items()}
        return {}

    def _check_gain(self, stated: list[Statement], entries: list[Entry], own_gains: set[Decimal]) -> None:
        gains = [gain for entry in entries if (gain := entry.values.get("gain_dbi", self.choices.gain_dbi)) is not None]
        for each in stated:
            if any(abs(each.value - gain) <= _SAME_GAIN_DB for gain in gains or own_gains):
                self._record(each, Fate.CHECKED)
            elif gains and each.value > min(gains) and not any(abs(each.value - g) <= _SAME_GAIN_DB for g in own_gains):
                why = f"This gain is above the {plain(min(gains))} dBi that is given, and was not used."
                self._ask(each, why, *([] if own_gains else [_use_gain(each)]))

    def _take_gain(self, stated: list[Statement], entries: list[Entry]) -> None:
        rivals = list({each.value: each for each in stated}.values())
        shown = only_one(rivals, lambda each: self._shows(entries, each))
        radiated = all(entry.radiated for entry in entries)
        taken = shown or max(rivals, key=lambda each: each.value)
        if radiated and (taken.value > 0 or len(rivals) > 1):
            # The powers include the gain already, and a route that needs it says so.
            self.notes.append(
                f"{self._where(taken)}: the gain, {plain(taken.value)} dBi, was not taken, since it would lower the "
                "conducted power that is worked back from the table's."
            )
            return
        for entry in entries:
            entry.values["gain_dbi"] = taken.value
        self._record(taken, Fate.USED)
        because = ", since the table's own results follow from it" if shown else ""
        note = f"{self._where(taken)}: the antenna gain, {plain(taken.value)} dBi, was taken from the text{because}."
        if note not in self.notes:
            self.notes.append(note)
        for each in rivals:
            if each is taken and not shown and len(rivals) > 1:
                gains = " and ".join(plain(rival.value) for rival in rivals[:4])
                self._ask(each, f"The text gives several gains: {gains} dBi. Say which one applies.", _use_gain(each))
            elif each.value > taken.value and not self._is_another_tables(each):
                self._ask(
                    each, f"This gain is above the {plain(taken.value)} dBi that the table uses.", _use_gain(each)
                )

    def _is_another_tables(self, gain: Statement) -> bool:
        return any(self._shows(entries, gain) for entries in self._by_table.values())

    def _shows(self, entries: list[Entry], gain: Statement) -> bool:
        """Whether the printed results follow from this gain, and depend on it."""
        follow, anyway = (reproduces(entries, self.distances_mm, gain_dbi=gain.value + more) for more in (0, 10))
        return follow and not anyway

    @cached_property
    def _by_table(self) -> dict[int, list[Entry]]:
        by_table = defaultdict(list)
        for entry in self.entries:
            by_table[entry.table].append(entry)
        return by_table

    def _distances(self) -> None:
        statements = self._of(Kind.DISTANCE)
        for entries in self._by_table.values() if self.choices.distance_mm is None else ():
            if not any(
                entry.values.keys() & {"distance_mm", "extremity_distance_mm", "positions_mm"} for entry in entries
            ):
                self._find_distance(entries, statements)
        for each in statements:
            about = [entry.values.get("distance_mm", self.choices.distance_mm) for entry in self._about(each)]
            of_limbs = re.search(r"extremit|limb|hand|wrist", each.clause)
            limbs = [entry.values.get("extremity_distance_mm") for entry in self._about(each)] if of_limbs else []
            used = [max(distance, _FLOOR_MM) for distance in (*about, *limbs) if distance is not None]
            if max(each.value, _FLOOR_MM) in used:
                self._record(each, Fate.CHECKED)
            elif used and max(each.value, _FLOOR_MM) < max(used):
                why = f"This distance is less than the {plain(max(used))} mm that is evaluated, and was not used."
                self._ask(each, why, *([_use_distance(each.value)] if self.choices.distance_mm in used else []))

    def _find_distance(self, entries: list[Entry], statements: list[Statement]) -> None:
        """A distance lowers exposure, so it is taken only where the table's own results follow from it."""
        given: dict[str, Any] = (
            {}
            if self.choices.gain_dbi is None or "gain_dbi" in entries[0].values
            else {"gain_dbi": self.choices.gain_dbi}
        )
        candidates = dict.fromkeys(max(each, _FLOOR_MM) for each in (_FLOOR_MM, *self.distances_mm))
        shown_mm = only_one(candidates, lambda each: reproduces(entries, distance_mm=each, **given))
        where = self.tables[entries[0].table][0].where
        if shown_mm and shown_mm > _FLOOR_MM:
            for entry in entries:
                entry.values["distance_mm"] = shown_mm
            for each in statements:
                if each.value == shown_mm:
                    self._record(each, Fate.USED)
            self.notes.append(
                f"{where}: the distance is {plain(shown_mm)} mm, since the table's own results follow from it."
            )
            return
        fields = [each for entry in entries for each in entry.printed if each.unit in FIELD_UNITS and each.cell]
        spots = tuple(dict.fromkeys(Spot(*each.cell) for each in fields if each.what is Derived.RESULT and each.cell))
        if spots and not shown_mm:
            why = "The table gives no distance, and these results do not show one. Give the distance."
            answers = tuple(_use_distance(each) for each in self.distances_mm[:3] if each > _FLOOR_MM)
            place = place_of_cells(self.grids[spots[0].grid], spots)
            self.ledger.ask(Question(fields[0].where, plain(fields[0].value), why, place, spots, answers=answers))

    @cached_property
    def _powers_dbm(self) -> list[float]:
        """Every power that follows from a row."""
        powers = set()
        for entry in self.entries:
            values = entry.values
            levels = [to_db(each) for each in levels_mw(values)]
            gain_dbi = values.get("gain_dbi", self.choices.gain_dbi)
            gains = [0.0] if gain_dbi is None else [0.0, float(-gain_dbi if entry.radiated else gain_dbi)]
            powers |= {level + gain - dipole for level in levels for gain in gains for dipole in (0, DIPOLE_GAIN_DBI)}
            if tune_up := values.get("tune_up"):
                powers |= {float(each) for each in (tune_up.target_dbm, tune_up.bottom_dbm) if each is not None}
        return sorted(powers)

    def _power(self, statement: Statement) -> None:
        value, unit = statement.value, statement.unit
        if unit == "dbuv/m":
            known = any(entry.values.get("field_dbuv_m") == value for entry in self.entries)
        elif unit in MILLIWATTS:
            printed = Printed(Derived.POWER, value.scaleb(MILLIWATTS[unit]), "mw", "")
            known = value > 0 and any(
                printed.can_be(from_db(each)) for each in self._nearest(to_db(float(printed.value)))
            )
        else:
            printed = Printed(Derived.POWER, value + 30 if unit == "dbw" else value, "dbm", "")
            known = any(printed.can_be(each) for each in self._nearest(float(printed.value)))
        if known and self._about(statement):
            self._record(statement, Fate.CHECKED)
        else:
            self._ask(
                statement, "No row of the tables has this power, and it was not used. Give it a row if it counts."
            )

    def _nearest(self, level_dbm: float) -> list[float]:
        at = bisect_left(self._powers_dbm, level_dbm)
        return self._powers_dbm[max(0, at - 1) : at + 1]


def _may_exceed(entry: Entry, loss_db: float) -> bool:
    """Whether a measurement, with a loss added, would be above the power that is evaluated."""
    measured_mw = levels_mw({name: value for name, value in entry.values.items() if name != "tune_up"})
    return bool(measured_mw) and measured_mw[0] * from_db(loss_db) > levels_mw(entry.values)[0] * 1.001


def _without_conversions(gains: list[Statement]) -> list[Statement]:
    """In "2 dBi (numeric 1.58)" there is one gain."""
    in_decibels = [each.value for each in gains if each.unit != "numeric"]
    return [
        each
        for each in gains
        if each.unit != "numeric" or not any(abs(each.value - other) <= _SAME_GAIN_DB for other in in_decibels)
    ]


def _use_gain(statement: Statement) -> Answer:
    return Answer(f"Use {plain(statement.value)} dBi", "gain_dbi", plain(statement.value))


def _use_distance(distance_mm: Decimal) -> Answer:
    return Answer(f"Use {plain(distance_mm)} mm", "distance_mm", plain(distance_mm))
