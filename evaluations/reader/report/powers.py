"""Which of a report's powers become channels, and which only repeat them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from ...notation import fold
from ...rules.inputs import plain
from ..headings import Heading, Meaning
from ..headings import report_words as words
from ..headings.sections import OF_THE_RADIO, Topic
from .cells import Cells
from .channels import ChannelList
from .level import Cited, Level, in_hundredths, is_near
from .record import Record
from .stated import is_a_limit

# A radiated measurement is no surer than this.
_OVER_ITS_GAIN_DB = 0.3
AS_A_POWER = tuple(Heading(meaning, "dbm", known=True) for meaning in (Meaning.MEASURED, Meaning.IGNORED))


def is_named_a_power(cells: Cells, level: Level) -> bool:
    """Outside its own section, a power must be called one. In another test, an EIRP may be a spurious emission's."""
    label = cells.labels[level.column]
    topic = level.panel.part.topic
    if label.chosen or level.meaning is Meaning.FIELD:
        return bool(label.chosen)
    if topic in OF_THE_RADIO:
        said = [label.text, *(fold(line.text) for line in level.panel.above(level.row))]
        return any(re.search(rf"{words.POWER}|^power", text) for text in said)
    return topic is Topic.FUNDAMENTAL or (topic is not Topic.LAB and bool(re.search(words.OUTPUT_POWER, label.text)))


def sorted_out(levels: Sequence[Level], channels: ChannelList, record: Record) -> tuple[list[Level], list[Level]]:
    """Those that become channels; and those of a summary or another test, which the first are held against."""
    levels = [level for level in levels if level.is_chosen or not _is_no_carriers(level)]
    kept = list(filter(_is_a_result, levels))
    measured_mhz = {level.frequency_mhz for level in kept if level.frequency_mhz}
    rest = [level for level in levels if not _is_a_result(level)]
    others = []
    for level in rest:
        is_in_its_section = level.panel.part.topic is Topic.POWER
        if level.channel_key and not level.tuned and is_in_its_section:
            kept.append(level)
            continue
        level.tuned = level.tuned or channels.band_of(fold(level.mode))
        mhz = level.frequency_mhz
        if any(not mhz or is_near(mhz, other_mhz) for other_mhz in measured_mhz):
            others.append(level)
        elif is_in_its_section or (mhz and level.panel.part.topic in OF_THE_RADIO):
            kept.append(level)
        elif mhz and (channels.has(mhz) or not channels.bands):
            why = "It stands under another test, and its band has no other power. Is it the output power?"
            record.ask_of_column(level.panel, level.column, why, *AS_A_POWER)
    return _without_summaries(kept, others)


def _without_summaries(kept: list[Level], others: list[Level]) -> tuple[list[Level], list[Level]]:
    """The highest of all channels has no frequency, and is one only where nothing else is."""
    if all(not level.tuned and not level.channel_key for level in kept):
        return kept, others
    unplaced = {level for level in kept if not level.tuned and not level.channel_key}
    return [level for level in kept if level not in unplaced], [
        *others,
        *(level for level in kept if level in unplaced),
    ]


def _is_a_result(level: Level) -> bool:
    is_due = level.is_chosen or level.panel.part.topic in (Topic.POWER, Topic.FUNDAMENTAL, Topic.UNKNOWN)
    return is_due and level.is_at_one_frequency


def _is_no_carriers(level: Level) -> bool:
    """A spurious emission, by its limit; or exactly a rule's limit, for a whole band."""
    limit = level.beside.get("limit")
    if limit and limit.value < 0 and level.value <= limit.value:
        return True
    is_of_a_band = bool(level.tuned) and not level.is_at_one_frequency and not limit
    return is_of_a_band and level.panel.part.topic is Topic.POWER and is_a_limit(float(level.value))


def without_radiated_twins(levels: Sequence[Level], given_dbi: Decimal | None, record: Record) -> list[Level]:
    """A band with conducted powers is evaluated by those, with a gain that gives at least its radiated ones."""
    conducted = defaultdict(list)
    for level in levels:
        if not level.is_radiated and level.frequency_mhz and level.meaning is not Meaning.TUNE_UP:
            conducted[level.frequency_mhz].append(level)
    kept = []
    for level in levels:
        mhz = level.frequency_mhz if level.is_radiated and not level.tune_up else None
        twins = [twin for at_mhz, alike in conducted.items() if mhz and is_near(mhz, at_mhz) for twin in alike]
        same = [twin for twin in twins if twin.mode == level.mode and twin.frequency_mhz == mhz]
        if twins:
            _cover(level, same or twins, given_dbi, record)
        else:
            kept.append(level)
    return kept


def _cover(radiated: Level, twins: list[Level], given_dbi: Decimal | None, record: Record) -> None:
    alike = [twin for twin in twins if twin.meaning is radiated.meaning] or twins
    top = max(alike, key=lambda twin: twin.value)
    implied_dbi = radiated.level_dbm - top.level_dbm
    gain_dbi = top.beside["gain_dbi"].value if "gain_dbi" in top.beside else given_dbi
    where = radiated.panel.where
    if gain_dbi is not None and implied_dbi <= float(gain_dbi) + _OVER_ITS_GAIN_DB:
        record.note(f"{where}: the conducted powers were read, since with the gain they cover the radiated ones.")
        return
    for twin in twins:
        own = twin.beside.get("gain_dbi")
        if not own or own.value < implied_dbi:
            twin.beside["gain_dbi"] = Cited(in_hundredths(implied_dbi), None)
    more = "" if gain_dbi is None else f", and is more than {plain(gain_dbi)} dBi"
    record.note(f"{where}: the gain was worked out from the radiated and conducted powers{more}.")
