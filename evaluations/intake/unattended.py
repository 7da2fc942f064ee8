"""Evaluate files where nobody can be asked: each question becomes an error that names the option to settle it."""

import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations, count
from pathlib import PurePath
from typing import Any, NamedTuple

from ..notation import name_key
from ..reader.choices import Choices
from ..reader.files import is_pdf
from ..reader.grid import EncodingError, NoCopyingError, TableError
from ..reader.ledger import Question
from ..reader.mapping_data import Mapping as ByHand
from ..reader.problems import Code, Problem
from ..reader.read import lacks_gain, read
from ..rules.engine import Assessment, assess
from ..rules.inputs import FLOOR_MM, MOBILE_FROM_MM, InputError, Radio, plain
from ..rules.inputs.identifiers import IDENTITY
from ..rules.record import Setup
from ..rules.registry import RULE_SETS
from ..rules.results import Finding, Severity, Verdict
from ..rules.summary import summarise
from ..rules.summary_data import Summary
from .answers import Answers, Document
from .json_sources import add_sources
from .options import answers_of, choices_of
from .proposal import Proposal, propose
from .sources import Found

MOST_FILES = 20
_PROBLEMS_SHOWN = 20


class Evaluated(NamedTuple):
    assessment: Assessment
    summary: Summary
    # By an input's path.
    sources: Mapping[str, Found]
    # By the name of its document.
    files: Mapping[str, bytes]
    setup: Setup


def evaluate_files(files: Sequence[tuple[str, bytes]], options: Mapping[str, Any]) -> tuple[Assessment, Summary]:
    return evaluate_job(files, options)[:2]


def evaluate_job(files: Sequence[tuple[str, bytes]], options: Mapping[str, Any]) -> Evaluated:
    """Each file comes with its name, and `options` has each of `OPTIONS`. Raises `TableError` or `InputError`."""
    job = _Job(_by_name(files), choices_of(options), dict(options.get("mapping", ())))
    return _evaluated(job, _proposal(job.documents(), options))


def evaluate_markets(
    files: Sequence[tuple[str, bytes]], options: Mapping[str, Any], rules_keys: Sequence[str]
) -> list[Evaluated]:
    """Each as it would be alone, in the markets' order. With no keys, those that the files name, or the default."""
    job = _Job(_by_name(files), choices_of(options), dict(options.get("mapping", ())))
    documents = job.documents()
    if not rules_keys:
        rules_keys = [setup.rules for setup in _proposal(documents, {**options, "rules": None}).record.setups]
    chosen = [rules for key, rules in RULE_SETS.items() if key in rules_keys]
    for one, other in combinations(chosen, 2):
        if one.market == other.market:
            raise InputError(f"One market is given two rule sets, {one.key} and {other.key}. Choose one.", "rules")
    if unknown := set(options["option"]).difference(*(rules.options for rules in chosen)):
        raise InputError(f"No rule set that was chosen has the option {min(unknown)}.", "option")
    found = []
    for rules in chosen:
        own = {**options, "rules": rules.key, "option": [key for key in options["option"] if key in rules.options]}
        found.append(_evaluated(job, _proposal(documents, own)))
    return found


def _proposal(documents: Sequence[Document], options: Mapping[str, Any]) -> Proposal:
    radios = [radio.name for document in documents for radio in document.reading.radios]
    coils = [coil.name for document in documents for coil in document.reading.survey.coils]
    proposal = _settled(documents, answers_of(options, [*radios, *coils]), options.get("prefer", ()))
    if proposal.together.obstacle:
        raise InputError("A group needs two or more different radios.", "groups")
    return proposal


def _evaluated(job: "_Job", proposal: Proposal) -> Evaluated:
    assessments = [
        _with_remedies(_with_assumed_distance(assessment, proposal), proposal)
        for assessment in proposal.assessments(job.worded)
    ]
    worst = min(assessments, key=lambda assessment: assessment.verdict.rank)
    notes = [*_notes(proposal), *_market_notes(proposal, worst)]
    dismissed = [proposal.of(document, said) for document, found in proposal.appraisals for said in found.dismissed]
    summary = summarise(worst)
    add_sources(summary, proposal.device, proposal.sources)
    identity = {name: text for name in IDENTITY if (text := getattr(proposal.device, name))}
    summary = {**summary, "notes": notes, "dismissed": dismissed, "identity": identity}
    setup = next(setup for setup in proposal.record.setups if setup.rules == worst.rules.key)
    return Evaluated(worst, summary, proposal.sources, job.files, setup)


