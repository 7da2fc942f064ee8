"""A stranger's JPEG or PNG, drawn afresh for print. Native libraries meet the file, so they run only in the child."""

import io
import logging
from typing import TYPE_CHECKING, NamedTuple

from ..sandbox.child import ChildError, LimitError, Limits, call

if TYPE_CHECKING:
    from PIL.Image import Image

LARGEST_MB = 30
LARGEST_BYTES = LARGEST_MB * 1024 * 1024
MOST_MEGAPIXELS = 70
# Over 230 dpi across the page. A dozen photographs then stay within what a filing portal takes.
_LONG_SIDE_PX = 1600
_LIMITS = Limits(memory_mb=1000, time_s=20, answer_mb=16)
_SIGNATURES = (b"\x89PNG\r\n", b"\xff\xd8\xff")
_HEIF_BRANDS = (b"ftypheic", b"ftypheix", b"ftypmif1")
_TOO_MANY_PIXELS = f"It has more than {MOST_MEGAPIXELS} million pixels. Scale it down."
_DAMAGED = "It is damaged or cut short. Copy it from the camera again."
_log = logging.getLogger(__name__)


class PictureError(Exception):
    """The message says why, for the user."""


class Redrawn(NamedTuple):
    jpeg: bytes
    width_px: int
    height_px: int


def redrawn(data: bytes) -> Redrawn:
    """Upright, in sRGB, on white, and with nothing of the file but its pixels."""
    if not data:
        raise PictureError("The file is empty.")
    if len(data) > LARGEST_BYTES:
        raise PictureError(f"The file is larger than {LARGEST_MB} MB.")
    if data[4:12] in _HEIF_BRANDS:
        raise PictureError("It is a HEIC picture. Export it as a JPEG first.")
    if not data.startswith(_SIGNATURES):
        raise PictureError("It is not a JPEG or PNG picture.")
    try:
        answer = call(f"{__name__}:_answer", data, limits=_LIMITS)
    except LimitError as error:
        raise PictureError(f"It went over the {error.limit} limit for drawing a picture. Scale it down.") from None
    except ChildError as error:
        _log.info("A picture could not be drawn. %s", error)
        raise PictureError(_DAMAGED) from None
    if answer is None:
        raise PictureError(_TOO_MANY_PIXELS)
    return Redrawn(*answer)


def _answer(data: bytes) -> tuple[bytes, int, int] | None:
    """None if it has too many pixels."""
    from PIL import Image, ImageOps

    Image.MAX_IMAGE_PIXELS = None
    original = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
    if original.width * original.height > MOST_MEGAPIXELS * 1_000_000:
        return None
    is_drawing = original.format == "PNG"
    original.draft(None, (_LONG_SIDE_PX, _LONG_SIDE_PX))
    original.load()
    image = _scalable(original)
    image.thumbnail((_LONG_SIDE_PX, _LONG_SIDE_PX), Image.Resampling.LANCZOS)
    image = ImageOps.exif_transpose(image)
    # A new image has no metadata to pass on.
    page = Image.new("RGB", image.size, "white")
    opacity = image.getchannel("A") if image.mode == "RGBA" else None
    page.paste(_in_srgb(image, original.info.get("icc_profile")), mask=opacity)
    out = io.BytesIO()
    # Thin lines and small letters need their colours at every pixel.
    page.save(out, "JPEG", quality=92 if is_drawing else 80, subsampling=0 if is_drawing else 2, optimize=True)
    return out.getvalue(), page.width, page.height


def _scalable(image: "Image") -> "Image":
    if image.mode.startswith("I"):
        # 16 bits of grey, which a plain conversion would clip to white.
        return image.point(lambda level: level / 257).convert("L")
    if image.mode in ("RGB", "RGBA", "L", "CMYK") and "transparency" not in image.info:
        return image
    return image.convert("RGBA")


def _in_srgb(image: "Image", profile: bytes | None) -> "Image":
    """Phones use wider colours than the PDF declares."""
    from PIL import ImageCms

    if profile:
        try:
            theirs = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            return ImageCms.profileToProfile(image, theirs, ImageCms.createProfile("sRGB"), outputMode="RGB") or image
        except (OSError, ImageCms.PyCMSError):
            # A viewer, too, passes over a profile that does not fit.
            pass
    return image.convert("RGB")
