"""Keep the index of what each report rests on: at a submission, and for the reports of earlier releases."""

from collections.abc import Iterator
from typing import Any

from django.db import DEFAULT_DB_ALIAS, transaction
from django.db.models import QuerySet

from ...models import Device, Reliance, Report, ReportIndex
from ...models.snapshot import Snapshot
from ...rules import inputs
from ...rules.inputs.codec import decode
from ...rules.market_view import view_of
from ...rules.markets import ISED
from ...rules.registry import ISED_FORMS
from ...rules.results import Verdict
from ..database import pending_migrations
from ..devices.checked_values import VALUES, keys_in, values_behind
from ..devices.search import names_in, with_names
from .joint import market_of, parts_of
from .snapshots import UNREADABLE, assessed

Kind = Reliance.Kind
_BATCH = 200


def _earlier_values(part: Snapshot) -> set[str]:
    """An earlier release froze no list. A corrected rule may do without a value that the report was warned of."""
    keys = set(values_behind(assessed(part))) - {ISED_FORMS.key}
    warnings = [finding["message"] for finding in part["summary"]["findings"] if finding["code"] == "unconfirmed-value"]
    for value in VALUES.values():
        if any(f" {value.value}, " in warning and f" {value.clause}, " in warning for warning in warnings):
            keys.add(value.key)
    if "papers" in part and market_of(part) is ISED and part["summary"]["verdict"] == Verdict.PASS:
        keys.add(ISED_FORMS.key)
    return keys


def _from_the_library(part: Snapshot, device: inputs.Device) -> Iterator[Reliance]:
    """A radio that only other markets use is no part of this report."""
    for radio in view_of(device, market_of(part)).device.radios:
        for kind, origin in ((Kind.MODULE, radio.module), (Kind.ANTENNA, radio.library_antenna)):
            if origin:
                yield Reliance(kind=kind, key=str(origin.item), revision=origin.number)


def _reliances_in(snapshot: Snapshot, index: ReportIndex) -> Iterator[Reliance]:
    """The plainest first, since a damaged snapshot ends them. It gives the index its names on the way."""
    for part in parts_of(snapshot):
        yield Reliance(kind=Kind.RULES, key=part["setup"]["rules"])
    device = decode(snapshot["inputs"])
    index.names = "\n".join(names_in(device))
    for part in parts_of(snapshot):
        yield from _from_the_library(part, device)
        checked = keys_in(part["confirmed"])
        for key in part["rests_on"] if "rests_on" in part else _earlier_values(part):
            yield Reliance(kind=Kind.VALUE, key=key, was_checked=key in checked)


def _read(report_id: int, snapshot: Snapshot) -> tuple[ReportIndex, list[Reliance]]:
    index = ReportIndex(report_id=report_id)
    reliances = []
    try:
        for reliance in _reliances_in(snapshot, index):
            reliance.report_id = report_id
            reliances.append(reliance)
    except UNREADABLE:
        # It must not stop an upgrade or a restore. `verify_reports` names it.
        index.is_whole = False
    return index, reliances


def _store(index: ReportIndex, reliances: list[Reliance], alias: str) -> None:
    ReportIndex.objects.using(alias).bulk_create([index], ignore_conflicts=True)
    Reliance.objects.using(alias).bulk_create(reliances, ignore_conflicts=True)


def index_report(report: Report) -> None:
    """Call it in the transaction that submits the report."""
    _store(*_read(report.pk, report.snapshot), DEFAULT_DB_ALIAS)


def not_indexed(alias: str = DEFAULT_DB_ALIAS) -> QuerySet[Report]:
    """A submission that was returned or withdrawn can never be issued, so it needs no index."""
    states = (Report.State.ISSUED, Report.State.IN_REVIEW)
    return Report.objects.using(alias).filter(state__in=states, indexed__isnull=True)


def index_some(most: int, alias: str = DEFAULT_DB_ALIAS) -> int:
    """Gives how many it did. It holds one snapshot at a time, and writes to no report's row."""
    waiting = list(not_indexed(alias).values_list("pk", "state", "evaluation__device_id")[:most])
    for report_id, state, device_id in waiting:
        snapshot = Report.objects.using(alias).values_list("snapshot", flat=True).get(pk=report_id)
        index, reliances = _read(report_id, snapshot)
        with transaction.atomic(alias):
            device = Device.objects.using(alias).filter(pk=device_id)
            text = device.select_for_update().values_list("search_text", flat=True).get()
            _store(index, reliances, alias)
            if state == Report.State.ISSUED and index.names:
                device.update(search_text=with_names(text, index.names))
    return len(waiting)


def index_earlier_reports(alias: str = DEFAULT_DB_ALIAS) -> None:
    """It goes on from wherever it was stopped."""
    while index_some(_BATCH, alias):
        pass


def after_migrating(using: str, **signal: Any) -> None:
    """No migration does this, since it takes the installed rules. A restore migrates too."""
    if not pending_migrations(using):
        index_earlier_reports(using)
