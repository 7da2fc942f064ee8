"""What the exhibit says of the product before it evaluates it: its identifiers, its parts and its units."""

from collections.abc import Iterator

from ..reader.own.lab_words import FAMILY, MODELS
from ..rules.engine import Assessment
from ..rules.hosts.contained import contained_numbers, only_contains
from ..rules.housings import units_of
from ..rules.inputs import Device, Exposure, Housing, Population
from ..rules.inputs.family import models_of
from .blocks import Block, TableRow, heading, lines_in, paragraph, table
from .selection import channel_count

UNITS = "Units"
_OF_OTHERS = "The device also has bands or channels that are for other markets only. They are not evaluated here."
# More would not fit the head of a page.
_MOST_IDENTIFIERS = 3
_POPULATIONS = {
    Population.GENERAL: "General population, uncontrolled",
    Population.OCCUPATIONAL: "Occupational, controlled",
}


def identifier(assessment: Assessment) -> str:
    device, first = assessment.device, assessment.rules.market.identifiers[0]
    given = list(dict.fromkeys(filter(None, [first.of(device), *map(first.of, device.housings)])))
    if len(given) > _MOST_IDENTIFIERS:
        given = [f"{given[0]} and {len(given) - 1} more, under “{UNITS}”"]
    if not given and first.field == "model" and (models := models_of(device)):
        more = f" and {len(models) - 1} more" if len(models) > 1 else ""
        given = [f"{device.tested_model or models[0]}{more}"]
    if not given and device.model and only_contains(device, assessment.rules.market):
        return f"Model: {device.model}"
    return f"{first.label}: {', '.join(given) or 'not given'}"


def described(assessment: Assessment) -> list[list[str]]:
    device = assessment.device
    first, *others = assessment.rules.market.identifiers
    contained = {f"Contains {first.label}": ", ".join(contained_numbers(device, assessment.rules.market))}
    facts = (
        contained
        | {each.label: each.of(device) for each in others}
        | {
            "Product": device.product,
            "Model": device.model,
            "Family": _counted(len(models), "model") if (models := models_of(device)) else "",
            "Tested model": device.tested_model,
            "Applicant": device.applicant,
            "Job number": device.job_number,
            "Radios": _radios(assessment),
            "Coils": _coils(assessment),
            "Rules": _citation(assessment),
            "Exposure": _POPULATIONS[device.population],
            "Conditions of use": _conditions_of_use(assessment),
        }
    )
    return [[name, value] for name, value in facts.items() if value and name != first.label]


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _radios(assessment: Assessment) -> str:
    count = channel_count(assessment.results)
    names = "; ".join(name for name, results in assessment.by_radio.items() if results)
    return f"{names} ({_counted(count, 'channel')})" if names else ""


def _coils(assessment: Assessment) -> str:
    coils = assessment.device.coils
    count = sum(len(coil.readings) for coil in coils)
    return f"{'; '.join(coil.name for coil in coils)} ({_counted(count, 'reading')})" if coils else ""


def _citation(assessment: Assessment) -> str:
    rules = assessment.rules
    if not assessment.surveys:
        return rules.citation
    if not assessment.device.radios:
        return rules.survey.citation
    return f"Radios: {rules.citation}\nCoils: {rules.survey.citation}"


def _conditions_of_use(assessment: Assessment) -> str:
    names = {result.exposure: result.exposure_name for result in assessment.results}
    return "; ".join(f"{names[each]} ({each.label} limit)" for each in Exposure if names.get(each))


def family(device: Device) -> Iterator[Block]:
    models = models_of(device)
    differences = lines_in(device.family_differences)
    if models or differences:
        yield heading(FAMILY)
    if models:
        yield paragraph(f"{MODELS}{', '.join(models)}.", "names")
    if len(differences) == 1:
        yield paragraph(f"Differences: {differences[0]}")
    elif differences:
        yield paragraph("Differences:", "lead")
        yield {"kind": "list", "items": [line.removeprefix("- ").removeprefix("• ") for line in differences]}


def other_markets(assessment: Assessment) -> Iterator[Block]:
    """It names no band, so that a change in another market cannot make it wrong."""
    own, whole = (
        {(row.radio.name, row.mode.name, row.channel.frequency_mhz) for row in device.rows()}
        for device in (assessment.device, assessment.whole)
    )
    if whole - own:
        yield paragraph(_OF_OTHERS)


def units(assessment: Assessment) -> Iterator[Block]:
    device = assessment.device
    members = units_of(device)
    if len(members) < 2 and not device.housings:
        return
    listed = {housing.name.casefold(): housing for housing in device.housings}
    rows = []
    for name, held in members.items():
        housing = listed.get(name.casefold(), Housing(name))
        cells = {"Unit": housing.name} | {each.label: each.of(housing) for each in assessment.rules.market.identifiers}
        cells["Model"] = housing.model
        cells["Radios and coils" if device.coils else "Radios"] = "; ".join(held)
        rows.append(TableRow(cells))
    if rows:
        yield heading(UNITS)
        yield table("", rows)
