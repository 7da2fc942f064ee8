"""The coils of a job and of its stored device, as one set. Where they disagree, the higher exposure stands."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..notation import name_key
from ..reader.loci import Loci, Locus
from ..reader.surveys.found import noun_of
from ..rules.inputs import GLOSSARY, Coil, Reading, plain
from ..rules.inputs.coil import MAGNETIC_FIELDS
from ..rules.inputs.paths import Input, input_fields, text_of
from .answers import Answers, Document
from .disputes import ELECTRIC, MAGNETIC, STORED, Claim, Clash, Dispute, disputes_of
from .sources import Found

# Of two values, the one with the higher exposure sorts last. The other inputs have no worse value.
_WORSE = {
    "coil_power_w": lambda watts: watts,
    "distance_mm": lambda distance_mm: -distance_mm,
    "probe_size_mm": lambda size_mm: size_mm,
    "client_touches": lambda answer: answer == "no",
    "power_transfer": lambda answer: answer == "yes",
}
_FIELDS = {ELECTRIC: ("e_v_m",), MAGNETIC: MAGNETIC_FIELDS}
_OF_A_PLACE = ("frequency_mhz", "probe_position", "load", "probe_distance_mm")
# One field in two units agrees no better than it was rounded.
_CONVERTED = 0.01


@dataclass
class Coils:
    coils: list[Coil] = field(default_factory=list)
    # By a document's name, and then by its own name for a coil: the name in the device.
    names: dict[str, dict[str, str]] = field(default_factory=lambda: defaultdict(dict))
    disputes: list[Dispute] = field(default_factory=list)
    sources: dict[str, Found] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # By a coil's name: the inputs that no document gives, whether a person then did or not.
    lacking: dict[str, list[str]] = field(default_factory=dict)


class _Version(NamedTuple):
    """A coil, or one of its readings, as one document or the stored device has it."""

    document: Document | None
    coil: Coil
    at: int | None = None

    @property
    def part(self) -> Any:
        return self.coil if self.at is None else self.coil.readings[self.at]


class _Offer(NamedTuple):
    version: _Version
    name: str
    value: Any
    # The higher, the worse. None if neither of two values is.
    badness: Any


def coils_of(documents: Sequence[Document], stored: Sequence[Coil], answers: Answers) -> Coils:
    documents = sorted((each for each in documents if each.reading.survey.coils), key=lambda each: each.name)
    versions = [[_Version(None, coil)] for coil in stored]
    # A survey that names no coil is of the only one that there is.
    for document in sorted(documents, key=lambda each: each.reading.survey.is_unnamed):
        earlier = list(versions)
        for coil in document.reading.survey.coils:
            alike = [own for own in earlier if own[0].coil.name == coil.name]
            alike = alike or [own for own in earlier if name_key(own[0].coil.name) == name_key(coil.name)]
            if not alike and document.reading.survey.is_unnamed and len(earlier) == 1:
                alike = earlier
            if not alike:
                alike = [[]]
                versions += alike
            alike[0].append(_Version(document, coil))
    merger = _Merger(answers, {document.name: Loci(document.reading.grids) for document in documents})
    for own in versions:
        merger.add(own)
    return merger.merged


@dataclass
class _Merger:
    answers: Answers
    loci: Mapping[str, Loci]
    merged: Coils = field(default_factory=Coils)

    def add(self, versions: list[_Version]) -> None:
        first = versions[0].coil
        path = f"coils.{len(self.merged.coils)}"
        if not any(version.document for version in versions):
            self.merged.coils.append(first)
            return
        for version in versions:
            if version.document:
                self.merged.names[version.document.name][version.coil.name] = first.name
        places = _places(versions)
        contests = {(path, name): _offers(versions, name) for name in input_fields(first) if name != "with_all_coils"}
        for at, place in enumerate(places):
            contests |= {(f"{path}.readings.{at}", kind): _field_offers(place, kind) for kind in _FIELDS}
        chosen = self._chosen(first.name, {key: offers for key, offers in contests.items() if offers})
        values: dict[str, dict[str, Any]] = defaultdict(dict)
        for (holder, kind), offer in chosen.items():
            values[holder] |= dict.fromkeys(_FIELDS.get(kind, ())) | {offer.name: offer.value}
        readings = [replace(place[0].part, **values[f"{path}.readings.{at}"]) for at, place in enumerate(places)]
        # It eases a condition, so it must have been said of every reading.
        is_with_all = all(any(version.coil.with_all_coils for version in place) for place in places or [versions])
        coil = replace(first, readings=tuple(readings), with_all_coils=is_with_all, **values[path])
        self._cite(path, coil, versions)
        for at, place in enumerate(places):
            self._cite(f"{path}.readings.{at}", readings[at], place)
        self.merged.coils.append(self._answered(coil))

    def _chosen(self, coil: str, contests: dict[tuple[str, str], list[_Offer]]) -> dict[tuple[str, str], _Offer]:
        chosen = {key: _worst(offers) for key, offers in contests.items()}
        disputed = [key for key, offers in contests.items() if _is_disputed(offers)]
        clashes = [self._clash(coil, key, contests[key]) for key in disputed]
        disputes, standing = disputes_of(clashes, self.answers.settled)
        self.merged.disputes += disputes
        for index, claim in standing.items():
            offers = contests[disputed[index]]
            chosen[disputed[index]] = next(offer for offer in offers if _side(offer.version) == claim.document)
        return chosen

    def _clash(self, coil: str, key: tuple[str, str], offers: list[_Offer]) -> Clash:
        holder, kind = key
        part = offers[0].version.part
        where = coil if kind not in _FIELDS else ", ".join(filter(None, (coil, part.probe_position, part.load)))
        claims = []
        for version, name, value, _ in offers:
            shown = f"{plain(value)} {GLOSSARY[name].unit}" if name in GLOSSARY else value
            stored = None if version.document else Input(f"{holder}.{name}", name, value, version.part.key)
            claims.append(Claim(_side(version), self._locus(version, name) or Locus(), shown, stored))
        return Clash(kind if kind in _FIELDS else noun_of(kind), coil, where, tuple(claims))

    def _locus(self, version: _Version, name: str) -> Locus | None:
        document = version.document
        given = document and document.reading.survey.given.get((version.coil.name, version.at, name))
        return self.loci[document.name].of(given.spots, given.place) if document and given else None

    def _cite(self, path: str, part: Coil | Reading, versions: Sequence[_Version]) -> None:
        for name in input_fields(part):
            agreeing = (each for each in versions if text_of(getattr(each.part, name)) == text_of(getattr(part, name)))
            for version in agreeing if text_of(getattr(part, name)) else ():
                if version.document and (locus := self._locus(version, name)):
                    self.merged.sources.setdefault(f"{path}.{name}", Found(version.document, locus))

    def _answered(self, coil: Coil) -> Coil:
        """A person's answers fill only what is blank."""
        asked = ("coil_power_w", "client_touches", "distance_mm") if coil.is_charger else ("distance_mm",)
        lacking = [name for name in asked if getattr(coil, name) in (None, "")]
        if any(reading.probe_distance_mm is None for reading in coil.readings):
            lacking.append("probe_distance_mm")
        self.merged.lacking[coil.name] = lacking
        given = {name: value for name, value in self.answers.of_coils.get(coil.name, {}).items() if name in lacking}
        for name, value in given.items():
            unit = f" {GLOSSARY[name].unit}" if name in GLOSSARY else ""
            self.merged.notes.append(
                f"{coil.name}: the {noun_of(name)}, {plain(value)}{unit}, was entered on importing."
            )
        distance_mm = given.pop("probe_distance_mm", None)
        readings = (
            replace(reading, probe_distance_mm=distance_mm) if reading.probe_distance_mm is None else reading
            for reading in coil.readings
        )
        return replace(coil, readings=tuple(readings), **given)


