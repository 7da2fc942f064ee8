"""How far each kind of person must keep from each antenna and coil of a device that passes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from ..rules.engine import Assessment
from ..rules.fitting import has_option_figures, without_list
from ..rules.inputs import FLOOR_MM, Exposure, Population, Radio, Side
from ..rules.keep_away import whole_cm
from ..rules.numbers import within
from ..rules.results import Result, Verdict
from ..rules.rule_set import RuleSet

_BODY = Side(Exposure.BODY)


class People(Enum):
    ANYONE = auto()
    WORKERS = auto()
    BYSTANDERS = auto()


class Kept(NamedTuple):
    """One distance that a manual states."""

    people: People
    side: Side
    # Of a radio or a coil.
    name: str
    # 0 where no separation is needed.
    distance_mm: Decimal
    evaluated_mm: Decimal
    option: str = ""
    port: str = ""


def separations(assessment: Assessment) -> list[Kept]:
    is_for_workers = assessment.device.population is Population.OCCUPATIONAL
    people = People.WORKERS if is_for_workers else People.ANYONE
    found = []
    for radio in assessment.device.radios:
        for option, results in by_antenna(assessment, radio).items():
            own = list(_of_antenna(people, option, results, assessment.rules))
            found += own
            if assessment.has_all_bystanders:
                found.append(_for_bystanders(own, results, assessment))
    for survey in assessment.surveys:
        found.append(Kept(people, _BODY, survey.coil.name, _whole_cm_mm(survey.distance_mm), survey.distance_mm))
    return found


def by_antenna(assessment: Assessment, radio: Radio) -> dict[str, Sequence[Result]]:
    """A radio's results with each antenna of its list, and under no name those with its own."""
    evaluated: dict[str, list[Result]] = defaultdict(list)
    for result in assessment.by_radio[radio.name]:
        evaluated[result.option].append(result)
    if has_option_figures(radio) or not radio.antenna_list_dbi or not evaluated:
        return dict(evaluated)
    # The highest gain was evaluated, and stands for any antenna that has no results of its own.
    worst = evaluated[""]
    alone = {
        each.fitted.option: each.results for each in assessment.antenna_options if each.fitted.radio.name == radio.name
    }
    names = [name for name, _ in radio.antenna_list_dbi]
    if any(row.gain_dbi is not None for row in without_list(radio).rows()):
        names.insert(0, "")
    return {name: alone.get(name, worst) for name in names}


def _of_antenna(people: People, option: str, results: Sequence[Result], rules: RuleSet) -> Iterator[Kept]:
    alike = defaultdict(list)
    for result in results:
        for row in (result.ports if result.array else ()) or (result.row,):
            alike[row.channel.antenna_port, result.side, row.sides_mm[result.side]].append(result)
    for (port, side, evaluated_mm), own in alike.items():
        distance_mm = _stated_mm(evaluated_mm, side, own, rules)
        yield Kept(people, side, own[0].row.radio.name, distance_mm, evaluated_mm, option, port)


def _stated_mm(evaluated_mm: Decimal, side: Side, results: Sequence[Result], rules: RuleSet) -> Decimal:
    if evaluated_mm <= FLOOR_MM and all(_holds_in_contact(result, rules) for result in results):
        return Decimal(0)
    rounded_mm = _whole_cm_mm(evaluated_mm)
    # The way from an antenna to a face or an edge is mostly the housing's. Rounded up, it would ask for a gap.
    if side.position or rounded_mm == evaluated_mm:
        return evaluated_mm
    # Rounding can cross into another route: 195 mm is portable, and 20 cm is mobile.
    return rounded_mm if all(_holds_at(rounded_mm, result, rules) for result in results) else evaluated_mm


def _whole_cm_mm(distance_mm: Decimal) -> Decimal:
    return Decimal(10 * math.ceil(distance_mm / 10))


def _holds_in_contact(result: Result, rules: RuleSet) -> bool:
    """The exemptions treat any nearer source as one at 5 mm. A measurement holds only where it was made."""
    source = result.source
    if source is None or source.reported_sar_w_kg is not None or source.reported_density_w_m2 is not None:
        return False
    return _holds_at(Decimal(0), result, rules)


def _holds_at(distance_mm: Decimal, result: Result, rules: RuleSet) -> bool:
    """Whether the channel passes there too, and adds no more to any sum."""
    if result.source is None:
        return False
    moved = replace(result.source, distance_mm=float(distance_mm))
    decision = rules.decide(moved)
    if decision.verdict is not Verdict.PASS or moved.mobile != result.source.mobile:
        return False
    before = rules.term(result.source, result.decision).ratio
    after = rules.term(moved, decision).ratio
    return before is None or (after is not None and within(after, before))


def _for_bystanders(of_workers: Sequence[Kept], results: Sequence[Result], assessment: Assessment) -> Kept:
    """With this antenna, beside the worst antenna of each radio that transmits with it."""
    workers = max(of_workers, key=lambda kept: kept.distance_mm)
    own_mm = max(result.bystander_distance_mm or 0 for result in results)
    alone_mm = {each.radios[0]: each.distance_mm for each in assessment.bystanders if len(each.radios) == 1}
    needed_mm = max(
        math.hypot(own_mm, *(alone_mm[name] for name in each.radios if name != workers.name))
        for each in assessment.bystanders
        if workers.name in each.radios
    )
    distance_mm = max(Decimal(10 * whole_cm(needed_mm)), workers.distance_mm)
    return Kept(People.BYSTANDERS, _BODY, workers.name, distance_mm, distance_mm, workers.option)
