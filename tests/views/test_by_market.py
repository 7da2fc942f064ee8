"""The pages of a device whose rows differ from market to market."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from evaluations.forms.device import field_texts
from evaluations.forms.editor import state_of
from evaluations.models import Report
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.evaluating import unsaved_evaluations
from evaluations.records.devices.record import Record, Setup
from evaluations.rules.inputs import Antenna
from evaluations.views.next_steps import next_steps
from tests.builders import channel, radio, save
from tests.builders import device as device_of
from tests.marked import MARKS, SIX, tracker


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def stored(engineer):
    return lambda record: create_device(record, Cause(Actor.of(engineer), "Created"))


def evaluated(client, record):
    page = state_of(record.device) | {"fields": field_texts(record), "version": 0}
    return save(client, "/devices/new/evaluate/", page).json()


def only_in(markets, mhz, dbm, **more):
    return replace(channel(mhz, dbm), markets=markets, **more)


def test_each_cell_stands_under_its_own_market(client):
    results = evaluated(client, tracker())["results"]
    assert [cell["label"] for cell in results["1.1"]] == ["Not used"] * 2 + ["Pass"] * 2 + ["Not used"] * 2


def test_a_live_edit_takes_as_many_queries_for_six_markets_that_fail_as_for_one(client):
    counts = []
    for setups in (SIX[:1], SIX):
        with CaptureQueriesContext(connection) as queries:
            answer = evaluated(client, Record(device_of(radio(channel(2480, 30), gain=0)), setups))
        assert [cell["verdict"] for cell in answer["results"]["0.0"]] == ["fail"] * len(setups)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_bands_are_offered_for_marking_only_while_some_market_lacks_one(client, stored):
    for marks, is_offered in (({}, True), (MARKS, False)):
        page = client.get(f"{stored(tracker(marks)).get_absolute_url()}results/")
        assert ("?step=mark-bands" in page.text) is is_offered


def test_a_step_names_the_radio_and_the_antenna_by_their_places_among_all_markets(db):
    ports = only_in("eu", 868, 0, antenna_port="A"), only_in("fcc", 915, 30, antenna_port="B")
    radios = radio(only_in("eu", 2480, 0), name="Other", gain=0), radio(*ports, antennas=(Antenna("A"), Antenna("B")))
    record = Record(device_of(*radios))
    paths = [step.path for step in next_steps(record.device, unsaved_evaluations(record))]
    assert paths == ["radios.1.antennas.1.sar_1g_w_kg"]


def test_a_radio_that_a_market_lacks_has_no_highest_power_there(client, stored):
    page = client.get(f"{stored(tracker(MARKS | {'US915': 'ised'})).get_absolute_url()}results/")
    powers = {row["name"]: row["powers"] for row in page.context["limiting"]}["LoRa (head and body)"]
    assert [power.endswith("dBm") for power in powers] == [False, True, True, True, False, False]


def test_the_remedy_names_a_radio_that_the_first_market_lacks(client, stored):
    quiet, loud = radio(channel(2480, 0), gain=0), radio(only_in("eu", 868, 20), name="LoRa", gain=Decimal(0))
    device = stored(Record(replace(device_of(quiet, loud), never_together=True), (Setup(), Setup("eu"))))
    # 20 mW is 13.01 dBm.
    assert "tune-up maximum of LoRa to 13.0 dBm" in client.get(f"{device.get_absolute_url()}results/").text


def test_the_list_names_the_markets_that_share_a_verdict_together(client, stored):
    stored(tracker())
    assert "FCC, ISED, EU, UK, AU, NZ <span" in client.get("/devices/").text


def test_an_import_into_a_device_keeps_its_markets(client, stored):
    device = stored(tracker(setups=SIX[:1]))
    table = "Radio,Frequency (MHz),Tune-up (dBm),Distance (mm)\nNFC,2440,0,200"
    answer = client.post(f"{device.get_absolute_url()}import/", {"text": table, "markets": ["eu"]})
    assert [summary["market"] for summary in answer.context["preview"].summaries] == ["fcc"]


def test_a_market_with_one_of_the_radios_has_no_word_on_sums(client, stored):
    record = tracker(names=["BLE", "LoRa"])
    url = f"{stored(replace(record, device=replace(record.device, groups=()))).get_absolute_url()}results/"
    assert ["Not declared." in client.get(url, {"market": key}).text for key in ("eu", "au")] == [True, False]


def test_a_market_with_none_of_the_rows_says_so(client, stored):
    device = stored(tracker(names=["LoRa"]))
    assert "No channel is marked for AU" in client.get(f"{device.get_absolute_url()}results/?market=au").text
    assert [cell["label"] for cell in client.get(device.get_absolute_url()).context["editor"]["results"]["0.0"]] == [
        *["Pass"] * 2,
        *["Not used"] * 4,
    ]


def test_a_joint_submission_is_new_zealands_too(client, stored):
    device = stored(tracker(setups=(Setup("au", joint=True), Setup("nz"))))
    client.post(reverse("submit_ready", args=[device.pk]), {"version": device.version})
    assert Report.objects.count() == 1
    assert "NZ: In review" in client.get("/devices/", {"market": "nz", "review": "in_review"}).text
    shown = client.get(device.get_absolute_url()).context["latest_reports"]
    assert [evaluation.market for evaluation, _ in shown] == ["au", "nz"]
