from django.db import models

from .permanent import Permanent


class Stationery(Permanent):
    """A logo or a Word template that a report was issued with. Each is kept once, and snapshots name it."""

    sha256 = models.CharField("SHA-256", max_length=64, unique=True)
    data = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.sha256
