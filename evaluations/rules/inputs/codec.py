"""Inputs as JSON data and back, for snapshots. Figures are strings, so that they keep their digits."""

from dataclasses import is_dataclass
from decimal import Decimal
from typing import Any

from .device import Antenna, Basis, Channel, Device, Group, Mimo, Mode, Population, Radio, Separation
from .glossary import GLOSSARY, plain
from .named import NAMED_FIGURES, NamedFigures
from .tune_up import TuneUp

_CHILDREN = {
    "radios": Radio,
    "modes": Mode,
    "channels": Channel,
    "groups": Group,
    "antennas": Antenna,
    "separations": Separation,
}
_READERS: dict[str, Any] = {
    **dict.fromkeys(GLOSSARY, Decimal),
    "tune_up": TuneUp.from_notation,
    **dict.fromkeys(NAMED_FIGURES, NamedFigures.from_notation),
    "mimo": Mimo,
    "power_basis": Basis,
    "population": Population,
}


def encode(value: object) -> Any:
    if isinstance(value, tuple):
        return [encode(item) for item in value]
    if isinstance(value, Decimal | TuneUp | NamedFigures | str):
        return plain(value)
    if is_dataclass(value):
        return {name: encode(item) for name, item in vars(value).items() if name != "key"}
    return value


def decode(data: dict[str, Any]) -> Device:
    device: Device = _build(Device, data)
    return device


def _build(kind: type, data: dict[str, Any]) -> Any:
    if kind is Group:
        return Group(tuple(data["radios"]), data["antennas_apart"])
    if kind is Separation:
        return Separation(tuple(data["radios"]), Decimal(data["peak_separation_mm"]), data["position"])
    fields = dict(data)
    for name, value in data.items():
        if name in _CHILDREN:
            fields[name] = tuple(_build(_CHILDREN[name], child) for child in value)
        elif name in _READERS and value is not None:
            fields[name] = _READERS[name](value)
    return kind(**fields)
