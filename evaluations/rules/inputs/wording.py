"""An input in a sentence: what it is called, and its value with its unit."""

from .glossary import GLOSSARY
from .named import NAMED_FIGURES, NamedFigures

_NOUNS = {
    "tune_up": "tune-up",
    "power_basis": "kind of power",
    "power_report": "name of the test report",
    "sar_report": "name of the SAR report",
    "positions_mm": "distances to the faces and edges",
    "position_sar_w_kg": "reported SAR by position",
    "antenna_list_dbi": "gains of the alternative antennas",
    "at_highest_gain": "lack of an antenna",
    "power_transfer": "use as a wireless charger",
    "option_loss_db": "cable losses of the alternative antennas",
    "option_reduction_db": "power reductions for the alternative antennas",
    "option_distance_mm": "distances of the alternative antennas",
    "eirp_as_power": "use of the EIRP as the power",
    "density_report": "name of the power density report",
    "client_touches": "contact of the client with the charger",
    "fcc_inquiry": "number of the FCC inquiry",
    "with_all_coils": "measurement with all coils running",
    "probe_calibrated": "calibration date of the probe",
    "probe_position": "position of the probe",
    "uncertainty": "measurement uncertainty",
    "fcc_id": "FCC ID",
    "ised_number": "IC number",
    "pmn": "PMN",
    "hvin": "HVIN",
    "fvin": "FVIN",
    "hmn": "HMN",
    "family_models": "family of models",
    "family_differences": "differences between the models",
    "body_name": "name of the head and body exposure",
    "extremity_name": "name of the extremity exposure",
    "mimo": "use of the antennas",
    "field_distance_m": "distance of the field strength",
    "directional_gain_dbi": "directional gain",
    "groups": "radios that transmit together",
    "never_together": "statement that the radios never transmit together",
    "population": "exposed population",
    "distance_note": "reason for the distances",
    "simultaneous_note": "remark on simultaneous transmission",
}
# Where a coil's input means something else than a radio's of that name.
_OF_A_COIL = {"distance_mm": "separation from people"}


def noun_of(field: str, path: str = "") -> str:
    """`path` is that of the input or of its part, or the name of the part's list."""
    if path.startswith("coils") and field in _OF_A_COIL:
        return _OF_A_COIL[field]
    if field in GLOSSARY and field not in _NOUNS:
        return GLOSSARY[field].noun
    return _NOUNS.get(field, field.replace("_", " "))


def with_unit(field: str, text: str) -> str:
    """`text` is the value as it is stored."""
    if field in NAMED_FIGURES:
        unit = GLOSSARY[NAMED_FIGURES[field]].unit
        return ", ".join(f"{name} {value:f} {unit}" for name, value in NamedFigures.from_notation(text))
    if field == "tune_up":
        return text if text.endswith(("mW", "%", "dB")) else f"{text} {'dB' if text.startswith(('±', '+')) else 'dBm'}"
    return f"{text} {GLOSSARY[field].unit}" if field in GLOSSARY else text
