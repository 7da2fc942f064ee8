"""What an import would store and conclude, worked out before anything is stored."""

import hashlib
import json
from dataclasses import dataclass, field, replace

from ..checking import declared_in
from ..intake.appraisal import Appraisal, appraise, filled_in, with_findings
from ..intake.matching import SourceNames
from ..intake.merging import Keep, Merged, merge_reading
from ..intake.trial import Trial
from ..reader.choices import Choices
from ..reader.grid import Pages
from ..reader.ledger import Question
from ..reader.problems import Problem
from ..reader.read import Reading
from ..records.devices.diff import differences
from ..records.devices.imports import SET_ASIDE, Imported
from ..records.devices.record import Record
from ..records.devices.storable import check_storable
from ..rules import inputs
from ..rules.engine import assess
from ..rules.inputs.codec import encode
from ..rules.registry import RULE_SETS
from ..rules.summary import finding_data, summarise
from ..rules.summary_data import FindingData, Summary
from .import_declared import FROM_EXHIBIT, as_declared, with_population, with_separations, with_split_radios
from .import_radios import Arrangement, Posted, Together, radio_key

MAY_COPY = "The user said that they may read the PDF, despite its “no copying” flag."
_KEPT = {
    Keep.FILE: "its figures were taken",
    Keep.DEVICE: "the device kept its figures",
    Keep.BOTH: "the device has a row for each",
}


