"""What a report needs beside figures goes through the editor whole."""

from dataclasses import replace

import pytest

from evaluations.models import Device
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, Setup, load
from scripts.installation import payload
from tests.builders import channel, radio, save
from tests.builders import device as device_of

NAMES = [f"TRK-{number:03}-GLOBAL" for number in range(22)]
TEXTS = {
    "fvin": "1.2",
    "hmn": "Host",
    "job_number": "J-7",
    "family_models": "\n".join(NAMES),
    "tested_model": NAMES[0],
    "family_differences": "Colour.\nStrap.",
    "paragraphs": "One <b>.\nTwo.",
}
RECORD = Record(
    replace(device_of(radio(replace(channel(2480, 0), markets="fcc; au; nz"))), **TEXTS),
    (Setup(short=True, paragraphs="For the FCC.\nOnly."), Setup("au", joint=True), Setup("nz")),
)


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def device(engineer):
    return create_device(RECORD, Cause(Actor.of(engineer), "Created"))


def shown(client, device):
    return client.get(device.get_absolute_url()).context["editor"]


def test_a_save_of_the_page_as_it_was_shown_keeps_them_all(client, device):
    assert save(client, device.get_absolute_url(), shown(client, device)).status_code == 200
    device.refresh_from_db()
    assert (load(device), device.changes.count()) == (RECORD, 1)


def test_the_page_has_a_box_for_each(client, device):
    page = client.get(device.get_absolute_url())
    assert [name for name in page.context["editor"]["fields"] if f'name="{name}"' not in page.text] == []
    assert "One &lt;b&gt;.\nTwo.</textarea>" in page.text


@pytest.mark.parametrize("between", ["\r\n", "\t", " \n\n"])
def test_a_family_is_pasted_from_a_column_or_a_row(client, between):
    save(client, "/devices/new/", payload(3, family_models=between.join(NAMES)))
    assert Device.objects.get().family_models.splitlines() == NAMES


def test_a_page_from_before_the_upgrade_cannot_wipe_them(client, device):
    answer = save(client, device.get_absolute_url(), payload(3, device.version))
    assert (answer.status_code, load(device)) == (409, RECORD)


def test_a_market_that_is_ticked_again_still_has_its_paragraphs(client, device):
    page = shown(client, device)
    page["fields"]["fcc-on"] = ""
    answer = save(client, device.get_absolute_url(), page).json()
    assert [setup.market for setup in load(device).setups] == ["au", "nz"]
    assert answer["state"]["fields"]["fcc-paragraphs"] == "For the FCC.\nOnly."


@pytest.mark.parametrize("name", ["paragraphs", "fcc-paragraphs", "family_models", "family_differences"])
@pytest.mark.parametrize(
    ("text", "why"), [("x" * 10_001, "at most 10000"), ("5 \uf06dW", "symbol font")], ids=["long", "symbol"]
)
def test_text_that_cannot_be_printed_is_refused_at_its_box(client, name, text, why):
    errors = save(client, "/devices/new/", payload(3, **{name: text})).json()["errors"]
    assert why in errors[name]
