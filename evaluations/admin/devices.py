from typing import Any

from django import forms
from django.contrib import admin
from django.db import models
from django.http import HttpRequest

from ..models import (
    Antenna,
    Channel,
    Coil,
    Device,
    Evaluation,
    Housing,
    Mode,
    PeakSeparation,
    Radio,
    Reading,
    TransmitGroup,
)
from ..models.fields import FigureField, LinesField, NamedFiguresField, NameField
from ..rules.inputs.identifiers import IDENTITY
from ..rules.joint import JOINED
from ..rules.registry import RULE_SETS
from .permanent import NoAdding, NoDeleting
from .recorded import LinkedFormSet, RecordedAdmin, VersionedForm


class _Inline(admin.TabularInline):
    formset = LinkedFormSet
    extra = 0
    show_change_link = True
    formfield_overrides = {
        FigureField: {"widget": forms.TextInput(attrs={"size": 7})},
        NamedFiguresField: {"widget": forms.TextInput(attrs={"size": 24})},
        NameField: {"widget": forms.TextInput(attrs={"size": 14})},
        LinesField: {"widget": forms.Textarea(attrs={"rows": 2, "cols": 24})},
    }


class EvaluationForm(forms.ModelForm):
    options = forms.MultipleChoiceField(
        choices=list({key: label for rules in RULE_SETS.values() for key, label in rules.options.items()}.items()),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    def clean(self) -> dict[str, Any] | None:
        if rules := RULE_SETS.get(self.cleaned_data.get("rules", "")):
            if self.instance.pk and rules.market.key != self.instance.market:
                self.add_error("rules", "This rule set belongs to another market. Add that market to the device.")
            elif set(self.cleaned_data.get("options", ())) - set(rules.options):
                self.add_error("options", f"{rules.name} has no such option.")
            elif self.cleaned_data.get("joint") and rules.market.key not in JOINED:
                self.add_error("joint", "Only Australia's report can cover another market, which is New Zealand.")
            else:
                self.instance.market = rules.market.key
        if not self.cleaned_data.get("active") and set(self.changed_data) - {"active", "seen_version"}:
            self.add_error("active", "Only an active market's settings can be changed. Tick this, or undo the change.")
        return super().clean()


class _OnePerMarket(LinkedFormSet):
    def clean(self) -> None:
        markets = [form.instance.market for form in self.forms if form.instance.market]
        if len(markets) != len(set(markets)):
            raise forms.ValidationError("A device has one rule set per market. Change the one that it has.")
        super().clean()


class EvaluationInline(NoDeleting, _Inline):
    model = Evaluation
    form = EvaluationForm
    formset = _OnePerMarket
    readonly_fields = ("verdict",)


class RadioInline(_Inline):
    model = Radio
    # The rest is on the radio's own page.
    fields = ("name", "power_basis", "gain_dbi", "distance_mm", "extremity_distance_mm")


class CoilInline(_Inline):
    model = Coil
    # The rest is on the coil's own page.
    fields = ("name", "coil_power_w", "client_touches", "distance_mm", "housing")


class HousingInline(_Inline):
    model = Housing
    show_change_link = False


class GroupForm(forms.ModelForm):
    def clean_radios(self) -> Any:
        # The coils are cleaned after this, and a wrong one is refused there.
        coils = set(self["coils"].data or ()) if "coils" in self.fields else set()
        if len(self.cleaned_data["radios"]) + len(coils) < 2:
            raise forms.ValidationError("Tick two or more radios or coils.")
        return self.cleaned_data["radios"]


class GroupInline(_Inline):
    model = TransmitGroup
    form = GroupForm
    show_change_link = False

    def formfield_for_manytomany(self, db_field: Any, request: Any, **kwargs: Any) -> Any:
        device_id = request.resolver_match.kwargs.get("object_id", 0)
        members = db_field.related_model.objects.filter(device_id=device_id)
        return db_field.formfield(queryset=members, widget=forms.CheckboxSelectMultiple)


class SeparationInline(_Inline):
    model = PeakSeparation
    show_change_link = False

    def formfield_for_foreignkey(self, db_field: Any, request: Any, **kwargs: Any) -> Any:
        device_id = request.resolver_match.kwargs.get("object_id", 0)
        return db_field.formfield(queryset=Radio.objects.filter(device_id=device_id))


class AntennaInline(_Inline):
    model = Antenna
    show_change_link = False


class ModeInline(_Inline):
    model = Mode


class ChannelInline(_Inline):
    model = Channel


class ReadingInline(_Inline):
    model = Reading


@admin.register(Device)
class DeviceAdmin(NoDeleting, RecordedAdmin):
    list_display = ("__str__", "product", "applicant", "verdict", "archived", "updated_at")
    list_filter = ("verdict", "archived")
    search_fields = IDENTITY
    readonly_fields = ("verdict",)
    inlines = (EvaluationInline, GroupInline, RadioInline, CoilInline, HousingInline, SeparationInline)


class _VersionedEvaluationForm(EvaluationForm, VersionedForm):
    pass


@admin.register(Evaluation)
class EvaluationAdmin(NoAdding, NoDeleting, RecordedAdmin):
    path_to_device = ("device",)
    form = _VersionedEvaluationForm
    list_display = ("__str__", "device", "verdict", "active")
    list_filter = ("market", "verdict")
    search_fields = ("device__fcc_id", "device__product", "device__applicant")
    readonly_fields = ("verdict",)

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Evaluation]:
        return super().get_queryset(request).select_related("device").defer("summary")


@admin.register(Radio)
class RadioAdmin(RecordedAdmin):
    path_to_device = ("device",)
    list_display = ("name", "device_of", "gain_dbi", "distance_mm")
    list_select_related = raw_id_fields = ("device",)
    search_fields = ("name", "device__fcc_id")
    inlines = (ModeInline, AntennaInline)


@admin.register(Mode)
class ModeAdmin(RecordedAdmin):
    path_to_device = ("radio", "device")
    list_display = ("__str__", "radio", "device_of", "duty_percent")
    list_select_related = ("radio__device",)
    raw_id_fields = ("radio",)
    search_fields = ("name", "radio__name", "radio__device__fcc_id")
    inlines = (ChannelInline,)


@admin.register(Channel)
class ChannelAdmin(RecordedAdmin):
    path_to_device = ("mode", "radio", "device")
    list_display = ("__str__", "mode", "device_of", "tune_up", "markets")
    list_select_related = ("mode__radio__device",)
    raw_id_fields = ("mode",)
    search_fields = ("label", "frequency_mhz", "mode__name", "mode__radio__device__fcc_id")


@admin.register(Coil)
class CoilAdmin(RecordedAdmin):
    path_to_device = ("device",)
    list_display = ("name", "device_of", "coil_power_w", "distance_mm")
    list_select_related = raw_id_fields = ("device",)
    search_fields = ("name", "probe", "device__fcc_id")
    inlines = (ReadingInline,)


@admin.register(Reading)
class ReadingAdmin(RecordedAdmin):
    path_to_device = ("coil", "device")
    list_display = ("__str__", "coil", "device_of", "load", "probe_distance_mm")
    list_select_related = ("coil__device",)
    raw_id_fields = ("coil",)
    search_fields = ("probe_position", "load", "frequency_mhz", "coil__name", "coil__device__fcc_id")
