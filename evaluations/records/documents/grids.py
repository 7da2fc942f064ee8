"""A kept document's cells. Opening a long PDF takes seconds, so what comes of it is kept for every worker."""

import hashlib
import io
import json
import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.db import IntegrityError, transaction
from django.utils import timezone

from ... import __version__, notation, reader
from ...models import Document, OpenedDocument
from ...reader.choices import Choices
from ...reader.files import grids_of
from ...reader.grid import (
    Box,
    EncodingError,
    Grid,
    Line,
    NoCopyingError,
    Number,
    OnPage,
    Pages,
    Progress,
    TableError,
    Unreadable,
)
from ...sandbox.waiting import waiting
from ..locks import exclusive_if_possible
from ..outages import optional_write
from .store import bytes_of

_KEPT_FOR = timedelta(days=7)
_MOST_FOR_A_DOCUMENT = 6


class _Refusal(NamedTuple):
    message: str
    samples: dict[str, str]
    no_copying: bool

    @classmethod
    def of(cls, error: TableError) -> "_Refusal":
        samples = error.samples if isinstance(error, EncodingError) else {}
        return cls(str(error), samples, isinstance(error, NoCopyingError))

    def error(self) -> TableError:
        if self.samples:
            return EncodingError(self.samples)
        return NoCopyingError(self.message) if self.no_copying else TableError(self.message)


class _OnlyGrids(pickle.Unpickler):
    """Whoever can write to the database must not be able to run code by it."""

    _KINDS = {kind.__name__: kind for kind in (Grid, Line, Number, Unreadable, Pages, OnPage, Box, _Refusal)}

    def find_class(self, module: str, name: str) -> type:
        if name not in self._KINDS:
            raise pickle.UnpicklingError(f"A document's cells hold no {module}.{name}.")
        return self._KINDS[name]


@cache
def _reader_fingerprint() -> str:
    sources = sorted(path for package in (notation, reader) for path in Path(package.__path__[0]).rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def grids_of_document(
    document: Document, choices: Choices, on_progress: Callable[[Progress], None] | None = None
) -> list[Grid]:
    """As `grids_of`, with its errors. Each call gives grids of its own."""
    facts = [__version__, _reader_fingerprint(), choices.pages, choices.encoding, choices.may_copy]
    key = hashlib.sha256(json.dumps(facts).encode()).hexdigest()
    opened = _kept(document, key)
    if opened is None:
        # Whoever asks meanwhile waits for this one.
        with waiting(), exclusive_if_possible(f"opening-{document.pk}"):
            opened = _kept(document, key)
            if opened is None:
                opened = _open(document, choices, on_progress)
                _keep(document, key, opened)
    if isinstance(opened, _Refusal):
        raise opened.error()
    return opened


def _open(
    document: Document, choices: Choices, on_progress: Callable[[Progress], None] | None
) -> list[Grid] | _Refusal:
    try:
        return grids_of(bytes_of(document), choices.encoding, choices.pages, choices.may_copy, on_progress)
    except TableError as error:
        return _Refusal.of(error)


def _kept(document: Document, key: str) -> list[Grid] | _Refusal | None:
    row = document.openings.filter(key=key).first()
    if row is None:
        return None
    opened: list[Grid] | _Refusal = _OnlyGrids(io.BytesIO(zlib.decompress(row.grids))).load()
    # Its child may have been stopped from outside, so a file that is sent again is tried again.
    if isinstance(opened, _Refusal) and row.at < document.uploaded_at:
        return None
    return opened


def _keep(document: Document, key: str, opened: list[Grid] | _Refusal) -> None:
    row = {"grids": zlib.compress(pickle.dumps(opened), 1), "at": timezone.now()}
    # The document may have been removed meanwhile.
    with optional_write(), suppress(IntegrityError), transaction.atomic():
        OpenedDocument.objects.update_or_create(document=document, key=key, defaults=row)
        surplus = document.openings.order_by("-at").values_list("pk", flat=True)[_MOST_FOR_A_DOCUMENT:]
        OpenedDocument.objects.filter(pk__in=list(surplus)).delete()
        OpenedDocument.objects.filter(at__lt=timezone.now() - _KEPT_FOR).delete()
