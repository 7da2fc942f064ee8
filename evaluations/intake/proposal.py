"""The one way from documents to a device. The import page, the check, the command and the API all call `propose`."""

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from ..reader.document_kinds import DocumentKind
from ..reader.ledger import Question
from ..reader.supplement import TOGETHER
from ..rules.engine import Assessment, assess
from ..rules.housings import all_at_once
from ..rules.inputs import Device, InputError, Radio
from ..rules.market_view import has_marks
from ..rules.record import Record
from ..rules.registry import RULE_SETS
from ..rules.results import Finding, Severity
from .answers import Answers, Document, Stored
from .appraisal import Appraisal, appraise
from .coils import Coils, coils_of
from .combining import Combined, Combiner
from .declared import (
    declared_in,
    module_ids,
    new_device,
    population_notes,
    rules_notes,
    setups_of,
    with_separations,
    with_units,
)
from .disputes import STORED, Dispute
from .fit import borrowings
from .giving_way import giving_way
from .grant_bounds import with_bounds
from .merging.channels import Keep
from .rivalry import rivalries
from .sources import Found, sources_in
from .supplementing.laying import Laid, lay
from .supplementing.leftovers import Leftovers
from .supplementing.roles import in_their_roles
from .supplementing.whole import Whole, completed
from .together import Together, together_of, with_split_radios
from .trial import Trial
from .whole_rivalry import settle_the_whole

_FROM_EXHIBIT = "Which radios transmit together was taken from the file."
_NO_CHANNEL = (
    "No document gives a channel: they only add to the channels of another. Add the test report, or a table with a "
    "frequency and a power for each channel."
)


def plain_message(document: Document, question: Question) -> str:
    return question.message


@dataclass(frozen=True)
class Proposal:
    """The device that the documents make. It is evaluated only when its results or its questions are asked for."""

    record: Record
    answers: Answers
    combined: Combined
    together: Together
    # Where the documents would lower the exposure of a stored channel, and whose figures a person said to keep.
    disagreements: list[str]
    keep: Keep | None
    # Where the documents disagree, settled or not; and a sentence for each disagreement that is still open.
    disputes: list[Dispute]
    conflicts: list[str]
    notes: list[str]
    # The FCC ID that the text gives and nobody else did, and a word on a text that gives another device's.
    fcc_id_taken: str
    other_fcc_id: str
    # What the supplements gave the channels, and the whole device.
    laid: Laid
    whole: Whole
    coils: Coils

    @property
    def device(self) -> Device:
        return self.record.device

    @property
    def disagreements_digest(self) -> str:
        return _digest(self.disagreements)

    @property
    def must_choose(self) -> bool:
        return bool(self.disagreements) and self.keep is None

    @property
    def asks_together(self) -> bool:
        """Whether any two of its radios and coils could be summed."""
        return bool(all_at_once(self.device))

    @property
    def filled(self) -> list[tuple[Radio, Radio]]:
        """Each radio as the documents give it, and as it is with the answers."""
        return list(zip(self.combined.radios, self.device.radios, strict=True))

    @property
    def without_distance(self) -> list[str]:
        """The radios that the documents give no distance."""
        return [old.name for old, new in self.filled if old.distance_mm != new.distance_mm]

    @property
    def unplaced(self) -> list[str]:
        """Those of them that stand at the nearest distance, since nobody has given one."""
        return self.without_distance if self.answers.choices.distance_mm is None else []

    @cached_property
    def sources(self) -> dict[str, Found]:
        """By the path of each input that a document gives."""
        sources = sources_in(self.device, self.combined.landed) | self.coils.sources
        for path, found in (self.laid.sources(self.device) | self.whole.sources).items():
            if path not in sources or not sources[path].locus.place or found.document.kind is DocumentKind.DECLARATION:
                sources[path] = found
        return {path: found for path, found in sources.items() if not found.is_only_typed}

    @cached_property
    def appraisals(self) -> list[tuple[Document, Appraisal]]:
        rules, *others = (RULE_SETS[setup.rules] for setup in self.record.setups)
        trial = Trial(self.device, [rules, *others])
        reports = [document for document, places in self.combined.landed if places]
        reported_id, _ = _fcc_ids(reports, "", set())
        left = {
            offers.document.name: Leftovers(offers, self.laid, self.whole, trial, reported_id)
            for offers in self.laid.offers
        }
        appraisals = []
        for document, places in self.combined.landed:
            appraisal = appraise(document.reading, self.device, rules, places, others)
            appraisals.append(
                (document, left[document.name].added_to(appraisal) if document.name in left else appraisal)
            )
        return appraisals

    def assessments(self, worded: Callable[[Document, Question], str] = plain_message) -> list[Assessment]:
        """One for each market. No open question lets any of them pass."""
        errors = [Finding("sources-disagree", Severity.ERROR, conflict) for conflict in self.conflicts]
        warnings = []
        for document, appraisal in self.appraisals:
            errors += [
                Finding("unread-figure", Severity.ERROR, worded(document, asked)) for asked in appraisal.questions
            ]
            warnings += [replace(found, message=self.of(document, found.message)) for found in appraisal.findings]
        assessments = []
        for setup in self.record.setups:
            assessment = assess(self.device, RULE_SETS[setup.rules], setup.options, self.answers.confirmed)
            assessments.append(replace(assessment, findings=[*errors, *assessment.findings, *warnings]))
        return assessments

    def of(self, document: Document, sentence: str) -> str:
        """A sentence about a document, which names it if there are others."""
        return f"{document.name}: {sentence}" if len(self.combined.landed) > 1 else sentence


