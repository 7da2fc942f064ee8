"""A table whose rows all name one antenna gives a plain radio. Another may then give that radio's next antenna."""

import re
from dataclasses import replace
from typing import Any

from ...notation import fold, name_key
from ...reader.assembly.antennas import OF_ANTENNA
from ...reader.assembly.transmitters import port_name
from ...reader.headings import words
from ...reader.reading import Reading
from ...rules.inputs import Antenna, Radio
from .matching import SourceNames

_OWN = ("gain_dbi", *OF_ANTENNA)


def lone_antennas_in(reading: Reading) -> list[str]:
    """For each of its radios. Empty unless all of that one's rows name the same."""
    named: list[set[str]] = [set() for _ in reading.radios]
    for place, origin in reading.origins.items():
        named[place.radio or 0].add(port_name(origin.antenna))
    pairs = zip(named, reading.radios, strict=True)
    return [own.pop() if len(own) == 1 and not radio.antennas else "" for own, radio in pairs]


def lone_antenna(stored: Radio, names: SourceNames) -> str:
    """Empty unless the files that gave the radio named one and the same antenna."""
    named = {port_name(source.antenna) for (radio, _), source in names.items() if radio == stored.name}
    named.discard("")
    return named.pop() if len(named) == 1 and not stored.antennas else ""


def is_another(one: str, other: str) -> bool:
    return bool(one and other) and _key(one) != _key(other)


def send_at_once(*radios: Radio) -> bool:
    return any(re.search(words.SAYS_AT_ONCE, fold(mode.name)) for radio in radios for mode in radio.modes)


def on_port(radio: Radio, port: str, beside: tuple[Antenna, ...] = ()) -> Radio:
    """The radio as one of a single antenna. That takes the name of the one in `beside` that it is."""
    port = next((antenna.name for antenna in beside if not is_another(antenna.name, port)), port)
    own: dict[str, Any] = {name: vars(radio)[name] for name in _OWN}
    cleared: dict[str, Any] = dict.fromkeys(_OWN)
    modes = (
        replace(mode, channels=tuple(replace(channel, antenna_port=port) for channel in mode.channels))
        for mode in radio.modes
    )
    return replace(radio, modes=tuple(modes), antennas=(Antenna(port, **own),), **cleared)


def _key(antenna: str) -> str:
    return re.sub("^(?:antenna|ant|chain|port)", "", name_key(antenna))
