"""Schemathesis makes requests from the API's own schema, some fitting it and some not. None may get a 500.

For a longer run, set RFLAB_FUZZ_EXAMPLES and RFLAB_FUZZ_SEED.
"""

import os
from collections import defaultdict

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record
from evaluations.records.library import revisions
from evaluations.records.reports.elsewhere import mark_elsewhere
from evaluations.records.reports.queries import Written, record_query
from evaluations.rules.inputs import Device
from evaluations.sandbox.child import Child
from tests import permissive, shelved
from tests.api.bodies import TABLE, tag
from tests.api.test_hosts import host_with_bodies
from tests.library.roles import ROUTES as LIBRARY_ROUTES
from tests.library.roles import stocked
from tests.old_jobs.archives import zipped
from tests.photographs import add, photograph
from tests.sourced_tag import SHA256, sourced_tag
from tests.surveyed import coil

EXAMPLES = int(os.environ.get("RFLAB_FUZZ_EXAMPLES", 12))
SEED = int(os.environ.get("RFLAB_FUZZ_SEED", 1))
# For each operation with a body, one that it takes. Generated fields are laid over it, to get past the first checks.
_FILE = {"file": [TABLE.encode()]}
_CHANNELS = [{"frequency_mhz": 2440, "peak_dbm": 1}]
_READINGS = [{"frequency_mhz": 0.1277, "probe_position": "top", "h_a_m": 0.2}]
TAKEN = {
    "POST /api/v1/evaluate": _FILE,
    "POST /api/v1/evaluate/device": tag(device={"coils": [{"name": "Pad", "readings": _READINGS}]}),
    "POST /api/v1/devices": tag(),
    "PUT /api/v1/devices/{id}": tag() | {"version": 1},
    "POST /api/v1/devices/{id}/channels": {"version": 1, "radio": "BLE", "mode": "GFSK", "channels": _CHANNELS},
    "POST /api/v1/devices/{id}/readings": {"version": 1, "coil": "Pad", "readings": _READINGS},
    "POST /api/v1/devices/{id}/documents": _FILE,
    "PATCH /api/v1/devices/{id}/documents/{sha256}": {"kind": "other"},
    "POST /api/v1/devices/{id}/pictures": {"file": [photograph()]},
    "PATCH /api/v1/devices/{id}/pictures/{sha256}": {"caption": "Top"},
    "POST /api/v1/devices/{id}/issued-elsewhere": {"document": SHA256},
    "PATCH /api/v1/devices/{id}/issued-elsewhere/{sha256}": {"number": "A-1"},
    "POST /api/v1/devices/{id}/issued-elsewhere/{sha256}/check": {"rules": "fcc-d04"},
    "POST /api/v1/devices/{id}/submit": {"version": 1},
    "POST /api/v1/old-jobs": {"file": zipped({"tag.csv": TABLE})},
    "POST /api/v1/evaluate/filing.zip": _FILE,
    "POST /api/v1/reports/{id}/permissive-change": {"description": "A new antenna"},
    "PUT /api/v1/devices/{id}/permissive-change": {"description": "A new antenna", "version": 1, "reports": []},
    "POST /api/v1/reports/{id}/revision": {"change": "fcc-d04", "version": 1},
    "POST /api/v1/reports/{id}/queries": {"asked_by": "Acme TCB", "text": "Why?"},
    "POST /api/v1/reports/{id}/queries/{query}/replies": {"text": "Because."},
}


@pytest.fixture
def application(db, remembering_call, monkeypatch):
    """It keeps the test's connection open, as Django's own client does, and lays the same HTML out only once."""
    monkeypatch.setattr(Child, "call", remembering_call)
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield get_wsgi_application()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def mixed(taken, generated, random):
    """What is taken, with some of what was generated in its place, at any depth."""
    if isinstance(taken, dict) and isinstance(generated, dict):
        picked = [name for name in generated if random.random() < 2 / len(generated) or name in taken]
        return taken | {
            name: mixed(taken[name], generated[name], random) if name in taken else generated[name] for name in picked
        }
    if isinstance(taken, list) and isinstance(generated, list) and generated:
        return [mixed(taken[0], generated[0], random)]
    return generated if random.random() < 0.2 else taken


