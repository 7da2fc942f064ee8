import pytest

from evaluations.rules.inputs import InputError, plain
from tests.builders import channel, radio


@pytest.mark.parametrize(
    ("mode", "width_mhz"),
    [
        ("802.11n HT40", "40"),
        ("802.11ax-HE160", "160"),
        ("11ac VHT80+80", "160"),
        ("802.11ac80", "80"),
        ("802.11n (20)", "20"),
        ("NR n48 40M", "40"),
        ("LTE Band 4, 1.4 MHz, QPSK", "1.4"),
        ("802.11b 5M", ""),
        ("BLE 3M", ""),
        ("LoRa 433 MHz", ""),
        ("OFDM 20 Mbps", ""),
        ("802.11b", ""),
    ],
)
def test_a_modes_name_may_give_the_width(mode, width_mhz):
    assert plain(radio(channel(5210, 3), mode=mode).rows()[0].bandwidth_mhz) == width_mhz


def test_the_channels_own_width_comes_first():
    assert plain(radio(channel(5210, 3, bandwidth_mhz=75.6), mode="HE80").rows()[0].bandwidth_mhz) == "75.6"


def test_a_radio_is_a_charger_or_is_not():
    with pytest.raises(InputError, match="yes or no"):
        radio(channel(0.125, 3), power_transfer="perhaps")
