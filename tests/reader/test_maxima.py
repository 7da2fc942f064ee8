"""A maximum that only the power beside it shows to be one."""

import pytest

from tests.reader.outcome import outcome
from tests.reader.shapes import as_csv, channels

F, P = "Frequency (MHz)", "Conducted power (dBm)"
MAXIMA = {
    "measured": (f"{F}|Measured power (dBm)|Max. power (dBm) // 2402|7.2|8", 8),
    "to the left": (f"{F}|Max. output power (dBm)|{P} // 2402|8|7.2", 8),
    "typical": (f"{F}|Typical output power (dBm)|Maximum output power (dBm) // 2402|7|9", 9),
    "nominal": (f"{F}|Nominal power (dBm)|Max. power (dBm) // 2402|7|9", 9),
    "a data sheet's": (f"{F}|Output power (dBm)|<|< // ^|Min.|Typ.|Max. // 2402|5|7|9", 9),
    "in mW": (f"{F}|Measured power (mW)|Max. power (mW) // 2402|8|10", 10),
    "an average": (f"{F}|Average power (dBm)|Max. power (dBm) // 2402|7.2|8", 8),
    "a measured peak": (f"{F}|Measured peak power (dBm)|Max. power (dBm) // 2402|7.2|8", 8),
    "in mW beside dBm": (f"{F}|Measured power (dBm)|Max. power (mW) // 2402|8|10", 10),
    "the word alone": (f"{F}|Measured (dBm)|Max. // 2402|7.2|8", 8),
    "a limit with no unit": (f"{F}|Average power (dBm)|Tune-Up Limit // 2402|7.2|8.00", 8),
    "a power with no unit": (f"{F}|Conducted power|Tune-up limit (dBm) // 2402|7.2|8", 8),
    "Spanish": ("Modo|Canal|Frecuencia (MHz)|Potencia medida (dBm)|Potencia máxima (dBm) // LE|0|2402|7.2|8", 8),
    "Portuguese": ("Modo|Frequência (MHz)|Potência nominal (dBm)|Tolerância (dB) // LE|2402|7|1", 8),
}


@pytest.mark.parametrize("shape", MAXIMA)
def test_the_maximum_is_evaluated(shape):
    text, top_dbm = MAXIMA[shape]
    assert channels(as_csv(text)) == f"2402:{top_dbm}"


@pytest.mark.parametrize(
    "text",
    [
        f"{F}|Measured power (dBm)|Max. power (dBm) // 2402|9|8",
        f"{F}|Measured power (dBm)|Max. allowed power (dBm) // 2402|7|8",
        f"{F}|Measured power (dBm)|Max. power (dBm) // 2402|7|30",
        f"{F}|Measured power (dBm)|Max. power (dBm) // 2402|7|7.5 //  // The tune-up tolerance is ±2 dB.",
        f"{F}|Average power (dBm)|Max. power (dBm) // 2402|7|12",
        f"{F}|{P}|Tune-Up Limit // 2402|5|4",
        f"{F}|{P}|Tune-Up Limit // 2402|19|100",
        f"{F}|Conducted power (mW)|Tune-Up Limit // 2402|7|8",
    ],
)
def test_a_maximum_that_its_neighbour_does_not_bear_out_is_asked_about(text):
    assert outcome(as_csv(text)).said


@pytest.mark.parametrize("heading", ["Receiver input level (dBm)", "RX power (dBm)", "Received power (dBm)"])
def test_a_level_that_the_radio_receives_is_not_taken_for_its_power_unasked(heading):
    assert "receives" in outcome(f"{F}|{heading} // 2402|-20", distance_mm=5).said


def test_a_power_of_a_radio_that_also_receives_is_taken():
    assert outcome(f"{F}|TX/RX module output power (dBm) // 2402|3", distance_mm=5).verdict == "pass"
