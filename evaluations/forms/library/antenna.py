"""An antenna, as it is typed."""

from dataclasses import replace
from typing import Any

from django import forms

from ...records.devices.attachments import Attached
from ...records.library.contents import AntennaContent, BandGain
from ...records.library.correcting import MAX_GAINS, MAX_PAGE, named, one_line, with_gains
from .draft import DraftForm

_TEXTS = {"maker": "Maker", "part_number": "Part number", "antenna_type": "Type"}
_BLANK_ROWS = 4


class AntennaForm(DraftForm):
    page = forms.IntegerField(label="Page with the gains", required=False, min_value=1, max_value=MAX_PAGE)

    def __init__(self, data: Any, content: AntennaContent, version: int, sheet: Attached | None) -> None:
        super().__init__(data, initial={"name": content.name, "version": version})
        self.content = content
        self.sheet = sheet
        self.texts = [self.add_text(name, label, getattr(content, name)) for name, label in _TEXTS.items()]
        gains = [*content.gains, *[None] * _BLANK_ROWS][:MAX_GAINS]
        self.gains = [self.add_band(f"gains.{at}", at + 1, gain) for at, gain in enumerate(gains)]
        self.styled()

    def clean(self) -> None:
        """Leaves what was typed in `content`."""
        typed = self.cleaned_data
        gains = self.bands(self.gains, BandGain)
        if self.errors:
            return
        with self.blaming():
            texts: dict[str, Any] = {name: one_line(name, typed[name]) for name in _TEXTS}
            content = replace(self.content, name=named(typed["name"]), **texts)
            self.content = with_gains(content, gains, self.sheet, typed["page"] or 0)
