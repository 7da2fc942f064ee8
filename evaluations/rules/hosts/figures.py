"""Which of a copied radio's inputs are the module's, and how the host's differ from them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from ..inputs import Antenna, Basis, Channel, Mode, Radio, Row
from ..inputs.pairing import Pairs, paired
from ..inputs.parts import own_fields
from ..inputs.radio import OPTION_FIGURES

Part = TypeVar("Part", Radio, Antenna, Mode, Channel)

_GAINS = ("gain_dbi", "directional_gain_dbi", "antenna_type", "cable_loss_db", "eirp_as_power")
_OF_THE_HOST = (
    *("distance_mm", "extremity_distance_mm", "positions_mm", "housing", "at_highest_gain", "antenna_list_dbi"),
    *("sar_1g_w_kg", "sar_10g_w_kg", "position_sar_w_kg", "sar_report", "density_w_m2", "density_report"),
    *OPTION_FIGURES,
)
# These name or describe a part, so that to change one is not to change a figure.
_WORDS = ("name", "label", "antenna_type", "power_report", "power_transfer")


def is_radiated(radio: Radio) -> bool:
    """Such a power has the module's own antenna in it, so that the gain is the module's too."""
    return any(row.basis is not Basis.CONDUCTED for row in radio.rows())


def host_fields(kind: type, *, radiated: bool) -> list[str]:
    return [name for name in own_fields(kind) if name in _OF_THE_HOST or (name in _GAINS and not radiated)]


def module_figures(kind: type, *, radiated: bool) -> list[str]:
    others = (*host_fields(kind, radiated=radiated), *_WORDS)
    return [name for name in own_fields(kind) if name not in others]


def without_host(radio: Radio) -> Radio:
    """A module's radio as a host gets it: with no keys, and with nothing that only the host can say."""
    radiated = is_radiated(radio)

    def bare(part: Part, **lists: Any) -> Part:
        kind = type(part)
        blanks = {name: getattr(kind, name) for name in host_fields(kind, radiated=radiated)}
        return replace(part, key=None, **blanks, **lists)

    modes = tuple(bare(mode, channels=tuple(map(bare, mode.channels))) for mode in radio.modes)
    return bare(radio, modes=modes, antennas=tuple(map(bare, radio.antennas)), module=None, library_antenna=None)


def paired_rows(old: Radio, new: Radio, index: int = 0) -> Pairs[Row]:
    """Each of `new`'s rows with the one of `old` that it is, and then those that only `old` has."""

    def spot(row: Row) -> tuple[object, ...]:
        return row.channel.frequency_mhz, row.channel.antenna_port

    def powers(row: Row) -> tuple[object, ...]:
        return row.channel.tune_up, row.channel.peak_dbm, row.channel.average_dbm

    return paired(
        old.rows(index),
        new.rows(index),
        lambda row: (row.mode.name, spot(row), row.channel.markets, powers(row)),
        lambda row: (row.mode.name, spot(row), row.channel.markets),
        lambda row: (row.mode.name, spot(row)),
        lambda row: (spot(row), powers(row)),
        lambda row: (row.mode.name, row.channel.frequency_mhz),
        lambda row: (row.mode.name, row.channel.label, row.channel.antenna_port) if row.channel.label else None,
        spot,
    )


class Changed(NamedTuple):
    """A figure that is not as the module has it."""

    field: str
    own: Any
    now: Any


def changed_in(own: Part, now: Part, *, radiated: bool) -> Iterator[Changed]:
    for name in module_figures(type(own), radiated=radiated):
        if getattr(own, name) != getattr(now, name):
            yield Changed(name, getattr(own, name), getattr(now, name))


def rows_with_own_power(radio: Radio) -> set[int | None]:
    """The numbers of the rows whose power is still the module's."""
    if radio.module is None or radio.power_basis is not radio.module.own.power_basis:
        return set()
    return {
        now.place.row
        for own, now in paired_rows(radio.module.own, radio)
        if own
        and now
        and (own.channel.tune_up, own.channel.frequency_mhz) == (now.channel.tune_up, now.channel.frequency_mhz)
    }
