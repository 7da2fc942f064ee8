"""Invented devices that show several antennas, a cellular module, faces and edges, a survey, and separate units."""

from collections.abc import Mapping
from decimal import Decimal

from ...rules.inputs import (
    Antenna,
    Channel,
    Coil,
    Device,
    Group,
    Housing,
    Mimo,
    Mode,
    NamedFigures,
    Radio,
    Reading,
    TuneUp,
)
from ..devices.record import Record, Setup

_APPLICANT = "None: every figure is invented"
_MOBILE_MM = Decimal(250)
_WIFI_2 = {"CH01": "2412", "CH06": "2437", "CH11": "2462"}
_WIFI_5 = {"CH36": "5180", "CH116": "5580", "CH165": "5825"}
_WIFI_6 = {"CH15": "6025", "CH111": "6505", "CH207": "6985"}
_BLUETOOTH = {"CH00": "2402", "CH39": "2441", "CH78": "2480"}
_LOW_ENERGY = {"CH00": "2402", "CH19": "2440", "CH39": "2480"}
# By load, the V/m and the A/m at each of the positions.
_SURVEY = {
    "10 %": "1.42/0.118 0.96/0.071 0.91/0.066 1.03/0.079 0.99/0.074",
    "50 %": "1.87/0.164 1.21/0.098 1.17/0.092 1.30/0.105 1.26/0.101",
    "100 %": "2.35/0.213 1.54/0.127 1.48/0.119 1.66/0.138 1.59/0.131",
}
_POSITIONS = ("Top", "Front", "Back", "Left", "Right")
_TWO, _FOUR = ("Main", "Aux"), ("Ant 1", "Ant 2", "Ant 3", "Ant 4")


def _channels(plan: Mapping[str, str], tune_up: str, ports: tuple[str, ...] = ("",)) -> tuple[Channel, ...]:
    return tuple(
        Channel(Decimal(mhz), label, tune_up=TuneUp.from_notation(tune_up), antenna_port=port)
        for label, mhz in plan.items()
        for port in ports
    )


def _four_by_four(name: str, gains_dbi: str, *modes: Mode) -> Radio:
    antennas = (
        Antenna(port, Decimal(gain_dbi), _MOBILE_MM) for port, gain_dbi in zip(_FOUR, gains_dbi.split(), strict=True)
    )
    return Radio(name, modes, antenna_type="Dipole", antennas=tuple(antennas))


def router() -> Record:
    radios = (
        _four_by_four(
            "Wi-Fi 2.4 GHz",
            "2.1 2.4 2.0 2.3",
            Mode("802.11g", _channels(_WIFI_2, "20±1", _FOUR), mimo=Mimo.CDD),
            Mode("802.11ax beamforming", _channels(_WIFI_2, "16±1", _FOUR), mimo=Mimo.CORRELATED),
        ),
        _four_by_four(
            "Wi-Fi 5 GHz",
            "3.2 3.5 3.1 3.4",
            Mode("802.11a", _channels(_WIFI_5, "19±1", _FOUR), mimo=Mimo.CDD),
            Mode("802.11ax", _channels(_WIFI_5, "18±1", _FOUR), mimo=Mimo.MULTIPLEXING, streams=Decimal(2)),
        ),
        _four_by_four(
            "Wi-Fi 6 GHz",
            "3.0 3.0 3.0 3.0",
            Mode("802.11ax-HE160", _channels(_WIFI_6, "15±1", _FOUR), mimo=Mimo.UNCORRELATED),
        ),
    )
    together = Group(tuple(radio.name for radio in radios))
    product = "Invented sample: 4×4 tri-band router"
    return Record(Device(radios, "SAMPLE-ROUTER", product=product, applicant=_APPLICANT, groups=(together,)))


def _band(name: str, edges_mhz: str, tune_up: str, slots: int = 8) -> Mode:
    channels = _channels(dict(zip(("Low", "High"), edges_mhz.split(), strict=True)), tune_up)
    return Mode(
        name if slots == 8 else f"{name}, {slots} slots", channels, Decimal(100) * slots / 8, cellular_band=name
    )


