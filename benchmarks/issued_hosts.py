"""A lab's issued reports, all on hosts of one module. It runs within an installation."""

import hashlib
import os
import random
from dataclasses import replace
from decimal import Decimal

from django.contrib.auth.models import User

from evaluations.models import LibraryRevision, Report
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record
from evaluations.records.library import revisions
from evaluations.records.library.contents import ModuleContent
from evaluations.records.library.hosting import as_module
from evaluations.records.reports import review
from evaluations.records.samples.invented import INVENTED
from evaluations.records.samples.reference import reference_device
from evaluations.rules.hosts.copying import Module, with_module
from evaluations.rules.inputs import Channel, Device, Group, Mode, Radio, TuneUp
from evaluations.rules.inputs.grant import GainLimit, GrantConditions

# To save and submit a device takes far longer than what is measured, so only so many are made in that way.
_DIFFERENT = 100
_PDF_BYTES = 100_000
_BANDS_MHZ = {
    2: (1851, 1880, 1909),
    4: (1711, 1732, 1754),
    5: (825, 836, 848),
    12: (700, 707, 715),
    13: (780, 782, 784),
}


def _module(tune_up: str, highest_dbi: int) -> ModuleContent:
    modes = tuple(
        Mode(f"Band {band}", tuple(Channel(Decimal(mhz), tune_up=TuneUp.from_notation(tune_up)) for mhz in plan))
        for band, plan in _BANDS_MHZ.items()
    )
    limit = GainLimit(Decimal(highest_dbi), sentence=f"The antenna gain must not exceed {highest_dbi} dBi.")
    device = Device((Radio("Modem", modes),), fcc_id="2ABCD-MODEM")
    return ModuleContent(name="Modem", device=device, conditions=GrantConditions((limit,)))


def _checked(draft: LibraryRevision) -> LibraryRevision:
    return revisions.check(draft, draft.version, Actor.of(User.objects.get(username="reviewer")))


def _host(base: Device, module: Module, number: int) -> Device:
    """Each has an antenna and a distance of its own, and the module transmits with its first radio."""
    chance = random.Random(number)
    *own, modem = with_module(base, module).radios
    modem = replace(
        modem, gain_dbi=Decimal(chance.randint(-20, 60)) / 10, distance_mm=Decimal(chance.randint(200, 300))
    )
    groups = (*base.groups, Group((base.members[0].name, modem.name)))
    return replace(base, radios=(*own, modem), groups=groups, never_together=False, fcc_id=f"2ABCD-HOST{number}")


def _repeat(report: Report, number: int) -> None:
    """As the report of another device, which has no rows, since only its version is read."""
    evaluation = report.evaluation
    device = evaluation.device
    device.pk = None
    device.save()
    evaluation.pk, evaluation.device = None, device
    evaluation.save()
    report.pk, report.evaluation, report.number = None, evaluation, f"BENCH-{number}"
    report.save()


def fill(count: int) -> str:
    """It gives the key of the module's second revision."""
    actor = Actor.of(User.objects.get(username="engineer"))
    first = _checked(revisions.create(_module("23±1", 6), actor))
    module = as_module(first)
    bases = [reference_device(), *(INVENTED[name]().device for name in ("router", "gateway", "tablet", "charger"))]
    for number in range(_DIFFERENT):
        device = create_device(Record(_host(bases[number % len(bases)], module, number)), Cause(actor, "Created"))
        report = review.submit(device.evaluations.get(), device.version, actor)
        # As after an upgrade, when a report that turns is worked out twice.
        report.snapshot["rules_fingerprint"] = "earlier"
        # It is not rendered, since no PDF is read.
        report.pdf = os.urandom(_PDF_BYTES)
        report.sha256 = hashlib.sha256(report.pdf).hexdigest()
        report.state, report.number = Report.State.ISSUED, f"BENCH-{number}"
        report.save()
        for other in range(number + _DIFFERENT, count, _DIFFERENT):
            _repeat(report, other)
    return f"revision-{_checked(revisions.revise(first.item, 'A new grant', actor, _module('24±1', 4))).pk}"
