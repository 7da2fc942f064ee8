"""What is missing or contradicted in a radio's antennas, positions and cellular bands."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .arrays import channels_of
from .cellular import limit_under
from .input_findings import ERROR, WARNING, row_finding
from .inputs import Basis, Device, Exposure, Mimo, Place, Radio, Row, plain
from .inputs.band_names import band_number, uplink_mhz
from .inputs.units import from_db, to_db
from .numbers import brief, fixed
from .results import Finding, Result
from .rule_set import RuleSet

_NOISE_DB = 1e-9


def antenna_findings(device: Device) -> Iterator[Finding]:
    for index, radio in enumerate(device.radios):
        rows = radio.rows(index)
        yield from _on_gains(radio, rows, Place(index))
        yield from _on_unused(radio, rows, Place(index))
        yield from _on_antennas(radio, rows, Place(index))
        by_mode = defaultdict(list)
        for row in rows:
            by_mode[row.mode.name].append(row)
        for alike in by_mode.values():
            yield from _on_ports(alike)
            yield from _on_band(alike)
        yield from _on_split_modes([alike[0] for alike in by_mode.values() if alike[0].channel.antenna_port])
        yield from _on_total_powers(rows)


def _on_split_modes(firsts: Sequence[Row]) -> Iterator[Finding]:
    """Ports are added within a mode, so a slip in its name would part them."""
    seen: dict[str, Row] = {}
    for row in firsts:
        other = seen.setdefault(re.sub(r"[\s_-]", "", row.mode.name.casefold()), row)
        if other is not row:
            message = (
                f"this mode and “{other.mode.name}” differ only in spelling. Give them one name, or two clear ones."
            )
            yield row_finding("missing-port", ERROR, row, "mode", message)


def _on_total_powers(rows: Sequence[Row]) -> Iterator[Finding]:
    for ports in (each for each in channels_of(rows) if len(each) > 1 and each[0].mode.mimo is not Mimo.DIVERSITY):
        limits_dbm = [float(row.channel.limit_dbm) for row in ports if row.channel.limit_dbm is not None]
        levels_dbm = [
            row.channel.measured_dbm if row.channel.peak_dbm is None else row.channel.peak_dbm for row in ports
        ]
        total_mw = sum(from_db(float(each)) for each in levels_dbm if each is not None)
        if limits_dbm and total_mw > from_db(min(limits_dbm) + _NOISE_DB):
            message = f"its antennas total {fixed(to_db(total_mw), 2)} dBm, above the output limit. Check the figures."
            yield row_finding("above-output-limit", WARNING, ports[0].of_all_ports, "limit_dbm", message)


def _on_gains(radio: Radio, rows: Sequence[Row], place: Place) -> Iterator[Finding]:
    if radio.antenna_list_dbi and any(row.basis is not Basis.CONDUCTED for row in rows):
        message = f"{radio.name}: a radiated power is that of one antenna. With a list, enter the conducted power."
        yield Finding("gain-conflict", ERROR, message, place, "antenna_list_dbi")
    if radio.antenna_list_dbi and any(mode.directional_gain_dbi is not None for mode in radio.modes):
        message = (
            f"{radio.name}: a declared gain holds for one set of antennas. Remove it, or the list of alternatives."
        )
        yield Finding("gain-conflict", ERROR, message, place, "antenna_list_dbi")
    if radio.at_highest_gain and any(
        row.gain_dbi is not None or row.mode.directional_gain_dbi is not None for row in rows
    ):
        message = f"{radio.name} is marked as having no antenna, and has a gain. Remove the one or the other."
        yield Finding("gain-conflict", ERROR, message, place, "at_highest_gain")


def _on_unused(radio: Radio, rows: Sequence[Row], place: Place) -> Iterator[Finding]:
    """A radio's own gain or distance gives way to its antennas' and channels'. It must not be the worse one, then."""
    used_dbi = [*(row.gain_dbi for row in rows), *(radio.gain_of(antenna) for antenna in radio.antennas)]
    highest_dbi = max((gain_dbi for gain_dbi in used_dbi if gain_dbi is not None), default=None)
    if radio.gain_dbi is not None and highest_dbi is not None and radio.gain_dbi > highest_dbi:
        message = (
            f"{radio.name}: its gain of {plain(radio.gain_dbi)} dBi is not used, since its antennas or channels each "
            "have a lower one. Raise theirs, or clear this."
        )
        yield Finding("gain-conflict", ERROR, message, place, "gain_dbi")
    if not radio.antennas or not all(row.channel.antenna_port for row in rows):
        return
    of_antennas = [radio.sides_mm(antenna.name) for antenna in radio.antennas]
    for side, own_mm in replace(radio, antennas=()).sides_mm().items():
        used_mm = [mm for sides in of_antennas for at, mm in sides.items() if at.exposure is side.exposure]
        if own_mm < min(used_mm, default=own_mm):
            message = (
                f"{radio.name}: its distance of {plain(own_mm)} mm is not used, since its antennas each have a "
                "greater one. Lower theirs, or clear this."
            )
            field = "distance_mm" if side.exposure is Exposure.BODY else "extremity_distance_mm"
            yield Finding("distance-conflict", ERROR, message, place, "positions_mm" if side.position else field)


