"""Where a host goes beyond its module's FCC grant. These warn, since the figures may support a permissive change."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..arrays import channels_of, directional_gain
from ..fitting import with_each_option, without_list
from ..inputs import MOBILE_FROM_MM, Coil, Device, Exposure, Place, Radio, Row, Side, plain
from ..inputs.grant import CoLocation, GainLimit, GrantConditions
from ..inputs.origins import ModuleCopy
from ..numbers import brief
from ..results import Finding, Severity
from ..undeclared import at_once, is_undeclared
from .figures import is_radiated

BEYOND_GRANT = ("grant-gain", "grant-distance", "grant-portable", "grant-co-location")
GAIN_UNKNOWN = "grant-gain-unknown"
# Far under any gain that is typed, and far over the error of a logarithm.
_NOISE_DB = 1e-9
_NUMBER = r"\d+(?:\.\d+)?"
_MM_IN = {"mm": 1, "cm": 10, "m": 1000}


def grant_findings(device: Device, evaluated: Sequence[Radio]) -> Iterator[Finding]:
    """`evaluated` are the device's radios, in which one with no antenna has its highest gains."""
    for index, radio in enumerate(evaluated):
        if radio.module:
            yield from _gain_findings(radio, radio.module, index)
            yield from _distance_findings(radio, radio.module, index)
            yield from _co_location_findings(device, radio, radio.module)


def _grant_of(module: ModuleCopy) -> str:
    return f"the grant of {module.fcc_id or module.name}"


def _says_another_gain(limit: GainLimit) -> bool:
    """As where the limit was typed over and the grant's words were left."""
    figures = re.findall(_NUMBER, limit.sentence) if re.search(rf"{_NUMBER}\s*dBi", limit.sentence, re.I) else []
    return bool(figures) and abs(limit.gain_dbi) not in map(Decimal, figures)


def _says_another_distance(conditions: GrantConditions) -> bool:
    found = re.findall(rf"({_NUMBER})\s*(mm|cm|m)\b", conditions.separation_sentence)
    said_mm = {Decimal(figure) * _MM_IN[unit] for figure, unit in found}
    return bool(said_mm) and conditions.separation_mm not in said_mm


def _set_by(module: ModuleCopy, verb: str, *, is_the_librarys: bool) -> str:
    if is_the_librarys:
        return f"that the laboratory's library gives for {_grant_of(module)}"
    return f"that {_grant_of(module)} {verb}"


def _quoting(code: str, message: str, sentence: str, place: Place, field: str) -> Finding:
    quoted = f" The grant says: “{sentence}”" if sentence else ""
    return Finding(code, Severity.WARNING, message + quoted, place, field)


def _fittings(radio: Radio) -> list[tuple[str, Radio]]:
    """The radio with its own antenna, and with each that may be fitted."""
    return [("", without_list(radio)), *((fitted.option, fitted.radio) for fitted in with_each_option(radio))]


def _band_number(name: str) -> str:
    found = re.search(r"(?:band|\bb|\bn)\s*(\d+)", name, re.IGNORECASE)
    return found[1] if found else name.strip() if name.strip().isdecimal() else ""


def limits_on(row: Row, module: ModuleCopy) -> list[GainLimit]:
    """Bands overlap, so one that the mode names comes first. Otherwise each that has the frequency holds."""
    limits = module.conditions.gain_limits
    spanning = [limit for limit in limits if limit.spans(row.channel.frequency_mhz)]
    number = _band_number(row.mode.cellular_band) or _band_number(row.mode.name)
    named = [limit for limit in spanning if number and _band_number(limit.band) == number]
    return named or spanning or [limit for limit in limits if limit.low_mhz is None]


class _Gain(NamedTuple):
    dbi: float
    row: Row
    noun: str
    field: str


def _gains(ports: Sequence[Row], *, net: bool) -> Iterator[_Gain]:
    """Of each antenna that sends one channel, and of all of them together."""
    row = ports[0]
    radio = row.radio
    if row.channel.antenna_port or not radio.antennas:
        feeds = [(port, port.antenna) for port in ports]
    else:
        feeds = [(row, antenna) for antenna in radio.antennas]
    each = []
    for port, antenna in feeds:
        if (gain_dbi := radio.gain_of(antenna, port.channel.gain_dbi)) is not None:
            loss_db = radio.loss_db(antenna) if net else Decimal(0)
            noun = "gain" + (f" of {antenna.name}" if antenna else "") + (", less its cable loss," if loss_db else "")
            each.append(_Gain(float(gain_dbi - loss_db), port, noun, "gain_dbi"))
    yield from each
    if (declared_dbi := row.mode.directional_gain_dbi) is not None:
        loss_db = row.of_all_ports.loss_db if net else Decimal(0)
        noun = "highest gain that is evaluated" if radio.at_highest_gain else "directional gain"
        yield _Gain(float(declared_dbi - loss_db), row, noun, "directional_gain_dbi")
    elif len(each) > 1:
        yield _Gain(directional_gain([gain.dbi for gain in each], row.mode).dbi, row, "directional gain", "gain_dbi")


