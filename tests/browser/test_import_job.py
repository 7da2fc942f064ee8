from playwright.sync_api import expect

from evaluations.models import Channel, Device
from tests.browser.actions import follow, press, serious_faults

NO_UNIT = b"Radio,Frequency (MHz),Power,Gain (dBi),Distance (mm)\nBLE,2426,3,0,5"
NFC = b"Radio,Frequency (MHz),Tune-up (dBm),Gain (dBi),Distance (mm)\nNFC,13.56,0,0,5"


def choose(page, **files):
    chosen = [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
    page.set_input_files("[name=file]", chosen)


def test_documents_come_and_go_and_the_answers_about_the_others_stand(page):
    uploads = []
    page.on("request", lambda request: request.url.endswith("/documents/") and uploads.append(request))
    page.goto("/devices/import/")
    page.locator("#arrivals").evaluate("list => list.dataset.largestBytes = 2 ** 20")
    choose(page, ble=NO_UNIT, huge=b"x" * (2**20 + 1), empty=b"", photo=b"\x89PNG")
    expect(page.locator("#arrivals [role=alert]")).to_contain_text(["larger than 1 MB", "empty"])
    expect(page.locator("#documents li")).to_contain_text(["Say what a column is", "Not read"])
    assert serious_faults(page) == []
    page.get_by_label("Meaning of Power").select_option("Tune-up maximum (mW)")
    page.get_by_label("Kind of ble").select_option("Test report")
    choose(page, nfc=NFC)
    expect(page.locator("#outcome")).to_contain_text("2 radios")
    press(page, "Remove photo")
    page.get_by_label("never together").check()
    page.get_by_role("button", name="nfc", exact=True).click()
    expect(page.locator("#document-title")).to_be_focused()
    page.get_by_label("Another name for “NFC”").fill("Reader")
    follow(page, "Create the device", "button")
    assert set(Channel.objects.values_list("mode__radio__name", "tune_up")) == {("BLE", "3 mW"), ("Reader", "0")}
    device = Device.objects.get()
    assert dict(device.attachments.values_list("name", "kind")) == {"ble": "test-report", "nfc": "other"}
    assert device.never_together
    assert len(uploads) == 4
