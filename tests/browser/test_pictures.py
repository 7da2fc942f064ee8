import base64

from django.urls import reverse
from playwright.sync_api import expect

from evaluations.records.devices.pictures import pictures_of
from tests.photographs import add, photograph

DROP = """(panel, data) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(data), (each) => each.charCodeAt(0))], "dropped.jpg"));
  panel.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def test_an_engineer_adds_captions_orders_and_removes_pictures(page, device, submitted):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(reverse("documents", args=[device.pk]))
    expect(page.get_by_text("This device is in review")).to_be_visible()
    files = {"top.jpg": photograph(), "notes.jpg": b"notes", "side.jpg": photograph("green")}
    page.get_by_label("Pictures to add").set_input_files(
        [{"name": name, "mimeType": "image/jpeg", "buffer": data} for name, data in files.items()]
    )
    expect(page.get_by_text("“notes.jpg” was not added. It is not a JPEG or PNG picture.")).to_be_visible()
    expect(page.get_by_text("This device is in review")).to_be_hidden()
    page.get_by_label("Caption of picture 2").fill("<b>Side</b>")
    # The click that leaves the caption counts too.
    page.get_by_label("Move picture 2 earlier").click()
    expect(page.get_by_label("Caption of picture 1")).to_have_value("<b>Side</b>")
    page.locator("#pictures").evaluate(DROP, base64.b64encode(photograph("black")).decode())
    expect(page.locator(".pictures li")).to_have_count(3)
    page.get_by_label("Remove picture 2").click()
    expect(page.locator(".pictures li")).to_have_count(2)
    stored = [(picture["name"], picture["caption"]) for picture in pictures_of(device)]
    assert stored == [("side.jpg", "<b>Side</b>"), ("dropped.jpg", "")]
    assert not device.attachments.exists()


def test_a_refused_caption_stays_in_its_field(page, device, engineer):
    add(device, engineer, red="Top", green="Side")
    page.goto(reverse("documents", args=[device.pk]))
    page.get_by_label("Caption of picture 1").fill("x" * 301)
    page.keyboard.press("Enter")
    expect(page.get_by_text("A caption can have 300 characters; this has 301.")).to_be_visible()
    page.get_by_label("Move picture 1 later").click()
    expect(page.get_by_label("Caption of picture 2")).to_have_value("x" * 301)


def test_half_a_caption_is_not_saved_when_another_picture_arrives(page, device, engineer):
    add(device, engineer, red="")
    page.goto(reverse("documents", args=[device.pk]))
    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request))
    page.get_by_label("Caption of picture 1").click()
    page.keyboard.type("Probe ab")
    page.locator("#pictures").evaluate(DROP, base64.b64encode(photograph("black")).decode())
    expect(page.locator(".pictures li")).to_have_count(2)
    page.wait_for_load_state("networkidle")
    page.keyboard.type("ove the pad\n", delay=25)
    expect(page.get_by_label("Caption of picture 1")).to_contain_class("is-valid")
    assert [picture["caption"] for picture in pictures_of(device)] == ["Probe above the pad", ""]
    assert len(sent) == 2
