"""A tune-up table whose names are not those of the measured rows; and rows that a list gives their frequencies."""

import pytest

from evaluations.reader.loci import Loci
from evaluations.reader.problems import Code
from evaluations.reader.read import read
from tests.reader.outcome import outcome
from tests.reader.shapes import FORMATS, as_csv, channels

F, P, U = "Frequency (MHz)", "Conducted power (dBm)", "Tune-up (dBm)"


def measured(*rows):
    """Each is a mode and its channels, as in "11b: 1=2412 2437"."""
    lines = [f"Mode|Channel|{F}|{P}"]
    for mode, named in (row.split(": ") for row in rows):
        lines += [f"{mode}|{'|'.join(channel.rpartition('=')[::2])}|0" for channel in named.split()]
    return " // ".join(lines)


def tops(text, saved=as_csv):
    return " ".join(channel.split(":")[1] for channel in channels(saved(text)).split())


BY_MODE = {
    "g/n": ("802.11b, 802.11g, 802.11n (HT20), 11N40", "802.11b|1 // 802.11g/n|2", "1 2 2 2"),
    "b/g/n": ("11b, 11g, HT20", "IEEE 802.11 b/g/n|3", "3 3 3"),
    "a list in full": ("802.11b, 802.11g, 802.11n", "802.11b, 802.11g|1 // 802.11n|2", "1 1 2"),
    "widths": ("802.11n HT20, 802.11n HT40, 802.11ax HE20", "802.11n HT20/HT40|1 // 802.11ax|2", "1 1 2"),
    "one width": ("11N20SISO, 11N40SISO", "802.11n (HT20)|1 // 802.11n 40MHz|2", "1 2"),
    "OFDM": ("802.11b, 802.11g, 802.11n", "DSSS|1 // OFDM|2", "1 2 2"),
    "BR/EDR": ("GFSK, π/4-DQPSK, 8DPSK, BLE 1M", "BR/EDR|5 // BLE|8", "5 5 5 8"),
    "BR and EDR": ("DH5, 2-DH5, 3DH5", "BT BR|5 // Bluetooth EDR|4", "5 4 4"),
    "BR+EDR": ("GFSK, Pi/4 DQPSK", "Bluetooth 5.0 (BDR+EDR)|5", "5 5"),
    "modulations": ("GFSK, π/4-DQPSK, 8-DPSK", "GFSK|5 // π/4-DQPSK/8DPSK|4", "5 4 4"),
    "rates": ("BLE 1M, BLE 2M, GFSK, 8DPSK", "LE 1M/2M|2 // Classic|7", "2 2 7 7"),
    "technologies": ("GFSK, 802.11b", "Bluetooth|2 // WLAN 2.4GHz|7", "2 7"),
    "only one of them measured": ("GFSK", "BR/EDR|5", "5"),
    "all": ("GFSK, 8DPSK", "All modes|2", "2 2"),
    "the higher of two": ("802.11g, 802.11n", "802.11g/n|5 // 802.11n|3", "5 5"),
    "the higher of two, by its own name": ("802.11g, 802.11n", "802.11g/n|5 // 802.11n|7", "5 7"),
}


@pytest.mark.parametrize("shape", BY_MODE)
def test_a_name_covers_its_modes(shape):
    modes, tune_ups, expected = BY_MODE[shape]
    table = measured(*(f"{mode}: 2440" for mode in modes.split(", ")))
    assert tops(f"{table} //  // Mode|{U} // {tune_ups}") == expected


