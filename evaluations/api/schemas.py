"""The JSON of a device. It is made from the rules' input types, so that it has each of their fields and no other."""

from collections.abc import Callable
from dataclasses import MISSING, Field, fields
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    ConfigDict,
    ValidationError,
    ValidationInfo,
    WithJsonSchema,
    create_model,
    model_validator,
)
from pydantic import Field as Described

from ..rules import inputs
from ..rules.inputs import GLOSSARY, NAMED_FIGURES, plain
from ..rules.inputs.coil import MAX_READINGS
from ..rules.inputs.glossary import MAX_LINES_LENGTH
from ..rules.inputs.marks import MARKET_KEYS
from ..rules.inputs.origins import ORIGINS
from ..rules.inputs.parts import FIGURES, lists_in
from ..rules.registry import RULE_SETS

MOST_ERRORS = 100
CHOICES: dict[str, Any] = {"power_basis": inputs.Basis, "population": inputs.Population}
_Figure = Annotated[str | None, WithJsonSchema({"type": ["string", "number", "null"]})]
_ABOUT = {
    **{name: f"{each.label}, in {each.unit}" if each.unit else each.label for name, each in GLOSSARY.items()},
    **dict.fromkeys(NAMED_FIGURES, "Names with figures, as in back=5; top=120"),
    "tune_up": "In dBm: 7.6~9.6, 8±1, a maximum, or ±3 around the measured level. Or rated, as in 50 W +20 %",
    "mimo": f"How the mode uses its antennas: {', '.join(inputs.Mimo)}",
    "option_loss_db": "Cable losses in dB, by the names in antenna_list_dbi, as in Yagi=1.5",
    "option_reduction_db": "Power reductions in dB, by the names in antenna_list_dbi, as in Yagi=3",
    "option_distance_mm": "Distances in mm, by the names in antenna_list_dbi, as in Yagi=400",
    "eirp_as_power": "For an antenna that cannot be reached: the radiated power stands for the conducted one",
    "housing": "The name of the unit that it is in. What is in different units is not summed.",
    "housings": "The identifiers of the units that have their own",
    "coils": "Chargers and other coils, each with the fields that were measured around it",
    "readings": "RMS fields. Give the magnetic field as one of h_a_m, b_ut and h_dbua_m.",
    "power_transfer": "Whether it is a wireless charger: yes or no",
    "client_touches": "Whether the client touches the charger at the highest load: yes or no",
    "fcc_inquiry": "The number of an inquiry that the FCC has answered",
    "with_all_coils": "Whether every coil that can run beside it was at full load during its readings",
    "probe_calibrated": "A date, as in 2026-03-31",
    "uncertainty": "As in ±1.2 dB. It is printed, and not added to the readings.",
    "body_name": "The lab's own name for the head and body exposure",
    "extremity_name": "The lab's own name for the extremity exposure",
    "markets": f"Where it is used, as in fcc; ised. Empty is everywhere. The keys are {', '.join(MARKET_KEYS)}.",
    "fvin": "ISED's firmware version",
    "hmn": "ISED's marketing name of the host",
    "job_number": "The lab's own number for the job",
    "family_models": "All the names under which it is sold, parted by commas, semicolons or lines",
    "tested_model": "The one of the family that was tested",
    "family_differences": "How the models of the family differ",
    "paragraphs": "For every market's report. Each line is a paragraph.",
}
_ABOUT_IN: dict[type, dict[str, str]] = {
    inputs.Coil: {"distance_mm": "The separation from people that is claimed, in mm"},
    inputs.Group: {"radios": "The names of radios and of coils"},
}


class Strict(BaseModel):
    """A field that is misspelt must not pass for one that is left out."""

    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="wrap")
    @classmethod
    def _until_enough_is_wrong(cls, sent: Any, validate: Callable[[Any], Any], info: ValidationInfo) -> Any:
        """Each error takes memory. Once an answer is full of them, a further object costs only one."""
        tally = {} if info.context is None else info.context
        before = tally.get("errors", 0)
        if before >= MOST_ERRORS:
            raise ValueError("This was not checked, since so much before it is wrong")
        try:
            return validate(sent)
        except ValidationError as error:
            tally["errors"] = before + error.error_count()
            raise


def _type_of(kind: type, field: Field[Any]) -> Any:
    if field.name in lists_in(kind):
        part = _model_of(lists_in(kind)[field.name])
        return tuple[part, ...]  # type: ignore[valid-type]
    return _Figure if field.name in FIGURES else CHOICES.get(field.name, field.type)


