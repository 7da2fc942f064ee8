"""Many levels of one channel to the one that counts: the worst condition, and all of its antennas together."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...notation import fold, name_key
from ...rules.inputs.units import from_db, to_db
from ..headings import Meaning, words
from .level import Level, in_hundredths
from .modes import TOTAL
from .record import Record

_MORE_THAN_ITS_TOTAL_DB = 0.3
_Key = tuple[tuple[object, ...], Meaning]


def channel_of(level: Level) -> tuple[object, ...]:
    return name_key(level.mode), level.tuned and level.tuned[:2], not level.tuned and level.channel_key, level.basis


def worst_of(levels: Sequence[Level], record: Record, *, has_mimo: bool) -> list[Level]:
    """For each channel, its peak, its average and its tune-up. `has_mimo` is whether the report speaks of that."""
    averaged = {channel_of(level) for level in levels if level.meaning is Meaning.AVERAGE}
    alike: dict[_Key, list[Level]] = defaultdict(list)
    for level in levels:
        # The average is what is evaluated, so a level of no stated kind beside it must not hide behind it.
        if level.meaning is Meaning.MEASURED:
            level.meaning = Meaning.AVERAGE if channel_of(level) in averaged else Meaning.PEAK
        alike[channel_of(level), level.meaning].append(level)
    for key in _unnamed_in_two_tables(alike):
        alike.pop(key)
    has_totals = any(level.port == TOTAL for level in levels)
    kept = []
    for rivals in alike.values():
        kept.append(_together(rivals, record, may_add=has_mimo and not has_totals))
        if len({(level.port, level.value) for level in rivals}) > len({level.port for level in rivals}):
            record.note(
                "Where a channel was measured under several conditions or at several rates, the highest was read."
            )
    return kept


def _unnamed_in_two_tables(alike: dict[_Key, list[Level]]) -> list[_Key]:
    """The averages that may be another mode's than a peak at their frequency. The peaks are then evaluated."""
    return [
        (channel, meaning)
        for (channel, meaning), averages in alike.items()
        if meaning is Meaning.AVERAGE and not averages[0].mode
        if any(_lacks_its_average(peak, averages) for peak in alike.get((channel, Meaning.PEAK), ()))
    ]


def _lacks_its_average(peak: Level, averages: Sequence[Level]) -> bool:
    return peak.value > _highest(averages).value and all(peak.panel is not average.panel for average in averages)


def _highest(levels: Sequence[Level]) -> Level:
    return max(levels, key=lambda level: level.value)


def _together(rivals: list[Level], record: Record, *, may_add: bool) -> Level:
    by_port = defaultdict(list)
    for level in rivals:
        by_port[level.port].append(level)
    top = _highest(rivals)
    chains = [_highest(own) for port, own in by_port.items() if port not in ("", TOTAL)]
    said = fold(" ".join([top.row.line.text, *top.panel.headings, *top.panel.words_above(top.row)]))
    is_at_once = bool(re.search(words.SAYS_AT_ONCE, fold(top.mode)))
    is_alone = not is_at_once and bool(re.search(r"siso|diversity|\b1 ?tx\b", said))
    if top.meaning in (Meaning.FIELD, Meaning.TUNE_UP):
        return top
    if len(chains) < 2:
        return replace(top, antennas=2) if is_at_once else top
    sum_dbm = to_db(sum(from_db(float(level.value)) for level in chains))
    added = replace(_highest(chains), value=in_hundredths(sum_dbm), antennas=len(chains))
    added.spots = tuple(spot for level in chains for spot in level.spots)
    totals = [
        *by_port[TOTAL],
        *(level for level in by_port[""] if float(level.value) > sum_dbm - _MORE_THAN_ITS_TOTAL_DB),
    ]
    if totals:
        total = replace(_highest([*totals, top]), antennas=len(chains))
        if sum_dbm - float(total.value) <= _MORE_THAN_ITS_TOTAL_DB or is_alone:
            return total
        record.note(f"{total.where}: the antennas add up to more than their total, so their sum was read.")
        return added
    if not is_alone and (is_at_once or may_add or (re.search(words.SAYS_AT_ONCE, said) and not _has_dash(top))):
        record.note(
            f"{top.panel.where}: the antennas may transmit at once and have no total, so their powers were added."
        )
        return added
    record.note(
        f"{top.panel.where}: antennas with no total were taken to transmit one at a time, and the highest was read."
    )
    return top


def _has_dash(level: Level) -> bool:
    """Whether its table has a column for the total, which its row leaves empty."""
    return any(re.search(words.SAYS_TOTAL, fold(heading)) for heading in level.panel.headings)
