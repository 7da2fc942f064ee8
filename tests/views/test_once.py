"""Whatever creates or decides something happens once, however often and however fast it is sent."""

import json
import multiprocessing
import os
import re
import signal
from dataclasses import replace
from datetime import timedelta
from functools import partial
from pathlib import Path

import pytest
from django.contrib.sessions.models import Session
from django.db import connection, transaction
from django.db.models.signals import post_save
from django.urls import reverse
from django.utils import timezone

from evaluations import urls
from evaluations.models import ApiToken, Change, Channel, Device, DoneRequest, LabChange, Report
from evaluations.records.accounts.tokens import token_of
from evaluations.records.devices import filing
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.record import Record, Setup
from evaluations.records.documents.sweeping import sweep
from evaluations.records.reports import review
from evaluations.records.reports.all_markets import submit_ready
from evaluations.records.reports.queries import Written, record_query
from evaluations.records.samples.reference import reference_device
from scripts.installation import payload
from tests.api.bodies import table
from tests.library.roles import PAGES, stocked
from tests.old_reports import attached, word_exhibit
from tests.records.test_races import at_once
from tests.views.admin_pages import form_values, page_of
from tests.views.test_access import VIEWS
from tests.views.test_import import digest, preview

KEY = "0123456789abcdef" * 4
OTHER_KEY = "fedcba9876543210" * 4
TABLE = "Frequency (MHz)\tTune-up (dBm)\tGain (dBi)\n2402\t3±1\t0"


@pytest.fixture
def client(admin, as_user):
    return as_user(admin)


def send(client, path, fields=(), key=KEY):
    """As a page does: a form has its key in a field, and the editor's JSON has it in a header."""
    if isinstance(fields, str):
        return client.post(path, fields, "application/json", headers={"Idempotency-Key": key})
    return client.post(path, {**dict(fields), "idempotency_key": key})


def typed(product, version):
    return json.dumps(payload(9, version, product=product))


def outcome(response):
    return response.status_code, response.get("Location") or response.json()["url"]


def written():
    return Change.objects.count(), LabChange.objects.count()


class Actions:
    """The path and the fields of each action, by its route's name."""

    def __init__(self, fixture, client):
        self.fixture = fixture
        self.client = client
        self.device = fixture("device")

    def _at(self, name, *more):
        return reverse(name, args=[self.device.pk, *more])

    def _importing(self, path):
        return path, {"text": TABLE, "distance_mm": "5", "confirm": digest(preview(self.client, path, TABLE))}

    def _document(self):
        [filed] = filing.attach_files(self.device.pk, [("a.csv", table())], "other", Actor.of(self.fixture("admin")))
        return filed.attachment.document.sha256

    def add_sample(self):
        return reverse("add_sample"), {"invented": "router"}

    def new_device(self):
        return reverse("new_device"), typed("New", 0)

    def save(self):
        return self._at("device"), typed("Edited", 1)

    def import_new(self):
        return self._importing(reverse("import_new"))

    def import_into(self):
        path = self._at("import_into")
        fields = {"text": "Radio\tMode\tFrequency (MHz)\tTune-up (dBm)\nBT 4.0\tGFSK\t2402\t3±1", "distance_mm": "5"}
        return path, fields | {"confirm": digest(preview(self.client, path, fields["text"]))}

    def duplicate(self):
        return self._at("duplicate"), {}

    def archive(self):
        return self._at("archive"), {"archived": "yes"}

    def submit(self):
        return self._at("submit", "fcc"), {"version": 1}

    def submit_ready(self):
        return self._at("submit_ready"), {"version": 1}

    def decide(self):
        return reverse("decide", args=[self.fixture("submitted").pk]), {"decision": "return", "comment": "No."}

    def decide_together(self):
        return self._at("decide_together"), {"decision": "issue", "chosen": self.fixture("submitted").pk}

    def withdraw(self):
        return reverse("withdraw", args=[self.fixture("submitted").pk]), {}

    def withdraw_issued(self):
        return reverse("withdraw_issued", args=[self.fixture("issued").pk]), {"reason": "Wrong gain."}

    def record_query(self):
        return reverse("record_query", args=[self.fixture("issued").pk]), {"asked_by": "Acme TCB", "text": "Why?"}

    def record_reply(self):
        query = record_query(self.fixture("issued"), "Acme TCB", "", Written("Why?"), Actor.of(self.fixture("admin")))
        return reverse("record_reply", args=[query.report_id, query.pk]), {"kind": "reply", "text": "Because."}

    def document_kind(self):
        return self._at("document_kind", self._document()), {"kind": "declaration"}

    def remove_document(self):
        return self._at("remove_document", self._document()), {}

    def start_revision(self):
        return reverse("start_revision", args=[self.fixture("issued").pk]), {"change": "fcc-d04", "version": 1}

    def _shelf(self):
        return stocked(self.fixture("engineer"), self.fixture("reviewer")).keys

    def retire_item(self):
        return reverse("retire_item", args=[self._shelf()["item"]]), {"why": "No longer made"}

    def decide_draft(self):
        return reverse("decide_draft", args=[self._shelf()["revision"]]), {"decision": "check", "version": 1}

    def discard_draft(self):
        return reverse("discard_draft", args=[self._shelf()["revision"]]), {"version": 1}

    def mark_elsewhere(self):
        return self._at("mark_elsewhere"), {"document": attached(self.device, word_exhibit())}

    def _kept_elsewhere(self):
        path, fields = self.mark_elsewhere()
        self.client.post(path, fields)
        return fields["document"]

    def correct_elsewhere(self):
        return self._at("correct_elsewhere", self._kept_elsewhere()), {"is_report": "no"}

    def check_elsewhere(self):
        return self._at("check_elsewhere", self._kept_elsewhere()), {"rules": "ised-6"}

    def admin_add_user(self):
        path = reverse("admin:auth_user_add")
        password = "a long and odd password"
        return path, form_values(self.client, path) | {"username": "new", "password1": password, "password2": password}

    def admin_add_device(self):
        path = reverse("admin:evaluations_device_add")
        return path, form_values(self.client, path) | {"product": "New"}

    def admin_change_device(self):
        return page_of(self.device), form_values(self.client, page_of(self.device)) | {"product": "Edited"}


