"""The import page never turns a stored Fail into a Pass unasked, and stores no distance that nobody gave."""

import re

import pytest

from evaluations.models import Device
from evaluations.rules.inputs import Group
from tests.views.test_import_answers import confirm, post, stored

HEAD = "Radio,Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi),Distance (mm)"
FAILS = f"{HEAD}\nWi-Fi,802.11b,2412,30,9,200"


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


def take_the_files(page):
    return re.search(r'data-field="keep" value="(file \w+)"', page)[1]


@pytest.mark.parametrize(
    "second",
    [
        f"{HEAD}\nWi-Fi,802.11a,5180,20,2,200",
        f"{HEAD}\nWi-Fi,802.11a,5180,20,9,500",
        f"{HEAD.replace('(dBm)', 'EIRP (dBm)')}\nWi-Fi,802.11a,5180,20,9,200",
    ],
)
def test_another_channel_leaves_the_first_one_failing(client, second):
    confirm(client, second, f"{confirm(client, FAILS)}import/")
    results = Device.objects.get().evaluations.get().summary["results"]
    assert (Device.objects.get().verdict, results[0]["value"]) == ("fail", pytest.approx(1.580, abs=0.001))


def test_a_lower_figure_waits_for_a_choice_and_the_choice_is_recorded(client):
    path = f"{confirm(client, FAILS)}import/"
    lower = FAILS.replace(",30,", ",24,")
    page = post(client, lower, path)["html"]
    assert "tune-up 30 in the device, 24 in the file" in page
    assert ('id="confirm"' in page, "verdict-pass" in page) == (False, False)
    url = confirm(client, lower, path, keep=take_the_files(page))
    assert Device.objects.get().verdict == "pass"
    assert "its figures were taken" in client.get(f"{url}results/").text


def test_a_choice_does_not_hold_for_figures_that_someone_has_stored_since(client):
    path = f"{confirm(client, FAILS.replace(',30,', ',20,'))}import/"
    lower = FAILS.replace(",30,", ",19,")
    answer = take_the_files(post(client, lower, path)["html"])
    confirm(client, FAILS, path)
    page = post(client, lower, path, keep=answer)["html"]
    assert ("tune-up 30 in the device" in page, 'id="confirm"' in page) == (True, False)


PORTS = "radio,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm,antenna_port,{}\nW,2437,27,6,200,1,{}\nW,2437,27,6,200,2,"
DUTIES = "radio,frequency_mhz,gain_dbi,distance_mm,antenna_port,tune_up_dbm,duty_percent\n" + (
    "W,2437,3,200,1,{},{}\nW,2437,3,200,2,{},{}"
)
PEAK = "Frequency (MHz),Peak power (dBm),Distance (mm)\n2412,{},5"
AVERAGE = "Frequency (MHz),Average power (dBm)\n2412,3"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (PEAK.format(15), AVERAGE),
        (FAILS, "radio,mode,frequency_mhz,field_dbuv_m,field_distance_m\nWi-Fi,802.11b,2412,110,3"),
        (PORTS.format("mimo", ""), PORTS.format("mimo", "diversity")),
        (PORTS.format("mimo", "correlated"), PORTS.format("directional_gain_dbi", "6")),
        # One antenna's power falls while the duty cycle of both rises.
        (DUTIES.format(34, 50, 33, 50), DUTIES.format(10, 55, 33, 55)),
        # Nearer than 20 cm, the gain no longer counts.
        (f"{HEAD}\nLink,OFDM,5180,5,35,200", f"{HEAD}\nLink,OFDM,5180,5,35,5"),
    ],
)
def test_a_figure_that_would_rescue_a_failing_channel_is_a_persons_choice(client, first, second):
    path = f"{confirm(client, first)}import/"
    assert Device.objects.get().verdict == "fail"
    page = post(client, second, path, distance_mm="")["html"]
    assert ("Whose figures stand" in page, "outcome-fail" in page) == (True, True)


def test_an_average_is_asked_about_too_when_the_peak_is_above_the_tune_up(client):
    path = f"{confirm(client, PEAK.format(12))}import/"
    confirm(client, "Frequency (MHz),Tune-up (dBm)\n2412,5", path)
    assert Device.objects.get().verdict == "incomplete"
    assert "Whose figures stand" in post(client, AVERAGE, path)["html"]


def test_the_page_remembers_which_antenna_a_file_was_of(client):
    table = f"Antenna,{HEAD}\nAnt {{}},Wi-Fi,802.11n MIMO,2412,27,6,200"
    confirm(client, table.format(2), f"{confirm(client, table.format(1))}import/")
    # Twice 501 mW into 9 dBi of correlated gain, at 20 cm
    assert Device.objects.get().evaluations.get().summary["results"][0]["value"] == pytest.approx(1.588, abs=0.001)


def test_an_average_joins_a_passing_peak_unasked(client):
    confirm(client, AVERAGE, f"{confirm(client, PEAK.format(6))}import/")
    assert stored().radios[0].rows()[0].channel.average_dbm == 3


def test_no_box_is_offered_a_figure_that_the_table_gives_itself(client):
    assert post(client, f"{FAILS}\n\nA 14 dBi panel is sold too.")["offers"]["gain_dbi"] == []


def test_a_radio_that_is_split_off_stays_in_its_groups(client):
    url = confirm(client, f"{FAILS}\nLoRa,CSS,915,20,2,200", together="all")
    confirm(client, f"{HEAD}\nWi-Fi,802.11a,5180,20,9,500", f"{url}import/")
    assert stored().groups == (Group(("Wi-Fi", "LoRa")), Group(("LoRa", "Wi-Fi (500 mm)")))


def test_a_rate_that_the_modes_name_left_out_is_remembered(client):
    head = "Mode,Data rate,Frequency (MHz),Tune-up (dBm)"
    url = confirm(client, f"{head}\n11g,6M,2412,8")
    copy = client.post(f"{url}duplicate/").url
    for path in (url, copy):
        confirm(client, f"{head}\n11g,54M,2412,7", f"{path}import/")
    assert [device.radios.get().modes.count() for device in Device.objects.all()] == [2, 2]


def test_no_distance_is_stored_that_nobody_gave(client):
    table = "Frequency (MHz),Tune-up (dBm),Gain (dBi)\n5180,5,35"
    page = post(client, table, distance_mm="")["html"]
    assert ("How close does the radio come" in page, 'id="confirm"' in page, "verdict-pass" in page) == (
        True,
        False,
        False,
    )
    confirm(client, table, distance_mm="200")
    assert Device.objects.get().verdict == "fail"


def test_what_was_left_out_of_the_text_reaches_the_reviewer(client):
    url = confirm(client, "Frequency (MHz),Tune-up (dBm)\n2402,3\n\nInput 5 V / 10 W", fcc_id="2AXYZ1")
    report = client.get(client.post(f"{url}fcc/submit/", {"version": 1}).url).text
    assert "watts beside volts" in report


def test_a_mode_that_is_split_off_stays_in_its_radios_group_until_it_is_unticked(client):
    table = f"{HEAD}\nWi-Fi,b,2412,34,2,200\nWi-Fi,a,5180,20,2,200\nBT,GFSK,2402,34,2,200"
    ticked = ["radio:Wi-Fi", "radio:BT"]
    answers = {"together": "groups", "group-0": ticked, "mode:Wi-Fi/b": "mode:Wi-Fi/b"}
    assert "outcome-fail" in post(client, table, offered=ticked, **answers)["html"]
    assert "outcome-pass" in post(client, table, offered=[*ticked, "mode:Wi-Fi/b"], **answers)["html"]
