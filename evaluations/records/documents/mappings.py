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


def recalled_for(file: File, at_hand: dict[Template, str]) -> tuple[Mapping, list[RememberedMapping]]:
    """`at_hand` are tried first: those of the same import, with their documents' names. Raises `TableError`."""
    rows = {Template.of(row.template): row for row in RememberedMapping.objects.all()[:_MOST_TRIED]}
    if not rows and not at_hand:
        return Mapping(), []
    mapping, used = recall(list({**at_hand, **rows}), file, tables_found)
    sentences = tuple(_sentence_on(template, at_hand.get(template) or rows[template]) for template in used)
    return replace(mapping, remembered=sentences), [rows[template] for template in used if template not in at_hand]


def _sentence_on(template: Template, source: RememberedMapping | str) -> str:
    if isinstance(source, str):
        sentence = f"The mapping of {source} was applied"
    else:
        day = timezone.localdate(source.at)
        sentence = f"A remembered mapping was applied, which {source.user_name} confirmed on {day}"
    sentence += f": {template.said}." if template.said else "."
    if template.lacks:
        sentence += f" What was typed for that document is not remembered: {', '.join(template.lacks)}."
    return sentence


def remember(templates: Iterable[Template], user_name: str) -> None:
    """One that was only applied again stays its author's."""
    for template in templates:
        known = RememberedMapping.objects.filter(key=template.key).first()
        if not known or _differs(Template.of(known.template), template):
            facts = {"template": template.data, "user_name": user_name, "at": timezone.now()}
            RememberedMapping.objects.update_or_create(key=template.key, defaults=facts)


def _differs(known: Template, new: Template) -> bool:
    """The same meanings on another form are that form's from now on."""
    return _gist(known) != _gist(new) or not known.is_of_form(new.wording)


def _gist(template: Template) -> tuple[object, ...]:
    return template.meanings, bool(template.anchor), template.turned, template.cut, template.only, template.basis
