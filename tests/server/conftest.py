import pytest

from scripts.installation import Installation
from scripts.postgres import Postgres, binaries


@pytest.fixture(scope="session")
def postgres():
    if not binaries():
        pytest.skip("PostgreSQL is not installed")
    with Postgres() as server:
        yield server


@pytest.fixture
def install(request, tmp_path_factory):
    def make(kind):
        url = request.getfixturevalue("postgres").new_database() if kind == "postgresql" else ""
        return Installation(tmp_path_factory.mktemp(kind), url)

    return make


@pytest.fixture(params=["sqlite", "postgresql"])
def site(request, install):
    return install(request.param)
