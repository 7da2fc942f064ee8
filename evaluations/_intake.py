"""What a file's reading means for the device made from it. The import page and `evaluate` both come through here."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from .rules.engine import Assessment, assess
from .rules.inputs import Channel, Derived, Device, Group, InputError, Place, Radio, TuneUp, plain
from .rules.numbers import figure
from .rules.printed import Recheck, mismatch_findings, recheck
from .rules.results import Finding, Severity, Verdict
from .rules.rule_set import RuleSet
from .rules.simultaneous import sums_of
from .rules.source import FLOOR_MM
from .tables._places import place_of_cells
from .tables.choices import Choices
from .tables.grid import Spot
from .tables.layout import Kind
from .tables.ledger import Fate, Question
from .tables.reader import Reading, with_defaults

DEFAULT_DISTANCE_MM = Decimal(FLOOR_MM)
Change = Callable[[Place, Channel], Channel]


@dataclass(frozen=True)
class Appraisal:
    # Warnings that stay with the device: printed-mismatch and set-aside.
    findings: list[Finding]
    # Each is the error unread-figure until it is settled.
    questions: list[Question]
    fates: dict[Spot, Fate]
    # For a cell that is wrong, what it should be.
    remarks: dict[Spot, str]


def filled_in(radio: Radio, choices: Choices) -> Radio:
    """With the gain and distance that the user gave. Failing those, at the nearest distance that the rules know."""
    radio = with_defaults(radio, choices)
    return radio if radio.distances_mm else replace(radio, distance_mm=DEFAULT_DISTANCE_MM)


def appraise(
    reading: Reading, device: Device, rules: RuleSet, places: Mapping[Place, Place] | None = None
) -> Appraisal:
    """`places` says where each of the file's channels stands in `device`, if that is not as in the file."""
    rechecks = recheck(device, rules, [(places[place] if places else place, each) for place, each in reading.printed])
    fates, remarks = dict(reading.ledger.fates), {}
    for each in rechecks:
        spot = Spot(*each.printed.cell) if each.printed.cell else None
        if spot and each.expected is None and fates.get(spot) is Fate.CHECKED:
            fates[spot] = Fate.HARMLESS
        elif spot and each.expected is not None and not each.follows:
            remarks[spot] = f"The inputs give {figure(each.expected)}."
            fates[spot] = Fate.UNREAD if fates.get(spot) is Fate.UNREAD else Fate.WRONG
    asked = [*_on_rivals(reading, rechecks, device, rules, fates), *_on_frequencies(reading, device, rules)]
    if places:
        asked += _on_nearer_distances(reading, device, places, fates)
    fates |= {spot: Fate.UNREAD for question in asked for spot in question.spots if spot not in remarks}
    findings = mismatch_findings(device, rechecks)
    findings += [Finding("set-aside", Severity.WARNING, sentence) for sentence in reading.set_aside.values()]
    return Appraisal(findings, [*reading.questions, *asked], fates, remarks)


def with_findings(
    assessment: Assessment, appraisal: Appraisal, remedy: Callable[[Question], str] | None = None
) -> Assessment:
    """`remedy` says how to settle a question, where the page's buttons are not at hand."""
    errors = [
        Finding("unread-figure", Severity.ERROR, f"{each.message} {remedy(each)}" if remedy else each.message)
        for each in appraisal.questions
    ]
    return replace(assessment, findings=[*errors, *assessment.findings, *appraisal.findings])


