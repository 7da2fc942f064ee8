"""Which markets may share one report."""

from collections.abc import Sequence

from .markets import Market
from .record import Setup
from .registry import MARKETS

# By the key of the market that has the report, the market that it may cover too.
JOINED: dict[str, Market] = {"au": MARKETS["nz"]}


def covered_by(setup: Setup, setups: Sequence[Setup]) -> Setup | None:
    """The one among a device's setups whose market this one's report covers too."""
    other = JOINED.get(setup.market) if setup.joint else None
    return next((one for one in setups if other and one.market == other.key), None)


def by_report(setups: Sequence[Setup]) -> list[tuple[Setup, ...]]:
    """For each report, the setup that has it, and then any that it covers."""
    covered = {setup: covered_by(setup, setups) for setup in setups}
    return [(setup, other) if other else (setup,) for setup, other in covered.items() if setup not in covered.values()]
