"""Whole reports in the ways that labs lay them out, each with its channels: frequency, level, basis and gain."""

from tests.reader.reports import report

APPENDICES = """
TEST REPORT
FCC ID: 2ABCD-X1
Standard: 47 CFR Part 15, Subpart C 15.247
---
Contents
2 Test Summary ........ 3
4 General Information ........ 4
7.1 Conducted Peak Output Power ........ 6
---
2 Test Summary
No.|Item|Requirement|Limit|Result
1|Conducted Peak Output Power|15.247(b)(3)|≤ 30 dBm|Pass
2|Power Spectrum Density|15.247(e)|≤ 8 dBm/3kHz|Pass
---
4 General Information
4.1 Details of E.U.T.
Operation Frequency:|802.11b/n(HT20): 2412MHz to 2462MHz
Antenna Gain:|Ant1: 2.5dBi, Ant2: 3.1dBi
Directional Gain:|5.82dBi
4.2 Measurement Uncertainty
No.|Item|Measurement Uncertainty
1|RF conducted power|0.75dB
2|Radiated Spurious emission|4.5dB
---
7 Radio Spectrum Matter Test Results
7.1 Conducted Peak Output Power
Frequency range (MHz)|Output power of the intentional radiator (watt)
902-928|1 for ≥50 hopping channels
2400-2483.5|1 for digital modulation
7.1.1 Measurement Procedure and Data
Please refer to the appendix for details.
7.2 Minimum 6dB Bandwidth
Please refer to the appendix for details.
---
Appendix A: DTS Bandwidth
TestMode|Antenna|Channel|DTS BW [MHz]|Limit[MHz]|Verdict
11B|Ant1|2412|9.08|0.5|PASS
---
Appendix B: Maximum conducted output power
Test Result
TestMode|Antenna|Channel|Result[dBm]|Limit[dBm]|Verdict
11B|Ant1|2412|15.21|≤30|PASS
^|Ant2|2412|15.64|≤30|PASS
11N20MIMO|Ant1|2412|13.00|≤30|PASS
^|Ant2|2412|13.00|≤30|PASS
---
^^|total|2412|16.01|≤30|PASS
Test Graphs
Ref 30.00 dBm Att 40 dB
RBW 1 MHz VBW 3 MHz SWT 1.01 ms
Mkr1 2.411 20 GHz 25.31 dBm
Center 2.412 GHz Span 40 MHz
---
Appendix C: Maximum power spectral density
TestMode|Antenna|Channel|Result[dBm]|Limit[dBm]|Verdict
11B|Ant1|2412|-8.20|≤8|PASS
""".replace("^^|", "|")

CHAINS_ACROSS = """
FCC Test Report
---
3 General Information
3.1 General Description of EUT
Operating Frequency|5180 ~ 5240MHz, 5745 ~ 5825MHz
Output Power|5180 ~ 5240MHz: 100.000mW 5745 ~ 5825MHz: 200.000mW
Note: The following antennas were provided to the EUT.
Antenna Type|Connector|Gain (dBi)|<
^|^|5150-5250MHz|5725-5850MHz
PIFA|i-pex|3.2|4.1
---
4 Test Types and Results
4.1 Radiated Emission and Bandedge Measurement
4.1.7 Test Results
NO.|FREQ. (MHz)|EMISSION LEVEL (dBuV/m)|LIMIT (dBuV/m)|MARGIN (dB)|RAW VALUE (dBuV)
1|5150.00|61.2 PK|74.0|-12.8|57.3
2|*5180.00|114.3 PK|||74.9
---
4.2 Conducted Emission Measurement
4.2.1 Limits of Conducted Emission Measurement
---
4.3 Transmit Power Measurement
4.3.1 Limits of Transmit Power Measurement
Operation Band|EUT Category|Limit
U-NII-1|Indoor Access Point|1 Watt (30 dBm)
U-NII-3|All|1 Watt (30 dBm)
4.3.7 Test Result
802.11n (HT20)
Chan.|Freq. (MHz)|Maximum Conducted Power (dBm)|<|Total Power (mW)|Total Power (dBm)|Power Limit (dBm)|Pass / Fail
^|^|Chain 0|Chain 1|^|^|^|^
36|5180|16.99|16.99|100.000|20.00|30|Pass
149|5745|20.00|20.00|200.000|23.01|30|Pass
26dB Bandwidth:
Chan.|Freq. (MHz)|26dBc Bandwidth (MHz)|<
^|^|Chain 0|Chain 1
36|5180|21.55|21.71
---
4.4 Peak Power Spectral Density Measurement
4.4.7 Test Results
Chan.|Freq. (MHz)|PSD (dBm/MHz)|Limit (dBm/MHz)
36|5180|6.12|17
"""

