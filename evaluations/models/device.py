"""A device's inputs. The fields carry the names of the rules' input types."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone

from ..rules import inputs
from ..rules.inputs.codec import from_column
from ..rules.inputs.identifiers import FILING_NUMBERS, IDENTITY
from ..rules.inputs.parts import FIGURES
from ..rules.results import Verdict
from ..rules.summary_data import FindingData
from .fields import FigureField, LinesField, NamedFiguresField, NameField, figure_field, in_bounds

VERDICTS = [(verdict.value, verdict.label) for verdict in Verdict]
YES_OR_NO = [("no", "No"), ("yes", "Yes")]


def name_in(identity: dict[str, str], device_id: int) -> str:
    names = (identity.get(name) for name in (*FILING_NUMBERS, "model", "product"))
    return next(filter(None, names), f"Device {device_id}")


class Device(models.Model):
    fcc_id = NameField("FCC ID", blank=True, db_index=True)
    ised_number = NameField("ISED number (IC)", blank=True)
    pmn = NameField("Marketing name (PMN)", blank=True)
    hvin = NameField("Hardware version (HVIN)", blank=True)
    fvin = NameField("Firmware version (FVIN)", blank=True)
    hmn = NameField("Host's marketing name (HMN)", blank=True)
    product = NameField(blank=True)
    model = NameField(blank=True)
    applicant = NameField(blank=True)
    applicant_contact = NameField("Applicant's address and contact", max_length=500, blank=True)
    population = models.CharField(
        max_length=20,
        choices=[(each.value, each.value.capitalize()) for each in inputs.Population],
        default=inputs.Population.GENERAL.value,
    )
    never_together = models.BooleanField("The radios never transmit together", default=False)
    distance_note = NameField("Why these distances apply", max_length=1000, blank=True)
    simultaneous_note = NameField("Remark on simultaneous transmission", max_length=1000, blank=True)
    body_name = NameField("Own name for the head and body exposure", blank=True)
    extremity_name = NameField("Own name for the extremity exposure", blank=True)
    job_number = NameField(blank=True)
    family_models = LinesField("Family of models")
    tested_model = NameField(blank=True)
    family_differences = LinesField("Differences between the models")
    paragraphs = LinesField("Paragraphs for every report")
    archived = models.BooleanField(default=False)
    sample = models.BooleanField(default=False, editable=False)

    # Kept by `records.devices.changes`.
    version = models.PositiveIntegerField(default=0, editable=False)
    updated_at = models.DateTimeField(default=timezone.now, editable=False)
    verdict = models.CharField(max_length=20, choices=VERDICTS, default=Verdict.INCOMPLETE.value, editable=False)
    # The printed figures that imports found wrong, each until its channel is changed.
    import_findings: "models.JSONField[list[FindingData], list[FindingData]]" = models.JSONField(
        default=list, editable=False
    )
    # The figures that are no longer as the customer declared them.
    declared_findings: "models.JSONField[list[FindingData], list[FindingData]]" = models.JSONField(
        default=list, editable=False
    )
    # Changes whenever the documents that its inputs cite do, or the places in them, or its pictures.
    sources_digest = models.CharField(max_length=64, default="", editable=False)
    # Each time that channels gained a market: the version, the mark that they had, and that market's key.
    widenings = models.JSONField(default=list, editable=False)
    # For a copy: its original, and the version that was copied.
    copied_from = models.ForeignKey("self", models.PROTECT, null=True, editable=False, related_name="copies")
    copied_version = models.PositiveIntegerField(null=True, editable=False)
    # For a copy that the first release made: users whose unreviewed work it holds.
    inherited_authors = models.JSONField(default=list, editable=False)
    # Case-folded here, since SQLite folds only ASCII.
    search_text = models.TextField(default="", editable=False)

    class Meta:
        default_permissions = ("add", "change", "view")
        indexes = [models.Index(fields=["archived", "-updated_at", "-id"], name="device_list_order")]

    def __str__(self) -> str:
        return name_in(self.identity, self.pk)

    def get_absolute_url(self) -> str:
        return reverse("device", args=[self.pk])

    @property
    def identity(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in IDENTITY}

    @property
    def subtitle(self) -> str:
        """Its product. With no name at all, it has that of the old job which it came from."""
        if str(self) != name_in({}, self.pk):
            return self.product
        return self.old_jobs.values_list("name", flat=True).first() or ""

    @property
    def own_findings(self) -> list[FindingData]:
        """Those that no market's rules give."""
        return self.import_findings + self.declared_findings

    def clean(self) -> None:
        for name in FILING_NUMBERS:
            setattr(self, name, getattr(self, name).upper())
            # ß becomes SS.
            if len(getattr(self, name)) > inputs.glossary.MAX_NAME_LENGTH:
                raise ValidationError({name: "This is too long."})


