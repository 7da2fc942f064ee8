"""Copies of a radio, the housings of a product, and what a plain device's editor leaves out."""

import pytest
from playwright.sync_api import expect

from evaluations.models import Channel, Device, Report
from evaluations.records.devices.record import load
from tests.browser.actions import identity, keys, press, save, serious_faults, type_over
from tests.builders import pdf_text


def stored():
    return load(Device.objects.get()).device


def unfolded(page, radio):
    section = page.locator("section.radio").nth(radio)
    if section.locator(".more").is_hidden():
        section.locator("[data-action=more]").click()
    return section


def house(page, radio, name):
    type_over(unfolded(page, radio).locator("[data-field=housing]"), f"{name}\t")


def copy(page, radio=0):
    unfolded(page, radio).get_by_role("button", name="Copy radio").click()


def tag(page):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/devices/new/")
    keys(page, "2ABCD-BUDS")
    press(page, "Bluetooth LE")
    keys(page, "1\t2±1\t")


def earbuds(page):
    tag(page)
    house(page, 0, "Left")
    copy(page)
    expect(page.locator("#together")).to_be_visible()
    house(page, 1, "Right")
    type_over(page.get_by_label("FCC ID of Right"), "2ABCD-R\t")


def test_earbuds_have_their_own_identifiers_and_are_not_asked_about_transmitting_together(page):
    earbuds(page)
    expect(page.locator("#together")).to_be_hidden()
    save(page)
    assert [(each.name, each.fcc_id) for each in stored().housings] == [("Right", "2ABCD-R")]
    assert [(each.name, each.housing) for each in stored().radios] == [
        ("Bluetooth LE", "Left"),
        ("Bluetooth LE 2", "Right"),
    ]
    expect(page.locator("#housings [data-key$=name]").first).to_have_value("Left")
    page.reload()
    expect(page.get_by_label("FCC ID of Right")).to_have_value("2ABCD-R")
    assert serious_faults(page) == []


@pytest.mark.journey
def test_from_an_empty_page_to_the_issued_report_of_two_earbuds_and_their_case(page, signed_in, reviewer):
    tag(page)
    house(page, 0, "Left")
    for at, name in enumerate(("Right", "Case")):
        copy(page, at)
        # The copy's housing is in sight, with no further click.
        type_over(page.locator("[data-field=housing]").last, f"{name}\t")
    for name in ("Left", "Right", "Case"):
        type_over(page.get_by_label(f"FCC ID of {name}"), f"2ABCD-{name[0]}1\t")
    press(page, "Submit for review")
    page.wait_for_url("**/reports/*/")

    review = signed_in(reviewer)
    review.goto(page.url)
    review.get_by_label("I acknowledge").check()
    press(review, "Issue the report")
    expect(review.get_by_role("link", name="Download the report")).to_be_visible(timeout=60_000)

    text = " ".join(pdf_text(bytes(Report.objects.get().pdf)).split())
    for printed in ("Left 2ABCD-L1", "Right 2ABCD-R1", "Case 2ABCD-C1", "is not added to that from another"):
        assert printed in text
    # 3 dBm is 2 mW, and 2 / 5 × √2.48 rounds to 0.6.
    assert "The worst result is 0.6 ≤ 3.0" in text
    assert "never transmit" not in text


def test_identifiers_follow_a_new_name_and_outlive_their_radio_until_they_are_removed(page):
    earbuds(page)
    house(page, 1, "Right bud")
    expect(page.get_by_label("FCC ID of Right bud")).to_have_value("2ABCD-R")
    page.locator("[data-action=remove-radio]").last.click()
    page.locator("#findings").get_by_role("link", name="Nothing is in the housing").click()
    expect(page.get_by_label("Housing Right bud")).to_be_focused()
    page.locator("#housings").get_by_role("button", name="Remove").click()
    save(page)
    assert stored().housings == ()


def test_two_people_who_give_one_housing_its_first_identifiers_keep_both(page, signed_in, admin):
    earbuds(page)
    save(page)
    other = signed_in(admin)
    other.goto(page.url)
    type_over(other.get_by_label("Model of Left"), "L1\t")
    save(other)
    type_over(page.get_by_label("FCC ID of Left"), "2ABCD-L\t")
    save(page)
    assert {each.name: (each.fcc_id, each.model) for each in stored().housings}["Left"] == ("2ABCD-L", "L1")


def test_a_copy_has_rows_of_its_own_and_inherits_no_claim_that_it_is_never_on_with_the_original(page):
    tag(page)
    copy(page)
    page.get_by_label("None: never together").check()
    save(page)
    before = set(Channel.objects.values_list("pk"))
    copy(page, 1)
    save(page)
    assert (stored().never_together, stored().radios[2].name) == (False, "Bluetooth LE 3")
    assert stored().radios[2].modes == stored().radios[0].modes
    assert len(set(Channel.objects.values_list("pk")) - before) == 3


def test_a_copy_joins_the_groups_of_its_original_or_makes_one_with_it(page):
    tag(page)
    copy(page)
    page.get_by_label("These groups").check()
    page.get_by_label("Antennas at least 2 cm apart").check()
    press(page, "NFC")
    copy(page, 0)
    copy(page, 2)
    save(page)
    assert [(group.radios, group.antennas_apart) for group in stored().groups] == [
        (("Bluetooth LE", "Bluetooth LE 2", "Bluetooth LE 3"), False),
        (("NFC", "NFC 2"), False),
    ]


def test_a_tag_shows_no_housing_and_no_switch_for_a_radio_above_6_ghz(page):
    tag(page)
    switch = page.locator("[name=fcc-bound-density]")
    expect(identity(page, "Product")).to_be_visible()
    for unseen in (switch, page.locator("#housings"), page.locator("[name=body_name]")):
        expect(unseen).to_be_hidden()
    press(page, "UWB")
    expect(switch).to_be_visible()


def test_the_exposures_keep_the_labs_own_names(page):
    tag(page)
    page.get_by_text("Text for the exhibit").click()
    page.get_by_label("Own name for the extremity exposure").fill("wrist")
    save(page)
    assert stored().extremity_name == "wrist"
