"""Which part of a change is which stored one.

A part that carries a stored part's key is that part. One without, as from a file, is recognised by what it says.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from django.db.models import Model

from ... import models
from ...rules.inputs import Device
from ...rules.inputs.pairing import Pairs as Pairs
from ...rules.inputs.pairing import paired as paired
from .parts import Kind, kinds_in


def paired_parts(kind: Kind, old: Sequence[Any], new: Sequence[Any]) -> Pairs[Any]:
    return paired(old, new, lambda part: part.key, *kind.signs)


def _keys_in(holder: object, model: type[Model]) -> Iterator[tuple[Kind, int | None]]:
    """Of the parts that can move."""
    for kind in kinds_in(model):
        for part in kind.within(holder):
            if kind.can_move:
                yield kind, part.key
            yield from _keys_in(part, kind.model)


def identified(stored: Device, changed: Device) -> Device:
    """The changed device, in which each part has the key of the stored part that it is, or none. No key repeats."""
    # A channel can move to another mode, so its key counts anywhere in the device.
    named = set(_keys_in(changed, models.Device)) & set(_keys_in(stored, models.Device))
    unused = set(named)

    def lists_of(model: type[Model], old: object | None, new: object) -> dict[str, Any]:
        lists = {}
        for kind in kinds_in(model):
            free = [part for part in kind.within(old) if (kind, part.key) not in named]
            pairs = paired_parts(kind, free, kind.within(new))
            lists[kind.name] = tuple(with_keys(kind, was, now) for was, now in pairs if now)
        return lists

    def with_keys(kind: Kind, old: Any, new: Any) -> Any:
        key = new.key if (kind, new.key) in unused else old.key if old else None
        unused.discard((kind, key))
        lists = lists_of(kind.model, old, new)
        return replace(new, key=key, **lists) if lists or key != new.key else new

    return replace(changed, **lists_of(models.Device, stored, changed))
