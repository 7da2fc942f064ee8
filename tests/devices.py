"""Devices that use every input beyond those of one antenna."""

from dataclasses import replace
from decimal import Decimal

from evaluations.records.samples.invented import INVENTED
from evaluations.rules.inputs import Separation
from tests.builders import antenna, channel, device, mimo, named, radio, with_mode

_TESTED = (
    antenna("Main", 1, positions="back=5; top=5", position_sar_w_kg=named("back=1.2; top=0.4")),
    antenna("Aux", 2, positions="back=5; top=90", sar_1g_w_kg=0.3),
)
ELABORATE = {
    **{name: INVENTED[name]().device for name in ("router", "gateway", "tablet", "earbuds")},
    "tested tablet": device(
        radio(
            *(channel(2437, 17, average_dbm=16.5, antenna_port=each.name) for each in _TESTED),
            name="Wi-Fi",
            mm=None,
            antennas=_TESTED,
        ),
        radio(channel(1880, 23), name="LTE", mm=None, gain=0, positions_mm=named("back=5; top=60"), sar_1g_w_kg=0.55),
        together=True,
        separations=(Separation(("Wi-Fi", "LTE"), Decimal(70), "back"), Separation(("Wi-Fi", "Wi-Fi"), Decimal(95))),
    ),
    "access point": device(
        replace(radio(channel(2437, 22), name="Total", mm=250), antennas=(antenna("A", 2), antenna("B", 3))),
        mimo(5500, [17, 15], [4, 2], 250, "Declared", directional_gain_dbi=6.5),
        mimo(915, [20, 21], [1, 0], 250, "Diversity", "diversity"),
        with_mode(
            radio(channel(782, 24, gain_dbi=1), channel(785, 24), name="LTE", mm=250, gain=2),
            cellular_band="LTE 13",
            eirp_limit_dbm=35,
        ),
        radio(channel(2402, 4), name="BLE", mm=250, gain=1),
        together=True,
    ),
}
