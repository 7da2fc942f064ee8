"""Devices whose inputs cite documents."""

from dataclasses import replace

from evaluations.reader.grid import Box
from evaluations.reader.loci import Locus
from evaluations.records.devices.attachments import Attached
from evaluations.records.devices.changes import Actor, Cause, change_device
from evaluations.records.devices.citations import Cited
from evaluations.records.devices.citing import Sourcing
from evaluations.records.documents.store import keep_document

ON_PAGE = Locus("Page 3, table 1, row 2", "3", "B3002", 3, Box(0.1, 0.2, 0.3, 0.4))
OMAR = Actor(None, "Omar")


def from_document(name, kind, *paths):
    """The document's bytes are its name."""
    sha256 = keep_document(name.encode()).sha256
    return Sourcing([Attached(sha256, name, kind)], dict.fromkeys(paths, Cited(sha256, ON_PAGE)))


def edited(device, edit, sourcing=None):
    """`edit` takes the device's inputs, and gives the new ones."""
    cause = Cause(OMAR, "Edited", sourcing=sourcing or Sourcing())
    return change_device(device.pk, None, lambda record: replace(record, device=edit(record.device)), cause)


def with_radio(inputs, **values):
    return replace(inputs, radios=(replace(inputs.radios[0], **values), *inputs.radios[1:]))


def change(device, sourcing=None, **of_radio):
    """Changes its first radio."""
    return edited(device, lambda inputs: with_radio(inputs, **of_radio), sourcing)
