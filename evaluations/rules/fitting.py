"""A radio that is sold with several antennas, as it is with each of them."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from .inputs import Antenna, Mode, NamedFigures, Radio
from .inputs.radio import OPTION_FIGURES


class Fitted(NamedTuple):
    # The antenna's name in the radio's list. Empty for the radio as it is.
    option: str
    radio: Radio
    reduction_db: float = 0


def has_option_figures(radio: Radio) -> bool:
    """Without any, the antenna with the highest gain is the worst, and stands for the others."""
    return any(getattr(radio, field) for field in OPTION_FIGURES)


def as_evaluated(radio: Radio) -> list[Fitted]:
    if not has_option_figures(radio):
        return [Fitted("", radio)]
    bare = without_list(radio)
    has_own_antenna = any(row.gain_dbi is not None for row in bare.rows()) or any(
        antenna.gain_dbi is not None for antenna in bare.antennas
    )
    return [*([Fitted("", bare)] if has_own_antenna else []), *with_each_option(radio)]


def with_each_option(radio: Radio) -> list[Fitted]:
    return [_fitted(radio, name, gain_dbi) for name, gain_dbi in radio.antenna_list_dbi or ()]


def without_list(radio: Radio) -> Radio:
    return replace(radio, antenna_list_dbi=None, option_loss_db=None, option_reduction_db=None, option_distance_mm=None)


def _fitted(radio: Radio, name: str, gain_dbi: Decimal) -> Fitted:
    loss_db = _figure(radio.option_loss_db, name)
    distance_mm = _figure(radio.option_distance_mm, name)
    antennas = tuple(_on_port(antenna, loss_db, distance_mm) for antenna in radio.antennas)
    modes = tuple(map(_without_gains, radio.modes))
    fitted = replace(without_list(radio), gain_dbi=gain_dbi, antennas=antennas, modes=modes)
    if loss_db is not None:
        fitted = replace(fitted, cable_loss_db=loss_db)
    if distance_mm is not None:
        fitted = replace(fitted, distance_mm=distance_mm, positions_mm=None)
    return Fitted(name, fitted, float(_figure(radio.option_reduction_db, name) or 0))


def _figure(figures: NamedFigures | None, name: str) -> Decimal | None:
    return figures.get(name) if figures else None


def _on_port(antenna: Antenna, loss_db: Decimal | None, distance_mm: Decimal | None) -> Antenna:
    """Each port takes the option, so what the option gives replaces the port's own."""
    antenna = replace(antenna, gain_dbi=None)
    if loss_db is not None:
        antenna = replace(antenna, cable_loss_db=None)
    if distance_mm is not None:
        antenna = replace(antenna, distance_mm=None, positions_mm=None)
    return antenna


def _without_gains(mode: Mode) -> Mode:
    if all(channel.gain_dbi is None for channel in mode.channels):
        return mode
    return replace(mode, channels=tuple(replace(channel, gain_dbi=None) for channel in mode.channels))
