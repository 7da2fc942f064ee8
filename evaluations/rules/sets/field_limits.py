"""The FCC's and ISED's limits on measured fields. A frequency f is in MHz, E in V/m and H in A/m."""

import math
from collections.abc import Callable

from ..route import Grid, Unconfirmed
from ..surveys.limits import HEATING, HIGHEST_MHZ, LOWEST_MHZ, Field, FieldSum, SurveyRules
from .bands import Bands
from .field_sums import BOTH_SUMS, FLUX, SQUARES, by_population, four_sums, survey_sums, up_to_10_mhz

_KDB = "KDB 680106 D01 v04"
_CODE_6 = "Health Canada Safety Code 6 (2015)"
_FREE_SPACE_OHMS = 377

FCC_BOTH_FIELDS = Unconfirmed("fcc-survey-fields", "a charger being judged by both E and H", _KDB)
FCC_LOW = Unconfirmed("fcc-survey-low", "a coil below 100 kHz always needing an inquiry", _KDB)
ISED_STIMULATION = Unconfirmed(
    "ised-survey-stimulation", "RSS-102 keeping Safety Code 6's levels for nerve stimulation", "RSS-102 Issue 6"
)
ISED_HEATING_FROM = Unconfirmed(
    "ised-survey-heating-from", "the frequencies from which the heating levels hold", _CODE_6
)
ISED_SUMS = survey_sums("ised-survey-sums", "RSS-102")


def _plane_wave(field: Field, densities_w_m2: Bands) -> Bands:
    """The field that carries the power density limit."""
    ohms = _FREE_SPACE_OHMS if field is Field.E else 1 / _FREE_SPACE_OHMS

    def as_field(density: Callable[[float], float]) -> Callable[[float], float]:
        return lambda f: math.sqrt(density(f) * ohms)

    return [(low, min(high, HIGHEST_MHZ), as_field(density)) for low, high, density in densities_w_m2]


# 100 kHz itself belongs to the band above.
_UNDER_100_KHZ = math.nextafter(0.1, 0)
_FCC_LOW_E: Bands = [(LOWEST_MHZ, _UNDER_100_KHZ, lambda f: 83)]
_FCC_LOW_H: Bands = [(LOWEST_MHZ, _UNDER_100_KHZ, lambda f: 90)]
_FCC_E = by_population(
    [*_FCC_LOW_E, (0.1, 1.34, lambda f: 614), (1.34, 30, lambda f: 824 / f), (30, HIGHEST_MHZ, lambda f: 27.5)],
    [*_FCC_LOW_E, (0.1, 3, lambda f: 614), (3, 30, lambda f: 1842 / f), (30, HIGHEST_MHZ, lambda f: 61.4)],
)
_FCC_H = by_population(
    [*_FCC_LOW_H, (0.1, 1.34, lambda f: 1.63), (1.34, 30, lambda f: 2.19 / f), (30, HIGHEST_MHZ, lambda f: 0.073)],
    [*_FCC_LOW_H, (0.1, 3, lambda f: 1.63), (3, 30, lambda f: 4.89 / f), (30, HIGHEST_MHZ, lambda f: 0.163)],
)
FCC_SURVEY = SurveyRules(
    name=_KDB,
    citation=f"{_KDB}; 47 CFR 1.1310",
    sums=(FieldSum(HEATING, Field.E, _FCC_E), FieldSum(HEATING, Field.H, _FCC_H)),
    method=[
        "The electric field E and the magnetic field H are measured at the top and the four sides, no farther "
        f"than the separation that is claimed. {FLUX} The limits are (f in MHz):",
        Grid(
            ["f (MHz)", "under 0.1", "0.1–1.34", "1.34–3", "3–30", "30–300"],
            [
                ["General, E (V/m)", "83", "614", "824/f", "824/f", "27.5"],
                ["General, H (A/m)", "90", "1.63", "2.19/f", "2.19/f", "0.073"],
                ["Occupational, E (V/m)", "83", "614", "614", "1842/f", "61.4"],
                ["Occupational, H (A/m)", "90", "1.63", "1.63", "4.89/f", "0.163"],
            ],
        ),
        "At each position, the frequencies that are present together must meet",
        SQUARES,
        "A charger needs no inquiry to the FCC when six conditions hold. Their 50 % of the limit is held against "
        "the square root of each sum. Once the FCC has answered an inquiry, the sums alone decide.",
    ],
    rests_on=lambda frequencies_mhz: (FCC_BOTH_FIELDS, *((FCC_LOW,) if min(frequencies_mhz) < 0.1 else ())),
    has_fcc_conditions=True,
)


def _ised_rests_on(frequencies_mhz: list[float]) -> tuple[Unconfirmed, ...]:
    relied_on = {
        ISED_STIMULATION: min(frequencies_mhz) <= 10,
        # Lower than that, a reading adds no term to a heating sum.
        ISED_HEATING_FROM: min(frequencies_mhz) < 1.29,
        ISED_SUMS: len(set(frequencies_mhz)) > 1,
    }
    return tuple(value for value, is_used in relied_on.items() if is_used)


def ised_survey(issue_name: str, uncontrolled_w_m2: Bands, controlled_w_m2: Bands) -> SurveyRules:
    """The two tables are the reference levels for power density, which start at 10 MHz."""

    heating_e = by_population(
        [(1.1, 10, lambda f: 87 / math.sqrt(f)), *_plane_wave(Field.E, uncontrolled_w_m2)],
        [(1.29, 10, lambda f: 193 / math.sqrt(f)), *_plane_wave(Field.E, controlled_w_m2)],
    )
    heating_h = by_population(
        [(0.1, 10, lambda f: 0.73 / f), *_plane_wave(Field.H, uncontrolled_w_m2)],
        [(0.1, 10, lambda f: 1.6 / f), *_plane_wave(Field.H, controlled_w_m2)],
    )
    return SurveyRules(
        name=issue_name,
        citation=f"{_CODE_6}, as adopted by {issue_name}",
        sums=four_sums(up_to_10_mhz(LOWEST_MHZ, 83, 170), up_to_10_mhz(LOWEST_MHZ, 90, 180), heating_e, heating_h),
        method=[
            f"The electric field E and the magnetic field H are measured around the coil. {FLUX} From 3 kHz to "
            "10 MHz the reference levels are these, with none raised for limbs (f in MHz):",
            Grid(
                ["", "Stimulation, E (V/m)", "Stimulation, H (A/m)", "Heating, E (V/m)", "Heating, H (A/m)"],
                [
                    ["Uncontrolled", "83", "90", "87/√f, from 1.1 MHz", "0.73/f, from 0.1 MHz"],
                    ["Controlled", "170", "180", "193/√f, from 1.29 MHz", "1.6/f, from 0.1 MHz"],
                ],
            ),
            "Above 10 MHz the levels are the fields of a plane wave at the reference level for power density.",
            *BOTH_SUMS,
        ],
        rests_on=_ised_rests_on,
        probe_clearance=(1.7, "ISED Notice 2024-DRS0004"),
    )
