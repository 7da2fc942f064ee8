"""What would change: the page, its export, and starting a revision from a row."""

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from ..intake.export import as_csv, as_xlsx
from ..models import Report
from ..records.devices.changes import Actor, StaleVersionError
from ..records.impact.effects import Turn
from ..records.impact.listing import Listing
from ..records.impact.prospects import Prospect, on_offer, prospect_of
from ..records.impact.starting import start_revision
from ..records.impact.table import table_of
from ..records.refusals import RefusedError
from ..rules.inputs import InputError
from .access import EDIT, VIEW, needs
from .downloads import attachment

_PAGE_SIZE = 100
# More take long enough to be announced.
_MOST_AT_ONCE = 50
_XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
NO_SUCH_CHANGE = "There is no such rule set or revision."


class _StartForm(forms.Form):
    change = forms.CharField()
    version = forms.IntegerField(min_value=0)
    page = forms.IntegerField(min_value=1, required=False)


def exported(prospect: Prospect, suffix: str) -> HttpResponse:
    table = table_of(prospect, Listing(prospect).rows())
    names = ("what-would-change", prospect.key, timezone.localdate())
    if suffix == "xlsx":
        return attachment(as_xlsx(table, "What would change"), _XLSX_TYPE, suffix, *names)
    return attachment(as_csv(table), "text/csv; charset=utf-8", suffix, *names)


@needs(VIEW)
def page(request: HttpRequest) -> HttpResponse:
    key = request.GET.get("change", "")
    prospect = prospect_of(key)
    context: dict[str, object] = {"offered": on_offer(prospect), "prospect": prospect}
    if prospect is None:
        context["error"] = NO_SUCH_CHANGE if key else ""
        return render(request, "impact/page.html", context, status=404 if key else 200)
    if (suffix := request.GET.get("export")) in ("csv", "xlsx"):
        return exported(prospect, suffix)
    listing = Listing(prospect)
    if "wait" not in request.GET and (count := len(listing.to_work_out())) > _MOST_AT_ONCE:
        # This page stays in view while the browser waits for the next, which takes its place in the history.
        response = render(request, "impact/page.html", context | {"working_on": count})
        response["Refresh"] = f"0; url={_url(key, page=request.GET.get('page'), wait=1)}"
        return response
    rows = listing.rows()
    # Paging copies the query, and the next page may come to a process that has yet to work the list out.
    request.GET = QueryDict(urlencode({"change": key, "page": request.GET.get("page", "")}))
    context |= {
        "page": Paginator(rows, _PAGE_SIZE).get_page(request.GET.get("page")),
        "looked_at": len(listing.reports),
        **{turn.value: sum(row.effect.turns is turn for row in rows) for turn in Turn},
        "with_findings": sum(bool(row.effect.findings) for row in rows),
        "unreadable": sum(row.effect.after is None for row in rows),
    }
    return render(request, "impact/page.html", context)


def _url(key: str, **more: object) -> str:
    query = {name: str(value) for name, value in {"change": key, **more}.items() if value}
    return f"{reverse('what_would_change')}?{urlencode(query)}"


@require_POST
@needs(EDIT)
def start(request: HttpRequest, pk: int) -> HttpResponse:
    report = get_object_or_404(Report.objects.defer("pdf"), pk=pk)
    form = _StartForm(request.POST)
    if not form.is_valid() or (prospect := prospect_of(form.cleaned_data["change"])) is None:
        messages.error(request, "No revision was started, since the page was out of date. Choose the change again.")
        return redirect("what_would_change")
    try:
        device = start_revision(report, prospect, form.cleaned_data["version"], Actor.of(request.user))
    except (RefusedError, StaleVersionError, InputError) as error:
        messages.error(request, f"No revision of {report.number} was started. {error}")
        return redirect(_url(prospect.key, page=form.cleaned_data["page"]))
    messages.success(request, f"The revision of {report.number} is started. Submit it when it is ready.")
    if report.device_changed:
        messages.warning(
            request, "The device had changed since that report, so its results may differ from the list's."
        )
    return redirect("reports", device.pk)
