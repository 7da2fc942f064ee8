"""The shape of a report's snapshot. A key that a later release adds must be `NotRequired`."""

from typing import Any, NotRequired, TypedDict

from ..exhibit.document_data import Document
from ..exhibit.permissive import ChangeData
from ..exhibit.pictures import PictureData
from ..filing.paper_data import Paper
from ..rules.summary_data import FigureData, Summary


class SetupData(TypedDict):
    rules: str
    options: list[str]
    formal: bool
    worst_only: bool
    short: NotRequired[bool]
    joint: NotRequired[bool]
    paragraphs: NotRequired[str]


class ImportData(TypedDict):
    file_name: str
    set_aside: list[str]
    interpreted: list[str]
    user_name: str
    at: str
    dismissed: NotRequired[list[str]]
    source_names: NotRequired[list[list[str]]]
    sha256: NotRequired[str]
    is_unread: NotRequired[bool]
    disagreements: NotRequired[list[str]]


class AttachedData(TypedDict):
    sha256: str
    name: str
    kind: str
    user_name: str
    at: str


class SourcesData(TypedDict):
    """Read only by `records.reports.frozen_sources`."""

    # All that the device had, cited or not.
    documents: list[AttachedData]
    # Each is a document's SHA-256, or an empty text for typing; a user's name; and a time.
    acts: list[Any]
    locus_fields: list[str]
    terms: list[Any]
    # By a part's path and a field: the number of an act, and for a place that of a term for each locus field.
    cited: dict[str, dict[str, list[int]]]


class TicksData(TypedDict):
    user_name: str
    paths: list[str]


class StationeryData(TypedDict):
    # Each names a row of `Stationery`, or is empty if the lab had none.
    logo_sha256: str
    template_sha256: str
    paper: str


class Snapshot(TypedDict):
    format: int
    rules_fingerprint: str
    # Read only by `rules.inputs.codec`, which checks it as it builds the typed inputs.
    inputs: dict[str, Any]
    setup: SetupData
    confirmed: list[str]
    summary: Summary
    document: Document
    imports: NotRequired[list[ImportData]]
    sources: NotRequired[SourcesData]
    deciding: NotRequired[list[FigureData]]
    pictures: NotRequired[list[PictureData]]
    papers: NotRequired[list[Paper]]
    # The keys of the values that it rests on and that a lab checks, whether or not this one had.
    rests_on: NotRequired[list[str]]
    # For a permissive change, one for each of its markets.
    permissive_changes: NotRequired[list[ChangeData]]
    # The other market of a joint report. Its findings, deciding figures and text are in this snapshot's too.
    covered: NotRequired[list["Snapshot"]]
    # The rest are added when it is issued. The first is the lab's name, address and accreditation then.
    letterhead: NotRequired[list[str]]
    stationery: NotRequired[StationeryData]
    keeps_number: NotRequired[bool]
    signer: NotRequired[str]
    ticks: NotRequired[TicksData]
