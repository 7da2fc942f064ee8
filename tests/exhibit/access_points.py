"""MIMO access points as a lab measures them: every mode, on every antenna, with each band's own gains."""

from decimal import Decimal

from evaluations.rules.inputs import Mimo, Mode, Radio
from tests.builders import antenna, channel, device, radio

_BANDS = {
    "Wi-Fi 2.4 GHz": ((2412, 2437, 2462), ("802.11b", "802.11g", "802.11n HT20", "802.11ax HE40")),
    "Wi-Fi 5 GHz": ((5180, 5240, 5320, 5500, 5700, 5745, 5825), ("802.11a", "802.11ac VHT20", "802.11ax HE20")),
    "Wi-Fi 6 GHz": ((5955, 6415, 6875, 7115), ("802.11ax HE20", "802.11be EHT20")),
}


def _wifi(name, ports):
    """The second mode is the strongest, by 2 dB. Its middle channel has 1 dB more."""
    frequencies_mhz, modes = _BANDS[name]
    antennas = tuple(antenna(f"Ant {at + 1}", round(2.1 + 0.3 * at, 1)) for at in range(ports))

    def rows(target_dbm):
        for mhz in frequencies_mhz:
            dbm = target_dbm + (mhz == frequencies_mhz[len(frequencies_mhz) // 2])
            for at, port in enumerate(antennas):
                measured_dbm = round(dbm + 0.11 * at, 2)
                yield channel(mhz, f"{dbm}±1", label=f"CH{mhz % 200}", antenna_port=port.name, average_dbm=measured_dbm)

    own = tuple(Mode(mode, tuple(rows(16 if at == 1 else 14)), mimo=Mimo.CORRELATED) for at, mode in enumerate(modes))
    return Radio(name, own, distance_mm=Decimal(250), antennas=antennas)


def access_point(bands=3, ports=4):
    ble = radio(
        *(channel(mhz, "4±1", label=f"CH{at}", peak_dbm=4.2) for at, mhz in ((0, 2402), (19, 2440), (39, 2480))),
        name="BLE",
        mode="GFSK",
        mm=250,
        gain=1.5,
    )
    names = {"product": "Ceiling access point", "model": "AP-7", "applicant": "Example Networks Ltd"}
    numbers = {"fcc_id": "2ABCD-AP7", "ised_number": "1234A-AP7", "pmn": "Ceiling 7", "hvin": "AP-7"}
    return device(*(_wifi(name, ports) for name in list(_BANDS)[:bands]), ble, together=True, **names, **numbers)
