"""How a document was read, as JSON, so that a later check reads it in the same way. Its mapping is kept apart."""

from decimal import Decimal
from typing import Any

from ..reader.choices import Choices, Picked

_PLAIN = ("decimal_mark", "radio_names", "headings", "encoding", "may_copy", "bands", "bands_together")
_LISTS = ("set_aside", "pages")
_FIGURES = ("distance_mm", "gain_dbi", "bandwidth_mhz", "survey_frequency_mhz")
_BY_PAIRS = ("columns", "mode_radios")


def choices_data(choices: Choices) -> dict[str, Any]:
    """Only what differs from no choice at all."""
    given = {name: value for name, value in vars(choices).items() if value != getattr(Choices(), name)}
    data = {name: given[name] for name in _PLAIN if name in given}
    data |= {name: list(given[name]) for name in (*_LISTS, "picked") if name in given}
    data |= {name: str(given[name]) for name in _FIGURES if name in given}
    return data | {name: [[*pair, value] for pair, value in given[name].items()] for name in _BY_PAIRS if name in given}


def choices_from(data: dict[str, Any]) -> Choices:
    given = {name: data[name] for name in _PLAIN if name in data}
    given |= {name: tuple(data[name]) for name in _LISTS if name in data}
    given |= {name: Decimal(data[name]) for name in _FIGURES if name in data}
    given |= {name: {tuple(row[:2]): row[2] for row in data[name]} for name in _BY_PAIRS if name in data}
    return Choices(**given, picked=Picked(*data["picked"]) if "picked" in data else None)