def _side(version: _Version) -> str:
    return version.document.name if version.document else STORED


def _key(reading: Reading) -> tuple[Any, ...]:
    values = (getattr(reading, name) for name in _OF_A_PLACE)
    return tuple(name_key(value) if isinstance(value, str) else value for value in values)


def _places(versions: Sequence[_Version]) -> list[list[_Version]]:
    """For each reading of the merged coil, the versions of it. A reading that one document repeats stays repeated."""
    places: dict[tuple[tuple[Any, ...], int], list[_Version]] = defaultdict(list)
    stored = versions[0].coil.readings if versions[0].document is None else ()
    # A person may have given the probe's distance to a reading that came without.
    completed = {replace(reading, probe_distance_mm=None): _key(reading) for reading in reversed(stored)}
    for version in versions:
        seen: Counter[tuple[Any, ...]] = Counter()
        for at, reading in enumerate(version.coil.readings):
            key = completed.get(reading, _key(reading)) if version.document else _key(reading)
            places[key, seen[key]].append(version._replace(at=at))
            seen[key] += 1
    return list(places.values())


def _offers(versions: Sequence[_Version], name: str) -> list[_Offer]:
    values = ((version, getattr(version.coil, name)) for version in versions)
    given = ((version, value) for version, value in values if value not in (None, ""))
    return [_Offer(version, name, value, _WORSE[name](value) if name in _WORSE else None) for version, value in given]


def _field_offers(place: Sequence[_Version], kind: str) -> list[_Offer]:
    def offered(version: _Version) -> Iterator[_Offer]:
        reading = version.part
        for name in _FIELDS[kind]:
            if (value := getattr(reading, name)) is not None:
                yield _Offer(version, name, value, float(value) if kind == ELECTRIC else reading.magnetic_a_m)

    return [offer for version in place for offer in offered(version)]


def _worst(offers: list[_Offer]) -> _Offer:
    return offers[0] if offers[0].badness is None else max(offers, key=lambda offer: offer.badness)


def _agree(one: _Offer, other: _Offer) -> bool:
    if one.name != other.name:
        return bool(abs(one.badness - other.badness) <= _CONVERTED * max(one.badness, other.badness))
    return name_key(one.value) == name_key(other.value) if isinstance(one.value, str) else one.value == other.value


def _is_disputed(offers: list[_Offer]) -> bool:
    """A document may raise a stored exposure unasked."""
    worst = _worst(offers)
    others = (offer for offer in offers if offer.version.document or offer.badness is None)
    return not all(_agree(offer, worst) for offer in others)
