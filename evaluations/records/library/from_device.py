"""A module from the radios of a stored device."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from ... import models
from ...rules.inputs import Device, InputError
from ..devices.attachments import Attached, attached_to
from ..devices.citations import Cited, citations_of
from ..devices.imports import imports_of
from ..devices.record import load_inputs, read_whole
from ..refusals import RefusedError
from .bare import IDENTIFIERS, antenna_notes, bare_module, tested_gains
from .contents import ModuleContent, Remark, module_of
from .following import following
from .from_documents import name_of, read_document, with_granted_id
from .granted import HeldGrant, granted_by

Kind = models.Attachment.Kind


def module_from_device(
    stored: models.Device, radio_names: Collection[str], earlier: ModuleContent | None = None
) -> ModuleContent:
    """The device's identifiers are the module's only if it is taken whole. Raises `RefusedError`."""
    whole, all_citations, documents = read_whole(stored, _load)
    names = [radio.name for radio in whole.radios]
    if unknown := set(radio_names) - set(names):
        raise RefusedError(f"The device has no radio “{min(unknown)}”. It has: {', '.join(names) or 'none'}.")
    if not radio_names:
        raise RefusedError("Choose the radios that are the module's.")
    if set(radio_names) != set(names):
        whole = replace(whole, **dict.fromkeys(IDENTIFIERS, ""))  # type: ignore[arg-type]
    device, citations = bare_module(whole, all_citations, [at for at, name in enumerate(names) if name in radio_names])
    cited = {source.sha256 for source in citations.values()}
    of_others = _of_other_modules(whole, radio_names) - cited
    fcc_id = device.fcc_id or (earlier.device.fcc_id if earlier else "")
    grants, questions = _grants_among([held for held in documents if held.sha256 not in of_others], cited, fcc_id)
    device, citations = with_granted_id(device, citations, grants)
    reports = [held.sha256 for held in documents if held.kind == Kind.TEST_REPORT and held.sha256 in cited]
    tested = tested_gains(whole, all_citations, reports)
    try:
        granted = granted_by(grants, tested)
    except InputError as error:
        raise RefusedError(str(error)) from None
    kept = cited | {held.sha256 for held in grants}
    origin = Remark(f"It was taken from the device {stored}, at its version {stored.version}.")
    content = ModuleContent(
        name=name_of(device),
        device=device,
        citations=citations,
        documents=tuple(replace(held, revises="") for held in documents if held.sha256 in kept),
        conditions=granted.conditions,
        condition_sources=granted.sources,
        questions=(*questions, *granted.questions),
        unread=tuple(granted.unread),
        notes=tuple(dict.fromkeys([origin, *granted.notes, *antenna_notes(device, tested), *_notes(stored)])),
    )
    if earlier is None:
        return content
    return following(earlier, content if grants else _with_conditions_of(earlier, content))


def _load(stored: models.Device) -> tuple[Device, Mapping[str, Cited], list[Attached]]:
    device = load_inputs(stored)
    return device, citations_of(stored, device), attached_to(stored)


def _of_other_modules(device: Device, radio_names: Collection[str]) -> set[str]:
    """The documents that came with library modules of which no radio is taken."""
    copies = {radio.name: radio.module for radio in device.radios if radio.module}
    taken = {copy.item for name, copy in copies.items() if name in radio_names}
    keys = [copy.revision for copy in copies.values() if copy.item not in taken]
    revisions = models.LibraryRevision.objects.filter(pk__in=keys)
    return {held.sha256 for revision in revisions for held in module_of(revision).documents}


def _grants_among(documents: Sequence[Attached], cited: set[str], fcc_id: str) -> tuple[list[HeldGrant], list[Remark]]:
    """Those that the radios cite, and those of the module's FCC ID."""
    grants = []
    questions = []
    revised = {held.revises for held in documents}
    for held in (held for held in documents if held.kind == Kind.GRANT and held.sha256 not in revised):
        try:
            # Somebody has said that a cited one may be read.
            found = read_document(held, may_copy=held.sha256 in cited, is_alone=False).grants
        except RefusedError:
            found = []
        if not found:
            questions.append(
                Remark(f"The grant “{held.name}” was not read. If it is the module's, type its conditions.")
            )
        grants += [one for one in found if held.sha256 in cited or one.grant.fcc_id == fcc_id]
    if len(fcc_ids := sorted({held.grant.fcc_id for held in grants} - {""})) > 1:
        raise RefusedError(f"These radios have grants for {' and '.join(fcc_ids[:3])}. Make a module of each FCC ID.")
    return grants, questions


def _with_conditions_of(earlier: ModuleContent, content: ModuleContent) -> ModuleContent:
    """A device with no grant corrects the figures, and leaves the conditions as they were."""
    needed = {cited.sha256 for cited in earlier.condition_sources.values()}
    needed |= {held.sha256 for held in earlier.documents if held.kind == Kind.GRANT}
    documents = {held.sha256: held for held in (*earlier.documents, *content.documents) if held.sha256 in needed}
    asked = [question for question in earlier.questions if question.sha256 in needed]
    return replace(
        content,
        documents=tuple((documents | {held.sha256: held for held in content.documents}).values()),
        conditions=earlier.conditions,
        condition_sources=earlier.condition_sources,
        questions=(*content.questions, *asked),
        unread=earlier.unread,
    )


def _notes(stored: models.Device) -> Iterator[Remark]:
    yield from (Remark(finding["message"]) for finding in stored.import_findings)
    for imported in imports_of(stored):
        said = (*imported.set_aside, *imported.interpreted, *imported.disagreements, *imported.dismissed)
        yield from (Remark(f"From {imported.source}: {sentence}") for sentence in said)
