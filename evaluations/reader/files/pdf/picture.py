"""PDFium's picture of a part of a page. What changes when some text is switched off is the ink of that text."""

import ctypes
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium
from PIL import Image, ImageChops

from ..colours import LEAST_CONTRAST
from .objects import texts_and_pictures
from .surface import Area, Surface, around

PIXELS_PER_PT = 2
# A larger page is drawn in parts, so that the memory needed does not grow with it.
_TILE_PT = 850
MARGIN_PT = 20
_IS_INK = [0] * LEAST_CONTRAST + [255] * (256 - LEAST_CONTRAST)


def on_picture(image: Image.Image, window: Area, area: Area) -> Image.Image:
    """The part of the picture of `window` that shows `area`."""
    return image.crop(pixels_of(window, area))


def pixels_of(window: Area, area: Area) -> tuple[int, int, int, int]:
    part = area.within(window)
    return (
        math.floor((part.left - window.left) * PIXELS_PER_PT),
        math.floor((part.top - window.top) * PIXELS_PER_PT),
        math.ceil((part.right - window.left) * PIXELS_PER_PT),
        math.ceil((part.bottom - window.top) * PIXELS_PER_PT),
    )


def changes(one: Image.Image, other: Image.Image) -> Image.Image:
    """Black wherever a person would see no difference."""
    return ImageChops.difference(one, other).point(_IS_INK * 3).convert("L")


def is_plain(image: Image.Image) -> bool:
    extremes: Any = image.getextrema() if image.width and image.height else ()
    return all(high - low < LEAST_CONTRAST for low, high in extremes)


def tiles(areas: Sequence[Area], page: Area) -> Iterator[tuple[Area, list[int]]]:
    """Windows to draw, each with the indexes of the areas in it. An area that is off the page is in none."""
    grouped = defaultdict(list)
    for at, area in enumerate(areas):
        x, y = area.centre
        if page.holds(x, y):
            grouped[(x - page.left) // _TILE_PT, (y - page.top) // _TILE_PT].append(at)
    for indexes in grouped.values():
        centres = around(Area(*areas[at].centre * 2) for at in indexes)
        yield centres.grown(MARGIN_PT).within(page), indexes


class Painter:
    """Draws a page with a choice of its text objects. The page is of no use for anything else afterwards."""

    def __init__(self, page: pypdfium2.PdfPage, surface: Surface) -> None:
        self._page = page
        self._corner = surface.area
        _show_fields(page)
        # By their addresses.
        self.texts: dict[int, Any] = {}
        for item in texts_and_pictures(page):
            if item.is_text:
                self.texts[address_of(item.handle)] = item.handle
            elif not item.is_in_form:
                # A photograph is slow to draw, and seldom touches a letter.
                area = surface.placed(item.bounds)
                pdfium.FPDFPageObj_SetIsActive(item.handle, any(area.meets(letter.area) for letter in surface.letters))

    def lacks_font(self, owner: int, text: str) -> bool:
        """Whether the file leaves this letter's shape to the machine's fonts, and they do not have it."""
        font = pdfium.FPDFTextObj_GetFont(self.texts[owner]) if owner in self.texts else None
        if not font or pdfium.FPDFFont_GetIsEmbedded(font):
            return False
        return not pdfium.FPDFFont_GetGlyphPath(font, ord(text[0]), 1)

    def draw(self, window: Area, texts: Iterable[int], *, with_marks: bool = False) -> Image.Image:
        shown = set(texts)
        for address, text in self.texts.items():
            pdfium.FPDFPageObj_SetIsActive(text, address in shown)
        _, _, width_px, height_px = pixels_of(window, window)
        bitmap = pypdfium2.PdfBitmap.new_native(width_px, height_px, pdfium.FPDFBitmap_BGR)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width_px, height_px)
        left_px = (window.left - self._corner.left) * PIXELS_PER_PT
        top_px = (window.top - self._corner.top) * PIXELS_PER_PT
        matrix = pdfium.FS_MATRIX(PIXELS_PER_PT, 0, 0, PIXELS_PER_PT, -left_px, -top_px)
        flags = pdfium.FPDF_RENDER_LIMITEDIMAGECACHE | (pdfium.FPDF_ANNOT if with_marks else 0)
        clip = pdfium.FS_RECTF(0, 0, width_px, height_px)
        pdfium.FPDF_RenderPageBitmapWithMatrix(bitmap.raw, self._page.raw, matrix, clip, flags)
        return bitmap.to_pil()


def _show_fields(page: pypdfium2.PdfPage) -> None:
    """PDFium draws a form field or a signature only for a form being filled in. As a stamp it looks the same."""
    stamp = ctypes.create_string_buffer("Stamp\0".encode("utf-16-le"))
    for at in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
        annotation = pdfium.FPDFPage_GetAnnot(page.raw, at)
        if pdfium.FPDFAnnot_GetSubtype(annotation) == pdfium.FPDF_ANNOT_WIDGET:
            pdfium.FPDFAnnot_SetStringValue(annotation, b"Subtype", ctypes.cast(stamp, pdfium.FPDF_WIDESTRING))
        pdfium.FPDFPage_CloseAnnot(annotation)


def address_of(handle: Any) -> int:
    return ctypes.addressof(handle.contents)
