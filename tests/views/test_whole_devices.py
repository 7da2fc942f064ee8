"""Antennas, bands and positions through the store, the pages, the admin and an export."""

import html
import io
import re
from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from evaluations.forms.editor import state_of
from evaluations.models import Antenna, Device
from evaluations.records.devices.changes import Actor, Cause, change_device, create_device
from evaluations.records.devices.record import Record, Setup, load
from evaluations.records.reports import review
from evaluations.records.samples.invented import INVENTED
from evaluations.records.samples.reference import load_invented, reference_device
from scripts.installation import payload
from tests.builders import channel, device, pdf_text, radio, save
from tests.devices import ELABORATE
from tests.views.admin_pages import form_values, page_of

MARKETS = (
    Setup("fcc-d01", ("scale-low-frequency-estimate",), formal=True),
    Setup("ised-5"),
    Setup("eu", worst_only=True),
)
IDENTITY = {
    "fcc_id": "2ABCD-X",
    "ised_number": "1234-X",
    "product": "=Tablet; 2",
    "applicant": "深圳 Ltd",
    "applicant_contact": "Line 1, Road 2",
    "distance_note": "A bracket keeps 25 cm, at 2 W.",
}


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def store(engineer):
    return lambda inputs, *setups: create_device(Record(inputs, *setups), Cause(Actor.of(engineer), "Created"))


@pytest.mark.parametrize("name", ELABORATE)
def test_it_is_stored_whole_and_the_editor_saves_it_unchanged(client, store, name):
    stored = store(inputs := replace(ELABORATE[name], ised_number="", pmn="", hvin=""))
    fields = {each: getattr(inputs, each) for each in ("fcc_id", "product", "applicant")}
    assert (
        save(client, stored.get_absolute_url(), payload(3, 1, **fields) | state_of(load(stored).device)).status_code
        == 200
    )
    assert (load(stored).device, stored.changes.count()) == (inputs, 1)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("name", [*ELABORATE, "reference"])
def test_an_export_imports_back_equal(client, store, name, suffix):
    original = store(replace(ELABORATE.get(name) or reference_device(), **IDENTITY), MARKETS)
    exported = client.get(reverse("export", args=[original.pk, "fcc", suffix])).content

    def post(**more):
        return client.post("/devices/import/", {"file": SimpleUploadedFile(f"d.{suffix}", exported), **more}).json()

    offers = {name: values[0] for name, values in post()["offers"].items() if name == "fcc_id"}
    post(confirm=re.search(r'id="confirm" value="(\w+)"', post(**offers)["html"])[1], **offers)
    assert load(Device.objects.exclude(pk=original.pk).get()) == load(original)


def test_the_history_names_an_antenna_and_keeps_its_row(store, engineer):
    stored = store(ELABORATE["tablet"])
    keys = list(Antenna.objects.values_list("pk", flat=True))

    def edit(record):
        (one,) = record.device.radios
        antennas = (replace(one.antennas[0], gain_dbi=Decimal(3)), one.antennas[1])
        return replace(record, device=replace(record.device, radios=(replace(one, antennas=antennas),)))

    change_device(stored.pk, 1, edit, Cause(Actor.of(engineer), "Edited"))
    (line,) = stored.changes.first().lines
    assert re.fullmatch(r"Wi-Fi.*Main.*gain.*: 1.5 → 3", line)
    assert list(Antenna.objects.values_list("pk", flat=True)) == keys


def test_the_admin_edits_an_antenna_and_it_is_evaluated(store, admin, as_user):
    stored, client = store(ELABORATE["router"]), as_user(admin)
    path = page_of(stored.radios.first())
    assert client.post(path, form_values(client, path) | {"antennas-0-gain_dbi": "25"}).status_code == 302
    stored.refresh_from_db()
    assert (stored.verdict, stored.version) == ("fail", 2)


@pytest.mark.parametrize(
    ("name", "on_page", "in_exhibit"),
    [
        ("router", "Spatial multiplexing: 3.5 + 10 log(4/2) = 6.51 dBi", "125.9, 125.9, 125.9, 125.9 503.6"),
        ("gateway", "<b>6.0</b>, set by power", "Wi-Fi PCB 2.0 Wi-Fi Whip 3.0"),
        (
            "tablet",
            "Excluded",
            "SAR evaluation is required for Wi-Fi Main at Back and Top; Wi-Fi Aux at Back and Right",
        ),
    ],
)
def test_each_invented_sample_is_shown_and_can_be_issued(client, engineer, reviewer, name, on_page, in_exhibit):
    sample = Device.objects.get(pk=client.post("/devices/sample/", {"invented": name}).url.split("/")[-2])
    assert on_page in client.get(reverse("results", args=[sample.pk])).text
    submitted = review.submit(sample.evaluations.get(market="fcc"), sample.version, Actor.of(engineer))
    text = pdf_text(review.issue(submitted.pk, Actor.of(reviewer), acknowledged=True).pdf)
    assert all(each in text for each in (in_exhibit, "Invented sample", "not for filing"))
    call_command("verify_reports", stdout=io.StringIO())


def test_each_sample_is_loaded_once(db):
    load_invented("tablet")
    for _ in range(2):
        call_command("load_sample", "--invented", stdout=io.StringIO())
    assert Device.objects.count() == len(INVENTED) + 1


def test_the_advice_beside_a_failing_sum_is_for_the_whole_device_in_all_markets(client, store):
    # Under the EU's rule, 15.85 + 10 mW against 20 mW: 1.12 dB too much, or 10 mW left for the first radio.
    radios = radio(channel(2437, 12), mm=25, gain=0), radio(channel(868, 10), name="B", mm=25, gain=0)
    stored = store(device(*radios, together=True), (Setup(), Setup("eu")))
    text = html.unescape(client.get(reverse("results", args=[stored.pk])).text)
    assert "Set the tune-up maximum of A to 10.0 dBm or less" in text
    assert "Lower every power of every radio by 1.2 dB." in text
    assert text.index("What would make the whole device pass") < text.index("What would pass")
