from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from evaluations.notation import tidy
from evaluations.rules.inputs import Basis, Channel, Mode, Radio, TuneUp
from evaluations.tables import export
from evaluations.tables.reader import read


def figures(low, high):
    return st.sampled_from([0, 1, 3]).flatmap(lambda places: st.decimals(Decimal(low), Decimal(high), places=places))


def maybe(strategy):
    return st.none() | strategy


AWKWARD = [
    "=A1",
    "-4~-2",
    "+1",
    "@x",
    "'q",
    "-",
    "N/A",
    "1",
    "007",
    "2402",
    "a,b",
    'say "x"',
    "a;b",
    "蓝牙",
    "Mode",
    "Total",
    "Note:",
    "Wi-Fi",
    "WIFI",
]
NAMES = st.sampled_from(AWKWARD) | st.text(max_size=8).map(tidy)
TUNE_UPS = (
    st.builds(TuneUp, max_dbm=figures(0, 30), min_dbm=maybe(figures(-30, 0)))
    | st.builds(TuneUp, max_mw=figures(1, 5000))
    | st.builds(TuneUp, target_dbm=figures(-30, 30), plus_db=figures(1, 3), minus_db=figures(1, 3))
)
SHARED = {
    "frequency_mhz": figures(1, 7000),
    "label": NAMES,
    "limit_dbm": maybe(figures(0, 30)),
    "gain_dbi": maybe(figures(-5, 5)),
}
CHANNELS = st.builds(
    Channel, peak_dbm=maybe(figures(-30, 30)), average_dbm=maybe(figures(-30, 30)), tune_up=TUNE_UPS, **SHARED
)
CHANNELS |= st.builds(Channel, peak_dbm=figures(-30, 30), tune_up=maybe(st.just(TuneUp.from_notation("±3"))), **SHARED)
CHANNELS |= st.builds(Channel, field_dbuv_m=figures(20, 120), field_distance_m=figures(1, 10), **SHARED)
MODES = st.builds(Mode, NAMES, st.lists(CHANNELS, min_size=1, max_size=3).map(tuple), figures(1, 100))
RADIO = st.builds(
    Radio,
    NAMES.filter(bool),
    st.lists(MODES, min_size=1, max_size=3, unique_by=lambda mode: mode.name).map(tuple),
    st.sampled_from(Basis),
    gain_dbi=maybe(figures(-5, 5)),
    antenna_type=NAMES,
    distance_mm=maybe(figures(0, 300)),
    extremity_distance_mm=maybe(figures(0, 300)),
    sar_1g_w_kg=maybe(figures(0, 2)),
    sar_report=NAMES,
).filter(lambda radio: radio.power_basis is Basis.EIRP or any(row.channel.field_dbuv_m is None for row in radio.rows()))
RADIOS = st.lists(RADIO, min_size=1, max_size=3, unique_by=lambda radio: radio.name).map(tuple)


@given(RADIOS)
def test_csv(radios):
    reading = read(export.as_csv(export.table_of(radios)))
    assert (reading.problems, reading.radios) == ([], radios)


@settings(max_examples=20)
@given(RADIOS)
def test_xlsx(radios):
    reading = read(export.as_xlsx(export.table_of(radios)))
    assert (reading.problems, reading.radios) == ([], radios)
