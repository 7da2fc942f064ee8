"""One document of an import, as it reads with the answers about it."""

import hashlib
import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from django.utils.datastructures import MultiValueDict

from .. import models
from ..intake.answers import Document
from ..intake.appraisal import Appraisal
from ..intake.supplementing.roles import needs_its_own_channels
from ..reader.choices import Choices
from ..reader.document_kinds import DocumentKind
from ..reader.files import grids_of, is_pdf
from ..reader.files.refusals import UNOPENED
from ..reader.grid import EncodingError, Grid, NoCopyingError, Pages, Progress, TableError
from ..reader.ledger import Question
from ..reader.mapping.file import File
from ..reader.mapping.templates import Template
from ..reader.mapping_data import Mapping
from ..reader.problems import Code, Problem
from ..reader.read import NoTableError, Reading, read_file
from ..records.devices.attachments import Attached
from ..records.devices.imports import Imported
from ..records.documents.grids import grids_of_document
from ..records.documents.mappings import file_of
from ..records.documents.readings import reading_of
from ..rules.inputs import InputError, Radio
from .import_answers import DocumentForm
from .import_mapping import ByHand, templates_in
from .import_radios import Arrangement, Posted

OnProgress = Callable[[Progress], None] | None
PASTED = "Pasted text"
_OF_THE_FILE = ("encoding", "may_copy", "page", "pages")
MAY_COPY = "The user said that they may read the PDF, despite its “no copying” flag."


