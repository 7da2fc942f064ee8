"""A coil, such as a wireless charger's, and the fields that were measured around it."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from .glossary import InputError
from .keyed import Keyed, check_fields, check_yes_or_no
from .units import UT_PER_A_M

# The FCC's second condition.
MOST_W = 15
MAX_COILS = 20
MAX_READINGS = 2000
MAGNETIC_FIELDS = ("h_a_m", "b_ut", "h_dbua_m")
# The permeability of free space.
_UNANSWERED = re.compile(r"\b(pending|await\w*|waiting|unanswered|open|tb[acd]|not|none|n/a)\b", re.IGNORECASE)
_ONLY_ASKED = re.compile(r"\b(submitted|sent|filed|requested)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Reading(Keyed):
    """RMS fields at one frequency. The magnetic field stays in the unit that the probe gave."""

    frequency_mhz: Decimal
    probe_position: str = ""
    load: str = ""
    probe_distance_mm: Decimal | None = None
    e_v_m: Decimal | None = None
    h_a_m: Decimal | None = None
    b_ut: Decimal | None = None
    h_dbua_m: Decimal | None = None

    def __post_init__(self) -> None:
        check_fields(self)
        given = [name for name in MAGNETIC_FIELDS if getattr(self, name) is not None]
        if len(given) > 1:
            raise InputError("Give the magnetic field once: in A/m, in µT or in dBµA/m.", given[-1])

    @property
    def magnetic_field(self) -> str | None:
        """The name of the input that gives it."""
        return next((name for name in MAGNETIC_FIELDS if getattr(self, name) is not None), None)

    @property
    def magnetic_a_m(self) -> float | None:
        if self.b_ut is not None:
            return float(self.b_ut) / UT_PER_A_M
        if self.h_dbua_m is not None:
            return float(10 ** ((self.h_dbua_m - 120) / 20))
        return None if self.h_a_m is None else float(self.h_a_m)


@dataclass(frozen=True)
class Coil(Keyed):
    name: str
    readings: tuple[Reading, ...] = ()
    # "no" for a coil that only communicates, such as an NFC reader's. Any other is taken for a charger.
    power_transfer: str = ""
    coil_power_w: Decimal | None = None
    # "yes", "no", or empty if nobody has said.
    client_touches: str = ""
    # The separation that is claimed.
    distance_mm: Decimal | None = None
    # The number of an inquiry that the FCC has answered.
    fcc_inquiry: str = ""
    # Whether every coil that can run beside it was at full load during its readings.
    with_all_coils: bool = False
    probe: str = ""
    probe_size_mm: Decimal | None = None
    # As in 2026-03-31.
    probe_calibrated: str = ""
    # As the lab states it, such as ±1.2 dB. It is printed, and not added to the readings.
    uncertainty: str = ""
    housing: str = ""

    def __post_init__(self) -> None:
        check_fields(self)
        if not self.name:
            raise InputError("A coil needs a name.", "name")
        check_yes_or_no("power_transfer", self.power_transfer)
        check_yes_or_no("client_touches", self.client_touches)
        if self.probe_calibrated and not _is_date(self.probe_calibrated):
            raise InputError("Write the date as year-month-day, such as 2026-03-31.", "probe_calibrated")
        # "N/A" or "123456 (pending)" in this box must not waive the FCC's conditions.
        if self.fcc_inquiry and not _is_answered(self.fcc_inquiry):
            raise InputError(
                "Give the number of the inquiry that the FCC answered, or leave this empty.", "fcc_inquiry"
            )

    @property
    def is_charger(self) -> bool:
        return self.power_transfer != "no"


def _is_answered(inquiry: str) -> bool:
    if _UNANSWERED.search(inquiry) or (_ONLY_ASKED.search(inquiry) and "answered" not in inquiry.casefold()):
        return False
    return any(character.isdecimal() and int(character) for character in inquiry)


def _is_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False
