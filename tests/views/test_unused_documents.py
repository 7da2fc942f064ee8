"""Documents that gave no input: those that were not read, and those that lost a disagreement."""

import html
import re

import pytest
from django.urls import reverse

from tests.views.job_page import JobPage

HEAD = "Radio,Frequency (MHz),Tune-up (dBm),Gain (dBi)\n"
BLE = HEAD + "BLE,2402,3,1"
LORA = HEAD + "LoRa,915,5,2"
WARNING = "It was attached, and not read."


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def job(client):
    page = JobPage(client)
    page.fields["fcc_id"] = "ABC1"
    page.add("ble.csv", BLE)
    return page


def review_of(client, device):
    device.refresh_from_db()
    return client.post(f"{device.get_absolute_url()}fcc/submit/", {"version": device.version}).url


def remove(client, device, sha256):
    return client.post(reverse("remove_document", args=[device.pk, sha256]), {"confirmed": "yes"}, follow=True).text


@pytest.mark.parametrize("content", [LORA, LORA + "\nLoRa,920,5,2"], ids=["read", "revised"])
def test_the_warning_of_an_unread_document_ends_once_it_is_read_or_revised(job, client, content):
    job.add("lora.csv", LORA, only_attached="yes")
    job.add("photo.jpg", b"\xff\xd8\xff a photo")
    device = job.confirm()
    assert "2 of them were not read" in client.get(device.get_absolute_url()).text
    again = JobPage(client, device)
    again.add("lora.csv", content)
    again.confirm()
    page = client.get(review_of(client, device)).text
    assert re.findall(f"From “([^”]+)”. {WARNING}", page) == ["photo.jpg"]


def test_the_warning_ends_with_the_document_on_that_device_alone(job, client):
    broken = job.add("broken.pdf", b"%PDF-1.7")
    device = job.confirm()
    copy = client.post(reverse("duplicate", args=[device.pk])).url
    remove(client, device, broken)
    assert WARNING not in client.get(review_of(client, device)).text
    assert "No longer warned that “broken.pdf” was not read." in client.get(reverse("history", args=[device.pk])).text
    assert WARNING in client.get(f"{copy}results/").text


def test_the_reviewer_can_download_an_unread_document_until_it_is_removed(job, client):
    broken = job.add("broken.pdf", b"%PDF-1.7")
    device = job.confirm()
    review = review_of(client, device)
    link = reverse("document", args=[device.pk, broken])
    assert link in client.get(review).text
    remove(client, device, broken)
    page = client.get(review).text
    assert link not in page
    assert "gave no input · removed since" in page


def test_an_overruled_document_is_shown_to_the_reviewer_and_kept_for_good(job, client):
    sheet = job.add("antenna.txt", "The antenna gain is 5 dBi.")
    job.fields[re.search(r'data-field="(settled:\w+)"', job.html())[1]] = "ble.csv"
    device = job.confirm()
    page = html.unescape(client.get(review_of(client, device)).text)
    shown = re.search("Where the sources disagreed(.*?)</section>", page, re.S)[1]
    assert "5 dBi in “antenna.txt”" in shown
    assert shown.count("It was settled for 1 dBi") == 1
    assert "can never be removed" in remove(client, device, sheet)
    assert device.attachments.count() == 2


def test_a_disagreement_with_the_device_shows_where_its_value_came_from_and_keeps_that_document(client):
    first = JobPage(client)
    first.fields["fcc_id"] = "ABC1"
    first.add("ble.csv", "Radio,Frequency (MHz),Tune-up (dBm)\nBLE,2402,3")
    sheet = first.add("antenna.txt", "The antenna gain is 5 dBi.")
    device = first.confirm()
    later = JobPage(client, device)
    later.add("letter.txt", "We declare that the antenna gain is 1 dBi.")
    assert re.findall("<mark>(.*?)</mark>", later.html().partition('id="disputes"')[2])[:2] == [
        "We declare that the antenna gain is 1 dBi.",
        "The antenna gain is 5 dBi.",
    ]
    assert not any(claim in later.text() for claim in ("No input is taken", "already has all"))
    later.fields[re.search(r'data-field="(settled:\w+)"', later.html())[1]] = "letter.txt"
    later.confirm()
    assert client.get(review_of(client, device)).text.count("The stored value came from “antenna.txt” (row 1).") == 1
    assert "can never be removed" in remove(client, device, sheet)
