"""Bring a device's stored rows in line with its inputs. A row that is already right is not written."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from django.db.models import TextField, Value
from django.db.models.functions import Cast, Concat

from ... import models
from ...rules import inputs
from .part_matching import identified
from .rows import AnyPart, GroupRow, Rows, texts

Part = TypeVar("Part", models.Radio, models.Antenna, models.Mode, models.Channel)
# A part's key, if it is stored, and the values that its row must have.
Wanted = tuple[int | None, dict[str, Any]]


def write_parts(stored: Rows, source: inputs.Device) -> None:
    radios = identified(stored.as_inputs, source)
    wanted = [_wanted(radio, at, device_id=stored.device.pk) for at, radio in enumerate(radios)]
    _free_names(models.Radio, stored.radios, wanted)
    radio_keys = _write(models.Radio, stored.radios, wanted)

    wanted = [
        _wanted(antenna, at, radio_id=radio_key)
        for radio, radio_key in zip(radios, radio_keys, strict=True)
        for at, antenna in enumerate(radio.antennas)
    ]
    _free_names(models.Antenna, stored.antennas, wanted)
    antenna_keys = _write(models.Antenna, stored.antennas, wanted)

    wanted = [
        _wanted(mode, at, radio_id=radio_key)
        for radio, radio_key in zip(radios, radio_keys, strict=True)
        for at, mode in enumerate(radio.modes)
    ]
    _free_names(models.Mode, stored.modes, wanted)
    mode_keys = _write(models.Mode, stored.modes, wanted)

    modes = [mode for radio in radios for mode in radio.modes]
    wanted = [
        _wanted(channel, at, mode_id=mode_key)
        for mode, mode_key in zip(modes, mode_keys, strict=True)
        for at, channel in enumerate(mode.channels)
    ]
    channel_keys = _write(models.Channel, stored.channels, wanted)

    keys_by_name = {radio.name: key for radio, key in zip(radios, radio_keys, strict=True)}
    groups = [
        GroupRow(frozenset(keys_by_name[name] for name in each.radios), each.antennas_apart) for each in source.groups
    ]
    _write_groups(stored, groups)
    _write_separations(stored, source.separations, keys_by_name)
    # Last, since a channel may have moved out of a mode that is gone.
    models.Channel.objects.filter(pk__in=stored.channels.keys() - channel_keys).delete()
    models.Mode.objects.filter(pk__in=stored.modes.keys() - mode_keys).delete()
    models.Antenna.objects.filter(pk__in=stored.antennas.keys() - antenna_keys).delete()
    models.Radio.objects.filter(pk__in=stored.radios.keys() - radio_keys).delete()


def _wanted(part: AnyPart, position: int, **parent: int) -> Wanted:
    ticks = {name: value for name, value in vars(part).items() if isinstance(value, bool)}
    return part.key, {**texts(part), **ticks, "position": position, **parent}


def _write(model: type[Part], stored: Mapping[int, Part], wanted: Sequence[Wanted]) -> list[int]:
    """The key of each wanted row."""
    added, changed = [], []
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


def _free_names(model: type[Part], stored: Mapping[int, Part], wanted: Sequence[Wanted]) -> None:
    """Two radios may swap names, and the database checks after each row that names differ. No name holds a tab."""
    names = {key: values["name"] for key, values in wanted}
    taken = {values["name"] for _, values in wanted}
    held = {key: vars(row)["name"] for key, row in stored.items()}
    in_the_way = [key for key, name in held.items() if name in taken and names.get(key) != name]
    model.objects.filter(pk__in=in_the_way).update(name=Concat(Value("\t"), Cast("id", TextField())))


def _write_groups(stored: Rows, wanted: list[GroupRow]) -> None:
    """Groups stand in the order of their keys, so each is kept if it still comes in its turn."""
    kept: list[int] = []
    for key, group in stored.groups.items():
        if len(kept) < len(wanted) and group == wanted[len(kept)]:
            kept.append(key)
    models.TransmitGroup.objects.filter(pk__in=stored.groups.keys() - kept).delete()
    added, members = wanted[len(kept) :], models.TransmitGroup.radios.through
    rows = models.TransmitGroup.objects.bulk_create(
        models.TransmitGroup(device=stored.device, antennas_apart=group.antennas_apart) for group in added
    )
    members.objects.bulk_create(
        members(transmitgroup=row, radio_id=key)
        for row, group in zip(rows, added, strict=True)
        for key in group.radio_keys
    )


def _write_separations(stored: Rows, separations: Sequence[inputs.Separation], radio_keys: Mapping[str, int]) -> None:
    wanted = [
        {
            "one_id": radio_keys[each.radios[0]],
            "other_id": radio_keys[each.radios[1]],
            "position": each.position,
            "peak_separation_mm": inputs.plain(each.peak_separation_mm),
        }
        for each in separations
    ]
    kept: list[int] = []
    for key, row in stored.separations.items():
        if len(kept) < len(wanted) and wanted[len(kept)].items() <= vars(row).items():
            kept.append(key)
    models.PeakSeparation.objects.filter(pk__in=stored.separations.keys() - kept).delete()
    models.PeakSeparation.objects.bulk_create(
        models.PeakSeparation(device=stored.device, **values) for values in wanted[len(kept) :]
    )
