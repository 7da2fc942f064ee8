from typing import Any

from django import forms

from ..records.reports.review import RefusedError


class _StepForm(forms.Form):
    def accepted(self) -> dict[str, Any]:
        if not self.is_valid():
            raise RefusedError(" ".join(f"{self[name].label}: {problems[0]}" for name, problems in self.errors.items()))
        return self.cleaned_data


class SubmitForm(_StepForm):
    version = forms.IntegerField()
    reason = forms.CharField(required=False, max_length=1000)


class DecisionForm(_StepForm):
    decision = forms.ChoiceField(choices=[("issue", "Issue"), ("return", "Return")])
    comment = forms.CharField(required=False, max_length=5000)
    acknowledged = forms.BooleanField(required=False)


class WithdrawalForm(_StepForm):
    reason = forms.CharField(required=False, max_length=1000)
