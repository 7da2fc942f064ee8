"""Findings on radios together: sums that do not add up, terms from nowhere, and silence."""

import math
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..notation import fold
from ..rules.inputs import Derived, Place, Printed
from ..rules.inputs.units import UT_PER_A_M
from ..rules.numbers import against, figure, within
from ..rules.results import Sum
from ..rules.surveys.survey import Survey
from .exhibit import LIMITS, Exhibit
from .printed_sums import PrintedSum, Term
from .report import Fault, Kind, listed

_TOGETHER = (
    r"simultan|concurrent|same time|co-?locat|collocat|(?:transmit|operat|work)\w* together|one at a time|同时|同時"
)
_DENIED = r"\b(?:not|no|never|cannot|can't|n't|only one)\b|n't\b|one at a time|不"
_LEFT_OPEN = r"\bwhether\b.*\bnot (?:been |yet )*(?:declared|stated|known)"
# In W/kg: what a measured or estimated SAR is set against.
_SAR_LIMITS = (1.6, 4.0)
# A/m and µT.
_FIELD_SCALES = (1, UT_PER_A_M)
_NOTABLY_MORE = 1.05


class _Figures(NamedTuple):
    """What a sum may take from one row."""

    values: list[float]
    limits: list[float]
    ratios: list[float]
    # Our own term for the row, or 0.
    share: float


def _fits(printed: Decimal, values: list[float]) -> bool:
    return any(map(Printed(Derived.RESULT, printed, "", "").can_be, values))


def _figures_of(place: Place, exhibit: Exhibit) -> _Figures:
    values, limits, ratios = [], [], []
    for each in exhibit.figures[place]:
        both = [float(each.printed.value), each.expected or 0]
        if each.printed.what in LIMITS:
            limits += both
        if each.printed.what not in (Derived.LIMIT, Derived.FREQUENCY, Derived.GAIN):
            values += both
    share = 0.0
    for result in exhibit.every_result[place] if place in exhibit.results else ():
        if not result.source or not (check := result.decision.check):
            continue
        values += [check.value, check.unrounded_value, check.power_mw]
        limits.append(check.limit)
        if ratio := exhibit.rules.term(result.source, result.decision).ratio:
            share = max(share, ratio)
            ratios.append(ratio)
            if not result.source.mobile:
                values += [ratio * limit for limit in _SAR_LIMITS]
                limits += _SAR_LIMITS
    ratios += [value / limit for value in values for limit in limits if limit]
    return _Figures(values, limits, ratios, share)


def _figures_of_coil(survey: Survey) -> _Figures:
    totals = [total for spot in survey.own.spots for total in spot.totals]
    terms = [term for total in totals for term in total.terms]
    # In the unit of the probe too.
    values = [term.value * scale for term in terms for scale in _FIELD_SCALES]
    limits = {term.limit * scale * share for term in terms for scale in _FIELD_SCALES for share in (1, 0.5)}
    ratios = [term.ratio**power for term in terms for power in (1, 2)]
    return _Figures(values, list(limits), [*ratios, *(total.value for total in totals)], 0)


def _is_own(term: Term, row: _Figures) -> bool:
    if term.limit is not None:
        return _fits(term.value, row.values) and _fits(term.limit, row.limits)
    return _fits(term.value, [*row.values, *row.ratios, *(100 * each for each in row.ratios)])


def _play(term: Term) -> float:
    """How far the term may be from the unrounded one that its author added."""
    half_digit = 10.0 ** int(term.value.as_tuple().exponent) / 2
    if term.is_squared:
        return (math.sqrt(term.ratio) + half_digit / float(term.limit or 1)) ** 2 - 0.996 * term.ratio
    return half_digit / float(term.limit or 1) + (term.ratio * 0.002 if term.limit else 0)


def added(total: PrintedSum) -> float:
    """The terms, in the total's unit."""
    scale = 100 if total.unit == "%" and any(term.limit for term in total.terms) else 1
    return scale * sum(term.ratio for term in total.terms)


def limit_of(total: PrintedSum, exhibit: Exhibit) -> float | None:
    """None where the sum may be of something other than ratios."""
    if total.unit:
        return 100 if total.unit == "%" else None
    if all(term.limit for term in total.terms):
        return 1
    mobile = [each.source is not None and each.source.mobile for each in exhibit.results.values()]
    is_fcc_mpe = bool(mobile) and all(mobile) and exhibit.rules.market.key == "fcc"
    return 1 if is_fcc_mpe and all(term.value <= 1 for term in total.terms) else None


