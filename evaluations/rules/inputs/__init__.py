"""What an evaluation starts from. An instance of these types is always within its bounds."""

from .channel import Channel, Mimo, Mode
from .coil import Coil, Reading
from .device import MAX_CHANNELS, Device, Group, Housing, Population, Separation
from .distances import FLOOR_MM, MOBILE_FROM_MM
from .glossary import GLOSSARY, InputError, check_value, plain
from .named import NAMED_FIGURES, NamedFigures
from .printed import Derived, Printed
from .radio import Antenna, Basis, Exposure, Place, Radio, Row, Side
from .technology import technologies_in
from .transmitters import transmitters_of
from .tune_up import Rating, TuneUp

__all__ = [
    "FLOOR_MM",
    "GLOSSARY",
    "MAX_CHANNELS",
    "MOBILE_FROM_MM",
    "NAMED_FIGURES",
    "Antenna",
    "Basis",
    "Channel",
    "Coil",
    "Derived",
    "Device",
    "Exposure",
    "Group",
    "Housing",
    "InputError",
    "Mimo",
    "Mode",
    "NamedFigures",
    "Place",
    "Population",
    "Printed",
    "Radio",
    "Rating",
    "Reading",
    "Row",
    "Separation",
    "Side",
    "TuneUp",
    "check_value",
    "plain",
    "technologies_in",
    "transmitters_of",
]
