"""RSS-102's routes for a mobile device."""

import math

from ..inputs import MOBILE_FROM_MM, Basis
from ..numbers import brief
from ..route import Check, Formula, Grid, Method, Route
from ..source import Source
from .bands import Bands, limit_at
from .far_field import FarField
from .ised_sar import LOWEST_MHZ, Issue

UNCONTROLLED_W_M2: Bands = [
    (10, 20, lambda f: 2),
    (20, 48, lambda f: 8.944 / math.sqrt(f)),
    (48, 300, lambda f: 1.291),
    (300, 6000, lambda f: 0.02619 * f**0.6834),
    (6000, 150_000, lambda f: 10),
    (150_000, 300_000, lambda f: 6.67e-5 * f),
]
CONTROLLED_W_M2: Bands = [
    (10, 20, lambda f: 10),
    (20, 48, lambda f: 44.72 / math.sqrt(f)),
    (48, 100, lambda f: 6.455),
    (100, 6000, lambda f: 0.6455 * math.sqrt(f)),
    (6000, 150_000, lambda f: 50),
    (150_000, 300_000, lambda f: 3.33e-4 * f),
]


def _eirp_limit_w(mhz: float) -> float:
    if mhz < 48:
        return 1 if mhz < 20 else 4.49 / math.sqrt(mhz)
    if mhz < 300:
        return 0.6
    return 0.0131 * mhz**0.6834 if mhz < 6000 else 5


class Eirp(Route):
    """Issue 5, 2.5.2; Issue 6, 6.6."""

    key = "eirp"
    name = "EIRP exemption"
    scope = f"a mobile device, {MOBILE_FROM_MM} mm or more from people"
    heading = "Exemption from field reference level evaluation"
    powers = (Basis.EIRP,)
    passed = "Exempt from field reference level evaluation at {cm} cm."
    failed = "The exemption limit is exceeded, so the fields must be evaluated"

    def __init__(self, issue: Issue) -> None:
        self.citation = f"{issue.name}, {issue.eirp_clause}"

    def check(self, source: Source) -> Check | None:
        if source.frequency_mhz < LOWEST_MHZ:
            return None
        at_edge = source.distance_mm == MOBILE_FROM_MM
        choices = (
            ("The exemption is written for more than 20 cm. It is applied at exactly 20 cm too.",) if at_edge else ()
        )
        limit_mw = 1000 * _eirp_limit_w(source.frequency_mhz)
        return Check(source.eirp_mw, limit_mw, source.eirp_mw, source.distance_mm, choices=choices)

    def method(self) -> Method:
        return [
            "From 20 cm, a channel is exempt when its time-averaged EIRP, with tune-up tolerance, is at most the "
            "limit below (f in MHz; a band includes its lower edge):",
            Grid(
                ["f (MHz)", "under 20", "20–48", "48–300", "300–6000", "from 6000"],
                [["EIRP (W)", "1", "4.49/√f", "0.6", "0.0131 f^{0.6834}", "5"]],
            ),
        ]

    def working(self, source: Source, check: Check) -> str:
        return f"Limit at {brief(source.frequency_mhz)} MHz = {self.shown(check)[1]} mW; EIRP"


class ReferenceLevel(FarField):
    """Safety Code 6 (2015)."""

    key = "reference-level"
    name = "Reference level"
    citation = "Health Canada Safety Code 6 (2015), as adopted by RSS-102"
    heading = "Power density reference levels for a mobile device"
    unit = "W/m2"
    passed = "The reference level is met at {cm} cm."
    failed = "The reference level is exceeded at this distance"

    def limit(self, source: Source) -> float | None:
        return limit_at(CONTROLLED_W_M2 if source.occupational else UNCONTROLLED_W_M2, source.frequency_mhz)

    def method(self) -> Method:
        return [
            "The far-field power density S, in W/m², at a separation R in m, is",
            Formula("S = [[EIRP (W)|4π × R²]]"),
            "EIRP is time-averaged and includes tune-up tolerance. S must not exceed these levels (f in MHz; on a "
            "shared edge the lower one is used):",
            Grid(
                ["f (MHz)", "10–20", "20–48", "48–100", "100–300", "300–6000", "6–150 GHz", "150–300 GHz"],
                [
                    ["Uncontrolled", "2", "8.944/√f", "1.291", "1.291", "0.02619 f^{0.6834}", "10", "6.67e-5 f"],
                    ["Controlled", "10", "44.72/√f", "6.455", "0.6455 √f", "0.6455 √f", "50", "3.33e-4 f"],
                ],
            ),
        ]
