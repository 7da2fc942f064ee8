import json

import pytest
from django.core.management import call_command

from evaluations.models import Device
from tests.api.bodies import TABLE, blamed, table, tag


def test_a_file_gets_the_commands_json_and_is_not_stored(api, tmp_path, capsys):
    (tmp_path / "table.csv").write_text(TABLE)
    call_command("evaluate", tmp_path / "table.csv", "--json", "--together", "Wi-Fi,BLE", "--distance-mm", "10")
    answer = api.upload(table(), together="Wi-Fi,BLE", distance_mm="10", never_together="false").json()
    assert answer == json.loads(capsys.readouterr().out)
    # 9 mW / 10 mm × √2.412
    assert (answer["results"][0]["value"], Device.objects.count()) == (1.4, 0)


def test_several_files_make_one_device(api):
    other = table("radio,frequency_mhz,tune_up_dbm\nWi-Fi,2412,12\nZigbee,2405,0\n")
    answer = api.upload([table(), other], never_together="true").json()
    # 16 mW / 5 mm × √2.412
    assert {result["radio"]: result["value"] for result in answer["results"]} == {
        "Wi-Fi": 5.0,
        "BLE": 0.3,
        "Zigbee": 0.3,
    }
    assert answer["findings"][0]["code"] == "sources-disagree"


def test_a_file_is_read_with_its_mapping(api):
    odd = "Kanava,Katto\n2412,10\n"
    mapping = json.dumps({"regions": [{"cells": "A1:B2", "meanings": ["Frequency (MHz)", "Tune-up maximum (dBm)"]}]})
    # 10 mW / 5 mm × √2.412
    assert api.upload(table(odd), mapping=mapping, distance_mm="5").json()["results"][0]["value"] == 3.1
    assert blamed(api.upload(table(odd), mapping='{"regions": [{}]}')) == (422, ["mapping"])


def test_an_unread_figure_is_no_pass_until_a_field_settles_it(api):
    text = "Frequency (MHz),Tune-up (dBm),Ceiling\n2412,5,12\n"
    answers = (api.upload(table(text), **more) for more in ({}, {"column": "Ceiling=Tune-up maximum (dBm)"}))
    assert [each.json().get("verdict") != "pass" for each in answers] == [True, True]
    assert api.upload(table(text), set_aside="Ceiling").json()["verdict"] == "pass"


@pytest.mark.parametrize(
    "fields",
    [
        {"distance": "5"},
        {"distance_mm": "near"},
        {"distance_mm": ["5", "50"]},
        {"never_together": "maybe"},
        {"rules": "fcc"},
        {"together": "Wi-Fi,LTE"},
        {"option": "interpolate-distance"},
        {"peak_separation": "Wi-Fi"},
        {"pdf": "out.pdf"},
    ],
    ids=str,
)
def test_a_bad_option_is_named(api, fields):
    assert blamed(api.upload(table(), **fields)) == (422, list(fields))


def test_a_bad_or_missing_file_is_named(api):
    assert blamed(api.upload(table("Just words"))) == blamed(api.post("/evaluate", tag())) == (422, ["file"])


def test_a_json_device_gets_the_worst_verdict_of_its_markets(api):
    answer = api.post("/evaluate/device", {**tag(), "markets": [{"rules": "ised-6"}, {"rules": "fcc-d01"}]}).json()
    verdicts = {market: each["verdict"] for market, each in answer["evaluations"].items()}
    # The filed exhibit's 2.8 passes under the FCC; 9.1 mW is over Canada's 3 mW.
    assert (answer["verdict"], verdicts, Device.objects.count()) == ("fail", {"fcc": "pass", "ised": "fail"}, 0)


def test_a_missing_distance_is_not_guessed(api):
    assert api.post("/evaluate/device", tag(radio={"distance_mm": None})).json()["verdict"] == "incomplete"


def test_the_ports_that_channels_name_are_added_up(api):
    channels = [{"frequency_mhz": 2412, "tune_up": 20, "antenna_port": port} for port in (1, 2)]
    body = tag(mode={"channels": channels}, radio={"distance_mm": 200, "gain_dbi": 0})
    (result,) = api.post("/evaluate/device", body).json()["evaluations"]["fcc"]["results"]
    # Twice 100 mW, and 3 dB for two correlated antennas.
    assert result["power_mw"] == pytest.approx(400)
