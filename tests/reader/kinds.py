"""Kinds of table on which a careless reader prints a false pass, or asks a needless question."""

F, P, U, X = "Frequency (MHz)", "Conducted power (dBm)", "Tune-up power (dBm)", "Max tune-up power (dBm)"
G, D, S = "Antenna gain (dBi)", "Distance (cm)", "Power density (mW/cm2)"

# The table, the inputs to look at, and what they must be. None of these may ask anything.
OUTRIGHT = {
    "a maximum target": (f"{F}|Maximum target level (dBm)|Tolerance (dB) // 2437|8.5|2", "tune_up", ["8.5±2"]),
    "a power tolerance": (f"{F}|{U}|Output power tolerance (dB) // 2437|8|2.5", "tune_up", ["8±2.5"]),
    "offsets": (f"{F}|Target (dBm)|Tolerance (dB) // 2437|11|-3 to +1.5", "tune_up", ["11 +1.5/-3"]),
    "a tolerance in a heading": (f"{F}|Tune-up (dBm, +2/-1 dB) // 2437|8", "tune_up", ["8 +2/-1"]),
    "a tolerance over a measurement": (f"{F}|Output power (dBm) ±1.5 dB // 2437|8", "tune_up", ["±1.5"]),
    "a tolerance in a note": (f"{F}|{U} // 2437|8 // Remark: tolerance of 1.5 dB", "tune_up", ["8±1.5"]),
    "a tolerance for measured powers": (f"Tune-up tolerance: +/-2dB //  // {F}|{P} // 2437|8", "tune_up", ["±2"]),
    "a tolerance that is included": (
        f"{F}|{U} // 2437|8 // Note: the tune-up power includes a tolerance of ±1 dB.",
        "tune_up",
        ["8"],
    ),
    "a tolerance before its maximum": (f"{F}|{P}|Tolerance (dB)|{X} // 2437|7.4|±1|8.4", "tune_up", ["8.4"]),
    "a tolerance in two columns": (f"{F}|Target (dBm)|Tol. (-dB)|Tol. (+dB) // 2437|8|2|1", "tune_up", ["8 +1/-2"]),
    "two sides in a note": (f"{F}|{U} // 2437|8 // Tolerance: +2 dB/-1 dB", "tune_up", ["8 +2/-1"]),
    "a maximum after its target and tolerance": (
        f"{F}|{P}|Target (dBm)|Tolerance (dB)|Max (dBm) // 2412|7.3|7|±1|8",
        "peak_dbm tune_up",
        ["7.3 7±1"],
    ),
    "a directional gain": (f"{F}|{U}|{G}|Directional gain (dBi) // 5785|9|6|10.77", "gain_dbi", ["10.77"]),
    "a form with colons": (
        "Frequency:|2437 MHz // Maximum output power:|18 dBm // Antenna gain:|2 dBi // Distance:|20 cm",
        "frequency_mhz peak_dbm gain_dbi distance_mm",
        ["2437 18 2 200"],
    ),
    "channels across, with no row of names": (f"{F}|2412|2437 // {U}|8|14 // {G}|2|2", "tune_up", ["8", "14"]),
    "bands that transmit together": (
        f"Mode|{F}|{U} // WLAN|2437|3 // WLAN|5785|3 // The 2.4G and 5G bands can transmit simultaneously.",
        "radio",
        ["Wi-Fi 2.4 GHz", "Wi-Fi 5 GHz"],
    ),
    "bands that never do": (
        f"Mode|{F}|{U} // WLAN|2437|3 // WLAN|5785|3 // The 2.4G and 5G bands cannot transmit simultaneously.",
        "radio",
        ["Radio", "Radio"],
    ),
    "antennas in the modes' names": (
        f"Mode|{F}|{U} // MIMO Ant1|2437|3 // MIMO Ant2|2437|3",
        "radio",
        ["Ant1", "Ant2"],
    ),
    "modulations for technologies": (f"Mode|{F}|{U} // 8DPSK|2402|3 // CCK|2437|3", "radio", ["Bluetooth", "Wi-Fi"]),
    "equipment classes": (f"Mode|{F}|{U} // DSS|2402|3 // DTS|2437|3", "radio", ["Bluetooth", "Wi-Fi"]),
    "two technologies in one band": (f"Mode|{F}|{U} // LoRa|915|3 // RFID|915|3", "radio", ["LoRa", "RFID"]),
    "bands with no names": (f"{F}|{U} // 915|3 // 2437|3", "radio", ["915 MHz radio", "2.4 GHz radio"]),
    "a band in the text that has its row": (
        f"Operating frequency: 2402-2480 MHz // {F}|{U} // 2440|3",
        "tune_up",
        ["3"],
    ),
    "the maker's limit": (f"{F}|{P}|Manufacturer's limit (dBm) // 2437|8|12", "tune_up", ["12"]),
    "a distance for each side": (
        f"{F}|{U}|Distance, front (mm)|Distance, back (mm) // 2437|9|25|8",
        "distance_mm",
        ["8"],
    ),
    "an average with the duty cycle in it": (
        f"{F}|Average (dBm)|Peak (dBm)|Duty cycle (%) // 2437|2|12|10",
        "peak_dbm average_dbm duty_percent",
        ["12 none 10"],
    ),
    "a loss in the text within the tune-up": (f"{F}|{P}|{U} // 2402|7|8 // Cable loss: 0.5 dB", "tune_up", ["8"]),
    "a range in three cells": (f"{F}|Tune-up (dBm)|| // 2437|8|to|10.5", "tune_up", ["8~10.5"]),
    "a tolerance in three cells": (f"{F}|Tune-up (dBm)|| // 2437|8|±|2", "tune_up", ["8±2"]),
    "a band in two cells": (f"Frequency band (MHz)||{U} // 5150|5850|9", "frequency_mhz", ["5150", "5850"]),
    "a band under two headings": (
        f"Start frequency (MHz)|Stop frequency (MHz)|{U} // 902|928|9",
        "frequency_mhz",
        ["902", "928"],
    ),
    "a reading and its correction": (
        f"{F}|Reading (dBm)|Cable loss (dB)|Corrected power (dBm) // 2402|7.1|3|10.1",
        "peak_dbm",
        ["10.1"],
    ),
    "a power corrected for the test's duty cycle": (
        f"{F}|Average power (dBm)|Duty cycle (%)|DC factor (dB)|Result (dBm) // 2412|7.5|50|3.01|10.51",
        "average_dbm duty_percent",
        ["10.51 100"],
    ),
    "the exclusion's limit under the name of SAR": (
        f"{F}|{U}|Result|1-g SAR // 2402|1±1|0.491|3.0",
        "tune_up",
        ["1±1"],
    ),
    "a product's description": (
        f"Model|L2-10W // Rating|230 V, 9 W // Antenna type|PCB // Gain|1.5 dBi (as declared) //  // {F}|{U} // 2402|1",
        "gain_dbi",
        ["1.5"],
    ),
    "a table of sums": (
        f"Mode|{F}|{X}|{G}|{D}|{S} // BLE|2402|10|0|20|0.0020 // WLAN|2412|20|2|20|0.0315 //  // "
        "BLE ratio|WLAN ratio|Sum|Limit // 0.0020|0.0315|0.0335|1.0",
        "radio",
        ["Bluetooth", "Wi-Fi"],
    ),
    "a loss within the tune-up": (f"{F}|Cable loss (dB)|{P}|{U} // 2402|0.4|7.1|7±1", "tune_up", ["7±1"]),
    "a declared maximum": (f"{F}|Avg power (dBm)|Max declared (dBm) // 2437|8|12", "tune_up", ["12"]),
    "a maximum above its range": (f"{F}|{U}|{X} // 2437|8±1|12", "tune_up", ["12"]),
    "rates across": (f"{F}|Power 1 Mbps (dBm)|Power 11 Mbps (dBm) // 2412|8|9.5 // 2437|9|8", "peak_dbm", ["9.5", "9"]),
    "the kind of power in a column": (f"{F}|{U}|Kind|{G} // 2402|6|ERP|-3", "power_basis", ["erp"]),
    "a scaling factor": (f"{F}|{U}|Duty scaling factor // 2437|14|1.03", "duty_percent", ["100"]),
    "a row with only mW": (f"{F}|{X}|Max tune-up (mW) // 2402|3|2 // 2480||25", "tune_up", ["3", "25 mW"]),
    "a measured row with only mW": (f"{F}|{P}|Conducted power (mW) // 2402|3|2 // 2480||100", "peak_dbm", ["3", "20"]),
    "a row with only dBd": (f"{F}|{U}|Gain (dBd)|{G} // 2402|3||2 // 2480|3|6|", "gain_dbi", ["2", "8.15"]),
    "a footnote": (
        f"{F}|{U}|Distance (mm) // 2402|3|5 // 2480|14 (note 1)|5^2",
        "tune_up distance_mm",
        ["3 5", "14 5"],
    ),
    "a list of antennas": (
        f"{F}|{U}|{D} // 2437|20|20 //  // Antenna type|{G} // Chip|1 // Yagi|11 // Whip|3",
        "gain_dbi antenna_type",
        ["11 Yagi"],
    ),
    "antennas by technology": (
        f"Mode|{F}|{U} // BLE 1M|2402|1 // 802.11a|5180|2 //  // Band|{G} // Bluetooth|1.5 // WLAN 5 GHz|4",
        "gain_dbi",
        ["1.5", "4"],
    ),
    "a list of sides": (f"{F}|{U} // 2437|9 //  // Edge|Distance (mm) // Top|40 // Left|8", "distance_mm", ["8"]),
    "a test range": (f"{F}|EIRP (dBm)|Test distance (m) // 2402|9|3", "distance_mm", ["5"]),
    "head and hands": (
        f"{F}|{U}|Head and hand distance (mm) // 2402|9|10",
        "distance_mm extremity_distance_mm",
        ["10 10"],
    ),
    "a channel's width": (f"Ch. width (MHz)|Channel|{U} // 40|5230|9", "frequency_mhz", ["5230"]),
    "SAR that was not measured": (
        f"Mode|{F}|{U}|Reported SAR 1g (W/kg) // 11b|2437|17|0.7 // 11a|5300|17|- // 11n|5745|17|",
        "sar_1g_w_kg",
        ["0.7", "none", "none"],
    ),
    "a duty cycle of another band": (f"{F}|{U}|Duty cycle (%) // 433|9|10 // 2402|9|", "duty_percent", ["10", "100"]),
    "a radio that we do not know": (
        f"Zigbee // {F}|{P}|Duty cycle (%) // 2405|11|5 //  // Remote link // {F}|{U} // 2405|13",
        "radio duty_percent",
        ["Zigbee 5", "Remote link 100"],
    ),
    "a tune-up table under a title": (
        f"Zigbee // {F}|{P} // 2405|11 //  // Tune-up as declared by the maker // {F}|{U} // 2405|13",
        "radio peak_dbm tune_up",
        ["Zigbee 11 13"],
    ),
    "technologies": (
        f"Mode|{F}|{U} // LTE B13|782|23 // 802.11n|2437|17 // BLE|2440|4 // LoRa|915|20 // NFC|13.56|0 // UWB|6489|-9",
        "radio",
        ["LTE", "Wi-Fi", "Bluetooth", "LoRa", "NFC", "UWB"],
    ),
    "technologies under a heading that we do not know": (
        f"Service|{F}|{U} // GSM 850|836|33 // Thread|2405|8",
        "radio",
        ["Cellular", "802.15.4"],
    ),
    "one distance merged over two technologies": (
        f"Mode|{F}|{U}|{D} // WCDMA V|836|23|20 // 802.11b|2437|17|",
        "distance_mm",
        ["200", "200"],
    ),
    "a gain in the text": (f"The antenna's gain is -1.5 dBi. //  // {F}|{U} // 2402|3", "gain_dbi", ["-1.5"]),
    "a gain with its label": (f"Antenna gain (dBi)|2.4 //  // {F}|{U} // 2402|3", "gain_dbi", ["2.4"]),
    "a gain for each radio": (
        f"Gain: 1 dBi for Bluetooth, 4 dBi for WLAN //  // Mode|{F}|{U} // BLE|2402|3 // 802.11b|2412|3",
        "gain_dbi",
        ["1", "4"],
    ),
    "a gain for each band": (
        f"Antenna gain: 2.4GHz: 2 dBi; 5GHz: 5 dBi //  // Mode|{F}|{U} // 802.11b|2412|3 // 802.11a|5180|3",
        "gain_dbi",
        ["2", "5"],
    ),
    "a gain above each table": (
        f"Zigbee (gain 3 dBi, numeric 2.0) // {F}|{P} // 2405|8 //  // LoRa, antenna gain = 1 dBi // {F}|{P} // 915|9",
        "radio gain_dbi",
        ["Zigbee 3", "LoRa 1"],
    ),
    "a gain that would lower the power": (f"Gain: 4 dBi //  // {F}|EIRP (dBm) // 2402|9", "gain_dbi", ["none"]),
    # 100 mW × 2 / (4π × 20²) = 0.0398; at 30 cm, 0.0177.
    "the gain that the results show": (
        f"Gains of 1 dBi and 3.01 dBi are on offer. //  // {F}|{X}|{D}|{S} // 2437|20|20|0.0398",
        "gain_dbi",
        ["3.01"],
    ),
    "the distance that the results show": (
        f"Keep a distance of 30 cm. //  // {F}|{X}|Gain (numeric)|{S} // 2437|20|2|0.0177",
        "distance_mm",
        ["300"],
    ),
    "the unit that the results show": (f"{F}|{X}|Gain|{D}|{S} // 2437|20|2|20|0.0398", "gain_dbi", ["3.0103"]),
    # √(30 × 0.1 W × 2) / 0.2 m = 12.25 V/m
    "a linear gain marked dBi": (
        f"{F}|{X}|Linear gain (dBi)|{D}|E (V/m)|Limit (V/m) // 2437|20|2|20|12.25|61",
        "gain_dbi",
        ["3.0103"],
    ),
    "a distance in the text alone": (f"The separation is 20 cm. //  // {F}|{U} // 2402|3", "distance_mm", ["5"]),
    "a power that the text repeats": (
        f"{F}|{U} // 2402|3±1 //  // The highest power is 4 dBm (2.51 mW), under the limit of 20 mW.",
        "tune_up",
        ["3±1"],
    ),
    "a bench's log": (
        f"#|Time|Operator|Serial no.|Humidity (%)|Vbat (V)|"
        f"Power index|PSD (dBm/3kHz)|{F}|Freq. error (kHz)|{U}|Margin (dB)"
        " // 1|10:32|K2|00412|41|3.7|17|-12.5|2402|12|3±1|26",
        "frequency_mhz tune_up",
        ["2402 3±1"],
    ),
    "a report's other parts": (
        "Report no.|2611 // Power supply|5 V, 10 W adapter // Measurement uncertainty // Output power|±0.7 dB //  // "
        "No.|Equipment|Serial no.|Cal. due // 1|Power meter|101234|2027-02-01 //  // "
        "Channel|Frequency (MHz)|Channel|Frequency (MHz) // 0|2402|20|2442 //  // "
        f"{F}|{U} // 2402|3 // Max|3 //  // Page 4",
        "tune_up",
        ["3"],
    ),
    "a rule's own tables and words": (
        "Frequency range (MHz)|E (V/m)|Power density (mW/cm2)|Averaging time (min) // 30-300|27.5|0.2|30 // "
        "1500-100,000|-|1.0|30 //  // MHz|5 mm|10 mm|15 mm // 835|16 mW|33 mW|49 mW //  // "
        "Sources of 1 mW or less are exempt. At distances ≤ 50 mm the result must not exceed 3.0. //  // "
        f"{F}|{U}|Distance (mm) // 2402|3|60",
        "tune_up",
        ["3"],
    ),
}

