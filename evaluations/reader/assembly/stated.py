"""What the text states, set against the rows. What the rows lack is taken from it, where that is safe."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

from ...rules.inputs import FLOOR_MM, MOBILE_FROM_MM, Derived, TuneUp, plain
from ...rules.inputs.units import FIELD_UNITS
from ..choices import Choices
from ..grid import Grid, Spot
from ..layout import Kind, Statement, Table
from ..ledger import Answer, Fate, Ledger, Question
from ..places import place_of_cells
from .entry import Entry
from .evidence import only_one, reproduces
from .named import named_by
from .tune_ups import allows
from .values import Values

MOBILE_MM = Decimal(MOBILE_FROM_MM)
_FLOOR_MM = Decimal(FLOOR_MM)
# A numeric gain is printed to three digits.
_SAME_GAIN_DB = Decimal("0.05")


def sole_tolerance(statements: Sequence[Statement]) -> TuneUp | None:
    stated = {each.tolerance for each in statements if each.kind is Kind.TOLERANCE}
    return stated.pop() if len(stated) == 1 else None


@dataclass
class Text:
    """Completes `entries` from `statements`."""

    statements: Sequence[Statement]
    entries: list[Entry]
    grids: Sequence[Grid]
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
                Question(
                    self._where(statement), statement.shown, why, place, passage.spots, answers=answers, in_text=True
                )
            )

    def _record(self, statement: Statement, fate: Fate) -> None:
        self.ledger.record(statement.passage.spots, fate)

    def _tolerances(self) -> None:
        statements = self._of(Kind.TOLERANCE)
        sole = sole_tolerance(statements)
        for each in statements:
            assert each.tolerance
            about = self._about(each)
            lacking = [entry for entry in about if not entry.has("tune_up")]
            given = [entry.values["tune_up"] for entry in about if entry.has("tune_up")]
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
            for entry in self.entries if about is None else about:
                stated_for[id(entry)].append(each)
        groups: dict[tuple[Any, ...], list[Entry]] = defaultdict(list)
        for entry in self.entries:
            has_own = any(self.tables[at][1] for at in entry.tables)
            groups[has_own, entry.table, *stated_for[id(entry)]].append(entry)
        for (has_own, *_), entries in groups.items():
            if stated_for[id(entries[0])] and not has_own and self.choices.gain_dbi is None:
                self._take_gain(stated_for[id(entries[0])], entries)

    def _tables_beside(self, statements: list[Statement]) -> dict[Statement, int]:
        """Where each table has a gain above it, or each has one below it, the table that each gain goes with."""
        headers = {entry.table: self.tables[entry.table][0].header for entry in self.entries}
        used = sorted(headers, key=lambda at: (headers[at].grid, headers[at].number, at))
        starts = [(headers[at].grid, headers[at].number) for at in used]
        after = {each: bisect_left(starts, (each.passage.line.grid, each.passage.line.number)) for each in statements}
        for shift in (0, -1):
            beside = {each: at + shift for each, at in after.items()}
            if len(used) > 1 and set(beside.values()) == set(range(len(used))):
                return {each: used[at] for each, at in beside.items()}
        return {}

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
        if not shown and len(rivals) > 1:
            gains = " and ".join(plain(rival.value) for rival in rivals[:4])
            self._ask(taken, f"The text gives several gains: {gains} dBi. Say which one applies.", use_gain(taken))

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

    def _find_distance(self, entries: list[Entry], statements: list[Statement]) -> None:
        """A distance lowers exposure, so it is taken only where the table's own results follow from it."""
        given = Values()
        if self.choices.gain_dbi is not None and not entries[0].has("gain_dbi"):
            given["gain_dbi"] = self.choices.gain_dbi
        candidates = dict.fromkeys(max(each, _FLOOR_MM) for each in (_FLOOR_MM, *self.distances_mm))
        shown_mm = only_one(candidates, lambda each: reproduces(entries, **given | {"distance_mm": each}))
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
            answers = tuple(use_distance(each) for each in self.distances_mm[:3] if each > _FLOOR_MM)
            place = place_of_cells(self.grids[spots[0].grid], spots)
            self.ledger.ask(Question(fields[0].where, plain(fields[0].value), why, place, spots, answers=answers))


def _without_conversions(gains: list[Statement]) -> list[Statement]:
    """In "2 dBi (numeric 1.58)" there is one gain."""
    in_decibels = [each.value for each in gains if each.unit != "numeric"]
    return [
        each
        for each in gains
        if each.unit != "numeric" or not any(abs(each.value - other) <= _SAME_GAIN_DB for other in in_decibels)
    ]


def use_gain(statement: Statement) -> Answer:
    return Answer(f"Use {plain(statement.value)} dBi", "gain_dbi", plain(statement.value))


def use_distance(distance_mm: Decimal) -> Answer:
    return Answer(f"Use {plain(distance_mm)} mm", "distance_mm", plain(distance_mm))
