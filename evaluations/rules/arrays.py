"""Several antennas on one channel as one source in the far field, after KDB 662911 D01 v02r01."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from .inputs import Basis, Mimo, Mode, Row
from .inputs.units import from_db, to_db
from .markets import FCC, Market
from .numbers import brief, fixed
from .route import Unconfirmed
from .source import Source

KDB = "KDB 662911 D01 v02r01"
_THE_FCCS = f"the FCC's {KDB}"
COMBINING = Unconfirmed("mimo-combining", "the two ways of adding the powers of several antennas", _THE_FCCS)
UNEQUAL_GAINS = Unconfirmed(
    "mimo-unequal-gains", "the highest of unequal gains standing for all, in multiplexing and cyclic delay", _THE_FCCS
)
# With more antennas, cyclic delay has an array gain that depends on the channel's width.
_MOST_CDD_ANTENNAS = 4
_SIGNALS = {
    Mimo.CORRELATED: "Correlated",
    Mimo.UNCORRELATED: "Uncorrelated",
    Mimo.CDD: "Cyclic delay diversity",
    Mimo.MULTIPLEXING: "Spatial multiplexing",
    Mimo.DIVERSITY: "One antenna at a time",
}


class Gain(NamedTuple):
    dbi: float
    working: str
    unconfirmed: tuple[Unconfirmed, ...] = ()
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Array:
    source: Source
    # Each antenna's own source. There are none where only their total power is given.
    ports: tuple[Source, ...]
    # None while an antenna lacks its gain.
    gain: Gain | None
    # The two time-averaged EIRPs of which the larger is evaluated. Each is None where it does not apply.
    by_total_mw: float | None = None
    by_antenna_mw: float | None = None
    unconfirmed: tuple[Unconfirmed, ...] = ()
    choices: tuple[str, ...] = ()


def citation_in(market: Market) -> str:
    return KDB if market is FCC else f"The method is borrowed from {_THE_FCCS}."


def channels_of(rows: Sequence[Row]) -> list[tuple[Row, ...]]:
    """Rows of one mode and frequency on different ports are one channel. Any other row is a channel by itself."""
    channels: dict[object, dict[str, Row]] = defaultdict(dict)
    for row in rows:
        port = row.channel.antenna_port
        ports = channels[(row.mode.name, row.channel.frequency_mhz) if port else row.place]
        if twin := ports.get(port):
            # A port that is listed twice counts with its higher power, and the other row stands alone.
            lower, row = sorted((row, twin), key=lambda each: each.channel.level_mw or 0)
            channels[lower.place][port] = lower
        ports[port] = row
    return [tuple(ports.values()) for ports in channels.values()]


def directional_gain(gains_dbi: Sequence[float], mode: Mode) -> Gain:
    mimo, count, top_dbi = mode.mimo or Mimo.CORRELATED, len(gains_dbi), max(gains_dbi)
    unequal = (UNEQUAL_GAINS,) if len(set(gains_dbi)) > 1 else ()
    choices: tuple[str, ...] = ()
    if mode.mimo is None:
        choices = ("Where a mode does not say how it uses its antennas, their signals are taken to be correlated.",)
    if mimo is Mimo.CDD and count > _MOST_CDD_ANTENNAS:
        mimo, choices = Mimo.CORRELATED, ("Cyclic delay on more than four antennas is evaluated as correlated.",)
    if mimo in (Mimo.CDD, Mimo.DIVERSITY):
        working = f"{_SIGNALS[mimo]}: no array gain, so the highest gain, {brief(top_dbi)} dBi"
        return Gain(top_dbi, working, unequal if mimo is Mimo.CDD else ())
    if mimo is Mimo.MULTIPLEXING:
        streams = min(int(mode.streams or 1), count)
        dbi, formula = top_dbi + to_db(count / streams), f"{brief(top_dbi)} + 10 log({count}/{streams})"
        return Gain(dbi, f"{_SIGNALS[mimo]}: {formula} = {fixed(dbi, 2)} dBi", unequal)
    if mimo is Mimo.CORRELATED:
        dbi = to_db(sum(math.sqrt(from_db(each)) for each in gains_dbi) ** 2 / count)
        formula = f"10 log[({' + '.join(f'10^({brief(each)}/20)' for each in gains_dbi)})² / {count}]"
    else:
        dbi = to_db(sum(map(from_db, gains_dbi)) / count)
        formula = f"10 log[({' + '.join(f'10^({brief(each)}/10)' for each in gains_dbi)}) / {count}]"
    return Gain(dbi, f"{_SIGNALS[mimo]}: {formula} = {fixed(dbi, 2)} dBi", choices=choices)


def combined(ports: Sequence[Source], row: Row) -> Array:
    """`row` is any of the channel's."""
    mode, nearest = row.mode, min(ports, key=lambda port: port.distance_mm)
    gains_dbi = [port.gain_dbi for port in ports if port.gain_dbi is not None]
    has_gains, is_conducted = len(gains_dbi) == len(ports), all(port.basis is Basis.CONDUCTED for port in ports)
    add = max if mode.mimo is Mimo.DIVERSITY else sum
    choices = [] if all(port.distance_mm == nearest.distance_mm for port in ports) else [_NEAREST]

    def array(basis: Basis, averaged_mw: float, gain_dbi: float | None) -> Array:
        level_mw = averaged_mw * 100 / nearest.duty_percent
        source = replace(nearest, level_mw=level_mw, basis=basis, gain_dbi=gain_dbi, reduction_db=0)
        return Array(source, tuple(ports), None)

    if not has_gains and all(port.basis is not Basis.CONDUCTED for port in ports):
        # Each power has its antenna's gain in it. What the antennas gain together is still to come.
        gain = directional_gain([0] * len(ports), mode)
        eirp_mw = add(port.eirp_mw for port in ports) * from_db(gain.dbi)
        found = array(Basis.EIRP, eirp_mw, None)
        return replace(found, gain=gain, by_total_mw=eirp_mw, choices=(*choices, *gain.choices, _RADIATED))
    if not has_gains and (mode.directional_gain_dbi is None or not is_conducted):
        return array(Basis.CONDUCTED, add(port.averaged_mw for port in ports), None)

    total_mw = add(port.conducted_mw for port in ports)
    if mode.directional_gain_dbi is not None:
        gain = _declared(row)
        found = array(Basis.CONDUCTED, total_mw, gain.dbi)
        return replace(found, gain=gain, by_total_mw=total_mw * from_db(gain.dbi), choices=tuple(choices))
    gain, by_antenna_mw = directional_gain(gains_dbi, mode), add(port.eirp_mw for port in ports)
    if mode.mimo is Mimo.DIVERSITY:
        gain = gain._replace(working=f"{_SIGNALS[Mimo.DIVERSITY]}: the worst antenna, with no array gain")
        found = array(Basis.CONDUCTED, total_mw, to_db(by_antenna_mw / total_mw))
        return replace(found, gain=gain, by_antenna_mw=by_antenna_mw, choices=(*choices, _WORST_PORT))
    by_total_mw = total_mw * from_db(gain.dbi)
    return replace(
        array(Basis.CONDUCTED, total_mw, to_db(max(by_total_mw, by_antenna_mw) / total_mw)),
        gain=gain,
        by_total_mw=by_total_mw,
        by_antenna_mw=by_antenna_mw,
        unconfirmed=(COMBINING, *gain.unconfirmed),
        choices=(*choices, *gain.choices, _LARGER),
    )


