"""The sample: the figures of the exhibit filed for FCC ID 2ABEPIM1003."""

from decimal import Decimal
from itertools import zip_longest

from ...models import Device, Report
from ...rules import inputs
from ..devices.changes import Actor, Cause, create_device
from ..devices.record import Record
from ..locks import exclusive
from ..reports import review
from .invented import INVENTED

_LOADER = Actor(None, "Sample data")
_WIFI_20 = {"CH01": 2412, "CH06": 2437, "CH11": 2462}
_WIFI_40 = {"CH03": 2422, "CH06": 2437, "CH09": 2452}
_CLASSIC = {"CH00": 2402, "CH39": 2441, "CH78": 2480}
_LOW_ENERGY = {"CH00": 2402, "CH19": 2440, "CH39": 2480}


def _mode(
    name: str, plan: dict[str, int], tune_up: str, limit_dbm: str, peaks_dbm: str, averages_dbm: str = ""
) -> inputs.Mode:
    channels = (
        inputs.Channel(
            Decimal(mhz),
            label,
            Decimal(peak),
            average,
            Decimal(limit_dbm) if limit_dbm else None,
            inputs.TuneUp.from_notation(tune_up),
        )
        for (label, mhz), peak, average in zip_longest(
            plan.items(), peaks_dbm.split(), map(Decimal, averages_dbm.split())
        )
    )
    return inputs.Mode(name, tuple(channels))


def _radio(name: str, *modes: inputs.Mode) -> inputs.Radio:
    return inputs.Radio(name, modes, gain_dbi=Decimal("1.0"), distance_mm=Decimal(5))


def reference_device() -> inputs.Device:
    return inputs.Device(
        fcc_id="2ABEPIM1003",
        product="Sample device with Wi-Fi and Bluetooth",
        radios=(
            _radio(
                "Wi-Fi",
                _mode("802.11b", _WIFI_20, "7.6~9.6", "30", "12.87 12.89 12.65", "9.47 9.58 9.43"),
                _mode("802.11g", _WIFI_20, "7.0~9.0", "30", "11.58 11.75 11.69", "8.45 8.62 8.56"),
                _mode("802.11n-HT20", _WIFI_20, "7.0~9.0", "30", "10.58 10.66 10.25", "8.35 8.43 8.02"),
                _mode("802.11n-HT40", _WIFI_40, "6.0~8.0", "30", "9.77 9.65 9.37", "7.35 7.23 6.95"),
            ),
            _radio(
                "BT 3.0",
                _mode("1Mbps", _CLASSIC, "2.5~4.5", "30", "3.68 4.11 3.84"),
                _mode("2Mbps", _CLASSIC, "4~6", "20.96", "5.08 5.17 4.57"),
                _mode("3Mbps", _CLASSIC, "4~6", "20.96", "5.07 5.38 4.68"),
            ),
            _radio("BT 4.0", _mode("GFSK", _LOW_ENERGY, "-4~-2", "", "-2.34 -2.35 -2.56")),
        ),
        groups=(inputs.Group(("Wi-Fi", "BT 3.0")), inputs.Group(("Wi-Fi", "BT 4.0"))),
        simultaneous_note="This sample assumes that Wi-Fi transmits together with each Bluetooth radio. "
        "The filed exhibit does not say.",
    )


def _loaded(record: Record, action: str) -> Device:
    """A sample is known by the first entry of its history, since all else about it can be edited."""
    device = Device.objects.filter(sample=True, changes__version=1, changes__action=action).first()
    return device or create_device(record, Cause(_LOADER, action), sample=True)


def load_invented(name: str) -> Device:
    with exclusive("sample"):
        return _loaded(INVENTED[name](), f"Loaded the invented {name}")


def load_sample() -> Device:
    """Add the sample and its issued report. Run again, it adds only what a first run did not finish."""
    with exclusive("sample"):
        device = _loaded(Record(reference_device()), "Loaded the sample")
        reports = Report.objects.filter(evaluation__device=device)
        if device.version == 1 and not reports.exists():
            review.submit(device.evaluations.get(), device.version, _LOADER)
        if waiting := reports.filter(state=Report.State.IN_REVIEW, prepared_by=None).first():
            review.issue(waiting.pk, _LOADER, acknowledged=True)
    return device
