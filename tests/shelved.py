"""Modules and antennas for the library."""

from decimal import Decimal

from evaluations.reader.loci import Locus
from evaluations.records.devices.attachments import Attached
from evaluations.records.devices.changes import Actor
from evaluations.records.devices.citations import Cited
from evaluations.records.documents.store import keep_document
from evaluations.records.library import revisions
from evaluations.records.library.contents import AntennaContent, BandGain, ModuleContent
from evaluations.rules.inputs import Channel, Device, Mode, Radio
from evaluations.rules.inputs.grant import GainLimit, GrantConditions


def module(fcc_id="2ABCD-M1", highest_dbi="5.0"):
    """Bands 4 and 13 at 23 dBm. Band 13 may have 9 dBi."""
    sha256 = keep_document(f"FCC ID: {fcc_id}".encode()).sha256
    modes = tuple(
        Mode(name, (Channel(Decimal(mhz), peak_dbm=Decimal(23)),)) for name, mhz in (("Band 4", 1732), ("Band 13", 782))
    )
    said = f"The gain must not exceed {highest_dbi} dBi in Band 4 and 9 dBi in Band 13."
    limits = (
        GainLimit(Decimal(highest_dbi), Decimal(1710), Decimal(1755), "Band 4", said),
        GainLimit(Decimal(9), Decimal(777), Decimal(787), "Band 13", said),
    )
    return ModuleContent(
        name="M1",
        device=Device((Radio("LTE", modes),), fcc_id=fcc_id, ised_number="1234A-M1"),
        conditions=GrantConditions(limits, Decimal(200), "Keep 20 cm from all persons."),
        documents=(Attached(sha256, "grant.txt", "grant"),),
        citations={"fcc_id": Cited(sha256, Locus("Line 1"))},
    )


def antenna(gain_dbi="8"):
    return AntennaContent(name="Whip", part_number="W-8", antenna_type="Dipole", gains=(BandGain(Decimal(gain_dbi)),))


def checked(content, preparer, checker, item=None):
    """A checked revision: the first of a new item, or the next of `item`."""
    actor = Actor.of(preparer)
    draft = revisions.revise(item, "A new grant", actor, content) if item else revisions.create(content, actor)
    return revisions.check(draft, draft.version, Actor.of(checker))
