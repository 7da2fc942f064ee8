"""The form in which an admin pastes ISED's Table 12."""

from typing import Any

from django import forms

from ..models import Confirmation
from ..rules.entered_table import TABLE_12, EnteredTableError, read_table


class EnteredTableForm(forms.ModelForm):
    figures = forms.CharField(
        label="The table",
        max_length=10_000,
        widget=forms.Textarea({"rows": 10, "cols": 100, "wrap": "off", "spellcheck": "false"}),
        help_text="Paste Table 12 from your own copy of RSS-102 Issue 6. The first row has the distances in mm. "
        "Each other row has a frequency in GHz, and then its limits in mW. Exhibits print it as the lab's entry.",
    )

    def clean_figures(self) -> str:
        try:
            return read_table(self.cleaned_data["figures"]).text
        except EnteredTableError as error:
            raise forms.ValidationError(list(error.messages)) from None

    def clean(self) -> dict[str, Any] | None:
        self.instance.key = TABLE_12
        if Confirmation.objects.filter(key=TABLE_12).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError(
                "Someone entered the table after you opened this. Nothing was saved. Open it in another tab, "
                "and compare the two."
            )
        return super().clean()
