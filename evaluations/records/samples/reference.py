"""The sample: the figures of the exhibit filed for FCC ID 2ABEPIM1003."""

from decimal import Decimal

from ...models import Device, Report
from ...rules import inputs
from ...rules.inputs.codec import from_column
from ..devices.changes import Actor, Cause, create_device
from ..devices.record import Record
from ..locks import exclusive
from ..reports import review
from ..reports.snapshots import figures_in
from .invented import INVENTED

_LOADER = Actor(None, "Sample data")
_WIFI_20 = {"CH01": 2412, "CH06": 2437, "CH11": 2462}
_WIFI_40 = {"CH03": 2422, "CH06": 2437, "CH09": 2452}
_CLASSIC = {"CH00": 2402, "CH39": 2441, "CH78": 2480}
_LOW_ENERGY = {"CH00": 2402, "CH19": 2440, "CH39": 2480}


def _mode(name: str, plan: dict[str, int], tune_up: str, limit_dbm: str, measured_dbm: str) -> inputs.Mode:
    """`measured_dbm` has each channel's peak, and after a slash any average."""
    channels = []
    for (label, mhz), measured in zip(plan.items(), measured_dbm.split(), strict=True):
        peak, _, average = measured.partition("/")
        cells = {"peak_dbm": peak, "average_dbm": average, "limit_dbm": limit_dbm, "tune_up": tune_up}
        values = {field: from_column(field, text) for field, text in cells.items()}
        channels.append(inputs.Channel(Decimal(mhz), label, **values))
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
                _mode("802.11b", _WIFI_20, "7.6~9.6", "30", "12.87/9.47 12.89/9.58 12.65/9.43"),
                _mode("802.11g", _WIFI_20, "7.0~9.0", "30", "11.58/8.45 11.75/8.62 11.69/8.56"),
                _mode("802.11n-HT20", _WIFI_20, "7.0~9.0", "30", "10.58/8.35 10.66/8.43 10.25/8.02"),
                _mode("802.11n-HT40", _WIFI_40, "6.0~8.0", "30", "9.77/7.35 9.65/7.23 9.37/6.95"),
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
            every_figure = [figure["path"] for figure in figures_in(waiting.snapshot)]
            review.issue(waiting.pk, _LOADER, acknowledged=True, ticked=every_figure)
    return device