class Part(models.Model):
    """A part of a device that keeps its row, such as a radio or a channel."""

    position = models.PositiveIntegerField(default=1_000_000, editable=False)

    class Meta:
        abstract = True
        ordering = ("position", "id")

    def values(self) -> dict[str, Any]:
        """The typed fields, as the rules' input types take them."""
        kinds = FigureField | NameField | models.BooleanField
        names = (field.name for field in self._meta.fields if isinstance(field, kinds) or field.name in FIGURES)
        return {name: from_column(name, getattr(self, name)) for name in names}

    def _check_as(self, kind: type) -> None:
        """So that what the rules' input type refuses is said at its field."""
        try:
            kind(**self.values())
        except inputs.InputError as error:
            raise ValidationError({error.field: str(error)}) from None


class Radio(Part):
    device = models.ForeignKey(Device, models.CASCADE, related_name="radios")
    name = NameField()
    power_basis = models.CharField(
        max_length=20, choices=[(each.value, each.label) for each in inputs.Basis], default=inputs.Basis.CONDUCTED.value
    )
    gain_dbi = figure_field("gain_dbi")
    antenna_type = NameField(blank=True)
    distance_mm = figure_field("distance_mm")
    extremity_distance_mm = figure_field("extremity_distance_mm")
    power_report = NameField("Test report", blank=True)
    sar_1g_w_kg = figure_field("sar_1g_w_kg")
    sar_10g_w_kg = figure_field("sar_10g_w_kg")
    sar_report = NameField("SAR report", blank=True)
    positions_mm = NamedFiguresField("Faces and edges (mm)", help_text="back=5; top=120")
    position_sar_w_kg = NamedFiguresField("Reported 1-g SAR by position (W/kg)", help_text="back=1.12")
    antenna_list_dbi = NamedFiguresField("Alternative antennas (dBi)", help_text="PCB=2; Panel=9")
    at_highest_gain = models.BooleanField("It has no antenna, and is evaluated at its highest gain", default=False)
    power_transfer = NameField(
        "It transfers power, as a wireless charger does",
        max_length=3,
        blank=True,
        choices=YES_OR_NO,
    )
    cable_loss_db = figure_field("cable_loss_db")
    option_loss_db = NamedFiguresField("Cable loss by alternative antenna (dB)", help_text="Panel=1.5")
    option_reduction_db = NamedFiguresField("Power reduction by alternative antenna (dB)", help_text="Panel=3")
    option_distance_mm = NamedFiguresField("Distance by alternative antenna (mm)", help_text="Panel=400")
    eirp_as_power = models.BooleanField("The radiated power stands for the power", default=False)
    density_w_m2 = figure_field("density_w_m2")
    density_report = NameField("Power density report", blank=True)
    housing = NameField(blank=True)
    # The copies as `rules.inputs.codec` writes them, and the revisions that they are of, for queries.
    module = models.JSONField(null=True, editable=False)
    module_revision = models.ForeignKey(
        "LibraryRevision", models.PROTECT, null=True, editable=False, related_name="module_radios"
    )
    library_antenna = models.JSONField(null=True, editable=False)
    antenna_revision = models.ForeignKey(
        "LibraryRevision", models.PROTECT, null=True, editable=False, related_name="antenna_radios"
    )

    class Meta(Part.Meta):
        constraints = [
            models.UniqueConstraint(fields=["device", "name"], name="radio_name_once"),
            *in_bounds("radio", "gain_dbi", "distance_mm", "extremity_distance_mm", "sar_1g_w_kg", "sar_10g_w_kg"),
            *in_bounds("radio", "cable_loss_db", "density_w_m2"),
        ]

    def __str__(self) -> str:
        return self.name


class Antenna(Part):
    radio = models.ForeignKey(Radio, models.CASCADE, related_name="antennas")
    name = NameField()
    gain_dbi = figure_field("gain_dbi")
    distance_mm = figure_field("distance_mm")
    extremity_distance_mm = figure_field("extremity_distance_mm")
    positions_mm = NamedFiguresField("Faces and edges (mm)")
    sar_1g_w_kg = figure_field("sar_1g_w_kg")
    sar_10g_w_kg = figure_field("sar_10g_w_kg")
    position_sar_w_kg = NamedFiguresField("Reported 1-g SAR by position (W/kg)")
    cable_loss_db = figure_field("cable_loss_db")

    class Meta(Part.Meta):
        constraints = [
            models.UniqueConstraint(fields=["radio", "name"], name="antenna_name_once"),
            *in_bounds("antenna", "gain_dbi", "distance_mm", "extremity_distance_mm", "sar_1g_w_kg", "sar_10g_w_kg"),
            *in_bounds("antenna", "cable_loss_db"),
        ]

    def __str__(self) -> str:
        return self.name


