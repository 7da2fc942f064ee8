import hashlib

from django.core.files.uploadedfile import SimpleUploadedFile

from evaluations.models import Device
from tests.filed import opened


def test_the_filing_and_its_papers_are_there_once_a_report_is_issued(api, issued):
    files, _ = opened(api.get(f"/devices/{issued.evaluation.device_id}/filing.zip").content)
    [paper] = api.get(f"/reports/{issued.pk}/papers").json()
    pdf = api.get(f"/reports/{issued.pk}/papers/{paper['key']}.pdf").content
    assert list(files.values()) == [issued.pdf, pdf]
    assert (paper["market"], paper["sha256"]) == ("fcc", hashlib.sha256(pdf).hexdigest())
    assert "FCC" in paper["text"]


def test_before_that_there_are_only_drafts(api, device):
    assert api.get(f"/devices/{device.pk}/filing.zip").status_code == 409
    files, _ = opened(api.get(f"/devices/{device.pk}/draft-filing.zip").content)
    assert [path.endswith("_DRAFT.pdf") for path in files] == [True, True]


def test_files_go_to_a_filing_and_nothing_is_stored(api):
    def send(*rules):
        table = SimpleUploadedFile("t.csv", b"frequency_mhz,tune_up_dbm,gain_dbi,distance_mm\n2440,12,5,5\n")
        return api.send("/evaluate/filing.zip", file=table, rules=rules, model="T-1")

    answer = send("au", "nz")
    assert {path.split("/")[0] for path in opened(answer.content)[0]} == {"AU", "NZ"}
    assert answer["X-Verdict"] == "fail"
    assert not Device.objects.exists()
    assert send("ised-5", "ised-6").json()["errors"][0]["field"] == "rules"
