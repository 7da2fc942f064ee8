"""An exhibit as the checks see it: its rows evaluated, its figures worked out again, and its text."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from ..intake.declared import options_in
from ..intake.prose import Paragraph, paragraphs_of, visible_text
from ..reader.grid import Line, Spot
from ..reader.read import Reading
from ..rules.engine import Assessment, assess
from ..rules.housings import all_at_once
from ..rules.inputs import Derived, Device, Group, Place, Row
from ..rules.printed import Recheck
from ..rules.results import Result, Verdict
from ..rules.rule_set import RuleSet

RESULTS = (Derived.RESULT, Derived.THRESHOLD)
LIMITS = (Derived.LIMIT, Derived.THRESHOLD)


@dataclass
class Exhibit:
    reading: Reading
    device: Device
    rules: RuleSet
    rechecks: list[Recheck] = field(default_factory=list)
    # The radios, by index, whose distance nothing gives or shows. We have no verdict on them.
    unplaced: set[int | None] = field(default_factory=set)
    # The rows that were worked against other limits than those that we evaluate, and may be so rightly.
    otherwise: set[Place] = field(default_factory=set)
    # Likewise the coils, by name.
    coils_of_workers: set[str] = field(default_factory=set)

    @cached_property
    def text(self) -> str:
        return visible_text(self.reading)

    @cached_property
    def assessment(self) -> Assessment:
        return assess(self.device, self.rules, options_in(self.reading, self.rules))

    @cached_property
    def may_add(self) -> list[Group]:
        """The radios and coils of each housing that has several."""
        return all_at_once(self.device)

    @cached_property
    def paragraphs(self) -> list[Paragraph]:
        return paragraphs_of(self.reading)

    @cached_property
    def rows(self) -> dict[Place, Row]:
        return {row.place: row for row in self.device.rows()}

    @cached_property
    def results(self) -> dict[Place, Result]:
        """Each row's worst, where we have a verdict."""
        return {
            place: each[-1]
            for place, each in self.every_result.items()
            if place.radio not in self.unplaced and place not in self.by_table_12
        }

    @cached_property
    def by_table_12(self) -> set[Place]:
        """The rows that the document may exempt by ISED's Table 12, where the lab has not entered that."""
        if not self.rules.awaits_table or not re.search(r"table 12|absorbed power density|\bapd\b", self.text):
            return set()
        worst = (each[-1] for each in self.every_result.values())
        return {each.row.place for each in worst if each.verdict is Verdict.NOT_COVERED and self.needs_density(each)}

    @cached_property
    def every_result(self) -> dict[Place, list[Result]]:
        """Each row's, one for each exposure, the worst last."""
        by_row = defaultdict(list)
        for each in sorted(self.assessment.results, key=lambda result: result.badness):
            by_row[each.row.place].append(each)
        return by_row

    @cached_property
    def figures(self) -> dict[Place, list[Recheck]]:
        by_row = defaultdict(list)
        for each in self.rechecks:
            by_row[each.place].append(each)
        return by_row

    @cached_property
    def places(self) -> dict[tuple[int, int], list[Place]]:
        """The channels that a line prints figures for, by its grid and its number."""
        by_line: dict[tuple[int, int], list[Place]] = defaultdict(list)
        for place, each in self.reading.printed:
            if each.cell and place not in by_line[each.cell[:2]]:
                by_line[each.cell[:2]].append(place)
        return by_line

    def places_of(self, line: Line) -> list[Place]:
        return list(dict.fromkeys(place for spot in line.spots for place in self.places.get(spot[:2], ())))

    def name_of(self, place: Place) -> str:
        """Without the radio's name where the mode's repeats it."""
        row = self.rows[place]
        return row.name.removeprefix(f"{row.radio.name}, ") if row.mode.name.startswith(row.radio.name) else row.name

    @cached_property
    def _with_result(self) -> set[Place]:
        """A power that stands beside a limit is the result of an exemption."""
        return {place for place, each in self.reading.printed if each.what in (*RESULTS, *LIMITS)}

    def has_result(self, place: Place) -> bool:
        return place in self._with_result

    def needs_density(self, result: Result) -> bool:
        return result.source is not None and self.rules.measured_density.reaches(result.source)

    def figures_of_worst(self, place: Place) -> list[Recheck]:
        """Of a radio that is evaluated with several antennas, only those that are known to be of the worst."""
        option = self.every_result[place][-1].option
        return [each for each in self.figures[place] if not option or each.printed.option == option]

    def result_and_limit(self, place: Place) -> tuple[Recheck, Recheck] | None:
        """The first printed result of a row that has a printed limit in its own unit."""
        figures = self.figures_of_worst(place)
        for result in (each for each in figures if each.printed.what in RESULTS):
            for limit in (each for each in figures if each.printed.what is Derived.LIMIT):
                if limit.printed.unit in (result.printed.unit, "") and result.printed.unit not in ("%", "mm", "cm"):
                    return result, limit
        return None


def spots_of(*rechecks: Recheck) -> tuple[Spot, ...]:
    return tuple(Spot(*each.printed.cell) for each in rechecks if each.printed.cell)


def is_wrong(each: Recheck) -> bool:
    return each.expected is not None and not each.follows
