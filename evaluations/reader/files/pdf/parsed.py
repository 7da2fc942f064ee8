"""A PDF's pages as pdfminer finds them, which must be those that PDFium shows."""

import io
from collections.abc import Iterator
from typing import NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium
from pdfminer.pdfdocument import PDFDocument, PDFNoPageLabels
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser

from ...grid import TableError
from ..refusals import DAMAGED_PDF
from .annotations import Annotation, annotations_of
from .damage import is_damaged


class ParsedPage(NamedTuple):
    page: PDFPage
    is_damaged: bool
    annotations: list[Annotation]


class _Document(PDFDocument):
    def get_page_labels(self) -> Iterator[str]:
        """We have no use for them, and pdfminer fails on some."""
        raise PDFNoPageLabels


def parsed_pages(data: bytes, document: pypdfium2.PdfDocument) -> dict[int, ParsedPage]:
    """By their numbers. PDFium forgives slips of syntax as viewers do, so its copy serves where pdfminer fails."""
    try:
        return _parsed(io.BytesIO(data), len(document))
    except MemoryError:
        raise
    except Exception:
        copy = io.BytesIO()
    document.save(copy, flags=pdfium.FPDF_REMOVE_SECURITY)
    return _parsed(copy, len(document))


def _parsed(file: io.BytesIO, count: int) -> dict[int, ParsedPage]:
    pages = list(PDFPage.create_pages(_Document(PDFParser(file))))
    if len(pages) != count:
        raise TableError(DAMAGED_PDF)
    # First, since a stream that has been read is no longer there to be checked.
    damaged = list(map(is_damaged, pages))
    return {at + 1: ParsedPage(page, damaged[at], list(annotations_of(page))) for at, page in enumerate(pages)}
