"""Entries to radios, modes and channels."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...notation import name_key
from ...rules.inputs import GLOSSARY, Basis, Channel, InputError, Mode, Place, Printed, Radio, plain
from ...rules.inputs.band_names import band_named
from ...rules.inputs.marks import MARKET_KEYS, markets_in
from ..grid import Spot
from ..headings import words
from ..ledger import Fate, Ledger
from ..problems import Code, Problem
from .antenna_options import fitted, take_least_loss
from .antennas import OF_ANTENNA, antenna_list, antenna_of, by_port, gain_of, given_back, with_antennas_of_totals
from .entry import Entry, distinct, noun_of
from .inheritance import by_technology, inherit_with_care, settled
from .transmitters import name_antennas, take_as_ports, total_rows
from .values import Name

UNNAMED_RADIO = "Radio"
_OF_CHANNEL: tuple[Name, ...] = (
    "peak_dbm",
    "average_dbm",
    "limit_dbm",
    "tune_up",
    "field_dbuv_m",
    "field_distance_m",
    "bandwidth_mhz",
)
_OF_ALL_ANTENNAS: tuple[Name, ...] = (
    *("power_basis", "antenna_list_dbi", "at_highest_gain", "power_transfer", "eirp_as_power", "density_w_m2"),
    *("housing", "option_loss_db", "option_reduction_db", "option_distance_mm"),
)
_OF_RADIO: tuple[Name, ...] = (*_OF_ALL_ANTENNAS, *OF_ANTENNA)
_OF_MODE: tuple[Name, ...] = ("duty_percent", *words.OF_MODE)
_TEXTS: tuple[Name, ...] = ("antenna_type", "power_report", "sar_report", "density_report")


class Origin(NamedTuple):
    """Where a channel comes from in its file."""

    where: str
    tables: frozenset[int]
    # Whether it is a row of the product's own format.
    canonical: bool
    # Its radio and its mode as the file names them, before any split; and the mode with its rate, band or bandwidth.
    radio: str
    mode: str
    mode_in_full: str
    antenna: str
    # The cells of all the rows that it was read from.
    spots: tuple[Spot, ...] = ()


@dataclass
class Assembly:
    """Gathers what a reading has as `Found`, where the fields are described."""

    notes: list[str]
    problems: list[Problem]
    radios: list[Radio] = field(default_factory=list)
    found_names: list[str] = field(default_factory=list)
    printed: list[tuple[Place, Printed]] = field(default_factory=list)
    stated: set[tuple[str, str | None]] = field(default_factory=set)
    ledger: Ledger = field(default_factory=Ledger)
    found_modes: dict[str, list[str]] = field(default_factory=dict)
    named_by_us: set[str] = field(default_factory=set)
    origins: dict[Place, Origin] = field(default_factory=dict)

    def add(
        self,
        entries: list[Entry],
        new_names: Mapping[str, str],
        mode_radios: Mapping[tuple[str, str], str] | None = None,
    ) -> None:
        found = self._found([entry for entry in entries if entry.is_antenna or self._is_complete(entry)])
        self.found_names += found
        wanted: dict[str, dict[str, list[Entry]]] = defaultdict(lambda: defaultdict(list))
        for name, of_radio in found.items():
            modes = _grouped(_told_apart(of_radio), "mode")
            self.found_modes[name] = list(modes)
            # A mode that is moved takes along what it had from its radio.
            moved = {mode: (mode_radios or {}).get((name, mode)) for mode in modes}
            for mode, of_mode in modes.items():
                alike = settled(of_mode, of_radio) if any(moved.values()) else of_mode
                new_name = moved[mode] or new_names.get(name) or name
                wanted[new_name][name] += alike if new_name == name else [replace(one, split_from="") for one in alike]
        for name, parts in wanted.items():
            alike = next(iter(parts.values())) if len(parts) == 1 else self._merged(name, parts)
            try:
                self.radios.append(self._radio(name, alike))
            except InputError as error:
                self.problems.append(alike[0].problem(error, code=Code.CONFLICT))

    def _found(self, entries: list[Entry]) -> dict[str, list[Entry]]:
        named: dict[str, list[Entry]] = defaultdict(list)
        for name, of_radio in _grouped(entries, "radio").items():
            parts = by_technology(name, of_radio)
            if len(parts) > 1:
                self.notes.append(f"The rows of {', '.join(parts)} are different technologies, so each is a radio.")
                self.named_by_us |= parts.keys() - {name}
            for part, of_part in parts.items():
                named[part] += of_part
        found: dict[str, list[Entry]] = {}
        for name, of_radio in named.items():
            inherit_with_care(of_radio)
            totals = total_rows(of_radio)
            kept = [entry for entry in of_radio if not any(entry is total for total in totals)]
            if take_as_ports(kept, bool(totals)):
                of_radio = kept
                self.ledger.record((spot for total in totals for spot in total.spots), Fate.CHECKED)
                self.notes.append(
                    f"The antennas of {name or 'the radio'} transmit at once, so each is one of its ports."
                )
            name_antennas(of_radio)
            antennas = {"": of_radio} if _has_ports(of_radio) else _grouped(of_radio, "antenna")
            for antenna, of_antenna in antennas.items():
                take_least_loss(of_antenna, self.notes)
                antenna = f"Antenna {antenna}" if antenna.isdecimal() else antenna
                full_name = f"{name} {antenna}".strip() if len(antennas) > 1 else name
                for split, alike in self._split(full_name, UNNAMED_RADIO, of_antenna, _shared(of_radio)).items():
                    if split in found:
                        why = f"Two radios would be named “{split}”. Give each its own name."
                        self.problems.append(Problem(Code.CONFLICT, why))
                    found[split] = alike
                    for entry in alike if split != (full_name or UNNAMED_RADIO) else ():
                        entry.split_from = full_name or UNNAMED_RADIO
        return found

    def _merged(self, name: str, parts: Mapping[str, list[Entry]]) -> list[Entry]:
        """Radios that the user gave one name. None may take a distance or a gain from another."""
        entries = [
            replace(entry, mode=entry.mode or found, own_mode=entry.own_mode or ("" if entry.mode else found))
            for found, alike in parts.items()
            for entry in settled(alike, alike)
        ]
        for differing in (each for each in _shared(entries) if len(distinct(entries, each)) > 1):
            why = f"{' and '.join(parts)} differ in their {noun_of(differing)}, so they cannot both be “{name}”."
            self.problems.append(Problem(Code.CONFLICT, why))
        return entries

    def _is_complete(self, entry: Entry) -> bool:
        values, tune_up = entry.values, entry.values.get("tune_up")
        name = "tune_up" if "tune_up" in entry.sources else "peak_dbm"
        if entry.frequency_mhz is None:
            name, cause = "frequency_mhz", "The row has no frequency."
        elif not entry.measured and tune_up is None:
            cause = "The row has no power: neither a measured level nor a tune-up."
        elif not entry.measured and tune_up and tune_up.around_measured:
            cause = f"The tolerance “{tune_up}” has no target and no measured level to go with."
        elif "field_dbuv_m" in values and values.get("power_basis", Basis.EIRP) != Basis.EIRP:
            name, cause = "power_basis", f"A field strength gives EIRP, but the power basis is {values['power_basis']}."
        else:
            return True
        self.problems.append(entry.problem(cause, name))
        return False

    def _split(self, name: str, unnamed: str, entries: list[Entry], shared: Iterable[Name]) -> dict[str, list[Entry]]:
        """Rows under one name that disagree on what a radio or mode has only one of."""
        differing = [each for each in shared if len(distinct(entries, each)) > 1]
        if not differing:
            return {name or unnamed: entries}
        label = noun_of(differing[0])
        values = " and ".join(map(plain, distinct(entries, differing[0])[:2]))
        if name and entries[0].canonical and not (shared is _OF_MODE and _is_by_market(entries, differing)):
            second = next(e for e in entries if e.values.get(differing[0]) == distinct(entries, differing[0])[1])
            why = f"“{name}” has more than one {label} ({values}). Give each its own name."
            self.problems.append(second.problem(why, differing[0], Code.CONFLICT))
            return {name: entries}
        self.notes.append(f"“{name or unnamed or 'The mode'}” has more than one {label} ({values}), so it was split.")
        parts: dict[tuple[Any, ...], list[Entry]] = defaultdict(list)
        for entry in entries:
            parts[tuple(entry.values.get(each) for each in differing)].append(entry)
        return {
            f"{name or unnamed} ({', '.join(map(_with_unit, differing, key))})".strip(): alike
            for key, alike in parts.items()
        }

    def _radio(self, name: str, entries: list[Entry]) -> Radio:
        ports = by_port(with_antennas_of_totals(entries))
        portless = ports.pop("", [])
        settings = _stated(entries, (*_OF_ALL_ANTENNAS, *_TEXTS)) | _stated(portless, OF_ANTENNA)
        if differing := [each for each in OF_ANTENNA if ports and len(distinct(portless, each)) > 1]:
            raise InputError(f"The rows with no antenna have more than one {noun_of(differing[0])}. Give them one.")
        antennas, of_radio = given_back([antenna_of(port, own, entries) for port, own in ports.items()], ports)
        # What the rows with no antenna state is the radio's, and an antenna keeps what differs from that.
        if all(settings.get(each) in (None, value) for each, value in of_radio.items()):
            settings |= {**of_radio, "antennas": antennas}
        else:
            settings["antennas"] = tuple(antenna_of(port, own, entries) for port, own in ports.items())
        settings["antenna_list_dbi"] = settings.get("antenna_list_dbi") or antenna_list(entries)
        has_one_gain = {port: gain_of(own)[1] for port, own in ports.items()}
        if not ports:
            settings["gain_dbi"], has_one_gain[""] = gain_of(entries)
            settings |= fitted(entries, self.notes)
        self.ledger.record((spot for entry in entries if entry.is_antenna for spot in entry.spots), Fate.USED)
        entries = [entry for entry in entries if not entry.is_antenna]
        if entries and all(entry.has("field_dbuv_m") for entry in entries):
            # This says nothing of the powers that the radio may have already.
            settings["power_basis"] = Basis.EIRP
        elif "power_basis" in settings:
            self.stated.add((name, None))
        return Radio(name, tuple(self._modes(name, entries, has_one_gain)), **settings)

    def _modes(self, name: str, entries: list[Entry], has_one_gain: dict[str, bool]) -> Iterator[Mode]:
        """Those of the radio that comes next. `has_one_gain` is by port."""
        row = 0
        for mode_name, of_mode in _grouped(entries, "mode").items():
            if not of_mode[0].canonical and len(distinct(of_mode, "mimo")) > 1:
                # A dash for one total does not make a mode use one antenna at a time.
                of_mode = [replace(entry, values={**entry.values, "mimo": None}) for entry in of_mode]
            for split_name, alike in self._split(mode_name, "", of_mode, _OF_MODE).items():
                channels = []
                for entry in alike:
                    if channel := self._channel(entry, has_one_gain.get(entry.values.get("antenna_port", ""), False)):
                        channels.append(channel)
                        self.origins[Place(len(self.radios), row)] = _origin(entry, name)
                        self.printed += [(Place(len(self.radios), row), each) for each in entry.printed]
                        self.ledger.record(entry.spots, Fate.USED)
                        self.ledger.record((Spot(*each.cell) for each in entry.printed if each.cell), Fate.CHECKED)
                        row += 1
                yield Mode(split_name, tuple(channels), **self._band(name, alike) | _stated(alike, _OF_MODE))
                if distinct(alike, "duty_percent"):
                    self.stated.add((name, split_name))

    def _band(self, radio: str, entries: list[Entry]) -> dict[str, Any]:
        """A lab's table names the cellular band in the mode, or in the radio."""
        first, frequencies_mhz = entries[0], [float(entry.frequency_mhz or 0) for entry in entries]
        names = () if first.canonical else (first.mode, f"{radio} {first.mode}")
        return {"cellular_band": next(filter(None, (band_named(each, frequencies_mhz) for each in names)), "")}

    def _channel(self, entry: Entry, radio_has_gain: bool) -> Channel | None:
        values: dict[str, Any] = {name: entry.values.get(name) for name in _OF_CHANNEL}
        values["antenna_port"] = entry.values.get("antenna_port", "")
        values["markets"] = entry.values.get("markets", "")
        if values["field_dbuv_m"] is None:
            values["field_distance_m"] = None
        gain_dbi = None if radio_has_gain else entry.values.get("gain_dbi")
        try:
            assert entry.frequency_mhz is not None
            return Channel(entry.frequency_mhz, entry.label, gain_dbi=gain_dbi, **values)
        except InputError as error:
            self.problems.append(entry.problem(error, error.field))
            return None