def _gain_findings(radio: Radio, module: ModuleCopy, index: int) -> Iterator[Finding]:
    """One for each limit and antenna, on the channel that is furthest above it."""
    above: dict[tuple[GainLimit, str], list[_Gain]] = defaultdict(list)
    unknown = {row.place for row in radio.rows(index) if limits_on(row, module)}
    for option, fitted in _fittings(radio):
        for ports in channels_of(fitted.rows(index)):
            for limit in limits_on(ports[0], module):
                for gain in _gains(ports, net=limit.net_of_cable_loss):
                    unknown -= {port.place for port in ports} if "directional" in gain.field else {gain.row.place}
                    if gain.dbi > float(limit.gain_dbi) + _NOISE_DB:
                        above[limit, option].append(gain)
    for (limit, option), gains in above.items():
        worst = max(gains, key=lambda gain: gain.dbi)
        band = limit.band or (f"{plain(limit.low_mhz)} to {plain(limit.high_mhz)} MHz" if limit.low_mhz else "")
        message = (
            f"{radio.name}{f' with {option}' if option else ''}: {f'in {band} ' if band else ''}the {worst.noun} is "
            f"{_shown_dbi(worst.dbi, limit)} dBi, above the {plain(limit.gain_dbi)} dBi "
            f"{_set_by(module, 'allows', is_the_librarys=_says_another_gain(limit))}."
        )
        yield _quoting("grant-gain", message, limit.sentence, *_where_typed(worst, option))
    if unknown and not is_radiated(module.own):
        message = f"{radio.name}: its antenna gain is not given, so it is not shown to be within {_grant_of(module)}."
        yield Finding(GAIN_UNKNOWN, Severity.WARNING, message, Place(index), "gain_dbi")


def _shown_dbi(gain_dbi: float, limit: GainLimit) -> str:
    """To a hundredth, unless that would hide that it is above the limit."""
    rounded_dbi = round(gain_dbi, 2)
    return brief(rounded_dbi if rounded_dbi > float(limit.gain_dbi) else gain_dbi)


def _where_typed(gain: _Gain, option: str) -> tuple[Place, str]:
    row = gain.row
    whole = Place(row.place.radio)
    if option or row.radio.at_highest_gain:
        return whole, "antenna_list_dbi" if option else "at_highest_gain"
    if gain.field != "gain_dbi" or row.channel.gain_dbi is not None:
        return row.place, gain.field
    return whole, "antennas" if row.radio.antennas else "gain_dbi"


def _nearest(radio: Radio) -> tuple[Decimal, Side, str] | None:
    """Of all its faces, limbs, ports and options."""
    found = [
        (distance_mm, side, option)
        for option, fitted in _fittings(radio)
        for side, distance_mm in fitted.sides_mm().items()
    ]
    return min(found, key=lambda near: near[0], default=None)


def _distance_findings(radio: Radio, module: ModuleCopy, index: int) -> Iterator[Finding]:
    if (nearest := _nearest(radio)) is None:
        return
    distance_mm, side, option = nearest
    conditions = module.conditions
    is_limb = side.exposure is Exposure.EXTREMITY
    field = "extremity_distance_mm" if is_limb else "positions_mm" if side.position else "distance_mm"
    field = "option_distance_mm" if option else "antennas" if radio.antennas else field
    person = "a limb" if is_limb else f"a person at “{side.position}”" if side.position else "a person"
    fact = f"{radio.name}{f' with {option}' if option else ''}: it is {plain(distance_mm)} mm from {person}"
    if conditions.separation_mm is not None and distance_mm < conditions.separation_mm:
        set_by = _set_by(module, "demands", is_the_librarys=_says_another_distance(conditions))
        message = f"{fact}, nearer than the {plain(conditions.separation_mm)} mm {set_by}."
        yield _quoting("grant-distance", message, conditions.separation_sentence, Place(index), field)
    if conditions.mobile_only and distance_mm < MOBILE_FROM_MM:
        message = f"{fact}, which is portable use, and {_grant_of(module)} is only for mobile use."
        yield _quoting("grant-portable", message, conditions.mobile_sentence, Place(index), field)


def _spelling(fcc_id: str) -> str:
    return re.sub(r"[\s-]", "", fcc_id).upper()


def _may_transmit_with(module: ModuleCopy, other: Radio | Coil) -> bool:
    theirs = other.module if isinstance(other, Radio) else None
    if theirs is None:
        return False
    if theirs.fitted == module.fitted and theirs.own.name != module.own.name:
        is_declared = bool(module.groups) or module.never_together
        return not is_declared or any({module.own.name, theirs.own.name} <= set(group) for group in module.groups)
    return bool(theirs.fcc_id) and _spelling(theirs.fcc_id) in map(_spelling, module.conditions.may_transmit_with)


def _co_location_findings(device: Device, radio: Radio, module: ModuleCopy) -> Iterator[Finding]:
    conditions = module.conditions
    if conditions.co_location is CoLocation.UNSPOKEN:
        return
    beside = {name for group in at_once(device) if radio.name in group.radios for name in group.radios} - {radio.name}
    others = [other.name for other in device.members if other.name in beside and not _may_transmit_with(module, other)]
    if not others:
        return
    fact = f"{radio.name} {'may transmit' if is_undeclared(device) else 'transmits'} with {', '.join(others)}"
    if conditions.co_location is CoLocation.FORBIDDEN:
        message = f"{fact}, which {_grant_of(module)} forbids."
    else:
        message = (
            f"{fact}, which {_grant_of(module)} allows only once they are evaluated together under the FCC's "
            "procedures for several transmitters."
        )
    yield _quoting("grant-co-location", message, conditions.co_location_sentence, Place(), "groups")