LE = measured("BLE: 0=2402 19=2440 39=2480")
B = measured("802.11b: 1=2412 6=2437 11=2462")
BOTH = measured("802.11g: 2412", "802.11n: 2412 5180", "802.11a: 5180")
JOINED = {
    "places": (f"{LE} //  // Mode|Channel|{U} // BLE|Low|1 // BLE|Mid|3 // BLE|High|2", "1 3 2"),
    "a radio that only the tune-ups name": (
        f"{measured('802.11b: 2412', '802.11n: 2412', '802.11g: 2412')} //  // 2.4GWIFI // Mode|{U} // "
        "802.11b|3 // 802.11b/g/n|4",
        "4 4 4",
    ),
    "the other channels": (f"{B} //  // Mode|Channel|{U} // 802.11b|Others|5 // 802.11b|1|2", "2 5 5"),
    "cellular bands in other words": (
        f"{measured('LTE Band 12: 707.5', 'WCDMA Band V: 836.6')} //  // Mode|{U} // LTE FDD 12|4 // WCDMA B5|3",
        "4 3",
    ),
    "Bluetooth with its rates": (
        f"{measured('GFSK: 2441', 'Pi/4 DQPSK: 2441', '8-DPSK: 2441')} //  // Mode|{U} // "
        "BDR (1 Mbps)|6 // EDR (2/3 Mbps)|4",
        "6 4 4",
    ),
    "places with no mode": (f"{LE} //  // Channel|{U} // Lowest|1±1 // Middle|3±1 // Highest|2±1", "2 4 3"),
    "places across": (f"{LE} //  // Mode|{U}|<|< // ^|Low|Middle|High // BLE|1|3|2", "1 3 2"),
    "other words for them": (f"{measured('LE: LCH=2402 HCH=2480')} //  // Channel|{U} // Low|1 // High|2", "1 2"),
    "places among five": (
        f"{measured('11b: 2412 2417 2437 2462')} //  // Channel|{U} // Low|3 // Mid|1 // High|2",
        "3 3 3 3",
    ),
    "a range": (f"{B} //  // Mode|Channel|{U} // 802.11b|CH1~CH11|4", "4 4 4"),
    "ranges and lists": (f"{B} //  // Mode|Channel|{U} // 802.11b|1, 11|4 // ^|2-10|6", "4 6 4"),
    "ranges that overlap": (f"{B} //  // Mode|Channel|{U} // 802.11b|1-6|7 // 802.11b|6-11|5", "7 7 5"),
    "numbers from frequencies": (f"{measured('11b: 2412 2462')} //  // Channel|{U} // 1-6|7 // 7-11|5", "7 5"),
    "two bands": (f"{BOTH} //  // Mode|{U} // 802.11g/n|3 // 802.11a/n|5", "3 3 5 5"),
    "bands by name": (f"{BOTH} //  // Band|Mode|{U} // 2.4 GHz|802.11g/n|3 // 5 GHz|802.11a/n|2", "3 3 2 2"),
    "sub-bands": (f"{measured('11a: 5180 5745')} //  // Mode|Band|{U} // 11a|U-NII-1|5 // 11a|U-NII-3|2", "5 2"),
    "edges": (f"{measured('11a: 5180 5745')} //  // Mode|Band|{U} // 11a|5150-5250 MHz|5 // 11a|5725~5850MHz|2", "5 2"),
    "with frequencies": (f"{measured('11g: 2412', '11n: 2412')} //  // Mode|{F}|{U} // 802.11g/n|2412|3", "3 3"),
    "cellular bands": (
        f"{measured('LTE Band 2: 1880', 'LTE Band 4: 1732.5', 'LTE Band 41: 2593')} //  // "
        f"Mode|{U} // LTE Band 2/4|23 // LTE B41|26",
        "23 23 26",
    ),
    "a block for each mode": (
        f"{measured('802.11b: 1=2412 11=2462', '802.11g: 1=2412 11=2462')} //  // Manufacturing tolerance // "
        "IEEE 802.11b (Average)|<|< // Channel|Channel 1|Channel 11 // Target (dBm)|8|7 // Tolerance ±(dB)|1.0|1.0 // "
        "IEEE 802.11g (Average)|<|< // Channel|Channel 1|Channel 11 // Target (dBm)|6|5 // Tolerance ±(dB)|1.0|1.0",
        "9 8 7 6",
    ),
    "blocks that start with their mode": (
        f"{measured('802.11b: 1=2412 11=2462', '802.11g: 1=2412 11=2462')} //  // "
        "Mode|802.11b|< // Channel|1|11 // Target (dBm)|8|7 // Tolerance (dB)|±1|±1 // "
        "Mode|802.11g|< // Channel|1|11 // Target (dBm)|6|5 // Tolerance (dB)|±1|±1",
        "9 8 7 6",
    ),
    "blocks with the mode in their corner": (
        f"{measured('GFSK: 0=2402 78=2480', '8DPSK: 0=2402 78=2480')} //  // "
        "GFSK|CH0|CH78 // Target (dBm)|8|7 // Tolerance (dB)|1|1 // 8DPSK|CH0|CH78 // Target (dBm)|6|5 // "
        "Tolerance (dB)|1|1",
        "9 8 7 6",
    ),
    "blocks with frequencies": (
        f"{measured('GFSK: 2402 2480', '8DPSK: 2402 2480')} //  // "
        f"GFSK (Peak)|<|< // {F}|2402|2480 // Target (dBm)|8|7 // Tolerance ±(dB)|1|1 // "
        f"8DPSK (Peak)|<|< // {F}|2402|2480 // Target (dBm)|6|5 // Tolerance ±(dB)|1|1",
        "9 8 7 6",
    ),
}


@pytest.mark.parametrize("saved", FORMATS)
@pytest.mark.parametrize("shape", JOINED)
def test_joined(shape, saved):
    text, expected = JOINED[shape]
    assert tops(text, saved) == expected


