import pytest
from django.test import Client

from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE


class Api:
    def __init__(self, secret):
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"} if secret else {})

    def get(self, path):
        return self.client.get(f"/api/v1{path}")

    def post(self, path, body, **headers):
        return self.client.post(f"/api/v1{path}", body, "application/json", headers=headers)

    def put(self, path, body):
        return self.client.put(f"/api/v1{path}", body, "application/json")

    def patch(self, path, body):
        return self.client.patch(f"/api/v1{path}", body, "application/json")

    def delete(self, path):
        return self.client.delete(f"/api/v1{path}")

    def send(self, path, **fields):
        return self.client.post(f"/api/v1{path}", fields)

    def upload(self, file, **fields):
        return self.client.post("/api/v1/evaluate", {"file": file, **fields})


@pytest.fixture
def api_of(db):
    return lambda user, days=None: Api(user and make_token(user, "Bench", days, COMMAND_LINE))


@pytest.fixture
def api(api_of, engineer):
    return api_of(engineer)
