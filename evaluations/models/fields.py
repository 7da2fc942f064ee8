"""Fields for what people type."""

from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import lookups
from django.db.models.functions import Cast, NullIf

from ..notation import tidy, tidy_lines, typed
from ..rules.inputs import GLOSSARY, InputError, plain
from ..rules.inputs.glossary import MAX_LINES_LENGTH, MAX_NAME_LENGTH

if TYPE_CHECKING:
    _Text = models.CharField[str, str]
    _LongText = models.TextField[str, str]
else:
    _Text = models.CharField
    _LongText = models.TextField


class NameField(_Text):
    """One line of text, without stray spaces or invisible characters."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_length": MAX_NAME_LENGTH, **kwargs})

    def clean(self, value: Any, model_instance: models.Model | None) -> Any:
        return super().clean(tidy(value), model_instance)


class LinesField(_LongText):
    """Several lines of text, each as tidy as a name."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_length": MAX_LINES_LENGTH, "blank": True, "default": "", **kwargs})

    def clean(self, value: Any, model_instance: models.Model | None) -> Any:
        return super().clean(tidy_lines(value), model_instance)


class FigureField(_Text):
    """A figure, named as in the glossary. It is text, since a numeric column would lose 7.0's last digit."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_length": 80, **kwargs})

    def clean(self, value: Any, model_instance: models.Model | None) -> Any:
        try:
            return super().clean(plain(typed(self.name, value)), model_instance)
        except InputError as error:
            raise ValidationError(str(error)) from None


def figure_field(name: str, **options: Any) -> FigureField:
    return FigureField(GLOSSARY[name].heading, **{"blank": True, **options})


def in_bounds(model: str, *names: str) -> list[models.CheckConstraint]:
    constraints = []
    for name in names:
        quantity = GLOSSARY[name]
        number = Cast(NullIf(name, models.Value("")), models.FloatField())
        above = lookups.GreaterThan if quantity.above_lowest else lookups.GreaterThanOrEqual
        within = models.Q(above(number, float(quantity.lowest)), lookups.LessThanOrEqual(number, quantity.highest))
        constraints.append(
            models.CheckConstraint(condition=models.Q((name, "")) | within, name=f"{model}_{name}_bounds")
        )
    return constraints


class NamedFiguresField(FigureField):
    """Such as "back=5; top=120"."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"max_length": 2000, "blank": True, **kwargs})
