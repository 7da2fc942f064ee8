"""Lay a file's radios over a device's. A figure belongs to the channels that its file gives, and to no others."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple

from ...reader.assembly import UNNAMED_RADIO, Origin, noun_of
from ...reader.headings import words
from ...reader.read import Reading
from ...rules.inputs import Basis, InputError, Mode, Place, Radio, Row, plain
from ...rules.inputs.glossary import GLOSSARY
from .conditions import (
    OF_MODE,
    differences,
    emission_of,
    given,
    is_at_least,
    is_stronger,
    lone_rows,
    measures_less,
    of_mode,
    outgrows_its_reports,
    overlaid,
    overlaid_channel,
    overlaid_radio,
    suits,
    with_figures,
)
from .fittings import fittings_kept, reports_of, unfitted, without_reports
from .lone_antennas import is_another, lone_antenna, lone_antennas_in, on_port, send_at_once
from .marks import is_silent_on, marked, used_in
from .matching import (
    TIME_AVERAGED,
    Modes,
    SourceName,
    SourceNames,
    family_of,
    only_of_its_technology,
    technology_of,
    twins_of,
)
from .regrouping import Item, regrouped


class Keep(StrEnum):
    """Whose figures stand where a file would lower a channel's exposure."""

    FILE = "file"
    DEVICE = "device"
    BOTH = "both"


def in_a_sentence(where: str) -> str:
    return where[:1].lower() + where[1:]


class Caution(NamedTuple):
    """What counts as a disagreement beside a lower exposure."""

    # For a stored channel of which this holds, a blank that is filled with something lower.
    fails: Callable[[Place], bool]
    # A lower measured level, even where the tune-up decides.
    heeds_measurements: bool = False
    # By the place of a channel in the file: the figures that a person has let stand for it.
    standing: Mapping[Place, Mapping[str, Any]] = MappingProxyType({})


_NO_CAUTION = Caution(lambda place: False)


class Disagreement(NamedTuple):
    """A stored channel whose exposure the file would lower."""

    channel: str
    stored: Place
    in_file: Place
    where: str
    # By their fields: the stored figure, and the file's.
    values: dict[str, tuple[Any, Any]]

    def with_the_device(self) -> str:
        said = (
            f"{noun_of(name)} {shown(name, old)} in the device, {shown(name, new)} in the file"
            for name, (old, new) in self.values.items()
        )
        return f"{self.channel} ({in_a_sentence(self.where)}): {'; '.join(said)}."


@dataclass
class Merged:
    radios: list[Radio]
    # Where each of the file's channels stands among them.
    places: dict[Place, Place] = field(default_factory=dict)
    # Where each stored channel stands now, if its radio was changed.
    moved: dict[Place, Place] = field(default_factory=dict)
    disagreements: list[Disagreement] = field(default_factory=list)
    # For each radio that had to be split off a stored one, the name of that.
    split_from: dict[str, str] = field(default_factory=dict)
    source_names: dict[tuple[str, str], SourceName] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def merge_reading(
    existing: tuple[Radio, ...],
    reading: Reading,
    names: SourceNames,
    keep: Keep | None,
    caution: Caution = _NO_CAUTION,
) -> Merged:
    """Until someone has said which to `keep`, the higher exposure stands."""
    merged = Merged(list(existing))
    hosts: dict[int, _Host] = {}
    antennas = lone_antennas_in(reading)
    for index, radio in enumerate(reading.radios):
        origin = reading.origins.get(Place(index, 0))
        stem = origin.radio if origin else radio.name
        is_named = stem not in (UNNAMED_RADIO, *reading.named_by_us)
        antenna = antennas[index]
        family = family_of(radio, stem, existing, names, is_named=is_named)
        if reading.grants and not family:
            family = only_of_its_technology(radio, existing)
        elsewhere = [at for at in family if _is_in_another_housing(existing[at], radio)]
        family = [at for at in family if at not in elsewhere]
        if elsewhere and not family:
            radio = replace(radio, name=f"{radio.name[:70]} ({radio.housing[:40]})")
        kin = [at for at in family if not is_another(lone_antenna(existing[at], names), antenna)]
        if family and not kin and send_at_once(radio, existing[family[0]]):
            kin = family[:1]
            first = existing[family[0]]
            hosts.setdefault(family[0], _Host(on_port(first, lone_antenna(first, names)), family[0]))
        elif family and not kin:
            radio = replace(radio, name=f"{radio.name} {antenna}")
        if kin:
            own_hosts = [hosts.setdefault(at, _Host(existing[at], at)) for at in kin]
            ports = own_hosts[0].radio.antennas
            arriving = on_port(radio, antenna, ports) if antenna and ports else radio
            _Arrival(reading, index, arriving, own_hosts, merged, caution).join(names, keep)
        else:
            merged.places |= {row.place: Place(len(merged.radios), row.place.row) for row in radio.rows(index)}
            merged.radios.append(replace(radio, name=_unused_name(radio, merged.radios)))
    for at, host in hosts.items():
        host.write(at, merged)
    _remember_names(merged, reading, names)
    return merged


