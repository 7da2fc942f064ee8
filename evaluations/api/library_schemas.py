"""The JSON that the library's routes take and give."""

from datetime import datetime
from typing import Annotated, Any, Literal

from ninja import Field, Schema
from pydantic import WithJsonSchema

from ..models import LibraryItem, LibraryRevision
from ..records.library.correcting import MAX_GAINS, MAX_PAGE
from ..records.library.from_documents import MOST_DOCUMENTS
from ..rules.inputs import MAX_CHANNELS
from ..rules.inputs.grant import CoLocation
from .reports import Key
from .schemas import Strict

_Figure = Annotated[str | None, WithJsonSchema({"type": ["string", "number", "null"]})]


class Uploaded(Strict):
    sha256: str = Field(pattern="^[0-9a-f]{64}$", description="As POST /library/documents gave it")
    name: str


class NewModule(Strict):
    documents: list[Uploaded] = Field([], max_length=MOST_DOCUMENTS, description="Its grants and test reports")
    may_copy: bool = Field(default=False, description="Read a PDF that is flagged “no copying”")
    device: Key | None = Field(None, description="In place of documents, the id of a device")
    radios: list[str] | None = Field(None, description="The names of that device's radios. All, if it is left out.")


class NewRevision(NewModule):
    reason: str = ""
    version: Key | None = Field(None, description="That of the item's draft, to take that draft anew")


class Gain(Strict):
    gain_dbi: _Figure
    low_mhz: _Figure = Field(None, description="With neither frequency, it holds in all other bands")
    high_mhz: _Figure = None


class Limit(Gain):
    band: str = ""
    sentence: str = ""
    net_of_cable_loss: bool = True


class Conditions(Strict):
    gain_limits: list[Limit] = []
    separation_mm: _Figure = None
    separation_sentence: str = ""
    mobile_only: bool = False
    mobile_sentence: str = ""
    co_location: CoLocation = CoLocation.UNSPOKEN
    co_location_sentence: str = ""
    may_transmit_with: list[str] = Field(default=[], description="FCC IDs")


class AntennaFields(Strict):
    name: str = ""
    maker: str = ""
    part_number: str = ""
    antenna_type: str = ""
    gains: list[Gain] = Field([], max_length=MAX_GAINS)
    data_sheet: Uploaded | None = None
    page: int = Field(0, ge=0, le=MAX_PAGE, description="Of the data sheet, with the gains")


class Seen(Strict):
    version: Key = Field(description="Of the draft, as it was read")


class Corrections(AntennaFields, Seen):
    """What is left out stays as it is."""

    inputs: dict[str, _Figure] = Field({}, max_length=MAX_CHANNELS, description="By path, as in fcc_id")
    conditions: Conditions = Conditions()
    together: Literal["never", "all"] | None = None
    settled: dict[int, str] = Field({}, max_length=MAX_CHANNELS, description="By a question's index, its answer")


class Returning(Seen):
    reason: str


class Retiring(Strict):
    retired: bool
    reason: str = ""


class ItemJson(Schema):
    id: int
    kind: LibraryItem.Kind
    name: str
    fcc_id: str
    ised_number: str
    retired: bool = Field(alias="is_retired")
    checked_number: int | None = Field(description="That of its last checked revision")
    draft_state: LibraryRevision.State | None


class RevisionJson(Schema):
    id: int
    item: int = Field(alias="item_id")
    number: int
    state: LibraryRevision.State
    version: int
    reason: str
    prepared_by: str = Field(alias="prepared_by_name")
    prepared_at: datetime
    returned_why: str
    checked_by: str = Field(alias="checked_by_name")
    checked_at: datetime | None
    is_own_work: bool


class WholeItemJson(ItemJson):
    retired_why: str
    revisions: list[RevisionJson]


class WholeRevisionJson(RevisionJson):
    content: dict[str, Any] = Field(alias="described")
    obstacles: list[str] = Field(description="What keeps it from being checked")
    differences: list[str] = Field(description="From the revision before it")
