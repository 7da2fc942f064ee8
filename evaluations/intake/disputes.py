"""Where documents give one input different values. A person says whose stands; until then the higher exposure does."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..reader.assembly import noun_of
from ..reader.headings import words
from ..reader.loci import Locus
from ..rules.inputs import wording
from ..rules.inputs.paths import Input
from .merging.channels import in_a_sentence, shown

# In place of a document's name, for the side of the device that the documents are added to.
STORED = "the stored device"
AT_ONCE = "at the same time"
NEVER = "never at the same time"
ELECTRIC = "electric_field"
MAGNETIC = "magnetic_field"
# These differ from one channel to the next, and one answer settles them all.
_OF_EACH_CHANNEL = ("peak_dbm", "average_dbm", "field_dbuv_m", ELECTRIC, MAGNETIC)
_MOST_SHOWN = 3


class Side(NamedTuple):
    document: str
    locus: Locus
    value: str
    # For the stored device's side, the input that has the value.
    stored: Input | None = None

    @property
    def source(self) -> str:
        name = self.document if self.document == STORED else f"“{self.document}”"
        return f"{name} ({in_a_sentence(self.locus.place)})" if self.locus.place else name


@dataclass(frozen=True)
class Dispute:
    # The same for as long as the same documents give the same values.
    key: str
    # Such as "Wi-Fi, 802.11b 2412 MHz and 11 more: antenna gain".
    subject: str
    sides: tuple[Side, ...]
    # The name of the document whose figure a person let stand. Empty while it is open.
    settled: str = ""
    # Whether its values are names, which have no bearing on the exposure.
    is_of_a_name: bool = False

    @property
    def sentence(self) -> str:
        return f"{self.subject} {', '.join(f'{side.value} in {side.source}' for side in self.sides)}."

    @property
    def error(self) -> str:
        """While it is open."""
        return self.sentence if self.is_of_a_name else f"{self.sentence} The higher exposure was evaluated."

    @property
    def note(self) -> str:
        """For the reviewer, once it is settled."""
        chosen = next(side for side in self.sides if side.document == self.settled)
        return f"{self.sentence} It was settled for {chosen.value}, from {chosen.source}."


class Claim(NamedTuple):
    document: str
    locus: Locus
    value: Any
    stored: Input | None = None


class Clash(NamedTuple):
    """The claims on one input of one channel, or of one part of the device."""

    field: str
    radio: str
    # The channel or the part.
    name: str
    claims: tuple[Claim, ...]


def disputes_of(clashes: Sequence[Clash], settled: Mapping[str, str]) -> tuple[list[Dispute], dict[int, Claim]]:
    """Alike clashes are one dispute. It also gives the claim that stands for each that is settled, by its index."""
    alike: dict[object, list[int]] = defaultdict(list)
    clashes = [clash._replace(claims=tuple(sorted(clash.claims, key=lambda one: one.document))) for clash in clashes]
    for index, clash in enumerate(clashes):
        values = () if clash.field in _OF_EACH_CHANNEL else tuple(_text(clash, claim) for claim in clash.claims)
        alike[clash.field, clash.radio, tuple(claim.document for claim in clash.claims), values].append(index)
    disputes = []
    standing = {}
    for indexes in alike.values():
        dispute = _dispute([clashes[index] for index in indexes], settled)
        disputes.append(dispute)
        for index in indexes:
            for claim in clashes[index].claims:
                if claim.document == dispute.settled:
                    standing[index] = claim
    return disputes, standing


def _dispute(alike: Sequence[Clash], settled: Mapping[str, str]) -> Dispute:
    first = alike[0]
    columns = [[_text(clash, clash.claims[at]) for clash in alike] for at in range(len(first.claims))]
    sides = tuple(
        Side(claim.document, claim.locus, _listed(texts), claim.stored)
        for claim, texts in zip(first.claims, columns, strict=True)
    )
    names = [side.document for side in sides]
    identity = [first.field, first.radio, names, [sorted(set(texts)) for texts in columns]]
    key = hashlib.sha256(json.dumps(identity).encode()).hexdigest()[:16]
    others = len({clash.name for clash in alike}) - 1
    where = f"{first.name} and {others} more" if others else first.name
    chosen = settled.get(key, "")
    return Dispute(
        key, f"{where}: {_noun(first.field)}", sides, chosen if chosen in names else "", first.field in words.OF_DEVICE
    )


def _noun(field: str) -> str:
    if field in words.OF_DEVICE:
        return wording.noun_of(field)
    return {"groups": "they transmit", "antennas": "antenna gains"}.get(field) or noun_of(field)


def _text(clash: Clash, claim: Claim) -> str:
    return shown(clash.field, claim.value)


def _listed(texts: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(texts))
    return " / ".join(distinct[:_MOST_SHOWN]) + (" …" if len(distinct) > _MOST_SHOWN else "")
