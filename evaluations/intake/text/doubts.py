"""The few ways in which a right figure can have a wrong meaning, each with the bare terms that raise the doubt.

No sentence is parsed. Where a term stands in the text, the worse reading is tried, and it is asked about only if it
would turn the verdict.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...notation import fold
from ...reader.layout import Passage
from ...rules.inputs.technology import CHARGER_WORDS
from . import losses
from . import worse_readings as worse
from .worse_readings import Reread, Said, Worse


class Doubt(NamedTuple):
    terms: str
    # None where the document leaves no room for the doubt.
    reading: Callable[[Reread, Said], Worse | None]
    # Whether a table's headings and names raise it too. The others' terms are understood there.
    in_names: bool = False


_PER = r"(?:\b(?:per|each|every|pro|par|por|je|jede[rms]?|chaque|cada)[- ](?:of the |\w+ )?|[每单單][个個一根]?)"
_PARTS = r"chain|port|path|branch|stream|carrier|element|modul|polari[sz]ation|kette|träger|[链鏈]|[载載]波"
_ANTENNA = r"ant(?:enn?[ae]|\b)|天[线線]"
_RADIATED = (
    r"\be\.?i?\.?r\.?p\b|radiated (?:output )?(?:power|value|level|figure)|(?:is|are|as) radiated|isotrop"
    r"|measured over the air"
    r"|\bp\.?i\.?r\.?e\b|strahlungsl|abgestrahl|rayonn|radiada|[辐輻]射功率"
)
_AVERAGE_GAIN = (
    r"(?:average|\bavg\.?|mean|typical|\btyp\.?|minimum|\bmin\.?|mittler\w+) (?:antenna )?g[ae]"
    r"|gains? (?:\w+ ){0,3}(?:average|typical|minimum)|平均增益"
)
_SHARES = (
    rf"{_PER}(?:{_PARTS}|{_ANTENNA}|transmitter)|\b(?:two|three|four|[2-8]) "
    rf"(?!(?:lan|wan|usb|ethernet|serial|hdmi|rj45) )(?:\w+ )?(?:{_PARTS}|transmitter)e?s\b"
    r"|\b(?:two|three|four|[2-8]) identical|(?:both|all) antennas (?:transmit|send|are (?:on|fed|act))|\) ?/ ?tx\b"
    rf"|(?:power|value|level|figure|measured|listed)[^.,;]{{0,40}}"
    rf"\b(?:one|single|only) (?:\w+ )?(?:{_PARTS}|{_ANTENNA})"
)
_MIMO = r"mimo|\b[2-8] ?[x×] ?[2-8](?![\d.]| ?(?:[x×]|[cm]m|w\b))|\b[2-8]t[1-8][rs]"
_PER_BANDWIDTH = r"(?<!\d )(?<!\d)(?:dbm|mw) ?/ ?\d* ?mhz|(?<!dbm )(?<!mw )\bper (?:\d+ )?(?:mhz|megahertz)"
_ALWAYS_ON = (
    r"duty|averag(?!ing|ed over|e power (?:sensor|meter))|\bmean\b|contin[uo](?!ous exposure)"
    r"|constant|permanent|always|all the time|non-?stop|uninterrupt|full[- ]time|100 ?%"
    r"|without (?:a |any )?(?:pause|break|gap|interr)|\bon\b.{1,8}off|slots?\b|stream|stays? on"
    r"|dauer|gemittelt|mittelwert|moyenn|promedi|[连連持][续續]|平均|占空"
)
_NO_TOLERANCE = (
    r"(?:typical|nominal|^typ\.?|^min\.?|^minimum) (?:output |tx )?(?:power|value|level)"
    r"|(?:without|exclud\w+|not includ\w+) (?:the |any )?(?:\w+ )?(?:tune|toleran)"
    r"|(?:power|tune[- ]?up|output) tolerance[^.;\d]{0,20}[\d.]+ ?%"
)
_AT_ONCE = (
    r"simult[aá]n|concurren|same time|at once|together|in parallel|co-?locat|\b(?:dbdc|dbs|rsdb|mlo|ulca)\b|multi-?link"
    r"|aggregat|\bca[ _]\d|\b(?:ul|uplink)[- ]ca\b|gleichzeitig|zugleich|a la vez|même temps|同[时時]|동시"
    r"|\ben-?dc\b|\bdc_\d|\bnsa\b|non-? ?stand-?alone|dual[- ]connect|\bbands (?:can|do|may)\W*$"
)
_A_RADIO = (
    r"\b(?:lte|gsm|w-?cdma|umts|nb-?iot|cellular|wi-?fi|wlan|bluetooth|ble|zigbee|lora\w*|uwb|dect|z-?wave|nfc|rfid)\b"
    r"|(?<![\w.-])\d{3,4}(?:\.\d+)? ?(?:mhz)? ?(?:[-~]|to) ?\d{3,4}(?:\.\d+)? ?mhz"
    r"|(?<![\w.])(?:2\.4|5(?:\.\d)?) ?ghz(?= (?:band|wi|wlan))|\b\d{3,4} ?mhz(?= band\b)|\b\d\d ?ghz(?= radar)"
)
_ON_THE_BODY = (
    r"\bskin\b|in (?:\w+ )?contact|(?:against|touch\w*) the (?:body|head|ear)|\bworn\b|wearable|pocket"
    r"|belt[- ]clip|(?:to|on) (?:the|a|your) belt|holster|lanyard|strapped"
    r"|am körper|muñeca|[贴貼][身近]|佩戴"
)
_PORTABLE = (
    r"hand-?held|\blap\b|smart ?watch|head(?:set|phone)|ear(?:bud|phone)|wrist ?band|in der hand|手持"
    r"|(?:[☒☑■]|\b(?:this|it|eut|product|the device) is an?) ?portable"
)
_A_FAIL = (
    r"(?:^|(?:result|verdict|conclusion)s?(?: is)? ?:? ?)fail(?:ed|s)?(?:\.|$)|limit is exceeded|^sar required$"
    r"|\b\d+\.\d+ ?(?:w/kg|mw/cm)"
)
DOUBTS = (
    Doubt(_RADIATED, worse.radiated),
    Doubt(r"dipol|\bdbd\b|偶[极極]", worse.over_a_dipole),
    Doubt(r"numeric|linear", worse.numeric_gain),
    Doubt(_AVERAGE_GAIN, worse.peak_gain, in_names=True),
    Doubt(_SHARES, worse.several, in_names=True),
    Doubt(_MIMO, worse.several),
    Doubt(r"beam ?form|txbf|(?<!un)correlated|\barray|波束", worse.array_gain, in_names=True),
    Doubt(r"(?<![\d.] )(?<!\d)\bdbw\b", worse.in_dbw),
    Doubt(_PER_BANDWIDTH, worse.per_bandwidth),
    Doubt(_ALWAYS_ON, worse.no_duty_cycle),
    Doubt(losses.NOT_TO_BE_TAKEN, losses.no_loss),
    Doubt(_NO_TOLERANCE, worse.tolerance, in_names=True),
    Doubt(_AT_ONCE, worse.together, in_names=True),
    Doubt(r"\b(?:bands?|lte|[ft]dd|gsm|w-?cdma|umts)|\b[bn]\d", worse.cellular_band, in_names=True),
    Doubt(r"down ?link|\bdl\b|\brx\b|receiv|下行|接收", worse.uplink, in_names=True),
    Doubt(_A_RADIO, worse.radio_with_no_row),
    Doubt(_ON_THE_BODY, worse.touching),
    Doubt(_PORTABLE, worse.portable),
    Doubt(_A_FAIL, worse.failing),
    Doubt(CHARGER_WORDS, worse.charger),
)

# A term counts unless it is itself denied, or stands in a rule that is quoted.
_VERBS = (
    r"be|to|of|able|capable|support\w*|transmit\w*|send|operate|work|run|used?|active|on|at|the|any|an?|for|have|body"
    r"|intended|designed|meant"
)
_DENIED_BEFORE = re.compile(
    rf"(?:\b(?:not|never|no|non|cannot|unable|without|nicht|nie|keine?|pas)|n't|☐)(?: (?:{_VERBS}))*[ -]?$"
    r"|(?:not|n't) support (?:[\w-]+(?: [\w-]+)?(?:,| or|, or) ){1,6}(?:\w+ )?$|[不无無][能会會支持可]*$"
)
_DENIED_AFTER = re.compile(
    r"[\w-]*(?: [\w-]+){0,2}?(?: is| are| ?:)? (?:not (?:supp|poss|avail|appl|used|allowed)|unsupp|n/a|disabled|no\W*$)"
)
_QUOTES_A_RULE = re.compile(
    r".*\b(?:shall|(?<!as )defined)\b|if\b.*\bmay be used|.*source-based.*less than"
    r"|(?=.*(?:threshold|exempt|exclusion|\blimits?\b))"
    r".*(?:\b(?:when|if|where|must|should)\b|determined|less than|[≤<])"
)


class Raised(NamedTuple):
    passage: Passage
    term: str
    worse: Worse


def doubts_in(reread: Reread) -> Iterator[Raised]:
    seen = set()
    for passage in reread.reading.passages:
        if passage.text in seen:
            continue
        seen.add(passage.text)
        text = fold(passage.text)
        for doubt in DOUBTS:
            if doubt.in_names or not passage.is_name:
                yield from _raised(doubt, passage, text, reread)


def _raised(doubt: Doubt, passage: Passage, text: str, reread: Reread) -> Iterator[Raised]:
    for match in re.finditer(doubt.terms, text):
        before, after = passage.sentence_at(text, match.start(), match.end())
        sentence = f"{before[-300:]}{match[0]}{after[:300]}"
        if _DENIED_BEFORE.search(before[-60:]) or _DENIED_AFTER.match(after) or _QUOTES_A_RULE.match(sentence):
            continue
        if found := doubt.reading(reread, Said(match[0], sentence, passage)):
            yield Raised(passage, match[0], found)
