"""The reviewer's pages show the words and pictures that a report prints, with their changes."""

import re
from dataclasses import replace

import pytest
from django.urls import reverse

from evaluations.records.devices.record import Setup
from tests.permissive import issue, start, submit, tag
from tests.photographs import add
from tests.sourced import edited


@pytest.fixture
def words_on(reviewer, as_user):
    def read(path):
        found = re.search('<dl class="printed-words">(.*?)</dl>', as_user(reviewer).get(path).text, re.DOTALL)
        return found and re.findall(r"<dt>(.*?)</dt>\s*<dd>(.*?)</dd>", found[1])

    return read


def test_a_plain_tag_has_no_such_panel(words_on):
    assert words_on(submit(tag())[0].get_absolute_url()) is None


def test_each_markets_own_paragraphs_are_shown_and_stay_text(words_on):
    setups = (Setup(paragraphs="<b>US"), Setup("au", joint=True), Setup("nz", paragraphs="Kiwi"))
    device = tag(*setups, paragraphs="One\nTwo")
    fcc, _ = submit(device)
    own = [("Remarks", "One<br>Two"), ("Remarks for FCC alone", "&lt;b&gt;US")]
    assert words_on(fcc.get_absolute_url()) == own
    assert words_on(reverse("together", args=[device.pk])) == [*own, ("Remarks for NZ alone", "Kiwi")]


@pytest.mark.parametrize("is_permissive", [False, True])
def test_changes_since_the_earlier_report_are_marked(words_on, engineer, as_user, is_permissive):
    device = tag(family_models="A1, B2", paragraphs="One\nTwo")
    reports = issue(device)
    if is_permissive:
        device = start(reports)
    edited(device, lambda inputs: replace(inputs, family_models="A1, B2, C3", paragraphs="One"))
    add(device, engineer, red="Top")
    path = submit(device, "A reason")[0].get_absolute_url()
    assert words_on(path) == [("Family of models", "A1, B2, <ins>C3</ins>"), ("Remarks", "<del>Two</del><br>One")]
    assert "Added the picture" in as_user(engineer).get(path).text
