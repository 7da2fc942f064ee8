import io

import docx
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from evaluations.models import Lab
from evaluations.records.devices.changes import Actor
from evaluations.records.reports import review
from tests.builders import pdf_text
from tests.exhibit.test_word import template
from tests.views.admin_pages import edit


def text_in(response):
    return "\n".join(each.text for each in docx.Document(io.BytesIO(response.content)).paragraphs)


def test_drafts_and_reports_download_in_the_labs_template(issued, admin, as_user):
    client = as_user(admin)
    edit(client, Lab.objects.get(), template=SimpleUploadedFile("lab.docx", template()))
    refused = edit(client, Lab.objects.get(), template=SimpleUploadedFile("lab.docx", b"text"))
    assert "template" in refused.context["adminform"].errors
    draft = client.get(reverse("draft_word", args=[issued.evaluation.device_id, "fcc"]))
    report = client.get(reverse("report_word", args=[issued.pk]))
    assert draft["Content-Disposition"].endswith('DRAFT.docx"')
    assert all(text_in(each).startswith("Cover of 2ABEPIM1003") for each in (draft, report))
    assert f"The PDF of report {issued.number} is the issued record" in text_in(report)
    edit(client, Lab.objects.get(), remove_template="on")
    assert "Cover" not in text_in(client.get(reverse("report_word", args=[issued.pk])))


def test_the_word_file_of_a_withdrawn_report_says_so(issued, reviewer, as_user):
    client = as_user(reviewer)
    client.post(reverse("withdraw_issued", args=[issued.pk]), {"reason": "Wrong device", "sure": "on"})
    assert "Do not rely on this report" in text_in(client.get(reverse("report_word", args=[issued.pk])))


def test_the_labs_paragraphs_are_frozen_at_submission(device, engineer, reviewer, admin, as_user):
    client = as_user(admin)
    edit(client, Lab.objects.get(), decision_rule="Guard band <b>none</b>.", statements="First.\r\nSecond.")
    report = review.submit(device.evaluations.get(), device.version, Actor.of(engineer))
    edit(client, Lab.objects.get(), decision_rule="Another rule.", statements="")
    pdf = review.issue(report.pk, Actor.of(reviewer), acknowledged=False).pdf
    assert "Decision rule Guard band <b>none</b>. Statements of the laboratory First. Second." in pdf_text(pdf)
    assert "First.\nSecond." in text_in(client.get(reverse("report_word", args=[report.pk])))
    assert "Another rule." in pdf_text(client.get(reverse("draft", args=[device.pk, "fcc"])).content)


def test_a_bullet_from_word_is_kept_and_another_private_sign_is_pointed_out(admin, as_user):
    edit(as_user(admin), Lab.objects.get(), statements="\uf0b7\tFirst")
    refused = edit(as_user(admin), Lab.objects.get(), statements="At most \uf0a3 1")
    assert (Lab.objects.get().statements, "The sign after “At most ”" in refused.text) == ("• First", True)
