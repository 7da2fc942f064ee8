"""Keep a device's document as a report that was issued elsewhere, correct its number and date, and check it."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from ... import __version__
from ...checking.imprint import LONGEST_NUMBER, imprint_of
from ...checking.kept import KeptCheck, kept_check, unchecked
from ...checking.kept_choices import choices_data, choices_from
from ...checking.recognising import is_own_draft
from ...intake.citations import rules_cited
from ...intake.prose import visible_text
from ...models import Attachment, Device, IssuedPaper, Report, ReportElsewhere
from ...notation import fold, tidy
from ...reader.choices import Choices
from ...reader.grid import NoCopyingError, TableError
from ...reader.mapping.codec import mapping_from
from ...reader.read import NoTableError, Reading, read_file
from ...rules.registry import RULE_SETS
from ..devices.archiving import check_not_archived
from ..devices.changes import Actor, locked, log
from ..devices.evaluating import confirmed_keys
from ..devices.search import search_text
from ..documents.grids import grids_of_document
from ..documents.mappings import file_of
from ..refusals import RefusedError, printable

# An earlier date is a year that was typed with two digits.
_EARLIEST = date(1980, 1, 1)
_LONGEST_BAND = 200
_COVER_PAGES = (1, 2)
MOST_DISTANCE_MM = 1_000_000
_MAY_COPY = "The user said that they may read the PDF, despite its “no copying” flag."


def keep_elsewhere(
    device_id: int, sha256: str, reading: Reading, actor: Actor, choices: Choices | None = None
) -> ReportElsewhere | None:
    """For a document that the device has, as it was read with `choices`. A second call changes nothing.

    None for what this installation issued, and for a draft.
    """
    attachment = _attachment(device_id, sha256)
    if earlier := ReportElsewhere.objects.filter(attachment=attachment).first():
        return earlier
    if _why_ours(sha256, reading):
        return None
    return _keep(attachment, reading, choices or Choices(), actor)


def mark_elsewhere(device_id: int, sha256: str, actor: Actor, *, may_copy: bool = False) -> ReportElsewhere:
    """On a person's word, so that a scan can be kept too."""
    attachment = _attachment(device_id, sha256)
    check_not_archived(attachment.device)
    if earlier := ReportElsewhere.objects.filter(attachment=attachment).first():
        return correct(earlier, actor, {"is_report": True})
    choices = Choices(may_copy=may_copy, mapping=mapping_from(attachment.mapping))
    reading, unread = _read(attachment, choices)
    if why := _why_ours(sha256, reading):
        raise RefusedError(f"“{attachment.name}” {why}")
    return _keep(attachment, reading, choices, actor, unread)


@transaction.atomic
def correct(kept: ReportElsewhere, actor: Actor, given: Mapping[str, object]) -> ReportElsewhere:
    """`given` has any of `number`, `issued_on` and `is_report`. What it leaves out stays."""
    device = locked(kept.device_id)
    check_not_archived(device)
    kept = ReportElsewhere.objects.get(pk=kept.pk)
    entered = f"Entered by {actor.name}"
    lines = []
    number = tidy(printable(str(given.get("number", kept.number)), "number"))
    if len(number) > LONGEST_NUMBER:
        raise RefusedError(f"The number may have {LONGEST_NUMBER} characters.")
    if number != kept.number:
        lines.append(f"Its number: {kept.number or 'open'} → {number or 'open'}.")
        kept.number = number
        kept.number_source = entered if number else ""
    issued_on = given.get("issued_on", kept.issued_on)
    assert issued_on is None or isinstance(issued_on, date)
    if issued_on != kept.issued_on:
        if issued_on and (why := _why_impossible(issued_on)):
            raise RefusedError(why)
        lines.append(f"Its date of issue: {kept.issued_on or 'open'} → {issued_on or 'open'}.")
        kept.issued_on = issued_on
        kept.date_source = entered if issued_on else ""
    if given.get("is_report", kept.is_report) != kept.is_report:
        kept.is_report = not kept.is_report
        lines.append("Marked as a report again." if kept.is_report else "Marked as not a report.")
    if lines:
        _save_searchable(kept, device)
        log(device, actor, f"Corrected the record of “{kept.name}”, issued elsewhere", lines)
    return kept


def check_again(
    kept: ReportElsewhere,
    actor: Actor,
    rules_key: str = "",
    bands: Mapping[str, str] | None = None,
    distance_mm: Decimal | None = None,
) -> ReportElsewhere:
    """With this release. `bands` and `distance_mm` are for rows that give none. The number and the date stay."""
    check_not_archived(kept.device)
    choices = replace(choices_from(kept.read_with), mapping=mapping_from(kept.attachment.mapping))
    if distance_mm is not None:
        choices = replace(choices, distance_mm=distance_mm)
    named = {band["name"] for band in kept.findings["bands"]}
    if unknown := sorted(set(bands or ()) - named):
        raise RefusedError(f"No rows named “{unknown[0]}” lack a frequency.")
    given = {name: tidy(printable(band, "frequency")) for name, band in {**choices.bands, **(bands or {})}.items()}
    if any(len(band) > _LONGEST_BAND for band in given.values()):
        raise RefusedError(f"A frequency may have {_LONGEST_BAND} characters.")
    choices = replace(choices, bands={name: band for name, band in given.items() if band})
    reading, unread = _read(kept.attachment, choices)
    rules = RULE_SETS[rules_key or kept.rules]
    found = unchecked(unread) if unread else kept_check(reading, rules, choices, confirmed_keys())
    with transaction.atomic():
        device = locked(kept.device_id)
        kept = ReportElsewhere.objects.get(pk=kept.pk)
        lines = [f"Before: {_told(kept)}"]
        _set_check(kept, rules.key, found, choices)
        kept.save()
        lines.append(f"Now: {_told(kept)}")
        lines += [f"The frequency of “{name}” was given as {band}." for name, band in choices.bands.items()]
        lines += [f"The distance was given as {distance_mm} mm."] if distance_mm is not None else []
        log(device, actor, f"Checked “{kept.name}”, issued elsewhere, again", lines)
    return kept


