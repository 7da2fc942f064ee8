from typing import Any

from django import forms

from ..notation import typed
from ..rules.inputs import GLOSSARY, InputError


class FigureField(forms.CharField):
    """A figure in any notation that the grid takes. `name` is its name in the glossary."""

    def __init__(self, name: str, **options: Any) -> None:
        self.name = name
        super().__init__(**{"label": GLOSSARY[name].heading if name in GLOSSARY else "", "required": False, **options})

    def clean(self, value: Any) -> Any:
        try:
            figure = typed(self.name, super().clean(value))
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
        self.validate(figure)
        return figure
