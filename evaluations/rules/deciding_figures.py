"""The few inputs that an assessment's verdict rests on, for a reviewer to hold against their sources."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .blank_tune_ups import tune_up_kind
from .engine import Assessment
from .housings import units_of
from .inputs import Exposure, Place, Row, Side, plain
from .inputs.figures_in_force import figures_in_force
from .inputs.paths import Input, Located, defaults_of, inputs_in, located_rows
from .inputs.wording import noun_of, with_unit
from .market_view import is_used_in
from .results import Result
from .summary_data import FigureData
from .surveys.limits import Field
from .surveys.survey import Survey

_POWERS = ("peak_dbm", "average_dbm", "tune_up")
# A radio's figures are shown in this order, and any other after them.
_ORDER = (
    *("peak_dbm", "average_dbm", "field_dbuv_m", "field_distance_m", "tune_up"),
    *("gain_dbi", "directional_gain_dbi", "antenna_list_dbi", "at_highest_gain", "mimo", "streams"),
    *("cable_loss_db", "option_loss_db", "option_reduction_db", "eirp_as_power"),
    *("distance_mm", "option_distance_mm", "positions_mm", "extremity_distance_mm", "duty_percent"),
)
_OF_ANY_SURVEY = ("distance_mm", "with_all_coils")
_OF_FCC_CONDITIONS = ("power_transfer", "coil_power_w", "client_touches", "fcc_inquiry")


class _Deciding(NamedTuple):
    result: Result
    # Whether it is its radio's worst only as a term of a sum.
    is_for_sum: bool


def deciding_figures(assessment: Assessment) -> list[FigureData]:
    """Each input once, by radio and then by coil."""
    market = assessment.rules.market
    own = (located for located in located_rows(assessment.whole) if is_used_in(located.row.channel, market.key))
    rows = {located.row.place: located for located in own}
    figures: dict[str, FigureData] = {}
    # With one unit, the name of a housing changes no sum.
    of_units = ("housing",) if len(units_of(assessment.device)) > 1 else ()
    for result, is_for_sum in _deciding_results(assessment):
        for row in (result.ports if result.array else ()) or (result.row,):
            for located, found in _inputs_of(result, row, rows, of_units):
                figures.setdefault(found.path, _figure(located, found, is_for_sum=is_for_sum))
    radios = list(assessment.by_radio)
    of_radios = sorted(figures.values(), key=lambda figure: (radios.index(figure["radio"]), rank_of(figure)))
    return of_radios + [figure for survey in assessment.surveys for figure in _of_survey(survey, of_units)]


def rank_of(figure: FigureData) -> int:
    holder, _, field = figure["path"].rpartition(".")
    if holder.startswith("coils"):
        return 0 if ".readings." in holder else 1
    return _ORDER.index(field) if field in _ORDER else len(_ORDER)


def _of_survey(survey: Survey, of_units: tuple[str, ...]) -> Iterator[FigureData]:
    """The readings of each highest sum, and then what is said of the coil."""
    coil = survey.coil
    path = f"coils.{survey.own.index}"
    fields: dict[tuple[int, str], set[str | None]] = defaultdict(set)
    for total in survey.own.highest.values():
        for term in total.terms:
            is_magnetic = total.kind.field is Field.H
            fields[term.at, total.where].add(coil.readings[term.at].magnetic_field if is_magnetic else "e_v_m")
    for (at, where), names in sorted(fields.items()):
        reading = coil.readings[at]
        part = ", ".join(filter(None, (where, f"{plain(reading.frequency_mhz)} MHz")))
        for found in inputs_in(reading, f"{path}.readings.{at}"):
            if found.field in {*names, "frequency_mhz", "probe_distance_mm"}:
                yield _described(coil.name, part, reading, found)
    own = (*_OF_ANY_SURVEY, *of_units, *(_OF_FCC_CONDITIONS if survey.own.rules.has_fcc_conditions else ()))
    yield from (_described(coil.name, "", coil, found) for found in inputs_in(coil, path) if found.field in own)


def _deciding_results(assessment: Assessment) -> Iterator[_Deciding]:
    alike = defaultdict(list)
    for result in assessment.results:
        alike[result.row.place.radio, result.side, result.antenna_port, result.option].append(result)
    for results in alike.values():
        # One reported SAR stands for many channels, and the strongest of them is the one to look at.
        worst = max(results, key=lambda result: (result.badness, result.row.channel.level_mw or 0))
        yield _Deciding(worst, is_for_sum=False)
    for total in assessment.sums:
        results = [part.result for part in total.parts if part.result]
        yield from (_Deciding(result, is_for_sum=True) for result in results if not result.by_reported_sar)


def _inputs_of(
    result: Result, row: Row, rows: Mapping[Place, Located], of_units: tuple[str, ...]
) -> Iterator[tuple[Located, Input]]:
    """`row` is as it was evaluated, and `rows` are as they were given."""
    located = rows[row.place]
    found: list[Input | None] = [*figures_in_force(located, result.side, result.option).values()]
    found += [located.first("eirp_as_power"), located.first(*of_units)]
    found += [located.first("directional_gain_dbi"), located.first("at_highest_gain"), _sar(located, result.side)]
    if row.channel.field_dbuv_m is not None:
        found.append(located.first("field_distance_m"))
    if result.array:
        found += [located.first("mimo"), located.first("streams")]
    is_total = row.radio.antennas and not row.channel.antenna_port
    if is_total and not result.option and not located.first("directional_gain_dbi"):
        found += [given for given in located.inputs() if given.field == "gain_dbi"]
    yield from ((located, given) for given in found if given)
    if row.channel.tune_up and not located.row.channel.tune_up:
        lender = _lender(located, rows)
        own = figures_in_force(lender, result.side)
        yield lender, own["tune_up"]
        if own["tune_up"].value.around_measured and "measured" in own:
            yield lender, own["measured"]


def _sar(located: Located, side: Side) -> Input | None:
    lists = (found for found in located.inputs() if found.field == "position_sar_w_kg")
    of_position = next((found for found in lists if side.position and found.value.get(side.position) is not None), None)
    return of_position or located.first("sar_1g_w_kg" if side.exposure is Exposure.BODY else "sar_10g_w_kg")


def _lender(located: Located, rows: Mapping[Place, Located]) -> Located:
    """The channel whose tune-up a blank one takes."""
    own = located.row
    of_mode = (other for other in rows.values() if other.row.mode is own.mode and other.row.channel.tune_up)
    alike = (other for other in of_mode if tune_up_kind(other.row.channel) == tune_up_kind(own.channel))
    return max(alike, key=lambda other: other.row.channel.level_mw or 0)


def _figure(located: Located, found: Input, *, is_for_sum: bool) -> FigureData:
    row = located.row
    holder = dict(located.parts)[found.path.rpartition(".")[0]]
    if holder is row.channel:
        frequency = f" ({plain(row.channel.frequency_mhz)} MHz)" if row.channel.label else ""
        part = f"{row.short_name}{frequency}{', worst in a sum' if is_for_sum else ''}"
    else:
        part = "" if holder is row.radio else holder.name if holder is row.mode else f"Antenna {holder.name}"
    return _described(row.radio.name, part, holder, found, f", {row.basis.label}" if found.field in _POWERS else "")


def _described(member: str, part: str, holder: object, found: Input, basis: str = "") -> FigureData:
    noun = noun_of(found.field, found.path)
    return {
        "radio": member,
        "path": found.path,
        "label": noun[0].upper() + noun[1:] + basis,
        "part": part,
        "value": with_unit(found.field, found.text),
        "is_default": defaults_of(holder)[found.field] == found.text,
    }
