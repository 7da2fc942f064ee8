"""The import page's answer on which radios transmit together. The fields are:

together            never, all or groups
group-N, apart-N    the keys of a group's radios, and whether their antennas are apart
offered             the keys of the radios that could be ticked then
together_for        the keys of the documents that gave radios then

A radio's key is the one that it has in its document, after `SHA256/` if that was uploaded; or else `device:NAME`,
as a coil's always is.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..intake.answers import Simultaneous, Ticks
from ..intake.proposal import Proposal
from .import_document import DocumentPreview
from .import_radios import Posted, origin_of

MOST_GROUPS = 50


class _Keyed(NamedTuple):
    key: str
    # For a radio that the user split off, the key of the one that it came from.
    origin: str
    name_in_device: str


def _keyed(documents: Sequence[DocumentPreview], proposal: Proposal) -> Iterator[_Keyed]:
    """The key of a document's radio outlasts a change of its name."""
    names = {landed.document.name: proposal.combined.names_in_device(landed) for landed in proposal.combined.landed}
    for document in documents:
        prefix = f"{document.key}/" if document.key else ""
        arrangement = document.arrangement
        for key in arrangement.keys(document.reading.found_names):
            if name := names.get(document.name, {}).get(arrangement.name_of(key)):
                yield _Keyed(prefix + key, prefix + origin_of(key), name)
        for name in proposal.coils.names.get(document.name, {}).values():
            yield _Keyed(f"device:{name}", f"device:{name}", name)


def keys_of_radios(documents: Sequence[DocumentPreview], proposal: Proposal) -> dict[str, str]:
    """By the name of each of the device's radios and coils."""
    keys = {member.name: f"device:{member.name}" for member in proposal.device.members}
    return keys | {keyed.name_in_device: keyed.key for keyed in reversed(list(_keyed(documents, proposal)))}


def simultaneous_in(posted: Posted, documents: Sequence[DocumentPreview], proposal: Proposal) -> Simultaneous | None:
    """What was said of some radios is not said of one that a later document brings."""
    if "together" not in posted:
        return None
    said = {choice.value: choice for choice in Simultaneous}.get(str(posted["together"]), Simultaneous.UNSAID)
    if said is Simultaneous.ALL or "together_for" not in posted:
        return said
    seen = [document for document in documents if document.key in posted.getlist("together_for")]
    known = {keyed.name_in_device for keyed in _keyed(seen, proposal)}
    known |= {proposal.device.radios[place.radio or 0].name for place in proposal.combined.stored}
    known |= {coil.name for coil in proposal.device.coils if coil.key is not None}
    is_covered = all(keyed.name_in_device in known for keyed in _keyed(documents, proposal))
    return said if is_covered else Simultaneous.UNSAID


def groups_in(posted: Posted, documents: Sequence[DocumentPreview], proposal: Proposal) -> tuple[Ticks, ...] | None:
    """A radio that has gone loses its ticks, and one that was split off since has those of its origin."""
    if "group-0" not in posted:
        return None
    radios = list(_keyed(documents, proposal))
    offered = posted.getlist("offered") or [radio.key for radio in radios]
    groups = []
    for number in range(MOST_GROUPS):
        keys = posted.getlist(f"group-{number}")
        names = [
            radio.name_in_device
            for radio in radios
            if radio.key in keys or (radio.origin in keys and radio.key not in offered)
        ]
        names += [key.removeprefix("device:") for key in keys if key.startswith("device:")]
        groups.append(Ticks(in_device=tuple(names), antennas_apart=any(posted.getlist(f"apart-{number}"))))
    return tuple(groups)
