"""No figure in the editor is cut off, in a window of any usual width."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, Setup
from evaluations.records.samples.reference import reference_device
from evaluations.rules.registry import MARKETS, RULE_SETS
from tests.browser.actions import MORE, result, type_in
from tests.devices import ELABORATE

# Each box or text with a digit in it that is wider than its place, or stands outside it.
CUT_OFF = """() => {
  const boxes = document.querySelectorAll(".radio input:not([type=checkbox])");
  const texts = document.querySelectorAll("h1, .result, .margin, .radio .gist, #verdicts :is(section, .figures)");
  const rows = document.querySelectorAll(".sheet tr");
  for (const row of rows) row.style.contentVisibility = "visible";
  const textOf = (node) => node.value ?? node.textContent;
  return [...boxes, ...texts, ...rows]
    .filter((node) => /\\d/.test(textOf(node)) && node.scrollWidth > node.clientWidth + 1)
    .map((node) => `${node.ariaLabel ?? node.dataset.field ?? node.className}: ${textOf(node)}`);
}"""
SCROLLS_SIDEWAYS = "() => document.documentElement.scrollWidth > innerWidth"


def cut_off(page):
    found = {}
    for width in (1366, 768, 960):
        page.set_viewport_size({"width": width, "height": 768})
        found[width] = page.evaluate(CUT_OFF)
    return {width: texts for width, texts in found.items() if texts}


@pytest.mark.parametrize("market_count", [1, 3])
def test_no_figure_is_cut_off(page, engineer, market_count):
    rules = {rule_set.market.key: key for key, rule_set in reversed(RULE_SETS.items())}
    setups = tuple(Setup(rules[market]) for market in list(MARKETS)[:market_count])

    def open_editor(inputs):
        record = Record(replace(inputs, model="M1", fcc_id="2AXYZ-GATEWAY-MW200"), setups)
        page.goto(create_device(record, Cause(Actor.of(engineer), "Created")).get_absolute_url())
        expect(result(page, 1).first).not_to_be_empty()

    open_editor(reference_device())
    assert cut_off(page) == {}
    assert not page.evaluate(SCROLLS_SIDEWAYS)

    open_editor(ELABORATE["tested tablet"])
    assert cut_off(page) == {}
    page.get_by_role("button", name=MORE).first.click()
    for switch in page.locator(".columns").first.get_by_role("checkbox").all():
        switch.check()
    type_in(page, "Frequency (MHz)", 1, "24125.123456")
    type_in(page, "Tune-up (dBm)", 1, "-10.25~-8.125")
    page.locator(".radio [data-field=gain_dbi]").last.fill("-10.12345")
    assert cut_off(page) == {}
