"""What an evaluation starts from. An instance of these types is always within its bounds."""

from .device import (
    MAX_CHANNELS,
    Basis,
    Channel,
    Device,
    Exposure,
    Group,
    Mode,
    Place,
    Population,
    Radio,
    Row,
)
from .glossary import GLOSSARY, InputError, check_value, plain
from .tune_up import TuneUp

__all__ = [
    "GLOSSARY",
    "MAX_CHANNELS",
    "Basis",
    "Channel",
    "Device",
    "Exposure",
    "Group",
    "InputError",
    "Mode",
    "Place",
    "Population",
    "Radio",
    "Row",
    "TuneUp",
    "check_value",
    "plain",
]
