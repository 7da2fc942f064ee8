"""A device's pictures as the last section of its exhibit."""

from collections.abc import Sequence
from typing import TypedDict

from ..rules.inputs import Device
from .blocks import heading
from .document_data import Block, Document, Picture

# Two fit a Letter page, with the heading, their captions and the report's last line.
_TALLEST_MM = 98
_WIDEST_MM = 170
# A small picture is not blown up beyond the size that it has on a screen.
_MOST_MM_PER_PX = 25.4 / 96


class PictureData(TypedDict):
    """As a device has it, and a snapshot freezes it."""

    sha256: str
    # Of the file that it was drawn from. It is not printed.
    name: str
    caption: str
    width_px: int
    height_px: int


def with_pictures(document: Document, pictures: Sequence[PictureData], device: Device) -> Document:
    if not pictures:
        return document
    blocks: list[Block] = [heading("Photographs of the set-up" if device.coils else "Pictures")]
    blocks += (_block(number, picture) for number, picture in enumerate(pictures, 1))
    return {**document, "pictures": blocks}


def _block(number: int, picture: PictureData) -> Picture:
    mm_per_px = min(_WIDEST_MM / picture["width_px"], _TALLEST_MM / picture["height_px"], _MOST_MM_PER_PX)
    return {
        "kind": "picture",
        "sha256": picture["sha256"],
        "caption": f"Picture {number}. {picture['caption']}" if picture["caption"] else f"Picture {number}",
        "width_mm": round(picture["width_px"] * mm_per_px, 2),
        "height_mm": round(picture["height_px"] * mm_per_px, 2),
    }


def hashes_in(document: Document) -> list[str]:
    return [block["sha256"] for block in document.get("pictures", ()) if block["kind"] == "picture"]
