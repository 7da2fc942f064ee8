"""A module from the radios of a device that already contains one."""

import pytest

from evaluations.records.devices.changes import Actor, Cause
from evaluations.records.library.from_device import module_from_device
from evaluations.records.library.hosting import as_module, change_host
from evaluations.rules.hosts.copying import with_module
from tests.builders import channel, radio
from tests.impacted import stored
from tests.shelved import checked, module


@pytest.fixture
def first(engineer, reviewer):
    return checked(module(), engineer, reviewer)


@pytest.fixture
def mixed(first, engineer):
    own = stored(radio(channel(2402, "0"), name="BLE"))
    cause = Cause(Actor.of(engineer), "Added a module")
    return change_host(own.pk, own.version, lambda device: with_module(device, as_module(first)), cause)


def test_a_radio_that_the_library_has_is_not_ticked_for_a_new_module(as_user, engineer, mixed):
    page = as_user(engineer).get(f"/library/modules/from-device/?device={mixed.pk}")
    assert page.context["ticked"] == ["BLE"]


def test_a_modules_own_radios_are_ticked_for_its_revision(as_user, engineer, mixed, first):
    page = as_user(engineer).get(f"/library/{first.item_id}/from-device/?device={mixed.pk}")
    assert page.context["ticked"] == ["LTE"]


def test_nothing_is_asked_about_the_grant_of_a_module_that_is_left_out(mixed):
    assert module_from_device(mixed, ["BLE"]).questions == ()
    (question,) = module_from_device(mixed, ["LTE"]).questions
    assert "grant.txt" in question.text