def _declared(row: Row) -> Gain:
    gain_dbi = float(row.radio.gain_of(None, row.mode.directional_gain_dbi) or 0)
    working = f"{'The highest allowed' if row.radio.at_highest_gain else 'Declared'}: {brief(gain_dbi)} dBi"
    if loss_db := float(row.of_all_ports.loss_db):
        working += f", less {brief(loss_db)} dB of cable loss"
    return Gain(gain_dbi - loss_db, working)


def of_total(source: Source, row: Row) -> Array:
    """For a row that gives the total power of a radio's antennas."""
    radio = row.radio
    known = [(radio.gain_of(antenna, row.channel.gain_dbi), radio.loss_db(antenna)) for antenna in radio.antennas]
    gains_dbi = [float(gain_dbi - loss_db) for gain_dbi, loss_db in known if gain_dbi is not None]
    if row.mode.directional_gain_dbi is not None:
        gain = _declared(row)
    elif len(gains_dbi) == len(known):
        gain = directional_gain(gains_dbi, row.mode)
    else:
        return Array(replace(source, gain_dbi=None), (), None)
    source = replace(source, gain_dbi=gain.dbi)
    return Array(source, (), gain, source.eirp_mw, None, gain.unconfirmed, (*gain.choices, _TOTAL))


_NEAREST = "Antennas that are combined are all taken to be at the distance of the nearest."
_RADIATED = "Where each antenna's power is radiated and its gain is not given, the gains are taken to be equal."
_WORST_PORT = "A mode that uses one antenna at a time is evaluated on its worst, with no array gain."
_LARGER = (
    "For antennas that transmit at once, the EIRP is the larger of their total power times the directional gain, "
    "and the sum of each power times its own gain."
)
_TOTAL = "A total power is evaluated with the directional gain of all of the radio's antennas, at the nearest of them."
