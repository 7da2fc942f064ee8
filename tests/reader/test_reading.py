from collections.abc import MutableMapping, MutableSequence, MutableSet
from dataclasses import FrozenInstanceError

import pytest

from evaluations.reader.read import read
from tests.reader.saved import pasted

TABLE = "Mode|Frequency (MHz)|Tune-up (dBm)"


@pytest.mark.parametrize(
    "text",
    [
        f"FCC ID: 2ABCD-X1 // Antenna gain: 2 dBi // {TABLE} // a|2412|9",
        f"{TABLE} // a|2412|nine",
        "Mode|Tune-up (dBm) // BLE|4",
        "radio|frequency_mhz|tune_up_dbm|device_model|device_markets // A|2412|9|X1|ised-6",
    ],
)
def test_a_reading_cannot_be_changed(text):
    reading = read(pasted(text))
    with pytest.raises(FrozenInstanceError):
        reading.notes = ()
    held = [*vars(reading).values(), *reading.ledger, *reading.whole, *reading.found_modes.values()]
    assert [value for value in held if isinstance(value, MutableMapping | MutableSequence | MutableSet)] == []
