"""What surrounds a document: the lab, the report's number, the people and the dates."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from .. import __version__
from ..notation import tidy, tidy_lines

_REVISED = re.compile(r" Rev\. ([0-9]+)$")


@dataclass(frozen=True)
class Letterhead:
    name: str = ""
    address: str = ""
    accreditation: str = ""
    logo_png: bytes = b""
    paper: str = "A4"

    def __post_init__(self) -> None:
        # Earlier releases stored these as they were typed.
        for name in ("name", "address", "accreditation"):
            object.__setattr__(self, name, tidy_lines(getattr(self, name)))


@dataclass(frozen=True)
class Signature:
    name: str
    on: date

    def __post_init__(self) -> None:
        # Likewise, and a submission keeps the name that it was made under.
        object.__setattr__(self, "name", tidy(self.name))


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
    # The bytes of the document's pictures, by SHA-256.
    jpegs: Mapping[str, bytes] = field(default_factory=dict)
    # Whether the lab gives a revision its report's number.
    keeps_number: bool = False

    @property
    def numbers_revisions(self) -> bool:
        """Whether the reports' own numbers tell their revisions, as in "RF-1 Rev. 1"."""
        return self.keeps_number or any(_REVISED.search(revision.number) for revision in self.revisions)

    @property
    def revision(self) -> str:
        """As the number has it, or will have it. The first issue is then 0."""
        if not self.revisions:
            return ""
        if revised := _REVISED.search(self.number):
            return revised[1]
        if not self.keeps_number:
            return str(self.revisions[-1].revision)
        if self.number or not self.replaces:
            return "0"
        revised = _REVISED.search(self.replaces.number)
        return str(int(revised[1]) + 1 if revised else 1)

    @property
    def replaces(self) -> Revision | None:
        return self.revisions[-2] if len(self.revisions) > 1 else None

    @property
    def reason(self) -> str:
        return self.revisions[-1].reason if self.revisions else ""
