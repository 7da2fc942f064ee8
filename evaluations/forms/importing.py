"""The import page's form: the documents of a job, the boxes above the preview, and the answers about the whole."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from django import forms
from django.utils.datastructures import MultiValueDict

from .. import models
from ..intake.answers import Answers, Kept, Stored
from ..intake.merging.channels import Keep
from ..intake.merging.matching import SourceNames
from ..intake.proposal import Proposal, propose
from ..intake.unattended import MOST_FILES
from ..notation import tidy
from ..reader.choices import Choices
from ..reader.grid import MAX_FILE_BYTES, Progress, TableError
from ..reader.mapping.templates import Template
from ..reader.problems import Code, Problem
from ..records.devices.attachments import Attached, attached_to, document_name
from ..records.devices.citations import citations_of
from ..records.devices.record import Record
from ..rules import inputs
from ..rules.market_bands import with_rightful_marks
from ..rules.registry import DEFAULT_RULES, MARKETS, RULE_SETS
from .figures import FigureField
from .import_answers import DocumentForm, answers_about
from .import_coils import coil_answers, coil_field
from .import_document import DocumentPreview, OnProgress
from .import_preview import Preview as Preview
from .import_radios import Posted
from .import_revisions import Comparison, in_favour_of, lineage, match_earlier
from .import_stored_sides import stored_sides
from .import_together import groups_in, simultaneous_in

_NO_CHANNEL = "No document gives a channel. Add the test report, or paste its table of powers."
BANDS_MARKED = "The bands were marked for their markets on importing."


class ImportForm(forms.Form):
    """Each uploaded document is posted as `document`, its SHA-256. Beside them may stand one `text` or `file`."""

    text = forms.CharField(required=False, strip=False)
    file = forms.FileField(required=False, allow_empty_file=True)
    fcc_id = forms.CharField(label="FCC ID", required=False, max_length=40)
    rules = forms.ChoiceField(
        label="Rule set",
        required=False,
        choices=[
            ("", f"{DEFAULT_RULES.name}, or the file's"),
            *((key, f"{rules.market.name}: {rules.name}") for key, rules in RULE_SETS.items()),
        ],
    )
    markets = forms.MultipleChoiceField(label="Also for", required=False, choices=[(key, key) for key in MARKETS])
    mark_bands = forms.BooleanField(required=False)
    distance_mm = FigureField("distance_mm", label="Distance (mm), if none given")
    gain_dbi = FigureField("gain_dbi", label="Gain (dBi), if none given")
    decimal_mark = forms.ChoiceField(
        required=False, choices=[("", "As the table shows"), (".", "Point: 2.5"), (",", "Comma: 2,5")]
    )
    keep = forms.CharField(required=False, max_length=40)
    # The SHA-256 of the device's document that the page was opened to revise.
    revision_of = forms.CharField(required=False, max_length=64)
    distance_is_stated = False
    # Whether the lab's remembered mappings are tried, which needs the database.
    may_recall = False
    most_files = MOST_FILES

    @property
    def _posted(self) -> Posted:
        if isinstance(self.data, MultiValueDict):
            return self.data
        return MultiValueDict({name: [value] for name, value in self.data.items()})

    def _uploaded(self) -> Iterator[DocumentPreview]:
        hashes = list(dict.fromkeys(self._posted.getlist("document")))
        if len(hashes) > self.most_files:
            raise TableError(f"A job can have {self.most_files} files; this has {len(hashes):,}. Remove some.")
        kept = models.Document.objects.in_bulk(list(filter(str.isalnum, hashes)), field_name="sha256")
        for sha256 in hashes:
            answers = DocumentForm(answers_about(sha256, self._posted))
            name = document_name(answers.data.get("file_name", ""))
            if sha256 not in kept:
                raise TableError(f"“{name}” is no longer on the server. Choose the file again, or remove it.")
            yield DocumentPreview(answers, name, kept[sha256])

    def _documents(self) -> list[DocumentPreview]:
        upload = self.cleaned_data["file"]
        text = self.cleaned_data["text"]
        if upload is not None and text.strip():
            raise TableError("There is both a file and pasted text. Remove one of them.")
        documents = []
        if upload is not None:
            upload.seek(0)
            data = upload.read(MAX_FILE_BYTES + 1)
            documents.append(DocumentPreview(DocumentForm(self._posted), document_name(upload.name), data=data))
        elif text.strip():
            documents.append(DocumentPreview(DocumentForm(self._posted), data=text.encode()))
        documents += self._uploaded()
        if not documents:
            raise TableError("Paste a table, or choose a file.")
        return documents

    def _choices(self, is_part_of_job: bool) -> Choices:
        typed = self.cleaned_data
        return Choices(
            decimal_mark=typed.get("decimal_mark", ""),
            distance_mm=typed.get("distance_mm"),
            gain_dbi=typed.get("gain_dbi"),
            is_part_of_job=is_part_of_job,
        )

    def _answers(self, choices: Choices, confirmed: frozenset[str]) -> Answers:
        keep, _, digest = self.cleaned_data["keep"].partition(" ")
        return Answers(
            choices=choices,
            rules=RULE_SETS.get(self.cleaned_data["rules"]),
            markets=tuple(self.cleaned_data.get("markets", ())),
            identity={"fcc_id": tidy(self.cleaned_data["fcc_id"]).upper()},
            kept=Kept(Keep(keep), digest) if keep in set(Keep) else None,
            settled={
                name.removeprefix("settled:"): self.data[name]
                for name in self.data
                if name.startswith("settled:") and self.data[name]
            },
            of_coils=coil_answers(self._posted).values,
            confirmed=confirmed,
        )

    def _proposal(self, documents: Sequence[DocumentPreview], answers: Answers, stored: Stored | None) -> Proposal:
        given = [document.for_intake() for document in documents]
        proposal = propose(given, answers, stored)
        if not proposal.device.members and not stored:
            raise TableError(_NO_CHANNEL)
        # With nothing to sum the question has left the page, so its answer no longer counts.
        if not proposal.asks_together:
            return proposal
        arranged = replace(
            answers,
            simultaneous=simultaneous_in(self._posted, documents, proposal),
            groups=groups_in(self._posted, documents, proposal),
        )
        return proposal if arranged == answers else propose(given, arranged, stored)

    def _revising(
        self, preview: Preview, proposal: Proposal, stored: Stored, device: models.Device, attached: Sequence[Attached]
    ) -> Proposal:
        """A new revision's figures replace the old one's with no question. Anyone else's are asked about."""
        revised = {document.name: document.revises for document in preview.documents if document.revises}
        if not revised:
            return proposal
        answers = in_favour_of(revised, proposal)
        taken = proposal if answers == proposal.answers else self._proposal(preview.read_documents, answers, stored)
        comparison = Comparison(stored.record.device, citations_of(device, stored.record.device), taken)
        lineages = {name: lineage(earlier, attached) for name, earlier in revised.items()}
        preview.revisions = {name: comparison.revision(name, revised[name], lineages[name]) for name in revised}
        is_all_revised = all(document.revises for document in preview.read_documents)
        return taken if is_all_revised and comparison.overrules_only(set().union(*lineages.values())) else proposal

    def preview(
        self,
        current: Record | None,
        confirmed: frozenset[str],
        on_progress: Callable[[Progress], None] | None = None,
        source_names: SourceNames | None = None,
        device: models.Device | None = None,
    ) -> Preview:
        """`current` is the record of `device`, if the import is into one."""
        preview = Preview(distance_is_stated=self.distance_is_stated)
        for name, errors in self.errors.items():
            preview.refuse(Problem(Code.REFUSED, f"{self[name].label}: {errors[0]}"))
        if "text" in self.errors or "file" in self.errors:
            return preview
        try:
            preview.documents = _named_apart(self._documents())
            for document in preview.documents:
                document.may_recall = self.may_recall
            attached = attached_to(device) if device else []
            match_earlier(preview.documents, attached, self.cleaned_data.get("revision_of", ""))
            choices = self._choices(is_part_of_job=len(preview.documents) > 1 or current is not None)
            _read(preview, choices, current, on_progress)
            if not preview.problems:
                stored = Stored(current, source_names or {}) if current else None
                proposal = self._proposal(preview.read_documents, self._answers(choices, confirmed), stored)
                if stored and device:
                    proposal = self._revising(preview, proposal, stored, device, attached)
                    preview.stored_sides = stored_sides(proposal.disputes, device, stored.record.device, attached)
                preview.show(_with_marks(proposal) if self.cleaned_data["mark_bands"] else proposal, current)
                asked = {coil_field(coil, name) for coil, names in proposal.coils.lacking.items() for name in names}
                preview.has_bad_answer = not asked.isdisjoint(coil_answers(self._posted).errors)
        except (TableError, inputs.InputError) as error:
            preview.refuse(Problem(Code.REFUSED, str(error)))
        return preview