def _on_rivals(
    reading: Reading, rechecks: list[Recheck], device: Device, rules: RuleSet, fates: dict[Spot, Fate]
) -> Iterator[Question]:
    """A wrong figure is only a warning, unless the device would fail if it were the right one."""
    higher = [each for each in rechecks if each.excess > 1 and each.printed.cell]
    excess: dict[Place, float] = defaultdict(lambda: 1)
    for each in higher:
        excess[each.place] = max(excess[each.place], each.excess)

    def raised(place: Place, channel: Channel) -> Channel:
        if place not in excess or channel.level_mw is None:
            return channel
        return replace(
            channel, tune_up=TuneUp(max_mw=Decimal(f"{min(channel.level_mw * excess[place], 1e8):.12f}") or Decimal(1))
        )

    turned = _turned(device, rules, raised) if higher else set()
    by_column: dict[tuple[int, int], list[Recheck]] = defaultdict(list)
    for each in rechecks:
        cell = each.printed.cell
        other_band = (
            each.printed.what is Derived.FREQUENCY
            and each.expected
            and abs(float(each.printed.value) / each.expected - 1) > 0.1
        )
        decides = each.excess > 1 and (each.place in turned or Place(each.place.radio) in turned)
        if cell and (decides or other_band) and fates.get(Spot(*cell)) is not Fate.UNREAD:
            by_column[cell[0], cell[2]].append(each)
    for (grid, _), alike in by_column.items():
        first, spots = alike[0], tuple(Spot(*each.printed.cell) for each in alike if each.printed.cell)
        why = (
            f"The row's inputs give {figure(first.expected or 0)}, and if this figure is the right one the device may "
            "not pass. Correct the inputs, or set this aside."
        )
        yield Question(
            first.printed.where, plain(first.printed.value), why, place_of_cells(reading.grids[grid], spots), spots
        )


def _on_nearer_distances(
    reading: Reading, device: Device, places: Mapping[Place, Place], fates: dict[Spot, Fate]
) -> Iterator[Question]:
    """Rows with no distance take that of the radio that they are imported into, which the reader does not know."""
    taking = {there.radio for here, there in places.items() if not reading.radios[here.radio or 0].distances_mm}
    furthest_mm = max((device.radios[at or 0].distance_mm or 0 for at in taking), default=0)
    for each in (each for each in reading.statements if each.kind is Kind.DISTANCE):
        line, spots = each.passage.line, each.passage.spots
        if max(each.value, DEFAULT_DISTANCE_MM) < furthest_mm and fates.get(spots[0]) is Fate.HARMLESS:
            grid = reading.grids[line.grid]
            why = f"This distance is less than the device's {plain(furthest_mm)} mm, and was not used."
            yield Question(grid.where(line), each.shown, why, place_of_cells(grid, spots), spots)


def _on_frequencies(reading: Reading, device: Device, rules: RuleSet) -> list[Question]:
    def in_gigahertz(place: Place, channel: Channel) -> Channel:
        return replace(channel, frequency_mhz=channel.frequency_mhz.scaleb(3)) if place in unlikely else channel

    if not reading.suspects:
        return []
    unlikely = {each.place for each in assess(device, rules).findings if each.code == "unlikely-frequency"}
    return reading.suspects if _turned(device, rules, in_gigahertz) else []


def _turned(device: Device, rules: RuleSet, change: Change) -> set[Place]:
    """The rows, and the radios in sums, that pass as they are and would not with `change`."""
    try:
        radios = tuple(_changed(radio, index, change) for index, radio in enumerate(device.radios))
    except InputError:
        return {row.place for row in device.rows()}
    return _failing(replace(device, radios=radios), rules) - _failing(device, rules)


def _changed(radio: Radio, index: int, change: Change) -> Radio:
    channels = (change(row.place, row.channel) for row in radio.rows(index))
    modes = tuple(replace(mode, channels=tuple(next(channels) for _ in mode.channels)) for mode in radio.modes)
    return replace(radio, modes=modes)


def _failing(device: Device, rules: RuleSet) -> set[Place]:
    assessment = assess(device, rules)
    sums, names = assessment.sums, [radio.name for radio in device.radios]
    if len(names) > 1 and not device.groups and not device.never_together:
        sums = sums + sums_of(Group(tuple(names)), assessment.by_radio, rules)
    lost = (Verdict.FAIL, Verdict.NOT_COVERED)
    rows = {result.row.place for result in assessment.results if result.decision.verdict in lost}
    return rows | {Place(names.index(name)) for total in sums if total.verdict in lost for name in total.radios}
