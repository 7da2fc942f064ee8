"""ICNIRP's limits on measured fields. A frequency f is in MHz, E in V/m and H in A/m."""

import math
from collections.abc import Callable

from ..route import Grid, Unconfirmed
from ..surveys.limits import HIGHEST_MHZ, LOWEST_MHZ, SurveyRules
from .bands import Bands
from .field_sums import BOTH_SUMS, FLUX, Limit, by_population, four_sums, up_to_10_mhz

# 30 MHz itself belongs to the band below.
OVER_30_MHZ = math.nextafter(30, math.inf)
_MEASURED = f"The electric field E and the magnetic field H are measured around the coil. {FLUX}"
_HEAD = ["f (MHz)", "Stimulation, E (V/m)", "Stimulation, H (A/m)", "Heating, E (V/m)", "Heating, H (A/m)"]


def _for_all(bands: Bands) -> Limit:
    return by_population(bands, bands)


def _where_summed(sums: Unconfirmed) -> Callable[[list[float]], tuple[Unconfirmed, ...]]:
    return lambda frequencies_mhz: (sums,) if len(set(frequencies_mhz)) > 1 else ()


def survey_of_1998(name: str, citation: str, sums: Unconfirmed) -> SurveyRules:
    heating_e: Bands = [(0.1, 10, lambda f: 87 / math.sqrt(f)), (10, HIGHEST_MHZ, lambda f: 28)]
    heating_h: Bands = [(0.1, 10, lambda f: 0.73 / f), (10, HIGHEST_MHZ, lambda f: 0.073)]
    return SurveyRules(
        name=name,
        citation=citation,
        sums=four_sums(
            _for_all([(LOWEST_MHZ, 10, lambda f: 87)]),
            _for_all([(LOWEST_MHZ, 10, lambda f: 5)]),
            _for_all(heating_e),
            _for_all(heating_h),
        ),
        method=[
            f"{_MEASURED} The levels for the general public are (f in MHz):",
            Grid(
                _HEAD,
                [
                    ["0.003–0.1", "87", "5", "none", "none"],
                    ["0.1–10", "87", "5", "87/√f", "0.73/f"],
                    ["10–300", "none", "none", "28", "0.073"],
                ],
            ),
            *BOTH_SUMS,
        ],
        rests_on=_where_summed(sums),
        has_limits_for_workers=False,
    )


def survey_of_2020(name: str, citation: str, sums: Unconfirmed) -> SurveyRules:
    # Over 30 MHz, the workers' fields are those of five times the public's power density, rounded down.
    heating_e = by_population(
        [(0.1, 30, lambda f: 300 / f**0.7), (OVER_30_MHZ, HIGHEST_MHZ, lambda f: 27.7)],
        [(0.1, 30, lambda f: 660 / f**0.7), (OVER_30_MHZ, HIGHEST_MHZ, lambda f: 61)],
    )
    heating_h = by_population(
        [(0.1, 30, lambda f: 2.2 / f), (OVER_30_MHZ, HIGHEST_MHZ, lambda f: 0.073)],
        [(0.1, 30, lambda f: 4.9 / f), (OVER_30_MHZ, HIGHEST_MHZ, lambda f: 0.16)],
    )
    return SurveyRules(
        name=name,
        citation=citation,
        sums=four_sums(up_to_10_mhz(0.1, 83, 170), up_to_10_mhz(0.1, 21, 80), heating_e, heating_h),
        method=[
            f"{_MEASURED} Each is held both to the level for peaks, which guards against nerve stimulation, and to "
            "that for heating of the whole body, so the lower decides (f in MHz):",
            Grid(
                _HEAD,
                [
                    ["Public, 0.1–10", "83", "21", "300/f^0.7", "2.2/f"],
                    ["Public, 10–30", "none", "none", "300/f^0.7", "2.2/f"],
                    ["Public, 30–300", "none", "none", "27.7", "0.073"],
                    ["Workers, 0.1–10", "170", "80", "660/f^0.7", "4.9/f"],
                    ["Workers, 10–30", "none", "none", "660/f^0.7", "4.9/f"],
                    ["Workers, 30–300", "none", "none", "61", "0.16"],
                ],
            ),
            *BOTH_SUMS,
        ],
        rests_on=_where_summed(sums),
        lowest_mhz=0.1,
    )
