import pytest

from evaluations.rules.joint import by_report
from evaluations.rules.record import Setup

AU, JOINT, NZ, EU = Setup("au"), Setup("au", joint=True), Setup("nz"), Setup("eu", joint=True)


@pytest.mark.parametrize(
    ("setups", "reports"),
    [
        ((AU, NZ), [(AU,), (NZ,)]),
        ((JOINT, NZ), [(JOINT, NZ)]),
        ((JOINT,), [(JOINT,)]),
        ((EU, NZ), [(EU,), (NZ,)]),
    ],
)
def test_only_australia_covers_new_zealand_and_only_when_asked(setups, reports):
    assert by_report(setups) == reports
