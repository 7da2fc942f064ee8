"""The tune-up range: the power that production units may be set to."""

import math
import re
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal

from .glossary import MAX_FIGURE_LENGTH, InputError, check_value, plain
from .units import from_db, to_db

_N = r"-?\d+(?:\.\d+)?"
_NOTATION = re.compile(
    rf"(?P<max_mw>{_N}) mW|(?:(?P<min_dbm>{_N})~)?(?P<max_dbm>{_N})"
    rf"|(?P<target_dbm>{_N})? ?(?:±(?P<both>{_N})|\+(?P<plus_db>{_N})/-(?P<minus_db>{_N}))"
)
_RATED = re.compile(rf"({_N}) (m?W) ([+±])({_N}) (%|dB)")
_WIDEST_TOLERANCE_DB = 60
_WIDEST_TOLERANCE = {"%": 100, "dB": _WIDEST_TOLERANCE_DB}
_MW_IN_A_WATT = 1000
_UPWARD = Context(prec=6, rounding=ROUND_CEILING)


@dataclass(frozen=True)
class Rating:
    """A rated power, and how far a unit may be above it."""

    rated_mw: Decimal
    plus: Decimal
    # Of `plus`: "%" or "dB".
    unit: str
    # Whether a unit may be as far below.
    both_ways: bool = False

    def __post_init__(self) -> None:
        check_value("tune_up_mw", self.rated_mw)
        widest = _WIDEST_TOLERANCE[self.unit]
        if self.plus.is_signed() or self.plus > widest:
            raise InputError(f"A tolerance must be from 0 to {widest} {self.unit}.", "tune_up")
        if len(plain(self.plus)) > MAX_FIGURE_LENGTH:
            raise InputError("The tolerance has too many digits.", "tune_up")

    @property
    def max_mw(self) -> Decimal:
        factor = 1 + self.plus / 100 if self.unit == "%" else Decimal(10) ** (self.plus / 10)
        return Decimal(plain(_UPWARD.normalize(self.rated_mw * factor)))

    def __str__(self) -> str:
        is_in_watts = self.rated_mw >= _MW_IN_A_WATT
        rated = (
            f"{plain((self.rated_mw / _MW_IN_A_WATT).normalize())} W" if is_in_watts else f"{plain(self.rated_mw)} mW"
        )
        return f"{rated} {'±' if self.both_ways else '+'}{plain(self.plus)} {self.unit}"


