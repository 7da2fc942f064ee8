"""The inputs that came after the API was released. A program that was written before them never names them."""

from dataclasses import fields, is_dataclass

from ...rules.inputs import Antenna, Channel, Device, Housing, Radio, TuneUp
from ...rules.inputs.origins import ORIGINS
from ...rules.inputs.radio import OPTION_FIGURES
from ...rules.record import Setup

LATER_INPUTS: dict[type, tuple[str, ...]] = {
    Device: (
        *("coils", "housings", "body_name", "extremity_name", "fvin", "hmn", "job_number"),
        *("family_models", "tested_model", "family_differences", "paragraphs"),
    ),
    Housing: ("fvin", "hmn"),
    Channel: ("markets",),
    Radio: ("cable_loss_db", *OPTION_FIGURES, "eirp_as_power", "density_w_m2", "density_report", "housing", *ORIGINS),
    Antenna: ("cable_loss_db",),
    TuneUp: ("rating",),
    Setup: ("short", "joint", "paragraphs"),
}


def lasting_repr(value: object) -> str:
    """Its `repr`, less the later inputs that are not given. So a digest that an earlier release stored still fits."""
    if isinstance(value, tuple) and value and is_dataclass(value[0]):
        return f"({', '.join(map(lasting_repr, value))}{',' if len(value) == 1 else ''})"
    if not is_dataclass(value):
        return repr(value)
    later = LATER_INPUTS.get(type(value), ())
    held = ((field, getattr(value, field.name)) for field in fields(value) if field.repr)
    shown = (
        f"{field.name}={lasting_repr(own)}" for field, own in held if field.name not in later or own != field.default
    )
    return f"{type(value).__qualname__}({', '.join(shown)})"
