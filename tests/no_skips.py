"""The option with which CI fails on a test that was skipped for lack of a tool."""

import pytest


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail the run if any test is skipped")


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--no-skips") and (skipped := reporter.stats.get("skipped")):
        reporter.write_line(f"\nThese were skipped: {', '.join(each.nodeid for each in skipped)}", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
