"""A device's coils and their readings. The fields carry the names of the rules' input types."""

from typing import Any

from django.db import models

from ..rules import inputs
from .device import YES_OR_NO, Device, Part
from .fields import FigureField, NameField, figure_field, in_bounds


class Coil(Part):
    device = models.ForeignKey(Device, models.CASCADE, related_name="coils")
    name = NameField()
    power_transfer = NameField("It transfers power", max_length=3, blank=True, choices=YES_OR_NO)
    coil_power_w = figure_field("coil_power_w")
    client_touches = NameField("The client touches the charger", max_length=3, blank=True, choices=YES_OR_NO)
    distance_mm = FigureField("Separation from people (mm)", blank=True)
    fcc_inquiry = NameField("Answered FCC inquiry", blank=True)
    with_all_coils = models.BooleanField("Measured with all coils at full load", default=False)
    probe = NameField(blank=True)
    probe_size_mm = figure_field("probe_size_mm")
    probe_calibrated = NameField("Calibration date of the probe", blank=True, help_text="2026-03-31")
    uncertainty = NameField("Measurement uncertainty", blank=True)
    housing = NameField(blank=True)

    class Meta(Part.Meta):
        constraints = [
            models.UniqueConstraint(fields=["device", "name"], name="coil_name_once"),
            *in_bounds("coil", "coil_power_w", "distance_mm", "probe_size_mm"),
        ]

    def __str__(self) -> str:
        return self.name

    def clean_fields(self, exclude: Any = None) -> None:
        super().clean_fields(exclude)
        if self.name:
            self._check_as(inputs.Coil)


class Reading(Part):
    coil = models.ForeignKey(Coil, models.CASCADE, related_name="readings")
    frequency_mhz = figure_field("frequency_mhz", blank=False)
    probe_position = NameField("Position", blank=True)
    load = NameField(blank=True)
    probe_distance_mm = figure_field("probe_distance_mm")
    e_v_m = figure_field("e_v_m")
    h_a_m = figure_field("h_a_m")
    b_ut = figure_field("b_ut")
    h_dbua_m = figure_field("h_dbua_m")

    class Meta(Part.Meta):
        constraints = [
            models.CheckConstraint(condition=~models.Q(frequency_mhz=""), name="reading_has_frequency"),
            *in_bounds("reading", "frequency_mhz", "probe_distance_mm", "e_v_m", "h_a_m", "b_ut", "h_dbua_m"),
        ]

    def __str__(self) -> str:
        return f"{self.probe_position} {self.frequency_mhz} MHz".strip()

    def validate_constraints(self, exclude: Any = None) -> None:
        """`clean_fields` has checked the same bounds, without a query for each."""

    def clean_fields(self, exclude: Any = None) -> None:
        super().clean_fields(exclude)
        if self.frequency_mhz:
            self._check_as(inputs.Reading)
