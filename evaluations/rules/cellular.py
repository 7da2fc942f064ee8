"""The FCC's limit on the radiated power of a mobile station in each cellular band."""

from dataclasses import dataclass, replace

from .inputs import Mode
from .inputs.band_names import band_number, uplink_mhz
from .inputs.units import DIPOLE_GAIN_DBI, to_db
from .markets import FCC
from .numbers import brief
from .route import Unconfirmed
from .rule_set import RuleSet

MID_BAND_LIMITS = Unconfirmed(
    "mid-band-limits", "the limit of 1 W EIRP at 3450 to 3550 and 3700 to 3980 MHz", "47 CFR 27.50(j)(3) and (k)(3)"
)


@dataclass(frozen=True)
class PowerLimit:
    eirp_dbm: float
    amount: str
    origin: str
    unconfirmed: tuple[Unconfirmed, ...] = ()
    choices: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return f"{self.amount}, {self.origin}"


def _erp(watts: float, clause: str, *choices: str) -> PowerLimit:
    return PowerLimit(
        to_db(1000 * watts) + DIPOLE_GAIN_DBI, f"{brief(watts)} W ERP", f"47 CFR {clause}", choices=choices
    )


def _eirp(watts: float, clause: str, *choices: str) -> PowerLimit:
    return PowerLimit(to_db(1000 * watts), f"{brief(watts)} W EIRP", f"47 CFR {clause}", choices=choices)


_HAND_HELD = "Where a band has one limit on ERP for hand-held and another for mobile stations, the lower is used."
_WHOLE_CHANNEL = "A limit on the power in 5 or 10 MHz is applied to the whole channel."
_CBRS = PowerLimit(23, "23 dBm EIRP", "47 CFR 96.41(b)", choices=(_WHOLE_CHANNEL,))
_MID_BAND = PowerLimit(30, "1 W EIRP", "47 CFR 27.50(j)(3) and (k)(3)", (MID_BAND_LIMITS,))
# A band that spans two allocations has the lower of their limits.
_LIMITS = {
    71: _erp(3, "27.50(c)(10)"),
    **dict.fromkeys((12, 17), _erp(3, "27.50(c)(10)", _HAND_HELD)),
    13: _erp(3, "27.50(b)(10)", _HAND_HELD),
    14: _erp(3, "90.542(a)(7)", _HAND_HELD),
    **dict.fromkeys((5, 26), _erp(7, "22.913(a)(5)")),
    **dict.fromkeys((4, 66, 70), _eirp(1, "27.50(d)(4)")),
    **dict.fromkeys((2, 25), _eirp(2, "24.232(c)")),
    30: _eirp(0.25, "27.50(a)(3)", _WHOLE_CHANNEL),
    **dict.fromkeys((7, 38, 41), _eirp(2, "27.50(h)(2)")),
    **dict.fromkeys((42, 43, 48), _CBRS),
    **dict.fromkeys((77, 78), _MID_BAND),
}
# The part of each that is allocated in the United States, in MHz.
US_EDGES_MHZ = {42: (3450, 3600), 43: (3600, 3800), 77: (3450, 3980), 78: (3450, 3800)}


def lowest_uplink_mhz(mode: Mode, rules: RuleSet) -> float | None:
    number = band_number(mode.cellular_band)
    edges_mhz = US_EDGES_MHZ if rules.has_band_limits else {}
    return None if number is None else edges_mhz.get(number, uplink_mhz(number))[0]


def limit_under(mode: Mode, rules: RuleSet) -> PowerLimit | None:
    """A market that borrows the FCC's figure says so, and cites none of the FCC's clauses as its own."""
    limit = _power_limit(mode)
    if limit is None or mode.eirp_limit_dbm is not None or rules.market is FCC:
        return limit
    if not rules.has_band_limits:
        return None
    borrowed = (replace(value, clause="the FCC's rules") for value in limit.unconfirmed)
    origin = f"the FCC's figure, taken to hold in {rules.market.region}"
    return replace(limit, origin=origin, unconfirmed=(*borrowed, *rules.band_limits_unconfirmed))


def _power_limit(mode: Mode) -> PowerLimit | None:
    if mode.eirp_limit_dbm is not None:
        return PowerLimit(float(mode.eirp_limit_dbm), f"{mode.eirp_limit_dbm} dBm EIRP", "as entered")
    limit = _LIMITS.get(band_number(mode.cellular_band) or 0)
    low_mhz, high_mhz = uplink_mhz(48)
    if limit is _MID_BAND and any(low_mhz < channel.frequency_mhz < high_mhz for channel in mode.channels):
        return _CBRS
    return limit
