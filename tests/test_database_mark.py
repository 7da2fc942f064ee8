import re
import subprocess
import sys

from scripts.installation import ROOT

TESTS = """
import pytest

@pytest.fixture
def db(): ...
@pytest.fixture
def live_server(): ...
@pytest.fixture
def browser(): ...
@pytest.fixture
def user(db): ...

def test_plain(): ...
def test_through_a_fixture(user): ...
def test_with_a_server(live_server): ...
@pytest.mark.django_db
def test_marked(): ...
def test_in_a_browser(browser, live_server): ...
def test_late(request): request.getfixturevalue("user")
"""


def test_what_touches_the_database_is_picked_and_cannot_hide(tmp_path):
    (tmp_path / "test_it.py").write_text(TESTS)
    command = [sys.executable, "-m", "pytest", "-p", "no:django", "-p", "tests.database_mark", "-rpE", tmp_path]

    def named(outcome, marks):
        done = subprocess.run([*command, "-m", marks], cwd=ROOT, capture_output=True, text=True)
        return re.findall(rf"^{outcome} \S*::test_(\w+)", done.stdout, re.M)

    assert named("PASSED", "database and not browser") == ["through_a_fixture", "with_a_server", "marked"]
    assert named("ERROR", "not database") == ["late"]
