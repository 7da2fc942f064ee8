from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ..forms.quick_check import QuickCheckForm
from ..models import Evaluation
from ..records.devices.evaluating import confirmed_keys
from ..rules.engine import assess
from ..rules.inputs import FLOOR_MM
from ..rules.registry import DEFAULT_RULES, RULE_SETS
from ..rules.summary import summarise
from .access import VIEW, needs

# Nothing is measured in a quick check, and it has no rows to mark.
_OF_A_DEVICE = ("no-measurement", "band-not-in-market")


def _markets_in_use() -> set[str]:
    """The rest are folded away, so that a lab's own answers stay on one screen."""
    stored = Evaluation.objects.filter(active=True).order_by().values_list("market", flat=True).distinct()
    return {DEFAULT_RULES.market.key, *stored}


@needs(VIEW)
def quick_check(request: HttpRequest) -> HttpResponse:
    form = QuickCheckForm(request.GET or None, initial={"distance_mm": FLOOR_MM})
    context: dict[str, Any] = {"form": form, "link": request.build_absolute_uri()}
    if form.is_valid():
        confirmed = confirmed_keys()
        in_use = _markets_in_use()
        context |= {"main": [], "other": []}
        for rules in RULE_SETS.values():
            summary = summarise(assess(form.device(), rules, confirmed=confirmed))
            summary["findings"] = [each for each in summary["findings"] if each["code"] not in _OF_A_DEVICE]
            context["main" if rules.market.key in in_use else "other"].append((rules, summary))
    return render(request, "quick_check.html", context)