@dataclass
class Preview:
    reading: Reading = field(default_factory=Reading)
    problems: list[Problem] = field(default_factory=list)
    # These four are there only when the file could be read.
    record: Record | None = None
    summaries: list[Summary] = field(default_factory=list)
    mismatches: list[FindingData] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    choices: Choices = field(default_factory=Choices)
    appraisal: Appraisal = field(default_factory=lambda: Appraisal([], [], {}, {}))
    together: Together | None = None
    imported: Imported = field(default_factory=lambda: Imported(""))
    # For text whose encoding is in doubt, a piece of it in each.
    samples: dict[str, str] = field(default_factory=dict)
    # The FCC ID that the text gives and the user did not, and a word on a text that gives another device's.
    fcc_id_taken: str = ""
    other_fcc_id: str = ""
    is_pdf: bool = False
    pages: Pages | None = None
    # Whether a PDF was left unread for its "no copying" flag.
    no_copying: bool = False
    source_names: SourceNames = field(default_factory=dict)
    # The channels whose exposure the file would lower, and whose figures the user said to keep.
    disagreements: list[str] = field(default_factory=list)
    keep: Keep | None = None
    # That answer as it was posted: the choice, and the digest of the disagreements that it was made about.
    keep_answer: str = ""
    # The radios whose distance nobody has given.
    unplaced: list[str] = field(default_factory=list)

    @property
    def questions(self) -> list[Question]:
        return self.appraisal.questions

    @property
    def ready(self) -> bool:
        """Whether it may be stored."""
        unsettled = self.problems or self.questions or (self.together and self.together.obstacle)
        return self.record is not None and not unsettled and not self.unplaced and not self.must_choose

    @property
    def must_choose(self) -> bool:
        return bool(self.disagreements) and self.keep is None

    @property
    def digest(self) -> str:
        """Sent back on confirming, so that what is stored is what was shown."""
        shown = self.record and [
            encode(self.record.device),
            [vars(setup) for setup in self.record.setups],
            self.changes,
            self.mismatches,
            self.imported.set_aside,
            self.imported.interpreted,
        ]
        return hashlib.sha256(json.dumps(shown).encode()).hexdigest()

    @property
    def disagreements_digest(self) -> str:
        return hashlib.sha256(json.dumps(self.disagreements).encode()).hexdigest()[:16]

    def _merged(self, base: Record) -> Merged:
        fails = Trial(base.device, [RULE_SETS[setup.rules] for setup in base.setups]).fails
        merged = merge_reading(base.device.radios, self.reading, self.source_names, None, fails)
        self.disagreements = merged.disagreements
        self.keep = {f"{keep} {self.disagreements_digest}": keep for keep in Keep}.get(self.keep_answer)
        if self.keep is None:
            return merged
        return merge_reading(base.device.radios, self.reading, self.source_names, self.keep, fails)

    def column_answers(self) -> dict[tuple[int, int], str]:
        """A sentence for each column whose meaning the user gave."""
        return {
            (at, column.index): f"{table.where}, {column.name}: answered as “{self.choices.columns[at, column.index]}”."
            for at, (table, columns) in enumerate(self.reading.tables)
            for column in columns
            if column.chosen and (at, column.index) in self.choices.columns
        }

    def evaluate(self, base: Record, posted: Posted, fcc_id: str, confirmed: frozenset[str], is_new: bool) -> None:
        """Lay the reading over `base`, which is an empty record for a new device."""
        merged = self._merged(base)
        places = merged.places
        in_file = {place.radio for place in places.values()}
        read = list(enumerate(merged.radios))
        radios = tuple(filled_in(radio, self.choices) if at in in_file else radio for at, radio in read)
        if self.choices.distance_mm is None:
            self.unplaced = [radio.name for at, radio in read if at in in_file and not radio.distances_mm]
        device = replace(base.device, radios=radios, fcc_id=self._fcc_id(base.device.fcc_id or fcc_id))
        device = with_split_radios(device, merged.split_from)
        if len(radios) > len(base.device.radios) + len(merged.split_from):
            # Nobody has said it of the new radio.
            device = replace(device, never_together=False)
        arrangement = Arrangement(posted)
        landed = self._landed(device, places)
        names_by_key = {
            key: landed.get(arrangement.name_of(key), "") for key in arrangement.keys(self.reading.found_names)
        }
        declared = declared_in(self.reading, self.choices)
        device, population_notes = with_population(device, declared, is_new)
        self.together = Together.read(posted, device, names_by_key)
        if "together" not in posted and (proposed := as_declared(self.together, device, declared, landed, posted)):
            self.together = proposed
        device = self.together.applied_to(device)
        renamed = {name: names_by_key[radio_key(name)] for name in self.reading.found_names}
        device = with_separations(device, self.reading, renamed)
        check_storable(base.device, device)

        rules, *other_rules = (RULE_SETS[setup.rules] for setup in base.setups)
        self.appraisal = appraise(self.reading, device, rules, places, other_rules)
        self.summaries = [
            summarise(with_findings(assess(device, RULE_SETS[each.rules], each.options, confirmed), self.appraisal))
            for each in base.setups
        ]
        findings = self.appraisal.findings
        self.mismatches = [finding_data(finding, device) for finding in findings if finding.code != SET_ASIDE]
        interpreted = [
            *self.reading.notes,
            *self.column_answers().values(),
            *(sentence for _, sentence in arrangement.sentences()),
            *merged.notes,
            *self.choice_notes(),
            *self._filled_notes(merged.radios, radios),
            *self._fcc_id_notes(),
            *population_notes,
            *([FROM_EXHIBIT] if self.together.is_declared else []),
            *([MAY_COPY] if self.choices.may_copy and self.is_pdf else []),
        ]
        self.imported = replace(
            self.imported,
            set_aside=tuple(finding.message for finding in findings if finding.code == SET_ASIDE),
            interpreted=tuple(dict.fromkeys(interpreted)),
            places=frozenset(places.values()),
            dismissed=tuple(self.appraisal.dismissed),
            source_names=tuple((*stored, *source) for stored, source in merged.source_names.items()),
        )
        self.record = replace(base, device=device)
        self.changes = [] if is_new else differences(base, self.record)

    def choice_notes(self) -> list[str]:
        if not self.disagreements or self.keep is None:
            return []
        return [f"Where the file would lower a channel's exposure, {_KEPT[self.keep]}."]

    def _fcc_id(self, given: str) -> str:
        found = [each.upper() for each in self.reading.fcc_ids]
        if not given and len(found) == 1:
            self.fcc_id_taken = found[0]
        elif given and found and given not in found:
            self.other_fcc_id = f"The text gives the FCC ID {' and '.join(found[:3])}, but this device's is {given}."
        return given or self.fcc_id_taken

    def _fcc_id_notes(self) -> list[str]:
        if self.fcc_id_taken:
            return [f"The FCC ID, {self.fcc_id_taken}, was taken from the text."]
        return [self.other_fcc_id] if self.other_fcc_id else []

    def _filled_notes(self, read: list[inputs.Radio], filled: tuple[inputs.Radio, ...]) -> list[str]:
        pairs = list(zip(read, filled, strict=True))
        notes = []
        placed = [new for old, new in pairs if old.distance_mm != new.distance_mm]
        if placed and not self.unplaced:
            names = ", ".join(radio.name for radio in placed)
            notes.append(
                f"No distance is given for {names}: {inputs.plain(placed[0].distance_mm)} mm is used, as entered."
            )
        if gained := [new for old, new in pairs if old.gain_dbi != new.gain_dbi]:
            names = ", ".join(radio.name for radio in gained)
            notes.append(f"The gain of {names}, {inputs.plain(gained[0].gain_dbi)} dBi, was entered on importing.")
        return notes

    def _landed(self, device: inputs.Device, places: dict[inputs.Place, inputs.Place]) -> dict[str, str]:
        """The name that each of the file's radios has in the device, which may spell it otherwise."""
        return {
            self.reading.radios[in_file.radio].name: device.radios[in_device.radio].name
            for in_file, in_device in places.items()
            if in_file.radio is not None and in_device.radio is not None
        }
