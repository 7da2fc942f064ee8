"""The exhibit's account of each radio's power: what was measured, and each step from there."""

from collections.abc import Collection, Iterator, Sequence

from ..rules.inputs import Basis, Radio, Row, plain
from ..rules.inputs.units import DIPOLE_GAIN_DBI, FIELD_TO_EIRP_DB, from_db, to_db
from ..rules.numbers import figure, fixed
from ..rules.results import Result
from ..rules.source import MissingGainError
from .blocks import Block, TableRow, heading, paragraph, table

CHANNEL = "Test channel"


def band(row: Row) -> str:
    return row.mode.name or ("No mode name" if len(row.radio.modes) > 1 else "")


def label(row: Row) -> str:
    return row.channel.label or f"{plain(row.channel.frequency_mhz)} MHz"


def naming_cells(row: Row) -> dict[str, str]:
    return {CHANNEL: label(row), "Antenna": row.channel.antenna_port}


def power_name(basis: Basis) -> str:
    return "Conducted power" if basis is Basis.CONDUCTED else basis.label


def _one_per_row(results: Sequence[Result]) -> list[Row]:
    return list({result.row.place: result.row for result in results}.values())


def measured(by_radio: dict[str, list[Result]]) -> Iterator[Block]:
    yield heading("Maximum measured transmitter power")
    for name, results in by_radio.items():
        rows = _one_per_row(results)
        if any(row.channel.measured_dbm is not None for row in rows):
            source = f" (from {rows[0].radio.power_report})" if rows[0].radio.power_report else ""
            yield table(name + source, [TableRow(_measured_cells(row), band(row)) for row in rows])
        else:
            yield paragraph(f"{name}: no measured power is given.")
    if any(result.row.channel.field_dbuv_m is not None for results in by_radio.values() for result in results):
        yield paragraph(
            f"A field strength E at a distance d gives EIRP (dBm) = E (dBµV/m) + 20 log d (m) − "
            f"{fixed(FIELD_TO_EIRP_DB, 2)}. Where d lies in the near field, this figure is nominal."
        )


def _measured_cells(row: Row) -> dict[str, str]:
    channel, kind = row.channel, row.basis.label + (" power" if row.basis is Basis.CONDUCTED else "")
    dbm, which = channel.measured_dbm, channel.measured_field
    in_mw = "" if dbm is None else figure(from_db(dbm))
    return {
        **naming_cells(row),
        "Frequency (MHz)": plain(channel.frequency_mhz),
        f"Peak {kind} (dBm)": plain(channel.peak_dbm),
        f"Average {kind} (dBm)": plain(channel.average_dbm),
        "Field strength (dBµV/m)": plain(channel.field_dbuv_m),
        "Measured at (m)": plain(channel.field_distance_m) if which == "field_dbuv_m" else "",
        "EIRP (dBm)": fixed(dbm, 2) if which == "field_dbuv_m" and dbm is not None else "",
        "Peak (mW)": in_mw if which == "peak_dbm" else "",
        "Average (mW)": in_mw if which == "average_dbm" else "",
        "EIRP (mW)": in_mw if which == "field_dbuv_m" else "",
        "Limit (dBm)": plain(channel.limit_dbm),
    }


def gain_remark(radios: Sequence[Radio]) -> Block:
    names_by_remark: dict[str, list[str]] = {}
    for radio in radios:
        gains_dbi = {row.gain_dbi for row in radio.rows() if row.gain_dbi is not None}
        kind = f" ({radio.antenna_type})" if radio.antenna_type else ""
        if radio.at_highest_gain:
            remark = "the highest that each mode may have, since no antenna is supplied"
        elif any(radio.gain_of(antenna) is not None for antenna in radio.antennas):
            remark = "given for each antenna below"
        elif gains_dbi:
            top = max(gains_dbi)
            varies = "; it varies by channel" if len(gains_dbi) > 1 else ""
            remark = f"{plain(top)} dBi{kind}, or {figure(from_db(float(top)), 3)} as a number{varies}"
        else:
            remark = f"not given{kind}"
        names_by_remark.setdefault(remark, []).append(radio.name)
    if len(names_by_remark) == 1:
        return paragraph(f"Remark: the maximum antenna gain is {next(iter(names_by_remark))}.")
    each = (f"For {', '.join(names)} it is {remark}." for remark, names in names_by_remark.items())
    return paragraph(f"Remark on the maximum antenna gain. {' '.join(each)}")


