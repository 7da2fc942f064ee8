"""Where a document disagrees with the stored device: the source that the stored value has."""

from collections.abc import Sequence
from typing import NamedTuple

from .. import models
from ..intake.disputes import STORED, Dispute
from ..intake.merging.channels import in_a_sentence
from ..records.devices.attachments import Attached
from ..records.devices.citations import Cited, addressed, citations_of
from ..rules.inputs import Device
from ..rules.inputs.paths import Input


class StoredSide(NamedTuple):
    cited: Cited
    # Empty for a value that was typed.
    document_name: str

    @property
    def sentence(self) -> str:
        if not self.document_name:
            return f"The stored value was entered by {self.cited.user_name}."
        place = self.cited.locus.place
        return f"The stored value came from “{self.document_name}”{f' ({in_a_sentence(place)})' if place else ''}."


def stored_sides(
    disputes: Sequence[Dispute], device: models.Device, stored: Device, attached: Sequence[Attached]
) -> dict[str, StoredSide]:
    """By the key of each dispute whose stored value has a recorded source."""
    wanted = {
        dispute.key: _identity(side.stored)
        for dispute in disputes
        for side in dispute.sides
        if side.document == STORED and side.stored
    }
    if not wanted:
        return {}
    citations = citations_of(device, stored)
    cited = {_identity(found): citations[found.path] for _, found in addressed(stored) if found.path in citations}
    names = {held.sha256: held.name for held in attached}
    return {
        key: StoredSide(cited[identity], names.get(cited[identity].sha256, ""))
        for key, identity in wanted.items()
        if identity in cited
    }


def _identity(found: Input) -> tuple[object, ...]:
    """Not its path, since an import may move the parts."""
    return *found.path.split(".")[-3:-2], found.key, found.field, found.text
