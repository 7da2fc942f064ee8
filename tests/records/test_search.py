from importlib import import_module
from types import SimpleNamespace

import pytest
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from evaluations.models import Device
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record
from evaluations.records.devices.search import matching
from evaluations.rules import inputs
from evaluations.rules.registry import MARKETS

FIELDS = {identifier.field for market in MARKETS.values() for identifier in market.identifiers}
FIELDS |= {"fcc_id", "ised_number", "pmn", "hvin", "product", "model", "applicant"}


def store(**identity):
    return create_device(Record(inputs.Device(**identity)), Cause(Actor(None, "A test"), "Created"))


def found(words):
    return list(matching(words, "", "", archived=False))


@pytest.mark.parametrize("field", sorted(FIELDS))
def test_every_identifier_is_found_by_the_list_and_the_admin(field, admin, as_user):
    store(**{field: "OTHER-2"})
    device = store(**{field: "WANTED-1"})
    assert found("wanted-1") == [device]
    page = as_user(admin).get("/admin/evaluations/device/", {"q": "wanted-1"})
    assert list(page.context["cl"].result_list) == [device]


def test_the_upgrade_makes_stored_hvins_searchable(db):
    with_hvin = Device.objects.create(hvin="Größe-B", pmn="Tag", search_text="tag\nrf-0007", version=3)
    without = Device.objects.create(pmn="Hub", search_text="hub")
    assert found("größe-b") == []

    name = "0017_search_by_hvin"
    apps = MigrationLoader(connection).project_state(("evaluations", name)).apps
    (operation,) = import_module(f"evaluations.migrations.{name}").Migration.operations
    operation.code(apps, SimpleNamespace(connection=connection))

    assert found("GRÖSSE-B tag RF-0007") == [with_hvin]
    assert list(Device.objects.order_by("id").values_list("version", "updated_at")) == [
        (3, with_hvin.updated_at),
        (0, without.updated_at),
    ]
    assert found("hub") == [without]


@pytest.mark.parametrize("field", ["fcc_id", "ised_number"])
@pytest.mark.parametrize("stored", ["2ABCD-TAG1", "2ABCDTAG1", "2ABCD TAG1", "2ABCD-TAG-1"])
def test_a_filing_number_is_found_however_it_is_hyphenated(field, stored, admin, as_user):
    store(**{field: "2ABCD-TAG2"})
    device = store(**{field: stored})
    for typed in ("2abcdtag1", "2ABCD-TAG1", "2ABCD TAG1", "2ABCD - TAG1", "2ABCD\u2011TAG1", "FCC ID: 2AB-CDTAG1"):
        assert found(typed) == [device], typed
    page = as_user(admin).get("/admin/evaluations/device/", {"q": "2abc-dtag1"})
    assert list(page.context["cl"].result_list) == [device]


@pytest.mark.parametrize(
    "typed", ["FCC ID\uff1a2ABCD-TAG1", "FCC ID : 2ABCD-TAG1", "IC\uff1a1234A-T1", "IC 1234A-T1", "IC ID: 1234A-T1"]
)
def test_a_filing_number_is_found_with_the_name_that_a_label_gives_it(typed, db):
    store(fcc_id="2ABCD-TAG2", ised_number="1234A-T2")
    device = store(fcc_id="2ABCD-TAG1", ised_number="1234A-T1")
    assert found(typed) == [device]


def test_ic_before_a_word_is_sought(db):
    store(product="Card reader")
    device = store(product="IC card reader")
    assert found("IC card") == [device]
