"""Which input gives a result its power, tune-up, gain, distance and duty cycle."""

from .paths import Input, Located
from .radio import Exposure, Side


def figures_in_force(located: Located, side: Side) -> dict[str, Input]:
    """By `measured`, `tune_up`, `gain`, `distance` and `duty`. One that the row lacks is absent."""
    found = {
        "measured": located.first(located.row.channel.measured_field or ""),
        "tune_up": located.first("tune_up"),
        "gain": _gain(located),
        "distance": _distance(located, side),
        "duty": located.first("duty_percent"),
    }
    return {name: figure for name, figure in found.items() if figure}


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
