"""What an import leaves with a device beside its inputs, and for how long."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.utils import timezone

from ... import models
from ...intake.merging.matching import SourceName, SourceNames
from ...models.snapshot import ImportData
from ...rules import inputs
from ...rules.results import Finding, Severity
from ...rules.summary import finding_data
from ...rules.summary_data import FindingData

SET_ASIDE, INTERPRETED = "set-aside", "interpreted"


@dataclass(frozen=True)
class Imported:
    """One file's reading. Two are equal if they say the same of the same file."""

    file_name: str
    set_aside: tuple[str, ...] = ()
    interpreted: tuple[str, ...] = ()
    user_name: str = field(default="", compare=False)
    at: datetime = field(default_factory=timezone.now, compare=False)
    # The device's channels that the file gave. Not stored.
    places: frozenset[inputs.Place] = field(default=frozenset(), compare=False)
    # The figures and terms of its text that were left out, each with its reason.
    dismissed: tuple[str, ...] = ()
    source_names: tuple[tuple[str, ...], ...] = ()
    sha256: str = ""
    is_unread: bool = False
    # Where it gave another value than a document or the device did, and how a person settled that.
    disagreements: tuple[str, ...] = ()

    @property
    def is_telling(self) -> bool:
        return any((self.set_aside, self.interpreted, self.dismissed, self.source_names, self.disagreements))

    @property
    def source(self) -> str:
        return f"“{self.file_name}”" if self.file_name else "pasted text"

    def as_data(self) -> ImportData:
        return {
            "file_name": self.file_name,
            "set_aside": list(self.set_aside),
            "interpreted": list(self.interpreted),
            "user_name": self.user_name,
            "at": self.at.isoformat(),
            "dismissed": list(self.dismissed),
            "source_names": [list(names) for names in self.source_names],
            "sha256": self.sha256,
            "is_unread": self.is_unread,
            "disagreements": list(self.disagreements),
        }

    @classmethod
    def from_data(cls, data: ImportData) -> "Imported":
        return cls(
            data["file_name"],
            tuple(data["set_aside"]),
            tuple(data["interpreted"]),
            data["user_name"],
            datetime.fromisoformat(data["at"]),
            dismissed=tuple(data.get("dismissed", ())),
            source_names=tuple(map(tuple, data.get("source_names", ()))),
            sha256=data.get("sha256", ""),
            is_unread=data.get("is_unread", False),
            disagreements=tuple(data.get("disagreements", ())),
        )


def imports_of(device: models.Device) -> list[Imported]:
    rows: Iterable[Any] = models.FileImport.objects.filter(device=device).values()
    return [Imported.from_data(row | {"at": row["at"].isoformat()}) for row in rows]


def source_names_of(device: models.Device) -> SourceNames:
    """A later import's word on a mode replaces an earlier one's."""
    lists = models.FileImport.objects.filter(device=device).values_list("source_names", flat=True)
    return {(radio, mode): SourceName(*source) for names in lists for radio, mode, *source in names}


def not_yet_kept(device: models.Device, imports: Sequence[Imported]) -> list[Imported]:
    telling = [imported for imported in imports if imported.is_telling]
    kept = imports_of(device) if telling else []
    return [each for each in telling if each not in kept]


def keep(device: models.Device, imports: Iterable[Imported]) -> None:
    models.FileImport.objects.bulk_create(models.FileImport(device=device, **each.as_data()) for each in imports)


def end_unread(device: models.Device, sha256s: Collection[str]) -> list[str]:
    """For documents that are now read, revised or removed. Gives a line of history for each warning that ends."""
    if not sha256s:
        return []
    rows = models.FileImport.objects.filter(device=device, is_unread=True, sha256__in=sha256s)
    names = list(rows.values_list("file_name", flat=True))
    if names:
        rows.delete()
    return [f"No longer warned that “{name}” was not read." for name in names]


def overruled(imports: Iterable[Imported]) -> set[str]:
    """The SHA-256 of each document of which a person set a figure aside, or chose between it and another."""
    read = (imported for imported in imports if not imported.is_unread)
    return {imported.sha256 for imported in read if imported.set_aside or imported.disagreements}


def set_aside_warnings(imports: Iterable[Imported]) -> list[FindingData]:
    messages = (f"From {each.source}. {sentence}" for each in imports for sentence in each.set_aside)
    return [
        finding_data(Finding(SET_ASIDE, Severity.WARNING, message), inputs.Device())
        for message in dict.fromkeys(messages)
    ]


def history_notes(imports: Sequence[Imported]) -> list[FindingData]:
    interpreted = [f"From {each.source}. {sentence}" for each in imports for sentence in each.interpreted]
    notes = (Finding(INTERPRETED, Severity.WARNING, message) for message in interpreted)
    return set_aside_warnings(imports) + [finding_data(note, inputs.Device()) for note in notes]


def still_true(
    findings: list[FindingData], before: inputs.Device, after: inputs.Device, read_again: Collection[inputs.Place]
) -> list[FindingData]:
    """A finding on a printed figure stands until its channel's inputs change, or another file gives that channel."""
    if not findings:
        return []
    old = {row.place: row for row in before.rows()}
    places = {sign: row.place for row in after.rows() for sign in _signs_of(row)}
    standing: list[FindingData] = []
    for finding in findings:
        if _has_its_band(finding, after):
            continue
        row = old.get(inputs.Place(*finding["place"]))
        if row is None:
            standing.append({**finding, "radio": None, "place": list(inputs.Place())})
            continue
        place = next((places[sign] for sign in _signs_of(row) if sign in places), None)
        if place and place.radio is not None and place not in read_again:
            standing.append({**finding, "radio": after.radios[place.radio].name, "place": list(place)})
    return standing


def _has_its_band(finding: FindingData, device: inputs.Device) -> bool:
    if "band_mhz" not in finding:
        return False
    low_mhz, high_mhz = finding["band_mhz"]
    return any(low_mhz <= float(row.channel.frequency_mhz) <= high_mhz for row in device.rows())


def _signs_of(row: inputs.Row) -> list[Hashable]:
    """The surest first. It may have been marked for other markets, and its radio may have been renamed."""
    own = _inputs_of(row)
    return [(own, row.radio.name, row.channel.markets), (own, row.radio.name), own]


def _inputs_of(row: inputs.Row) -> Hashable:
    distances, mode = tuple(row.sides_mm.items()), row.mode
    return (
        mode.name,
        mode.duty_percent,
        mode.mimo,
        mode.streams,
        mode.directional_gain_dbi,
        row.channel.unmarked,
        row.basis,
        row.gain_dbi,
        row.loss_db,
        distances,
    )
