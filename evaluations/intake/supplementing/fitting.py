"""Which channels a supplement is about, and which of a document's supplements holds for a channel."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from ...notation import fold, name_key
from ...reader.assembly.transmitters import port_name
from ...reader.supplement import About
from ...rules.inputs import Place, Radio, Row, plain
from ...rules.inputs.band_names import bands_listed, uplink_mhz
from ...rules.inputs.channel import label_key
from ...rules.inputs.marks import markets_in
from ...rules.inputs.technology import TECHNOLOGIES
from ..merging.lone_antennas import is_another
from .traits import CELLULAR_BAND, STANDARD, TECHNOLOGY, Traits, traits_of

_BANDS_MHZ = ((433, 435), (863, 870), (902, 928), (2400, 2500), (4900, 5925), (5925, 7125))
_NEAR = 0.03
# How far off the two frequencies may be between which a gain is looked up.
_BRACKET = 0.2
_EVERY = r"(?:all|any|every)\b.*"
_ONLY_AT_2_4_GHZ = frozenset(("b", "g"))
_TOP_OF_2_4_GHZ_MHZ = 2500
_NAMES_OF = {TECHNOLOGY: "", STANDARD: "the mode ", CELLULAR_BAND: "band "}


class Slot(NamedTuple):
    """A channel on one antenna. A channel that has the total of several has a slot for each."""

    place: Place
    port: str


class Fit(NamedTuple):
    # What the supplement names and the channel has too. One that matches more is the more exact.
    matched: frozenset[str]
    # Whether it names something that the channel leaves open, as "HT40" does for a mode that is only "802.11n".
    is_loose: bool = False


@dataclass
class Fitter:
    radios: Sequence[Radio]
    _found: dict[object, dict[Slot, Fit]] = field(default_factory=dict)

    @cached_property
    def rows(self) -> dict[Place, Row]:
        return {row.place: row for at, radio in enumerate(self.radios) for row in radio.rows(at)}

    @cached_property
    def slots(self) -> list[Slot]:
        return [Slot(row.place, port) for row in self.rows.values() for port in _ports_of(row)]

    def fits(self, about: About, *, by_band: bool = False, is_exact: bool = False) -> dict[Slot, Fit]:
        """`by_band` lets a frequency stand for its band. `is_exact` wants the device's own names."""
        key = (about, by_band, is_exact)
        if key not in self._found:
            self._found[key] = self._best_fits(about, by_band=by_band, is_exact=is_exact)
        return self._found[key]

    def _best_fits(self, about: About, *, by_band: bool, is_exact: bool) -> dict[Slot, Fit]:
        for by_name in (True,) if is_exact else (True, False):
            found = dict(self._fits(about, by_band=by_band, by_name=by_name))
            if found:
                return {slot: fit for slot, fit in found.items() if not fit.is_loose} or found
        return {}

    def _fits(self, about: About, *, by_band: bool, by_name: bool) -> Iterator[tuple[Slot, Fit]]:
        radios = self._radios_named(about) if by_name else frozenset()
        modes = self._modes_named(about) if by_name else frozenset()
        wanted = _wanted("" if radios else about.radio, "" if modes else about.mode, about.context)
        is_unknown = (
            about.radio and not radios and not traits_of(about.radio) and not re.fullmatch(_EVERY, fold(about.radio))
        )
        if is_unknown and len(self.radios) > 1 and not about.bands_mhz:
            return
        named = frozenset([*(["radio"] if radios else []), *(_ALL_OF_A_MODE if modes else [])])
        for slot in self.slots:
            row = self.rows[slot.place]
            if (radios and row.radio.name not in radios) or (modes and row.mode.name not in modes):
                continue
            if markets_in(about.markets).isdisjoint(markets_in(row.channel.markets)):
                continue
            by_frequency = _by_frequency(about, wanted, row, by_band=by_band)
            by_traits = _by_traits(wanted, row) if by_frequency else None
            if not by_frequency or not by_traits:
                continue
            by_words = _NO_CONDITION if modes else _by_other_words(about, row, by_band=by_band)
            fits = [by_frequency, by_traits, by_words, _by_channel(about, row), _by_antenna(about, row, slot.port)]
            held = [fit for fit in fits if fit]
            if len(held) == len(fits):
                yield slot, Fit(named.union(*(fit.matched for fit in held)), any(fit.is_loose for fit in held))

    def _radios_named(self, about: About) -> frozenset[str]:
        names = [radio.name for radio in self.radios]
        if about.radio:
            exact = [name for name in names if name == about.radio]
            return frozenset(exact or (name for name in names if name_key(name) == name_key(about.radio)))
        words = fold(f"{about.mode} {about.context}")
        unknown = [name for name in names if len(name) > 2 and not traits_of(name) and fold(name) != "radio"]
        # Only its number tells "Wi-Fi 2" from another radio of its technology.
        kinds = [traits_of(name) for name in names]
        numbered = [name for name in names if re.search(r" (?:\d|[A-D])$", name) and kinds.count(traits_of(name)) > 1]
        patterns = {name: rf"(?<!\w){re.escape(fold(name))}(?!\w|\.\d| ghz)" for name in (*unknown, *numbered)}
        return frozenset(name for name, pattern in patterns.items() if re.search(pattern, words))

    def _modes_named(self, about: About) -> frozenset[str]:
        # "Wi-Fi" or "BLE" in a column of modes means all of that technology's.
        if not about.mode or (not about.radio and set(traits_of(about.mode)) == {TECHNOLOGY}):
            return frozenset()
        names = {mode.name for radio in self.radios for mode in radio.modes}
        return frozenset(name for name in names if name_key(name) == name_key(about.mode))

    def names_radios(self, about: About) -> bool:
        """Whether the words are about some radio or band, which the device may lack."""
        return bool(about.radio or about.bands_mhz or traits_of(about.context) or self._radios_named(about))

    def lacking(self, about: About, slots: Sequence[Slot]) -> list[str]:
        """What is named beside those channels and has none, as the "n" of "802.11b/g/n" may."""
        rows = [self.rows[slot.place] for slot in slots]
        named = traits_of(f"{about.radio} {about.mode}") or traits_of(about.context)
        if any(name_key(row.mode.name) == name_key(about.mode) for row in rows if about.mode):
            return []
        lacking = []
        for kind in (TECHNOLOGY, STANDARD, CELLULAR_BAND):
            held = [_traits_of(row).get(kind) for row in rows]
            if len(named.get(kind, ())) > 1 and None not in held:
                lacking += [
                    f"{_NAMES_OF[kind]}“{name}”" for name in sorted(named[kind].difference(*filter(None, held)))
                ]
        for band in about.bands_mhz:
            if not any(_by_frequency(About(bands_mhz=(band,)), {}, row, by_band=False) for row in rows):
                lacking.append(f"{' to '.join(dict.fromkeys(map(plain, band)))} MHz")
        return lacking

    def around(self, slot: Slot, abouts: Sequence[About]) -> list[int]:
        """The indexes of those that give the single frequencies next below and next above a channel."""
        own_mhz = float(self.rows[slot.place].channel.frequency_mhz)
        points = [
            (float(low) / own_mhz - 1, index)
            for index, about in enumerate(abouts)
            for low, high in about.bands_mhz
            if low == high and abs(float(low) / own_mhz - 1) <= _BRACKET
        ]
        below = [point for point in points if point[0] < 0]
        above = [point for point in points if point[0] > 0]
        if not below or not above:
            return []
        nearest = (max(below)[0], min(above)[0])
        near = [index for offset, index in points if offset in nearest]
        return [index for index in near if slot in self.fits(replace(abouts[index], bands_mhz=()))]


