"""The lab's own wording of the statement for the user manual: a box for each market and language."""

from typing import Any

from django import forms

from ..filing.wording import DISTANCE, POPULATION, VERSIONS, fault_in
from ..notation import tidy_lines
from .printed_text import printed_lines

WORDING_FIELDS = {f"manual_{version.key}": version for version in VERSIONS}
WORDING_HELP = (
    f"Change the words as you like, and type no figure: {DISTANCE} becomes each device's distance, with its unit. "
    f"Where one distance cannot say it, our sentences take the place of the one that holds {DISTANCE}. "
    f"{POPULATION} becomes the general public or workers. A device that does not pass gets no statement. "
    "Empty a box to have our wording again."
)


class _WordingField(forms.CharField):
    def clean(self, value: Any) -> str:
        text = printed_lines(super().clean(value))
        if text and (fault := fault_in(text)):
            raise forms.ValidationError(fault)
        return text


def _boxes() -> dict[str, forms.Field]:
    return {
        name: _WordingField(
            label=version.label,
            required=False,
            max_length=3000,
            widget=forms.Textarea({"rows": 5, "class": "vLargeTextField", "lang": version.language.tag}),
        )
        for name, version in WORDING_FIELDS.items()
    }


# The admin places only the fields that a form's class declares.
_Boxes: Any = type("_Boxes", (forms.ModelForm,), _boxes())


class ManualWordingForm(_Boxes):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, version in WORDING_FIELDS.items():
            self.initial[name] = self.instance.manual_wording.get(version.key) or version.ours

    def save(self, commit: bool = True) -> Any:
        # Our own wording is not stored, so that a lab which has not changed it gets a later release's.
        self.instance.manual_wording = {
            version.key: self.cleaned_data[name]
            for name, version in WORDING_FIELDS.items()
            if self.cleaned_data[name] not in ("", tidy_lines(version.ours))
        }
        return super().save(commit)
