"""A grant's highest gain and least separation. They are bounds, so they stand in only where nobody gives the figure."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from ..reader.grant import GainCap, Separation
from ..rules.inputs import Basis, Device, Exposure, Place, Radio, Row, plain
from .answers import Answers, Document
from .combining import Combined


class _Bound(NamedTuple):
    document: Document
    band: str
    cap: GainCap | None
    separation: Separation | None


@dataclass
class Bounded:
    radios: list[Radio]
    # By the channel's place in the device. Several grants may list one channel.
    bounds: dict[Place, list[_Bound]]
    # The inputs that were filled in, each with a channel that has it.
    taken: set[tuple[str, Place]]

    def notes(self, device: Device) -> list[tuple[Document, str]]:
        """On what was taken, and on what the grant does not allow. `device` has the answers filled in."""
        rows = (row for row in device.rows() if row.place in self.bounds)
        notes = (
            (bound.document, note) for row in rows for bound in self.bounds[row.place] for note in self._on(row, bound)
        )
        return list({(document.name, note): (document, note) for document, note in notes}.values())

    def _on(self, row: Row, bound: _Bound) -> Iterator[str]:
        if bound.cap and row.gain_dbi is not None:
            allows = f"{bound.cap.quote.locus.place}: the grant allows {plain(bound.cap.gain_dbi)} dBi at {bound.band}"
            if row.gain_dbi > bound.cap.gain_dbi:
                yield f"{allows}, and {plain(row.gain_dbi)} dBi is evaluated."
            elif ("gain_dbi", row.place) in self.taken:
                yield f"{allows}, which was taken as the gain."
        if bound.separation and (distance_mm := row.radio.distances_mm.get(Exposure.BODY)) is not None:
            least_mm, quote = bound.separation
            asks = f"{quote.locus.place}: the grant asks for {plain(least_mm)} mm from people"
            if distance_mm < least_mm:
                yield f"{asks}, and {plain(distance_mm)} mm is evaluated."
            elif ("distance_mm", row.place) in self.taken:
                yield f"{asks}, which was taken as the distance."


def with_bounds(combined: Combined, answers: Answers) -> Bounded:
    bounded = Bounded([], _bounds_in(combined), set())
    if not bounded.bounds:
        return replace(bounded, radios=combined.radios)
    takes_gains = answers.choices.gain_dbi is None and not answers.at_highest_gain
    for at, radio in enumerate(combined.radios):
        rows = radio.rows(at)
        if takes_gains and not radio.antennas and not radio.at_highest_gain:
            radio = _with_gains(radio, rows, bounded)
        if answers.choices.distance_mm is None and not radio.distances_mm:
            radio = _with_distance(radio, rows, bounded)
        bounded.radios.append(radio)
    return bounded


def _bounds_in(combined: Combined) -> dict[Place, list[_Bound]]:
    bounds = defaultdict(list)
    for document, places in combined.landed:
        by_spot = {band.spots[0]: (grant.conditions, band) for grant in document.reading.grants for band in grant.bands}
        for place, origin in document.reading.origins.items():
            if origin.spots and origin.spots[0] in by_spot:
                conditions, band = by_spot[origin.spots[0]]
                separation = None if conditions.near_use else conditions.separation
                bounds[places[place]].append(_Bound(document, band.in_words, conditions.highest_gain(band), separation))
    return dict(bounds)


def _with_gains(radio: Radio, rows: list[Row], bounded: Bounded) -> Radio:
    """A radiated power has the gain in it, and the highest gain would make the least of its conducted power."""
    gains_dbi: dict[Place, Decimal] = {}
    for row in rows:
        caps = [bound.cap.gain_dbi for bound in bounded.bounds.get(row.place, ()) if bound.cap]
        if caps and row.gain_dbi is None and row.basis is Basis.CONDUCTED:
            gains_dbi[row.place] = max(caps)
    bounded.taken |= {("gain_dbi", place) for place in gains_dbi}
    if len(gains_dbi) == len(rows) and len(set(gains_dbi.values())) == 1:
        return replace(radio, gain_dbi=gains_dbi[rows[0].place])
    channels = (replace(row.channel, gain_dbi=gains_dbi.get(row.place, row.channel.gain_dbi)) for row in rows)
    modes = [replace(mode, channels=tuple(next(channels) for _ in mode.channels)) for mode in radio.modes]
    return replace(radio, modes=tuple(modes))


def _with_distance(radio: Radio, rows: list[Row], bounded: Bounded) -> Radio:
    """A distance lowers exposure, so every channel of the radio must be under a grant that asks for one."""
    separations = [bound.separation for row in rows for bound in bounded.bounds.get(row.place, ())]
    if not rows or not all(separations) or any(row.place not in bounded.bounds for row in rows):
        return radio
    bounded.taken |= {("distance_mm", row.place) for row in rows}
    return replace(radio, distance_mm=min(separation.distance_mm for separation in separations if separation))
