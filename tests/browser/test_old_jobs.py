from playwright.sync_api import expect

from evaluations.old_jobs.loading import load, load_next
from tests.old_jobs.archives import tag, zipped

DROP = """bytes => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], "jobs.zip"));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def test_a_dropped_zip_shows_its_progress_and_a_job_is_answered(page):
    page.goto("/old-jobs/")
    page.evaluate(DROP, list(zipped({"../tag.csv": tag()})))
    expect(page.get_by_role("alert")).to_contain_text("names a path outside itself")
    page.wait_for_load_state()
    unplaced = "radio,frequency_mhz,tune_up_dbm,gain_dbi\nBLE,2480,2,0\n"
    page.evaluate(DROP, list(zipped({"tag.csv": tag(), "watch/powers.csv": unplaced})))
    expect(page.locator("#progress")).to_contain_text("0 of 2 done")
    load_next(load)
    expect(page.locator("#progress")).to_contain_text("1 of 2 done")
    load_next(load)
    expect(page.get_by_role("row").filter(has_text="watch")).to_contain_text("No distance is given for BLE.")
    page.get_by_role("link", name="Answer", exact=True).click()
    page.get_by_label("Distance (mm), if none given").fill("5")
    expect(page.locator("#preview")).to_contain_text("5 mm is used, as entered")
    page.locator("#confirm").click()
    expect(page.get_by_role("alert")).to_contain_text("“watch” is loaded")
    expect(page.get_by_role("link", name="Loaded 2")).to_be_visible()
