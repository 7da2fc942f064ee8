"""The lab's details, logo and Word template as they were when a report was issued."""

import hashlib

from ...models import Lab, LabChange, Report, Stationery


def _details(lab: Lab) -> list[str]:
    return [lab.name, lab.address, lab.accreditation]


def _kept(data: bytes) -> str:
    if not data:
        return ""
    sha256 = hashlib.sha256(data).hexdigest()
    if not Stationery.objects.filter(sha256=sha256).exists():
        # Another issue may be keeping the same one just now.
        Stationery.objects.bulk_create([Stationery(sha256=sha256, data=data)], ignore_conflicts=True)
    return sha256


def _data_of(sha256: str) -> bytes:
    return bytes(Stationery.objects.get(sha256=sha256).data) if sha256 else b""


def freeze_stationery(report: Report, lab: Lab) -> None:
    """Call it in the transaction that saves the issued report."""
    report.snapshot["letterhead"] = _details(lab)
    report.snapshot["stationery"] = {
        "logo_sha256": _kept(bytes(lab.logo_png)),
        "template_sha256": _kept(bytes(lab.word_template)),
        "paper": lab.paper,
    }


def _has_logo_changed_since(report: Report) -> bool:
    entries = LabChange.objects.filter(area=LabChange.Area.LAB).exclude(subject_key=None)
    recorded = entries.values_list("values", flat=True)
    since_issue = [*recorded.filter(at__lte=report.closed_at)[:1], *recorded.filter(at__gt=report.closed_at)]
    return len({values.get("Logo", "") for values in since_issue}) > 1


def lab_as_issued(report: Report) -> Lab:
    """Never to be saved. Where no logo or template was kept, today's serves only under the same letterhead."""
    lab = Lab.objects.get()
    if not report.issued:
        return lab
    details = report.snapshot.get("letterhead", _details(lab))
    is_unchanged = details == _details(lab)
    logo = template = b""
    if frozen := report.snapshot.get("stationery"):
        logo = _data_of(frozen["logo_sha256"])
        template = _data_of(frozen["template_sha256"])
        is_unchanged = is_unchanged and logo == bytes(lab.logo_png)
        lab.paper = frozen["paper"]
    else:
        is_unchanged = is_unchanged and not _has_logo_changed_since(report)
    lab.name, lab.address, lab.accreditation = details
    if not is_unchanged:
        lab.logo_png = logo
    if template or not is_unchanged:
        lab.word_template = template
    return lab
