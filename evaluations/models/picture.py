from django.db import models

from .device import Device
from .documents import Document


class Picture(models.Model):
    """A photograph or a drawing that a device's exhibits print. It is no input, so no save of those touches it."""

    device = models.ForeignKey(Device, models.CASCADE, related_name="pictures")
    # The JPEG that we drew. The file that was sent is not kept.
    document = models.ForeignKey(Document, models.PROTECT, related_name="printed_as")
    position = models.PositiveIntegerField()
    name = models.TextField()
    caption = models.TextField(blank=True)
    width_px = models.PositiveIntegerField()
    height_px = models.PositiveIntegerField()

    class Meta:
        ordering = ("position", "id")
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["device", "document"], name="picture_shown_once")]

    def __str__(self) -> str:
        return self.name
