"""Bring a device's stored rows in line with its inputs. A row that is already right is not written."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import TextField, Value
from django.db.models.functions import Cast, Concat

from ... import models
from ...models.device import Part
from ...rules import inputs
from ...rules.inputs.codec import encode
from ...rules.inputs.paths import path_to
from .links import LINKS, Link, Member
from .part_matching import identified
from .parts import COILS, KINDS, RADIOS
from .rows import Rows, texts
from .written import Written, WrittenPart

# A part's key, if it is stored, and the values that its row must have.
Wanted = tuple[int | None, dict[str, Any]]


def write_parts(stored: Rows, source: inputs.Device) -> Written:
    written = Written()
    # The paths and the inputs, by the model and the key of their rows.
    holders: dict[type, dict[int, tuple[str, Any]]] = {
        models.Device: {stored.device.pk: ("", identified(stored.as_inputs, source))}
    }
    for kind in KINDS:
        parts = []
        wanted = []
        for holder_key, (path, holder) in holders[kind.holder].items():
            for position, part in enumerate(kind.within(holder)):
                parts.append((path_to(path, f"{kind.name}.{position}"), part))
                wanted.append(_wanted(part, position, **{kind.holder_column: holder_key}))
        rows = stored.by_model[kind.model]
        if kind.has_unique_name:
            _free_names(kind.model, rows, wanted)
        holders[kind.model] = dict(zip(_write(kind.model, rows, wanted), parts, strict=True))
        for (key, (path, part)), (_, values) in zip(holders[kind.model].items(), wanted, strict=True):
            changed = _differing(values, rows[key]) if key in rows else values
            written.parts.append(WrittenPart(path, kind.name, key, part, key not in rows, changed))
        written.removed[kind.name] = rows.keys() - holders[kind.model]
    members = {
        part.name: Member(kind.name, key) for kind in (RADIOS, COILS) for key, (_, part) in holders[kind.model].items()
    }
    for link in LINKS:
        _write_links(stored, link, [link.row.of(linked, members) for linked in getattr(source, link.name)])
    # Last, since a channel may have moved out of a mode that is gone.
    for kind in reversed(KINDS):
        kind.model.objects.filter(pk__in=written.removed[kind.name]).delete()
    return written


def _differing(values: Mapping[str, Any], row: Part) -> list[str]:
    stored = vars(row)
    if values.items() <= stored.items():
        return []
    return [name for name, value in values.items() if stored[name] != value]


def _wanted(part: Any, position: int, **parent: int) -> Wanted:
    ticks = {name: value for name, value in vars(part).items() if isinstance(value, bool)}
    origins = _origin_columns(part) if isinstance(part, inputs.Radio) else {}
    return part.key, {**texts(part), **ticks, **origins, "position": position, **parent}


def _origin_columns(radio: inputs.Radio) -> dict[str, Any]:
    return {
        "module": encode(radio.module),
        "module_revision_id": radio.module.revision if radio.module else None,
        "library_antenna": encode(radio.library_antenna),
        "antenna_revision_id": radio.library_antenna.revision if radio.library_antenna else None,
    }


def _write(model: Any, stored: Mapping[int, Part], wanted: Sequence[Wanted]) -> list[int]:
    """The key of each wanted row."""
    added = []
    changed = []
    for key, values in wanted:
        if key is None:
            added.append(model(**values))
        elif not values.items() <= vars(stored[key]).items():
            changed.append(model(pk=key, **values))
    if changed:
        # One statement. `bulk_update` builds a CASE for each cell, which takes seconds for a large device.
        names = list(wanted[0][1])
        model.objects.bulk_create(changed, update_conflicts=True, unique_fields=["id"], update_fields=names)
    new_keys = (row.pk for row in model.objects.bulk_create(added))
    return [next(new_keys) if key is None else key for key, _ in wanted]


def _free_names(model: Any, stored: Mapping[int, Part], wanted: Sequence[Wanted]) -> None:
    """Two radios may swap names, and the database checks after each row that names differ. No name holds a tab."""
    names = {key: values["name"] for key, values in wanted}
    taken = {values["name"] for _, values in wanted}
    held = {key: vars(row)["name"] for key, row in stored.items()}
    in_the_way = [key for key, name in held.items() if name in taken and names.get(key) != name]
    model.objects.filter(pk__in=in_the_way).update(name=Concat(Value("\t"), Cast("id", TextField())))


def _write_links(stored: Rows, link: Link, wanted: Sequence[object]) -> None:
    """Links stand in the order of their keys, so each is kept if it still comes in its turn."""
    rows = stored.by_model[link.model]
    kept: list[int] = []
    for key, row in rows.items():
        if len(kept) < len(wanted) and row == wanted[len(kept)]:
            kept.append(key)
    link.model.objects.filter(pk__in=rows.keys() - kept).delete()
    link.row.create(stored.device, wanted[len(kept) :])
