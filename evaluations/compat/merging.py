"""A merge in which the file's figures always stand."""

from ..intake.merging.channels import Keep, merge_reading
from ..reader.reading import Reading
from ..rules.inputs import Place, Radio


def merge(existing: tuple[Radio, ...], reading: Reading) -> tuple[tuple[Radio, ...], dict[Place, Place]]:
    """The radios with the file's figures, and where each of the file's channels stands among them."""
    merged = merge_reading(existing, reading, {}, Keep.FILE)
    return tuple(merged.radios), merged.places
