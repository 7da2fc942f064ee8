"""What a person has said of one document on the import page.

Those of an uploaded document are posted as `SHA256/FIELD`, and those of the pasted text or the posted file as `FIELD`.
"""

import re
from dataclasses import replace
from typing import Any
from urllib.parse import unquote

from django import forms
from django.utils.datastructures import MultiValueDict

from ..models import Attachment
from ..notation import tidy
from ..reader.choices import Choices, Picked
from ..reader.grid import TableError
from ..reader.mapping.codec import data_in
from ..reader.places import pages_in
from ..rules.inputs import Basis
from .figures import FigureField
from .import_radios import Arrangement, Posted


def answers_about(sha256: str, posted: Posted) -> Posted:
    prefix = f"{sha256}/"
    return MultiValueDict(
        {name.removeprefix(prefix): values for name, values in posted.lists() if name.startswith(prefix)}
    )


class DocumentForm(forms.Form):
    kind = forms.ChoiceField(required=False, choices=Attachment.Kind.choices)
    only_attached = forms.BooleanField(required=False)
    # The SHA-256 of the device's document that it replaces. If it is absent, the page may propose one.
    revises = forms.CharField(required=False, max_length=64)
    mapping = forms.CharField(required=False)
    encoding = forms.CharField(required=False, max_length=40)
    # Besides those that are ticked, which are posted as `page`.
    pages = forms.CharField(label="Other pages", required=False, max_length=1000)
    may_copy = forms.BooleanField(required=False)
    bandwidth_mhz = FigureField("bandwidth_mhz")
    survey_frequency_mhz = FigureField("frequency_mhz", label="Frequency of the survey")
    bands_together = forms.BooleanField(required=False)
    grant_watts = forms.ChoiceField(required=False, choices=[(basis.value, basis.label) for basis in Basis])

    def __init__(self, posted: Posted) -> None:
        super().__init__(posted)
        self.posted = posted
        self.full_clean()

    def clean_mapping(self) -> dict[str, Any]:
        try:
            mapping = data_in(self.cleaned_data["mapping"]) or {}
        except TableError as error:
            raise forms.ValidationError(str(error)) from None
        if not isinstance(mapping, dict):
            raise forms.ValidationError("It must be a JSON object.")
        return mapping

    @property
    def picks_pages(self) -> bool:
        return "page" in self.posted or bool(self.cleaned_data.get("pages"))

    def choices(self, of_the_job: Choices) -> Choices:
        """A box that was refused counts as empty, so that the table stays on the page while it is corrected."""
        columns = {
            (int(place[1]), int(place[2])): tidy(self.data[name])
            for name in self.data
            if (place := re.fullmatch(r"column-(\d{1,4})-(\d{1,5})", name)) and self.data[name]
        }
        arrangement = Arrangement(self.posted)
        typed = self.cleaned_data
        picked = Picked(*(tidy(self.data.get(f"pick-{name}", "")) for name in Picked._fields))
        return replace(
            of_the_job,
            columns=columns,
            radio_names=arrangement.radio_names(),
            set_aside=tuple(dict.fromkeys(filter(None, self.posted.getlist("set_aside")))),
            mode_radios=arrangement.mode_radios(),
            encoding=typed.get("encoding", ""),
            bandwidth_mhz=typed.get("bandwidth_mhz"),
            survey_frequency_mhz=typed.get("survey_frequency_mhz"),
            bands_together=typed.get("bands_together", False),
            grant_watts=typed.get("grant_watts", ""),
            may_copy=typed.get("may_copy", False),
            picked=picked if picked.power else None,
            bands={
                unquote(name.removeprefix("band:")): tidy(self.data[name])
                for name in self.data
                if name.startswith("band:") and tidy(self.data[name])
            },
        )

    def chosen_pages(self) -> tuple[int, ...]:
        pages = pages_in(",".join([*self.posted.getlist("page"), self.cleaned_data.get("pages", "")]))
        if "page" in self.posted and not pages:
            raise TableError("No page is chosen. Tick one, or type its number.")
        return pages
