"""Where each figure of the command's JSON comes from."""

from collections.abc import Mapping
from decimal import Decimal
from pathlib import PurePath

from ..rules.inputs import Device, Exposure, Place, Side
from ..rules.inputs.figures_in_force import figures_in_force
from ..rules.inputs.paths import Input, inputs_in, located_rows
from ..rules.summary_data import SourceData, Summary
from .sources import Found


def add_sources(summary: Summary, device: Device, sources: Mapping[str, Found]) -> None:
    """`sources` is by an input's path. A reading also gets its inputs, which the caller has only as a file."""

    def of(figures: Mapping[str, Input]) -> dict[str, SourceData]:
        return {name: _source_data(sources[found.path]) for name, found in figures.items() if found.path in sources}

    rows = {located.row.place: located for located in located_rows(device)}
    for result in summary["results"]:
        side = Side(Exposure(result["exposure"]), result.get("position"))
        result["sources"] = of(figures_in_force(rows[Place(*result["place"])], side, result.get("antenna_option", "")))
    for at, (coil, survey) in enumerate(zip(device.coils, summary["surveys"], strict=True)):
        survey["sources"] = of(_by_field(coil, f"coils.{at}"))
        for index, (reading, data) in enumerate(zip(coil.readings, survey["readings"], strict=True)):
            given = _by_field(reading, f"coils.{at}.readings.{index}")
            data["inputs"] = {name: _as_json(found.value) for name, found in given.items()}
            data["sources"] = of(given)


def _by_field(part: object, path: str) -> dict[str, Input]:
    return {found.field: found for found in inputs_in(part, path)}


def _as_json(value: str | Decimal) -> str | float:
    return float(value) if isinstance(value, Decimal) else value


def _source_data(found: Found) -> SourceData:
    source: SourceData = {"file": PurePath(found.document.name).name, "place": found.locus.place}
    if found.locus.page:
        source["page"] = found.locus.page
    return source
