"""What every part of a device has: a key, and a check of its own fields."""

from dataclasses import dataclass, field

from .glossary import GLOSSARY, check_name, check_value
from .named import NamedFigures


def check_fields(record: object) -> None:
    for name, value in vars(record).items():
        if name in GLOSSARY and value is not None:
            check_value(name, value)
        elif isinstance(value, str):
            check_name(name, value)
        elif isinstance(value, NamedFigures):
            value.check(name)


@dataclass(frozen=True)
class Keyed:
    # Which stored radio, mode or channel this is. It is no input: two parts that differ only in it are equal.
    key: int | None = field(default=None, compare=False, repr=False, kw_only=True)
