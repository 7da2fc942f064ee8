import html
import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from evaluations.models import Device, Lab, Report
from evaluations.records.devices.changes import Actor
from evaluations.records.devices.record import DEVICE_FIELDS, load
from evaluations.records.reports import documents, review
from scripts.installation import payload
from tests.builders import pdf_text, save

ALL_MARKETS = {"ised-on": "on", "eu-on": "on"}


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


def add(client, tune_up="7~9", channels=3, **fields):
    return save(client, "/devices/new/", payload(channels, 0, tune_up, **fields)).json()["url"]


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", response.text)).split())


def listed(client, **query):
    return [device.fcc_id for device in client.get("/devices/", query).context["page"]]


def test_the_empty_list_offers_a_start(client):
    assert all(offer in client.get("/devices/").text for offer in ("New device", "Load the sample"))
    assert "Issued as SAMPLE-1" in words(client.post(reverse("add_sample"), follow=True))


def test_search_and_filters(client):
    add(client, fcc_id="AAA1", product="Funkgerät", applicant="Nord")
    add(client, "7~12", fcc_id="BBB2", applicant="Nordost 100%", **ALL_MARKETS)
    archived = add(client, fcc_id="CCC3")
    client.post(f"{archived}archive/", {"archived": "yes"})
    assert listed(client) == listed(client, q="nord") == ["BBB2", "AAA1"]
    assert listed(client, q="FUNKGERÄT nord") == listed(client, q="aaa") == listed(client, verdict="pass") == ["AAA1"]
    assert (
        listed(client, q="%")
        == listed(client, market="eu", verdict="pass")
        == listed(client, verdict="fail")
        == ["BBB2"]
    )
    assert listed(client, archived="on") == ["CCC3"]
    assert listed(client, q="\x00zzz", page="x") == []


def test_the_list_is_paged_in_a_fixed_number_of_queries(client):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            client.get("/devices/")
        return len(captured)

    add(client)
    with_one = queries()
    for _ in range(26):
        add(client)
    assert (queries(), len(listed(client)), len(listed(client, page=2))) == (with_one, 25, 2)


def test_a_lab_with_only_fcc_work_sees_no_other_market(client, device):
    for path in ("/devices/", reverse("results", args=[device.pk]), reverse("reports", args=[device.pk])):
        assert "ISED" not in client.get(path).text


def test_a_duplicate_has_the_inputs_and_none_of_the_reports(client, device, issued):
    client.post(reverse("duplicate", args=[device.pk]))
    copy = Device.objects.exclude(pk=device.pk).get()
    assert load(copy) == load(device)
    assert not copy.evaluations.get().reports.exists()


def test_only_a_real_change_marks_an_issued_report_as_overtaken(client, device, issued):
    path = device.get_absolute_url()
    client.post(f"{path}archive/", {"archived": "yes"})
    assert "changed since" not in client.get(path).text
    client.post(f"{path}archive/", {"archived": "no"})
    save(client, path, payload(3, 3))
    assert "changed since" in client.get(path).text
    assert "changed since" in client.get("/devices/", {"q": issued.number}).text


def test_the_results_page(client, device):
    response = client.get(reverse("results", args=[device.pk]))
    wanted = [
        "Pass No SAR is required.",
        "Worst channel: Wi-Fi, 802.11b CH11 (2462 MHz): 2.8 ≤ 3.0",
        "Under KDB 447498 D04 v01 it would be: Fail",
        "up to 9.7 dBm",
        "0.239 + 0.104 = 0.343 ≤ 1",
    ]
    assert [part for part in wanted if part not in words(response)] == []
    widths = [float(width) for width in re.findall(r'<rect [^>]*width="([\d.]+)"', response.text)]
    left, limit = (float(re.search(rf'class="{name}" x1="([\d.]+)"', response.text)[1]) for name in ("axis", "limit"))
    assert (len(widths), widths[0] / (limit - left)) == (24, pytest.approx(2.8 / 3, abs=0.001))


def test_the_advice_names_the_market_that_limits_the_power(client):
    # At 2462 MHz Issue 6 allows 2.989 mW: 4.75 dBm, less the 1 dBi of gain.
    assert "ISED, to 3.7 dBm" in words(client.get(f"{add(client, **ALL_MARKETS)}results/"))


def test_the_quick_check_asks_only_a_low_frequency_whether_it_is_a_chargers(client):
    def page(**more):
        return client.get(reverse("quick_check"), {"power_dbm": "0", "distance_mm": "5", **more}).text

    assert "Wireless charger" not in page(frequency_mhz="2440")
    assert "say whether it transfers power" in page(frequency_mhz="0.125")
    assert "say whether it transfers power" not in page(frequency_mhz="0.125", power_transfer="no")


