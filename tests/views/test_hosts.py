"""A host from its first save to its issued report."""

import json
from dataclasses import replace

import pytest

from evaluations.forms.device import field_texts
from evaluations.forms.editor import state_of
from evaluations.models import Lab
from evaluations.reader.read import read
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.copying import copy_device
from evaluations.records.devices.record import Record, Setup, load, load_inputs
from evaluations.records.library.hosting import as_module, move_to_revision
from evaluations.records.library.revisions import create
from evaluations.records.reports.authorship import own_workers
from evaluations.records.reports.changed_inputs import changed_inputs
from evaluations.rules.registry import RULE_SETS
from tests import permissive, shelved
from tests.builders import pdf_text, save
from tests.exhibit.test_sources import word_text
from tests.hosted import ON_GAIN, content, host
from tests.sourced import change
from tests.views.test_checking import shown
from tests.views.test_import_answers import confirm

ISED = next(key for key, rules in RULE_SETS.items() if rules.market.key == "ised")


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def revision(engineer, reviewer):
    return shelved.checked(content(), engineer, reviewer)


def stored(revision, *setups, gain="8", **identity):
    inputs = replace(host(gain, module=as_module(revision)), **identity)
    return create_device(Record(inputs, setups or (Setup(),)), Cause(permissive.INES, "Created"))


def page_of(device):
    device.refresh_from_db()
    record = load(device)
    return {**state_of(record.device), "fields": field_texts(record), "version": device.version}


def module_of(device):
    return load_inputs(device).radios[0].module


def test_the_origin_lasts_through_an_old_page_an_import_a_duplicate_and_a_permissive_change(client, revision):
    device = stored(revision, fcc_id="2ABCD-GATE")
    copied = module_of(device)
    page = page_of(device)
    del page["radios"][0]["module"]
    page["radios"][0]["name"] = "Cellular"
    assert save(client, device.get_absolute_url(), page).status_code == 200
    table = "radio,mode,frequency_mhz,tune_up_dbm,distance_mm\nCellular,Band 4,1710,24,200"
    confirm(client, table, f"{device.get_absolute_url()}import/", distance_mm="")
    assert str(next(load_inputs(device).rows()).channel.tune_up) == "24"
    device.refresh_from_db()
    duplicate = copy_device(device, permissive.INES)
    changed = permissive.start(permissive.issue(device))
    assert [module_of(one) for one in (device, duplicate, changed)] == [copied] * 3


def test_the_page_can_name_only_a_checked_revision(client, revision, engineer):
    device = stored(revision)
    draft = create(shelved.module(), Actor.of(engineer))
    page = page_of(device)
    for wrong in (
        f"M1 [{draft.item_id}.{draft.pk}.1.0]",
        f"FiPy [1.{revision.pk}.1.7]",
        json.dumps({"conditions": {}}),
    ):
        page["radios"][0]["module"] = wrong
        assert (
            "no such checked revision"
            in save(client, device.get_absolute_url(), page).json()["errors"]["radios.0.name"]
        )


def test_a_radio_that_is_copied_on_the_page_is_a_second_module(client, revision):
    device = stored(revision)
    page = page_of(device)
    page["radios"].append(page["radios"][0] | {"name": "LTE 2", "key": ""})
    answer = save(client, device.get_absolute_url(), page).json()
    assert "LTE may transmit with LTE 2" in answer["parts"]["findings"]


def test_a_move_brings_the_new_figures_with_their_sources(revision, engineer, reviewer):
    device = stored(revision)
    second = shelved.checked(content("24"), engineer, reviewer, revision.item)
    before = load_inputs(device)
    move_to_revision(device.pk, device.version, second, Actor.of(engineer))
    assert device.radios.get().module_revision == second
    assert device.citations.get(attachment__name="grant.txt").value == "24"
    moved = {"part": "LTE", "name": "Module", "before": "FiPy, revision 1", "after": "FiPy, revision 2"}
    assert moved in changed_inputs(before, load_inputs(device))


@pytest.mark.parametrize(("short", "suffix"), [(False, "pdf"), (True, "pdf"), (False, "docx")])
def test_the_exhibit_says_what_it_contains_and_reads_back_as_the_host(client, revision, short, suffix):
    device = stored(revision, Setup(short=short), fcc_id="" if short else "2ABCD-GATE")
    modes = load_inputs(device).radios[0].modes
    change(device, modes=modes[:2])
    response = client.get(f"{device.get_absolute_url()}fcc/draft.{suffix}")
    data = response.getvalue()
    text = " ".join((pdf_text(data) if suffix == "pdf" else word_text(data)).split())
    for printed in ("Contains FCC ID: 2AJMTFIPY01R", ON_GAIN, "leaves it out", "does not extend that grant"):
        assert printed in text
    assert ("Model: Gate 7" if short else "FCC ID: 2ABCD-GATE") in text
    reading = read(data)
    assert reading.is_own_exhibit
    assert reading.fcc_ids == (() if short else ("2ABCD-GATE",))
    assert reading.radios[0].gain_dbi == 8
    assert all(figure.passage.text.startswith("Remark") for figure in reading.figures_in_text)
    assert "verdict-pass" in shown(client, data)


def test_canada_is_told_of_the_ic_number_and_not_of_the_grant(client, revision):
    device = stored(revision, Setup(ISED), gain="0")
    text = " ".join(word_text(client.get(f"{device.get_absolute_url()}ised/draft.docx").getvalue()).split())
    assert "Contains IC: 22263-FIPY01R" in text
    assert "2AJMTFIPY01R" not in text


def test_a_host_of_only_modules_is_issued_under_its_model(revision):
    reports = permissive.issue(stored(revision, Setup(), Setup(ISED), gain="0"))
    assert [report.identifier for report in reports] == ["Gate 7", "Gate 7"]


def test_a_revision_that_only_its_author_checked_is_his_work_in_every_host(revision, admin, engineer):
    Lab.objects.update_or_create(defaults={"allow_self_issue": True})
    alone = shelved.checked(shelved.module(), admin, admin)
    reports = [permissive.submit(stored(one, fcc_id=f"2ABCD-{one.pk}"))[0] for one in (revision, alone)]
    assert [own_workers(report) for report in reports] == [set(), {admin.pk}]