ACTIONS = [name for name in vars(Actions) if name[0] != "_"]
STORE_NOTHING = {"evaluate", "evaluate_new", "mapping_preview", "take_into", "take_into_new"}
# A file or a picture is known by its hash, a caption or a place is set outright, and a mapping is forgotten only once.
ONCE_BY_NATURE = {"upload", "add_pictures", "change_picture", "forget_mapping"}
# An old job is known by its files' hashes, and these two only move waiting jobs on.
ONCE_BY_NATURE |= {"send_old_jobs", "allow_copying", "load_apart"}


def test_every_route_that_takes_only_a_post_is_tried_here():
    posted = {pattern.name for pattern in urls.urlpatterns if (VIEWS | PAGES)[pattern.name][0] == "post"}
    assert posted - set(ACTIONS) == STORE_NOTHING | ONCE_BY_NATURE


def test_every_form_gets_a_key_but_those_that_need_no_sign_in():
    """`session.js` gives one to each form that has a CSRF token and is not marked `data-any-session`."""
    without = set()
    for template in Path("templates").rglob("*.html"):
        for form in re.findall(r"""<form\b[^>]*method=["']?post.*?</form>""", template.read_text(), re.S | re.I):
            if "csrf_token" not in form or "data-any-session" in form:
                without.add(template.name)
    assert without == {"base.html", "reset.html", "set_password.html"}


@pytest.mark.parametrize("name", ACTIONS)
def test_a_repeat_gets_the_first_answer_and_does_nothing(name, request, client):
    path, fields = getattr(Actions(request.getfixturevalue, client), name)()
    before = written()
    first = send(client, path, fields)
    done = written()
    assert (done != before, DoneRequest.objects.count()) == (True, 1)
    assert outcome(send(client, path, fields)) == outcome(first)
    assert written() == done
    assert "alert-danger" not in client.get("/devices/").text


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("name", ["duplicate", "new_device", "import_new", "decide_together", "admin_add_user"])
def test_requests_at_the_same_moment_get_one_outcome(name, request, client, admin, as_user):
    path, fields = getattr(Actions(request.getfixturevalue, client), name)()
    before = sum(written())
    outcomes = []

    def job(own):
        outcomes.append(outcome(send(own, path, fields)))

    at_once(*(partial(job, as_user(admin)) for _ in range(3)))
    assert outcomes == [outcomes[0]] * 3
    assert DoneRequest.objects.count() == 1
    # The first look at the users also records those that the fixtures made.
    assert sum(written()) == before + 1 or LabChange.objects.filter(subject="new").count() == 1


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("is_committed", [False, True])
@pytest.mark.parametrize("name", ["duplicate", "new_device"])
def test_a_killed_worker_leaves_no_twin_and_blocks_nothing(name, is_committed, request, client, device):
    path, fields = getattr(Actions(request.getfixturevalue, client), name)()

    def die(**signalled):
        kill = partial(os.kill, os.getpid(), signal.SIGKILL)
        return transaction.on_commit(kill) if is_committed else kill()

    def work():
        post_save.connect(die, sender=Change)
        send(client, path, fields)

    connection.close()
    worker = multiprocessing.get_context("fork").Process(target=work)
    worker.start()
    worker.join()
    assert (worker.exitcode, Device.objects.count()) == (-signal.SIGKILL, 1 + is_committed)
    _, url = outcome(send(client, path, fields))
    assert url == Device.objects.exclude(pk=device.pk).get().get_absolute_url()


@pytest.mark.parametrize("has_arrived", [False, True])
def test_the_message_is_shown_once_whether_or_not_the_first_answer_arrived(has_arrived, client, device):
    path = reverse("duplicate", args=[device.pk])
    send(client, path)
    if not has_arrived:
        del client.cookies["messages"]
    assert client.get(send(client, path)["Location"]).text.count("This is the copy.") == 1


