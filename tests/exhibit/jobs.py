"""A device for each ordinary job that needs more than a power, a gain and a distance."""

from dataclasses import replace

from evaluations.rules.inputs import Device, Group, Housing
from tests.builders import channel, device, named, radio
from tests.surveyed import POSITIONS, coil, reading


def ble(name="BLE", dbm=0, **more):
    return radio(channel(2402, dbm), channel(2480, dbm), name=name, **({"gain": 0} | more))


def pad(**more):
    """The highest are 0.25 µT and 3.1 V/m, at the top."""
    readings = [reading(position, e=1.5, h=None, b_ut=0.1) for position in POSITIONS[1:]]
    return coil([reading("top", e=3.1, h=None, b_ut=0.25), *readings], **more)


def charger(**more):
    return Device(coils=(pad(**more),), fcc_id="2ABCD-PAD", product="Charging pad")


def charger_with_harmonic():
    readings = [
        reading(position, mhz, e=2, h=h_a_m if position == "top" else h_a_m / 2, load=load)
        for load in ("full", "idle")
        for position in POSITIONS
        for mhz, h_a_m in ((0.1277, 2.0), (0.3831, 0.5))
    ]
    return Device(coils=(coil(readings),))


def charger_with_bluetooth():
    return Device((ble(dbm=10, mm=200),), coils=(pad(),), groups=(Group(("BLE", "Pad")),))


def two_pads():
    return Device(coils=(pad(name="Phone"), pad(name="Watch")), groups=(Group(("Phone", "Watch")),))


def uwb_tag():
    return device(radio(channel(7987.2, "0.037 mW"), name="UWB", gain=0), ble(), together=True)


def client_6e():
    wifi = radio(
        channel(6115, 12), channel(7015, 12), name="Wi-Fi 6E", gain=3, density_w_m2=6.46, density_report="PD-7"
    )
    return device(wifi, ble(), together=True)


def watch():
    lte = radio(
        channel(1880, 23),
        name="LTE",
        mm=10,
        gain=-3,
        extremity_distance_mm=0,
        sar_1g_w_kg=0.8,
        sar_10g_w_kg=1.2,
        sar_report="SAR-3",
    )
    both = (lte, ble(mm=10, extremity_distance_mm=0))
    return device(*both, together=True, body_name="next to mouth", extremity_name="wrist")


def earbuds(**more):
    radios = (ble("Left BT", housing="Left"), ble("Right BT", housing="Right"), ble("Case BLE", housing="Case"))
    housings = (
        Housing("Left", "2ABCD-L", "1234A-L", model="E1L"),
        Housing("Right", "2ABCD-R", "1234A-R", model="E1R"),
    )
    return device(*radios, housings=housings, **more)


def key_fob():
    fob = radio(channel(433.92, field_dbuv_m=80, field_distance_m=3), name="Fob", eirp_as_power=True)
    return device(fob)


def gateway(**more):
    lora = radio(
        channel(903, 30),
        channel(927, 30),
        name="LoRa",
        mm=200,
        antenna_list_dbi=named("Whip=2; Omni=6; Fibreglass=8; Panel=10; Yagi=13"),
        option_loss_db=named("Omni=1; Fibreglass=1.5; Panel=2; Yagi=1"),
        option_reduction_db=named("Panel=2; Yagi=2"),
        option_distance_mm=named("Omni=250; Fibreglass=300; Panel=300; Yagi=400"),
    )
    return device(replace(lora, **more))


def cabled():
    return device(radio(channel(915, 30), name="LoRa", mm=300, gain=6, cable_loss_db=3))


def land_mobile():
    vhf = radio(channel(150.8, "50 W +20 %"), name="VHF", mm=700, gain=2.15, duty=50)
    return device(vhf, population="occupational")


JOBS = (
    *(charger, charger_with_harmonic, charger_with_bluetooth, two_pads, uwb_tag, client_6e),
    *(watch, earbuds, key_fob, gateway, cabled, land_mobile),
)
