"""What is stored. Change a device only through `records.changes`, which keeps its results and history true."""

from ._imports import FileImport
from .device import Channel, Device, Mode, Radio, TransmitGroup
from .evaluation import Draft, Evaluation
from .history import Change, LabChange
from .lab import Confirmation, Lab
from .permanent import PermanentRecordError
from .report import Report, Standing, Withdrawal

__all__ = [
    "Change",
    "Channel",
    "Confirmation",
    "Device",
    "Draft",
    "Evaluation",
    "FileImport",
    "Lab",
    "LabChange",
    "Mode",
    "PermanentRecordError",
    "Radio",
    "Report",
    "Standing",
    "TransmitGroup",
    "Withdrawal",
]
