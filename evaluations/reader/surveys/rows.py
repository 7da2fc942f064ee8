"""A survey table's rows to single measurements, each with the cells that give it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...notation import fold, is_empty, is_numeric
from ..grid import Line, Spot, as_shown
from ..ledger import Fate, Ledger, Question
from ..places import place_of_only
from .blocks import Block
from .header import LABEL, OF_A_COIL, OF_A_READING, REMARK, VALUE, Column, is_of_the_whole
from .stated import Said, Stated, coil_named_in, distance_for, said_in
from .traits import UNITS, Shown, Traits, sole, spelt, traits_of, units_in

_NO_UNIT = "No unit is given for these fields. Put V/m, A/m, µT, mG or dBµA/m in their heading."
_UNKNOWN = "This column of the survey was not understood, so it was not read."
_VERDICT = r"pass(?:ed)?|fail(?:ed)?|p|f|ok|compl(?:y|ies|iant|iance)|yes|no|合格"
_OF_THE_PROBE = r"field|measur|probe|test|\bat\b|\bfrom\b|^distance|^\W*\d"
_AVERAGE = r"\b(?:avg|average|mean)\b"
_BY_TRAIT = {
    "position": "probe_position",
    "load": "load",
    "distance": "probe_distance_mm",
    "frequency": "frequency_mhz",
}


@dataclass
class Cell:
    """A figure under a heading for fields."""

    said: Said
    traits: Traits
    # By the names in `OF_A_READING`.
    keys: dict[str, Said]
    row: int
    column: int


class Row(NamedTuple):
    line: Line
    keys: dict[str, Said]
    # Those of its coil, and an export's on the whole device.
    inputs: dict[str, Said]
    cells: list[Cell]


@dataclass
class RowReader:
    block: Block
    stated: Stated
    ledger: Ledger
    notes: list[str] = field(default_factory=list)

    def rows(self) -> list[Row]:
        block = self.block
        rows = []
        above: dict[str, Said] = {}
        last_bands: tuple[Line, ...] = ()
        for line, bands in block.rows:
            if all(self.ledger.fates.get(spot) is Fate.SET_ASIDE for spot in line.spots):
                continue
            above = above if bands == last_bands else {}
            last_bands = bands
            above = self._keys(line, above)
            context = [*reversed(bands), *reversed(block.captions)]
            keys = {name: said for name, said in above.items() if not is_empty(said.text)}
            if "coil" not in keys and (named := self._coil_in(context)):
                keys["coil"] = named
            rows.append(Row(line, keys, self._inputs(line), list(self._cells(line, keys, context))))
        self._settle_maxima([cell for row in rows for cell in row.cells])
        self._account()
        if any(row.line.hidden for row in rows) or any(
            cell.column in block.grid.hidden_columns for row in rows for cell in row.cells
        ):
            self.notes.append(f"{block.where}: the survey has hidden rows or columns, which were read too.")
        return rows

    def _text(self, line: Line, index: int) -> str:
        is_gone = self.ledger.fates.get(line.spot(index)) is Fate.SET_ASIDE or index in line.unreadable
        return "" if is_gone else line.cell(index)

    def _said(self, line: Line, column: Column) -> Said:
        place = f"{self.block.grid.where(line)}, {column.name}"
        return Said(self._text(line, column.index), (line.spot(column.index),), place, column.unit)

    def _keys(self, line: Line, above: dict[str, Said]) -> dict[str, Said]:
        """A lab merges cells down a column. In our own format a blank is a blank, but for the coil's name."""
        header = self.block.header
        keys: dict[str, Said] = {}
        for column in header.doing(*OF_A_READING):
            said = self._said(line, column)
            slot = f"{column.job} {column.index}"
            if said.text:
                keys[slot] = said
            elif slot in above and (column.job == "coil" or not header.is_own) and not line.cell(column.index):
                keys[slot] = above[slot]
        for column in header.doing(*OF_A_READING):
            said = keys.get(f"{column.job} {column.index}", Said("", (), ""))
            if not said.text or (not header.is_own and self._is_label(said.text, column)):
                continue
            if column.job in ("coil", "load", "probe_position"):
                text = str(as_shown(said.text))
                said = said._replace(text=f"{text} %" if column.unit == "%" and text[-1].isdigit() else text)
            if (other := keys.get(column.job)) and column.job in ("load", "probe_position"):
                said = Said(f"{other.text}, {said.text}", (*other.spots, *said.spots), other.place)
            elif other:
                continue
            keys[column.job] = said
        return keys

    def _is_label(self, text: str, column: Column) -> bool:
        """Such as "Limit" or "H-field (A/m)", in the column of the positions or the loads."""
        traits = traits_of(text)
        is_plain_key = column.job == "load" and (traits.load or re.match(r"max\w*\.?(?: power| output)?$", fold(text)))
        if is_plain_key and not traits.field and (traits.load or len(self.block.rows) == 1 or self._heads_others(text)):
            return False
        is_shown = traits.shown not in (None, Shown.AXIS) and not traits.position
        return not is_numeric(text) and bool(is_shown or (traits.field and not traits.position))

    def _heads_others(self, text: str) -> bool:
        """Whether "Max" is a load, as it is beside "Min"."""
        cells = (cell for line, _ in self.block.rows for cell in line.filled)
        return "power" in fold(text) or not self.block.header.is_across or any(re.match("min", fold(c)) for c in cells)

    def _coil_in(self, context: list[Line]) -> Said | None:
        for line in context:
            if name := coil_named_in(": ".join(cell.rstrip(":") for cell in dict.fromkeys(line.filled))):
                return said_in(self.block.grid, line, name)
        name = coil_named_in(self.block.grid.sheet)
        return Said(name, (), "") if name else None

    def _inputs(self, line: Line) -> dict[str, Said]:
        columns = (
            column for column in self.block.header.columns if column.job in OF_A_COIL or is_of_the_whole(column.job)
        )
        saids = ((column.job, self._said(line, column)) for column in columns)
        return {name: said for name, said in saids if not is_empty(said.text)}

    def _labels(self, line: Line) -> Iterator[tuple[Traits, Said]]:
        header = self.block.header
        for column in () if header.is_own else header.doing(LABEL, "", *OF_A_READING[1:]):
            said = self._said(line, column)
            if not said.text or column.index in header.of_channels:
                continue
            if column.job in (LABEL, "") and fold(said.text) in ("e", "h"):
                yield Traits(said.text.upper()), said
            elif column.job in (LABEL, "") or self._is_label(said.text, column):
                yield traits_of(as_shown(said.text)), said

    def _cells(self, line: Line, keys: dict[str, Said], context: list[Line]) -> Iterator[Cell]:
        block = self.block
        labels = list(self._labels(line))
        for column in block.header.doing(VALUE):
            said = self._said(line, column)
            is_verdict = re.fullmatch(_VERDICT, fold(said.text)) and not block.header.is_own
            if is_empty(said.text) or is_verdict or column.index in block.header.of_channels:
                continue
            heading = Said(column.text, self._heading_spots(column), f"{block.where}, {column.name}")
            captions = [(_of_caption(over.text), said_in(block.grid, over, over.text)) for over in context]
            sheet = (_of_caption(block.grid.sheet), Said("", (), f"Sheet “{block.grid.sheet}”"))
            layers = [*labels, (column.traits, heading), *([] if block.header.is_own else [*captions, sheet])]
            traits = Traits()
            if unit := sole(units_in(spelt(said.text))):
                traits = Traits(UNITS[unit][0], unit)
            own = dict(keys)
            for layer, source in layers:
                traits = traits.under(layer)
                for trait, name in _BY_TRAIT.items():
                    text = getattr(layer, trait)
                    is_across = name == "load" and source is heading and name in own
                    if text and (name not in own or is_across):
                        own[name] = source._replace(text=f"{own[name].text}, {text}" if is_across else text, unit="")
            if not traits.shown and "result" in fold(column.text) and as_shown(said.text).endswith("%"):
                traits = replace(traits, shown=Shown.PERCENT)
            if traits.shown is Shown.PERCENT:
                over = " ".join((column.text, *(label.text for _, label in labels)))
                said = said._replace(unit="%" if re.search("%|percent", fold(over)) else "")
            self._fill_in(own, context)
            yield Cell(said, self._with_unit(traits), own, line.number, column.index)

    def _heading_spots(self, column: Column) -> tuple[Spot, ...]:
        return tuple(line.spot(column.index) for line in self.block.header.lines)

    def _fill_in(self, keys: dict[str, Said], context: list[Line]) -> None:
        """From the captions, the notes and the rest of the text."""
        block = self.block
        position = keys["probe_position"].text if "probe_position" in keys else ""
        if "probe_distance_mm" not in keys and (distance := traits_of(position).distance):
            keys["probe_distance_mm"] = keys["probe_position"]._replace(text=distance)
        if block.header.doing("probe_distance_mm"):
            lines = []
        else:
            about = [line for line in (*context, *block.notes) if not _is_of_another_length(line.text)]
            lines = [
                said_in(block.grid, line, line.text) for line in about if re.search(r"\d ?[cm]m\b", fold(line.text))
            ]
            lines += self.stated.probe_distances if len(self.stated.probe_distances) == 1 else []
        for said in lines[:1] if "probe_distance_mm" not in keys else ():
            if distance := distance_for(position, said.text, self.stated.top):
                keys["probe_distance_mm"] = said._replace(text=distance)
        if "frequency_mhz" not in keys and not block.header.doing("frequency_mhz"):
            captions = ((line, traits_of(line.text).frequency) for line in context)
            stated = [said_in(block.grid, line, text) for line, text in captions if text][:1] or self.stated.frequencies
            if len(stated) == 1:
                keys["frequency_mhz"] = stated[0]

    def _with_unit(self, traits: Traits) -> Traits:
        """Labs often give it only over the limit."""
        units = [column.traits.unit for column in self.block.header.doing(VALUE) if column.traits.unit]
        unit = sole([unit for unit in units if traits.field in ("", UNITS[unit][0])])
        if traits.unit or not unit:
            return traits
        note = f"{self.block.where}: figures with no unit were taken to be in that of the table's other columns."
        if not traits.shown and note not in self.notes:
            self.notes.append(note)
        return replace(traits, unit=unit, field=UNITS[unit][0])

    def _settle_maxima(self, cells: list[Cell]) -> None:
        """A maximum at one position is its reading, unless it stands beside the figures that it is the highest of."""
        averages = {column.index for column in self.block.header.columns if re.search(_AVERAGE, fold(column.text))}
        plain = [cell for cell in cells if not cell.traits.shown and cell.column not in averages]
        rows = {(cell.traits.field, cell.row) for cell in plain}
        columns = {(cell.traits.field, cell.column) for cell in plain}
        for cell in (cell for cell in cells if cell.traits.shown is Shown.MAXIMUM and "probe_position" in cell.keys):
            if (cell.traits.field, cell.row) not in rows and (cell.traits.field, cell.column) not in columns:
                cell.traits = replace(cell.traits, shown=None)

    def ask(self, saids: list[Said], why: str) -> None:
        spots = tuple(spot for said in saids for spot in said.spots)
        if spots:
            self.ledger.ask(Question(saids[0].place, saids[0].text, why, place_of_only(self.block.grid, spots), spots))

    def ask_for_unit(self, cells: list[Cell]) -> None:
        self.ask([cell.said for cell in cells], _NO_UNIT)

    def _account(self) -> None:
        block = self.block
        header = block.header
        lines = [line for line, _ in block.rows]
        bands = [band for _, over in block.rows for band in over]
        self.ledger.record((spot for line in (*header.lines, *bands) for spot in line.spots), Fate.HARMLESS)
        for column in header.columns:
            saids = [said for line in lines if not is_empty((said := self._said(line, column)).text)]
            if column.job == "" and column.index not in header.of_channels:
                unknown = [said for said in saids if re.search(r"\d", said.text) and traits_of(said.text) == Traits()]
                self.ask(unknown, _UNKNOWN)
            if column.job in ("", LABEL, REMARK, *OF_A_READING) and column.index not in header.of_channels:
                self.ledger.record((spot for said in saids for spot in said.spots), Fate.HARMLESS)


def _is_of_another_length(text: str) -> bool:
    """Such as the separation that is claimed, which says nothing of where the probe was."""
    return not re.search(_OF_THE_PROBE, fold(text)) or bool(re.search(r"claim|declar|size|diam|user|keep", fold(text)))


def _of_caption(text: str) -> Traits:
    """A caption that speaks of the limit or the top does not make the figures limits, or all of the top."""
    traits = traits_of(text)
    is_short = len(text.split()) <= 4
    is_of_load = is_short or re.search(r"batter|load|charg|mode|soc\b", fold(text))
    return Traits(
        traits.field,
        traits.unit,
        load=traits.load if is_of_load and not re.search("humid|uncertain|duty", fold(text)) else "",
    )
