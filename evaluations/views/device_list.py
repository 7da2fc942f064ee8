import re
from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Exists, F, OuterRef, Prefetch, Q, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from ..exhibit.renderer import RenderError
from ..models import Change, Device, Evaluation, OldJob, Report, Standing
from ..notation import tidy
from ..records.devices.changes import Actor
from ..records.devices.record import in_market_order
from ..records.devices.search import LATEST_FIRST, matching, under_former_names
from ..records.reports.review import RefusedError
from ..records.samples.invented import INVENTED
from ..records.samples.reference import load_invented, load_sample
from ..rules.registry import DEFAULT_RULES, MARKETS, RULE_SETS
from ..rules.results import Verdict
from .access import ADD, EDIT, REVIEW, VIEW, needs
from .once import answers_repeats

PAGE_SIZE = 25
_COUNTED_AHEAD = 500
_MOST_APART = 3
# The names of some markets, and the evaluation that speaks for them.
_Named = tuple[str, Evaluation]
_REVIEW_STATES = {
    "none": "Never submitted",
    "in_review": "In review",
    "returned": "Returned",
    "withdrawn": "Submission withdrawn",
    "issued": "Issued",
    "changed": "Changed since issue",
    "invalid": "Withdrawn after issue",
}


def home(request: HttpRequest) -> HttpResponse:
    if not request.user.has_perm(VIEW):
        return render(request, "registration/no_role.html")
    return redirect("queue" if request.user.has_perm(REVIEW) and not request.user.has_perm(EDIT) else "devices")


def uses_other_markets() -> bool:
    others = [key for key in MARKETS if key != DEFAULT_RULES.market.key]
    return Evaluation.objects.filter(market__in=others, active=True).exists()


def _in_review_state(devices: QuerySet[Device], state: str, market: str) -> QuerySet[Device]:
    """By the latest submission of any of its markets, or of the one that is given."""
    reports = Report.objects.filter(evaluation__active=True)
    if market:
        reports = reports.filter(Q(evaluation__market=market) | Q(also_covers__market=market))
    if state == "none":
        return devices.exclude(pk__in=reports.values("evaluation__device"))
    latest = reports.exclude(Exists(Report.objects.filter(evaluation=OuterRef("evaluation"), pk__gt=OuterRef("pk"))))
    changed = Q(device_version__lt=F("evaluation__changed_in_version"))
    changed |= Q(also_covers__isnull=False, device_version__lt=F("also_covers__changed_in_version"))
    current = Q(standing=Standing.CURRENT)
    wanted = {"issued": current & ~changed, "changed": current & changed}.get(state, Q(standing=state))
    return devices.filter(pk__in=latest.with_standing().filter(wanted).values("evaluation__device"))


def _page_of_keys(devices: QuerySet[Device], typed: str) -> tuple[Any, int]:
    """Counting every match would take most of the time, so the count stops soon after the page. Gives where, or 0."""
    number = max(int(typed), 1) if re.fullmatch("[0-9]{1,9}", typed) else 1
    start, all_keys = (number - 1) * PAGE_SIZE, devices.values_list("pk", flat=True)
    keys = list(all_keys[start : start + _COUNTED_AHEAD + 1])
    if start and not keys:
        return Paginator(all_keys, PAGE_SIZE).get_page(number), 0
    page: Any = Paginator(range(start + len(keys)), PAGE_SIZE).page(number)
    page.object_list = keys[:PAGE_SIZE]
    return page, start + _COUNTED_AHEAD if len(keys) > _COUNTED_AHEAD else 0


def _alike(evaluations: list[Any]) -> tuple[list[_Named], list[_Named]]:
    """A device's verdicts, and its latest submissions. Among many markets, those that read the same are one."""
    verdicts, reviews = defaultdict(list), defaultdict(list)
    for each in evaluations:
        apart = each.market if len(evaluations) <= _MOST_APART else ""
        verdicts[apart, each.verdict].append(each)
        if each.standing:
            is_changed = bool(each.number) and each.device_version < each.changed_in_version
            reviews[apart, each.standing, each.number, is_changed].append(each)
    return list(map(_named, verdicts.values())), list(map(_named, reviews.values()))


def _named(evaluations: list[Evaluation]) -> _Named:
    return ", ".join(each.place.name for each in evaluations), evaluations[0]


@needs(VIEW)
def device_list(request: HttpRequest) -> HttpResponse:
    search, verdict, market = (tidy(request.GET.get(name, "")) for name in ("q", "verdict", "market"))
    rules = tidy(request.GET.get("rules", ""))
    archived = bool(request.GET.get("archived"))
    latest = Report.objects.filter(Q(evaluation=OuterRef("pk")) | Q(also_covers=OuterRef("pk"))).with_standing()[:1]
    standing = {name: Subquery(latest.values(name)) for name in ("standing", "number", "device_version")}
    evaluations = Evaluation.objects.filter(active=True).defer("summary")
    active = Prefetch(
        "evaluations", evaluations.annotate(**standing, changes=F("permissive_change__first__number")), "shown"
    )
    devices, state, mine = (
        matching(search, verdict, market, archived, rules),
        request.GET.get("review"),
        "mine" in request.GET,
    )
    if state in _REVIEW_STATES:
        devices = _in_review_state(devices, state, RULE_SETS[rules].market.key if rules in RULE_SETS else market)
    if mine:
        devices = devices.filter(pk__in=Change.objects.filter(user=Actor.of(request.user).user).values("device"))
    page, more_than = _page_of_keys(devices.order_by(*LATEST_FIRST), request.GET.get("page", ""))
    keys = list(page)
    old_jobs = OldJob.objects.filter(device=OuterRef("pk"), state=OldJob.State.LOADED)
    listed = Device.objects.filter(pk__in=keys).annotate(old_job=Subquery(old_jobs.values("name")[:1]))
    page.object_list = listed.order_by(*LATEST_FIRST).prefetch_related(active, "copied_from", "housings")
    renamed = under_former_names(keys, search)
    context = {
        "page": page,
        "rows": [(device, *_alike(in_market_order(device.shown)), renamed.get(device.pk, ())) for device in page],
        "more_than": f"{more_than:,}" if more_than else "",
        "none_at_all": not page.paginator.count and not Device.objects.exists(),
        "search": search,
        "verdict": verdict,
        "market": market,
        "rules": rules,
        "rule_sets": RULE_SETS.values(),
        "archived": archived,
        "mine": mine,
        "review": state,
        "review_states": _REVIEW_STATES,
        "verdicts": list(reversed(Verdict)),
        "markets": MARKETS.values() if uses_other_markets() else (),
    }
    return render(request, "devices/list.html", context)


@answers_repeats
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
