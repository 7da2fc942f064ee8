"""Great Britain: the Radio Equipment Regulations 2017, by the standards and the figures that the EU uses."""

from ..markets import UK
from ..rule_set import CitedAs
from .eu import AVERAGING, EQUALITY, SUM
from .field_sums import survey_sums
from .icnirp import EN_NUMBERS, measured_sar
from .icnirp_1998 import GUIDELINES, GreaterPower, Icnirp1998Rules, PublicLevel, measured_density
from .icnirp_fields import survey_of_1998

_SURVEY_SUMS = survey_sums("uk-survey-sums", GUIDELINES)
_LEVELS = f"BS EN 62311; {GUIDELINES}"


class Uk(Icnirp1998Rules):
    key = "uk"
    name = "Radio Equipment Regulations 2017"
    market = UK
    citation = "Radio Equipment Regulations 2017, regulation 6(1)(a), by BS EN 62479:2010 and BS EN 62311"
    cited_as = CitedAs(
        edition={
            "the Radio Equipment Regulations 2017": r"(?:radio equipment regulations?,?|\brer) ?\(?2017\b",
            "S.I. 2017/1206": r"\b2017 ?(?:/|no\.?) ?1206\b",
        },
        standards={
            **{f"BS EN {number}": rf"\bbs[ -]?en[ -]?(?:iec ?)?{number}" for number in EN_NUMBERS},
            "UKCA": r"(?<!\bce )(?<!\bce[/,&] )(?<!\bce/)(?<!\bce [/&] )(?<!\bce and )\bukca\b",
        },
    )
    # The standard is the EU's, so a lab confirms what is in it once.
    unconfirmed = (EQUALITY, SUM, AVERAGING, _SURVEY_SUMS)
    low_power = GreaterPower("BS EN 62479:2010, 4.2 and Annex A", EQUALITY, AVERAGING)
    low_power_sum = SUM
    far_field = PublicLevel(_LEVELS)
    survey = survey_of_1998("BS EN 62311", f"{name}; {_LEVELS}", _SURVEY_SUMS)
    measured_sar = measured_sar(GUIDELINES)
    measured_density = measured_density(GUIDELINES)
