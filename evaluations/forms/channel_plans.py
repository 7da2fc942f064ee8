"""Modes with their low, middle and high channels, to start a radio from; and positions, to start a coil from."""

from collections.abc import Mapping
from typing import Any

from ..rules.cellular import US_EDGES_MHZ
from ..rules.inputs import FLOOR_MM, MOBILE_FROM_MM
from ..rules.inputs.band_names import band_number, uplink_mhz
from ..rules.numbers import brief

_WIFI_20 = {"CH01": 2412, "CH06": 2437, "CH11": 2462}
_WIFI_5_20 = {"CH36": 5180, "CH116": 5580, "CH165": 5825}
_CLASSIC = {"CH00": 2402, "CH39": 2441, "CH78": 2480}

# Each mode's channels and, where one figure serves the whole band, its output limit in dBm (47 CFR 15.247(b)).
_PLANS: dict[str, dict[str, tuple[Mapping[str, float], str]]] = {
    "Wi-Fi 2.4 GHz": {
        "802.11b": (_WIFI_20, "30"),
        "802.11g": (_WIFI_20, "30"),
        "802.11n-HT20": (_WIFI_20, "30"),
        "802.11n-HT40": ({"CH03": 2422, "CH06": 2437, "CH09": 2452}, "30"),
    },
    "Wi-Fi 5 GHz": {
        "802.11a": (_WIFI_5_20, ""),
        "802.11n-HT20": (_WIFI_5_20, ""),
        "802.11n-HT40": ({"CH38": 5190, "CH110": 5550, "CH159": 5795}, ""),
        "802.11ac-VHT80": ({"CH42": 5210, "CH106": 5530, "CH155": 5775}, ""),
    },
    "Wi-Fi 6 GHz": {
        "802.11ax-HE20": ({"CH1": 5955, "CH117": 6535, "CH233": 7115}, ""),
        "802.11ax-HE40": ({"CH3": 5965, "CH115": 6525, "CH227": 7085}, ""),
        "802.11ax-HE80": ({"CH7": 5985, "CH119": 6545, "CH215": 7025}, ""),
        "802.11ax-HE160": ({"CH15": 6025, "CH111": 6505, "CH207": 6985}, ""),
    },
    "Bluetooth BR/EDR": {"1Mbps": (_CLASSIC, "30"), "2Mbps": (_CLASSIC, "20.96"), "3Mbps": (_CLASSIC, "20.96")},
    "Bluetooth LE": {"GFSK": ({"CH00": 2402, "CH19": 2440, "CH39": 2480}, "")},
    "802.15.4": {"O-QPSK": ({"CH11": 2405, "CH18": 2440, "CH26": 2480}, "")},
    "LoRa 915": {"LoRa": ({"Low": 902.3, "Mid": 914.9, "High": 927.5}, "30")},
    "LoRa 868": {"LoRa": ({"Low": 863.1, "Mid": 868.1, "High": 869.9}, "")},
    "Sub-GHz": {
        "315 MHz": ({"315": 315}, ""),
        "433 MHz": ({"Low": 433.05, "Mid": 433.92, "High": 434.79}, ""),
        "868 MHz": ({"Low": 863, "Mid": 868.3, "High": 870}, ""),
        "915 MHz": ({"Low": 902, "Mid": 915, "High": 928}, ""),
    },
    "NFC": {"ASK": ({"13.56": 13.56}, "")},
    "UWB": {"HRP": ({"CH5": 6489.6, "CH9": 7987.2}, "")},
}
_LTE = (1, 2, 3, 4, 5, 7, 8, 12, 13, 14, 17, 20, 25, 26, 28, 30, 38, 40, 41, 42, 43, 48, 66, 70, 71)
_LOW_POWER = (1, 2, 3, 4, 5, 8, 12, 13, 14, 17, 20, 25, 26, 28, 66, 71, 85)
_CELLULAR = {
    "GSM": (850, 900, 1800, 1900),
    "WCDMA": ("I", "II", "IV", "V", "VIII"),
    "LTE": _LTE,
    "LTE-M": _LOW_POWER,
    "NB-IoT": _LOW_POWER,
    "NR": (1, 2, 3, 5, 7, 8, 12, 13, 14, 20, 25, 26, 28, 30, 38, 40, 41, 48, 66, 70, 71, 77, 78, 79),
}
# A frame has eight slots.
_GSM_SLOTS = {"1 slot": "12.5", "2 slots": "25", "3 slots": "37.5", "4 slots": "50"}


def channel_plans() -> list[dict[str, Any]]:
    plans = [
        {
            "title": name,
            "name": name,
            "average": name.startswith("Wi-Fi"),
            "field": name == "NFC",
            "rows": [
                {"mode": mode, "label": label, "frequency_mhz": str(mhz), "limit_dbm": limit_dbm}
                for mode, (channels, limit_dbm) in modes.items()
                for label, mhz in channels.items()
            ],
        }
        for name, modes in _PLANS.items()
    ]
    blank = {"title": "Blank", "name": "Radio", "average": True, "rows": [{}, {}, {}]}
    return [{**plan, "distance_mm": brief(FLOOR_MM)} for plan in (*plans, blank)]


def coil_plan() -> dict[str, Any]:
    """The survey of KDB 680106 D01: the top and four sides, at 20 cm."""
    distance_mm = brief(MOBILE_FROM_MM)
    positions = ("Top", "Front", "Back", "Left", "Right")
    return {
        "name": "Charger",
        "power_transfer": "yes",
        "distance_mm": distance_mm,
        "readings": [{"probe_position": position, "probe_distance_mm": distance_mm} for position in positions],
    }


def cellular_plans() -> list[dict[str, Any]]:
    """Each technology's bands, with the edges and the middle of their uplinks. A variant is a mode of each band."""
    return [
        {
            "name": name,
            "variants": _GSM_SLOTS if name == "GSM" else {"": ""},
            "bands": [{"name": str(band), "channels": _uplink_channels(f"{name} {band}")} for band in bands],
        }
        for name, bands in _CELLULAR.items()
    ]


def _uplink_channels(band: str) -> dict[str, str]:
    number = band_number(band) or 0
    low_mhz, high_mhz = US_EDGES_MHZ.get(number, uplink_mhz(number))
    return {"Low": brief(low_mhz), "Mid": brief((low_mhz + high_mhz) / 2), "High": brief(high_mhz)}
