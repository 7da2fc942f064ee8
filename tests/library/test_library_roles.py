import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.urls import reverse

from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from evaluations.views.library import routes
from tests.api.conftest import Api
from tests.library.roles import PAGES, ROUTES, stocked


@pytest.fixture
def users(engineer, reviewer, admin, make_user):
    return make_user("nobody"), make_user("assessor", "Assessor"), reviewer, engineer, admin


@pytest.fixture
def shelf(make_user, reviewer):
    return stocked(make_user("preparer", "Engineer"), reviewer)


def test_each_page_as_each_role(shelf, users, as_user):
    assert {pattern.name for pattern in routes()} == set(PAGES)
    clients = {user.username: as_user(user) for user in users}
    for pattern in routes():
        values = {"pk": shelf.keys["revision" if "draft" in pattern.name else "item"], "number": 1} | shelf.keys
        path = reverse(pattern.name, kwargs={key: values[key] for key in pattern.pattern.converters})
        method, allowed = PAGES[pattern.name]
        for name, client in clients.items():
            status = getattr(client, method)(path).status_code
            assert status in ((200, 302, 422) if name in allowed else (403,)), (path, name)


def test_each_route_as_each_role(shelf, users):
    apis = {user.username: Api(make_token(user, "Bench", None, COMMAND_LINE)) for user in users} | {"": Api(None)}
    for route, allowed in ROUTES.items():
        method, path = route.format(**shelf.keys).split()
        body = shelf.bodies.get(route)
        for name, api in apis.items():
            with transaction.atomic():
                if body and "file" in body:
                    response = api.send(path, file=SimpleUploadedFile("grant.txt", body["file"][0]))
                else:
                    response = getattr(api, method)(path, *[body] if body else [])
                transaction.set_rollback(True)
            refusal = 403 if name else 401
            assert response.status_code in ((200, 201, 204) if name in allowed else (refusal,)), (route, name)
