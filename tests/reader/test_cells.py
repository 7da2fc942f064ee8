import contextlib
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from evaluations import notation
from evaluations.reader.headings import words
from evaluations.rules.inputs import GLOSSARY, InputError, TuneUp, plain


@pytest.mark.parametrize(
    ("text", "stored"),
    [
        ("8±1", "8±1"),
        ("-5 ± 1", "-5±1"),
        ("8+/-1", "8±1"),
        ("8 +1/-2", "8 +1/-2"),
        ("8 -2/+1", "8 +1/-2"),
        ("-2±1(-1)", "-2±1"),
        ("±3", "±3"),
        ("7.6~9.6", "7.6~9.6"),
        ("7.6-9.6", "7.6~9.6"),
        ("-4--2", "-4~-2"),
        ("−４～−２", "-4~-2"),
        ("0dBm to 5dBm", "0~5"),
        ("-17.0dBm (tolerance: +/- 3dB)", "-17.0±3"),
        ("9.5㏈m", "9.5"),
        ("2,5±1,5", "2.5±1.5"),
        ("0.52dBm(1.127mW)", "0.52"),
        ("2.9874/4.753", "4.753"),
        ("12 ㎽", "12 mW"),
        ("0.5 W", "500 mW"),
    ],
)
def test_tune_ups(text, stored):
    assert str(notation.typed("tune_up", text)) == stored


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("frequency_mhz", "2402MHz", "2402"),
        ("frequency_mhz", "2.402GHz", "2402"),
        ("frequency_mhz", "2,402 GHz", "2402"),
        ("frequency_mhz", "2 480 ㎒", "2480"),
        ("frequency_mhz", "2,402.5", "2402.5"),
        ("frequency_mhz", "2.402,5", "2402.5"),
        ("frequency_mhz", "125kHz", "0.125"),
        ("peak_dbm", "1,35", "1.35"),
        ("peak_dbm", "4,753", "4.753"),
        ("peak_dbm", "100 mW", "20"),
        ("peak_dbm", "3.5*", "3.5"),
        ("gain_dbi", "1.995(3dBi)", "3"),
        ("gain_dbi", "0 dBd", "2.15"),
        ("distance_mm", "<5", "5"),
        ("distance_mm", "≥20 cm", "200"),
        ("duty_percent", "11.00%", "11.00"),
        ("field_dbuv_m", "86.93 dBμV/m", "86.93"),
        *(("peak_dbm", empty, "") for empty in ("/", "--", "N/A", " ")),
    ],
)
def test_figures(name, text, value):
    assert plain(notation.typed(name, text)) == value


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("frequency_mhz", text) for text in ("244O", "2,402", "0.002", "300001", "2402 dBm", "24 02", "1e999")),
        *(("peak_dbm", text) for text in ("NaN", "inf", "90.1", "9.6¹", "1.2.3", "0 mW", "3/4", "1_0")),
        *(("tune_up", text) for text in ("9~7", "8±1(10)", "8±-1", "8 mW ±1", "89±2", "8+1")),
        ("distance_mm", "-1"),
        ("distance_mm", "<20"),
        ("duty_percent", "0"),
        ("duty_percent", "100.1"),
    ],
)
def test_what_is_refused(name, text):
    with pytest.raises(InputError):
        notation.typed(name, text)


PIECES = st.sampled_from([*"0159.,-+±~/()<e %'", "000", "99", "dBm", "mW", "GHz", "dBi", "to", "e99", "e-999"])
TEXTS = st.text(max_size=12) | st.lists(PIECES, max_size=9).map("".join)


@given(
    st.lists(TEXTS, min_size=10, max_size=10),
    st.sampled_from(["", "dbm|mw", *words.UNITS]),
    st.sampled_from(["", ".", ","]),
)
def test_the_parsers_give_a_valid_value_or_their_own_error(texts, unit, mark):
    style = notation.Style(unit, mark)
    for text in texts:
        for name in GLOSSARY:
            with contextlib.suppress(InputError):
                assert GLOSSARY[name].lowest <= notation.quantity(name, text, style) <= GLOSSARY[name].highest
        with contextlib.suppress(InputError):
            assert all(isinstance(each, Decimal) for each in notation.frequencies_mhz(text, style))
        with contextlib.suppress(InputError):
            tune_up = notation.tune_up(text, style)
            assert TuneUp.from_notation(str(tune_up)) == tune_up
