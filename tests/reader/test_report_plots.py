"""An analyser's screen that is drawn as text beside the results."""

from evaluations.reader.read import read
from tests.reader.reports import channels, pdf_of, reading_of, report

RESULTS = "Frequency (MHz)|Peak power (dBm)\n2402|3.12"
GRATICULE = "20 dBm|M1[1]|3.12|dBm\n" + "\n".join(f"{tick} dBm|||" for tick in range(10, -40, -10))


def test_its_scale_is_no_power():
    text = report(f"{RESULTS}\nPeak output power, 2402 MHz\nRef 21.5 dBm\n{GRATICULE}")
    assert channels(reading_of(text)) == channels(read(pdf_of(text))) == ["2402 3.12 2"]


def test_temperatures_that_fall_by_tens_are_no_scale():
    rows = "\n".join(f"{celsius}|2402|3.{60 - celsius}" for celsius in range(50, 0, -10))
    assert channels(reading_of(report(f"Temperature|Frequency (MHz)|EIRP (dBm)\n{rows}"))) == ["2402 3.50 2"]
