"""Issued reports for "What would change", without the render that it never reads."""

from dataclasses import replace
from decimal import Decimal

from evaluations.models import Report
from evaluations.records.devices.changes import Cause, create_device
from evaluations.records.devices.record import Record, Setup
from evaluations.records.impact.listing import Listing
from evaluations.records.impact.prospects import prospect_of
from evaluations.records.library.hosting import as_module
from evaluations.rules.hosts.copying import with_module
from evaluations.rules.inputs import Device
from tests import builders
from tests.builders import channel, radio
from tests.permissive import INES, submit


def issue(device, as_frozen=lambda snapshot: None, reason=""):
    """`as_frozen` makes of each snapshot what an earlier release, or a damaged disk, has left."""
    keys = []
    for report in submit(device, reason):
        as_frozen(report.snapshot)
        issued = {"state": "issued", "number": f"R-{report.pk}", "sha256": "0" * 64, "snapshot": report.snapshot}
        Report.objects.filter(pk=report.pk).update(**issued)
        keys.append(report.pk)
    return list(Report.objects.filter(pk__in=keys).order_by("pk"))


def stored(*radios, setups=("fcc-d01",), **more):
    names = {"fcc_id": "2ABCD-TAG", "ised_number": "1234A-TAG", "model": "T1"}
    setups = tuple(setup if isinstance(setup, Setup) else Setup(setup) for setup in setups)
    return create_device(Record(builders.device(*radios, **names | more), setups), Cause(INES, "Created"))


def tag(dbm, gain=0, mhz=2480, mm=5, **more):
    return stored(radio(channel(mhz, dbm), gain=gain, mm=mm), **more)


def rows(key):
    return Listing(prospect_of(key)).rows()


def host(revision, gain="4", mm=200, **more):
    (lte,) = with_module(Device(), as_module(revision)).radios
    return stored(replace(lte, gain_dbi=Decimal(gain), distance_mm=Decimal(mm)), **more)
