"""A module's draft, as it is corrected. A field of an input is named by that input's path."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django import forms

from ...notation import tidy
from ...records.devices.diff import label_of
from ...records.library import correcting
from ...records.library.bare import IDENTIFIERS
from ...records.library.contents import ModuleContent
from ...records.library.differences import CO_LOCATION_WORDS
from ...rules.inputs import Basis, InputError, Radio
from ...rules.inputs.grant import MAX_GAIN_LIMITS, CoLocation, GainLimit
from ...rules.inputs.paths import Located, located_rows
from ..figures import FigureField
from .draft import DraftForm

_BLANK_LIMITS = 2
_TOGETHER = {"": "As it stands", "never": "Never", "all": "All at the same time"}


def heading_of(field: str) -> str:
    label = label_of(field)
    return label[0].upper() + label[1:]


class ModuleForm(DraftForm):
    together = forms.ChoiceField(label="Its radios transmit together", choices=_TOGETHER, required=False)

    def __init__(
        self, data: Any, content: ModuleContent, version: int, shown: Sequence[Located], user_name: str
    ) -> None:
        """`shown` are the channels on this page of the form."""
        super().__init__(data, initial={"name": content.name, "version": version})
        self.content = content
        self.user_name = user_name
        self.paths: list[str] = []
        device = content.device
        self.answers = [self.add_text(f"settled.{at}", "How it is settled") for at in range(len(content.questions))]
        self.identifiers = [self._add_input("", device, name) for name in IDENTIFIERS]
        self._add_conditions()
        self.radios = [self._add_radio(f"radios.{at}", radio) for at, radio in enumerate(device.radios)]
        self.columns = [
            name
            for name in correcting.CHANNEL_FIGURES
            if name in ("peak_dbm", "tune_up") or any(getattr(one.row.channel, name) is not None for one in shown)
        ]
        self.headings = [*map(heading_of, self.columns), heading_of("duty_percent")]
        self.channels = [(located.row, self._add_channel(located)) for located in shown]
        self.styled()

    def _add_input(self, holder: str, part: object, name: str, of: str = "") -> forms.BoundField:
        path = f"{holder}.{name}" if holder else name
        self.paths.append(path)
        return self.add_text(path, f"{heading_of(name)} {of}".strip(), getattr(part, name))

    def _add_conditions(self) -> None:
        conditions = self.content.conditions
        self.limits = []
        for at, limit in enumerate([*conditions.gain_limits, *[None] * _BLANK_LIMITS][:MAX_GAIN_LIMITS]):
            path = f"gain_limits.{at}"
            row = self.add_band(path, at + 1, limit)
            row["band"] = self.add_text(f"{path}.band", f"Gain {at + 1}, band", limit and limit.band)
            row["sentence"] = self.add_text(f"{path}.sentence", f"Gain {at + 1}, words", limit and limit.sentence)
            net = forms.BooleanField(label=f"Gain {at + 1} is net of cable loss", required=False)
            row["net_of_cable_loss"] = self.add(f"{path}.net", net, limit.net_of_cable_loss if limit else True)
            self.limits.append(row)
        fields = {
            ("separation_mm", "separation_sentence"): FigureField("distance_mm", label="Least separation (mm)"),
            ("mobile_only", "mobile_sentence"): forms.BooleanField(label="Mobile or fixed use only", required=False),
            ("co_location", "co_location_sentence"): forms.ChoiceField(label="Co-location", choices=CO_LOCATION_WORDS),
        }
        self.conditions = [
            (
                self.add(name, field, getattr(conditions, name)),
                self.add_text(sentence, "The grant's words", getattr(conditions, sentence)),
            )
            for (name, sentence), field in fields.items()
        ]
        label = "It may transmit with these FCC IDs, parted by commas"
        self.add_text("may_transmit_with", label, ", ".join(conditions.may_transmit_with))

    def _add_radio(self, path: str, radio: Radio) -> list[forms.BoundField]:
        basis = forms.ChoiceField(label="Its powers are", choices=[(basis.value, basis.label) for basis in Basis])
        self.paths.append(f"{path}.power_basis")
        return [
            self._add_input(path, radio, "name"),
            self.add(f"{path}.power_basis", basis, radio.power_basis),
            self._add_input(path, radio, "power_report"),
            self.add(f"{path}.tune_up", FigureField("tune_up", label="One tune-up for all its channels (dBm)")),
        ]

    def _add_channel(self, located: Located) -> list[forms.BoundField | None]:
        """A mode's duty cycle stands with its first channel."""
        (path, channel), (mode_path, mode) = located.parts[:2]
        of = f"of {located.row.name}"
        is_first = f"{mode_path}.duty_percent" not in self.fields
        duty = self._add_input(mode_path, mode, "duty_percent", of) if is_first else None
        return [*(self._add_input(path, channel, name, of) for name in self.columns), duty]

    def clean(self) -> None:
        """Leaves what was typed in `content`."""
        typed = self.cleaned_data
        limits = self.bands(self.limits, GainLimit)
        if self.errors:
            return
        with self.blaming():
            content = replace(self.content, name=correcting.named(typed["name"]))
            content = self._with_inputs(content)
            if typed["together"]:
                content = correcting.with_together(content, all_at_once=typed["together"] == "all")
            values = {field.name: typed[field.name] for pair in self.conditions for field in pair}
            values["co_location"] = CoLocation(values["co_location"])
            values["may_transmit_with"] = [tidy(one) for one in typed["may_transmit_with"].split(",")]
            content = correcting.with_conditions(content, gain_limits=limits, **values)
            answers = {at: typed[field.name] for at, field in enumerate(self.answers)}
            self.content = correcting.with_answers(content, answers, self.user_name)

    def _with_inputs(self, content: ModuleContent) -> ModuleContent:
        changed = {
            path: self.cleaned_data[path] for path in self.paths if self.cleaned_data[path] != self.initial[path]
        }
        for at in range(len(self.radios)):
            name = f"radios.{at}.tune_up"
            if self.cleaned_data[name]:
                own = (one.parts[0][0] for one in located_rows(content.device) if one.row.place.radio == at)
                try:
                    content = correcting.with_inputs(content, {f"{path}.tune_up": self.data[name] for path in own})
                except InputError as error:
                    raise InputError(str(error), name) from None
        return correcting.with_inputs(content, changed)
