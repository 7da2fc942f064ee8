"""Several documents as one set of radios, and where they disagree."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..rules.chargers import with_power_transfer
from ..rules.inputs import Device, Place, Radio
from ..rules.rule_set import RuleSet
from .answers import Answers, Document
from .appraisal import filled_in
from .merging.channels import Caution, Disagreement, Keep, Merged, merge_reading
from .merging.matching import SourceName, SourceNames
from .trial import Trial


class Landed(NamedTuple):
    document: Document
    # Where each of its channels stands in the device.
    places: dict[Place, Place]


@dataclass
class Combined:
    radios: list[Radio]
    source_names: SourceNames
    landed: list[Landed] = field(default_factory=list)
    # A sentence for each stored channel whose exposure a document would lower.
    disagreements: list[str] = field(default_factory=list)
    split_from: dict[str, str] = field(default_factory=dict)
    # Those of `source_names` that the documents gave.
    new_names: dict[tuple[str, str], SourceName] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # Where the channels of the stored device stand now.
    stored: list[Place] = field(default_factory=list)
    # By a document's name, and then by its own name for a coil: the name in the device.
    coil_names: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    @property
    def in_documents(self) -> set[int | None]:
        """The indexes of the radios that the documents give."""
        return {place.radio for landed in self.landed for place in landed.places.values()}

    def names_in_device(self, landed: Landed) -> dict[str, str]:
        """The name that each of a document's radios and coils has in the device, which may spell it otherwise."""
        return {
            landed.document.reading.radios[in_file.radio].name: self.radios[in_device.radio].name
            for in_file, in_device in landed.places.items()
            if in_file.radio is not None and in_device.radio is not None
        } | dict(self.coil_names.get(landed.document.name, {}))


@dataclass(frozen=True)
class Combiner:
    answers: Answers
    rule_sets: Sequence[RuleSet]
    # Whether several of the documents give channels.
    is_several: bool
    # By a document's name and the place of its channel: the figures that a person has let stand for it.
    standing: Mapping[str, Mapping[Place, Mapping[str, Any]]] = field(default_factory=dict)

    def combined(self, documents: Sequence[Document], base: Device, names: SourceNames, keep: Keep | None) -> Combined:
        combined = Combined(list(base.radios), names, stored=[row.place for row in base.rows()])
        device = base
        for document in documents:
            caution = self._caution(device)._replace(standing=self.standing.get(document.name, {}))
            merged = merge_reading(tuple(combined.radios), document.reading, combined.source_names, keep, caution)
            combined.radios = merged.radios
            combined.landed = [_moved(landed, merged) for landed in combined.landed]
            combined.stored = [merged.moved.get(place, place) for place in combined.stored]
            combined.landed.append(Landed(document, merged.places))
            if base.radios:
                combined.disagreements += [found.with_the_device() for found in merged.disagreements]
            combined.split_from |= merged.split_from
            combined.source_names = {**combined.source_names, **merged.source_names}
            combined.new_names |= merged.source_names
            combined.notes += merged.notes
            device = replace(device, radios=self.completed(combined))
        return combined

    def completed(self, combined: Combined) -> tuple[Radio, ...]:
        """The radios, with the answers filled into those that the documents give."""
        in_documents = combined.in_documents
        return tuple(self._complete(radio) if at in in_documents else radio for at, radio in enumerate(combined.radios))

    def lowerings(self, first: Document, documents: Sequence[Document]) -> Iterator[tuple[Document, Disagreement]]:
        """Where each of the others would lower the exposure of one of its channels."""
        alone = self.combined([first], Device(), {}, None)
        caution = self._caution(Device(self.completed(alone)))
        for second in documents:
            if second is not first:
                merged = merge_reading(tuple(alone.radios), second.reading, alone.source_names, None, caution)
                yield from ((second, found) for found in merged.disagreements)

    def _caution(self, device: Device) -> Caution:
        return Caution(Trial(device, self.rule_sets).fails, heeds_measurements=self.is_several)

    def _complete(self, radio: Radio) -> Radio:
        radio = with_power_transfer(filled_in(radio, self.answers.choices), self.answers.power_transfer)
        if self.answers.at_highest_gain and all(row.gain_dbi is None for row in radio.rows()):
            return replace(radio, at_highest_gain=True)
        return radio


def _moved(landed: Landed, merged: Merged) -> Landed:
    places = {in_file: merged.moved.get(place, place) for in_file, place in landed.places.items()}
    return Landed(landed.document, places)
