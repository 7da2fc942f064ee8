import pytest
from playwright.sync_api import expect

from evaluations.models import Channel
from tests.browser.actions import press, serious_faults, type_in
from tests.builders import PASSWORD


@pytest.fixture
def window(provider, settings, live_server, signed_in, admin):
    """The local admin has signed in by password, and out again."""
    settings.SITE_URL = live_server.url
    page = signed_in(admin)
    page.context.clear_cookies()
    page.goto("/")
    page.get_by_label("Username").fill(admin.username)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in", exact=True).click()
    # The provider's page names a style sheet on the internet.
    page.context.route(
        lambda url: not url.startswith(("http://localhost", "http://127.0.0.1")), lambda route: route.abort()
    )
    press(page, "Sign out")
    return page


def authorise(page):
    page.get_by_placeholder("sub").fill("s1")
    press(page, "Authorize")


def test_a_first_sign_in_has_no_role(window, provider):
    provider("s1", preferred_username="newcomer")
    assert serious_faults(window) == []
    window.get_by_role("link", name="Use your company account").click()
    authorise(window)
    expect(window.get_by_role("main")).to_contain_text("You have no role yet You are signed in as newcomer")


def test_a_group_gives_a_role_and_an_expired_sign_in_loses_nothing(window, provider, device):
    provider("s1", groups=["rf-team"])
    window.goto(device.get_absolute_url())
    window.get_by_role("link", name="Use your company account").click()
    authorise(window)
    type_in(window, "Tune-up (dBm)", 1, "8~9.6")
    window.context.clear_cookies(name="sessionid")
    press(window, "Save and evaluate")
    with window.expect_popup() as opened:
        window.get_by_role("link", name="Use your company account").click()
    authorise(opened.value)
    expect(window.locator("#status")).to_have_text("Saved")
    assert Channel.objects.filter(tune_up="8~9.6").count() == 1


def test_the_apis_page_works_with_nothing_but_our_own_server(page, live_server):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto("/accounts/")
    page.get_by_label("What it is for").fill("Bench 2")
    press(page, "Make a token")
    expect(page.get_by_label("Copy your new token")).to_be_focused()
    assert serious_faults(page) == []
    page.get_by_role("link", name="the API's routes").click()
    expect(page.get_by_text("Add measured channels")).to_be_visible()
    assert [url for url in requested if not url.startswith((live_server.url, "data:"))] == []
