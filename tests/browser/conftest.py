import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.find_browser import system_chromium

expect.set_options(timeout=20_000)
pytest.register_assert_rewrite("tests.browser.person")


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=system_chromium())


@pytest.fixture
def signed_in(browser, live_server, as_user):
    """Opens a blank, laptop-sized window for a user. A script error or a breach of the content policy fails a test."""
    contexts, errors = [], []

    def open_page(user):
        contexts.append(browser.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 768}))
        contexts[-1].grant_permissions(["clipboard-read", "clipboard-write"])
        cookies = as_user(user).cookies.values()
        contexts[-1].add_cookies(
            [{"name": cookie.key, "value": cookie.value, "url": live_server.url} for cookie in cookies]
        )
        page = contexts[-1].new_page()
        page.on("pageerror", errors.append)
        page.on("console", lambda message: "Content Security Policy" in message.text and errors.append(message.text))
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
