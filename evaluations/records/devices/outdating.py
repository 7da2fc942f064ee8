"""Which markets' reports a change outdates, and whose reviewers it has something new for."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from ... import models
from ...rules import inputs
from ...rules.inputs.marks import EVERYWHERE, markets_in
from ...rules.joint import by_report
from ...rules.market_view import view_of
from ...rules.registry import MARKETS
from ...rules.summary_data import FindingData
from .citations import citations_of
from .imports import Imported
from .part_matching import identified
from .record import Record, load_inputs

# By market, and then by an input's path in that market's own device: the document and the place that give it.
Sources = Mapping[str, Mapping[str, object]]


class Unchanged(NamedTuple):
    """The markets whose inputs a change leaves alone, noted before it is written."""

    market_keys: set[str]
    # None where it cannot change a source.
    sources: Sources | None = None

    @classmethod
    def with_sources(cls, device: models.Device, market_keys: set[str], stored: inputs.Device) -> "Unchanged":
        return cls(market_keys, _sources_in(device, market_keys, stored))

    def still(self, device: models.Device) -> set[str]:
        """Those whose sources are the same too, now that it is written."""
        if self.sources is None:
            return self.market_keys
        return {key for key, now in _sources_in(device, self.market_keys).items() if now == self.sources[key]}


def alike_markets(before: Record | None, after: Record) -> set[str]:
    """Those of the device's markets whose inputs and setup are as they were."""
    if before is None:
        return set()
    kept = {setup.market for setup in set(before.setups) & set(after.setups)}
    if is_same_device(before.device, after.device):
        return kept
    return {key for key in kept if _is_same_in(key, before.device, after.device)}


def is_same_device(one: inputs.Device, other: inputs.Device) -> bool:
    # As text too, since 7.0 and 7 are equal and print differently.
    return one is other or (one == other and repr(one) == repr(other))


def _is_same_in(market_key: str, before: inputs.Device, after: inputs.Device) -> bool:
    old = view_of(before, MARKETS[market_key])
    new = view_of(after, MARKETS[market_key])
    says_the_same = (old.says_never_together, old.is_left_empty) == (new.says_never_together, new.is_left_empty)
    return says_the_same and is_same_device(old.device, new.device)


def _sources_in(device: models.Device, market_keys: Collection[str], stored: inputs.Device | None = None) -> Sources:
    """Every exhibit lists the cited documents, and every reviewer is shown the cited places."""
    if not market_keys:
        return {}
    stored = stored or load_inputs(device)
    rows = device.attachments.values_list("document__sha256", "name", "kind")
    documents = {row[0]: row for row in rows}
    citations = citations_of(device, stored).items()
    by_path = {path: (documents[cited.sha256], cited.locus) for path, cited in citations if cited.sha256}
    return {key: view_of(stored, MARKETS[key]).by_own_paths(by_path) for key in market_keys}


def with_joint_reports(market_keys: Iterable[str], *records: Record | None) -> set[str]:
    """And each market whose report, in one of these records, covers one of them."""
    keys = set(market_keys)
    for record in filter(None, records):
        keys |= {own.market for own, *covered in by_report(record.setups) for other in covered if other.market in keys}
    return keys


def covered_markets(record: Record) -> set[str]:
    """Those that another's report covers, so that they can have no submission of their own."""
    return {other.market for _, *covered in by_report(record.setups) for other in covered}


def widenings(before: inputs.Device, after: inputs.Device) -> list[tuple[str, str]]:
    """For stored channels that gain markets: the mark that they had, and one of those markets."""
    marks = {row.channel.key: row.channel.markets for row in before.rows() if row.channel.markets}
    if not marks:
        return []
    channels = (row.channel for row in identified(before, after).rows() if row.channel.key in marks)
    pairs = {(marks[channel.key], channel.markets) for channel in channels}
    return sorted({(old, key) for old, new in pairs for key in markets_in(new) - markets_in(old)})


def markets_at(device: inputs.Device, places: Iterable[inputs.Place]) -> set[str]:
    """Those in which these rows, or any row of these radios, are used. All for a place that is neither."""
    marks: dict[inputs.Place, set[str]] = {}
    for row in device.rows():
        for place in (row.place, inputs.Place(row.place.radio)):
            marks.setdefault(place, set()).update(markets_in(row.channel.markets))
    return {key for place in places for key in marks.get(place, EVERYWHERE)}


def place_of(finding: FindingData) -> inputs.Place:
    return inputs.Place(*finding["place"])


def noted_markets(device: inputs.Device, notes: Sequence[FindingData], imports: Sequence[Imported]) -> set[str]:
    """Those that an import's notes are about. One with no place is about all the channels that the files gave."""
    places = set(map(place_of, notes))
    if inputs.Place() in places and imports and all(imported.places for imported in imports):
        places = places.union(*(imported.places for imported in imports)) - {inputs.Place()}
    return markets_at(device, places) if places else set()


def warned_markets(
    before: Record | None, after: Record, ended: Sequence[FindingData], begun: Sequence[FindingData]
) -> set[str]:
    """Those that a warning on the device's own figures has ended or begun for."""
    if before is None or not (ended or begun):
        return set()
    places = [set(map(place_of, findings)) for findings in (ended, begun)]
    if not is_same_device(before.device, after.device):
        # A warning that is on no one row then follows from the inputs, whose markets have changed anyway.
        places = [{place for place in own if place.row is not None} for own in places]
    return markets_at(before.device, places[0]) | markets_at(after.device, places[1])


def findings_in(
    market_keys: Collection[str], findings: Sequence[FindingData], device: inputs.Device
) -> list[FindingData]:
    """Without those on channels and radios that none of these markets has."""
    if not findings:
        return []
    rows = list(device.rows())
    own = [row.place for row in rows if not markets_in(row.channel.markets).isdisjoint(market_keys)]
    others = {place for row in rows for place in (row.place, inputs.Place(row.place.radio))}
    others -= {*own, *(inputs.Place(place.radio) for place in own)}
    return [finding for finding in findings if place_of(finding) not in others]
