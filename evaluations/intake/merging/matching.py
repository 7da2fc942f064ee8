"""Which stored radio, mode and channel each of a file's is."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...notation import name_key
from ...reader.assembly import UNNAMED_RADIO, Origin
from ...rules.inputs import Radio, Row, transmitters_of
from .marks import of_its_markets, used_in

TIME_AVERAGED = "time-averaged"


class SourceName(NamedTuple):
    """What a file called a stored mode. Its name may have gained a suffix, or lack a rate that all of its rows had."""

    radio: str
    mode_in_full: str
    # The one that all of its radio's rows named.
    antenna: str = ""
    # `TIME_AVERAGED` if its powers include the duty cycle already, so that another would count twice.
    powers: str = ""


# By the stored radio and mode.
SourceNames = Mapping[tuple[str, str], SourceName]


def technology_of(radio: Radio) -> str:
    """Empty unless all of its channels are known to be of one."""
    channels = [(row.mode.name, float(row.channel.frequency_mhz)) for row in radio.rows()]
    names = set(transmitters_of(radio.name, channels))
    return names.pop() if len(names) == 1 else ""


def family_of(new: Radio, stem: str, stored: Sequence[Radio], names: SourceNames, *, is_named: bool) -> list[int]:
    """The stored radios that `new` is, or that were split off it. `stem` is its name before any split."""
    stems = {radio: source.radio for (radio, _), source in names.items()}

    def called(*wanted: str) -> list[int]:
        keys = set(map(name_key, wanted))
        found = [
            at
            for at, radio in enumerate(stored)
            if keys & {name_key(radio.name), name_key(stems.get(radio.name, radio.name))}
        ]
        exact = [at for at in found if stored[at].name == new.name]
        # Our own format may have two radios whose names differ only in spelling.
        others = [
            at for at in found if at not in exact and not (exact and name_key(stored[at].name) == name_key(new.name))
        ]
        return exact + others

    if is_named:
        return called(new.name, stem)
    technology = technology_of(new)
    ours = called(new.name, stem, UNNAMED_RADIO, technology or UNNAMED_RADIO)
    return _only_match(new, stored, ours) or [
        at for at in ours if not technology or technology_of(stored[at]) in ("", technology)
    ]


def only_of_its_technology(radio: Radio, stored: Sequence[Radio]) -> list[int]:
    """A grant names no radio, so its lines belong to the one that a report gives for their technology."""
    technology = technology_of(radio)
    alike = [at for at, other in enumerate(stored) if technology and technology_of(other) == technology]
    return alike if len(alike) == 1 else []


def _only_match(radio: Radio, stored: Sequence[Radio], but: Sequence[int]) -> list[int]:
    """A table that names no radio belongs to the one radio that has its modes, or else its frequencies."""
    names = {name_key(mode.name) for mode in radio.modes} - {""}
    frequencies = {row.channel.frequency_mhz for row in radio.rows()}
    if names:
        fitting = [at for at, other in enumerate(stored) if names & {name_key(mode.name) for mode in other.modes}]
    else:
        fitting = [
            at for at, other in enumerate(stored) if frequencies <= {row.channel.frequency_mhz for row in other.rows()}
        ]
    return fitting if len(fitting) == 1 and fitting[0] not in but else []


class Modes:
    """The stored rows of one family of radios, by the mode of the file that they are of."""

    def __init__(self, stored: Sequence[Row], origins: Sequence[Origin], names: SourceNames) -> None:
        self._by_mode: dict[tuple[str, str], list[Row]] = defaultdict(list)
        for row in stored:
            self._by_mode[row.radio.name, row.mode.name].append(row)
        self._in_full = {mode: names[mode].mode_in_full if mode in names else mode[1] for mode in self._by_mode}
        self._variants: dict[str, set[str]] = defaultdict(set)
        for origin in origins:
            self._variants[name_key(origin.mode)].add(origin.mode_in_full)
        self._found: dict[tuple[str, str, str], list[Row]] = {}

    def rows_of(self, name: str, origin: Origin) -> list[Row]:
        key = (name, origin.mode, origin.mode_in_full)
        if key not in self._found:
            self._found[key] = [row for mode in self._modes_of(name, origin) for row in self._by_mode[mode]]
        return self._found[key]

    def _modes_of(self, name: str, origin: Origin) -> list[tuple[str, str]]:
        in_full = self._in_full
        exact = [mode for mode, full in in_full.items() if full == origin.mode_in_full]
        found = exact or [mode for mode, full in in_full.items() if name_key(full) == name_key(origin.mode_in_full)]
        if not found and len(self._variants[name_key(origin.mode)]) == 1:
            # One of the two tables has no column for the rate.
            either_is_bare = (
                mode for mode in in_full if origin.mode_in_full == origin.mode or in_full[mode] == mode[1]
            )
            found = [mode for mode in either_is_bare if name_key(mode[1]) in (name_key(origin.mode), name_key(name))]
        if not found and len(in_full) == len(self._variants) == 1 and not (name and next(iter(in_full))[1]):
            return list(in_full)
        return found


def twins_of(rows: Sequence[tuple[Row, Sequence[Row]]], *, file_has_marks: bool) -> dict[object, Row]:
    """By place, the stored channel that each of the file's is. Each comes with the stored rows of its mode.

    Rows for different markets may share one.
    """
    candidates = {}
    indexes: dict[int, dict[object, list[Row]]] = {}
    for row, of_mode in rows:
        if id(of_mode) not in indexes:
            indexes[id(of_mode)] = defaultdict(list)
            for old in of_mode:
                indexes[id(of_mode)][old.channel.frequency_mhz, old.channel.antenna_port].append(old)
        alike = indexes[id(of_mode)][row.channel.frequency_mhz, row.channel.antenna_port]
        alike = [old for old in alike if _may_be_as_wide(old, row)]
        candidates[row.place] = of_its_markets(row, alike, file_has_marks=file_has_marks)
    twins: dict[object, Row] = {}
    taken: dict[object, set[str]] = defaultdict(set)
    widest_first = sorted((row for row, _ in rows), key=lambda row: -len(used_in(row)))
    # Of several rows at one frequency, those that have not changed find each other first.
    for fits in (_is_unchanged, lambda old, new: old.channel.label_key == new.channel.label_key, lambda old, new: True):
        for row in widest_first:
            free = (old for old in candidates[row.place] if taken[old.place].isdisjoint(used_in(row)))
            twin = next((old for old in free if fits(old, row)), None)
            if twin and row.place not in twins:
                twins[row.place] = twin
                taken[twin.place] |= used_in(row)
    return twins


def _may_be_as_wide(one: Row, other: Row) -> bool:
    return len({one.channel.bandwidth_mhz, other.channel.bandwidth_mhz} - {None}) < 2


def _is_unchanged(old: Row, new: Row) -> bool:
    is_alike = old.basis is new.basis and (not new.sides_mm or old.sides_mm == new.sides_mm)
    return is_alike and replace(old.channel.unmarked, gain_dbi=None) == replace(new.channel.unmarked, gain_dbi=None)
