"""The place in a document of each input of a proposed device.

An input is cited only where a document gives that very value for one of its channels. So no step of a merge has to
carry a source along, and none can leave a wrong one behind.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..reader.document_kinds import DocumentKind
from ..reader.grid import Spot
from ..reader.loci import Given, Loci, Locus, TypedForAll
from ..reader.reading import Reading
from ..rules.inputs import Device, Place
from ..rules.inputs.paths import Input, Located, defaults_of, inputs_in, located_rows, text_of
from .answers import Document
from .combining import Landed

# The reader's names for what becomes a gain.
_INPUT_NAMES = {"radio_gain_dbi": "gain_dbi"}


class Found(NamedTuple):
    document: Document
    # Empty if the document gives the value, but in no one place.
    locus: Locus

    @property
    def is_only_typed(self) -> bool:
        """What the lab typed for a table of a declaration was not supplied by the customer."""
        return isinstance(self.locus, TypedForAll) and self.document.kind is DocumentKind.DECLARATION


def sources_in(device: Device, landed: Sequence[Landed]) -> dict[str, Found]:
    """By the input's path. Of documents that agree, a customer's declaration is cited, and else the first."""
    rows = {located.row.place: located for located in located_rows(device)}
    sources: dict[str, Found] = {}
    for document, places in sorted(landed, key=lambda one: one.document.kind is not DocumentKind.DECLARATION):
        for path, locus in _Finder(document.reading).loci(device, rows, places):
            if path not in sources or (locus.place and not sources[path].locus.place):
                sources[path] = Found(document, locus)
    return sources


class _Finder:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.in_grids = Loci(reading.grids)
        self.by_value: dict[tuple[str, str], list[Given]] = defaultdict(list)
        self.by_row: dict[tuple[str, str, Spot | None], Given] = {}
        for given in reading.given:
            key = (_INPUT_NAMES.get(given.name, given.name), text_of(given.value))
            self.by_value[key].append(given)
            self.by_row.setdefault((*key, given.row), given)
        self.spots_of_radio: dict[int | None, set[Spot]] = defaultdict(set)
        for place, origin in reading.origins.items():
            self.spots_of_radio[place.radio].update(origin.spots)

    def loci(
        self, device: Device, rows: dict[Place, Located], places: dict[Place, Place]
    ) -> Iterator[tuple[str, Locus]]:
        yield from self._of_the_whole(device)
        cited = set()
        for as_read in located_rows(Device(self.reading.radios)):
            in_device = rows[places[as_read.row.place]]
            read = list(as_read.inputs())
            for found in in_device.inputs():
                if found.path not in cited and (locus := self._locus(found, as_read, read)):
                    cited.add(found.path)
                    yield found.path, locus

    def _of_the_whole(self, device: Device) -> Iterator[tuple[str, Locus]]:
        for found in inputs_in(device):
            if stated := self.by_row.get((found.field, found.text, None)):
                yield found.path, self.in_grids.of(stated.spots, stated.place)
            elif self.reading.whole.texts.get(found.field) == found.text:
                yield found.path, Locus()

    def _locus(self, found: Input, as_read: Located, read: list[Input]) -> Locus | None:
        """`read` has the inputs of `as_read`."""
        key = (found.field, found.text)
        own = [figure.text for figure in read if figure.field == found.field]
        in_text = self.by_row.get((*key, None))
        if found.text not in own:
            # A person may have taken it from the text, which offered it.
            return self._at(in_text) if in_text and not own else None
        place = as_read.row.place
        in_its_row = (self.by_row.get((*key, spot)) for spot in self.reading.origins[place].spots)
        in_its_radio = (given for given in self.by_value[key] if given.row in self.spots_of_radio[place.radio])
        given = _first(in_its_row) or _first(in_its_radio) or in_text
        if given:
            return self._at(given)
        is_default = any(defaults_of(part).get(found.field) == found.text for _, part in as_read.parts)
        return None if is_default else Locus()

    def _at(self, given: Given) -> Locus:
        return self.in_grids.of(given.spots, given.place)


def _first(candidates: Iterable[Given | None]) -> Given | None:
    return next(filter(None, candidates), None)
