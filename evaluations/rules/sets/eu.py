"""The EU: EN 62479 and EN 50663 for low power, EN 62311 with Recommendation 1999/519/EC for the rest."""

from ..markets import EU
from ..route import Unconfirmed
from ..rule_set import CitedAs
from .field_sums import survey_sums
from .icnirp import EN_NUMBERS, measured_sar
from .icnirp_1998 import GreaterPower, Icnirp1998Rules, PublicLevel, measured_density
from .icnirp_fields import survey_of_1998

EQUALITY = Unconfirmed("eu-equality", "a power exactly at the exclusion level passing", "EN 62479:2010, 4.2")
SUM = Unconfirmed("eu-sum", "the sum of ratios to the low-power level", "EN 62479:2010")
AVERAGING = Unconfirmed("eu-averaging", "averaging the power over six minutes by its duty cycle", "EN 62479:2010")
_SURVEY_SUMS = survey_sums("eu-survey-sums", "1999/519/EC, Annex IV")
_NOT_BRITISH = r"(?<!\bbs[ -])(?<!\bbs[ -]en )(?<!\bbsen )"
_LEVELS = "EN 62311; Council Recommendation 1999/519/EC"
_RESTRICTIONS = "Council Recommendation 1999/519/EC, Annex II"


class LowPower(GreaterPower):
    def __init__(self) -> None:
        super().__init__("EN 62479:2010, 4.2 and Annex A; EN 50663:2017", EQUALITY, AVERAGING)


class ReferenceLevel(PublicLevel):
    def __init__(self) -> None:
        super().__init__(_LEVELS)


class Eu(Icnirp1998Rules):
    key = "eu"
    name = "EN 62479 and EN 62311"
    market = EU
    citation = "EN 62479:2010, EN 50663:2017 and EN 62311, with Council Recommendation 1999/519/EC"
    cited_as = CitedAs(
        edition={"Directive 2014/53/EU": r"2014 ?/ ?53 ?/ ?e[uc]"},
        standards={f"EN {number}": rf"{_NOT_BRITISH}\b(?:en|iec) ?{number}" for number in EN_NUMBERS},
        market={"Recommendation 1999/519/EC": "1999/519", "EN 62232": r"\ben ?62232"},
        signs={"uses the EU's reference level of 61 V/m": r"e-field strength.{0,400}\b61\b(?!\.\d*[1-9])"},
    )
    unconfirmed = (EQUALITY, SUM, AVERAGING, _SURVEY_SUMS)
    low_power = LowPower()
    low_power_sum = SUM
    far_field = ReferenceLevel()
    survey = survey_of_1998("EN 62311", _LEVELS, _SURVEY_SUMS)
    measured_sar = measured_sar(_RESTRICTIONS)
    measured_density = measured_density(_RESTRICTIONS)
