"""From an issued report to a permissive change, and from a query to its revision."""

from playwright.sync_api import expect

from evaluations.models import Query, Report
from tests.browser.actions import downloaded_text, follow, save, serious_faults, type_in
from tests.permissive import issue, tag


def issue_in(page, path, button):
    page.goto(path)
    for box in page.get_by_label("I acknowledge").all():
        box.check()
    follow(page, button, "button")


def test_a_permissive_change_for_two_markets(page, signed_in, reviewer):
    first, _ = issue(tag("fcc-d01", "eu"))
    page.goto(first.get_absolute_url())
    follow(page, "Start a permissive change")
    page.get_by_label("What changed").fill("A stronger amplifier")
    page.get_by_label("FCC class of change").select_option("Class II")
    assert serious_faults(page) == []
    follow(page, "Start the change", "button")
    expect(page.locator("#standing")).to_contain_text(f"A permissive change of {first.number}")
    type_in(page, "Tune-up (dBm)", 2, "5±1\n")
    save(page)
    follow(page, "Submit for review", "button")

    theirs = signed_in(reviewer)
    issue_in(theirs, page.url, "Issue the reports")
    theirs.get_by_text("1 changed input").first.click()
    expect(theirs.locator(".before-and-after ins").first).to_have_text("5±1 dBm")
    assert serious_faults(theirs) == []
    second = Report.objects.filter(evaluation__market="fcc").first()
    text = downloaded_text(theirs, f"Download {second.number}")
    assert f"Class II permissive change to the product of report {first.number}" in text
    assert "2±1 dBm ● 5±1 dBm" in text
    assert Report.objects.standing_as("issued").count() == 4


def test_a_query_is_answered_with_a_revision(page, signed_in, reviewer):
    (first,) = issue(tag())
    page.goto(first.get_absolute_url())
    page.get_by_text("Record a certification body's query").click()
    page.get_by_label("Who asked").fill("Acme TCB")
    page.get_by_label("Their reference").fill("RT-7")
    page.get_by_label("What they asked").fill("The test report has 4 dBm.")
    page.get_by_label("Document").set_input_files({"name": "letter.txt", "mimeType": "text/plain", "buffer": b"Dear"})
    follow(page, "Record the query", "button")
    expect(page.get_by_role("link", name="letter.txt")).to_be_visible()
    assert serious_faults(page) == []
    follow(page, "Answer with a revision", "button")
    type_in(page, "Tune-up (dBm)", 2, "3±1\n")
    save(page)
    follow(page, "Submit for review", "button")
    assert "query RT-7 from Acme TCB" in page.get_by_label("Reason for the revision").input_value()
    expect(page.get_by_label("It answers the query RT-7")).to_be_checked()
    follow(page, "Submit for review", "button")

    theirs = signed_in(reviewer)
    issue_in(theirs, page.url, "Issue the report")
    follow(theirs, "query RT-7 from Acme TCB")
    expect(theirs.locator(".letter")).to_contain_text(f"Answered by {Report.objects.first().number}")
    assert not Query.objects.still_open().exists()
