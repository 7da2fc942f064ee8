"""What is stored. Change a device only through `records.changes`, which keeps its results and history true."""

from ._api import ApiCreation, ApiToken
from ._imports import FileImport
from ._mail import Mail
from ._sso import CompanyAccount
from .device import Antenna, Channel, Device, Mode, PeakSeparation, Radio, TransmitGroup
from .evaluation import Draft, Evaluation
from .history import Change, LabChange
from .lab import Confirmation, Lab
from .permanent import PermanentRecordError
from .report import Report, Standing, Withdrawal

__all__ = [
    "Antenna",
    "ApiCreation",
    "ApiToken",
    "Change",
    "Channel",
    "CompanyAccount",
    "Confirmation",
    "Device",
    "Draft",
    "Evaluation",
    "FileImport",
    "Lab",
    "LabChange",
    "Mail",
    "Mode",
    "PeakSeparation",
    "PermanentRecordError",
    "Radio",
    "Report",
    "Standing",
    "TransmitGroup",
    "Withdrawal",
]
