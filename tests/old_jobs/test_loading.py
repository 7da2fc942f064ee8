import io
import os
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from evaluations.models import Device, Document, LabChange, OldJob, Report
from evaluations.old_jobs.adding import add_jobs
from evaluations.old_jobs.folders import entries_under
from evaluations.old_jobs.listing import counts, jobs_shown
from evaluations.old_jobs.loading import load, load_next
from evaluations.records.devices.changes import Actor
from evaluations.records.documents.sweeping import sweep
from tests.api.conftest import api, api_of  # noqa: F401 (fixtures)
from tests.checking.exhibits import COMPLIES, MPE, WIFI, changed, pdf_of, text_of
from tests.old_jobs.archives import tag, written, zip_upload, zipped
from tests.photographs import photograph
from tests.reader.pdfs import rewritten

NO_DISTANCE = "radio,frequency_mhz,tune_up_dbm,gain_dbi\nBLE,2480,2,0\n"
IMPRINT = ("RF exposure report", "Report No.: ACME-19-001", "Date of issue: 2019-03-14")


def exhibit(cites="47 CFR 1.1310", row=WIFI):
    return text_of(*IMPRINT, f"The exposure is evaluated under {cites}.", MPE, row, COMPLIES)


def inputs_under(cites):
    """An exhibit that prints no result, so that any rule set fits it."""
    return text_of(*IMPRINT, f"The exposure is evaluated by its power density under {cites}.", MPE[:5], WIFI[:5])


def run(folder, *options):
    out = io.StringIO()
    call_command("load_jobs", folder, "--user", "engineer", *options, stdout=out)
    return out.getvalue()


@pytest.fixture
def loaded(tmp_path, engineer):
    return lambda files, *options, to="old": run(written(tmp_path / to, files), *options)


def states():
    return list(OldJob.objects.values_list("name", "state"))


def shown(key):
    return [job.name for job in jobs_shown(key)]


def attached(device):
    return set(device.attachments.values_list("name", flat=True))


def answer(client, job, **answers):
    path = reverse("answer_old_job", args=[job.pk])
    at_hand = re.findall(r'"(\w{64})", "(.*?)"', client.get(path).context["at_hand"])
    posted = {"document": [sha256 for sha256, _ in at_hand], **answers}
    posted |= {f"{sha256}/file_name": name for sha256, name in at_hand}
    digest = client.post(path, posted).context["preview"].digest
    return client.post(path, posted | {"confirm": digest}).json()


def test_each_job_ends_in_its_own_way_and_no_bad_file_stops_another(loaded):
    out = loaded(
        {
            "gateway/exhibit.txt": exhibit(row=changed(WIFI, 5, "0.0197")),
            "gateway/photos/top.jpg": photograph(),
            "gateway/manual.txt": "Press the button to pair the gateway.",
            "gateway/broken.pdf": b"%PDF-1.4 and no more",
            "gateway/empty.csv": "",
            "rivals/a.csv": tag(2),
            "rivals/b.csv": tag(4),
            "tag.csv": tag(1),
            "unplaced.csv": NO_DISTANCE,
            "waste.pdf": b"%PDF-1.7 nor here",
        }
    )
    assert shown("loaded") == ["gateway", "tag.csv"]
    assert {"rivals", "unplaced.csv"} == set(shown("needs-answer"))
    assert shown("unreadable") == ["gateway", "waste.pdf"]
    assert shown("wrong") == ["gateway"]
    for told in ("No distance is given for BLE.", "waste.pdf could not be read. The PDF is damaged", "b.csv"):
        assert told in out
    gateway, _ = Device.objects.order_by("pk")
    assert attached(gateway) == {"exhibit.txt", "top.jpg", "manual.txt", "broken.pdf"}
    assert gateway.citations.filter(attachment__name="exhibit.txt").exists()
    assert gateway.reports_elsewhere.get().number == "ACME-19-001"
    assert not Report.objects.exists()
    assert gateway.changes.last().action == "Loaded the old job “gateway” from old"
    assert LabChange.objects.get(subject="Old jobs").lines == ["5 jobs: 5 new."]