def wrong_sums(sums: list[PrintedSum], exhibit: Exhibit) -> Iterator[Fault]:
    rows = {place: _figures_of(place, exhibit) for place in exhibit.rows} if sums else {}
    yield from _understated([total for total in sums if not total.of_rows], rows, exhibit)
    sources = [*rows.values(), *map(_figures_of_coil, exhibit.assessment.surveys if sums else ())]
    for total in sums:
        ours, limit = added(total), limit_of(total, exhibit)
        written = listed([str(term) for term in total.terms], 12, " + ")
        play = sum(map(_play, total.terms)) * ours / (sum(term.ratio for term in total.terms) or 1)
        last_digit = 10.0 ** int(total.total.as_tuple().exponent)
        if abs(ours - float(total.total)) > play + last_digit / 2 and not _fits(total.total, [ours]):
            title = f"The sum {total.total:f} should be {figure(ours)}"
            yield Fault(Kind.SUM, title, f"{written} does not add up to {total.total:f}.", total.where, total.marked)
        elif limit and total.total <= limit and not within(ours, limit):
            detail = f"{written} is {against(ours, limit)[0]}, which is printed as {total.total:f}."
            yield Fault(Kind.ROUNDING, "Rounding hides a sum over the limit", detail, total.where, total.marked)
        strays = [str(term) for term in total.terms if not any(_is_own(term, row) for row in sources)]
        if sources and strays and not total.of_rows:
            detail = f"No row that was read gives {listed(strays)}. A figure was miscopied, or a radio has no row."
            title = "A term of the sum is not the rows' own"
            yield Fault(Kind.SUM, title, detail, total.where, total.marked, certain=not exhibit.reading.questions)


def _understated(sums: list[PrintedSum], rows: dict[Place, _Figures], exhibit: Exhibit) -> Iterator[Fault]:
    """A radio that is in a sum, and in none with its worst row."""
    terms = [(term, total) for total in sums for term in total.terms]
    for index, radio in enumerate(exhibit.device.radios):
        shares = {place: row.share for place, row in rows.items() if place.radio == index and row.share}
        taken = [(shares[place], total) for term, total in terms for place in shares if _is_own(term, rows[place])]
        if not taken:
            continue
        (share, total), worst = max(taken, key=lambda each: each[0]), max(shares, key=shares.__getitem__)
        if shares[worst] > share * _NOTABLY_MORE:
            detail = (
                f"{exhibit.name_of(worst)} has a ratio of {figure(shares[worst])}, and the sum takes {figure(share)}."
            )
            title = f"No sum takes the worst row of {radio.name}"
            yield Fault(Kind.SUM, title, detail, total.where, total.marked, certain=False)


def all_at_once(exhibit: Exhibit) -> Sum | None:
    """Our highest sum for all that one housing holds, if each has a term."""
    if exhibit.unplaced:
        return None
    adder = exhibit.assessment.adder
    sums = (total for group in exhibit.may_add for total in adder.sums_of(group))
    return max((each for each in sums if each.ratio is not None), key=lambda each: each.ratio or 0, default=None)


def words_on_it(exhibit: Exhibit) -> list[str]:
    sentences = (fold(sentence) for each in exhibit.paragraphs for sentence in each.sentences)
    return [sentence for sentence in sentences if re.search(_TOGETHER, sentence)]


def is_denied(exhibit: Exhibit) -> bool:
    if exhibit.device.groups or exhibit.device.never_together:
        return exhibit.device.never_together
    # Our own exhibit's declarations were all read. What it says of separate units denies nothing within one.
    if exhibit.reading.is_own_exhibit and any(member.housing for member in exhibit.device.members):
        return False
    return any(re.search(_DENIED, each) and not re.search(_LEFT_OPEN, each) for each in words_on_it(exhibit))


def silence(sums: list[PrintedSum], exhibit: Exhibit) -> Iterator[Fault]:
    names = list(dict.fromkeys(name for group in exhibit.may_add for name in group.radios))
    # A survey's own sums say nothing of what transmits beside the coil.
    has_sums = bool(sums) and not (exhibit.reading.is_own_exhibit and exhibit.device.coils)
    if not names or has_sums or exhibit.device.groups or is_denied(exhibit):
        return
    total = all_at_once(exhibit)
    ours = f" All at once, their ratios would add up to {total.working}." if total else ""
    if any(re.search(_LEFT_OPEN, sentence) for sentence in words_on_it(exhibit)):
        detail = f"The document says that it has not been declared whether {listed(names)} transmit together.{ours}"
        yield Fault(Kind.SIMULTANEOUS, "Simultaneous use is left open", detail, certain=False)
    elif not words_on_it(exhibit):
        kind = "sources" if exhibit.device.coils else "radios"
        detail = f"The text that was read does not say whether {listed(names)} transmit at the same time.{ours}"
        yield Fault(Kind.SIMULTANEOUS, f"{len(names)} {kind}, and no word on simultaneous use", detail, certain=False)
    elif total and not within(total.ratio or 0, 1):
        detail = f"The text speaks of simultaneous use, and we found no sum for {listed(names)}.{ours}"
        yield Fault(Kind.SIMULTANEOUS, "Together, the radios would be over the limit", detail, certain=False)
