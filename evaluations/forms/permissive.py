from django import forms

from ..exhibit.permissive import CLASSES
from ..records.reports.permissive_steps import LONGEST_DESCRIPTION, Described
from ..rules.inputs.glossary import MAX_NAME_LENGTH
from .printed_text import printed_line, printed_lines
from .review import KeysField, StepForm


class ChangeForm(StepForm):
    description = forms.CharField(label="What changed", required=False, max_length=LONGEST_DESCRIPTION)
    reports = KeysField()
    as_it_is_now = forms.BooleanField(required=False)
    job_number = forms.CharField(required=False, max_length=MAX_NAME_LENGTH)

    def clean_job_number(self) -> str:
        return printed_line(self.cleaned_data["job_number"])

    def clean_description(self) -> str:
        return printed_lines(self.cleaned_data["description"])

    def described(self) -> Described:
        typed = self.accepted()
        return Described(typed["description"], typed["reports"], self.classes())

    def classes(self) -> dict[str, str]:
        return {market: self.data.get(f"class_{market}", "") for market in CLASSES}


class DescribeForm(ChangeForm):
    version = forms.IntegerField()
