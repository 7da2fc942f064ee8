"""What a module's FCC grant demands of a host. Each condition keeps the grant's sentence, for a finding to quote."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Any

from .glossary import InputError, check_name, check_value, plain

MAX_GAIN_LIMITS = 100
MAX_COMPANIONS = 50
MAX_SENTENCE_LENGTH = 2000


class CoLocation(StrEnum):
    """What a grant says of transmitting at the same time as another radio."""

    UNSPOKEN = "unspoken"
    FORBIDDEN = "forbidden"
    UNLESS_EVALUATED = "unless-evaluated"


def _check_sentence(field: str, sentence: str) -> None:
    if len(sentence) > MAX_SENTENCE_LENGTH:
        raise InputError(f"Keep the grant's words to {MAX_SENTENCE_LENGTH:,} characters.", field)


@dataclass(frozen=True)
class GainLimit:
    """With no frequencies, it holds in every band that has no limit of its own."""

    gain_dbi: Decimal
    low_mhz: Decimal | None = None
    high_mhz: Decimal | None = None
    # As the grant names it, such as "Band 4".
    band: str = ""
    sentence: str = ""
    # False only where the grant limits the antenna itself, whatever its cable loses.
    net_of_cable_loss: bool = True

    def __post_init__(self) -> None:
        check_value("gain_dbi", self.gain_dbi)
        check_name("band", self.band)
        _check_sentence("sentence", self.sentence)
        if self.low_mhz is None and self.high_mhz is None:
            return
        if self.low_mhz is None or self.high_mhz is None:
            raise InputError("Give both ends of the band, or neither for a limit in every band.", "low_mhz")
        if check_value("frequency_mhz", self.low_mhz) > check_value("frequency_mhz", self.high_mhz):
            raise InputError("The band's lower end is above its upper end.", "low_mhz")

    def spans(self, frequency_mhz: Decimal) -> bool:
        """Whether its own band has the frequency. A limit for every band has none."""
        return self.low_mhz is not None and self.high_mhz is not None and self.low_mhz <= frequency_mhz <= self.high_mhz


@dataclass(frozen=True)
class GrantConditions:
    gain_limits: tuple[GainLimit, ...] = ()
    separation_mm: Decimal | None = None
    separation_sentence: str = ""
    # For mobile or fixed use, and never within 20 cm of a person.
    mobile_only: bool = False
    mobile_sentence: str = ""
    co_location: CoLocation = CoLocation.UNSPOKEN
    co_location_sentence: str = ""
    # The FCC IDs of the transmitters that it may be on the air with all the same.
    may_transmit_with: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if len(self.gain_limits) > MAX_GAIN_LIMITS:
            raise InputError(f"A grant can have {MAX_GAIN_LIMITS} limits on gain.", "gain_limits")
        if len(self.may_transmit_with) > MAX_COMPANIONS:
            raise InputError(f"A grant can name {MAX_COMPANIONS} other transmitters.", "may_transmit_with")
        for name in self.may_transmit_with:
            check_name("may_transmit_with", name)
        for field in ("separation_sentence", "mobile_sentence", "co_location_sentence"):
            _check_sentence(field, getattr(self, field))
        if self.separation_mm is not None:
            try:
                check_value("distance_mm", self.separation_mm)
            except InputError:
                raise InputError("The least separation must be from 0 mm to 10 km.", "separation_mm") from None


def _as_data(part: object) -> dict[str, Any]:
    return {name: plain(value) if isinstance(value, Decimal) else value for name, value in vars(part).items()}


def _with_figures(data: dict[str, Any]) -> dict[str, Any]:
    figures = (name for name, value in data.items() if name.endswith(("_dbi", "_mhz", "_mm")) and value is not None)
    return data | {name: Decimal(data[name]) for name in figures}


def encode_conditions(conditions: GrantConditions) -> dict[str, Any]:
    """As JSON data. Figures are strings, so that they keep their digits."""
    return _as_data(conditions) | {
        "gain_limits": [_as_data(limit) for limit in conditions.gain_limits],
        "co_location": conditions.co_location.value,
        "may_transmit_with": list(conditions.may_transmit_with),
    }


def decode_conditions(data: dict[str, Any]) -> GrantConditions:
    fields = _with_figures(data)
    fields["gain_limits"] = tuple(GainLimit(**_with_figures(limit)) for limit in data.get("gain_limits", ()))
    fields["co_location"] = CoLocation(data.get("co_location", CoLocation.UNSPOKEN))
    fields["may_transmit_with"] = tuple(data.get("may_transmit_with", ()))
    return GrantConditions(**fields)
