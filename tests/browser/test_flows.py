from playwright.sync_api import expect

from evaluations.models import Device, Report
from tests.browser.actions import cell, downloaded_text, follow, paste, press, save, serious_faults

EXHIBIT = """FCC ID: 2ABCD-SPK
Bluetooth LE
Channel\tFrequency\tPeak power\tPeak power
\t(MHz)\t(dBm)\t(mW)
CH00\t2402\t-2.34\t0.160
The antenna has a gain of 1.5 dBi.
Channel\tTune-up\tf (GHz)
CH00\t3\t2.402
"""


def test_from_paste_to_pdf(page):
    follow(page, "Import a table")
    page.get_by_label("Paste tables").focus()
    paste(page, EXHIBIT)
    expect(page.get_by_role("alert")).to_contain_text("has no unit")
    page.get_by_label("Meaning of Tune-up").select_option("Tune-up maximum (dBm)")
    expect(page.get_by_label("Findings")).to_contain_text("printed as 0.160")
    for offer in ("2ABCD-SPK", "1.5"):
        with page.expect_response("**/import/"):
            press(page, f"Use {offer} from the text")
    expect(page.locator("#preview")).to_contain_text("gain 1.5 dBi")
    assert (serious_faults(page), Device.objects.exists()) == ([], False)
    follow(page, "Create the device", "button")
    text = downloaded_text(page, "Draft PDF")
    assert all(part in text for part in ("FCC ID: 2ABCD-SPK", "1.5 dBi", "-2.34 0.583", "No SAR is required."))


def test_a_file_into_an_existing_device(page, device):
    page.goto(f"{device.get_absolute_url()}import/")
    table = b"Mode,Frequency (MHz),Tune-up (dBm)\n802.11b,2437,10+/-1"
    page.locator("[type=file]").set_input_files({"name": "new.csv", "mimeType": "text/csv", "buffer": table})
    expect(page.locator("#preview")).to_contain_text("Wi-Fi, 802.11b CH06 tune-up: 7.6~9.6 → 10±1")
    follow(page, "Apply to the device", "button")
    expect(page.get_by_label("FCC verdict")).to_contain_text("SAR evaluation is required for Wi-Fi: 802.11b CH06.")


def test_submit_return_fix_issue_correct_and_issue_again(page, signed_in, reviewer, device):
    desk = signed_in(reviewer)

    def fix_and_submit(tune_up, reason=""):
        page.goto(device.get_absolute_url())
        cell(page, "Tune-up (dBm)", 4).fill(tune_up)
        save(page)
        follow(page, "Review and reports")
        if reason:
            page.get_by_label("Reason for the revision").fill(reason)
        follow(page, "Submit for review", "button")
        desk.goto("/")
        follow(desk, "2ABEPIM1003")

    fix_and_submit("7~9.1")
    assert "DRAFT" in downloaded_text(desk, "Draft PDF")
    desk.get_by_label("Comment").fill("Check 802.11g")
    follow(desk, "Return with the comment", "button")
    page.goto(device.get_absolute_url())
    expect(page.get_by_label("FCC verdict")).to_contain_text("Returned by reviewer: “Check 802.11g”")

    fix_and_submit("7~9")
    follow(desk, "Issue the report", "button")
    first = Report.objects.get(state="issued")
    assert f"Report {first.number}" in downloaded_text(desk, "Download the report")

    fix_and_submit("8.5~9", "New tune-up")
    expect(desk.get_by_text("Wi-Fi, 802.11g CH01 tune-up: 7~9 → 8.5~9")).to_be_visible()
    follow(desk, "Issue the report", "button")
    expect(desk.get_by_role("alert")).to_contain_text("Acknowledge the warnings")
    desk.get_by_label("I acknowledge").check()
    follow(desk, "Issue the report", "button")
    assert f"replaces report {first.number}" in downloaded_text(desk, "Download the report")
    follow(desk, first.number)
    expect(desk.get_by_text("Superseded by")).to_be_visible()


def test_axe_finds_nothing_serious_and_nothing_overflows(signed_in, admin, submitted):
    page, device = signed_in(admin), submitted.evaluation.device.get_absolute_url()
    paths = [
        "/devices/",
        "/devices/new/",
        "/devices/import/",
        "/reviews/",
        "/verify/",
        "/validation/",
        "/accounts/password/",
    ]
    paths += [
        "/quick-check/?frequency_mhz=2450&power_dbm=12&distance_mm=5",
        submitted.get_absolute_url(),
        "/accounts/login/",
    ]
    for path in paths + [device + tab for tab in ("", "results/", "reports/", "history/")]:
        page.goto(path)
        assert (serious_faults(page), page.evaluate("document.documentElement.scrollWidth <= innerWidth")) == (
            [],
            True,
        ), path
