"""The exhibit's account of each radio's power: what was measured, and each step from there."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from ..rules.fitting import has_option_figures
from ..rules.inputs import Basis, Radio, Row, plain
from ..rules.inputs.units import DIPOLE_GAIN_DBI, FIELD_TO_EIRP_DB, from_db, to_db
from ..rules.numbers import brief, figure, fixed
from ..rules.results import Result
from ..rules.source import MissingGainError
from .blocks import TUNE_UP_RANGE, Block, TableRow, channel_table, heading, paragraph, tune_up_text, with_minus

CHANNEL = "Test channel"
OPTION = "Alternative antenna"
OWN_ANTENNA = "Its own antenna"
LOSS = "Cable loss (dB)"
REDUCTION = "Power reduction (dB)"


def conversion_method(by_radio: Mapping[str, Sequence[Result]]) -> Block:
    results = [result for own in by_radio.values() for result in own]
    loss = " − cable loss" if any(result.row.loss_db for result in results) else ""
    sentences = [
        "The top of the tune-up range, or the measured level where there is none, is multiplied by the source-based "
        f"duty cycle. In decibels, EIRP = conducted power + antenna gain{loss}, and ERP = EIRP − {DIPOLE_GAIN_DBI}."
    ]
    if any(map(reduction, results)):
        sentences.append("The power is first lowered by the reduction that goes with the antenna.")
    if names := [name for name, own in by_radio.items() if _takes_eirp_as_power(own)]:
        sentences.append(f"For {', '.join(names)}, the EIRP stands for the conducted power.")
    return paragraph(" ".join(sentences))


def _takes_eirp_as_power(results: Sequence[Result]) -> bool:
    is_chosen = any(result.source and result.source.takes_eirp_as_power for result in results)
    return is_chosen and Basis.CONDUCTED in _bases(results)


def has_loss(radio: Radio) -> bool:
    return bool(radio.cable_loss_db or radio.option_loss_db) or any(map(radio.loss_db, radio.antennas))


def reduction(result: Result) -> str:
    return brief(result.source.reduction_db) if result.source and result.source.reduction_db else ""


def has_options(results: Sequence[Result]) -> bool:
    return any(result.option for result in results)


def option_cells(result: Result, with_options: bool) -> dict[str, str]:
    return {OPTION: result.option or OWN_ANTENNA} if with_options else {}


def by_mode(results: Sequence[Result]) -> list[Result]:
    """Results come antenna by antenna, and a table has each mode once."""
    if not has_options(results):
        return list(results)
    names = list(dict.fromkeys(result.row.mode.name for result in results))
    return sorted(results, key=lambda result: names.index(result.row.mode.name))


def band(row: Row) -> str:
    return row.mode.name or ("No mode name" if len(row.radio.modes) > 1 else "")


def label(row: Row) -> str:
    return row.channel.label or f"{plain(row.channel.frequency_mhz)} MHz"


def naming_cells(row: Row, has_labels: bool) -> dict[str, str]:
    """With no labels, the frequency is enough."""
    return {CHANNEL: label(row) if has_labels else "", "Antenna": row.channel.antenna_port}


def is_labelled(results: Sequence[Result]) -> bool:
    return any(result.row.channel.label for result in results)


def power_name(basis: Basis) -> str:
    return "Conducted power" if basis is Basis.CONDUCTED else basis.label


def _one_per_row(results: Sequence[Result]) -> list[Row]:
    rows = {result.row.place: result.row for result in results}
    return [rows[place] for place in sorted(rows)] if has_options(results) else list(rows.values())


def measured(by_radio: dict[str, list[Result]]) -> Iterator[Block]:
    if not any(result.row.channel.measured_field for results in by_radio.values() for result in results):
        return
    yield heading("Maximum measured transmitter power")
    for name, results in by_radio.items():
        rows = _one_per_row(results)
        if any(row.channel.measured_dbm is not None for row in rows):
            source = f" (from {rows[0].radio.power_report})" if rows[0].radio.power_report else ""
            has_labels = is_labelled(results)
            cells = (naming_cells(row, has_labels) | _measured_cells(row) for row in rows)
            yield channel_table(name + source, list(map(TableRow, cells, map(band, rows))))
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


def has_gain_per_antenna(radio: Radio) -> bool:
    return has_option_figures(radio) or any(radio.gain_of(antenna) is not None for antenna in radio.antennas)


def gain_remark(radios: Sequence[Radio]) -> Block:
    names_by_remark: dict[str, list[str]] = {}
    for radio in radios:
        gains_dbi = {row.gain_dbi for row in radio.rows() if row.gain_dbi is not None}
        kind = f" ({radio.antenna_type})" if radio.antenna_type else ""
        if radio.at_highest_gain:
            remark = "the highest that each mode may have, since no antenna is supplied"
        elif has_gain_per_antenna(radio):
            remark = "given for each antenna below"
        elif gains_dbi:
            top = max(gains_dbi)
            varies = "; it varies by channel" if len(gains_dbi) > 1 else ""
            loss = f", before a cable loss of {plain(radio.cable_loss_db)} dB" if radio.cable_loss_db else ""
            remark = (
                f"{with_minus(plain(top))} dBi{kind}, or {figure(from_db(float(top)), 3)} as a number{loss}{varies}"
            )
        else:
            remark = f"not given{kind}"
        names_by_remark.setdefault(remark, []).append(radio.name)
    if len(names_by_remark) == 1:
        return paragraph(f"Remark: the maximum antenna gain is {next(iter(names_by_remark))}.")
    each = (f"For {', '.join(names)} it is {remark}." for remark, names in names_by_remark.items())
    return paragraph(f"Remark on the maximum antenna gain. {' '.join(each)}")


def has_bare_maxima(results: Sequence[Result]) -> bool:
    """Whether a column of ranges would only repeat the maxima."""
    tune_ups = (result.row.channel.tune_up for result in results)
    return all(each and each.top_dbm is not None and str(each) == plain(each.top_dbm) for each in tune_ups)


def tune_up_cells(row: Row, in_bare_dbm: bool = False) -> dict[str, str]:
    tune_up, level_mw = row.channel.tune_up, row.channel.level_mw
    name = "Tune-up maximum" if any(c.tune_up for mode in row.radio.modes for c in mode.channels) else "Measured"
    in_dbm = plain(tune_up.top_dbm) if tune_up else ""
    if in_bare_dbm:
        return {"Tune-up (dBm)": in_dbm, f"{name} (mW)": figure(level_mw or 0)}
    return {
        "Rated power and tolerance": str(tune_up) if tune_up and tune_up.rating else "",
        TUNE_UP_RANGE: "none" if tune_up is None else "" if tune_up.max_mw else tune_up_text(tune_up),
        f"{name} (dBm)": in_dbm or (fixed(to_db(level_mw), 2) if level_mw else ""),
        f"{name} (mW)": plain(tune_up and tune_up.max_mw) or (figure(level_mw) if level_mw else ""),
    }


def _bases(results: Sequence[Result]) -> set[Basis]:
    of_routes = {basis for result in results if result.decision.route for basis in result.decision.route.powers}
    return of_routes | for_distances(results)


def for_distances(results: Sequence[Result]) -> set[Basis]:
    """A least distance follows from the EIRP, whichever route decides the channel."""
    is_far = (result for result in results if result.source and result.source.mobile)
    return {Basis.EIRP for result in is_far if result.option or result.bystander_distance_mm is not None}


def is_converted(results: Sequence[Result]) -> bool:
    """Whether the power that the routes use is anything but the tune-up maximum as it stands."""
    bases = _bases(results)
    return bool(bases) and any(bases != {result.row.basis} or result.row.mode.duty_percent != 100 for result in results)


def conversions(
    by_radio: dict[str, list[Result]], always: Collection[str] = (), summed: Collection[str] = ()
) -> Iterator[Block]:
    """The radios that are `summed` get their gains in the table of antennas together, and not here."""
    converted = {
        name: results for name, results in by_radio.items() if results and (name in always or is_converted(results))
    }
    if not converted:
        return
    yield heading("Power evaluated")
    yield conversion_method(converted)
    for name, results in converted.items():
        firsts = list({(result.row.place, result.option): result for result in results}.values())
        used = () if name in summed else _bases(results)
        cells = conversion_cells(firsts, used, name in always, name in always or not is_labelled(results))
        rows = [TableRow(own, band(result.row)) for own, result in zip(cells, firsts, strict=True)]
        yield channel_table(f"{name} ({stated_as(results)})", rows)


def stated_as(results: Sequence[Result]) -> str:
    return f"power stated as {' or '.join(sorted({result.row.basis.label for result in results}))}"


def conversion_cells(
    results: Sequence[Result], used: Collection[Basis], is_declared: bool, with_frequency: bool
) -> Iterator[dict[str, str]]:
    """Each step from the tune-up to the powers that are `used`. `is_declared` says that the gains stand elsewhere."""
    stated = {result.row.basis for result in results}
    bases = {*used, *stated}
    steps = [basis for basis in Basis if basis in bases or (basis is Basis.EIRP and len(bases) > 1)]
    if Basis.CONDUCTED not in stated:
        steps.sort(key=lambda basis: (basis not in stated, basis is not Basis.EIRP))
    needs_gain = Basis.CONDUCTED in steps and len(steps) > 1
    is_averaged = any(result.row.mode.duty_percent != 100 for result in results)
    if not is_averaged and len(stated) == 1 and not any(map(reduction, results)):
        steps.remove(*stated)
    has_labels, in_bare_dbm = is_labelled(results), has_bare_maxima(results)
    with_options = has_options(results)
    for result in results:
        row = result.row
        cells = option_cells(result, with_options) | naming_cells(row, has_labels)
        cells["Frequency (MHz)"] = plain(row.channel.frequency_mhz) if with_frequency else ""
        cells |= tune_up_cells(row, in_bare_dbm)
        cells["Duty cycle (%)"] = plain(row.mode.duty_percent) if is_averaged else ""
        cells["Channel gain (dBi)"] = plain(row.channel.gain_dbi) if is_declared else ""
        cells[REDUCTION] = reduction(result)
        if needs_gain:
            cells |= _gain_cells(result)
        yield cells | power_cells(result, steps)


def _gain_cells(result: Result) -> dict[str, str]:
    if result.source and result.source.takes_eirp_as_power:
        return {"Gain (dBi)": "", LOSS: ""}
    if result.array and result.array.gain:
        # It is net of the loss already.
        return {"Gain (dBi)": fixed(result.array.gain.dbi, 2), LOSS: "in the gain" if result.row.loss_db else ""}
    return {"Gain (dBi)": plain(result.row.gain_dbi) or "not given", LOSS: plain(result.row.loss_db or None)}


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
