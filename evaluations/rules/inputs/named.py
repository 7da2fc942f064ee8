"""Figures by name, such as the distance to each edge of a tablet."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from .glossary import GLOSSARY, InputError, check_name, check_value, plain

# Each input of this kind, with the quantity that its figures are.
NAMED_FIGURES = {
    "positions_mm": "distance_mm",
    "position_sar_w_kg": "sar_1g_w_kg",
    "antenna_list_dbi": "gain_dbi",
    "option_loss_db": "cable_loss_db",
    "option_reduction_db": "power_reduction_db",
    "option_distance_mm": "distance_mm",
}
MOST_NAMES = 12


@dataclass(frozen=True)
class NamedFigures:
    pairs: tuple[tuple[str, Decimal], ...]

    def __iter__(self) -> Iterator[tuple[str, Decimal]]:
        return iter(self.pairs)

    def __str__(self) -> str:
        """The notation that is stored and exported. `from_notation` reads it back."""
        return "; ".join(f"{name}={plain(value)}" for name, value in self.pairs)

    def get(self, name: str) -> Decimal | None:
        return next((value for own, value in self.pairs if own.casefold() == name.casefold()), None)

    def check(self, field: str) -> None:
        names = [name.casefold() for name, _ in self.pairs]
        try:
            if not 0 < len(names) <= MOST_NAMES:
                raise InputError(f"Give from 1 to {MOST_NAMES} names; this has {len(names)}.")
            for name, value in self.pairs:
                if not name or ";" in name or "=" in name:
                    raise InputError(f"Give each {GLOSSARY[NAMED_FIGURES[field]].noun} a name with no ; or = in it.")
                if names.count(name.casefold()) > 1:
                    raise InputError(f"“{name}” is given twice.")
                check_name(field, name)
                check_value(NAMED_FIGURES[field], value)
        except InputError as error:
            raise InputError(str(error), field) from None

    @classmethod
    def from_notation(cls, text: str) -> "NamedFigures":
        pairs = (each.split("=") for each in text.split("; "))
        return cls(tuple((name, Decimal(value)) for name, value in pairs))
