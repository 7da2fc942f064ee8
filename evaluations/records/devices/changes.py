"""The one way to change a device: check the version, write, record the history and evaluate, all or nothing."""

import contextlib
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from ...exhibit.pictures import PictureData
from ...models import Change, Device, Report
from ...notation import tidy
from ...rules import inputs
from ...rules.registry import MARKETS
from ...rules.summary_data import FindingData
from ..beforehand import keeping_work
from ..mail.notices import tell_author
from ..mail.outbox import is_on as mail_is_on
from .archiving import ArchivedError, check_agreed
from .attachments import attach
from .citations import sources_digest
from .citing import Sourcing, carried_over, through_renaming, write_citations
from .declared_findings import keep_declared
from .diff import differences
from .evaluating import evaluate, evaluate_beforehand
from .imports import Imported, end_unread, history_notes, keep, not_yet_kept, still_true
from .origins import Detached, with_origins_kept
from .outdating import (
    Unchanged,
    alike_markets,
    covered_markets,
    is_same_device,
    noted_markets,
    warned_markets,
    widenings,
    with_joint_reports,
)
from .pictures import store_pictures
from .record import Record, load, store
from .record import read_whole as read_whole
from .rows import Rows
from .search import search_text as search_text
from .storable import as_stored, check_storable

# Each is called with a device's key and version, once its save is committed.
on_saved: list[Callable[[int, int], None]] = []


@dataclass(frozen=True)
class Actor:
    user: User | None
    name: str

    @classmethod
    def of(cls, user: object) -> "Actor":
        assert isinstance(user, User)
        return cls(user, tidy(user.get_full_name()) or user.get_username())


@dataclass(frozen=True)
class Cause:
    """Who makes a change and how, as the history tells it."""

    actor: Actor
    action: str
    # An import's findings on its file's printed figures; None for a change that is no import.
    notes: list[FindingData] | None = None
    imports: Sequence[Imported] = ()
    sourcing: Sourcing = field(default_factory=Sourcing)
    # The submissions that the user has agreed to withdraw by archiving; None for a caller that has nobody to ask.
    may_withdraw: Collection[int] | None = None
    # The pages change no archived device. Programs were released with leave to.
    may_change_archived: bool = True
    # Those that a new device starts with.
    pictures: Sequence[PictureData] = ()
    # The markets whose exhibit it changes, though their inputs stay as they are.
    outdates: Collection[str] = ()
    # Without it, a change of any source outdates every market.
    spares: Unchanged | None = None
    # A radio keeps its module and its library antenna through any change that does not name them here.
    detaches: Collection[Detached] = ()


class StaleVersionError(Exception):
    """Someone saved the device after the caller read it."""

    def __init__(self, device: Device, version: int) -> None:
        self.version = device.version
        self.changes = list(device.changes.filter(version__gt=version))
        names = ", ".join(dict.fromkeys(change.user_name for change in self.changes)) or "Someone"
        at = timezone.localtime(device.updated_at)
        super().__init__(f"{names} saved this device at {at:%Y-%m-%d %H:%M %Z}, after you opened it.")


def locked(device_id: int, version: int | None = None) -> Device:
    """The device, held until the transaction ends. `version` is the one that the user saw."""
    device = Device.objects.select_for_update().get(pk=device_id)
    _check_version(device, version)
    return device


@contextlib.contextmanager
def saving(record: Record) -> Iterator[None]:
    """A transaction in which this record may be saved. Its results are worked out before that begins."""
    with keeping_work():
        evaluate_beforehand(record)
        with transaction.atomic():
            yield


def _check_version(device: Device, version: int | None) -> None:
    if version is not None and version != device.version:
        raise StaleVersionError(device, version)


class Edited(NamedTuple):
    """An edit of one version of a device, not yet stored."""

    version: int
    rows: Rows
    before: Record
    after: Record


def edited(
    device_id: int, version: int | None, edit: Callable[[Record], Record], detaches: Collection[Detached] = ()
) -> Edited:
    """It takes no lock."""

    def read(device: Device) -> tuple[Rows, Record]:
        _check_version(device, version)
        rows = Rows.of(device)
        return rows, load(device, rows)

    device = Device.objects.get(pk=device_id)
    rows, before = read_whole(device, read)
    after = as_stored(edit(before))
    after = replace(after, device=with_origins_kept(before.device, after.device, detaches))
    check_storable(before.device, after.device)
    return Edited(device.version, rows, before, after)


def create_device(record: Record, cause: Cause, **marks: object) -> Device:
    """`marks` are fields of the device that are no inputs, such as `sample`."""
    record = as_stored(record)
    check_storable(inputs.Device(), record.device)
    with saving(record):
        device = Device.objects.create(**marks)
        attached = attach(device, cause.sourcing.attached, cause.actor.name)
        attached += store_pictures(device, cause.pictures)
        write_citations(device, store(device, record), cause.sourcing, {}, cause.actor.name)
        conclude(device, None, record, differences(None, record) + attached, cause)
    return device


def change_device(device_id: int, version: int | None, edit: Callable[[Record], Record], cause: Cause) -> Device:
    """With no `version`, the edit is of whichever is the latest, and is made again if another save comes between."""
    while True:
        change = edited(device_id, version, edit, cause.detaches)
        with saving(change.after):
            device = locked(device_id, version)
            if device.version == change.version:
                return _write(device, change, cause)


