"""Each input's name, label, unit and bounds, fixed once for the grid, the import and the admin."""

from dataclasses import dataclass
from decimal import Decimal

MAX_POWER_DBM = 90
MAX_NAME_LENGTH = 120
MAX_LINES_LENGTH = 10_000
MAX_FIGURE_LENGTH = 24


class InputError(ValueError):
    """An input that cannot be accepted. `field` names it, where one input is to blame."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True)
class Quantity:
    label: str
    unit: str
    lowest: Decimal | int
    highest: int
    above_lowest: bool = False

    @property
    def noun(self) -> str:
        return self.label[0].lower() + self.label[1:]

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})"


GLOSSARY = {
    "frequency_mhz": Quantity("Frequency", "MHz", Decimal("0.003"), 300_000),
    "bandwidth_mhz": Quantity("Bandwidth", "MHz", 0, 100_000, above_lowest=True),
    "peak_dbm": Quantity("Peak power", "dBm", -200, MAX_POWER_DBM),
    "average_dbm": Quantity("Average power", "dBm", -200, MAX_POWER_DBM),
    "limit_dbm": Quantity("Output limit", "dBm", -200, MAX_POWER_DBM),
    "tune_up_dbm": Quantity("Tune-up power", "dBm", -200, MAX_POWER_DBM),
    "tune_up_mw": Quantity("Tune-up power", "mW", 0, 10**9, above_lowest=True),
    "field_dbuv_m": Quantity("Field strength", "dBµV/m", -100, 250),
    "field_distance_m": Quantity("Field distance", "m", 0, 10_000, above_lowest=True),
    "duty_percent": Quantity("Duty cycle", "%", 0, 100, above_lowest=True),
    "gain_dbi": Quantity("Antenna gain", "dBi", -100, 100),
    "sar_1g_w_kg": Quantity("Reported 1-g SAR", "W/kg", 0, 1000),
    "sar_10g_w_kg": Quantity("Reported 10-g SAR", "W/kg", 0, 1000),
    "distance_mm": Quantity("Head and body distance", "mm", 0, 10**7),
    "extremity_distance_mm": Quantity("Extremity distance", "mm", 0, 10**7),
    "streams": Quantity("Lowest number of spatial streams", "streams", 1, 64),
    "directional_gain_dbi": Quantity("Declared directional gain", "dBi", -100, 100),
    "eirp_limit_dbm": Quantity("Band's EIRP limit", "dBm", -200, MAX_POWER_DBM),
    "peak_separation_mm": Quantity("Distance between the SAR peaks", "mm", 0, 10**7),
    "cable_loss_db": Quantity("Cable loss", "dB", 0, 100),
    "power_reduction_db": Quantity("Power reduction", "dB", 0, 100),
    "density_w_m2": Quantity("Reported power density", "W/m²", 0, 100_000),
    "coil_power_w": Quantity("Output power of the coil", "W", 0, 10**6, above_lowest=True),
    "probe_distance_mm": Quantity("Probe distance", "mm", 0, 10**7),
    "probe_size_mm": Quantity("Size of the probe", "mm", 0, 10_000, above_lowest=True),
    "e_v_m": Quantity("Electric field", "V/m", 0, 10**6),
    "h_a_m": Quantity("Magnetic field", "A/m", 0, 10**6),
    "b_ut": Quantity("Flux density", "µT", 0, 10**6),
    "h_dbua_m": Quantity("Magnetic field level", "dBµA/m", -100, 240),
}


def plain(value: object) -> str:
    """An input as text, with the digits that were typed and no exponent."""
    if value is None:
        return ""
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def check_value(name: str, value: Decimal) -> Decimal:
    """Return `value`, or raise `InputError` if the quantity `name` cannot have it."""
    quantity = GLOSSARY[name]
    label, unit = quantity.noun, quantity.unit
    if not value.is_finite():
        raise InputError(f"The {label} must be a finite number.", name)
    if abs(value.adjusted()) > MAX_FIGURE_LENGTH or len(plain(value)) > MAX_FIGURE_LENGTH:
        raise InputError(f"The {label} has too many digits.", name)
    if name == "frequency_mhz" and not quantity.lowest <= value <= quantity.highest:
        raise InputError(f"The frequency must be from 3 kHz to 300 GHz, not {plain(value)} MHz.", name)
    if value > quantity.highest:
        raise InputError(f"The {label} cannot be above {quantity.highest} {unit}.", name)
    if quantity.above_lowest and value <= quantity.lowest:
        raise InputError(f"The {label} must be above {quantity.lowest} {unit}.", name)
    if value < quantity.lowest:
        bound = "negative" if quantity.lowest == 0 else f"below {quantity.lowest} {unit}"
        raise InputError(f"The {label} cannot be {bound}.", name)
    return value


def check_name(field: str, name: str) -> str:
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(f"Keep this to {MAX_NAME_LENGTH} characters; it has {len(name)}.", field)
    return name
