"""Hosts of a module that has the conditions of the FiPy's grant, 2AJMTFIPY01R."""

from dataclasses import replace
from decimal import Decimal

from evaluations.reader.loci import Locus
from evaluations.records.devices.attachments import Attached
from evaluations.records.devices.citations import Cited
from evaluations.records.documents.store import keep_document
from evaluations.records.library.contents import ModuleContent
from evaluations.rules.hosts.copying import Module, with_module
from evaluations.rules.inputs import Device, Mode, Radio
from evaluations.rules.inputs.grant import CoLocation, GainLimit, GrantConditions
from tests.builders import channel

ON_GAIN = (
    "Antenna gain including cable loss must not exceed 7.0 dBi in the Band 4, 9.81 dBi in Band 12, "
    "and 10.75 dBi in Band 13."
)
ON_PLACING = "It must be at least 20 cm from all persons and must not transmit simultaneously with any other antenna."
ON_USE = "This module is approved for use only in the mobile configurations associated with this filing."
BANDS = {"Band 4": (1710, 1755, "7.0"), "Band 12": (699, 716, "9.81"), "Band 13": (777, 787, "10.75")}
CONDITIONS = GrantConditions(
    tuple(
        GainLimit(Decimal(dbi), Decimal(low), Decimal(high), band, ON_GAIN) for band, (low, high, dbi) in BANDS.items()
    ),
    separation_mm=Decimal(200),
    separation_sentence=ON_PLACING,
    mobile_only=True,
    mobile_sentence=ON_USE,
    co_location=CoLocation.UNLESS_EVALUATED,
    co_location_sentence=ON_PLACING,
)


def lte(tune_up="23", bands=BANDS):
    return Radio("LTE", tuple(Mode(band, (channel(low, tune_up),)) for band, (low, *_) in bands.items()))


def fipy(*radios, number=1, groups=(), **conditions):
    device = Device(radios or (lte(),), fcc_id="2AJMTFIPY01R", ised_number="22263-FIPY01R", groups=groups)
    return Module(number, 1, "FiPy", number, device, replace(CONDITIONS, **conditions))


def fitted(device, gain="2", mm=200, **more):
    """With an antenna and a distance for each radio."""
    values = {"gain_dbi": gain and Decimal(gain), "distance_mm": mm and Decimal(mm), **more}
    return replace(device, radios=tuple(replace(radio, **values) for radio in device.radios))


def host(gain="2", mm=200, module=None, **more):
    return fitted(with_module(Device(model="Gate 7"), module or fipy()), gain, mm, **more)


def content(tune_up="23"):
    sha256 = keep_document(b"The grant of 2AJMTFIPY01R").sha256
    return ModuleContent(
        name="FiPy",
        device=fipy(lte(tune_up)).device,
        conditions=CONDITIONS,
        documents=(Attached(sha256, "grant.txt", "grant"),),
        citations={"radios.0.modes.1.channels.0.tune_up": Cited(sha256, Locus("Line 3"))},
    )