def _write(device: Device, change: Edited, cause: Cause) -> Device:
    _, rows, before, after = change
    alike = alike_markets(before, after)
    is_sourced = cause.sourcing.attached or cause.sourcing.cited
    may_cite_anew = is_sourced or (device.sources_digest and not is_same_device(before.device, after.device))
    was = Unchanged.with_sources(device, alike, before.device) if may_cite_anew else Unchanged(alike)
    lines = differences(before, after) + attach(device, cause.sourcing.attached, cause.actor.name)
    read = {imported.sha256 for imported in cause.imports if not imported.is_unread}
    lines += end_unread(device, read | {attached.revises for attached in cause.sourcing.attached})
    findings = _import_findings(device, before, after, cause)
    is_changed = bool(lines or findings != device.import_findings or not_yet_kept(device, cause.imports))
    stays_archived = before.archived and after.archived
    if stays_archived and not cause.may_change_archived and (is_changed or cause.sourcing.cited):
        raise ArchivedError
    if after.archived and cause.may_withdraw is not None:
        check_agreed(device, cause.may_withdraw)
    if is_changed or cause.sourcing.cited:
        carried = carried_over(device, before.device, after.device) if cause.sourcing.cited else {}
        carried |= through_renaming(device, before.device, after.device)
        count = write_citations(device, store(device, after, rows), cause.sourcing, carried, cause.actor.name)
        if count and not lines:
            lines.append(f"Recorded the source of {count} input{'s' if count > 1 else ''}.")
    if lines or is_changed:
        conclude(device, before, after, lines, replace(cause, spares=was))
    return device


def conclude(device: Device, before: Record | None, after: Record, lines: list[str], cause: Cause) -> None:
    """Finish a change whose rows are written."""
    device.version += 1
    device.updated_at = timezone.now()
    device.search_text = search_text(device)
    device.widenings += [[device.version, *marks] for marks in widenings(before.device, after.device)] if before else []
    findings = _import_findings(device, before, after, cause)
    declared = keep_declared(device, before.device if before else inputs.Device(), cause.actor.name)
    standing = {finding["message"] for finding in findings + declared}
    warned = {finding["message"] for finding in device.own_findings}
    ended = [finding for finding in device.own_findings if finding["message"] not in standing]
    device.import_findings = findings
    device.declared_findings = declared
    keep(device, not_yet_kept(device, cause.imports))
    of_imports = (cause.notes or []) + history_notes(cause.imports)
    of_declared = [finding for finding in declared if finding["message"] not in warned]
    digest = sources_digest(device)
    is_edited = before is None or digest != device.sources_digest or not is_same_device(before.device, after.device)
    was = cause.spares or Unchanged(alike_markets(before, after) if digest == device.sources_digest else set())
    device.sources_digest = digest
    markets = {setup.market for record in (before or after, after) for setup in record.setups}
    changed = with_joint_reports({*(markets - was.still(device)), *cause.outdates}, before, after)
    device.evaluations.filter(market__in=changed).update(changed_in_version=device.version)
    # What a reviewer is warned of is part of the work, even where no input changes.
    reworked = noted_markets(after.device, of_imports, cause.imports)
    reworked |= warned_markets(before, after, ended, of_declared)
    withdrawing = MARKETS if device.archived else with_joint_reports(changed | reworked, before, after)
    withdrawn = _withdraw_submissions(device, cause.actor, {*withdrawing, *covered_markets(after)})
    # A change of sources alone changes no result.
    if after is not before:
        evaluate(device, after.device)
    device.save()
    for listener in on_saved:
        transaction.on_commit(partial(listener, device.pk, device.version), robust=True)
    told = [*lines, *dict.fromkeys(f"No longer warned of: {finding['message']}" for finding in ended), *withdrawn]
    notes = of_imports + of_declared
    # Also where only a market that the device has yet to get would see it.
    edits_inputs = is_edited or bool(changed or notes or ended)
    log(device, cause.actor, cause.action, told, notes=notes, version=device.version, edits_inputs=edits_inputs)


def _import_findings(device: Device, before: Record | None, after: Record, cause: Cause) -> list[FindingData]:
    # Notes that do not say which channels their file gave are taken to speak of all.
    if before is None or (cause.notes is not None and not cause.imports):
        return cause.notes or []
    read_again = {place for imported in cause.imports for place in imported.places}
    standing = still_true(device.import_findings, before.device, after.device, read_again)
    return standing + [note for note in cause.notes or [] if note not in standing]


def log(device: Device, actor: Actor, action: str, lines: Sequence[str] = (), **more: object) -> None:
    Change.objects.create(
        device=device, user=actor.user, user_name=actor.name, action=action, lines=list(lines), **more
    )


def _withdraw_submissions(device: Device, actor: Actor, markets: Collection[str]) -> list[str]:
    waiting = Report.objects.filter(
        evaluation__device=device, evaluation__market__in=list(markets), state=Report.State.IN_REVIEW
    )
    comment = f"The device was {'archived' if device.archived else 'changed'} while it was in review."
    for report in waiting.light() if mail_is_on() else ():
        tell_author(report, actor.user, actor.name, Report.State.WITHDRAWN, comment)
    count = waiting.update(
        state=Report.State.WITHDRAWN,
        closed_by=actor.user,
        closed_by_name=actor.name,
        closed_at=timezone.now(),
        comment=comment,
    )
    return ["This withdrew what was in review. It must be submitted again."] if count else []
