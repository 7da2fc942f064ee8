from importlib import import_module

import pytest

from evaluations import notation
from evaluations.compat import MOVED


def test_an_old_name_is_the_same_object_as_the_new():
    from evaluations.tables import cells
    from evaluations.tables.spelling import tidy

    assert (cells.typed, tidy) == (notation.typed, notation.tidy)


@pytest.mark.parametrize("old", MOVED)
def test_every_old_module_imports_with_its_contents(old):
    module = import_module(f"evaluations.{old}")
    assert hasattr(module, "__path__") or any(map(callable, vars(module).values()))


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("evaluations.tables.nothing")
