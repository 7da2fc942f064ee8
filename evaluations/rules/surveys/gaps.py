"""What is missing or doubtful in a survey. A finding's field is the path of the input, since a coil has no place."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from ..inputs import MOBILE_FROM_MM, Coil, Reading, plain
from ..inputs.coil import MOST_W
from ..numbers import brief
from ..results import Finding, Severity
from .limits import Field, SurveyRules
from .spots import Spot, folded, only_beyond

LEAST_POSITIONS = 5
_ERROR = Severity.ERROR
_WARNING = Severity.WARNING
_HIGHEST_CHARGER_MHZ = 30
_RESTRICTED_MHZ = (Decimal("0.09"), Decimal("0.11"))
_INPUTS = {Field.E: "e_v_m", Field.H: "h_a_m"}
# Rows of a lab's table that are no place around the coil. Their fields are still judged.
_NO_POSITION = re.compile(r"ambient.*|background.*|noise.*|(?:average|avg|mean|max|maximum|worst|worst-?case)\.?")
_LOAD_IN_WATTS = re.compile(r"(\d+(?:\.\d+)?)w(?:load|mode)?")


def _is_no_position(reading: Reading) -> bool:
    return bool(_NO_POSITION.fullmatch(folded(reading.probe_position)))


def _count_positions(readings: Iterable[Reading]) -> int:
    return len({folded(reading.probe_position) for reading in readings if not _is_no_position(reading)} - {""})


class Gaps:
    def __init__(self, coil: Coil, index: int, rules: SurveyRules) -> None:
        self._coil = coil
        self._index = index
        self._rules = rules
        self._has_conditions = rules.has_fcc_conditions and coil.is_charger

    def findings(self, spots: Sequence[Spot]) -> Iterator[Finding]:
        if not self._coil.readings:
            yield self._finding("no-readings", _ERROR, "readings", "enter the fields that were measured around it.")
            return
        yield from self._on_blanks()
        yield from self._on_fields(spots)
        yield from self._on_positions()
        yield from self._on_distances()
        yield from self._on_frequencies()
        yield from self._on_probe()
        if self._has_conditions and not self._coil.fcc_inquiry:
            yield from self._on_conditions()

    def _finding(self, code: str, severity: Severity, field: str, message: str) -> Finding:
        return Finding(code, severity, f"{self._coil.name}: {message}", field=f"coils.{self._index}.{field}")

    def _of_readings(self, code: str, indexes: Sequence[int], field: str, what: str) -> Iterator[Finding]:
        """One error for all of them, at the first."""
        if indexes:
            which = f"reading {indexes[0] + 1}" + (f" and {len(indexes) - 1} more" if len(indexes) > 1 else "")
            yield self._finding(code, _ERROR, f"readings.{indexes[0]}.{field}", what.format(which))

    def _blank(self, field: str) -> list[int]:
        return [at for at, reading in enumerate(self._coil.readings) if getattr(reading, field) in (None, "")]

    def _on_blanks(self) -> Iterator[Finding]:
        unplaced = self._blank("probe_position")
        yield from self._of_readings("missing-position", unplaced, "probe_position", "enter the position of {}.")
        what = "enter the probe's distance for {}."
        yield from self._of_readings("missing-distance", self._blank("probe_distance_mm"), "probe_distance_mm", what)
        if len(unloaded := self._blank("load")) < len(self._coil.readings):
            what = "enter the load of {}. Others have one, and only readings at one load are added."
            yield from self._of_readings("missing-load", unloaded, "load", what)

    def _on_fields(self, spots: Sequence[Spot]) -> Iterator[Finding]:
        in_use = next(filter(None, (reading.magnetic_field for reading in self._coil.readings)), None)
        for field, name in _INPUTS.items():
            lacking = sorted(at for spot in spots for at, missing in spot.lacking if missing is field)
            what = f"enter the {'electric' if field is Field.E else 'magnetic'} field of {{}}. It is judged here."
            yield from self._of_readings("missing-field", lacking, (in_use or name) if field is Field.H else name, what)

    def _on_positions(self) -> Iterator[Finding]:
        count = _count_positions(self._coil.readings)
        uncounted = next(filter(_is_no_position, self._coil.readings), None)
        if (count or uncounted) and count < LEAST_POSITIONS:
            # Only the FCC gives a number. One position is no survey anywhere.
            severity = _ERROR if self._rules.has_fcc_conditions or count <= 1 else _WARNING
            has = "one position" if count == 1 else f"{count} positions"
            if uncounted:
                has += f", since “{uncounted.probe_position}” is none"
            message = f"it was measured at {has}. Measure at {LEAST_POSITIONS} or more: the top and four sides."
            yield self._finding("few-positions", severity, "readings", message)
        elif count:
            yield from self._on_positions_of_loads()

    def _on_positions_of_loads(self) -> Iterator[Finding]:
        """Five positions at idle say little of a full load that was measured at one."""
        by_load = defaultdict(list)
        for at, reading in enumerate(self._coil.readings):
            if reading.load and not _is_no_position(reading):
                by_load[folded(reading.load)].append(at)
        readings = self._coil.readings
        firsts = [
            indexes[0]
            for indexes in by_load.values()
            if _count_positions(readings[at] for at in indexes) < LEAST_POSITIONS
        ]
        if firsts:
            others = f" and {len(firsts) - 1} more were" if len(firsts) > 1 else " was"
            message = (
                f"the load “{readings[firsts[0]].load}”{others} measured at fewer than {LEAST_POSITIONS} positions. "
                "Measure the top and four sides at each load, or justify this."
            )
            yield self._finding("few-positions", _WARNING, f"readings.{firsts[0]}.load", message)

    def _on_distances(self) -> Iterator[Finding]:
        claimed_mm = self._coil.distance_mm
        if claimed_mm is None:
            if self._rules.has_fcc_conditions:
                yield self._finding("missing-distance", _ERROR, "distance_mm", "enter its separation from people.")
            return
        what = (
            f"the probe of {{}} was farther than the {plain(claimed_mm)} mm that is claimed. "
            "Measure there, or claim the greater separation."
        )
        if self._has_conditions and not self._coil.fcc_inquiry and claimed_mm > MOBILE_FROM_MM:
            claimed_mm = Decimal(MOBILE_FROM_MM)
            what = (
                f"the probe of {{}} was farther than {MOBILE_FROM_MM} mm, where the FCC's fifth condition starts, "
                "whatever separation is claimed. Measure there, or enter the number of an answered inquiry."
            )
        yield from self._of_readings("probe-too-far", only_beyond(self._coil, claimed_mm), "probe_distance_mm", what)

    def _on_frequencies(self) -> Iterator[Finding]:
        frequencies_mhz = [reading.frequency_mhz for reading in self._coil.readings]
        lowest_mhz = min(frequencies_mhz)
        if lowest_mhz > _HIGHEST_CHARGER_MHZ:
            field = f"readings.{frequencies_mhz.index(lowest_mhz)}.frequency_mhz"
            message = f"{plain(lowest_mhz)} MHz looks like kHz. If so, enter {plain(lowest_mhz.scaleb(-3))}."
            yield self._finding("unlikely-frequency", _WARNING, field, message)
        restricted = [at for at, mhz in enumerate(frequencies_mhz) if _RESTRICTED_MHZ[0] <= mhz <= _RESTRICTED_MHZ[1]]
        if restricted and self._has_conditions:
            message = "a charger under Part 15 may not work from 90 to 110 kHz (47 CFR 15.205). Check its frequency."
            yield self._finding("restricted-band", _WARNING, f"readings.{restricted[0]}.frequency_mhz", message)

    def _on_probe(self) -> Iterator[Finding]:
        coil = self._coil
        details = {"probe": "the probe", "probe_calibrated": "its calibration date", "uncertainty": "the uncertainty"}
        if blank := [field for field in details if not getattr(coil, field)]:
            message = f"the exhibit will not state {' or '.join(map(details.__getitem__, blank))}. Enter that."
            yield self._finding("no-probe", _WARNING, blank[0], message)
        if coil.probe_size_mm is None or self._rules.probe_clearance is None:
            return
        factor, clause = self._rules.probe_clearance
        least_mm = Decimal(str(factor)) * coil.probe_size_mm
        distances_mm = (reading.probe_distance_mm for reading in coil.readings)
        if any(distance_mm is not None and distance_mm < least_mm for distance_mm in distances_mm):
            message = (
                f"the probe was nearer than {factor} times its size, {brief(float(least_mm))} mm ({clause}). "
                "Use a smaller probe, or justify this."
            )
            yield self._finding("probe-too-near", _WARNING, "probe_size_mm", message)

    def _on_conditions(self) -> Iterator[Finding]:
        if self._coil.coil_power_w is None:
            yield self._finding("missing-power", _ERROR, "coil_power_w", "enter the power that it puts out.")
        elif self._coil.coil_power_w <= MOST_W and not self._coil.with_all_coils:
            yield from self._on_loads(self._coil.coil_power_w)
        if not self._coil.client_touches:
            message = "say whether the client touches the charger at the highest load."
            yield self._finding("missing-contact", _ERROR, "client_touches", message)

    def _on_loads(self, power_w: Decimal) -> Iterator[Finding]:
        loads = (_LOAD_IN_WATTS.fullmatch(folded(reading.load)) for reading in self._coil.readings)
        above = [at for at, watts in enumerate(loads) if watts and Decimal(watts[1]) > MOST_W]
        what = (
            f"the load of {{}} is above {MOST_W} W, and the coil's output is given as {plain(power_w)} W. "
            "Correct the output, or write “in all” after a load that several coils share."
        )
        yield from self._of_readings("load-above-power", above, "load", what)
