"""What a formal front page says of where the data come from, and of what was measured."""

from collections.abc import Iterator

from ..rules.housings import units_of
from ..rules.inputs import Antenna, Device, Radio, Row
from .power import has_loss
from .sources import HEADING, ON_CUSTOMER_DATA, Origins, has_customer_data, measured_from_documents


def has_gain(row: Row) -> bool:
    return row.gain_dbi is not None or any(row.radio.gain_of(antenna) is not None for antenna in row.radio.antennas)


def supplied(device: Device) -> list[str]:
    rows = list(device.rows())
    has_distance = any(radio.distances_mm or radio.option_distance_mm for radio in device.radios)
    kinds = {
        "antenna gain": any(map(has_gain, rows)),
        "cable loss": any(map(has_loss, device.radios)),
        "tune-up": any(row.channel.tune_up for row in rows),
        "power reductions": any(radio.option_reduction_db for radio in device.radios),
        "duty cycles": any(row.mode.duty_percent != 100 for row in rows),
        "each coil's output power": any(coil.coil_power_w is not None for coil in device.coils),
        "whether the client touches the charger": any(coil.client_touches for coil in device.coils),
        "separation distances": has_distance or any(coil.distance_mm is not None for coil in device.coils),
        "how its antennas are used": any(row.mode.mimo for row in rows),
        "what each unit holds": len(units_of(device)) > 1,
        "simultaneous operation": device.groups or device.never_together,
    }
    return [kind for kind, is_given in kinds.items() if is_given]


def _reports_of(radio: Radio) -> Iterator[str]:
    """One for each kind of measured value that the radio has; empty where it is not named."""
    if any(row.channel.measured_field for row in radio.rows()):
        yield radio.power_report
    parts: list[Radio | Antenna] = [radio, *radio.antennas]
    if any(part.sar_1g_w_kg is not None or part.sar_10g_w_kg is not None or part.position_sar_w_kg for part in parts):
        yield radio.sar_report
    if radio.density_w_m2 is not None:
        yield radio.density_report


def reports_named(device: Device) -> list[str]:
    return sorted({report for radio in device.radios for report in _reports_of(radio) if report})


def sentences(device: Device, origins: Origins) -> Iterator[str]:
    declared = supplied(device)
    if origins:
        if declared:
            yield f"The results rest on these inputs, and hold only as far as they are right: {', '.join(declared)}."
        yield f"The documents that gave figures are listed under “{HEADING}”."
        if has_customer_data(origins):
            yield ON_CUSTOMER_DATA
    elif declared:
        yield (
            f"The results rest on these declared data: {', '.join(declared)}. They hold only as far as those are "
            "right, and the laboratory is not responsible for any that the customer supplied."
        )
    named = reports_named(device)
    if named:
        yield f"Measured values{' of the radios' if device.coils else ''} are taken from {'; '.join(named)}."
    listed = measured_from_documents(device, origins)
    if unnamed := [radio.name for radio in device.radios if "" in _reports_of(radio) and radio.name not in listed]:
        which = f"{'Some' if named else 'The'} measured values of {', '.join(unnamed)}"
        yield f"{which} come from test data for which no report is named."
    for coil in (coil for coil in device.coils if coil.readings):
        calibrated = f", calibrated on {coil.probe_calibrated}" if coil.probe_calibrated else ""
        yield f"The fields of {coil.name} were measured with {coil.probe or 'a probe that is not named'}{calibrated}."


def scope_with_coils(device: Device) -> str:
    of_radios = " The radios are evaluated by calculation." if device.radios else ""
    return (
        f"The fields that were measured around each coil are compared with the limits of the rules named above."
        f"{of_radios} No sampling is part of this. Any addition to the method or choice within it is stated with the "
        "method or in the notes. The results concern only the item described, as received."
    )


def decision_rule_with_coils(device: Device) -> str:
    of_radios = (
        " A channel or a sum of a group passes when its value, at the top of the tune-up range and rounded only as the "
        "rule prescribes, is at or under the limit."
    )
    covered = (
        "positions, loads, channels, distances and combinations" if device.radios else "positions, loads and distances"
    )
    return (
        "Simple acceptance. A survey passes when each sum of its readings, as measured, is at or under 1, and any "
        f"further condition of the method holds.{of_radios if device.radios else ''} Measurement uncertainty is not "
        f"added. The verdict covers the {covered} in this report, and no others."
    )