def tune_up_cells(row: Row) -> dict[str, str]:
    tune_up, level_mw = row.channel.tune_up, row.channel.level_mw
    name = "Tune-up maximum" if any(c.tune_up for mode in row.radio.modes for c in mode.channels) else "Measured"
    in_dbm = plain(tune_up.top_dbm) if tune_up else ""
    return {
        "Tune-up range (dBm)": "none" if tune_up is None else "" if tune_up.max_mw else str(tune_up),
        f"{name} (dBm)": in_dbm or (fixed(to_db(level_mw), 2) if level_mw else ""),
        f"{name} (mW)": plain(tune_up and tune_up.max_mw) or (figure(level_mw) if level_mw else ""),
    }


def _bases(results: Sequence[Result]) -> set[Basis]:
    return {basis for result in results if result.decision.route for basis in result.decision.route.powers}


def is_converted(results: Sequence[Result]) -> bool:
    """Whether the power that the routes use is anything but the tune-up maximum as it stands."""
    bases = _bases(results)
    return bool(bases) and any(bases != {result.row.basis} or result.row.mode.duty_percent != 100 for result in results)


def conversions(by_radio: dict[str, list[Result]], always: Collection[str] = ()) -> Iterator[Block]:
    converted = {
        name: results for name, results in by_radio.items() if results and (name in always or is_converted(results))
    }
    if not converted:
        return
    yield heading("Power evaluated")
    yield paragraph(
        "The top of the tune-up range, or the measured level where there is none, is multiplied by the "
        "source-based duty cycle. In decibels, EIRP = conducted power + antenna gain, and "
        f"ERP = EIRP − {DIPOLE_GAIN_DBI}."
    )
    for name, results in converted.items():
        stated = {result.row.basis for result in results}
        bases = _bases(results) | stated
        steps = [basis for basis in Basis if basis in bases or (basis is Basis.EIRP and len(bases) > 1)]
        if Basis.CONDUCTED not in stated:
            steps.sort(key=lambda basis: (basis not in stated, basis is not Basis.EIRP))
        firsts = {result.row.place: result for result in results}.values()
        rows = [TableRow(_conversion_cells(result, steps, name in always), band(result.row)) for result in firsts]
        yield table(f"{name} (power stated as {' or '.join(sorted(basis.label for basis in stated))})", rows)


def _conversion_cells(result: Result, steps: Sequence[Basis], in_full: bool) -> dict[str, str]:
    """`in_full` is for a radio whose evaluation does not show each of its rows."""
    row, cells = result.row, naming_cells(result.row)
    cells["Frequency (MHz)"] = plain(row.channel.frequency_mhz) if in_full else ""
    cells |= {**tune_up_cells(row), "Duty cycle (%)": plain(row.mode.duty_percent)}
    cells["Channel gain (dBi)"] = plain(row.channel.gain_dbi) if in_full else ""
    if Basis.CONDUCTED in steps and len(steps) > 1:
        directional = fixed(result.array.gain.dbi, 2) if result.array and result.array.gain else ""
        cells["Gain (dBi)"] = directional or plain(row.gain_dbi) or "not given"
    return cells | power_cells(result, steps)


def power_cells(result: Result, bases: Sequence[Basis]) -> dict[str, str]:
    if result.source is None:
        return {}
    cells, averaged = {}, any(mode.duty_percent != 100 for mode in result.row.radio.modes)
    for basis in bases:
        name = f"{power_name(basis)}{', time-averaged' if averaged else ''} (mW)"
        try:
            cells[name] = figure(result.source.power_mw(basis))
        except MissingGainError:
            cells[name] = "" if result.row.mode.directional_gain_dbi is not None else "needs the gain"
    return cells