def _settled(documents: Sequence[Document], answers: Answers, preferred: Sequence[str]) -> Proposal:
    names = [document.name for document in documents]
    if unknown := [name for name in preferred if PurePath(name).name not in names]:
        raise InputError(
            f"--prefer “{unknown[0]}”: there is no such file. The files are: {', '.join(names)}.", "prefer"
        )
    while True:
        proposal = propose(documents, answers)
        settled = {
            dispute.key: side.document
            for name in reversed(preferred)
            for dispute in proposal.disputes
            for side in dispute.sides
            if side.document == PurePath(name).name and dispute.key not in answers.settled
        }
        if not settled:
            return proposal
        # A figure that now stands may differ from that of a third document.
        answers = replace(answers, settled={**answers.settled, **settled})


def _with_remedies(assessment: Assessment, proposal: Proposal) -> Assessment:
    remedies = {
        dispute.error: " or ".join(f"--prefer {_quoted(side.document)}" for side in dispute.sides)
        for dispute in proposal.disputes
    }
    findings = [
        replace(found, message=f"{found.message} Pass {remedies[found.message]}.")
        if found.message in remedies
        else found
        for found in assessment.findings
    ]
    return replace(assessment, findings=findings)


def _by_name(files: Sequence[tuple[str, bytes]]) -> dict[str, bytes]:
    """Files of one name are numbered by their contents, so that their order makes no difference."""
    if len(files) > MOST_FILES:
        raise TableError(f"A job can have {MOST_FILES} files; this has {len(files):,}.")
    by_name: dict[str, bytes] = {}
    for name, data in sorted(set(files)):
        numbered = (f"{name} ({number})" if number > 1 else name for number in count(1))
        by_name[next(free for free in numbered if free not in by_name)] = data
    return by_name


@dataclass(frozen=True)
class _Job:
    files: dict[str, bytes]
    choices: Choices
    # By the file's name, which may be empty for the only one.
    mappings: dict[str, ByHand]

    @property
    def is_several(self) -> bool:
        return len(self.files) > 1

    def documents(self) -> list[Document]:
        self._check_choices()
        documents = []
        refusals = []
        for name in self.files:
            try:
                documents.append(self._read(name))
            except TableError as error:
                refusals.append(f"{name}: {error}" if self.is_several else str(error))
        if refusals:
            raise TableError("\n".join(refusals))
        tables = (columns for document in documents for _, columns in document.reading.tables)
        headings = {name_key(column.text) for columns in tables for column in columns}
        supplementing = (
            grid for document in documents if document.reading.supplements for grid in document.reading.grids
        )
        headings |= {name_key(cell) for grid in supplementing for line in grid.lines for cell in line.cells}
        if unknown := [heading for heading in self.choices.headings if name_key(heading) not in headings]:
            raise TableError(f"No column is headed “{unknown[0]}”.")
        if problems := [line for document in documents for line in self._problems(document)]:
            more = [f"And {len(problems) - _PROBLEMS_SHOWN} more."] if len(problems) > _PROBLEMS_SHOWN else []
            raise TableError("\n".join(problems[:_PROBLEMS_SHOWN] + more))
        return documents

    def worded(self, document: Document, question: Question) -> str:
        return self._of(document, f"{question.message} {self._remedy(document, question)}")

    def _of(self, document: Document, sentence: str) -> str:
        return f"{document.name}: {sentence}" if self.is_several else sentence

    def _check_choices(self) -> None:
        """Rows and pages are those of one file."""
        if self.mappings.keys() - {*self.files, *([] if self.is_several else [""])}:
            why = f"--mapping: say which file, as FILE/JSON. The files are: {', '.join(self.files)}."
            raise InputError(why, "mapping")
        if not self.is_several:
            return
        for place in self.choices.set_aside:
            if place.partition("/")[0] not in self.files:
                why = f"--set-aside “{place}”: say which file, as FILE/PLACE. The files are: {', '.join(self.files)}."
                raise InputError(why, "set_aside")
        if self.choices.pages and sum(map(is_pdf, self.files.values())) != 1:
            raise InputError("--pages needs exactly one of the files to be a PDF.", "pages")

    def _read(self, name: str) -> Document:
        choices = replace(self.choices, mapping=self.mappings.get(name) or self.mappings.get("", ByHand()))
        if self.is_several:
            own = (place.removeprefix(f"{name}/") for place in choices.set_aside if place.startswith(f"{name}/"))
            choices = replace(
                choices,
                is_part_of_job=True,
                set_aside=tuple(own),
                pages=choices.pages if is_pdf(self.files[name]) else (),
            )
        try:
            return Document(read(self.files[name], choices), name)
        except NoCopyingError as error:
            raise TableError(f"{error} To say so, pass --may-copy.") from None
        except EncodingError as error:
            raise TableError(f"{error} Pass the right one, such as --encoding {next(iter(error.samples))}.") from None

    def _problems(self, document: Document) -> list[str]:
        return [
            self.worded(document, problem.question) if problem.question else self._of(document, _with_option(problem))
            for problem in document.reading.problems
        ]

    def _remedy(self, document: Document, question: Question) -> str:
        """The options that settle a question."""
        options = []
        for answer in question.answers:
            if answer.choice == "bands_together":
                options.append("--bands-together")
            elif answer.choice != "column":
                options.append(f"--{answer.choice.replace('_', '-')} {answer.value}")
            elif question.heading:
                options.append(f"--column {_quoted(f'{question.heading}={answer.value}')}")
        place = f"{document.name}/{question.place}" if self.is_several else question.place
        aside = f"--set-aside {_quoted(place)} if it has no bearing on exposure."
        return f"Pass {' or '.join(options)}; or {aside}" if options else f"Pass {aside}"


