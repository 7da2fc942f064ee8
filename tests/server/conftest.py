import shutil

import pytest

from scripts.installation import Installation
from scripts.postgres import Postgres, binaries


@pytest.fixture(scope="session")
def postgres():
    if not binaries():
        pytest.skip("PostgreSQL is not installed")
    with Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def originals():
    """By kind of database and command, an installation that has run that command and nothing else."""
    return {}


@pytest.fixture
def install(request, tmp_path_factory, originals):
    """An empty installation, or one as the command `after` leaves it. That runs once, and each test gets a copy."""

    def make(kind, after=None):
        site = Installation(tmp_path_factory.mktemp(kind))
        if after:
            if (kind, after) not in originals:
                original = make(kind)
                original.run(after)
                originals[kind, after] = original
            shutil.copytree(originals[kind, after].folder, site.folder, dirs_exist_ok=True)
        if kind == "postgresql":
            copy_of = originals[kind, after].database_url if after else ""
            site.database_url = request.getfixturevalue("postgres").new_database(copy_of)
        return site

    return make


@pytest.fixture
def first_command():
    """What `site` has run. A test or a module may override it."""
    return "migrate"


@pytest.fixture(params=["sqlite", "postgresql"])
def site(request, install, first_command):
    return install(request.param, after=first_command)
