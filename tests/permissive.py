"""A tag with issued reports, and the steps of a permissive change of it."""

from evaluations.models import Device, Report
from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, Setup
from evaluations.records.reports import review
from evaluations.records.reports.all_markets import submit_ready
from evaluations.records.reports.permissive_steps import Described, start_change
from evaluations.rules.inputs import Mode
from tests import builders
from tests.builders import channel, radio
from tests.sourced import change

# The author of the first reports, who is none of the tests' users.
INES = Actor(None, "Ines")
RITA = Actor(None, "Rita")


def tag(*rules, radios=(), actor=INES, **more):
    """At 2480 MHz and 5 mm, its 2 mW give 2 / 5 * sqrt(2.48) = 0.63 under D01."""
    ble = radio(channel(2402, "2±1"), channel(2480, "2±1"), name="BLE", mode="GFSK", gain=1)
    names = {"fcc_id": "2ABCD-TAG", "ised_number": "1234A-TAG", "model": "T1", "product": "Tag"}
    setups = tuple(one if isinstance(one, Setup) else Setup(one) for one in rules) or (Setup(),)
    return create_device(Record(builders.device(ble, *radios, **names | more), setups), Cause(actor, "Created"))


def submit(device, reason="", actor=INES):
    return submit_ready(device.pk, Device.objects.get(pk=device.pk).version, actor, reason)[0]


def issue(device, reason=""):
    """Every market that is ready."""
    for report in submit(device, reason):
        review.issue(report.pk, RITA, acknowledged=True)
    return list(Report.objects.filter(evaluation__device=device).standing_as("issued").order_by("pk"))


def start(reports, actor=INES, description="A new antenna", classes=None, **more):
    described = Described(description, [report.pk for report in reports], classes or {})
    return start_change(Device.objects.get(pk=reports[0].evaluation.device_id), described, actor, **more)


def with_tune_up(device, text):
    """On both channels of the tag's own radio."""
    return change(device, modes=(Mode("GFSK", (channel(2402, text), channel(2480, text))),))
