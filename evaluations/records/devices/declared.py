"""What customers have declared for a device's inputs. It outlasts the value, and the part that had it."""

from collections.abc import Collection, Sequence
from datetime import datetime
from operator import gt, lt
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet
from django.utils import timezone

from ... import models
from ...models import Attachment, Citation
from ...rules import inputs
from ...rules.inputs.codec import from_column
from ...rules.inputs.marks import markets_in
from ...rules.inputs.paths import text_of
from .attachments import attachments_of
from .citations import Address
from .outline import Outline, Placed
from .parts import CHANNELS

_DECLARATION = Attachment.Kind.DECLARATION
MARKETS = "markets"
# The citations that are, or once were, to a declaration.
OF_DECLARED = Q(attachment__kind=_DECLARATION) | Q(declared_in__kind=_DECLARATION)
# Whether one figure gives a lower exposure than another.
_LOWERS = {"duty_percent": lt, "gain_dbi": lt, "distance_mm": gt, "extremity_distance_mm": gt, "cable_loss_db": gt}


class DeclaredInput(NamedTuple):
    address: Address
    value: str
    document_name: str
    # The name that its part had, if that has been removed.
    removed_from: str


class Departure(NamedTuple):
    """A declared value that its input no longer has, in terms that hold for a copy of the device."""

    address: Address
    part_name: str
    value: str
    sha256: str
    locus: dict[str, Any]
    user_name: str
    at: datetime


def is_same(field: str, one: str, other: str) -> bool:
    """Whether two stored texts are one value, as 2 and 2.0 are."""
    if field == "groups":
        return _groups(one) == _groups(other)
    if field == MARKETS:
        return markets_in(one) == markets_in(other)
    return one == other or from_column(field, one) == from_column(field, other)


def _groups(text: str) -> set[frozenset[str]]:
    return {frozenset(group.split(" + ")) for group in text.split("; ")}


def _declared_rows(device: models.Device) -> QuerySet[Citation]:
    return Citation.objects.filter(OF_DECLARED, device=device).order_by("pk")


def has_declared(device: models.Device) -> bool:
    return _declared_rows(device).exists()


def declared_inputs(device: models.Device) -> list[DeclaredInput]:
    columns = ("part", "key", "field", "value", "declared_value", "removed_from")
    rows = _declared_rows(device).values_list(
        *columns, "attachment__name", "attachment__kind", "declared_in__name", named=True
    )
    declared = []
    for row in rows:
        address = Address(row.part, row.key, row.field)
        if row.attachment__kind == _DECLARATION:
            declared.append(DeclaredInput(address, row.value, row.attachment__name, ""))
        else:
            declared.append(DeclaredInput(address, row.declared_value, row.declared_in__name, row.removed_from))
    return declared


def holder_now(address: Address, removed_from: str, before: Outline, after: Outline) -> Placed | None:
    """The part that a declared value now speaks of. None while it is removed."""
    if removed_from:
        return after.named(address.part, removed_from)
    key = (address.part, address.key)
    if key in after.by_key:
        return after.by_key[key]
    return after.successor(before, before.by_key[key]) if key in before.by_key else None


def refuges(address: Address, value: str, before: Outline, after: Outline) -> list[Placed]:
    """The other parts into which channels were moved from a declared value, and which lower their exposure."""
    old = before.by_key.get((address.part, address.key))
    if old is None or before is after or not value or address.field not in _LOWERS:
        return []
    declared = from_column(address.field, value)
    parts = (part for part in after.holders_of(before, old) if part.key != address.key)
    figures = ((part, getattr(part.inputs, address.field, None)) for part in parts)
    return [part for part, figure in figures if figure is not None and _LOWERS[address.field](figure, declared)]


def narrowed(declared: Collection[Address], before: Outline, after: Outline) -> dict[Address, str]:
    """For channels with a declared figure that lose a market, and have no declared mark yet: the mark that they had.

    By the address of one such figure. Where no market was declared, the figure was declared for those that it had.
    """
    by_key = {address.key: address for address in declared if address.part == CHANNELS.name}
    marked = {address.key for address in declared if address.field == MARKETS}
    found = {}
    for key in by_key.keys() - marked:
        old = before.by_key.get((CHANNELS.name, key))
        new = after.by_key.get((CHANNELS.name, key))
        if old and new and markets_in(old.inputs.markets) - markets_in(new.inputs.markets):
            found[by_key[key]] = old.inputs.markets or "all"
    return found


def _keep_narrowed(device: models.Device, rows: Sequence[Citation], before: Outline, after: Outline) -> None:
    by_address = {Address(row.part, row.key, row.field): row for row in rows if not row.removed_from}
    marks = []
    for address, mark in narrowed(by_address, before, after).items():
        row = Citation(device=device, **address._replace(field=MARKETS)._asdict(), declared_value=mark)
        row.declared_in_id = _declaration_of(by_address[address])[1]
        marks.append(row)
    unique = ["device", "part", "key", "field"]
    Citation.objects.bulk_create(
        marks, update_conflicts=True, unique_fields=unique, update_fields=["declared_value", "declared_in"]
    )


def departed_from(device: models.Device) -> set[str]:
    """The SHA-256 of each declaration that gave a value which its input no longer has."""
    rows = device.citations.filter(declared_in__isnull=False)
    return set(rows.values_list("declared_in__document__sha256", flat=True).distinct())


