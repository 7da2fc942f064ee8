from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.builders import pdf_text

MORE = "Antennas, edges, reports and SAR"


def keys(page, text):
    """Type, with a tab character for the Tab key and a line end for Enter."""
    for at, piece in enumerate(text.split("\t")):
        if at:
            page.keyboard.press("Tab")
        page.keyboard.type(piece)


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")


def press(page, name):
    page.get_by_role("button", name=name).click()


def follow(page, name, role="link"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def cell(page, title, row, radio=0):
    return page.locator("section.radio").nth(radio).get_by_label(f"{title}, row {row}", exact=True)


def column(page, name, radio=0):
    inputs = page.locator("section.radio").nth(radio).locator(f"[data-name={name}]")
    return inputs.evaluate_all("inputs => inputs.map(input => input.value)")


def save(page):
    with page.expect_response(lambda response: response.request.method == "POST" and "evaluate" not in response.url):
        press(page, "Save and evaluate")
    expect(page.locator("#status")).to_have_text("Saved")


@contextmanager
def during_save(page):
    """Ctrl+S, with the request kept waiting until the block ends."""
    routes = []
    page.route(page.url, lambda route: routes.append(route), times=1)
    with page.expect_request(page.url):
        page.keyboard.press("ControlOrMeta+s")
    yield
    routes[0].continue_()


def downloaded_text(page, link):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    return pdf_text(download.value.path().read_bytes())


def serious_faults(page):
    violations = Axe().run(page).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in violations if each["impact"] in ("serious", "critical")]


def identity(page, label):
    page.locator("#about").evaluate("fold => fold.open = true")
    return page.get_by_label(label, exact=True)


def type_over(box, text):
    """At a person's pace."""
    box.click()
    box.page.keyboard.press("ControlOrMeta+a")
    box.page.keyboard.type(text.removesuffix("\t"), delay=25)
    if text.endswith("\t"):
        box.page.keyboard.press("Tab")


def type_in(page, title, row, text, radio=0):
    type_over(cell(page, title, row, radio), text)


def add_antenna(page):
    if page.locator(".more").is_hidden():
        press(page, MORE)
    press(page, "Add an antenna")


def result(page, row, radio=0):
    return page.locator("section.radio").nth(radio).locator(".sheet tbody tr").nth(row - 1).locator(".result")
