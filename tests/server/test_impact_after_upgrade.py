"""What would change, for the reports that earlier releases issued."""

import pytest

from tests.server.test_released import RELEASED, first_command  # noqa: F401 (a fixture)

TRIED = """
from evaluations.records.impact.listing import Listing
from evaluations.records.impact.prospects import prospect_of
rows = Listing(prospect_of("fcc-d04")).rows()
print(len(Listing(prospect_of("installed")).rows()), bool(rows), all(row.effect.after for row in rows))
"""


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0-surveys"])
def test_their_snapshots_can_be_tried(site, release):
    site.run("restore", RELEASED / f"{release}.backup")
    assert site.python(TRIED) == "0 True True"
