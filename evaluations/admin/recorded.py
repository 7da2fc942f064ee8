"""The admin writes no row of a device. Its forms make a record, which is stored like any other change."""

from functools import partial, reduce
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Model
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from ..models import Device
from ..records.beforehand import restarting_for_work
from ..records.devices.archiving import ArchivedError, ReviewsWaitError, check_agreed, check_not_archived
from ..records.devices.changes import Actor, Cause, StaleVersionError, change_device, create_device, locked
from ..records.devices.record import Record, load_inputs
from ..records.devices.storable import as_stored, check_storable
from ..rules.inputs import InputError
from .edit import Edit
from .searching import FoundByDevice

_WHAT_TO_DO = "Nothing was saved. Open it again in another tab, and carry your changes over."
_ARCHIVED = "This device is archived, so it takes no change. Choose “Bring back” on its page, and open this one again."
_UNTICK_ARCHIVED = "This device is archived, so it takes no change. Untick “Archived”, to bring it back as you save."
_ACTION = "Edited in the admin"
_LONGEST_VERSION = 18


class LinkedFormSet(forms.BaseInlineFormSet):
    """Django gives a page's form and its inlines one instance, and no other link to each other."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        vars(self.instance).setdefault("formsets", []).append(self)


class VersionedForm(forms.ModelForm):
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    path_to_device: tuple[str, ...] = ()
    # The device as it is stored, and as it would be. Both are known once the form is valid.
    device: Device
    record: Record

    def is_valid(self) -> bool:
        """Valid with its inlines, as a whole device. That stays locked, since the admin's view is one transaction."""
        if not super().is_valid():
            return False
        formsets = vars(self.instance).get("formsets", [])
        try:
            device = reduce(getattr, self.path_to_device, self.instance)
            self.device = locked(device.pk, self.cleaned_data["seen_version"]) if device.pk else Device()
            if forms.all_valid(formsets):
                edit = Edit(self.device)
                key = edit.put(self.instance)
                for formset in formsets:
                    edit.apply(formset, key)
                self.record = as_stored(edit.record())
                check_storable(load_inputs(self.device), self.record.device)
                if self.record.archived and self.device.pk:
                    check_not_archived(self.device)
                    check_agreed(self.device, ())
        except StaleVersionError as error:
            self.add_error(None, f"{error} {_WHAT_TO_DO}")
        except ArchivedError:
            self.add_error(None, _ARCHIVED if self.path_to_device else _UNTICK_ARCHIVED)
        except ReviewsWaitError as error:
            self.add_error("archived", f"{error} Untick this, and choose “Archive” on the device's own page.")
        except InputError as error:
            self.add_error(None, str(error))
        return not self.errors


class RecordedAdmin(FoundByDevice):
    form = VersionedForm
    actions = None
    delete_confirmation_template = "admin/delete_part.html"
    ordering = ("-id",)
    show_full_result_count = False

    @admin.display(description="Device")
    def device_of(self, obj: Any) -> Device:
        device: Device = reduce(getattr, self.path_to_device, obj)
        return device

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        form.path_to_device = self.path_to_device
        version = self.device_of(obj).version if obj else None
        form.base_fields["seen_version"] = forms.IntegerField(
            widget=forms.HiddenInput, required=bool(obj), initial=version
        )
        return form

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        # Moving a part to another device would change two devices in one save.
        return (*self.readonly_fields, *self.path_to_device[:1]) if obj else self.readonly_fields

    def save_model(self, request: HttpRequest, obj: Model, form: Any, change: bool) -> None:
        actor = Actor.of(request.user)
        if form.device.pk is None:
            obj.pk = create_device(form.record, Cause(actor, "Created in the admin")).pk
            return
        change_device(form.device.pk, form.device.version, lambda old: form.record, Cause(actor, _ACTION))
        if not change:
            # The admin goes on to the new row's page.
            parent = self.path_to_device[0]
            obj.pk = self.model.objects.filter(**{parent: getattr(obj, parent)}).latest("pk").pk

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        """The inlines were stored with the record. This only tells Django's own log what they changed."""
        for formset in formsets:
            formset.save(commit=False)

    def delete_model(self, request: HttpRequest, obj: Model) -> None:
        seen = request.POST.get("seen_version", "")
        device = locked(self.device_of(obj).pk, int(seen[:_LONGEST_VERSION]) if seen.isdecimal() else None)
        edit = Edit(device)
        edit.remove(obj)
        check_not_archived(device)
        change_device(device.pk, device.version, lambda old: edit.record(), Cause(Actor.of(request.user), _ACTION))

    # Released with these parameters.
    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return restarting_for_work(partial(super().changeform_view, request, *args, **kwargs))

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return restarting_for_work(partial(super().delete_view, request, *args, **kwargs))
        except StaleVersionError as error:
            self.message_user(request, f"{error} Nothing was deleted. Check what this page names now.", "error")
            return HttpResponseRedirect(request.get_full_path())
        except ArchivedError:
            self.message_user(request, _ARCHIVED, "error")
            return HttpResponseRedirect(request.get_full_path())

    def render_delete_form(self, request: HttpRequest, context: dict[str, Any]) -> HttpResponse:
        return super().render_delete_form(request, {**context, "version": self.device_of(context["object"]).version})
