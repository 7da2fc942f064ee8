"""The two places where mypy cannot hold a name against `Values`."""

from typing import get_args

from evaluations.reader.assembly.values import Name, Values
from evaluations.reader.headings import words


def test_the_names_are_those_of_the_values():
    assert set(get_args(Name)) == set(Values.__annotations__)


def test_each_column_of_our_own_format_is_a_value_or_of_the_whole_device():
    others = {name for name in words.OWN_COLUMNS if name not in Values.__annotations__}
    assert {name for name in others if not name.startswith("device_")} == {"in_groups", "peak_separations_mm"}
