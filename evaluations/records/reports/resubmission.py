"""What a reviewer asked for when they returned a submission, and what the next one does differently."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...exhibit.permissive import ChangeData
from ...models import Attachment, Report
from ...models.snapshot import Snapshot, SourcesData
from ..devices.diff import differences
from ..devices.pictures import picture_changes
from .permissive import Said, said_differently
from .snapshots import record_in


class Resubmission(NamedTuple):
    report: Report
    # Each that was returned since the last issue, with the latest first.
    returned: list[Report]
    # Since the latest.
    changes: list[str]


def resubmissions(reports: Sequence[Report]) -> list[Resubmission]:
    """Of those that wait for review. A withdrawal between the return and them hides nothing."""
    waiting = {report.evaluation_id: report for report in reports if report.in_review}
    returned = defaultdict(list)
    for earlier in Report.objects.filter(evaluation__in=waiting, state=Report.State.RETURNED).light():
        if earlier.replaces_id == waiting[earlier.evaluation_id].replaces_id:
            returned[earlier.evaluation_id].append(earlier)
    return [
        Resubmission(report, returned[key], _changes(returned[key][0], report))
        for key, report in waiting.items()
        if key in returned
    ]


def _changes(before: Report, after: Report) -> list[str]:
    lines = differences(record_in(before.snapshot), record_in(after.snapshot))
    # An earlier release froze no sources.
    if "sources" in before.snapshot and "sources" in after.snapshot:
        lines += _document_changes(before.snapshot["sources"], after.snapshot["sources"])
    lines += picture_changes(before.snapshot.get("pictures", []), after.snapshot.get("pictures", []))
    lines += _described_changes(before.snapshot, after.snapshot)
    if before.reason != after.reason:
        lines.append(f"Reason for the new revision: {before.reason} → {after.reason}")
    return lines


def _described_changes(before: Snapshot, after: Snapshot) -> list[str]:
    """In what is said of a permissive change."""
    old, new = ({one["market"]: one for one in each.get("permissive_changes", ())} for each in (before, after))
    lines = (line for key in old | new for line in said_differently(key, _said(old.get(key)), _said(new.get(key))))
    return list(dict.fromkeys(lines))


def _said(change: ChangeData | None) -> Said | None:
    return Said(change["description"], change["change_class"], change["number"]) if change else None


def _document_changes(before: SourcesData, after: SourcesData) -> list[str]:
    old = {document["sha256"]: document for document in before["documents"]}
    new = {document["sha256"]: document for document in after["documents"]}
    old_counts = _citing_counts(before)
    new_counts = _citing_counts(after)
    lines = [f"Removed “{document['name']}”" for sha256, document in old.items() if sha256 not in new]
    for sha256, document in new.items():
        kind = Attachment.Kind(document["kind"]).label
        if sha256 not in old:
            lines.append(f"Attached “{document['name']}” ({kind})")
        elif old[sha256]["kind"] != document["kind"]:
            lines.append(f"“{document['name']}” is now marked as: {kind}")
        if old_counts[sha256] != new_counts[sha256]:
            lines.append(f"Inputs that cite “{document['name']}”: {old_counts[sha256]} → {new_counts[sha256]}")
    return lines


def _citing_counts(sources: SourcesData) -> Counter[str]:
    acts = (numbers[0] for fields in sources["cited"].values() for numbers in fields.values())
    return Counter(sources["acts"][act][0] for act in acts)
