"""What every part of a device has: a key, and a check of its own fields."""

from dataclasses import dataclass, field

from .glossary import GLOSSARY, InputError, check_name, check_value
from .named import NamedFigures


def check_fields(record: object) -> None:
    for name, value in vars(record).items():
        if name in GLOSSARY and value is not None:
            check_value(name, value)
        elif isinstance(value, str):
            check_name(name, value)
        elif isinstance(value, NamedFigures):
            value.check(name)


def check_yes_or_no(name: str, answer: str) -> None:
    """An empty answer is one that nobody has given."""
    if answer not in ("", "yes", "no"):
        raise InputError("Say yes or no.", name)


@dataclass(frozen=True)
class Keyed:
    # Which stored part this is. It is no input: two parts that differ only in it are equal.
    key: int | None = field(default=None, compare=False, repr=False, kw_only=True)