# The table, and what the question must name. Each would pass if the figure were dropped.
ASKED = {
    "a heading that we do not know": (f"{F}|{P}|Ceiling // 2402|3|14", "“Ceiling”, “14”"),
    "a column with no heading": (f"{F}|{P}| // 2402|3|14", "column 3"),
    "a number of chains": (f"{F}|{U}|Number of chains // 2437|9|2", "must be their total"),
    "a total that is short": (f"{F}|Chain 0 (dBm)|Chain 1 (dBm)|Total (dBm) // 2437|9|9|9", "add up to more"),
    "a power per chain": (f"{F}|Power per chain (dBm) // 2437|9", "one antenna"),
    "powers per antenna in a note": (
        f"{F}|{U} // 2437|9 // Powers are per antenna, of which there are 2.",
        "per antenna",
    ),
    "a power in a mode's name": (f"Mode|{F}|{U} // 802.11b (max 14 dBm)|2412|8", "No row"),
    "a power per port in a mode's name": (f"Mode|{F}|{U} // 4x4 MIMO (per port)|2412|8", "per port"),
    "powers per chain in words alone": (f"The power below is per chain. // {F}|{U} // 2412|8", "per chain"),
    "powers that are averaged already": (
        f"{F}|{U}|Duty cycle (%) // 2412|14|10 // Note: the power is already time-averaged.",
        "averaged already",
    ),
    "a band with no row": (f"{F}|{U} // 2412|8 // It also operates in 5725-5850 MHz.", "no row"),
    "a radio with no row": (f"Radios: Wi-Fi, LTE //  // Mode|{F}|{U} // 802.11b|2412|8", "no row"),
    "a distance in inches": (f"{F}|{U}|{G}|{D} // 2412|20|2|20 // Separation distance: 2 inches", "less than"),
    "a tolerance in percent": (f"{F}|{U} // 2412|8 // Production tolerance +60%", "+60%"),
    "a total over one radio's rows": (
        f"{F}|{X}|{G}|{D}|{S} // 2437|29|6|20|0.629 // 5785|29|6|20|0.629 // Total||||1.258",
        "1.258",
    ),
    "a beamforming gain": (f"{F}|{U}|{G}|Beamforming gain (dB) // 2437|9|2|3", "Beamforming"),
    "a tune-up margin": (f"{F}|{P}|Tune-up margin (dB) // 2437|9|3", "margin"),
    "another sample": (f"{F}|{P}|Sample 2 // 2437|9|13", "Sample 2"),
    "a figure as a remark": (f"{F}|{P}|Remark // 2437|9|13", "Remark"),
    "a radiated power": (f"{F}|Radiated power (dBm)|{G} // 2437|8|-4", "EIRP or ERP"),
    "powers that a note calls EIRP": (f"{F}|{U}|{G} // 2437|8|-4 // Note: all powers are EIRP.", "EIRP or ERP"),
    "a test range under a metre": (f"{F}|EIRP (dBm)|Test distance (cm)|{G} // 2437|9|50|0", "distance from people"),
    "a tolerance with no unit": (f"{F}|{U} // 2437|8 // Tolerance: 2", "Tolerance: 2"),
    "a loss in the text": (f"{F}|{P} // 2437|8 // Cable loss: 3 dB", "include this"),
    "a ceiling in the text": (f"{F}|{P} // 2437|8 // The firmware allows up to 20 dBm.", "20 dBm"),
    "a sum with a term that has no rows": (
        f"{F}|{X}|{G}|{D}|{S} // 2412|20|2|20|0.0315 //  // LTE ratio|WLAN ratio|Sum // 0.98|0.0315|1.0115",
        "0.98",
    ),
    "a power in a line that looks like a header": (f"Output power|14 dBm (peak) //  // {F}|{P} // 2402|3", "14 dBm"),
    "a measured SAR": (f"{F}|{U}|Measured SAR // 2437|9|1.9", "Only a reported SAR"),
    "a loss that may not be included": (f"{F}|{P}|Path loss (dB) // 2402|8|3", "Path loss"),
    "a power above the average": (f"{F}|Max power (dBm)|Average (dBm) // 2402|13|8", "Is it the peak"),
    "a setting above the power": (f"{F}|Power setting (dBm)|{P} // 2402|14|8", "Power setting"),
    "a tolerance after a maximum": (f"{F}|{X}|Tolerance (dB) // 2402|9|2", "Is it the target"),
    "a wider tolerance in the text": (f"{F}|{U} // 2402|8±1 // Note: the tolerance is ±3 dB.", "wider"),
    "a wider tolerance in a column": (f"{F}|{U}|Tolerance (dB) // 2402|8±1|3", "wider"),
    "a target above its maximum": (f"{F}|Target (dBm)|{X} // 2402|14|9", "above its maximum"),
    "a mode's tune-up above a row's": (
        f"Mode|{F}|{P}|{U} // A|2402|1|2 // A|2480|1|3 //  // Mode|{U} // A|14",
        "no frequency",
    ),
    "a row of tune-ups": (f"{F}|{P} // 2412|8 // Tune-up|13", "13"),
    "a maximum row above its column": (f"{F}|{P} // 2412|8 // 2437|8.2 // Max|13", "Row 4"),
    "mW that would fail": (f"{F}|{U}|Max tune-up (mW) // 2402|8±1|25", "may not pass"),
    "a result that would fail": (f"{F}|{U}|Distance (mm)|Result // 2402|8±1|5|7.8", "may not pass"),
    "a power in the text": (f"{F}|{P} // 2402|3 //  // The 915 MHz link has an output of 14 dBm.", "14 dBm"),
    "a power beside its label": (f"Maximum power (dBm)|14 //  // {F}|{P} // 2402|3", "14"),
    "a power with no unit beside its label": (f"Tune-up|14 //  // {F}|{P} // 2402|3", "14"),
    "decibels in a remark": (f"{F}|{P}|Remark // 2402|8|add 3 dB for the second chain", "3 dB"),
    "a gain in the text above the table's": (f"{F}|{U}|{G} // 2402|3|2 // An 8 dBi panel is optional.", "8 dBi"),
    "a gain in an antenna's name": (f"{F}|{U}|{G}|Antenna type // 2402|3|2|Panel 8 dBi", "8 dBi"),
    "two gains in the text": (f"The gain is 2 dBi or 6.5 dBi. //  // {F}|{U} // 2402|3", "several gains"),
    "the gain of a radio with no rows": (f"LoRa antenna gain: 2 dBi //  // Mode|{F}|{U} // BLE|2402|3", "no row"),
    "a dash before a gain": (f"Antenna gain - 3 dBi //  // {F}|{U} // 2402|3", "3 dBi"),
    "a nearer distance in the text": (f"{F}|{U}|Distance (mm) // 2402|12|25 // The minimum distance is 5 mm.", "5 mm"),
    "a higher duty cycle in the text": (f"{F}|{U}|Duty (%) // 433|12|10 // The duty cycle can be 80 %.", "80 %"),
    "a distance between antennas": (f"{F}|{U}|Distance between antennas (mm) // 2402|9|40", "distance from people"),
    "a distance in metres": (f"{F}|{U}|Distance (m) // 2402|9|3", "distance from people"),
    "a test's duty cycle": (f"{F}|{U}|Duty cycle during test (%) // 2402|9|30", "transmitter's own"),
    "a share of 1 under percent": (f"{F}|{U}|Duty cycle (%) // 2402|20|0.98", "shares of 1"),
    "an inverse duty cycle": (f"{F}|{U}|Duty factor // 836|9|8.3", "transmitter's own"),
    "GHz typed under MHz": (f"{F}|{U} // 0.915|20", "0.915 MHz"),
    "GHz typed in our own format": ("frequency_mhz|tune_up_dbm // 0.915|20", "0.915 MHz"),
    "channel numbers under MHz": (f"Channel (MHz)|{U} // 36|15", "36 MHz"),
    "a table with no power that we know": (f"{F}|{P} // 2402|3 //  // WLAN // {F}|MCS0|MCS7 // 2412|17|15", "MCS0"),
    "a gain for no channel": (f"Mode|{F}|{U} // A|2402|3 //  // Mode|{G} // B|9", "matches no channel"),
    "figures with no header": (f"{F}|{P} // 2402|3 //  // Second module // a|b|c|d // 11|915|20|21", "915"),
    "a density with no distance": (f"{F}|{X}|{G}|{S} // 2437|5|0|0.5", "Give the distance"),
}
