"""The import page's form, and the preview that it leads to."""

import hashlib
import json
import re
from dataclasses import dataclass, field, replace
from typing import Any

from django import forms

from ..notation import tidy
from ..records.diff import differences
from ..records.record import Record, Setup
from ..rules import inputs
from ..rules.engine import assess
from ..rules.inputs.codec import encode
from ..rules.printed import printed_findings
from ..rules.registry import RULE_SETS
from ..rules.summary import finding_data, summarise
from ..tables._into_device import merge
from ..tables.choices import Choices
from ..tables.grid import MAX_FILE_BYTES, TableError
from ..tables.reader import Reading, read, with_defaults
from .figures import FigureField


@dataclass
class Preview:
    reading: Reading = field(default_factory=Reading)
    problems: list[str] = field(default_factory=list)
    # The rest is there only when nothing stands in the way.
    record: Record | None = None
    summaries: list[dict[str, Any]] = field(default_factory=list)
    mismatches: list[dict[str, Any]] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)

    @property
    def digest(self) -> str:
        """Sent back on confirming, so that what is stored is what was shown."""
        shown = self.record and [
            encode(self.record.device),
            [vars(setup) for setup in self.record.setups],
            self.changes,
        ]
        return hashlib.sha256(json.dumps(shown).encode()).hexdigest()


class ImportForm(forms.Form):
    text = forms.CharField(required=False, strip=False)
    file = forms.FileField(required=False, allow_empty_file=True)
    fcc_id = forms.CharField(label="FCC ID", required=False, max_length=40)
    rules = forms.ChoiceField(
        label="Rule set",
        required=False,
        choices=[(key, f"{each.market.name}: {each.name}") for key, each in RULE_SETS.items()],
    )
    distance_mm = FigureField("distance_mm", initial="5", label="Distance (mm)", help_text="For radios with none")
    gain_dbi = FigureField("gain_dbi", help_text="For radios with none")
    decimal_mark = forms.ChoiceField(
        required=False, choices=[("", "As the table shows"), (".", "Point: 2.5"), (",", "Comma: 2,5")]
    )

    def _choices(self) -> Choices:
        posted = {name: tidy(self.data[name]) for name in self.data if name.startswith(("column-", "radio:"))}
        columns = {
            (int(place[1]), int(place[2])): key
            for name, key in posted.items()
            if (place := re.fullmatch(r"column-(\d{1,4})-(\d{1,5})", name))
        }
        names = {name.removeprefix("radio:"): new for name, new in posted.items() if name.startswith("radio:")}
        typed = self.cleaned_data
        return Choices(columns, typed["decimal_mark"], names, typed["distance_mm"], typed["gain_dbi"])

    def _data(self) -> bytes:
        upload, text = self.cleaned_data["file"], self.cleaned_data["text"]
        if upload is not None and text.strip():
            raise TableError("There is both a file and pasted text. Remove one of them.")
        if upload is None and not text.strip():
            raise TableError("Paste a table, or choose a file.")
        return bytes(upload.read(MAX_FILE_BYTES + 1)) if upload is not None else text.encode()

    def preview(self, current: Record | None, confirmed: frozenset[str]) -> Preview:
        if not self.is_valid():
            return Preview(problems=[f"{self[name].label}: {problems[0]}" for name, problems in self.errors.items()])
        choices, preview = self._choices(), Preview()
        try:
            preview.reading = read(self._data(), choices)
            preview.problems = preview.reading.problems
            if not preview.problems:
                self._evaluate(preview, current, choices, confirmed)
        except (TableError, inputs.InputError) as error:
            preview.problems = [str(error)]
        return preview

    def _evaluate(self, preview: Preview, current: Record | None, choices: Choices, confirmed: frozenset[str]) -> None:
        base = current or Record(inputs.Device(), (Setup(self.cleaned_data["rules"] or Setup().rules),))
        merged, places = merge(base.device.radios, preview.reading)
        in_file = {place.radio for place in places.values()}
        radios = tuple(with_defaults(radio, choices) if at in in_file else radio for at, radio in enumerate(merged))
        device = replace(
            base.device, radios=radios, fcc_id=base.device.fcc_id or tidy(self.cleaned_data["fcc_id"]).upper()
        )
        if len(radios) > len(base.device.radios):
            # Nobody has said it of the new radio.
            device = replace(device, never_together=False)
        if unplaced := [radio.name for at, radio in enumerate(merged) if at in in_file and not radio.distances_mm]:
            distance = "none" if choices.distance_mm is None else f"{inputs.plain(choices.distance_mm)} mm"
            preview.reading.notes.append(
                f"No distance is given for {', '.join(unplaced)}. The one above is used: {distance}."
            )
        preview.record = replace(base, device=device)
        preview.changes = differences(current, preview.record) if current else []
        preview.summaries = [
            summarise(assess(device, RULE_SETS[each.rules], each.options, confirmed)) for each in base.setups
        ]
        printed = [(places[place], figure) for place, figure in preview.reading.printed]
        mismatches = printed_findings(device, RULE_SETS[base.setups[0].rules], printed)
        preview.mismatches = [finding_data(finding, device) for finding in mismatches]
