"""The editor's plain fields: what the device is, and its markets."""

from typing import Any

from django import forms

from ..models import Device, Evaluation
from ..notation import tidy, tidy_lines
from ..records.devices.record import DEVICE_FIELDS, Record, Setup
from ..rules import inputs
from ..rules.inputs.glossary import MAX_LINES_LENGTH
from ..rules.inputs.identifiers import COMMON_IDENTITY
from ..rules.joint import JOINED
from ..rules.registry import DEFAULT_RULES, MARKETS, RULE_SETS, rule_sets_of
from ..rules.reported_routes import BOUND_DENSITY, HIGHEST_SAR_MHZ
from .printed_text import printed_lines

# The ticks of a `Setup` that say how its exhibit is printed.
_PRINTING = ("formal", "worst_only", "short", "joint")
# The ends of the names of the fields whose lines are kept.
_IN_LINES = ("family_models", "family_differences", "paragraphs")


def tidy_fields(texts: dict[str, str]) -> dict[str, str]:
    # The cells of a row that is pasted from a spreadsheet are names too.
    texts = texts | {"family_models": texts.get("family_models", "").replace("\t", "\n")}
    return {name: tidy_lines(text) if name.endswith(_IN_LINES) else tidy(text) for name, text in texts.items()}


class DeviceForm(forms.ModelForm):
    class Meta:
        model = Device
        fields = [name for name in DEVICE_FIELDS if name != "never_together"]

    def clean_family_models(self) -> str:
        return printed_lines(self.cleaned_data["family_models"])

    def clean_family_differences(self) -> str:
        return printed_lines(self.cleaned_data["family_differences"])

    def clean_paragraphs(self) -> str:
        return printed_lines(self.cleaned_data["paragraphs"])

    def values(self) -> dict[str, Any]:
        return {name: getattr(self.instance, name) for name in self.fields}


class MarketForm(forms.Form):
    on = forms.BooleanField(required=False)
    formal = forms.BooleanField(label="Formal front page", required=False)
    worst_only = forms.BooleanField(label="Print the worst channel per mode only", required=False)
    short = forms.BooleanField(label="Short form", required=False)
    paragraphs = forms.CharField(required=False, max_length=MAX_LINES_LENGTH, widget=forms.Textarea)

    def __init__(self, market_key: str, data: dict[str, str] | None = None, record: Record | None = None) -> None:
        self.market, editions = MARKETS[market_key], rule_sets_of(market_key)
        setup = next((each for each in (record.setups if record else ()) if each.market == market_key), None)
        initial = {"on": True, **vars(setup), **dict.fromkeys(setup.options, True)} if setup else {}
        super().__init__(data, prefix=market_key, initial=initial)
        self.fields["paragraphs"].label = f"Paragraphs for the {self.market.name} report alone"
        choices = [(each.key, each.name) for each in editions]
        self.fields["rules"] = forms.ChoiceField(label="Rule set", choices=choices, required=False)
        self.joined = JOINED.get(market_key)
        if self.joined:
            label = f"One report for {self.market.region} and {self.joined.region}"
            self.fields["joint"] = forms.BooleanField(label=label, required=False)
        self._sum_options = [key for edition in editions for key in edition.sum_options]
        self.options = {key: label for edition in editions for key, label in edition.options.items()}
        for key, label in self.options.items():
            self.fields[key] = forms.BooleanField(label=label, required=False)

    @property
    def switches(self) -> list[forms.BoundField]:
        names = (*self.options, "formal", "worst_only", "short")
        return [self[name] for name in names if name not in self._sum_options]

    @property
    def sum_switches(self) -> list[forms.BoundField]:
        """They stand with the groups, so that a device of one radio never shows them."""
        return [self[name] for name in self._sum_options]

    @property
    def own_identifiers(self) -> list[str]:
        """The device's fields that only this market needs."""
        return [each.field for each in self.market.identifiers if each.field not in ALWAYS_SHOWN]

    def clean_paragraphs(self) -> str:
        return printed_lines(self.cleaned_data["paragraphs"])

    def setup(self) -> Setup:
        chosen = self.cleaned_data
        rules = RULE_SETS.get(chosen["rules"]) or rule_sets_of(self.market.key)[0]
        options = tuple(key for key in self.options if chosen[key] and key in rules.options)
        ticks = {name: chosen.get(name, False) for name in _PRINTING}
        return Setup(rules.key, options, paragraphs=chosen["paragraphs"], **ticks)


ALWAYS_SHOWN = (*(identifier.field for identifier in DEFAULT_RULES.market.identifiers), *COMMON_IDENTITY)


def idle_options(device: inputs.Device) -> list[str]:
    """Those that could change no result of the device, so that the editor need not offer them."""
    is_above_sar = any(row.channel.frequency_mhz > HIGHEST_SAR_MHZ for row in device.rows())
    return [] if is_above_sar else [BOUND_DENSITY]


def field_texts(record: Record) -> dict[str, str]:
    """What the page's plain fields hold for a record, as the browser posts them."""
    texts = {name: str(getattr(record.device, name)) for name in DeviceForm.Meta.fields}
    for key in MARKETS:
        setup = next((each for each in record.setups if each.market == key), None)
        texts[f"{key}-rules"] = setup.rules if setup else rule_sets_of(key)[0].key
        if setup:
            ticked = (name for name in _PRINTING if getattr(setup, name))
            texts |= {f"{key}-{name}": "on" for name in ("on", *setup.options, *ticked)}
            texts[f"{key}-paragraphs"] = setup.paragraphs
    return texts


def dropped_markets_texts(device: Device) -> dict[str, str]:
    """What was written for a market is there again when it is ticked again."""
    if device.pk is None:
        return {}
    dropped = Evaluation.objects.filter(device=device, active=False)
    return {f"{key}-paragraphs": text for key, text in dropped.values_list("market", "paragraphs")}
