"""Whether a device that passes would still pass if its document meant something worse."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from ..notation import fold
from ..rules.engine import Assessment, assess
from ..rules.fitting import has_option_figures, without_list
from ..rules.housings import all_at_once
from ..rules.inputs import MOBILE_FROM_MM, Channel, Device, NamedFigures, Place, Radio, Row, TuneUp
from ..rules.inputs.marks import markets_in
from ..rules.inputs.units import from_db
from ..rules.registry import RULE_SETS
from ..rules.results import Verdict
from ..rules.route import Route
from ..rules.rule_set import RuleSet
from ..rules.source import Source
from .merging.conditions import emission_of

# Parts the name of a radio from that of a piece of it that is tried as a radio of its own.
PIECE = "\t"
_HIGHEST_MW = 1e8
_HIGHEST_DBI = 100
_LOST = (Verdict.FAIL, Verdict.NOT_COVERED)


class Trial:
    def __init__(self, device: Device, rule_sets: Sequence[RuleSet], places: Collection[Place] | None = None) -> None:
        """`places` are those of the document's channels, if the device has others too."""
        self.device = device
        self.rows = [row for row in device.rows() if places is None or row.place in places]
        self._rule_sets = _with_those_of_the_rest(rule_sets, self.rows)
        self._tried: dict[Device, set[Place]] = {}

    @cached_property
    def assessments(self) -> list[Assessment]:
        return [assess(self.device, rules) for rules in self._rule_sets]

    @cached_property
    def _routes(self) -> set[tuple[Route, Source]]:
        """Those of every rule set, for the first two channels and the last of each mode."""
        thinned = replace(self.device, radios=tuple(_thinned(radio) for radio in self.device.radios))
        sources = {result.source for result in assess(thinned, self._rule_sets[0]).results if result.source}
        return {
            (route, replace(source, gain_dbi=source.gain_dbi or 0))
            for source in sources
            for rules in RULE_SETS.values()
            for route in rules.routes(source)
        }

    @cached_property
    def thresholds_mw(self) -> set[float]:
        found = set()
        for route, source in self._routes:
            check = route.check(source)
            printable = route.printable(source, check) if check else []
            found |= {limit for unit, _, limits in printable if unit == "mW" for limit in limits}
        return found

    @cached_property
    def methods(self) -> str:
        """What our own exhibits print of those routes."""
        routes = {route for route, _ in self._routes}
        return fold(" ".join(part for route in routes for part in route.method() if isinstance(part, str)))

    @cached_property
    def limit_distances_mm(self) -> set[float]:
        """Where each far-field result would just meet its limit."""
        results = (result for assessment in self.assessments for result in assessment.results)
        return {
            float(result.source.distance_mm) * result.decision.check.ratio**0.5
            for result in results
            if result.source and result.decision.check and result.source.distance_mm >= MOBILE_FROM_MM
        }

    def changed(self, change: Callable[[Row], Channel]) -> Device:
        radios = []
        for index, radio in enumerate(self.device.radios):
            channels = iter([change(row) for row in radio.rows(index)])
            modes = (replace(mode, channels=tuple(next(channels) for _ in mode.channels)) for mode in radio.modes)
            radios.append(replace(radio, modes=tuple(modes)))
        return replace(self.device, radios=tuple(radios))

    def raised(self, rows: Iterable[Row], more_db: float) -> Device:
        factors = {row.place: from_db(more_db) for row in rows}
        return self.changed(lambda row: times(row.channel, factors.get(row.place, 1)))

    def with_gains(self, rows: Iterable[Row], change: Callable[[float], float]) -> Device:
        gains_dbi = {}
        with_options = set()
        for row in rows:
            own_dbi = row.gain_dbi
            if has_option_figures(row.radio):
                # Each option has a gain of its own, with its own loss and distance.
                with_options.add(row.radio.name)
                own_dbi = row._replace(radio=without_list(row.radio)).gain_dbi
            if own_dbi is not None:
                gains_dbi[row.place] = own_dbi

        def changed(gain_dbi: Decimal) -> Decimal:
            return Decimal(f"{min(change(float(gain_dbi)), _HIGHEST_DBI):.2f}")

        def with_gain(row: Row) -> Channel:
            if row.place not in gains_dbi:
                return row.channel
            return replace(row.channel, gain_dbi=changed(gains_dbi[row.place]))

        def with_list(radio: Radio) -> Radio:
            pairs = tuple((name, changed(gain_dbi)) for name, gain_dbi in radio.antenna_list_dbi or ())
            return replace(radio, antenna_list_dbi=NamedFigures(pairs)) if radio.name in with_options else radio

        device = self.changed(with_gain)
        return replace(device, radios=tuple(map(with_list, device.radios)))

    @cached_property
    def _failing(self) -> set[Place]:
        lost: set[Place] = set().union(*map(self._lost, self.assessments))
        for assessment in self.assessments:
            lost |= {result.row.place for result in assessment.results if result.verdict is Verdict.INCOMPLETE}
            lost |= {error.place for error in assessment.errors}
        # The total of several antennas is reported on one of their rows.
        totals = {emission_of(row) for row in self.rows if row.place in lost}
        return lost | {row.place for row in self.rows if emission_of(row) in totals}

    def fails(self, place: Place) -> bool:
        """Whether a row does not pass as it is: alone, with its other antennas, or in a sum."""
        return not self._failing.isdisjoint((place, Place(place.radio)))

    def turned(self, worse: Device) -> set[Place]:
        """The rows, and the radios in sums, that pass as they are and would not in `worse`."""
        if worse not in self._tried:
            pairs = zip(self._rule_sets, self.assessments, strict=True)
            lost = (self._lost(assess(worse, rules)) - self._lost(before) for rules, before in pairs)
            self._tried[worse] = set().union(*lost)
        return self._tried[worse]

    def turns(self, worse: Device) -> bool:
        """Whether a radio that passes would not."""
        lost_anyway = [{place.radio for place in self._lost(assessment)} for assessment in self.assessments]
        return any(place.radio not in radios for place in self.turned(worse) for radios in lost_anyway)

    def _lost(self, assessment: Assessment) -> set[Place]:
        device = assessment.device
        sums = assessment.sums
        if not device.groups and not device.never_together:
            sums = sums + [total for group in all_at_once(device) for total in assessment.adder.sums_of(group)]
        indexes = {radio.name: index for index, radio in enumerate(self.device.radios)}

        def index_of(name: str) -> int | None:
            return indexes.get(name.partition(PIECE)[0])

        rows = (result.row for result in assessment.results if result.decision.verdict in _LOST)
        radios = (name for total in sums if total.verdict in _LOST or total.ratio is None for name in total.radios)
        return {Place(index_of(row.radio.name), row.place.row) for row in rows} | {Place(index_of(n)) for n in radios}


def _with_those_of_the_rest(rule_sets: Sequence[RuleSet], rows: Sequence[Row]) -> list[RuleSet]:
    """A row that is only for other markets is tried in one of them, since nobody asks again once that is added."""
    found = list(rule_sets)
    for keys in dict.fromkeys(markets_in(row.channel.markets) for row in rows):
        if keys.isdisjoint(rules.market.key for rules in found):
            found.append(next(rules for rules in RULE_SETS.values() if rules.market.key in keys))
    return found


def times(channel: Channel, factor: float) -> Channel:
    if factor == 1 or channel.level_mw is None:
        return channel
    level_mw = Decimal(f"{min(channel.level_mw * factor, _HIGHEST_MW):.12f}")
    return replace(channel, tune_up=TuneUp(max_mw=level_mw or Decimal(1)))


def _thinned(radio: Radio) -> Radio:
    modes = []
    for mode in radio.modes:
        channels = mode.channels[:2] + mode.channels[2:][-1:]
        modes.append(replace(mode, channels=tuple(channel.unmarked for channel in channels)))
    return replace(radio, modes=tuple(modes))
