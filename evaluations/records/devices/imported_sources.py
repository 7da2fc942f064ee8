"""What an import says of its inputs' sources."""

from collections.abc import Mapping

from ...intake.proposal import Proposal
from .citations import Cited


def cited_by(proposal: Proposal, hashes: Mapping[str, str]) -> dict[str, Cited]:
    """By path in the proposed device. `hashes` has each document's SHA-256, by its name."""
    return {path: Cited(hashes[found.document.name], found.locus) for path, found in proposal.sources.items()}
