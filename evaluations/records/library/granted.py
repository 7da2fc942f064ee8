"""A module's grants, as they were read, to the conditions that its hosts are held to."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import NamedTuple

from ...reader.grant import GainCap, Grant, Quote, Row
from ...rules.inputs import GLOSSARY, plain
from ...rules.inputs.bands import CELLULAR_BANDS
from ...rules.inputs.grant import MAX_SENTENCE_LENGTH, CoLocation, GainLimit, GrantConditions
from ..devices.citations import Cited
from .contents import Remark

_BEFORE_CABLE = re.compile(
    r"\b(?:excluding|exclusive of|not including|without|regardless of|before)\b[\w ]{0,20}\bloss", re.I
)
_NAMES_AN_ID = re.compile(r"\bFCC ?ID", re.I)
_FREQUENCY = GLOSSARY["frequency_mhz"]


class HeldGrant(NamedTuple):
    sha256: str
    grant: Grant

    def cited(self, quote: Quote) -> Cited:
        return Cited(self.sha256, quote.locus)

    def remark(self, quote: Quote, why: str = "") -> Remark:
        return Remark(f"{why} “{quote.sentence}”".strip(), self.sha256, quote.locus)


class Tested(NamedTuple):
    """The gain of the antenna that a channel was tested with."""

    frequency_mhz: Decimal
    gain_dbi: Decimal
    cited: Cited


@dataclass
class Granted:
    conditions: GrantConditions = field(default_factory=GrantConditions)
    sources: dict[str, Cited] = field(default_factory=dict)
    questions: list[Remark] = field(default_factory=list)
    unread: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)


def granted_by(grants: Sequence[HeldGrant], tested: Sequence[Tested]) -> Granted:
    """A module has a grant for each class of equipment. Where those differ, the strictest condition stands."""
    granted = Granted()
    for held in grants:
        _add_gain_limits(granted, held, is_alone=len(grants) == 1)
        _add_tested_gains(granted, held, tested)
        _add_separation(granted, held)
        _add_use(granted, held)
        _add_co_location(granted, held)
        granted.unread += map(held.remark, held.grant.conditions.unread)
    return granted


def _words(quote: Quote) -> str:
    return quote.sentence[:MAX_SENTENCE_LENGTH]


def _add_limit(granted: Granted, limit: GainLimit, cited: Cited) -> None:
    limits = granted.conditions.gain_limits
    if limit not in limits:
        granted.sources[f"gain_limits.{len(limits)}"] = cited
        granted.conditions = replace(granted.conditions, gain_limits=(*limits, limit))


def _add_gain_limits(granted: Granted, held: HeldGrant, *, is_alone: bool) -> None:
    for cap in held.grant.conditions.gain_caps:
        for_all = GainLimit(
            cap.gain_dbi, sentence=_words(cap.quote), net_of_cable_loss=not _BEFORE_CABLE.search(cap.quote.sentence)
        )
        if cap.scope is not None and not cap.scope.is_named and is_alone:
            limits = [for_all]
        else:
            bands = _bands_of(cap, held.grant.bands)
            limits = [replace(for_all, low_mhz=low, high_mhz=high, band=name) for low, high, name in bands]
        for limit in limits:
            _add_limit(granted, limit, held.cited(cap.quote))
        if not limits:
            why = f"The grant allows {plain(cap.gain_dbi)} dBi, and we cannot tell in which bands. Add that limit."
            granted.questions.append(held.remark(cap.quote, why))


def _bands_of(cap: GainCap, rows: Sequence[Row]) -> Iterator[tuple[Decimal, Decimal, str]]:
    scope = cap.scope
    if scope is None:
        return
    if not scope.spans_mhz:
        covered = (row for row in rows if not scope.is_named or scope.covers(row))
        yield from ((row.low_mhz, row.high_mhz, f"Part {', '.join(row.rule_parts)}") for row in covered)
    names = {(CELLULAR_BANDS[n].low_mhz, CELLULAR_BANDS[n].high_mhz): f"Band {n}" for n in scope.cellular_bands}
    for span in scope.spans_mhz:
        # A row may reach a little beyond the band that it is in.
        own = [row for row in rows if scope._replace(spans_mhz=(span,)).covers(row)]
        low_mhz = max(min([span[0], *(row.low_mhz for row in own)]), Decimal(_FREQUENCY.lowest))
        high_mhz = min(max([span[1], *(row.high_mhz for row in own)]), Decimal(_FREQUENCY.highest))
        if low_mhz <= high_mhz:
            yield low_mhz, high_mhz, names.get(span, "")


def _add_tested_gains(granted: Granted, held: HeldGrant, tested: Sequence[Tested]) -> None:
    quote = held.grant.conditions.gain_as_tested
    if not quote or held.grant.conditions.gain_caps:
        return
    for row in held.grant.bands:
        in_band = (one for one in tested if row.holds(one.frequency_mhz))
        if highest := max(in_band, key=lambda one: one.gain_dbi, default=None):
            _add_limit(
                granted, GainLimit(highest.gain_dbi, row.low_mhz, row.high_mhz, "", _words(quote)), highest.cited
            )
        else:
            said = (
                f"At {row.in_words} the grant allows no more gain than was tested, and gives no figure. No host is "
                "held to that until the test report is added, or the gain is typed as a limit."
            )
            granted.notes.append(Remark(said))


def _add_separation(granted: Granted, held: HeldGrant) -> None:
    read = held.grant.conditions
    if not read.separations:
        return
    distance_mm, quote = max(read.separations, key=lambda separation: separation.distance_mm)
    if len({separation.distance_mm for separation in read.separations}) > 1:
        why = f"The grant names several distances. The largest, {plain(distance_mm)} mm, was taken for every host."
        granted.questions.append(held.remark(quote, why))
    if granted.conditions.separation_mm is None or distance_mm > granted.conditions.separation_mm:
        granted.conditions = replace(granted.conditions, separation_mm=distance_mm, separation_sentence=_words(quote))
        granted.sources["separation_mm"] = held.cited(quote)


def _add_use(granted: Granted, held: HeldGrant) -> None:
    quote = held.grant.conditions.mobile_only
    if quote and not granted.conditions.mobile_only:
        granted.conditions = replace(granted.conditions, mobile_only=True, mobile_sentence=_words(quote))
        granted.sources["mobile_only"] = held.cited(quote)
    if quote and (near_use := held.grant.conditions.near_use):
        why = "The grant was taken as for mobile use only, but it also speaks of use near the body."
        granted.questions.append(held.remark(near_use, why))


def _add_co_location(granted: Granted, held: HeldGrant) -> None:
    for is_forbidden, has_exception, quote in held.grant.conditions.colocation:
        if _NAMES_AN_ID.search(quote.sentence):
            why = "The grant names another transmitter. If the module may be on the air with it, add its FCC ID."
            granted.questions.append(held.remark(quote, why))
        if not is_forbidden:
            continue
        said = CoLocation.UNLESS_EVALUATED if has_exception else CoLocation.FORBIDDEN
        earlier = granted.conditions.co_location
        if earlier not in (CoLocation.UNSPOKEN, said):
            granted.notes.append(
                Remark("Co-location is forbidden both with an exception and with none. The stricter stands.")
            )
        if earlier not in (CoLocation.FORBIDDEN, said):
            granted.conditions = replace(granted.conditions, co_location=said, co_location_sentence=_words(quote))
            granted.sources["co_location"] = held.cited(quote)
