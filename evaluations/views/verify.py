import hashlib
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ..models import Report
from .access import VIEW, needs


@needs(VIEW)
def verify(request: HttpRequest) -> HttpResponse:
    """Tell whether a PDF is one that this lab issued. The upload is only hashed."""
    context: dict[str, Any] = {"posted": request.method == "POST"}
    if upload := request.FILES.get("file"):
        digest = hashlib.sha256()
        for chunk in upload.chunks():
            digest.update(chunk)
        report = Report.objects.filter(sha256=digest.hexdigest(), state=Report.State.ISSUED).light().first()
        context |= {
            "name": upload.name,
            "sha256": digest.hexdigest(),
            "report": report,
            "successor": report and report.superseded_by(),
        }
    return render(request, "reports/verify.html", context)
