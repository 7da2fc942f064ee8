import pytest

from evaluations.rules.inputs import Mode, Radio, transmitters_of
from tests.builders import channel, codes, evaluated, radio


@pytest.mark.parametrize(
    ("name", "channels", "transmitters"),
    [
        ("", [("LTE Band 12", 700), ("Band 2", 1880), ("WLAN 2.4G", 2412)], ["Cellular", "Cellular", "Wi-Fi"]),
        ("", [("802.11b", 2412), ("Band 1", 5180), ("n20", 5745)], ["Wi-Fi"] * 3),
        ("", [("GFSK", 2402), ("8DPSK", 2402), ("BLE 2M", 2480)], ["Bluetooth"] * 3),
        ("", [("GFSK", 2402), ("802.11g", 2412)], ["2.4 GHz radio", "Wi-Fi"]),
        ("", [("LoRa", 903), ("FSK", 915), ("Thread", 2405)], ["LoRa", "LoRa", "802.15.4"]),
        ("", [("OOK", 433.92), ("ASK", 13.56), ("802.15.4z UWB", 6489.6)], ["433 MHz radio", "NFC", "UWB"]),
        ("Wi-Fi and BT", [("GFSK", 2402), ("OFDM", 2412)], ["Bluetooth", "Wi-Fi"]),
        ("Wi-Fi HaLow", [("1 MHz", 903), ("802.11ah", 915)], ["HaLow"] * 2),
        ("Module", [("LTE 66", 1745), ("NR 66", 1745)], ["Cellular"] * 2),
        ("EN-DC", [("LTE 66", 1745), ("NR 66", 1745)], ["Cellular", "NR"]),
        ("", [("DC_66A_n66A LTE", 1720), ("DC_66A_n66A NR", 1770), ("LTE 2", 1880)], ["Cellular", "NR", "Cellular"]),
        ("", [("DC_2A_n25A B2", 1880), ("DC_2A_n25A n25", 1880)], ["Cellular", "NR"]),
        ("", [("A", 900), ("B", 2450)], ["", ""]),
    ],
)
def test_transmitters(name, channels, transmitters):
    assert transmitters_of(name, channels) == transmitters


def gateway(wifi_dbm):
    modes = (Mode("LTE Band 13", (channel(777, 31),)), Mode("802.11b", (channel(2437, wifi_dbm),)))
    return Radio("Module", modes, **{name: vars(radio(mm=200, gain=0))[name] for name in ("distance_mm", "gain_dbi")})


@pytest.mark.parametrize(
    ("wifi_dbm", "never_together", "severity", "verdict"),
    # LTE takes 0.483 of its limit. Wi-Fi takes 0.199 at 30 dBm and 0.629 at 35 dBm.
    [(30, False, "warning", "pass"), (35, False, "error", "incomplete"), (35, True, "warning", "pass")],
)
def test_a_radio_of_two_technologies_cannot_pass_on_a_sum_that_nobody_checked(
    wifi_dbm, never_together, severity, verdict
):
    summary = evaluated("fcc-d01", gateway(wifi_dbm), never_together=never_together)
    (finding,) = (each for each in summary["findings"] if each["code"] == "mixed-technologies")
    assert (finding["severity"], summary["verdict"]) == (severity, verdict)
    assert "Cellular and Wi-Fi" in finding["message"]


def test_a_sub_gigahertz_channel_typed_in_gigahertz_is_noticed():
    assert "unlikely-frequency" in codes(evaluated("fcc-d01", radio(channel("0.915", 10))))
