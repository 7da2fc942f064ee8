"""Hosts through the API."""

import pytest
from django.contrib.auth.models import Group, User

from evaluations.models import Radio
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record
from evaluations.records.library.hosting import as_module
from evaluations.records.library.revisions import create
from tests import shelved
from tests.hosted import content, host

HOST_ROUTES = [f"post /devices/{{id}}/{name}" for name in ("modules", "antenna", "move", "detach")]


def host_with_bodies(engineer):
    """A host, and by its label a body that each route takes."""
    checker = User.objects.create_user("checker")
    checker.groups.add(Group.objects.get(name="Reviewer"))
    first = shelved.checked(content(), engineer, checker)
    second = shelved.checked(content("24"), engineer, checker, first.item)
    whip = shelved.checked(shelved.antenna(), engineer, checker)
    device = create_device(Record(host(module=as_module(first))), Cause(Actor.of(engineer), "Created"))
    bodies = {
        "modules": {"revision": second.pk},
        "antenna": {"revision": whip.pk, "radio": "LTE"},
        "move": {"revision": second.pk},
        "detach": {"radio": "LTE"},
    }
    return device, {f"POST /api/v1/devices/{{id}}/{name}": {"version": 1, **body} for name, body in bodies.items()}


@pytest.fixture
def hosting(engineer, api):
    device, bodies = host_with_bodies(engineer)

    def post(name, client=api, **more):
        device.refresh_from_db()
        body = bodies[f"POST /api/v1/devices/{{id}}/{name}"] | {"version": device.version} | more
        return client.post(f"/devices/{device.pk}/{name}", body)

    return device, post


def codes(answer):
    return [finding["code"] for finding in answer["evaluations"]["fcc"]["findings"]]


@pytest.mark.parametrize("route", HOST_ROUTES)
def test_only_writers_change_a_host(route, hosting, api_of, reviewer, admin, make_user):
    _, post = hosting
    users = (None, make_user("nobody"), make_user("assessor", "Assessor"), reviewer, admin)
    assert [post(route.split("/")[-1], api_of(user)).status_code for user in users] == [401, 403, 403, 403, 200]


def test_a_module_comes_with_its_sources_and_without_a_gain(hosting):
    device, post = hosting
    answer = post("modules").json()
    added = answer["device"]["radios"][1]
    assert (added["name"], added["gain_dbi"], added["distance_mm"]) == ("LTE 2", None, None)
    assert [(held["radio"], held["number"]) for held in answer["library"]] == [("LTE", 1), ("LTE 2", 2)]
    cited = device.citations.get(attachment__name="grant.txt")
    assert (cited.field, cited.value, *cited.locus.values()) == ("tune_up", "24", "Line 3")


def test_an_antenna_of_8_dbi_breaks_the_grant_once(hosting):
    _, post = hosting
    assert codes(post("antenna").json()).count("grant-gain") == 1
    assert post("antenna", radio="BLE").json()["errors"] == [{"field": "radio", "message": "The radios are: LTE."}]


def test_a_draft_or_an_antenna_is_no_module_to_add(hosting, engineer, reviewer):
    _, post = hosting
    draft = create(shelved.module(), Actor.of(engineer))
    whip = shelved.checked(shelved.antenna("2"), engineer, reviewer)
    assert {post(name, revision=wrong.pk).status_code for name in ("modules", "move") for wrong in (draft, whip)} == {
        422
    }


def test_a_put_can_neither_strip_nor_forge_an_origin(hosting, api):
    device, _ = hosting
    path = f"/devices/{device.pk}"
    sent = api.get(path).json() | {"library": []}
    radio = sent["device"]["radios"][0]
    radio |= {"name": "Cellular", "gain_dbi": "8"}
    answer = api.put(path, sent).json()
    assert "grant-gain" in codes(answer)
    sent["version"] = answer["version"]
    assert api.put(path, sent | {"device": {"radios": [radio | {"module": None}]}}).status_code == 422
    assert api.put(path, sent | {"device": {"radios": [{**radio, "name": "X", "modes": []}]}}).status_code == 422


def test_a_move_and_a_detachment_are_in_the_history(hosting):
    device, post = hosting
    radio = post("move").json()["device"]["radios"][0]
    assert (radio["gain_dbi"], radio["modes"][0]["channels"][0]["tune_up"]) == ("2", "24")
    assert post("detach").json()["library"] == []
    assert Radio.objects.get().module_revision is None
    lines = [line for change in device.changes.all() for line in change.lines]
    assert "Moved LTE from the module FiPy, revision 1 to FiPy, revision 2" in lines
    assert "Detached LTE from the module FiPy, revision 2" in lines
