"""Double clicks and dropped answers, in a real browser."""

import re

from playwright.sync_api import expect

from evaluations.models import ApiToken, Channel, Device, Report
from evaluations.records.locks import exclusive
from tests.browser.actions import follow, press, save, type_in

CLICK_AND_CLICK_AGAIN = "button => { button.click(); setTimeout(() => button.click(), 1500); }"


def drop_next_answer(page, url, body_holds=""):
    """The server gets the request and carries it out."""

    def drop(route):
        if route.request.method != "POST" or body_holds not in route.request.post_data:
            return route.fallback()
        route.fetch(max_redirects=0)
        dropped.append(route.request.url)
        route.abort()

    dropped = []
    page.route(url, lambda route: route.fallback() if dropped else drop(route))


def test_duplicate_makes_one_copy_until_its_answer_is_seen(page, device):
    page.goto(f"{device.get_absolute_url()}results/")
    drop_next_answer(page, "**/duplicate/")
    with page.expect_event("framenavigated", lambda frame: frame.url.startswith("chrome-error")):
        press(page, "Duplicate")
    assert Device.objects.count() == 2
    expect(page.locator("body")).to_be_attached()
    page.wait_for_load_state()
    page.go_back()
    copy = Device.objects.exclude(pk=device.pk).get()
    page.get_by_role("button", name="Duplicate").dblclick()
    page.wait_for_url(f"**{copy.get_absolute_url()}")
    assert Device.objects.count() == 2
    page.go_back()
    follow(page, "Duplicate", "button")
    assert Device.objects.count() == 3


def test_a_second_click_during_an_issue_ends_on_the_issued_report(signed_in, reviewer, submitted):
    page = signed_in(reviewer)
    page.goto(submitted.get_absolute_url())
    posts = []

    def is_second_post(request):
        posts.append(request.method)
        return posts.count("POST") == 2

    # The lock keeps the first request waiting, as a long render would. Playwright's own click would wait for it.
    with exclusive(f"issue-{submitted.pk}"), page.expect_request(is_second_post):
        page.get_by_role("button", name="Issue").evaluate(CLICK_AND_CLICK_AGAIN)
    expect(page.get_by_role("alert")).to_have_text([re.compile("^Issued as ")])
    assert Report.objects.get().issued


def test_a_lost_first_save_is_edited_and_saved_as_one_device(page):
    page.goto("/devices/new/")
    press(page, "Bluetooth LE")
    type_in(page, "Tune-up (dBm)", 1, "2±1\n")
    drop_next_answer(page, "**/devices/new/")
    press(page, "Save and evaluate")
    expect(page.locator("#problems")).to_contain_text("Not saved")
    type_in(page, "Frequency (MHz)", 1, "2404\n")
    save(page)
    assert page.url.endswith(Device.objects.get().get_absolute_url())
    assert sorted(Channel.objects.values_list("frequency_mhz", flat=True)) == ["2404", "2440", "2480"]


def test_a_lost_first_save_is_restored_after_a_reload_as_the_same_device(page):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/devices/new/")
    press(page, "Bluetooth LE")
    type_in(page, "Tune-up (dBm)", 1, "2±1\n")
    drop_next_answer(page, "**/devices/new/")
    press(page, "Save and evaluate")
    expect(page.locator("#problems")).to_contain_text("Not saved")
    page.reload()
    press(page, "Restore it")
    save(page)
    assert page.url.endswith(Device.objects.get().get_absolute_url())


def lose_the_answer_to_create(page):
    page.goto("/devices/import/")
    page.get_by_label("Paste tables").focus()
    page.keyboard.insert_text("Frequency (MHz)\tTune-up (dBm)\tGain (dBi)\tDistance (mm)\n2402\t3±1\t0\t5")
    drop_next_answer(page, "**/devices/import/", 'name="confirm"')
    page.locator("#confirm").click()
    expect(page.get_by_text("The server cannot be reached.")).to_be_visible()
    assert Device.objects.count() == 1


def test_a_changed_import_names_the_device_that_a_lost_create_made(page):
    lose_the_answer_to_create(page)
    page.get_by_label("FCC ID").fill("2ABCD-TWO")
    page.locator("#confirm").click()
    expect(page.locator("#warning").get_by_role("link")).to_have_attribute(
        "href", Device.objects.order_by("pk")[0].get_absolute_url()
    )
    assert Device.objects.count() == 1
    follow(page, "Create the device", "button")
    assert sorted(Device.objects.values_list("fcc_id", flat=True)) == ["", "2ABCD-TWO"]


def test_create_is_sent_again_after_its_answer_was_lost(page):
    lose_the_answer_to_create(page)
    page.locator("#confirm").dblclick()
    expect(page.get_by_text("The table was imported.")).to_have_count(1)
    assert page.url.endswith(Device.objects.get().get_absolute_url())


def test_a_reload_makes_no_second_token(page):
    page.goto("/accounts/")
    secrets = []
    for _ in range(2):
        page.get_by_label("What it is for").fill("Bench")
        follow(page, "Make a token", "button")
        secrets.append(page.get_by_label("Copy your new token").input_value())
        page.reload()
        expect(page.get_by_label("Copy your new token")).to_have_value(secrets[-1])
    assert len(set(secrets)) == ApiToken.objects.count() == 2
