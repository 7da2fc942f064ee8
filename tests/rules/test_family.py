import pytest

from tests.builders import channel, codes, evaluated, radio


@pytest.mark.parametrize(
    ("names", "is_warned"),
    [
        ({"family_models": "A1, A10 (red)", "tested_model": "a10"}, False),
        ({"family_models": "A2, A3", "tested_model": "A1", "model": "A1"}, False),
        ({"family_models": "A2, A3", "model": "A1"}, False),
        ({"tested_model": "A1"}, False),
        ({"family_models": "A10, A11", "tested_model": "A1"}, True),
        ({"family_models": "A2, A3"}, True),
    ],
)
def test_a_family_names_the_model_that_was_tested(names, is_warned):
    assert ("tested-model" in codes(evaluated("eu", radio(channel(2440, 0), gain=0), **names))) is is_warned