def _is_in_another_housing(one: Radio, other: Radio) -> bool:
    """Two earbuds have radios that are alike in all else."""
    return bool(one.housing and other.housing) and one.housing.casefold() != other.housing.casefold()


def _remember_names(merged: Merged, reading: Reading, names: SourceNames) -> None:
    antennas = lone_antennas_in(reading)
    rows = {row.place: row for at, radio in enumerate(merged.radios) for row in radio.rows(at)}
    powers = enumerate(columns.inputs(*words.POWERS) for _, columns in reading.tables)
    averaged = {at for at, columns in powers if any(column.heading.time_averaged for column in columns)}
    for in_file, place in merged.places.items():
        origin = reading.origins[in_file]
        stored = (rows[place].radio.name, rows[place].mode.name)
        source = SourceName(origin.radio, origin.mode_in_full, antennas[in_file.radio or 0])
        # A table with no column for the rate or the antenna does not take back what another said.
        known = names.get(stored, SourceName(*stored))
        if origin.mode_in_full == origin.mode and stored in names:
            source = known._replace(antenna=source.antenna)
        is_averaged = origin.tables & averaged or merged.source_names.get(stored, known).powers
        source = source._replace(antenna=source.antenna or known.antenna, powers=TIME_AVERAGED if is_averaged else "")
        if source != known:
            merged.source_names[stored] = source


def _unused_name(radio: Radio, others: list[Radio]) -> str:
    taken = {other.name for other in others}
    name = technology_of(radio) or radio.name if radio.name in taken else radio.name
    return next(
        free for free in (name, *(f"{name} {number}" for number in range(2, len(taken) + 3))) if free not in taken
    )


class _Host:
    """A stored radio, while the file's channels are laid over it."""

    def __init__(self, radio: Radio, index: int) -> None:
        self.radio = radio
        self.rows = lone_rows(radio, index)
        self.shell = self.rows[0].radio if self.rows else replace(radio, modes=())
        self.items: dict[object, Item] = {row.place: Item(row, stored=row.place) for row in self.rows}
        self.shells: list[Radio] = []
        # From a file that describes antennas and gives no channel.
        self.gains_antennas = False

    def split_off(self, stored: Row, new: Row) -> tuple[object, Row]:
        """The stored row as it is for the markets of the file's, with its key in `items`. The rest stays as it is."""
        whole = self.items[stored.place].row
        own = marked(whole, used_in(new))
        if others := used_in(whole) - used_in(new):
            self.items[stored.place] = Item(marked(whole, others), stored=stored.place)
            self.items[new.place, "split"] = Item(own, new.place)
            return (new.place, "split"), own
        self.items[stored.place] = Item(own, new.place, stored.place)
        return stored.place, own

    def rejoin(self, slot: object, stored: Place) -> bool:
        """Whether a row that was split off is still the same as the rest, and so is one with it again."""
        own = self.items[slot]
        rest = self.items[stored]
        both = used_in(own.row) | used_in(rest.row)
        if rest.in_file or not own.in_file or marked(own.row, both) != marked(rest.row, both):
            return False
        del self.items[slot]
        self.items[stored] = Item(marked(rest.row, both), own.in_file, stored)
        return True

    def write(self, index: int, merged: Merged) -> None:
        items = list(self.items.values())
        if not any(item.in_file for item in items) and not self.gains_antennas:
            return
        # Where the file gives every channel, its word on the radio stands too.
        shells = [items[0].row.radio] if items and all(item.in_file for item in items) else []
        parts = regrouped(
            self.radio, items, [*shells, *self.shells, self.shell], [radio.name for radio in merged.radios]
        )
        for at, (radio, own) in enumerate(parts):
            if at:
                index = len(merged.radios)
                merged.radios.append(radio)
                merged.split_from[radio.name] = self.radio.name
                merged.notes.append(
                    f"Some channels of {self.radio.name} differ from its others, and became “{radio.name}”."
                )
            merged.radios[index] = radio
            merged.places |= {item.in_file: Place(index, row) for row, item in enumerate(own) if item.in_file}
            merged.moved |= {item.stored: Place(index, row) for row, item in enumerate(own) if item.stored}


