"""The editor in Chromium, timed by the browser's own clock."""

import contextlib
import statistics
import time
from collections.abc import Iterator

from playwright.sync_api import Page, sync_playwright

from scripts.find_browser import system_chromium
from scripts.installation import PASSWORD, Client
from scripts.journey import travel

_RUNS = 11
# From the next key to the frame after the one in which the condition first holds.
_TIMER = """([selector, state]) => {
  window.timed = new Promise((done) => addEventListener("keydown", ({ timeStamp }) => {
    const look = () => {
      const holds = document.querySelector(selector) && !document.body.classList.contains(state);
      if (holds) setTimeout(() => done(performance.now() - timeStamp));
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  }, { once: true, capture: true }));
}"""


@contextlib.contextmanager
def signed_in(client: Client) -> Iterator[Page]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=system_chromium())
        page = browser.new_page(base_url=client.url, viewport={"width": 1366, "height": 768})
        cookie = str(client.session.cookies["sessionid"])
        page.context.add_cookies([{"name": "sessionid", "value": cookie, "url": client.url}])
        yield page


def _pressed_ms(page: Page, key: str, ends_state: str) -> float:
    page.evaluate(_TIMER, [".sheet tbody tr:first-child .verdict", ends_state])
    page.keyboard.press(key)
    return float(page.evaluate("window.timed"))


def times_ms(page: Page, path: str) -> tuple[float, float]:
    """The medians for a cell's result and for a save."""
    page.goto(path)
    runs = []
    for run in range(_RUNS):
        page.get_by_label("Tune-up (dBm), row 1", exact=True).first.click()
        page.keyboard.type(f"6.{run:02}~9.0", delay=60)
        live_ms = _pressed_ms(page, "Enter", "outdated")
        # The pause of someone who reads the result.
        page.wait_for_timeout(300)
        runs.append((live_ms, _pressed_ms(page, "Control+s", "unsaved")))
    live, saved = map(statistics.median, zip(*runs, strict=True))
    return live, saved


def journey(page: Page, reviewer: str) -> tuple[int, float]:
    """Its clicks and seconds. It ends the page's sign-in."""
    page.goto("/devices/")
    started = time.perf_counter()
    clicks, _ = travel(page, "2ABCD-TAG", reviewer, PASSWORD)
    return clicks, time.perf_counter() - started
