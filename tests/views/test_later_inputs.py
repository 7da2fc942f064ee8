"""Coils, housings and a radio's further figures on the pages of review and sources, and in the admin."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.urls import reverse
from lxml import html

from evaluations import models
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, load_inputs
from evaluations.records.devices.search import matching
from evaluations.records.reports import review
from evaluations.records.samples.invented import INVENTED
from evaluations.records.samples.reference import load_invented
from evaluations.rules.inputs import Device, Group, Housing
from tests.builders import channel, radio
from tests.photographs import add
from tests.sourced import edited
from tests.surveyed import POSITIONS, coil, reading
from tests.views.admin_pages import edit, form_values, page_of

PAD = coil([reading(position, h=0.4 if position == "left" else 0.1) for position in POSITIONS])
BESIDE = Device((radio(channel(2480, 0), name="BLE", gain=0, mm=200),), coils=(PAD,), groups=(Group(("BLE", "Pad")),))


@pytest.fixture
def store(engineer):
    return lambda inputs: create_device(Record(inputs), Cause(Actor.of(engineer), "Created"))


def words(response, path="//main"):
    assert response.status_code == 200
    return " ".join(html.fromstring(response.text).xpath(path)[0].text_content().split())


@pytest.mark.parametrize("name", ["charger", "earbuds"])
def test_a_sample_passes_in_each_of_its_markets(db, name):
    verdicts = list(load_invented(name).evaluations.values_list("verdict", flat=True))
    assert verdicts == ["pass"] * len(INVENTED[name]().setups)


def test_a_reviewer_sees_and_must_tick_the_deciding_readings_of_a_device_with_no_radio(
    store, engineer, reviewer, as_user
):
    models.Lab.objects.update(require_ticks=True)
    stored = store(Device(fcc_id="2ABCD-PAD", coils=(PAD,)))
    report = review.submit(stored.evaluations.get(), stored.version, Actor.of(engineer))
    client = as_user(reviewer)
    for url in (report.get_absolute_url(), reverse("together", args=[stored.pk])):
        deciding = words(client.get(url), "//section[@aria-labelledby='deciding']")
        assert "Magnetic field: 0.4 A/m left, 200 mm, load: full, 0.1277 MHz" in deciding
        assert "Output power of the coil: 15 W" in deciding
    with pytest.raises(review.RefusedError, match="Still to be ticked: Pad"):
        review.issue(report.pk, Actor.of(reviewer), acknowledged=True)


def test_each_reading_coil_and_housing_leads_to_its_source(store, reviewer, as_user):
    stored = store(Device(coils=(PAD,), housings=(Housing("Base", "2ABCD-BASE"),)))
    client = as_user(reviewer)
    page = html.fromstring(client.get(reverse("sources", args=[stored.pk])).text)
    links = {link.text: link.get("href") for link in page.xpath("//a[@class='from-typed']")}
    for text, label in (("0.4", "Magnetic field (A/m)"), ("15", "coil (W)"), ("2ABCD-BASE", "FCC ID")):
        said = words(client.get(links[text].removesuffix("#framed")), "//section[@aria-label='Source']")
        assert (f"{label}: {text}" in said, "engineer" in said) == (True, True)


def test_a_long_survey_goes_on_over_the_pages_of_sources(store, reviewer, as_user):
    stored = store(replace(BESIDE, coils=(coil([reading(f"spot {at}.") for at in range(230)]),)))
    first, second = (words(as_user(reviewer).get(reverse("sources", args=[stored.pk]), {"page": n})) for n in (1, 2))
    assert (first.count("spot "), second.count("spot "), "spot 229." in second) == (199, 31, True)


def test_the_list_shows_the_housing_that_is_found(reviewer, as_user):
    load_invented("earbuds")
    assert "Right earbud: SAMPLE-BUD-R" in words(as_user(reviewer).get(reverse("devices"), {"q": "sample-bud-r"}))


def test_the_admin_edits_a_reading_through_the_history(store, admin, as_user):
    stored = store(BESIDE)
    assert edit(as_user(admin), models.Reading.objects.first(), h_a_m="2000 mA/m").status_code == 302
    stored.refresh_from_db()
    assert (stored.verdict, load_inputs(stored).coils[0].readings[0].h_a_m) == ("fail", Decimal(2))
    assert (
        stored.changes.first().lines[0].startswith("Pad, top, 200 mm, full, 0.1277 MHz magnetic field (A/m): 0.1 → 2")
    )


@pytest.mark.parametrize(
    ("model", "field", "text"),
    [(models.Reading, "b_ut", "1"), (models.Coil, "fcc_inquiry", "None"), (models.Radio, "cable_loss_db", "-1")],
)
def test_the_admin_says_an_error_at_its_field(store, admin, as_user, model, field, text):
    store(BESIDE)
    page = edit(as_user(admin), model.objects.first(), **{field: text})
    assert list(page.context["adminform"].form.errors) == [field]


def test_the_admin_adds_a_housing_and_a_group_with_a_coil(store, admin, as_user):
    stored = store(replace(BESIDE, groups=()))
    client = as_user(admin)
    group = {"groups-TOTAL_FORMS": 1, "groups-0-coils": models.Coil.objects.get().pk}
    assert "Tick two or more radios or coils." in edit(client, stored, **group).text
    housing = {"housings-TOTAL_FORMS": 1, "housings-0-name": "Base", "housings-0-fcc_id": "2abcd-base"}
    assert "Keep this to 120 characters" in edit(client, stored, **housing | {"housings-0-fcc_id": "ß" * 100}).text
    assert (
        edit(client, stored, **group, **housing, **{"groups-0-radios": models.Radio.objects.get().pk}).status_code
        == 302
    )
    assert load_inputs(stored) == replace(BESIDE, housings=(Housing("Base", "2ABCD-BASE"),))


def test_the_admin_keeps_what_it_does_not_show_and_deletes_a_grouped_coil(store, admin, as_user):
    stored = store(BESIDE)
    client = as_user(admin)
    assert edit(client, stored, **{"coils-0-coil_power_w": "10"}).status_code == 302
    assert load_inputs(stored) == replace(BESIDE, coils=(replace(PAD, coil_power_w=Decimal(10)),))
    page = page_of(models.Coil.objects.get(), "delete")
    assert client.post(page, form_values(client, page)).status_code == 302
    assert load_inputs(stored) == Device(BESIDE.radios)


def test_a_changed_reading_and_a_new_picture_are_in_a_comparison(store, engineer, reviewer, as_user):
    one, other = store(BESIDE), store(BESIDE)
    add(edited(other, lambda inputs: replace(inputs, coils=(coil(),))), engineer, red="The set-up")
    page = as_user(reviewer).get(reverse("compare"), {"of": [f"device-{one.pk}", f"device-{other.pk}"]})
    assert "0.4" in html.fromstring(page.text).xpath("//tr[@class='changed']//del/text()")
    assert "Added the picture" in page.text


def test_a_housings_number_on_an_issued_report_still_finds_the_device(engineer, reviewer):
    stored = load_invented("earbuds")
    report = review.submit(stored.evaluations.get(), stored.version, Actor.of(engineer))
    review.issue(report.pk, Actor.of(reviewer), acknowledged=True)
    edited(stored, lambda inputs: replace(inputs, housings=()))
    assert list(matching("samplebudr", "", "", archived=False)) == [stored]
