"""Readings at one position, load and distance. Their frequencies are present at once, and are summed."""

import re
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ..inputs import Coil, Population, Reading, plain
from ..numbers import against, figure, within
from .limits import Field, FieldSum, SurveyRules

# The signs of "-X" and "X-", and the mark of "1.5", do make a difference.
_NO_DIFFERENCE = re.compile(r"[_:;*()\[\]]|[.,](?!\d)|(?<=[a-z])-(?=[a-z])|(?<=[a-z])[ -]side\b(?! ?\w)")
_HARMONIC = re.compile(
    r"fundamental|(?:\d+(?:st|nd|rd|th)|second|third|fourth|fifth|seventh)?[ -]?harmonics?(?: ?#?\d+\b(?! ?[%w.]))?"
)


class FieldTerm(NamedTuple):
    # Of the reading, in its coil.
    at: int
    frequency_mhz: float
    value: float
    limit: float

    @property
    def ratio(self) -> float:
        return self.value / self.limit


@dataclass(frozen=True)
class Total:
    """One sum at one spot."""

    kind: FieldSum
    where: str
    terms: tuple[FieldTerm, ...]

    @property
    def value(self) -> float:
        return sum(self.kind.term(term.ratio) for term in self.terms)

    @property
    def passes(self) -> bool:
        return within(self.value, 1)

    @property
    def working(self) -> str:
        form = "({} / {})²" if self.kind.is_heating else "{} / {}"
        terms = " + ".join(form.format(*against(term.value, term.limit)) for term in self.terms)
        return f"{terms} = {against(self.value, 1)[0]} {'≤' if self.passes else '>'} 1"


@dataclass(frozen=True)
class Spot:
    where: str
    # The indexes of its readings.
    readings: tuple[int, ...]
    totals: tuple[Total, ...]
    # The first reading of each frequency that lacks a field which the market judges.
    lacking: tuple[tuple[int, Field], ...]


def field_of(reading: Reading, field: Field) -> float | None:
    if field is Field.H:
        return reading.magnetic_a_m
    return None if reading.e_v_m is None else float(reading.e_v_m)


def percent(share: float) -> str:
    return f"{figure(100 * share, 3)} %"


def spots_of(coil: Coil, rules: SurveyRules, population: Population) -> list[Spot]:
    together = defaultdict(list)
    for at, reading in enumerate(coil.readings):
        together[folded(reading.probe_position), _load_of(reading), reading.probe_distance_mm].append(at)
    return [_spot(coil, indexes, rules, population) for indexes in together.values()]


def folded(name: str) -> str:
    """A slip of case, spacing or punctuation must not part readings that add, nor make one position two."""
    return "".join(_NO_DIFFERENCE.sub("", name.casefold()).split()) or name.strip()


def _load_of(reading: Reading) -> str:
    """Labs name the harmonic where the load belongs. It is there together with its fundamental."""
    return folded(_HARMONIC.sub("", reading.load.casefold()).strip(" ,;:()-/"))


def only_beyond(coil: Coil, distance_mm: Decimal) -> list[int]:
    """The readings whose position, load and frequency were not measured that near."""
    near = set()
    far = {}
    for at, reading in enumerate(coil.readings):
        source = folded(reading.probe_position), _load_of(reading), reading.frequency_mhz
        if reading.probe_distance_mm is not None and reading.probe_distance_mm > distance_mm:
            far[at] = source
        else:
            near.add(source)
    return [at for at, source in far.items() if source not in near]


def _spot(coil: Coil, indexes: list[int], rules: SurveyRules, population: Population) -> Spot:
    by_frequency = defaultdict(list)
    for at in indexes:
        by_frequency[float(coil.readings[at].frequency_mhz)].append(at)
    where = _where(coil.readings[indexes[0]])
    totals = []
    lacking: dict[tuple[int, Field], None] = {}
    for kind in rules.sums:
        terms = []
        for frequency_mhz, alike in by_frequency.items():
            limit = kind.limit(frequency_mhz, population)
            if limit is None:
                continue
            # E and H may stand in rows of their own. Of a reading that was repeated, the highest counts.
            given = [(value, at) for at in alike if (value := field_of(coil.readings[at], kind.field)) is not None]
            if given:
                value, at = max(given)
                terms.append(FieldTerm(at, frequency_mhz, value, limit))
            else:
                lacking[alike[0], kind.field] = None
        if terms:
            totals.append(Total(kind, where, tuple(terms)))
    return Spot(where, tuple(indexes), tuple(totals), tuple(lacking))


def _where(reading: Reading) -> str:
    distance = "" if reading.probe_distance_mm is None else f"{plain(reading.probe_distance_mm)} mm"
    load = reading.load if not reading.load or "load" in reading.load.casefold() else f"load: {reading.load}"
    return ", ".join(filter(None, (reading.probe_position, distance, load)))
