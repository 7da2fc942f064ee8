from dataclasses import replace
from decimal import Decimal

from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from evaluations.intake import export
from evaluations.notation import tidy
from evaluations.reader.read import read
from evaluations.rules.inputs import Antenna, Basis, Channel, Mimo, Mode, NamedFigures, Radio, TuneUp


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
    "1#",
    "2²",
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
    "bandwidth_mhz": maybe(figures(1, 320)),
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
    power_transfer=st.sampled_from(["", "yes", "no"]),
).filter(lambda radio: radio.power_basis is Basis.EIRP or any(row.channel.field_dbuv_m is None for row in radio.rows()))
RADIOS = st.lists(RADIO, min_size=1, max_size=3, unique_by=lambda radio: radio.name).map(tuple)


@example((Radio("0,0", (Mode("1,5", (Channel(Decimal(2402), peak_dbm=Decimal(1)),)),), sar_1g_w_kg=Decimal("1.000")),))
@given(RADIOS)
def test_csv(radios):
    reading = read(export.as_csv(export.table_of(radios)))
    assert (reading.problems, reading.radios) == ((), radios)


@settings(max_examples=20)
@example((Radio("A", (Mode("-\u2010", (Channel(Decimal(2402), peak_dbm=Decimal(1)),)),)),))
@given(RADIOS)
def test_xlsx(radios):
    reading = read(export.as_xlsx(export.table_of(radios)))
    assert (reading.problems, reading.radios) == ((), radios)


def named(figure):
    pairs = st.dictionaries(st.sampled_from(["back", "top edge", "1"]), figure, min_size=1)
    return maybe(pairs.map(lambda each: NamedFigures(tuple(each.items()))))


@st.composite
def radios_with_antennas(draw):
    def placing():
        body = (
            {"distance_mm": maybe(figures(0, 300))} if draw(st.booleans()) else {"positions_mm": named(figures(0, 300))}
        )
        own = {
            "gain_dbi": maybe(figures(-5, 5)),
            "sar_1g_w_kg": maybe(figures(0, 2)),
            "position_sar_w_kg": named(figures(0, 2)),
        }
        return {name: draw(each) for name, each in (body | own).items()}

    ports = draw(st.lists(NAMES.filter(bool), min_size=1, max_size=3, unique=True))
    channels = st.builds(replace, CHANNELS, antenna_port=st.sampled_from(["", *ports]))
    mode = st.builds(
        Mode,
        NAMES,
        st.lists(channels, min_size=1, max_size=3).map(tuple),
        mimo=maybe(st.sampled_from(Mimo)),
        streams=maybe(st.just(Decimal(2))),
        directional_gain_dbi=maybe(figures(0, 9)),
        cellular_band=st.sampled_from(["", "LTE 13"]),
    )
    modes = tuple(draw(st.lists(mode, min_size=1, max_size=2, unique_by=lambda each: each.name)))
    assume(any(channel.field_dbuv_m is None for each in modes for channel in each.channels))
    return Radio("A", modes, antennas=tuple(Antenna(port, **placing()) for port in ports), **placing())


def in_effect(radio):
    """All that is evaluated. A radio's own figure is not, where each of its antennas has another."""
    rows = [
        (row.mode, row.antenna and row.gain_dbi, row.sides_mm, [row.reported_sar_w_kg(side) for side in row.sides_mm])
        for row in radio.rows()
    ]
    return rows, [(each.name, radio.gain_of(each), radio.sides_mm(each.name)) for each in radio.antennas]


@given(radios_with_antennas())
def test_antennas(radio):
    reading = read(export.as_csv(export.table_of([radio])))
    assert reading.problems == ()
    assert in_effect(reading.radios[0]) == in_effect(radio)


def test_an_antenna_keeps_its_radios_sar_at_a_position_that_it_leaves_out():
    main = Antenna("Main", position_sar_w_kg=NamedFigures.from_notation("back=0.5"))
    radio = Radio(
        "A",
        (Mode("", (Channel(Decimal(2437), peak_dbm=Decimal(17), antenna_port="Main"),)),),
        positions_mm=NamedFigures.from_notation("back=5; top=5"),
        position_sar_w_kg=NamedFigures.from_notation("back=0.9; top=1.7"),
        antennas=(main,),
    )
    (row,) = read(export.as_csv(export.table_of([radio]))).radios[0].rows()
    assert [str(row.reported_sar_w_kg(side)) for side in row.sides_mm] == ["0.5", "1.7"]
