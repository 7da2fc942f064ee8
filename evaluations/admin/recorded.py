"""Make the admin change a device as the editor does: versioned, recorded and evaluated."""

from functools import reduce
from typing import Any

from django import forms
from django.contrib import admin
from django.db import IntegrityError
from django.db.models import Count, Model
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from ..models import Device, Evaluation
from ..records.changes import Actor, StaleVersionError, conclude, locked
from ..records.diff import differences
from ..records.record import Record, Setup, load
from ..rules.inputs import InputError

_WHAT_TO_DO = "Nothing was saved. Open it again in another tab, and carry your changes over."
_ACTION = "Edited in the admin"


class VersionedForm(forms.ModelForm):
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    # Why the last attempt at this save was rolled back.
    refusal = ""
    device: Device | None = None

    def clean(self) -> dict[str, Any] | None:
        seen = self.cleaned_data.get("seen_version")
        if self.device and seen is not None and seen != self.device.version:
            raise forms.ValidationError(f"{StaleVersionError(self.device, seen)} {_WHAT_TO_DO}")
        if self.refusal:
            raise forms.ValidationError(self.refusal)
        return super().clean()


class RecordedAdmin(admin.ModelAdmin):
    form = VersionedForm
    # The attributes that lead from this model to its device.
    path_to_device: tuple[str, ...] = ()
    actions = None
    ordering = ("-id",)
    show_full_result_count = False

    @admin.display(description="Device")
    def device_of(self, obj: Any) -> Device:
        device: Device = reduce(getattr, self.path_to_device, obj)
        return device

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        form.refusal = getattr(request, "refusal", "")
        form.device = self.device_of(obj) if obj else None
        version = form.device.version if obj else None
        form.base_fields["seen_version"] = forms.IntegerField(
            widget=forms.HiddenInput, required=bool(obj), initial=version
        )
        return form

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        # Moving a part to another device would change two devices in one save.
        return (*self.readonly_fields, *self.path_to_device[:1]) if obj else self.readonly_fields

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return super().changeform_view(request, *args, **kwargs)
        except StaleVersionError as error:
            refusal = f"{error} {_WHAT_TO_DO}"
        except InputError as error:
            refusal = str(error)
        except IntegrityError:
            refusal = "Nothing was saved. Each radio of a device, and each mode of a radio, needs its own name."
        # Faults of the device as a whole show only once its rows are written. Show the form again, as typed.
        request.refusal = refusal  # type: ignore[attr-defined]
        return super().changeform_view(request, *args, **kwargs)

    def save_model(self, request: HttpRequest, obj: Model, form: Any, change: bool) -> None:
        is_new_device = isinstance(obj, Device) and not change
        form.before = None if is_new_device else load(locked(self.device_of(obj).pk, form.cleaned_data["seen_version"]))
        super().save_model(request, obj, form, change)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        self._conclude(request, self.device_of(form.instance).pk, form.before)

    def render_delete_form(self, request: HttpRequest, context: dict[str, Any]) -> HttpResponse:
        # After another save, the same key may stand for another row than the one that this page names.
        request.session[request.path] = self.device_of(context["object"]).version
        return super().render_delete_form(request, context)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return super().delete_view(request, *args, **kwargs)
        except StaleVersionError as error:
            self.message_user(request, f"{error} Nothing was deleted. Check what this page names now.", "error")
            return HttpResponseRedirect(request.get_full_path())

    def delete_model(self, request: HttpRequest, obj: Model) -> None:
        device_id = self.device_of(obj).pk
        before = load(locked(device_id, request.session.pop(request.path, None)))
        super().delete_model(request, obj)
        self._conclude(request, device_id, before)

    def _conclude(self, request: HttpRequest, device_id: int, before: Record | None) -> None:
        device = Device.objects.get(pk=device_id)
        # The removal of a radio can leave a group with one member, which is no group.
        device.groups.annotate(members=Count("radios")).filter(members__lt=2).delete()
        if not device.evaluations.exists():
            Evaluation.objects.create(device=device, market=Setup().market, rules=Setup().rules)
        after = load(device)
        if lines := differences(before, after):
            conclude(
                device, before, after, lines, Actor.of(request.user), _ACTION if before else "Created in the admin"
            )