def test_no_operation_answers_500(application, engineer, admin, submitted):
    headers = {"Authorization": f"Bearer {make_token(engineer, 'Bench', None, COMMAND_LINE)}"}
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", application, headers=headers)
    device = sourced_tag()
    pictured = sourced_tag()
    (picture,) = add(pictured, engineer, red="")
    charger = create_device(Record(Device(coils=(coil(),))), Cause(Actor.of(engineer), "Created"))
    (report,) = permissive.issue(permissive.tag())
    changed = permissive.start([report])
    asked = record_query(report, "Acme TCB", "", Written(sha256=SHA256), permissive.INES)
    old_job = sourced_tag()
    mark_elsewhere(old_job.pk, SHA256, permissive.INES)
    host, of_host = host_with_bodies(engineer)
    used = revisions.create(shelved.antenna(), Actor.of(engineer))
    shelf = stocked(engineer, admin)
    of_admin = {"Authorization": f"Bearer {make_token(admin, 'Bench', None, COMMAND_LINE)}"}
    statuses = defaultdict(set)

    def send(case):
        # Each request finds the same records, and a token that has made no request.
        with transaction.atomic():
            response = case.call(headers=of_admin if case.operation.path.startswith("/api/v1/library/rev") else headers)
            transaction.set_rollback(True)
        assert response.status_code < 500, (case.operation.label, case.path_parameters, case.query, case.body)
        statuses[case.operation.label].add(response.status_code)

    def try_out(operation):
        real = {"id": submitted.pk if "/reports/{id}" in operation.path else device.pk}
        real |= {"sha256": SHA256, "market": "fcc", "suffix": "docx"}
        if "/pictures" in operation.path:
            real |= {"id": pictured.pk, "sha256": picture}
        if "/issued-elsewhere" in operation.path:
            real["id"] = old_job.pk
        if operation.label in of_host:
            real["id"] = host.pk
        if "/readings" in operation.path:
            real["id"] = charger.pk
        if any(word in operation.path for word in ("/queries", "/permissive-change", "/papers")):
            real["id"] = report.pk if "/reports/{id}" in operation.path else changed.pk
            real |= {"query": asked.pk, "key": "fcc-manual-statement"}
        if "/what-would-change" in operation.path or operation.path.endswith("{id}/revision"):
            real |= {"id": report.pk, "change": "fcc-d04", "suffix": "csv"}
        if "/where-used/" in operation.path:
            real |= {"id": used.item_id, "key": "eu" if "/rules/" in operation.path else "ised-forms"}
        if "/filing.zip" in operation.path:
            real["id"] = report.evaluation.device_id
        route = f"{operation.method.lower()} {operation.path.removeprefix('/api/v1')}"
        if route in LIBRARY_ROUTES:
            real = shelf.keys
        real = {name: value for name, value in real.items() if f"{{{name}}}" in operation.path}
        taken = (TAKEN | of_host).get(operation.label)
        if taken and "reports" in taken:
            taken = taken | {"reports": [report.pk]}
        taken = shelf.bodies.get(route, taken)
        body = {"body": taken} if taken else {}
        query = {"confirm": "true"} if operation.method.upper() == "DELETE" else {}
        send(operation.Case(path_parameters=real, query=query, **body))

        @seed(SEED)
        @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
        @given(
            st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode]),
            st.randoms(use_true_random=True),
        )
        def generate(case, random):
            send(case)
            if real:
                case.path_parameters = real
                send(case)
            if taken:
                case.body = mixed(taken, case.body, random)
                send(case)

        generate()

    for operation in schema.get_all_operations():
        try_out(operation.ok())
    listed = {f"{method.upper()} {path}" for path, methods in schema.raw_schema["paths"].items() for method in methods}
    assert len(listed) >= 17
    assert {label for label, seen in statuses.items() if min(seen) < 300} == listed, statuses
