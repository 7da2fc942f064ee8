"""A device's inputs as tables, with each value that differs from an earlier device's marked."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...rules.inputs import Device, Mode, Radio, plain
from .diff import device_fields, label_of
from .part_matching import Pairs, T, paired_antennas, paired_channels, paired_modes, paired_radios
from .rows import texts

Texts = Mapping[str, str]
# Of a longer table, only the rows that differ are shown.
_MOST_ROWS = 300
_HEADINGS = {"label": "channel"}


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
    """The device itself, or one radio."""

    name: str
    state: str
    facts: list[tuple[str, Cell]]
    sheets: list[Sheet]


def compared(before: Device | None, after: Device) -> list[Section]:
    """With no `before`, nothing is marked."""
    before = before or after
    old, new = ({name: plain(value) for name, value in device_fields(each).items()} for each in (before, after))
    facts = [(name, _cell(old, new, name)) for name in new if old[name] or new[name]]
    whole = Section("Device", "changed" if old != new else "", facts, [])
    return [whole, *(_radio(was, now) for was, now in paired_radios(before.radios, after.radios))]


def _cell(old: Texts, new: Texts, name: str) -> Cell:
    return Cell(new[name], None if old[name] == new[name] else old[name])


def _line(old: Texts | None, new: Texts | None, names: Sequence[str]) -> Line:
    either = new or old or {}
    cells = [_cell(old or either, either, name) for name in names]
    return Line(cells, "added" if old is None else "removed" if new is None else "changed" if old != new else "")


def _sheet(pairs: Sequence[tuple[Texts | None, Texts | None]]) -> Sheet:
    rows = [each for pair in pairs for each in pair if each]
    names = [name for name in rows[0] if any(row[name] for row in rows)]
    lines = [_line(old, new, names) for old, new in pairs]
    shown = lines if len(lines) <= _MOST_ROWS else [line for line in lines if line.state] or lines[:_MOST_ROWS]
    return Sheet([_HEADINGS.get(name) or label_of(name) for name in names], shown, len(lines) - len(shown))


def _in_place(before: Sequence[T], pairs: Pairs[T]) -> Pairs[T]:
    """What was removed stands after the part that it followed."""
    places = {id(part): at for at, part in enumerate(before)}
    order = {places[id(was)]: at for at, (was, now) in enumerate(pairs) if was and now}
    for place in range(len(before)):
        order.setdefault(place, order.get(place - 1, -1))
    ranks = [(at, 0) if now else (order[places[id(was)]], 1) for at, (was, now) in enumerate(pairs)]
    return [pairs[at] for at in sorted(range(len(pairs)), key=ranks.__getitem__)]


def _rows(old: Mode | None, new: Mode | None) -> Iterator[tuple[Texts | None, Texts | None]]:
    of_old, of_new = ({**texts(each), "mode": each.name} if each else {} for each in (old, new))
    before = old.channels if old else ()
    for was, now in _in_place(before, paired_channels(before, new.channels if new else ())):
        one, other = (
            {"mode": mode["mode"], **texts(channel), **mode, "name": ""} if channel else None
            for channel, mode in ((was, of_old), (now, of_new))
        )
        yield one, other


def _radio(old: Radio | None, new: Radio | None) -> Section:
    either = new or old
    assert either
    names = [name for name in texts(either) if any(texts(each)[name] for each in (old, new) if each)]
    own = _line(texts(old) if old else None, texts(new) if new else None, names)
    antennas = paired_antennas(old.antennas if old else (), new.antennas if new else ())
    before = old.modes if old else ()
    modes = _in_place(before, paired_modes(before, new.modes if new else ()))
    tables = (
        [(texts(was) if was else None, texts(now) if now else None) for was, now in antennas],
        [pair for was, now in modes for pair in _rows(was, now)],
    )
    sheets = [_sheet(pairs) for pairs in tables if pairs]
    has_changes = any(line.state for sheet in sheets for line in sheet.lines)
    facts = [(label_of(name), cell) for name, cell in zip(names, own.cells, strict=True) if name != "name" or cell.was]
    return Section(either.name, own.state or ("changed" if has_changes else ""), facts, sheets)
