"""Every disagreement between documents can be settled."""

import pytest
from django.core.management import CommandError

from tests.intake.test_supplements import WITH_GAIN, job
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
    grouped = f"{HEAD}|in_groups // A|2412|3|5|group 1 // B|915|3|5|group 1"
    [dispute] = job(never, grouped).disputes
    proposal = job(never, grouped, settled={dispute.key: winner})
    assert [group.radios for group in proposal.device.groups] == groups
    assert (proposal.device.never_together, proposal.conflicts) == (not groups, [])


SHEETS = [WITH_GAIN, "Antenna data sheet // Peak gain: 1 dBi", "Antenna data sheet // Peak gain: 5 dBi"]


@pytest.mark.parametrize(("preferred", "gain_dbi"), [(["b.csv"], 1), (["a.csv", "c.csv"], 2)])
def test_the_command_lets_a_preferred_file_stand(evaluate, preferred, gain_dbi):
    summary = evaluate(SHEETS, "--distance-mm", "200", *(f"--prefer={name}" for name in preferred))
    assert (summary["verdict"], summary["results"][0]["sources"]["gain"]["file"]) == ("pass", preferred[0])
    assert f"It was settled for {gain_dbi} dBi" in " ".join(summary["notes"])


def test_the_command_says_how_to_settle_and_refuses_an_unknown_file(evaluate):
    [error] = [found for found in evaluate(SHEETS[:2])["findings"] if found["code"] == "sources-disagree"]
    assert error["message"].endswith('Pass --prefer "a.csv" or --prefer "b.csv".')
    with pytest.raises(CommandError, match="no such file"):
        evaluate(SHEETS, "--prefer", "d.csv")
