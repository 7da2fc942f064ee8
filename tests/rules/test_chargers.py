import pytest

from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, codes, evaluated, radio


def coil(mhz, **more):
    return radio(channel(mhz, field_dbuv_m=70, field_distance_m=3), gain=0, basis="eirp", **more)


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("mhz", [0.1277, 13.56, 915])
def test_a_charger_takes_no_power_route(rules, mhz):
    summary = evaluated(rules, coil(mhz, power_transfer="yes"))
    assert (summary["verdict"], summary["results"][0]["route"]) == ("not_covered", None)
    assert "power-transfer" in codes(summary)
    assert summary["advice"][0]["max_power_dbm"] is None


@pytest.mark.parametrize(
    ("mhz", "names", "product", "verdict"),
    [
        (0.125, {"name": "RFID"}, "", "incomplete"),
        (0.1277, {"name": "Qi"}, "", "not_covered"),
        (13.56, {"mode": "Wireless charging"}, "", "not_covered"),
        (13.56, {"name": "无线充电"}, "", "not_covered"),
        (13.56, {}, "Charging pad", "not_covered"),
        (13.56, {"name": "NFC"}, "Car charger", "pass"),
        (27.145, {}, "", "pass"),
        (2440, {"name": "Charging case"}, "", "pass"),
    ],
)
def test_a_radio_that_may_be_one_passes_only_once_it_denies_it(mhz, names, product, verdict):
    summary = evaluated("fcc-d01", coil(mhz, **names), product=product)
    assert (summary["verdict"], "power-transfer" in codes(summary)) == (verdict, verdict != "pass")
    assert evaluated("fcc-d01", coil(mhz, power_transfer="no", **names), product=product)["verdict"] == "pass"
