"""What a careful reviewer checks in the inputs, whatever the rule set."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .blank_tune_ups import with_mode_tune_ups
from .fitting import as_evaluated
from .hosts.figures import rows_with_own_power
from .inputs import Device, Place, Radio, Row, TuneUp, plain, technologies_in
from .inputs.family import models_of
from .inputs.technology import CELLULAR
from .inputs.units import to_db
from .markets import Market
from .numbers import fixed
from .results import Finding, Severity

ERROR, WARNING = Severity.ERROR, Severity.WARNING
_LICENCE_FREE_BANDS_GHZ = ((0.433, 0.435), (0.863, 0.87), (0.902, 0.928), (2.4, 2.5), (5.15, 7.125))
_RADAR_BANDS_GHZ = ((24, 24.25), (57, 66), (76, 81))
# Only around the centres of UWB's channels 8 to 14, since HF radios work between them.
_UWB_CHANNELS_GHZ = tuple((0.4992 * step - 0.015, 0.4992 * step + 0.015) for step in range(15, 21))
_BANDS_GHZ = (*_LICENCE_FREE_BANDS_GHZ, *_RADAR_BANDS_GHZ, *_UWB_CHANNELS_GHZ)
_UWB_MHZ = (3100, 10_600)
# UWB may send -41.3 dBm in each MHz, and is at least 500 MHz wide. So its whole power is far above this.
_UWB_PER_MHZ_DBM = -39
_ISM_6_78_MHZ = (6.765, 6.795)
# The highest limit of a cellular band for a mobile is 7 W.
_MOST_WATTS = 7
_ENTER_TUNE_UP = "Enter the tune-up range."
_REVISE_MODULE = "Give the module its tune-up range in a new revision, or enter it for this host."
# "Low" is another frequency in a 40 MHz mode than in a 20 MHz one, and rightly so.
_POSITIONAL_LABEL = re.compile(r"(l|m|h|(low|mid|middle|high)(est)?|top|bottom)(ch|channel)?|[低中高].*")


def row_finding(code: str, severity: Severity, row: Row, field: str, message: str) -> Finding:
    return Finding(code, severity, f"{row.name}: {message}", row.place, field)


def input_findings(device: Device, market: Market) -> Iterator[Finding]:
    for identifier in market.identifiers:
        if identifier.looks_wrong(device):
            message = f"Check the {identifier.label}, “{identifier.of(device)}”. It should be {identifier.form}."
            yield Finding("identifier-format", WARNING, message, field=identifier.field)
    yield from _family_findings(device)
    if not device.members:
        yield Finding("no-channels", ERROR, "The device has no radio yet. Add one.", field="radios")
    for index, radio in enumerate(device.radios):
        rows = radio.rows(index)
        if not rows:
            yield Finding("no-channels", ERROR, f"{radio.name}: add at least one channel.", Place(index), "name")
        for mode in (mode for mode in radio.modes if rows and not mode.channels):
            message = f"{radio.name}: add a channel to the mode “{mode.name}”, or remove it."
            yield Finding("no-channels", ERROR, message, Place(index), "name")
        if not all(fitted.radio.distances_mm for fitted in as_evaluated(radio)):
            message = f"{radio.name}: enter its distance from the head and body, or from the extremities."
            yield Finding("missing-distance", ERROR, message, Place(index), "distance_mm")
        for row in {row.mode.name: row for row in reversed(rows) if row.mode.duty_percent <= 1}.values():
            duty = row.mode.duty_percent
            message = f"the duty cycle is {plain(duty)} %. If you meant a share of 1, enter {plain(duty.scaleb(2))}."
            yield row_finding("unlikely-duty", WARNING, row, "duty_percent", message)
        found = list(_radio_power_findings(radio, rows))
        yield from found if any(row.channel.measured_field for row in rows) else _once_unmeasured(found, radio.name)
        yield from _frequency_findings(rows)
        yield from _watts_findings(rows)
        yield from _per_mhz_findings(rows)


def _family_findings(device: Device) -> Iterator[Finding]:
    family = set(map(_bare_name, models_of(device)))
    tested = device.tested_model
    if family and not (tested or device.model):
        yield Finding("tested-model", WARNING, "Say which model of the family was tested.", field="tested_model")
    elif family and tested and _bare_name(tested) not in {*family, _bare_name(device.model)}:
        message = f"The tested model, “{tested}”, is not in the family of models. Check its name, or add it."
        yield Finding("tested-model", WARNING, message, field="tested_model")


def _bare_name(model: str) -> str:
    """Without any remark in brackets."""
    return model.partition("(")[0].strip().casefold()


def _once_unmeasured(findings: Sequence[Finding], radio: str) -> list[Finding]:
    """A radio that is known only by its declared tune-up has one such warning, at its first row."""
    unmeasured = [finding for finding in findings if finding.code == "no-measurement"]
    message = f"{radio}: no measured power supports its tune-up. If a test report has the powers, enter them."
    others = [finding for finding in findings if finding.code != "no-measurement"]
    return [*(replace(first, message=message) for first in unmeasured[:1]), *others]


def _radio_power_findings(radio: Radio, rows: Sequence[Row]) -> Iterator[Finding]:
    evaluated = (channel for mode in with_mode_tune_ups(radio).modes for channel in mode.channels)
    of_module = rows_with_own_power(radio)
    for row, channel in zip(rows, evaluated, strict=True):
        for finding in _power_findings(row, None if row.channel.tune_up else channel.tune_up):
            if row.place.row not in of_module:
                yield finding
            elif finding.code == "no-tune-up":
                yield replace(finding, message=finding.message.replace(_ENTER_TUNE_UP, _REVISE_MODULE))
            elif finding.code != "no-measurement":
                yield finding


def _watts_findings(rows: Sequence[Row]) -> Iterator[Finding]:
    """A grant lists its powers in watts. One warning for each mode."""
    for row in {row.mode.name: row for row in reversed(rows) if _may_be_watts(row)}.values():
        figure = plain(row.channel.tune_up)
        in_dbm = fixed(to_db(float(figure) * 1000), 1)
        message = f"the tune-up is {figure} dBm. If you meant watts, enter “{figure} W”, which is {in_dbm} dBm."
        yield row_finding("unlikely-power", WARNING, row, "tune_up", message)


def _may_be_watts(row: Row) -> bool:
    tune_up = row.channel.tune_up
    if tune_up is None or tune_up.max_dbm is None or tune_up.min_dbm is not None:
        return False
    if not 0 < tune_up.max_dbm <= _MOST_WATTS:
        return False
    if row.mode.cellular_band or CELLULAR in technologies_in(f"{row.radio.name} {row.mode.name}"):
        return True
    # Nobody declares a tune-up to a thousandth of a dB.
    has_three_decimals = int(tune_up.max_dbm.as_tuple().exponent) <= -3
    return has_three_decimals and tune_up.max_dbm < 1 and not row.channel.measured_field


def _per_mhz_findings(rows: Sequence[Row]) -> Iterator[Finding]:
    """A UWB test report lists its levels per MHz. One warning for each mode."""
    for row in {row.mode.name: row for row in reversed(rows) if _may_be_per_mhz(row)}.values():
        message = (
            "this power looks like UWB's level in dBm/MHz. If so, enter the whole channel's: "
            "add 10 × log of its width in MHz, which is 27 dB for 500 MHz."
        )
        field = "tune_up" if row.channel.tune_up else row.channel.measured_field or ""
        yield row_finding("unlikely-power", WARNING, row, field, message)


def _may_be_per_mhz(row: Row) -> bool:
    level_mw = row.channel.level_mw
    if not level_mw or not _UWB_MHZ[0] <= row.channel.frequency_mhz <= _UWB_MHZ[1]:
        return False
    return to_db(level_mw) <= _UWB_PER_MHZ_DBM


def _power_findings(row: Row, of_mode: TuneUp | None) -> Iterator[Finding]:
    """`of_mode` is the tune-up that a channel with none takes from its mode."""
    channel = row.channel
    peak, average, limit = channel.peak_dbm, channel.average_dbm, channel.limit_dbm
    if peak is not None and average is not None and average > peak:
        message = f"the average, {plain(average)} dBm, is above the peak, {plain(peak)} dBm. Correct one of them."
        yield row_finding("average-above-peak", ERROR, row, "average_dbm", message)
    measured_dbm, tune_up = channel.measured_dbm, channel.tune_up
    levels_dbm = [float(level) for level in (peak, measured_dbm) if level is not None]
    if limit is not None and any(level_dbm > float(limit) for level_dbm in levels_dbm):
        message = f"the measured power is above the output limit of {plain(limit)} dBm. Check both figures."
        yield row_finding("above-output-limit", WARNING, row, "limit_dbm", message)

    if of_mode:
        message = f"with no tune-up, the highest of its mode's is evaluated ({_legible(of_mode)}). Enter its own."
        yield row_finding("no-tune-up", WARNING, row, "tune_up", message)
    elif channel.level_mw is None:
        need = "a tolerance needs a measured level or a target" if tune_up else "enter its tune-up or measured power"
        yield row_finding("missing-power", ERROR, row, "tune_up", f"{need}.")
    elif tune_up is None:
        message = f"with no tune-up, the measured level is evaluated. {_ENTER_TUNE_UP}"
        yield row_finding("no-tune-up", WARNING, row, "tune_up", message)
    elif measured_dbm is None:
        message = "no measured power supports the tune-up figure. Enter it from the test report."
        yield row_finding("no-measurement", WARNING, row, "peak_dbm", message)
    else:
        measured = f"the measured {fixed(measured_dbm, 2)} dBm"
        if tune_up.is_exceeded_by(measured_dbm):
            message = (
                f"{measured} is above the tune-up maximum ({_legible(tune_up)}). Raise the tune-up or measure again."
            )
            if channel.measured_field == "peak_dbm":
                message += " If the tune-up is an average power, enter the measured average."
            yield row_finding("above-tune-up", ERROR, row, channel.measured_field or "", message)
        elif tune_up.bottom_dbm is not None and measured_dbm < float(tune_up.bottom_dbm):
            message = f"{measured} is under the tune-up range ({_legible(tune_up)}). Check the sample's power setting."
            yield row_finding("below-tune-up", WARNING, row, channel.measured_field or "", message)


def _legible(tune_up: TuneUp) -> str:
    """In print, -4~-2 looks like two dashes."""
    text = str(tune_up)
    return text.replace("~", " to ") if text.startswith("-") else text


def _frequency_findings(rows: Sequence[Row]) -> Iterator[Finding]:
    by_label: dict[tuple[str, str], Row] = {}
    listed = set()
    for row in rows:
        frequency = row.channel.frequency_mhz
        mhz = float(frequency)
        in_a_band = any(low <= mhz <= high for low, high in _BANDS_GHZ)
        if in_a_band and not _ISM_6_78_MHZ[0] <= mhz <= _ISM_6_78_MHZ[1]:
            message = f"this looks like GHz typed as MHz. If so, enter {plain(frequency.scaleb(3))}."
            yield row_finding("unlikely-frequency", WARNING, row, "frequency_mhz", message)
        if (row.mode.name, frequency, row.channel.antenna_port) in listed:
            message = "the mode lists this frequency twice. Remove or correct one row."
            yield row_finding("duplicate-channel", WARNING, row, "frequency_mhz", message)
        listed.add((row.mode.name, frequency, row.channel.antenna_port))
        if label := row.channel.label_key:
            first = by_label.setdefault((label, row.mode.name if _POSITIONAL_LABEL.fullmatch(label) else ""), row)
            if first.channel.frequency_mhz != frequency:
                message = f"this label also stands for {plain(first.channel.frequency_mhz)} MHz. Check both."
                yield row_finding("channel-frequency", WARNING, row, "label", message)
