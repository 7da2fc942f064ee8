"""A tag whose first power is cited from a sheet, and whose other inputs Ines typed."""

import hashlib
from decimal import Decimal

from evaluations.reader.loci import Locus
from evaluations.records.devices.attachments import Attached
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.citations import Cited
from evaluations.records.devices.citing import Sourcing
from evaluations.records.devices.record import Record
from evaluations.records.documents.store import keep_document
from evaluations.rules.inputs import Channel, Device, Mode, Radio

SHEET = b"Frequency (MHz),Peak (dBm)\n2402,3.0\n2480,4\n"
SHA256 = hashlib.sha256(SHEET).hexdigest()
PEAK = "radios.0.modes.0.channels.0.peak_dbm"
INES = Actor(None, "Ines")
IN_SHEET = Locus("Row 2", "3.0", "B2")


def sourced_tag(kind="test-report", data=SHEET, locus=IN_SHEET):
    channels = (Channel(Decimal(2402), peak_dbm=Decimal("3.0")), Channel(Decimal(2480), peak_dbm=Decimal(4)))
    radio = Radio("BLE", (Mode("GFSK", channels),), gain_dbi=Decimal(2), distance_mm=Decimal(5))
    sha256 = keep_document(data).sha256
    sourcing = Sourcing([Attached(sha256, "powers.csv", kind)], {PEAK: Cited(sha256, locus)})
    return create_device(Record(Device((radio,), fcc_id="2ABCD-TAG")), Cause(INES, "Imported", sourcing=sourcing))
