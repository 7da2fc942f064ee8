"""Names and addresses that are pasted with characters that nobody sees."""

import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from evaluations.models import Lab
from evaluations.notation import tidy
from evaluations.records.devices.changes import Actor
from evaluations.records.reports import review
from tests.builders import pdf_text
from tests.views.admin_pages import edit


@pytest.mark.parametrize("unseen", "\u202e\u202b\u2067\u2069\u200f\u061c\u2062\ufffc\x1f\x07")
def test_nothing_unseen_stays_in_a_name(unseen):
    assert tidy(f"Ada{unseen}line Roe") == "Adaline Roe"


def test_what_a_script_needs_stays():
    persian = "علی\u200cرضا"
    assert tidy(persian) == persian


def test_words_hyphen_stays_a_minus():
    assert tidy("\x1e3.5 dBi") == "-3.5 dBi"


def test_a_users_name_is_tidied_or_refused_at_its_field(admin, engineer, as_user):
    client = as_user(admin)
    edit(client, engineer, first_name="Ada\u202e", last_name="\u2067van\x0bRoe")
    assert User.objects.get(pk=engineer.pk).get_full_name() == "Ada van Roe"
    refused = edit(client, engineer, last_name="Roe\uf04a")
    assert "after “Roe” is of a symbol font" in refused.context["adminform"].errors["last_name"][0]


def test_the_labs_address_takes_words_line_breaks(admin, as_user):
    client = as_user(admin)
    edit(client, Lab.objects.get(), address="1 Mill Lane\x0bLeeds\u2028LS1\r\nUK", accreditation="No.\u202e 4711")
    assert Lab.objects.values_list("address", "accreditation").get() == ("1 Mill Lane\nLeeds\nLS1\nUK", "No. 4711")
    refused = edit(client, Lab.objects.get(), address="\uf028 0113 496")
    assert "The first sign is of a symbol font" in refused.context["adminform"].errors["address"][0]


def test_what_an_earlier_release_stored_blocks_and_reverses_nothing(device, engineer, reviewer, as_user):
    Lab.objects.update(address="1 Mill Lane\x0bLeeds")
    User.objects.filter(pk=reviewer.pk).update(first_name="Bo\u202e", last_name="Lind")
    report = review.submit(device.evaluations.get(), device.version, Actor(engineer, "Ada\u202e Roe"))
    as_user(reviewer).post(reverse("decide", args=[report.pk]), {"decision": "issue", "acknowledged": "on"})
    report.refresh_from_db()
    assert report.closed_by_name == "Bo Lind"
    text = pdf_text(as_user(reviewer).get(reverse("report_pdf", args=[report.pk])).content)
    assert all(printed in text for printed in ("1 Mill Lane", "Leeds", "Ada Roe", "Bo Lind"))
