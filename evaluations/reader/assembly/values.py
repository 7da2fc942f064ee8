"""The inputs that a row may state, by the names that the rules give them."""

from decimal import Decimal
from typing import Literal, TypedDict

from ...rules.inputs import Basis, Mimo, NamedFigures, TuneUp


class Values(TypedDict, total=False):
    """A name is absent where the row is silent, and None where the row says that there is none.

    A row of our own export may also have the columns of the whole device, which only `whole_in` reads.
    """

    peak_dbm: Decimal
    average_dbm: Decimal
    limit_dbm: Decimal
    tune_up: TuneUp
    field_dbuv_m: Decimal
    field_distance_m: Decimal
    bandwidth_mhz: Decimal
    markets: str
    gain_dbi: Decimal | None
    # Of its mode.
    duty_percent: Decimal
    mimo: Mimo | None
    streams: Decimal
    directional_gain_dbi: Decimal
    cellular_band: str
    eirp_limit_dbm: Decimal
    # Of its antenna. A row of a total power gives each one's gain.
    antenna_port: str
    port_gains_dbi: tuple[tuple[str, Decimal | None], ...]
    radio_gain_dbi: Decimal | None
    distance_mm: Decimal | None
    extremity_distance_mm: Decimal | None
    positions_mm: NamedFigures | None
    sar_1g_w_kg: Decimal | None
    sar_10g_w_kg: Decimal | None
    position_sar_w_kg: NamedFigures | None
    cable_loss_db: Decimal | None
    # Only in a lab's list of antennas.
    power_reduction_db: Decimal
    from_radio: str
    # Of its radio.
    power_basis: Basis
    antenna_list_dbi: NamedFigures | None
    option_loss_db: NamedFigures | None
    option_reduction_db: NamedFigures | None
    option_distance_mm: NamedFigures | None
    at_highest_gain: bool
    eirp_as_power: bool
    density_w_m2: Decimal | None
    density_report: str
    housing: str
    power_transfer: str
    antenna_type: str
    power_report: str
    sar_report: str


# For code that treats several alike. `Name` has them all.
NullableName = Literal[
    "gain_dbi",
    "radio_gain_dbi",
    "distance_mm",
    "extremity_distance_mm",
    "sar_1g_w_kg",
    "sar_10g_w_kg",
    "cable_loss_db",
    "density_w_m2",
]
LevelName = Literal["peak_dbm", "average_dbm", "limit_dbm", "field_dbuv_m", "directional_gain_dbi", "eirp_limit_dbm"]
FigureName = Literal[
    NullableName, LevelName, "field_distance_m", "bandwidth_mhz", "duty_percent", "streams", "power_reduction_db"
]
PowerName = Literal[LevelName, "tune_up"]
ListName = Literal[
    "positions_mm",
    "position_sar_w_kg",
    "antenna_list_dbi",
    "option_loss_db",
    "option_reduction_db",
    "option_distance_mm",
]
TextName = Literal[
    "antenna_port",
    "cellular_band",
    "from_radio",
    "power_transfer",
    "antenna_type",
    "power_report",
    "sar_report",
    "density_report",
    "housing",
    "markets",
]
Name = Literal[
    FigureName,
    ListName,
    TextName,
    "tune_up",
    "mimo",
    "port_gains_dbi",
    "power_basis",
    "at_highest_gain",
    "eirp_as_power",
]
