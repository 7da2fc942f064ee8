"""PDFium's objects of a page, by their bare handles. pypdfium2's wrappers cost more than loading the page does."""

import ctypes
from collections.abc import Iterator
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

_DEEPEST_FORM = 15


class PageObject(NamedTuple):
    handle: Any
    is_text: bool
    is_in_form: bool

    @property
    def bounds(self) -> list[float]:
        """Left, bottom, right and top, in the coordinates of its page or its form."""
        sides = [ctypes.c_float() for _ in range(4)]
        pdfium.FPDFPageObj_GetBounds(self.handle, *sides)
        return [side.value for side in sides]


def texts_and_pictures(page: pypdfium2.PdfPage) -> Iterator[PageObject]:
    raw = page.raw
    return _among([pdfium.FPDFPage_GetObject(raw, at) for at in range(pdfium.FPDFPage_CountObjects(raw))], 0)


def _among(handles: list[Any], depth: int) -> Iterator[PageObject]:
    for handle in handles:
        kind = pdfium.FPDFPageObj_GetType(handle)
        if kind in (pdfium.FPDF_PAGEOBJ_TEXT, pdfium.FPDF_PAGEOBJ_IMAGE):
            yield PageObject(handle, kind == pdfium.FPDF_PAGEOBJ_TEXT, depth > 0)
        elif kind == pdfium.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
            count = pdfium.FPDFFormObj_CountObjects(handle)
            yield from _among([pdfium.FPDFFormObj_GetObject(handle, at) for at in range(count)], depth + 1)
