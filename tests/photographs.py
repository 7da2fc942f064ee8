"""Files as cameras and drawing programs make them, and a device's pictures, for tests."""

import io

from PIL import Image

from evaluations.records.devices.changes import Actor
from evaluations.records.devices.picturing import Sent, add_pictures


def saved(image, kind="JPEG", **options):
    out = io.BytesIO()
    image.save(out, kind, **options)
    return out.getvalue()


def photograph(colour="red", size=(400, 300), **options):
    """Its top left quarter is blue."""
    image = Image.new("RGB", size, colour)
    image.paste("blue", (0, 0, size[0] // 2, size[1] // 2))
    return saved(image, **options)


def upload(name="top.jpg", data=None):
    file = io.BytesIO(photograph() if data is None else data)
    file.name = name
    return file


def add(device, user, size=(400, 300), **captions):
    """By its colour, each picture's caption. Gives their hashes."""
    sent = [Sent(f"{colour}.jpg", io.BytesIO(photograph(colour, size)), text) for colour, text in captions.items()]
    added = add_pictures(device.pk, sent, Actor.of(user))
    device.refresh_from_db()
    return [each.picture["sha256"] for each in added]
