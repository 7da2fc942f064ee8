"""Modes with their low, middle and high channels, to start a radio from."""

from typing import Any

_WIFI_20 = {"CH01": 2412, "CH06": 2437, "CH11": 2462}
_WIFI_5_20 = {"CH36": 5180, "CH116": 5580, "CH165": 5825}
_CLASSIC = {"CH00": 2402, "CH39": 2441, "CH78": 2480}

# Each mode's channels and, where one figure serves the whole band, its output limit in dBm (47 CFR 15.247(b)).
_PLANS: dict[str, dict[str, tuple[dict[str, int], str]]] = {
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
}


def channel_plans() -> list[dict[str, Any]]:
    plans = [
        {
            "title": name,
            "name": name,
            "average": name.startswith("Wi-Fi"),
            "rows": [
                {"mode": mode, "label": label, "frequency_mhz": str(mhz), "limit_dbm": limit_dbm}
                for mode, (channels, limit_dbm) in modes.items()
                for label, mhz in channels.items()
            ],
        }
        for name, modes in _PLANS.items()
    ]
    return [*plans, {"title": "Blank", "name": "Radio", "average": True, "rows": [{}, {}, {}]}]
