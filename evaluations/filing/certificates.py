"""What each of a product's IC numbers covers. A housing with its own number is certified apart, on its own forms."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ..rules.engine import Assessment
from ..rules.hosts.contained import contained_numbers, only_contains
from ..rules.inputs import Device, Housing
from ..rules.results import Result, Sum
from ..rules.surveys.survey import Survey

# These describe the hardware, so a housing with a number of its own does not take them from the product.
_OF_THE_HARDWARE = ("hvin", "model")
_OF_THE_PRODUCT = ("pmn", "fvin", "hmn")


@dataclass(frozen=True)
class Certificate:
    assessment: Assessment
    # Empty if none is given.
    number: str
    # Each with the identifiers that it takes from the product.
    units: tuple[Housing, ...]
    # The names of its radios and coils.
    members: frozenset[str]

    @cached_property
    def results(self) -> list[Result]:
        return [result for result in self.assessment.results if result.row.radio.name in self.members]

    @cached_property
    def sums(self) -> list[Sum]:
        return [total for total in self.assessment.sums if self.members.issuperset(total.radios)]

    @property
    def surveys(self) -> list[Survey]:
        return [survey for survey in self.assessment.surveys if survey.coil.name in self.members]

    @property
    def contained(self) -> list[str]:
        """The IC numbers of the modules in it."""
        return contained_numbers(self._covered, self.assessment.rules.market)

    @property
    def needs_no_number(self) -> bool:
        """It has none, and each of its transmitters is a certified module."""
        return not self.number and only_contains(self._covered, self.assessment.rules.market)

    @cached_property
    def _covered(self) -> Device:
        device = self.assessment.device
        radios = tuple(radio for radio in device.radios if radio.name in self.members)
        return Device(radios, coils=tuple(coil for coil in device.coils if coil.name in self.members))

    def given(self, field: str) -> str:
        """An identifier of all of its units, each value once."""
        return "; ".join(dict.fromkeys(filter(None, (getattr(unit, field) for unit in self.units))))


def certificates_of(assessment: Assessment) -> list[Certificate]:
    device = assessment.device
    listed = {housing.name.casefold(): housing for housing in device.housings}
    units: dict[str, dict[Housing, None]] = defaultdict(dict)
    members = defaultdict(set)
    for member in device.members:
        unit = _identified(listed.get(member.housing.casefold(), Housing("product")), device)
        units[unit.ised_number][unit] = None
        members[unit.ised_number].add(member.name)
    # What names no housing could be in any, as in the sums.
    loose = {member.name for member in device.members if not member.housing}
    return [
        Certificate(assessment, number, tuple(own), frozenset(members[number] | loose)) for number, own in units.items()
    ]


def _identified(housing: Housing, device: Device) -> Housing:
    is_apart = housing.ised_number not in ("", device.ised_number)
    fields: Sequence[str] = _OF_THE_PRODUCT if is_apart else ("ised_number", *_OF_THE_PRODUCT, *_OF_THE_HARDWARE)
    return replace(housing, **{field: getattr(housing, field) or getattr(device, field) for field in fields})
