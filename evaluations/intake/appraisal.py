"""What a file's reading means for the device made from it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from ..reader.choices import Choices
from ..reader.grid import Spot
from ..reader.ledger import Fate, Question
from ..reader.places import place_of_cells
from ..reader.read import Reading, lacks_distance, with_defaults
from ..rules.inputs import FLOOR_MM, Channel, Derived, Device, Place, Radio, Row, plain
from ..rules.inputs.units import DIPOLE_GAIN_DBI, from_db
from ..rules.numbers import figure
from ..rules.printed import Recheck, mismatch_findings, recheck
from ..rules.results import Finding, Severity
from ..rules.rule_set import RuleSet
from .text.questions import judge_text
from .trial import Trial, times

DEFAULT_DISTANCE_MM = Decimal(FLOOR_MM)


@dataclass(frozen=True)
class Appraisal:
    # Warnings that stay with the device: printed-mismatch, set-aside and left-out.
    findings: list[Finding]
    # Each is the error unread-figure until it is settled.
    questions: list[Question]
    fates: dict[Spot, Fate]
    # For a cell that is wrong, what it should be.
    remarks: dict[Spot, str]
    # What the text gives that was left out, each with its reason.
    dismissed: list[str] = field(default_factory=list)


def filled_in(radio: Radio, choices: Choices) -> Radio:
    """With the gain and distance that the user gave. Failing those, at the nearest distance that the rules know."""
    radio = with_defaults(radio, choices)
    return replace(radio, distance_mm=DEFAULT_DISTANCE_MM) if lacks_distance(radio) else radio


def appraise(
    reading: Reading,
    device: Device,
    rules: RuleSet,
    places: dict[Place, Place] | None = None,
    other_rules: Sequence[RuleSet] = (),
) -> Appraisal:
    """`places` says where each of the file's channels stands in `device`, if that is not as in the file."""
    if reading.survey.coils and not reading.radios:
        aside = [Finding("set-aside", Severity.WARNING, sentence) for sentence in reading.set_aside.values()]
        return Appraisal(aside, list(reading.questions), dict(reading.ledger.fates), {})
    places = places or {row.place: row.place for row in device.rows()}
    rechecks = recheck(device, rules, [(places[place], printed) for place, printed in reading.printed])
    fates = dict(reading.ledger.fates)
    remarks = {}
    for check in rechecks:
        spot = Spot(*check.printed.cell) if check.printed.cell else None
        if spot and check.expected is None and fates.get(spot) is Fate.CHECKED:
            fates[spot] = Fate.HARMLESS
        elif spot and check.expected is not None and not check.follows:
            remarks[spot] = f"The inputs give {figure(check.expected)}."
            fates[spot] = Fate.UNREAD if fates.get(spot) is Fate.UNREAD else Fate.WRONG
    trial = Trial(device, [rules, *other_rules], set(places.values()))
    text = judge_text(reading, trial, places)
    asked = [*_on_rivals(reading, rechecks, trial, fates), *_on_frequencies(reading, trial), *text.questions]
    asked += [*_on_basis(reading, trial, places), *_on_bands_without_watts(reading, device)]
    asked += _on_assumed_eirp(reading, trial, places)
    fates |= {spot: Fate.UNREAD for question in asked for spot in question.spots if spot not in remarks}
    findings = mismatch_findings(device, rechecks)
    findings += [Finding("set-aside", Severity.WARNING, sentence) for sentence in reading.set_aside.values()]
    findings += _on_bands_without_power(reading, device)
    return Appraisal(findings, [*reading.questions, *asked], fates, remarks, text.dismissed)


