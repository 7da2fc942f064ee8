"""Rows that name a channel, such as "Lowest" or "CH07", take its frequency from the document's list of channels."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from ... import notation
from ...notation import Style, is_empty, is_numeric
from ...rules.inputs import InputError, technologies_in
from ...rules.inputs.bands import bands_named
from ...rules.inputs.channel import label_key
from ..grid import Spot
from ..headings import Meaning, heading_of
from ..headings.positions import position_of
from ..layout import Table
from ..loci import Given
from .covering import MOST_PAIRS, covered_by
from .entry import Entry

_BARE_MHZ = (300, 10_600)


@dataclass(frozen=True)
class Listed:
    # The index of its table.
    table: int
    # The radio, mode and band that the list gives it.
    names: tuple[str, ...]
    labels: tuple[str, ...]
    frequency_mhz: Decimal
    spot: Spot


def listed_in(table: Table, at: int, mark: str) -> Iterator[Listed]:
    """Several pairs of a channel and a frequency may stand side by side."""
    named: dict[int, str] = {}
    frequencies = table.indexes(Meaning.FREQUENCY)
    channels = [
        index for index in table.indexes(Meaning.CHANNEL) if not heading_of(table.headings[index]).says("down|dl")
    ]
    for row in table.rows:
        line = row.line
        named |= {index: line.cell(index) for index in table.indexes(Meaning.RADIO, Meaning.MODE) if line.cell(index)}
        named |= {index: line.cell(index) for index in table.indexes(Meaning.DETAIL) if line.cell(index)}
        title = table.title if table.own_title and technologies_in(table.title) else ""
        names = tuple(name for name in (row.radio or title, row.mode, *named.values()) if not is_numeric(name))
        for before, index in zip([-1, *frequencies], frequencies, strict=False):
            beside = channels if len(frequencies) == 1 else [other for other in channels if before < other < index]
            labels = tuple(line.cell(other) for other in beside if not is_empty(line.cell(other)))
            if not line.unreadable and (frequency_mhz := _frequency(table.headings[index], line.cell(index), mark)):
                yield Listed(at, names, labels, frequency_mhz, line.spot(index))


def _frequency(heading: str, cell: str, mark: str) -> Decimal | None:
    unit = heading_of(heading).unit
    with suppress(InputError):
        frequencies_mhz = notation.frequencies_mhz(cell, Style(unit or "mhz", mark))
        is_sent = not heading_of(heading).says(r"downlink|\b(dl|rx)\b|receiv")
        # Far more power is allowed at a low frequency, which a slip of the unit would give.
        if is_sent and len(frequencies_mhz) == 1 and _BARE_MHZ[0] < frequencies_mhz[0] <= _BARE_MHZ[1]:
            return frequencies_mhz[0]
    return None


def _is_for(names: tuple[str, ...], entry: Entry) -> bool:
    """A row that names no radio or mode may be of any."""
    if not entry.radio and not entry.mode and not entry.detail:
        return True
    return all(covered_by(name, [entry]).rows for name in names)


def _named(label: str, listed: Sequence[Listed]) -> list[Listed]:
    place = position_of(label)
    if place is None:
        return [channel for channel in listed if label_key(label) in map(label_key, channel.labels)]
    if stated := [channel for channel in listed if place in map(position_of, channel.labels)]:
        return stated
    lists = defaultdict(list)
    for channel in sorted(listed, key=lambda channel: channel.frequency_mhz):
        lists[channel.table, channel.names].append(channel)
    found = []
    for channels in (channels for channels in lists.values() if len(channels) > 2):
        last = len(channels) - 1
        # A list of an even length has two middles, and so settles nothing.
        found += [channels[index] for index in {place * last // 2, (place * last + 1) // 2}]
    return found


def with_listed_frequencies(entries: Iterable[Entry], listed: Sequence[Listed]) -> Iterator[tuple[Listed, Given]]:
    """Completes each entry for which the lists leave one frequency, and gives where that stands."""
    lacking = [entry for entry in entries if entry.frequency_mhz is None and entry.label and entry.has_power]
    radios = {technologies_in(entry.names) or technologies_in(entry.radio) for entry in lacking}
    # A list that names no radio cannot be that of several.
    every_names = {channel.names for channel in listed if any(channel.names) or len(radios) == 1}
    if not listed or len(listed) * len(lacking) > MOST_PAIRS:
        return
    for entry in lacking:
        bands = bands_named(entry.names, entry.radio)
        fitting = {names for names in every_names if _is_for(names, entry)}
        found = _named(entry.label, [channel for channel in listed if channel.names in fitting])
        if bands:
            found = [one for one in found if any(band.low_mhz <= one.frequency_mhz <= band.high_mhz for band in bands)]
        if len({channel.frequency_mhz for channel in found}) == 1:
            entry.frequency_mhz = found[0].frequency_mhz
            entry.spots.append(found[0].spot)
            yield found[0], Given("frequency_mhz", entry.frequency_mhz, (found[0].spot,), row=entry.spots[0])
