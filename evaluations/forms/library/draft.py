"""What the forms of a module's and an antenna's draft share."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from django import forms

from ...rules.inputs import InputError, plain
from ..figures import FigureField

T = TypeVar("T")


class DraftForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    name = forms.CharField(label="Name in the library")

    def add(self, name: str, field: forms.Field, value: object = None) -> forms.BoundField:
        self.fields[name] = field
        self.initial[name] = value if isinstance(value, bool) else plain(value)
        return self[name]

    def add_text(self, name: str, label: str, value: object = None) -> forms.BoundField:
        return self.add(name, forms.CharField(label=label, required=False), value)

    def add_band(self, prefix: str, number: int, band: object) -> dict[str, forms.BoundField]:
        """A gain between two frequencies. `band` is None for a row to fill in."""
        fields = {
            "gain_dbi": FigureField("gain_dbi", label=f"Gain {number} (dBi)"),
            "low_mhz": FigureField("frequency_mhz", label=f"Gain {number}, from (MHz)"),
            "high_mhz": FigureField("frequency_mhz", label=f"Gain {number}, to (MHz)"),
        }
        return {name: self.add(f"{prefix}.{name}", field, getattr(band, name, None)) for name, field in fields.items()}

    def bands(self, rows: Sequence[dict[str, forms.BoundField]], kind: Callable[..., T]) -> list[T]:
        """Of the rows that have a gain."""
        found = []
        for row in rows:
            values = {name: self.cleaned_data.get(field.name) for name, field in row.items()}
            if any(field.errors for field in row.values()):
                continue
            with self.blaming(row["gain_dbi"].name):
                if values["gain_dbi"] is not None:
                    found.append(kind(**values))
                elif values["low_mhz"] or values["high_mhz"]:
                    raise InputError("Give the gain, or clear the band too.")
        return found

    @contextmanager
    def blaming(self, name: str | None = None) -> Iterator[None]:
        """An error goes to the field of that name, or else to the one that it names itself."""
        try:
            yield
        except InputError as error:
            self.add_error(name or (error.field if error.field in self.fields else None), str(error))

    def styled(self) -> None:
        for field in self.fields.values():
            styles: dict[Any, str] = {forms.CheckboxInput: "form-check-input", forms.Select: "form-select"}
            field.widget.attrs |= {"class": styles.get(type(field.widget), "form-control"), "aria-label": field.label}
