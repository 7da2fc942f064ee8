"""The editor's plain fields: what the device is, and its markets."""

from typing import Any

from django import forms

from ..models import Device
from ..records.devices.record import DEVICE_FIELDS, Record, Setup
from ..rules import inputs
from ..rules.inputs.identifiers import COMMON_IDENTITY
from ..rules.registry import DEFAULT_RULES, MARKETS, RULE_SETS, rule_sets_of
from ..rules.reported_routes import BOUND_DENSITY, HIGHEST_SAR_MHZ


class DeviceForm(forms.ModelForm):
    class Meta:
        model = Device
        fields = [name for name in DEVICE_FIELDS if name != "never_together"]

    def values(self) -> dict[str, Any]:
        return {name: getattr(self.instance, name) for name in self.fields}


class MarketForm(forms.Form):
    on = forms.BooleanField(required=False)
    formal = forms.BooleanField(label="Formal front page", required=False)
    worst_only = forms.BooleanField(label="Print the worst channel per mode only", required=False)

    def __init__(self, market_key: str, data: dict[str, str] | None = None, record: Record | None = None) -> None:
        self.market, editions = MARKETS[market_key], rule_sets_of(market_key)
        setup = next((each for each in (record.setups if record else ()) if each.market == market_key), None)
        initial = {"on": True, **vars(setup), **dict.fromkeys(setup.options, True)} if setup else {}
        super().__init__(data, prefix=market_key, initial=initial)
        self.fields["on"].label = f"{self.market.name} ({self.market.region})"
        self.fields["rules"] = forms.ChoiceField(label="Rule set", choices=[(each.key, each.name) for each in editions])
        self._sum_options = [key for edition in editions for key in edition.sum_options]
        self.options = {key: label for edition in editions for key, label in edition.options.items()}
        for key, label in self.options.items():
            self.fields[key] = forms.BooleanField(label=label, required=False)

    @property
    def switches(self) -> list[forms.BoundField]:
        return [self[name] for name in (*self.options, "formal", "worst_only") if name not in self._sum_options]

    @property
    def sum_switches(self) -> list[forms.BoundField]:
        """They stand with the groups, so that a device of one radio never shows them."""
        return [self[name] for name in self._sum_options]

    @property
    def own_identifiers(self) -> list[str]:
        """The device's fields that only this market needs."""
        return [each.field for each in self.market.identifiers if each.field not in ALWAYS_SHOWN]

    def setup(self) -> Setup | None:
        chosen = self.cleaned_data
        options = tuple(key for key in self.options if chosen[key] and key in RULE_SETS[chosen["rules"]].options)
        return Setup(chosen["rules"], options, chosen["formal"], chosen["worst_only"]) if chosen["on"] else None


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
            ticks = {"on": True, "formal": setup.formal, "worst_only": setup.worst_only}
            texts |= {f"{key}-{name}": "on" for name in (*setup.options, *filter(ticks.get, ticks))}
    return texts
