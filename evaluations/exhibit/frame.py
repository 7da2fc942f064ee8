"""What surrounds a document: the lab, the report's number, the people and the dates."""

from dataclasses import dataclass
from datetime import date

from .. import __version__


@dataclass(frozen=True)
class Letterhead:
    name: str = ""
    address: str = ""
    accreditation: str = ""
    logo_png: bytes = b""
    paper: str = "A4"


@dataclass(frozen=True)
class Signature:
    name: str
    on: date


@dataclass(frozen=True)
class Revision:
    revision: int
    number: str
    on: date | None
    reason: str


@dataclass(frozen=True)
class Frame:
    lab: Letterhead = Letterhead()
    # With no number, the document is a draft.
    number: str = ""
    prepared: Signature | None = None
    authorised: Signature | None = None
    self_authorised: bool = False
    sample: bool = False
    formal: bool = False
    # Oldest first, ending with this one.
    revisions: tuple[Revision, ...] = ()
    software_version: str = __version__

    @property
    def replaces(self) -> Revision | None:
        return self.revisions[-2] if len(self.revisions) > 1 else None

    @property
    def reason(self) -> str:
        return self.revisions[-1].reason if self.revisions else ""
