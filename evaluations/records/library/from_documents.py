"""A module from its grants and test reports, through the one intake."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ... import models
from ...intake.answers import Answers, Document
from ...intake.proposal import Proposal, propose
from ...reader.choices import Choices
from ...reader.document_kinds import DocumentKind
from ...reader.grid import NoCopyingError, TableError
from ...reader.ledger import Question
from ...reader.loci import Loci, Locus
from ...reader.read import Reading, read_file
from ...rules.inputs import Device, InputError
from ...rules.inputs.glossary import MAX_NAME_LENGTH
from ..devices.attachments import Attached
from ..devices.citations import Cited
from ..devices.imported_sources import cited_by
from ..documents.mappings import file_of
from ..refusals import RefusedError
from .bare import antenna_notes, bare_module, tested_gains
from .contents import ModuleContent, Remark
from .following import following
from .granted import HeldGrant, granted_by

MOST_DOCUMENTS = 20
_PROBLEMS_SHOWN = 3
_BY_A_DEVICE = "Import it as a device, where you can say how to read it, and then make the module from that device."


class NoCopyingRefusalError(RefusedError):
    """It is read once a person says that they may."""


class Read(NamedTuple):
    held: Attached
    reading: Reading

    @property
    def grants(self) -> list[HeldGrant]:
        return [HeldGrant(self.held.sha256, grant) for grant in self.reading.grants]


def read_document(held: Attached, *, may_copy: bool, is_alone: bool) -> Read:
    document = models.Document.objects.filter(sha256=held.sha256).first()
    if document is None:
        raise RefusedError(f"“{held.name}” is no longer on the server. Choose the file again.")
    choices = Choices(may_copy=may_copy, is_part_of_job=not is_alone)
    try:
        reading = read_file(file_of(document, choices), choices)
    except NoCopyingError as error:
        raise NoCopyingRefusalError(f"“{held.name}”: {error}") from None
    except (TableError, InputError) as error:
        raise RefusedError(f"“{held.name}”: {error}") from None
    if reading.problems:
        problems = " ".join(problem.message for problem in reading.problems[:_PROBLEMS_SHOWN])
        raise RefusedError(f"“{held.name}”: {problems} {_BY_A_DEVICE}")
    return Read(replace(held, kind=reading.kind.value), reading)


def module_from_documents(
    documents: Sequence[Attached], earlier: ModuleContent | None = None, *, may_copy: bool = False
) -> ModuleContent:
    """The documents of `earlier` are read with them, but for those that they replace. Raises `RefusedError`."""
    new = list({held.sha256: held for held in documents}.values())
    old = [held for held in (earlier.documents if earlier else ()) if held.sha256 not in {one.sha256 for one in new}]
    if not new:
        raise RefusedError("Choose the module's grant, its test report, or both.")
    if len(new) + len(old) > MOST_DOCUMENTS:
        raise RefusedError(f"A module can have {MOST_DOCUMENTS} documents.")
    read = [read_document(held, may_copy=may_copy, is_alone=len(new) + len(old) == 1) for held in new]
    again, questions = _read_again(old)
    kept = [one for one in again if not any(_replaces(other, one) for other in read)]
    content = _module_of(_named_apart([*kept, *read]))
    content = replace(content, questions=(*content.questions, *questions))
    return following(earlier, content) if earlier else content


def _read_again(documents: Iterable[Attached]) -> tuple[list[Read], list[Remark]]:
    read = []
    lost = []
    for held in documents:
        try:
            if held.mapping:
                raise RefusedError("It was read by hand.")
            # Somebody said so when it was first read.
            read.append(read_document(held, may_copy=True, is_alone=False))
        except RefusedError:
            lost.append(Remark(f"“{held.name}” cannot be read unaided, so its figures were left out. {_BY_A_DEVICE}"))
    return read, lost


def _replaces(new: Read, old: Read) -> bool:
    """A grant replaces one of its class of equipment; and any document, one of its kind whose channels it all has."""
    if new.reading.grants or old.reading.grants:
        classes = [{held.grant.value("equipment_class") for held in one.grants} for one in (new, old)]
        return bool(classes[1]) and classes[0] >= classes[1]
    channels = [{row.channel.frequency_mhz for row in Device(one.reading.radios).rows()} for one in (new, old)]
    return new.held.kind == old.held.kind and bool(channels[1]) and channels[0] >= channels[1]


def _named_apart(read: Sequence[Read]) -> dict[str, Read]:
    by_name: dict[str, Read] = {}
    for one in read:
        name = one.held.name
        while name in by_name:
            name += " (another)"
        by_name[name] = one._replace(held=replace(one.held, name=name))
    return by_name


def _module_of(by_name: dict[str, Read]) -> ModuleContent:
    grants = [held for one in by_name.values() for held in one.grants]
    fcc_ids = list(dict.fromkeys(held.grant.fcc_id for held in grants if held.grant.fcc_id))
    if len(fcc_ids) > 1:
        raise RefusedError(f"These grants are for {' and '.join(fcc_ids[:3])}. Make a module of each FCC ID.")
    hashes = {name: one.held.sha256 for name, one in by_name.items()}
    try:
        proposal = propose([Document(one.reading, name) for name, one in by_name.items()], Answers())
        citations = cited_by(proposal, hashes)
        reports = [one.held.sha256 for one in by_name.values() if one.reading.kind is DocumentKind.TEST_REPORT]
        tested = tested_gains(proposal.device, citations, reports)
        granted = granted_by(grants, tested)
    except InputError as error:
        raise RefusedError(str(error)) from None
    if not proposal.device.radios:
        raise RefusedError("The documents give no radio. Add the module's grant or its test report.")
    device, citations = bare_module(proposal.device, citations, range(len(proposal.device.radios)))
    device, citations = with_granted_id(device, citations, grants)
    questions = [*_questions(proposal, hashes), *_on_identity(by_name, device.fcc_id), *granted.questions]
    return ModuleContent(
        name=name_of(device),
        device=device,
        citations=citations,
        documents=tuple(one.held for one in by_name.values()),
        conditions=granted.conditions,
        condition_sources=granted.sources,
        questions=tuple(dict.fromkeys(questions)),
        unread=tuple({remark.text: remark for remark in granted.unread}.values()),
        notes=tuple(dict.fromkeys([*granted.notes, *antenna_notes(device, tested), *_notes(proposal, hashes)])),
    )


def with_granted_id(
    device: Device, citations: dict[str, Cited], grants: Sequence[HeldGrant]
) -> tuple[Device, dict[str, Cited]]:
    """A module's FCC ID is its grant's, whatever else names one."""
    for held in grants:
        if held.grant.fcc_id:
            cited = held.cited(held.grant.fields["fcc_id"])
            return replace(device, fcc_id=held.grant.fcc_id), citations | {"fcc_id": cited}
    return device, citations


def name_of(device: Device) -> str:
    name = " ".join(dict.fromkeys(filter(None, (device.product, device.model))))
    return (name or device.fcc_id or device.radios[0].name)[:MAX_NAME_LENGTH].strip()


def _on_identity(by_name: dict[str, Read], fcc_id: str) -> Iterator[Remark]:
    for name, one in by_name.items():
        named = [found.upper() for found in one.reading.fcc_ids]
        if named and fcc_id not in named:
            ours = f"the module's is {fcc_id}" if fcc_id else "none was taken for the module"
            yield Remark(f"“{name}” gives the FCC ID {' and '.join(named[:3])}, and {ours}.")


def _questions(proposal: Proposal, hashes: dict[str, str]) -> Iterator[Remark]:
    """An import asks about a doubt only if it turns the verdict. Some host's verdict may turn on any of these."""
    yield from (Remark(conflict) for conflict in proposal.conflicts)
    for document, appraisal in proposal.appraisals:
        reading = document.reading
        doubts: list[Question | None] = [reading.unsaid_basis, *reading.assumed_eirp, *reading.suspects]
        loci = Loci(reading.grids)
        for question in filter(None, [*appraisal.questions, *doubts]):
            locus = loci.of(question.spots) if question.spots else Locus()
            yield Remark(proposal.of(document, question.message), hashes[document.name], locus)


def _notes(proposal: Proposal, hashes: dict[str, str]) -> Iterator[Remark]:
    yield from (Remark(note) for note in (*proposal.combined.notes, *proposal.laid.notes))
    for document, appraisal in proposal.appraisals:
        said = [*document.reading.notes, *(finding.message for finding in appraisal.findings)]
        # What a grant's text says besides is listed sentence by sentence.
        said += [] if document.reading.grants else appraisal.dismissed
        yield from (Remark(proposal.of(document, sentence), hashes[document.name]) for sentence in said)