def _on_antennas(radio: Radio, rows: Sequence[Row], place: Place) -> Iterator[Finding]:
    used, sides = {row.channel.antenna_port for row in rows}, radio.sides_mm()
    for antenna in radio.antennas:
        if rows and not used & {antenna.name, ""}:
            message = f"{radio.name}: {antenna.name} has no power. Give it its rows, or remove it."
            yield Finding("missing-port", ERROR, message, place, "antennas")
        own = radio.sides_mm(antenna.name)
        named = {(side.exposure, (side.position or "").casefold()) for side in own}
        for exposure, position in sides:
            has_any = any(side.exposure is exposure for side in own)
            if not has_any or (position and not named & {(exposure, ""), (exposure, position.casefold())}):
                what = f"distance to “{position}”" if position else f"{exposure.label} distance"
                message = f"{radio.name}: {antenna.name} has no {what}, so that is not assessed. Enter it."
                yield Finding("missing-distance", ERROR, message, place, "antennas")


def _on_ports(rows: Sequence[Row]) -> Iterator[Finding]:
    """For one mode's rows."""
    mode, radio, by_frequency = rows[0].mode, rows[0].radio, defaultdict(list)
    for row in (row for row in rows if row.channel.antenna_port):
        by_frequency[row.channel.frequency_mhz].append(row)
    ports = dict.fromkeys(row.channel.antenna_port for row in rows if row.channel.antenna_port)
    count = len(ports) or len(radio.antennas)
    if mode.mimo is Mimo.DIVERSITY:
        return
    for alike in by_frequency.values():
        if lacking := [port for port in ports if all(row.channel.antenna_port != port for row in alike)]:
            message = f"the mode also uses {' and '.join(lacking)}, with no power on this channel. Add that row."
            yield row_finding("missing-port", ERROR, alike[0], "antenna_port", message)
    mark = mode.mimo or ("MIMO" if len(radio.antennas) > 1 and "mimo" in mode.name.casefold() else "")
    if mark and count < 2 and mode.directional_gain_dbi is None:
        message = f"the mode is marked as {mark}, and has one antenna. Add the others, or clear the mark."
        yield row_finding("missing-port", ERROR, rows[0], "mimo", message)
    elif mode.mimo is Mimo.MULTIPLEXING and mode.directional_gain_dbi is None and not 1 <= (mode.streams or 0) <= count:
        message = f"enter the lowest number of spatial streams that the mode uses, from 1 to {count}."
        yield row_finding("missing-streams", ERROR, rows[0], "streams", message)


def _on_band(rows: Sequence[Row]) -> Iterator[Finding]:
    if not (name := rows[0].mode.cellular_band):
        return
    if (number := band_number(name)) is None:
        message = f"we know no cellular band “{name}”. Write one like LTE 13, NR 71, GSM 850 or WCDMA V, or clear it."
        yield row_finding("unknown-band", ERROR, rows[0], "cellular_band", message)
        return
    low_mhz, high_mhz = uplink_mhz(number)
    for row in rows:
        if not low_mhz <= row.channel.frequency_mhz <= high_mhz:
            message = (
                f"this is outside the uplink of {name}, {brief(low_mhz)} to {brief(high_mhz)} MHz. Correct one of them."
            )
            yield row_finding("outside-band", ERROR, row, "frequency_mhz", message)


def band_limit_findings(results: Sequence[Result], rules: RuleSet) -> Iterator[Finding]:
    """One for each mode whose EIRP, while it transmits, is above its band's limit."""
    highest: dict[tuple[str, str], tuple[float, Result]] = {}
    so_far_mw: dict[object, float] = defaultdict(float)
    for result in results:
        mode, source = result.row.mode, result.source
        has_limit = mode.eirp_limit_dbm is not None or (mode.cellular_band and rules.has_band_limits)
        if has_limit and source and (source.gain_dbi is not None or source.basis is not Basis.CONDUCTED):
            channel = (result.ports[0] if result.adds_to_other_ports else result.row).place, result.side, result.option
            so_far_mw[channel] += source.eirp_mw * 100 / source.duty_percent
            eirp_dbm, key = to_db(so_far_mw[channel]), (result.row.radio.name, mode.name)
            if key not in highest or eirp_dbm > highest[key][0]:
                highest[key] = eirp_dbm, result
    for eirp_dbm, result in highest.values():
        limit = limit_under(result.row.mode, rules)
        if limit and eirp_dbm > limit.eirp_dbm + _NOISE_DB:
            message = (
                f"with its antenna the EIRP is {fixed(eirp_dbm, 2)} dBm, above the band's limit of {limit.text}. "
                f"Lower the gain or the power by {fixed(eirp_dbm - limit.eirp_dbm, 2)} dB."
            )
            yield row_finding("gain-above-band-limit", WARNING, result.named_row, "tune_up", message)
