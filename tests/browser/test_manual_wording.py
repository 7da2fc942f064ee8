"""An admin words the statement for the user manual."""

from playwright.sync_api import expect

from evaluations.models import Lab


def test_a_refused_wording_stays_in_sight_to_be_mended(signed_in, admin):
    page = signed_in(admin)
    page.goto("/admin/evaluations/lab/")
    box = page.get_by_label("United States, in English")
    expect(box).to_be_hidden()
    page.get_by_text("The statement for the user manual").click()
    box.fill("It complies. Keep 20 cm away.")
    page.get_by_role("button", name="Save and continue editing").click()
    expect(page.get_by_text("“20 cm” gives a distance")).to_be_visible()
    expect(box).to_have_value("It complies. Keep 20 cm away.")
    box.fill("It complies. Keep {distance} away.")
    page.get_by_role("button", name="Save and continue editing").click()
    expect(page.get_by_text("was changed successfully")).to_be_visible()
    assert Lab.objects.get().manual_wording == {"fcc_en": "It complies. Keep {distance} away."}
