"""A new revision of a device's document: which one it replaces, and what it does to the inputs."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..intake.answers import Answers, Kept
from ..intake.disputes import STORED
from ..intake.merging.channels import Keep
from ..intake.proposal import Proposal
from ..intake.sources import Found
from ..reader.loci import Locus
from ..records.devices.attachments import Attached
from ..records.devices.citations import Cited
from ..records.devices.diff import label_of
from ..rules.inputs import Device
from ..rules.inputs.paths import Input, Located, inputs_in, located_rows
from .import_document import DocumentPreview


def match_earlier(documents: Sequence[DocumentPreview], attached: Sequence[Attached], asked_for: str) -> None:
    """A file may revise the device's latest of its name. Failing that, the first new one revises `asked_for`."""
    by_hash = {held.sha256: held for held in attached}
    replaced = {held.revises: held for held in attached}
    latest = {held.name.casefold(): held for held in attached if held.sha256 not in replaced}
    for document in documents:
        document.held = by_hash.get(document.sha256)
        document.later = replaced.get(document.sha256)
    new = [document for document in documents if not document.held]
    for document in new:
        namesake = latest.get(document.file_name.casefold()) if document.kept else None
        document.earlier = by_hash.get(document.answers.cleaned_data.get("revises", "")) or namesake
    unmatched = [document for document in new if not document.earlier]
    if unmatched and asked_for in by_hash and all(document.earlier is not by_hash[asked_for] for document in new):
        unmatched[0].earlier = by_hash[asked_for]


def lineage(revised: Attached, attached: Sequence[Attached]) -> set[str]:
    """Its SHA-256, and those of the revisions before it."""
    earlier = {held.sha256: held.revises for held in attached}
    hashes = set()
    sha256 = revised.sha256
    while sha256 and sha256 not in hashes:
        hashes.add(sha256)
        sha256 = earlier.get(sha256, "")
    return hashes


def in_favour_of(names: Collection[str], proposal: Proposal) -> Answers:
    """The answers with which those documents overrule the stored device, wherever nobody has said otherwise."""
    settled = dict(proposal.answers.settled)
    for dispute in proposal.disputes:
        others = [side.document for side in dispute.sides if side.document != STORED]
        if not dispute.settled and len(dispute.sides) == 2 and len(others) == 1 and others[0] in names:
            settled[dispute.key] = others[0]
    kept = Kept(Keep.FILE, proposal.disagreements_digest) if proposal.must_choose else proposal.answers.kept
    return replace(proposal.answers, kept=kept, settled=settled)


class Revised(NamedTuple):
    """A stored input."""

    label: str
    old: str
    new: str
    # In the new revision, or for an input that it no longer gives, in the old.
    locus: Locus


@dataclass
class Revision:
    earlier: Attached
    changed: list[Revised] = field(default_factory=list)
    no_longer_given: list[Revised] = field(default_factory=list)
    unchanged_count: int = 0


class _Pair(NamedTuple):
    holder: str
    old: Input | None
    new: Input | None

    @property
    def differs(self) -> bool:
        return _text(self.old) != _text(self.new)


@dataclass
class Comparison:
    """The stored inputs, each with what a proposal makes of it."""

    stored: Device
    cited: Mapping[str, Cited]
    proposal: Proposal

    def __post_init__(self) -> None:
        self._pairs = list(dict.fromkeys(_pairs(self.stored, self.proposal.device)))

    def overrules_only(self, hashes: Collection[str]) -> bool:
        """Whether every value that would change came from one of those documents."""
        return all(self._origin(pair) in hashes for pair in self._pairs if pair.old and pair.differs)

    def revision(self, name: str, earlier: Attached, hashes: Collection[str]) -> Revision:
        revision = Revision(earlier)
        for pair in self._pairs:
            found = self._found(pair)
            is_its_own = found is not None and found.document.name == name
            was_earlier = self._origin(pair) in hashes
            if pair.differs and (is_its_own or was_earlier):
                revision.changed.append(_revised(pair, found.locus if found and is_its_own else Locus()))
            elif is_its_own:
                revision.unchanged_count += 1
            elif was_earlier and pair.old and not found:
                revision.no_longer_given.append(_revised(pair, self.cited[pair.old.path].locus))
        return revision

    def _found(self, pair: _Pair) -> Found | None:
        return self.proposal.sources.get(pair.new.path) if pair.new else None

    def _origin(self, pair: _Pair) -> str:
        return self.cited[pair.old.path].sha256 if pair.old and pair.old.path in self.cited else ""


def _text(found: Input | None) -> str:
    return found.text if found else ""


def _revised(pair: _Pair, locus: Locus) -> Revised:
    either = pair.old or pair.new
    assert either
    return Revised(f"{pair.holder}: {label_of(either.field)}", _text(pair.old), _text(pair.new), locus)


def _pairs(before: Device, after: Device) -> Iterator[_Pair]:
    """By the channels' keys, since an import may move a channel to another mode or radio."""
    yield from _paired("The device", _by_field(before, ""), _by_field(after, ""))
    rows = {located.row.channel.key: located for located in located_rows(after)}
    for old in located_rows(before):
        if new := rows.get(old.row.channel.key):
            now = _by_holder(new)
            for holder, inputs in _by_holder(old).items():
                yield from _paired(_title(old, holder), inputs, now.get(holder, {}))


def _by_field(part: object, path: str) -> dict[str, Input]:
    # A list cannot be hashed, and its text says as much.
    return {found.field: found._replace(value=found.text) for found in inputs_in(part, path)}


def _by_holder(located: Located) -> dict[str, dict[str, Input]]:
    channel, mode, *antennas, radio = located.parts
    parts = {"channel": channel, "mode": mode, "radio": radio}
    parts |= {f"antenna {antenna.name}": (path, antenna) for path, antenna in antennas}
    return {holder: _by_field(part, path) for holder, (path, part) in parts.items()}


def _title(located: Located, holder: str) -> str:
    row = located.row
    if holder == "channel":
        return row.name
    within = {"radio": "", "mode": row.mode.name}.get(holder, holder)
    return ", ".join(filter(None, (row.radio.name, within)))


def _paired(holder: str, old: Mapping[str, Input], new: Mapping[str, Input]) -> Iterator[_Pair]:
    return (_Pair(holder, old.get(name), new.get(name)) for name in {**old, **new})
