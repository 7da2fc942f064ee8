"""The words by which a table says which markets a row or a column is for."""

import re

from ...rules.inputs import InputError
from ...rules.inputs.marks import mark_of, markets_in, normal_mark
from .heading import Heading

# The meanings of a column of marks. In the second, a blank cell repeats the one above.
MARKETS = "markets"
MERGED_MARKETS = "merged_markets"

_ONLY = r"^(target|sales|destination|applicable|for|regulatory|reg|rf|certification)?({})(applicable|code)? "
_SAYS_MARKET = _ONLY.format(r"markets?|markt|märkte|marchés?|mercados?|市[场場]|regulatorydomains?|regdomain")
# These head other things too, such as a part of the body or LoRaWAN's channel plan.
_SAYS_REGION = _ONLY.format(
    r"regions?|marketregion|regionmarket|countryregion|domains?|jurisdictions?|[地区區][区區域]"
)
# With one value for all rows, these say where the maker is, or what a report was written for.
_SAYS_RULES = _ONLY.format(
    r"countr(y|ies)|territor(y|ies)|standards?|regulat(ions?|ors?|ory)|rules?|authority|agency|certifications?"
    r"|approvals?|国家|國家"
)
# Those that mean something else in small letters count only in capitals.
_IN_A_HEADING = re.compile(
    r"(?<![A-Za-z])(?:IC|CE|RED|US|GB|(?i:fcc|ised|eu|etsi|uk|ukca|usa|au|nz|rcm|acma|canada|europe|australia"
    r"|united states|great britain|new zealand|north america))(?![A-Za-z0-9])"
)
_ALL_BUT = re.compile(
    rf"(?i:\b(?:non|not|except|excl(?:uding|\.)?|outside|other than)[- ](?:for |the )?){_IN_A_HEADING.pattern}"
)


def mark_in(cell: str) -> str | None:
    """None if it is no list of markets."""
    try:
        return normal_mark(str(cell))
    except InputError:
        return None


def holds_marks(heading: Heading, cells: list[str]) -> bool:
    """`cells` are those of its column that are filled."""
    if heading.says(_SAYS_MARKET):
        return True
    if not heading.says(f"{_SAYS_REGION}|{_SAYS_RULES}"):
        return False
    marks = {mark_in(cell) for cell in set(cells)}
    if heading.says(_SAYS_REGION):
        return any(marks)
    return len(marks) > 1 and None not in marks


def mark_of_heading(text: str) -> str:
    """The markets that a heading such as "Tune-up FCC/IC (dBm)" names. Empty if it names none."""
    if _ALL_BUT.search(text[:200]):
        return ""
    return mark_of({key for word in _IN_A_HEADING.findall(text[:200]) for key in markets_in(word)})