POWER_WITH_DENSITY = """
CERTIFICATION TEST REPORT
---
5. EQUIPMENT UNDER TEST
5.2. MAXIMUM OUTPUT POWER
The transmitter has a maximum conducted output power as follows:
Frequency Range (MHz)|Mode|Output Power (dBm)|Output Power (mW)
5180 - 5240|802.11a|15.62|36.48
5.3. DESCRIPTION OF AVAILABLE ANTENNAS
The radio utilizes a PIFA antenna, with a maximum gain of 1.9 dBi.
---
8. ANTENNA PORT TEST RESULTS
8.1. 26 dB BANDWIDTH
Channel|Frequency (MHz)|26 dB Bandwidth (MHz)
Low|5180|22.15
8.2. OUTPUT POWER AND PSD
8.2.1. 802.11a MODE IN THE 5.2 GHz BAND
Antenna Gain and Limits
Channel|Frequency (MHz)|Directional Gain (dBi)|Power Limit (dBm)|PSD Limit (dBm/1MHz)
Low|5180|1.90|24.00|11.00

Duty Cycle CF (dB)|0.12|Included in Calculations of Corr'd Power & PSD
Output Power Results
Channel|Frequency (MHz)|Meas Power (dBm)|Total Corr'd Power (dBm)|Power Limit (dBm)|Power Margin (dB)
Low|5180|15.50|15.62|24.00|-8.38
PSD Results
Channel|Frequency (MHz)|Meas PSD (dBm/1MHz)|Total Corr'd PSD (dBm/1MHz)|PSD Limit (dBm/1MHz)
Low|5180|4.10|4.22|11.00
---
9. RADIATED SPURIOUS EMISSIONS
9.1. LIMITS AND PROCEDURE
10. AC POWER LINE CONDUCTED EMISSIONS
"""

TITLED_BY_CLAUSE = """
FCC PART 22H, PART 24E TEST REPORT
---
GENERAL INFORMATION
Product Description for Equipment under Test (EUT)
Frequency Range|GSM 850: 824-849 MHz (TX), 869-894 MHz (RX)
---
FCC §2.1046, §22.913 (a) & §24.232 (c) - RF OUTPUT POWER
Applicable Standard
The ERP of mobile transmitters must not exceed 7 watts.
Test Data
ERP for Cellular Band (Part 22H), GSM 850
Frequency (MHz)|Receiver Reading (dBµV)|Polar (H/V)|Substituted|<|<|Absolute Level (dBm)|Limit (dBm)
^|^|^|SG Level (dBm)|Cable Loss (dB)|Antenna Gain (dBd)|^|^
836.6|98.12|H|24.1|0.6|6.5|30.00|38.45
836.6|92.40|V|19.3|0.6|6.5|25.20|38.45
---
FCC §2.1049, §22.917 - OCCUPIED BANDWIDTH
Mode|Frequency (MHz)|99% Bandwidth (kHz)
GSM|836.6|244.5
---
FCC §2.1053 - SPURIOUS RADIATED EMISSIONS
Frequency (MHz)|Polar (H/V)|SG Level (dBm)|Antenna Gain (dBi)|Absolute Level (dBm)|Limit (dBm)
1673.2|H|-48.1|8.9|-40.50|-13
---
FCC §2.1055 - FREQUENCY STABILITY
Temperature (°C)|Frequency Error (Hz)
-30|12
"""

CELLULAR_ACROSS = """
FCC RF Test Report
---
1 General Description
1.2 Product Specification of Equipment Under Test
Tx Frequency|LTE Band 4: 1710.7 MHz ~ 1754.3 MHz LTE Band 13: 779.5 MHz ~ 784.5 MHz
Rx Frequency|LTE Band 4: 2110.7 MHz ~ 2154.3 MHz LTE Band 13: 748.5 MHz ~ 753.5 MHz
Maximum Output Power to Antenna|LTE Band 4: 23.41 dBm LTE Band 13: 23.10 dBm
Antenna Gain|LTE Band 4: 1.5 dBi LTE Band 13: -0.8 dBi
---
3 Conducted Test Items
3.2 Conducted Output Power and ERP/EIRP
3.2.1 Description
The ERP of mobile transmitters must not exceed 3 Watts for LTE Band 13.
3.3 Peak-to-Average Ratio
3.4 Occupied Bandwidth
3.5 Conducted Band Edge
---
Appendix A. Test Results of Conducted Test
Conducted Output Power(Average power)
LTE Band 4 Maximum Average Power [dBm]|<|<|<|<|<|<
BW [MHz]|Mod|RB Size|RB Offset|Lowest|Middle|Highest
Channel|<|<|<|20050|20175|20300
20|QPSK|1|0|23.12|23.41|23.05
20|QPSK|50|0|22.20|22.31|22.14

LTE Band 13 Maximum Average Power [dBm]|<|<|<|<|<|<
BW [MHz]|Mod|RB Size|RB Offset|Lowest|Middle|Highest
Channel|<|<|<|23205|23230|23255
Frequency (MHz)|<|<|<|779.5|782|784.5
5|QPSK|1|0|23.10|23.02|22.95
Peak-to-Average Ratio
Mode|LTE Band 4 / 20MHz|<
Lowest CH|4.61|5.71
"""

