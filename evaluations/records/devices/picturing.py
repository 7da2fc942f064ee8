"""Add, caption, move and remove a device's pictures. Every exhibit prints them, so each change is a new version."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple

from django.db import transaction

from ...exhibit.pictures import PictureData
from ...exhibit.redrawing import LARGEST_BYTES, PictureError, redrawn
from ...models import Device
from ...notation import tidy
from ..documents.store import keep_document
from ..refusals import RefusedError, printable
from .archiving import check_not_archived
from .attachments import document_name
from .changes import Actor, Cause, conclude, locked
from .pictures import pictures_of, store_pictures
from .record import load

MOST_PICTURES = 30
LONGEST_CAPTION = 300
_FULL = f"A device can have {MOST_PICTURES} pictures."


class CaptionError(RefusedError):
    pass


class NoSuchPictureError(RefusedError):
    def __init__(self) -> None:
        super().__init__("The device has no such picture. Someone may have removed it.")


class Sent(NamedTuple):
    name: str
    file: IO[bytes]
    caption: str = ""


class Added(NamedTuple):
    """What became of one file. It has a picture or a refusal."""

    name: str
    picture: PictureData | None = None
    is_new: bool = False
    refusal: str = ""


@contextmanager
def _changing(device_id: int, actor: Actor, action: str) -> Iterator[list[PictureData]]:
    """Gives the device's pictures, and stores what is made of that list."""
    with transaction.atomic():
        device = locked(device_id)
        check_not_archived(device)
        pictures = pictures_of(device)
        yield pictures
        if lines := store_pictures(device, pictures):
            record = load(device)
            conclude(device, record, record, lines, Cause(actor, action))


def _checked_caption(typed: str) -> str:
    try:
        caption = tidy(printable(typed, "caption"))
    except RefusedError as error:
        raise CaptionError(str(error)) from None
    if len(caption) > LONGEST_CAPTION:
        raise CaptionError(f"A caption can have {LONGEST_CAPTION} characters; this has {len(caption):,}.")
    return caption


def _drawn(sent: Sent) -> Added:
    name = document_name(sent.name)
    try:
        caption = _checked_caption(sent.caption)
        jpeg, width_px, height_px = redrawn(sent.file.read(LARGEST_BYTES + 1))
    except (PictureError, CaptionError) as error:
        return Added(name, refusal=str(error))
    sha256 = keep_document(jpeg).sha256
    return Added(name, PictureData(sha256=sha256, name=name, caption=caption, width_px=width_px, height_px=height_px))


def add_pictures(device_id: int, files: Iterable[Sent], actor: Actor) -> list[Added]:
    """One that is refused loses none of the others, and one that is there already stays as it is."""
    check_not_archived(Device.objects.get(pk=device_id))
    drawn = [
        _drawn(sent) if count < MOST_PICTURES else Added(document_name(sent.name), refusal=_FULL)
        for count, sent in enumerate(files)
    ]
    with _changing(device_id, actor, "Added pictures") as pictures:
        return [_appended(each, pictures) for each in drawn]


def _appended(drawn: Added, pictures: list[PictureData]) -> Added:
    if drawn.picture is None:
        return drawn
    for earlier in pictures:
        if earlier["sha256"] == drawn.picture["sha256"]:
            return Added(drawn.name, earlier)
    if len(pictures) >= MOST_PICTURES:
        return Added(drawn.name, refusal=_FULL)
    pictures.append(drawn.picture)
    return drawn._replace(is_new=True)


def _place_of(sha256: str, pictures: list[PictureData]) -> int:
    for place, picture in enumerate(pictures):
        if picture["sha256"] == sha256:
            return place
    raise NoSuchPictureError


def change_picture(
    device_id: int, sha256: str, actor: Actor, *, caption: str | None = None, number: int | None = None
) -> None:
    """`number` is its new place, from 1. Beyond the last picture, it becomes the last."""
    with _changing(device_id, actor, "Changed a picture") as pictures:
        place = _place_of(sha256, pictures)
        if caption is not None:
            pictures[place]["caption"] = _checked_caption(caption)
        if number is not None:
            pictures.insert(min(max(number, 1), len(pictures)) - 1, pictures.pop(place))


def remove_picture(device_id: int, sha256: str, actor: Actor) -> str:
    """Gives its name. A submission or a report that prints it keeps it."""
    with _changing(device_id, actor, "Removed a picture") as pictures:
        return pictures.pop(_place_of(sha256, pictures))["name"]
