"""A market's exhibit cites its own law, and says whose method it borrows."""

import json
import re
from dataclasses import replace

import pytest

from evaluations.exhibit.document import document_of
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device
from evaluations.rules.known_answers import EXAMPLES
from evaluations.rules.markets import FCC
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, mimo, radio, with_mode
from tests.devices import ELABORATE
from tests.exhibit import jobs
from tests.surveyed import around, coil

LAWS = {
    "fcc": r"CFR|§|\bPart \d|(?<![\d.])(?:1\.13(?:07|10)|2\.109[13]|15\.20\d|2[247]\.\d+\([a-z]\))|\bOET\b|inquiry"
    r"|(?<!the FCC's )KDB",
    "ised": r"RSS-|ISED|Safety Code|Canada",
    "eu": r"1999/519|2014/53|Council|Directive|(?<!BS )\bEN 62311|EN 50663",
    "uk": r"\bBS EN|Equipment Regulations",
    "au": r"ARPANSA|RPS|Radiocommunications",
    "nz": r"NZS 2772\.1",
}


def cellular(band, mhz, **more):
    return with_mode(radio(channel(mhz, 24), name=band, mm=200, **more), cellular_band=band)


BANDS = {"LTE 12": 707, "LTE 5": 836, "LTE 66": 1745, "LTE 2": 1880, "LTE 30": 2310, "LTE 48": 3600, "NR 77": 3800}
DEVICES = {
    **ELABORATE,
    **{job.__name__: job() for job in jobs.JOBS},
    **{f"example {at}": example.device() for at, example in enumerate(EXAMPLES)},
    "modules": device(*(cellular(*band, at_highest_gain=True) for band in BANDS.items()), never_together=True),
    "above the bands' limits": device(*(cellular(*band, gain=18) for band in BANDS.items()), together=True),
    "unequal antennas": device(mimo(5500, [20, 20], [2, 5], signals="cdd")),
    "a charger as a radio": device(radio(channel(0.1277, 0), gain=0, power_transfer="yes")),
    "may be a charger": device(radio(channel(6.78, 0), gain=0)),
    "a restricted band": Device(coils=(coil(around(mhz=0.1), fcc_inquiry="123456", probe_size_mm=150),)),
    "below 100 kHz": Device((jobs.ble(),), coils=(coil(around(mhz=0.085)[:3], coil_power_w=None),)),
    "for workers": replace(jobs.watch(), population=jobs.land_mobile().population),
    "near field": device(radio(channel(27, 30), gain=0, mm=200), radio(channel(40, 30), name="B", gain=0, mm=200)),
}


def printed(name, rules):
    assessment = assess(DEVICES[name], rules)
    return json.dumps([document_of(assessment), [each.message for each in assessment.findings]], ensure_ascii=False)


@pytest.mark.parametrize("key", [key for key, rules in RULE_SETS.items() if rules.market is not FCC])
def test_no_other_markets_law_is_cited(key):
    rules = RULE_SETS[key]
    foreign = re.compile("|".join(pattern for market, pattern in LAWS.items() if market != rules.market.key))
    cited = {}
    for name in DEVICES:
        text = printed(name, rules)
        cited |= {text[max(found.start() - 40, 0) : found.end() + 20]: name for found in foreign.finditer(text)}
    assert cited == {}


@pytest.mark.parametrize("key", RULE_SETS)
@pytest.mark.parametrize("name", ["modules", "charger"])
def test_its_own_law_is_cited(key, name):
    assert re.search(LAWS[RULE_SETS[key].market.key], printed(name, RULE_SETS[key]))


def test_a_borrowed_limit_says_whose_it_is():
    assert "3 W ERP, the FCC's figure, taken to hold in Canada" in printed("modules", RULE_SETS["ised-6"])
    assert "3 W ERP, 47 CFR 27.50(c)(10)" in printed("modules", RULE_SETS["fcc-d01"])


def test_a_lab_confirms_a_borrowed_value_by_its_one_key():
    inputs = device(cellular("NR 77", 3800, at_highest_gain=True))
    keys = {value.key for value in assess(inputs, RULE_SETS["ised-6"]).unconfirmed}
    assert keys == {"mid-band-limits", "ised-band-limits"}
