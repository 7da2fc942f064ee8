"""The limits of 47 CFR 1.1310, shared by both FCC rule sets."""

from .. import reported_routes
from ..inputs import MOBILE_FROM_MM
from ..reported_routes import BOUND_DENSITY, BoundDensity, MeasuredDensity
from ..route import Formula, Grid, Method
from ..source import Source
from .bands import Bands, limit_at
from .far_field import NEAR_FIELD_GAP, FarField

SAR_LIMIT_1G_W_KG = 1.6
SAR_LIMIT_10G_W_KG = 4.0
_OCCUPATIONAL_1G_W_KG = 8.0
_OCCUPATIONAL_10G_W_KG = 20.0

_GENERAL_MW_CM2: Bands = [
    (0.3, 1.34, lambda f: 100),
    (1.34, 30, lambda f: 180 / f**2),
    (30, 300, lambda f: 0.2),
    (300, 1500, lambda f: f / 1500),
    (1500, 100_000, lambda f: 1),
]
_OCCUPATIONAL_MW_CM2: Bands = [
    (0.3, 3, lambda f: 100),
    (3, 30, lambda f: 900 / f**2),
    (30, 300, lambda f: 1),
    (300, 1500, lambda f: f / 300),
    (1500, 100_000, lambda f: 5),
]


class Mpe(FarField):
    """47 CFR 1.1310(e)(1), Table 1."""

    key = "mpe"
    name = "MPE"
    citation = "47 CFR 1.1310(e)(1) and 2.1091"
    heading = "Maximum permissible exposure (MPE) of a mobile device"
    unit = "mW/cm2"
    passed = "The MPE limit is met at {cm} cm."
    failed = "The MPE limit is exceeded at this distance"

    def limit(self, source: Source) -> float | None:
        return limit_at(_OCCUPATIONAL_MW_CM2 if source.occupational else _GENERAL_MW_CM2, source.frequency_mhz)

    def method(self) -> Method:
        boundary = f"{MOBILE_FROM_MM / 10:g} cm"
        return [
            f"A mobile device is used at least {boundary} from people. Its far-field power density S, in mW/cm², "
            "follows OET Bulletin 65, edition 97-01, with no allowance for ground reflection:",
            Formula("S = [[EIRP (mW)|4π × R²]]"),
            "R is the separation in cm, and EIRP is time-averaged and includes tune-up tolerance. "
            "S must not exceed these limits (f in MHz; on a shared edge the lower one is used):",
            Grid(
                ["f (MHz)", "0.3–1.34", "1.34–3", "3–30", "30–300", "300–1500", "1500–100 000"],
                [
                    ["General", "100", "180/f²", "180/f²", "0.2", "f/1500", "1.0"],
                    ["Occupational", "100", "100", "900/f²", "1.0", "f/300", "5"],
                ],
            ),
            "The results hold at the separation that is stated for each radio. This method supports none under "
            f"{boundary}, even where the limit is met closer in.",
        ]


def sar_limit_w_kg(source: Source) -> float:
    """47 CFR 1.1310(b) and (c)."""
    if source.occupational:
        return _OCCUPATIONAL_10G_W_KG if source.extremity else _OCCUPATIONAL_1G_W_KG
    return SAR_LIMIT_10G_W_KG if source.extremity else SAR_LIMIT_1G_W_KG


SAR_LIMITS = (
    "The limits are 1.6 W/kg over 1 g for the head and body and 4.0 W/kg over 10 g for the extremities; "
    "for occupational exposure, 8 and 20 W/kg."
)


class MeasuredSar(reported_routes.MeasuredSar):
    def __init__(self) -> None:
        super().__init__("47 CFR 1.1310(b), (c) and 2.1093", 0.1, sar_limit_w_kg, SAR_LIMITS)


MPE = Mpe()
MEASURED_SAR = MeasuredSar()
MEASURED_DENSITY = MeasuredDensity(
    "47 CFR 1.1310(e)(1) and 2.1093",
    100_000,
    lambda source: 50.0 if source.occupational else 10.0,
    "The limit is 10 W/m² over 4 cm²; for occupational exposure, 50 W/m².",
)
DENSITY_ROUTES = (MEASURED_DENSITY, BoundDensity(MEASURED_DENSITY))
BOUND_OPTION = {BOUND_DENSITY: "Above 6 GHz, bound the power density by taking all of the power through 4 cm²"}


def mobile_gap(source: Source) -> str:
    if MPE.limit(source) is None:
        return "The MPE limits run from 0.3 MHz to 100 GHz. Ask the FCC by KDB inquiry how to evaluate it."
    return NEAR_FIELD_GAP
