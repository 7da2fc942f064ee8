"""What an admin's form and its inlines would make of a device. Nothing is written here."""

from copy import copy
from itertools import count
from typing import Any

from django.db.models import Model
from django.forms import BaseInlineFormSet

from ..models import Antenna, Channel, Device, Evaluation, Mode, PeakSeparation, Radio, TransmitGroup
from ..records.devices.record import Record, Setup, in_market_order, setup_of
from ..records.devices.rows import GroupRow, Rows


class Edit:
    def __init__(self, device: Device) -> None:
        self._rows = Rows.of(device)
        stored = Evaluation.objects.filter(device=device).defer("summary") if device.pk else ()
        self._evaluations = {each.market: each for each in stored}
        self._parts: dict[type, dict[int, Any]] = {
            Radio: self._rows.radios,
            Antenna: self._rows.antennas,
            PeakSeparation: self._rows.separations,
            Mode: self._rows.modes,
            Channel: self._rows.channels,
        }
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
            self._parts[type(row)][key] = row
        return key

    def remove(self, row: Model) -> None:
        rows = self._rows.groups if isinstance(row, TransmitGroup) else self._parts[type(row)]
        rows.pop(row.pk, None)

    def apply(self, formset: BaseInlineFormSet, parent_key: int) -> None:
        deleted = set(formset.deleted_forms)
        for form in formset.forms:
            if form in deleted:
                self.remove(form.instance)
            elif form.has_changed() and isinstance(form.instance, TransmitGroup):
                group = GroupRow(
                    frozenset(radio.pk for radio in form.cleaned_data["radios"]), form.instance.antennas_apart
                )
                self._rows.groups[form.instance.pk or next(self._new_keys)] = group
            elif form.has_changed():
                row = copy(form.instance)
                setattr(row, formset.fk.attname, parent_key)
                self.put(row)

    def record(self) -> Record:
        """Raises `InputError` if the device as a whole is not valid."""
        setups = tuple(map(setup_of, in_market_order(self._evaluations.values()))) if self._evaluations else (Setup(),)
        return Record(self._rows.as_inputs, setups, self._rows.device.archived)
