"""Which channels and readings an exhibit prints, where it does not print them all."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ..rules.engine import Assessment
from ..rules.inputs import Place, Row
from ..rules.inputs.band_names import band_of
from ..rules.inputs.technology import band_name
from ..rules.matrix import worst_per_band
from ..rules.results import Result, Verdict
from ..rules.surveys.spots import folded
from ..rules.surveys.summary import readings_data
from ..rules.surveys.survey import Survey

_WIDE_BANDS_MHZ = ((2400, 2500), (4900, 5925), (5925, 7125))


def worst_per_mode(results: Sequence[Result]) -> list[Result]:
    alike = defaultdict(list)
    for result in results:
        key = result.row.mode.name, result.option, result.antenna_port, result.side, result.decision.route
        alike[key].append(result)
    kept = {id(max(group, key=lambda result: result.badness)) for group in alike.values()}
    return [result for result in results if id(result) in kept or result.verdict is not Verdict.PASS]


def of_short_form(assessment: Assessment) -> dict[str, list[Result]]:
    """By radio. A channel is printed whole: with each of its antennas, exposures and positions."""
    places = {_place(result) for result in _needed(assessment)}
    return {
        name: [result for result in results if _place(result) in places]
        for name, results in assessment.by_radio.items()
    }


def _place(result: Result) -> Place:
    return result.channel_key[0]


def _needed(assessment: Assessment) -> Iterator[Result]:
    faulty = {finding.place for finding in assessment.errors}
    alike = defaultdict(list)
    for result in assessment.results:
        row = result.row
        key = row.radio.name, _band(row), result.option, result.antenna_port, result.side, result.decision.route
        alike[key].append(result)
        if result.verdict is not Verdict.PASS or any(port.place in faulty for port in result.ports or (row,)):
            yield result
    for results in alike.values():
        yield max(results, key=lambda result: (result.badness, _power_mw(result)))
        if any(result.bystander_distance_mm for result in results):
            yield max(results, key=lambda result: result.bystander_distance_mm or 0)
    yield from in_sums(assessment)
    yield from (result for cells in worst_per_band(assessment).values() for result in cells.values())


def _power_mw(result: Result) -> float:
    """A reported SAR is the same for every channel, so the strongest stands for them."""
    return result.source.averaged_mw if result.source else 0


def resting_on_measurements(assessment: Assessment, shown: dict[str, list[Result]]) -> dict[str, list[Result]]:
    """Without the radios whose figures all follow from a tune-up that nothing calls in question."""
    doubted = {finding.place for finding in assessment.findings if finding.code == "no-tune-up"}
    doubted |= {finding.place for finding in assessment.errors}

    def rests(row: Row) -> bool:
        tune_up = row.channel.tune_up
        return not tune_up or tune_up.around_measured or row.channel.field_dbuv_m is not None or row.place in doubted

    return {name: results for name, results in shown.items() if any(rests(result.row) for result in results)}


def in_sums(assessment: Assessment) -> list[Result]:
    """A position's sum that waits for a SAR test prints no term."""
    printed = (total for total in assessment.sums if not (total.position and total.awaits_sar))
    return [part.result for total in printed for part in total.parts if part.result]


def _band(row: Row) -> object:
    """What the channels of one band share. Where no name tells the band, each 100 MHz is one."""
    frequency_mhz = float(row.channel.frequency_mhz)
    if row.mode.cellular_band:
        return row.mode.cellular_band.casefold()
    named = band_of(f"{row.radio.name} {row.mode.name}", frequency_mhz)
    if named != band_name(frequency_mhz):
        return named
    wide = next((edges for edges in _WIDE_BANDS_MHZ if edges[0] <= frequency_mhz <= edges[1]), None)
    if wide or frequency_mhz > _WIDE_BANDS_MHZ[-1][1]:
        return wide or named
    return frequency_mhz // 100 or (int(frequency_mhz // 10), frequency_mhz < 1)


def channel_count(results: Iterable[Result]) -> int:
    """A channel on several antennas counts once."""
    rows = (row for result in results for row in result.ports or (result.row,))
    return len(
        {(r.radio.name, r.mode.name, r.channel.frequency_mhz) if r.channel.antenna_port else r.place for r in rows}
    )


def readings_of_short_form(survey: Survey) -> list[int]:
    """The indexes of all the readings at each load that gives a highest sum, or that does not pass."""
    own = survey.own
    readings = survey.coil.readings
    if own.has_errors or not own.is_in_range or not own.highest:
        return list(range(len(readings)))
    totals = [*own.highest.values(), *(total for spot in own.spots for total in spot.totals if not total.passes)]
    needed = {term.at for total in totals for term in total.terms}
    needed |= {at for at, data in enumerate(readings_data(survey)) if data["verdict"] != Verdict.PASS}
    loads = {folded(readings[at].load) for at in needed}
    spots = (spot for spot in own.spots if any(folded(readings[at].load) in loads for at in spot.readings))
    return sorted(at for spot in spots for at in spot.readings)