def _on_rivals(reading: Reading, rechecks: list[Recheck], trial: Trial, fates: dict[Spot, Fate]) -> Iterator[Question]:
    """A wrong figure is only a warning, unless the device would fail if it were the right one."""
    higher = [check for check in rechecks if check.excess > 1 and check.printed.cell]
    excess: dict[Place, float] = defaultdict(lambda: 1)
    for check in higher:
        excess[check.place] = max(excess[check.place], check.excess)

    turned = trial.turned(trial.changed(lambda row: times(row.channel, excess[row.place]))) if higher else set()
    by_column: dict[tuple[int, int], list[Recheck]] = defaultdict(list)
    for check in rechecks:
        cell = check.printed.cell
        other_band = (
            check.printed.what is Derived.FREQUENCY
            and check.expected
            and abs(float(check.printed.value) / check.expected - 1) > 0.1
        )
        decides = check.excess > 1 and (check.place in turned or Place(check.place.radio) in turned)
        if cell and (decides or other_band) and fates.get(Spot(*cell)) is not Fate.UNREAD:
            by_column[cell[0], cell[2]].append(check)
    for (grid, _), alike in by_column.items():
        first = alike[0]
        spots = tuple(Spot(*check.printed.cell) for check in alike if check.printed.cell)
        why = (
            f"The row's inputs give {figure(first.expected or 0)}, and if this figure is the right one the device may "
            "not pass. Correct the inputs, or set this aside."
        )
        yield Question(
            first.printed.where, plain(first.printed.value), why, place_of_cells(reading.grids[grid], spots), spots
        )


def _on_basis(reading: Reading, trial: Trial, places: dict[Place, Place]) -> list[Question]:
    """Watts that were taken as conducted may be ERP, which is the worse with less gain than a dipole's."""
    question = reading.unsaid_basis
    if not question:
        return []
    unsaid = {places[place] for place, origin in reading.origins.items() if origin.spots[0] in question.spots}

    def as_erp(row: Row) -> Channel:
        more_db = DIPOLE_GAIN_DBI - float(row.gain_dbi or 0) if row.place in unsaid else 0
        return times(row.channel, from_db(max(more_db, 0)))

    return [question] if trial.turned(trial.changed(as_erp)) else []


def _on_assumed_eirp(reading: Reading, trial: Trial, places: dict[Place, Place]) -> list[Question]:
    """A conducted power is higher by its gain, on every route."""
    spots = {spot for question in reading.assumed_eirp for spot in question.spots}
    assumed = {places[place] for place, origin in reading.origins.items() if not spots.isdisjoint(origin.spots)}

    def as_conducted(row: Row) -> Channel:
        more_db = float(row.gain_dbi or 0) if row.place in assumed else 0
        return times(row.channel, from_db(max(more_db, 0)))

    return list(reading.assumed_eirp) if assumed and trial.turned(trial.changed(as_conducted)) else []


def _on_bands_without_power(reading: Reading, device: Device) -> Iterator[Finding]:
    """A product often has a report for each of its radios, and each describes them all."""
    for low_mhz, high_mhz in reading.bands_without_power:
        if not any(low_mhz <= row.channel.frequency_mhz <= high_mhz for row in device.rows()):
            message = (
                f"The report also names {plain(low_mhz)}–{plain(high_mhz)} MHz, and the device has no channel there. "
                "If it transmits there, import that band's report too."
            )
            yield Finding("left-out", Severity.WARNING, message, band_mhz=(low_mhz, high_mhz))


def _on_bands_without_watts(reading: Reading, device: Device) -> Iterator[Question]:
    for band, question in reading.without_watts:
        if not any(band.holds(row.channel.frequency_mhz) for row in device.rows()):
            yield question


def _on_frequencies(reading: Reading, trial: Trial) -> list[Question]:
    if not reading.suspects:
        return []
    unlikely = {finding.place for finding in trial.assessments[0].findings if finding.code == "unlikely-frequency"}

    def in_gigahertz(row: Row) -> Channel:
        if row.place not in unlikely:
            return row.channel
        return replace(row.channel, frequency_mhz=row.channel.frequency_mhz.scaleb(3))

    return list(reading.suspects) if trial.turned(trial.changed(in_gigahertz)) else []
