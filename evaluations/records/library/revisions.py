"""Every write to the library: a draft is made, changed, returned, checked or discarded, and an item is retired."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from django.db import transaction
from django.utils import timezone

from ...models import Document, Lab, LabChange, LibraryDocument, LibraryItem, LibraryRevision
from ..audit.lab_history import note
from ..devices.changes import Actor
from ..refusals import RefusedError, printable
from .contents import AntennaContent, Content, ModuleContent, content_data, content_of
from .differences import differences
from .finding import searchable
from .readiness import obstacles_in

MAX_REASON_LENGTH = 2000
State = LibraryRevision.State


class StaleError(RefusedError):
    """The draft is not the one that the person saw."""


class TwinError(RefusedError):
    def __init__(self, item: LibraryItem) -> None:
        super().__init__(f"The library already has FCC ID {item.fcc_id}, as “{item.name}”.")
        self.item = item


class OwnWorkError(RefusedError):
    """Someone else must check it."""


@transaction.atomic
def create(content: Content, actor: Actor, authors: Collection[int] = ()) -> LibraryRevision:
    """A new item with its first draft. `authors` are those whose unreviewed work it is taken from."""
    kind = LibraryItem.Kind.MODULE if isinstance(content, ModuleContent) else LibraryItem.Kind.ANTENNA
    _take_turn()
    revision = _new_draft(LibraryItem.objects.create(kind=kind), 1, actor)
    _write(revision, content, actor, authors)
    _note(revision, actor, "Added", differences(None, content))
    return revision


@transaction.atomic
def revise(
    item: LibraryItem, reason: str, actor: Actor, content: Content | None = None, authors: Collection[int] = ()
) -> LibraryRevision:
    """A draft of the next revision. With no content, it starts as the last one."""
    _take_turn()
    last = item.revisions.select_related("item").latest("number")
    if not last.is_checked:
        raise RefusedError(f"Revision {last.number} is still a draft. Change that, or discard it first.")
    if last.item.is_retired:
        raise RefusedError(f"“{item.name}” is retired. Bring it back first.")
    before = content_of(last)
    revision = _new_draft(last.item, last.number + 1, actor)
    revision.reason = _reason(reason, "Say why there is a new revision.")
    _write(revision, content or before, actor, authors)
    _note(revision, actor, "Started", [f"Reason: {revision.reason}", *differences(before, content or before)])
    return revision


@transaction.atomic
def change(
    revision: LibraryRevision, version: int, content: Content, actor: Actor, authors: Collection[int] = ()
) -> LibraryRevision:
    """A returned draft then waits for a check again, even if nothing in it differs."""
    revision = _draft_as_seen(revision, version)
    lines = differences(content_of(revision), content)
    if lines or revision.state == State.RETURNED or content_data(content) != revision.content:
        revision.version += 1
        revision.state = State.DRAFT
        _write(revision, content, actor, authors)
        _note(revision, actor, "Changed", lines)
    return revision


@transaction.atomic
def check(revision: LibraryRevision, version: int, actor: Actor) -> LibraryRevision:
    """The caller has seen to it that the actor is a reviewer."""
    revision = _draft_as_seen(revision, version)
    revision.is_own_work = is_own_work(revision, actor)
    if revision.is_own_work and not own_work_is_allowed():
        raise OwnWorkError("You prepared or changed this revision, so someone else must check it.")
    content = content_of(revision)
    if obstacles := obstacles_in(content):
        raise RefusedError(" ".join(["It cannot be checked yet.", *obstacles]))
    _describe(revision.item, content)
    revision.state = State.CHECKED
    revision.returned_why = ""
    revision.checked_by = actor.user
    revision.checked_by_name = actor.name
    revision.checked_at = timezone.now()
    revision.save()
    _note(revision, actor, "Checked", ["It is their own work, which the lab allows."] if revision.is_own_work else [])
    return revision


@transaction.atomic
def send_back(revision: LibraryRevision, version: int, why: str, actor: Actor) -> LibraryRevision:
    revision = _draft_as_seen(revision, version)
    revision.returned_why = f"{actor.name}: {_reason(why, 'Say what must be changed.')}"
    revision.state = State.RETURNED
    revision.version += 1
    revision.save()
    _note(revision, actor, "Returned", [revision.returned_why])
    return revision


@transaction.atomic
def discard(revision: LibraryRevision, version: int, actor: Actor) -> None:
    """An item that was never checked goes with its draft."""
    revision = _draft_as_seen(revision, version)
    _note(revision, actor, "Discarded", [])
    revision.delete()
    if revision.number == 1:
        revision.item.delete()


@transaction.atomic
def retire(item: LibraryItem, why: str, actor: Actor) -> None:
    _take_turn()
    item.refresh_from_db()
    if item.is_retired or not item.revisions.checked().exists():
        raise RefusedError("It is retired already." if item.is_retired else "It was never checked. Discard its draft.")
    item.is_retired = True
    item.retired_why = _reason(why, "Say why it is retired.")
    item.save()
    note(actor, LabChange.Area.LIBRARY, _subject(item), "Retired", f"Reason: {item.retired_why}")


@transaction.atomic
def bring_back(item: LibraryItem, actor: Actor) -> None:
    _take_turn()
    item.refresh_from_db()
    if item.is_retired:
        _refuse_twin(item, item.fcc_id)
        item.is_retired = False
        item.retired_why = ""
        item.save()
        note(actor, LabChange.Area.LIBRARY, _subject(item), "Brought back")


def note_download(item: LibraryItem, name: str, actor: Actor) -> None:
    note(actor, LabChange.Area.LIBRARY, _subject(item), "Downloaded a document", name)


def is_own_work(revision: LibraryRevision, actor: Actor) -> bool:
    return actor.user is not None and actor.user.pk in revision.authors


def own_work_is_allowed() -> bool:
    return Lab.objects.values_list("allow_self_issue", flat=True).get()


def _take_turn() -> None:
    """Writes to the library are few, so one lock serves them all, and no two can make twins."""
    Lab.objects.select_for_update().only("pk").get()


def _new_draft(item: LibraryItem, number: int, actor: Actor) -> LibraryRevision:
    return LibraryRevision(item=item, number=number, prepared_by=actor.user, prepared_by_name=actor.name)


def _draft_as_seen(seen: LibraryRevision, version: int) -> LibraryRevision:
    _take_turn()
    revision = LibraryRevision.objects.select_related("item").filter(pk=seen.pk).first()
    if revision is None:
        raise StaleError("This draft has been discarded.")
    if revision.is_checked:
        raise StaleError(f"{revision.checked_by_name} has checked this revision, and it can no longer be changed.")
    if revision.version != version:
        raise StaleError("Someone changed this draft after you opened it. Look at it as it is now, and try again.")
    return revision


def _reason(text: str, if_missing: str) -> str:
    text = printable(text, "reason")
    if not text:
        raise RefusedError(if_missing)
    if len(text) > MAX_REASON_LENGTH:
        raise RefusedError(f"Keep the reason to {MAX_REASON_LENGTH:,} characters.")
    return text


def _write(revision: LibraryRevision, content: Content, actor: Actor, authors: Collection[int]) -> None:
    if revision.number == 1:
        _describe(revision.item, content)
    elif isinstance(content, ModuleContent):
        _refuse_twin(revision.item, content.device.fcc_id)
    revision.authors = sorted({*revision.authors, *authors, *([actor.user.pk] if actor.user else [])})
    revision.content = content_data(_signed(content, actor))
    revision.save()
    revision.documents.all().delete()
    for held in content.documents:
        document = Document.objects.select_for_update().filter(sha256=held.sha256).first()
        if document is None:
            raise RefusedError(f"“{held.name}” is no longer on the server. Choose the file again.")
        LibraryDocument.objects.create(
            revision=revision,
            document=document,
            name=held.name,
            kind=held.kind,
            mapping=dict(held.mapping),
            user_name=held.user_name or actor.name,
            at=held.at,
        )


def _signed(content: Content, actor: Actor) -> Content:
    """A citation that names nobody is of whoever makes the change."""
    signed = {
        name: {path: replace(cited, user_name=cited.user_name or actor.name) for path, cited in citations.items()}
        for name in ("citations", "condition_sources")
        if (citations := getattr(content, name, None))
    }
    return replace(content, **signed)  # type: ignore[arg-type]


def _describe(item: LibraryItem, content: Content) -> None:
    if isinstance(content, AntennaContent):
        words = [content.maker, content.part_number, content.antenna_type]
    else:
        device = content.device
        _refuse_twin(item, device.fcc_id)
        item.fcc_id = device.fcc_id
        item.ised_number = device.ised_number
        words = [device.fcc_id, device.ised_number, device.product, device.model, device.applicant, device.hvin]
        words += [radio.name for radio in device.radios]
    item.name = content.name
    item.searched = searchable(" ".join([content.name, *words]))
    item.save()


def _refuse_twin(item: LibraryItem, fcc_id: str) -> None:
    others = LibraryItem.objects.filter(fcc_id=fcc_id, is_retired=False).exclude(pk=item.pk)
    if fcc_id and (twin := others.first()):
        raise TwinError(twin)


def _subject(item: LibraryItem) -> str:
    return f"{item.name} ({item.kind} {item.pk})"


def _note(revision: LibraryRevision, actor: Actor, verb: str, lines: Sequence[str]) -> None:
    note(actor, LabChange.Area.LIBRARY, _subject(revision.item), f"{verb} revision {revision.number}", *lines)