class LabImportForm(ImportForm):
    may_recall = True


def _with_marks(proposal: Proposal) -> Proposal:
    """With each band left out of the markets that lack it."""
    device = with_rightful_marks(proposal.device, [setup.market for setup in proposal.record.setups])
    if device == proposal.device:
        return proposal
    return replace(proposal, record=replace(proposal.record, device=device), notes=[*proposal.notes, BANDS_MARKED])


def _named_apart(documents: list[DocumentPreview]) -> list[DocumentPreview]:
    taken = set()
    for document in documents:
        if document.name in taken:
            stem, dot, suffix = document.name.rpartition(".") if "." in document.name else (document.name, "", "")
            numbered = (f"{stem} ({number}){dot}{suffix}" for number in count(2))
            document.file_name = next(name for name in numbered if name not in taken)
        taken.add(document.name)
    return documents


def _read(preview: Preview, choices: Choices, current: Record | None, on_progress: OnProgress) -> None:
    is_into_device = current is not None
    is_several = len(preview.documents) > 1
    at_hand: dict[Template, str] = {}
    for document in sorted(preview.documents, key=lambda document: not document.posted.get("mapping")):
        document.at_hand = at_hand
        document.read(choices, _naming(document.name, on_progress) if is_several else on_progress)
        if is_several and document.posted.get("mapping") and not document.problems:
            at_hand = at_hand | dict.fromkeys(document.templates(), document.name)
    radios = [radio for document in preview.documents for radio in document.reading.radios]
    # A document that is stuck may yet give the channels.
    is_all_read = all(document.gives_nothing or not document.problems for document in preview.documents)
    for document in preview.documents:
        if is_all_read:
            document.find_its_role([*radios, *(current.device.radios if current else ())])
        may_go_unread = document.kept and (is_several or is_into_device)
        if may_go_unread and (document.gives_nothing or document.answers.cleaned_data.get("only_attached")):
            document.attach_only()
        else:
            preview.problems += (problem.message for problem in document.problems)
    preview.reading = preview.first.reading
    if not preview.read_documents and not is_into_device:
        raise TableError(_NO_CHANNEL)


def _naming(name: str, on_progress: OnProgress) -> OnProgress:
    if on_progress is None:
        return None
    return lambda step: on_progress(step._replace(doing=f"{step.doing} {name}"))
