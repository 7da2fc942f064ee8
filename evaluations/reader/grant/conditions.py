"""What a grant's conditions say of its watts, and what they ask of a host."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from ...notation import fold
from ...rules.inputs import Basis
from ..grid import Line, Spot
from ..layout import Kind, Statement, statements_in
from ..loci import Loci, Locus
from .rows import Row
from .scopes import Scope, scopes_of
from .text import Text

_BASIS = re.compile(
    r"\bconducted\b(?! (?:emission|spurious|by|test))|\be\.? ?i\.? ?r\.? ?p\b|\be\.?r\.?p\b"
    r"|\b(?:effective|equivalent) (?:isotropic\w* )?radiated"
)
_OF_THE_WATTS = re.compile(r"\b(?:powers?|outputs?|watts)\b")
_OF_A_LIMIT = re.compile(r"\b(?:must|shall|exceed\w*|limits?|gains?|compl[yi]\w*|satisf\w+|not|test\w*)\b")
# Words after "is ERP" that narrow it to something, whether we know that or not.
_NARROWS = re.compile(r"\b(?:for|in|when|with|except|only|above|below)\b(?! (?:all|this|the (?:grant|filing)))")
_MORE_IS_ALLOWED = re.compile(r"reduc|\b(?:if|unless)\b|professional")
# In "Band 2 and 3 dBi" the unit is not the band's too.
_BAND_AND = re.compile(r"(\b(?:bands?|parts?|b|n) ?[\d/,& ]*\d)( (?:and|or) )", re.I)
_PEOPLE = re.compile(r"\b(?:persons?|people|body|bodies|users?|bystanders?|operators?|human)\b")
_NEAR_USE = re.compile(r"w/kg|body[- ]worn|hand-?held|\bhead\b|extremit|\bsar (?:values?|levels?|compl\w+)")
_PORTABLE = re.compile(r"\bportable\b")
_NOT_ALLOWED = re.compile(r"\b(?:not|no|requires?|required|separate|new|additional|class ii)\b")
_MOBILE = re.compile(r"\b(?:mobile|fixed)\b(?! (?:phones?|stations?|antennas?|gain))")
_CONFINES = re.compile(
    r"\b(?:only|solely|exclusively|(?:limited|restricted) to|(?:approved|authori[sz]ed|certified) for)\b"
)
_AS_TESTED = re.compile(
    r"\b(?:equal|same) or (?:less|low)\w* gain|\bgains? (?:\w+ )?(?:equal to or less|less than or equal)"
)
_TOGETHER = re.compile(r"co-? ?locat|collocat|simultaneous|in conjunction with|co-?transmi")
_FORBIDS = re.compile(r"\b(?:not|no|never|prohibit\w*|forbid\w*|requires?)\b")
_EXCEPTS = re.compile(r"\b(?:except|unless|other than|not (?:described|evaluated|covered)|requires?)\b")


class Quote(NamedTuple):
    sentence: str
    # Of the figure, or else of the sentence.
    locus: Locus
    spots: tuple[Spot, ...]


class GainCap(NamedTuple):
    gain_dbi: Decimal
    # Empty for all bands. None if it is for some, and we cannot tell which.
    scope: Scope | None
    quote: Quote


class Separation(NamedTuple):
    distance_mm: Decimal
    quote: Quote


class SaidBasis(NamedTuple):
    basis: Basis
    # As that of `GainCap`.
    scope: Scope | None
    quote: Quote


class Colocation(NamedTuple):
    is_forbidden: bool
    # Such as "except in accordance with FCC multi-transmitter product procedures".
    has_exception: bool
    quote: Quote


@dataclass(frozen=True)
class Conditions:
    bases: tuple[SaidBasis, ...] = ()
    gain_caps: tuple[GainCap, ...] = ()
    # The least that is asked between the antenna and people.
    separation: Separation | None = None
    # Where it speaks of use on or near the body, so that the separation is not that of every use.
    near_use: Quote | None = None
    colocation: tuple[Colocation, ...] = ()
    # All that it names, the least among them.
    separations: tuple[Separation, ...] = ()
    # Where it is confined to mobile or fixed use, or forbids portable use.
    mobile_only: Quote | None = None
    # Where it allows no more gain than was tested, and gives no figure.
    gain_as_tested: Quote | None = None
    # The sentences that may say more than was taken from them.
    unread: tuple[Quote, ...] = ()

    def basis_of(self, row: Row) -> SaidBasis | None:
        """None if the conditions do not settle it."""
        fitting = [said for said in self.bases if said.scope and said.scope.covers(row)]
        if not fitting and all(said.scope is not None for said in self.bases):
            fitting = [said for said in self.bases if said.scope == Scope()]
        return fitting[0] if len({said.basis for said in fitting}) == 1 else None

    def highest_gain(self, row: Row) -> GainCap | None:
        """The highest that the row's band may have, where bands overlap or several antennas are allowed."""
        if any(cap.scope is None for cap in self.gain_caps):
            return None
        fitting = [cap for cap in self.gain_caps if cap.scope and (not cap.scope.is_named or cap.scope.covers(row))]
        return max(fitting, key=lambda cap: cap.gain_dbi, default=None)


