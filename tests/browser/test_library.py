from playwright.sync_api import expect

from evaluations.models import LibraryRevision
from tests.reader.grants import form, printed

CONDITIONS = (
    "Output power is conducted. The antenna must be 20 cm from all persons. Antenna gain must not exceed 7.0 dBi in "
    "Band 4 and 10.75 dBi in Band 13. It is for indoor use."
)


def test_a_grant_becomes_a_checked_module(page, signed_in, reviewer):
    grant = printed(form("|27|1710.0 - 1755.0|0.194|| // |27|777.0 - 787.0|0.185||", CONDITIONS))
    page.goto("/")
    page.get_by_role("link", name="Library").click()
    page.get_by_role("link", name="New module").click()
    page.get_by_label("Its grants").set_input_files({"name": "g.pdf", "mimeType": "application/pdf", "buffer": grant})
    page.get_by_role("button", name="Make the module").click()
    expect(page.get_by_text("Highest gain, Band 4 (1710–1755 MHz): 7.0 dBi")).to_be_visible()
    page.get_by_role("link", name="Correct", exact=True).click()
    page.get_by_label("IC number").fill("1234A-M1")
    page.get_by_role("button", name="Save the draft").click()
    expect(page.get_by_text("1234A-M1")).to_be_visible()

    checker = signed_in(reviewer)
    checker.goto("/")
    checker.get_by_role("link", name="Library 1 waiting").click()
    checker.get_by_role("link", name="M1 Radio Module, revision 1").click()
    expect(checker.get_by_text("“It is for indoor use.”")).to_be_visible()
    expect(checker.locator(".excerpt-sizer").first).not_to_have_js_property("naturalWidth", 0)
    checker.get_by_role("button", name="mark it checked").click()
    expect(checker.get_by_text("Checked by reviewer")).to_be_visible()
    assert LibraryRevision.objects.addable().get().item.ised_number == "1234A-M1"
