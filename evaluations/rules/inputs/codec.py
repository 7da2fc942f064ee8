"""Inputs as JSON data and back, for snapshots. Figures are strings, so that they keep their digits."""

from dataclasses import is_dataclass
from decimal import Decimal
from typing import Any

from .channel import Mimo
from .device import Device, Population
from .glossary import GLOSSARY, plain
from .grant import GrantConditions, decode_conditions, encode_conditions
from .named import NAMED_FIGURES, NamedFigures
from .origins import ORIGINS, AntennaCopy, BandGain, ModuleCopy
from .parts import lists_in
from .radio import Basis, Radio
from .tune_up import TuneUp


def _module_copy(data: dict[str, Any]) -> ModuleCopy:
    parts = {
        "conditions": decode_conditions(data["conditions"]),
        "own": _build(Radio, data["own"]),
        "radios": tuple(data["radios"]),
        "groups": tuple(map(tuple, data["groups"])),
    }
    return ModuleCopy(**data | parts)


def _antenna_copy(data: dict[str, Any]) -> AntennaCopy:
    bands = (BandGain(low and Decimal(low), high and Decimal(high), Decimal(gain)) for low, high, gain in data["bands"])
    fields: dict[str, Any] = data | {"bands": tuple(bands)}
    return AntennaCopy(**fields)


_READERS: dict[str, Any] = {
    **dict.fromkeys(GLOSSARY, Decimal),
    "tune_up": TuneUp.from_notation,
    **dict.fromkeys(NAMED_FIGURES, NamedFigures.from_notation),
    "module": _module_copy,
    "library_antenna": _antenna_copy,
    "mimo": Mimo,
    "power_basis": Basis,
    "population": Population,
}


def encode(value: object) -> Any:
    if isinstance(value, tuple):
        return [encode(item) for item in value]
    if isinstance(value, Decimal | TuneUp | NamedFigures | str):
        return plain(value)
    if isinstance(value, GrantConditions):
        return encode_conditions(value)
    if is_dataclass(value):
        held = ((name, item) for name, item in vars(value).items() if item or name not in ORIGINS)
        return {name: encode(item) for name, item in held if name != "key"}
    return value


def encode_typed(device: Device) -> Any:
    """Without its radios' origins, which nobody may send."""
    data = encode(device)
    radios = [{name: value for name, value in radio.items() if name not in ORIGINS} for radio in data["radios"]]
    return data | {"radios": radios}


def decode(data: dict[str, Any]) -> Device:
    device: Device = _build(Device, data)
    return device


def from_column(name: str, stored: Any) -> Any:
    """An input as the database holds it, where a figure that is not given is an empty text."""
    if name not in _READERS:
        return stored
    return _READERS[name](stored) if stored else None


def _build(kind: type, data: dict[str, Any]) -> Any:
    fields = dict(data)
    for name, value in data.items():
        if name in lists_in(kind):
            fields[name] = tuple(_build(lists_in(kind)[name], part) for part in value)
        elif isinstance(value, list):
            fields[name] = tuple(value)
        elif name in _READERS and value is not None:
            fields[name] = _READERS[name](value)
    return kind(**fields)
