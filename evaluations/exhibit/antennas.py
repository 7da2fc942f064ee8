"""The exhibit's account of several antennas, faces and edges, and a module's highest gain."""

from collections.abc import Iterator, Mapping, Sequence

from ..rules.arrays import citation_in
from ..rules.engine import Assessment
from ..rules.fitting import as_evaluated, has_option_figures, with_each_option
from ..rules.inputs import Antenna, Basis, Device, Mode, Radio, plain
from ..rules.inputs.units import to_db
from ..rules.markets import Market
from ..rules.matrix import matrix_of
from ..rules.max_gain import MaxGain
from ..rules.numbers import brief, figure, fixed, unit_label
from ..rules.results import Result
from ..rules.route import Formula
from . import power
from .blocks import Block, TableRow, channel_table, heading, method, paragraph, table, with_minus

ANTENNAS = "Antennas and distances"


def is_plain(radio: Radio) -> bool:
    """Whether the tables of powers and results say all that there is to say of the radio."""
    has_more = radio.antennas or radio.positions_mm or radio.antenna_list_dbi or radio.at_highest_gain
    return not has_more and not any(any(_mode_cells(mode).values()) for mode in radio.modes)


def declared(device: Device, shown: Mapping[str, Sequence[Result]] | None = None) -> Iterator[Block]:
    """With `shown`, only the modes of those results are listed, and what they all share stands with the antennas."""
    radios = [radio for radio in device.radios if not is_plain(radio)]
    # Once there is such a table, a reader takes it for the whole device.
    listed = [radio for radio in device.radios if radios and not _has_only_options(radio)]
    shared = {radio.name: _shared_by_modes(shown[radio.name]) if shown else {} for radio in listed}
    tables = {
        "": [
            _antenna_cells(radio, antenna) | shared[radio.name]
            for radio in listed
            for antenna in radio.antennas or [None]
        ],
        "Alternative antennas, of which the one with the highest gain is evaluated": [
            {"Radio": radio.name, "Alternative antenna": name, "Gain (dBi)": plain(gain_dbi)}
            for radio in radios
            if not has_option_figures(radio)
            for name, gain_dbi in radio.antenna_list_dbi or ()
        ],
        "Alternative antennas, each of which is evaluated": [
            cells for radio in radios if has_option_figures(radio) for cells in _option_cells(radio)
        ],
        "Modes": [
            {"Radio": radio.name, "Mode": mode.name, **_mode_cells(mode)}
            for radio in radios
            if not shared.get(radio.name)
            for mode in _listed_modes(radio, shown[radio.name] if shown else None)
        ],
        "Reported SAR": [cells for radio in radios for cells in _sar_cells(radio)],
        "Distances between SAR peaks": [
            {
                "Radio": each.radios[0],
                "Other radio": each.radios[1],
                "Position": each.position,
                "Between the peaks (mm)": plain(each.peak_separation_mm),
            }
            for each in device.separations
        ],
    }
    if any(tables.values()):
        yield heading(ANTENNAS)
        yield from (table(caption, list(map(TableRow, rows))) for caption, rows in tables.items() if rows)


def lists_every_gain(device: Device) -> bool:
    """Whether the table of antennas leaves nothing for the remark on the gain to say."""
    others = [radio for radio in device.radios if not power.has_gain_per_antenna(radio)]
    if len(others) == len(device.radios) or any(radio.at_highest_gain for radio in device.radios):
        return False
    return all(is_plain(radio) and not power.has_loss(radio) and not radio.antenna_type for radio in others)


def _shared_by_modes(results: Sequence[Result]) -> dict[str, str]:
    cells = [_mode_cells(result.row.mode) for result in results]
    return cells[0] if cells and any(cells[0].values()) and all(own == cells[0] for own in cells) else {}


def _listed_modes(radio: Radio, shown: Sequence[Result] | None) -> list[Mode]:
    modes = [mode for mode in radio.modes if any(_mode_cells(mode).values())]
    if shown is None:
        return modes
    names = {result.row.mode.name for result in shown}
    # One stays in any case, since it tells a reader that the radio is not a plain one.
    return [mode for mode in modes if mode.name in names] or modes[:1]


def _has_only_options(radio: Radio) -> bool:
    return not radio.antennas and all(fitted.option for fitted in as_evaluated(radio))


def _option_cells(radio: Radio) -> Iterator[dict[str, str]]:
    for fitted in with_each_option(radio):
        yield {
            "Radio": radio.name,
            power.OPTION: fitted.option,
            "Gain (dBi)": plain(fitted.radio.gain_dbi),
            power.LOSS: plain(fitted.radio.cable_loss_db),
            power.REDUCTION: plain(radio.option_reduction_db.get(fitted.option)) if radio.option_reduction_db else "",
            **_distance_cells(fitted.radio, ""),
        }