_NO_CONDITION = Fit(frozenset())
_LOOSE = Fit(frozenset(), is_loose=True)
# A mode's own name is more exact than anything that it could be matched by.
_ALL_OF_A_MODE = ("mode", TECHNOLOGY, STANDARD, CELLULAR_BAND, "width", "modulation", "rate", "slots", "chains")


def _ports_of(row: Row) -> list[str]:
    port = row.channel.antenna_port
    return [port] if port or not row.radio.antennas else [antenna.name for antenna in row.radio.antennas]


@lru_cache(maxsize=1024)
def _wanted(radio: str, mode: str, context: str) -> Traits:
    return {**traits_of(context), **traits_of(radio), **traits_of(mode), **traits_of(f"{radio} {mode}")}


@lru_cache(maxsize=4096)
def _traits_of_names(radio: str, mode: str) -> Traits:
    own = traits_of(mode)
    of_radio = traits_of(radio)
    if TECHNOLOGY in own and own[TECHNOLOGY] != of_radio.get(TECHNOLOGY, own[TECHNOLOGY]):
        return own
    return {**traits_of(f"{radio} {mode}"), **of_radio, **own}


def _traits_of(row: Row) -> Traits:
    own = _traits_of_names(row.radio.name, row.mode.name)
    # Beside the modes of EDR, plain GFSK is the basic rate.
    is_plain_gfsk = STANDARD not in own and "gfsk" in own.get("modulation", ())
    if is_plain_gfsk and any("edr" in traits_of(mode.name).get(STANDARD, ()) for mode in row.radio.modes):
        return {**own, STANDARD: frozenset(("br",))}
    return own


