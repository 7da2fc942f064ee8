"""What an import would store and conclude, worked out before anything is stored."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from django.template.defaultfilters import pluralize
from django.utils.text import get_text_list

from ..intake.disputes import STORED, Dispute
from ..intake.merging.channels import Keep
from ..intake.proposal import Proposal
from ..reader.ledger import Question
from ..reader.problems import Problem
from ..reader.read import Reading
from ..records.devices.diff import differences
from ..records.devices.imports import SET_ASIDE, Imported
from ..records.devices.record import Record
from ..records.devices.storable import check_storable
from ..rules.inputs import Device, plain
from ..rules.inputs.codec import encode
from ..rules.summary import finding_data, summarise
from ..rules.summary_data import FindingData, Summary
from .import_document import DocumentPreview
from .import_revisions import Revision
from .import_stored_sides import StoredSide

_KEPT = {
    Keep.FILE: "its figures were taken",
    Keep.DEVICE: "the device kept its figures",
    Keep.BOTH: "the device has a row for each",
}


@dataclass
class Preview:
    # That of the first document; and a sentence for each problem of the job or of any document.
    reading: Reading = field(default_factory=Reading)
    problems: list[str] = field(default_factory=list)
    # These four are there only when every document could be read, or is only attached.
    record: Record | None = None
    summaries: list[Summary] = field(default_factory=list)
    mismatches: list[FindingData] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    documents: list[DocumentPreview] = field(default_factory=list)
    # Those that are no one document's.
    job_problems: list[Problem] = field(default_factory=list)
    proposal: Proposal | None = None
    # By the name of the document that is the new revision.
    revisions: dict[str, Revision] = field(default_factory=dict)
    # By the key of a dispute.
    stored_sides: dict[str, StoredSide] = field(default_factory=dict)
    # Whether the distance among the choices is the document's own claim, and not one that was entered.
    distance_is_stated: bool = False
    # Whether something that was typed for a coil cannot be taken.
    has_bad_answer: bool = False

    @property
    def first(self) -> DocumentPreview:
        return self.documents[0] if self.documents else DocumentPreview()

    @property
    def read_documents(self) -> list[DocumentPreview]:
        return [document for document in self.documents if not document.is_only_attached]

    @property
    def questions(self) -> list[Question]:
        return [question for document in self.documents for question in document.questions]

    @property
    def open_disputes(self) -> list[Dispute]:
        return [dispute for dispute in self.proposal.disputes if not dispute.settled] if self.proposal else []

    @property
    def found(self) -> str:
        """Such as "2 radios and 6 channels"."""
        proposal = self.proposal
        if proposal is None:
            return ""
        coils = [coil for coil in proposal.device.coils if coil.name in proposal.coils.lacking]
        counts = {
            "radio": len(proposal.combined.in_documents),
            "channel": len({place for landed in proposal.combined.landed for place in landed.places.values()}),
            "coil": len(coils),
            "reading": sum(len(coil.readings) for coil in coils),
        }
        parts = [f"{count} {noun}{pluralize(count)}" for noun, count in counts.items() if count]
        return str(get_text_list(parts, "and"))

    @property
    def ready(self) -> bool:
        """Whether it may be stored."""
        proposal = self.proposal
        if proposal is None or self.problems or self.questions or self.has_bad_answer:
            return False
        return not (proposal.together.obstacle or proposal.unplaced or proposal.must_choose or proposal.conflicts)

    @property
    def digest(self) -> str:
        """Sent back on confirming, so that what is stored is what was shown."""
        shown = self.record and [
            encode(self.record.device),
            [vars(setup) for setup in self.record.setups],
            self.changes,
            self.mismatches,
            [
                (document.key, document.kind, document.imported.set_aside, document.imported.interpreted)
                for document in self.documents
            ],
            [revision.earlier.sha256 for revision in self.revisions.values()],
        ]
        return hashlib.sha256(json.dumps(shown).encode()).hexdigest()

    def refuse(self, problem: Problem) -> None:
        self.job_problems.append(problem)
        self.problems.append(problem.message)

    def show(self, proposal: Proposal, current: Record | None) -> None:
        device = proposal.device
        check_storable(current.device if current else Device(), device)
        self.proposal = proposal
        self.record = proposal.record
        self.changes = differences(current, proposal.record) if current else []
        self.summaries = [summarise(assessment) for assessment in proposal.assessments()]
        by_name = {document.name: document for document in self.documents}
        for appraised, appraisal in proposal.appraisals:
            by_name[appraised.name].appraisal = appraisal
            self.mismatches += [
                finding_data(replace(finding, message=proposal.of(appraised, finding.message)), device)
                for finding in appraisal.findings
                if finding.code != SET_ASIDE
            ]
        places = {landed.document.name: landed.places.values() for landed in proposal.combined.landed}
        for document in self.read_documents:
            document.imported = replace(
                document.imported,
                set_aside=tuple(found.message for found in document.appraisal.findings if found.code == SET_ASIDE),
                interpreted=tuple(dict.fromkeys(document.notes())),
                places=frozenset(places.get(document.name, ())),
                dismissed=tuple(document.appraisal.dismissed),
                disagreements=tuple(self._settled_about(document.name)),
            )
        if self.read_documents:
            self._add_what_is_said_of_all(proposal)

    def _settled(self) -> Iterator[tuple[Dispute, str]]:
        """Each with its note. A new revision that replaces a stored figure disagrees with nothing."""
        for dispute in self.proposal.disputes if self.proposal else ():
            names = {side.document for side in dispute.sides}
            is_revised = dispute.settled in self.revisions and names == {dispute.settled, STORED}
            if dispute.settled and not is_revised:
                stored = self.stored_sides.get(dispute.key)
                yield dispute, f"{dispute.note} {stored.sentence}" if stored else dispute.note

    def _settled_about(self, name: str) -> Iterator[str]:
        return (note for dispute, note in self._settled() if any(side.document == name for side in dispute.sides))

    def imports(self) -> list[Imported]:
        """What each document leaves with the device; and so does an earlier one that a new one disagreed with."""
        imports = [document.imported for document in self.documents]
        for dispute, note in self._settled():
            stored = self.stored_sides.get(dispute.key)
            if stored and stored.document_name:
                imports.append(Imported(stored.document_name, sha256=stored.cited.sha256, disagreements=(note,)))
        return imports

    def choice_notes(self) -> list[str]:
        if self.proposal is None or self.proposal.keep is None:
            return []
        return [f"Where the file would lower a channel's exposure, {_KEPT[self.proposal.keep]}."]

    def _add_what_is_said_of_all(self, proposal: Proposal) -> None:
        """It is recorded with the first document that gives channels."""
        main = min(self.read_documents, key=lambda document: not document.reading.radios)
        notes = [*main.imported.interpreted, *self.choice_notes(), *self._filled_notes(proposal), *proposal.notes]
        main.imported = replace(
            main.imported,
            interpreted=tuple(dict.fromkeys(notes)),
            source_names=tuple((*stored, *source) for stored, source in proposal.combined.new_names.items()),
        )

    def _filled_notes(self, proposal: Proposal) -> Iterator[str]:
        choices = proposal.answers.choices
        distance = f"{plain(choices.distance_mm)} mm"
        if proposal.without_distance and self.distance_is_stated:
            yield f"The distance, {distance}, is the only one that the document states."
        elif proposal.without_distance and not proposal.unplaced:
            yield f"No distance is given for {', '.join(proposal.without_distance)}: {distance} is used, as entered."
        if gained := [new.name for old, new in proposal.filled if old.gain_dbi != new.gain_dbi]:
            yield f"The gain of {', '.join(gained)}, {plain(choices.gain_dbi)} dBi, was entered on importing."
