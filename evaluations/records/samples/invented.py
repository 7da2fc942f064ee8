"""Three invented devices that show several antennas, a cellular module, and faces and edges."""

from collections.abc import Mapping
from decimal import Decimal

from ...rules.inputs import Antenna, Channel, Device, Group, Mimo, Mode, NamedFigures, Radio, TuneUp
from ..devices.record import Record, Setup

_APPLICANT = "None: every figure is invented"
_MOBILE_MM = Decimal(250)
_WIFI_2 = {"CH01": "2412", "CH06": "2437", "CH11": "2462"}
_WIFI_5 = {"CH36": "5180", "CH116": "5580", "CH165": "5825"}
_WIFI_6 = {"CH15": "6025", "CH111": "6505", "CH207": "6985"}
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


INVENTED = {"router": router, "gateway": gateway, "tablet": tablet}
