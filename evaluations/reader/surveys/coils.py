"""The rows of a file's survey tables to its coils."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, TypeVar

from ...notation import Style, name_key, quantity, unprotect
from ...rules.inputs import Coil, Derived, Device, InputError, Printed, Reading, plain
from ..ledger import Fate, Ledger
from ..loci import Given
from ..problems import Code, Problem
from .found import UNNAMED_COIL, PrintedField, Surveyed, noun_of
from .header import OF_A_COIL
from .rows import Cell, Row, RowReader
from .stated import Said
from .traits import UNITS, Shown
from .values import OpenRangeError, amperes_of, field_in, frequency_in, input_in, printed_in

T = TypeVar("T")
_ABOVE_ALL = "This is higher than every reading that it stands for. Correct the readings, or set this aside."
_NO_TOTAL = "This is one axis of the probe, and no total is given. Add a column with the total field."
# A maximum may be printed with fewer digits than its reading.
_SLACK = 1.01


@dataclass
class _Draft:
    """A reading, while its two fields are gathered."""

    values: dict[str, Any]
    sources: dict[str, Said]
    # By "E" and "H": the name of the input, and the table and the row that gave it.
    fields: dict[str, tuple[str, int, int]] = field(default_factory=dict)


@dataclass
class _Gathered:
    name: str
    drafts: list[_Draft] = field(default_factory=list)
    by_key: dict[tuple[object, ...], list[int]] = field(default_factory=lambda: defaultdict(list))
    values: dict[str, Any] = field(default_factory=dict)
    sources: dict[str, Said] = field(default_factory=dict)


@dataclass
class Gatherer:
    style: Style
    ledger: Ledger
    # For readings with none, as a person gave it.
    frequency_mhz: Decimal | None
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    _coils: dict[str, _Gathered] = field(default_factory=dict)
    _printed: list[PrintedField] = field(default_factory=list)
    _tables: int = 0
    _is_named: bool = False
    _lacks_frequency: bool = False

    def add(self, reader: RowReader, rows: Sequence[Row]) -> None:
        self._tables += 1
        taken: list[tuple[Cell, _Gathered, int]] = []
        unitless = []
        for row in rows:
            coil = self._coil_of(row, reader.block.header.is_own)
            for name, said in row.inputs.items():
                if name in OF_A_COIL:
                    self._take_input(coil, name, said)
            for cell in (cell for cell in row.cells if not cell.traits.shown):
                if not cell.traits.unit:
                    unitless.append(cell)
                elif (at := self._take_field(coil, cell, reader)) is not None:
                    taken.append((cell, coil, at))
            is_unmeasured = not row.cells and "frequency_mhz" in row.keys and reader.block.header.is_own
            if is_unmeasured and (draft := self._draft(row.keys, reader)):
                coil.drafts.append(draft)
        reader.ask_for_unit(unitless)
        for row in rows:
            for cell in (cell for cell in row.cells if cell.traits.shown):
                self._take_printed(cell, taken, reader)
        self.notes += reader.notes

    def name_of(self, row: Row) -> str:
        return unprotect(row.keys["coil"].text) if "coil" in row.keys else UNNAMED_COIL

    def _coil_of(self, row: Row, is_own: bool) -> _Gathered:
        name = self.name_of(row)
        self._is_named = self._is_named or "coil" in row.keys
        if "coil" in row.keys:
            self.ledger.record(row.keys["coil"].spots, Fate.USED)
        return self._coils.setdefault(name if is_own else self._known(name), _Gathered(name))

    def _known(self, name: str) -> str:
        return next((known for known in self._coils if name_key(known) == name_key(name)), name)

    def _tried(self, said: Said, parse: Callable[[], T]) -> T | None:
        try:
            value = parse()
        except InputError as error:
            self._refuse(said, str(error))
            return None
        self.ledger.record(said.spots, Fate.USED)
        return value

    def _refuse(self, said: Said, why: str) -> None:
        row = said.spots[0][:2] if said.spots else None
        problem = Problem(Code.BAD_ROW, f"{said.place}, “{said.text[:60]}”: {why}", row)
        if problem not in self.problems[-50:]:
            self.problems.append(problem)

    def _take_input(self, coil: _Gathered, name: str, said: Said) -> None:
        value = self._tried(said, lambda: input_in(name, said.text, said.unit, self.style))
        if value is None:
            return
        # A coil is tested at several powers, and can put out the highest.
        if name not in coil.values or (name == "coil_power_w" and value > coil.values[name]):
            coil.values[name] = value
            coil.sources[name] = said
        elif value != coil.values[name] and name != "coil_power_w":
            earlier = coil.sources[name]
            self._refuse(said, f"An earlier row gives {coil.name} another {noun_of(name)}, “{earlier.text}”. Keep one.")

    def take_stated(self, stated: Sequence[tuple[str, Said]]) -> list[Said]:
        """What the text gives holds for each coil that lacks it. Gives those that were taken."""
        by_name: dict[str, list[tuple[Any, Said]]] = defaultdict(list)
        for name, said in stated:
            try:
                by_name[name].append((input_in(name, said.text, said.unit, self.style), said))
            except InputError as error:
                self.notes.append(f"{said.place}: “{said.text[:60]}” was not taken as the {noun_of(name)}. {error}")
        taken = []
        for name, found in ((name, found) for name, found in by_name.items() if found):
            value, said = max(found, key=lambda pair: pair[0])
            lacking = [coil for coil in self._coils.values() if name not in coil.values]
            if len({each for each, _ in found}) > 1 and name != "coil_power_w":
                self.notes.append(f"{said.place}: the text gives more than one {noun_of(name)}, so none was taken.")
                continue
            for coil in lacking:
                coil.values[name] = value
                coil.sources[name] = said
            if lacking:
                taken.append(said)
                self.ledger.record(said.spots, Fate.USED)
                self.notes.append(f"{said.place}: the {noun_of(name)}, {said.text}, was taken from the text.")
        return taken

    def _frequency(self, said: Said | None, reader: RowReader) -> Decimal | None:
        why = "the survey gives no single frequency."
        if said:
            try:
                frequency_mhz, is_range = frequency_in(said.text, said.unit, self.style)
            except OpenRangeError:
                why = f"the limits differ within {said.text}."
                self.ledger.record(said.spots, Fate.HARMLESS)
            except InputError as error:
                self._refuse(said, str(error))
                return None
            else:
                self.ledger.record(said.spots, Fate.USED)
                if is_range:
                    span = said.text.replace("khz", "kHz").replace("mhz", "MHz")
                    self._note(reader, f"the range {span} is evaluated at its top, where the limits are lowest.")
                return frequency_mhz
        if self.frequency_mhz is not None:
            self._note(reader, f"the frequency, {plain(self.frequency_mhz)} MHz, was entered on importing.")
            return self.frequency_mhz
        self._lacks_frequency = True
        problem = Problem(Code.NO_FREQUENCY, f"{reader.block.where}: {why} Give the one that was measured.")
        if problem not in self.problems:
            self.problems.append(problem)
        return None

    def _note(self, reader: RowReader, sentence: str) -> None:
        if (note := f"{reader.block.where}: {sentence}") not in self.notes:
            self.notes.append(note)

    def _draft(self, keys: dict[str, Said], reader: RowReader) -> _Draft | None:
        frequency_mhz = self._frequency(keys.get("frequency_mhz"), reader)
        values: dict[str, Any] = {"frequency_mhz": frequency_mhz}
        for name in ("probe_position", "load"):
            if name in keys:
                values[name] = unprotect(keys[name].text)
                self._tried(keys[name], lambda: Reading(Decimal(1), **{name: values[name]}))  # noqa: B023
        if said := keys.get("probe_distance_mm"):
            style = Style(said.unit, self.style.mark, self.style.certain)
            values["probe_distance_mm"] = self._tried(said, lambda: quantity("probe_distance_mm", said.text, style))
        sources = {name: said for name, said in keys.items() if name in values}
        return None if frequency_mhz is None else _Draft(values, sources)

    def _take_field(self, coil: _Gathered, cell: Cell, reader: RowReader) -> int | None:
        """Gives the index of its reading. E and H of one place are one reading, whichever tables they stand in."""
        draft = self._draft(cell.keys, reader)
        parsed = self._tried(cell.said, lambda: field_in(cell.said.text, cell.traits.unit, self.style))
        if draft is None or parsed is None:
            return None
        name, value = parsed
        kind = UNITS[cell.traits.unit][0]
        here = (self._tables, cell.row)
        key = tuple(name_key(each) if isinstance(each, str) else each for each in map(draft.values.get, _KEYS))
        alike = coil.by_key[key]
        at = next((at for at in alike[-1:] if here in (found[1:] for found in coil.drafts[at].fields.values())), None)
        if at is None and not reader.block.header.is_own:
            at = next((at for at in alike if kind not in coil.drafts[at].fields), None)
            # The same field once more, in another unit.
            at = next((at for at in alike if coil.drafts[at].fields[kind][0] != name), None) if at is None else at
        if at is None:
            at = len(coil.drafts)
            coil.drafts.append(draft)
            alike.append(at)
        draft = coil.drafts[at]
        if kind in draft.fields:
            other = draft.fields[kind][0]
            self._note(reader, "where a field is given twice for one place, the higher is taken.")
            if amperes_of(name, value) <= amperes_of(other, draft.values[other]):
                return at
            del draft.values[other], draft.sources[other]
        draft.values[name] = value
        draft.sources[name] = cell.said
        draft.fields[kind] = (name, *here)
        return at

    def _take_printed(self, cell: Cell, taken: list[tuple[Cell, _Gathered, int]], reader: RowReader) -> None:
        shown = cell.traits.shown
        assert shown
        alike = [each for each in taken if cell.traits.field in ("", each[0].traits.field)]
        in_row = [each for each in alike if each[0].row == cell.row]
        if not cell.traits.field:
            # It speaks of the field to its left.
            before = [each[0].traits.field for each in in_row if each[0].column < cell.column]
            in_row = [each for each in in_row if each[0].traits.field in before[-1:]] or in_row
        of_its_own = in_row or [each for each in alike if each[0].column == cell.column] or alike
        if shown is Shown.AXIS and not in_row:
            reader.ask([cell.said], _NO_TOTAL)
            return
        try:
            figure = printed_in(
                cell.said.text, cell.said.unit if shown is Shown.PERCENT else cell.traits.unit, self.style
            )
        except InputError:
            self.ledger.record(cell.said.spots, Fate.HARMLESS)
            return
        # A limit or a share depends on the market, so only the check of an exhibit works it out again.
        is_held = shown in (Shown.MAXIMUM, Shown.AXIS) and figure.unit in UNITS
        self.ledger.record(cell.said.spots, Fate.CHECKED if is_held and of_its_own else Fate.HARMLESS)
        if is_held:
            self._hold_to_readings(cell, of_its_own, reader)
        what = Derived.LIMIT if shown in (Shown.LIMIT, Shown.HALF_LIMIT) else Derived.RESULT
        printed = Printed(what, figure.value, figure.unit, cell.said.place, cell=cell.said.spots[0])
        for name in dict.fromkeys(coil.name for _, coil, _ in of_its_own) if shown is not Shown.AXIS else ():
            indexes = tuple(dict.fromkeys(at for _, coil, at in of_its_own if coil.name == name))
            self._printed.append(PrintedField(name, indexes, of_its_own[0][0].traits.field, shown, printed))

    def _hold_to_readings(self, cell: Cell, taken: list[tuple[Cell, _Gathered, int]], reader: RowReader) -> None:
        if self.problems:
            return
        try:
            name, value = field_in(cell.said.text, cell.traits.unit, self.style)
        except InputError:
            return
        drafts = ((coil.drafts[at], other.traits.field) for other, coil, at in taken)
        inputs = ((draft.fields[kind][0], draft.values) for draft, kind in drafts)
        highest = max((amperes_of(other, values[other]) for other, values in inputs), default=0)
        least = max(value - Decimal(5).scaleb(int(value.as_tuple().exponent) - 1), min(value, Decimal(0)))
        if amperes_of(name, least) > highest * _SLACK:
            reader.ask([cell.said], _ABOVE_ALL)

    def surveyed(self) -> Surveyed:
        coils: tuple[Coil, ...] = ()
        given = {}
        try:
            if not self.problems:
                coils = Device(coils=tuple(map(_coil_from, self._coils.values()))).coils
        except InputError as error:
            self.problems.append(Problem(Code.CONFLICT, str(error)))
        for coil in self._coils.values():
            parts: list[tuple[int | None, _Gathered | _Draft]] = [(None, coil), *enumerate(coil.drafts)]
            for at, part in parts:
                for name, said in ((name, said) for name, said in part.sources.items() if said.spots):
                    given[coil.name, at, name] = Given(name, part.values[name], said.spots, said.place)
        return Surveyed(
            coils, given, tuple(self._printed), is_unnamed=not self._is_named, lacks_frequency=self._lacks_frequency
        )


_KEYS = ("frequency_mhz", "probe_position", "load", "probe_distance_mm")


def _coil_from(gathered: _Gathered) -> Coil:
    return Coil(gathered.name, tuple(Reading(**draft.values) for draft in gathered.drafts), **gathered.values)
