"""The import page's answers on what a coil lacks. Each is posted as `coil:INPUT:NAME`."""

from collections import defaultdict
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from ..notation import typed
from ..rules.inputs import InputError
from .import_radios import Posted

LABELS = {
    "coil_power_w": "Output power (W)",
    "client_touches": "Does the client touch it?",
    "distance_mm": "Separation from people (mm)",
    "probe_distance_mm": "Probe distance (mm), where none is given",
}


class CoilAnswers(NamedTuple):
    # By the coil's name, and then the input's.
    values: dict[str, dict[str, Any]]
    # By the field.
    errors: dict[str, str]


def coil_field(coil: str, name: str) -> str:
    return f"coil:{name}:{quote(coil, safe='')}"


def coil_answers(posted: Posted) -> CoilAnswers:
    answers = CoilAnswers(defaultdict(dict), {})
    for field in (field for field in posted if field.startswith("coil:")):
        name, _, coil = field.removeprefix("coil:").partition(":")
        text = posted.getlist(field)[-1]
        try:
            value = _value(name, text) if name in LABELS else None
        except InputError as error:
            answers.errors[field] = str(error)
        else:
            if value is not None:
                answers.values[unquote(coil)][name] = value
    return answers


def _value(name: str, text: str) -> object:
    if name == "client_touches":
        return text if text in ("yes", "no") else None
    return typed(name, text)
