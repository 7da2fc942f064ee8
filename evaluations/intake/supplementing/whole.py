"""What supplements say of the whole device: its identity, and which of its radios transmit together."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, product
from typing import Any

from ...notation import name_key
from ...reader.loci import Locus
from ...reader.supplement import APART, TOGETHER, About, Supplement
from ...rules.inputs import Device, Group
from ...rules.inputs.identifiers import IDENTITY
from ..answers import Answers, Simultaneous
from ..disputes import AT_ONCE, NEVER, Claim, Clash, Dispute, disputes_of
from ..sources import Found
from ..together import Together
from .fitting import Fitter
from .offers import Offers

Pair = frozenset[str]


@dataclass
class Whole:
    device: Device
    disputes: list[Dispute] = field(default_factory=list)
    sources: dict[str, Found] = field(default_factory=dict)
    # Supplements that a person must look at, each with its document and the reason.
    doubtful: list[tuple[Offers, Supplement, str]] = field(default_factory=list)
    # Whether the documents say what transmits together; and the pairs that they then leave open.
    is_arranged: bool = False
    open_pairs: list[Pair] = field(default_factory=list)


def completed(
    device: Device, together: Together, documents: Sequence[Offers], answers: Answers, earlier: str
) -> tuple[Whole, Together]:
    """`earlier` names the source of the groups that the device has already."""
    whole = Whole(device)
    _with_identity(whole, documents)
    device = whole.device
    if len(device.radios) > 1 and answers.simultaneous is None and answers.groups is None:
        _Arranger(whole, earlier).arrange(documents, answers.settled)
        if not whole.is_arranged:
            return whole, together
        choice = Simultaneous.GROUPS if whole.device.groups else Simultaneous.NEVER
        ticked = [(group.radios, group.antennas_apart) for group in whole.device.groups]
        return whole, Together(choice, ticked, is_declared=True)
    declared = Whole(replace(device, groups=(), never_together=False))
    _Arranger(declared, earlier).arrange(documents, {})
    whole.doubtful += declared.doubtful
    if declared.device.groups and answers.simultaneous is None:
        # A person has changed a tick in the groups that were proposed.
        together = replace(together, choice=Simultaneous.GROUPS)
        whole.device = together.applied_to(device)
    _hold_to_the_answer(whole, declared, documents)
    return whole, together


def _hold_to_the_answer(whole: Whole, declared: Whole, documents: Sequence[Offers]) -> None:
    answered = {frozenset(group.radios) for group in whole.device.groups}
    groups = {frozenset(group.radios) for group in declared.device.groups}
    if answered == groups and whole.device.never_together == declared.device.never_together:
        whole.sources |= declared.sources
    elif answered or whole.device.never_together:
        for offers in documents:
            for supplement in (found for found in offers.supplements if found.name == TOGETHER):
                names = _named_radios(offers.fitter, supplement)
                if len(names) > 1 and not any(names <= group for group in answered):
                    why = "These radios transmit together, and the answer that was given leaves them apart."
                    whole.doubtful.append((offers, supplement, why))


def _named_radios(fitter: Fitter, supplement: Supplement) -> frozenset[str]:
    sides = [side for side in supplement.value if fitter.names_radios(side)]
    if not sides:
        return frozenset(radio.name for radio in fitter.radios)
    return frozenset().union(*(_radios_of(fitter, side, wholly=False) for side in sides))


def _with_identity(whole: Whole, documents: Sequence[Offers]) -> None:
    for offers in documents:
        for supplement in (found for found in offers.supplements if found.name in IDENTITY):
            own = getattr(whole.device, supplement.name)
            if not own:
                value: dict[str, Any] = {supplement.name: supplement.value}
                whole.device = replace(whole.device, **value)
            if own and name_key(own) != name_key(supplement.value):
                why = (
                    f"This device has “{own}” here, so the form may be another device's. If it is the right form, "
                    "correct the device or set this aside."
                )
                whole.doubtful.append((offers, supplement, why))
            elif getattr(whole.device, supplement.name) == supplement.value:
                whole.sources.setdefault(supplement.name, Found(offers.document, offers.locus(supplement)))


@dataclass
class _Arranger:
    whole: Whole
    # The side of what the device says before the supplements.
    earlier: str
    _claims: dict[Pair, dict[str, Claim]] = field(default_factory=dict)
    _groups: list[frozenset[str]] = field(default_factory=list)
    _first: dict[str, Found] = field(default_factory=dict)

    def arrange(self, documents: Sequence[Offers], settled: Mapping[str, str]) -> None:
        device = self.whole.device
        for offers in documents:
            self._read(offers)
        if not self._claims:
            return
        names = [member.name for member in device.members]
        pairs = [frozenset(pair) for pair in combinations(names, 2)]
        for pair in pairs if device.groups or device.never_together else ():
            is_grouped = any(pair <= set(group.radios) for group in device.groups)
            said = AT_ONCE if is_grouped else NEVER
            self._claims.setdefault(pair, {}).setdefault(self.earlier, Claim(self.earlier, Locus(), said))
        together = self._together(pairs, settled)
        kept = [group for group in device.groups if _pairs_in(group.radios) <= together]
        wanted = [part for group in [*self._groups, *together] for part in _cliques(sorted(group), together)]
        wanted += [part for group in device.groups for part in _cliques(group.radios, together)]
        new = [group for group in dict.fromkeys(wanted) if not any(group < other for other in wanted)]
        kept = [group for group in kept if not any(set(group.radios) < other for other in new)]
        new = [group for group in new if group not in {frozenset(old.radios) for old in kept}]
        added = sorted(tuple(name for name in names if name in group) for group in new)
        groups = (*kept, *map(Group, added))
        open_pairs = [pair for pair in pairs if pair not in self._claims]
        never_together = not groups and not open_pairs
        self.whole.device = replace(device, groups=groups, never_together=never_together)
        self.whole.is_arranged = bool(groups) or never_together
        self.whole.open_pairs = open_pairs if groups else []
        self._cite(together)

    def _is_said(self, pair: Pair, said: str) -> bool:
        return any(claim.value == said for claim in self._claims[pair].values())

    def _cite(self, together: set[Pair]) -> None:
        """Only a document that gives all of it is its source."""
        device = self.whole.device
        pairs = together or set(self._claims)
        said = AT_ONCE if together else NEVER
        for name, found in self._first.items():
            gives_all = all(name in self._claims[pair] and self._claims[pair][name].value == said for pair in pairs)
            if gives_all and self.whole.is_arranged:
                locus = self._claims[min(pairs, key=sorted)][name].locus
                self.whole.sources.setdefault(
                    "groups" if device.groups else "never_together", Found(found.document, locus)
                )

    def _together(self, pairs: Sequence[Pair], settled: Mapping[str, str]) -> set[Pair]:
        claimed = [pair for pair in pairs if pair in self._claims]
        disputed = [pair for pair in claimed if self._is_said(pair, AT_ONCE) and self._is_said(pair, NEVER)]
        clashes = [
            Clash("groups", "", " and ".join(sorted(pair)), tuple(self._claims[pair].values())) for pair in disputed
        ]
        disputes, chosen = disputes_of(clashes, settled)
        self.whole.disputes += disputes
        parted = {disputed[index] for index, claim in chosen.items() if claim.value == NEVER}
        return {pair for pair in claimed if self._is_said(pair, AT_ONCE)} - parted

    def _read(self, offers: Offers) -> None:
        name = offers.document.name
        own: set[Pair] = set()
        # Of a document's own statements, the one with the higher exposure stands.
        for supplement in sorted(offers.supplements, key=lambda found: found.name != TOGETHER):
            if supplement.name not in (TOGETHER, APART):
                continue
            self._first.setdefault(name, Found(offers.document, offers.locus(supplement)))
            is_together = supplement.name == TOGETHER
            pairs = self._grouped(offers, supplement) if is_together else self._parted(offers.fitter, supplement)
            own |= pairs if is_together else set()
            for pair in pairs:
                claim = Claim(name, offers.locus(supplement), AT_ONCE if is_together else NEVER)
                self._claims.setdefault(pair, {}).setdefault(name, claim)
        if offers.document.reading.is_own_form:
            # Pairs that the device has already stay in the groups that it has them in.
            known = {pair for group in self.whole.device.groups for pair in _pairs_in(group.radios)}
            cliques = _cliques(sorted(frozenset().union(*own)), own)
            self._groups += [clique for clique in cliques if not _pairs_in(sorted(clique)) <= known]

    def _grouped(self, offers: Offers, supplement: Supplement) -> set[Pair]:
        fitter = offers.fitter
        sides = [side for side in supplement.value if fitter.names_radios(side)]
        names = _named_radios(fitter, supplement)
        if not all(map(fitter.fits, sides)):
            why = "It names a radio or a band that has no channels. Add them, or set this aside."
            self.whole.doubtful.append((offers, supplement, why))
        elif _has_parts_at_once(fitter, sides):
            why = "It says that parts of one radio transmit together. Make each a radio, so that they are summed."
            self.whole.doubtful.append((offers, supplement, why))
        if len(names) > 1:
            self._groups.append(names)
        return _pairs_in(sorted(names))

    def _parted(self, fitter: Fitter, supplement: Supplement) -> set[Pair]:
        if not supplement.value:
            return _pairs_in([radio.name for radio in fitter.radios])
        sides = [_radios_of(fitter, side, wholly=True) for side in supplement.value if fitter.names_radios(side)]
        pairs = (pair for one, other in combinations(sides, 2) for pair in product(one, other))
        return {frozenset(pair) for pair in pairs if pair[0] != pair[1]}


def _pairs_in(names: Sequence[str]) -> set[Pair]:
    return set(map(frozenset, combinations(names, 2)))


def _radios_of(fitter: Fitter, side: About, *, wholly: bool) -> frozenset[str]:
    slots = fitter.fits(side)
    named = frozenset(fitter.rows[slot.place].radio.name for slot in slots)
    if not wholly:
        return named
    return named - {fitter.rows[slot.place].radio.name for slot in fitter.slots if slot not in slots}


def _has_parts_at_once(fitter: Fitter, sides: Sequence[About]) -> bool:
    """Whether two sides are different bands of one radio. Two technologies in one radio are summed as it is."""
    banded = [set(fitter.fits(side)) for side in sides if side.bands_mhz]
    return any(
        one.isdisjoint(other) and not {slot.place.radio for slot in one}.isdisjoint(slot.place.radio for slot in other)
        for one, other in combinations(banded, 2)
    )


def _cliques(names: Sequence[str], pairs: set[Pair]) -> list[frozenset[str]]:
    """The largest sets of those radios in which each transmits with every other."""

    def grown(chosen: frozenset[str], open_names: list[str], passed: list[str]) -> Iterator[frozenset[str]]:
        if not open_names and not passed:
            yield chosen
        pivot = next(iter([*open_names, *passed]), "")
        for name in [name for name in open_names if frozenset((name, pivot)) not in pairs]:
            partners = [other for other in open_names if frozenset((name, other)) in pairs]
            yield from grown(
                chosen | {name}, partners, [other for other in passed if frozenset((name, other)) in pairs]
            )
            open_names = [other for other in open_names if other != name]
            passed = [*passed, name]

    return [clique for clique in grown(frozenset(), list(names), []) if len(clique) > 1]
