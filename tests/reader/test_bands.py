"""Rows that name a band and give no frequency."""

import pytest

from tests.reader.outcome import outcome

MPE = """R = distance to the antenna, R=0.2m // WIFI
// Mode|Tune-up (dBm)|Antenna gain (dBi)|Power density (mW/cm2)|Limit (mW/cm2) // 802.11b|13±1|3.71|{}|1""".replace(
    "\n", " "
)


def proposal(name, above=""):
    (found,) = outcome(f"{above}{' // ' if above else ''}Mode|Tune-up (dBm) // {name}|10").reading.proposals
    return found


@pytest.mark.parametrize(
    ("name", "above", "band"),
    [
        ("802.11b", "", "2400–2483.5"),
        ("802.11b", "BT", "2400–2483.5"),
        ("BT", "", "2402–2480"),
        ("GFSK", "Bluetooth", "2402–2480"),
        ("2.4G WIFI", "", "2400–2483.5"),
        ("802.11n HT20", "5.8G WIFI", "5725–5850"),
        ("802.11a", "2.4G WIFI", "5150–5850"),
        ("802.11ac VHT80", "", "5150–5850"),
        ("U-NII-3", "", "5725–5850"),
        ("U-NII-2C", "", "5470–5725"),
        ("5G WIFI Band 4", "", "5725–5850"),
        ("LTE Band 12", "", "699–716"),
        ("LTE Cat M1 B13", "", "777–787"),
        ("Band 4", "LTE", "1710–1755"),
        ("GSM 850", "", "824–849"),
        ("PCS1900", "", "1850–1910"),
        ("WCDMA V", "", "824–849"),
        ("WCDMA Band II", "", "1850–1910"),
        ("NR n77", "", "3300–4200"),
        ("5G NR n41", "", "2496–2690"),
        ("LoRa 868", "", "863–870"),
        ("Zigbee", "", "2405–2480"),
        ("NFC", "", "13.56"),
        ("802.11b", "Operating frequency: 2412-2462 MHz", "2412–2462"),
        ("WIFI", "WIFI: 2412MHz~2462MHz, BT: 2402-2480MHz", "2412–2462"),
        ("802.11a", "Frequency range: 5180-5240 MHz, 5745-5825 MHz", "5180–5240; 5745–5825"),
        ("LTE Band 2", "LTE Band 25: 1850-1915 MHz", "1850–1910"),
        ("802.11b", "Tested at 2437 MHz.", "2400–2483.5"),
    ],
)
def test_a_name_proposes_its_band(name, above, band):
    assert proposal(name, above).proposed == band


@pytest.mark.parametrize(
    ("name", "above", "offers"),
    [
        ("LoRa", "", ["863–870", "902–928", "433.05–434.79"]),
        ("LoRa", "WIFI", ["863–870", "902–928", "433.05–434.79"]),
        ("Wi-Fi", "", ["2400–2483.5", "5150–5850", "2400–2483.5; 5150–5850"]),
        ("LTE Band 2/4", "", ["1850–1910", "1710–1755", "1850–1910; 1710–1755"]),
        ("LTE Band 99", "BT", []),
        ("Fast", "", []),
        ("Fast", "The remote works at 433.92 MHz. The limit holds from 300-1500 MHz.", ["433.92"]),
    ],
)
def test_where_several_bands_are_possible_none_is_proposed(name, above, offers):
    found = proposal(name, above)
    assert (found.proposed, [each.value for each in found.offers]) == ("", offers)


def test_nothing_is_evaluated_until_the_band_is_confirmed():
    found = outcome(MPE.format("0.01174"))
    assert (found.verdict, found.reading.radios) == ("refused", ())
    assert "Row 4, “WIFI, 802.11b”: The row has no frequency. It may be 2400–2483.5 MHz" in found.said


def test_a_confirmed_band_is_evaluated_at_both_edges_and_noted():
    found = outcome(MPE.format("0.01174"), bands={"WIFI, 802.11b": "2400–2483.5"})
    assert found.rows("frequency_mhz distance_mm") == ["2400 200", "2483.5 200"]
    assert (found.verdict, found.warnings) == ("pass", [])
    assert any("2400–2483.5 MHz (2.4 GHz band) was confirmed" in note for note in found.reading.notes)


def test_a_wrong_result_cannot_confirm_the_distance_and_is_found_once_that_is_answered():
    bands = {"WIFI, 802.11b": "2412-2462"}
    assert [each.answers[0].label for each in outcome(MPE.format("0.11740"), bands=bands).questions] == ["Use 200 mm"]
    (wrong,) = outcome(MPE.format("0.11740"), bands=bands, distance_mm=200).appraisal.findings
    assert "0.11740" in wrong.message
    assert "give 0.0117" in wrong.message


def test_only_the_rows_that_lack_a_frequency_are_asked_about():
    table = "Mode|Frequency (MHz)|Tune-up (dBm) // BLE|2440|1 // NFC||-20 // Zigbee||3"
    assert [each.name for each in outcome(table, bands={"NFC": "13.56"}).reading.proposals] == ["Zigbee"]
    found = outcome(table, bands={"NFC": "13.56", "Zigbee": "2.405-2.48 GHz", "BLE": "900"})
    assert found.rows("frequency_mhz") == ["2440", "13.56", "2405", "2480"]


@pytest.mark.parametrize("typed", ["2480-2402", "soon", ";", "0"])
def test_a_band_that_cannot_be_read_stays_open(typed):
    found = outcome("Mode|Tune-up (dBm) // BT|1", bands={"BT": typed})
    assert found.verdict == "refused"
    assert found.reading.proposals[0].error
