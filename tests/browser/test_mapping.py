"""Reading by hand, as a new user does it."""

from playwright.sync_api import expect

from tests.reader import pdfs

POWER = "Measured power (dBm)"
ODD = "Tila|Kanava|Lukema // GFSK|2402|3.1 // GFSK|2440|4.2 // GFSK|2480|3.7"


def choose(page, name, data):
    page.goto("/devices/import/")
    page.locator("[name=file]").set_input_files({"name": name, "mimeType": "application/pdf", "buffer": data})


def test_a_table_that_is_not_found_is_mapped_in_a_few_clicks_and_then_remembered(page):
    choose(page, "first.pdf", pdfs.pdf("<h1>Mittaus</h1>", pdfs.table(ODD), style="unruled"))
    expect(page.locator("#problems")).to_be_visible()
    page.evaluate("window.clicks = 0; addEventListener('pointerdown', () => window.clicks++, true)")
    page.locator("#problems").get_by_role("button", name="Read by hand").click()
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("button", name="Take this table")).to_be_visible()
    page.wait_for_function("() => document.querySelector('dialog img').complete")
    paper = dialog.locator(".paper").bounding_box()
    page.mouse.move(paper["x"] + 0.05 * paper["width"], paper["y"] + 0.118 * paper["height"])
    page.mouse.down()
    page.mouse.move(paper["x"] + 0.6 * paper["width"], paper["y"] + 0.3 * paper["height"])
    page.mouse.up()
    expect(dialog.get_by_label("Meaning of column 2")).to_have_value("Frequency (MHz)")
    dialog.get_by_label("Meaning of column 3").select_option(POWER)
    expect(dialog.get_by_role("status")).to_contain_text("It gives 3 channels")
    dialog.get_by_role("button", name="Use this mapping").click()
    page.get_by_role("button", name="5 mm").first.click()
    expect(page.locator("#confirm")).to_be_enabled()
    # Two for the list, and one to confirm.
    assert page.evaluate("window.clicks") + 3 <= 8
    page.locator("#confirm").click()
    page.wait_for_url("**/devices/*/")

    choose(page, "next.pdf", pdfs.pages("<p>Kansi</p>", pdfs.table(f"{ODD} // GFSK|2481|1.0"), style="unruled"))
    expect(page.locator("#mapped")).to_contain_text("A remembered mapping was applied")
    expect(page.locator("#documents")).to_contain_text("Gives 4 channels")
    page.get_by_role("button", name="Forget the mapping").click()
    expect(page.locator("#problems")).to_contain_text("No channel table was found")


def test_pasted_cells_are_mapped_and_corrected_by_keyboard(page):
    page.goto("/devices/import/")
    page.locator("[name=text]").fill(ODD.replace("4.2", "4.Z").replace(" // ", "\n").replace("|", "\t"))
    page.locator("#problems").get_by_role("button", name="Read by hand").press("Enter")
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("grid")).to_be_focused()
    for key in [*["Shift+ArrowRight"] * 2, *["Shift+ArrowDown"] * 3, "Enter"]:
        page.keyboard.press(key)
    expect(dialog.get_by_label("Meaning of column 1")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.type("Measured")
    expect(dialog.get_by_role("status")).to_contain_text("4.Z")
    for key in ["Tab", *["ArrowRight"] * 2, *["ArrowDown"] * 2, "Enter", *"4.2", "Enter"]:
        page.keyboard.press(key)
    expect(dialog.get_by_role("status")).to_contain_text("It gives 3 channels")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#notes")).to_contain_text("Cell C3: “4.Z” was corrected by hand to “4.2”.")


def test_an_answer_is_cleared_when_another_documents_mapping_changes_its_table(page):
    odd = ODD.replace(" // ", "\n").replace("|", ",")
    texts = {"a.csv": f"Frequency (MHz),Peak power\n915,3\n\n{odd}", "b.csv": odd}
    page.goto("/devices/import/")
    files = [{"name": name, "mimeType": "text/csv", "buffer": text.encode()} for name, text in texts.items()]
    page.locator("[name=file]").set_input_files(files)
    page.get_by_role("button", name="mW").first.click()
    page.locator("#documents").get_by_role("button", name="Read by hand").last.click()
    page.get_by_role("button", name="Take A1:C4").click()
    page.get_by_label("Meaning of column 3").select_option(POWER)
    page.get_by_role("button", name="Use this mapping").click()
    expect(page.get_by_text("your answers about its tables were cleared")).to_be_visible()


def test_a_channel_is_typed_from_a_scan_by_keyboard(page):
    choose(page, "scan.pdf", pdfs.scan())
    page.locator("#problems").get_by_role("button", name="Read by hand").press("Enter")
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("application")).to_be_focused()
    for key in ["ArrowDown", "Shift+ArrowLeft", "Shift+ArrowUp", "f"]:
        page.keyboard.press(key)
    for text in ["7.5", "Measured", "915", "Tag"]:
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    expect(dialog.get_by_role("status")).to_contain_text("It gives 1 channel of Tag")
    # The question whether to discard it is declined each time.
    for _ in range(3):
        page.keyboard.press("Escape")
    expect(dialog).to_be_visible()
    page.keyboard.press("Control+Enter")
    expect(page.locator("#notes")).to_contain_text("Page 1: “7.5” was typed by hand as Measured power (dBm)")