def test_the_rule_sets_are_those_that_the_exhibits_cite(loaded):
    fcc, ised = inputs_under("KDB 447498 D04"), inputs_under("RSS-102 Issue 5")
    loaded(
        {"both/fcc.txt": fcc, "both/ised.txt": ised, "torn/a.txt": fcc, "torn/b.txt": inputs_under("KDB 447498 D01")}
    )
    assert set(Device.objects.get().evaluations.values_list("rules", flat=True)) == {"fcc-d04", "ised-5"}
    assert "Choose the rule set" in OldJob.objects.get(name="torn").questions[0]


def test_a_job_may_have_more_photographs_than_the_import_page_takes(loaded):
    loaded({"tag/tag.csv": tag(), **{f"tag/{at}.jpg": b"\xff\xd8\xff%d" % at for at in range(25)}})
    assert len(attached(Device.objects.get())) == 26


def test_a_job_that_needs_an_answer_keeps_its_files_and_is_answered_once(loaded, engineer, as_user):
    loaded({"tag/tag.csv": NO_DISTANCE, "tag/top.jpg": photograph()})
    Document.objects.update(uploaded_at=timezone.now() - timedelta(days=99))
    sweep()
    job, client = OldJob.objects.get(), as_user(engineer)
    assert "url" not in answer(client, job)
    assert answer(client, job, distance_mm=5) == {"url": reverse("old_jobs")}
    assert states() == [("tag", "loaded")]
    assert attached(Device.objects.get()) == {"tag.csv", "top.jpg"}
    assert client.post(reverse("answer_old_job", args=[job.pk]), {"confirm": "x"}).status_code == 409


def test_a_device_that_lacks_an_input_is_listed_as_needing_it(loaded):
    out = loaded({"far.csv": "radio,frequency_mhz,tune_up_dbm,distance_mm\nWi-Fi,2412,20,200\n"})
    assert Device.objects.get().verdict == "incomplete"
    assert shown("needs-answer") == ["far.csv"]
    assert "gain" in out


def test_no_twins_under_other_names_or_from_a_zip(loaded, tmp_path):
    loaded({"a/tag.csv": tag(), "b.csv": NO_DISTANCE})
    assert "2 jobs: 2 here already." in loaded({"x/other.csv": tag(), "y.csv": NO_DISTANCE}, to="renamed")
    assert "1 here already" in run(written(tmp_path, {"z.zip": zipped({"q.csv": tag()})}) / "z.zip")
    assert (OldJob.objects.count(), Device.objects.count()) == (2, 1)


def test_no_twins_from_two_runs_at_once(transactional_db, engineer, tmp_path):
    written(tmp_path, {f"{at}.csv": tag(at) for at in range(6)})

    def in_thread(_):
        try:
            return run(tmp_path)
        finally:
            connection.close()

    with ThreadPoolExecutor() as threads:
        assert all("Loaded: 6." in out for out in threads.map(in_thread, range(2)))
    assert Device.objects.count() == 6


@pytest.mark.parametrize(
    ("later", "told"),
    [
        ({"a/tag.csv": tag(), "a/note.txt": "Hello"}, "New: note.txt."),
        ({"renamed/tag.csv": tag(), "renamed/note.txt": "Hello"}, "New: note.txt."),
        ({"a/tag.csv": tag(3)}, "Changed: tag.csv."),
    ],
)
def test_a_changed_job_is_said_and_can_be_brought_into_its_device(later, told, loaded, engineer, as_user):
    loaded({"a/tag.csv": tag()})
    assert told in loaded(later, to="later")
    job = OldJob.objects.get(state="changed")
    assert "url" in answer(as_user(engineer), job)
    assert Device.objects.get().attachments.count() == 2
    assert counts()["loaded"] == 2


def test_a_job_that_only_seemed_changed_is_loaded_apart(loaded, engineer, as_user):
    loaded({"tag.csv": tag()})
    loaded({"tag.csv": tag(3)}, to="later")
    as_user(engineer).post(reverse("load_apart", args=[OldJob.objects.last().pk]))
    load_next(load)
    assert Device.objects.count() == 2