def propose(documents: Sequence[Document], answers: Answers, stored: Stored | None = None) -> Proposal:
    """The documents must have been read with no problem. Raises `InputError` if they make no device."""
    in_order = sorted(documents, key=_turn)
    in_order = in_their_roles(in_order, stored.record.device.radios if stored else ())
    if (
        documents
        and not any(_gives_channels(document) for document in documents)
        and not (stored and stored.record.device.members)
    ):
        raise InputError(_NO_CHANNEL)
    proposal = _propose(in_order, answers, stored)
    if not proposal.conflicts or sum(map(_gives_channels, in_order)) < 2:
        return proposal
    # A figure that one document leaves to its default gives way to another's only if it comes second.
    backwards = replace(
        _propose(in_order[::-1], answers, stored), disputes=proposal.disputes, conflicts=proposal.conflicts
    )
    return max(proposal, backwards, key=_badness)


def _turn(document: Document) -> tuple[bool, bool, str]:
    """What is for every market comes before what one market has otherwise."""
    return bool(document.reading.grants), document.reading.has_marks, document.name


def _gives_channels(document: Document) -> bool:
    reading = document.reading
    return bool(reading.radios or reading.survey.coils) or not (
        reading.supplements or reading.is_own_form or reading.grants or reading.modules
    )


def _badness(proposal: Proposal) -> list[tuple[int, float, float]]:
    setups = proposal.record.setups if has_marks(proposal.device) else proposal.record.setups[:1]
    results = (result for setup in setups for result in assess(proposal.device, RULE_SETS[setup.rules]).results)
    return sorted((result.badness for result in results), reverse=True)


def _digest(disagreements: list[str]) -> str:
    return hashlib.sha256(json.dumps(disagreements).encode()).hexdigest()[:16]


def _propose(documents: Sequence[Document], answers: Answers, stored: Stored | None) -> Proposal:
    held = stored.record.device if stored else Device()
    coils = coils_of(documents, held.coils, answers)
    documents, kept, gave_way = giving_way(documents, held, coils.coils, answers.power_transfer)
    stored = stored and stored._replace(record=replace(stored.record, device=kept))
    with_channels = [document for document in documents if document.reading.radios]
    giving = [document for document in documents if document.reading.radios or document.reading.survey.coils]
    readings = [document.reading for document in giving or documents]
    of_modules = module_ids([document.reading for document in documents])
    of_the_whole, answers_in_force, parted = settle_the_whole(documents, answers, of_modules, is_new=not stored)
    base, source_names = stored or Stored(
        Record(new_device(readings, answers_in_force, of_modules), setups_of(readings, answers)), {}
    )
    combiner = Combiner(answers, [RULE_SETS[setup.rules] for setup in base.setups], is_several=len(with_channels) > 1)
    disputes, standing = rivalries(with_channels, combiner, answers.settled)
    combiner = replace(combiner, standing=standing)
    combined = combiner.combined(documents, base.device, source_names, None)
    disagreements = combined.disagreements
    keep = None
    if disagreements and answers.kept and answers.kept.digest == _digest(disagreements):
        keep = answers.kept.keep
        combined = combiner.combined(documents, base.device, source_names, keep)

    borrowed = list(borrowings(combined, answers))
    laid = lay(combined, answers.settled, partial(_trial_of, base.device, combiner, combined))
    bounded = with_bounds(replace(combined, radios=laid.radios), answers)
    combined = replace(combined, radios=bounded.radios, coil_names=coils.names)

    given_id = base.device.fcc_id or answers_in_force.identity.get("fcc_id", "")
    fcc_id_taken, other_fcc_id = _fcc_ids(documents, given_id, of_modules)
    device = replace(
        with_units(base.device, readings),
        radios=combiner.completed(combined),
        coils=tuple(coils.coils),
        fcc_id=given_id or fcc_id_taken,
    )
    device, together = _arranged(device, base.device, combined, answers, parted)
    earlier = with_channels[0].name if with_channels and not stored else STORED
    whole, together = completed(device, together, laid.offers, answers, earlier)
    device = whole.device
    disputes += [*laid.disputes, *whole.disputes, *of_the_whole, *coils.disputes]
    notes = [
        *gave_way,
        *coils.notes,
        *combined.notes,
        *laid.notes,
        *(dispute.note for dispute in disputes if dispute.settled),
    ]
    conflicts = [dispute.error for dispute in disputes if not dispute.settled]
    for document, sentence, is_answer_worse in borrowed:
        notes.append(f"{document.name}: {sentence}" if combiner.is_several else sentence)
        if is_answer_worse and combiner.is_several:
            conflicts.append(f"{notes[-1]} The figure that was entered gives a higher exposure. Put one in the file.")
    notes += [f"{document.name}: {note}" if len(documents) > 1 else note for document, note in bounded.notes(device)]
    if fcc_id_taken:
        notes.append(f"The FCC ID, {fcc_id_taken}, was taken from the text.")
    if other_fcc_id:
        notes.append(other_fcc_id)
    notes += population_notes(device, readings, is_taken=not stored and not answers.population)
    if answers.rules and not stored:
        notes += rules_notes(readings, answers.rules)
    if together.is_declared and len(device.members) > 1:
        notes.append(_FROM_EXHIBIT)
    return Proposal(
        record=replace(base, device=device),
        answers=answers,
        combined=combined,
        together=together,
        disagreements=disagreements,
        keep=keep,
        disputes=disputes,
        conflicts=conflicts,
        notes=notes,
        fcc_id_taken=fcc_id_taken,
        other_fcc_id=other_fcc_id,
        laid=laid,
        whole=whole,
        coils=coils,
    )


