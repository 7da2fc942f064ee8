"""The coils that an import brings, as its page shows them."""

from collections.abc import Iterator
from typing import Any

from ..forms.import_coils import LABELS, coil_answers, coil_field
from ..forms.import_radios import Posted
from ..intake.proposal import Proposal
from ..rules.inputs import Coil, plain
from ..rules.numbers import figure

_MOST_NAMED = 8


def coils_shown(proposal: Proposal, posted: Posted) -> list[dict[str, Any]]:
    errors = coil_answers(posted).errors
    return [
        {
            "name": coil.name,
            "facts": list(_facts(coil)),
            "boxes": [
                {
                    "field": (field := coil_field(coil.name, name)),
                    "label": LABELS[name],
                    "is_yes_or_no": name == "client_touches",
                    "typed": posted.get(field, ""),
                    "error": errors.get(field, ""),
                }
                for name in proposal.coils.lacking[coil.name]
            ],
        }
        for coil in proposal.device.coils
        if coil.name in proposal.coils.lacking
    ]


def _facts(coil: Coil) -> Iterator[tuple[str, str]]:
    readings = coil.readings
    electric = [float(reading.e_v_m) for reading in readings if reading.e_v_m is not None]
    magnetic = [field for reading in readings if (field := reading.magnetic_a_m) is not None]
    distances_mm = sorted({each.probe_distance_mm for each in readings if each.probe_distance_mm is not None})
    yield "Readings", str(len(readings))
    yield "Frequency", _listed([plain(mhz) for mhz in sorted({each.frequency_mhz for each in readings})], " MHz")
    yield "Positions", _listed([reading.probe_position for reading in readings])
    yield "Loads", _listed([reading.load for reading in readings])
    yield "Probe at", _listed(list(map(plain, distances_mm)), " mm")
    yield "Highest E", f"{figure(max(electric))} V/m" if electric else "none given"
    yield "Highest H", f"{figure(max(magnetic))} A/m" if magnetic else "none given"


def _listed(texts: list[str], unit: str = "") -> str:
    distinct = list(dict.fromkeys(filter(None, texts)))
    more = f" and {len(distinct) - _MOST_NAMED} more" if len(distinct) > _MOST_NAMED else ""
    return f"{'; '.join(distinct[:_MOST_NAMED])}{unit}{more}" if distinct else "none given"
