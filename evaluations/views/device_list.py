from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef, Prefetch, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from ..exhibit.renderer import RenderError
from ..models import Device, Evaluation, Report
from ..notation import tidy
from ..records._invented import INVENTED
from ..records.review import RefusedError
from ..records.sample import load_invented, load_sample
from ..rules.registry import DEFAULT_RULES, MARKETS
from ..rules.results import Verdict
from .access import ADD, EDIT, REVIEW, VIEW, needs

PAGE_SIZE = 50
_MOST_SEARCH_WORDS = 10


def home(request: HttpRequest) -> HttpResponse:
    return redirect("queue" if request.user.has_perm(REVIEW) and not request.user.has_perm(EDIT) else "devices")


def uses_other_markets() -> bool:
    others = [key for key in MARKETS if key != DEFAULT_RULES.market.key]
    return Evaluation.objects.filter(market__in=others, active=True).exists()


def _matching(search: str, verdict: str, market: str, archived: bool) -> QuerySet[Device]:
    devices = Device.objects.filter(archived=archived)
    for word in search.casefold().split()[:_MOST_SEARCH_WORDS]:
        devices = devices.filter(search_text__contains=word)
    by_verdict = {"verdict": verdict} if verdict else {}
    if market:
        return devices.filter(
            Exists(Evaluation.objects.filter(device=OuterRef("pk"), market=market, active=True, **by_verdict))
        )
    return devices.filter(**by_verdict)


@needs(VIEW)
def device_list(request: HttpRequest) -> HttpResponse:
    search, verdict, market = (tidy(request.GET.get(name, "")) for name in ("q", "verdict", "market"))
    archived = bool(request.GET.get("archived"))
    latest = Report.objects.filter(evaluation=OuterRef("pk")).with_standing()[:1]
    standing = {name: Subquery(latest.values(name)) for name in ("standing", "number", "device_version")}
    active = Prefetch("evaluations", Evaluation.objects.filter(active=True).defer("summary").annotate(**standing))
    devices = _matching(search, verdict, market, archived).order_by("-updated_at", "-id").prefetch_related(active)
    page = Paginator(devices, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "none_at_all": not page.paginator.count and not Device.objects.exists(),
        "search": search,
        "verdict": verdict,
        "market": market,
        "archived": archived,
        "verdicts": list(reversed(Verdict)),
        "markets": MARKETS.values() if uses_other_markets() else (),
    }
    return render(request, "devices/list.html", context)


@require_POST
@needs(ADD)
def add_sample(request: HttpRequest) -> HttpResponse:
    if (name := request.POST.get("invented", "")) in INVENTED:
        return redirect(load_invented(name))
    try:
        return redirect(load_sample())
    except (RenderError, RefusedError) as error:
        messages.warning(request, f"The sample is loaded, but its report was not issued. {error}")
        return redirect("devices")
