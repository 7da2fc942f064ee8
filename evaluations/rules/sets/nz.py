"""New Zealand: NZS 2772.1, which follows ICNIRP 1998, assessed by AS/NZS 2772.2."""

from ..markets import NZ
from ..route import Unconfirmed
from ..rule_set import CitedAs
from .field_sums import survey_sums
from .icnirp import AS_NZS, measured_sar
from .icnirp_1998 import GreaterPower, Icnirp1998Rules, PublicLevel, measured_density
from .icnirp_fields import survey_of_1998

_STANDARD = "NZS 2772.1:1999"
_LEVELS = Unconfirmed("nz-low-power", "the levels of the low-power exclusion", _STANDARD)
_EQUALITY = Unconfirmed("nz-equality", "a power exactly at the exclusion level passing", _STANDARD)
_AVERAGING = Unconfirmed("nz-averaging", "averaging the power over six minutes by its duty cycle", _STANDARD)
_SUM = Unconfirmed("nz-sum", "the sum of ratios to the low-power level", _STANDARD)
_SURVEY_SUMS = survey_sums("nz-survey-sums", _STANDARD)


class Nz(Icnirp1998Rules):
    key = "nz"
    name = "NZS 2772.1"
    market = NZ
    citation = f"{_STANDARD}, assessed by AS/NZS 2772.2:2016"
    cited_as = CitedAs(
        edition={"NZS 2772.1": r"(?:\b|(?<=\bas))nzs ?2772(?:[.-]1(?!\d)|:? part 1\b)"}, standards=AS_NZS
    )
    unconfirmed = (_LEVELS, _EQUALITY, _AVERAGING, _SUM, _SURVEY_SUMS)
    low_power = GreaterPower(
        f"{_STANDARD}, low-power exclusion", _EQUALITY, _AVERAGING, (_LEVELS,), has_level_for_limbs=False
    )
    low_power_sum = _SUM
    far_field = PublicLevel(f"{_STANDARD}, reference levels")
    survey = survey_of_1998(name, f"{_STANDARD}; AS/NZS 2772.2:2016", _SURVEY_SUMS)
    measured_sar = measured_sar(_STANDARD)
    measured_density = measured_density(_STANDARD)
