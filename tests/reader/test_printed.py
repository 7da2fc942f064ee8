from decimal import Decimal

import pytest

from evaluations.reader.choices import Choices
from evaluations.reader.read import read, with_defaults
from evaluations.rules.inputs import Device
from evaluations.rules.printed import printed_findings
from evaluations.rules.registry import RULE_SETS
from tests.reader.saved import pasted

SAR = "Frequency (MHz)|Tune-up (dBm)|Max tune-up (mW)|Distance (mm)|Result|Limit // "
MPE = "Frequency (MHz)|Max tune-up (dBm)|Gain (dBi)|Gain (numeric)|Distance (cm)|S (mW/cm²)|Limit (mW/cm²) // "


def mismatches(table, rules="fcc-d01"):
    reading = read(pasted(table))
    assert (reading.problems, bool(reading.printed)) == ((), True)
    device = Device(tuple(with_defaults(radio, Choices(distance_mm=Decimal(5))) for radio in reading.radios))
    return [finding.message for finding in printed_findings(device, RULE_SETS[rules], reading.printed)]


@pytest.mark.parametrize(
    "table",
    [
        SAR + "2412|7.6~9.6|9.120|5|2.83|3",
        SAR + "2412|7.6~9.6|9|5|2.8|3.0",
        SAR + "2412|7.6~9.6|9.1|5|2.795|3.0",
        SAR + "2402|-4~-2|0.63|<5|0.3|3.0",
        SAR + "2402|-20~-19|0.01|5|0.0031|3.0",
        SAR + "2450|1~2|1.58|5|Pass|10",
        SAR + "2402-2480|4~6|3.98|5|1.254|3",
        MPE + "2437|20.37|2|1.58|20|0.0342|1",
        MPE + "900|30|0|1|20|0.199|0.6",
        "Frequency (MHz)|E (dBuV/m @3m)|EIRP (dBm) // 2440|86.93|-8.27",
    ],
)
@pytest.mark.parametrize("rules", ["fcc-d01", "ised-6"])
def test_no_false_alarm(table, rules):
    assert mismatches(table, rules) == []


@pytest.mark.parametrize(
    ("table", "printed", "computed"),
    [
        (SAR + "2412|7.6~9.6|7.943|5|2.83|3", "7.943", "9.120"),
        (SAR + "2440|-13±1|0.063|5|0.197|3", "0.197", "0.0197"),
        (SAR + "2412|7.6~9.6|9.120|5|1.83<3|3", "1.83", "2.833"),
        (SAR + "2412|7.6~9.6|9.120|5|2.83|7.5", "7.5", "3.000"),
        (MPE + "900|30|0|1|20|0.199|6.0", "6.0", "0.600"),
        (MPE + "2437|20|3|3|20|0.0397|1", "3", "1.995"),
        ("Frequency (MHz)|Power (dBm/mW) // 2402|-2.34/0.160", "0.160", "0.583"),
    ],
)
def test_a_slip_is_reported_with_both_values(table, printed, computed):
    (message,) = mismatches(table)
    assert f"printed as {printed}," in message
    assert f"give {computed}." in message
