"""What a device's "Review and reports" tab shows of the reports that were issued elsewhere."""

from typing import Any

from django.http import HttpRequest

from ..forms.elsewhere import CheckAgainForm
from ..models import Device
from ..records.reports.elsewhere import is_checked_by_this_release


def elsewhere_context(request: HttpRequest, device: Device) -> dict[str, Any]:
    """A form that was refused is shown again with what was typed."""
    attachments = list(device.attachments.select_related("document", "elsewhere").defer("mapping"))
    route = request.resolver_match
    shown: list[dict[str, Any]] = []
    for attachment in (attachment for attachment in attachments if hasattr(attachment, "elsewhere")):
        kept = attachment.elsewhere
        typed = request.POST if route and route.kwargs.get("sha256") == attachment.document.sha256 else {}
        bands = enumerate(kept.findings["bands"])
        shown.append(
            {
                "kept": kept,
                "sha256": attachment.document.sha256,
                "is_refused": "number" in typed,
                "number": typed.get("number", kept.number),
                "issued_on": typed.get("issued_on", str(kept.issued_on or "")),
                "rules": typed.get("rules", kept.rules),
                "distance_mm": typed.get("distance_mm", kept.read_with.get("distance_mm", "")),
                "bands": [
                    band | {"given": typed.get(f"band-{at}", band["given"] or band["proposed"])} for at, band in bands
                ],
                "is_stale": not is_checked_by_this_release(kept),
            }
        )
    return {
        "elsewhere": [each for each in shown if each["kept"].is_report],
        "not_reports": [each for each in shown if not each["kept"].is_report],
        "markable": [attachment for attachment in attachments if not hasattr(attachment, "elsewhere")],
        "rule_sets": CheckAgainForm.base_fields["rules"].widget.choices,
        "is_marking": bool(route and route.url_name == "mark_elsewhere"),
    }