@dataclass(frozen=True)
class TuneUp:
    """One of: a maximum in mW; a maximum in dBm, perhaps with a minimum; a tolerance.

    A tolerance lies around `target_dbm`, or around the measured level where there is no target.
    A maximum in mW may follow from a `rating`.
    """

    min_dbm: Decimal | None = None
    max_dbm: Decimal | None = None
    max_mw: Decimal | None = None
    target_dbm: Decimal | None = None
    plus_db: Decimal | None = None
    minus_db: Decimal | None = None
    rating: Rating | None = None

    @classmethod
    def rated(cls, rating: Rating) -> "TuneUp":
        return cls(max_mw=rating.max_mw, rating=rating)

    def __post_init__(self) -> None:
        forms = [self.max_dbm, self.max_mw, self.plus_db]
        if sum(form is not None for form in forms) != 1 or (self.plus_db is None) != (self.minus_db is None):
            raise InputError("A tune-up is a range, a tolerance or a maximum.", "tune_up")
        if self.rating and self.rating.max_mw != self.max_mw:
            raise InputError("The maximum is not the rated power with its tolerance.", "tune_up")
        try:
            self._check_bounds()
        except InputError as error:
            raise InputError(str(error), "tune_up") from None

    def _check_bounds(self) -> None:
        if self.max_mw is not None:
            check_value("tune_up_mw", self.max_mw)
        for figure in (self.min_dbm, self.max_dbm, self.target_dbm, self.plus_db, self.minus_db):
            if figure is not None:
                check_value("tune_up_dbm", figure)
        for tolerance_db in (self.plus_db, self.minus_db):
            if tolerance_db is not None and (tolerance_db.is_signed() or tolerance_db > _WIDEST_TOLERANCE_DB):
                raise InputError(f"A tolerance must be from 0 to {_WIDEST_TOLERANCE_DB} dB.")
        if self.top_dbm is not None:
            check_value("tune_up_dbm", self.top_dbm)
        if self.min_dbm is not None and self.max_dbm is not None and self.min_dbm > self.max_dbm:
            raise InputError(
                f"The tune-up minimum, {plain(self.min_dbm)}, is above its maximum, {plain(self.max_dbm)}."
            )

    @property
    def around_measured(self) -> bool:
        return self.plus_db is not None and self.target_dbm is None

    @property
    def is_bare_maximum(self) -> bool:
        """Whether nothing in it shows that a tolerance was counted."""
        return self.plus_db is None and self.min_dbm is None and self.rating is None

    @property
    def top_dbm(self) -> Decimal | None:
        """The maximum, exactly, where it is stated in dBm."""
        if self.target_dbm is not None and self.plus_db is not None:
            return self.target_dbm + self.plus_db
        return self.max_dbm

    @property
    def bottom_dbm(self) -> Decimal | None:
        if self.target_dbm is not None and self.minus_db is not None:
            return self.target_dbm - self.minus_db
        return self.min_dbm

    def top_mw(self, measured_dbm: float | None) -> float | None:
        if self.max_mw is not None:
            return float(self.max_mw)
        if self.top_dbm is not None:
            return from_db(float(self.top_dbm))
        if measured_dbm is None or self.plus_db is None:
            return None
        return from_db(measured_dbm + float(self.plus_db))

    def has_top_of(self, other: "TuneUp") -> bool:
        """Whether both state the same maximum. One in mW is taken to be rounded."""
        ours_mw, theirs_mw = self.top_mw(None), other.top_mw(None)
        slack = 0.005 if self.max_mw or other.max_mw else 1e-9
        return ours_mw is not None and theirs_mw is not None and math.isclose(ours_mw, theirs_mw, rel_tol=slack)

    def is_exceeded_by(self, measured_dbm: float) -> bool:
        if self.max_mw is not None:
            # 9.12 mW stands for 9.60 dBm: allow half of the last digit that labs print.
            return measured_dbm > to_db(float(self.max_mw)) + 0.005
        return self.top_dbm is not None and measured_dbm > float(self.top_dbm)

    def __str__(self) -> str:
        """The notation that is stored and exported. `from_notation` reads it back."""
        if self.rating:
            return str(self.rating)
        if self.max_mw is not None:
            return f"{plain(self.max_mw)} mW"
        if self.plus_db is None:
            return "~".join(plain(end) for end in (self.min_dbm, self.max_dbm) if end is not None)
        if self.plus_db == self.minus_db:
            return f"{plain(self.target_dbm)}±{plain(self.plus_db)}"
        return f"{plain(self.target_dbm)} +{plain(self.plus_db)}/-{plain(self.minus_db)}".strip()

    @classmethod
    def from_notation(cls, text: str) -> "TuneUp":
        if rated := _RATED.fullmatch(text):
            rated_mw = Decimal(rated[1]) * (_MW_IN_A_WATT if rated[2] == "W" else 1)
            return cls.rated(Rating(rated_mw, Decimal(rated[4]), rated[5], both_ways=rated[3] == "±"))
        match = _NOTATION.fullmatch(text)
        if not match:
            raise InputError(f"{text!r} is not a tune-up.", "tune_up")
        parts = {name: Decimal(part) for name, part in match.groupdict().items() if part is not None}
        if "both" in parts:
            parts["plus_db"] = parts["minus_db"] = parts.pop("both")
        return cls(**parts, rating=None)
