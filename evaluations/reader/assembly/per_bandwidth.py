"""A level per bandwidth, such as dBm/MHz, is not a power until the channel's width is counted in."""

from dataclasses import replace
from decimal import ROUND_CEILING, Decimal

from ...rules.inputs import TuneUp
from ...rules.inputs.bandwidth import bandwidth_named_mhz
from .entry import Entry
from .values import PowerName


def as_totals(entry: Entry, per_mhz: dict[PowerName, Decimal], otherwise_mhz: Decimal | None) -> bool:
    """`per_mhz` has the bandwidth that each such input refers to. False if the channel's own is not known."""
    values = entry.values
    width_mhz = values.get("bandwidth_mhz") or bandwidth_named_mhz(entry.names) or otherwise_mhz
    if width_mhz is None:
        return False
    values["bandwidth_mhz"] = width_mhz
    for name in filter(entry.has, per_mhz):
        # A channel that is narrower than the reference has all of its power in it.
        factor = max(width_mhz / per_mhz[name], Decimal(1))
        more_db = (10 * factor.log10()).quantize(Decimal("0.0001"), ROUND_CEILING)
        if name == "tune_up":
            values["tune_up"] = _raised(values["tune_up"], factor, more_db)
        else:
            values[name] += more_db
    return True


def _raised(tune_up: TuneUp, factor: Decimal, more_db: Decimal) -> TuneUp:
    if tune_up.max_mw is not None:
        return TuneUp(max_mw=(tune_up.max_mw * factor).quantize(Decimal("1e-9"), ROUND_CEILING).normalize() + 0)
    levels = {name: vars(tune_up)[name] for name in ("min_dbm", "max_dbm", "target_dbm")}
    return replace(tune_up, **{name: level + more_db for name, level in levels.items() if level is not None})