def gateway() -> Record:
    bands = (
        _band("GSM 850", "824.2 848.8", "31±1", slots=2),
        _band("LTE 2", "1850.7 1909.3", "23±1"),
        _band("LTE 13", "779.5 784.5", "23±1"),
        _band("LTE 66", "1710.7 1779.3", "23±1"),
    )
    alternatives = NamedFigures.from_notation("PCB=2.0; Whip=3.0")
    wifi = Mode("802.11n-HT20", _channels(_WIFI_2, "19±1"))
    radios = (
        Radio("Cellular", bands, distance_mm=_MOBILE_MM, at_highest_gain=True),
        Radio("Wi-Fi", (wifi,), distance_mm=_MOBILE_MM, antenna_list_dbi=alternatives),
    )
    device = Device(
        radios,
        "SAMPLE-GATEWAY",
        ised_number="00000-SAMPLE",
        pmn="Gateway",
        hvin="1",
        product="Invented sample: LTE and Wi-Fi gateway",
        applicant=_APPLICANT,
        groups=(Group(("Cellular", "Wi-Fi")),),
    )
    return Record(device, (Setup(), Setup("ised-6")))


def tablet() -> Record:
    positions = ("Back=5; Top=5; Left=40; Right=190; Bottom=165", "Back=5; Top=110; Left=225; Right=5; Bottom=60")
    antennas = (
        Antenna(port, Decimal("1.5"), positions_mm=NamedFigures.from_notation(text))
        for port, text in zip(_TWO, positions, strict=True)
    )
    modes = (
        Mode("802.11n 2.4 GHz", _channels(_WIFI_2, "14±1", _TWO), mimo=Mimo.UNCORRELATED),
        Mode("802.11ac 5 GHz", _channels(_WIFI_5, "12±1", _TWO), mimo=Mimo.UNCORRELATED),
    )
    radio = Radio("Wi-Fi", modes, antenna_type="PIFA", antennas=tuple(antennas))
    return Record(Device((radio,), "SAMPLE-TABLET", product="Invented sample: tablet", applicant=_APPLICANT))


def charger() -> Record:
    readings = tuple(
        Reading(Decimal("0.1277"), position, load, Decimal(200), *map(Decimal, fields.split("/")))
        for load, row in _SURVEY.items()
        for position, fields in zip(_POSITIONS, row.split(), strict=True)
    )
    coil = Coil(
        "Qi coil",
        readings,
        power_transfer="yes",
        coil_power_w=Decimal(15),
        client_touches="yes",
        distance_mm=Decimal(200),
        probe="Invented E and H probe, serial 0001",
        probe_calibrated="2026-03-31",
        uncertainty="±1.2 dB",
    )
    mode = Mode("GFSK", _channels(_LOW_ENERGY, "3±1"))
    radio = Radio("Bluetooth LE", (mode,), gain_dbi=Decimal("1.5"), antenna_type="PCB", distance_mm=Decimal(200))
    device = Device(
        (radio,),
        "SAMPLE-CHARGER",
        ised_number="00000-CHARGER",
        pmn="Charger",
        hvin="1",
        product="Invented sample: Qi charger with Bluetooth",
        model="QC-15",
        applicant=_APPLICANT,
        groups=(Group((radio.name, coil.name)),),
        coils=(coil,),
    )
    return Record(device, (Setup(), Setup("ised-6"), Setup("eu")))


def earbuds() -> Record:
    def radio(name: str, housing: str, mode: Mode) -> Radio:
        return Radio(
            name, (mode,), gain_dbi=Decimal("-1.5"), antenna_type="LDS", distance_mm=Decimal(5), housing=housing
        )

    classic = Mode("BR/EDR", _channels(_BLUETOOTH, "8±1"))
    radios = (
        radio("Bluetooth, left", "Left earbud", classic),
        radio("Bluetooth, right", "Right earbud", classic),
        radio("Bluetooth LE, case", "Case", Mode("GFSK", _channels(_LOW_ENERGY, "2±1"))),
    )
    housings = (
        Housing("Left earbud", "SAMPLE-BUD-L", model="EB-1L"),
        Housing("Right earbud", "SAMPLE-BUD-R", model="EB-1R"),
        Housing("Case", "SAMPLE-BUD-C", model="EB-1C"),
    )
    device = Device(
        radios,
        "SAMPLE-EARBUDS",
        product="Invented sample: earbuds and their case",
        applicant=_APPLICANT,
        groups=(Group(tuple(radio.name for radio in radios)),),
        housings=housings,
    )
    return Record(device)


INVENTED = {"router": router, "gateway": gateway, "tablet": tablet, "charger": charger, "earbuds": earbuds}
