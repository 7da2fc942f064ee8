"""Pictures of a document's pages. Native libraries meet a stranger's file here, so they run only in the child."""

import io
import logging
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...sandbox.child import ChildError, Limits, call

if TYPE_CHECKING:
    from PIL.Image import Image

_LIMITS = Limits(memory_mb=500, time_s=20, answer_mb=16)
_LONG_SIDE_PX = 1600
_log = logging.getLogger(__name__)


def is_picture(data: bytes) -> bool:
    """A PNG or a JPEG, which counts as a document of one page."""
    return data.startswith((b"\x89PNG\r\n", b"\xff\xd8\xff"))


def pictures_of(data: bytes, pages: Sequence[int]) -> dict[int, tuple[bytes, int, int]]:
    """By page from 1: a JPEG, its width and its height. Empty if they cannot be drawn."""
    try:
        if is_picture(data):
            return {1: call(f"{__name__}:redraw", data, limits=_LIMITS)} if 1 in pages else {}
        return dict(call(f"{__name__}:draw", data, list(pages), limits=_LIMITS)) if pages else {}
    except ChildError as error:
        _log.info("A document's pages could not be drawn. %s", error)
        return {}


def draw(pdf: bytes, pages: list[int]) -> dict[int, tuple[bytes, int, int]]:
    import pypdfium2

    pictures = {}
    with pypdfium2.PdfDocument(pdf) as document:
        for number in pages:
            page = document[number - 1]
            image = page.render(scale=_LONG_SIDE_PX / max(page.get_size())).to_pil().convert("RGB")
            pictures[number] = _encoded(image)
    return pictures


def redraw(picture: bytes) -> tuple[bytes, int, int]:
    """Upright and on white. No byte of the original reaches a browser."""
    from PIL import Image, ImageOps

    with Image.open(io.BytesIO(picture), formats=("PNG", "JPEG")) as original:
        original.draft("RGB", (_LONG_SIDE_PX, _LONG_SIDE_PX))
        upright = ImageOps.exif_transpose(original).convert("RGBA")
    upright.thumbnail((_LONG_SIDE_PX, _LONG_SIDE_PX))
    return _encoded(Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB"))


def _encoded(image: "Image") -> tuple[bytes, int, int]:
    encoded = io.BytesIO()
    image.save(encoded, "JPEG", quality=80)
    return encoded.getvalue(), image.width, image.height
