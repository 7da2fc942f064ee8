"""What a device and each of its parts is made of, read off the input types."""

from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, get_args, get_origin

from .glossary import GLOSSARY
from .named import NAMED_FIGURES
from .origins import ORIGINS

# The fields that are typed in a notation, and not as free text.
FIGURES = {*GLOSSARY, *NAMED_FIGURES, "tune_up", "mimo"}


@cache
def lists_in(kind: type) -> dict[str, Any]:
    """The type of the parts in each of its lists, by the list's name."""
    items = {field.name: get_args(field.type)[0] for field in fields(kind) if get_origin(field.type) is tuple}
    return {name: item for name, item in items.items() if is_dataclass(item)}


@cache
def own_fields(kind: type) -> tuple[str, ...]:
    others = ("key", *ORIGINS, *lists_in(kind))
    return tuple(field.name for field in fields(kind) if field.name not in others)
