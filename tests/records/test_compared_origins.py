"""The tables of inputs that a reviewer reads show what a radio is copied from."""

from dataclasses import replace

from evaluations.records.devices.comparison import Cell, compared
from evaluations.rules.hosts.copying import with_revision
from tests.hosted import fipy, host


def test_a_new_revision_with_the_same_figures_is_a_change():
    radio = compared(host(), with_revision(host(), fipy(number=2)))[1]
    assert (radio.state, dict(radio.facts)["module"]) == ("changed", Cell("FiPy, revision 2", "FiPy, revision 1"))


def test_a_detached_module_is_a_change():
    detached = replace(host(), radios=(replace(host().radios[0], module=None),))
    radio = compared(host(), detached)[1]
    assert (radio.state, dict(radio.facts)["module"]) == ("changed", Cell("", "FiPy, revision 1"))
    assert "module" not in dict(compared(None, detached)[1].facts)


def test_a_first_submission_names_the_module():
    radio = compared(None, host())[1]
    assert (radio.state, dict(radio.facts)["module"]) == ("", Cell("FiPy, revision 1"))
