from playwright.sync_api import expect

from evaluations.models import Device
from tests.browser.actions import serious_faults

REPORT = """Mode\tFrequency (MHz)\tTune-up (dBm)\tGain (dBi)
802.11n\t2437\t28\t7
802.11ac\t5745\t28\t7

Supply: 12 V, 2 A, 24 W
The outdoor model sends 2 W.
It is also sold with a 14 dBi panel.
It is a dual-concurrent access point.
"""


def test_the_distance_is_asked_and_the_texts_list_is_cleared_with_one_click(page):
    page.goto("/devices/import/")
    page.get_by_label("Paste tables").focus()
    page.keyboard.insert_text(REPORT)
    page.get_by_role("button", name="200 mm: kept at a distance").click()
    expect(page.locator("#in-text .question")).to_have_count(3)
    expect(page.locator("#dismissed")).to_contain_text("watts beside volts")
    assert serious_faults(page) == []
    page.get_by_role("button", name="They transmit together").click()
    page.get_by_label("All of them").check()
    page.get_by_role("button", name="set all 2 aside").click()
    page.locator("#confirm").click()
    page.locator(".sheet .verdict").first.wait_for()
    assert Device.objects.get().verdict == "fail"


def test_a_double_click_answers_one_question(page):
    page.goto("/devices/import/")
    page.get_by_label("Paste tables").focus()
    page.keyboard.insert_text(REPORT)
    page.get_by_role("button", name="200 mm: kept at a distance").click()
    questions = page.locator("#in-text .question")
    expect(questions).to_have_count(3)
    aside = questions.locator("button[data-set-aside]").first
    aside.click()
    expect(questions).to_have_count(2)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    # The second half of a double click, on the button that has taken the first one's place.
    aside.dispatch_event("click", {"detail": 2})
    page.evaluate("new Promise((resolve) => setTimeout(resolve, 200))")
    assert requests == []
