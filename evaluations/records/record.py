"""A device's whole record as plain inputs, and its way to and from the database."""

from collections import Counter, defaultdict
from dataclasses import dataclass, fields
from typing import Any

from django.db.models import QuerySet

from .. import models
from ..rules import inputs
from ..rules.inputs import plain
from ..rules.registry import DEFAULT_RULES, MARKETS, RULE_SETS

DEVICE_FIELDS = tuple(field.name for field in fields(inputs.Device) if field.name not in ("radios", "groups"))


@dataclass(frozen=True)
class Setup:
    """How a device is evaluated and printed for one market."""

    rules: str = DEFAULT_RULES.key
    options: tuple[str, ...] = ()
    formal: bool = False
    worst_only: bool = False

    @property
    def market(self) -> str:
        return RULE_SETS[self.rules].market.key


@dataclass(frozen=True)
class Record:
    device: inputs.Device
    setups: tuple[Setup, ...] = (Setup(),)
    archived: bool = False

    def __post_init__(self) -> None:
        if not self.setups:
            raise inputs.InputError("Choose at least one market.", "markets")


def setup_of(evaluation: models.Evaluation) -> Setup:
    return Setup(evaluation.rules, tuple(evaluation.options), evaluation.formal, evaluation.worst_only)


def in_market_order(evaluations: Any) -> list[models.Evaluation]:
    order = list(MARKETS)
    return sorted((each for each in evaluations if each.active), key=lambda each: order.index(each.market))


def load(device: models.Device) -> Record:
    evaluations = in_market_order(models.Evaluation.objects.filter(device=device).defer("summary"))
    return Record(load_inputs(device), tuple(map(setup_of, evaluations)), device.archived)


def _parts(device: models.Device) -> tuple[QuerySet[models.Radio], QuerySet[models.Mode], QuerySet[models.Channel]]:
    """By lists of keys, not by joins: until PostgreSQL has counted a new table, it can take minutes over a join."""
    radios = models.Radio.objects.filter(device=device)
    modes = models.Mode.objects.filter(radio__in=[radio.pk for radio in radios])
    return radios, modes, models.Channel.objects.filter(mode__in=[mode.pk for mode in modes])


def load_inputs(device: models.Device) -> inputs.Device:
    channels, modes, members = defaultdict(list), defaultdict(list), defaultdict(list)
    radio_rows, mode_rows, channel_rows = _parts(device)
    for channel in channel_rows:
        channels[channel.mode_id].append(inputs.Channel(**channel.values()))
    for mode in mode_rows:
        modes[mode.radio_id].append(inputs.Mode(channels=tuple(channels[mode.pk]), **mode.values()))
    radios = [
        inputs.Radio(modes=tuple(modes[radio.pk]), power_basis=inputs.Basis(radio.power_basis), **radio.values())
        for radio in radio_rows
    ]
    groups = models.TransmitGroup.objects.filter(device=device).order_by("id", "radios__position", "radios__id")
    for pk, apart, name in groups.values_list("id", "antennas_apart", "radios__name"):
        members[pk, apart].append(name)
    values = {name: getattr(device, name) for name in DEVICE_FIELDS}
    return inputs.Device(
        radios=tuple(radios),
        groups=tuple(inputs.Group(tuple(names), apart) for (_, apart), names in members.items()),
        **{**values, "population": inputs.Population(device.population)},
    )


def store(device: models.Device, record: Record) -> None:
    """Write a record over a device, in the same few queries whatever its size."""
    for name in DEVICE_FIELDS:
        setattr(device, name, getattr(record.device, name))
    device.archived = record.archived
    _store_radios(device, record.device)
    models.Evaluation.objects.filter(device=device).update(active=False)
    models.Evaluation.objects.bulk_create(
        [models.Evaluation(device=device, market=setup.market, **vars(setup)) for setup in record.setups],
        update_conflicts=True,
        unique_fields=["device", "market"],
        update_fields=["active", *vars(Setup())],
    )


def texts(part: inputs.Radio | inputs.Mode | inputs.Channel) -> dict[str, str]:
    """A part's own fields, as they are stored and shown."""
    return {name: plain(value) for name, value in vars(part).items() if not isinstance(value, tuple)}


def _clear_radios(device: models.Device) -> dict[tuple[object, ...], int]:
    """Delete the rows, and give their keys by place. A new row takes the old key, so open admin pages find it."""
    radios, modes, channels = _parts(device)
    names = {radio.pk: radio.name for radio in radios}
    places = {mode.pk: (names[mode.radio_id], mode.name) for mode in modes}
    keys: dict[tuple[object, ...], int] = {(name,): pk for pk, name in names.items()}
    keys.update((place, pk) for pk, place in places.items())
    counts: Counter[int] = Counter()
    for pk, mode_pk in channels.values_list("pk", "mode"):
        keys[*places[mode_pk], counts[mode_pk]] = pk
        counts[mode_pk] += 1
    members = models.TransmitGroup.radios.through.objects.filter(radio__in=list(names))
    # Children first and in SQL: Django's cascade would fetch the rows, and delete them 100 at a time.
    for rows in (members, models.TransmitGroup.objects.filter(device=device), channels, modes, radios):
        rows._raw_delete(rows.db)
    return keys


def _store_radios(device: models.Device, source: inputs.Device) -> None:
    keys, members = _clear_radios(device), models.TransmitGroup.radios.through

    radios, channels = {}, []
    modes: list[models.Mode] = []
    for position, radio in enumerate(source.radios):
        radios[radio.name] = models.Radio(pk=keys.get((radio.name,)), device=device, position=position, **texts(radio))
        for mode in radio.modes:
            place = (radio.name, mode.name)
            modes.append(models.Mode(pk=keys.get(place), radio=radios[radio.name], position=len(modes), **texts(mode)))
            channels += [
                models.Channel(pk=keys.get((*place, at)), mode=modes[-1], position=at, **texts(channel))
                for at, channel in enumerate(mode.channels)
            ]
    models.Radio.objects.bulk_create(radios.values())
    models.Mode.objects.bulk_create(modes)
    models.Channel.objects.bulk_create(channels)
    groups = models.TransmitGroup.objects.bulk_create(
        models.TransmitGroup(device=device, antennas_apart=group.antennas_apart) for group in source.groups
    )
    members.objects.bulk_create(
        members(transmitgroup=row, radio=radios[name])
        for row, group in zip(groups, source.groups, strict=True)
        for name in group.radios
    )
