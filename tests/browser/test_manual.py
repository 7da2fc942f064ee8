from scripts.installation import Installation
from scripts.walk import walk
from tests.browser.actions import follow, serious_faults
from tests.builders import pdf_text


def test_the_first_walk_leads_from_an_empty_installation_to_an_issued_report(browser, tmp_path):
    with Installation(tmp_path).serving() as server, browser.new_context() as context:
        page = context.new_page()
        text = pdf_text(walk(page, server))
        with page.expect_popup() as opened:
            page.get_by_role("link", name="Help").click()
        follow(opened.value, "Your first report")
        assert serious_faults(opened.value) == []
    assert all(part in text for part in ("Example Lab", "FCC ID: 2ABCD-TAG", "Authorised by reviewer"))