def departures_of(device: models.Device, stored: inputs.Device) -> list[Departure]:
    rows = list(device.citations.filter(declared_in__isnull=False).select_related("declared_in__document"))
    parts = Outline(stored).by_key if rows else {}
    departures = []
    for row in rows:
        assert row.declared_in
        part = parts.get((row.part, row.key))
        declared = (row.declared_value, row.declared_in.document.sha256, row.declared_locus)
        address = Address(row.part, row.key, row.field)
        departures.append(Departure(address, part.name if part else row.removed_from, *declared, row.user_name, row.at))
    return departures


def inherit(device: models.Device, departures: Sequence[Departure]) -> None:
    """Each is kept as if its part were removed, for `follow_declared` to find that part by its name."""
    attachments = attachments_of(device) if departures else {}
    rows = [
        Citation(
            device=device,
            **departure.address._asdict(),
            user_name=departure.user_name,
            at=departure.at,
            declared_value=departure.value,
            declared_in=attachments[departure.sha256],
            declared_locus=departure.locus,
            removed_from=departure.part_name,
        )
        for departure in departures
    ]
    # The device's own inputs have no key to differ by, and the copy has cited those that are not blank.
    Citation.objects.bulk_create(rows, ignore_conflicts=True)


def follow_declared(device: models.Device, before: Outline, after: Outline, user_name: str) -> None:
    """Call it with the device locked and its citations written. `after` is as it is stored now."""
    rows = list(_declared_rows(device).select_related("attachment").defer("attachment__mapping"))
    latest: dict[str, datetime] = {}
    for row in rows:
        if row.attachment and _is_declared(row) and (row.part, row.key) in after.by_key:
            latest[row.field] = max(row.attachment.at, latest.get(row.field, row.attachment.at))
    ended = []
    changed = []
    moved = []
    for row in rows:
        address = Address(row.part, row.key, row.field)
        moved += [(row, refuge) for refuge in refuges(address, _declaration_of(row)[0], before, after)]
        part = holder_now(address, row.removed_from, before, after)
        if part and part.key == row.key:
            changed += [row] if _restore(row, part) else []
        elif part:
            moved.append((row, part))
            ended.append(row.pk)
        elif not row.removed_from and (old := before.by_key.get((row.part, row.key))):
            changed.append(_as_removed(row, old, user_name))
        elif row.field in latest and latest[row.field] > row.at:
            # A later declaration gives such figures, and no longer this one.
            ended.append(row.pk)
    changed += _taken_over(device, moved)
    Citation.objects.filter(pk__in=ended).delete()
    unique = ["device", "part", "key", "field"]
    columns = [field.name for field in Citation._meta.concrete_fields if field.name not in ("id", *unique)]
    by_address = {(row.part, row.key, row.field): row for row in changed}
    for row in by_address.values():
        row.pk = None
    Citation.objects.bulk_create(
        by_address.values(), update_conflicts=True, unique_fields=unique, update_fields=columns
    )
    _keep_narrowed(device, [row for row in rows if row.attachment_id or row.declared_in_id], before, after)


def _is_declared(row: Citation) -> bool:
    return row.attachment is not None and row.attachment.kind == _DECLARATION


def _declaration_of(row: Citation) -> tuple[str, int | None, dict[str, Any]]:
    if _is_declared(row):
        return row.value, row.attachment_id, row.locus
    return row.declared_value, row.declared_in_id, row.declared_locus


def _restore(row: Citation, part: Placed) -> bool:
    """An input that has its declared value again is cited to the declaration again. Gives whether this one is."""
    value = text_of(getattr(part.inputs, row.field))
    if _is_declared(row) or not is_same(row.field, row.declared_value, value):
        return False
    row.value = value
    # A mark that was only kept for a declared figure stands nowhere in the declaration.
    if row.field != MARKETS or row.declared_locus:
        row.attachment_id = row.declared_in_id
        row.locus = row.declared_locus
    row.declared_value = ""
    row.declared_in = None
    row.declared_locus = {}
    return True


def _as_removed(row: Citation, part: Placed, user_name: str) -> Citation:
    row.declared_value, row.declared_in_id, row.declared_locus = _declaration_of(row)
    row.value = ""
    row.attachment = None
    row.locus = {}
    row.user_name = user_name
    row.at = timezone.now()
    row.removed_from = part.name
    return row


def _taken_over(device: models.Device, moved: Sequence[tuple[Citation, Placed]]) -> list[Citation]:
    """The citations of the parts that took the channels of others, with what was declared for those."""
    keys = {part.key for _, part in moved}
    rows = device.citations.filter(key__in=keys).select_related("attachment").defer("attachment__mapping")
    stored = {(row.part, row.key, row.field): row for row in rows}
    taken = []
    for old, part in moved:
        assert part.key is not None
        uncited = Citation(device=device, part=old.part, key=part.key, field=old.field, user_name=old.user_name)
        row = stored.get((old.part, part.key, old.field), uncited)
        if not _is_declared(row):
            row.declared_value, row.declared_in_id, row.declared_locus = _declaration_of(old)
            _restore(row, part)
            taken.append(row)
    return taken
