"""A radio's channels to results: one for each side, and for each antenna unless they are evaluated as one."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace

from .arrays import Array, channels_of, combined, of_total
from .chargers import not_covered
from .fitting import Fitted, as_evaluated
from .inputs import MOBILE_FROM_MM, Basis, Exposure, Place, Population, Radio, Row, Side
from .results import Decision, Result, Verdict
from .route import Unconfirmed
from .rule_set import RuleSet
from .source import MissingGainError, Source, source_of

PER_POSITION = Unconfirmed(
    "per-position",
    "deciding each face and edge from the antenna's distance to it",
    "the FCC's KDB 616217 D04 and 941225 D06",
)
FIELD_DUTY = Unconfirmed("field-duty", "applying the duty cycle once to a peak field strength", "ANSI C63.10")
_STAYS_PORTABLE = f"Each face and edge is evaluated as portable, even {MOBILE_FROM_MM} mm or more from the antenna."
_OWN_SOURCE = f"Under {MOBILE_FROM_MM} mm, each antenna is a source with its own power, gain and distance."
_ONE_SAR = "A reported SAR that names no position stands for the nearest, and for each that is not excluded."
_EIRP_AS_POWER = (
    "The antenna cannot be reached, so the EIRP stands for the conducted power. If the antenna's gain is negative, "
    "the conducted power is higher by as much."
)
_CABLE_LOSS = "A cable's loss is taken from the antenna's gain. It never lowers the conducted power."


@dataclass(frozen=True)
class Decider:
    rules: RuleSet
    population: Population
    options: frozenset[str]
    # The rows whose inputs have an error.
    contradicted: Collection[Place] = ()
    # The names of the radios that take no power route.
    chargers: Collection[str] = ()
    exposure_names: Mapping[Exposure, str] = field(default_factory=dict)
    # Where each row stands in the whole device, if a market has only a part of it.
    places: Mapping[Place, Place] = field(default_factory=dict)
    # Of the antenna that is fitted.
    option: str = ""
    reduction_db: float = 0

    def results_of(self, radio: Radio, index: int) -> list[Result]:
        return [result for fitted in as_evaluated(radio) for result in self.results_with(fitted, index)]

    def results_with(self, fitted: Fitted, index: int) -> list[Result]:
        decider = replace(self, option=fitted.option, reduction_db=fitted.reduction_db)
        rows = fitted.radio.rows(index)
        if self.places:
            rows = [row._replace(place=self.places[row.place]) for row in rows]
        return [result for ports in channels_of(rows) for result in decider._of_channel(ports)]

    def sources_of(self, row: Row) -> list[Source]:
        """Those of the row's channel as a whole, and then its own."""
        sources = [self._source(row, side) for side in row.sides_mm]
        if row.radio.antennas or row.channel.antenna_port:
            alike = [each for each in row.mode.channels if each.frequency_mhz == row.channel.frequency_mhz]
            rows = [row._replace(channel=each, place=Place(row.place.radio, at)) for at, each in enumerate(alike)]
            results = (result for channel in channels_of(rows) for result in self._of_channel(channel))
            sources[:0] = [result.source for result in results if result.array]
        return [source for source in sources if source]

    def _of_channel(self, rows: tuple[Row, ...]) -> Iterator[Result]:
        sides = [row.sides_mm for row in rows]
        as_one = [
            Side(exposure)
            for exposure in Exposure
            if rows[0].channel.antenna_port
            and (len(rows) > 1 or rows[0].mode.directional_gain_dbi is not None)
            and all(each.get(Side(exposure), 0) >= MOBILE_FROM_MM for each in sides)
        ]
        for row, own in zip(rows, sides, strict=True):
            for side in own:
                if side not in as_one:
                    yield self._alone(row, side, rows if len(rows) > 1 else ())
                elif row is rows[0]:
                    yield self._as_one(rows, side)

    def _source(self, row: Row, side: Side) -> Source | None:
        source = source_of(row, side.exposure, self.population, self.options, side.position)
        return replace(source, reduction_db=self.reduction_db) if source and self.reduction_db else source

    def _as_one(self, rows: tuple[Row, ...], side: Side) -> Result:
        ports = [source for row in rows if (source := self._source(row, side))]
        array = combined(ports, rows[0]) if len(ports) == len(rows) else None
        return self._result(rows[0], side, array.source if array else None, rows, array)

    def _alone(self, row: Row, side: Side, ports: tuple[Row, ...]) -> Result:
        source, channel = self._source(row, side), row.channel
        is_total = row.radio.antennas and not channel.antenna_port
        array = of_total(source, row) if source and is_total else None
        result = self._result(row, side, array.source if array else source, ports, array)
        if side.position is None or result.source is None or result.is_reported:
            return result
        one_sar_w_kg = row.reported_sar_w_kg(Side(side.exposure))
        distances_mm = [each for other, each in row.sides_mm.items() if other.position]
        is_nearest = row.sides_mm[side] == min(distances_mm)
        if one_sar_w_kg is None or not (is_nearest or result.decision.verdict is Verdict.FAIL):
            return result
        tested = replace(result.source, reported_sar_w_kg=float(one_sar_w_kg))
        retried = self._result(row, side, tested, ports, array, _ONE_SAR)
        return retried if retried.by_reported_sar else result

    def _result(
        self, row: Row, side: Side, source: Source | None, ports: tuple[Row, ...], array: Array | None, *choices: str
    ) -> Result:
        if row.radio.name in self.chargers:
            uncovered = Decision(Verdict.NOT_COVERED, not_covered(self.rules.survey))
            return Result(row, side.exposure, None, uncovered, uncovered.verdict, side.position, ports)
        decision = self.rules.decide(source) if source else Decision(Verdict.INCOMPLETE, "No power is given.")
        unconfirmed: tuple[Unconfirmed, ...] = ()
        if array:
            unconfirmed, choices = array.unconfirmed, (*choices, *array.choices)
        elif ports:
            choices += (_OWN_SOURCE,)
        if side.position is not None:
            unconfirmed, choices = (*unconfirmed, PER_POSITION), (*choices, _STAYS_PORTABLE)
        if row.channel.field_dbuv_m is not None and row.mode.duty_percent < 100:
            unconfirmed += (FIELD_DUTY,)
        if source and source.takes_eirp_as_power and decision.route and Basis.CONDUCTED in decision.route.powers:
            choices += (_EIRP_AS_POWER,)
        if row.loss_db:
            choices += (_CABLE_LOSS,)
        if (check := decision.check) and (unconfirmed or choices):
            noted = replace(check, unconfirmed=check.unconfirmed + unconfirmed, choices=check.choices + choices)
            decision = replace(decision, check=noted)
        doubted = any(each.place in self.contradicted for each in (ports if array else ()) or (row,))
        verdict = Verdict.INCOMPLETE if doubted and decision.verdict is Verdict.PASS else decision.verdict
        return Result(
            row,
            side.exposure,
            source,
            decision,
            verdict,
            side.position,
            ports,
            array,
            option=self.option,
            exposure_name=self.exposure_names.get(side.exposure, ""),
            bystander_distance_mm=self._bystander_distance_mm(source),
        )

    def _bystander_distance_mm(self, source: Source | None) -> float | None:
        if source is None or not source.occupational:
            return None
        return far_field_distance_mm(replace(source, population=Population.GENERAL), self.rules)


def far_field_distance_mm(source: Source, rules: RuleSet) -> float | None:
    """Where a mobile source meets the limit, whichever route decided it."""
    try:
        check = rules.far_field.check(source) if source.mobile else None
    except MissingGainError:
        return None
    return check.compliance_distance_mm if check else None


def at_power(result: Result, rules: RuleSet, level_mw: float | None = None, factor: float = 1) -> Result:
    """The result if each port had that tune-up maximum, or its own times `factor`."""
    if result.source is None:
        return result
    if level_mw and result.array and result.array.ports:
        source = combined([replace(port, level_mw=level_mw) for port in result.array.ports], result.row).source
    else:
        source = replace(result.source, level_mw=level_mw or result.source.level_mw * factor)
    decision = rules.decide(source)
    return Result(
        result.row,
        result.exposure,
        source,
        decision,
        decision.verdict,
        result.position,
        result.ports,
        result.array,
        result.option,
    )