def test_another_key_another_user_or_no_key_duplicates_again(client, device, engineer, as_user):
    path = reverse("duplicate", args=[device.pk])
    answers = [send(client, path), send(client, path, key=OTHER_KEY), send(as_user(engineer), path)]
    answers += [client.post(path), client.post(path)]
    assert len({answer.url for answer in answers}) == 5
    assert send(client, path, key="short").status_code == 400


def test_other_input_under_the_same_key_is_another_request(request, client):
    path, fields = Actions(request.getfixturevalue, client).admin_add_device()
    for product in ("One", "Two", "One"):
        send(client, path, fields | {"product": product})
    assert sorted(Device.objects.filter(fcc_id="").values_list("product", flat=True)) == ["One", "Two"]


def test_a_refusal_is_not_remembered(client, device, submitted, engineer):
    path = reverse("submit_ready", args=[device.pk])
    assert send(client, path, {"version": 1}).status_code == 422
    review.send_back(submitted, Report.State.WITHDRAWN, Actor.of(engineer), "")
    assert send(client, path, {"version": "one"}).status_code == 422
    assert send(client, path, {"version": 1}).url == Report.objects.get(state="in_review").get_absolute_url()


def test_an_issue_of_all_markets_that_stopped_halfway_is_not_taken_for_done(client, device, engineer):
    actor = Actor.of(engineer)
    record = Record(replace(reference_device(), model="M1"), (Setup(), Setup("eu")))
    change_device(device.pk, 1, lambda old: record, Cause(actor, "Edited"))
    first, second = submit_ready(device.pk, 2, actor)[0]

    def withdraw_second(**signalled):
        Report.objects.filter(pk=second.pk).update(state=Report.State.WITHDRAWN)

    path = reverse("decide_together", args=[device.pk], query={"report": [first.pk, second.pk]})
    fields = {"decision": "issue", "chosen": [first.pk, second.pk], "acknowledged": "on"}
    post_save.connect(withdraw_second, sender=Change)
    try:
        assert "but not the rest" in send(client, path, fields).text
    finally:
        post_save.disconnect(withdraw_second, sender=Change)
    assert send(client, path, fields).status_code == 422


def test_the_editor_goes_on_from_a_save_whose_answer_was_lost(client, device):
    for product in ("One", "Two", "One"):
        answer = send(client, "/devices/new/", typed(product, 0)).json()
    made = Device.objects.exclude(pk=device.pk).get()
    assert (answer["url"], made.product, made.version) == (made.get_absolute_url(), "One", 3)
    assert Channel.objects.count() == 24 + 9


def test_the_editor_does_not_go_on_over_what_was_saved_since(client, device, engineer, as_user):
    mine = typed("Mine", 1)
    send(client, device.get_absolute_url(), mine)
    send(as_user(engineer), device.get_absolute_url(), typed("Theirs", 2))
    conflict = send(client, device.get_absolute_url(), mine).json()["conflict"]
    assert (conflict["names"], Device.objects.get().product) == ("engineer", "Theirs")


def test_a_changed_import_makes_no_twin_however_often_its_answer_is_lost(request, client, device):
    path, fields = Actions(request.getfixturevalue, client).import_new()
    url = send(client, path, fields).json()["url"]
    for _ in range(2):
        assert f'href="{url}"' in send(client, path, fields | {"shown": "another document"}).json()["html"]
    assert Device.objects.exclude(pk=device.pk).count() == 1


def test_a_key_does_not_make_the_server_read_an_oversized_save(client):
    response = send(client, "/devices/new/", " " * 26 * 1024 * 1024)
    assert (response.status_code, response.json()) == (
        422,
        {"errors": {"Device": "A device's inputs can have 4 MB in all."}},
    )


def secret_shown(client, key=KEY):
    return re.findall(r'value="(rflab_[\w-]+)"', send(client, "/accounts/", {"name": "Bench"}, key).text)


def test_a_reload_shows_the_same_token_which_is_stored_nowhere(client):
    [secret] = secret_shown(client)
    assert (secret_shown(client), ApiToken.objects.get()) == ([secret], token_of(secret))
    stored = [list(model.objects.values()) for model in (ApiToken, DoneRequest, LabChange)]
    stored += [[session.get_decoded() for session in Session.objects.all()], client.cookies]
    assert secret not in repr(stored)
    assert KEY not in repr(stored)
    assert secret_shown(client, OTHER_KEY) not in ([], [secret])


@pytest.mark.parametrize("field", ["created_at", "revoked_at"])
def test_a_late_reload_shows_no_token_and_makes_none(field, client):
    secret_shown(client)
    ApiToken.objects.update(**{field: timezone.now() - timedelta(minutes=11)})
    assert (secret_shown(client), ApiToken.objects.count()) == ([], 1)


def test_old_requests_are_swept(client, device):
    path = reverse("duplicate", args=[device.pk])
    send(client, path)
    DoneRequest.objects.update(at=timezone.now() - timedelta(days=4))
    kept = send(client, path, key=OTHER_KEY)
    sweep()
    assert DoneRequest.objects.get().device.get_absolute_url() == kept.url
