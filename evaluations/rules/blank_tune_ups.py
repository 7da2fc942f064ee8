"""A channel with no tune-up, beside others of its mode that have one, takes the highest of theirs."""

import math
from dataclasses import replace
from decimal import Decimal

from .inputs import Channel, Mode, Radio, TuneUp
from .inputs.units import to_db

BLANK_TUNE_UP = "A channel with no tune-up takes the highest of its mode's, unless its measured level is higher."


def with_mode_tune_ups(radio: Radio) -> Radio:
    modes = tuple(_filled(mode) for mode in radio.modes)
    is_changed = any(new is not old for new, old in zip(modes, radio.modes, strict=True))
    return replace(radio, modes=modes) if is_changed else radio


def tune_up_kind(channel: Channel) -> tuple[str, bool]:
    """One antenna's power says nothing of another's, and a field strength's tune-up is an EIRP."""
    return channel.antenna_port, channel.field_dbuv_m is None


def _filled(mode: Mode) -> Mode:
    if all(channel.tune_up for channel in mode.channels):
        return mode
    declaring = [channel for channel in mode.channels if channel.tune_up and channel.level_mw]
    if not declaring:
        return mode
    highest = {
        tune_up_kind(channel): channel for channel in sorted(declaring, key=lambda channel: channel.level_mw or 0)
    }
    return replace(
        mode, channels=tuple(_taking(channel, highest.get(tune_up_kind(channel))) for channel in mode.channels)
    )


def _taking(channel: Channel, highest: Channel | None) -> Channel:
    if channel.tune_up or highest is None or highest.tune_up is None or highest.level_mw is None:
        return channel
    if (channel.level_mw or 0) > highest.level_mw:
        return channel
    if not highest.tune_up.around_measured:
        return replace(channel, tune_up=highest.tune_up)
    top_dbm = Decimal(math.ceil(round(100 * to_db(highest.level_mw), 6))).scaleb(-2)
    return replace(channel, tune_up=TuneUp(max_dbm=top_dbm))
