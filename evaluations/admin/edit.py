"""What an admin's form and its inlines would make of a device. Nothing is written here."""

from copy import copy
from itertools import count

from django.db.models import Model
from django.forms import BaseInlineFormSet, ModelForm

from ..models import Device, Evaluation, PeakSeparation, TransmitGroup
from ..records.devices.links import GroupRow, Member, SeparationRow
from ..records.devices.record import Record, Setup, in_market_order, setup_of
from ..records.devices.rows import Rows


class Edit:
    def __init__(self, device: Device) -> None:
        self._rows = Rows.of(device)
        stored = Evaluation.objects.filter(device=device).defer("summary") if device.pk else ()
        self._evaluations = {each.market: each for each in stored}
        # No stored row has one of these, so it stands for a new one.
        self._new_keys = count(-1, -1)

    def put(self, row: Model) -> int:
        """Add a row, or put it in the place of the stored one. Gives the key by which its children name it."""
        key = row.pk or next(self._new_keys)
        if isinstance(row, Device):
            self._rows.device = row
        elif isinstance(row, Evaluation):
            self._evaluations[row.market] = row
        else:
            self._rows.by_model[type(row)][key] = row
        return key

    def remove(self, row: Model) -> None:
        self._rows.by_model[type(row)].pop(row.pk, None)

    def apply(self, formset: BaseInlineFormSet, parent_key: int) -> None:
        deleted = set(formset.deleted_forms)
        for form in formset.forms:
            if form in deleted:
                self.remove(form.instance)
            elif form.has_changed() and (link := _link_in(form)):
                self._rows.by_model[type(form.instance)][form.instance.pk or next(self._new_keys)] = link
            elif form.has_changed():
                row = copy(form.instance)
                setattr(row, formset.fk.attname, parent_key)
                self.put(row)

    def record(self) -> Record:
        """Raises `InputError` if the device as a whole is not valid."""
        setups = tuple(map(setup_of, in_market_order(self._evaluations.values()))) if self._evaluations else (Setup(),)
        return Record(self._rows.as_inputs, setups, self._rows.device.archived)


def _link_in(form: ModelForm) -> GroupRow | SeparationRow | None:
    row = form.instance
    if isinstance(row, TransmitGroup):
        members = (Member(kind, part.pk) for kind in ("radios", "coils") for part in form.cleaned_data[kind])
        return GroupRow(frozenset(members), row.antennas_apart)
    if isinstance(row, PeakSeparation):
        return SeparationRow(row.one_id, row.other_id, row.position, row.peak_separation_mm)
    return None
