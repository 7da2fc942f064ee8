"""The forms on a report that was issued elsewhere."""

from django import forms

from ..records.reports.elsewhere import MOST_DISTANCE_MM
from ..rules.registry import RULE_SETS
from .review import StepForm

_DAY = ["%Y-%m-%d"]


class MarkForm(StepForm):
    document = forms.RegexField("^[0-9a-f]{64}$", error_messages={"required": "Choose one."})
    may_copy = forms.BooleanField(required=False)


class ImprintForm(StepForm):
    number = forms.CharField(required=False)
    issued_on = forms.DateField(label="Date of issue", required=False, input_formats=_DAY)
    # The buttons that take one of the document's candidates.
    offered_number = forms.CharField(required=False)
    offered_date = forms.DateField(label="Date of issue", required=False, input_formats=_DAY)

    def given(self) -> dict[str, object]:
        typed = self.accepted()
        return {
            "number": typed["offered_number"] or typed["number"],
            "issued_on": typed["offered_date"] or typed["issued_on"],
        }


class CheckAgainForm(StepForm):
    rules = forms.ChoiceField(
        label="Rule set",
        required=False,
        choices=[(key, f"{rules.market.name}: {rules.name}") for key, rules in RULE_SETS.items()],
    )
    distance_mm = forms.DecimalField(
        label="Distance", required=False, min_value=0, max_value=MOST_DISTANCE_MM, decimal_places=3
    )

    def bands(self, names: list[str]) -> dict[str, str]:
        """Each has a box, in the order of `names`."""
        return {name: self.data[f"band-{at}"] for at, name in enumerate(names) if f"band-{at}" in self.data}
