"""A lab may let a revision keep its report's number."""

import pytest
from django.urls import reverse
from django.utils import timezone

from evaluations.models import Lab, Report
from evaluations.records.devices.changes import Actor
from evaluations.records.reports import review
from tests.builders import pdf_text


@pytest.fixture
def revise(device, engineer, reviewer):
    def issue_again():
        submitted = review.submit(device.evaluations.get(), device.version, Actor.of(engineer), "The gain was wrong")
        return review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False)

    return issue_again


def test_revisions_count_up_under_the_first_number_and_spend_no_other(issued, revise):
    Lab.objects.update(keep_number=True)
    first, second = revise(), revise()
    assert [first.number, second.number] == [f"{issued.number} Rev. 1", f"{issued.number} Rev. 2"]
    assert f"replaces report {issued.number} Rev. 1." in pdf_text(second.pdf)
    assert Lab.objects.get().next_number == 2
    assert bytes(Report.objects.get(pk=issued.pk).pdf) == issued.pdf


def test_the_lab_can_change_its_mind_between_revisions(issued, revise):
    year = timezone.localdate().year
    numbers = []
    for keeps in (False, True, False):
        Lab.objects.update(keep_number=keeps)
        numbers.append(revise().number)
    assert numbers == [f"RF-{year}-0002", f"RF-{year}-0002 Rev. 1", f"RF-{year}-0003"]


def test_a_pattern_that_starts_at_revision_0_goes_on_from_there(submitted, reviewer, revise):
    Lab.objects.update(keep_number=True, number_pattern="T{seq} Rev. 0")
    assert review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False).number == "T1 Rev. 0"
    assert revise().number == "T1 Rev. 1"


def test_no_page_calls_rev_1_the_second_revision(issued, revise, device, reviewer, as_user):
    Lab.objects.update(keep_number=True)
    client = as_user(reviewer)
    assert "revision 2" not in client.get(revise().get_absolute_url()).text
    for url in (reverse("reports", args=[device.pk]), reverse("queue")):
        page = client.get(url).text
        assert "<td>Rev. 1</td>" in page
        assert "<td>2</td>" not in page
