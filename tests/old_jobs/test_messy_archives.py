"""Folders that hold several jobs, jobs that name no device, and what the list says of a wrong exhibit."""

# ruff: noqa: F811 (fixtures)
from django.urls import reverse

from evaluations.models import Device, OldJob
from tests.api.conftest import api, api_of  # noqa: F401 (fixtures)
from tests.checking.exhibits import WIFI, changed
from tests.old_jobs.archives import tag
from tests.old_jobs.test_loading import answer, exhibit, loaded, states  # noqa: F401 (a fixture)


def exhibit_of(fcc_id):
    return f"FCC ID: {fcc_id}\n{exhibit()}"


def test_documents_of_two_devices_become_one_only_on_a_persons_word(loaded, engineer, as_user):
    out = loaded({"acme/lamp/mpe.txt": exhibit_of("2ABCD-LAMP"), "acme/plug/mpe.txt": exhibit_of("2ABCD-PLUG")})
    assert states() == [("acme", "needs-answer")]
    assert all(told in out for told in ("2ABCD-LAMP", "2ABCD-PLUG", "a job of its own"))
    assert "url" in answer(as_user(engineer), OldJob.objects.get(), fcc_id="2ABCD-LAMP")
    assert Device.objects.get().fcc_id == "2ABCD-LAMP"


def test_each_part_of_a_job_that_was_split_is_loaded(loaded):
    parts = {f"{name}/mpe.txt": exhibit_of(f"2ABCD-{name}") for name in ("BELL", "LAMP", "PLUG")}
    loaded({f"acme/{path}": text for path, text in parts.items()})
    loaded(parts, to="split")
    assert states() == [("acme", "replaced"), ("BELL", "loaded"), ("LAMP", "loaded"), ("PLUG", "loaded")]


def test_parts_of_a_job_that_has_its_device_do_not_replace_each_other(loaded):
    loaded({"tag/a.csv": tag(), "tag/b.csv": tag().replace("2480", "2402")})
    loaded({"a.csv": tag(), "b.csv": tag().replace("2480", "2402")}, to="split")
    assert states() == [("tag", "loaded"), ("a.csv", "changed"), ("b.csv", "changed")]


def test_a_device_is_shown_and_found_by_the_name_of_its_job(loaded, engineer, as_user):
    loaded({"J14 智能插座/powers.csv": tag(1), "J15 Acme/powers.csv": tag(2)})
    client = as_user(engineer)
    found = client.get(reverse("devices"), {"q": "j14 插座"})
    (device,) = found.context["page"]
    assert "J14 智能插座" in found.text
    assert "J14 智能插座" in client.get(reverse("results", args=[device.pk])).text


def test_the_list_says_what_is_wrong_in_a_kept_exhibit_and_where(loaded, engineer, as_user, api):
    out = loaded({"a.txt": exhibit(row=changed(WIFI, 5, "0.0197"))})
    (job,) = api.get("/old-jobs").json()["items"]
    (fault,) = job["faults"]
    assert fault.startswith("a.txt: 0.0197 should be")
    assert "column" in fault
    assert fault in out
    assert "0.0197 should be" in as_user(engineer).get(reverse("old_jobs")).text
