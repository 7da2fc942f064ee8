"""A coil's survey under one market's limits."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from ..inputs import Coil, Device, Group, Population
from ..numbers import brief, figure, within
from ..results import Finding, Severity, Term, Verdict
from ..route import Unconfirmed
from .fcc_conditions import Company, Condition, conditions
from .gaps import Gaps
from .limits import HIGHEST_MHZ, Field, SurveyRules
from .spots import Spot, Total, spots_of

# Below this, the FCC decides case by case.
_LEAST_FCC_MHZ = Decimal("0.1")
_RMS = "The fields are RMS, with no duty cycle. A sum that equals 1 passes."
_SUMMED = "Readings at one position, load and distance are taken to be present at once, and are summed."
_COILS = "Coils that run together add their highest sums, as if those stood at one place."
_OF_THE_PUBLIC = "A coil that meets the levels for the general public meets those for workers."


@dataclass(frozen=True)
class Measured:
    """One coil by itself."""

    coil: Coil
    index: int
    rules: SurveyRules
    population: Population

    @cached_property
    def spots(self) -> list[Spot]:
        return spots_of(self.coil, self.rules, self.population)

    @cached_property
    def highest(self) -> dict[str, Total]:
        """By each sum's key, where it has a term."""
        totals = sorted((total for spot in self.spots for total in spot.totals), key=lambda total: -total.value)
        found = ((kind.key, next((total for total in totals if total.kind is kind), None)) for kind in self.rules.sums)
        return {key: total for key, total in found if total}

    @property
    def worst(self) -> Total:
        """The highest of all sums. It must have one."""
        return max(self.highest.values(), key=lambda total: total.value)

    def limits(self, field: Field, frequency_mhz: float) -> list[float]:
        """Lowest first."""
        kinds = (kind for kind in self.rules.sums if kind.field is field)
        return sorted(filter(None, (kind.limit(frequency_mhz, self.population) for kind in kinds)))

    @cached_property
    def findings(self) -> list[Finding]:
        return list(Gaps(self.coil, self.index, self.rules).findings(self.spots))

    @property
    def has_errors(self) -> bool:
        return any(finding.severity is Severity.ERROR for finding in self.findings)

    @property
    def has_all_fields(self) -> bool:
        return bool(self.highest) and not any(spot.lacking for spot in self.spots)

    @property
    def is_in_range(self) -> bool:
        frequencies_mhz = (float(reading.frequency_mhz) for reading in self.coil.readings)
        return all(self.rules.lowest_mhz <= frequency_mhz <= HIGHEST_MHZ for frequency_mhz in frequencies_mhz)