def test_a_mended_job_takes_the_place_of_one_that_needed_an_answer(loaded):
    loaded({"tag.csv": NO_DISTANCE})
    loaded({"tag.csv": tag()})
    assert states() == [("tag.csv", "replaced"), ("tag.csv", "loaded")]


def test_jobs_that_share_a_file_are_not_taken_for_one(loaded):
    terms = "Our terms of business."
    loaded({"a/a.csv": tag(1), "a/terms.txt": terms, "b/b.csv": tag(2), "b/terms.txt": terms})
    loaded({"c/c.csv": tag(3), "c/terms.txt": terms}, to="later")
    assert Device.objects.count() == 3


def test_a_job_that_ends_its_process_is_given_up_and_the_next_is_loaded(engineer, tmp_path):
    written(tmp_path, {"a.csv": tag(1), "b.csv": tag(2)})
    first, _ = add_jobs(entries_under(tmp_path), "old", Actor.of(engineer)).new
    for _ in range(3):
        with pytest.raises(SystemExit):
            load_next(exit)
    assert load_next(load).pk == first
    load_next(load)
    assert states() == [("a.csv", "unreadable"), ("b.csv", "loaded")]
    assert "Loaded: 2." in run(tmp_path)


def test_a_flagged_pdf_is_read_only_on_a_persons_word(loaded, engineer, as_user):
    plain = pdf_of([*IMPRINT, "The exposure is evaluated under 47 CFR 1.1310.", [MPE, WIFI], COMPLIES])
    loaded({"a.pdf": rewritten(plain, lambda writer: writer.encrypt("", "owner", permissions_flag=4))})
    assert states() == [("a.pdf", "needs-answer")]
    as_user(engineer).post(reverse("allow_copying"))
    assert load_next(load).state == "loaded"


def test_links_are_not_followed_out_of_a_folder(loaded, tmp_path):
    outside = written(tmp_path / "outside", {"secret.csv": tag(9)})
    folder = written(tmp_path / "old", {"a/tag.csv": tag()})
    (folder / "a/link.csv").symlink_to(outside / "secret.csv")
    (folder / "b").symlink_to(outside)
    (folder / "a/loop").symlink_to(folder)
    os.mkfifo(folder / "a/pipe")
    assert run(folder).count("leads out of the folder") == 2
    assert Document.objects.count() == 1


def test_the_command_names_what_is_wrong_with_its_arguments(engineer, reviewer, tmp_path):
    for user, cause in (("nobody", "no active user"), ("reviewer", "do not allow"), ("engineer", "No such file")):
        with pytest.raises(CommandError, match=cause):
            call_command("load_jobs", tmp_path / "none", "--user", user)


def test_the_list_takes_as_many_queries_for_more_jobs(loaded, engineer, as_user):
    client = as_user(engineer)

    def query_count():
        with CaptureQueriesContext(connection) as queries:
            assert client.get(reverse("old_jobs")).status_code == 200
        return len(queries)

    loaded({"a.txt": exhibit(), "b.csv": NO_DISTANCE})
    few = query_count()
    loaded({f"{at}.txt": exhibit(row=changed(WIFI, 1, f"241{at}")) for at in range(4)})
    assert query_count() == few


def test_the_api_takes_a_zip_and_lists_its_jobs(api):  # noqa: F811
    assert "outside itself" in api.send("/old-jobs", file=zip_upload({"../a.csv": "x"})).json()["message"]
    files = {"a.txt": exhibit(row=changed(WIFI, 5, "0.0197")), "b.csv": NO_DISTANCE}
    assert [api.send("/old-jobs", file=zip_upload(files)).status_code for _ in range(2)] == [201, 200]
    assert api.get("/old-jobs").json()["totals"]["waiting"] == 2
    while load_next(load):
        pass
    (wrong,) = api.get("/old-jobs?show=wrong").json()["items"]
    assert (wrong["device"], wrong["reports_elsewhere"][0]["issued_on"]) == (Device.objects.get().pk, "2019-03-14")
    assert api.get("/old-jobs?q=b.csv").json()["items"][0]["questions"] == ["No distance is given for BLE."]