def test_the_quick_check_answers_from_its_link(client):
    text = words(client.get("/quick-check/?frequency_mhz=2480&power_dbm=9.5+mW&gain_dbi=0&distance_mm=5"))
    assert all(
        part in text for part in ("3.1 > 3.0", "9.500 mW > 2.717 mW", "9.500 mW > 2.971 mW", "9.500 mW ≤ 20.00 mW")
    )
    assert "Other markets" in text
    assert "not a number" in words(client.get("/quick-check/?frequency_mhz=x&power_dbm=±1&distance_mm=5"))


def test_a_draft_is_rendered_again_only_when_something_changed(client, monkeypatch):
    renders, render, path = [], documents.render, add(client)
    monkeypatch.setattr(documents, "render", lambda *args: renders.append(1) or render(*args))

    def draft():
        return pdf_text(client.get(f"{path}fcc/draft.pdf").content)

    assert (draft() == draft(), len(renders)) == (True, 1)
    save(client, path, payload(3, 1, "7~12"))
    assert "SAR evaluation is required" in draft()
    lab = Lab.objects.get()
    lab.name = "Example Lab"
    lab.save()
    assert "Example Lab" in draft()


def test_verifying_a_pdf(client, issued, engineer, reviewer):
    def verdict(pdf):
        return words(client.post(reverse("verify"), {"file": SimpleUploadedFile("a.pdf", pdf)}))

    pdf = client.get(reverse("report_pdf", args=[issued.pk])).content
    assert f"This is {issued.number}, unchanged and current" in verdict(pdf)
    assert "not a report that this lab issued" in verdict(pdf + b"\n")
    review.issue(review.submit(issued.evaluation, 1, Actor.of(engineer), "Again").pk, Actor.of(reviewer), False)
    assert "it is superseded" in verdict(pdf)
    assert "Superseded by" in words(client.get(issued.get_absolute_url()))


def test_a_refused_decision_keeps_the_comment(submitted, engineer, reviewer, as_user):
    review.send_back(submitted, Report.State.WITHDRAWN, Actor.of(engineer), "")
    response = as_user(reviewer).post(
        reverse("decide", args=[submitted.pk]), {"decision": "return", "comment": "A long remark"}
    )
    assert all(part in response.text for part in ("already withdrawn", "A long remark"))


def test_the_validation_record(admin, as_user, monkeypatch):
    text = pdf_text(as_user(admin).get(reverse("validation_pdf")).content)
    assert re.search(r"All \d+ examples agree", text)
    assert all(part in text for part in ("2ABEPIM1003", "2.83", "by admin"))
    monkeypatch.setattr("evaluations.rules.sets.fcc_limits.SAR_LIMIT_1G_W_KG", 2.0)
    assert "do not agree" in as_user(admin).get(reverse("validation")).text


def test_markup_in_every_text_field_stays_text(client, reviewer, engineer, as_user):
    evil = '=1+<X-X a="b">\'</script>{{7}}/..'
    data = payload(
        9, **dict.fromkeys(set(DEVICE_FIELDS) - {"population", "never_together"}, evil), **{"fcc-formal": "on"}
    )
    data |= {"together": "groups", "groups": [{"radios": [0, 1], "antennas_apart": False}]}
    for at, radio in enumerate(data["radios"]):
        radio |= dict.fromkeys(("antenna_type", "power_report", "sar_report"), evil) | {"name": f"{evil}{at}"}
        for row in radio["rows"]:
            row |= {"mode": evil, "label": evil}
    Lab.objects.update(name=evil, address=evil, accreditation=evil, number_pattern='<X-X>"/{seq}')
    for user in (engineer, reviewer):
        user.first_name = evil
        user.save()
    path = save(client, "/devices/new/", data).json()["url"]
    for _ in range(2):
        report = client.post(f"{path}fcc/submit/", {"version": 1, "reason": evil}).url
        as_user(reviewer).post(f"{report}decide/", {"decision": "issue", "acknowledged": "on", "comment": evil})

    for page in ("/devices/", "/reviews/", report, *(path + tab for tab in ("", "results/", "history/", "reports/"))):
        text = client.get(page).text
        assert ("<X-X" in text, "&lt;X-X" in text) == (False, True), page
    for file in (f"{report}report.pdf", f"{path}fcc/draft.pdf", f"{path}fcc/channels.csv", f"{path}fcc/channels.xlsx"):
        assert re.fullmatch(r'attachment; filename="[\w-]+\.\w+"', client.get(file)["Content-Disposition"])
    assert pdf_text(client.get(f"{report}report.pdf").content).count("<X-X") > 30
    assert "\n'=1+" in client.get(f"{path}fcc/channels.csv").text.replace('"', "")
    cell = load_workbook(io.BytesIO(client.get(f"{path}fcc/channels.xlsx").content)).active["B2"]
    assert (cell.value, cell.data_type) == (evil, "s")
