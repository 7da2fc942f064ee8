from dataclasses import replace
from decimal import Decimal
from typing import Any

from django import forms

from ..rules import inputs
from ..rules.chargers import CHARGERS_BELOW_MHZ
from .figures import FigureField


class QuickCheckForm(forms.Form):
    frequency_mhz = FigureField("frequency_mhz", required=True)
    power_dbm = FigureField("tune_up", label="Conducted power (dBm)", required=True, help_text="9.6, 8±1 or 10 mW")
    gain_dbi = FigureField("gain_dbi")
    distance_mm = FigureField("distance_mm", label="Distance (mm)", required=True)
    duty_percent = FigureField("duty_percent", help_text="100 if empty")
    exposure = forms.ChoiceField(
        choices=[(each.value, each.label.capitalize()) for each in inputs.Exposure], required=False
    )
    population = forms.ChoiceField(
        choices=[(each.value, each.capitalize()) for each in inputs.Population], required=False
    )

    power_transfer = forms.ChoiceField(
        label="Wireless charger", choices=[("", "Not said"), ("no", "No"), ("yes", "Yes")], required=False
    )

    def shown_fields(self) -> list[forms.BoundField]:
        """Only a low frequency is asked whether it is a charger's."""
        frequency_mhz = getattr(self, "cleaned_data", {}).get("frequency_mhz") or CHARGERS_BELOW_MHZ
        return [field for field in self if field.name != "power_transfer" or frequency_mhz < CHARGERS_BELOW_MHZ]

    def clean_power_dbm(self) -> Any:
        if self.cleaned_data["power_dbm"].around_measured:
            raise forms.ValidationError("A tolerance needs its target: 8±1.")
        return self.cleaned_data["power_dbm"]

    def device(self) -> inputs.Device:
        typed = self.cleaned_data
        channel = inputs.Channel(typed["frequency_mhz"], tune_up=typed["power_dbm"])
        distance = "extremity_distance_mm" if typed["exposure"] == inputs.Exposure.EXTREMITY else "distance_mm"
        mode = inputs.Mode("", (channel,), typed["duty_percent"] or Decimal(100))
        radio = inputs.Radio("Radio", (mode,), gain_dbi=typed["gain_dbi"], **{distance: typed["distance_mm"]})
        if typed["frequency_mhz"] < CHARGERS_BELOW_MHZ:
            radio = replace(radio, power_transfer=typed["power_transfer"])
        return inputs.Device((radio,), population=inputs.Population(typed["population"] or inputs.Population.GENERAL))
