import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.find_browser import system_chromium
from tests.builders import PASSWORD

expect.set_options(timeout=20_000)
pytest.register_assert_rewrite("tests.browser.person")


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=system_chromium())


@pytest.fixture
def signed_in(browser, live_server):
    """Opens a laptop-sized window for a user. The test fails on any script error or breach of the content policy."""
    contexts, errors = [], []

    def open_page(user):
        contexts.append(browser.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 768}))
        contexts[-1].grant_permissions(["clipboard-read", "clipboard-write"])
        page = contexts[-1].new_page()
        page.on("pageerror", errors.append)
        page.on("console", lambda message: "Content Security Policy" in message.text and errors.append(message.text))
        page.goto("/")
        page.get_by_label("Username").fill(user.username)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        page.wait_for_url(lambda url: "login" not in url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(signed_in, engineer):
    return signed_in(engineer)


@pytest.fixture
def windows(page, signed_in, admin, device):
    both = page, signed_in(admin)
    for window in both:
        window.on("dialog", lambda dialog: dialog.accept())
        window.goto(device.get_absolute_url())
    return both