NAMED = f"Mode|Channel|{P} // GFSK|Lowest|1 // GFSK|Middle|2 // GFSK|Highest|3"
THREE = "2403:1 2441:2 2479:3"
LISTED = {
    "by place": (f"Channel|{F} // Low|2403 // Mid|2441 // High|2479 //  // {NAMED}", THREE),
    "below": (
        f"{NAMED} //  // Channel|Frequency // The lowest channel|2403MHz // The middle channel|2441MHz // "
        f"The Highest channel|2479MHz",
        THREE,
    ),
    "across": (f"Channel|Lowest|Middle|Highest // {F}|2403|2441|2479 //  // {NAMED}", THREE),
    "for each mode": (
        f"Mode|Low|Middle|High // GFSK|2403MHz|2441MHz|2479MHz // 802.11b|2412MHz|2437MHz|2462MHz //  // {NAMED}",
        THREE,
    ),
    "modes across in both": (
        f"Test channel|{F}|< // ^|802.11b/802.11g/802.11n(H20)|802.11n(H40) // Lowest channel|2412MHz|2422MHz // "
        f"Highest channel|2462MHz|2452MHz //  // Test CH|{P}|< // ^|802.11g|802.11n(H40) // Lowest|1|3 // Highest|2|4",
        "2412:1 2462:2 2422:3 2452:4",
    ),
    "all channels": (f"Channel|{F}|Channel|{F} // 1|2403|4|2460 // 2|2420|5|2479 // 3|2441|| //  // {NAMED}", THREE),
    "by number": (f"Channel|{F} // 01|2405 // 07|2435 //  // Channel|{U} // CH07|3", "2435:3"),
    "for powers across": (
        f"Channel|{F} // Low|2403 // Mid|2441 // High|2479 //  // Mode|{P}|<|< // ^|Low|Mid|High // GFSK|1|2|3",
        THREE,
    ),
}


@pytest.mark.parametrize("saved", FORMATS)
@pytest.mark.parametrize("shape", LISTED)
def test_a_list_gives_the_frequencies(shape, saved):
    text, expected = LISTED[shape]
    assert channels(saved(text)) == expected


def test_a_listed_frequency_is_given_by_the_list():
    reading = read(as_csv(LISTED["by place"][0]))
    frequencies = [given for given in reading.given if given.name == "frequency_mhz"]
    assert [Loci(reading.grids).of(given.spots).cells for given in frequencies] == ["B2", "B3", "B4"]
    assert reading.skipped_tables == ()


LACKING = {
    "a name that covers nothing": f"{B} //  // Mode|{U} // 802.11g/n|9",
    "a part that covers nothing": f"{B} //  // Mode|{U} // 802.11a/b|9",
    "a mode that may be on for longer": (f"Mode|{F}|{P}|Duty cycle (%) // GFSK|2402|1|30 //  // Mode|{U} // BR/EDR|9"),
    "another technology too": f"{B} //  // Mode|{U} // WLAN/BT|9",
    "another band": f"{measured('802.11n: 2412')} //  // Mode|{U} // 802.11n 5GHz|9",
    "another radio's heading": f"{measured('802.11n HT20: 2412')} //  // WLAN 5GHz // Mode|{U} // 802.11n|9",
    "a word that the rows lack": f"{B} //  // Mode|{U} // 802.11b boost|9",
    "other channels": f"{B} //  // Mode|Channel|{U} // 802.11b|1-11|4 // 802.11b|12-13|9",
    "LE beside the basic rate": f"{measured('GFSK: 2402', '8DPSK: 2402')} //  // Mode|{U} // BR/EDR|4 // BLE|9",
    "one name twice": f"{B} //  // Mode|{U} // 802.11b|4 // 802.11b|9",
    "the place of a lone channel": f"{measured('BLE: 2402')} //  // Channel|{U} // High|9",
    "places for two radios": f"{measured('BLE: 2402 2440 2480', '11b: 2412 2437 2462')} //  // Channel|{U} // Low|9",
    "two lists that differ": f"Channel|{F} // Lowest|2403 // Lowest|5180 //  // Channel|{P} // Lowest|1",
    "a list of another band": f"Channel|{F} // Lowest|2412 //  // Mode|Channel|{P} // 802.11a|Lowest|1",
    "a list with two middles": f"Channel|{F} // 1|2405 // 2|2410 // 3|2415 // 4|2420 //  // Channel|{P} // Middle|1",
}


@pytest.mark.parametrize("shape", LACKING)
def test_what_the_file_does_not_settle_is_asked(shape):
    assert Code.UNCONFIRMED_BAND in {problem.code for problem in read(as_csv(LACKING[shape])).problems}


def test_a_tune_up_under_the_measured_power_gives_no_pass():
    table = f"Mode|{F}|{P} // 802.11g|2412|20 // 802.11n|2412|2 //  // Mode|{U} // 802.11g/n|3"
    assert outcome(as_csv(table), distance_mm=5).verdict != "pass"


def test_a_higher_tune_up_than_a_row_has_itself_gives_no_pass():
    table = f"Mode|{F}|{P}|{U} // 802.11g|2412|2|3 // 802.11n|5180|-9| //  // Mode|{U} // 802.11g/n|20"
    assert outcome(as_csv(table), distance_mm=5).verdict != "pass"
