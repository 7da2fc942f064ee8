"""A device's inputs as tables, with each value that differs from an earlier device's marked."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ... import models
from ...rules.inputs import Coil, Device, Mode, Radio, plain
from ...rules.inputs.origins import ORIGINS
from .diff import device_fields, label_of
from .part_matching import Pairs, paired_parts
from .parts import CHANNELS, COILS, HOUSINGS, MODES, RADIOS, READINGS, Kind, kinds_in
from .rows import texts

Texts = Mapping[str, str]
# Of a longer table, only the rows that differ are shown.
_MOST_ROWS = 300
_HEADINGS = {"label": "channel"}
_HEADINGS_OF = {HOUSINGS: {"name": "housing"}}


class Cell(NamedTuple):
    now: str
    # None where it is the same.
    was: str | None = None


class Line(NamedTuple):
    cells: list[Cell]
    # "added", "removed", "changed" or empty.
    state: str


@dataclass(frozen=True)
class Sheet:
    headings: list[str]
    lines: list[Line]
    left_out: int


@dataclass(frozen=True)
class Section:
    """The device itself, one radio or one coil."""

    name: str
    state: str
    facts: list[tuple[str, Cell]]
    sheets: list[Sheet]


def compared(before: Device | None, after: Device) -> list[Section]:
    """With no `before`, nothing is marked."""
    before = before or after
    old, new = ({name: plain(value) for name, value in device_fields(each).items()} for each in (before, after))
    facts = [(name, _cell(old, new, name)) for name in new if old[name] or new[name]]
    sheets = _plain_sheets(kinds_in(models.Device), before, after)
    whole = Section("Device", "changed" if old != new else _state_of(sheets), facts, sheets)
    radios = (_radio(was, now) for was, now in paired_parts(RADIOS, before.radios, after.radios))
    coils = (_coil(was, now) for was, now in paired_parts(COILS, before.coils, after.coils))
    return [whole, *radios, *coils]


def _cell(old: Texts, new: Texts, name: str) -> Cell:
    return Cell(new[name], None if old[name] == new[name] else old[name])


def _line(old: Texts | None, new: Texts | None, names: Sequence[str]) -> Line:
    either = new or old or {}
    cells = [_cell(old or either, either, name) for name in names]
    return Line(cells, "added" if old is None else "removed" if new is None else "changed" if old != new else "")


def _sheet(pairs: Sequence[tuple[Texts | None, Texts | None]], headings: Texts = _HEADINGS) -> Sheet:
    rows = [each for pair in pairs for each in pair if each]
    names = [name for name in rows[0] if any(row[name] for row in rows)]
    lines = [_line(old, new, names) for old, new in pairs]
    shown = lines if len(lines) <= _MOST_ROWS else [line for line in lines if line.state] or lines[:_MOST_ROWS]
    return Sheet([headings.get(name) or label_of(name) for name in names], shown, len(lines) - len(shown))


def _plain_sheets(kinds: Sequence[Kind], old: object, new: object) -> list[Sheet]:
    """One for each kind of part that holds no others."""
    tables = ((kind, _in_place(kind, old, new)) for kind in kinds if not kinds_in(kind.model))
    return [
        _sheet([(was and texts(was), now and texts(now)) for was, now in pairs], _HEADINGS_OF.get(kind, {}))
        for kind, pairs in tables
        if pairs
    ]


def _state_of(sheets: Sequence[Sheet]) -> str:
    return "changed" if any(line.state for sheet in sheets for line in sheet.lines) else ""


def _in_place(kind: Kind, old: object, new: object) -> Pairs[Any]:
    """What was removed stands after the part that it followed."""
    before = kind.within(old)
    pairs = paired_parts(kind, before, kind.within(new))
    places = {id(part): at for at, part in enumerate(before)}
    order = {places[id(was)]: at for at, (was, now) in enumerate(pairs) if was and now}
    for place in range(len(before)):
        order.setdefault(place, order.get(place - 1, -1))
    ranks = [(at, 0) if now else (order[places[id(was)]], 1) for at, (was, now) in enumerate(pairs)]
    return [pairs[at] for at in sorted(range(len(pairs)), key=ranks.__getitem__)]


def _rows(old: Mode | None, new: Mode | None) -> Iterator[tuple[Texts | None, Texts | None]]:
    of_old, of_new = ({**texts(each), "mode": each.name} if each else {} for each in (old, new))
    for was, now in _in_place(CHANNELS, old, new):
        one, other = (
            {"mode": mode["mode"], **texts(channel), **mode, "name": ""} if channel else None
            for channel, mode in ((was, of_old), (now, of_new))
        )
        yield one, other


def _radio(old: Radio | None, new: Radio | None) -> Section:
    sheets = _plain_sheets(kinds_in(models.Radio), old, new)
    if channels := [pair for was, now in _in_place(MODES, old, new) for pair in _rows(was, now)]:
        sheets.append(_sheet(channels))
    return _section(RADIOS, old, new, sheets)


def _coil(old: Coil | None, new: Coil | None) -> Section:
    return _section(COILS, old, new, _plain_sheets([READINGS], old, new))


def _own_texts(part: Radio | Coil) -> Texts:
    origins = ORIGINS if isinstance(part, Radio) else ()
    return texts(part) | {name: str(getattr(part, name) or "") for name in origins}


def _section(kind: Kind, old: Radio | Coil | None, new: Radio | Coil | None, sheets: list[Sheet]) -> Section:
    either = new or old
    assert either
    was, now = (_own_texts(each) if each else None for each in (old, new))
    names = [name for name in _own_texts(either) if any(each[name] for each in (was, now) if each)]
    own = _line(was, now, names)
    cells = zip(names, own.cells, strict=True)
    facts = [(label_of(name, kind.name), cell) for name, cell in cells if name != "name" or cell.was]
    return Section(either.name, own.state or _state_of(sheets), facts, sheets)
