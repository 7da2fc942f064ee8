"""From a module's new revision to the revision of its host's report."""

from playwright.sync_api import expect

from tests.browser.actions import follow, serious_faults
from tests.impacted import host, issue
from tests.shelved import checked, module


def test_a_new_revision_lists_the_hosts_report_and_starts_its_revision(page, engineer, reviewer):
    first = checked(module(), engineer, reviewer)
    (report,) = issue(host(first, product="Gateway"))
    checked(module(highest_dbi="3.0"), engineer, reviewer, first.item)
    page.goto("/what-would-change/")
    page.get_by_label("Try on the current reports").select_option(label="M1, revision 2")
    follow(page, "Show", "button")
    row = page.get_by_role("row").filter(has_text=report.number)
    expect(row).to_contain_text("must not exceed 3.0 dBi in Band 4")
    expect(row).to_contain_text("7.18 dB")
    assert serious_faults(page) == []
    follow(page, f"Start a revision of {report.number}", "button")
    expect(page.get_by_label("Reason for the revision")).to_have_value("Evaluated with revision 2 of the module M1.")
    follow(page, "Submit for review", "button")
    assert report.successors.get().snapshot["inputs"]["radios"][0]["module"]["number"] == 2