def _by_traits(wanted: Traits, row: Row) -> Fit | None:
    own = _traits_of(row)
    frequency_mhz = float(row.channel.frequency_mhz)
    # Of several technologies, each keeps its own standards: "Bluetooth and 802.11b".
    kinds = [TECHNOLOGY] if len(wanted.get(TECHNOLOGY, ())) > 1 else list(wanted)
    if any(kind in own and wanted[kind].isdisjoint(own[kind]) for kind in kinds):
        return None
    open_kinds = {kind for kind in kinds if kind not in own}
    if TECHNOLOGY in open_kinds:
        named = (technology for technology in TECHNOLOGIES if technology.name in wanted[TECHNOLOGY])
        if not any(technology.could_send(row.mode.name, frequency_mhz) for technology in named):
            return None
    if CELLULAR_BAND in open_kinds:
        uplinks = (uplink_mhz(int(number)) for number in wanted[CELLULAR_BAND])
        if not any(low <= frequency_mhz <= high for low, high in uplinks):
            return None
    if STANDARD in open_kinds:
        is_low = frequency_mhz <= _TOP_OF_2_4_GHZ_MHZ
        if (wanted[STANDARD] <= _ONLY_AT_2_4_GHZ and not is_low) or (wanted[STANDARD] == {"a"} and is_low):
            return None
    return Fit(frozenset(kinds) - open_kinds, bool(open_kinds))


def _band_mhz(row: Row) -> tuple[float, float]:
    frequency_mhz = float(row.channel.frequency_mhz)
    bands = [*map(uplink_mhz, bands_listed(f"{row.radio.name} {row.mode.name}")), *_BANDS_MHZ]
    near = (frequency_mhz * (1 - _NEAR), frequency_mhz * (1 + _NEAR))
    return next((band for band in bands if band[0] <= frequency_mhz <= band[1]), near)


def _by_frequency(about: About, wanted: Traits, row: Row, *, by_band: bool) -> Fit | None:
    if not about.bands_mhz:
        return _NO_CONDITION
    frequency_mhz = row.channel.frequency_mhz
    if any(low <= frequency_mhz <= high for low, high in about.bands_mhz):
        is_one = not by_band and all(low == high for low, high in about.bands_mhz)
        return Fit(frozenset(("frequency", "channel") if is_one else ("frequency",)))
    if by_band:
        low_mhz, high_mhz = _band_mhz(row)
        if any(low == high and low_mhz <= low <= high_mhz for low, high in about.bands_mhz):
            return Fit(frozenset(("frequency",)))
    # In "BT and 5 GHz WLAN" the band goes with the technology that has several.
    own = _traits_of(row).get(TECHNOLOGY, ())
    has_one_band = any(technology.name in own and len(technology.bands_mhz) == 1 for technology in TECHNOLOGIES)
    return _NO_CONDITION if has_one_band and len(wanted.get(TECHNOLOGY, ())) > 1 else None


def _by_channel(about: About, row: Row) -> Fit | None:
    if not about.channel or re.fullmatch(_EVERY, fold(about.channel)):
        return _NO_CONDITION
    own = (row.channel.label_key, plain(row.channel.frequency_mhz))
    named = [label_key(name) for name in re.split(r"[,/&]| and ", fold(about.channel))]
    runs = [
        (int(low), int(high)) for low, high in re.findall(r"(\d+) ?(?:[-~]|to) ?(?:ch ?)?(\d+)", fold(about.channel))
    ]
    is_in_a_run = own[0].isdecimal() and any(low <= int(own[0]) <= high for low, high in runs)
    if is_in_a_run or any(name in own for name in named):
        return Fit(frozenset(("channel",)))
    if about.bands_mhz and all(low == high for low, high in about.bands_mhz):
        return _NO_CONDITION
    # "Low" may be any of the channels 1, 6 and 11.
    is_comparable = own[0] and (own[0].isdecimal() == (named[0].isdecimal() or bool(runs)))
    return None if is_comparable else _LOOSE


def _by_antenna(about: About, row: Row, port: str) -> Fit | None:
    if not about.antenna or not port:
        return _NO_CONDITION
    if not is_another(port_name(about.antenna) or about.antenna, port) or not is_another(about.antenna, port):
        return Fit(frozenset(("antenna",)))
    names_a_port = any(not is_another(about.antenna, antenna.name) for antenna in row.radio.antennas)
    return None if names_a_port else _LOOSE


def _by_other_words(about: About, row: Row, *, by_band: bool) -> Fit | None:
    """For a mode whose name says nothing that we know."""
    name = name_key(about.mode)
    if not name or traits_of(about.mode) or re.fullmatch(_EVERY, fold(about.mode)):
        return _NO_CONDITION
    if name in name_key(f"{row.radio.name} {row.mode.name}"):
        return Fit(frozenset(("words",)))
    if about.bands_mhz and re.search(r"\d ?[gm](?:hz)?\b|nii", fold(about.mode)):
        return _NO_CONDITION
    return _LOOSE if not row.mode.name or (by_band and about.bands_mhz) else None
