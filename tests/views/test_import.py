import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from evaluations.models import Channel, Device
from evaluations.records.devices.record import load
from evaluations.records.documents.store import bytes_of
from scripts.installation import payload
from tests.builders import save

NEW = "/devices/import/"


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


def preview(client, path, text, **more):
    return html.unescape(client.post(path, {"text": text, "distance_mm": "5", **more}).json()["html"])


def digest(shown):
    return re.search(r'id="confirm" value="(\w+)"', shown)[1]


def confirm(client, path, text, **more):
    return client.post(
        path, {"text": text, "distance_mm": "5", "confirm": digest(preview(client, path, text, **more)), **more}
    ).json()


def test_a_preview_stores_nothing_and_offers_what_the_text_says(client):
    text = "FCC ID: 2ABCD-X1\nThe antenna gain is 2.5 dBi.\nThe separation distance is 20 cm.\n"
    text += "Frequency (MHz)\tTune-up (dBm)\n2402\t3±1"
    answer = client.post(NEW, {"text": text, "distance_mm": "5"}).json()
    assert answer["offers"] == {"fcc_id": ["2ABCD-X1"], "gain_dbi": ["2.5"], "distance_mm": ["200"]}
    assert "No SAR is required" in answer["html"]
    assert not Device.objects.exists()


def test_an_ambiguous_column_is_asked_about_and_the_answer_is_used(client):
    text = "Frequency (MHz),Power\n2402,12"
    asked = preview(client, NEW, text)
    assert ("has no unit" in asked, 'id="confirm"' in asked) == (True, False)
    confirm(client, NEW, text, **{"column-0-1": "Tune-up maximum (mW)", "radio:Radio": "BLE"})
    assert Channel.objects.values_list("mode__radio__name", "tune_up").get() == ("BLE", "12 mW")


def test_into_a_device_it_adds_and_changes_and_removes_nothing(client, device):
    path = reverse("import_into", args=[device.pk])
    text = "Radio,Mode,Frequency (MHz),Tune-up (dBm)\nWIFI,802.11b,2437,8~9.7\nWIFI,802.11b,2467,7~9"
    lines = [
        "Wi-Fi, 802.11b CH06 tune-up: 7.6~9.6 → 8~9.7",
        "Added Wi-Fi, 802.11b 2467 MHz: frequency (MHz) 2467, tune-up 7~9",
    ]
    assert all(line in preview(client, path, text) for line in lines)
    confirm(client, path, text, distance_mm="20")
    assert device.changes.first().action == "Imported pasted text"
    assert device.changes.first().lines == [*lines, "Attached “Pasted text.txt” (Other)."]


def test_the_text_is_kept_and_each_input_cites_its_cell_or_whoever_typed_it(client):
    text = "Frequency (MHz),Tune-up (dBm)\n2402,3\n2480,4"
    confirm(client, NEW, text)
    stored = Device.objects.get()
    assert bytes_of(stored.attachments.get().document) == text.encode()
    assert stored.citations.get(field="tune_up", value="4").locus["cells"] == "B3"
    assert stored.citations.get(field="distance_mm").attachment is None


def test_a_new_measurement_replaces_the_whole_of_the_old(client, device):
    confirm(
        client, reverse("import_into", args=[device.pk]), "radio,mode,frequency_mhz,peak_dbm\nWi-Fi,802.11b,2412,14"
    )
    device.refresh_from_db()
    assert (Channel.objects.filter(peak_dbm="14", average_dbm="").count(), device.verdict) == (1, "incomplete")


def test_a_field_strength_does_not_turn_a_radios_conducted_powers_into_eirp(client, device):
    confirm(
        client,
        reverse("import_into", args=[device.pk]),
        "radio,frequency_mhz,field_dbuv_m,field_distance_m\nWi-Fi,2467,90,3",
    )
    assert (Channel.objects.count(), device.radios.first().power_basis) == (25, "conducted")


def test_never_together_is_not_extended_to_an_imported_radio(client):
    path = save(client, "/devices/new/", payload(9)).json()["url"]
    assert "Say which radios" in preview(client, f"{path}import/", "radio,frequency_mhz,tune_up_dbm\nNew,2402,0")


def test_what_is_stored_is_what_was_previewed(client, device):
    path, text = reverse("import_into", args=[device.pk]), "radio,frequency_mhz,tune_up_dbm\nNFC,13.56,0"
    seen = digest(preview(client, path, text))
    save(client, device.get_absolute_url(), payload(3, 1))
    assert "confirm again" in client.post(path, {"text": text, "distance_mm": "5", "confirm": seen}).json()["html"]
    assert Channel.objects.count() == 3


def test_a_printed_mismatch_reaches_the_device_page_the_history_and_the_reviewer(client):
    url = confirm(client, NEW, "Frequency (MHz),Peak power (dBm),Peak power (mW)\n2402,-2.34,0.160", fcc_id="ABC1")[
        "url"
    ]
    for archived in ("yes", "no"):
        client.post(f"{url}archive/", {"archived": archived})
    for page in (url, f"{url}history/", client.post(f"{url}fcc/submit/", {"version": 3}).url):
        assert re.search(r"printed as 0\.160.*give 0\.583", client.get(page).text)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_an_export_imports_to_the_same_radios(client, device, suffix):
    exported = client.get(reverse("export", args=[device.pk, "fcc", suffix])).content
    seen = digest(preview(client, NEW, "", file=SimpleUploadedFile("a", exported)))
    client.post(NEW, {"file": SimpleUploadedFile("a", exported), "distance_mm": "5", "confirm": seen})
    assert load(Device.objects.exclude(pk=device.pk).get()).device.radios == load(device).device.radios


@pytest.mark.parametrize(
    ("content", "cause"), [(b"%PDF-1.7", "damaged"), (b"", "empty"), (b"PK\x03\x04broken", "damaged")]
)
def test_a_bad_file_is_explained(client, content, cause):
    assert cause in preview(client, NEW, "", file=SimpleUploadedFile("a.xlsx", content))
