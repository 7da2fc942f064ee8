"""Marks the tests that touch the database or drive a browser, by which CI picks those to run on a second database."""

import pytest

_FIXTURES = {"db", "transactional_db", "live_server"}


def pytest_itemcollected(item):
    if item.get_closest_marker("django_db") or _FIXTURES.intersection(item.fixturenames):
        item.add_marker("database")
    if "browser" in item.fixturenames:
        item.add_marker("browser")


@pytest.fixture(autouse=True)
def no_unmarked_database(request):
    """pytest-django bars the database to any other test, unless that asks for a fixture while it runs."""
    yield
    if _FIXTURES.intersection(request.fixturenames) and not request.node.get_closest_marker("database"):
        pytest.fail("This test touches the database, so it needs the mark django_db.")
