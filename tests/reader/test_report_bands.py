"""The frequency and the gain that a test report's row takes from its description."""

import pytest

from tests.reader.reports import channels, reading_of, report

ACROSS = "Modulation|Low Channel (dBm)|High Channel (dBm)\nQPSK|22.41|22.67"
CASES = {
    "downlinks that are marked after their figures": (
        "Operating band|LTE Band 4: 1710-1755 MHz(TX), 2110-2155 MHz(RX) LTE Band 13: 779.5-784.5 MHz(TX)",
        f"LTE Band 13\n{ACROSS}",
        ["779.5 22.41 none", "784.5 22.67 none"],
    ),
    "a cellular band that the description leaves out": (
        "Operating band|1850-1910 MHz",
        f"WCDMA Band V\n{ACROSS}",
        ["824 22.41 none", "849 22.67 none"],
    ),
    "a list with a column for each width": (
        """Test channel|802.11b/g/n(HT20)|802.11n(HT40)
Lowest channel|2412MHz|2422MHz
Highest channel|2462MHz|2452MHz""",
        "Test CH|802.11b power (dBm)|802.11n(HT40) power (dBm)\nHighest|16.10|16.90",
        ["2462 16.10 none", "2452 16.90 none"],
    ),
    "the plans of Bluetooth and Zigbee": (
        "Antenna gain|2 dBi",
        "Mode|Channel|Power (dBm)\nBLE|CH39|1.10\n8DPSK|CH39|2.20\nZigbee|CH18|3.30",
        ["2480 1.10 2", "2441 2.20 2", "2440 3.30 2"],
    ),
    "gains by cellular band, for rows with only a frequency": (
        "Antenna gain|GSM850: 0.5 dBi; PCS1900: 1.0 dBi",
        "Frequency (MHz)|Conducted power (dBm)\n836.6|32.10\n1880|29.20",
        ["836.6 32.10 0.5", "1880 29.20 1.0"],
    ),
    "gains by parts of 5 GHz": (
        "Antenna gain|5.2G: 2.13dBi, 5.8G: 3.05dBi",
        "Frequency (MHz)|Conducted power (dBm)\n5180|12.10\n5500|12.20\n5745|12.30",
        ["5180 12.10 2.13", "5500 12.20 3.05", "5745 12.30 3.05"],
    ),
    "a gain in dB": ("Antenna gain|-1.5 dB", "Frequency (MHz)|Power (dBm)\n2402|3.10", ["2402 3.10 -1.5"]),
}


@pytest.mark.parametrize("case", CASES)
def test_bands_and_gains(case):
    description, results, expected = CASES[case]
    assert channels(reading_of(report(results, description))) == expected


def test_a_standards_number_is_no_frequency():
    description = "Frequency Range (MHz)|IEEE Std. 802.11\nOperating frequency|2412-2462 MHz"
    reading = reading_of(report("Mode|Channel|Power (dBm)\n802.11b|Low|17.10", description))
    assert channels(reading) == ["2412 17.10 none"]