class Mode(Part):
    radio = models.ForeignKey(Radio, models.CASCADE, related_name="modes")
    name = NameField(blank=True)
    duty_percent = figure_field("duty_percent", blank=False, default="100")
    mimo = models.CharField(
        "Signals", max_length=20, blank=True, choices=[(each.value, each.value) for each in inputs.Mimo]
    )
    streams = figure_field("streams")
    directional_gain_dbi = figure_field("directional_gain_dbi")
    cellular_band = NameField(blank=True)
    eirp_limit_dbm = figure_field("eirp_limit_dbm")

    class Meta(Part.Meta):
        constraints = [
            models.UniqueConstraint(fields=["radio", "name"], name="mode_name_once"),
            *in_bounds("mode", "duty_percent", "streams", "directional_gain_dbi", "eirp_limit_dbm"),
        ]

    def __str__(self) -> str:
        return self.name or "No mode name"


class Channel(Part):
    mode = models.ForeignKey(Mode, models.CASCADE, related_name="channels")
    label = NameField(blank=True)
    frequency_mhz = figure_field("frequency_mhz", blank=False)
    peak_dbm = figure_field("peak_dbm")
    average_dbm = figure_field("average_dbm")
    limit_dbm = figure_field("limit_dbm")
    tune_up = FigureField("Tune-up (dBm)", blank=True, help_text="7.6~9.6, 8±1 or a maximum")
    field_dbuv_m = figure_field("field_dbuv_m")
    field_distance_m = figure_field("field_distance_m")
    gain_dbi = figure_field("gain_dbi", help_text="Only where it differs from the radio's")
    antenna_port = NameField("Antenna", blank=True)
    bandwidth_mhz = figure_field("bandwidth_mhz", help_text="Only where the mode's name does not give it")
    markets = NameField(blank=True, help_text="Such as fcc; ised. Empty is everywhere.")

    class Meta(Part.Meta):
        constraints = [
            models.CheckConstraint(condition=~models.Q(frequency_mhz=""), name="channel_has_frequency"),
            *in_bounds(
                "channel",
                "frequency_mhz",
                "peak_dbm",
                "average_dbm",
                "limit_dbm",
                "field_dbuv_m",
                "field_distance_m",
                "gain_dbi",
                "bandwidth_mhz",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.label} {self.frequency_mhz} MHz".strip()

    def validate_constraints(self, exclude: Any = None) -> None:
        """`clean_fields` has checked the same bounds, without a query for each."""

    def clean_fields(self, exclude: Any = None) -> None:
        super().clean_fields(exclude)
        if self.frequency_mhz:
            self._check_as(inputs.Channel)


class Housing(Part):
    device = models.ForeignKey(Device, models.CASCADE, related_name="housings")
    name = NameField()
    fcc_id = NameField("FCC ID", blank=True)
    ised_number = NameField("ISED number (IC)", blank=True)
    pmn = NameField("Marketing name (PMN)", blank=True)
    hvin = NameField("Hardware version (HVIN)", blank=True)
    fvin = NameField("Firmware version (FVIN)", blank=True)
    hmn = NameField("Host's marketing name (HMN)", blank=True)
    model = NameField(blank=True)

    class Meta(Part.Meta):
        constraints = [models.UniqueConstraint(fields=["device", "name"], name="housing_name_once")]

    def __str__(self) -> str:
        return self.name


class TransmitGroup(models.Model):
    device = models.ForeignKey(Device, models.CASCADE, related_name="groups")
    radios = models.ManyToManyField(Radio, related_name="+", blank=True)
    coils: "models.ManyToManyField[Any, Any]" = models.ManyToManyField("Coil", related_name="+", blank=True)
    antennas_apart = models.BooleanField("The antennas are at least 2 cm apart", default=False)

    class Meta:
        ordering = ("id",)
        verbose_name = "group of radios that transmit together"
        verbose_name_plural = "groups of radios that transmit together"

    def __str__(self) -> str:
        return "Transmit together"


class PeakSeparation(models.Model):
    device = models.ForeignKey(Device, models.CASCADE, related_name="separations")
    one = models.ForeignKey(Radio, models.CASCADE, related_name="+")
    other = models.ForeignKey(Radio, models.CASCADE, related_name="+")
    position = NameField(blank=True)
    peak_separation_mm = figure_field("peak_separation_mm", blank=False)

    class Meta:
        ordering = ("id",)
        verbose_name = "distance between SAR peaks"
        verbose_name_plural = "distances between SAR peaks"
        constraints = [*in_bounds("separation", "peak_separation_mm")]

    def __str__(self) -> str:
        return f"{self.peak_separation_mm} mm"
