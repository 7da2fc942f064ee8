"""What a revision of the library holds, and its way to and from JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from ...models import LibraryItem, LibraryRevision
from ...reader.loci import Locus
from ...rules.inputs import Device, InputError, check_value, codec, plain
from ...rules.inputs.grant import GrantConditions, decode_conditions, encode_conditions
from ..devices.attachments import Attached
from ..devices.citations import Cited, locus_data, locus_in


class Remark(NamedTuple):
    """What a checker must know, with its place in a document if it has one."""

    text: str
    sha256: str = ""
    locus: Locus = Locus()


@dataclass(frozen=True, kw_only=True)
class _Content:
    name: str
    documents: tuple[Attached, ...] = ()
    # A module's are by path in its device. An antenna's are by "gains.0" and so on.
    citations: Mapping[str, Cited] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class ModuleContent(_Content):
    # Its identifiers, its radios with no distance, and which of those transmit together.
    device: Device
    conditions: GrantConditions = field(default_factory=GrantConditions)
    # By "gain_limits.0" and so on, "separation_mm", "mobile_only", "co_location" and "may_transmit_with".
    condition_sources: Mapping[str, Cited] = field(default_factory=dict)
    # What the reader could not settle. No revision is checked with one.
    questions: tuple[Remark, ...] = ()
    # The grant's sentences that gave no condition, or may say more than the one they gave.
    unread: tuple[Remark, ...] = ()
    notes: tuple[Remark, ...] = ()


@dataclass(frozen=True)
class BandGain:
    """With no frequencies, it holds in every band that has no gain of its own."""

    gain_dbi: Decimal
    low_mhz: Decimal | None = None
    high_mhz: Decimal | None = None

    def __post_init__(self) -> None:
        check_value("gain_dbi", self.gain_dbi)
        if self.low_mhz is None and self.high_mhz is None:
            return
        if self.low_mhz is None or self.high_mhz is None:
            raise InputError("Give both ends of the band, or neither for a gain in every band.", "low_mhz")
        if check_value("frequency_mhz", self.low_mhz) > check_value("frequency_mhz", self.high_mhz):
            raise InputError("The band's lower end is above its upper end.", "low_mhz")

    def spans(self, frequency_mhz: Decimal) -> bool:
        return self.low_mhz is not None and self.high_mhz is not None and self.low_mhz <= frequency_mhz <= self.high_mhz


@dataclass(frozen=True, kw_only=True)
class AntennaContent(_Content):
    maker: str = ""
    part_number: str = ""
    antenna_type: str = ""
    gains: tuple[BandGain, ...] = ()

    def gain_at(self, frequency_mhz: Decimal) -> tuple[BandGain, Cited | None] | None:
        """The highest of those whose bands have the frequency, with its source. None if it has no gain there."""
        fitting = [at for at, gain in enumerate(self.gains) if gain.spans(frequency_mhz)]
        fitting = fitting or [at for at, gain in enumerate(self.gains) if gain.low_mhz is None]
        if not fitting:
            return None
        highest = max(fitting, key=lambda at: self.gains[at].gain_dbi)
        return self.gains[highest], self.citations.get(f"gains.{highest}")


Content = ModuleContent | AntennaContent
_REMARKS = ("questions", "unread", "notes")
_ANTENNA_TEXTS = ("maker", "part_number", "antenna_type")


def content_of(revision: LibraryRevision) -> Content:
    """One query, for its documents. `module_of` and `antenna_of` are for a caller that knows the kind."""
    return module_of(revision) if revision.content["kind"] == LibraryItem.Kind.MODULE else antenna_of(revision)


def module_of(revision: LibraryRevision) -> ModuleContent:
    data = revision.content
    return ModuleContent(
        **_common(revision),
        questions=_remarks_in(data["questions"]),
        unread=_remarks_in(data["unread"]),
        notes=_remarks_in(data["notes"]),
        device=codec.decode(data["device"]),
        conditions=decode_conditions(data["conditions"]),
        condition_sources=_citations_in(data["condition_sources"]),
    )


def antenna_of(revision: LibraryRevision) -> AntennaContent:
    data = revision.content
    gains = tuple(BandGain(**{name: Decimal(text) for name, text in gain.items()}) for gain in data["gains"])
    return AntennaContent(**_common(revision), **{name: data[name] for name in _ANTENNA_TEXTS}, gains=gains)


def content_data(content: Content) -> dict[str, Any]:
    """All but its documents, which are rows."""
    data: dict[str, Any] = {"name": content.name, "citations": _citations_data(content.citations)}
    if isinstance(content, AntennaContent):
        data |= {name: getattr(content, name) for name in _ANTENNA_TEXTS}
        gains = [
            {name: plain(value) for name, value in vars(gain).items() if value is not None} for gain in content.gains
        ]
        return data | {"kind": LibraryItem.Kind.ANTENNA.value, "gains": gains}
    for name in _REMARKS:
        data[name] = [[text, sha256, locus_data(locus)] for text, sha256, locus in getattr(content, name)]
    return data | {
        "kind": LibraryItem.Kind.MODULE.value,
        "device": codec.encode(content.device),
        "conditions": encode_conditions(content.conditions),
        "condition_sources": _citations_data(content.condition_sources),
    }


def _common(revision: LibraryRevision) -> dict[str, Any]:
    documents = tuple(
        Attached(row.document.sha256, row.name, row.kind, row.mapping, "", row.user_name, row.at)
        for row in revision.documents.select_related("document")
    )
    return {"name": revision.name, "documents": documents, "citations": _citations_in(revision.content["citations"])}


def _remarks_in(data: list[Any]) -> tuple[Remark, ...]:
    return tuple(Remark(text, sha256, locus_in(locus)) for text, sha256, locus in data)


def _citations_data(citations: Mapping[str, Cited]) -> dict[str, Any]:
    return {
        path: [cited.sha256, locus_data(cited.locus), cited.user_name, cited.at.isoformat(timespec="seconds")]
        for path, cited in citations.items()
    }


def _citations_in(data: dict[str, Any]) -> dict[str, Cited]:
    return {
        path: Cited(sha256, locus_in(locus), user_name, datetime.fromisoformat(at))
        for path, (sha256, locus, user_name, at) in data.items()
    }
