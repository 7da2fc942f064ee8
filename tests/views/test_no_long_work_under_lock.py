"""However slow an evaluation is, other writers get through meanwhile, and what is stored is of the stored inputs."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.urls import reverse

from evaluations.models import Channel, Confirmation, Device, Lab, Radio, Report
from evaluations.records.devices.changes import Actor, Cause, StaleVersionError, change_device
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.evaluating import confirmed_keys, current_evaluations, stamp_of
from evaluations.records.reports import review
from evaluations.records.reports.all_markets import submit_ready
from evaluations.rules import engine
from evaluations.sandbox import child
from scripts.installation import payload
from tests.api.conftest import api_of  # noqa: F401 (a fixture)
from tests.builders import save
from tests.exhibit.test_word import template
from tests.views.admin_pages import edit, page_of
from tests.views.test_import import confirm

pytestmark = pytest.mark.django_db(transaction=True)
TABLE = "Mode\tFrequency (MHz)\tTune-up (dBm)\nGFSK\t2402\t3\n"


def elsewhere(work):
    """On a connection of its own, and finished before this one goes on."""

    def run():
        try:
            return work()
        finally:
            connection.close()

    return ThreadPoolExecutor(1).submit(run).result(timeout=20)


def lock_everything():
    with transaction.atomic():
        return list(Device.objects.select_for_update()), list(Lab.objects.select_for_update())


@pytest.fixture
def during(monkeypatch):
    """Has `work` done in the midst of each later call of a function, or of the first. Gives the list of its results."""

    def arrange(module, name, work, once=False):
        original = getattr(module, name)
        results = []

        def held_up(*arguments, **options):
            if not (once and results):
                results.append(None)
                assert not connection.in_atomic_block
                results[-1] = elsewhere(work)
            return original(*arguments, **options)

        monkeypatch.setattr(module, name, held_up)
        return results

    return arrange


def renaming(product):
    return lambda old: replace(old, device=replace(old.device, product=product))


def confirm_a_value():
    Confirmation.objects.create(key="eu-sum", document="EN 62311", checked_by="An admin")


def test_others_write_while_any_kind_of_change_is_evaluated(device, admin, as_user, api_of, during):  # noqa: F811
    client = as_user(admin)
    api = api_of(admin)
    actor = Actor.of(admin)
    path = f"/devices/{device.pk}"

    def version():
        return Device.objects.get(pk=device.pk).version

    def put():
        stored = api.get(path).json()
        return api.put(path, {"version": version(), "device": stored["device"] | {"model": "M2"}}).status_code == 200

    def submit_all():
        change_device(device.pk, None, renaming("Again"), Cause(actor, "Edited"))
        return submit_ready(device.pk, version(), actor)

    def refresh():
        confirm_a_value()
        return current_evaluations(device)

    changes = {
        "new": lambda: save(client, "/devices/new/", payload(3, **{"eu-on": "on"})).status_code == 200,
        "copy": lambda: copy_device(device, actor),
        "api": put,
        "admin": lambda: edit(client, Channel.objects.first(), tune_up="9").status_code == 302,
        "admin's delete": lambda: client.post(page_of(Radio.objects.last(), "delete"), {"post": "yes"}).url,
        "editor": lambda: save(client, f"{path}/", payload(3, version())).status_code == 200,
        "submit": lambda: review.submit(device.evaluations.get(), version(), actor),
        "submit all": submit_all,
        "refresh": refresh,
        "import": lambda: "url" in confirm(client, reverse("import_new"), TABLE),
    }
    writes = during(engine, "all_sums", lock_everything)
    for name, change in changes.items():
        writes.clear()
        assert change(), name
        assert writes, name


def test_others_write_while_the_labs_template_is_read(admin, as_user, during):
    writes = during(child, "call", lock_everything)
    edit(as_user(admin), Lab.objects.get(), template=SimpleUploadedFile("lab.docx", template()))
    assert (len(writes), bool(Lab.objects.get().word_template)) == (1, True)


def test_a_save_that_is_overtaken_while_it_is_evaluated_is_refused(device, engineer, during):
    cause = Cause(Actor.of(engineer), "Edited")
    during(engine, "all_sums", lambda: change_device(device.pk, 1, renaming("Theirs"), cause), once=True)
    with pytest.raises(StaleVersionError):
        change_device(device.pk, 1, renaming("Mine"), cause)
    assert Device.objects.values_list("product", "version").get() == ("Theirs", 2)


def test_a_change_of_whichever_version_keeps_the_save_that_came_between(device, engineer, during):
    cause = Cause(Actor.of(engineer), "Edited")
    during(engine, "all_sums", lambda: change_device(device.pk, 1, renaming("Theirs"), cause), once=True)
    change_device(device.pk, None, lambda old: replace(old, archived=True), cause)
    assert Device.objects.values_list("product", "archived", "version").get() == ("Theirs", True, 3)


def test_stale_results_never_replace_those_of_a_later_save(device, admin, as_user, during):
    client = as_user(admin)
    confirm_a_value()
    during(engine, "all_sums", lambda: save(client, device.get_absolute_url(), payload(3, 1, "20")), once=True)
    (evaluation,) = current_evaluations(device)
    assert (evaluation.verdict, Device.objects.get().verdict) == ("fail", "fail")
    assert evaluation.stamp == stamp_of(confirmed_keys())


def test_a_submission_has_the_labs_words_as_they_stand_under_its_lock(device, engineer, during):
    during(engine, "all_sums", lambda: Lab.objects.update(statements="Said meanwhile."), once=True)
    review.submit(device.evaluations.get(), 1, Actor.of(engineer))
    assert "Said meanwhile." in str(Report.objects.get().snapshot["document"])
