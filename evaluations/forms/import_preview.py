"""What an import would store and conclude, worked out before anything is stored."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..intake.appraisal import Appraisal
from ..intake.merging.channels import Keep
from ..intake.proposal import Proposal
from ..reader.choices import Choices
from ..reader.grid import Pages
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
from .import_radios import Arrangement

MAY_COPY = "The user said that they may read the PDF, despite its “no copying” flag."
_KEPT = {
    Keep.FILE: "its figures were taken",
    Keep.DEVICE: "the device kept its figures",
    Keep.BOTH: "the device has a row for each",
}


@dataclass
class Preview:
    reading: Reading = field(default_factory=Reading)
    # The sentences of `coded_problems`, as released callers read them.
    problems: list[str] = field(default_factory=list)
    # These four are there only when the file could be read.
    record: Record | None = None
    summaries: list[Summary] = field(default_factory=list)
    mismatches: list[FindingData] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    coded_problems: list[Problem] = field(default_factory=list)
    choices: Choices = field(default_factory=Choices)
    appraisal: Appraisal = field(default_factory=lambda: Appraisal([], [], {}, {}))
    proposal: Proposal | None = None
    imported: Imported = field(default_factory=lambda: Imported(""))
    # For text whose encoding is in doubt, a piece of it in each.
    samples: dict[str, str] = field(default_factory=dict)
    # Whether the distance among the choices is the document's own claim, and not one that was entered.
    distance_is_stated: bool = False
    is_pdf: bool = False
    pages: Pages | None = None
    # Whether a PDF was left unread for its "no copying" flag.
    no_copying: bool = False
    # The file or the pasted text, to be kept on confirming.
    data: bytes = b""

    @property
    def questions(self) -> list[Question]:
        return self.appraisal.questions

    @property
    def ready(self) -> bool:
        """Whether it may be stored."""
        proposal = self.proposal
        if proposal is None or self.problems or self.questions:
            return False
        return not (proposal.together.obstacle or proposal.unplaced or proposal.must_choose)

    @property
    def digest(self) -> str:
        """Sent back on confirming, so that what is stored is what was shown."""
        shown = self.record and [
            encode(self.record.device),
            [vars(setup) for setup in self.record.setups],
            self.changes,
            self.mismatches,
            self.imported.set_aside,
            self.imported.interpreted,
        ]
        return hashlib.sha256(json.dumps(shown).encode()).hexdigest()

    def refuse(self, *problems: Problem) -> None:
        self.coded_problems += problems
        self.problems += (problem.message for problem in problems)

    def column_answers(self) -> dict[tuple[int, int], str]:
        """A sentence for each column whose meaning the user gave."""
        return {
            (at, column.index): f"{table.where}, {column.name}: answered as “{self.choices.columns[at, column.index]}”."
            for at, (table, columns) in enumerate(self.reading.tables)
            for column in columns
            if column.chosen and (at, column.index) in self.choices.columns
        }

    def show(self, proposal: Proposal, current: Record | None, arrangement: Arrangement) -> None:
        device = proposal.device
        check_storable(current.device if current else Device(), device)
        self.proposal = proposal
        self.record = proposal.record
        self.changes = differences(current, proposal.record) if current else []
        self.summaries = [summarise(assessment) for assessment in proposal.assessments()]
        [(_, self.appraisal)] = proposal.appraisals
        findings = self.appraisal.findings
        self.mismatches = [finding_data(finding, device) for finding in findings if finding.code != SET_ASIDE]
        interpreted = [
            *self.reading.notes,
            *self.column_answers().values(),
            *(sentence for _, sentence in arrangement.sentences()),
            *self.choice_notes(),
            *self._filled_notes(proposal),
            *proposal.notes,
            *([MAY_COPY] if self.choices.may_copy and self.is_pdf else []),
        ]
        self.imported = replace(
            self.imported,
            set_aside=tuple(finding.message for finding in findings if finding.code == SET_ASIDE),
            interpreted=tuple(dict.fromkeys(interpreted)),
            places=frozenset(proposal.combined.landed[0].places.values()),
            dismissed=tuple(self.appraisal.dismissed),
            source_names=tuple((*stored, *source) for stored, source in proposal.combined.new_names.items()),
        )

    def choice_notes(self) -> list[str]:
        if self.proposal is None or self.proposal.keep is None:
            return []
        return [f"Where the file would lower a channel's exposure, {_KEPT[self.proposal.keep]}."]

    def _filled_notes(self, proposal: Proposal) -> Iterator[str]:
        distance = f"{plain(self.choices.distance_mm)} mm"
        if proposal.without_distance and self.distance_is_stated:
            yield f"The distance, {distance}, is the only one that the document states."
        elif proposal.without_distance and not proposal.unplaced:
            yield f"No distance is given for {', '.join(proposal.without_distance)}: {distance} is used, as entered."
        if gained := [new.name for old, new in proposal.filled if old.gain_dbi != new.gain_dbi]:
            yield f"The gain of {', '.join(gained)}, {plain(self.choices.gain_dbi)} dBi, was entered on importing."
