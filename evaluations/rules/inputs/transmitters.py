"""Which transmitter sends a channel. Two technologies are two transmitters, whose exposures may add."""

import re
from collections.abc import Sequence

from .technology import BLUETOOTH, CELLULAR, NFC, WIFI, Technology, band_name, technologies_in
from .uplinks import NR_SIDE, is_nr, names_two_uplinks

# On one of Wi-Fi's own channels, these words stand for it.
_IMPLIES_WIFI = r"\bcck\b|\bofdma?\b|\bdts\b|^2[.,]4 ?g(hz)?\b"
_WIFI_CHANNELS_MHZ = range(2412, 2473, 5)


def _stated(names: str, frequency_mhz: float) -> Technology | None:
    named = technologies_in(names)
    if len(named) > 1:
        named = tuple(each for each in named if each.could_send(names, frequency_mhz))
    if len(named) == 1:
        return named[0]
    # Wi-Fi numbers its bands too, from 5 GHz up.
    if re.search(r"\bband ?[\divx]+\b|^[bn]\d{1,2}$", names.casefold()) and CELLULAR.could_send(names, frequency_mhz):
        return CELLULAR
    if re.search(r"\b(dss|fhss)\b", names.casefold()) and BLUETOOTH.could_send(names, frequency_mhz):
        return BLUETOOTH
    if frequency_mhz in _WIFI_CHANNELS_MHZ and re.search(_IMPLIES_WIFI, names.casefold()):
        return WIFI if WIFI.could_send(names, frequency_mhz) else None
    return NFC if NFC.could_send(names, frequency_mhz) else None


def transmitters_of(radio: str, channels: Sequence[tuple[str, float]], two_uplinks: bool = False) -> list[str]:
    """A name for each channel's transmitter, from its names and its frequency in MHz. All empty if none is known.

    A channel that names no technology goes with the one that could have sent it, and otherwise with its band.
    NR is apart from the rest of cellular if the names, or `two_uplinks`, say that the two are sent at once.
    """
    stated = {channel: _stated(*channel) for channel in dict.fromkeys(channels)}
    of_radio = technologies_in(radio)
    present = list(dict.fromkeys([*of_radio, *filter(None, stated.values())]))
    if not present:
        return [""] * len(channels)
    names = {}
    for channel, technology in stated.items():
        fitting = [technology] if technology else [each for each in present if each.could_send(*channel)]
        # What the radio is called outweighs a band that we do not list for it.
        if not fitting and len(of_radio) == 1 and not re.search(of_radio[0].foreign, channel[0].casefold()):
            fitting = list(of_radio)
        names[channel] = fitting[0].name if fitting else f"{band_name(channel[1])} radio"
    cellular = [channel for channel, name in names.items() if name == CELLULAR.name]
    if two_uplinks or any(map(names_two_uplinks, {radio, *(channel[0] for channel in cellular)})):
        names |= {channel: NR_SIDE for channel in cellular if is_nr(*channel)}
    return [names[channel] for channel in channels]
