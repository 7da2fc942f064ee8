"""The source of one input, and the page of all."""

import re
from html import unescape

import pytest

from evaluations.models import Channel, Radio
from tests.sourced_tag import SHA256, sourced_tag


@pytest.fixture
def tag(db):
    return sourced_tag()


@pytest.fixture
def assessor(make_user, as_user):
    return as_user(make_user("assessor", "Assessor"))


def panel(client, device, part, field, **more):
    rows = {"channels": Channel.objects.order_by("pk"), "radios": Radio.objects.order_by("pk")}
    key = rows[part].first().pk if part in rows else 0
    query = {"part": part, "key": key, "field": field, "panel": "", **more}
    return client.get(f"/devices/{device.pk}/source/", query).text


@pytest.mark.parametrize(
    ("part", "field", "said"),
    [
        ("channels", "peak_dbm", "<mark>3.0</mark>"),
        ("channels", "frequency_mhz", "Typed by Ines on 20"),
        ("channels", "duty_percent", "100 % is the default."),
        ("channels", "average_dbm", "Nothing is given here."),
        ("channels", "label", "No source is kept for a name"),
        ("radios", "gain_dbi", "Antenna gain (dBi): 2"),
        ("", "fcc_id", "FCC ID: 2ABCD-TAG"),
        ("", "groups", "Nothing is given here."),
        ("", "version", "No source is kept"),
        ("nothing\0", "\0", "No source is kept"),
    ],
)
def test_each_kind_of_source(tag, assessor, part, field, said):
    assert said in panel(assessor, tag, part, field)


def test_a_device_of_an_earlier_release_has_no_sources(tag, assessor):
    tag.citations.all().delete()
    assert "No source was recorded." in panel(assessor, tag, "channels", "peak_dbm")


def test_a_citation_of_another_value_does_not_hold(tag, assessor):
    Channel.objects.update(peak_dbm="3.00")
    assert "No source was recorded." in panel(assessor, tag, "channels", "peak_dbm")


def test_a_page_that_is_out_of_date_is_told_so(tag, assessor):
    assert "Someone has saved" not in panel(assessor, tag, "radios", "gain_dbi", version=1)
    assert "Someone has saved" in panel(assessor, tag, "radios", "gain_dbi", version=0)


def test_a_part_of_another_device_is_not_shown(tag, device, assessor):
    assert "No source is kept" in panel(assessor, device, "channels", "peak_dbm")


def test_every_input_is_a_link_to_its_source(tag, assessor):
    page = assessor.get(f"/devices/{tag.pk}/sources/?document={SHA256}").text
    links = {text: (origin, url) for origin, url, text in re.findall(r'"from-(\w+)" href="(.*?)">(.*?)<', page)}
    assert {text: origin for text, (origin, _) in links.items()} == {
        **dict.fromkeys(["2ABCD-TAG", "2", "5", "2402", "2480", "4"], "typed"),
        **dict.fromkeys(["general", "conducted", "100"], "none"),
        "3.0": "picked",
    }
    assert "<mark>3.0</mark>" in assessor.get(unescape(links["3.0"][1])).text
