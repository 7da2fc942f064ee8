"""What the import page asks before it has a device: bands, a channel from sentences, and a PDF's pages."""

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.models import Device
from evaluations.records.devices.record import load
from tests.reports import not_to_be_copied, report

NEW = "/devices/import/"
NAMED = 'Mode\tTune-up (dBm)\nBT "<b>" 1/2\t2±1'
FIELD = "band:BT %22<b>%22 1%2F2"
SENTENCES = "A Zigbee sensor.\nThe conducted power is 3 dBm."


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


def post(client, source, headers=None, **fields):
    given = {"text": source} if isinstance(source, str) else {"file": SimpleUploadedFile("report.pdf", source)}
    return client.post(NEW, {**given, "distance_mm": "5", **fields}, headers=headers)


def page(client, source, **fields):
    return post(client, source, **fields).json()["html"]


def store(client, source, **fields):
    digest = re.search(r'id="confirm" value="(\w+)"', page(client, source, **fields))[1]
    url = post(client, source, confirm=digest, **fields).json()["url"]
    frequencies = [float(row.channel.frequency_mhz) for row in load(Device.objects.get()).device.rows()]
    return frequencies, client.get(f"{url}results/").text


def ticks(html):
    return {int(number): bool(on) for number, on in re.findall(r'name="page" value="(\d+)"( checked)?', html)}


def test_a_band_that_is_only_typed_is_not_evaluated(client):
    html = page(client, NAMED, **{f"typed-{FIELD}": "2440"})
    assert 'value="2440"' in html
    assert 'id="outcome"' not in html
    assert "&lt;b&gt;" in html
    assert "url" not in post(client, NAMED, confirm="x").json()


def test_a_confirmed_band_stays_with_the_device(client):
    frequencies, results = store(client, NAMED, **{FIELD: "2402–2480"})
    assert frequencies == [2402, 2480]
    assert "2402–2480 MHz (Bluetooth) was confirmed on importing" in results


def test_a_wrong_band_is_refused_at_its_box_and_kept(client):
    html = page(client, NAMED, **{FIELD: "2480-2402"})
    assert 'value="2480-2402"' in html
    assert "lower edge is above its upper edge" in html


def test_a_channel_is_picked_from_sentences(client):
    html = page(client, SENTENCES)
    assert 'data-confirms="pick-power" value="3 dBm conducted"' in html
    assert 'data-confirms="pick-frequency" value="2405–2480"' in html
    frequencies, results = store(client, SENTENCES, **{"pick-power": "3 dBm conducted", "pick-frequency": "2405"})
    assert frequencies == [2405]
    assert "One channel was put together on importing: power 3 dBm conducted, frequency 2405 MHz." in results


def test_a_long_reports_pages_are_listed_and_rows_are_placed_on_them(client):
    html = page(client, report(20, 4, 17))
    assert ticks(html) == {4: True, 17: True}
    assert "Page 17, table 1, row 1" in html
    assert not re.search(r">\s*1700\d\s*<", html)


def test_a_page_that_is_unticked_is_set_aside(client):
    assert ticks(page(client, report(20, 4, 17), page=["", "4"])) == {4: True, 17: False}
    frequencies, results = store(client, report(20, 4, 17), page=["", "4"], pages="5-6")
    assert frequencies == [2402, 2422]
    assert "Page 17 may give a power or a gain: set aside" in results


@pytest.mark.parametrize(
    ("pages", "why"),
    [("", "No page is chosen"), ("x", "is not a page"), ("99", "no page 99"), ("9", "No channel table")],
)
def test_a_refused_choice_of_pages_keeps_the_list(client, pages, why):
    html = page(client, report(20, 4, 17), page="", pages=pages)
    assert why in re.search(r'id="problems".*?</ul>', html, re.S)[0]
    assert ticks(html) == {4: False, 17: False}
    assert f'name="pages" value="{pages}"' in html


def test_pages_can_be_typed_where_none_was_found(client):
    assert 'name="pages"' in page(client, report(20, 0))


def test_no_copying_is_respected_until_the_user_says_otherwise(client):
    flagged = not_to_be_copied(report(1, 1))
    html = page(client, flagged)
    assert 'name="may_copy"' in html
    assert "2402" not in html
    frequencies, results = store(client, flagged, may_copy="on")
    assert frequencies == [2402, 2422]
    assert "despite its “no copying” flag" in results


def test_progress_comes_ahead_of_the_same_answer_only_when_asked_for(client):
    streamed = post(client, report(15, 9), {"Accept": "application/x-ndjson"})
    *steps, last = map(json.loads, streamed.streaming_content)
    assert any(step["progress"]["doing"] == "Searching" and step["progress"]["total"] == 15 for step in steps)
    assert last == {"answer": post(client, report(15, 9)).json()}
