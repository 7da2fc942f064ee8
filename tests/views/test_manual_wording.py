"""The lab's wording of the manual's statement, and its choice of numbering, in the admin."""

import pytest
from django.contrib.auth.models import Permission

from evaluations.filing.wording import VERSIONS
from evaluations.models import Lab, LabChange

PAGE = "/admin/evaluations/lab/1/change/"
DETAILS = {"name": "North Lab", "paper": "A4", "number_pattern": "RF-{seq}", "next_number": 1}
OURS = {f"manual_{version.key}": version.ours.replace("\n", "\r\n") for version in VERSIONS}


@pytest.fixture
def browser_of_admin(admin, as_user):
    return as_user(admin)


def last_lines():
    return LabChange.objects.filter(area="lab").latest("pk").lines


def test_the_boxes_hold_our_wording_which_is_not_stored(browser_of_admin):
    page = browser_of_admin.get(PAGE).content.decode()
    assert "Canada, in French" in page
    assert "CNR-102" in page
    assert browser_of_admin.post(PAGE, DETAILS | OURS).status_code == 302
    assert Lab.objects.get().manual_wording == {}
    assert not [line for line in last_lines() if "Statement" in line or "revision" in line]


def test_a_wording_is_saved_shown_recorded_and_given_up(browser_of_admin):
    browser_of_admin.post(PAGE, DETAILS)
    browser_of_admin.post(PAGE, DETAILS | OURS | {"manual_ised_fr": " Gardez {distance}.\r\n\r\n<b>Merci</b>."})
    assert Lab.objects.get().manual_wording == {"ised_fr": "Gardez {distance}.\n<b>Merci</b>."}
    assert last_lines() == ["Statement for the manual (Canada, in French): (empty) → Gardez {distance}.\n<b>Merci</b>."]
    assert "&lt;b&gt;Merci" in browser_of_admin.get(PAGE).content.decode()
    browser_of_admin.post(PAGE, DETAILS | OURS | {"manual_ised_fr": ""})
    assert Lab.objects.get().manual_wording == {}
    assert last_lines()[0].endswith("→ (empty)")


def test_a_refusal_names_the_figure_and_loses_nothing(browser_of_admin):
    typed = {"manual_fcc_en": "Keep 20 cm away.", "manual_eu_en": "Stay {distance} off.", "address": "1 Bay St"}
    response = browser_of_admin.post(PAGE, DETAILS | typed)
    assert list(response.context["adminform"].errors) == ["manual_fcc_en"]
    page = response.content.decode()
    assert "“20 cm” gives a distance" in page
    assert all(text in page for text in typed.values())
    assert Lab.objects.get().manual_wording == {}


def test_whoever_may_only_view_the_details_sees_the_wording(make_user, as_user):
    Lab.objects.update(manual_wording={"eu_en": "Stay {distance} <off>."})
    viewer = make_user("viewer", is_staff=True)
    viewer.user_permissions.add(Permission.objects.get(codename="view_lab"))
    assert "Stay {distance} &lt;off&gt;." in as_user(viewer).get(PAGE).content.decode()


def test_keeping_a_reports_number_is_chosen_here_and_recorded(browser_of_admin):
    browser_of_admin.post(PAGE, DETAILS)
    browser_of_admin.post(PAGE, DETAILS | {"keep_number": "on"})
    assert Lab.objects.get().keep_number
    assert last_lines() == ["A revision keeps its report's number: (empty) → yes"]
