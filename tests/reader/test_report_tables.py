"""The tables of a test report's results, in the shapes that labs give them."""

import pytest

from evaluations.reader.read import read
from tests.reader.reports import channels, pdf_of, reading_of, report

GAIN = "Antenna gain|2 dBi"
BAND = f"{GAIN}\nOperating frequency|2402-2480 MHz"
SHAPES = {
    "a channel in MHz, and watts beside dBm": (
        """Test Mode|Test Channel (MHz)|Measured Peak Power|<|Limit (W)
^|^|(dBm)|(W)|^
GFSK|2402|3.21|0.0021|< 0.125
Maximum Measured Value|<|3.21|0.0021|^""",
        GAIN,
        ["2402 3.21 conducted 2"],
    ),
    "watts alone": ("Frequency (MHz)|Output power (W)|Limit (W)\n915|0.250|1", GAIN, ["915 23.98 conducted 2"]),
    "two units in one cell": (
        "Frequency (MHz)|Peak power (dBm/W)\n2402|-1.52/0.0007\nFrequency (MHz)|Power mW (dBm)\n2480|2.00 (3.01)",
        GAIN,
        ["2402 -1.52 conducted 2", "2480 3.01 conducted 2"],
    ),
    "a tune-up in mW, which repeats that in dBm": (
        "Frequency (MHz)|Power (dBm)|Tune-up (dBm)|Tune-up (mW)|Output in mWatt\n2402|4.35|4.5|2.82|2.72",
        GAIN,
        ["2402 4.35 conducted 2"],
    ),
    "a handset's power with no unit": (
        "Band|Frequency (MHz)|Power\nLTE Band 2|1880|22.81",
        GAIN,
        ["1880 22.81 conducted 2"],
    ),
    "modes as rows of dashes": (
        """Mode|Result|Total Power (dBm)
802.11b_Nss1|-|-
2412MHz|Pass|20.12
802.11g_Nss1|-|-
2412MHz|Pass|16.12""",
        GAIN,
        ["2412 20.12 conducted 2", "2412 16.12 conducted 2"],
    ),
    "a header that is parted from its rows": (
        """Mode|Frequency (MHz)|Conducted power (dBm)
LTE Band 4|1732.5|22.10

Mode|Frequency (MHz)|ERP (dBm)
---
LTE Band 12|707.5|21.89""",
        GAIN,
        ["1732.5 22.10 conducted 2", "707.5 21.89 erp 2"],
    ),
    "limits in watts, in words": (
        "2400-2483.5|0.125 for all other hopping systems\n\nFrequency (MHz)|Power (dBm)\n2402|3.10",
        GAIN,
        ["2402 3.10 conducted 2"],
    ),
    "a heading that quotes its limit": (
        "Frequency (MHz)|Output power (dBm) Limit: 30 dBm\n2437|21.12",
        GAIN,
        ["2437 21.12 conducted 2"],
    ),
    "a heading that names a condition": (
        """Frequency (MHz)|Power setting (dBm)|Power at max. setting (dBm)
2412|22.50|21.12
Frequency (MHz)|Power control level|Power over temperature (dBm)
2437|5|20.12""",
        GAIN,
        ["2412 21.12 conducted 2", "2437 20.12 conducted 2"],
    ),
    "a conducted power beside a polarisation": (
        "Frequency (MHz)|Ant. Pol.|Conducted power (dBm)\n2402|V|3.5",
        GAIN,
        ["2402 3.5 conducted 2"],
    ),
    "an unnamed mode with only a peak, after one with an average": (
        "Frequency (MHz)|Peak (dBm)|Average (dBm)\n2412|17.10|14.10\n\nFrequency (MHz)|Peak (dBm)\n2412|16.10",
        GAIN,
        ["2412 17.10 conducted 2"],
    ),
    "temperatures beside the one that has the heading": (
        "Frequency (MHz)|Power (dBm) Normal temp.|High temp.|Limit (dBm)\n2412|14.10|14.30|30",
        GAIN,
        ["2412 14.30 conducted 2"],
    ),
    "chains by their connectors": (
        "Mode|Frequency (MHz)|TX1 (dBm)|TX2 (dBm)\n802.11n MIMO|2412|14.10|14.10",
        GAIN,
        ["2412 17.11 conducted 5.01"],
    ),
    "rates across": (
        """Channel No.|Frequency (MHz)|Average Power for each Data Rate (Mbps)|<|<|<|Required Limit|Result
^|^|1|2|5.5|11|^|^
^|^|Measurement Level (dBm)|<|<|<|^|^
01|2412|15.1|--|--|--|<30dBm|Pass
06|2437|15.3|15.6|15.2|15.0|<30dBm|Pass""",
        GAIN,
        ["2412 15.1 conducted 2", "2437 15.6 conducted 2"],
    ),
    "a channel and its frequency in one cell": (
        """Frequency (MHz)|Output in dBm|Output in mWatt
Low Channel: 2402|4.10|2.57
High Channel: 2480|4.52|2.83""",
        GAIN,
        ["2402 4.10 conducted 2", "2480 4.52 conducted 2"],
    ),
    "channels by their initials": (
        "Mode|Channel|Conduct Peak Power[dBm]|Verdict\nBLE|LCH|-1.20|PASS\nBLE|MCH|-0.85|PASS",
        f"""{BAND}
1.2 Test Channels
Test Mode|Tx/Rx|RF Channel|<|<
^|^|Low(L)|Middle(M)|High(H)
GFSK|2402MHz ~2480 MHz|Channel 1|Channel 20|Channel 40
^|^|2402MHz|2440MHz|2480MHz""",
        ["2402 -1.20 conducted 2", "2440 -0.85 conducted 2"],
    ),
    "modes as banners": (
        """GFSK mode|<|<|<
Test channel|Peak Output Power (dBm)|Limit (dBm)|Result
Lowest|1.10|21.00|Pass
Highest|1.30|21.00|Pass
8DPSK mode|<|<|<
Test channel|Peak Output Power (dBm)|Limit (dBm)|Result
Middle|2.40|21.00|Pass""",
        f"""{GAIN}
1.2 Test Channels
Channel|Frequency
The Lowest channel|2402MHz
The Middle channel|2441MHz
The Highest channel|2480MHz""",
        ["2402 1.10 conducted 2", "2480 1.30 conducted 2", "2441 2.40 conducted 2"],
    ),
    "the ends of the stated band": (
        "Channel|Power (dBm)\nLow|1.10\nHigh|1.30",
        BAND,
        ["2402 1.10 conducted 2", "2480 1.30 conducted 2"],
    ),
    "the channels of each width": (
        "Mode|Channel|Power (dBm)\n802.11g|Low|14.1\n802.11n(HT40)|Low|12.3",
        f"""{GAIN}
1.2 Test Modes
Transmitting mode for 802.11b/g/n(20MHz)
Low Channel: 2412MHz
Transmitting mode for 802.11n(40MHz)
Low Channel: 2422MHz""",
        ["2412 14.1 conducted 2", "2422 12.3 conducted 2"],
    ),
    "Wi-Fi's own numbers": ("Mode|Channel|Power (dBm)\n802.11a|149|14.1", GAIN, ["5745 14.1 conducted 2"]),
    "antennas, their sum and the EIRP": (
        """Mod.|NTX|CH.|Freq. (MHz)|Peak Conducted Power (dBm)|<|<|Power Limit (dBm)|DG (dBi)|EIRP Power (dBm)
^|^|^|^|Ant 1|Ant 2|SUM|^|^|^
11b|1|1|2412|18.00|17.50||30.00|2.00|20.00
HT20|2|1|2412|17.00|17.00|20.01|30.00|5.01|25.02""",
        GAIN,
        ["2412 18.00 conducted 2.00", "2412 20.01 conducted 5.01"],
    ),
    "antennas with no total": (
        "802.11n MIMO\nFrequency (MHz)|Ant 1 (dBm)|Ant 2 (dBm)\n2412|17.00|17.00",
        GAIN,
        ["2412 20.01 conducted 5.01"],
    ),
    "a table for each antenna": (
        """802.11n, Antenna 1
Frequency (MHz)|Power (dBm)
2412|17.00
802.11n, Antenna 2
Frequency (MHz)|Power (dBm)
2412|17.00""",
        f"{GAIN}\nAntenna system|2x2 MIMO",
        ["2412 20.01 conducted 5.01"],
    ),
    "a caption that ran into the header": (
        """802.11n, Antenna 1 Frequency (MHz)|Power (dBm)
2412|17.00

802.11n, Antenna 2 Frequency (MHz)|Power (dBm)
2412|17.00""",
        f"{GAIN}\nAntenna system|2x2 MIMO",
        ["2412 20.01 conducted 5.01"],
    ),
    "antennas that take turns": (
        "802.11b SISO\nFrequency (MHz)|Ant 1 (dBm)|Ant 2 (dBm)\n2412|17.00|17.40",
        GAIN,
        ["2412 17.40 conducted 2"],
    ),
    "bands and channels across": (
        """Conducted Power (*Unit: dBm)|<|<|<|<
Band|GSM850|<|GSM1900|<
Channel|128|251|512|810
Frequency|824.2|848.8|1850.2|1909.8
GSM|32.10|32.30|29.40|29.20
GPRS class 10|30.20|30.10|27.00|27.30""",
        "Antenna gain|GSM850: -1 dBi; GSM1900: 1.2 dBi",
        [
            *("824.2 32.10 conducted -1", "848.8 32.30 conducted -1"),
            *("1850.2 29.40 conducted 1.2", "1909.8 29.20 conducted 1.2"),
            *("824.2 30.20 conducted -1", "848.8 30.10 conducted -1"),
            *("1850.2 27.00 conducted 1.2", "1909.8 27.30 conducted 1.2"),
        ],
    ),
    "a burst's power and its EIRP": (
        """Condition|Mode|Frequency (MHz)|Max Burst RMS Power (dBm)|Burst Number|Max EIRP (dBm)|Limit (dBm)|Verdict
NVNT|BLE|2402|1.20|17|3.20|20|Pass
NVLT|BLE|2402|1.45|16|3.45|20|Pass""",
        GAIN,
        ["2402 1.45 conducted 2"],
    ),
    "units in the cells": (
        "Sample|Value|Limit|Result\nLow Channel, 2402 MHz|2.000 mW|1 W|Pass",
        GAIN,
        ["2402 3.01 conducted 2"],
    ),
    "quantities down": (
        """Tnom, Vnom|lowest channel 2402 MHz|highest channel 2480 MHz
Conducted power [dBm]|4.1|4.4
Radiated power [dBm]|5.1|5.4
Gain [dBi]|1.0|1.0""",
        "Antenna type|Chip",
        ["2402 4.1 conducted 1.0", "2480 4.4 conducted 1.0"],
    ),
    "a reading, its factor and the result": (
        "Frequency (MHz)|Reading (dBm)|Duty Factor (dB)|Result (dBm)|Limit (dBm)\n2412|14.10|0.52|14.62|30",
        GAIN,
        ["2412 14.62 conducted 2"],
    ),
    "an average before and after its duty factor": (
        "Frequency (MHz)|Average Power (dBm)|Duty Factor (dB)|Result (dBm)\n2412|14.10|0.52|14.62",
        GAIN,
        ["2412 14.62 conducted 2"],
    ),
    "a result that has the gain in it": (
        "Frequency (MHz)|Measured (dBm)|Antenna Gain (dBi)|Result (dBm)|Limit (dBm)\n2412|14.10|3|17.10|20",
        "Antenna type|PCB",
        ["2412 14.10 conducted 3"],
    ),
    "a substitution": (
        """Frequency (MHz)|Ant. Pol.|S.G. output (dBm)|Antenna Gain (dBi)|Cable Loss (dB)|EIRP (dBm)|Limit (dBm)
1880|V|16.20|8.10|1.20|23.10|33
1880|H|13.00|8.10|1.20|19.90|33""",
        GAIN,
        ["1880 23.10 eirp 2"],
    ),
    "a generator that is above the result": (
        """Frequency (MHz)|SG Level (dBm)|Cable Loss (dB)|Gain (dBd)|ERP (dBm)|ERP (W)
836.6|31.00|2.00|-1.00|28.00|0.631""",
        "Antenna type|PIFA",
        ["836.6 28.00 erp none"],
    ),
    "a radiated power above what the gain gives": (
        "Frequency (MHz)|Conducted power (dBm)\n1880|22.00\nRadiated\nFrequency (MHz)|EIRP (dBm)\n1880|26.50",
        GAIN,
        ["1880 22.00 conducted 4.50"],
    ),
    "gains after their bands": (
        "Mode|Frequency (MHz)|Power (dBm)\n802.11b|2412|14.1\n802.11a|5180|12.0",
        "Antenna|PIFA, 4.5 dBi for 2.4 GHz and 3 dBi for 5 GHz",
        ["2412 14.1 conducted 4.5", "5180 12.0 conducted 3"],
    ),
    "a list of antennas": (
        "Frequency (MHz)|Power (dBm)\n2412|14.1",
        "Ant.|Model|Antenna Type|Gain (dBi)\n1|A-20|PCB|2.5\n2|D-50|Dipole|5",
        ["2412 14.1 conducted 5"],
    ),
    "a density under its own banner": (
        """Output power (dBm)|<
Frequency (MHz)|Result
2412|3.10
Power spectral density (dBm)|<
Frequency (MHz)|Result
2412|7.90""",
        GAIN,
        ["2412 3.10 conducted 2"],
    ),
    "a table of limits that does not say so": (
        """Frequency range (MHz)|Output power (W)
2400-2483.5|0.125
5725-5850|1

Frequency (MHz)|Output power (dBm)
2402|4.20""",
        GAIN,
        ["2402 4.20 conducted 2"],
    ),
    "the room and the instruments": (
        """Temperature|23.5|Humidity|55.1

Equipment|Manufacturer|Serial No.|Uncertainty (dB)
Power meter|Acme|1203|0.45

Operation frequency|Output power (dBm)
2.402|4.20""",
        GAIN,
        ["2402 4.20 conducted 2"],
    ),
    "the room above the header, a power step and what is allowed": (
        """Temperature|25 °C|Humidity|55 %|<
Mode|Channel|Power level|Power (dBm)|Allowed power (dBm)
802.11b|6|17|14.20|30""",
        GAIN,
        ["2437 14.20 conducted 2"],
    ),
    "rates by their index": (
        "Frequency (MHz)|Average Power (dBm)|<\n^|MCS Index|<\n^|MCS0|MCS1\n2412|14.10|14.30",
        GAIN,
        ["2412 14.30 conducted 2"],
    ),
    "a subsection for a bandwidth": (
        """6.2.1 LTE Band 2, 1.4 MHz Bandwidth
Modulation|Channel|RB Configuration|Result (dBm)
QPSK|18607|1RB#0|22.85
QPSK|18607|6RB#0|21.90""",
        GAIN,
        ["1850.7 22.85 conducted 2"],
    ),
    "a carrier among spurious emissions": (
        "Frequency (MHz)|Pol.|ERP (dBm)|Limit (dBm)\n868.3|V|9.10|14\n1736.6|V|-41.20|-30",
        GAIN,
        ["868.3 9.10 erp 2"],
    ),
    "a directional gain that is worked out": (
        """Frequency (MHz)|Chain 0 (dBm)|Chain 1 (dBm)|Total (dBm)
2412|17.00|17.00|20.01
Note: Directional gain = 2 dBi + 10log(2) = 5.01 dBi < 6 dBi, so the limit is not reduced.""",
        GAIN,
        ["2412 20.01 conducted 5.01"],
    ),
    "an average that may be another mode's": (
        "Frequency (MHz)|Peak power (dBm)\n2402|9.10\n\nFrequency (MHz)|Average power (dBm)\n2402|1.20",
        GAIN,
        ["2402 9.10 conducted 2"],
    ),
    "only the highest of a band": (
        "Frequency Range (MHz)|Mode|Output Power (dBm)\n2402 - 2480|BLE|4.20",
        GAIN,
        ["2402 4.20 conducted 2", "2480 4.20 conducted 2"],
    ),
}
FIELDS = {
    "a peak and an average in columns": (
        """Frequency (MHz)|Antenna Polarity|Reading (dBuV)|Factor (dB/m)|Peak Level (dBuV/m)|AV Level (dBuV/m)|Limit
2402|H|99.1|-5.0|94.1|80.2|114
2402|V|101.3|-5.0|96.3|82.0|114
2400|V|55.0|-5.0|50.0|41.0|74
4804|V|58.0|1.0|59.0|44.0|74""",
        BAND,
        ["2402 96.3 3"],
    ),
    "a carrier known by its limit alone": (
        """Freq (MHz)|Corrected Reading (dBuV/m)|Limit (dBuV/m)|Det
915.2|91.40|94|QP
1830.4|48.00|54|Av""",
        GAIN,
        ["915.2 91.40 3"],
    ),
    "a distance in the heading": (
        "Frequency (MHz)|Level at 10 m (dBuV/m)|Level at 30 m (dBuV/m)|Limit (dBuV/m)\n13.56|55.2|36.1|84",
        "Operating frequency|13.56 MHz",
        ["13.56 55.2 10"],
    ),
    "a carrier known by its strength alone": (
        "Frequency (MHz)|Level (dBuV/m)|Limit (dBuV/m)\n433.92|83.1|100.8\n867.84|55.0|80.8",
        GAIN,
        ["433.92 83.1 3"],
    ),
    "a carrier that is marked": (
        "Frequency (MHz)|Result (dBuV/m)|Remark\n315.02|78.3|Fundamental\n630.04|50.1|Harmonic",
        GAIN,
        ["315.02 78.3 3"],
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_powers(shape):
    results, description, expected = SHAPES[shape]
    assert channels(reading_of(report(results, description)), "frequency_mhz level basis gain_dbi") == expected


@pytest.mark.parametrize("shape", FIELDS)
def test_field_strengths(shape):
    results, description, expected = FIELDS[shape]
    text = report(f"The measurement distance is 3 m.\n{results}", description, "Radiated Emissions")
    assert channels(reading_of(text), "frequency_mhz level field_distance_m") == expected


@pytest.mark.parametrize(
    ("cover", "heading", "basis"),
    [
        ("EN 300 328", "RF output power", "eirp"),
        ("EN 300 328", "Conducted power", "conducted"),
        ("EN 300 328 and 47 CFR 15.247", "RF output power", "conducted"),
    ],
)
def test_a_lone_figure_beside_an_eirp_limit(cover, heading, basis):
    text = report(f"Frequency (MHz)|{heading} (dBm)|Limit (dBm)\n2402|5.12|20").replace("FCC ID: 2ABCD-X1", cover)
    assert channels(reading_of(text), "level basis") == [f"5.12 {basis}"]


def test_a_heading_over_two_columns_that_no_rule_parts():
    results = """Mode|Test frequency (MHz)|Conducted power (dBm)|<|Power limit (dBm)
^|^|Ant 1|Ant 2|^
MIMO|2412|14.10|14.10|30"""
    lined = "td { border-width: 0.5pt 0; padding: 2pt 9pt } td[rowspan='2'] { width: 50pt }"
    assert channels(read(pdf_of(report(results), lined))) == ["2412 17.11 5.01"]