class _Update(NamedTuple):
    """A stored channel that the file gives too."""

    host: _Host
    # Its key among the host's items.
    slot: object
    stored: Row
    in_file: Place
    # With its blanks filled from the file, and with all of the file's figures.
    kept: Row
    taken: Row
    lowers: bool

    @property
    def moves(self) -> bool:
        """Whether the file's figures take it out of its mode or radio."""
        return of_mode(self.taken.mode) != of_mode(self.kept.mode) or not suits(self.taken.radio, self.kept)


@dataclass
class _Arrival:
    """One of the file's radios, on its way into the stored ones that it belongs to."""

    reading: Reading
    index: int
    arriving: Radio
    hosts: list[_Host]
    merged: Merged
    caution: Caution
    _shells: dict[tuple[object, ...], Radio] = field(default_factory=dict)

    @cached_property
    def radio(self) -> Radio:
        radio = self.arriving
        stored_dbi = self.hosts[0].radio.gain_dbi
        if (
            self.reading.gain_from_text
            and not self.caution.heeds_measurements
            and None not in (stored_dbi, radio.gain_dbi)
            and (radio.gain_dbi or 0) < (stored_dbi or 0)
        ):
            # A sentence is too little to lower a gain that someone entered.
            self.merged.notes.append(
                f"{self.hosts[0].radio.name} keeps its gain of {stored_dbi} dBi, which is above the text's."
            )
            return replace(radio, gain_dbi=None)
        return radio

    @cached_property
    def values(self) -> dict[str, Any]:
        unstated = () if (self.radio.name, None) in self.reading.stated else ("power_basis",)
        return {name: value for name, value in given(self.radio).items() if name not in ("name", *unstated)}

    @cached_property
    def _has_marks(self) -> bool:
        return self.reading.has_marks

    def join(self, names: SourceNames, keep: Keep | None) -> None:
        rows = lone_rows(self.radio, self.index)
        origins = [self.reading.origins[row.place] for row in rows]
        modes = Modes([row for host in self.hosts for row in host.rows], origins, names)
        of_modes = [modes.rows_of(row.mode.name, origin) for row, origin in zip(rows, origins, strict=True)]
        twins = twins_of(list(zip(rows, of_modes, strict=True)), file_has_marks=self._has_marks)
        shares = Counter(twin.place for twin in twins.values())
        by_name = {host.radio.name: host for host in self.hosts}
        emissions: dict[object, list[_Update]] = defaultdict(list)
        for row, origin, alike in zip(rows, origins, of_modes, strict=True):
            twin = twins.get(row.place)
            host = by_name[twin.radio.name] if twin else None
            if twin and host and host.items[twin.place].in_file is None:
                emissions[emission_of(twin)].append(self._in_its_markets(host, twin, row, shares[twin.place]))
            else:
                self._add(row, origin, alike)
        for updates in emissions.values():
            self._settle(updates, keep)
        for update in (update for updates in emissions.values() for update in updates):
            if update.slot != update.stored.place:
                self._note_split(update)
        if not rows:
            self._shell(self.hosts[0], file_wins=False)
            self.hosts[0].gains_antennas = True

    def _shell(
        self, host: _Host, *, file_wins: bool, cleared: Callable[[Radio], Radio] | None = None, **more: Any
    ) -> Radio:
        key = (host.radio.name, file_wins, cleared, *more.items())
        if key not in self._shells:
            if host.radio.antennas and not self.radio.antennas:
                _refuse_one_for_all(host.radio, self.values)
            stored = cleared(host.shell) if cleared else host.shell
            self._shells[key] = overlaid_radio(stored, more | self.values, self.radio.antennas, file_wins=file_wins)
            host.shells.insert(len(host.shells) if file_wins else 0, self._shells[key])
        return self._shells[key]

    def _mode(self, stored: Mode, new: Mode, *, file_wins: bool) -> Mode:
        values = given(new) | {"name": stored.name or new.name}
        if (self.radio.name, new.name) not in self.reading.stated:
            del values["duty_percent"]
        return overlaid(stored, values, file_wins=file_wins)

    def _over(self, host: _Host, stored: Row, new: Row, *, file_wins: bool) -> Row:
        radio = self._shell(host, file_wins=file_wins)
        channel = overlaid_channel(stored.channel, new.channel, file_wins=file_wins)
        return Row(stored.place, radio, self._mode(stored.mode, new.mode, file_wins=file_wins), channel)

    def _in_its_markets(self, host: _Host, stored: Row, new: Row, shares: int) -> _Update:
        """`shares` is the number of the file's rows that this stored one is."""
        if stored.channel.markets and is_silent_on(stored, file_has_marks=self._has_marks):
            self._note(f"The file names no markets, so the channels of {host.radio.name} stay marked as they are.")
            new = marked(new, used_in(stored))
        if shares == 1 and stored.channel.key is not None and used_in(stored) - used_in(new):
            both = marked(stored, used_in(stored) | used_in(new))
            update = self._update(host, stored.place, both, marked(new, used_in(both)))
            if update.taken == both:
                # All that the file changes is the mark, so it means to take markets away.
                host.items[stored.place] = Item(both, new.place, stored.place)
                return update._replace(taken=marked(both, used_in(new)), lowers=True)
        slot, own = host.split_off(stored, new)
        return self._update(host, slot, own, marked(new, used_in(own)))

    def _note_split(self, update: _Update) -> None:
        name = update.host.radio.name
        if update.host.rejoin(update.slot, update.stored.place):
            self._note(f"Channels of {name} that the file gives for some markets stay in their others too.")
        else:
            self._note(f"Channels of {name} now have a row for the file's markets, and keep the old one for the rest.")

    def _update(self, host: _Host, slot: object, stored: Row, new: Row) -> _Update:
        kept = self._over(host, stored, new, file_wins=False)
        if _fills_lower(stored, kept) and self.caution.fails(stored.place):
            kept = stored
        taken = self._over(host, stored, new, file_wins=True)
        if kept.radio.density_w_m2 != stored.radio.density_w_m2 and outgrows_its_reports(taken, kept):
            kept = stored
        if is_stronger(taken, stored) and (fittings := fittings_kept(stored, new)):
            self._note(
                f"The file raises the power or gain of {host.radio.name}, which keeps what the file does not give: "
                f"its {', '.join(fittings)}. Check that this still holds."
            )
        if standing := self.caution.standing.get(new.place):
            kept = with_figures(kept, standing)
            taken = with_figures(taken, standing)
        lowers = not is_at_least(taken, kept) or (self.caution.heeds_measurements and measures_less(taken, kept))
        return _Update(host, slot, stored, new.place, kept, taken, lowers)

    def _note(self, note: str) -> None:
        if note not in self.merged.notes:
            self.merged.notes.append(note)

    def _settle(self, ports: list[_Update], keep: Keep | None) -> None:
        """Antennas are added only within one mode of one radio, so those that would leave it go together."""
        any_lowers = any(port.lowers for port in ports)
        disputed = [port for port in ports if port.lowers or (any_lowers and port.moves)]
        stored_is_higher = all(is_at_least(port.kept, port.taken) for port in disputed)
        for port in ports:
            if port not in disputed:
                self._store(port, Keep.FILE)
                continue
            self.merged.disagreements.append(_disagreement(port, self.reading.origins[port.in_file]))
            self._store(port, keep or (Keep.DEVICE if stored_is_higher else Keep.BOTH))

    def _store(self, update: _Update, keep: Keep) -> None:
        host, slot, stored, in_file, kept, taken, _ = update
        place = host.items[slot].stored
        if keep is not Keep.DEVICE and outgrows_its_reports(stored, taken):
            taken = taken._replace(radio=self._shell(host, file_wins=True, cleared=without_reports))
            self._note(
                f"The {reports_of(host.radio)} that was stored for {host.radio.name} is for less power or a greater "
                "distance than the file gives, so it does not cover the channels that changed."
            )
        if keep is Keep.BOTH:
            host.items[slot] = Item(stored, stored=place)
            host.items[in_file, "added"] = Item(taken._replace(channel=replace(taken.channel, key=None)), in_file)
        else:
            host.items[slot] = Item(taken if keep is Keep.FILE else kept, in_file, place)

    def _add(self, row: Row, origin: Origin, of_its_mode: list[Row]) -> None:
        """Into the radio where it is at home already, or else into the first."""
        options = [(host, self._placed(host, row, origin, of_its_mode)) for host in self.hosts]
        at_home = (pair for pair in options if suits(self._shell(pair[0], file_wins=False), pair[1]))
        host, placed = next(at_home, options[0])
        host.items[row.place, "added"] = Item(placed, row.place)
        at = (row.channel.frequency_mhz, row.channel.antenna_port)
        marks = (old for old in of_its_mode if old.channel.markets and used_in(old) & used_in(row))
        if any((old.channel.frequency_mhz, old.channel.antenna_port) == at for old in marks):
            self._note(
                f"{host.radio.name} has a channel's rows by market, and the file does not say which of them it gives. "
                "Its row was added beside them, and both are evaluated."
            )

    def _placed(self, host: _Host, row: Row, origin: Origin, of_its_mode: list[Row]) -> Row:
        alike = [old for old in of_its_mode if old.radio is host.shell]
        # A new channel takes on nothing from the others that would lower its exposure.
        blanks: dict[str, Any] = {"power_basis": Basis.CONDUCTED} if row.channel.field_dbuv_m is None else {}
        own = {name: vars(row.mode)[name] for name in OF_MODE}
        modes = [
            replace(self._mode(mode, row.mode, file_wins=True), **own)
            for mode in {old.mode.name: old.mode for old in alike}.values()
        ]
        stored = {old.mode.name: of_mode(old.mode) for old in alike}
        modes.sort(key=lambda mode: stored.get(mode.name) != of_mode(mode))
        is_taken = any(mode.name == row.mode.name for mode in host.radio.modes if mode.channels)
        mode = modes[0] if modes else replace(row.mode, name=origin.mode_in_full if is_taken else row.mode.name)
        return Row(row.place, self._shell(host, file_wins=True, cleared=unfitted, **blanks), mode, row.channel)