@dataclass(frozen=True)
class Survey:
    own: Measured
    company: Company
    # The coils that `company` names.
    beside: tuple[Measured, ...]

    @property
    def coil(self) -> Coil:
        return self.own.coil

    @cached_property
    def together(self) -> dict[str, float]:
        """By its key, each highest sum with those of the coils beside it."""
        return {
            key: total.value + sum(other.highest[key].value for other in self.beside if key in other.highest)
            for key, total in self.own.highest.items()
        }

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        if not self.own.rules.has_fcc_conditions or not self.coil.is_charger:
            return ()
        alone = self.own.worst.value if self.own.has_all_fields else None
        is_whole = all(measured.has_all_fields for measured in (self.own, *self.beside))
        return conditions(self.coil, alone, max(self.together.values()) if is_whole else None, self.company)

    @property
    def verdict(self) -> Verdict:
        return self._decision[0]

    @property
    def reason(self) -> str:
        return self._decision[1]

    @cached_property
    def _decision(self) -> tuple[Verdict, str]:
        over = [total.kind.label for total in self.own.highest.values() if not total.passes]
        is_over_together = not all(within(value, 1) for value in self.together.values())
        if over:
            return self._exceeded(f"The measured fields exceed the limit ({'; '.join(over)}).")
        if is_over_together and not self.company.is_assumed:
            return self._exceeded(f"Together with {', '.join(self.company.names)}, the fields exceed the limit.")
        if not self.own.is_in_range:
            return Verdict.NOT_COVERED, self._out_of_range()
        if grounds := self._grounds_for_inquiry():
            return Verdict.NOT_COVERED, f"FCC inquiry required: {' and '.join(grounds)}."
        if self.own.has_errors or any(other.has_errors for other in self.beside):
            return Verdict.INCOMPLETE, "An input of the survey is missing or contradicted."
        is_open = not self.coil.fcc_inquiry and any(condition.holds is None for condition in self.conditions)
        if is_over_together or is_open:
            return Verdict.INCOMPLETE, "Say which coils run together. All of them at once would not be shown to pass."
        return Verdict.PASS, self._passed()

    def _out_of_range(self) -> str:
        if any(reading.frequency_mhz > HIGHEST_MHZ for reading in self.coil.readings):
            return f"A survey is judged only up to {HIGHEST_MHZ} MHz."
        rules = self.own.rules
        return f"{rules.name} sets no limit below {brief(1000 * rules.lowest_mhz)} kHz. Assess those fields separately."

    def _exceeded(self, reason: str) -> tuple[Verdict, str]:
        if self._is_held_to_the_public:
            return Verdict.NOT_COVERED, f"{reason} That is the public's, and the one for workers is not assessed here."
        return Verdict.FAIL, reason

    @property
    def _is_held_to_the_public(self) -> bool:
        return self.own.population is Population.OCCUPATIONAL and not self.own.rules.has_limits_for_workers

    def _grounds_for_inquiry(self) -> list[str]:
        if not self.own.rules.has_fcc_conditions or self.coil.fcc_inquiry:
            return []
        unmet = [str(at) for at, condition in enumerate(self.conditions, 1) if condition.holds is False]
        grounds = []
        if unmet:
            which = f"condition {unmet[0]}" if len(unmet) == 1 else f"conditions {', '.join(unmet)}"
            grounds.append(f"{which} of KDB 680106 D01 v04 {'is' if len(unmet) == 1 else 'are'} not met")
        if any(reading.frequency_mhz < _LEAST_FCC_MHZ for reading in self.coil.readings):
            grounds.append("below 100 kHz the FCC decides case by case")
        return grounds

    def _passed(self) -> str:
        met = f"The measured fields are within the limits at {self.distance_mm.scaleb(-1).normalize():f} cm."
        if self.own.rules.has_fcc_conditions and self.coil.fcc_inquiry:
            return f"{met} The FCC has answered inquiry {self.coil.fcc_inquiry}."
        return f"{met} All six conditions hold, so no FCC inquiry is needed." if self.conditions else met

    @property
    def distance_mm(self) -> Decimal:
        """The separation that is claimed, or else the farthest that the probe was."""
        if self.coil.distance_mm is not None:
            return self.coil.distance_mm
        return max((reading.probe_distance_mm or Decimal(0) for reading in self.coil.readings), default=Decimal(0))

    @property
    def unconfirmed(self) -> tuple[Unconfirmed, ...]:
        frequencies_mhz = [float(reading.frequency_mhz) for reading in self.coil.readings]
        return self.own.rules.rests_on(frequencies_mhz) if frequencies_mhz else ()

    @property
    def choices(self) -> tuple[str, ...]:
        made = {
            _RMS: True,
            _SUMMED: any(len(total.terms) > 1 for spot in self.own.spots for total in spot.totals),
            _COILS: bool(self.beside),
            _OF_THE_PUBLIC: self._is_held_to_the_public,
        }
        return tuple(choice for choice, is_made in made.items() if is_made)

    @property
    def term(self) -> Term:
        """Its part in the sum of a group."""
        if self.own.has_errors or not self.own.is_in_range:
            return Term(None, "Its survey is incomplete.")
        heating = [total for total in self.own.highest.values() if total.kind.is_heating]
        if not heating:
            return Term(0, "No heating limit applies at its frequencies.", self.unconfirmed)
        total = max(heating, key=lambda total: total.value)
        working = f"Highest heating sum, of {total.kind.field} at {total.where}: {figure(total.value)}"
        return Term(total.value, working, self.unconfirmed)


def surveys_of(device: Device, rules: SurveyRules, groups: Sequence[Group], is_assumed: bool) -> list[Survey]:
    """`groups` are what runs at once in one housing."""
    measured = [Measured(coil, index, rules, device.population) for index, coil in enumerate(device.coils)]
    surveys = []
    for own in measured:
        partners = {name for group in groups if own.coil.name in group.radios for name in group.radios}
        others = [other for other in measured if other is not own]
        beside = () if own.coil.with_all_coils else tuple(other for other in others if other.coil.name in partners)
        company = Company(tuple(other.coil.name for other in beside), is_assumed, bool(others))
        surveys.append(Survey(own, company, beside))
    return surveys
