import gc
import os
from importlib import import_module
from pkgutil import walk_packages
from subprocess import CompletedProcess

import pytest
from django.apps import apps
from django.contrib.auth.models import Group, User
from django.contrib.contenttypes.models import ContentType
from django.core.management import get_commands, load_command_class
from django.db import connection
from django.test import Client
from hypothesis import settings

from evaluations.migrations._elsewhere_guards import guard_elsewhere
from evaluations.migrations._guards import guard, guard_cited_pieces
from evaluations.migrations._library_guards import guard_checked_revisions
from evaluations.models import Lab
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record
from evaluations.records.reports import review
from evaluations.records.samples.reference import reference_device
from evaluations.sandbox.child import Child
from tests.builders import PASSWORD
from tests.database_mark import no_unmarked_database, pytest_itemcollected  # noqa: F401 (a fixture and a hook)
from tests.no_skips import pytest_addoption, pytest_sessionfinish  # noqa: F401 (hooks)
from tests.provider import provider  # noqa: F401 (a fixture)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since a worker often waits for a browser, a server or a timeout."""
    return os.cpu_count() + 1


@pytest.fixture(scope="session", autouse=True)
def same_examples_in_any_order():
    """Hypothesis draws on the constants of the modules imported so far, which would depend on the tests before."""
    for package in ("evaluations", "labsite"):
        for module in walk_packages(import_module(package).__path__, f"{package}."):
            import_module(module.name)


@pytest.fixture(scope="session", autouse=True)
def collect_garbage_as_the_server_does(same_examples_in_any_order):
    """What is loaded by now lives for good. To search it again and again would take a fifth of the time."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def flush_past_the_guards():
    """Emptying the database between tests is what its triggers forbid, and it removes the migrations' rows."""
    guards = import_module("evaluations.migrations.0003_permanent_records")
    seed = import_module("evaluations.migrations.0002_roles_and_lab")
    assessors = import_module("evaluations.migrations.0008_assessors_and_admin_log")
    later_guards = [guard("evaluations_withdrawal"), guard("evaluations_labchange")]
    later_guards += [guard("evaluations_citeddocument"), guard_cited_pieces(), guard("evaluations_stationery")]
    later_guards += [guard("evaluations_issuedpaper")]
    later_guards += [guard("evaluations_query"), guard("evaluations_reply")]
    later_guards += [guard_checked_revisions()]
    later_guards += [guard_elsewhere()]
    operations = type(connection.ops)
    flush = operations.execute_sql_flush

    def guarded_flush(self, statements):
        with connection.schema_editor() as editor:
            for each in later_guards:
                each.reverse_code(apps, editor)
            guards.drop_triggers(apps, editor)
        flush(self, statements)
        ContentType.objects.clear_cache()
        with connection.schema_editor() as editor:
            guards.add_triggers(apps, editor)
            for each in later_guards:
                each.code(apps, editor)
            seed.add_roles_and_lab(apps, editor)
            assessors.add_roles(apps, editor)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(operations, "execute_sql_flush", guarded_flush)
        yield


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs a command that needs no database as its process would, in `tmp_path`, but without the start of one."""
    monkeypatch.chdir(tmp_path)

    def run(name, *arguments):
        line = ["rflab", name, *map(str, arguments)]
        status = 0
        capsys.readouterr()
        try:
            load_command_class(get_commands()[name], name).run_from_argv(line)
        except SystemExit as stop:
            status = stop.code
        return CompletedProcess(line, status, *capsys.readouterr())

    return run


@pytest.fixture
def make_user(db):
    Lab.objects.filter(name="").update(name="Example Lab")

    def make(name, *roles, **fields):
        user = User.objects.create_user(name, password=PASSWORD, **fields)
        user.groups.set(Group.objects.filter(name__in=roles))
        return user

    return make


@pytest.fixture
def engineer(make_user):
    return make_user("engineer", "Engineer")


@pytest.fixture
def reviewer(make_user):
    return make_user("reviewer", "Reviewer")


@pytest.fixture
def admin(make_user):
    return make_user("admin", is_staff=True, is_superuser=True)


@pytest.fixture
def as_user():
    def client_of(user):
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return client_of


@pytest.fixture
def device(engineer):
    return create_device(Record(reference_device()), Cause(Actor.of(engineer), "Created"))


@pytest.fixture
def submitted(device, engineer):
    return review.submit(device.evaluations.get(), device.version, Actor.of(engineer))


@pytest.fixture(scope="session")
def remembering_call():
    """`Child.call`, which starts the same work only once."""
    call = Child.call
    answers = {}

    def remembering(child, *request, **options):
        if request not in answers:
            answers[request] = call(child, *request, **options)
        return answers[request]

    return remembering


@pytest.fixture
def issued(submitted, reviewer, remembering_call):
    """The same HTML is laid out only once. Whatever the test itself renders is rendered anew."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Child, "call", remembering_call)
        return review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False)
