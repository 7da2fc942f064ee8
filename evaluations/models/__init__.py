"""What is stored. Change a device only through `records.changes`, which keeps its results and history true."""

from .api import ApiToken
from .coil import Coil, Reading
from .device import Antenna, Channel, Device, Housing, Mode, PeakSeparation, Radio, TransmitGroup
from .documents import Attachment, Citation, CitedDocument, Document, DocumentPiece, OpenedDocument, PagePicture
from .done_request import DoneRequest
from .elsewhere import ReportElsewhere
from .evaluation import Draft, Evaluation
from .history import Change, LabChange
from .imports import FileImport
from .lab import Confirmation, EnteredTable, Lab
from .library import LibraryDocument, LibraryItem, LibraryRevision
from .mail import Mail
from .mappings import RememberedMapping
from .old_jobs import OldJob, OldJobFile
from .paper import IssuedPaper
from .permanent import PermanentRecordError
from .permissive import PermissiveChange
from .picture import Picture
from .queries import Query, QueryStanding, Reply
from .reliance import Reliance, ReportIndex
from .report import Report, Standing, Withdrawal
from .sso import CompanyAccount
from .stationery import Stationery

__all__ = [
    "Antenna",
    "ApiToken",
    "Attachment",
    "Change",
    "Channel",
    "Citation",
    "CitedDocument",
    "Coil",
    "CompanyAccount",
    "Confirmation",
    "Device",
    "Document",
    "DocumentPiece",
    "DoneRequest",
    "Draft",
    "EnteredTable",
    "Evaluation",
    "FileImport",
    "Housing",
    "IssuedPaper",
    "Lab",
    "LabChange",
    "LibraryDocument",
    "LibraryItem",
    "LibraryRevision",
    "Mail",
    "Mode",
    "OldJob",
    "OldJobFile",
    "OpenedDocument",
    "PagePicture",
    "PeakSeparation",
    "PermanentRecordError",
    "PermissiveChange",
    "Picture",
    "Query",
    "QueryStanding",
    "Radio",
    "Reading",
    "Reliance",
    "RememberedMapping",
    "Reply",
    "Report",
    "ReportElsewhere",
    "ReportIndex",
    "Standing",
    "Stationery",
    "TransmitGroup",
    "Withdrawal",
]

# Its released name.
ApiCreation = DoneRequest
