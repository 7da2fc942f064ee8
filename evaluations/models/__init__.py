"""What is stored. Change a device only through `records.changes`, which keeps its results and history true."""

from ._imports import FileImport
from .device import Channel, Device, Mode, Radio, TransmitGroup
from .evaluation import Draft, Evaluation
from .history import Change
from .lab import Confirmation, Lab
from .permanent import PermanentRecordError
from .report import Report

__all__ = [
    "Change",
    "Channel",
    "Confirmation",
    "Device",
    "Draft",
    "Evaluation",
    "FileImport",
    "Lab",
    "Mode",
    "PermanentRecordError",
    "Radio",
    "Report",
    "TransmitGroup",
]
