from typing import Any, NoReturn

from django.core.exceptions import PermissionDenied
from django.db import models


class PermanentRecordError(PermissionDenied):
    """An attempt to change what must stay. Database triggers refuse the attempts that go around the models."""


class Permanent(models.Model):
    """A row that is written once."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk:
            raise PermanentRecordError("History cannot be edited.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentRecordError("History cannot be deleted.")
