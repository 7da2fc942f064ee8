import codecs
from collections.abc import Iterator

from django.core.paginator import Paginator
from django.http import HttpRequest, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone

from ..forms.trail import TrailForm
from ..intake.export import as_csv
from ..records.audit.lab_history import catch_up
from ..records.audit.trail import Trail, entries_at
from ..records.outages import optional_write
from .access import AUDIT, needs

_PAGE_SIZE = 50


@needs(AUDIT)
def audit_trail(request: HttpRequest) -> HttpResponseBase:
    form = TrailForm(request.GET)
    if not form.is_valid():
        return render(request, "audit_trail.html", {"form": form}, status=422)
    with optional_write():
        catch_up()
    trail = Trail(**form.cleaned_data)
    if "export" in request.GET:
        disposition = f'attachment; filename="audit-trail-{timezone.localdate()}.csv"'
        return StreamingHttpResponse(
            _csv(trail), "text/csv; charset=utf-8", headers={"Content-Disposition": disposition}
        )
    page = Paginator(trail.keys(), _PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "audit_trail.html", {"form": form, "page": page, "entries": entries_at(page)})


def _csv(trail: Trail) -> Iterator[bytes]:
    """A row for each changed value, so that a spreadsheet can filter on it."""
    yield as_csv([["When", "Who", "Area", "Subject", "Action", "Detail"]])
    for entry in trail:
        at = timezone.localtime(entry.at).isoformat(" ", "seconds")
        rows = as_csv(
            [[at, entry.user_name, entry.area, entry.subject, entry.action, line] for line in entry.lines or [""]]
        )
        yield rows.removeprefix(codecs.BOM_UTF8)
