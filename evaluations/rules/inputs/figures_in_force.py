"""Which input gives a result its power, tune-up, gain, distance, duty cycle and so on."""

from dataclasses import replace
from typing import Any

from .paths import Input, Located
from .radio import OPTION_FIGURES, Exposure, Side


def figures_in_force(located: Located, side: Side, option: str = "") -> dict[str, Input]:
    """By the names of a result's `sources`. One that the row lacks is absent. `option` is the fitted antenna."""
    distance = _of_option(located, "option_distance_mm", option) if side.exposure is Exposure.BODY else None
    loss = _of_option(located, "option_loss_db", option)
    found = {
        "measured": located.first(located.row.channel.measured_field or ""),
        "tune_up": located.first("tune_up"),
        "gain": located.first("antenna_list_dbi") if option else _gain(_with_own_antenna(located)),
        "distance": distance or _distance(located, side),
        "duty": located.first("duty_percent"),
        "cable_loss": loss or located.first("cable_loss_db", value=located.row.loss_db),
        "power_reduction": _of_option(located, "option_reduction_db", option),
        "density": located.first("density_w_m2"),
    }
    return {name: figure for name, figure in found.items() if figure}


def _of_option(located: Located, name: str, option: str) -> Input | None:
    found = located.first(name) if option else None
    return found if found and found.value.get(option) is not None else None


def _with_own_antenna(located: Located) -> Located:
    """Where each alternative antenna has a result, the list has no say in that of the radio's own."""
    radio = located.row.radio
    if not any(getattr(radio, name) for name in OPTION_FIGURES):
        return located
    blanks: dict[str, Any] = dict.fromkeys(("antenna_list_dbi", *OPTION_FIGURES))
    return located._replace(row=located.row._replace(radio=replace(radio, **blanks)))


def _gain(located: Located) -> Input | None:
    gain_dbi = located.row.gain_dbi
    own = None if gain_dbi is None else located.first("gain_dbi", "directional_gain_dbi", value=gain_dbi)
    if own or located.row.radio.antenna_list_dbi:
        return own or located.first("antenna_list_dbi")
    # A total over several antennas.
    gains = [found for found in located.inputs() if found.field == "gain_dbi"]
    return max(gains, key=lambda found: found.value, default=None)


def _distance(located: Located, side: Side) -> Input | None:
    distance_mm = located.row.sides_mm.get(side)
    if distance_mm is None:
        return None
    if side.position is not None:
        lists = (found for found in located.inputs() if found.field == "positions_mm")
        return next((found for found in lists if found.value.get(side.position) == distance_mm), None)
    name = "distance_mm" if side.exposure is Exposure.BODY else "extremity_distance_mm"
    return located.first(name, value=distance_mm)
