import re
from typing import Any

from django import forms

from ..records.reports.review import RefusedError


class StepForm(forms.Form):
    def accepted(self) -> dict[str, Any]:
        if not self.is_valid():
            raise RefusedError(" ".join(f"{self[name].label}: {problems[0]}" for name, problems in self.errors.items()))
        return self.cleaned_data


class KeysField(forms.TypedMultipleChoiceField):
    """The keys of the rows that are ticked. Whoever takes them says which are not on offer, and why."""

    def __init__(self) -> None:
        super().__init__(coerce=int, required=False)

    def valid_value(self, value: str) -> bool:
        return bool(re.fullmatch("[0-9]{1,18}", value))


class SubmitForm(StepForm):
    version = forms.IntegerField()
    reason = forms.CharField(required=False, max_length=1000)
    # The queries that the revision answers.
    answers = KeysField()


class DecisionForm(StepForm):
    decision = forms.ChoiceField(choices=[("issue", "Issue"), ("return", "Return")])
    comment = forms.CharField(required=False, max_length=5000)
    acknowledged = forms.BooleanField(required=False)


class WithdrawalForm(StepForm):
    reason = forms.CharField(required=False, max_length=1000)