UNNUMBERED = """
Test Report
EN 300 220-2
---
Description of the Equipment
Operating frequency|868.3 MHz
Antenna gain|0 dBi
---
Effective Radiated Power
The effective radiated power shall not be greater than 25 mW.
Test conditions|<|Result (dBm)|Limit (dBm)
Tnom 25 °C|Vnom 3.0 V|9,8|14
Tmin -20 °C|Vmax 3.3 V|10,4|14
Tmax 55 °C|Vmin 2.4 V|8,9|14
---
Occupied Bandwidth
Frequency (MHz)|Result (kHz)
868.3|112.4
---
Transient Power
Offset|Result (dBm)|Limit (dBm)
3 kHz|-35.2|0
---
Unwanted Emissions in the Spurious Domain
Frequency (MHz)|Result (dBm)|Limit (dBm)
1736.6|-41.3|-30
"""

REMOTE_CONTROL = """
FCC Part 15.231 Test Report
---
1 General Information
1.1 Description of Device
Operating frequency: 433.92 MHz
Antenna: PCB antenna, -3 dBi
---
4 Conducted Emissions
Not applicable to a battery.
---
5 Radiated Emissions
5.1 Test Procedure
The turntable is 0.8 m above the ground, and the antenna is raised from 1 m to 4 m.
The EUT is set 3 meters away from the receiving antenna.
---
5.2 Test Result
Polarization|Frequency (MHz)|Read Level (dBµV/m)|Pre-Amp Gain (dB)|Antenna Factor (dB)|Net (dBµV/m)|Limit (dBµV/m)
Horizontal|433.915|92.6|26.0|17.2|83.8|100.8
Vertical|433.915|88.1|26.0|17.2|79.3|100.8
Horizontal|867.830|58.0|26.0|22.9|54.9|80.8
---
6 20 dB Bandwidth
Frequency (MHz)|Bandwidth (kHz)|Limit (kHz)
433.92|52.1|1084.8
---
7 Transmission Time
Frequency (MHz)|Time (s)|Limit (s)
433.92|0.42|5
"""

STYLES = {
    "results in appendices": (APPENDICES, ["2412 15.64 conducted 3.1", "2412 16.01 conducted 5.82"]),
    "chains across": (CHAINS_ACROSS, ["5180 20.00 conducted 6.21", "5745 23.01 conducted 7.11"]),
    "power with its density": (POWER_WITH_DENSITY, ["5180 15.62 conducted 1.9"]),
    "titled by clause": (TITLED_BY_CLAUSE, ["836.6 30.00 erp none"]),
    "cellular channels across": (
        CELLULAR_ACROSS,
        [
            *("1720.0 23.12 conducted 1.5", "1732.5 23.41 conducted 1.5", "1745.0 23.05 conducted 1.5"),
            *("779.5 23.10 conducted -0.8", "782 23.02 conducted -0.8", "784.5 22.95 conducted -0.8"),
        ],
    ),
    "unnumbered": (UNNUMBERED, ["868.3 10.4 erp 0"]),
    "a carrier among its harmonics": (REMOTE_CONTROL, ["433.915 83.8 eirp -3"]),
    "channels crossed with temperatures": (
        report(
            """
Test Mode|802.11b|<|<
Test conditions|EIRP (dBm)|<|<
^|Low|Middle|High
Normal|10.15|11.55|10.58
-10 °C|10.61|11.61|10.34
55 °C|10.25|11.81|10.60
Max. EIRP|11.81|<|<
Limit|20|<|<
Result|Pass|<|<""",
            """Antenna gain|2 dBi
1.2 Test Channels
Test channel|Number|Frequency (MHz)
Low|CH01|2412
Middle|CH07|2442
High|CH13|2472""",
        ),
        ["2412 10.61 eirp 2", "2442 11.81 eirp 2", "2472 10.60 eirp 2"],
    ),
}
