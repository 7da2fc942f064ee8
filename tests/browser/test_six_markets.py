"""Six markets are chosen in a click, and every page that shows them fits a laptop's window."""

from dataclasses import replace

from playwright.sync_api import expect

from evaluations.models import Channel, Device
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import load
from scripts.journey import TABLE as TAG
from tests import marked
from tests.browser.actions import follow, identity, paste, press, result, save, serious_faults
from tests.browser.test_narrow_editor import SCROLLS_SIDEWAYS, cut_off

NAMES = [f"TRK-{number:03}-GLOBAL" for number in range(22)]


def import_table(page, table):
    page.goto("/devices/import/")
    page.get_by_label("Paste tables").focus()
    page.keyboard.insert_text(f"FCC ID: 2ABCD-TAG\n{table}")


def clicks_to_submit(page, *ticks):
    """From a tag's table to its submission, as the page itself counts. Each tick is followed by what it asks for."""
    clicks = []
    page.expose_function("clicked", lambda: clicks.append(1))
    page.add_init_script("addEventListener('pointerdown', () => clicked(), { capture: true })")
    import_table(page, TAG)
    follow(page, "Create the device", "button")
    for label, typed in ticks:
        page.get_by_label(label).click()
        page.keyboard.type(typed)
    follow(page, "Submit for review", "button")
    return len(clicks)


def test_six_markets_for_a_tag_take_at_most_three_clicks_more_than_three(signed_in, engineer):
    three = [("ISED (Canada)", "1234A-TAG"), ("EU (European Union)", "Tag 1")]
    more = [("UK (Great Britain)", ""), ("AU (Australia)", ""), ("NZ (New Zealand)", "")]
    counts = []
    for ticks, named in ((three, "FCC, ISED, EU."), (three + more, "FCC, ISED, EU, UK, AU, NZ.")):
        page = signed_in(engineer)
        counts.append(clicks_to_submit(page, *ticks))
        expect(page.get_by_text(f"Submitted for review: {named}")).to_be_visible()
    assert counts == [4, 7]


def test_all_markets_are_ticked_at_once_and_ask_for_what_they_lack(page):
    import_table(page, TAG)
    follow(page, "Create the device", "button")
    press(page, "All markets")
    page.keyboard.type("1234A-TAG\n")
    expect(page.locator(".lacking")).to_have_text("Model is needed.")
    expect(page.locator("#verdicts section")).to_have_count(6)
    expect(page.get_by_label("ISED number (IC)").first).to_have_value("1234A-TAG")


def test_the_import_page_chooses_six_markets_and_marks_the_bands(page):
    import_table(page, marked.TABLE)
    press(page, "All markets")
    expect(page.locator("#findings")).to_contain_text("EU, UK: LoRa, US915")
    press(page, "Mark the bands for their markets")
    expect(page.get_by_role("region", name="Bands by market")).to_contain_text("For EU, UK, AU, NZ: EU868, LTE B20")
    assert serious_faults(page) == []
    assert not page.evaluate(SCROLLS_SIDEWAYS)
    follow(page, "Create the device", "button")
    assert load(Device.objects.get()).setups == marked.SIX
    assert Channel.objects.get(mode__name="US915").markets == "fcc; ised; au; nz"


def test_a_row_is_one_line_and_no_page_scrolls_sideways(page, engineer):
    record = marked.tracker(marked.MARKS | {"GFSK": "fcc; ised; uk; au; nz"})
    # So that failures and open verdicts are among them.
    radios = tuple(replace(radio, distance_mm=radio.distance_mm / 40) for radio in record.device.radios)
    record = replace(record, device=replace(record.device, radios=radios))
    first, second = (create_device(each, Cause(Actor.of(engineer), "Created")) for each in (record, marked.tracker()))
    url = first.get_absolute_url()
    for path in (f"{url}results/", "/devices/", f"/devices/compare/?of=device-{first.pk}&of=device-{second.pk}", url):
        page.goto(path)
        assert not page.evaluate(SCROLLS_SIDEWAYS)
        assert serious_faults(page) == []
    for title in ("Average", "Duty cycle"):
        page.get_by_role("checkbox", name=title).first.check()
    expect(result(page, 1).last).not_to_be_empty()
    heights = page.locator(".sheet tbody tr").evaluate_all("rows => rows.map((row) => row.offsetHeight)")
    assert max(heights) < 32
    assert not page.evaluate(SCROLLS_SIDEWAYS)
    assert cut_off(page) == {}


def test_one_report_is_offered_only_with_both_of_its_markets(page, device):
    page.goto(device.get_absolute_url())
    joint = identity(page, "One report for Australia and New Zealand")
    for market in ("NZ (New Zealand)", "AU (Australia)"):
        expect(joint).to_be_hidden()
        page.get_by_label(market).check()
    joint.check()
    save(page)
    assert [setup.joint for setup in load(device).setups] == [False, True, False]
    page.get_by_label("NZ (New Zealand)").uncheck()
    expect(joint).to_be_hidden()


def texts_box(page, fold, label):
    identity(page, label)
    page.get_by_text(fold, exact=True).click()
    return page.get_by_label(label, exact=True)


def test_a_family_is_pasted_from_a_column_and_outlives_a_closed_tab(page, device):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(device.get_absolute_url())
    texts_box(page, "A family of models", "Family of models").focus()
    paste(page, "\r\n".join(NAMES) + "\r\n")
    page.reload()
    page.locator("#offers").get_by_role("button").first.click()
    save(page)
    assert Device.objects.get().family_models.splitlines() == NAMES


def test_two_peoples_paragraphs_can_both_be_kept(windows):
    shared = "The antenna lies under the lid, as the drawing of the housing shows."
    for page, own in zip(windows, ("It is glued.", "It is printed."), strict=True):
        texts_box(page, "Text for the exhibit", "Paragraphs for every report").fill(f"{shared}\n{own}")
    save(windows[0])
    press(windows[1], "Save and evaluate")
    expect(windows[1].get_by_role("button", name="Keep theirs")).to_contain_text("It is glued.")
    press(windows[1], "Keep the lines of both")
    expect(windows[1].locator("#status")).to_have_text("Saved")
    assert Device.objects.get().paragraphs.splitlines() == [shared, "It is printed.", "It is glued."]
