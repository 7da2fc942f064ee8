"""The shape of a report's snapshot. A key that a later release adds must be `NotRequired`."""

from typing import Any, NotRequired, TypedDict

from ..exhibit.document_data import Document
from ..rules.summary_data import Summary


class SetupData(TypedDict):
    rules: str
    options: list[str]
    formal: bool
    worst_only: bool


class ImportData(TypedDict):
    file_name: str
    set_aside: list[str]
    interpreted: list[str]
    user_name: str
    at: str
    dismissed: NotRequired[list[str]]
    source_names: NotRequired[list[list[str]]]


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
    # These two are added when it is issued. The first is the lab's name, address and accreditation then.
    letterhead: NotRequired[list[str]]
    signer: NotRequired[str]
