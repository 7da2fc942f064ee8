"""A tracker with bands of North America and of Europe, as a lab's table and as stored inputs."""

from dataclasses import replace
from decimal import Decimal

from evaluations.records.devices.record import Record, Setup
from evaluations.rules import inputs
from tests.builders import channel

SIX = tuple(Setup(key) for key in ("fcc-d01", "ised-6", "eu", "uk", "au", "nz"))
# Radio, mode, MHz and dBm.
CHANNELS = [
    ("BLE", "GFSK", 2402, 4),
    ("BLE", "GFSK", 2480, 4),
    ("LoRa", "US915", 903, 20),
    ("LoRa", "EU868", 868.1, 14),
    ("LTE", "LTE B2", 1850.7, 23),
    ("LTE", "LTE B2", 1909.3, 23),
    ("LTE", "LTE B20", 832.7, 22),
    ("LTE", "LTE B20", 861.3, 22),
    ("LTE", "LTE B12", 699.7, 21),
]
TABLE = "Radio\tMode\tFrequency (MHz)\tTune-up (dBm)\tAntenna gain (dBi)\tDistance (mm)\n" + "\n".join(
    "\t".join(map(str, (*row, 1, 200))) for row in CHANNELS
)
MARKS = {"US915": "fcc; ised", "EU868": "eu; uk", "LTE B2": "fcc; ised", "LTE B12": "fcc", "LTE B20": "eu; uk; au; nz"}


def tracker(marks=MARKS, names=("BLE", "LoRa", "LTE"), setups=SIX):
    def mode_named(name):
        own = [replace(channel(mhz, dbm), markets=marks.get(name, "")) for _, at, mhz, dbm in CHANNELS if at == name]
        return inputs.Mode(name, tuple(own))

    def radio_named(name):
        modes = dict.fromkeys(mode for radio, mode, _, _ in CHANNELS if radio == name)
        return inputs.Radio(name, tuple(map(mode_named, modes)), gain_dbi=Decimal(1), distance_mm=Decimal(200))

    groups = (inputs.Group(tuple(names)),) if len(names) > 1 else ()
    identity = {"fcc_id": "2ABCD-TRK1", "ised_number": "1234A-TRK1", "model": "TRK-1", "product": "Tracker"}
    return Record(inputs.Device(tuple(map(radio_named, names)), groups=groups, **identity), setups)
