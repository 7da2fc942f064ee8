"""What an evaluation starts from. An instance of these types is always within its bounds."""

from ._technology import technologies_in, transmitters_of
from .device import MAX_CHANNELS, Basis, Channel, Device, Exposure, Group, Mode, Place, Population, Radio, Row
from .glossary import GLOSSARY, InputError, check_value, plain
from .printed import Derived, Printed
from .tune_up import TuneUp

__all__ = [
    "GLOSSARY",
    "MAX_CHANNELS",
    "Basis",
    "Channel",
    "Derived",
    "Device",
    "Exposure",
    "Group",
    "InputError",
    "Mode",
    "Place",
    "Population",
    "Printed",
    "Radio",
    "Row",
    "TuneUp",
    "check_value",
    "plain",
    "technologies_in",
    "transmitters_of",
]
