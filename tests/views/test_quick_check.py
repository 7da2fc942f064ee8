"""The quick check with six markets."""

import re

import pytest

from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, Setup
from tests.builders import channel, device, radio

LINK = "/quick-check/?frequency_mhz=2440&power_dbm=12&gain_dbi=5&distance_mm=5"


@pytest.fixture
def client(as_user, engineer):
    return as_user(engineer)


def verdicts(html):
    return re.findall(r'<th scope="row">(\w+)<.*?<td><span[^>]*>(\w+)', html, re.DOTALL)


def test_each_market_answers_by_its_own_power(client):
    # 12 dBm is under 20 mW, and with 5 dBi the EIRP is not.
    assert verdicts(client.get(LINK).text)[-4:] == [("EU", "Fail"), ("UK", "Fail"), ("AU", "Pass"), ("NZ", "Fail")]


def test_markets_that_the_lab_does_not_use_are_folded_away(client):
    tag = Record(device(radio(channel(2440, 0), gain=0)), (Setup("au"),))
    create_device(tag, Cause(Actor(None, "A test"), "Created"))
    shown, folded = client.get(LINK).text.split("Other markets")
    assert [market for market, _ in verdicts(shown)] == ["FCC", "FCC", "AU"]
    assert [market for market, _ in verdicts(folded)] == ["ISED", "ISED", "EU", "UK", "NZ"]


def test_it_gives_no_advice_on_marking_rows(client):
    assert "mark its channels" not in client.get(LINK.replace("2440", "923")).text