def _fills_lower(stored: Row, filled: Row) -> bool:
    """Filling a blank can lower the exposure too, as an average does beside a peak. A missing gain is no figure."""
    with_gain = stored._replace(channel=replace(stored.channel, gain_dbi=filled.channel.gain_dbi))
    return not is_at_least(filled, with_gain)


def shown(name: str, value: Any) -> str:
    if name == "antennas":
        return " and ".join(f"{shown('gain_dbi', antenna.gain_dbi)} for {antenna.name}" for antenna in value)
    if name == "markets":
        return str(value or "all")
    if isinstance(value, bool):
        return "yes" if value else "no"
    unit = f" {GLOSSARY[name].unit}" if name in GLOSSARY else ""
    return f"{plain(value)}{unit}" if plain(value) else "none"


def _disagreement(update: _Update, origin: Origin) -> Disagreement:
    kept = update.kept
    return Disagreement(kept.name, kept.place, update.in_file, origin.where, differences(kept, update.taken))


def _refuse_one_for_all(radio: Radio, values: dict[str, Any]) -> None:
    """What a file says of the whole radio must not hide behind its antennas' own figures."""
    if hidden := sorted(name for name in values.keys() & vars(radio.antennas[0]).keys() if values[name] is not None):
        raise InputError(
            f"The file gives one {noun_of(hidden[0])} for {radio.name}, whose antennas each have their own. "
            "Name the antenna of each row, or set that column aside."
        )
