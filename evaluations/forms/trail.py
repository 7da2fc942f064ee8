from typing import Any

from django import forms

from ..records.audit.trail import AREAS


class TrailForm(forms.Form):
    area = forms.ChoiceField(choices=[("", "Everything"), *AREAS], required=False)
    person = forms.CharField(required=False)
    search = forms.CharField(label="Words", required=False)
    since = forms.DateField(label="From", required=False, widget=forms.DateInput({"type": "date"}))
    until = forms.DateField(label="To", required=False, widget=forms.DateInput({"type": "date"}))

    def clean(self) -> dict[str, Any] | None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and until < since:
            self.add_error("until", "This is before the first day.")
        return super().clean()
