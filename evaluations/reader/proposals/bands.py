"""Rows with a power and no frequency. A band is proposed from their names, and used once a person confirms it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from ...rules.inputs import InputError, technologies_in
from ...rules.inputs.bands import Band, bands_named
from ..assembly import Entry
from ..layout import Table
from ..problems import Code, Problem
from .frequencies import Span, StatedSpan, spans_given, widest

_MOST_OFFERS = 8
# The text may give a band's edges where we have its outer channels.
_SLACK_MHZ = Decimal(6)


class Offer(NamedTuple):
    # In MHz, as it would be typed.
    value: str
    source: str


@dataclass(frozen=True)
class Proposal:
    """For all the rows of one name."""

    name: str
    wheres: tuple[str, ...]
    offers: tuple[Offer, ...]
    # Whether the first offer is the only likely one.
    is_clear: bool
    # What is wrong with the frequency that was given.
    error: str = ""

    @property
    def proposed(self) -> str:
        return self.offers[0].value if self.is_clear else ""


@dataclass
class Banding:
    entries: list[Entry]
    open: list[Proposal]
    # A sentence on each confirmed band, by its name.
    confirmed: dict[str, str]
    # One stands for each open band, until it is confirmed.
    problems: list[Problem]


def with_bands(
    entries: list[Entry], tables: Sequence[Table], stated: Sequence[StatedSpan], given: Mapping[str, str]
) -> Banding:
    """A row whose name is in `given` becomes a channel at each edge. The others stay as they are."""
    by_name: dict[str, list[Entry]] = defaultdict(list)
    for entry in (each for each in entries if each.frequency_mhz is None and each.has_power):
        by_name[_name(entry, tables[entry.table])].append(entry)
    banding = Banding([], [], {}, [])
    spans_of: dict[int, list[Span]] = {}
    for name, alike in by_name.items():
        first = alike[0]
        offers, is_clear = offers_for(_own_names(first)[-1], _heading(first), stated)
        proposal = Proposal(name, tuple(entry.where for entry in alike), offers, is_clear)
        try:
            spans = spans_given(given[name]) if name in given else []
        except InputError as error:
            spans, proposal = [], replace(proposal, error=str(error))
        if spans:
            spans_of |= {id(entry): spans for entry in alike}
            banding.confirmed[name] = _confirmation(proposal, spans)
        else:
            banding.open.append(proposal)
            banding.problems.append(Problem(Code.UNCONFIRMED_BAND, _refusal(proposal, first), first.row))
    for entry in entries:
        banding.entries += at_edges(entry, spans_of[id(entry)]) if id(entry) in spans_of else [entry]
    return banding


def at_edges(entry: Entry, spans: Sequence[Span]) -> list[Entry]:
    edges = {edge: span for span in spans for edge in span}
    if len(edges) == 1:
        return [replace(entry, frequency_mhz=spans[0].low_mhz)]
    return [entry.at_edge(edge, span) for edge, span in edges.items()]


def offers_for(name: str, heading: str, stated: Sequence[StatedSpan]) -> tuple[tuple[Offer, ...], bool]:
    """What the text states for that name, and then our own bands; and whether the first is the only likely one."""
    bands = bands_named(name, heading)
    fitting = widest([each for each in stated if _is_for(each, name, heading, bands)])
    offers = [Offer(str(each.span), f"stated in {each.where[0].lower()}{each.where[1:]}") for each in fitting]
    used = [band for band in bands if any(_lies_in(each.span, band) for each in fitting)]
    is_clear = len(used or bands) == 1 and all(_lies_in(each.span, (used or bands)[0]) for each in fitting)
    if is_clear and len(fitting) > 1:
        offers.insert(0, Offer("; ".join(each.value for each in offers), "stated in the text"))
    ours = [Offer(str(Span(band.low_mhz, band.high_mhz)), band.name) for band in bands]
    offers = offers[:_MOST_OFFERS] + [each for each in ours if each.value not in {offer.value for offer in offers}]
    # One row may stand for all of a dual-band radio. Of LoRa's bands, each market has one.
    is_multiband = {each.name for each in technologies_in(name) or technologies_in(heading)} & {"Wi-Fi", "Cellular"}
    together = [str(each.span) for each in fitting] or [each.value for each in ours]
    if is_multiband and not is_clear and 1 < len(together) <= _MOST_OFFERS:
        offers.append(Offer("; ".join(together), "all of them"))
    return tuple(offers), is_clear


def _lies_in(span: Span, band: Band) -> bool:
    slack_mhz = min(_SLACK_MHZ, band.low_mhz / 100)
    return band.low_mhz - slack_mhz <= span.low_mhz and span.high_mhz <= band.high_mhz + slack_mhz


def _is_for(stated: StatedSpan, name: str, heading: str, bands: Sequence[Band]) -> bool:
    ours, theirs = technologies_in(name) or technologies_in(heading), technologies_in(stated.clause)
    if ours and theirs and not set(ours) & set(theirs):
        return False
    if not bands:
        return True
    named = bands_named(stated.clause)
    # One frequency in a band is a test channel, and not the band.
    if stated.span.low_mhz == stated.span.high_mhz and stated.span.low_mhz > 1000:
        return False
    if any(band.name.endswith("uplink") for band in bands):
        return bool(set(named) & set(bands)) and any(_lies_in(stated.span, band) for band in bands)
    return any(_lies_in(stated.span, band) for band in bands) or (len(bands) > 1 and named == tuple(bands))


def _joined(names: Iterable[str], by: str = " ") -> str:
    return by.join(dict.fromkeys(filter(None, names)))


def _own_names(entry: Entry) -> list[str]:
    """Its mode, and then with more and more detail."""
    parts = (entry.mode, entry.detail, entry.label, entry.antenna)
    return [_joined(parts[:count]) for count in range(1, len(parts) + 1)]


def _heading(entry: Entry) -> str:
    """A title may be any words, so it counts only if it tells a band or the row has no name."""
    return entry.radio or (entry.title if bands_named(entry.title) or not entry.names else "")


def _name(entry: Entry, table: Table) -> str:
    """The shortest that tells its band, so that a mode's rates and antennas are asked about once."""
    names, heading = _own_names(entry), _heading(entry)
    bands = bands_named(names[-1], heading)
    own = next(name for name in names if bands_named(name, heading) == bands) if bands else names[-1]
    return _joined((heading, own), ", ") or f"The table in {table.where[0].lower()}{table.where[1:]}"


def _confirmation(proposal: Proposal, spans: Sequence[Span]) -> str:
    value = "; ".join(map(str, spans))
    source = next((f" ({each.source})" for each in proposal.offers if each.value == value), "")
    how = "confirmed" if source else "entered"
    return f"The file gives no frequency for “{proposal.name}”: {value} MHz{source} was {how} on importing."


def _refusal(proposal: Proposal, first: Entry) -> str:
    more = len(proposal.wheres) - 1
    others = f", nor {'has 1 more' if more == 1 else f'have {more} more'} of that name" if more else ""
    if "frequency_mhz" in first.sources:
        cause, remedy = f"{first.place_of('frequency_mhz')}: The row has no frequency{others}.", "Fill it in"
    else:
        cause = f"{first.where}, “{proposal.name}”: The row has no frequency{others}."
        remedy = "Add a column headed “Frequency (MHz)”"
    if proposal.error:
        return f"{cause} {proposal.error}"
    likely = proposal.offers[:1] if proposal.is_clear else proposal.offers
    if bands := " or ".join(f"{each.value} MHz ({each.source})" for each in likely):
        return f"{cause} It may be {bands}. {remedy}, or confirm the band on the import page."
    return f"{cause} {remedy}."
