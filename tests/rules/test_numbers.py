import pytest

from evaluations.rules.numbers import against, figure, fixed


@pytest.mark.parametrize(
    ("value", "printed"),
    [(9.1201, "9.120"), (0.58345, "0.583"), (12345.6, "12346"), (0.00001234, "0.0000123"), (0, "0")],
)
def test_figures(value, printed):
    assert figure(value) == printed


def test_ties_round_up_and_zero_has_no_sign():
    assert [fixed(2.675, 2), fixed(0.5, 0), fixed(-0.001, 2)] == ["2.68", "1", "0.00"]


def test_an_excess_never_prints_as_equal_to_its_limit():
    assert against(1.00001, 1) == ("1.00001", "1.00000")
