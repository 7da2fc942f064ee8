from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ..forms.quick_check import QuickCheckForm
from ..records.devices.evaluating import confirmed_keys
from ..rules.engine import assess
from ..rules.inputs import FLOOR_MM
from ..rules.registry import DEFAULT_RULES, RULE_SETS
from ..rules.summary import summarise
from .access import VIEW, needs
from .device_list import uses_other_markets


@needs(VIEW)
def quick_check(request: HttpRequest) -> HttpResponse:
    form = QuickCheckForm(request.GET or None, initial={"distance_mm": FLOOR_MM})
    context: dict[str, Any] = {"form": form, "link": request.build_absolute_uri()}
    if form.is_valid():
        confirmed, context["main"], context["other"], everywhere = (confirmed_keys(), [], [], uses_other_markets())
        for rules in RULE_SETS.values():
            summary = summarise(assess(form.device(), rules, confirmed=confirmed))
            # Nothing is measured in a quick check.
            summary["findings"] = [each for each in summary["findings"] if each["code"] != "no-measurement"]
            context["main" if everywhere or rules.market is DEFAULT_RULES.market else "other"].append((rules, summary))
    return render(request, "quick_check.html", context)
