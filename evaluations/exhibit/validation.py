"""The known-answer examples as a document, for a lab's assessor."""

from collections.abc import Sequence
from dataclasses import replace

from ..rules.known_answers import Outcome
from ..rules.registry import RULE_SETS
from ..rules.results import Verdict
from .blocks import TableRow, paragraph, table
from .document_data import Document

TITLE = "SOFTWARE VALIDATION RECORD"
ABOUT = (
    "Each example was just evaluated by the installed software. It agrees when the route and the verdict are "
    "the expected ones and the figure matches to the last digit given. Where the origin says arithmetic, the "
    "figure was worked from the rule's formula, apart from the software. This record supports a lab's own "
    "validation under ISO/IEC 17025, 7.11.2. It is not an approval by any regulator or accreditation body."
)


_WORDED = {
    "frequency_mhz": "{} MHz",
    "tune_up": "{} dBm",
    "distance_mm": "at {} mm",
    "extremity_distance_mm": "extremity at {} mm",
    "gain_dbi": "{} dBi",
    "duty_percent": "{} % duty",
    "field_dbuv_m": "{} dBµV/m",
    "field_distance_m": "measured at {} m",
    "sar_1g_w_kg": "SAR {} W/kg",
    "population": "{}",
    "port_gains_dbi": "on each of antennas of {} dBi",
    "mimo": "{}",
    "cellular_band": "{}",
    "edge_mm": "{} mm from an edge",
    "peak_separation_mm": "peaks {} mm apart",
    "density_w_m2": "reported {} W/m²",
    "cable_loss_db": "{} dB of cable loss",
    "antenna_list_dbi": "sold with antennas of {} dBi",
    "option_loss_db": "their cables losing {} dB",
    "option_reduction_db": "the power lowered by {} dB",
    "eirp_as_power": "the EIRP standing for the power",
    "housing": "in the {} housing",
    "coil_power_w": "a coil of {} W at five positions",
    "e_v_m": "{} V/m",
    "h_a_m": "{} A/m",
    "b_ut": "{} µT",
    "fcc_inquiry": "inquiry {} answered",
}
_QUANTITIES = {
    "heating_e": "heating sum of E",
    "heating_h": "heating sum of H",
    "stimulation_e": "stimulation sum of E",
    "stimulation_h": "stimulation sum of H",
    "power_mw": "power (mW)",
    "directional_gain_dbi": "directional gain (dBi)",
    "exposure_gain_dbi": "gain that exposure allows (dBi)",
    "max_gain_dbi": "highest gain (dBi)",
    "splsr": "SPLSR",
    "compliance_distance_mm": "limit met from (mm)",
    "bystander_distance_mm": "distance for bystanders (mm)",
}


def _worded(name: str, value: str) -> str:
    if value.endswith("mW"):
        return value.replace("mW", " mW")
    return _WORDED[name].format(" and ".join(value.rsplit(",", 1)).replace(",", ", "))


def _quantity(name: str) -> str:
    return _QUANTITIES.get(name, name.replace("_", " "))


def _in_words(inputs: str) -> str:
    radios = ([pair.split("=") for pair in radio.split()] for radio in inputs.split(" + "))
    return "; together with ".join(", ".join(_worded(*pair) for pair in radio) for radio in radios)


def rows_of(outcomes: Sequence[Outcome]) -> list[TableRow]:
    return [
        TableRow(
            {
                "Route": each.example.route,
                "Inputs": _in_words(each.example.inputs),
                "Expected": f"{_quantity(each.example.quantity)} {each.example.expected}, "
                f"{Verdict(each.example.verdict).label}",
                "Origin": each.example.origin,
                "Computed": f"{each.computed}, {Verdict(each.verdict).label}",
                "Agrees": "Yes" if each.agrees else "NO",
            },
            RULE_SETS[each.example.rules].name,
            marked=not each.agrees,
        )
        for each in sorted(outcomes, key=lambda each: list(RULE_SETS).index(each.example.rules))
    ]


def _for_paper(row: TableRow) -> TableRow:
    """A page has room for two columns of sentences, so all that is expected shares one."""
    cells = row.cells
    expected = f"{cells['Route']}: {cells['Expected']}\n{cells['Origin']}"
    printed = {"Inputs": cells["Inputs"], "Expected, and its origin": expected}
    return replace(row, cells=printed | {"Computed": cells["Computed"], "Agrees": cells["Agrees"]})


def statement(outcomes: Sequence[Outcome]) -> str:
    wrong = sum(not each.agrees for each in outcomes)
    if wrong:
        return f"{wrong} of {len(outcomes)} examples do not agree. Do not use this installation."
    return f"All {len(outcomes)} examples agree."


def validation_document(outcomes: Sequence[Outcome], facts: dict[str, str]) -> Document:
    return {
        "title": TITLE,
        "identifier": facts["Software"],
        "marking": "Known-answer examples",
        "described": list(facts.items()),
        "blocks": [
            paragraph(ABOUT),
            table("", [_for_paper(row) for row in rows_of(outcomes)]),
            {"kind": "conclusion", "lines": [], "sentences": [statement(outcomes)]},
        ],
    }