def _trial_of(base: Device, combiner: Combiner, combined: Combined, radios: Sequence[Radio]) -> Trial:
    """Where the documents may change what transmits together, everything does."""
    supplements = (found for landed in combined.landed for found in landed.document.reading.supplements)
    if len(radios) > len(base.radios) or any(found.name == TOGETHER for found in supplements):
        base = replace(base, groups=(), never_together=False)
    return Trial(replace(base, radios=combiner.completed(replace(combined, radios=list(radios)))), combiner.rule_sets)


def _fcc_ids(documents: Sequence[Document], given: str, of_modules: set[str]) -> tuple[str, str]:
    found = list(dict.fromkeys(fcc_id.upper() for document in documents for fcc_id in document.reading.fcc_ids))
    found = [fcc_id for fcc_id in found if fcc_id not in of_modules]
    if not given and len(found) == 1:
        return found[0], ""
    if given and found and given not in found:
        return "", f"The text gives the FCC ID {' and '.join(found[:3])}, but this device's is {given}."
    if not given and len(documents) > 1 and found:
        return "", f"The files give the FCC IDs {' and '.join(found[:3])}, so none was taken."
    return "", ""


def _arranged(
    device: Device, base: Device, combined: Combined, answers: Answers, parted: Sequence[frozenset[str]]
) -> tuple[Device, Together]:
    """With its groups and separations. The documents' groups do not join radios that a person has `parted`."""
    stored_names = {radio.name for radio in base.radios}
    # A person sees the parts of a stored radio before answering, but speaks of a document's radio as a whole.
    parts = {part: origin for part, origin in combined.split_from.items() if origin not in stored_names}
    device = with_split_radios(device, combined.split_from)
    if len(device.members) > len(base.members) + len(combined.split_from):
        # Nobody has said it of the new radio.
        device = replace(device, never_together=False)
    declarations = []
    for landed in combined.landed:
        reading = landed.document.reading
        names = {name: _whole(part, parts) for name, part in combined.names_in_device(landed).items()}
        choices = landed.document.choices or answers.choices
        of_coils = [*names, *(coil.name for coil in device.coils)]
        declarations.append((declared_in(reading, choices, parted, of_coils), names))
        renamed = {found: names.get(choices.radio_names.get(found, found), "") for found in reading.found_names}
        if not answers.separations:
            device = with_separations(device, reading.whole.separations, renamed)
    all_names = {name: in_device for _, names in declarations for name, in_device in names.items()}
    device = with_separations(device, answers.separations, all_names)
    together = together_of(device, answers, declarations)
    return with_split_radios(together.applied_to(device), parts), together


def _whole(name: str, parts: dict[str, str]) -> str:
    while name in parts:
        name = parts[name]
    return name