def is_checked_by_this_release(kept: ReportElsewhere) -> bool:
    return kept.checked_release == __version__


def _attachment(device_id: int, sha256: str) -> Attachment:
    attachments = Attachment.objects.select_related("device", "document")
    attachment = attachments.filter(device=device_id, document__sha256=sha256).first()
    if attachment is None:
        raise RefusedError("The device has no such document. Attach it first.")
    return attachment


def _read(attachment: Attachment, choices: Choices) -> tuple[Reading, str]:
    """With why the file could not be opened, if so."""
    try:
        return read_file(file_of(attachment.document, choices), choices), ""
    except NoTableError as error:
        return replace(error.reading, problems=error.reading.problems or (error.problem,)), ""
    except NoCopyingError as error:
        raise RefusedError(str(error)) from error
    except TableError as error:
        return Reading(), str(error)


def _with_cover(attachment: Attachment, reading: Reading, choices: Choices) -> Reading:
    """Of a long PDF only the pages with figures were read. Only then is the file opened again, for its first pages."""
    if not reading.pages or reading.pages.total <= len(_COVER_PAGES) or _COVER_PAGES[0] in reading.pages.read:
        return reading
    try:
        cover = grids_of_document(attachment.document, replace(choices, pages=_COVER_PAGES))
    except TableError:
        return reading
    return replace(reading, grids=(*cover, *reading.grids))


def _why_ours(sha256: str, reading: Reading) -> str:
    issued = Report.objects.filter(state=Report.State.ISSUED)
    if issued.filter(sha256=sha256).exists() or IssuedPaper.objects.filter(sha256=sha256).exists():
        return "was issued here."
    if is_own_draft(reading):
        return "is a draft, which nobody has issued."
    if not reading.is_own_exhibit:
        return ""
    # Its Word file, or a PDF that was saved again. Another lab's installation may give the same number.
    imprint = imprint_of(reading)
    days = {day.value for day in imprint.dates}
    for report in issued.filter(number__in=[number.value for number in imprint.numbers]).defer("pdf"):
        is_of_that_day = not days or timezone.localdate(report.closed_at).isoformat() in days
        lab_name = report.snapshot.get("letterhead", [""])[0]
        if is_of_that_day and fold(lab_name) in visible_text(reading):
            return f"is a copy of {report.number}, which was issued here."
    return ""


def _why_impossible(issued_on: date) -> str:
    # The issuer's day may have begun before ours.
    if issued_on > timezone.localdate() + timedelta(days=1):
        return f"The date {issued_on} is in the future."
    return f"The date {issued_on} is too long ago. Give the year in full." if issued_on < _EARLIEST else ""


def _keep(
    attachment: Attachment, reading: Reading, choices: Choices, actor: Actor, unread: str = ""
) -> ReportElsewhere:
    rules = rules_cited(reading).rules
    imprint = imprint_of(_with_cover(attachment, reading, choices))
    kept = ReportElsewhere(
        device_id=attachment.device_id,
        attachment=attachment,
        document=attachment.document,
        name=attachment.name,
        user_name=actor.name,
        offers={
            "numbers": [number._asdict() for number in imprint.numbers],
            "dates": [day._asdict() for day in imprint.dates],
        },
    )
    if imprint.number:
        kept.number = imprint.number.value
        kept.number_source = imprint.number.where
    if imprint.issued_on and not _why_impossible(date.fromisoformat(imprint.issued_on.value)):
        kept.issued_on = date.fromisoformat(imprint.issued_on.value)
        kept.date_source = imprint.issued_on.where
    found = unchecked(unread) if unread else kept_check(reading, rules, choices, confirmed_keys())
    _set_check(kept, rules.key, found, choices)
    lines = [
        f"Its number: {kept.number or 'open'}. Its date of issue: {kept.issued_on or 'open'}.",
        f"It was not reviewed here. SHA-256 {attachment.document.sha256}.",
        _told(kept),
        *([_MAY_COPY] if choices.may_copy else []),
    ]
    with transaction.atomic():
        device = locked(attachment.device_id)
        # It may have been removed, or kept by someone else, during the check.
        kept.attachment = _attachment(device.pk, attachment.document.sha256)
        if earlier := ReportElsewhere.objects.filter(attachment=kept.attachment).first():
            return earlier
        _save_searchable(kept, device)
        log(device, actor, f"Kept “{kept.name}” as a report issued elsewhere", lines)
    return kept


def _save_searchable(kept: ReportElsewhere, device: Device) -> None:
    kept.save()
    Device.objects.filter(pk=device.pk).update(search_text=search_text(device))


def _set_check(kept: ReportElsewhere, rules_key: str, found: KeptCheck, choices: Choices) -> None:
    kept.rules = rules_key
    kept.read_with = choices_data(choices)
    kept.findings = found
    kept.conclusion = found["conclusion"]
    kept.checked_any = found["checked_any"]
    kept.fault_count = found["fault_count"]
    kept.gap_count = found["gap_count"]
    kept.checked_release = __version__
    kept.checked_at = timezone.now()


def _told(kept: ReportElsewhere) -> str:
    return f"Release {kept.checked_release} checked it under {kept.rules_name}. {kept.outcome}"
