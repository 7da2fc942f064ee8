"""A kept document for the reader's mapping, and the lab's remembered mappings."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from django.utils import timezone

from ...models import Document, RememberedMapping
from ...reader.by_hand import tables_found
from ...reader.choices import Choices
from ...reader.files.page_words import Pdf
from ...reader.grid import Progress
from ...reader.mapping.file import File
from ...reader.mapping.recalling import recall
from ...reader.mapping.templates import Template
from ...reader.mapping_data import Mapping
from .grids import grids_of_document
from .pictures import has_pictures
from .store import bytes_of

# The latest are tried.
_MOST_TRIED = 500


def file_of(document: Document, choices: Choices, on_progress: Callable[[Progress], None] | None = None) -> File:
    pdf = Pdf(document.sha256, partial(bytes_of, document), may_copy=choices.may_copy) if document.is_pdf else None
    open_grids = partial(grids_of_document, document, choices, on_progress)
    return File(open_grids, pdf, partial(has_pictures, document))


def recalled_for(file: File) -> tuple[Mapping, list[RememberedMapping]]:
    """Raises `TableError` as opening the file does."""
    rows = {Template.of(row.template): row for row in RememberedMapping.objects.all()[:_MOST_TRIED]}
    if not rows:
        return Mapping(), []
    mapping, used = recall(list(rows), file, tables_found)
    return replace(mapping, remembered=tuple(sentence_on(rows[template]) for template in used)), [
        rows[template] for template in used
    ]


def sentence_on(row: RememberedMapping) -> str:
    template = Template.of(row.template)
    sentence = f"A remembered mapping was applied, which {row.user_name} confirmed on {timezone.localdate(row.at)}"
    sentence += f": {template.said}." if template.said else "."
    if template.lacks:
        sentence += f" What was typed for that device is not remembered: {', '.join(template.lacks)}."
    return sentence


def remember(templates: Iterable[Template], user_name: str) -> None:
    """One that was only applied again stays its author's."""
    for template in templates:
        known = RememberedMapping.objects.filter(key=template.key).first()
        if not known or _gist(Template.of(known.template)) != _gist(template):
            facts = {"template": template.data, "user_name": user_name, "at": timezone.now()}
            RememberedMapping.objects.update_or_create(key=template.key, defaults=facts)


def _gist(template: Template) -> tuple[object, ...]:
    return template.meanings, bool(template.anchor), template.turned, template.cut, template.only, template.basis
