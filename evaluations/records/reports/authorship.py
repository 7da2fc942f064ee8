"""Whose work an evaluation is, which decides who may not issue it."""

from django.db.models import Q

from ...models import Device, LibraryRevision, Report
from ...rules.inputs.marks import markets_in
from ...rules.inputs.origins import ORIGINS
from ..devices.changes import Actor

# By a device's key, a market and a version.
_Known = dict[tuple[int, str, int], set[int]]


def authors_since(device: Device, reviewed: Report | None, up_to_version: int | None = None) -> set[int]:
    """The users who have worked on this device's inputs since that report, or ever."""
    edits = device.changes.filter(edits_inputs=True, version__gt=reviewed.device_version if reviewed else 0)
    if up_to_version is not None:
        edits = edits.filter(version__lte=up_to_version)
    return {*edits.values_list("user_id", flat=True), *(() if reviewed else device.inherited_authors)} - {None}


def unreviewed_authors(device: Device, market: str, version: int) -> set[int]:
    """Those whose work in this version no report of this market has checked, here or on the originals of a copy.

    A report that was withdrawn has checked nothing.
    """
    return _unreviewed(device, market, version, {})


def _unreviewed(device: Device, market: str, version: int, known: _Known) -> set[int]:
    """`known` saves asking again for each time that rows went from one market to another."""
    asked = (device.pk, market, version)
    if asked in known:
        return known[asked]
    authors: set[int] = set()
    while True:
        reviewed = _last_review(device, market, version)
        authors |= authors_since(device, reviewed, version)
        # Rows that came from other markets since were checked, if at all, in one of those.
        for widened_in, mark, gained in device.widenings if reviewed or device.copied_from_id else ():
            if gained == market and (reviewed.device_version if reviewed else 0) < widened_in <= version:
                elsewhere = (_unreviewed(device, other, widened_in - 1, known) for other in markets_in(mark))
                authors |= set.intersection(*elsewhere)
        if reviewed or device.copied_from is None:
            known[asked] = authors
            return authors
        device, version = device.copied_from, device.copied_version or 0


def _last_review(device: Device, market: str, version: int) -> Report | None:
    covers_market = Q(evaluation__market=market) | Q(also_covers__market=market)
    reports = Report.objects.filter(covers_market, evaluation__device=device, device_version__lte=version)
    return reports.filter(state=Report.State.ISSUED, withdrawal=None).light().first()


def own_workers(report: Report) -> set[int]:
    authors = unreviewed_authors(report.evaluation.device, report.evaluation.market, report.device_version)
    if report.also_covers:
        authors |= unreviewed_authors(report.evaluation.device, report.also_covers.market, report.device_version)
    authors |= _unchecked_in_library(report)
    return authors | ({report.prepared_by_id} if report.prepared_by_id else set())


def _unchecked_in_library(report: Report) -> set[int]:
    """The authors of the revisions that it rests on, where no second person has checked those."""
    own_work = LibraryRevision.objects.filter(is_own_work=True)
    authors = dict(own_work.values_list("pk", "authors"))
    if not authors:
        return set()
    radios = report.snapshot["inputs"]["radios"]
    keys = {radio[name]["revision"] for radio in radios for name in ORIGINS if name in radio}
    return {author for key in keys for author in authors.get(key, ())}


def is_own_work(report: Report, actor: Actor) -> bool:
    return actor.user is not None and actor.user.pk in own_workers(report)