def conditions_in(lines: Sequence[Line], loci: Loci) -> tuple[Conditions, list[Text]]:
    """With the sentences that may say more than was taken from them."""
    bases: list[SaidBasis] = []
    caps: list[GainCap] = []
    separations: list[Separation] = []
    near_uses = []
    colocation = []
    rest = []
    mobile_only = []
    as_tested = []
    unread = []
    for text in Text.of(lines).sentences():
        sentence = _Sentence(text, loci)
        own_bases = list(sentence.bases())
        own_caps = list(sentence.gain_caps())
        own_separations = list(sentence.separations())
        bases += own_bases
        caps += own_caps
        separations += own_separations
        if sentence.is_of_near_use:
            near_uses.append(sentence.quote())
        if sentence.is_mobile_only:
            mobile_only.append(sentence.quote())
        if _AS_TESTED.search(sentence.folded) and not own_caps:
            as_tested.append(sentence.quote())
        if is_together := _TOGETHER.search(sentence.folded):
            forbids = _FORBIDS.search(sentence.folded)
            colocation.append(
                Colocation(bool(forbids), bool(forbids and _EXCEPTS.search(sentence.folded)), sentence.quote())
            )
        is_claimed = own_caps or own_separations or (is_together and colocation[-1].is_forbidden)
        has_more = len(sentence.figures) > sum(cap.scope is not None for cap in own_caps) + len(own_separations)
        if has_more or own_bases or not (is_claimed or sentence.is_a_prohibition):
            rest.append(text)
        if has_more or not (is_claimed or own_bases or sentence.is_mobile_only):
            unread.append(sentence.quote())
    least = min(separations, key=lambda separation: separation.distance_mm, default=None)
    conditions = Conditions(
        bases=tuple(bases),
        gain_caps=tuple(caps),
        separation=least,
        near_use=next(iter(near_uses), None),
        colocation=tuple(colocation),
        separations=tuple(separations),
        mobile_only=next(iter(mobile_only), None),
        gain_as_tested=next(iter(as_tested), None),
        unread=tuple(unread),
    )
    return conditions, rest


class _Sentence:
    def __init__(self, text: Text, loci: Loci) -> None:
        self._text = text
        self._loci = loci
        self.folded = fold(text.text)
        self.figures = list(statements_in(replace(text.passage, text=_BAND_AND.sub(r"\1,\2", text.text)), "."))

    def quote(self, span: tuple[int, int] | None = None) -> Quote:
        # Folding may change the length of a text that is not ASCII.
        spots = self._text.spots(*span) if span and len(self.folded) == len(self._text.text) else self._text.all_spots
        return Quote(self._text.text, self._loci.of(spots), spots)

    @property
    def is_a_prohibition(self) -> bool:
        return bool(_PORTABLE.search(self.folded) and _NOT_ALLOWED.search(self.folded))

    @property
    def is_mobile_only(self) -> bool:
        is_confined = _MOBILE.search(self.folded) and _CONFINES.search(self.folded)
        return self.is_a_prohibition or bool(is_confined and not self.is_of_near_use)

    @property
    def is_of_near_use(self) -> bool:
        return bool(_NEAR_USE.search(self.folded) or _PORTABLE.search(self.folded)) and not self.is_a_prohibition

    def bases(self) -> Iterator[SaidBasis]:
        found = list(_BASIS.finditer(self.folded))
        spans = [word.span() for word in found]
        if not found or not _OF_THE_WATTS.search(self.folded) or _OF_A_LIMIT.search(self.folded[: spans[-1][1]]):
            return
        bases = list(map(_basis_named, found))
        # "The EIRP is 2 W" is about another figure than those listed.
        if set(bases) != {Basis.CONDUCTED} and any(figure.kind is Kind.POWER for figure in self.figures):
            return
        if len(set(bases)) == 1:
            spans = [(spans[0][0], spans[-1][1])]
        scopes = scopes_of(self.folded, spans)
        is_narrowed = bases[0] is not Basis.CONDUCTED and _NARROWS.search(self.folded)
        if scopes == [Scope()] and is_narrowed:
            scopes = None
        for at, span in enumerate(spans):
            yield SaidBasis(bases[at], scopes[at] if scopes else None, self.quote(span))

    def gain_caps(self) -> Iterator[GainCap]:
        gains = [figure for figure in self.figures if figure.kind is Kind.GAIN]
        if not gains or _MORE_IS_ALLOWED.search(self.folded):
            return
        spans = self._spans(gains)
        scopes = scopes_of(self.folded, spans) if spans else None
        for at, gain in enumerate(gains):
            yield GainCap(gain.value, scopes[at] if scopes else None, self.quote(spans[at] if spans else None))

    def separations(self) -> Iterator[Separation]:
        lengths = [figure for figure in self.figures if figure.kind in (Kind.DISTANCE, Kind.LENGTH)]
        if _PEOPLE.search(self.folded) and not self.is_a_prohibition:
            spans = self._spans(lengths)
            for at, length in enumerate(lengths):
                yield Separation(length.value, self.quote(spans[at] if spans else None))

    def _spans(self, figures: list[Statement]) -> list[tuple[int, int]]:
        """Empty if any is not written as one piece, as in "gain (dBi): 3"."""
        spans = []
        end = 0
        for figure in figures:
            found = re.compile(rf"(?<![\d.]){re.escape(figure.text)}").search(self.folded, end)
            if not found:
                return []
            spans.append(found.span())
            end = found.end()
        return spans


def _basis_named(word: re.Match[str]) -> Basis:
    if word[0] == "conducted":
        return Basis.CONDUCTED
    return Basis.EIRP if "isotropic" in word[0] or re.match(r"e\W*i", word[0]) else Basis.ERP
