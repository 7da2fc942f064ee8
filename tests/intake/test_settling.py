"""Every disagreement between documents can be settled."""

import pytest

from tests.intake.test_supplements import job
from tests.views.job_page import JobPage

HEAD = "radio|frequency_mhz|tune_up_dbm|distance_mm"


def test_two_exports_with_different_models_are_a_dispute(engineer, as_user):
    page = JobPage(as_user(engineer))
    texts = [f"{HEAD}|device_model // A|2412|3|5|X1", f"{HEAD}|device_model // B|915|3|5|X2"]
    for name, text in zip("ab", texts, strict=True):
        page.add(name, text.replace("|", ",").replace(" // ", "\n"))
    assert "Use X2" in page.text() and page.digest() is None
    [dispute] = job(*texts).disputes
    page.fields[f"settled:{dispute.key}"] = "b"
    device = page.confirm()
    assert (device.model, device.citations.get(field="model").attachment.name) == ("X2", "b")


@pytest.mark.parametrize(("winner", "groups"), [("a", []), ("b", [("A", "B")])])
def test_exports_that_disagree_on_what_transmits_together(winner, groups):
    never = f"{HEAD}|device_never_together // A|2412|3|5|yes // B|915|3|5|yes"
    grouped = f"{HEAD}|groups // A|2412|3|5|1 // B|915|3|5|1"
    [dispute] = job(never, grouped).disputes
    proposal = job(never, grouped, settled={dispute.key: winner})
    assert [group.radios for group in proposal.device.groups] == groups
    assert (proposal.device.never_together, proposal.conflicts) == (not groups, [])
