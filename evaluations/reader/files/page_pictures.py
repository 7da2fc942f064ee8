"""Pictures of a PDF's pages. pdfium is a native library that meets a stranger's file, so it runs only in the child."""

import io
import logging
from collections.abc import Sequence

from ...sandbox.child import ChildError, Limits, call

_LIMITS = Limits(memory_mb=500, time_s=20, answer_mb=16, niceness=5)
_LONG_SIDE_PX = 1600
_log = logging.getLogger(__name__)


def pictures_of(pdf: bytes, pages: Sequence[int]) -> dict[int, tuple[bytes, int, int]]:
    """By page from 1: a JPEG, its width and its height. Empty if they cannot be drawn."""
    try:
        return dict(call(f"{__name__}:draw", pdf, list(pages), limits=_LIMITS)) if pages else {}
    except ChildError as error:
        _log.info("A PDF's pages could not be drawn. %s", error)
        return {}


def draw(pdf: bytes, pages: list[int]) -> dict[int, tuple[bytes, int, int]]:
    import pypdfium2

    pictures = {}
    with pypdfium2.PdfDocument(pdf) as document:
        for number in pages:
            page = document[number - 1]
            image = page.render(scale=_LONG_SIDE_PX / max(page.get_size())).to_pil().convert("RGB")
            encoded = io.BytesIO()
            image.save(encoded, "JPEG", quality=80)
            pictures[number] = (encoded.getvalue(), image.width, image.height)
    return pictures