def _antenna_cells(radio: Radio, antenna: Antenna | None) -> dict[str, str]:
    gain_dbi = radio.gain_of(antenna)
    if has_option_figures(radio):
        gain_dbi = radio.gain_dbi if antenna is None or antenna.gain_dbi is None else antenna.gain_dbi
    if is_plain(radio):
        gain_dbi = max((row.gain_dbi for row in radio.rows() if row.gain_dbi is not None), default=None)
    return {
        "Radio": radio.name,
        "Antenna": antenna.name if antenna else "",
        "Gain (dBi)": plain(gain_dbi),
        power.LOSS: plain(radio.loss_db(antenna) or None),
        **_distance_cells(radio, antenna.name if antenna else ""),
    }


def _distance_cells(radio: Radio, port: str) -> dict[str, str]:
    cells = {}
    for side, distance_mm in radio.sides_mm(port).items():
        name = f"To {side.position}" if side.position else side.exposure.label.capitalize()
        cells[f"{name} (mm)"] = plain(distance_mm)
    return cells


def _mode_cells(mode: Mode) -> dict[str, str]:
    return {
        "Signals": plain(mode.mimo),
        "Streams": plain(mode.streams),
        "Declared gain (dBi)": plain(mode.directional_gain_dbi),
        "Cellular band": mode.cellular_band,
        "EIRP limit (dBm)": plain(mode.eirp_limit_dbm),
    }


def _sar_cells(radio: Radio) -> Iterator[dict[str, str]]:
    parts: list[Radio | Antenna] = [radio, *radio.antennas]
    for part in parts:
        rows = [("", part.sar_1g_w_kg, part.sar_10g_w_kg)]
        rows += [(position, sar_w_kg, None) for position, sar_w_kg in part.position_sar_w_kg or ()]
        for position, one_gram, ten_grams in rows:
            if one_gram is not None or ten_grams is not None:
                yield {
                    "Radio": radio.name,
                    "Antenna": "" if part is radio else part.name,
                    "Position": position,
                    "1-g SAR (W/kg)": plain(one_gram),
                    "10-g SAR (W/kg)": plain(ten_grams),
                }


def arrays(by_radio: dict[str, list[Result]], market: Market, short: bool) -> Iterator[Block]:
    # A channel has a result for each exposure, with the same powers.
    radios = {
        name: list({(each.row.place, each.option): each for each in results if each.array and each.array.gain}.values())
        for name, results in by_radio.items()
    }
    if not any(radios.values()):
        return
    yield heading("Antennas together")
    if not short:
        yield paragraph(citation_in(market), "citation")
    has_loss = any(power.has_loss(result.row.radio) for results in radios.values() for result in results)
    yield paragraph(
        f"{citation_in(market).removesuffix('.') + '. ' if short else ''}"
        "The time-averaged powers of a channel's antennas are added in mW. "
        f"The EIRP is the larger of the last two columns.{' Each gain is net of its cable loss.' if has_loss else ''}",
        "lead",
    )
    if short:
        results = [result for own in radios.values() for result in own]
        naming = ({"Radio": result.row.radio.name, "Mode": power.band(result.row)} for result in results)
        yield table("", [TableRow(own | row.cells) for own, row in zip(naming, _array_rows(results), strict=True)])
        yield from _directional_gains(results, with_radio=len(radios) > 1)
        return
    for name, results in radios.items():
        if results:
            yield channel_table(name, _array_rows(results))
            yield from _directional_gains(results, with_radio=False)


def _array_rows(results: Sequence[Result]) -> list[TableRow]:
    with_options = power.has_options(results)
    return [
        TableRow(power.option_cells(result, with_options) | _array_cells(result), power.band(result.row))
        for result in results
    ]


def _directional_gains(results: Sequence[Result], with_radio: bool) -> Iterator[Block]:
    modes: dict[str, dict[str, None]] = {}
    for result in results:
        assert result.array and result.array.gain
        row = result.row
        name = f"{row.radio.name} {row.mode.name}".strip() if with_radio else row.mode.name or row.radio.name
        modes.setdefault(result.array.gain.working, {})[f"{name} with {result.option}" if result.option else name] = (
            None
        )
    for working, names in modes.items():
        yield paragraph(f"Directional gain for {', '.join(names)}. {with_minus(working)}.", "worked")


def _array_cells(result: Result) -> dict[str, str]:
    array = result.array
    assert array and array.gain
    is_radiated = array.source.basis is not Basis.CONDUCTED
    powers_mw = [port.eirp_mw if is_radiated else port.conducted_mw for port in array.ports]
    total_mw = array.source.averaged_mw if not is_radiated or not powers_mw else sum(powers_mw)
    return {
        power.CHANNEL: power.label(result.row),
        f"{'EIRP' if is_radiated else 'Power'} of each antenna (mW)": ", ".join(map(figure, powers_mw)),
        "Total (mW)": figure(total_mw),
        "Total (dBm)": fixed(to_db(total_mw), 2),
        "Directional gain (dBi)": fixed(array.gain.dbi, 2),
        "Total × directional gain (mW)": "" if array.by_total_mw is None else figure(array.by_total_mw),
        "Antenna by antenna (mW)": "" if array.by_antenna_mw is None else figure(array.by_antenna_mw),
    }


