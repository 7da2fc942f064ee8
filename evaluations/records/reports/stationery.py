"""The lab's details, logo and Word template as they were when a report was issued."""

import hashlib

from ...models import Lab, LabChange, Report, Stationery
from ..audit.lab_settings import lab_values

_DETAILS_IN_TRAIL = ("Name", "Address", "Accreditation")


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


def _recorded_at_issue(report: Report, today: dict[str, str]) -> dict[str, str]:
    """The lab's values by the audit trail, without those that it cannot tell."""
    entries = LabChange.objects.filter(area=LabChange.Area.LAB)
    recorded = entries.exclude(subject_key=None)
    entry = recorded.filter(at__lte=report.closed_at).first() or recorded.last()
    # Before the trail began, only the names of the fields that changed were logged.
    logged = entries.filter(subject_key=None, at__gt=report.closed_at).values_list("lines", flat=True)
    changed = {line.partition(":")[0] for lines in logged for line in lines}
    if changed & {"New logo", "Remove logo"}:
        changed.add("Logo")
    return {name: value for name, value in (entry.values if entry else today).items() if name not in changed}


def lab_as_issued(report: Report) -> Lab:
    """Never to be saved. Where no logo or template was kept, today's serves only under the same letterhead."""
    lab = Lab.objects.get()
    if not report.issued:
        return lab
    logo = template = b""
    if frozen := report.snapshot.get("stationery"):
        details = report.snapshot["letterhead"]
        logo = _data_of(frozen["logo_sha256"])
        template = _data_of(frozen["template_sha256"])
        has_same_logo = logo == bytes(lab.logo_png)
        lab.paper = frozen["paper"]
    else:
        today = lab_values(lab)
        then = _recorded_at_issue(report, today)
        details = report.snapshot.get("letterhead") or [then.get(name, "") for name in _DETAILS_IN_TRAIL]
        has_same_logo = then.get("Logo") == today["Logo"]
        lab.paper = then.get("Paper", lab.paper)
    is_unchanged = has_same_logo and details == _details(lab)
    lab.name, lab.address, lab.accreditation = details
    if not is_unchanged:
        lab.logo_png = logo
    if template or not is_unchanged:
        lab.word_template = template
    return lab
