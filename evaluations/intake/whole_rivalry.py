"""Where documents with channels disagree about the whole device: its names, and what transmits together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

from ..notation import name_key
from ..reader.loci import Loci, Locus
from .answers import Answers, Document
from .disputes import AT_ONCE, NEVER, Claim, Clash, Dispute, disputes_of


class Settled(NamedTuple):
    disputes: list[Dispute]
    # With the names that a person let stand.
    answers: Answers
    # The sets of radios of which a person let it stand that they never transmit together.
    parted: list[frozenset[str]]


def settle_the_whole(documents: Sequence[Document], answers: Answers, of_modules: Set[str], *, is_new: bool) -> Settled:
    """A stored device keeps its own names, so only a new one has a dispute about them."""
    hosts = [document for document in documents if of_modules.isdisjoint(document.reading.fcc_ids)]
    names = list(_name_clashes(hosts, answers)) if is_new else []
    groups = list(_group_clashes(documents)) if answers.simultaneous is None else []
    name_disputes, chosen_names = disputes_of(names, answers.settled)
    group_disputes, chosen_groups = disputes_of([clash for clash, _ in groups], answers.settled)
    identity = {**answers.identity, **{names[index].field: claim.value for index, claim in chosen_names.items()}}
    parted = [groups[index][1] for index, claim in chosen_groups.items() if claim.value == NEVER]
    return Settled([*name_disputes, *group_disputes], replace(answers, identity=identity), parted)


def _name_clashes(documents: Sequence[Document], answers: Answers) -> Iterator[Clash]:
    claims: dict[str, list[Claim]] = defaultdict(list)
    for document in documents:
        for name, text in document.reading.whole.texts.items():
            claims[name].append(Claim(document.name, _locus(document, name), text))
    for name, own in sorted(claims.items()):
        if len({name_key(claim.value) for claim in own}) > 1 and not answers.identity.get(name):
            yield Clash(name, "", "The device", tuple(own))


def _group_clashes(documents: Sequence[Document]) -> Iterator[tuple[Clash, frozenset[str]]]:
    for first, second in permutations(documents, 2):
        radios = frozenset(radio.name for radio in first.reading.radios)
        shared = (radios.intersection(group.radios) for group in second.reading.whole.groups)
        grouped = sorted({name for names in shared if len(names) > 1 for name in names})
        if first.reading.whole.never_together and grouped:
            claims = (
                Claim(first.name, _locus(first, "never_together"), NEVER),
                Claim(second.name, _locus(second, "groups"), AT_ONCE),
            )
            yield Clash("groups", "", " and ".join(grouped), claims), radios


def _locus(document: Document, name: str) -> Locus:
    given = next((given for given in document.reading.given if given.name == name), None)
    return Loci(document.reading.grids).of(given.spots, given.place) if given else Locus()
