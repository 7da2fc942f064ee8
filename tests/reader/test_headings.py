import pytest

from evaluations.reader.choices import describe
from evaluations.reader.headings import heading_of

SPELLINGS = {
    "Frequency (MHz)": [
        "FREQUENCY_MHZ",
        "Channel (MHz)",
        "CH/Frequency(MHz)",
        "Tx Frequency [MHz]",
        "频率（㎒）",
        "Frequenz / MHz",
    ],
    "Frequency (GHz)": ["Channel Freq. (GHz)", "F [GHz]", "[f(GHz)]"],
    "Mode": ["Test Mode", "Modulation", "Operating Mode", "Type", "Technology", "模式"],
    "Measured power (dBm)": ["Conducte d power (dBm)", "Max Power (d Bm)", "Output Power/dBm"],
    "Measured power (dBm, EIRP)": ["EIRP (dBm)", "E.I.R.P. [dBm]"],
    "Peak power (dBm)": ["Maximum Conducted Output Power(PK) (dBm)", "Maximum peak output power (dBm)"],
    "Average power (dBm)": ["Maximum Conducted Output Power(AV) (dBm)"],
    "Tune-up range (dBm)": ["Tune-up power (dBm)", "Turn-up Power (dBm)"],
    "Tune-up target (dBm)": ["Target Power (dBm)"],
    "Tune-up maximum (mW)": ["Max tune-up power (mW)", "max. power of channel, including tune-up tolerance, mW"],
    "Antenna gain (numeric)": ["Antenna Gain (Numeric)", "ANT Gain (linear)"],
    "Head and body distance (mm)": ["D [mm]", "Min test separation distance (mm)"],
    "Extremity distance (cm)": ["Limb distance (cm)"],
    "Output power limit (dBm)": ["LIMIT (dBm)"],
    "Exposure limit, to check": ["Limit"],
    "Result, to check": ["Result", "Calculation value", "Calc. thresholds"],
    "Field strength (dBµV/m, at 3 m)": ["Field strength (dBuV/m @3m)", "E at 3 m (dBμV/m)"],
    "Not used": ["Margin (dB)", "Power setting", "√f (GHz)", "Speaker", "Power supply (V)", "Frequency error (kHz)"],
    "Result, to check (W/kg)": ["Estimated SAR (W/kg)"],
    "Result, to check (cm)": ["Safe distance (cm)"],
    "Result, to check (V/m)": ["E-field strength (V/m)", "E at 20 cm (V/m)"],
    "Result, to check (share of 1)": ["MPE ratio", "Ratio"],
    "Band, rate or bandwidth (MHz)": ["Channel width (MHz)"],
    "Tune-up tolerance (dB)": ["Power tolerance (dB)", "Tune-up tolerance (dB)"],
    "Tune-up maximum (dBm)": ["Declared max. power (dBm)", "Maximum rated output (dBm)"],
}


@pytest.mark.parametrize(
    ("text", "meaning"), [(text, meaning) for meaning, texts in SPELLINGS.items() for text in texts]
)
def test_spelling(text, meaning):
    assert describe(heading_of(text)) == meaning
