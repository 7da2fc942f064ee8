"""One tune-up from the cells that share it. Whatever is left over must not allow a higher power."""

from dataclasses import replace

from ...rules.inputs import InputError, TuneUp
from ...rules.inputs.units import to_db
from ..headings import Meaning as M

# A maximum is printed to 0.1 dB at the least.
_ROUNDING = 1.012
_ROUNDING_DB = 0.05


def _top_mw(tune_up: TuneUp) -> float:
    return tune_up.top_mw(None) or 0


def combined(read: dict[M, TuneUp]) -> tuple[TuneUp, TuneUp | None]:
    """The tune-up, and a rival maximum that is lower or equal, to be checked against it."""
    whole, top, low = read.get(M.TUNE_UP), read.get(M.TUNE_UP_MAX), read.get(M.TUNE_UP_MIN)
    target, tolerance = read.get(M.TARGET), read.get(M.TOLERANCE)
    ranges = [whole] if whole else []
    if target and target.max_dbm is not None and target.min_dbm is None:
        around = tolerance or (whole if whole and whole.around_measured else None)
        if around:
            ranges = [replace(around, target_dbm=target.max_dbm), *(each for each in ranges if each is not around)]
            target = tolerance = None
    elif target and (target.bottom_dbm is not None or target.rating):
        ranges, target = [target, *ranges], None
    if top and low and top.max_dbm is not None and not ranges:
        top = TuneUp(min_dbm=low.max_dbm, max_dbm=top.max_dbm)
    rivals = [*ranges, top] if top else ranges
    if not rivals:
        raise InputError("This alone is not a maximum. Give the target with its tolerance, or the maximum.")
    chosen = rivals[0]
    for rival in rivals[1:]:
        slack = _ROUNDING if chosen.bottom_dbm is not None or chosen.rating else 1
        if _top_mw(rival) > _top_mw(chosen) * slack:
            chosen = rival
    _check_leftovers(chosen, [each for each in (target, low) if each], tolerance)
    # A lone figure beside a maximum is its target, and no rival.
    lower = [each for each in rivals if each is not chosen and (each is top or each.bottom_dbm is not None)]
    return chosen, lower[0] if lower else None


def _check_leftovers(chosen: TuneUp, levels: list[TuneUp], tolerance: TuneUp | None) -> None:
    if not chosen.around_measured and any(_top_mw(each) > _top_mw(chosen) * _ROUNDING for each in levels):
        raise InputError(f"The row's target or minimum is above its maximum, {chosen}. Correct one of them.")
    if tolerance and not allows(chosen, tolerance):
        raise InputError(f"The row's tolerance, {tolerance}, is wider than its range, {chosen}. Correct one of them.")


def allows(tune_up: TuneUp, tolerance: TuneUp) -> bool:
    """Whether a tune-up has room for a tolerance. A bare maximum is taken to include it."""
    assert tolerance.plus_db is not None
    if rating := tune_up.rating:
        return float(tolerance.plus_db) <= to_db(float(rating.max_mw / rating.rated_mw)) + _ROUNDING_DB
    if tune_up.plus_db is not None:
        return tolerance.plus_db <= tune_up.plus_db
    if tune_up.min_dbm is not None and tune_up.max_dbm is not None:
        return tolerance.plus_db <= tune_up.max_dbm - tune_up.min_dbm
    return True
