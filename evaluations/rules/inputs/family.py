"""The names under which one product is sold."""

import re

from .device import Device


def models_of(device: Device) -> list[str]:
    """The names in its family, each once. A comma or a semicolon within brackets parts none."""
    names = re.split(r"\n|[,;，；、](?![^()\n]*\))", device.family_models)
    return list(dict.fromkeys(filter(None, map(str.strip, names))))
