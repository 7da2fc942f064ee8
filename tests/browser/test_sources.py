"""The panel that follows the focus, and attaching files."""

from playwright.sync_api import expect

from evaluations.reader.files import grids_of
from evaluations.reader.loci import Loci
from tests.browser.actions import cell, save, serious_faults
from tests.reader.pdfs import pdf, table
from tests.sourced_tag import sourced_tag


def tag_from_a_pdf():
    data = pdf(table("Frequency (MHz)|Peak (dBm) // 2402|3.0 // 2480|4"))
    grids = grids_of(data)
    (line,) = (line for line in grids[0].lines if "3.0" in line.cells)
    return sourced_tag(data=data, locus=Loci(grids).of([line.spot(1)]))


def test_the_source_follows_the_focus_and_never_takes_it(page):
    page.goto(tag_from_a_pdf().get_absolute_url())
    panel = page.get_by_role("complementary", name="Source")
    frame = panel.locator(".excerpt-frame")
    expect(panel).to_be_hidden()
    cell(page, "Peak (dBm)", 1).click()
    expect(panel.locator("img").last).to_have_js_property("naturalHeight", 1600)
    expect(frame).to_be_in_viewport(ratio=1)
    assert serious_faults(page) == []
    page.keyboard.press("F8")
    expect(frame).to_be_hidden()
    page.keyboard.press("ArrowDown")
    expect(panel).to_contain_text("Typed by Ines")
    page.keyboard.type("5")
    expect(panel).to_contain_text("not saved yet")
    save(page)
    expect(panel).to_contain_text("Typed by engineer")
    expect(cell(page, "Peak (dBm)", 2)).to_be_focused()
    page.get_by_role("textbox", name="Antenna gain (dBi)").click()
    expect(panel).to_contain_text("Antenna gain (dBi): 2")


def test_files_are_attached_as_they_are_chosen(page):
    page.goto(f"/devices/{sourced_tag().pk}/documents/")
    contents = {"empty.txt": b"", "antenna.txt": b"2 dBi"}
    files = [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in contents.items()]
    page.get_by_label("Files to attach").set_input_files(files)
    expect(page.get_by_role("link", name="antenna.txt")).to_be_visible()
    expect(page.locator("#notes")).to_contain_text("“empty.txt” was not attached. The file is empty.")
    assert serious_faults(page) == []
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Remove antenna.txt").click()
    expect(page.get_by_text("Removed “antenna.txt”.")).to_be_visible()
    page.get_by_role("link", name="1 input").click()
    page.wait_for_load_state()
    page.get_by_role("link", name="3.0").click()
    expect(page.locator("#source mark")).to_have_text("3.0")
    assert serious_faults(page) == []
