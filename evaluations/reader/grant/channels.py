"""A grant's bands as channels, one at each edge."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ... import notation
from ...notation import Style
from ...rules.inputs import Basis, InputError, plain
from ...rules.inputs.bands import CELLULAR_BANDS
from ...rules.inputs.technology import BLUETOOTH, CELLULAR, WIFI, band_name
from ..assembly import Entry
from ..choices import Choices
from ..grid import Grid, Spot
from ..loci import Given
from ..problems import Problem
from ..proposals.bands import at_edges
from ..proposals.frequencies import Span
from .grant import Grant
from .rows import Row

_CELLULAR_PARTS = re.compile(r"(?:22|24|27|90|96)(?!\d)")
_WIFI_CENTRES_MHZ = range(2412, 2473, 5)


@dataclass
class Channels:
    entries: list[Entry] = field(default_factory=list)
    given: list[Given] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    # Those whose watts were taken as conducted, with nothing to say that they are.
    unsaid: list[Row] = field(default_factory=list)


@dataclass
class _Band:
    grant: Grant
    row: Row
    entry: Entry


def channels_of(grants: Sequence[Grant], grids: Sequence[Grid], choices: Choices) -> Channels:
    channels = Channels()
    by_radio: dict[str, list[_Band]] = defaultdict(list)
    has_several_ids = len({grant.fcc_id for grant in grants}) > 1
    for at, grant in enumerate(grants):
        for row in (row for row in grant.bands if row.watts):
            entry = Entry(where_in(grids, row.spots), at, canonical=False, tables=frozenset([at]))
            entry.radio = f"{grant.fcc_id} {_radio_name(row)}" if has_several_ids else _radio_name(row)
            entry.mode = f"Part {', '.join(row.rule_parts)}, {row.in_words}"
            if any(other.entry.mode == entry.mode for other in by_radio[entry.radio]):
                entry.mode += f" (grant {at + 1})"
            by_radio[entry.radio].append(_Band(grant, row, entry))
    for band in (band for bands in by_radio.values() for band in bands):
        _add_power(channels, band, grids, choices)
        channels.given += _bounds(band)
        channels.entries += _at_edges(channels, band, grids)
    return channels


def where_in(grids: Sequence[Grid], spots: Sequence[Spot]) -> str:
    return grids[spots[0].grid].where_rows(spots[0].row, spots[0].row)


def _radio_name(row: Row) -> str:
    """A grant names no technology. These are the bands that few others use."""
    uplinks = CELLULAR_BANDS.values()
    is_an_uplink = any(uplink.low_mhz <= row.low_mhz and row.high_mhz <= uplink.high_mhz for uplink in uplinks)
    if is_an_uplink and any(map(_CELLULAR_PARTS.match, row.rule_parts)):
        return CELLULAR.name
    if (row.low_mhz, row.high_mhz) == (2402, 2480):
        return BLUETOOTH.name
    is_at_2g4 = row.low_mhz in _WIFI_CENTRES_MHZ and row.high_mhz in _WIFI_CENTRES_MHZ
    if is_at_2g4 or "15E" in row.rule_parts:
        return WIFI.name
    return f"{band_name(float(row.low_mhz + row.high_mhz) / 2)} radio"


def _add_power(channels: Channels, band: _Band, grids: Sequence[Grid], choices: Choices) -> None:
    row = band.row
    entry = band.entry
    entry.spots = list(row.spots)
    entry.row = row.spots[0][:2]
    try:
        entry.values["peak_dbm"] = notation.quantity("peak_dbm", plain(row.watts), Style("w", "."))
    except InputError as error:
        channels.problems.append(entry.problem(error))
        return
    place = f"{where_in(grids, row.watts_spots)}, column “Output Watts”"
    channels.given.append(Given("peak_dbm", entry.values["peak_dbm"], row.watts_spots, place, row.spots[0]))
    if said := band.grant.conditions.basis_of(row):
        entry.values["power_basis"] = said.basis
        channels.given.append(Given("power_basis", said.basis, said.quote.spots, row=row.spots[0]))
    else:
        entry.values["power_basis"] = Basis(choices.grant_watts or Basis.CONDUCTED)
        channels.unsaid.append(row)


def _bounds(band: _Band) -> Iterator[Given]:
    """They are no inputs of the entry, since they give way to any other document. The intake takes them."""
    conditions = band.grant.conditions
    if cap := conditions.highest_gain(band.row):
        yield Given("gain_dbi", cap.gain_dbi, cap.quote.spots)
    if separation := conditions.separation:
        yield Given("distance_mm", separation.distance_mm, separation.quote.spots)


def _at_edges(channels: Channels, band: _Band, grids: Sequence[Grid]) -> Iterator[Entry]:
    row = band.row
    place = f"{where_in(grids, row.band_spots)}, column “Frequency Range (MHZ)”"
    for entry in at_edges(band.entry, [Span(row.low_mhz, row.high_mhz)]):
        channels.given.append(Given("frequency_mhz", entry.frequency_mhz, row.band_spots, place, row.spots[0]))
        yield entry
