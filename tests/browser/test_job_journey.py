import pytest
from playwright.sync_api import expect

from evaluations.models import Citation, Report
from tests.builders import PASSWORD, pdf_text
from tests.reader.reports import pdf_of, report

POWERS = """
Mode|Frequency (MHz)|Peak power (dBm)|Limit (dBm)
802.11b|2412|17.12|30
802.11b|2437|17.84|30
802.11g|2412|15.31|30
802.11g|2437|15.66|30
"""
DECLARATION = """
Manufacturer's declaration
We declare that the production units of FCC ID 2ABCD-X1 keep to these figures.
Mode|Tune-up power (dBm)
802.11b|17±1
802.11g|15±1
The antenna gain is 3 dBi.
The separation distance is 20 cm.
"""


def chosen(name, text):
    return {"name": name, "mimeType": "application/pdf", "buffer": pdf_of(text)}


@pytest.mark.journey
def test_from_a_test_report_and_a_declaration_to_an_issued_report_with_no_figure_typed(page, reviewer):
    clicks = []

    def click(role, name):
        clicks.append(name)
        page.get_by_role(role, name=name).first.click()

    files = [chosen("report.pdf", report(POWERS, "Antenna gain|2 dBi")), chosen("letter.pdf", DECLARATION)]
    page.goto("/")
    click("link", "Import a table or documents")
    page.wait_for_load_state()
    with page.expect_file_chooser() as chooser:
        click("button", "choose the job's files")
    chooser.value.set_files(files)

    expect(page.locator("#disputes figcaption")).to_contain_text(["letter.pdf", "report.pdf"], timeout=60_000)
    expect(page.get_by_role("button", name="Create the device")).to_be_disabled()
    click("button", "Use 3 dBi")
    click("button", "Create the device")
    click("button", "Submit for review")
    page.get_by_text("Submitted for review").first.wait_for()

    click("button", "Sign out")
    page.get_by_label("Username").fill(reviewer.username)
    page.get_by_label("Password").fill(PASSWORD)
    click("button", "Sign in")
    click("link", "2ABCD-X1")
    click("button", "Issue the report")
    expect(page.get_by_role("link", name="Download the report")).to_be_visible(timeout=60_000)

    assert len(clicks) <= 15
    sources = set(Citation.objects.values_list("field", "attachment__name"))
    declared = {(field, "letter.pdf") for field in ("tune_up", "gain_dbi", "distance_mm")}
    assert sources >= {("peak_dbm", "report.pdf"), *declared}
    assert "supplied by the customer" in " ".join(pdf_text(bytes(Report.objects.get().pdf)).split()).lower()