def matrix(assessment: Assessment) -> Iterator[Block]:
    if not (found := matrix_of(assessment)):
        return
    yield heading("Faces and edges")
    yield paragraph(
        "Each cell is the band's worst channel, at the antenna's distance to that position with the test distance."
    )
    rows = [
        TableRow(
            {"Band": row["name"]}
            | {
                # The space tells a position that is named "Band" from the first column.
                f"{position} ": _lines(cell["word"].upper(), cell["figures"], cell["distance"])
                for position, cell in zip(found["positions"], row["cells"], strict=True)
            }
        )
        for row in found["rows"]
    ]
    yield table("", rows)


def _lines(word: str, comparison: str, distance: str) -> str:
    """A cell is too narrow to name the unit twice."""
    return "\n".join(filter(None, (word, comparison.replace(" mW ≤", " ≤").replace(" mW >", " >"), distance)))


def printed_gains(assessment: Assessment) -> list[MaxGain]:
    """Those of cellular bands and of modules. Any other radio has its antenna, and needs none."""
    modules = {radio.name for radio in assessment.device.radios if radio.at_highest_gain}
    return [gain for gain in assessment.max_gains if gain.mode.cellular_band or gain.radio in modules]


def highest_gains(assessment: Assessment) -> Iterator[Block]:
    if not (gains := printed_gains(assessment)):
        return
    yield heading("Highest antenna gain")
    yield from method(
        [
            "The gain, net of cable loss, is bounded by the exposure limit S at the separation R, and by the band's "
            "limit on radiated power. In decibels:",
            Formula("G_{exposure} = 10 log(B × S × 4πR²) − P_{average}   and   G_{power} = EIRP limit − P_{burst}"),
            "B is 1 for the radio alone, and otherwise the share of the limit that the other radios leave. S is taken "
            "at the band's lowest uplink frequency. The lower of the two gains decides, and is rounded down to 0.1 dB.",
        ]
    )
    for radio in dict.fromkeys(gain.radio for gain in gains):
        own = [gain for gain in gains if gain.radio == radio]
        caption = f"{radio}, at {brief(own[0].source.distance_mm / 10)} cm"
        if any(gain.is_directional for gain in own):
            caption += "; the directional gain of all of its antennas together"
        if any(each.name == radio and power.has_loss(each) for each in assessment.device.radios):
            caption += "; net of the cable loss"
        if own[0].budget is not None:
            caption += f"; colocated, B = {figure(max(own[0].budget, 0))}"
        yield table(caption, [TableRow(_gain_cells(gain, assessment)) for gain in own])
    limits: dict[str, dict[str, None]] = {}
    for gain in gains:
        text = gain.power_limit.text if gain.power_limit else "none is known here, so only exposure was considered"
        limits.setdefault(text, {})[gain.mode.cellular_band or gain.mode.name or gain.radio] = None
    yield paragraph(" ".join(f"Power limit of {', '.join(bands)}: {text}." for text, bands in limits.items()), "small")


def _gain_cells(gain: MaxGain, assessment: Assessment) -> dict[str, str]:
    def decided(gain_dbi: float | None, budget: float) -> str:
        return (
            "none"
            if gain_dbi is None
            else f"{fixed(gain_dbi, 1)} ({'power' if gain.power_decides(budget) else 'exposure'})"
        )

    return {
        "Mode": gain.mode.name or gain.radio,
        "f (MHz)": brief(gain.source.frequency_mhz),
        "Burst power (dBm)": fixed(gain.burst_dbm, 2),
        "Average power (dBm)": fixed(to_db(gain.source.averaged_mw), 2),
        f"S ({unit_label(assessment.rules.far_field.unit)})": figure(gain.exposure_limit),
        "Gain by exposure (dBi)": fixed(gain.exposure_gain_dbi, 2),
        "Gain by power (dBi)": "" if gain.power_gain_dbi is None else fixed(gain.power_gain_dbi, 2),
        "Highest, alone (dBi)": decided(gain.max_gain_dbi, 1),
        "Highest, colocated (dBi)": decided(gain.colocated_gain_dbi, gain.budget or 1) if gain.in_group else "",
    }


def gain_choices(assessment: Assessment) -> list[str]:
    gains = printed_gains(assessment)
    choices = [choice for gain in gains if gain.power_limit for choice in gain.power_limit.choices]
    if sum(radio.at_highest_gain for radio in assessment.device.radios) > 1 and any(gain.in_group for gain in gains):
        choices.append("Modules with no antenna that transmit together share equally what the other radios leave.")
    return choices