@cache
def _model_of(kind: type) -> Any:
    described: dict[str, Any] = {}
    about = _ABOUT | _ABOUT_IN.get(kind, {})
    for field in (each for each in fields(kind) if each.name not in ("key", *ORIGINS)):
        default = ... if field.default is MISSING else field.default
        if field.name in FIGURES and default not in (..., None):
            default = plain(default)
        described[field.name] = _type_of(kind, field), Described(default, description=about.get(field.name))
    return create_model(kind.__name__, __base__=Strict, **described)


DeviceJson: Any = _model_of(inputs.Device)
AntennaJson: Any = _model_of(inputs.Antenna)
ChannelJson: Any = _model_of(inputs.Channel)
ReadingJson: Any = _model_of(inputs.Reading)
_RulesKey: Any = Literal[tuple(RULE_SETS)]


class Market(Strict):
    rules: _RulesKey
    options: tuple[str, ...] = ()
    formal: bool = False
    worst_only: bool = False
    short: bool = Described(default=False, description="The short form. Left out, a stored market keeps its own.")
    joint: bool = Described(default=False, description="For au: its report covers nz too. Left out, it is kept.")
    paragraphs: str = Described(
        "",
        max_length=MAX_LINES_LENGTH,
        description="For this market's report alone, one to a line. Left out, they are kept.",
    )


_EXAMPLE_MODE = {"name": "GFSK", "channels": [{"frequency_mhz": 2402, "peak_dbm": 1.2, "tune_up": "1±1"}]}
_EXAMPLE = {"fcc_id": "2ABCD-TAG", "radios": [{"name": "BLE", "distance_mm": 5, "modes": [_EXAMPLE_MODE]}]}
_EXAMPLE_READINGS = [
    {"frequency_mhz": 0.1277, "probe_position": position, "probe_distance_mm": 200, "e_v_m": 3.1, "h_a_m": 0.2}
    for position in ("top", "front", "back", "left", "right")
]
_EXAMPLE_COIL = {"name": "Pad", "coil_power_w": 15, "client_touches": "yes", "distance_mm": 200}
_EXAMPLE_CHARGER = {"fcc_id": "2ABCD-PAD", "coils": [{**_EXAMPLE_COIL, "readings": _EXAMPLE_READINGS}]}


class NewDevice(Strict):
    device: DeviceJson = Described(examples=[_EXAMPLE, _EXAMPLE_CHARGER])
    markets: list[Market] | None = Described(
        None, description="Left out, a new device has fcc-d01, and a stored one keeps its markets."
    )


class ChangedDevice(NewDevice):
    version: int = Described(ge=1, lt=2**31, description="The version that you read")
    archived: bool | None = Described(None, description="Left out, it stays as it is.")
    withdraw: list[int] | None = Described(
        None, max_length=100, description="The ids of the only submissions that archiving may withdraw. Left out, any."
    )

    @model_validator(mode="before")
    @classmethod
    def _less_what_is_only_read(cls, sent: Any) -> Any:
        """So that an answer can be changed and sent back."""
        only_read = ("id", "verdict", "evaluations", "library")
        return {name: sent[name] for name in sent if name not in only_read} if isinstance(sent, dict) else sent


class Measured(Strict):
    version: int = Described(ge=1, lt=2**31)
    radio: str
    mode: str
    channels: list[ChannelJson] = Described(min_length=1, max_length=inputs.MAX_CHANNELS)


class Surveyed(Strict):
    version: int = Described(ge=1, lt=2**31)
    coil: str
    readings: list[ReadingJson] = Described(min_length=1, max_length=MAX_READINGS)


class Submission(Strict):
    version: int = Described(ge=1, lt=2**31)
    reason: str = Described("", max_length=1000, description="Needed where an issued report is replaced")


class Results(BaseModel):
    verdict: str = Described(description="The worst of the markets' verdicts")
    evaluations: dict[str, dict[str, Any]] = Described(description="By market, the JSON of the evaluate command")


class FromTheLibrary(BaseModel):
    radio: str
    origin: Literal["module", "library_antenna"]
    item: int
    revision: int
    name: str
    number: int


class StoredDevice(Results):
    id: int
    version: int
    archived: bool
    device: DeviceJson
    markets: list[Market]
    library: list[FromTheLibrary] = Described(description="What its radios are copied from. A `PUT` keeps these.")