def _origin(entry: Entry, radio: str) -> Origin:
    in_full = f"{entry.own_mode} {entry.detail}".strip()
    radio = entry.split_from or radio
    spots = tuple(entry.spots)
    return Origin(entry.where, entry.tables, entry.canonical, radio, entry.own_mode, in_full, entry.antenna, spots)


def _is_by_market(entries: list[Entry], names: list[Name]) -> bool:
    """Whether the rows of each market agree on these, as where Europe alone limits a mode's duty cycle."""
    of_markets = ([one for one in entries if key in markets_in(one.values.get("markets", ""))] for key in MARKET_KEYS)
    is_stated = all(entry.has(name) for entry in entries for name in names)
    return is_stated and all(len(distinct(own, name)) < 2 for own in of_markets for name in names)


def _has_ports(entries: list[Entry]) -> bool:
    return any(entry.has("antenna_port") for entry in entries)


def _shared(entries: list[Entry]) -> tuple[Name, ...]:
    """What all of a radio's rows must agree on."""
    return _OF_ALL_ANTENNAS if _has_ports(entries) else _OF_RADIO


def _stated(entries: list[Entry], names: Iterable[Name]) -> dict[str, Any]:
    return {name: found[0] for name in names if (found := distinct(entries, name))}


def _with_unit(name: str, value: object) -> str:
    if value is None:
        return "not given"
    return f"{plain(value)} {GLOSSARY[name].unit}" if name in GLOSSARY else plain(value)


def _grouped(entries: list[Entry], attribute: str) -> dict[str, list[Entry]]:
    """Entries by a name, under its first spelling. In the product's own format, names are exact."""
    key: Callable[[str], str] = str if all(entry.canonical for entry in entries) else name_key
    spellings: dict[str, str] = {}
    groups = defaultdict(list)
    for entry in entries:
        name = getattr(entry, attribute)
        groups[spellings.setdefault(key(name), name)].append(entry)
    return groups


def _told_apart(entries: list[Entry]) -> list[Entry]:
    """A band, rate or bandwidth joins the mode's name only where the mode has several."""
    details = defaultdict(set)
    for entry in entries:
        details[entry.mode].add(entry.detail)
        entry.own_mode = entry.mode
    return [
        replace(entry, mode=f"{entry.mode} {entry.detail}".strip())
        if len(details[entry.mode]) > 1 or not entry.mode
        else entry
        for entry in entries
    ]
