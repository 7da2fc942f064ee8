"""Follow the manual's first walk on an empty installation. Run as a script, it renews the manual's pictures."""

import re
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

from .find_browser import system_chromium
from .installation import PASSWORD, ROOT, Installation, Server

PICTURES = ROOT / "docs/images"


def example_in(page: str, language: str) -> str:
    """The first block of that language on a page of the manual."""
    return str(re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)[0])


def _click(page: Page, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True)).first.click()


def _sign_in(page: Page, username: str) -> None:
    _click(page, "Sign out")
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    _click(page, "Sign in")


def _new_account(page: Page, username: str) -> None:
    page.get_by_label("Username").fill(username)
    for box in page.locator("[type=password]").all():
        box.fill(PASSWORD)


def walk(page: Page, server: Server, picture: Callable[[str], object] = lambda name: None) -> bytes:
    """Gives the issued PDF."""
    page.goto(re.findall(r"http\S+/first-admin/\S+", server.log.read_text())[0])
    _new_account(page, "admin")
    _click(page, "Create the account")
    _click(page, "Admin")
    _click(page, "Lab details")
    page.get_by_label("Name:", exact=True).fill("Example Lab")
    _click(page, "Save")
    page.get_by_role("row", name="Users").get_by_role("link", name="Add").click()
    _new_account(page, "reviewer")
    page.get_by_label("Reviewer").check()
    _click(page, "Save")
    _click(page, "View site")

    _click(page, "Import a table or documents")
    page.locator("textarea").fill(example_in("start.md", "text").strip())
    page.get_by_label("FCC ID").fill("2ABCD-TAG")
    expect(page.get_by_text("No SAR is required").first).to_be_visible()
    picture("import")
    _click(page, "Create the device")
    verdict = page.get_by_label("FCC verdict")
    expect(verdict).to_contain_text("0.6 ≤ 3.0")
    expect(page.locator(".sheet .verdict")).to_have_count(3)
    picture("walk-editor")
    page.get_by_label("Tune-up (dBm), row 1").click()
    page.keyboard.type("12±1\n")
    expect(verdict).to_contain_text("Fail")
    page.keyboard.press("ControlOrMeta+z")
    expect(verdict).to_contain_text("Pass")

    _click(page, "Submit for review")
    page.wait_for_url("**/reports/*/")
    _sign_in(page, "reviewer")
    _click(page, "2ABCD-TAG")
    issue = page.get_by_role("button", name="Issue the report")
    expect(issue).to_be_visible()
    picture("review")
    issue.click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the report").click()
    return Path(download.value.path()).read_bytes()


def _picture_the_sample(page: Page, site: Installation) -> None:
    site.run("load_sample")
    _sign_in(page, "admin")
    _click(page, "2ABEPIM1003")
    expect(page.locator(".sheet .verdict").first).to_be_visible()
    page.screenshot(path=PICTURES / "editor.png")
    (site.folder / "sample.pdf").write_bytes(page.request.get(f"{page.url}fcc/draft.pdf").body())
    command = ["pdftoppm", "-png", "-r", "80", "-singlefile", "sample.pdf", str(PICTURES / "exhibit")]
    subprocess.run(command, cwd=site.folder, check=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site, browser = Installation(Path(folder)), playwright.chromium.launch(executable_path=system_chromium())
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        with site.serving() as server:
            walk(page, server, lambda name: page.screenshot(path=PICTURES / f"{name}.png"))
            _picture_the_sample(page, site)


if __name__ == "__main__":
    main()
