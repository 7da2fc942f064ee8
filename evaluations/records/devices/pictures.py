"""A device's pictures, to and from their rows. Change them through `picturing`."""

from collections.abc import Sequence

from ...exhibit.pictures import PictureData
from ...models import Device, Document, Picture
from ..refusals import RefusedError


def pictures_of(device: Device) -> list[PictureData]:
    rows = device.pictures.values_list("document__sha256", "name", "caption", "width_px", "height_px")
    return [
        {"sha256": sha256, "name": name, "caption": caption, "width_px": width_px, "height_px": height_px}
        for sha256, name, caption, width_px, height_px in rows
    ]


def store_pictures(device: Device, pictures: Sequence[PictureData]) -> list[str]:
    """Call it with the device locked. Gives the lines of history."""
    lines = picture_changes(pictures_of(device), pictures)
    if not lines:
        return []
    # The sweep takes these locks too.
    kept = Document.objects.select_for_update().filter(sha256__in=[picture["sha256"] for picture in pictures])
    keys = dict(kept.order_by("pk").values_list("sha256", "pk"))
    rows = []
    for position, picture in enumerate(pictures):
        if picture["sha256"] not in keys:
            raise RefusedError(f"“{picture['name']}” is no longer on the server. Choose the file again.")
        facts = {name: value for name, value in picture.items() if name != "sha256"}
        rows.append(Picture(device=device, document_id=keys[picture["sha256"]], position=position, **facts))
    device.pictures.all().delete()
    Picture.objects.bulk_create(rows)
    return lines


def picture_changes(before: Sequence[PictureData], after: Sequence[PictureData]) -> list[str]:
    old = {picture["sha256"]: picture for picture in before}
    new = {picture["sha256"]: picture for picture in after}
    lines = [f"Removed the picture {_named(picture)}" for sha256, picture in old.items() if sha256 not in new]
    for sha256, picture in new.items():
        if sha256 not in old:
            lines.append(f"Added the picture {_named(picture)}")
        elif old[sha256]["caption"] != picture["caption"]:
            was, now = (each["caption"] or "(empty)" for each in (old[sha256], picture))
            lines.append(f"Caption of the picture “{picture['name']}”: {was} → {now}")
    if [sha256 for sha256 in old if sha256 in new] != [sha256 for sha256 in new if sha256 in old]:
        order = ", ".join(f"“{picture['name']}”" for picture in after)
        lines.append(f"Changed the order of the pictures to {order}")
    return lines


def _named(picture: PictureData) -> str:
    return f"“{picture['name']}”: {picture['caption']}" if picture["caption"] else f"“{picture['name']}”"