def _with_option(problem: Problem) -> str:
    return f"{problem.message} Pass --survey-frequency-mhz." if problem.code is Code.NO_FREQUENCY else problem.message


def _quoted(text: str) -> str:
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'


def _with_assumed_distance(assessment: Assessment, proposal: Proposal) -> Assessment:
    """The nearest distance is not always the worst: the gain counts only in the far field under some rules."""
    unplaced = proposal.unplaced
    if not unplaced:
        return assessment
    far_mm = Decimal(MOBILE_FROM_MM)
    radios = (
        replace(radio, distance_mm=far_mm) if radio.name in unplaced else radio for radio in proposal.device.radios
    )
    far = replace(proposal.device, radios=tuple(radios))
    assumed = f"No distance is given for {', '.join(unplaced)}, so {FLOOR_MM} mm was used."
    findings = [Finding("assumed-distance", Severity.WARNING, f"{assumed} Pass --distance-mm to confirm or change it.")]
    if assessment.verdict is Verdict.PASS and assess(far, assessment.rules).verdict is Verdict.FAIL:
        message = f"{assumed} At {MOBILE_FROM_MM} mm it would not pass. Pass --distance-mm to say which it is."
        findings.append(Finding("missing-distance", Severity.ERROR, message))
    return replace(assessment, findings=[*assessment.findings, *findings])


def _notes(proposal: Proposal) -> list[str]:
    choices = proposal.answers.choices
    documents = [landed.document for landed in proposal.combined.landed]
    notes = [proposal.of(document, note) for document in documents for note in document.reading.notes]
    notes += proposal.notes
    if choices.gain_dbi is None and any(map(_has_no_gain, proposal.combined.radios)):
        notes += [
            proposal.of(document, f"The text gives a gain of {plain(gain_dbi)} dBi. To use it, pass --gain-dbi.")
            for document in documents
            for gain_dbi in document.reading.gains_dbi
        ]
    if names := proposal.without_distance:
        used_mm = Decimal(FLOOR_MM) if choices.distance_mm is None else choices.distance_mm
        notes.append(f"No distance is given for {', '.join(names)}, so {plain(used_mm)} mm applies.")
        offer = "The text gives a distance of {} mm, which no printed result confirms. To use it, pass --distance-mm."
        notes += [
            proposal.of(document, offer.format(plain(distance_mm)))
            for document in documents
            for distance_mm in document.reading.distances_mm
            if distance_mm > used_mm
        ]
    return notes


def _has_no_gain(radio: Radio) -> bool:
    return lacks_gain(radio) and any(row.gain_dbi is None for row in radio.rows())


def _market_notes(proposal: Proposal, shown: Assessment) -> list[str]:
    keys = [setup.rules for setup in proposal.record.setups]
    if len(keys) == 1:
        return []
    return [
        f"The device is for {' and '.join(keys)}. This is its result under {shown.rules.key}, and no other's verdict "
        "is worse. To see another, pass --rules."
    ]