@dataclass
class DocumentPreview:
    answers: DocumentForm = field(default_factory=lambda: DocumentForm(MultiValueDict()))
    # Empty for pasted text.
    file_name: str = ""
    # It was uploaded before, or else its bytes came with the request.
    kept: models.Document | None = None
    data: bytes = b""
    # The device's own record of this very file, of the revision that it may replace, and of one that replaced it.
    held: Attached | None = None
    earlier: Attached | None = None
    later: Attached | None = None
    # Whether the lab's remembered mappings are tried.
    may_recall: bool = True
    # What a person has marked in the import's other documents, with their names.
    at_hand: dict[Template, str] = field(default_factory=dict)

    choices: Choices = field(default_factory=Choices)
    by_hand: ByHand = field(default_factory=lambda: ByHand(Mapping()))
    reading: Reading = field(default_factory=Reading)
    problems: list[Problem] = field(default_factory=list)
    appraisal: Appraisal = field(default_factory=lambda: Appraisal([], [], {}, {}))
    imported: Imported = field(default_factory=lambda: Imported(""))
    # For text whose encoding is in doubt, a piece of it in each.
    samples: dict[str, str] = field(default_factory=dict)
    pages: Pages | None = None
    # Whether a PDF was left unread for its "no copying" flag.
    no_copying: bool = False
    # Whether it cannot be opened, or has nothing that an answer could make an input of.
    gives_nothing: bool = False
    # Whether it is to be kept with the device unread.
    is_only_attached: bool = False

    @property
    def key(self) -> str:
        """What its answers are posted under."""
        return self.kept.sha256 if self.kept else ""

    @property
    def sha256(self) -> str:
        return self.key or hashlib.sha256(self.data).hexdigest()

    @property
    def name(self) -> str:
        return self.file_name or PASTED

    @property
    def posted(self) -> Posted:
        return self.answers.posted

    @property
    def arrangement(self) -> Arrangement:
        return Arrangement(self.posted)

    @property
    def is_pdf(self) -> bool:
        return self.kept.is_pdf if self.kept else is_pdf(self.data)

    @property
    def revises(self) -> Attached | None:
        """The earlier revision, unless the user said that it is none."""
        is_declined = "revises" in self.posted and not self.posted["revises"]
        return None if is_declined else self.earlier

    @property
    def kind(self) -> DocumentKind:
        known = self.held or self.revises
        return DocumentKind(self.answers.cleaned_data.get("kind") or (known.kind if known else self.reading.kind))

    @property
    def mapping(self) -> dict[str, Any]:
        return self.by_hand.data

    @property
    def _mapping_given(self) -> dict[str, Any] | None:
        """That of an earlier revision holds its places and its figures, so only the lab's memory of it is tried."""
        if "mapping" in self.posted or not self.may_recall:
            return dict(self.answers.cleaned_data.get("mapping", {}))
        return dict(self.held.mapping) if self.held and self.held.mapping else None

    @property
    def can_be_mapped(self) -> bool:
        """A file that came with the request is not there for the dialog to show."""
        is_closed = self.no_copying or self.samples or any(problem.message in UNOPENED for problem in self.problems)
        return bool(self.kept or not self.file_name) and not is_closed

    @property
    def fields_for_mapping(self) -> str:
        fields = [(name, value) for name in _OF_THE_FILE for value in self.posted.getlist(name)]
        return json.dumps([*fields, ("in_job", "yes" if self.choices.is_part_of_job else "")])

    def templates(self) -> list[Template]:
        return [] if self.is_only_attached else list(templates_in(self.reading, self.choices, self._file(None)))

    @property
    def questions(self) -> list[Question]:
        return self.appraisal.questions

    @property
    def is_stuck(self) -> bool:
        return bool(self.problems) and not self.is_only_attached

    @property
    def needs_answer(self) -> bool:
        return self.is_stuck or bool(self.questions)

    @property
    def why_unread(self) -> str:
        return self.problems[0].message if self.gives_nothing else "The user chose only to attach it."

    def for_intake(self) -> Document:
        return Document(self.reading, self.name, self.kind, self.choices)

    def column_answers(self) -> dict[tuple[int, int], str]:
        """A sentence for each column whose meaning the user gave."""
        return {
            (at, column.index): f"{table.where}, {column.name}: answered as “{self.choices.columns[at, column.index]}”."
            for at, (table, columns) in enumerate(self.reading.tables)
            for column in columns
            if column.chosen and (at, column.index) in self.choices.columns
        }

    def notes(self) -> list[str]:
        """How it was interpreted, whatever the other documents say."""
        return [
            *self.reading.notes,
            *self.column_answers().values(),
            *(sentence for _, sentence in self.arrangement.sentences()),
            *([MAY_COPY] if self.choices.may_copy and self.is_pdf else []),
        ]

    def read(self, of_the_job: Choices, on_progress: OnProgress) -> None:
        self.imported = Imported(self.file_name, sha256=self.sha256)
        self.choices = self.answers.choices(of_the_job)
        for name, errors in self.answers.errors.items():
            self._refuse(f"{self.answers[name].label}: {errors[0]}")
        try:
            self.choices = replace(self.choices, pages=self.answers.chosen_pages())
            file = self._file(on_progress)
            self.by_hand = ByHand.of(self._mapping_given, file, self.at_hand)
            self.choices = replace(self.choices, mapping=self.by_hand.mapping)
            read = partial(read_file, file, self.choices)
            self._take(reading_of(self.key, self.choices, read) if self.kept else read())
        except EncodingError as error:
            self._refuse(str(error))
            self.samples = error.samples
        except NoCopyingError as error:
            self._refuse(str(error))
            self.no_copying = True
        except NoTableError as error:
            self.problems.append(error.problem)
            self.reading = error.reading
            self.gives_nothing = not error.reading.mentions and self._is_as_it_came()
        except (TableError, InputError) as error:
            self._refuse(str(error))
            self.gives_nothing = self._is_as_it_came()
        self.pages = self.reading.pages
        if self.is_pdf and not self.pages and self.answers.picks_pages:
            self.pages = self._pages_found()

    def find_its_role(self, others: Sequence[Radio]) -> None:
        """`others` are the radios of the device and of the job's documents."""
        if self.reading.as_channels and needs_its_own_channels(self.reading, others):
            self._take(self.reading.as_channels)

    def _take(self, reading: Reading) -> None:
        self.reading = reading
        self.problems += reading.problems
        self.appraisal = Appraisal([], list(reading.questions), dict(reading.ledger.fates), {})

    def attach_only(self) -> None:
        self.is_only_attached = True
        self.appraisal = Appraisal([], [], {}, {})
        sentence = f"It was attached, and not read. {self.why_unread}"
        self.imported = replace(self.imported, set_aside=(sentence,), is_unread=True)

    def _refuse(self, message: str) -> None:
        self.problems.append(Problem(Code.REFUSED, message))

    def _is_as_it_came(self) -> bool:
        """Otherwise an answer may be what stops it from being read."""
        choices = self.choices
        is_answered = choices.columns or choices.set_aside or choices.encoding or choices.picked
        is_mapped = self.mapping or self._mapping_given
        return not (is_answered or is_mapped or self.answers.picks_pages or self.answers.errors)

    def _file(self, on_progress: OnProgress) -> File:
        if self.kept:
            return file_of(self.kept, self.choices, on_progress)
        return File.of(self.data, partial(self._grids, self.choices, on_progress), may_copy=self.choices.may_copy)

    def _grids(self, choices: Choices, on_progress: OnProgress) -> list[Grid]:
        if self.kept:
            return grids_of_document(self.kept, choices, on_progress)
        return grids_of(self.data, choices.encoding, choices.pages, choices.may_copy, on_progress)

    def _pages_found(self) -> Pages | None:
        """The list stays on the page when a choice of pages is refused, so that the choice can be corrected."""
        with suppress(TableError):
            grid, *_ = self._grids(Choices(may_copy=self.choices.may_copy), None)
            return grid.pages._replace(read=()) if grid.pages else None
        return None
